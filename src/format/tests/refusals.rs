//! Each refusal names the place, the cause and the cure.

use super::*;

#[test]
fn all_the_errors_of_a_file_come_in_one_pass_and_none_follows_from_another() {
    insta::assert_snapshot!(refusal(
        "start con 1 -> middle:0.5, 状態:1, strat\n\
         middle\tcno 0 -> start:+1\n\
         状態 dis 0 start\n\
         start dis 2 -> lonely\n\
         lonely dis 0 ->\n\
         treshold 1/2\n"
    ));
}

#[test]
fn each_slip_gets_its_own_cure() {
    for (text, words) in [
        ("", &["game", "no vertices"][..]),
        ("a con 1 -> a:9223372036854775808", &["game:1:14", "cost", "64 bits"]),
        ("a con 1 -> a:1/2", &["`1/2`", "common denominator"]),
        ("a con 1 -> a -1", &["`-1`", "colon"]),
        ("a con 1 -> a:", &["expected a cost"]),
        ("a con 1 -> a;", &["`;`", "remove it"]),
        ("a con 1 -> a -> a", &["game:1:14"]),
        ("a 2 con -> a", &["owner comes before"]),
        ("low power con 1 -> low", &["quotes"]),
        ("a con 2147483648 -> a", &["limit of 2147483647"]),
        ("a con 1 -> b\nb con -> a", &["`b` has no priority"]),
        ("\"a con 1 -> a", &["no closing quote"]),
        ("\"a\\q\" con 1 -> a", &["backslash"]),
        ("// note\na con 1 -> a", &["comment starts with `#`"]),
        ("café con 1 -> cafe\u{301}", &["did you mean `café`", "\\u{301}"]),
        ("a con 1 -> a\nthreshold 0.5x", &["`0.5x`", "-3/4"]),
        ("a con 1 -> a\nthreshold 1\nthreshold 2", &["game:3", "first given here"]),
        ("a con 1 -> a:9223372036854775807\nthreshold 1/99999999999", &["game:2", "2^94"]),
        ("a con 1 -> a\nobjective energy", &["energy-parity"]),
        ("a con 1 -> a\nexpect con", &["expect con NAMES"]),
        ("a con 1 -> a\nexpect credit -1 a", &["`-1` is not a credit"]),
        ("idle con 1 -> idle\nexpect con idel", &["game:2:12", "did you mean `idle`"]),
        ("parity 1;\n0 -4 1 0;", &["game:2:3", "`-4`", "pg-weights"]),
        ("0 1 2 0;", &["`2` is not a player"]),
        ("0 1 1 0, 4000000000000;", &["game:1:10", "no vertex `4000000000000`"]),
        ("0 1 1 99999999999999999999;", &["too large"]),
        ("0 1 1 0 0;", &["commas"]),
        ("0 1 1 0;\n0 1 1 0;", &["defined twice", "first defined here"]),
        ("0 1 1 0 \"open;", &["no closing quote"]),
        ("start 3;\n0 1 1 0;", &["game:1:7"]),
        ("0 1 1 0;\nparity 1;", &["one game"]),
        ("0 1 1\n1 1 1 0", &["dead end", "--dead-ends"]),
        ("paritysol 1;\n0 1;", &["this is a solution"]),
        ("```\na con 1 -> a\n```", &["fence"]),
        ("// mine\n{\"vertices\": []}", &["JSON has no comments"]),
        ("graph { a -- b }", &["undirected"]),
        ("digraph { a -> a }", &["no `player`"]),
        ("digraph { idle [player=0] idle -> idel }", &["did you mean `idle`"]),
        ("digraph { a [player=0, priorty=1] a -> a }", &["did you mean `priority`"]),
        ("digraph { a [player=0] a -> a [cost=1.5] }", &["`1.5`"]),
        ("digraph { threshold=1/2 }", &["quotes"]),
        ("digraph { a [player=0] a -> a", &["cut short"]),
        ("digraph { a -> node }", &["keyword"]),
        (
            "{\"vertices\": [{\"name\": \"a\", \"owner\": 0, \"edges\": [{\"to\": \"a\", \"cots\": 1}]}]}",
            &["game:1:63", "did you mean `cost`"],
        ),
        (
            "{\"vertices\": [\n{\"name\": \"a\", \"owner\": 0, \"edges\": [{\"to\": \"a\", \"cost\": 1e99}]}]}",
            &["game:2", "`1e99`"],
        ),
        ("{\"format\": \"mpplift-solution\"}", &["not `mpplift-game`"]),
        ("{\"format\": \"mpplift-game\", \"version\": 2}", &["version 2"]),
        ("{\"vertices\": [", &["cut short"]),
    ] {
        let message = refusal(text);
        assert!(words.iter().all(|word| message.contains(word)), "{text}\n{message}");
    }
}

