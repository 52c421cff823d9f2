//! The cycles of a product that its one player would like to end in.
//!
//! Dis wins with any cycle that is even or dear. Con needs both at once, but he may combine
//! cycles: he wins in any odd component with a cheap cycle, by going round that one often enough between
//! two visits to the top priority.

use num_rational::Ratio;

use super::product::{Arc, Product, State, shortest_path};
use super::{Lasso, Leg, Verdict};
use crate::game::nesting::with_top_priority_for;
use crate::game::{Digraph, Edge, Game, Player, Priority, Sought, potential};
use crate::runtime::{Monitor, Stopped};

/// How much a player likes a cycle. Less is better, and so a mean is negated for Dis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Preference {
    Wins,
    /// Con's parity condition holds, and this is the mean that he can come close to.
    Odd(Ratio<i128>),
    Mean(Ratio<i128>),
}

/// A cycle, as closed walks from one state that are each taken so many times.
#[derive(Debug)]
pub(super) struct TargetCycle {
    pub(super) preference: Preference,
    pub(super) legs: Vec<(Vec<Arc>, u128)>,
}

impl TargetCycle {
    /// The play that takes a stem to the state at which this arc of the first leg starts.
    pub(super) fn lasso(&self, product: &Product, stem: Vec<Edge>, entry: usize) -> Lasso {
        let leg = |(arcs, times): &(Vec<Arc>, _)| Leg { edges: product.walk(arcs), times: *times };
        let mut cycle: Vec<Leg> = self.legs.iter().map(leg).collect();
        cycle[0].edges.rotate_left(entry);
        Lasso { stem, cycle }
    }

    /// The play that starts on the cycle.
    pub(super) fn cycle(&self, product: &Product) -> Lasso {
        self.lasso(product, Vec::new(), 0)
    }

    /// A state on the cycle.
    pub(super) fn state(&self, product: &Product) -> State {
        product.graph.source(self.legs[0].0[0])
    }
}

/// [`Search::wins`], for a caller that cannot be interrupted.
pub(super) fn wins(game: &Game, product: &Product, player: Player) -> Vec<TargetCycle> {
    Monitor::unmonitored(|monitor| Search { game, product, player, monitor }.wins())
}

/// The search for one player's target cycles in a product.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) game: &'a Game,
    pub(super) product: &'a Product,
    pub(super) player: Player,
    pub(super) monitor: &'a Monitor,
}

impl<'a> Search<'a> {
    /// Winning cycles. Every state from which the player wins can reach one.
    pub(super) fn wins(self) -> Result<Vec<TargetCycle>, Stopped> {
        self.targets(false)
    }

    /// The same, and the best that the player can do in each component where they cannot win.
    pub(super) fn tries(self) -> Result<Vec<TargetCycle>, Stopped> {
        self.targets(true)
    }

    fn targets(self, or_best: bool) -> Result<Vec<TargetCycle>, Stopped> {
        let (graph, mut targets) = (&self.product.graph, Vec::new());
        let mut numbers = vec![None; graph.nodes().len()];
        for states in
            with_top_priority_for(graph, |state| self.priority(state), self.player, self.monitor)?
        {
            let component = Component::new(self, &states, &mut numbers);
            targets.extend(component.cycle_with_winning_top(or_best)?);
        }
        if or_best || (self.player == Player::Dis && !self.game.only_parity_matters()) {
            for states in graph.components().iter() {
                if states.len() > 1 || graph.successors(states[0]).contains(&states[0]) {
                    let component = Component::new(self, states, &mut numbers);
                    targets.extend(component.cycle_by_mean(or_best)?);
                }
            }
        }
        Ok(targets)
    }

    pub(super) fn priority(self, state: State) -> Priority {
        self.game.priority(self.product.vertices[state as usize])
    }

    /// Turns a cost into a weight that the player wants to be low.
    fn sign(self) -> i128 {
        if self.player == Player::Con { 1 } else { -1 }
    }
}

/// A strongly connected set of states of a product, with states and arcs numbered afresh.
struct Component<'a> {
    search: Search<'a>,
    states: Vec<State>,
    arcs: Vec<Arc>,
    graph: Digraph,
}

impl<'a> Component<'a> {
    /// `numbers` is scratch space with an entry for each state, all `None` before and after.
    fn new(search: Search<'a>, states: &[State], numbers: &mut [Option<u32>]) -> Self {
        let mut states = states.to_vec();
        states.sort_unstable();
        states.iter().zip(0..).for_each(|(&state, number)| numbers[state as usize] = Some(number));
        let (mut graph, mut arcs) = (Digraph::default(), Vec::new());
        for &state in &states {
            for arc in search.product.graph.edges(state) {
                if let Some(target) = numbers[search.product.target(arc) as usize] {
                    graph.targets.push(target);
                    arcs.push(arc);
                }
            }
            graph.end_node();
        }
        states.iter().for_each(|&state| numbers[state as usize] = None);
        Self { search, states, arcs, graph }
    }

