//! Budgets, ordered trees and the checker of measures, each on its own.

use super::*;
use crate::game::{Edge, Game, GameBuilder, Player, Priority, Vertex, generate};
use crate::runtime::Random;

fn at(mu: &str, phi: Option<i128>) -> Measurement {
    Measurement::At { mu: mu.parse().unwrap(), phi: phi.map_or(Energy::Infinite, Energy::Finite) }
}

#[test]
fn the_papers_budget_is_the_least_that_is_said_to_suffice() {
    let game = generate::zero_cycle(5, 7).unwrap();
    let paper = Budget::paper(&game);
    assert_eq!((paper.bits(), paper.cap()), (3, 5 * game.cost_bound()));
    let (fewer, lower) = (paper.with_bits(2).unwrap(), paper.with_cap(paper.cap() - 1).unwrap());
    assert_eq!(
        [paper, fewer, lower].map(|budget| budget.suffices_for(&game)),
        [true, false, false]
    );
    assert_eq!((fewer.bits(), fewer.cap(), lower.bits()), (2, paper.cap(), 3));

    let parity = generate::ladder(8).unwrap();
    assert!(Budget::paper(&parity).with_cap(0).unwrap().suffices_for(&parity));
    assert!(paper.with_bits(31).is_ok() && paper.with_cap(1 << 121).is_ok());
    assert_eq!(paper.with_bits(32), Err(BudgetError::Bits));
    assert_eq!([-1, (1 << 121) + 1].map(|cap| paper.with_cap(cap)), [Err(BudgetError::Cap); 2]);
}

#[test]
fn a_word_holds_31_symbols() {
    assert_eq!(
        [(1, 30), (2, 30), (16, 15), (16, 16)].map(|(k, depth)| Packed::holds(k, depth)),
        [true, false, true, false]
    );
}

#[test]
fn measurements_print_as_the_paper_writes_them() {
    let all = [at("<01, e>", Some(3)), at("<>", None), Measurement::Top];
    assert_eq!(all.map(|one| one.to_string()), ["(⟨01, ε⟩, 3)", "(⟨⟩, ∞)", "⊤"]);
    assert_eq!(all.map(|one| one.is_top()), [false, false, true]);
}

#[test]
fn the_coding_keeps_a_trees_shape_within_the_logarithm_of_its_leaves() {
    for seed in 0..200 {
        let random = &mut Random::new(seed);
        let (mut nodes, mut path) = (vec![UncodedNode::default()], vec![0]);
        for v in 0..random.below(40) {
            path.truncate(1 + random.below(path.len()));
            let (depth, parent) = (path.len() as u32, path.last().copied());
            path.push(nodes.len());
            nodes.push(UncodedNode {
                depth,
                parent,
                vertices: vec![(Vertex::at(v), Energy::Finite(0))],
            });
        }
        let leaves =
            (0..nodes.len()).filter(|&i| nodes.iter().all(|node| node.parent != Some(i))).count();
        let tree = OrderedTree::coded(nodes.clone());
        assert!(tree.nodes.is_sorted_by(|a, b| a.sequence < b.sequence), "seed {seed}");
        for (index, (node, given)) in tree.nodes.iter().zip(&nodes).enumerate() {
            assert!(node.sequence.bits() <= leaves.ilog2(), "seed {seed}");
            assert_eq!(
                node.sequence.parent(),
                given.parent.map(|parent| tree.nodes[parent].sequence)
            );
            let is_below =
                |later: &&TreeNode| later.sequence.truncate(given.depth) == node.sequence;
            assert_eq!(node.end, index + tree.nodes.iter().filter(is_below).count());
            assert_eq!(
                node.branch,
                nodes[..index].iter().filter(|it| it.parent == given.parent).count()
            );
        }
        let placed = tree.nodes.iter().flat_map(|node| {
            node.vertices.iter().map(|&(v, phi)| (v, Measurement::At { mu: node.sequence, phi }))
        });
        assert_eq!(OrderedTree::of_measurements(placed), tree, "seed {seed}");
    }
}

