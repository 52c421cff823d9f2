//! The vertices of the game that a graph gives: from their attributes, or else from their drawing.

use std::borrow::Cow;

use super::attributes::Key;
use super::edges;
use super::graph::{Edge, Graph};
use super::text::{escaped, unescaped};
use crate::format::cursor::Word;
use crate::format::diagnostic::{Problem, Problems, clip};
use crate::format::parsed::{Definition, ParsedGame};
use crate::format::suggest::did_you_mean;
use crate::format::symbols::compact;
use crate::game::{Player, Texts, Vertex};

const BOXES: [&str; 5] = ["box", "rect", "rectangle", "square", "Msquare"];

pub(super) fn fill(graph: &Graph, parsed: &mut ParsedGame, problems: &mut Problems) {
    let edges = edges::as_drawn(graph, parsed, problems);
    let start_arrow = start_arrow(graph, &edges);
    let marker = start_arrow.map(|arrow| arrow.from);
    let vertex = |node: u32| node - u32::from(marker.is_some_and(|marker| marker < node));
    parsed.start = start_arrow.map(|arrow| Vertex(vertex(arrow.to)));
    if let Err(problem) = check_shapes(graph, marker) {
        return problems.push(problem);
    }
    let (mut names, has_escapes) = (Texts::default(), has_escaped_names(graph));
    let mut edges = edges.iter().filter(|edge| Some(edge.from) != marker).peekable();
    for node in (0..graph.nodes.len()).filter(|&node| Some(node as u32) != marker) {
        let read = problems.keep(definition(graph, node, parsed));
        let weight = read.as_ref().and_then(|(definition, _)| definition.weight);
        while let Some(edge) = edges.next_if(|edge| edge.from as usize == node) {
            let cost = problems.keep(edges::cost(graph, edge.attributes)).flatten();
            let given = |key| graph.store.get(edge.attributes, key).is_some();
            if given(Key::Weight) && !given(Key::Cost) && !has_player(graph, node) {
                parsed.note_once(
                    "an edge's `weight` is read as its cost; if it is for the layout, remove it",
                );
            }
            if cost.and(weight).is_some() {
                parsed.note_once(
                    "where an edge has a cost of its own, the weight of its vertex is not added",
                );
            }
            if let Some(label) =
                edges::label(graph, edge.attributes, cost.or(weight).is_some(), parsed)
            {
                parsed.label_edge(&label);
            }
            parsed.push_edge(vertex(edge.to), cost.or(weight));
        }
        match read {
            Some((definition, label)) => {
                if !label.is_empty() {
                    parsed.label(&label);
                }
                parsed.end_vertex(definition);
            }
            None => parsed.end_broken_vertex(graph.nodes[node].span.start),
        }
        let name = graph.name(node);
        names.push(&if has_escapes { unescaped(name) } else { name.into() });
        if problems.is_full() {
            return *parsed = ParsedGame::default();
        }
    }
    if problems.is_empty() {
        problems.keep(check_labels(graph, marker, parsed));
    }
    parsed.parts.names = compact(names);
}

/// A node's owner, priority and weight, and its free text.
fn definition<'g>(
    graph: &'g Graph,
    node: usize,
    parsed: &mut ParsedGame,
) -> Result<(Definition, Cow<'g, str>), Problem> {
    let (attributes, name) = (graph.nodes[node].attributes, graph.name(node));
    let get = |key| graph.store.get(attributes, key);
    let mut priority = get(Key::Priority).map(|word| word.priority()).transpose()?;
    let is_only_drawing = get(Key::Player).and(get(Key::Name)).is_some();
    let drawn = if is_only_drawing { None } else { graph.drawn(attributes, Key::Label) };
    let mut label = drawn.as_ref().map(|label| label.text.clone());
    let given = drawn.as_ref().filter(|_| priority.is_none()).and_then(name_and_priority);
    let owner = match get(Key::Player) {
        Some(player) => {
            if given.is_some() && label.as_deref() != Some(name) {
                parsed.note_once(
                    "beside a `player`, a number in a label is no priority; give a `priority`",
                );
            }
            player.player()?
        }
        None => {
            let owner = owner_by_shape(graph, node).ok_or_else(|| unowned(graph, node))?;
            parsed.note_once(
                "with no `player`, a diamond is Dis's (player 0) and a box is Con's (player 1)",
            );
            if let Some((text, number)) = given {
                (label, priority) = (Some(text.to_owned().into()), Some(number.priority()?));
            }
            owner
        }
    };
    // Beside a `name`, the `label` is only a drawing.
    let label = get(Key::Name).map(|name| name.text).or(label);
    let label = label.filter(|text| text != name && !text.contains(r"\N"));
    let (place, weight) = (graph.nodes[node].span.start, get(Key::Weight).map(|word| word.cost()));
    let definition = Definition { place, owner, priority, weight: weight.transpose()? };
    Ok((definition, graph.tooltip(attributes).or(label).unwrap_or_default()))
}

