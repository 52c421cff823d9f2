//! Why the winner wins on parity with weights. All costs are in the units of [`Game::excess`].

use std::rc::Rc;

use super::solved::Region;
use super::{ExplainedTry, Explainer, Reason};
use crate::diagnose::search::Search;
use crate::diagnose::thresholds::for_parity_alone;
use crate::game::{CycleSign, Digraph, Edge, Game, Objective, Player, Priority, Vertex, potential};
use crate::runtime::{Monitor, Stopped};

#[derive(Clone, Debug)]
pub enum WeightedReason {
    /// The winner also wins on parity alone. This is a play with both playing for that.
    OnParity(Option<ExplainedTry>),
    /// Con wins on parity, and Dis beats his strategy for it by waiting longer each time.
    Waiting(GrowingWait),
}

/// A play that never repeats. After the stem, round `k` is `approach`, `wait` taken `k` times, and
/// `back`. The request stays open until `back`, so its cost passes any bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GrowingWait {
    /// The way to the request.
    pub stem: Vec<Edge>,
    pub request: Vertex,
    pub approach: Vec<Edge>,
    /// A cycle whose cost is not 0.
    pub wait: Vec<Edge>,
    /// The way back to the request, which answers it.
    pub back: Vec<Edge>,
}

impl Explainer<'_> {
    pub(super) fn weighted(&mut self, v: Vertex) -> Result<(Player, Reason), Stopped> {
        let (game, monitor) = (self.answers.game(), self.monitor);
        let winners = self.answers.weighted(monitor)?;
        let winner = winners[v.index()];
        if winner == Player::Con {
            let best = self.weighted_region(winners)?.toughest(game, v, monitor)?;
            return Ok((winner, Reason::Weighted(WeightedReason::OnParity(best.map(Into::into)))));
        }
        let on_parity = self.solved(for_parity_alone(game))?;
        if on_parity.solution.winner(v) == Player::Dis {
            let attempt = self.attempt(v, winner, None)?;
            return Ok((winner, Reason::Weighted(WeightedReason::OnParity(attempt))));
        }
        let strategy = on_parity.strategy(Player::Con);
        let is_played = |u: Vertex, edge| {
            let chosen = strategy.choose(&on_parity.game, &strategy.start(u));
            chosen.is_none_or(|chosen| chosen.edge == edge)
                && winners[game.target(edge).index()] == Player::Dis
        };
        let wait = growing_wait(game, v, is_played, monitor)?;
        Ok((winner, Reason::Weighted(WeightedReason::Waiting(wait))))
    }

    fn weighted_region(&mut self, winners: &[Player]) -> Result<Rc<Region>, Stopped> {
        if let Some(known) = &self.weighted_region {
            return Ok(Rc::clone(known));
        }
        let game = for_parity_alone(self.answers.game());
        let region = Region::new(
            &game,
            Objective::MeanPayoffParity,
            self.answers.solver(),
            |v| winners[v.index()] == Player::Con,
            self.monitor,
        )?;
        Ok(Rc::clone(self.weighted_region.insert(Rc::new(region))))
    }
}

/// How Dis wins along the edges that are played, on which every cycle is odd.
///
/// Nearly all requests are answered then, so she wins only if one that recurs has no bound on its
/// cost. It then has a cycle of a cost other than 0 to wait on, in its own component.
fn growing_wait(
    game: &Game,
    from: Vertex,
    is_played: impl Fn(Vertex, Edge) -> bool,
    monitor: &Monitor,
) -> Result<GrowingWait, Stopped> {
    let reach = Search::new(game, [from], &is_played);
    let mut component = vec![0; game.vertex_count()];
    let (graph, _) = graph_of(game, |v, edge| reach.has(v) && is_played(v, edge));
    for (members, index) in graph.components().iter().zip(0_u32..) {
        members.iter().for_each(|&member| component[member as usize] = index);
    }
    let recurs = |v: Vertex, edge| {
        is_played(v, edge) && component[v.index()] == component[game.target(edge).index()]
    };
    let mut requests = reach.reached.clone();
    requests.retain(|&v| game.priority(v).favours() == Player::Dis);
    requests.sort_by_key(|&v| std::cmp::Reverse(game.priority(v)));
    for alike in requests.chunk_by(|&a, &b| game.priority(a) == game.priority(b)) {
        monitor.proceed()?;
        let answers = |p: Priority| p.favours() == Player::Con && p > game.priority(alike[0]);
        let waits = |v, edge| recurs(v, edge) && !answers(game.priority(game.target(edge)));
        let open = Search::new(game, alike.iter().copied(), waits);
        let (graph, edges) = graph_of(game, |v, edge| open.has(v) && waits(v, edge));
        let drifting = [1, -1].into_iter().find_map(|sign| {
            potential(&graph, |arc| sign * game.excess(edges[arc as usize]), CycleSign::Negative)
                .err()
        });
        let Some(cycle) = drifting else { continue };
        let mut wait: Vec<Edge> = cycle.into_iter().map(|arc| edges[arc as usize]).collect();
        let mut approach = open.path(game, game.source(wait[0]));
        while approach.last() == wait.last() {
            approach.pop();
            wait.rotate_right(1);
        }
        let base = game.source(wait[0]);
        // The request is not on the cycle, which would then be even.
        let request = game.source(approach[0]);
        let back = Search::new(game, [base], recurs).path(game, request);
        return Ok(GrowingWait { stem: reach.path(game, request), request, approach, wait, back });
    }
    unreachable!("Dis wins against this strategy, as against any")
}

/// The graph of some edges on all the vertices, and the edge of each of its arcs.
fn graph_of(game: &Game, keep: impl Fn(Vertex, Edge) -> bool) -> (Digraph, Vec<Edge>) {
    let (mut graph, mut edges) = (Digraph::default(), Vec::new());
    for v in game.vertices() {
        for edge in game.edges(v).filter(|&edge| keep(v, edge)) {
            graph.targets.push(game.target(edge).0);
            edges.push(edge);
        }
        graph.end_node();
    }
    (graph, edges)
}