#[test]
fn the_tree_of_a_labelling_keeps_its_forks_and_gives_the_labelling_back() {
    let game = generate::ladder(4).unwrap();
    let given =
        [at("<e, e, 0>", Some(2)), Measurement::Top, at("<e, e, 1, e>", None), at("<1>", Some(0))];
    let labelling: Labelling = given.into_iter().collect();
    let tree = OrderedTree::of(&labelling);
    let nodes: Vec<_> = tree.nodes.iter().map(|node| (node.sequence.len(), node.parent)).collect();
    assert_eq!(nodes, [(0, None), (2, Some(0)), (3, Some(1)), (4, Some(1)), (1, Some(0))]);
    assert_eq!(tree.labelling(&game), labelling);
}

/// `d` is 4, so `even` may have one string, and `odd` two.
fn two_vertices(owner: Player) -> Game {
    let mut builder = GameBuilder::new();
    let even = builder.vertex("even", owner, Priority(2));
    let odd = builder.vertex("odd", Player::Con, Priority(1));
    let top = builder.vertex("top", Player::Con, Priority(3));
    builder.edge(even, odd, -2).edge(even, top, 0).edge(odd, even, 3).edge(top, top, -1);
    builder.build().unwrap()
}

#[test]
fn each_condition_holds_up_to_its_limit_and_no_further() {
    use Condition::*;
    let game = two_vertices(Player::Dis);
    let (from_even, from_odd) = (Edge(0), Edge(2));
    for (edge, source, target, expected) in [
        (from_even, at("<1>", Some(0)), at("<0, 1>", None), Some(One)),
        (from_even, at("<0>", Some(9)), at("<0, 1>", Some(0)), None),
        (from_even, at("<0>", None), at("<0, 1>", None), Some(Two)),
        (from_even, at("<0>", None), at("<e>", Some(0)), None),
        (from_odd, at("<0, 1>", None), at("<0, 1>", Some(0)), None),
        (from_even, at("<0>", Some(3)), at("<0>", Some(1)), Some(Three)),
        (from_even, at("<0>", Some(2)), at("<0>", Some(1)), None),
        (from_odd, at("<0>", Some(0)), at("<0>", Some(3)), Some(Three)),
        (from_odd, at("<0>", Some(0)), at("<0>", Some(4)), None),
        (from_odd, at("<1>", Some(0)), Measurement::Top, None),
        (from_odd, Measurement::Top, Measurement::Top, Some(Top)),
    ] {
        assert_eq!(progressive(&game, edge, &source, &target), expected, "{source} {target}");
    }
}

#[test]
fn each_fault_of_a_measure_is_found_and_named() {
    use MeasureFault::*;
    let (even, odd, top) = (Vertex(0), Vertex(1), Measurement::Top);
    let good = [at("<>", Some(2)), at("<>", Some(0)), top];
    for (owner, measurements, fault, says) in [
        (Player::Dis, &good[..], None, ""),
        (Player::Dis, &[at("<e>", None), at("<e, e>", Some(0)), top], None, ""),
        (Player::Con, &good, Some(NotProgressive(Edge(1))), "edge of cost 0 to top at ⊤"),
        (
            Player::Dis,
            &[at("<>", Some(1)), good[1], top],
            Some(NoProgressiveEdge(even)),
            "Dis owns even",
        ),
        (Player::Dis, &[at("<e, e>", None), top, top], Some(TooLong(even)), "priority 2 allows 1"),
        (Player::Dis, &[top, at("<e>", None), top], Some(InfiniteTooEarly(odd)), "odd at (⟨ε⟩, ∞)"),
        (Player::Dis, &[good[0], at("<>", Some(-1)), top], Some(NegativeEnergy(odd)), "negative"),
        (Player::Dis, &[top], Some(OtherGame), "another number of vertices"),
    ] {
        let (game, labelling) = (two_vertices(owner), measurements.iter().copied().collect());
        assert_eq!(check_measure(&game, &labelling).err(), fault);
        assert!(
            fault.is_none_or(|fault| fault.describe(&game, &labelling).contains(says)),
            "{says}"
        );
    }
}
