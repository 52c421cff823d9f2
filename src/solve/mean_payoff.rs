//! The mean-payoff game that each of Con's peaks has to win, and his strategy `λ` in it.

use super::cost_function::{Affine, CostFunction, in_narrowest};
use super::energy::{EnergyGame, Halt};
use super::partial_solution::PartialSolution;
use super::priority_lists::{PriorityLists, Span};
use crate::game::{Edge, Extractor, Game, Mark, Player, Subgame, Vertex, Weight};
use crate::runtime::{Monitor, Stopped};

/// Solves mean-payoff games on the open subgame of a partial solution, and remembers the latest `λ`.
pub(super) struct MeanPayoff<'a> {
    cost_fn: &'a CostFunction,
    monitor: &'a Monitor,
    extractor: Extractor,
    /// Where the latest `λ` leads from each vertex of Con's.
    lambda: Vec<Vertex>,
    /// How many games have been solved.
    solved: u64,
    work: usize,
}

/// An energy game takes about as long as this many passes over its subgame.
const PASSES: usize = 4;

/// The `λ` of one of Con's peaks, as the peaks inside it see it. It holds until Dis takes a vertex
/// that it leads to, and is remembered until another game is solved.
#[derive(Clone, Copy, Debug)]
pub(super) struct EnclosingLambda {
    solved: u64,
    dis: Mark,
}

/// The vertices of a subgame that Dis wins, and the moves of both players where they win.
#[derive(Default)]
pub(super) struct Split {
    pub(super) dis: Vec<Vertex>,
    pub(super) moves: [Vec<(Vertex, Edge)>; 2],
}

impl<'a> MeanPayoff<'a> {
    pub(super) fn new(cost_fn: &'a CostFunction, monitor: &'a Monitor) -> Self {
        Self {
            cost_fn,
            monitor,
            extractor: Extractor::default(),
            lambda: Vec::new(),
            solved: 0,
            work: 0,
        }
    }

    /// Whether some cycle may have a mean that is Dis's.
    pub(super) fn matters(&self) -> bool {
        !self.cost_fn.only_parity_matters
    }

    /// About how many vertices and edges it has looked at.
    pub(super) fn work(&self) -> usize {
        self.work
    }

    /// Solves the subgame on some vertices. Its sets and its moves come in their order.
    pub(super) fn solve(&mut self, game: &Game, vertices: Vec<Vertex>) -> Result<Split, Stopped> {
        let subgame = self.extractor.induced(game, vertices);
        self.work += PASSES * (subgame.vertices.len() + subgame.edges.len());
        in_narrowest!(self.cost_fn, maps => self.split(game, &subgame, maps))
    }

    /// Gives Dis the open vertices from which she wins the mean-payoff game, and returns Con's `λ`
    /// on the rest. It may leave out the moves that the peak around it makes too, and is empty where
    /// any strategy serves.
    pub(super) fn take_out_dis(
        &mut self,
        partial: &mut PartialSolution,
        (lists, span): (&PriorityLists, Span),
        around: Option<EnclosingLambda>,
    ) -> Result<Vec<(Vertex, Edge)>, Stopped> {
        let inherited = |enclosing| self.still_holds(partial, lists.all(span), enclosing);
        if self.cost_fn.only_parity_matters || around.is_some_and(inherited) {
            return Ok(Vec::new());
        }
        let game = partial.game();
        let Split { dis, moves: [sigma, mut lambda] } =
            self.solve(game, lists.open(partial, span))?;
        if !dis.is_empty() {
            partial.add_mean_payoff(&dis, sigma);
        }
        let is_remembered = around.is_some_and(|enclosing| enclosing.solved == self.solved);
        self.solved += 1;
        self.lambda.resize(game.vertex_count(), Vertex(0));
        lambda.retain(|&(v, edge)| {
            let before = std::mem::replace(&mut self.lambda[v.index()], game.target(edge));
            !is_remembered || before != game.target(edge)
        });
        lambda.shrink_to_fit();
        Ok(lambda)
    }

    /// The latest `λ`, for the peaks inside one that begins now.
    pub(super) fn enclosing(&self, partial: &PartialSolution) -> EnclosingLambda {
        EnclosingLambda { solved: self.solved, dis: partial.mark(Player::Dis) }
    }

    fn still_holds(
        &self,
        partial: &PartialSolution,
        listed: &[Vertex],
        enclosing: EnclosingLambda,
    ) -> bool {
        let game = partial.game();
        let broken = |v: Vertex| {
            partial.is_open(v)
                && game.owner(v) == Player::Con
                && !partial.is_open(self.lambda[v.index()])
        };
        enclosing.solved == self.solved
            && if partial.count_since(enclosing.dis) < listed.len() {
                !partial.since(enclosing.dis).any(|u| game.predecessors(u).any(broken))
            } else {
                !listed.iter().copied().any(broken)
            }
    }

    /// Dis keeps the mean at 0 or above exactly where she can keep the sum from falling for ever.
    fn split<W: Weight>(
        &self,
        game: &Game,
        subgame: &Subgame,
        maps: &[Affine<W>],
    ) -> Result<Split, Halt> {
        let vertex = |node: u32| subgame.vertices[node as usize];
        let gains = &self.cost_fn.costs(maps, game, subgame);
        let credits = EnergyGame { graph: &subgame.graph, gains, cap: None }
            .solve(|node| game.owner(vertex(node)) == Player::Dis, self.monitor)?;
        let mut split = Split { dis: Vec::new(), moves: Default::default() };
        for ((node, &v), next) in (0..).zip(&subgame.vertices).zip(credits.successors()) {
            split.dis.extend(credits.at(node).map(|_| v));
            let chosen = next.and_then(|next| game.best_edge(v, vertex(next)));
            split.moves[game.owner(v).index()].extend(chosen.map(|edge| (v, edge)));
        }
        Ok(split)
    }
}
