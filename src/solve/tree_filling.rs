//! The least measurements of one strongly connected component, by filling the universal tree in
//! pre-order.
//!
//! A vertex is *open* until it is placed. A node first takes the open vertices that win an energy
//! game there, in which an edge to an earlier node is free. Those of its own even priority from
//! which Dis still wins then *stay*, at `∞`, provided that the nodes below can place all that they
//! depend on.
//!
//! See "The least measure" in `docs/algorithms.md`.

use super::Solver;
use super::cost_function::{Affine, CostFunction, in_narrowest};
use super::energy::{EnergyGame, Halt};
use super::subgames::SubgameSolver;
use super::tree_walk::{ExitNodes, Next, Subtree};
use crate::game::{Edge, Extractor, Game, Player, Subgame, Vertex, Weight};
use crate::measure::{Budget, Energy, Labelling, Measurement, Sequence, TreeAddress, longest};
use crate::runtime::{Monitor, Stopped};

pub(super) struct TreeFiller<'g> {
    game: &'g Game,
    budget: Budget,
    cost_fn: CostFunction,
    solver: SubgameSolver<'g>,
    monitor: Monitor,
    extractor: Extractor,
    /// The vertices of the component, in runs that the [`Subtree`]s name.
    list: Vec<Vertex>,
    exits: ExitNodes,
    /// A vertex is at `⊤` until it is placed.
    pub(super) measure: Labelling,
}

impl<'g> TreeFiller<'g> {
    pub(super) fn new(game: &'g Game, budget: Budget, solver: Solver, monitor: Monitor) -> Self {
        Self {
            game,
            budget,
            cost_fn: CostFunction::of(game),
            solver: SubgameSolver::new(game, solver),
            monitor,
            extractor: Extractor::default(),
            list: Vec::new(),
            exits: ExitNodes::default(),
            measure: Labelling::uniform(game, Measurement::Top),
        }
    }

    /// Measures a component, once all that it leads to is measured. It reports how many are placed.
    pub(super) fn fill(
        &mut self,
        mut component: Vec<Vertex>,
        report: impl Fn(usize) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        component.sort_unstable();
        let targets = component.iter().flat_map(|&v| self.game.successors(v));
        self.exits = ExitNodes::default();
        self.exits.0.extend(targets.filter_map(|u| self.measure[u].mu()));
        let (node, end, next) = (Sequence::EMPTY, component.len(), Next::Energies(Sequence::EMPTY));
        self.list = component;
        let mut stack =
            vec![Subtree { node, start: 0, stay: 0, placed: 0, end, all_won: false, next }];
        while let Some(mut subtree) = stack.pop() {
            report(subtree.placed)?;
            match subtree.next {
                Next::Energies(node) => self.visit(&mut subtree, node)?,
                Next::Below { node, end, .. } => {
                    let below = self.enter(node, subtree.placed, end);
                    stack.extend([subtree, below]);
                    continue;
                }
                Next::Leave if self.can_all_stay(&subtree) => {
                    if let Some(around) = stack.last_mut() {
                        around.go_on_after(&subtree, self.budget.bits(), &self.exits);
                    }
                    continue;
                }
                Next::Leave => subtree = self.restart_with_fewer(&subtree)?,
            }
            stack.push(subtree);
        }
        Ok(())
    }

    /// Moves to the front of a run of the list the vertices that pass a test, and returns their end.
    /// The test is also given the position that the vertex had in the run.
    fn move_to_front(
        &mut self,
        start: usize,
        end: usize,
        test: impl Fn(&Self, usize, Vertex) -> bool,
    ) -> usize {
        let mut split = start;
        for at in start..end {
            if test(self, at - start, self.list[at]) {
                self.list.swap(split, at);
                split += 1;
            }
        }
        split
    }

    /// Places the finite energies at a node, and picks the next node at which anything can happen.
    fn visit(&mut self, subtree: &mut Subtree, node: Sequence) -> Result<(), Stopped> {
        let (game, k, before) = (self.game, self.budget.bits(), subtree.placed);
        self.place_energies(node, before, subtree.end)?;
        subtree.placed =
            self.move_to_front(before, subtree.end, |filler, _, v| !filler.measure[v].is_top());
        let open = &self.list[subtree.placed..subtree.end];
        let Some(depth) = open.iter().map(|&v| longest(game, v)).min() else {
            subtree.next = Next::Leave;
            return Ok(());
        };
        // An edge to this node is free from the next one on. That helps only a vertex that the cap
        // kept out, which takes a lowered cap or the energy of an exit.
        let is_capped = subtree.placed > before && self.budget.cap() < Budget::paper(game).cap();
        let frees_edges = is_capped || self.exits.0.contains(&node);
        // No open vertex can have `∞` before this node.
        let deepest = node.first_descendant(depth, k);
        let on_the_way =
            if frees_edges { Some(node.first_child(k)) } else { self.exits.first_after(node) };
        if let Some(next) = on_the_way.filter(|&next| next <= deepest) {
            subtree.next = Next::Energies(next);
            return Ok(());
        }
        let even = game.d() - 2 * depth;
        let mut end =
            self.move_to_front(subtree.placed, subtree.end, |_, _, v| game.priority(v).0 <= even);
        if end < subtree.end || !subtree.all_won {
            end = self.keep_won(deepest, subtree.placed, end)?;
        }
        let must_go_on = frees_edges || self.exits.any_in_subtree(deepest);
        if end > subtree.placed {
            subtree.next = Next::Below { node: deepest, end, must_go_on };
        } else if must_go_on {
            subtree.go_past(deepest, k);
        } else {
            subtree.go_to_exit_after(deepest, &self.exits);
        }
        Ok(())
    }

