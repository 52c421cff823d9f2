//! The extracted strategies, the opponents, and plays between them.

use num_bigint::BigInt;

use super::oracle::{self, pick};
use super::{Case, cases, moves_of};
use crate::game::{Edge, Game, GameBuilder, Objective, Player, Priority};
use crate::play::{
    Continuation, Lasso, Leg, Mover, Opponent, Origin, Playout, PositionalWin, RoundLength, Rounds,
    Sampling, Setup, Strategy, Verdict, best_try, positional_strategy, positional_win, prove,
    simulate,
};
use crate::runtime::Monitor;
use crate::solve::{Solver, solve};

fn papers_example() -> Game {
    let mut builder = GameBuilder::new();
    let [left, middle, right] = [("left", 1), ("middle", 0), ("right", 0)]
        .map(|(name, priority)| builder.vertex(name, Player::Con, Priority(priority)));
    builder.edge(left, middle, 0).edge(middle, left, 1).edge(middle, right, -1);
    builder.edge(right, middle, 0);
    builder.build().unwrap()
}

#[test]
fn the_extracted_strategies_beat_every_opponent() {
    let (monitor, sampling) = (&Monitor::default(), Sampling { plays: 2, moves: 1000, seed: 1 });
    for Case { seed, game, solution, .. } in cases(600, 12) {
        for player in Player::BOTH {
            let strategy = Strategy::extracted(&game, &solution, player, Rounds::Debt);
            let starts = solution.decomposition(player).vertices();
            assert_eq!(prove(&game, &strategy, starts, monitor).unwrap().lost, [], "seed {seed}");
            for opponent in [Opponent::Positional, Opponent::Toughest] {
                let tally =
                    simulate(&game, &strategy, starts, opponent, sampling, monitor).unwrap();
                assert_eq!(tally.won, tally.plays(), "seed {seed}");
            }
        }
    }
}

#[test]
fn the_papers_rounds_win_too() {
    for Case { seed, game, solution, .. } in cases(100, 3) {
        let strategy = Strategy::extracted(&game, &solution, Player::Con, Rounds::Paper);
        let starts = solution.decomposition(Player::Con).vertices();
        let proof = prove(&game, &strategy, starts, &Monitor::default()).unwrap();
        assert_eq!(proof.lost, [], "seed {seed}");
    }
}

#[test]
fn in_the_papers_example_a_round_follows_lambda_for_108_moves() {
    let game = &papers_example();
    let (solution, left) =
        (std::sync::Arc::new(solve(game, Solver::default())), game.find("left").unwrap());
    let cycle = |rounds| {
        let extracted =
            Player::BOTH.map(|player| Strategy::extracted(game, &solution, player, rounds));
        let playout =
            Playout::new(game, extracted, Setup::default(), left, &Monitor::default()).unwrap();
        let Continuation::Repeats(lasso) = playout.continuation() else {
            panic!("the play does not repeat")
        };
        lasso.verdict(game).mean.to_string()
    };
    assert_eq!(RoundLength::of(game), RoundLength::Moves(108));
    assert_eq!(cycle(Rounds::Paper), "-53/110");
    assert_eq!(cycle(Rounds::Debt), "-1/6");
    assert_eq!(
        positional_win(game, solution.decomposition(Player::Con), Objective::default(), left),
        PositionalWin::NeedsMemory
    );
}

#[test]
fn a_positional_strategy_is_said_to_exist_exactly_where_brute_force_finds_one() {
    let mut needing_memory = 0;
    for Case { seed, game, solution, .. } in cases(1200, 6) {
        let game = &game;
        for v in game.vertices() {
            let winner = solution.winner(v);
            let exists = oracle::wins_positionally(game, winner, v);
            let expected =
                if exists { PositionalWin::Positional } else { PositionalWin::NeedsMemory };
            assert_eq!(
                positional_win(game, solution.decomposition(winner), Objective::default(), v),
                expected,
                "seed {seed}"
            );
            needing_memory += usize::from(!exists);
            if let Some(found) = positional_strategy(game, &solution, winner) {
                let moves = moves_of(game, &found);
                assert!(!oracle::can_win(game, &moves, winner.opponent(), v), "seed {seed}");
            }
        }
    }
    assert!(needing_memory > 10, "{needing_memory}");
}

