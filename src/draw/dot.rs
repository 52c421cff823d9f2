//! A diagram as DOT, for Graphviz to lay out.

use super::diagram::{Diagram, VertexMark, node_id};
use super::figure::Style;
use super::text::{self, Text};
use crate::game::{Fraction, Game, Vertex};

pub fn dot_file(diagram: &Diagram) -> String {
    let game = diagram.game;
    let mut lines = vec!["digraph game {".to_owned(), "  rankdir=LR;".into()];
    if game.threshold() != Fraction::ZERO {
        lines.push(format!("  threshold=\"{}\";", game.threshold()));
    }
    lines.push(format!(
        "  label={};",
        label(diagram.caption.iter().flat_map(|it| text::wrapped(it, 400.0)))
    ));
    lines.extend(diagram.vertices.iter().map(|mark| vertex(game, mark)));
    for (index, set) in diagram.sets.iter().enumerate() {
        let members = set.vertices.iter().map(|&v| id(game, diagram.vertices[v].vertex) + "; ");
        let still_open = diagram.sets.get(index + 1).map_or(0, |next| next.depth);
        lines.push(format!(
            "  subgraph cluster_{index} {{ style=rounded; label={}; {}{}",
            label([set.title.clone()]),
            members.collect::<String>(),
            "}".repeat(set.depth + 1 - still_open)
        ));
    }
    for mark in &diagram.edges {
        let [from, to] = mark.ends.map(|end| id(game, diagram.vertices[end].vertex));
        let styles: String = mark.styles.iter().map(|&style| attributes(style)).collect();
        let (cost, label) = (game.cost(mark.edge), label(mark.lines.iter().cloned()));
        lines.push(format!("  {from} -> {to} [cost={cost}, label={label}{styles}];"));
    }
    lines.join("\n") + "\n}\n"
}

fn vertex(game: &Game, mark: &VertexMark) -> String {
    let (v, mut lines) = (mark.vertex, mark.lines.clone());
    let (player, priority) = (game.owner(v).index(), game.priority(v));
    lines.insert(1, Text::math(format!("π = {priority}")));
    let current = if mark.is_current { attributes(Style::Current) } else { "" };
    let (shape, label) = (["ellipse", "box"][player], label(lines));
    format!(
        "  {} [player={player}, priority={priority}, shape={shape}, label={label}{current}];",
        id(game, v)
    )
}

fn attributes(style: Style) -> &'static str {
    match style {
        Style::Current => ", style=filled, fillcolor=\"#ffe2a8\", penwidth=2.5",
        Style::NotProgressive => ", style=dashed, color=\"#b3261e\"",
        Style::Heavy => ", penwidth=2.5",
        Style::Stem => ", penwidth=2.5, color=gray50",
        Style::Unused => ", color=gray65",
        _ => "",
    }
}

fn id(game: &Game, v: Vertex) -> String {
    format!("\"{}\"", node_id(game, v))
}

/// In a label Graphviz reads backslashes as escapes, and `&lt;` as one character.
fn label(lines: impl IntoIterator<Item = Text>) -> String {
    let spell = |line: Text| line.to_string().replace('\\', r"\\").replace('&', "&amp;");
    let lines = Vec::from_iter(lines.into_iter().map(spell));
    format!("\"{}\"", lines.join(r"\n").replace('"', "\\\""))
}
