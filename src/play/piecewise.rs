//! A strategy that is put together from strategies for disjoint subgames. Its memory starts afresh
//! whenever the play passes from one to another.

use std::sync::Arc;

use super::strategy::Source;
use super::{Choice, Memory, Origin, Position, Strategy};
use crate::game::{Edge, Game, Player, Vertex};
use crate::proof::ClassGame;

/// A subgame, and how to play it.
#[derive(Debug)]
pub(super) struct Piece {
    pub(super) subgame: ClassGame,
    /// The subgame at the threshold that the strategy counts from.
    pub(super) game: Game,
    pub(super) strategy: Strategy,
}

#[derive(Debug)]
pub(super) struct Piecewise {
    pieces: Vec<Piece>,
    /// By vertex, its piece, and the vertex that stands for it there.
    places: Vec<Option<(u32, Vertex)>>,
    is_positional: bool,
}

impl Piecewise {
    pub(super) fn strategy(game: &Game, player: Player, pieces: Vec<Piece>) -> Strategy {
        let mut places = vec![None; game.vertex_count()];
        for (piece, number) in pieces.iter().zip(0..) {
            for (v, local) in piece.subgame.vertices.iter().zip(piece.game.vertices()) {
                places[v.index()] = Some((number, local));
            }
        }
        let is_positional = pieces.iter().all(|piece| piece.strategy.is_positional());
        Strategy::new(player, Source::Piecewise(Arc::new(Self { pieces, places, is_positional })))
    }

    fn piece(&self, v: Vertex) -> Option<(&Piece, Vertex)> {
        self.places[v.index()].map(|(piece, local)| (&self.pieces[piece as usize], local))
    }

    /// The strategy of a vertex's piece, and the vertex that stands for it there.
    pub(super) fn at(&self, v: Vertex) -> Option<(&Strategy, Vertex)> {
        self.piece(v).map(|(piece, local)| (&piece.strategy, local))
    }

    pub(super) fn is_positional(&self) -> bool {
        self.is_positional
    }

    pub(super) fn start(&self, v: Vertex) -> Memory {
        self.at(v).map_or(Memory::Nothing, |(strategy, local)| strategy.start(local).memory)
    }

    pub(super) fn update(&self, game: &Game, from: Vertex, memory: &mut Memory, edge: Edge) {
        let inside = self.piece(from).and_then(|(it, v)| Some((it, v, it.subgame.edge(edge)?)));
        *memory = match inside {
            Some((piece, vertex, edge)) => {
                let mut position = Position { vertex, memory: std::mem::take(memory) };
                piece.strategy.advance(&piece.game, &mut position, edge);
                position.memory
            }
            None => self.start(game.target(edge)),
        };
    }

    pub(super) fn choose(&self, game: &Game, position: &Position) -> Option<Choice> {
        let Some((piece, vertex)) = self.piece(position.vertex) else {
            return Some(Choice {
                edge: game.edges(position.vertex).next()?,
                origin: Origin::of_the_loser(game, position.vertex),
            });
        };
        let local = Position { vertex, memory: position.memory.clone() };
        let choice = piece.strategy.choose(&piece.game, &local)?;
        Some(Choice { edge: piece.subgame.edges[choice.edge.index()], ..choice })
    }
}
