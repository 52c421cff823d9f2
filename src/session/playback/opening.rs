//! Starting a play: when the user asks for one, and when the view needs one.

use std::sync::Arc;

use super::cursor::{seek_in_play, show_play};
use super::state::{Play, PlaySettings, Side};
use super::strategies::{Files, Solved};
use super::transcript::play_title;
use crate::game::{Game, Objective, Player, Vertex};
use crate::measure::Labelling;
use crate::play::{Continuation, Lasso, Playout};
use crate::runtime::{Monitor, Stopped};
use crate::session::analysis::Analysis;
use crate::session::message::{Message, Refusal};
use crate::session::state::{Action, Command, Session};
use crate::session::view::View;

/// Where a new play comes from.
pub(super) enum Opening {
    At { from: Vertex, cursor: usize },
    Recorded(Lasso),
}

impl Opening {
    fn start(&self, game: &Game) -> Vertex {
        match self {
            Self::At { from, .. } => *from,
            Self::Recorded(lasso) => lasso.start(game),
        }
    }
}

impl Play {
    /// `solved` is that of the last play of this game, if there was one.
    fn new(
        analysis: &Analysis,
        settings: &PlaySettings,
        Files { machines, warnings }: Files,
        opening: Opening,
        solved: Option<Arc<Solved>>,
        least: Option<Arc<Labelling>>,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let (game, objective) = (analysis.game(), settings.objective(analysis.file().objective));
        let solved = match solved.filter(|solved| solved.objective == objective) {
            Some(solved) => solved,
            None => Solved::new(analysis, objective, monitor)?.into(),
        };
        let setup = solved.setup(game, settings, machines, least.as_deref(), monitor)?;
        let extracted = solved.extracted(game, settings.rounds);
        let is_recorded = matches!(opening, Opening::Recorded(_));
        let (mut playout, cursor) = match opening {
            Opening::At { from, cursor } => {
                (Playout::new(game, extracted, setup, from, monitor)?, cursor)
            }
            Opening::Recorded(lasso) => (Playout::recorded(game, extracted, setup, lasso), 0),
        };
        playout.extend_to(cursor);
        Ok(Self {
            cursor: cursor.min(playout.moves().len()),
            playout,
            solved,
            least,
            is_recorded,
            warnings,
        })
    }
}

/// Opens the loser's best try. Unless it is the toughest reply to the extracted strategy, its moves
/// are played as they were recorded.
pub fn replay(session: &mut Session, lasso: Lasso, is_toughest: bool) -> Result<(), Refusal> {
    let (sides, opening) = match session.file().objective {
        _ if !is_toughest => ([Side::Hand, Side::Hand], Opening::Recorded(lasso)),
        objective => {
            let winner = lasso.verdict_on(session.game(), objective).winner();
            let side = |player| if player == winner { Side::Extracted } else { Side::Toughest };
            (Player::BOTH.map(side), Opening::At { from: lasso.start(session.game()), cursor: 0 })
        }
    };
    let seed = session.playback.settings.seed;
    open(session, PlaySettings { sides, seed, ..PlaySettings::default() }, opening)
}

/// Gives the view its play once the game is solved, so that no command has to queue behind that,
/// and makes it again once a strategy file or the game's objective has changed.
pub fn catch_up(session: &mut Session) {
    let objective = session.playback.settings.objective(session.file().objective);
    if session.playback.play().is_some_and(|play| play.solved.objective != objective) {
        let game = session.game().clone();
        session.playback.leave(&game);
    }
    if session.view() != View::Play || !session.has_screen() {
        return;
    }
    let is_solved = |analysis: &Analysis| match objective {
        Objective::EnergyParity => analysis.energy().get().is_some(),
        _ => analysis.solution().get().is_some(),
    };
    if std::mem::take(&mut session.playback.is_stale) {
        session.follow_with(Reread);
    } else if session.playback.is_due && is_solved(session.analysis()) {
        session.follow_with(CatchUp);
    }
}

/// Makes the play again from its strategy files, up to the same move.
#[derive(Debug)]
struct Reread;

impl Action for Reread {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let playback = &session.playback;
        let place = playback.play().map(|play| (play.start(), play.cursor));
        let place = place.or_else(|| playback.resumption(session.game()));
        let (from, cursor) = place.unwrap_or((session.selected(), 0));
        session.playback.is_due = false;
        open_then(
            session,
            session.playback.settings.clone(),
            Opening::At { from, cursor },
            |session| {
                session.say(Message::plain("Reloaded the strategy."));
            },
        )
    }
}

