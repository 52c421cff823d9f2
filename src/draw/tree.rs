//! The ordered tree as a figure: a box for each node, with its address and the vertices at it.

use super::figure::{Figure, Frame, Style};
use super::geometry::{Point, Rect, point};
use super::text::{self, Font, Text};
use crate::game::{Game, Vertex};
use crate::measure::{Labelling, OrderedTree};
use crate::report::counted;

/// A wider tree is past reading.
pub const MOST_TREE_NODES: usize = 60;
const MOST_LISTED: usize = 12;

const BETWEEN_SIBLINGS: f64 = 10.0;
const BETWEEN_LEVELS: f64 = 18.0;
const INSET: Point = point(6.0, 2.0);

/// There is none if the tree is too large.
pub fn tree_figure(
    game: &Game,
    labelling: &Labelling,
    current: Option<Vertex>,
    heading: String,
) -> Option<Figure> {
    let nodes = OrderedTree::of(labelling).nodes;
    if nodes.len() > MOST_TREE_NODES {
        return None;
    }
    let mut figure = Figure::default();
    for node in &nodes {
        let mut vertices = node.vertices.clone();
        vertices.sort_by_key(|&(v, phi)| (phi, v));
        let lines = vertices.iter().map(|&(v, phi)| {
            Text::short_name(game, v).then(Font::Words, ": ").then(Font::Math, phi)
        });
        let is_current = vertices.iter().any(|&(v, _)| Some(v) == current);
        figure.frames.push(frame(Text::math(node.sequence), lines, is_current));
    }

    // Each subtree gets a strip that is as wide as its children's strips, or as its own box.
    let sizes: Vec<Point> = figure.frames.iter().map(|frame| frame.rect.size()).collect();
    let (mut children, mut strips) = (vec![0.0; nodes.len()], vec![0.0; nodes.len()]);
    for (index, node) in nodes.iter().enumerate().rev() {
        strips[index] = f64::max(children[index], sizes[index].x + BETWEEN_SIBLINGS);
        node.parent.into_iter().for_each(|parent| children[parent] += strips[index]);
    }
    let mut levels: Vec<usize> = Vec::new();
    let mut heights = vec![0.0; nodes.len()];
    for (node, size) in nodes.iter().zip(&sizes) {
        let level = node.parent.map_or(0, |parent| levels[parent] + 1);
        heights[level] = f64::max(heights[level], size.y + BETWEEN_LEVELS);
        levels.push(level);
    }
    // For each node, where the strip of its next child begins.
    let mut free = vec![0.0; nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        let left = node.parent.map_or(-strips[0] / 2.0, |parent| free[parent]);
        let top = point(left + strips[index] / 2.0, -heights[..levels[index]].iter().sum::<f64>());
        figure.frames[index].rect = hanging_from(top, sizes[index]);
        free[index] = top.x - children[index] / 2.0;
        if let Some(parent) = node.parent {
            free[parent] += strips[index];
            let (above, bend) = (figure.frames[parent].rect, top.y + BETWEEN_LEVELS / 2.0);
            let start = point(above.centre().x, above.min.y);
            figure.branches.push(vec![start, point(start.x, bend), point(top.x, bend), top]);
        }
    }

    let at_top: Vec<Vertex> =
        labelling.iter().filter(|(_, it)| it.is_top()).map(|(v, _)| v).collect();
    if !at_top.is_empty() {
        let names = at_top.iter().map(|&v| Text::short_name(game, v));
        let mut top = frame(Text::math("⊤"), names, current.is_some_and(|v| at_top.contains(&v)));
        let size = top.rect.size();
        top.rect = hanging_from(point((strips[0] + size.x) / 2.0 + BETWEEN_SIBLINGS, 0.0), size);
        figure.frames.push(top);
    }
    let mut caption = vec![heading, "Each node lists its vertices, with their φ.".into()];
    caption.extend(current.map(|v| format!("Just lifted: {}.", Text::short_name(game, v))));
    Some(figure.finished(&caption)).filter(|it| it.bounds.size().x <= Figure::WIDEST)
}

fn frame(address: Text, entries: impl ExactSizeIterator<Item = Text>, is_current: bool) -> Frame {
    let unlisted = entries.len().saturating_sub(MOST_LISTED);
    let rest = (unlisted > 0).then(|| Text::words(format!("and {}", counted(unlisted, "other"))));
    let lines: Vec<Text> =
        [address].into_iter().chain(entries.take(MOST_LISTED)).chain(rest).collect();
    let size = text::size(&lines) + INSET;
    let rect = Rect::centred(Point::default(), point((size.x / 2.0).ceil() * 2.0, size.y));
    let styles =
        [Style::TreeNode].into_iter().chain(is_current.then_some(Style::Current)).collect();
    Frame { rect, styles, lines }
}

fn hanging_from(top: Point, size: Point) -> Rect {
    Rect::centred(top - point(0.0, size.y / 2.0), size)
}
