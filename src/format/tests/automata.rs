//! HOA, against an oracle that lists the letters and judges the acceptance formula itself.

use super::*;
use crate::game::{Objective, Player, Vertex};
use crate::runtime::Random;
use crate::solve::{Solver, winners};

const REQUEST: &str = r#"HOA: v1 name: "Give when asked" States: 2 Start: 1
AP: 2 "ask" "give" controllable-AP: 1
acc-name: parity max even 3 Acceptance: 3 Inf(2) | (Fin(1) & Inf(0))
--BODY--
State: 0 "idle" [!0 | 1] 0 {2} [0 & !1] 1 {1}
State: 1 [1] 0 {2} [!1] 1 {1}
--END--"#;

/// Each vertex with its edges and their conditions.
fn listing(game: &Game) -> Vec<String> {
    let vertex = |v| {
        let edge = |e| {
            format!("{} if {}", game.name(game.target(e)), game.edge_label(e).unwrap_or("-".into()))
        };
        let edges: Vec<_> = game.edges(v).map(edge).collect();
        format!("{} {} {}: {}", game.name(v), game.owner(v), game.priority(v), edges.join(", "))
    };
    game.vertices().map(vertex).collect()
}

fn solved(game: &Game) -> Vec<Player> {
    winners(game, Objective::MeanPayoffParity, Solver::default())
}

#[test]
fn dis_picks_the_inputs_and_then_con_the_outputs() {
    let file = read(REQUEST);
    assert_eq!(
        listing(&file.game),
        [
            "0 Dis 2: 0[ask] if ask, 0[!ask] if !ask",
            "1 Dis 2: 1[true] if true",
            "0[ask] Con 2: 0{2} if give, 1 if !give",
            "0[!ask] Con 2: 0{2} if true",
            "1[true] Con 2: 0{2} if give, 1 if !give",
            "0{2} Dis 3: 0 if -",
        ]
    );
    assert_eq!((file.start, file.comment.as_str()), (file.game.find("1"), "Give when asked"));
    assert_eq!((file.game.label(Vertex(0)), file.line(Vertex(4))), (Some("idle"), Some(6)));
    assert_eq!(file.notes.len(), 1);
}

#[test]
fn aliases_comments_implicit_labels_and_other_spellings_give_the_same_game() {
    let same = listing(&read(REQUEST).game);
    for text in [
        REQUEST
            .replace(' ', " /* a ] /* nested */ */\n")
            .replace("/* a ] /* nested */ */\nwhen", ""),
        REQUEST
            .replace("States: 2", "Alias: @a 0 Alias: @owe @a&!1")
            .replace("0 & !1", "@owe")
            .replace("!0 | 1", "!@owe"),
        REQUEST.replace("[!0 | 1] 0 {2} [0 & !1] 1 {1}", "0 {2} 1 {1} 0 {2} 0 {2}"),
        REQUEST.replace("[!0 | 1] 0 {2}", "[f] 1 [!(0 | f)] 0 {0 2} [!!1 & t] 0 {2 1}"),
        REQUEST.replace(
            "v1",
            "v1.1 tool: \"x\" \"1\" properties: !complete spot.highlight.edges: 1 2",
        ),
        REQUEST.replace("Inf(2) | (Fin(1) & Inf(0))", "Inf(0) & Fin(1) | Inf(2)"),
        format!("REALIZABLE\n{REQUEST}"),
    ] {
        assert_eq!(listing(&read(&text).game), same, "{text}");
    }
}

#[test]
fn with_owners_the_automaton_is_the_arena() {
    let text = "HOA: v1 Start: 0 AP: 1 \"x > 1\" Acceptance: 1 Inf(0) spot.state-player: 0 1 0 \
                controllable-AP: --BODY-- State: 0 [0] 1 [!0] 2 State: [t] 1 {0} 0 1 --END--";
    assert_eq!(
        listing(&read(text).game),
        [
            r#"0 Dis 0: 1 if "x > 1", 2 if !"x > 1""#,
            "1 Con 1: 0 if true, 1 if true",
            "2 Dis 0: rejected if -",
            "rejected Dis 0: rejected if -",
        ]
    );
    let owner_loses = ReadOptions { dead_ends: DeadEnds::Lose, ..ReadOptions::default() };
    assert_eq!(solved(&read_with(text, owner_loses).game), [Player::Con; 3]);
}

