//! The moves that the user makes, and takes back.

use super::cursor::{seek_in_play, show_play};
use super::state::Play;
use super::transcript;
use crate::game::{Cost, Edge, Vertex};
use crate::play::{Continuation, LONGEST_PLAYOUT};
use crate::session::message::Refusal;
use crate::session::state::Session;

/// The edge that `move` would take: the selected one, or that to the selected vertex, or else
/// the one that the play goes on by.
pub fn offered_move(session: &Session) -> Option<Edge> {
    let (game, play) = (session.game(), session.playback.play()?);
    let token = play.token();
    let chosen = match session.selected() {
        selected if selected == token => session.selected_edge(),
        selected => game.best_edge(token, selected),
    };
    chosen.or(play.next_edge()).or(game.edges(token).next())
}

pub(super) fn edge_to(
    session: &Session,
    to: Option<Vertex>,
    cost: Option<Cost>,
) -> Result<Edge, Refusal> {
    let (game, token) = (session.game(), session.playback.current().token());
    let edge = match (to, cost) {
        (None, _) => offered_move(session),
        (Some(to), None) => game.best_edge(token, to),
        (Some(to), Some(cost)) => {
            game.edges(token).find(|&edge| (game.target(edge), game.cost(edge)) == (to, cost))
        }
    };
    edge.ok_or_else(|| {
        let (at, choices) = (game.name(token), transcript::choices(game, token));
        Refusal::new(format!("the token is at {at}, which has no such edge; write {choices}"))
    })
}

/// Someone who plays a whole side is taken past the replies, to their next choice.
pub(super) fn move_by_hand(session: &mut Session, edge: Edge) -> Result<(), Refusal> {
    let play = session.playback.current();
    let at = play.cursor;
    if at == LONGEST_PLAYOUT {
        return Err(Refusal::new(transcript::too_long()));
    }
    if play.next_edge() == Some(edge) {
        show_play(session);
        seek_in_play(session, |_| at + 1);
        return Ok(());
    }
    fork_play(session, at, Some(edge), move |play| match play.playout.continuation() {
        Continuation::Waiting => play.playout.length(),
        Continuation::Repeats(_) | Continuation::Open(_) => at + 1,
    })
}

pub(super) fn undo(session: &mut Session) -> Result<(), Refusal> {
    let play = session.playback.current();
    let none = || Refusal::new("no move so far is yours; `back` steps back through the others");
    let at = play.moves_by_hand().rfind(|&at| at < play.cursor).ok_or_else(none)?;
    fork_play(session, at, None, move |_| at)
}

fn fork_play(
    session: &mut Session,
    kept: usize,
    edge: Option<Edge>,
    goal: impl FnOnce(&Play) -> usize + Send + 'static,
) -> Result<(), Refusal> {
    show_play(session);
    let playout = session.playback.current().playout.clone();
    session.start_job(
        "playing",
        move |monitor| playout.fork(kept, edge, monitor),
        move |session, playout| {
            if let Some(play) = &mut session.playback.play {
                (play.playout, play.cursor) = (playout, kept);
            }
            seek_in_play(session, goal);
            Ok(())
        },
    )
}
