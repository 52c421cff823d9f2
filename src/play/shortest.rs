//! The shortest play that beats a strategy. See "Machines" in `docs/algorithms.md`.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use super::Lasso;
use super::cycles::{Search, TargetCycle};
use super::product::{Arc, State};
use super::routes::Routes;
use crate::game::{Objective, Player, Priority};

/// How many arcs the search may follow before it settles for the best play so far.
const WORK: usize = 1 << 20;

/// A play that beats a strategy.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The play. The strategy's memory repeats with its cycle.
    pub lasso: Lasso,
    /// Whether no such play has fewer moves. In a large product the search may end before it knows.
    pub is_shortest: bool,
}

/// The play with the fewest moves from one of the first `starts` states to a cycle that the
/// searching player wins, and once round it. `wins` must be [`Search::wins`].
pub(super) fn shortest_win(
    search: Search,
    starts: usize,
    wins: &[TargetCycle],
) -> Option<Counterexample> {
    let (product, graph) = (search.product, &search.product.graph);
    let routes = Routes::new(product, wins);
    let mut best = (0..starts as State).find_map(|start| routes.lasso(start))?;

    // The states are numbered breadth first, so the first arc into each ends a shortest stem.
    let mut stems: Vec<(u32, Option<Arc>)> = vec![(0, None); starts];
    for (state, arc) in graph.nodes().flat_map(|s| graph.edges(s).map(move |arc| (s, arc))) {
        if product.target(arc) as usize == stems.len() {
            stems.push((stems[state as usize].0 + 1, Some(arc)));
        }
    }
    let (components, mut component_of) = (graph.components(), vec![0; stems.len()]);
    for (states, number) in components.iter().zip(0..) {
        states.iter().for_each(|&state| component_of[state as usize] = number);
    }
    let mut has_win = vec![false; components.iter().len()];
    wins.iter().for_each(|win| has_win[component_of[win.state(product) as usize]] = true);

    let mut walks = Walks { search, component_of: &component_of, work_left: WORK };
    for entry in graph.nodes().filter(|&state| has_win[component_of[state as usize]]) {
        let room = best.moves().saturating_sub(u128::from(stems[entry as usize].0) + 1);
        if room == 0 || walks.work_left == 0 {
            break;
        }
        if let Some(cycle) = walks.shortest_winning(entry, room) {
            let before = |&arc: &Arc| stems[graph.source(arc) as usize].1;
            let mut stem = Vec::from_iter(std::iter::successors(stems[entry as usize].1, before));
            stem.reverse();
            best = Lasso::simple(product.walk(&stem), product.walk(&cycle));
        }
    }
    Some(Counterexample { lasso: best, is_shortest: walks.work_left > 0 })
}

/// The search for closed walks.
struct Walks<'a> {
    search: Search<'a>,
    component_of: &'a [usize],
    work_left: usize,
}

/// A walk from the entry of a cycle, as its last arc and the walk before that.
#[derive(Clone, Copy)]
struct Walk {
    end: State,
    top: Priority,
    /// The sum of the excesses, negated for Dis, so that less is better.
    weight: i128,
    last: Option<(Arc, usize)>,
}

impl Walks<'_> {
    /// A shortest winning closed walk of at most `room` arcs whose first state in the product's
    /// order is `entry`. It is entered there, since no other state of it has a shorter stem.
    ///
    /// A walk is dropped if one that is no longer has the same end and top priority, and is as good.
    fn shortest_winning(&mut self, entry: State, room: u128) -> Option<Vec<Arc>> {
        let (search, product) = (self.search, self.search.product);
        let mut walks =
            vec![Walk { end: entry, top: search.priority(entry), weight: 0, last: None }];
        let (mut lightest, mut longest) = (HashMap::with_hasher(RandomState::default()), vec![0]);
        for _ in 0..room {
            let first_new = walks.len();
            for &index in &longest {
                let walk = walks[index];
                for arc in product.graph.edges(walk.end) {
                    self.work_left = self.work_left.checked_sub(1)?;
                    let end = product.target(arc);
                    let component = |state: State| self.component_of[state as usize];
                    if end < entry || component(end) != component(entry) {
                        continue;
                    }
                    let excess = search.game.excess(product.edges[arc as usize]);
                    let (top, weight) =
                        (walk.top.max(search.priority(end)), walk.weight + search.sign() * excess);
                    let longer = Walk { end, top, weight, last: Some((arc, index)) };
                    if end == entry && self.wins(longer) {
                        return Some(arcs_of(longer, &walks));
                    }
                    let known = lightest.entry((end, top)).or_insert(i128::MAX);
                    if weight < *known {
                        *known = weight;
                        walks.push(longer);
                    }
                }
            }
            let is_best = |walk: Walk| lightest[&(walk.end, walk.top)] == walk.weight;
            longest = (first_new..walks.len()).filter(|&index| is_best(walks[index])).collect();
            longest.first()?;
        }
        None
    }

    fn wins(&self, Walk { top, weight, .. }: Walk) -> bool {
        let Search { player, objective, .. } = self.search;
        let wins_a_tie = (player == Player::Con) == (objective == Objective::EnergyParity);
        let (on_parity, on_costs) = (top.favours() == player, weight < i128::from(wins_a_tie));
        match player {
            Player::Con => on_parity && on_costs,
            Player::Dis => on_parity || on_costs,
        }
    }
}

fn arcs_of(walk: Walk, walks: &[Walk]) -> Vec<Arc> {
    let back = std::iter::successors(walk.last, |&(_, before)| walks[before].last);
    let mut arcs: Vec<Arc> = back.map(|(arc, _)| arc).collect();
    arcs.reverse();
    arcs
}
