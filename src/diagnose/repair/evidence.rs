//! Why a line is suspect, as a fact about the game that a reader can check.

use super::ranking::LineRanking;
use super::signs::SlipSigns;
use crate::diagnose::siblings::{LineFeature, Siblings};
use crate::game::{Change, Edge, Edit, Game, Vertex};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// After the edit, the line agrees with more of its siblings.
    Siblings(Agreement),
    /// The edit leads to a vertex that no play reaches.
    WayIn(Vertex),
    /// The edge is there twice, with the same cost.
    Repeated,
    /// The new target or cost is one keystroke from the old.
    Keystroke,
    /// The cost is at least twice the size of any other.
    Outlier,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Agreement {
    /// What the names of the siblings have in common, with `*` for what varies. It is not escaped.
    pub pattern: String,
    pub siblings: usize,
    /// How many of them have what the edit brings, or lack what it removes.
    pub agreeing: usize,
    /// The nearest sibling's edge that is like the new one.
    pub example: Option<Edge>,
}

pub(super) fn evidence(
    game: &Game,
    siblings: &Siblings,
    ranking: &LineRanking,
    signs: &SlipSigns,
    edit: Edit,
) -> Option<Evidence> {
    let agreement = agreement(game, siblings, ranking, edit);
    match (agreement, signs.evidence(edit)) {
        (Some(agreement), _) if agreement.agreeing > 1 => Some(Evidence::Siblings(agreement)),
        (agreement, sign) => sign.or(agreement.map(Evidence::Siblings)),
    }
}

fn agreement(
    game: &Game,
    siblings: &Siblings,
    ranking: &LineRanking,
    edit: Edit,
) -> Option<Agreement> {
    let (v, family) = (edit.vertex, siblings.family(edit.vertex));
    let support = |shared| ranking.support(shared) as usize;
    // An edge is like another in whole numbers or digit by digit, whichever more siblings share.
    let step = |u, cost: Option<_>| {
        let shared = |step| {
            cost.map_or(LineFeature::Step(step), |cost| LineFeature::StepWithCost(step, cost))
        };
        let [whole, digits] = siblings.steps(v, u).map(shared);
        if support(whole) >= support(digits) { whole } else { digits }
    };
    let others = family.len() - 1;
    let (old, new) = match edit.change {
        Change::Owner(new) => {
            (Some(LineFeature::Owner(game.owner(v))), Some(LineFeature::Owner(new)))
        }
        Change::Priority(new) => {
            (Some(LineFeature::Priority(game.priority(v))), Some(LineFeature::Priority(new)))
        }
        Change::Target(edge, u) => {
            (Some(step(game.target(edge), None)), Some(target(ranking, step(u, None), u)))
        }
        Change::Cost(edge, cost) => {
            let u = game.target(edge);
            (Some(step(u, Some(game.cost(edge)))), Some(step(u, Some(cost))))
        }
        Change::Remove(edge) => {
            let u = game.target(edge);
            (Some(target(ranking, step(u, None), u)), None)
        }
        Change::Add(u, _) => (None, Some(target(ranking, step(u, None), u))),
    };
    let agreeing = new.map_or_else(|| others - old.map_or(0, support), support);
    let is_telling = match new {
        Some(new) => agreeing > old.map_or(0, support) && !siblings.traits(v).contains_key(&new),
        None => agreeing == others,
    };
    let example = new.and_then(|new| {
        let edges = family
            .iter()
            .filter(|&&u| u != v)
            .flat_map(|&u| game.edges(u).map(move |edge| (u, edge)));
        let alike = edges.filter(|&(u, edge)| siblings.traits_of(u, edge).contains(&new));
        alike.min_by_key(|&(u, _)| u.0.abs_diff(v.0)).map(|(_, edge)| edge)
    });
    let pattern = siblings.pattern(v);
    (is_telling && agreeing > 0 && 3 * agreeing >= others && siblings.has_words(v))
        .then_some(Agreement { pattern, siblings: others, agreeing, example })
}

/// An edge's step, or its fixed target if more siblings share that.
fn target(ranking: &LineRanking, step: LineFeature, u: Vertex) -> LineFeature {
    if ranking.support(LineFeature::Target(u)) > ranking.support(step) {
        LineFeature::Target(u)
    } else {
        step
    }
}
