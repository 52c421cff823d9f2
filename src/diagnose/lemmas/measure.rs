//! From Dis's decomposition back to a progress measure (Lemma 5), one node of its tree at a time.

use super::step::Vertices;
use super::{Claim, Construction, Placement, Role, Step};
use crate::decomposition::{Decomposition, Kind, Set, to_measure};
use crate::game::{Game, Vertex};
use crate::measure::{Energy, check_measure};

/// The measure of [`to_measure`], with a step for each node that holds a vertex.
pub(super) fn rebuild(game: &Game, omega: &Decomposition, steps: &mut Vec<Step>) -> Placement {
    let tree = to_measure(game, omega);
    assert_eq!(check_measure(game, &tree.labelling(game)), Ok(()), "Lemma 5 proves that it is one");
    let step = |claim, role, set: &Vertices| {
        let moves = set.iter().filter_map(|&v| omega.positional_move(v));
        Step::new(Construction::Measure, claim, [(role, set)]).with_moves(moves)
    };
    let w = sorted(omega.vertices().iter().copied());
    if w.is_empty() {
        steps.push(step(Claim::NothingBelowTop, Role::W, &w));
        return Placement::new(game, tree);
    }
    steps.push(step(Claim::Rebuild, Role::W, &w));
    // For each node of the decomposition, how many leaves its `T` has so far.
    let mut distances = vec![0; omega.nodes().len()];
    for (node, held) in tree.nodes.iter().map(|node| &node.vertices).enumerate() {
        let Some(&(v, phi)) = held.first() else { continue };
        let (claim, role) = match omega.home(v).expect("the tree holds the decomposed set") {
            _ if phi == Energy::Infinite => {
                (Claim::PlaceTop { node, b: game.priority(v) }, Role::B)
            }
            (home, Set::T) => {
                let distance = &mut distances[home.id().index()];
                *distance += 1;
                let to = if home.kind() == Kind::Peak { Role::B } else { Role::R };
                (Claim::PlaceTransient { node, distance: *distance, to }, Role::T)
            }
            _ => {
                let highest = held.iter().fold(0, |highest, &(_, phi)| match phi {
                    Energy::Finite(phi) => phi.max(highest),
                    Energy::Infinite => highest,
                });
                let bound = (held.len() as i128 - 1) * game.cost_bound();
                (Claim::PlaceMean { node, highest, bound }, Role::R)
            }
        };
        steps.push(step(claim, role, &sorted(held.iter().map(|&(v, _)| v))));
    }
    steps.push(step(Claim::Rebuilt, Role::W, &w));
    Placement::new(game, tree)
}

fn sorted(vertices: impl Iterator<Item = Vertex>) -> Vertices {
    let mut vertices: Vec<_> = vertices.collect();
    vertices.sort_unstable();
    vertices.into()
}
