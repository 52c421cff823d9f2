//! Valid strategies and certificates are damaged, and each verdict is held to brute force.

use std::sync::Arc;

use super::oracle::{self, Moves, pick};
use super::{Case, cases, moves_of};
use crate::decomposition::{
    Decomposition, Kind, NodeParts, Set, Solution, check_solution, to_measure,
};
use crate::game::{Edge, Game, Player, Priority, Vertex};
use crate::measure::{Energy, Measurement, check_measure, progressive};
use crate::play::{
    ClaimStatus, Lasso, Positional, Rounds, Strategy, best_try, check_claims, positional_strategy,
    prove,
};
use crate::runtime::{Monitor, Random};

/// The positional moves of a player's decomposition. Con's need not win.
fn own_moves(game: &Game, solution: &Solution, player: Player) -> Moves {
    match positional_strategy(game, solution, player) {
        Some(positional) => moves_of(game, &positional),
        None => {
            game.vertices().map(|v| solution.decomposition(player).positional_move(v)).collect()
        }
    }
}

/// A successor that parallel edges lead to means the owner's best one.
fn with_forced(game: &Game, player: Player, moves: &Moves) -> Moves {
    let forced = |v| {
        let first = game.successors(v).next()?;
        game.best_edge(v, first).filter(|_| game.successors(v).all(|u| u == first))
    };
    let own = |v: Vertex| moves[v.index()].or(forced(v)).filter(|_| game.owner(v) == player);
    game.vertices().map(own).collect()
}

fn assert_follows(game: &Game, moves: &Moves, from: Vertex, lasso: &Lasso) {
    let mut at = from;
    for edge in (0..=lasso.moves() as usize).map(|number| lasso.edge_at(number)) {
        assert_eq!(game.source(edge), at);
        assert!(moves[at.index()].is_none_or(|chosen| chosen == edge));
        at = game.target(edge);
    }
}

