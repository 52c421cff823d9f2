//! Files with something around the game, files that were damaged, and files of other kinds.

use super::*;
use crate::game::Player;

const ONE_LOOP: [&str; 6] = [
    "0 con 1 -> 0:2",
    "parity 0;\n0 1 1 0:2;",
    "0 1 1 0:2;",
    "digraph { 0 [player=1, priority=1] 0 -> 0 [cost=2] }",
    r#"{"vertices": [{"name": 0, "owner": 1, "priority": 1, "edges": [{"to": 0, "cost": 2}]}]}"#,
    "from,to,cost,owner,priority\n0,0,2,con,1",
];

#[test]
fn a_title_above_any_format_is_passed_over_with_a_note() {
    for title in [
        "My game",
        "Game 1",
        "Parity game, from the 2nd lecture",
        "Graph of the odd model\n======\n\nby Zoë",
        "Expected costs: a threshold game",
        "Why Con wins: a story",
        "Exercise 1 (2 points)",
        "3 vertices",
    ] {
        for text in ONE_LOOP {
            let file = read(format!("{title}\n{text}"));
            assert_eq!(one_line(&file.game), "0 Con 1 0:2", "{title}\n{text}");
            let first = title.lines().next().unwrap();
            assert!(file.notes[0].contains(first) && file.comment.starts_with(first));
            assert!(file.line(file.game.vertex(0).unwrap()) > Some(title.lines().count()));
        }
    }
    assert_eq!(read("ask -> give;\nparity 0;\n0 1 1 0;").comment, "ask -> give");
}

#[test]
fn a_mistyped_first_statement_is_no_title() {
    for first in [
        "treshold 1/2",
        "threshold",
        "objectve energy-parity",
        "expct con a",
        "b con 1 a",
        "b -> a",
        "b con a:1",
    ] {
        assert!(refusal(format!("{first}\na con 1 -> a:1")).contains("game:1"), "{first}");
    }
    for first in ["1 1 x 0", "1 x 1 0;", "praity 1;"] {
        assert!(refusal(format!("{first}\n0 1 1 0;")).contains("game:1"), "{first}");
    }
}

#[test]
fn full_width_punctuation_is_read_unless_it_is_part_of_a_name() {
    for text in ONE_LOOP {
        let widen = |c: char| match ",:;=[]{}->2".contains(c) {
            true => char::from_u32(u32::from(c) + 0xfee0).unwrap(),
            false => c,
        };
        let wide: String = text.chars().map(widen).collect();
        assert_eq!(one_line(&read(&wide).game), "0 Con 1 0:2", "{wide}");
    }
    assert_eq!(one_line(&read("a：b con 1 -> a：b").game), "a：b Con 1 a：b:-1");
    let mixed = read("状態１ con 1 -> \"a，b\"：３\n\"a，b\" dis 0 -> 状態１");
    assert_eq!(one_line(&mixed.game), "状態１ Con 1 a，b:3; a，b Dis 0 状態１:0");
    is_one_error("a con 1 -> a：3， b：1", &["no vertex `b`"]);
}

#[test]
fn a_pgsolver_statement_may_break_between_any_two_tokens() {
    let tokens = "parity 1 ; start 1 ; 0 2 0 1 : -4 , 0 : 5 \"a\" ; 1 3 1 0 , 1 ;".split(' ');
    let tokens: Vec<&str> = tokens.collect();
    let one_break = |at| format!("{}\n{}", tokens[..at].join(" "), tokens[at..].join(" "));
    for text in (0..tokens.len()).map(one_break).chain([tokens.join("\n"), tokens.join(" % c\n\n")])
    {
        let file = read(&text);
        assert_eq!(one_line(&file.game), "0 Dis 2 1:-4 0:5; 1 Con 3 0:0 1:0", "{text}");
        assert_eq!((labels(&file.game), file.start), (vec![Some("a"), None], file.game.vertex(1)));
    }
}

