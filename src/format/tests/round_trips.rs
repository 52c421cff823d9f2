//! What is written reads back, and what is converted keeps its winners.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::game::{Fraction, GameBuilder, Objective, Player, Priority, Vertex};
use crate::solve::{Solver, winners};

fn name() -> impl Strategy<Value = String> {
    let awkward = [
        "", "node", "expect", "parity", "-1", "007", "a->b", "a-", "#", "\\", "\\N", "&amp;", "“",
        "{", "=a", "NA", "1.0", "\"=a\"", "# a", "% a b", "from",
    ];
    prop_oneof![
        prop::sample::select(awkward.to_vec()).prop_map(String::from),
        "[0-9]{1,3}",
        "[ -~]{1,6}",
        "[a\\\\\"\n\r\t\0\u{1b}\u{7f}\u{85}\u{a0}\u{301}\u{2028}\u{202e}\u{feff}→−状🦀]{1,4}",
    ]
}

fn game(cost: impl Strategy<Value = i64>) -> impl Strategy<Value = Game> {
    let edges = prop::collection::vec((any::<prop::sample::Index>(), cost), 1..3);
    let vertices = prop::collection::btree_map(name(), (0..2_usize, 0..4_u32, edges), 1..6);
    (vertices, -3..4_i128, 1..4_i128).prop_map(|(vertices, a, b)| {
        let mut builder = GameBuilder::new();
        for (name, (owner, priority, edges)) in &vertices {
            let v = builder.vertex(name, Player::BOTH[*owner], Priority(*priority));
            for (target, cost) in edges {
                builder.edge(v, Vertex::at(target.index(vertices.len())), *cost);
            }
        }
        builder.build().unwrap().with_threshold(Fraction::new(a, b).unwrap()).unwrap()
    })
}

fn converted(file: &GameFile, format: Format) -> GameFile {
    let text = written(|out| write_game(out, file, format));
    assert!(is_safe_to_print(&text), "{text:?}");
    let back = read(text);
    assert_eq!(back.format, if format == Format::Tsv { Format::Csv } else { format });
    back
}

fn solved(game: &Game) -> Vec<Player> {
    winners(game, Objective::MeanPayoffParity, Solver::default())
}

