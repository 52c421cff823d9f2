//! What every reader makes, and the rules that all formats share for turning it into a game.

use super::cursor::Cursor;
use super::diagnostic::{Diagnostic, Problem, Problems, Span, clip};
use super::suggest::{look_alike, look_alikes};
use super::{
    Claim, DeadEnds, Expectation, Format, GameFile, GameKind, ReadOptions, Source, dead_ends,
    priorities,
};
use crate::game::{
    Cost, EdgeLabels, Fraction, GameError, Names, Objective, Parts, Player, Priority, Texts,
    Vertex, escape,
};

/// A game as its file gives it. It is whole only if the reading had no problem.
#[derive(Debug, Default)]
pub(super) struct ParsedGame {
    pub(super) parts: Parts,
    /// For each vertex, the offset of its name where it is defined.
    pub(super) places: Vec<u32>,
    /// The first vertex that has a priority, and all those that have none.
    first_with_priority: Option<Vertex>,
    without_priority: Vec<Vertex>,
    has_costs: bool,
    edge_labels: Texts,
    /// The vertices with no edge, in order, each with its weight.
    dead_ends: Vec<(Vertex, Option<Cost>)>,
    pub(super) threshold: Option<(Fraction, Span)>,
    pub(super) objective: Option<Objective>,
    /// Each with the offset of its place.
    pub(super) expectations: Vec<(Vertex, Claim, u32)>,
    pub(super) start: Option<Vertex>,
    pub(super) comment: String,
    pub(super) notes: Vec<String>,
    /// Whether the file gave a winning condition, which its priorities were made from.
    pub(super) has_own_condition: bool,
}

/// A vertex as a file defines it, without its name and edges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Definition {
    pub(super) place: usize,
    pub(super) owner: Player,
    pub(super) priority: Option<Priority>,
    /// What its edges cost, unless they say otherwise.
    pub(super) weight: Option<Cost>,
}

impl ParsedGame {
    pub(super) fn vertex_count(&self) -> usize {
        self.places.len()
    }

    /// Adds an edge out of the next vertex.
    #[inline]
    pub(super) fn push_edge(&mut self, target: u32, cost: Option<Cost>) {
        if cost.is_some() && !self.has_costs {
            self.begin_costs();
        }
        if self.has_costs {
            self.parts.costs.push(cost.unwrap_or(0));
        }
        self.parts.graph.targets.push(target);
    }

    fn begin_costs(&mut self) {
        self.has_costs = true;
        self.parts.costs.resize(self.parts.graph.targets.len(), 0);
    }

    /// Adds a vertex whose edges are those pushed since the last one.
    #[inline(always)]
    pub(super) fn end_vertex(&mut self, definition: Definition) {
        let v = Vertex::at(self.vertex_count());
        self.places.push(definition.place as u32);
        self.parts.end_vertex(definition.owner, definition.priority.unwrap_or(Priority(1)));
        match definition.priority {
            Some(_) => drop(self.first_with_priority.get_or_insert(v)),
            None => self.without_priority.push(v),
        }
        if self.parts.graph.edges(v.0).is_empty() {
            self.dead_ends.push((v, definition.weight));
            if definition.weight.is_some() {
                self.begin_costs();
            }
        }
    }

    /// Adds a vertex whose definition has a problem, so that no further problem follows from it.
    pub(super) fn end_broken_vertex(&mut self, place: usize) {
        self.places.push(place as u32);
        self.parts.end_vertex(Player::Con, Priority(1));
    }

    /// Gives the next vertex a label.
    pub(super) fn label(&mut self, label: &str) {
        self.parts.labels.push_at(self.places.len(), label);
    }

    /// Gives the next edge a label.
    pub(super) fn label_edge(&mut self, label: &str) {
        if !label.is_empty() {
            self.edge_labels.push_at(self.parts.graph.targets.len(), label);
        }
    }

    pub(super) fn has_costs(&self) -> bool {
        self.has_costs
    }

    pub(super) fn has_priorities(&self) -> bool {
        self.first_with_priority.is_some()
    }

    /// Tells the user something about how the file was read.
    pub(super) fn note(&mut self, note: impl AsRef<str>) {
        self.notes.push(escape(note.as_ref()).into_owned());
    }

    /// The same, for what many places in a file may call for.
    pub(super) fn note_once(&mut self, note: &str) {
        if !self.notes.iter().any(|earlier| earlier == note) {
            self.note(note);
        }
    }

    /// Keeps the lines above the game as its comment, if it has no other.
    pub(super) fn take_title(&mut self, title: &str) {
        let is_filler = |c: char| c.is_whitespace() || ",;\"=-".contains(c);
        let lines = title.lines().map(|line| line.trim_matches(is_filler));
        let lines: Vec<&str> = lines.filter(|line| !line.is_empty()).collect();
        // A spreadsheet's `sep=;` is no title.
        let Some(first) = lines.iter().position(|&line| line != "sep") else { return };
        self.note(format!("`{}` is taken for a title", clip(lines[first])));
        if self.comment.is_empty() {
            self.comment = lines[first..].join("\n");
        }
    }

