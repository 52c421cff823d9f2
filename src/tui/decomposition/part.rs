//! The rows of the two decompositions: what each one stands for, and its label.

use crate::decomposition::{Kind, Node, NodeId, Set, Solution};
use crate::game::{Edge, Game, Player, Vertex};
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};

use super::listing;
use crate::tui::theme;

/// How many vertices of a set are searched for moves to show.
const GLANCE: usize = 256;

/// A row, in the decomposition of a player.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub player: Player,
    /// None at the row for the player's whole winning set.
    pub of: Option<(NodeId, Piece)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// The node itself.
    Omega,
    Set(Set),
    Lambda,
}

/// The paper's letter for a set, and its colour.
pub fn letter(set: Set) -> (char, Style) {
    match set {
        Set::B => ('B', theme::CHANGED),
        Set::T => ('T', theme::ACCENT),
        Set::R => ('R', theme::GOOD),
        Set::U => ('U', theme::PLAIN.fg(Color::Reset)),
    }
}

/// What the paper calls a node, seen from the one that it is a part of.
pub fn symbol(node: Node) -> &'static str {
    match node.parent().map_or(0, |parent| parent.id().index() + 1) {
        first if first != node.id().index() => "ω″",
        0 => "ω",
        _ => "ω′",
    }
}

/// Every row with its depth. Empty sets have none, and the nodes that decompose `R` are under it.
pub fn rows(solution: &Solution) -> Vec<(Part, usize)> {
    const T: Piece = Piece::Set(Set::T);
    const R: Piece = Piece::Set(Set::R);
    let mut rows = Vec::new();
    for player in Player::BOTH {
        rows.push((Part { player, of: None }, 0));
        let mut add = |node: Node, pieces: &[Piece], level: usize| {
            let present = pieces.iter().filter(|&&piece| match piece {
                Piece::Omega => true,
                Piece::Set(set) => !node.set(set).is_empty(),
                Piece::Lambda => player == Player::Con,
            });
            rows.extend(present.map(|&piece| {
                let depth = 2 * level + if piece == Piece::Omega { 1 } else { 2 };
                (Part { player, of: Some((node.id(), piece)) }, depth)
            }));
        };
        let mut path: Vec<Node> = Vec::new();
        for next in solution.decomposition(player).nodes().map(Some).chain([None]) {
            let parent = next.and_then(|node| node.parent()).map(|parent| parent.id());
            while let Some(done) = path.pop_if(|node| Some(node.id()) != parent) {
                if done.kind() == Kind::Layer {
                    add(done, &[T, Piece::Set(Set::U)], path.len());
                }
            }
            let Some(node) = next else { break };
            let pieces: &[Piece] = match node.kind() {
                Kind::Peak => &[Piece::Omega, Piece::Set(Set::B), T, Piece::Lambda, R],
                Kind::Layer => &[Piece::Omega, R],
                Kind::MeanPayoff => &[Piece::Omega],
            };
            add(node, pieces, path.len());
            path.push(node);
        }
    }
    rows
}

impl Part {
    /// The innermost row that holds a vertex.
    pub fn home(solution: &Solution, v: Vertex) -> Self {
        let player = solution.winner(v);
        let of = solution.decomposition(player).home(v).map(|(node, set)| match node.kind() {
            Kind::MeanPayoff => (node.id(), Piece::Omega),
            Kind::Peak | Kind::Layer => (node.id(), Piece::Set(set)),
        });
        Self { player, of }
    }

    pub fn node(self, solution: &Solution) -> Option<(Node<'_>, Piece)> {
        self.of.map(|(id, piece)| (solution.decomposition(self.player).node(id), piece))
    }

    pub fn vertices(self, solution: &Solution) -> &[Vertex] {
        match self.node(solution) {
            None => solution.decomposition(self.player).vertices(),
            Some((node, Piece::Set(set))) => node.set(set),
            Some((node, Piece::Omega | Piece::Lambda)) => node.subgame(),
        }
    }

