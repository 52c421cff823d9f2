//! Holding a file's claims against a game, and sorting what goes wrong into two kinds.

use super::cursor::Word;
use super::diagnostic::{Diagnostic, Problem, Problems, Span, clip};
use super::suggest::unknown_vertex;
use super::{Refusal, Source};
use crate::format::describe_vertices;
use crate::game::{Cost, Edge, Game, Vertex};

pub(super) const OTHER_GAME: &str = "is this file for another game?";

#[derive(Debug)]
pub(super) struct ClaimReader<'g> {
    pub(super) game: &'g Game,
    /// What is malformed, or is about another game.
    pub(super) unreadable: Problems,
    /// What is about this game, and cannot be so.
    pub(super) wrong: Problems,
}

impl<'g> ClaimReader<'g> {
    pub(super) fn new(game: &'g Game) -> Self {
        Self { game, unreadable: Problems::default(), wrong: Problems::default() }
    }

    pub(super) fn vertex(&mut self, name: &Word) -> Option<Vertex> {
        let game = self.game;
        game.find(&name.text).or_else(|| {
            let names = game.vertices().map(|v| game.name(v).raw());
            self.unreadable
                .push_with(|| unknown_vertex(&name.text, name.span.clone(), names, OTHER_GAME));
            None
        })
    }

    /// The edge of a move: the one with the given cost, or else the best for its owner.
    pub(super) fn edge(
        &mut self,
        (from, to): (Vertex, Vertex),
        cost: Option<Cost>,
        span: impl FnOnce() -> Span,
    ) -> Option<Edge> {
        let game = self.game;
        let found = match cost {
            Some(cost) => game.edges(from).find(|&e| game.target(e) == to && game.cost(e) == cost),
            None => game.best_edge(from, to),
        };
        if found.is_none() {
            self.wrong.push_with(|| no_edge(game, from, to, cost, span()));
        }
        found
    }

    /// Records a claim about a vertex. It may be repeated, but not changed.
    pub(super) fn record<T: PartialEq>(
        &mut self,
        column: &mut [Option<T>],
        (v, claim): (Vertex, T),
        what: &str,
        span: impl FnOnce() -> Span,
    ) {
        let slot = &mut column[v.index()];
        if slot.as_ref().is_some_and(|earlier| *earlier != claim) {
            self.wrong.push_with(|| {
                let name = clip(&self.game.name(v).raw());
                Problem::at(span(), format!("`{name}` was given another {what} earlier"))
                    .help("keep one of the two")
            });
        }
        *slot = Some(claim);
    }

    pub(super) fn finish(self, source: &Source) -> Result<(), Refusal> {
        self.unreadable.finish(source).map_err(Refusal::Unreadable)?;
        self.wrong.finish(source).map_err(Refusal::Wrong)
    }

    /// Ends a reading for which both kinds of problem are the same.
    pub(super) fn finish_as_unreadable(mut self, source: &Source) -> Result<(), Diagnostic> {
        self.unreadable.append(self.wrong);
        self.unreadable.finish(source)
    }
}

fn no_edge(game: &Game, from: Vertex, to: Vertex, cost: Option<Cost>, span: Span) -> Problem {
    let [source, target] = [from, to].map(|v| clip(&game.name(v).raw()));
    let cause = format!("the game has no edge from `{source}` to `{target}`");
    match cost.zip(game.best_edge(from, to)) {
        Some((cost, best)) => Problem::at(span, format!("{cause} that costs {cost}"))
            .help(format!("the best one for its owner costs {}", game.cost(best))),
        None => {
            let successors: Vec<Vertex> = game.successors(from).collect();
            Problem::at(span, cause)
                .help(format!("`{source}` leads to {}", describe_vertices(game, &successors)))
        }
    }
}
