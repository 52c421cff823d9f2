//! The cycles of a product that its one player would like to end in.
//!
//! Dis wins with any cycle that is even or dear. Con needs both at once, but he may combine
//! cycles: he wins in any odd component with a cheap cycle, by going round that one often enough
//! between two visits to the top priority. On energy parity a cycle at the threshold is not dear, but
//! pays for no visit, so it serves him only if it is odd itself.

use num_rational::Ratio;

use super::component::Component;
use super::product::{Arc, Product, State};
use super::{Lasso, Leg, Strategy};
use crate::game::nesting::with_top_priority_for;
use crate::game::{Edge, Game, Objective, Player, Priority};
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
pub(super) fn wins(
    game: &Game,
    product: &Product,
    player: Player,
    objective: Objective,
) -> Vec<TargetCycle> {
    Monitor::unmonitored(|monitor| Search { game, product, player, objective, monitor }.wins())
}

/// The search for one player's target cycles in a product.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) game: &'a Game,
    pub(super) product: &'a Product,
    pub(super) player: Player,
    pub(super) objective: Objective,
    pub(super) monitor: &'a Monitor,
}

impl<'a> Search<'a> {
    /// The search of a strategy's opponent, in the product of that strategy.
    pub(super) fn against(
        game: &'a Game,
        product: &'a Product,
        strategy: &Strategy,
        monitor: &'a Monitor,
    ) -> Self {
        let (player, objective) = (strategy.player().opponent(), strategy.objective());
        Self { game, product, player, objective, monitor }
    }

    /// Winning cycles. Every component in which the player wins has one.
    pub(super) fn wins(self) -> Result<Vec<TargetCycle>, Stopped> {
        let mut cycles = self.in_each_with_own_top(|it| it.cycle_with_winning_top(false))?;
        if self.player == Player::Dis && !self.game.only_parity_matters() {
            cycles.extend(self.in_each_component(|it| it.cycle_by_mean(false))?);
        }
        Ok(cycles)
    }

    /// The same, and the best that the player can do in each component where they cannot win.
    pub(super) fn tries(self) -> Result<Vec<TargetCycle>, Stopped> {
        let mut cycles = self.in_each_with_own_top(|it| it.cycle_with_winning_top(true))?;
        cycles.extend(self.in_each_component(|it| it.cycle_by_mean(true))?);
        Ok(cycles)
    }

    /// The cycles that bound the mean, whatever the threshold. For Con they are the cheapest in each
    /// odd component. For Dis they are the even ones, and the dearest in each component.
    pub(super) fn extremes(self) -> Result<Vec<TargetCycle>, Stopped> {
        if self.player == Player::Con {
            return self.in_each_with_own_top(|it| it.cycle_of_best_mean().map(Some));
        }
        let mut cycles = self.in_each_with_own_top(|it| it.cycle_with_winning_top(false))?;
        cycles.extend(self.in_each_component(|it| it.cycle_of_best_mean().map(Some))?);
        Ok(cycles)
    }

    /// Looks in each largest component whose top priority suits the player.
    fn in_each_with_own_top(self, find: impl Finder) -> Result<Vec<TargetCycle>, Stopped> {
        let (graph, priority) = (&self.product.graph, |state| self.priority(state));
        let components = with_top_priority_for(graph, priority, self.player, self.monitor)?;
        self.in_each(components.iter().map(Vec::as_slice), find)
    }

    /// Looks in each strongly connected component that has a cycle.
    fn in_each_component(self, find: impl Finder) -> Result<Vec<TargetCycle>, Stopped> {
        let graph = &self.product.graph;
        let is_cyclic = |s: &&[State]| s.len() > 1 || graph.successors(s[0]).contains(&s[0]);
        self.in_each(graph.components().iter().filter(is_cyclic), find)
    }

    fn in_each<'s>(
        self,
        components: impl Iterator<Item = &'s [State]>,
        find: impl Finder,
    ) -> Result<Vec<TargetCycle>, Stopped> {
        let mut numbers = vec![None; self.product.vertices.len()];
        let found = components.map(|states| find(&Component::new(self, states, &mut numbers)));
        found.filter_map(Result::transpose).collect()
    }

    pub(super) fn priority(self, state: State) -> Priority {
        self.game.priority(self.product.vertices[state as usize])
    }

    /// Turns a cost into a weight that the player wants to be low.
    pub(super) fn sign(self) -> i128 {
        if self.player == Player::Con { 1 } else { -1 }
    }
}

/// What to look for in one component.
trait Finder: Fn(&Component) -> Result<Option<TargetCycle>, Stopped> {}

impl<F: Fn(&Component) -> Result<Option<TargetCycle>, Stopped>> Finder for F {}