    pub(super) fn finish(
        mut self,
        source: &Source,
        format: Format,
        options: &ReadOptions,
        mut problems: Problems,
    ) -> Result<GameFile, Diagnostic> {
        self.check_whole(source.text(), options, &mut problems);
        problems.finish(source)?;
        let kind = GameKind::of(self.has_priorities(), self.has_costs);
        let (threshold, span) = match (options.threshold, self.threshold.take()) {
            (None, Some((threshold, span))) => (threshold, Some(span)),
            (given, _) => (given.unwrap_or(Fraction::ZERO), None),
        };
        let refuse = |error: GameError| {
            let place = span.clone().filter(|_| matches!(error, GameError::ThresholdTooLarge(_)));
            Diagnostic::of(source, Problem::of(error).placed(place))
        };
        if let Names::Words(names) = &self.parts.names {
            self.notes.extend(look_alikes(names));
        }
        if self.has_own_condition && (options.min_parity || options.from_rewards) {
            let problem = Problem::general("this file gives its own winning condition")
                .help("leave out `--min-parity` and `--from-rewards`, or change its `Acceptance:`");
            return Err(Diagnostic::of(source, problem));
        }
        if options.min_parity && kind.has_priorities() {
            let top = priorities::reverse(&mut self.parts.priorities);
            self.notes.push(format!(
                "the lowest priority decides, so each priority p is read, and shown, as {top} - p"
            ));
            self.notes.extend(priorities::bring_within_limit(&mut self.parts.priorities));
        }
        if self.edge_labels.len() > 0 {
            self.parts.edge_labels = EdgeLabels::listed(std::mem::take(&mut self.edge_labels));
        }
        dead_ends::close(
            &mut self.parts,
            &self.dead_ends,
            self.has_costs,
            options.dead_ends,
            threshold,
        )
        .map_err(|cause| {
            Diagnostic::of(source, Problem::general(cause).help("give a higher threshold"))
        })?;
        let game = self.parts.build().and_then(|game| game.with_threshold(threshold));
        let game = game.map_err(refuse)?;

        let mut lines: Vec<u32> = self.expectations.iter().map(|&(.., place)| place).collect();
        source.to_lines(&mut lines);
        let expectations = (self.expectations.into_iter().zip(lines))
            .map(|((vertex, claim, _), line)| Expectation { vertex, claim, line: line as usize });
        source.to_lines(&mut self.places);
        let on_kind = note_on_kind(kind, options).filter(|_| !self.has_own_condition);
        let notes = source.guess.into_iter().chain(on_kind).map(str::to_owned);
        Ok(GameFile {
            origin: source.origin().to_owned(),
            game,
            objective: self.objective.unwrap_or_default(),
            expectations: expectations.collect(),
            start: self.start,
            comment: self.comment,
            format,
            kind,
            notes: notes.chain(self.notes).collect(),
            lines: self.places,
        })
    }

    /// Adds the problems that show only in the game as a whole.
    fn check_whole(&self, text: &str, options: &ReadOptions, problems: &mut Problems) {
        let span = |v: Vertex| Cursor::new(text, self.places[v.index()] as usize).next_span();
        let name = |v: Vertex| clip(&self.parts.names.get(v.index()).raw());
        if self.places.is_empty() && problems.is_empty() {
            problems.push(
                Problem::general("the game has no vertices")
                    .help("add one, with a line such as `idle con 1 -> idle:-1`"),
            );
        }
        if let Some(first) = self.first_with_priority {
            for &v in &self.without_priority {
                problems.push_with(|| {
                    Problem::at(span(v), format!("`{}` has no priority, and others do", name(v)))
                        .also(span(first), "this one has a priority")
                        .help("give every vertex a priority, or none for a plain mean-payoff game")
                });
            }
        }
        if options.dead_ends == DeadEnds::Error {
            for &(v, _) in &self.dead_ends {
                problems.push_with(|| {
                    let names = (0..self.vertex_count()).map(|u| self.parts.names.get(u).raw());
                    let cure = look_alike(&self.parts.names.get(v.index()).raw(), names);
                    Problem::at(span(v), format!("`{}` is a dead end: no edge leaves it", name(v)))
                        .help(cure.as_deref().unwrap_or(
                            "give it an edge, or use `--dead-ends lose` (its owner loses there) or \
                             `--dead-ends loop` (it gets a self-loop)",
                        ))
                });
            }
        }
    }
}

fn note_on_kind(kind: GameKind, options: &ReadOptions) -> Option<&'static str> {
    match kind {
        GameKind::MeanPayoffParity => None,
        GameKind::Parity if !options.min_parity => Some(
            "no costs, so it is read as a plain parity game (every cost is -1); the highest \
             priority decides, and `--min-parity` makes it the lowest",
        ),
        GameKind::Parity => {
            Some("no costs, so it is read as a plain parity game (every cost is -1)")
        }
        GameKind::MeanPayoff => {
            Some("no priorities, so it is read as a plain mean-payoff game (every priority is 1)")
        }
        GameKind::Bare => {
            Some("no costs and no priorities, so every cost is -1 and every priority 1")
        }
    }
}

/// The comment that a text opens with, whose lines start with one of `marks`.
pub(super) fn opening_comment(text: &str, marks: &[&str]) -> String {
    let mut cursor = Cursor::new(text, 0);
    cursor.skip_blank(b"");
    let lines = cursor.rest().lines().map_while(|line| {
        let line = marks.iter().find_map(|mark| line.trim_start().strip_prefix(mark))?;
        Some(line.strip_prefix(' ').unwrap_or(line).trim_end())
    });
    lines.collect::<Vec<_>>().join("\n")
}