    fn cycle_with_winning_top(&self, or_best: bool) -> Result<Option<TargetCycle>, Stopped> {
        /// A try that only approaches its mean shows the idea with a few rounds.
        const FEW: u128 = 3;
        let top = self.top();
        let direct = self.path(top, top);
        if self.verdict(&direct).winner() == self.search.player {
            return Ok(Some(self.target(Preference::Wins, [(direct, 1)])));
        }
        let (preference, cycle) = match self.cycle_with_winning_mean() {
            Some(cheap) => (Preference::Wins, cheap),
            None if or_best => {
                let best = self.best_cycle(direct)?;
                (Preference::Odd(self.mean(&best)), best)
            }
            None => return Ok(None),
        };
        if self.verdict(&cycle).odd() {
            return Ok(Some(self.target(preference, [(cycle, 1)])));
        }
        let base = self.graph.source(cycle[0]);
        let visit = [self.path(base, top), self.path(top, base)].concat();
        let times = match preference {
            Preference::Wins => {
                (self.excess(&visit).max(0) / -self.excess(&cycle)).unsigned_abs() + 1
            }
            _ => FEW,
        };
        Ok(Some(self.target(preference, [(cycle, times), (visit, 1)])))
    }

    fn cycle_by_mean(&self, or_best: bool) -> Result<Option<TargetCycle>, Stopped> {
        let start = match self.cycle_with_winning_mean() {
            Some(dear) if self.search.player == Player::Dis => {
                return Ok(Some(self.target(Preference::Wins, [(dear, 1)])));
            }
            _ if !or_best => return Ok(None),
            cheap => cheap.unwrap_or_else(|| self.path(0, 0)),
        };
        let best = self.best_cycle(start)?;
        Ok(Some(self.target(Preference::Mean(self.mean(&best)), [(best, 1)])))
    }

    /// A cycle whose mean is on the player's side of the threshold.
    fn cycle_with_winning_mean(&self) -> Option<Vec<Arc>> {
        let Search { game, player, .. } = self.search;
        let sought = if player == Player::Con { Sought::Negative } else { Sought::NotPositive };
        potential(&self.graph, |arc| self.search.sign() * game.excess(self.edge(arc)), sought).err()
    }

    /// Improves on a cycle's mean until no cycle is better, by Newton's method.
    ///
    /// That takes a handful of steps, except on crafted graphs. There it stops early, which no
    /// verdict depends on.
    fn best_cycle(&self, mut cycle: Vec<Arc>) -> Result<Vec<Arc>, Stopped> {
        const WORK: usize = 1 << 24;
        for _ in 0..(WORK / self.arcs.len()).max(32) {
            self.search.monitor.proceed()?;
            let mean = self.mean(&cycle);
            let weight = |arc| self.weight(arc) * mean.denom() - mean.numer();
            let Err(better) = potential(&self.graph, weight, Sought::Negative) else { break };
            cycle = better;
        }
        Ok(cycle)
    }

    /// The state of the top priority that is nearest to the start.
    fn top(&self) -> State {
        let priority = |&state: &State| self.search.priority(self.states[state as usize]);
        self.graph.nodes().rev().max_by_key(priority).expect("a component has a state")
    }

    fn path(&self, from: State, to: State) -> Vec<Arc> {
        shortest_path(&self.graph, from, to, |_| true).expect("a component is strongly connected")
    }

    fn edge(&self, arc: Arc) -> Edge {
        self.search.product.edges[self.arcs[arc as usize] as usize]
    }

    fn weight(&self, arc: Arc) -> i128 {
        self.search.sign() * i128::from(self.search.game.cost(self.edge(arc)))
    }

    fn mean(&self, cycle: &[Arc]) -> Ratio<i128> {
        Ratio::new(cycle.iter().map(|&arc| self.weight(arc)).sum(), cycle.len() as i128)
    }

    fn excess(&self, walk: &[Arc]) -> i128 {
        walk.iter().map(|&arc| self.search.game.excess(self.edge(arc))).sum()
    }

    fn verdict(&self, cycle: &[Arc]) -> Verdict {
        let edges: Vec<Edge> = cycle.iter().map(|&arc| self.edge(arc)).collect();
        Verdict::of_cycle(self.search.game, &edges)
    }

    fn target<const N: usize>(
        &self,
        preference: Preference,
        legs: [(Vec<Arc>, u128); N],
    ) -> TargetCycle {
        let renumber = |arcs: Vec<Arc>| arcs.iter().map(|&arc| self.arcs[arc as usize]).collect();
        TargetCycle { preference, legs: legs.map(|(arcs, times)| (renumber(arcs), times)).into() }
    }
}