/// Whether Even, who moves at Dis's vertices, wins with the rewards' convention. Odd has
/// positional strategies, and against one Even needs to reach a strongly connected set that has an
/// even top priority and a cycle whose mean is at least the threshold.
fn even_wins(game: &Game, from: Vertex) -> bool {
    let n = game.vertex_count();
    (0..1 << n).all(|choices: u32| {
        // The greatest reward of a walk within the priorities up to `top`, or a lower bound on it.
        let walks = |top: u32| {
            let mut best = vec![vec![None::<i128>; n]; n];
            for v in game.vertices().filter(|&v| game.priority(v).0 <= top) {
                let chosen = (choices >> v.0 & 1) as usize % game.edges(v).len();
                for (index, edge) in game.edges(v).enumerate() {
                    if game.owner(v) == Player::Dis || index == chosen {
                        let cell = &mut best[v.index()][game.target(edge).index()];
                        *cell = (*cell).max(Some(game.excess(edge)));
                    }
                }
            }
            for (k, i, j) in (0..n * n * n).map(|at| (at / n / n, at / n % n, at % n)) {
                best[i][j] = best[i][j].max(best[i][k].zip(best[k][j]).map(|(x, y)| x + y));
            }
            best
        };
        let all = walks(u32::MAX);
        game.vertices().filter(|&v| game.priority(v).0.is_multiple_of(2)).any(|v| {
            let (low, v) = (walks(game.priority(v).0), v.index());
            let pays = |u: usize| low[v][u].and(low[u][v]).is_some() && low[u][u] >= Some(0);
            all[from.index()][v].is_some() && (0..n).any(pays)
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_names_and_costs_read_back(game in game(prop_oneof![any::<i64>(), Just(i64::MIN), -1..2_i64])) {
        let file = GameFile::from_game("made", game);
        for format in [Format::Mppg, Format::Dot, Format::Json, Format::Csv, Format::Tsv] {
            let back = converted(&file, format).game;
            prop_assert!(losses(&file, format).unwrap().is_empty());
            prop_assert_eq!((one_line(&back), back.threshold()), (one_line(&file.game), file.game.threshold()));
        }
    }

    #[test]
    fn any_labels_read_back(label in name(), text in name(), cost in prop::option::of(-1..2)) {
        let edges = serde_json::json!([{"to": "a", "cost": cost, "label": text}, {"to": "a"}]);
        let vertex = serde_json::json!({"name": "a", "owner": 1, "priority": 2, "label": label, "edges": edges});
        let file = read(format!("{{\"vertices\": [{vertex}]}}"));
        for format in [Format::Dot, Format::Json, Format::Csv] {
            let back = converted(&file, format).game;
            prop_assert_eq!((one_line(&back), edge_labels(&back)), (one_line(&file.game), edge_labels(&file.game)));
            prop_assert!(format == Format::Csv || labels(&back) == labels(&file.game));
        }
    }

    #[test]
    fn pgsolver_keeps_the_winners_of_any_game(game in game(-3..4_i64)) {
        let back = converted(&GameFile::from_game("made", game.clone()), Format::Pg).game;
        prop_assert_eq!(solved(&back), solved(&game));
    }

    #[test]
    fn con_wins_the_turned_game_where_even_wins_the_rewards(game in game(-2..3_i64)) {
        let turned = from_rewards(&GameFile::from_game("made", game.clone())).unwrap().game;
        let con_wins: Vec<bool> = solved(&turned).iter().map(|&winner| winner == Player::Con).collect();
        prop_assert_eq!(con_wins, game.vertices().map(|v| even_wins(&game, v)).collect::<Vec<_>>());
    }
}

#[test]
fn a_file_reads_back_whole_or_its_losses_are_named() {
    let facts = |file: &GameFile| {
        let claims: Vec<_> = file.expectations.iter().map(|one| (one.vertex, one.claim)).collect();
        let game = &file.game;
        format!(
            "{:?}",
            (
                one_line(game),
                (labels(game), edge_labels(game)),
                game.threshold(),
                file.objective,
                file.start,
                file.kind,
                claims,
                &file.comment
            )
        )
    };
    for text in [
        "# Why.\n\n0 con 1 -> 0:1",
        "a con 1 -> a:1",
        "0 con 1 -> 0:1\nthreshold 1/2",
        "0 con 1 -> 0\nthreshold -2",
        "0 con -> 0:1",
        "0 con -> 0",
        "0 con 1 -> 0:-1\nobjective energy-parity",
        "0 con 1 -> 0:1\nexpect con 0\nexpect value -1/2 0\nexpect credit 3 0\nexpect credit none 0",
        "start 7;\n9 1 1 7;\n7 2 0 9;",
        "0 1 1 0 \"0\";",
        "from,to,owner,priority,label\n0,0,1,1,go\n0,0\n0,0,,,3",
        "0 1 1 0 \"a \"b\"\";",
    ] {
        let file = read(text);
        for &format in Format::WRITTEN {
            let is_whole = facts(&converted(&file, format)) == facts(&file);
            assert_eq!(losses(&file, format).unwrap().is_empty(), is_whole, "{format:?}: {text}");
        }
        assert!(losses(&file, Format::Json).unwrap().is_empty());
    }
}

#[test]
fn pgsolver_refuses_a_threshold_that_its_costs_cannot_take() {
    let file = read("a con 1 -> a:9223372036854775807\nthreshold 1/2");
    assert!(losses(&file, Format::Pg).unwrap_err().to_string().contains("64 bits"));
}

#[test]
fn rewards_become_costs_below_one_nth() {
    let turned = from_rewards(&read("a even 2 -> b:3\nb odd 1 -> a:-3\nexpect even a")).unwrap();
    let text = written(|out| write_game(out, &turned, Format::Mppg));
    assert_eq!(text, "a  con 3 -> b:-3\nb  dis 2 -> a:+3\n\nthreshold 1/2\nexpect con a\n");
    let least = read("a even 2 -> a:-9223372036854775808");
    assert_eq!(
        from_rewards(&least).unwrap_err(),
        crate::format::rewards::RewardsError::Unnegatable
    );
}

#[test]
fn a_stuck_owner_loses_at_any_threshold_for_any_objective_and_as_rewards() {
    for text in [
        "a con 1 ->\nb dis 2 ->\nc con 0 -> b",
        "a con ->\nb dis ->\nc con -> b:5",
        "a con 3 ->\nb dis 3 ->\nc con 4 -> b:-9",
    ] {
        for threshold in ["-7/2", "-1", "0", "9"].map(|text| text.parse().ok()) {
            let options =
                ReadOptions { dead_ends: DeadEnds::Lose, threshold, ..ReadOptions::default() };
            let file = read_with(text, options);
            for &objective in Objective::ALL {
                let found = winners(&file.game, objective, Solver::default());
                assert_eq!(
                    found,
                    [Player::Dis, Player::Con, Player::Con],
                    "{text} {threshold:?} {objective}"
                );
            }
            assert_eq!(
                solved(&from_rewards(&file).unwrap().game),
                [Player::Con, Player::Dis, Player::Dis]
            );
        }
    }
}