#[test]
fn notes_tell_of_choices_missing_letters_and_a_wrong_name() {
    for (old, new, note) in [
        ("[!1] 1", "[t] 1", "nondeterministic: in state 1"),
        ("[1] 0 {2} [!1] 1", "[0] 1", "`rejected`"),
        ("max even", "min even", "does not fit"),
        ("Start: 1", "Start: 1 Start: 0", "of the 2 starts, 1"),
    ] {
        assert!(read(REQUEST.replace(old, new)).notes.join("\n").contains(note), "{new}");
    }
}

#[test]
fn each_mistake_in_an_automaton_is_one_error() {
    let acceptance = "acc-name: parity max even 3 Acceptance: 3 Inf(2) | (Fin(1) & Inf(0))";
    for (old, new, words) in [
        (
            acceptance,
            "acc-name: generalized-Buchi 3 Acceptance: 3 Inf(0)&Inf(1)&Inf(2)",
            &["`generalized-Buchi 3`", "autfilt"][..],
        ),
        (
            acceptance,
            "Acceptance: 4 Fin(0)&Inf(1) | Fin(2)&Inf(3)",
            &["`Fin(0)&Inf(1) | Fin(2)&Inf(3)`"],
        ),
        (acceptance, "", &["no `Acceptance:`"]),
        ("controllable-AP: 1", "", &["no game", "controllable-AP"]),
        ("controllable-AP: 1", "controllable-AP: 2", &["game:2", "no proposition 2"]),
        ("controllable-AP: 1", "spot-state-player: 1", &["2 states"]),
        ("States: 2", "spot-state-players: 0 1", &["did you mean `spot-state-player`"]),
        ("States: 2", "Alphabet: 2 \"a\" \"b\"", &["`Alphabet`"]),
        ("States: 2", "States: 2000000000", &["too short"]),
        ("States: 2", "States: 1", &["no state 1"]),
        ("Start: 1", "Start: 0&1", &["alternating"]),
        ("[1] 0", "[1] 0&1", &["game:6", "alternating"]),
        ("[1] 0", "[2] 0", &["game:6:11", "no proposition 2"]),
        ("[1] 0", "[give] 0", &["`[0 & !1]`"]),
        ("[1] 0", "[(1] 0", &["expected `)`"]),
        ("[1] 0", "[@g] 0", &["`@g`"]),
        ("[1] 0", "0", &["no label"]),
        ("[1] 0 {2}", "[1] 0 {3}", &["declares 3"]),
        ("State: 1", "State: 0", &["listed twice"]),
        ("AP: 2", "AP: 3", &["declares 3 and names 2"]),
        ("v1", "v2", &["version"]),
        ("--END--", "", &["cut short"]),
        ("--END--", "--ABORT--", &["gave up"]),
        ("--END--", "/* --END--", &["never ends"]),
        ("--END--", "--END-- HOA: v1", &["one game"]),
    ] {
        is_one_error(&REQUEST.replace(old, new), words);
    }
    let lowest = ReadOptions { min_parity: true, ..ReadOptions::default() };
    assert!(
        read_game("game", REQUEST.as_bytes(), &lowest)
            .unwrap_err()
            .summary()
            .contains("own winning")
    );
}

/// An automaton whose first `inputs` propositions are Dis's, with as many of Con's.
fn wide(inputs: usize, states: &str) -> String {
    let names: String = (0..2 * inputs).map(|i| format!(" \"p{i}\"")).collect();
    let outputs: String = (inputs..2 * inputs).map(|i| format!(" {i}")).collect();
    format!(
        "HOA: v1 AP: {}{names} controllable-AP:{outputs} Acceptance: 0 t --BODY-- {states} --END--",
        2 * inputs
    )
}

