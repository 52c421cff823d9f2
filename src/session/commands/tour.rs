//! Going from stop to stop of the guided tour.

use super::args::Args;
use super::spec::{Binding, Spec};
use crate::session::examples::Example;
use crate::session::message::{Message, Refusal, Tone};
use crate::session::screen::Event;
use crate::session::script::Script;
use crate::session::source::{Setup, Source};
use crate::session::state::{Action, Session};
use crate::session::tour::{STOPS, Tour};

pub(super) const COMMANDS: &[Spec] = &[Spec {
    name: "tour",
    usage: "[next|back|off|N]",
    summary: "Take the guided tour of why the algorithm works. Your game is kept for when it ends.",
    keys: &[Binding::char(']'), Binding::char('[').gives(|_| TourCommand::Back.into())],
    parse: |args| Ok(parse(args)?.into()),
}];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TourCommand {
    /// To the first stop if there is no tour, and off it after the last.
    Next,
    Back,
    Off,
    /// To a position in [`STOPS`].
    To(usize),
}

fn parse(args: &mut Args) -> Result<TourCommand, Refusal> {
    let wanted = format!("the number of a stop, from 1 to {}", STOPS.len());
    Ok(match () {
        () if args.keyword("next") => TourCommand::Next,
        () if args.keyword("back") => TourCommand::Back,
        () if args.keyword("off") => TourCommand::Off,
        () => match args.optional_number::<usize>(&wanted)? {
            None => TourCommand::Next,
            Some(number) if (1..=STOPS.len()).contains(&number) => TourCommand::To(number - 1),
            Some(number) => return Err(args.wrong(&number.to_string(), &wanted)),
        },
    })
}

impl Action for TourCommand {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        match (*self, session.tour_stop()) {
            (Self::To(stop), _) => visit(session, stop),
            (Self::Next, None) => visit(session, 0),
            (Self::Next, Some(stop)) if stop + 1 < STOPS.len() => visit(session, stop + 1),
            (Self::Back, Some(stop)) => visit(session, stop.saturating_sub(1)),
            (Self::Next | Self::Off, Some(_)) => {
                if let Some(Tour { before, .. }) = session.tour.take() {
                    change_places(session, *before);
                }
                if session.source().path().is_some() {
                    session.rereading.schedule();
                }
                session
                    .say(Message::plain("The tour is over, and this is the game that you left."));
                Ok(())
            }
            (Self::Back | Self::Off, None) => {
                Err(Refusal::new("no tour is under way; `tour` starts one"))
            }
        }
    }
}

/// Each stop has a new session, so that its text is true whatever was done at the one before.
fn visit(session: &mut Session, index: usize) -> Result<(), Refusal> {
    let stop = &STOPS[index];
    let source = Source::Example(Example::find(stop.game).expect("the tour's games are built in"));
    let file = source.read(&Setup::default().reading).map_err(Refusal::new)?;
    let fresh = Session::on(source, file, Setup::default(), session.workers.clone())?;
    let mut left = change_places(session, fresh);
    let before = left.tour.take().map_or_else(|| Box::new(left), |tour| tour.before);
    session.tour = Some(Tour { stop: index, before });
    let title = format!("Tour {} of {}: {}", index + 1, STOPS.len(), stop.title);
    session.say(Message::panel(title, [stop.text.to_owned()]).toned(Tone::Echo));
    let script = Script::of(&stop.commands.join("\n"), |_| "the tour".into());
    session.queue.insert_script(script, session.queue.next_depth());
    Ok(())
}

/// Puts another session in the place of this one, which keeps nothing that is to be done or told.
fn change_places(session: &mut Session, other: Session) -> Session {
    let mut left = std::mem::replace(session, other);
    left.autoplay.stop();
    (session.queue, session.events) =
        (std::mem::take(&mut left.queue), std::mem::take(&mut left.events));
    session.events.push(Event::GameChanged);
    left
}
