//! The many ways to write one game.

use super::*;
use crate::game::{Fraction, Objective, Player, Value};

#[track_caller]
fn reads_as(text: &str, expected: &str) {
    assert_eq!(one_line(&read(text).game), expected, "{text}");
}

#[test]
fn mppg_is_loose_about_case_commas_and_spaces() {
    reads_as(
        "\n a  CON 1->b\n\tb Odd 0 -> a: +1  c : -1  # choice\nc 0 0 -> b,",
        "a Con 1 b:0; b Con 0 a:1 c:-1; c Dis 0 b:0",
    );
}

#[test]
fn any_word_can_name_a_vertex() {
    for name in [
        "threshold",
        "expect",
        "parity",
        "paritysol",
        "digraph",
        "0",
        "s'",
        "low-power",
        "状態",
        "{a}",
        "BZh9",
    ] {
        reads_as(&format!("{name} con 1 -> {name}:2"), &format!("{name} Con 1 {name}:2"));
    }
    reads_as(r#""a -> \"b\" #" dis 2 -> “a -> \"b\" #”"#, r#"a -> "b" # Dis 2 a -> "b" #:-1"#);
}

#[test]
fn the_kind_of_game_follows_from_what_is_left_out() {
    for (text, kind, expected) in [
        ("a con 2 -> a, a:3", GameKind::MeanPayoffParity, "a Con 2 a:0 a:3"),
        ("a con 2 -> a", GameKind::Parity, "a Con 2 a:-1"),
        ("a con -> a:3", GameKind::MeanPayoff, "a Con 1 a:3"),
        ("a con -> a", GameKind::Bare, "a Con 1 a:-1"),
        ("0 2 1 0,0:3;", GameKind::MeanPayoffParity, "0 Con 2 0:0 0:3"),
        ("digraph { a [player=1, weight=3] a -> a }", GameKind::MeanPayoff, "a Con 1 a:3"),
        (
            r#"{"vertices": [{"name": "a", "owner": 1, "priority": 2, "edges": [{"to": "a"}]}]}"#,
            GameKind::Parity,
            "a Con 2 a:-1",
        ),
    ] {
        let file = read(text);
        assert_eq!((file.kind, one_line(&file.game).as_str()), (kind, expected));
        assert_eq!(file.notes.is_empty(), kind == GameKind::MeanPayoffParity);
    }
}

#[test]
fn keyword_lines_keep_their_line_numbers() {
    let text = "# One.\n#\n# Two.\n\nEXPECT con b, a\na con 1 -> b:0\nb dis 0 -> a:1\nThreshold −3 / 4\n\
                objective Energy-Parity\nexpect credit 3 a\nexpect credit none b\nexpect value inf a";
    let file = read(text);
    assert_eq!(file.comment, "One.\n\nTwo.");
    assert_eq!(
        (file.game.threshold(), file.objective),
        (Fraction::new(-3, 4).unwrap(), Objective::EnergyParity)
    );
    assert_eq!(file.game.vertices().map(|v| file.line(v)).collect::<Vec<_>>(), [Some(6), Some(7)]);
    let claims: Vec<_> =
        file.expectations.iter().map(|e| (e.vertex.index(), e.claim, e.line)).collect();
    let con = Claim::Winner(Player::Con);
    assert_eq!(
        claims,
        [
            (1, con, 5),
            (0, con, 5),
            (0, Claim::Credit(Some(3)), 10),
            (1, Claim::Credit(None), 11),
            (0, Claim::Value(Value::Infinite), 12)
        ]
    );
    let threshold = Some(Fraction::from(7));
    assert_eq!(
        read_with(text, ReadOptions { threshold, ..ReadOptions::default() }).game.threshold(),
        7.into()
    );
}

#[test]
fn pgsolver_is_read_in_every_public_dialect() {
    for text in [
        "parity 1;\n0 2 0 1,0;\n1 3 1 0;\n",
        "parity 4000000000000;\nstart 1;\n0 2 0 1,0;\n1 3 1 0;",
        "parity 0\n0 2 0 1,0\n1 3 1 0",
        "% one\n0 2 0 1 , 0 ; # two\n\n1\t3\t1\t0 % three",
        "PARITY 2; 0 2 0 1,0 \"a\"; 1 3 1 0 \"b\";",
        "0 2 0 1,\n  0;\n1 3 1 0,;\n",
        "0 2 0 1,0,\n1 3 1 0,\n",
        "0 2 0 1,0,\n1 3 1 0\n;",
        "0 2 0\n  1,0;\n1 3 1\n0\n\"b\"\n;",
        "0 2 0 1,0 \"say \"a -> b\"\";\n1 3 1 0;",
        "0 2 0 1,0 % a -> b\n1 3 1 0",
        "parity 1; % a -> b\n0 2 0 1,0;1 3 1 0",
        "00 2 0 01,0;\n1 3 1 0;",
    ] {
        reads_as(text, "0 Dis 2 1:-1 0:-1; 1 Con 3 0:-1");
    }
}

#[test]
fn each_vertex_knows_its_line_however_the_lines_are_filled() {
    for (text, lines) in [
        ("parity 2;\n0 0 0 0;\n1 0 0 0;\n2 0 0 0;", [2, 3, 4]),
        ("0 0 0 0; 1 0 0 0;\n\n2 0 0 0;", [1, 1, 3]),
        ("0 0 0 0;\n\n1 0 0 0;\n2 0 0 0;", [1, 3, 4]),
    ] {
        let file = read(text);
        assert_eq!(file.game.vertices().filter_map(|v| file.line(v)).collect::<Vec<_>>(), lines);
    }
}

#[test]
fn pgsolver_ids_may_be_huge_and_in_any_order() {
    reads_as("1 0 0 0; 0 1 1 1;", "1 Dis 0 0:-1; 0 Con 1 1:-1");
    reads_as(
        "4000000000000 0 0 4294967295:-9223372036854775808,7;\n7 1 1 4000000000000;4294967295 0 0 7;",
        "4000000000000 Dis 0 4294967295:-9223372036854775808 7:0; 7 Con 1 4000000000000:0; 4294967295 Dis 0 7:0",
    );
}

#[test]
fn a_label_may_hold_commas_semicolons_and_quotes() {
    for (given, label) in [
        (r#""X(a, b); y";"#, "X(a, b); y"),
        (r#""say "hi"; ok";"#, r#"say "hi"; ok"#),
        (r#""say \"hi\";";"#, r#"say "hi";"#),
        (r#""C:\";"#, r"C:\"),
        (r#""a # b"; # the "trap""#, "a # b"),
        (r#""a";;"#, "a"),
    ] {
        let game = read(format!("0 0 0 1;\n1 0 0 0 {given}\n2 0 0 0;")).game;
        assert_eq!(labels(&game), [None, Some(label), None]);
    }
}

#[test]
fn dot_has_defaults_chains_groups_and_scopes() {
    reads_as(
        "/* by hand */ DiGraph g { node [player=1, priority=0]; edge [cost=5]
         a [priority=1]; a -> b:n -> \"c\" [cost=\"-1\"]
         subgraph s { node [player=0] edge [cost=\"\"] d -> d } e
         c -> { a; subgraph { d } }  // both
         subgraph s { \"f\" + \"g\" } -> <e> [weight=9] e -> a }",
        "a Con 1 b:-1; b Con 0 c:-1; c Con 0 a:5 d:5; d Dis 0 d:0 e:5; e Con 0 a:5; fg Dis 0 e:5",
    );
}

#[test]
fn a_strict_graph_and_a_key_merge_parallel_edges() {
    let body = "{ a [player=0] a -> a [cost=1, key=k] a -> a [cost=2] a -> a [cost=3, key=k] }";
    reads_as(&format!("strict digraph {body}"), "a Dis 1 a:3");
    reads_as(&format!("digraph {body}"), "a Dis 1 a:3 a:2");
}

#[test]
fn a_dot_vertex_is_at_the_line_that_describes_it() {
    let file = read(
        "digraph {\nthreshold=\"1/2\"\na -> b -> a\nb [player=0, label=\"B\"]\na [name=a, player=1]\n}",
    );
    assert_eq!(file.game.vertices().map(|v| file.line(v)).collect::<Vec<_>>(), [Some(5), Some(4)]);
    assert_eq!(
        (labels(&file.game), file.game.threshold().to_string()),
        (vec![None, Some("B")], "1/2".into())
    );
}

#[test]
fn min_parity_reverses_the_order_and_keeps_the_parity() {
    let options = ReadOptions { min_parity: true, ..ReadOptions::default() };
    let file = read_with("0 0 0 1; 1 3 1 0;", options);
    assert_eq!(one_line(&file.game), "0 Dis 4 1:-1; 1 Con 1 0:-1");
    assert!(file.notes.iter().any(|note| note.ends_with("as 4 - p")), "{:?}", file.notes);
}

#[test]
fn a_loop_at_a_dead_end_costs_the_weight_or_as_a_missing_cost() {
    let options = ReadOptions { dead_ends: DeadEnds::Loop, ..ReadOptions::default() };
    let weighted = ReadOptions { format: Some(Format::PgWeights), ..options };
    for (text, options, expected) in [
        ("0 -4 1 1; 1 7 0;", weighted, "0 Con 1 1:-4; 1 Dis 1 1:7"),
        ("digraph { a [player=0, weight=-2] }", options, "a Dis 1 a:-2"),
        ("a con 2 ->\nb dis 1 -> a:3", options, "a Con 2 a:0; b Dis 1 a:3"),
        ("0 2 1 \"stuck\"\n1 1 0 0", options, "0 Con 2 0:-1; 1 Dis 1 0:-1"),
    ] {
        assert_eq!(one_line(&read_with(text, options).game), expected);
    }
}

#[test]
fn a_label_ends_before_a_start_statement_on_its_line() {
    let game = read("0 1 0 0 \"a\"; start 0; 1 2 0 1 \"b\";").game;
    assert_eq!(game.vertices().map(|v| game.label(v)).collect::<Vec<_>>(), [Some("a"), Some("b")]);
}
