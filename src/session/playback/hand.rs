//! The moves that the user makes, and takes back.

use super::{Play, wording};
use crate::game::{Cost, Edge, Vertex};
use crate::play::{LONGEST_PLAYOUT, Sequel};
use crate::session::{Refusal, Session};

impl Session {
    /// The edge that `move` would take: the selected one, or that to the selected vertex, or else
    /// the one that the play goes on by.
    pub fn offered_move(&self) -> Option<Edge> {
        let (game, play) = (self.game(), self.playback.play()?);
        let token = play.token();
        let chosen = match self.selected() {
            selected if selected == token => self.selected_edge(),
            selected => game.best_edge(token, selected),
        };
        chosen.or(play.next_edge()).or(game.edges(token).next())
    }

    pub(super) fn edge_to(&self, to: Option<Vertex>, cost: Option<Cost>) -> Result<Edge, Refusal> {
        let (game, token) = (self.game(), self.current_play().token());
        let edge = match (to, cost) {
            (None, _) => self.offered_move(),
            (Some(to), None) => game.best_edge(token, to),
            (Some(to), Some(cost)) => {
                game.edges(token).find(|&edge| (game.target(edge), game.cost(edge)) == (to, cost))
            }
        };
        edge.ok_or_else(|| {
            let (at, choices) = (game.name(token), wording::choices(game, token));
            Refusal::new(format!("the token is at {at}, which has no such edge; write {choices}"))
        })
    }

    /// Someone who plays a whole side is taken past the replies, to their next choice.
    pub(super) fn move_by_hand(&mut self, edge: Edge) -> Result<(), Refusal> {
        let play = self.current_play();
        let at = play.cursor;
        if at == LONGEST_PLAYOUT {
            return Err(Refusal::new(wording::too_long()));
        }
        if play.next_edge() == Some(edge) {
            self.show_play();
            self.seek_in_play(|_| at + 1);
            return Ok(());
        }
        self.fork_play(at, Some(edge), move |play| match play.playout.sequel() {
            Sequel::Waiting => play.playout.length(),
            Sequel::Repeats(_) | Sequel::Open(_) => at + 1,
        })
    }

    pub(super) fn undo(&mut self) -> Result<(), Refusal> {
        let play = self.current_play();
        let none = || Refusal::new("no move so far is yours; `back` steps back through the others");
        let at = play.moves_by_hand().rfind(|&at| at < play.cursor).ok_or_else(none)?;
        self.fork_play(at, None, move |_| at)
    }

    fn fork_play(
        &mut self,
        kept: usize,
        edge: Option<Edge>,
        goal: impl FnOnce(&Play) -> usize + Send + 'static,
    ) -> Result<(), Refusal> {
        self.show_play();
        let playout = self.current_play().playout.clone();
        self.job(
            "playing",
            move |monitor| playout.fork(kept, edge, monitor),
            move |session, playout| {
                if let Some(play) = &mut session.playback.play {
                    (play.playout, play.cursor) = (playout, kept);
                }
                session.seek_in_play(goal);
                Ok(())
            },
        )
    }
}