    pub fn holds(self, solution: &Solution, v: Vertex) -> bool {
        match self.node(solution) {
            None => solution.winner(v) == self.player,
            Some((node, Piece::Set(set))) => node.set_of(v) == Some(set),
            Some((node, Piece::Omega | Piece::Lambda)) => node.set_of(v).is_some(),
        }
    }

    /// The name of the positional strategy that goes with the row.
    pub fn strategy(self, solution: &Solution) -> Option<&'static str> {
        match self.node(solution) {
            None => (self.player == Player::Dis).then_some("σ(ω)"),
            Some((_, Piece::Lambda)) => Some("λ"),
            Some((node, _)) if node.kind() == Kind::MeanPayoff => Some(symbol(node)),
            Some((node, _)) => (!node.set(Set::T).is_empty()).then_some("τ"),
        }
    }

    /// The move of that strategy at a vertex.
    pub fn move_at(self, game: &Game, solution: &Solution, v: Vertex) -> Option<Edge> {
        let positional = || solution.decomposition(self.player).positional_move(v);
        match self.node(solution) {
            _ if game.owner(v) != self.player => None,
            None => positional().filter(|_| self.player == Player::Dis),
            Some((node, piece)) => match (node.set_of(v)?, piece) {
                (_, Piece::Lambda) => node.lambda(v),
                (set, _) if set == Set::T || node.kind() == Kind::MeanPayoff => positional(),
                _ => None,
            },
        }
    }

    pub fn label(self, game: &Game, solution: &Solution, width: usize) -> Line<'static> {
        let vertices = self.vertices(solution);
        let name = |&v: &Vertex| game.name(v).to_string();
        let arrow = |&v: &Vertex| {
            let edge = self.move_at(game, solution, v)?;
            let u = game.target(edge);
            let is_parallel = game.successors(v).take(GLANCE).filter(|&w| w == u).count() > 1;
            let cost = if is_parallel { format!(":{}", game.cost(edge)) } else { String::new() };
            Some(format!("{}→{}{cost}", game.name(v), game.name(u)))
        };
        let list = |heading, spell: &dyn Fn(&Vertex) -> String| {
            listing(heading, vertices.iter().map(spell), width)
        };
        let moving = |v: &Vertex| arrow(v).unwrap_or_else(|| name(v));
        let Some((node, piece)) = self.node(solution) else {
            let wins = if vertices.is_empty() { "wins nowhere" } else { "wins" };
            let style = theme::player(self.player).bold();
            return list(Span::styled(format!("{} {wins}", self.player), style), &name);
        };
        let omega = symbol(node);
        match (piece, node.kind()) {
            (Piece::Omega, Kind::MeanPayoff) => list(format!("{omega} mean").into(), &moving),
            (Piece::Omega, kind) => {
                let kind = if kind == Kind::Peak { "peak" } else { "layer" };
                let b = Span::styled(
                    format!(" b={}, node {}", node.b(), node.id().index()),
                    theme::MUTED,
                );
                Line::from(vec![format!("{omega} {kind}").into(), b])
            }
            (Piece::Set(Set::T), _) => list(Span::styled("T τ", letter(Set::T).1.bold()), &moving),
            (Piece::Set(set), _) => {
                let (letter, style) = letter(set);
                list(Span::styled(letter.to_string(), style.bold()), &name)
            }
            (Piece::Lambda, _) => {
                let heading = Span::styled("λ", theme::player(self.player).bold());
                // With one edge there is nothing to choose, so the choices come first.
                let his = vertices.iter().take(GLANCE).filter(|&&v| game.owner(v) == self.player);
                let mut his: Vec<&Vertex> = his.collect();
                his.sort_by_key(|&&v| game.edges(v).len() == 1);
                let more = match vertices.len() > GLANCE {
                    true => Some("…".into()),
                    false => his.is_empty().then(|| "has no move to make".into()),
                };
                listing(heading, his.into_iter().map(moving).chain(more), width)
            }
        }
    }
}
