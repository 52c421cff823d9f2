//! The vertex, and perhaps the edge, that the user is looking at.

use crate::format::GameFile;
use crate::game::{Edge, Game, Vertex};

#[derive(Clone, Copy, Debug)]
pub(super) struct Selection {
    pub(super) vertex: Vertex,
    /// An edge of that vertex.
    pub(super) edge: Option<Edge>,
    /// Whether it goes to each vertex as that is lifted.
    pub(super) follows_lifts: bool,
}

impl Selection {
    pub(super) fn of_vertex(vertex: Vertex) -> Self {
        Self { vertex, edge: None, follows_lifts: false }
    }

    pub(super) fn of_edge(game: &Game, edge: Edge) -> Self {
        Self { edge: Some(edge), ..Self::of_vertex(game.source(edge)) }
    }

    /// At the vertex that was lifted last, or else at the game's start.
    pub(super) fn following(file: &GameFile, lifted: Option<Vertex>) -> Self {
        Self { follows_lifts: true, ..Self::of_vertex(lifted.or(file.start).unwrap_or(Vertex(0))) }
    }

    /// Finds itself again by name, in the file that an edit has made of the game.
    pub(super) fn carry_over(&mut self, old: &Game, file: &GameFile) {
        let new = &file.game;
        let namesake = |v: Vertex| new.find(&old.name(v).raw());
        let kept = namesake(self.vertex);
        self.vertex = Self::following(file, kept).vertex;
        self.edge = self.edge.and_then(|edge| {
            let target = namesake(old.target(edge))?;
            new.edges(kept?).find(|&edge| new.target(edge) == target)
        });
    }
}
