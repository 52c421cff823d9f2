//! The DOT reader and writer against Graphviz itself: `cargo test --lib graphviz -- --ignored`.

use std::process::Command;

use serde_json::{Value, json};

use super::*;

fn dot(format: &str, text: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let output = Command::new("dot").arg(format!("-T{format}")).arg(file.path()).output().unwrap();
    assert!(output.status.success(), "{text}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Each edge by the names of its ends, as Graphviz reads them.
fn their_edges(text: &str) -> Vec<(String, String)> {
    let graph: Value = serde_json::from_str(&dot("json0", text)).unwrap();
    let name = |id: &Value| {
        graph["objects"][id.as_u64().unwrap() as usize]["name"].as_str().unwrap().into()
    };
    let edges = graph["edges"].as_array().unwrap().iter();
    let mut edges: Vec<_> = edges.map(|edge| (name(&edge["tail"]), name(&edge["head"]))).collect();
    edges.sort();
    edges
}

fn our_edges(game: &Game) -> Vec<(String, String)> {
    let name = |v| game.name(v).raw().into_owned();
    let edges = game.vertices().flat_map(|v| game.successors(v).map(move |u| (name(v), name(u))));
    let mut edges: Vec<_> = edges.collect();
    edges.sort();
    edges
}

#[test]
#[ignore = "needs Graphviz"]
fn we_read_the_names_and_edges_that_graphviz_does() {
    for body in [
        "on→off -> c -> on→off",
        r#""a\nb" -> "a\\nb" -> "q\"\\" -> "\u{41}" -> "a\nb""#,
        "a -> a // \u{2028} a -> b\n /* \u{85} */ \"x\u{2028}y\" -> a",
        "\"a\\\nb\" -> \"a\" + \"b\" -> <ab>",
        "a -> {b; subgraph s {c}} -> a; subgraph s {d} -> a:n",
    ] {
        let text = format!("digraph {{ node [player=1]\n{body}\n}}");
        assert_eq!(our_edges(&read(&text).game), their_edges(&text), "{body}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_the_names_and_labels_that_we_write() {
    let long = "x".repeat(3999) + r"\\" + &"y".repeat(20_000);
    let texts =
        [r"C:\new", r"\N \G \E", r"two\\", "a & b", "&amp; &#65;", "<b>\"q\"</b>", "-3", &long];
    let vertex = |text| json!({"name": text, "label": text, "owner": 1, "edges": [{"to": text, "label": text}]});
    let file = read(json!({"vertices": texts.map(vertex)}).to_string());
    let text = written(|out| write_game(out, &file, Format::Dot));
    assert_eq!(their_edges(&text), our_edges(&file.game));

    let svg = dot("svg", &text);
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#45;", "-"), ("&amp;", "&")];
    let tooltips = svg.split("xlink:title=\"").skip(1).map(|rest| {
        let xml = rest.split('"').next().unwrap().to_owned();
        entities.iter().fold(xml, |xml, (entity, plain)| xml.replace(entity, plain))
    });
    let (mut shown, mut meant) = (tooltips.collect::<Vec<_>>(), texts.to_vec());
    shown.sort();
    shown.dedup();
    meant.sort_unstable();
    assert_eq!(shown, meant);
}

#[test]
#[ignore = "needs Graphviz"]
fn a_game_is_the_same_after_graphviz_has_laid_it_out() {
    let file = read("\"a\\n\\\\\" con 1 -> b:-1, b:2\nb dis 2 -> \"a\\n\\\\\":0\nthreshold 1/2");
    let back = read(dot("dot", &written(|out| write_game(out, &file, Format::Dot)))).game;
    assert_eq!((one_line(&back), back.threshold()), (one_line(&file.game), file.game.threshold()));
}
