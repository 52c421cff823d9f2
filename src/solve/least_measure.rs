//! The least succinct progress measure, without the climb: the universal tree is filled in pre-order.
//!
//! A node first takes the open vertices that win an energy game there, in which an edge to a vertex
//! that is *done* is free. Those of its own even priority from which Dis still wins then *stay*, at
//! `∞`, provided that the nodes below can place all that they depend on.

use super::Solver;
use super::cost_function::{Affine, CostFunction, in_narrowest};
use super::energy::{EnergyGame, Halt};
use crate::game::{Extractor, Game, Player, Priority, Subgame, Vertex, Weight};
use crate::measure::{Budget, Energy, Labelling, Measurement, Sequence, TreeAddress, longest};
use crate::runtime::{Monitor, Stopped};

/// The labelling at which lifting within this budget ends.
pub fn least_measure(game: &Game, budget: Budget) -> Labelling {
    Monitor::unmonitored(|monitor| least_measure_monitored(game, budget, monitor))
}

/// [`least_measure`], under a monitor.
pub fn least_measure_monitored(
    game: &Game,
    budget: Budget,
    monitor: &Monitor,
) -> Result<Labelling, Stopped> {
    let n = game.vertex_count();
    let mut filling = Filling {
        game,
        budget,
        cost_fn: CostFunction::of(game),
        monitor: monitor.inner(),
        extractor: Extractor::default(),
        order: game.vertices().collect(),
        measure: Labelling::uniform(game, Measurement::Top),
    };
    let (node, next) = (Sequence::EMPTY, Next::Energies(Sequence::EMPTY));
    let mut stack =
        vec![Subtree { node, start: 0, stay: 0, placed: 0, end: n, all_won: false, next }];
    while let Some(mut subtree) = stack.pop() {
        monitor.report(subtree.placed as u64, n as u64)?;
        match subtree.next {
            Next::Energies(node) => filling.place_energies(&mut subtree, node)?,
            Next::Below { node, end, .. } => {
                let below = filling.enter(node, subtree.placed, end);
                stack.extend([subtree, below]);
                continue;
            }
            Next::Leave if filling.is_stable(&subtree) => {
                if let Some(around) = stack.last_mut() {
                    around.go_on_after(&subtree, budget.bits());
                }
                continue;
            }
            Next::Leave => subtree = filling.again_with_fewer(&subtree)?,
        }
        stack.push(subtree);
    }
    Ok(filling.measure)
}

/// A node and what is below it, being filled. Its vertices are a run of the filling's order: those
/// that stay at the node, then those placed below it, and then the open ones.
#[derive(Clone, Copy)]
struct Subtree {
    node: Sequence,
    start: usize,
    stay: usize,
    placed: usize,
    end: usize,
    /// Whether Dis is known to win all of the open vertices.
    all_won: bool,
    next: Next,
}

#[derive(Clone, Copy)]
enum Next {
    /// The finite energies at a node below.
    Energies(Sequence),
    /// The rest of the subtree of a node below, with the open vertices up to `end`. With `again`
    /// the node after it has to be tried, even if nothing is placed.
    Below {
        node: Sequence,
        end: usize,
        again: bool,
    },
    Leave,
}

impl Subtree {
    fn holds(&self, node: &Sequence) -> bool {
        node.truncate(self.node.len()) == self.node
    }

    /// Goes on to the node after a subtree below.
    fn go_past(&mut self, node: Sequence, k: u32) {
        let next = node.after_subtree(k).filter(|next| self.holds(next));
        self.next = next.map_or(Next::Leave, Next::Energies);
    }

    fn go_on_after(&mut self, below: &Self, k: u32) {
        let Next::Below { node, end, again } = self.next else { return };
        if below.placed > below.start || again {
            self.placed = below.placed;
            return self.go_past(node, k);
        }
        // Where nothing could be placed, nothing can be until more bits are left.
        let roomier = node.bits().checked_sub(1).and_then(|spent| {
            let mut later = std::iter::successors(Some(node), |node| node.after_subtree(spent));
            let next = later.find(|next| next.bits() <= spent || !self.holds(next))?;
            self.holds(&next).then(|| next.first_descendant(node.len(), spent))
        });
        self.next = roomier.map_or(Next::Leave, |node| Next::Below { node, end, again });
    }
}

struct Filling<'g> {
    game: &'g Game,
    budget: Budget,
    cost_fn: CostFunction,
    monitor: Monitor,
    extractor: Extractor,
    order: Vec<Vertex>,
    /// A vertex is done while it is below `⊤`.
    measure: Labelling,
}

