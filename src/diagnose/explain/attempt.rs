//! The loser's best try: how they hold out, and where they are forced.
//!
//! "The best try" in `docs/algorithms.md` argues why each part of it is true.

use super::solved::Solved;
use super::{Attractor, Explainer};
use crate::diagnose::thresholds::for_parity_alone;
use crate::game::{Edge, Fraction, Game, Player, Value, Vertex};
use crate::play::{BestTry, Lasso, exact};
use crate::runtime::Stopped;

/// Of a vertex with more edges, only so many are followed.
const CHOICES: usize = 6;

/// A play in which the winner follows a winning strategy, and the loser does what they can.
#[derive(Clone, Debug)]
pub struct ExplainedTry {
    pub play: Lasso,
    /// Where Con's try is odd but dear, a play against the same strategy that is cheap but even.
    pub cheap_instead: Option<Lasso>,
    /// Whether the loser wins no play from here, even with the winner's help.
    pub hopeless: bool,
    /// How the winner forces the play into a sink, if that is the reason.
    pub attractor: Option<Attractor>,
    pub forced_choice: Option<ForcedChoice>,
}

/// The first vertex of a play at which the loser has a choice. Every choice there loses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ForcedChoice {
    pub vertex: Vertex,
    /// The first few edges, each with what it runs into.
    pub choices: Vec<(Edge, Obstacle)>,
}

/// What stops the loser after one choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// Holding out for longest, they end at this vertex, from which they win no play.
    Sink(Vertex),
    /// The value there, which is on the winner's side of the threshold.
    Mean(Fraction),
    /// Their best try ends in a cycle whose top priority, the winner's, is at this vertex.
    Priority(Vertex),
}

impl From<BestTry> for ExplainedTry {
    fn from(BestTry { lasso, cheap_instead }: BestTry) -> Self {
        Self { play: lasso, cheap_instead, hopeless: false, attractor: None, forced_choice: None }
    }
}

impl Explainer<'_> {
    /// The best try on mean-payoff parity. With no `values` it is about parity alone.
    pub(super) fn attempt(
        &mut self,
        v: Vertex,
        winner: Player,
        values: Option<&[Value]>,
    ) -> Result<Option<ExplainedTry>, Stopped> {
        let (game, value) = (self.answers.game(), values.map(|all| all[v.index()]));
        let solved = self.solved(decisive(game, winner, value))?;
        self.attempt_against(&solved, v, value, values)
    }

    /// The same against the winner's strategy in a solution. The try gives up no mean as far as
    /// `value`, and the `values` say what its choices run into.
    pub(super) fn attempt_against(
        &mut self,
        solved: &Solved,
        v: Vertex,
        value: Option<Value>,
        values: Option<&[Value]>,
    ) -> Result<Option<ExplainedTry>, Stopped> {
        let (game, winner) = (self.answers.game(), solved.solution.winner(v));
        let Some(mut attempt) = self.hold_out(solved, v, value)? else { return Ok(None) };
        if attempt.hopeless {
            return Ok(Some(attempt));
        }
        let sinks = solved.sinks(v, self.monitor)?;
        let played = attempt.play.stem.iter().copied().chain(attempt.play.cycle_edges());
        let has_choice =
            |&u: &Vertex| game.owner(u) != winner && game.edges(u).len() > 1 && !sinks.contains(u);
        let Some(vertex) = played.map(|edge| game.source(edge)).find(has_choice) else {
            return Ok(Some(attempt));
        };
        let mut choices = Vec::new();
        for edge in game.edges(vertex).take(CHOICES) {
            let u = game.target(edge);
            let obstacle = match values.map(|all| all[u.index()]) {
                _ if sinks.attracts(u) => Some(Obstacle::Sink(sinks.longest_way(game, u).1)),
                Some(Value::Finite(value)) => Some(Obstacle::Mean(value)),
                _ => {
                    let on_parity = self.solved(for_parity_alone(game))?;
                    let attempt = self.hold_out(&on_parity, u, None)?;
                    attempt.map(|attempt| Obstacle::Priority(top_vertex(game, &attempt.play)))
                }
            };
            choices.extend(obstacle.map(|obstacle| (edge, obstacle)));
        }
        attempt.forced_choice = Some(ForcedChoice { vertex, choices });
        Ok(Some(attempt))
    }

    /// The toughest play that keeps out of the sinks for as long as the loser can.
    fn hold_out(
        &self,
        solved: &Solved,
        v: Vertex,
        value: Option<Value>,
    ) -> Result<Option<ExplainedTry>, Stopped> {
        let (game, monitor, winner) =
            (self.answers.game(), self.monitor, solved.solution.winner(v));
        let hopeless = solved.hopeless(winner.opponent(), monitor)?.contains(v);
        let sinks = solved.sinks(v, monitor)?;
        let ends_in_sink =
            |play: &Lasso| play.cycle_edges().any(|e| sinks.contains(game.target(e)));
        let Some(mut direct) = solved.toughest(game, v, monitor)?.map(ExplainedTry::from) else {
            return Ok(None);
        };
        direct.hopeless = hopeless;
        if !ends_in_sink(&direct.play) {
            direct.cheap_instead.take_if(|cheap| ends_in_sink(cheap));
        }
        let held = match sinks.attracts(v) {
            true if !hopeless => {
                let (way, sink) = sinks.longest_way(game, v);
                solved.toughest(game, sink, monitor)?.map(|BestTry { mut lasso, .. }| {
                    lasso.stem.splice(0..0, way);
                    let attempt = ExplainedTry::from(BestTry { lasso, cheap_instead: None });
                    ExplainedTry { attractor: Some(sinks.attractor(game, v)), ..attempt }
                })
            }
            false if ends_in_sink(&direct.play) => {
                let best = sinks.outside(solved, monitor)?.toughest(game, v, monitor)?;
                best.map(|best| ExplainedTry { hopeless, ..best.into() })
            }
            _ => None,
        };
        // Holding out is no try if it gives up the mean that the loser could have had.
        let is_as_good = |held: &ExplainedTry| match (value, held.play.verdict(game), winner) {
            (None | Some(Value::Infinite), ..) => true,
            (Some(Value::Finite(value)), verdict, Player::Con) => verdict.mean >= exact(value),
            (_, verdict, Player::Dis) => {
                verdict.odd() && verdict.mean <= direct.play.verdict(game).mean
            }
        };
        Ok(Some(held.filter(is_as_good).unwrap_or(direct)))
    }
}

/// The game at the threshold whose solution shows the one reason for a win.
///
/// Dis may win on the mean where she could also win on parity, or with a lower mean than she can
/// force. Her strategy at the value does neither, so its play agrees with the value.
fn decisive(game: &Game, winner: Player, value: Option<Value>) -> Game {
    match (winner, value) {
        (_, None | Some(Value::Infinite)) => for_parity_alone(game),
        (Player::Dis, Some(Value::Finite(value))) => {
            game.with_threshold(value).expect("a value is the mean of a simple cycle")
        }
        (Player::Con, _) => game.clone(),
    }
}

/// The first vertex on the cycle of a play that has the top priority.
pub fn top_vertex(game: &Game, play: &Lasso) -> Vertex {
    let on_cycle = play.cycle_edges().map(|edge| game.source(edge));
    on_cycle.min_by_key(|&u| std::cmp::Reverse(game.priority(u))).expect("a cycle has an edge")
}
