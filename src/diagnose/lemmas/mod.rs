//! The paper's constructions as steps to read: why a finished measure shows that Dis wins, why the
//! universal tree is large enough, and why `⊤` shows that Con wins.
//!
//! Lemmas 4 and 8 follow the paper's text on plain sets, and not the solvers' faster routes. Each
//! object that a construction ends with has passed its checker.

mod calls;
mod coding;
mod con;
mod dis;
mod measure;
mod placement;
mod step;
#[cfg(test)]
mod tests;

pub use coding::Coding;
pub use placement::Placement;
pub use step::{Claim, Construction, Role, Step};

use crate::game::{Game, Vertex};
use crate::measure::{Budget, Labelling, OrderedTree};
use crate::runtime::{Monitor, Stopped};

/// The steps of the four constructions, one after the other, with the objects that they speak of.
pub struct Proof {
    pub game: Game,
    /// That of the run, which may be below the paper's.
    pub budget: Budget,
    /// The least progress measure, where lifting ends.
    pub least: Placement,
    /// The measure that Dis's decomposition gives back.
    pub rebuilt: Placement,
    pub coding: Coding,
    pub steps: Vec<Step>,
}

impl Proof {
    /// The proof for the least progress measure within a budget.
    pub fn new(
        game: &Game,
        budget: Budget,
        least: &Labelling,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        // The paper's procedures take quadratic time on some games, and their sets as much room.
        let allowance = (1 << 21) + 16 * (game.vertex_count() + game.edge_count());
        Self::within(allowance, game, budget, least, monitor)
    }

    /// A construction is cut short once its calls have read more vertices and edges than allowed.
    fn within(
        allowance: usize,
        game: &Game,
        budget: Budget,
        least: &Labelling,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let mut steps = Vec::new();
        let omega = dis::decompose(game, least, allowance, &mut steps, monitor)?;
        let rebuilt = measure::rebuild(game, &omega, &mut steps);
        monitor.proceed()?;
        let coding = Coding::of(&rebuilt.tree, budget, least, &mut steps);
        con::decompose(game, budget, least, allowance, &mut steps, monitor)?;
        let least = Placement::new(game, OrderedTree::of(least));
        Ok(Self { game: game.clone(), budget, least, rebuilt, coding, steps })
    }

    /// The position of the first step of a construction. Each has at least one.
    pub fn start_of(&self, construction: Construction) -> usize {
        self.steps.partition_point(|step| step.construction < construction)
    }

    /// The part that a vertex has in a step, if any.
    pub fn role(&self, step: &Step, v: Vertex) -> Option<Role> {
        let position = || self.rebuilt.position(v);
        match step.claim {
            Claim::Halve(index) => self.coding.halvings[index].side_of(position()?, &self.rebuilt),
            Claim::PlaceTop { node, .. }
            | Claim::PlaceTransient { node, .. }
            | Claim::PlaceMean { node, .. }
                if position()? < node =>
            {
                Some(Role::Placed)
            }
            _ => step.sets.iter().find(|(_, set)| set.binary_search(&v).is_ok()).map(|it| it.0),
        }
    }
}
