//! DOT that was made to be drawn, and DOT as Graphviz reads it.

use super::*;

#[test]
fn shapes_give_the_owners_and_labels_the_priorities() {
    let file = read(
        "digraph G { init [shape=point]; init -> N1
         node [shape=diamond, label=\"\\N\"]
         N0 [label=\"a: b: 2\", color=green]; N0 -> N1 [color=red]
         N1 [shape=\"box\", label=<<b>3</b>>]; N1 -> N2
         N2 [label=\"c\\n4\", shape=square]; N2 -> N0; N2 -> N1 [style=invis] }",
    );
    assert_eq!(one_line(&file.game), "N1 Con 3 N2:-1; N0 Dis 2 N1:-1; N2 Con 4 N0:-1");
    assert_eq!(labels(&file.game), [None, Some("a: b"), Some("c")]);
    assert_eq!(file.start, file.game.find("N1"));
}

/// The edges of a game with the vertices `a` and `b`, and its notes.
fn edges(statements: &str) -> (String, String) {
    let file = read(format!("digraph {{ node [player=1, priority=1] a b; {statements} }}"));
    (one_line(&file.game).replace(" Con 1", ""), file.notes.join("\n"))
}

#[test]
fn a_number_as_the_label_of_an_edge_is_its_cost() {
    for list in [
        "label=-3",
        "label=\" −3 \"",
        "label=<<i>&minus;3</i>>",
        "xlabel=\"(-3)\"",
        "headlabel=\"cost: -3\"",
        "taillabel=\"-3\\l\", label=go",
        "label=\"-3\", cost=-3",
        "label=\"step 2\", cost=-3, weight=0.5",
    ] {
        assert_eq!(edges(&format!("a -> b [{list}]; b -> a")).0, "a b:-3; b a:0", "{list}");
    }
    assert_eq!(edges("edge [label=\"+2\"] a -> b -> a").0, "a b:2; b a:2");
    assert!(edges("a -> b -> a [label=\"go / 3\"]").1.contains("not read as its cost"));
}

#[test]
fn an_edge_leads_where_its_arrows_point() {
    let (both, note) = edges("edge [dir=both] a -> b -> b [cost=2]");
    assert_eq!((both.as_str(), note.contains("`dir=both`")), ("a b:2; b a:2 b:2", true));
    let (back, note) = edges("a -> b [dir=back, cost=1]; a -> a [dir=forward]");
    assert_eq!((back.as_str(), note.contains("`dir=back`")), ("a a:0; b a:1", true));
}

#[test]
fn what_a_drawing_leaves_unclear_is_one_error() {
    for (body, words) in [
        ("a [player=0] a -> a [cost=1, label=2]", &["unclear", "`2`"][..]),
        ("a [player=0] a -> a [weight=1, label=2]", &["unclear"]),
        ("a [player=0] a -> a [label=0.5]", &["`0.5`"]),
        ("a [player=0] a -> a [label=\"1,000\"]", &["`1,000`"]),
        ("a [player=0] a -> a [dir=none]", &["`dir=none`"]),
        ("edge [cost=x] a [player=0] a -> a -> a", &["`x` is not a cost"]),
        ("node [shape=circle] a -> b -> c -> a; c [shape=box]", &["shape=diamond"]),
        ("a [shape=box, label=\"v (3)\"] a -> a", &["`v (3)`", "idle: 3"]),
        ("a [shape=box, label=-3] a -> a", &["negative"]),
        ("node [player=1] idle -> idlе", &["U+0435"]),
    ] {
        is_one_error(&format!("digraph {{ {body} }}"), words);
    }
}

#[test]
fn an_arrow_sign_is_a_letter_beside_real_arrows_and_else_an_arrow() {
    let game = |body| one_line(&read(format!("digraph {{ node [player=1] {body} }}")).game);
    assert_eq!(game("on→off -> →c → on→off"), "on→off Con 1 →c:-1; →c Con 1 on→off:-1");
    assert_eq!(game("/* -> */ on→off→on"), "on Con 1 off:-1; off Con 1 on:-1");
}

#[test]
fn backslashes_comments_and_empty_values_are_read_as_graphviz_reads_them() {
    let file = read(
        "digraph { threshold=2 threshold=\"\" objective=\"\" node [player=1] // \u{2028} x -> y\n\
         \"C:\\new\" -> \"C:\\\\new\" -> \"C:\\new\" }",
    );
    assert_eq!(one_line(&file.game), r"C:\new Con 1 C:\\new:-1; C:\\new Con 1 C:\new:-1");
    assert_eq!(file.game.threshold(), 0.into());
}

#[test]
fn the_escapes_of_a_file_that_we_wrote_are_still_read() {
    let game = read(
        r#"digraph game { "a\\b\n" [name="a\\b\n", player=1, tooltip="c\\d\u{1b}", shape=box, label="x"];
           "a\\b\n" -> "a\\b\n"; }"#,
    )
    .game;
    assert_eq!(one_line(&game), "a\\b\n Con 1 a\\b\n:-1");
    assert_eq!(labels(&game), [Some("c\\d\u{1b}")]);
}

#[test]
fn no_number_in_a_drawing_with_costs_is_passed_over_in_silence() {
    let file = read("digraph { a [shape=box, label=\"a (2)\"]; a -> a [label=\"cost -5\"] }");
    assert_eq!(one_line(&file.game), "a Con 1 a:-5");
    assert!(file.notes.iter().any(|note| note.contains("`a (2)` is not read")), "{:?}", file.notes);
}
