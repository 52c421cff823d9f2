//! The motions, which go through the time of whichever view is up.

use super::args::Args;
use super::proof::{self, InProof};
use super::spec::{Binding, Spec};
use super::stepping::InRun;
use crate::session::key::Key;
use crate::session::message::Refusal;
use crate::session::playback::motion::InPlay;
use crate::session::state::{Command, Session};
use crate::session::timeline::Direction::{self, Back, Forward};
use crate::session::timeline::Motion;
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "step",
        usage: "[N]",
        summary: "One Lift forward, one move in Play, or one step of the proof.",
        keys: &[Binding::char('s').hint("step"), Binding::char(' ')],
        parse: |args| Ok(motion_in(args.view(), Motion::Step(Forward, args.count()?))),
    },
    Spec {
        name: "back",
        usage: "[N]",
        summary: "The same, backwards.",
        keys: &[Binding::char('S').hint("back")],
        parse: |args| Ok(motion_in(args.view(), Motion::Step(Back, args.count()?))),
    },
    Spec {
        name: "next",
        usage: "[N]",
        summary: "To the next Lift that moves a vertex to another tree node, or to the next lemma.",
        keys: &[
            Binding::char('n').hint("next node").only(View::Lift),
            Binding::char('n').hint("next node").only(View::Tree),
            Binding::char('n').hint("next lemma").only(View::Proof),
            Binding::char('n'),
        ],
        parse: |args| Ok(motion_in(args.view(), Motion::Node(Forward, args.count()?))),
    },
    Spec {
        name: "next-back",
        usage: "[N]",
        summary: "The same, backwards.",
        keys: &[Binding::char('N')],
        parse: |args| Ok(motion_in(args.view(), Motion::Node(Back, args.count()?))),
    },
    Spec {
        name: "change",
        usage: "[N]",
        summary: "To the next change of the selected vertex.",
        keys: &[Binding::char('w')],
        parse: |args| change(Forward, args),
    },
    Spec {
        name: "change-back",
        usage: "[N]",
        summary: "The same, backwards.",
        keys: &[Binding::char('W')],
        parse: |args| change(Back, args),
    },
    Spec {
        name: "continue",
        usage: "[N]",
        summary: "To a breakpoint, or the end.",
        keys: &[Binding::char('c').hint("continue")],
        parse: |args| Ok(motion_in(args.view(), Motion::Continue(Forward, args.count()?))),
    },
    Spec {
        name: "continue-back",
        usage: "[N]",
        summary: "Back to a breakpoint, or the start.",
        keys: &[Binding::char('C')],
        parse: |args| Ok(motion_in(args.view(), Motion::Continue(Back, args.count()?))),
    },
    Spec {
        name: "start",
        usage: "",
        summary: "To step 0.",
        keys: &[
            Binding::char('g').gives(|args| goto_or(Motion::Start, args)),
            Binding::new(Key::Home),
        ],
        parse: |args| Ok(motion_in(args.view(), Motion::Start)),
    },
    Spec {
        name: "end",
        usage: "",
        summary: "To the least progress measure, even before the steps are counted.",
        keys: &[
            Binding::char('G').gives(|args| goto_or(Motion::End, args)),
            Binding::new(Key::End),
        ],
        parse: |args| Ok(motion_in(args.view(), Motion::End)),
    },
    Spec {
        name: "goto",
        usage: "N",
        summary: "To step N. Its keys are the number and then `G`.",
        keys: &[],
        parse: |args| Ok(motion_in(args.view(), Motion::Goto(args.number("a step")?))),
    },
];

/// The command that makes a motion in a view.
pub fn motion_in(view: View, motion: Motion) -> Command {
    match view {
        View::Lift | View::Decomposition | View::Tree | View::Model => InRun::Move(motion).into(),
        View::Proof => InProof(motion).into(),
        View::Play => InPlay(motion).into(),
    }
}

/// The command that makes so many steps of stepping by itself, if the view has anything more to show.
pub(super) fn tick(session: &Session, direction: Direction, steps: u64) -> Option<Command> {
    match session.view() {
        View::Proof => proof::can_go(session, direction)
            .then(|| InProof(Motion::Step(direction, steps)).into()),
        View::Lift | View::Decomposition | View::Tree | View::Model => {
            let run = session.run();
            let can_go = if direction == Forward { !run.is_end() } else { run.step() > 0 };
            can_go.then(|| InRun::Tick(direction, steps).into())
        }
        View::Play => session
            .playback()
            .can_go(direction)
            .then(|| InPlay(Motion::Step(direction, steps)).into()),
    }
}

fn change(direction: Direction, args: &mut Args) -> Result<Command, Refusal> {
    Ok(motion_in(args.view(), Motion::Change(direction, args.count()?, args.selected())))
}

/// After a count, a key goes to the step of that number.
fn goto_or(otherwise: Motion, args: &Args) -> Command {
    motion_in(args.view(), args.key_count.map_or(otherwise, Motion::Goto))
}