impl Filling<'_> {
    fn is_done(&self, v: Vertex) -> bool {
        !self.measure[v].is_top()
    }

    /// Moves to the front of a run of the order the vertices that pass a test, and returns their end.
    fn sift(
        &mut self,
        start: usize,
        end: usize,
        test: impl Fn(&Self, usize, Vertex) -> bool,
    ) -> usize {
        let mut split = start;
        for at in start..end {
            if test(self, at - start, self.order[at]) {
                self.order.swap(split, at);
                split += 1;
            }
        }
        split
    }

    /// Places the finite energies at a node, and picks the next node at which anything can happen.
    fn place_energies(&mut self, subtree: &mut Subtree, node: Sequence) -> Result<(), Stopped> {
        let (game, k, before) = (self.game, self.budget.bits(), subtree.placed);
        let open = self.extractor.with_exits_as_loops(game, self.order[before..subtree.end].into());
        let energies = in_narrowest!(self.cost_fn, maps => self.energies(&open, maps))?;
        for (v, phi) in energies {
            self.measure[v] = Measurement::At { mu: node, phi: Energy::Finite(phi) };
        }
        subtree.placed = self.sift(before, subtree.end, |filling, _, v| filling.is_done(v));
        let open = &self.order[subtree.placed..subtree.end];
        let Some(depth) = open.iter().map(|&v| longest(game, v)).min() else {
            subtree.next = Next::Leave;
            return Ok(());
        };
        // Only under a lowered cap can the next node's energy game go better than this one.
        let again = subtree.placed > before && self.budget.cap() < Budget::paper(game).cap();
        if again && depth > node.len() {
            subtree.next = Next::Energies(node.first_child(k));
            return Ok(());
        }
        let even = game.d() - 2 * depth;
        let mut end = self.sift(subtree.placed, subtree.end, |_, _, v| game.priority(v).0 <= even);
        if end < subtree.end || !subtree.all_won {
            end = self.sift_won(subtree.placed, end)?;
        }
        subtree.next = Next::Leave;
        if end > subtree.placed {
            subtree.next = Next::Below { node: node.first_descendant(depth, k), end, again };
        } else if again {
            subtree.go_past(node, k);
        }
        Ok(())
    }

    /// The least energies in a subgame whose exits are free if they are done, and otherwise lose.
    fn energies<W: Weight>(
        &self,
        open: &Subgame,
        maps: &[Affine<W>],
    ) -> Result<Vec<(Vertex, i128)>, Halt> {
        let mut gains = self.cost_fn.costs(maps, self.game, open);
        for (edge, done) in self.exits(open) {
            gains[edge] = W::from(if done { 0 } else { -1 });
        }
        let cap = W::from_i128(self.budget.cap());
        let keeps = |node: u32| self.game.owner(open.vertices[node as usize]) == Player::Dis;
        let credits =
            EnergyGame { graph: &open.graph, gains: &gains, cap }.solve(keeps, &self.monitor)?;
        let energy = |(node, &v)| Some((v, credits.at(node)?.to_i128()?));
        Ok((0..).zip(&open.vertices).filter_map(energy).collect())
    }

    /// The edges that left a subgame before they became self-loops, and whether they lead to `done`.
    fn exits(&self, open: &Subgame) -> Vec<(usize, bool)> {
        let ends = open.edges.iter().zip(&open.graph.targets).enumerate();
        let exit = |(index, (&edge, &node)): (usize, (_, &u32))| {
            let target = self.game.target(edge);
            (target != open.vertices[node as usize]).then(|| (index, self.is_done(target)))
        };
        ends.filter_map(exit).collect()
    }

    /// Sifts out the vertices from which Dis wins, under the same rule for exits.
    fn sift_won(&mut self, start: usize, end: usize) -> Result<usize, Stopped> {
        let open = self.extractor.with_exits_as_loops(self.game, self.order[start..end].into());
        let (mut parts, n) = (open.parts(self.game), end - start);
        for (edge, done) in self.exits(&open) {
            parts.graph.targets[edge] = (n + usize::from(!done)) as u32;
        }
        for (sink, priority) in [(n, 0), (n + 1, 1)] {
            parts.push_edge(Vertex::at(sink), self.game.cost_range().0);
            parts.end_vertex(Player::Con, Priority(priority));
        }
        let (game, maps) =
            (parts.into_game(), vec![self.cost_fn.exact[0].clone(), Affine::new(0, -1)]);
        let classes = game.vertices().map(|v| u32::from(v.index() >= n)).collect();
        let winners = Solver::Recursive.winners(
            &game,
            &CostFunction::new(&game, maps, classes),
            &self.monitor,
        )?;
        Ok(self.sift(start, end, |_, at, _| winners[at] == Player::Dis))
    }

    /// Starts the subtree of a node, with vertices that Dis wins.
    fn enter(&mut self, node: Sequence, start: usize, end: usize) -> Subtree {
        let stay = self.sift(start, end, |filling, _, v| longest(filling.game, v) == node.len());
        for &v in &self.order[start..stay] {
            self.measure[v] = Measurement::At { mu: node, phi: Energy::Infinite };
        }
        let first = node.first_child(self.budget.bits());
        let next = if stay < end { Next::Energies(first) } else { Next::Leave };
        Subtree { node, start, stay, placed: stay, end, all_won: true, next }
    }

    /// Whether Dis can force the next move into `done` from each vertex that stays.
    fn is_stable(&self, subtree: &Subtree) -> bool {
        self.order[subtree.start..subtree.stay].iter().all(|&v| match self.game.owner(v) {
            Player::Dis => self.game.successors(v).any(|u| self.is_done(u)),
            Player::Con => self.game.successors(v).all(|u| self.is_done(u)),
        })
    }

    /// Starts a subtree again, without what it could not place and what depends on that.
    fn again_with_fewer(&mut self, subtree: &Subtree) -> Result<Subtree, Stopped> {
        for &v in &self.order[subtree.start..subtree.placed] {
            self.measure[v] = Measurement::Top;
        }
        let end = self.sift_won(subtree.start, subtree.placed)?;
        Ok(self.enter(subtree.node, subtree.start, end))
    }
}