#[test]
fn a_pgsolver_label_swallows_no_vertex() {
    for (given, label) in [
        (r#""C:\";"#, r"C:\"),
        (r#""C:\\";"#, r"C:\\"),
        (r#""\"a\" \";"#, r#""a" \"#),
        (r#""\"a\"; 1 2";"#, r#""a"; 1 2"#),
        ("\"two\nlines\";", "two\nlines"),
    ] {
        assert_eq!(
            labels(&read(format!("0 1 0 0 {given} 1 2 1 1 \"b\";")).game),
            [Some(label), Some("b")]
        );
    }
    is_one_error("0 1 0 0 \"open\n1 2 1 1 \"b\";", &["game:1", "no closing quote"]);
}

#[test]
fn a_damaged_pgsolver_file_is_one_error_or_has_a_note() {
    is_one_error("0 1 1 0:-1,000;", &["`-1,000`"]);
    is_one_error("0 1 1 0:1,234,567;", &["`1,234`"]);
    is_one_error("0 1 1 7,8;\n1 1 0 1,", &["game:2:8", "cut short"]);
    is_one_error("0 1 1 0;\n1 1 0 1, \n", &["game:2:8", "cut short"]);
    for (text, note) in [
        ("0 1 1 0:-1,500;\n500 1 1 0;", "`-1,500`"),
        ("a con 1 -> a:-1,500\n500 con 1 -> a", "`-1,500`"),
        ("0 1 1 0;\n1 1 0 1", "cut short"),
    ] {
        assert!(read(text).notes.join("\n").contains(note), "{text}");
    }
}

#[test]
fn the_advice_on_a_negative_priority_fits_the_file() {
    is_one_error("0 -4 1 1;\n1 -7 0 0;", &["pg-weights", "even number"]);
    for text in ["0 -4 1 0:1;", "a con -1 -> a", "from,to,owner,priority\na,a,0,-1"] {
        assert!(refusal(text).contains("even number") && !refusal(text).contains("pg-weights"));
    }
}

#[test]
fn a_plain_parity_game_says_which_priority_decides() {
    assert!(read("0 1 1 0;").notes[0].contains("highest priority decides, and `--min-parity`"));
    let lowest = read_with("0 1 1 0;", ReadOptions { min_parity: true, ..ReadOptions::default() });
    assert!(!lowest.notes.join("\n").contains("highest"));
}

#[test]
fn a_character_that_hides_in_a_name_is_shown() {
    is_one_error("cop con 1 -> сор", &["did you mean `cop`", r"\u{441}\u{43e}\u{440}", "U+0441"]);
    is_one_error("idle con 1 -> id\u{ad}le", &["did you mean `idle`", "U+00AD"]);
    is_one_error("\"a b\" con 1 -> \"a\u{a0}b\"", &["U+00A0"]);
    is_one_error("a cоn 1 -> a", &["did you mean `con`", "U+043E"]);
    let twins = read("a con 1 -> а:0\nа con 1 -> a:0");
    assert!(
        twins.notes[0].contains("two vertices look like `a`") && twins.notes[0].contains("U+0430")
    );
    assert!(read("l1 con 1 -> é:0\nll con 1 -> é:0\né con 1 -> é:0").notes.is_empty());
}

#[test]
fn a_file_of_another_kind_is_one_error_that_names_the_kind() {
    for (text, words) in [
        ("0 1 1\n1 0 1\n1 2 0\n2 2 -1", &["edge list with no header", "from,to"][..]),
        ("0 1\n1 0", &["edge list"]),
        ("0\t1\t5\t0\n1\t0\t-2\t1", &["edge list"]),
        ("a b {'weight': 1}\nb a {'weight': 2}", &["edge list"]),
        ("a,b,1,con,1\nb,a,2,dis,0", &["edge list"]),
        ("src;dst;w\na;b;1\nb;a;2", &["header is missing or not known", "`from`"]),
        ("a -> b\nb -> a", &["no owners"]),
        ("c a graph\np sp 2 2\na 1 2 5\na 2 1 -3", &["DIMACS", "from,to"]),
        ("parity 1;\n0 2,1 0 1;\n1 0,2 1 0;", &["generalised"]),
        ("generalized-parity 1 2;\n0 2,1 0 1;\n1 0,2 1 0;", &["generalised"]),
        ("confs --;\nparity 2;\n0 0 0 1|--;\n1 1 1 0|1-+01;", &["variability"]),
        ("parity 2;\n0 0 0 1|--;\n1 1 1 0|1-;", &["variability"]),
        (r#"{"directed": true, "nodes": [{"id": 0}], "links": []}"#, &["networkx", "CSV"]),
        (
            r#"{"type": "ParityGame", "vertices": [{"x": 1}], "edges": []}"#,
            &["another tool's JSON"],
        ),
        ("[[0, 1],\n [1, 0]]", &["another tool's JSON"]),
        ("<?xml version=\"1.0\"?>\n<graphml>\n</graphml>", &["GraphML"]),
        ("graph [\n  directed 1\n]", &["GML"]),
        ("des (0, 1, 1)\n(0, \"a\", 0)", &["Aldebaran"]),
        ("INFO {\n TITLE: \"x\"\n}", &["TLSF", "ltlsynt"]),
        ("digraph { a [player=-1] a -> a [probability=1] }", &["stochastic"]),
        ("Player 0 wins from nodes:\n {0}", &["a solution"]),
    ] {
        is_one_error(text, words);
    }
}

#[test]
fn rewards_are_turned_as_the_game_is_read() {
    let options = ReadOptions { from_rewards: true, ..ReadOptions::default() };
    let file = read_with("0 2 0 1:3;\n1 1 1 0:-3;", options);
    assert_eq!(one_line(&file.game), "0 Con 3 1:-3; 1 Dis 2 0:3");
    assert!(file.notes[0].ends_with("the threshold is 1/2"), "{:?}", file.notes);
    assert_eq!(options.flags(), ["--from-rewards"]);
}

#[test]
fn dense_ids_count_from_zero_and_keep_the_old_ones_as_labels() {
    let file = read("start 7;\n90 1 1 7;\n7 2 0 90,7 \"b\";");
    assert!(has_gaps_in_ids(&file.game));
    let dense = file.with_dense_ids();
    assert!(!has_gaps_in_ids(&dense.game));
    assert_eq!(
        written(|out| write_game(out, &dense, Format::Pg)),
        "parity 1;\nstart 1;\n0 1 1 1 \"90\";\n1 2 0 0,1 \"7: b\";\n"
    );
}

#[test]
fn the_answer_that_pgsolver_prints_is_read_among_its_other_lines() {
    let game = read("0 4 0 0,1;\n1 1 1 1;\n2 0 0 0,1;").game;
    let regions = |text: &str| match read_certificate(&source(text), &game) {
        Ok(Certificate::Regions(regions)) => Ok(regions),
        Ok(_) => panic!("{text}"),
        Err(refusal) => Err(refusal),
    };
    let printed = "PGSolver Collection Ver. 4.1\nParsing ...... 0.00 sec\n\n\
                   Player 0 wins from nodes:\n  {2,\n 0}\nwith strategy\n  [0->0,2->0]\n\n\
                   Player 1 wins from nodes:\n  {1}\nwith strategy\n  [1->1]\nVerifying ... valid\n";
    let same = regions("paritysol 2;\n0 0 0;\n1 1 1;\n2 0 0;").unwrap();
    assert_eq!(regions(printed).unwrap(), same);
    assert_eq!(
        regions(&printed.replacen("Player 0 wins", "Player\u{a0}0  wins", 1)).unwrap(),
        same
    );
    let bare = regions("Player 0 wins from nodes:\n{}\nPlayer 1 wins from nodes: {1}").unwrap();
    assert_eq!((bare.winners, bare.moves), (vec![None, Some(Player::Con), None], vec![None; 3]));
    assert!(matches!(regions(&printed.replace("{1}", "{1, 0}")), Err(Refusal::Wrong(_))));
    assert!(matches!(regions(&printed.replace("1->1", "1->0")), Err(Refusal::Wrong(_))));
    assert!(matches!(regions(&printed.replace("{1}", "{7}")), Err(Refusal::Unreadable(_))));
    assert!(matches!(regions("Player 0 wins from nodes:\n{0,"), Err(Refusal::Unreadable(_))));
}
