//! The cycles that a player can find in one strongly connected component of a product.

use num_rational::Ratio;

use super::Verdict;
use super::cycles::{Preference, Search, TargetCycle};
use super::product::{Arc, State, shortest_path_to};
use crate::game::nesting::with_top_priority_for;
use crate::game::{CycleSign, Digraph, Edge, Objective, Player, Priority, potential};
use crate::runtime::Stopped;

/// A strongly connected set of states of a product, with states and arcs numbered afresh.
pub(super) struct Component<'a> {
    search: Search<'a>,
    states: Vec<State>,
    arcs: Vec<Arc>,
    graph: Digraph,
}

impl<'a> Component<'a> {
    /// `numbers` is scratch space with an entry for each state, all `None` before and after.
    pub(super) fn new(search: Search<'a>, states: &[State], numbers: &mut [Option<u32>]) -> Self {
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

    /// A winning cycle, where the top priority suits the player. With `or_best`, Con's best try
    /// serves if there is none.
    pub(super) fn cycle_with_winning_top(
        &self,
        or_best: bool,
    ) -> Result<Option<TargetCycle>, Stopped> {
        /// A try that only approaches its mean shows the idea with a few rounds.
        const FEW: u128 = 3;
        let top = self.top();
        let direct = self.path(top, top);
        if self.verdict(&direct).winner() == self.search.player {
            return Ok(Some(self.target(Preference::Wins, [(direct, 1)])));
        }
        let (preference, cycle) = match self.potential(CycleSign::Negative) {
            Err(cheap) => (Preference::Wins, cheap),
            Ok(potential) if let Some(tie) = self.winning_tie(&potential)? => {
                (Preference::Wins, tie)
            }
            Ok(_) if or_best => {
                let best = self.best_cycle(direct)?;
                (Preference::Odd(self.mean(&best)), best)
            }
            Ok(_) => return Ok(None),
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

    /// A cycle that Dis wins by its costs. With `or_best`, the one of the best mean serves if there
    /// is none, and for Con.
    pub(super) fn cycle_by_mean(&self, or_best: bool) -> Result<Option<TargetCycle>, Stopped> {
        let sought = match (self.search.player, self.search.objective) {
            (Player::Con, _) | (_, Objective::EnergyParity) => CycleSign::Negative,
            _ => CycleSign::NotPositive,
        };
        let start = match self.potential(sought).err() {
            Some(dear) if self.search.player == Player::Dis => {
                return Ok(Some(self.target(Preference::Wins, [(dear, 1)])));
            }
            _ if !or_best => return Ok(None),
            cheap => cheap.unwrap_or_else(|| self.path(0, 0)),
        };
        let best = self.best_cycle(start)?;
        Ok(Some(self.target(Preference::Mean(self.mean(&best)), [(best, 1)])))
    }

    /// The cycle whose mean the player likes best.
    pub(super) fn cycle_of_best_mean(&self) -> Result<TargetCycle, Stopped> {
        let best = self.best_cycle(self.path(0, 0))?;
        Ok(self.target(Preference::Mean(self.mean(&best)), [(best, 1)]))
    }

    /// A potential for the excesses as the player sees them, or else a cycle of the sought sign.
    fn potential(&self, sought: CycleSign) -> Result<Vec<i128>, Vec<Arc>> {
        let weight = |arc| self.search.sign() * self.search.game.excess(self.edge(arc));
        potential(&self.graph, weight, sought)
    }

    /// On energy parity, an odd cycle whose mean is the threshold. Where no cycle is cheaper, those
    /// at the threshold are the ones on whose arcs the potential is tight.
    fn winning_tie(&self, potential: &[i128]) -> Result<Option<Vec<Arc>>, Stopped> {
        let Search { game, objective, monitor, .. } = self.search;
        if objective != Objective::EnergyParity {
            return Ok(None);
        }
        let target = |arc: Arc| self.graph.targets[arc as usize];
        let is_tight = |source: State, arc| {
            potential[source as usize] + game.excess(self.edge(arc))
                == potential[target(arc) as usize]
        };
        let mut tight = Digraph::default();
        for state in self.graph.nodes() {
            let arcs = self.graph.edges(state).filter(|&arc| is_tight(state, arc));
            tight.targets.extend(arcs.map(target));
            tight.end_node();
        }
        let odd = with_top_priority_for(&tight, |s| self.priority(s), Player::Con, monitor)?;
        let top = odd.into_iter().flatten().max_by_key(|&state| self.priority(state));
        Ok(top.and_then(|top| {
            let open =
                |from, arc| is_tight(from, arc) && self.priority(target(arc)) <= self.priority(top);
            shortest_path_to(&self.graph, top, open, |state| state == top)
        }))
    }

    /// Improves on a cycle's mean until no cycle is better, by Newton's method.
    ///
    /// That takes a handful of steps, except on crafted graphs. So later steps also halve the range
    /// of the best mean, down to a width of `1/n`, which holds at most `n` means of simple cycles.
    fn best_cycle(&self, mut cycle: Vec<Arc>) -> Result<Vec<Arc>, Stopped> {
        const HANDFUL: usize = 32;
        let below = |mean: Ratio<i128>| {
            let weight = |arc| self.weight(arc) * mean.denom() - mean.numer();
            potential(&self.graph, weight, CycleSign::Negative).err()
        };
        // No mean is below `floor / n`.
        let n = self.states.len() as i128;
        let mut floor =
            n * (0..self.arcs.len() as Arc).map(|arc| self.weight(arc)).fold(0, Ord::min);
        for step in 0.. {
            self.search.monitor.proceed()?;
            let Some(better) = below(self.mean(&cycle)) else { break };
            cycle = better;
            let middle = floor.midpoint((self.mean(&cycle) * n).floor().to_integer());
            if step >= HANDFUL && middle > floor {
                match below(Ratio::new(middle, n)) {
                    Some(better) => cycle = better,
                    None => floor = middle,
                }
            }
        }
        Ok(cycle)
    }

    /// The state of the top priority that is nearest to the start.
    fn top(&self) -> State {
        let top = self.graph.nodes().rev().max_by_key(|&state| self.priority(state));
        top.expect("a component has a state")
    }

    fn priority(&self, state: State) -> Priority {
        self.search.priority(self.states[state as usize])
    }

    fn path(&self, from: State, to: State) -> Vec<Arc> {
        shortest_path_to(&self.graph, from, |_, _| true, |state| state == to)
            .expect("a component is strongly connected")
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
        Verdict::of_cycle(self.search.game, &edges).on(self.search.game, self.search.objective)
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
