//! The checker's rules of form, one at a time. Breaking one need not change a winner, so damage at
//! random does not hold the checker to them.

use super::*;
use crate::game::{Game, GameBuilder, Player, Priority, Vertex};

/// Loops of cost 0 that one player owns, with these priorities.
fn loops(owner: Player, priorities: &[u32]) -> Game {
    let mut builder = GameBuilder::new();
    for (index, &priority) in priorities.iter().enumerate() {
        let v = builder.vertex(index.to_string(), owner, Priority(priority));
        builder.edge(v, v, 0);
    }
    builder.build().unwrap()
}

/// Nodes that each lie in the one before: the kind, `b`, and the vertex that is `B` or the set.
fn nested(game: &Game, player: Player, nodes: &[(Kind, u32, Option<usize>)]) -> Decomposition {
    let part = |(index, &(kind, b, v)): (usize, &(Kind, u32, Option<usize>))| NodeParts {
        kind,
        b: Priority(b),
        parent: index.checked_sub(1),
        core: Vec::from_iter(v.map(Vertex::at)),
        transient: Vec::new(),
        lambda: Vec::new(),
    };
    let held = nodes.iter().filter_map(|&(.., v)| v.map(Vertex::at));
    let moves = held.flat_map(|v| game.edges(v).map(move |edge| (v, edge))).collect();
    let parts = nodes.iter().enumerate().map(part).collect();
    Decomposition::from_parts(game, player, parts, moves).unwrap()
}

#[test]
fn each_rule_of_form_is_enforced() {
    use Kind::{Layer, MeanPayoff, Peak};
    use Player::{Con, Dis};
    let broken = |player, nodes: &[_]| {
        let game = loops(player, &[0, 2]);
        match check_decomposition(&game, &nested(&game, player, nodes)).map_err(|it| it.flaw) {
            Ok(()) => "",
            Err(Flaw::Shape(rule)) => rule,
            Err(other) => panic!("{other:?}"),
        }
    };
    assert_eq!(broken(Dis, &[(Layer, 1, None), (MeanPayoff, 1, Some(0))]), "");
    let twice = [(Layer, 1, None), (Layer, 1, None), (MeanPayoff, 1, Some(0))];
    assert_eq!(broken(Dis, &twice), "the b of R must be below b");
    for (player, misplaced) in [
        (Dis, &[(MeanPayoff, 1, Some(0))][..]),
        (Dis, &[(Peak, 2, Some(1)), (MeanPayoff, 1, Some(0))]),
        (Con, &[(Layer, 0, None), (MeanPayoff, 0, Some(0))]),
    ] {
        assert!(broken(player, misplaced).starts_with("a mean-payoff set is the whole R"));
    }
}

#[test]
fn the_winners_must_be_those_of_the_decompositions_and_of_this_game() {
    let game = loops(Player::Dis, &[0]);
    let flaw = |winners: &[Player]| {
        let dis = nested(&game, Player::Dis, &[(Kind::Peak, 0, Some(0))]);
        let solution = Solution::new(winners.into(), dis, nested(&game, Player::Con, &[]));
        check_solution(&game, &solution).err().map(|fault| fault.flaw)
    };
    assert_eq!(flaw(&[Player::Dis]), None);
    assert_eq!(flaw(&[Player::Con]), Some(Flaw::Disowned(Vertex::at(0))));
    assert_eq!(flaw(&[Player::Dis, Player::Dis]), Some(Flaw::OtherGame));
}
