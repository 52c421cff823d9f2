//! The claims of Lemmas 5 and 6.

use super::*;

impl Check<'_> {
    pub(super) fn lemma_5(&self) {
        let (game, rebuilt) = (self.game, &self.proof.rebuilt);
        let placed = self.set(Role::Placed);
        // The edges from a node's vertices that lead to no earlier node.
        let onward = |node: usize, role| {
            let here = self.set(role);
            assert_eq!(here, rebuilt.tree.nodes[node].vertices.iter().map(|it| it.0).collect());
            let mut edges = self.played(&here, Player::Dis);
            assert!(edges.iter().all(|&edge| self.condition(rebuilt, edge).is_some()));
            edges.retain(|&edge| !placed.contains(&game.target(edge)));
            (here, edges)
        };
        let is_leaf = |node: usize| rebuilt.tree.nodes[node].end == node + 1;
        match self.step.claim {
            Claim::PlaceTop { node, b } => {
                let (here, edges) = onward(node, Role::B);
                assert!(b.0 % 2 == 0 && here.iter().all(|&v| game.priority(v) == b));
                assert!(
                    edges.iter().all(|&it| self.condition(rebuilt, it) == Some(Condition::Two))
                );
            }
            Claim::PlaceTransient { node, distance, to } => {
                assert!(onward(node, Role::T).1.is_empty() && is_leaf(node));
                // The step before placed the vertices one move nearer, or the last of the target.
                let at =
                    self.proof.steps.iter().position(|it| it.claim == self.step.claim).unwrap();
                match (&self.proof.steps[at - 1].claim, distance, to) {
                    (Claim::PlaceTop { .. }, 1, _) | (_, 1, Role::R) => {}
                    (&Claim::PlaceTransient { distance: nearer, to: same, .. }, ..) => {
                        assert_eq!((nearer + 1, same), (distance, to));
                    }
                    other => panic!("{other:?}"),
                }
            }
            Claim::PlaceMean { node, highest, bound } => {
                let (here, edges) = onward(node, Role::R);
                assert!(is_leaf(node) && self.lead_into(&edges, &here));
                let mut fall = vec![0; game.vertex_count()];
                for &edge in edges.iter().cycle().take(edges.len() * here.len()) {
                    let (v, u) = (game.source(edge).index(), game.target(edge).index());
                    fall[v] = fall[v].max(fall[u] - game.excess(edge));
                }
                let phi = |v: Vertex| rebuilt.measurement(v).phi();
                assert!(here.iter().all(|&v| phi(v) == Energy::Finite(fall[v.index()])));
                assert_eq!(fall.into_iter().max(), Some(highest));
                assert!(highest <= bound && bound == (here.len() as i128 - 1) * game.cost_bound());
            }
            Claim::Rebuild | Claim::Rebuilt => {
                let measure = rebuilt.tree.labelling(game);
                assert_eq!(check_measure(game, &measure), Ok(()));
                assert!(game.vertices().all(|v| self.w.contains(&v) != measure[v].is_top()));
            }
            _ => self.shared(),
        }
    }

    pub(super) fn lemma_6(&self) {
        let Proof { rebuilt, least, coding, budget, .. } = self.proof;
        let nodes = &rebuilt.tree.nodes;
        let is_leaf = |&at: &usize| nodes.iter().all(|node| node.parent != Some(at));
        let leaves: Vec<usize> = (0..nodes.len()).filter(is_leaf).collect();
        let fits = self.game.vertices().all(|v| match rebuilt.measurement(v) {
            Measurement::At { mu, .. } if mu.bits() > budget.bits() => false,
            Measurement::At { phi: Energy::Finite(phi), .. } => phi <= budget.cap(),
            _ => true,
        });
        match self.step.claim {
            Claim::Leaves => {
                assert!(leaves.iter().all(|&leaf| !nodes[leaf].vertices.is_empty()));
                assert!((0..coding.leaf_count()).map(|leaf| coding.leaf(leaf)).eq(leaves));
            }
            Claim::Halve(index) => {
                let halving = &coding.halvings[index];
                let [before, middle, after] = halving.sides(&rebuilt.tree);
                let all = coding.leaves(&halving.nodes).len();
                assert!(all << halving.spent <= leaves.len());
                assert!(!coding.leaves(&middle).is_empty() && coding.leaves(&middle).len() < all);
                assert_eq!(nodes[halving.middle].sequence.bits(), halving.spent);
                let ends = |done| coding.progress(halving.middle, done).1;
                assert!(!ends(index) && ends(index + 1));
                for (bit, side) in [(false, before), (true, after)] {
                    assert!(2 * coding.leaves(&side).len() <= all);
                    for leaf in coding.leaves(&side) {
                        let address = nodes[leaves[leaf]].sequence;
                        let bits: Vec<_> = address.strings().flat_map(|it| it.bits()).collect();
                        assert_eq!(bits[halving.spent as usize], bit);
                        let half = coding.half(halving.spent, leaf).unwrap();
                        assert_eq!((half.halving, half.bit), (index, bit));
                    }
                }
            }
            Claim::Coded => {
                assert_eq!(nodes.iter().map(|it| it.sequence.bits()).max(), Some(coding.bits()));
                assert!(1 << coding.bits() <= leaves.len());
                assert!(nodes.is_sorted_by(|a, b| a.sequence < b.sequence));
                for (leaf, &at) in leaves.iter().enumerate() {
                    let given = (0..coding.bits()).filter_map(|bit| coding.half(bit, leaf));
                    assert_eq!(given.count() as u32, nodes[at].sequence.bits());
                }
            }
            Claim::Ceiling => {
                assert!(fits);
                assert!(
                    self.game.vertices().all(|v| least.measurement(v) <= rebuilt.measurement(v))
                );
            }
            Claim::OverBudget => assert!(!fits && !budget.suffices_for(self.game)),
            _ => self.shared(),
        }
    }
}
