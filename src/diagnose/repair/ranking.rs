//! How likely each edit is to undo a slip. The scores only order the search, so they are floats.
//!
//! An edit scores by how much less odd it makes its line among its siblings. Smaller signs decide
//! between equals, and are all there is to go by where a line has no siblings.

use super::signs::SlipSigns;
use crate::diagnose::siblings::{Counts, EdgeTraits, LineFeature, Siblings};
use crate::game::{Change, Cost, Edit, Game, Priority, Vertex};

/// How many of the costs and priorities of its siblings are tried on a line.
const BORROWED: usize = 4;

/// With fewer siblings than this, agreeing with them counts for less.
const SIBLINGS_OF_A_PATTERN: f32 = 2.5;

/// Scores the edits of one line.
pub(super) struct LineRanking<'a> {
    game: &'a Game,
    siblings: &'a Siblings<'a>,
    signs: &'a SlipSigns<'a>,
    v: Vertex,
    traits: Counts<LineFeature>,
    edges: Vec<EdgeTraits>,
}

impl<'a> LineRanking<'a> {
    pub fn new(game: &'a Game, siblings: &'a Siblings, signs: &'a SlipSigns, v: Vertex) -> Self {
        let edges = game.edges(v).map(|edge| siblings.traits_of(v, edge)).collect();
        Self { game, siblings, signs, v, traits: siblings.traits(v), edges }
    }

    /// How many siblings have a trait.
    pub fn support(&self, shared: LineFeature) -> u32 {
        self.siblings.count(self.v, shared) - u32::from(self.traits.contains_key(&shared))
    }

    /// By how much the line is odder with a trait than without it: the mean number of traits in
    /// which it differs from a sibling, plus the number that no sibling has.
    fn weight(&self, own: LineFeature) -> f32 {
        let (others, support) = (self.siblings.family(self.v).len() - 1, self.support(own));
        let weight = 1.0 - 2.0 * support as f32 / others as f32 + f32::from(support == 0);
        // Two or three lines may well have like names by chance, and so make less of a pattern.
        let weight = weight * (others as f32 / SIBLINGS_OF_A_PATTERN).min(1.0).powi(2);
        match own {
            _ if others == 0 => 0.0,
            LineFeature::Target(_) => weight.min(0.0),
            _ => weight,
        }
    }

    /// The weight of the traits that stand out. A step must do so both in whole numbers and digit
    /// by digit, or each carry, as from `night199` to `night200`, would make a line odd.
    pub fn oddness(&self) -> f32 {
        let odd = |own| self.weight(own).max(0.0);
        let of_edge = |&edge: &EdgeTraits| {
            let [whole, digits, whole_with_cost, digits_with_cost, shape, _] = edge.map(odd);
            whole.min(digits) + whole_with_cost.min(digits_with_cost) + shape
        };
        let of_line = self.siblings.line_traits(self.v).map(odd);
        of_line.into_iter().chain(self.edges.iter().map(of_edge)).sum()
    }

    /// By how much the line gets less odd if it gives up some traits for others.
    fn gain(&self, lost: &[LineFeature], gained: &[LineFeature]) -> f32 {
        let is_lost = |own: &&LineFeature| self.traits[*own] == 1 && !gained.contains(own);
        let is_new = |new: &&LineFeature| !self.traits.contains_key(*new);
        let lost: f32 = lost.iter().filter(is_lost).map(|&own| self.weight(own)).sum();
        lost - gained.iter().filter(is_new).map(|&new| self.weight(new)).sum::<f32>()
    }

    pub fn score(&self, change: Change) -> f32 {
        let (game, v, degree) = (self.game, self.v, self.edges.len());
        let first = game.graph().row(v.0).start;
        let to = |u, cost| self.siblings.edge_traits(self.siblings.steps(v, u), u, cost);
        let with_degree =
            |new| self.gain(&[LineFeature::Degree(degree)], &[LineFeature::Degree(new)]);
        let among_siblings = match change {
            Change::Owner(new) => {
                self.gain(&[LineFeature::Owner(game.owner(v))], &[LineFeature::Owner(new)])
            }
            Change::Priority(new) => {
                self.gain(&[LineFeature::Priority(game.priority(v))], &[LineFeature::Priority(new)])
            }
            Change::Target(edge, u) => {
                self.gain(&self.edges[edge.index() - first], &to(u, game.cost(edge)))
            }
            Change::Cost(edge, cost) => {
                self.gain(&self.edges[edge.index() - first], &to(game.target(edge), cost))
            }
            Change::Remove(edge) => {
                self.gain(&self.edges[edge.index() - first], &[]) + with_degree(degree - 1)
            }
            Change::Add(u, cost) => self.gain(&[], &to(u, cost)) + with_degree(degree + 1),
        };
        among_siblings + self.signs.score(Edit { vertex: v, change })
    }

    /// The few things of one kind that most siblings have.
    fn commonest<T: Ord>(&self, kind: impl Fn(LineFeature) -> Option<T>) -> Vec<T> {
        let shared = self.siblings.counts(self.v).keys().filter(|&&it| self.support(it) > 0);
        let mut found: Vec<_> =
            shared.filter_map(|&it| Some((!self.support(it), kind(it)?))).collect();
        found.sort_unstable();
        found.into_iter().take(BORROWED).map(|(_, thing)| thing).collect()
    }

    pub fn likely_priorities(&self) -> Vec<Priority> {
        self.commonest(|shared| if let LineFeature::Priority(p) = shared { Some(p) } else { None })
    }

    /// The costs that siblings have on the edge that corresponds to one to `u`.
    pub fn likely_costs(&self, u: Vertex) -> Vec<Cost> {
        let steps = self.siblings.steps(self.v, u);
        if steps.iter().all(|&step| self.support(LineFeature::Step(step)) == 0) {
            return Vec::new();
        }
        let mut costs = self.commonest(|shared| match shared {
            LineFeature::StepWithCost(step, cost) if steps.contains(&step) => Some(cost),
            _ => None,
        });
        costs.sort_unstable();
        costs.dedup();
        costs
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{ReadOptions, read_game};

    /// In a large game, only the oddest lines are given new targets.
    #[test]
    fn a_line_that_lacks_an_edge_is_odder_than_those_where_a_digit_carries() {
        let line = |i: usize| match i {
            555 => format!("v{i} con 0 -> v{}:1\n", i + 1),
            _ => format!("v{i} con 0 -> v{}:1, v{}:2\n", (i + 1) % 1200, (i + 2) % 1200),
        };
        let text: String = (0..1200).map(line).collect();
        let file = read_game("g.mppg", text.as_bytes(), &ReadOptions::default()).unwrap();
        let (game, signs) = (&file.game, SlipSigns::new(&file));
        let siblings = Siblings::new(game);
        let is_odd = |&v: &Vertex| LineRanking::new(game, &siblings, &signs, v).oddness() > 0.0;
        let odd: Vec<_> = game.vertices().filter(is_odd).map(Vertex::index).collect();
        assert_eq!(odd, [555, 1198, 1199]);
    }
}