#[test]
fn a_report_is_short_and_safe_whatever_the_file_holds() {
    let message = refusal("a\u{1b}[2J\u{202e} con 1 -> \u{7}b\n");
    assert!(is_safe_to_print(&message) && message.contains(r"\u{7}b"), "{message}");
    let long = "x".repeat(100_000);
    let cut = refusal(format!("{long} con 1 -> {long}y {long}"));
    assert!(cut.len() < 1000 && cut.contains("game:1:100011"), "{cut}");
    let many = refusal("a b c\n".repeat(1000));
    assert_eq!((many.matches("-->").count(), many.contains("more errors")), (20, true));
}

#[test]
fn nesting_and_groups_are_refused_at_their_limits() {
    let nested = |depth| {
        format!("digraph {{ a [player=0] {}a -> a{} }}", "{".repeat(depth), "}".repeat(depth))
    };
    assert_eq!(read(nested(100)).game.edge_count(), 1);
    assert!(refusal(nested(100_000)).contains("limit of 100"));
    let group: String = (0..2000).map(|index| format!("v{index} ")).collect();
    assert!(
        refusal(format!("digraph {{ {{{group}}} -> {{{group}}} }}")).contains("limit of 2000000")
    );
    assert!(refusal(format!("{{\"vertices\": {}", "[".repeat(100_000))).contains("cut short"));
}

#[test]
fn a_diagnostic_knows_the_line_of_its_first_error() {
    let error =
        read_game("g", b"a con 1 -> a\n\nb con 1 -> zzz\nb", &ReadOptions::default()).unwrap_err();
    assert_eq!((error.line(), error.summary()), (Some(3), "g:3: the game has no vertex `zzz`"));
}

#[test]
fn a_missing_file_is_refused_with_the_nearest_name() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("memory.mppg"), MEMORY).unwrap();
    for slip in ["memroy.mppg", "memory"] {
        let message = Source::open(&folder.path().join(slip)).unwrap_err().to_string();
        assert!(message.contains("no such file") && message.contains("memory.mppg`?"), "{message}");
        assert_eq!(message.lines().count(), 2, "{message}");
    }
}

#[test]
fn a_cost_or_a_comment_out_of_place_is_one_error_and_is_not_taken_for_a_vertex() {
    for (text, cure) in [
        ("a con 1 -> a 1", "follows a colon"),
        ("a con 1 -> a(1)", "follows a colon"),
        ("a con 1 -> a[-2]", "follows a colon"),
        ("a con 1 -> a:1,000", "no commas"),
        ("a con 1 -> a:1 // go on", "starts with `#`"),
        ("a con 1 -> a : - 2", "such as -3"),
        ("q(1) con 1 -> q(2)", "did you mean `q(1)`"),
        ("a con 1 -> a\nexpect con 1234", "a line of its own"),
    ] {
        let message = refusal(text);
        assert!(message.contains(cure) && message.matches("-->").count() == 1, "{message}");
    }
}

#[test]
fn a_space_of_no_width_inside_a_name_is_shown_and_a_decimal_comma_is_named() {
    let game = "a con 1 -> a\nb con 1 -> b\nab con 1 -> a\u{200b}b\n";
    is_one_error(game, &["`ab`", "U+200B"]);
    is_one_error("a con 1 -> a:1\nthreshold 1,6\n", &["`1.6`"]);
}
