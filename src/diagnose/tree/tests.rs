//! Every count and every obstacle, against the universal tree written out node by node.

use super::*;
use crate::diagnose::testing::varied;
use crate::game::{Game, GameBuilder, Player, Priority};
use crate::lifting::{Lifting, Order, Reason};
use crate::measure::{Budget, Condition, Energy, Measurement, Sequence, longest, progressive};

/// Every node, in increasing order, by trying all the strings on each level.
fn written_out(tree: UniversalTree) -> Vec<Sequence> {
    let strings = (1u32..2 << tree.bits).map(|code| format!("{code:b}")[1..].parse().unwrap());
    let strings: Vec<_> = strings.collect();
    let (mut nodes, mut next) = (vec![Sequence::EMPTY], 0);
    while let Some(&node) = nodes.get(next) {
        let children = strings.iter().filter_map(|&string| node.child(string));
        nodes.extend(children.filter(|it| it.bits() <= tree.bits && it.len() <= tree.height));
        next += 1;
    }
    nodes.sort();
    nodes
}

fn number(count: &Count) -> usize {
    count.digits().parse().unwrap()
}

#[test]
fn the_formulas_count_the_nodes_before_each_one() {
    for (bits, height) in (0..=4).flat_map(|bits| (1..=4).map(move |height| (bits, height))) {
        let tree = UniversalTree { bits, height };
        let nodes = written_out(tree);
        assert_eq!(number(&tree.size()), nodes.len());
        for (rank, node) in nodes.iter().enumerate() {
            let before = tree.between(Address::At(Sequence::EMPTY), Address::At(*node));
            assert_eq!(number(&before), rank, "{node} in {tree:?}");
            assert_eq!(
                tree.after(node),
                nodes.get(rank + 1).map_or(Address::Top, |&n| Address::At(n))
            );
        }
    }
}

#[test]
fn a_tree_of_a_billion_levels_is_counted_at_once() {
    let tree = UniversalTree { bits: 1, height: 1_000_000_000 };
    // With `l` strings there are `2l + 1` sequences, and these odd numbers add up to a square.
    assert_eq!(tree.size().digits(), 1_000_000_001u128.pow(2).to_string());
    let last: Sequence = "1, e*999999999".parse().unwrap();
    assert!(tree.between(Address::At(last), Address::Top).is_one());
}

#[test]
fn the_plain_tree_has_a_node_for_each_prefix_of_a_tuple_of_counts() {
    for seed in 0..300 {
        let (game, budget) = varied(seed, 9);
        let (mut level, mut all) = (1, 1);
        for odd in (1..game.d()).rev().step_by(2) {
            level *= 1 + game.vertices().filter(|&v| game.priority(v) == Priority(odd)).count();
            all += level;
        }
        let sizes = Sizes::of(&game, budget);
        assert_eq!(number(&sizes.plain), all, "seed {seed}");
        assert_eq!(number(&sizes.succinct), written_out(UniversalTree::of(&game, budget)).len());
    }
}

#[test]
fn the_sizes_for_ten_vertices_of_each_priority_are_those_of_such_a_game() {
    let mut builder = GameBuilder::new();
    for index in 0..1000 {
        let v = builder.vertex(index.to_string(), Player::Dis, Priority(1 + index / 10));
        builder.edge(v, v, 0);
    }
    let game = builder.build().unwrap();
    let sizes = Sizes::with_ten_of_each(100);
    assert_eq!(sizes, Sizes::of(&game, Budget::paper(&game)));
    assert!(sizes.succinct < sizes.plain);
}

/// The measurements that a vertex may have at a node, above the one that it had.
fn tries(game: &Game, budget: Budget, lift: &Reason, mu: Sequence) -> Vec<Measurement> {
    let longest = longest(game, lift.vertex);
    let infinite = (mu.len() == longest).then_some(Energy::Infinite);
    let energies = (0..=budget.cap()).map(Energy::Finite).chain(infinite);
    let all = energies.map(|phi| Measurement::At { mu, phi });
    all.filter(|it| mu.len() <= longest && *it >= lift.before).collect()
}

