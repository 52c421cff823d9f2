//! Moving the cursor of a play.

use super::state::Play;
use super::transcript::{describe_moves, play_verdict};
use crate::play::Continuation;
use crate::session::state::Session;
use crate::session::view::View;

/// Moves the cursor as near to a goal as the play goes, and tells a batch what it passed.
pub(super) fn seek_in_play(session: &mut Session, goal: impl FnOnce(&Play) -> usize) {
    let Some(play) = &mut session.playback.play else { return };
    let (from, goal) = (play.cursor, goal(play));
    // One move more is made, so that the screen can say what comes next.
    play.playout.extend_to(goal.saturating_add(1));
    play.cursor = goal.min(play.playout.moves().len());
    let (token, to) = (play.token(), play.cursor);
    let is_over = to >= play.playout.length()
        && (from < to || *play.playout.continuation() == Continuation::Waiting);
    session.select(token);
    if !session.has_screen() {
        let mut lines = describe_moves(session, if from < to { from + 1..=to } else { to..=to });
        lines.extend(is_over.then(|| play_verdict(session)).into_iter().flatten());
        session.echo(lines.join("\n"));
    }
}

/// Shows the view, with the play that it has.
pub(super) fn show_play(session: &mut Session) {
    session.show(View::Play);
    session.playback.is_due = false;
}
