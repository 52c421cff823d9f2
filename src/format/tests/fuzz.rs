//! Seeded mutation fuzzing of every reader. `MPPLIFT_FUZZ_ROUNDS` makes it run for longer.

use super::certificates::{MIXED, solution_json};
use super::*;
use crate::decomposition::check_solution;
use crate::measure::{Budget, check_measure};
use crate::runtime::Random;
use crate::solve::least_measure;

const GAMES: &[&str] = &[
    "HOA: v1 /* c */ States: 2 Start: 1 AP: 2 \"a\" \"b\\\"\" Alias: @x !0|1 controllable-AP: 1 \
     acc-name: Buchi Acceptance: 2 Inf(0) | Fin(!1) --BODY-- State: 0 \"s\" {0} [@x & (t)] 1 {1} [0] 0 \
     State: 1 0 1 {0} 1 0 --END--",
    "HOA: v1.1 AP: 1 \"a\" spot-state-player: 0 1 1 Acceptance: 1 Fin(0) --BODY-- State: [0] 0 1 2 {0} \
     State: 1 [!0] 0 --END--",
    "A title\nfrom;to;Cost (x);owner;priority;label\n\"a;\"\"\";b;1.0;con;1;\"\"\"=x\"\"\"\nb;b;;0;2\n;;;\nb;\"a;\"\"\"\nthe end",
    "digraph { s [shape=point] s -> a; a [shape=box, label=\"x: 1\"] b [shape=diamond, label=<2>] \
     a -> b [label=\"-3\", dir=both] b -> b [xlabel=\"w=1\", tooltip=\"\\n\"] }",
    "# c\n\"a\\u{1b}\" con 1 → b:−1 b\nb odd 0 -> b, \"a\\u{1b}\":+2\nthreshold -1 / 2\n\
     objective energy-parity\nexpect con b\nexpect credit 3 b\nexpect value inf b\n",
    "parity 3;\nstart 9;\n9 2 0 1:-4,\n 9 \"x; \\\"y\\\"\"; % c\n1 3 1 9,4000000000000\n4000000000000 0 0;",
    "/* c */ strict digraph g { threshold=\"1/2\" node [player=1, weight=2]; a:n -> { b subgraph s { c } } \
     -> a [cost=-1, key=k] \"d\" + \"e\" [label=<<b>x</b>>, player=0] de, a -> de }",
    r#"{"format": "mpplift-game", "version": 1, "start": "a", "threshold": "1/2", "vertices": [{"name": "a",
     "label": "\u00e9", "owner": "con", "priority": 1, "edges": [{"to": "a", "cost": -1}]}],
     "expect": [{"vertex": "a", "credit": null}]}"#,
];

const PIECES: [&str; 40] = [
    "\n",
    "\r",
    " ",
    "\t",
    "\"",
    "\\",
    "#",
    "%",
    ";",
    ",",
    ":",
    "-",
    "->",
    "→",
    "−",
    "“",
    "{",
    "}",
    "[",
    "]",
    "<",
    ">",
    "/",
    "=",
    "+",
    "0",
    "1",
    "é",
    "状",
    "\u{1b}",
    "\u{301}",
    "\u{2028}",
    "\u{feff}",
    "null",
    "inf",
    "2147483647",
    "4294967295",
    "9223372036854775807",
    "-9223372036854775808",
    "170141183460469231731687303715884105727",
];

fn rounds() -> u64 {
    std::env::var("MPPLIFT_FUZZ_ROUNDS").map_or(1600, |rounds| rounds.parse().unwrap())
}

fn pick<'a, T>(random: &mut Random, items: &'a [T]) -> &'a T {
    &items[random.below(items.len())]
}

fn mutated(random: &mut Random, seed: &str) -> Vec<u8> {
    let mut bytes = seed.as_bytes().to_vec();
    for _ in 0..=random.below(3) {
        let start = random.below(bytes.len() + 1);
        let end = bytes.len().min(start + random.below(2) * random.below(8));
        let piece = match random.below(20) {
            0 => vec![random.below(256) as u8],
            1 => {
                bytes.truncate(end);
                continue;
            }
            2..6 => Vec::new(),
            6..9 => seed.bytes().skip(random.below(seed.len())).take(random.below(30)).collect(),
            _ => pick(random, &PIECES).as_bytes().to_vec(),
        };
        bytes.splice(start..end, piece);
    }
    bytes
}

