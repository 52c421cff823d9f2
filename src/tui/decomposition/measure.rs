//! The progress measure that Dis's decomposition gives back, with its tree before and after coding.

use crate::game::{Game, Vertex};
use crate::measure::{Budget, OrderedTree};
use crate::report::counted;
use ratatui::text::{Line, Span};

use super::listing;
use crate::tui::theme;

/// How many of the last levels of an address before coding are spelled out.
const SPELLED: usize = 4;

/// A row: a node of the tree by its position, or `⊤`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Node(usize),
    Top,
}

/// Every row with its depth.
pub fn rows(tree: &OrderedTree) -> Vec<(Place, usize)> {
    let mut rows: Vec<(Place, usize)> = Vec::with_capacity(tree.nodes.len() + 1);
    for (at, node) in tree.nodes.iter().enumerate() {
        rows.push((Place::Node(at), node.parent.map_or(0, |parent| rows[parent].1 + 1)));
    }
    rows.push((Place::Top, 0));
    rows
}

/// The place of each vertex.
pub fn places(game: &Game, tree: &OrderedTree) -> Vec<Place> {
    let mut places = vec![Place::Top; game.vertex_count()];
    for (at, node) in tree.nodes.iter().enumerate() {
        node.vertices.iter().for_each(|(v, _)| places[v.index()] = Place::Node(at));
    }
    places
}

impl Place {
    /// `top` holds the vertices at `⊤`, which are Con's.
    pub fn label(
        self,
        game: &Game,
        tree: &OrderedTree,
        top: &[Vertex],
        width: usize,
    ) -> Line<'static> {
        let Self::Node(at) = self else {
            let names = top.iter().map(|&v| game.name(v).to_string());
            return listing(Span::styled("⊤", theme::STRONG), names, width);
        };
        let node = &tree.nodes[at];
        let before = if at == 0 { String::new() } else { format!("{} → ", uncoded(tree, at)) };
        let before = Span::styled(before, theme::MUTED);
        let coded = Span::styled(node.sequence.to_string(), theme::ACCENT);
        let vertices = node.vertices.iter().map(|&(v, phi)| format!("{} φ={phi}", game.name(v)));
        let mut line = listing(coded, vertices, width.saturating_sub(before.width()));
        line.spans.insert(0, before);
        line
    }

    /// A heading, and the sentences under it.
    pub fn meaning(self, game: &Game, tree: &OrderedTree) -> (String, String) {
        let at = match self {
            Self::Top => {
                let sentence = "Dis's decomposition does not hold these vertices: Con wins there.";
                return ("⊤, above the whole tree".into(), sentence.into());
            }
            Self::Node(0) => {
                let bits = counted(Budget::paper(game).bits(), "bit");
                let sentences = format!(
                    "Dis's decomposition gives back a progress measure on this tree, which need \
                     not be the least one. Coding turns each node's numbers into binary strings \
                     in the same order, of at most {bits} in all."
                );
                return ("The root, ⟨⟩".into(), sentences);
            }
            Self::Node(at) => at,
        };
        let node = &tree.nodes[at];
        let sentences = format!(
            "Before coding this node is {}: each number counts the siblings on its left. After \
             coding it is μ = {}, in {}.",
            uncoded(tree, at),
            node.sequence,
            counted(node.sequence.bits(), "bit"),
        );
        (format!("The node {}", node.sequence), sentences)
    }
}

/// The address of a node before coding, as `0.2.1`.
fn uncoded(tree: &OrderedTree, at: usize) -> String {
    let outwards =
        std::iter::successors(Some(&tree.nodes[at]), |node| tree.nodes.get(node.parent?));
    let backwards = outwards.flat_map(|node| {
        let above = node.parent.map_or(0, |parent| tree.nodes[parent].sequence.len());
        (above..node.sequence.len())
            .rev()
            .map(move |level| if level == above { node.branch } else { 0 })
    });
    let mut numbers: Vec<String> = backwards.take(SPELLED).map(|n| n.to_string()).collect();
    numbers.reverse();
    let cut = if tree.nodes[at].sequence.len() as usize > SPELLED { "…" } else { "" };
    format!("{cut}{}", numbers.join("."))
}
