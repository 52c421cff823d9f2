//! Ruling out many edits with one solution.
//!
//! No edit of a line serves a player better than making its vertex a sink that they win, and no
//! edit of an edge better than leading it to such a sink. If that is not enough, no such edit is.

use std::collections::HashMap;

use super::goal::{Goal, GoalChecker, GoalStatus, Halt};
use crate::format::Claim;
use crate::game::{Change, Cost, Edge, Edit, Game, Player, Priority, Value, Vertex};

/// What is known of the edits of one line, or of one edge.
enum Bound {
    Hopeless,
    /// A new target must be one of the vertices marked here, if any are given.
    Open(Option<Vec<bool>>),
}

pub(super) struct Bounds<'a> {
    game: &'a Game,
    goal: &'a Goal,
    before: &'a GoalStatus,
    known: HashMap<(Vertex, Option<Edge>), Bound>,
}

impl<'a> Bounds<'a> {
    pub fn new(game: &'a Game, goal: &'a Goal, before: &'a GoalStatus) -> Self {
        Self { game, goal, before, known: HashMap::new() }
    }

    /// Whether an edit, or the same one with another number, could meet the goal.
    pub fn allow(&mut self, edit: Edit, checker: &mut GoalChecker) -> Result<bool, Halt> {
        let (edge, target) = match edit.change {
            Change::Target(edge, u) => (Some(edge), Some(u)),
            // A cost on the way to a sink still counts for a credit.
            Change::Cost(edge, _) if !self.goal.has_credits() => (Some(edge), None),
            Change::Add(u, _) => (None, Some(u)),
            _ => (None, None),
        };
        for part in [(edit.vertex, None), (edit.vertex, edge)] {
            if !self.known.contains_key(&part) {
                let bound = self.bound(part, checker)?;
                self.known.insert(part, bound);
            }
            match (&self.known[&part], target) {
                (Bound::Hopeless, _) => return Ok(false),
                (Bound::Open(Some(targets)), Some(u)) if !targets[u.index()] => return Ok(false),
                _ => {}
            }
        }
        Ok(true)
    }

    fn bound(
        &self,
        (v, edge): (Vertex, Option<Edge>),
        checker: &mut GoalChecker,
    ) -> Result<Bound, Halt> {
        let mut targets = None;
        for player in Player::BOTH.into_iter().filter(|&player| self.before.needs(player)) {
            let Some(best) = self.with_sink(player, v, edge) else { continue };
            let status = checker.status(self.goal, &best)?;
            if status.needs(player) {
                return Ok(Bound::Hopeless);
            }
            // If a player gains a vertex by a new edge, they win at its target.
            let mut claims = self.goal.claims.iter().zip(&self.before.short);
            if claims.any(|(&(_, claim), short)| claim == Claim::Winner(player) && short.is_some())
            {
                targets = status.winners.map(|all| all.iter().map(|&it| it == player).collect());
            }
        }
        Ok(Bound::Open(targets))
    }

    /// The game in which an edge leads to a new sink that a player wins, or else the vertex is one.
    fn with_sink(&self, player: Player, v: Vertex, edge: Option<Edge>) -> Option<Game> {
        let (game, cost) = (self.game, self.below_every_claim());
        let priority = Priority(u32::from(player == Player::Con));
        let mut parts = game.parts().clone();
        match edge {
            Some(edge) => {
                let sink = Vertex::at(game.vertex_count());
                parts.graph.targets[edge.index()] = sink.0;
                parts.push_edge(sink, cost);
                parts.end_vertex(player, priority);
            }
            None => {
                parts.priorities[v.index()] = priority;
                parts.graph.targets[game.graph().row(v.0)].fill(v.0);
                parts.costs[game.graph().row(v.0)].fill(cost);
            }
        }
        parts.into_game().with_threshold(game.threshold()).ok()
    }

    /// A cost below the threshold and below each value that is claimed, as far as there is one.
    fn below_every_claim(&self) -> Cost {
        let values = self.goal.claims.iter().filter_map(|(_, claim)| match claim {
            Claim::Value(Value::Finite(value)) => Some(*value),
            _ => None,
        });
        let least = values.fold(self.game.threshold(), Ord::min);
        clamped(least.numerator().div_euclid(least.denominator()).saturating_sub(1))
    }
}

/// The cost that is nearest to a number.
pub(super) fn clamped(number: i128) -> Cost {
    number.clamp(Cost::MIN.into(), Cost::MAX.into()) as Cost
}