#[test]
fn hundreds_of_propositions_and_deep_nesting_are_no_harder_than_their_diagrams() {
    let every: Vec<String> = (0..1000).map(|i| i.to_string()).collect();
    let label = format!("{}{}{}", "(".repeat(50_000), every.join("|"), ")".repeat(50_000));
    let game = read(wide(500, &format!("State: 0 [{label}] 0 [!{label}] 1"))).game;
    assert_eq!((game.vertex_count(), solved(&game)[0]), (5, Player::Con));
    assert_eq!(edge_labels(&game)[0].as_ref().unwrap().matches('|').count(), 499);
}

#[test]
#[ignore = "runs into the limits, which takes seconds in a debug build"]
fn a_bad_order_is_tried_again_and_what_is_too_large_is_refused() {
    let copies: Vec<_> = (0..30).map(|i| format!("({i}&{0} | !{i}&!{0})", i + 30)).collect();
    let game = read(wide(30, &format!("State: 0 [{}] 0", copies.join("&")))).game;
    assert_eq!(solved(&game), [Player::Con; 2]);
    assert!(edge_labels(&game)[1].as_ref().unwrap().ends_with("| …"));
    let each: String = (0..30).map(|i| format!("[{i}&{}] {i} ", i + 30)).collect();
    is_one_error(&wide(30, &format!("State: 0 {each}")), &["limit of"]);
}

/// Whether a formula as we write it holds of a letter, where `pN` is bit `N`.
fn holds(formula: &str, letter: usize) -> bool {
    if let Some((shared, inner)) = formula.split_once(" & (") {
        return holds(shared, letter) && holds(inner.trim_end_matches(')'), letter);
    }
    let literal = |literal: &str| match literal.split_once('p') {
        Some((sign, bit)) => (letter >> bit.parse::<usize>().unwrap() & 1 == 1) == sign.is_empty(),
        None => literal == "true",
    };
    formula.split(" | ").any(|term| term.split(" & ").all(literal))
}

/// A random label over four propositions, and the set of its letters.
fn label(random: &mut Random, depth: usize) -> (String, u16) {
    if depth == 3 && random.below(2) == 0 {
        let mut literal = || {
            let (text, letters) = label(random, 0);
            if random.below(2) == 0 { (text, letters) } else { (format!("!{text}"), !letters) }
        };
        let [a, b, c, d, e] = [(); 5].map(|()| literal());
        return (format!("{}&{}&{} | {}&{}", a.0, b.0, c.0, d.0, e.0), a.1 & b.1 & c.1 | d.1 & e.1);
    } else if depth == 0 {
        let bit = random.below(4);
        return (bit.to_string(), [0xaaaa, 0xcccc, 0xf0f0, 0xff00][bit]);
    }
    let [(a, x), (b, y)] = [(); 2].map(|()| {
        let depth = random.below(depth);
        label(random, depth)
    });
    match random.below(4) {
        0 => (format!("({a}) & !({b})"), x & !y),
        1 => (format!("({a}) & ({b})"), x & y),
        2 => (format!("!({a}) | {b}"), !x | y),
        _ => (format!("{a} | {b}"), x | y),
    }
}

/// A transition: its letters, its target, and its acceptance sets as bits.
type Transition = (u16, usize, u8);
/// Given the sets seen infinitely often, and the sets that are missed infinitely often.
type Accepts = fn([bool; 3], [bool; 3]) -> bool;

const CONDITIONS: [(&str, Accepts); 10] = [
    ("t", |_, _| true),
    ("f", |_, _| false),
    ("Inf(0)", |inf, _| inf[0]),
    ("Fin(1)", |inf, _| !inf[1]),
    ("Inf(0) | (Fin(1) & Inf(2))", |inf, _| inf[0] || (!inf[1] && inf[2])),
    ("Fin(0) & (Inf(1) | Fin(2))", |inf, _| !inf[0] && (inf[1] || !inf[2])),
    ("Inf(2) | (Fin(1) & Inf(0))", |inf, _| inf[2] || (!inf[1] && inf[0])),
    ("Fin(2) & (Inf(1) | Fin(0))", |inf, _| !inf[2] && (inf[1] || !inf[0])),
    ("Fin(0) | Inf(1) | Inf(2)", |inf, _| !inf[0] || inf[1] || inf[2]),
    ("Fin(!0) & Inf(1) | Inf(!2)", |inf, missed| (!missed[0] && inf[1]) || missed[2]),
];