fn obstacle_holds(game: &Game, cap: i128, lift: &Reason, node: Sequence, it: Obstacle) -> bool {
    let (v, edge, target) = (lift.vertex, lift.decided_by, lift.deciding().target);
    let seen = target.mu().map(|mu| mu.truncate(longest(game, v)));
    let no_infinity = |why| match why {
        NoInfinity::OddPriority => game.priority(v).0 % 2 == 1,
        NoInfinity::TooShallow => {
            game.priority(v).0.is_multiple_of(2) && node.len() < longest(game, v)
        }
    };
    let falls_short = |how| match how {
        Shortfall::TargetDeeper => target.mu().unwrap().len() > node.len(),
        Shortfall::TargetInfinite => target.phi() == Energy::Infinite,
        Shortfall::PastTheCap(needed) => {
            needed > cap && target.phi() == Energy::Finite(needed + game.excess(edge))
        }
    };
    match it {
        Obstacle::TargetAtTop => target.is_top(),
        Obstacle::Behind => Some(node) < seen && seen <= target.mu(),
        Obstacle::Level(how, why) => seen == Some(node) && falls_short(how) && no_infinity(why),
        Obstacle::TooDeep => node.len() > longest(game, v),
        Obstacle::NegativeLoop(why) => {
            game.target(edge) == v && game.excess(edge) < 0 && no_infinity(why)
        }
    }
}

#[test]
fn no_node_that_a_move_passes_would_do_and_for_the_reason_given() {
    let mut met = std::collections::HashSet::new();
    for seed in 0..250 {
        let (game, budget) = varied(seed, 5);
        let nodes = written_out(UniversalTree::of(&game, budget));
        let mut lifting = Lifting::new(&game, budget, Order::Random { seed });
        for lift in std::iter::from_fn(|| lifting.step_with_reason()).take(200) {
            let (demand, after) = (lift.deciding(), lift.after.mu());
            assert!(demand.condition != Condition::One || after > demand.target.mu());
            let Some(passage) = TreeMove::of(&game, budget, &lift) else {
                assert_eq!(lift.before.mu(), lift.after.mu());
                continue;
            };
            let mut passed = nodes.iter().copied().filter(|&node| {
                Some(node) >= lift.before.mu() && Address::At(node) < lift.after.into()
            });
            assert_eq!(number(&passage.passed), passed.clone().count() - 1);
            let is_dis = game.owner(lift.vertex) == Player::Dis;
            let blamed = lift.demands.iter().filter(|it| is_dis || it.edge == passage.edge);
            for SkippedNodes { first, end, nodes, obstacle } in passage.stretches {
                met.insert(format!("{obstacle:?}").replace(|c: char| !c.is_ascii_alphabetic(), ""));
                let stretch: Vec<_> = passed.by_ref().take(number(&nodes)).collect();
                assert_eq!(stretch[0], first);
                assert_eq!(passed.clone().next().map_or(passage.to, Address::At), end);
                for node in stretch {
                    let holds = obstacle_holds(&game, budget.cap(), &lift, node, obstacle);
                    assert!(holds, "seed {seed}: {obstacle:?} at {node} in {lift:?}");
                    for tried in tries(&game, budget, &lift, node) {
                        for demand in blamed.clone() {
                            let is_loop = game.target(demand.edge) == lift.vertex;
                            let target = if is_loop { tried } else { demand.target };
                            assert_eq!(progressive(&game, demand.edge, &tried, &target), None);
                        }
                    }
                }
            }
            assert_eq!(passed.next(), None);
        }
    }
    // Only a target that is deeper than an even vertex never stops it.
    assert_eq!(met.len(), 10, "{met:?}");
}