/// Carries out a command once there is a play for it.
pub(super) fn open_before(session: &mut Session, command: Command) -> Result<(), Refusal> {
    let Some(opening) = due_opening(session) else {
        session.follow_with(command);
        return Ok(());
    };
    open_then(session, session.playback.settings.clone(), opening, |session| {
        session.follow_with(command)
    })
}

/// Gives the view the play that is due to it.
#[derive(Debug)]
struct CatchUp;

impl Action for CatchUp {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let settings = session.playback.settings.clone();
        due_opening(session).map_or(Ok(()), |opening| open_then(session, settings, opening, |_| {}))
    }
}

pub(super) fn start_of_play(session: &Session) -> Vertex {
    session.playback.play().map_or(session.selected(), Play::start)
}

/// A play that has not been touched gives way to one from the selected vertex.
fn due_opening(session: &mut Session) -> Option<Opening> {
    session.playback.is_due = false;
    let resumed = session
        .playback
        .resumption(session.game())
        .map(|(from, cursor)| Opening::At { from, cursor });
    let here = Opening::At { from: session.selected(), cursor: 0 };
    let is_by_hand = |play: &Play| play.moves_by_hand().next().is_some();
    match &session.playback.play {
        None => resumed.or(Some(here)),
        Some(play) if play.cursor > 0 || play.start() == session.selected() || is_by_hand(play) => {
            None
        }
        Some(_) => Some(here),
    }
}

/// Starts the play again with other choices, or keeps them for the first one.
pub(super) fn change_settings(
    session: &mut Session,
    settings: PlaySettings,
) -> Result<(), Refusal> {
    if session.playback.play.is_some() {
        return open(session, settings, Opening::At { from: start_of_play(session), cursor: 0 });
    }
    session.playback.settings = settings;
    Ok(())
}

/// Someone who plays a whole side is taken to their first choice.
pub(super) fn open(
    session: &mut Session,
    settings: PlaySettings,
    opening: Opening,
) -> Result<(), Refusal> {
    show_play(session);
    let is_by_hand = settings.sides.contains(&Side::Hand);
    open_then(session, settings, opening, move |session| {
        let play = session.playback.current();
        if is_by_hand && *play.playout.continuation() == Continuation::Waiting && !play.is_waiting()
        {
            seek_in_play(session, |play| play.playout.length());
        }
    })
}

/// Nothing changes if a strategy file cannot be read.
fn open_then(
    session: &mut Session,
    settings: PlaySettings,
    opening: Opening,
    then: impl FnOnce(&mut Session) + Send + 'static,
) -> Result<(), Refusal> {
    let analysis = Arc::clone(session.analysis());
    let solved = session.playback.play().map(|play| Arc::clone(&play.solved));
    let least = settings.sides.contains(&Side::Measure).then(|| Arc::clone(session.run.least()));
    let wanted = opening.start(session.game());
    let work = move |monitor: &Monitor| {
        let files = Files::read(analysis.game(), &settings);
        let play = match files.and_then(|it| Ok((it.start(analysis.game(), wanted)?, it))) {
            Ok((from, files)) => {
                let opening =
                    if from == wanted { opening } else { Opening::At { from, cursor: 0 } };
                let least = least.map(|least| least.wait(monitor).cloned()).transpose()?;
                Ok(Play::new(&analysis, &settings, files, opening, solved, least, monitor)?)
            }
            Err(refusal) => Err(refusal),
        };
        Ok((play, settings))
    };
    session.start_job("playing", work, move |session, (play, settings)| {
        if settings.sides == session.playback.settings.sides {
            session.playback.broken = play.as_ref().err().map(ToString::to_string);
        }
        let play = play?;
        let from = play.start();
        session.select(play.token());
        let playback = &mut session.playback;
        (playback.settings, playback.play) = (settings, Some(play));
        (playback.interrupted, playback.broken) = (None, None);
        if from != wanted {
            let [wanted, from] = [wanted, from].map(|v| session.game().name(v).to_string());
            let moved =
                format!("The machine has no start at {wanted}, so the play starts at {from}.");
            session.say(Message::plain(moved));
        }
        session.echo(play_title(session));
        seek_in_play(session, |play| play.cursor);
        then(session);
        Ok(())
    })
}