#[test]
fn a_damaged_strategy_is_beaten_exactly_where_brute_force_beats_it() {
    let (monitor, mut outcomes) = (&Monitor::default(), [0, 0]);
    for Case { seed, game, solution, mut random } in cases(1500, 6) {
        let (game, player) = (&game, Player::BOTH[random.below(2)]);
        let mut moves = own_moves(game, &solution, player);
        for _ in 0..random.below(3) {
            let v = pick(&mut random, game.vertices()).unwrap();
            moves[v.index()] = pick(&mut random, game.edges(v).map(Some).chain([None])).unwrap();
        }
        let strategy = Positional::new(game, player, moves.iter().flatten().copied()).into();
        let moves = with_forced(game, player, &moves);
        let starts: Vec<Vertex> = game.vertices().collect();
        let proof = prove(game, &strategy, &starts, monitor).unwrap();
        for v in starts {
            let loses = oracle::can_win(game, &moves, player.opponent(), v);
            let lasso = best_try(game, &strategy, strategy.start(v), monitor).unwrap().lasso;
            assert_follows(game, &moves, v, &lasso);
            assert_eq!(proof.lost.contains(&v), loses, "seed {seed}");
            assert_eq!(lasso.verdict(game).winner() != player, loses, "seed {seed}");
            outcomes[usize::from(loses)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}

#[test]
fn damaged_regions_are_proved_or_refused_as_brute_force_has_it() {
    let (mut refused, mut unproved) = (0, 0);
    for Case { seed, game, solution, mut random } in cases(4000, 6) {
        let game = &game;
        let mut winners: Vec<_> = solution.winners().iter().copied().map(Some).collect();
        let both = Player::BOTH.map(|player| own_moves(game, &solution, player));
        let mut moves: Moves =
            game.vertices().map(|v| both[game.owner(v).index()][v.index()]).collect();
        for _ in 0..random.below(4) {
            let v = pick(&mut random, game.vertices()).unwrap();
            match random.below(6) {
                0 => winners[v.index()] = winners[v.index()].map(Player::opponent),
                1 => winners[v.index()] = None,
                2 => winners.fill(Some(game.owner(v))),
                3 => moves[v.index()] = None,
                4 => moves.fill(None),
                _ => moves[v.index()] = pick(&mut random, game.edges(v)),
            }
        }
        let claimed = |player| {
            game.vertices().filter(|v| winners[v.index()] == Some(player)).collect::<Vec<_>>()
        };
        // Whether these moves keep every play from `v` in the region, and win it.
        let holds = |player: Player, moves: &Moves, v| {
            let visited = oracle::reachable(game, moves, v, |_| true);
            visited.iter().all(|u| winners[u.index()] == Some(player))
                && !oracle::can_win(game, moves, player.opponent(), v)
        };
        let can_be_completed = |player| {
            let completions = oracle::completions(game, &moves, player);
            completions.iter().any(|moves| claimed(player).iter().all(|&v| holds(player, moves, v)))
        };
        let Ok(statuses) = check_claims(game, &winners, &moves) else {
            assert!(!Player::BOTH.into_iter().all(can_be_completed), "seed {seed}");
            // Where Con needs memory his moves are left out, which is no fault.
            let is_right = game.vertices().all(|v| winners[v.index()] == Some(solution.winner(v)));
            assert!(!is_right || moves.iter().any(Option::is_some), "seed {seed}");
            refused += 1;
            continue;
        };
        for (v, status) in game.vertices().zip(statuses) {
            match status {
                ClaimStatus::Proved(player) => {
                    let completions = oracle::completions(game, &moves, player);
                    assert!(completions.iter().any(|moves| holds(player, moves, v)), "seed {seed}");
                }
                ClaimStatus::Unproved(player) => {
                    let is_open =
                        |u: &Vertex| game.owner(*u) == player && moves[u.index()].is_none();
                    assert!(claimed(player).iter().any(is_open), "seed {seed}");
                    unproved += 1;
                }
                ClaimStatus::Unclaimed => assert_eq!(winners[v.index()], None),
            }
        }
    }
    assert!(refused > 1000 && unproved > 100, "{refused} {unproved}");
}

/// A decomposition as a file has it.
struct Written {
    nodes: Vec<NodeParts>,
    moves: Vec<(Vertex, Edge)>,
}

impl Written {
    fn of(omega: &Decomposition) -> Self {
        let nodes = omega.nodes().map(|node| NodeParts {
            kind: node.kind(),
            b: node.b(),
            parent: node.parent().map(|parent| parent.id().index()),
            core: node.set(if node.kind() == Kind::MeanPayoff { Set::R } else { Set::B }).to_vec(),
            transient: node.set(Set::T).to_vec(),
            lambda: node.lambda_changes().to_vec(),
        });
        let moves = omega.vertices().iter().filter_map(|&v| Some((v, omega.positional_move(v)?)));
        Self { nodes: nodes.collect(), moves: moves.collect() }
    }

    fn remove(&mut self, v: Vertex) {
        self.moves.retain(|&(source, _)| source != v);
        for node in &mut self.nodes {
            node.core.retain(|&u| u != v);
            node.transient.retain(|&u| u != v);
            node.lambda.retain(|&(source, _)| source != v);
        }
    }

    /// Makes one change, and puts the vertex in a set if it is `wanted`.
    fn damage(
        &mut self,
        game: &Game,
        player: Player,
        v: Vertex,
        wanted: bool,
        random: &mut Random,
    ) {
        let edge = pick(random, game.edges(v)).unwrap();
        let change = if wanted { random.below(2) } else { random.below(9) };
        if change < 2 {
            self.remove(v);
        }
        if change < 3 && game.owner(v) == player {
            self.moves.retain(|&(source, _)| source != v);
            self.moves.push((v, edge));
        }
        let count = self.nodes.len();
        let Some(node) = pick(random, &mut self.nodes) else { return };
        match change {
            0 => node.core.push(v),
            1 => node.transient.insert(random.below(node.transient.len() + 1), v),
            3 => node.b = Priority(random.below(8) as u32),
            4 => node.kind = [Kind::Peak, Kind::Layer, Kind::MeanPayoff][random.below(3)],
            5 => node.parent = random.below(count + 1).checked_sub(1),
            6 => node.transient.reverse(),
            7 => node.lambda.clear(),
            8 => node.lambda = vec![(v, edge)],
            _ => {}
        }
    }
}

#[test]
fn a_damaged_solution_passes_only_if_its_winners_are_right_and_its_strategies_win() {
    let (mut passed, mut wrong) = (0, 0);
    for Case { seed, game, solution, mut random } in cases(1200, 6) {
        let (random, truth) = (&mut random, oracle::winners(&game));
        assert!(check_solution(&game, &solution).is_ok(), "seed {seed}");
        for _ in 0..20 {
            let mut written = Player::BOTH.map(|p| Written::of(solution.decomposition(p)));
            let (mut winners, mut game) = (truth.clone(), game.clone());
            for _ in 0..=random.below(2) {
                let v = pick(random, game.vertices()).unwrap();
                let (winner, loser) = (winners[v.index()], winners[v.index()].opponent());
                match random.below(8) {
                    0 => winners[v.index()] = loser,
                    1 => game = game.with_threshold(random.between(-2, 2).into()).unwrap(),
                    2 | 3 => {
                        winners[v.index()] = loser;
                        written[winner.index()].remove(v);
                        written[loser.index()].damage(&game, loser, v, true, random);
                    }
                    _ => written[winner.index()].damage(&game, winner, v, false, random),
                }
            }
            let read = |written: Written, p| {
                Decomposition::from_parts(&game, p, written.nodes, written.moves)
            };
            let [dis, con] = written;
            let (Ok(dis), Ok(con)) = (read(dis, Player::Dis), read(con, Player::Con)) else {
                continue;
            };
            let damaged = Arc::new(Solution::new(winners, dis, con));
            if check_solution(&game, &damaged).is_err() {
                wrong += 1;
                continue;
            }
            passed += 1;
            assert_eq!(damaged.winners(), oracle::winners(&game), "seed {seed}");
            for player in Player::BOTH {
                let strategy = Strategy::extracted(&game, &damaged, player, Rounds::Debt);
                let starts = damaged.decomposition(player).vertices();
                let proof = prove(&game, &strategy, starts, &Monitor::default()).unwrap();
                assert_eq!(proof.lost, [], "seed {seed}");
            }
        }
    }
    assert!(passed > 2000 && wrong > 2000, "{passed} {wrong}");
}

#[test]
fn a_damaged_measure_passes_only_if_its_progressive_edges_win_for_dis() {
    let mut outcomes = [0, 0];
    for Case { seed, game, solution, mut random } in cases(1000, 6) {
        let (game, random) = (&game, &mut random);
        let valid = to_measure(game, solution.decomposition(Player::Dis)).labelling(game);
        assert_eq!(check_measure(game, &valid), Ok(()), "seed {seed}");
        for _ in 0..10 {
            let mut labelling = valid.clone();
            for _ in 0..=random.below(3) {
                let [v, u] = [(); 2].map(|()| pick(random, game.vertices()).unwrap());
                let phi = [Energy::Infinite, Energy::Finite(random.between(-1, 9).into())];
                labelling[v] = match (random.below(3), labelling[u].mu()) {
                    (0, _) => labelling[u],
                    (1, Some(mu)) => Measurement::At { mu, phi: phi[random.below(2)] },
                    _ => [Measurement::LEAST, Measurement::Top][random.below(2)],
                };
            }
            let passes = check_measure(game, &labelling).is_ok();
            outcomes[usize::from(passes)] += 1;
            let holds = |v, e| progressive(game, e, &labelling[v], &labelling[game.target(e)]);
            let choice =
                |v| game.edges(v).find(|&e| game.owner(v) == Player::Dis && holds(v, e).is_some());
            let moves: Moves = game.vertices().map(choice).collect();
            for v in game.vertices().filter(|&v| passes && !labelling[v].is_top()) {
                assert!(!oracle::can_win(game, &moves, Player::Con, v), "seed {seed}");
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}