    /// Gives a node those of a run of open vertices that have a finite least energy there.
    fn place_energies(&mut self, node: Sequence, start: usize, end: usize) -> Result<(), Stopped> {
        let mut open = self.extractor.with_exits_as_loops(self.game, self.list[start..end].into());
        let (sink, exits) = (open.vertices.len() as u32, leaving(self.game, &open));
        for &position in &exits {
            // An edge that cannot be progressive stays a self-loop, and loses energy for ever.
            if self.energy_for(open.edges[position], node).is_some() {
                open.graph.targets[position] = sink;
            }
        }
        open.graph.targets.push(sink);
        open.graph.end_node();
        let energies =
            in_narrowest!(self.cost_fn, maps => self.energies(node, &open, &exits, maps))?;
        for (v, phi) in energies {
            self.measure[v] = Measurement::At { mu: node, phi: Energy::Finite(phi) };
        }
        Ok(())
    }

    /// The least finite energy at a node that makes an edge to a placed vertex progressive.
    fn energy_for(&self, edge: Edge, node: Sequence) -> Option<i128> {
        match self.measure[self.game.target(edge)] {
            Measurement::At { mu, .. } if mu < node => Some(0),
            Measurement::At { mu, phi: Energy::Finite(phi) } if mu == node => {
                Some((phi - self.game.excess(edge)).max(0))
            }
            _ => None,
        }
    }

    /// Dis's least energies within the cap, in a subgame whose graph has a last node that needs none.
    fn energies<W: Weight>(
        &self,
        node: Sequence,
        open: &Subgame,
        exits: &[usize],
        maps: &[Affine<W>],
    ) -> Result<Vec<(Vertex, i128)>, Halt> {
        let mut gains = self.cost_fn.costs(maps, self.game, open);
        gains.push(W::zero());
        for &position in exits {
            gains[position] = match self.energy_for(open.edges[position], node) {
                None => W::from(-1),
                Some(0) => W::zero(),
                Some(energy) => W::narrow(&(-energy).into()).ok_or(Halt::TooNarrow)?,
            };
        }
        let cap = W::from_i128(self.budget.cap());
        let keeps = |node: u32| {
            open.vertices.get(node as usize).is_none_or(|&v| self.game.owner(v) == Player::Dis)
        };
        let credits =
            EnergyGame { graph: &open.graph, gains: &gains, cap }.solve(keeps, &self.monitor)?;
        let energy = |(node, &v)| Some((v, credits.at(node)?.to_i128()?));
        Ok((0..).zip(&open.vertices).filter_map(energy).collect())
    }

    /// Moves to the front of a run the vertices from which Dis wins, if she wins by an edge to a
    /// vertex that is placed by the end of a node's subtree, and loses by any other way out. No other
    /// vertex of the run can be placed in that subtree.
    fn keep_won(&mut self, node: Sequence, start: usize, end: usize) -> Result<usize, Stopped> {
        if start == end {
            return Ok(end);
        }
        let measure = &self.measure;
        let outside =
            |u| if is_placed_by_end_of(node, &measure[u]) { Player::Dis } else { Player::Con };
        let winners = self.solver.winners(&self.list[start..end], outside, &self.monitor)?;
        Ok(self.move_to_front(start, end, |_, at, _| winners[at] == Player::Dis))
    }

    /// Starts the subtree of a node, with vertices that [`keep_won`](Self::keep_won) has kept.
    fn enter(&mut self, node: Sequence, start: usize, end: usize) -> Subtree {
        let stay =
            self.move_to_front(start, end, |filler, _, v| longest(filler.game, v) == node.len());
        for &v in &self.list[start..stay] {
            self.measure[v] = Measurement::At { mu: node, phi: Energy::Infinite };
        }
        let first = node.first_child(self.budget.bits());
        let next = if stay < end { Next::Energies(first) } else { Next::Leave };
        // What she wins by an exit in the subtree, she does not win before the walk gets there.
        let all_won = !self.exits.any_in_subtree(node);
        Subtree { node, start, stay, placed: stay, end, all_won, next }
    }

    /// Whether Dis can force a progressive move from each vertex that stays.
    fn can_all_stay(&self, subtree: &Subtree) -> bool {
        let is_progressive = |u| is_placed_by_end_of(subtree.node, &self.measure[u]);
        self.list[subtree.start..subtree.stay].iter().all(|&v| match self.game.owner(v) {
            Player::Dis => self.game.successors(v).any(is_progressive),
            Player::Con => self.game.successors(v).all(is_progressive),
        })
    }

    /// Starts a subtree again, without what it could not place and what depends on that.
    fn restart_with_fewer(&mut self, subtree: &Subtree) -> Result<Subtree, Stopped> {
        for &v in &self.list[subtree.start..subtree.placed] {
            self.measure[v] = Measurement::Top;
        }
        let end = self.keep_won(subtree.node, subtree.start, subtree.placed)?;
        Ok(self.enter(subtree.node, subtree.start, end))
    }
}

/// The positions of the edges that left a subgame before they became self-loops.
pub(super) fn leaving(game: &Game, open: &Subgame) -> Vec<usize> {
    let ends = open.edges.iter().zip(&open.graph.targets).enumerate();
    let left =
        ends.filter(|&(_, (&edge, &node))| game.target(edge) != open.vertices[node as usize]);
    left.map(|(position, _)| position).collect()
}

/// Whether a measurement is in the subtree of a node or before it.
fn is_placed_by_end_of(node: Sequence, measurement: &Measurement) -> bool {
    measurement.mu().is_some_and(|mu| mu.truncate(node.len()) <= node)
}