fn assert_helpful(diagnostic: &Diagnostic, bytes: &[u8]) {
    let (message, input) = (diagnostic.to_string(), String::from_utf8_lossy(bytes));
    let each_has_a_cure =
        message.matches("help: ").count() >= message.matches("--> fuzz").count().max(1);
    let is_sound = is_safe_to_print(&message) && message.contains("fuzz") && each_has_a_cure;
    assert!(
        is_sound && !message.lines().any(|line| line.trim() == "= help:"),
        "{input:?}\n{message}"
    );
}

#[test]
fn any_bytes_give_a_game_that_reads_back_or_a_helpful_refusal() {
    let mut accepted = 0;
    for round in 0..rounds() {
        let random = &mut Random::new(round);
        let bytes = mutated(random, GAMES[round as usize % GAMES.len()]);
        let options = ReadOptions {
            format: (random.below(8) == 0).then(|| *pick(random, Format::ALL)),
            threshold: None,
            min_parity: random.below(2) == 0,
            dead_ends: *pick(random, DeadEnds::ALL),
            from_rewards: random.below(4) == 0,
        };
        match read_game("fuzz", &bytes, &options) {
            Err(diagnostic) => assert_helpful(&diagnostic, &bytes),
            Ok(file) => {
                accepted += 1;
                let format = *pick(random, &[Format::Mppg, Format::Dot, Format::Json, Format::Csv]);
                let back = read(written(|out| write_game(out, &file, format)));
                assert_eq!(one_line(&back.game), one_line(&file.game), "round {round}");
                if format != Format::Mppg {
                    assert_eq!(edge_labels(&back.game), edge_labels(&file.game), "round {round}");
                }
            }
        }
    }
    assert!(accepted > rounds() / 20);
}

#[test]
fn any_bytes_give_a_certificate_that_proves_nothing_false_or_a_helpful_refusal() {
    let game = read(MIXED).game;
    let (budget, truth) =
        (Budget::paper(&game), crate::solve::solve(&game, crate::solve::Solver::default()));
    let measure = least_measure(&game, budget);
    let seeds = [
        solution_json(&game),
        written(|out| write_measure_json(out, &game, budget, &measure)),
        written(|out| write_measure_text(out, &game, &measure)),
        written(|out| write_paritysol(out, &game, truth.winners(), |v| game.edges(v).next())),
        "Player 0 wins from nodes:\n {0, 2}\nwith strategy\n [0->1,2->_]\nPlayer 1 wins from nodes: {}".to_owned(),
        "middle -> right:+2 # mine\n7 → 7\n".to_owned(),
        "player con\nstart middle, 7 as a\na: middle -> right then b\nb: middle -> left then a\n7 -> 7".to_owned(),
        r#"{"player": "con", "start": [{"vertex": "middle", "memory": 0}], "rules": [
            {"memory": 0, "from": "middle", "to": "right", "cost": 2, "next": 1},
            {"memory": 1, "from": "middle", "to": "left", "next": 0}]}"#.to_owned(),
    ];
    for round in 0..rounds() {
        let bytes = mutated(&mut Random::new(round), &seeds[round as usize % seeds.len()]);
        let Ok(source) = Source::from_bytes("fuzz", bytes.clone()) else { continue };
        if let Err(diagnostic) = read_strategy(&source, &game) {
            assert_helpful(&diagnostic, &bytes);
        }
        match read_certificate(&source, &game) {
            Err(Refusal::Unreadable(why) | Refusal::Wrong(why)) => assert_helpful(&why, &bytes),
            Ok(Certificate::Solution(solution)) if check_solution(&game, &solution).is_ok() => {
                assert_eq!(solution.winners(), truth.winners());
            }
            Ok(Certificate::Measure(given)) if check_measure(&game, &given).is_ok() => {
                assert!(game.vertices().all(|v| given[v].is_top() || !measure[v].is_top()));
            }
            Ok(_) => {}
        }
    }
}
