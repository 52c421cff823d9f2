//! What follows when the game, its threshold or the budget becomes another.

use std::sync::Arc;

use super::stepping::InRun;
use crate::diagnose::Effect;
use crate::runtime::Monitor;
use crate::session::analysis::Analysis;
use crate::session::message::Message;
use crate::session::run::Run;
use crate::session::screen::Event;
use crate::session::state::Session;
use crate::session::timeline::Motion;

/// Takes another game, and gives the one before. The run is the caller's to replace.
pub(super) fn change_game(session: &mut Session, analysis: Analysis) -> Arc<Analysis> {
    session.events.push(Event::GameChanged);
    session.playback.leave(session.open.analysis.game());
    session.open.replace(analysis)
}

/// A step of one run means nothing in another, but its end does.
pub(super) fn restart(session: &mut Session, run: Run) {
    let was_at_end = session.run.wants_end || session.run.is_end() && session.run.step() > 0;
    session.autoplay.stop();
    session.rereading.start_over();
    session.playback.leave_run(session.open.analysis.game());
    session.run.replace(run);
    if was_at_end {
        session.follow_with(InRun::Move(Motion::End));
    }
}

/// Says `opening`, and once the solvers know it, what the new game has changed.
pub(super) fn tell_changes(session: &mut Session, opening: String, before: Arc<Analysis>) {
    if before.has_costly_questions() || session.analysis().has_costly_questions() {
        session.rereading.changes = None;
        return session.say(Message::plain(opening));
    }
    if session.has_screen() {
        session.say(Message::plain(&opening));
    }
    let after = Arc::clone(session.analysis());
    let word = move |monitor: &Monitor| {
        let effect = Effect::between(&*before, &*after, monitor)?;
        Ok(format!("{opening} {}.", effect.describe(before.game(), after.game())))
    };
    if session.has_screen() {
        session.rereading.changes = Some(session.lazy(word));
    } else {
        session.tell("solving", move |monitor| word(monitor).map(Message::plain));
    }
}
