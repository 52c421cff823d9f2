//! A line that breaks a pattern which its many siblings share.
//!
//! Correct models have exceptions too: a goal, a hazard, a sink, the ends of a range. So this looks
//! only at owners and targets, and only in the middle of a family.

use super::siblings::{LineFeature, Siblings};
use super::{Agreement, Evidence, Repair};
use crate::game::{Change, Edit, Game, Vertex};

/// How many siblings must agree.
const MANY: usize = 4;
/// A larger game is not made by hand.
const MOST_VERTICES: usize = 5_000;

/// For each line that stands out, the edit that would make it like the others.
pub(super) fn broken_patterns(game: &Game) -> Vec<Repair> {
    if game.vertex_count() > MOST_VERTICES || game.edge_count() > 20 * MOST_VERTICES {
        return Vec::new();
    }
    let siblings = Siblings::new(game);
    game.vertices().filter_map(|v| broken_pattern(game, &siblings, v)).collect()
}

fn broken_pattern(game: &Game, siblings: &Siblings, v: Vertex) -> Option<Repair> {
    let (family, others) = (siblings.family(v), siblings.family(v).len() - 1);
    let is_sink = game.successors(v).all(|u| u == v);
    if others < MANY || is_sink || !siblings.has_words(v) || !siblings.is_interior(v) {
        return None;
    }
    let own = siblings.traits(v);
    let has = |u, it: LineFeature| siblings.traits(u).contains_key(&it);
    // The ends of the range need not share it.
    let is_only_lack = |it: LineFeature| {
        let count = siblings.count(v, it) as usize;
        count >= MANY.max(others / 2)
            && !own.contains_key(&it)
            && family.iter().all(|&u| u == v || !siblings.is_interior(u) || has(u, it))
    };
    let sibling = *family.iter().find(|&&u| u != v && siblings.is_interior(u))?;
    let steps = |u| game.edges(u).map(move |edge| (edge, siblings.traits_of(u, edge)));
    let other_owner = game.owner(v).opponent();
    let (change, example, lacked) =
        if siblings.count(v, LineFeature::Owner(other_owner)) as usize == others {
            let is_shared = |it: &LineFeature| siblings.count(v, *it) as usize == family.len();
            let is_regular = steps(v).any(|(_, traits)| traits[..2].iter().any(is_shared));
            (is_regular && game.edges(v).len() > 1).then_some((
                Change::Owner(other_owner),
                None,
                LineFeature::Owner(other_owner),
            ))?
        } else {
            let is_alone = |it: &LineFeature| siblings.count(v, *it) == 1;
            let (stray, _) = steps(v).find(|(_, traits)| traits[..2].iter().all(is_alone))?;
            let family_of = |edge| siblings.family(game.target(edge))[0];
            let mut alike = steps(sibling).filter(|&(edge, _)| family_of(edge) == family_of(stray));
            let (example, lacked) = alike.find_map(|(edge, traits)| {
                Some((edge, *traits[2..4].iter().find(|&&it| is_only_lack(it))?))
            })?;
            let fits = |&u: &Vertex| {
                siblings.edge_traits(siblings.steps(v, u), u, game.cost(stray)).contains(&lacked)
            };
            let meant = siblings.family(game.target(example)).iter().copied().find(fits)?;
            (Change::Target(stray, meant), Some(example), lacked)
        };
    let agreeing = siblings.count(v, lacked) as usize;
    let agreement = Agreement { pattern: siblings.pattern(v), siblings: others, agreeing, example };
    Some(Repair { edit: Edit { vertex: v, change }, evidence: Some(Evidence::Siblings(agreement)) })
}