/// The two parts of a label such as `idle: 3` or `idle\n3`, or `3` with no name.
fn name_and_priority<'w>(label: &'w Word) -> Option<(&'w str, Word<'w>)> {
    // Of two numbers on two lines, either could be the priority.
    let lines =
        label.text.rsplit_once('\n').filter(|(name, _)| !name.starts_with(char::is_numeric));
    let (name, number) = lines.or(label.text.rsplit_once(':')).unwrap_or(("", &label.text));
    let number = Word { text: number.trim().into(), span: label.span.clone() };
    number.is_integer().then(|| (name.trim().trim_end_matches(':'), number))
}

fn owner_by_shape(graph: &Graph, node: usize) -> Option<Player> {
    let shape = graph.store.get(graph.nodes[node].attributes, Key::Shape)?;
    let is_box = BOXES.iter().any(|name| shape.is(name));
    (shape.is("diamond") || shape.is("Mdiamond"))
        .then_some(Player::Dis)
        .or(is_box.then_some(Player::Con))
}

fn has_player(graph: &Graph, node: usize) -> bool {
    graph.store.get(graph.nodes[node].attributes, Key::Player).is_some()
}

/// Refuses, with one problem, a drawing whose shapes do not tell the owners. Some authors draw
/// player 0 as a circle beside boxes, and others player 1.
fn check_shapes(graph: &Graph, marker: Option<u32>) -> Result<(), Problem> {
    let nodes = (0..graph.nodes.len()).filter(|&node| Some(node as u32) != marker);
    let mut unknown = nodes.clone().filter(|&node| owner_by_shape(graph, node).is_none());
    match unknown.next() {
        Some(node)
            if unknown.next().is_some() && !nodes.clone().any(|it| has_player(graph, it)) =>
        {
            let cause = format!(
                "`{}` and other vertices have no `player`, and no shape that tells one",
                clip(graph.name(node))
            );
            Err(Problem::at(graph.nodes[node].span.clone(), cause).help(
                "give each vertex `[player=0]` or `[player=1]`, or draw player 0's with \
                 `shape=diamond` and player 1's with `shape=box`",
            ))
        }
        _ => Ok(()),
    }
}

/// Refuses a drawing in which no number was found at all, since its labels must hold some. With
/// costs it may have no priorities, so a number that stands apart in a label gets a note.
fn check_labels(
    graph: &Graph,
    marker: Option<u32>,
    parsed: &mut ParsedGame,
) -> Result<(), Problem> {
    const CURE: &str = "write `label=3` or `label=\"idle: 3\"`";
    if parsed.has_priorities() {
        return Ok(());
    }
    let is_drawn = |&node: &usize| Some(node as u32) != marker && !has_player(graph, node);
    let labels = (0..graph.nodes.len()).filter(is_drawn).flat_map(|node| {
        [Key::OuterLabel, Key::Label].map(|key| graph.drawn(graph.nodes[node].attributes, key))
    });
    let mut unread = labels.flatten().filter(|label| label.text.contains(char::is_numeric));
    if !parsed.has_costs() {
        let refuse = |label: Word| Err(label.is_not("a label that gives a priority").help(CURE));
        return unread.next().map_or(Ok(()), refuse);
    }
    if let Some(label) = unread.find(|label| edges::has_number_apart(&label.text)) {
        let label = clip(&label.text);
        parsed
            .note(format!("the number in the label `{label}` is not read; for a priority, {CURE}"));
    }
    Ok(())
}

/// The arrow that comes out of nowhere to point at the start, as automata are drawn.
fn start_arrow(graph: &Graph, edges: &[Edge]) -> Option<Edge> {
    let is_nowhere = |node: usize| {
        let attributes = graph.nodes[node].attributes;
        let shape = graph.store.get(attributes, Key::Shape);
        let is_bare =
            |shape: Word| ["point", "none", "plain", "plaintext"].iter().any(|it| shape.is(it));
        (graph.is_invisible(attributes) || shape.is_some_and(is_bare)) && !has_player(graph, node)
    };
    let node = (0..graph.nodes.len()).find(|&node| is_nowhere(node))? as u32;
    let mut touching = edges.iter().filter(|edge| edge.from == node || edge.to == node);
    touching.next().copied().filter(|arrow| arrow.to != node && touching.next().is_none())
}

/// Whether the ids have the escapes of `.mppg`. Our writer says so by repeating each as a `name`.
fn has_escaped_names(graph: &Graph) -> bool {
    (0..graph.nodes.len()).any(|node| graph.name(node).contains('\\'))
        && graph.nodes.iter().enumerate().all(|(index, node)| {
            let id = graph.name(index);
            graph.store.given(node.attributes, Key::Name).is_some_and(|name| name.text == id)
                && escaped(&unescaped(id)) == id
        })
}

fn unowned(graph: &Graph, node: usize) -> Problem {
    let is_owned =
        |&other: &usize| has_player(graph, other) || owner_by_shape(graph, other).is_some();
    let others = (0..graph.nodes.len()).filter(|_| !graph.nodes[node].described).filter(is_owned);
    let cure = "give it `[player=0]` or `[shape=diamond]` for Dis, or `[player=1]` or `[shape=box]` for Con";
    let (name, span) = (graph.name(node), graph.nodes[node].span.clone());
    Problem::at(span, format!("the vertex `{}` has no `player`", clip(name))).help(did_you_mean(
        name,
        others.map(|other| graph.name(other)),
        cure,
    ))
}