#[test]
fn against_a_winning_positional_strategy_dis_tries_the_highest_mean() {
    for Case { seed, game, solution, .. } in cases(1500, 6) {
        let Some(positional) = positional_strategy(&game, &solution, Player::Con) else { continue };
        let (moves, strategy) = (moves_of(&game, &positional), Strategy::from(positional));
        for &v in solution.decomposition(Player::Con).vertices() {
            let cycles = oracle::cycles(&game, &moves, v);
            let highest = cycles.iter().map(|cycle| Verdict::of_cycle(&game, cycle).mean).max();
            let best = best_try(&game, &strategy, strategy.start(v), &Monitor::default()).unwrap();
            assert_eq!(Some(best.lasso.verdict(&game).mean), highest, "seed {seed}");
        }
    }
}

#[test]
fn a_playout_is_a_play_that_its_lasso_foretells_and_an_extracted_winner_wins() {
    let (monitor, movers) =
        (&Monitor::default(), [Mover::Extracted, Mover::Hand, Mover::Random, Mover::Toughest]);
    for Case { seed, game, solution, mut random } in cases(400, 8) {
        let (game, random) = (&game, &mut random);
        let movers = [(); 2].map(|()| pick(random, movers.clone()).unwrap());
        let from = pick(random, game.vertices()).unwrap();
        let winner = solution.winner(from);
        let plays_well = matches!(movers[winner.index()], Mover::Extracted | Mover::Toughest);
        let extracted =
            Player::BOTH.map(|it| Strategy::extracted(game, &solution, it, Rounds::Debt));
        let playout = Playout::new(game, extracted, Setup { movers, seed }, from, monitor).unwrap();
        let kept = random.below(playout.length().min(9) + 1);
        let at = playout.position(kept).vertex;
        let edge = pick(random, game.edges(at)).filter(|_| game.owner(at) != winner);
        let mut fork = playout.fork(kept, edge, monitor).unwrap();
        assert_eq!(fork.moves()[..kept], playout.moves()[..kept]);
        fork.extend_to(3 * fork.length());
        for (number, made) in fork.moves().iter().enumerate() {
            assert_eq!(game.source(made.choice.edge), fork.position(number).vertex);
            assert_eq!(made.choice.origin == Origin::Hand, number == kept && edge.is_some());
            if let Continuation::Repeats(lasso) = fork.continuation() {
                assert_eq!(lasso.edge_at(number), made.choice.edge, "seed {seed}");
            }
        }
        if let (Continuation::Repeats(lasso), true) = (fork.continuation(), plays_well) {
            assert_eq!(lasso.verdict(game).winner(), winner, "seed {seed}");
        }
    }
}

#[test]
fn a_credit_runs_out_where_adding_up_the_moves_says() {
    for Case { seed, game, mut random, .. } in cases(800, 1) {
        let (game, random) = (&game, &mut random);
        let loops: Vec<Edge> = game.vertices().flat_map(|v| game.edges(v)).collect();
        let mut walk = |least| -> Vec<Edge> {
            (0..least + random.below(3)).map(|_| loops[random.below(loops.len())]).collect()
        };
        let (stem, legs) = (walk(0), [walk(1), walk(1)]);
        let cycle = legs.map(|edges| Leg { edges, times: 1 + random.below(4) as u128 }).into();
        let (lasso, credit) = (Lasso { stem, cycle }, random.between(0, 20));
        let mut sum = 0;
        let expected = (1..2000).find(|number| {
            sum += game.excess(lasso.edge_at(number - 1));
            sum > credit.into()
        });
        assert_eq!(
            lasso.credit_runs_out_at(game, credit.into()),
            expected.map(BigInt::from),
            "seed {seed}"
        );
    }
}