/// Whether Con wins from state 0. Dis needs no memory, so each of her choices of an input for each
/// state is tried. Against it, Con needs to reach a closed walk whose marks are accepted.
fn con_wins(states: &[Vec<Transition>], outputs: usize, accepts: Accepts) -> bool {
    let inputs: Vec<usize> = (0..16).filter(|letter| letter & outputs == 0).collect();
    (0..inputs.len().pow(states.len() as u32)).all(|strategy| {
        let walks = |from: usize| {
            let mut met = vec![(from, 0, 0)];
            for at in 0.. {
                let Some(&(k, seen, missed)) = met.get(at) else { break };
                let input = inputs[strategy / inputs.len().pow(k as u32) % inputs.len()];
                let fits = |letters: u16| {
                    (0..16).any(|it| it & !outputs == input && letters >> it & 1 == 1)
                };
                for &(_, to, sets) in states[k].iter().filter(|it| fits(it.0)) {
                    let next = (to, seen | sets, missed | !sets);
                    if !met.contains(&next) {
                        met.push(next);
                    }
                }
            }
            met
        };
        let bits = |sets: u8| [0, 1, 2].map(|set| sets >> set & 1 == 1);
        let pays = |k| {
            walks(k)[1..]
                .iter()
                .any(|&(to, seen, missed)| to == k && accepts(bits(seen), bits(missed)))
        };
        walks(0).iter().any(|&(k, ..)| pays(k))
    })
}

#[test]
fn the_winner_and_the_conditions_are_those_that_listing_the_letters_gives() {
    let mut won = 0;
    for seed in 0..300 {
        let random = &mut Random::new(seed);
        let (n, outputs) = (1 + random.below(3), [0b1100, 0b0101, 0b1110, 0b0011][random.below(4)]);
        let (formula, accepts) = CONDITIONS[seed as usize % CONDITIONS.len()];
        let list = |bits: usize| {
            (0..4).filter(|i| bits >> i & 1 == 1).map(|i| format!(" {i}")).collect::<String>()
        };
        let mut text = format!(
            "HOA: v1 AP: 4 \"p0\" \"p1\" \"p2\" \"p3\" controllable-AP:{} Acceptance: 3 {formula} --BODY--",
            list(outputs)
        );
        let mut states = vec![Vec::new(); n];
        for (k, transitions) in states.iter_mut().enumerate() {
            let of_state = random.below(8) & random.below(8) & random.below(8);
            text += &format!("\nState: {k} {{{}}}", list(of_state));
            for _ in 0..random.below(5) {
                let ((label, letters), to, own) =
                    (label(random, 3), random.below(n), random.below(8) & random.below(8));
                text += &format!(" [{label}] {to} {{{}}}", list(own));
                transitions.push((letters, to, (own | of_state) as u8));
            }
        }
        let game = read(format!("{text} --END--")).game;
        let expected = con_wins(&states, outputs, accepts);
        assert_eq!(solved(&game)[0] == Player::Con, expected, "{text}");
        won += usize::from(expected);

        for (k, letter) in (0..n).flat_map(|k| (0..16).map(move |letter| (k, letter))) {
            let taken = |v| {
                let fits = |&edge: &_| game.edge_label(edge).is_some_and(|it| holds(&it, letter));
                game.edges(v).filter(fits).map(|edge| game.target(edge)).collect::<Vec<_>>()
            };
            let [turn] = taken(Vertex::at(k))[..] else { panic!("{letter} in {k}: {text}") };
            let state = |v: &Vertex| game.name(*v).raw()[..1].parse::<usize>().unwrap();
            let reached: std::collections::BTreeSet<_> = taken(turn).iter().map(state).collect();
            let meant = states[k].iter().filter(|it| it.0 >> letter & 1 == 1).map(|it| it.1);
            assert_eq!(reached, meant.collect(), "{letter} in {k}: {text}");
        }
    }
    assert!((60..240).contains(&won), "{won}");
}
