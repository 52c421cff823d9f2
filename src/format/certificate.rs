//! Reading what `verify` checks and what `simulate` plays: solutions, measures and strategies.

use super::claim_reader::ClaimReader;
use super::cursor::Cursor;
use super::detect::{fence, is_json};
use super::diagnostic::{Diagnostic, Problem};
use super::pgsolver::{COMMENTS, is_printed_answer, read_paritysol, read_printed_answer};
use super::{Source, json, measure_text, mppg};
use crate::decomposition::Solution;
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::measure::Labelling;
use crate::proof::{EnergySolution, ValueSolution};

/// What a file claims about a game. It has been read, and not yet checked.
#[derive(Clone, Debug)]
pub enum Certificate {
    /// Winners with both decompositions.
    Solution(Solution),
    /// A measure.
    Measure(Labelling),
    /// Winners, perhaps with positional moves.
    Regions(Regions),
    /// The winners and the credits of an energy parity game, with their proof.
    Credits(EnergySolution),
    /// Values with their proof.
    Values(ValueSolution),
    /// Numbers for these vertices, in a document with no proof.
    Unproved(Numbers, Vec<Vertex>),
}

/// The numbers that a document can give for its vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    Values,
    Credits,
}

/// A winner and a move for each vertex, as far as a file gives them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regions {
    /// For each vertex, who is said to win there.
    pub winners: Vec<Option<Player>>,
    /// For each vertex, the edge that its owner takes.
    pub moves: Vec<Option<Edge>>,
    /// The objective, if the file names one.
    pub objective: Option<Objective>,
}

impl Regions {
    pub(super) fn unclaimed(game: &Game) -> Self {
        let n = game.vertex_count();
        Self { winners: vec![None; n], moves: vec![None; n], objective: None }
    }
}

/// Why a file gave no [`Certificate`].
#[derive(Clone, Debug)]
pub enum Refusal {
    /// It is malformed, or names a vertex that the game lacks.
    Unreadable(Diagnostic),
    /// It was read, and claims what cannot be, such as a move along no edge.
    Wrong(Diagnostic),
}

/// Reads a JSON solution, a JSON or text measure, or a `paritysol` file.
///
/// # Errors
/// See [`Refusal`]. A file that is both is unreadable.
pub fn read_certificate(source: &Source, game: &Game) -> Result<Certificate, Refusal> {
    const KINDS: &str = "give a JSON solution, a measure or a paritysol file, after the game";
    let (text, mut claims) = (source.text(), ClaimReader::new(game));
    let refuse = |problem| Refusal::Unreadable(Diagnostic::of(source, problem));
    if let Some(problem) = fence(text) {
        return Err(refuse(problem));
    }
    let certificate = match DocumentKind::of(text) {
        DocumentKind::Json => json::read_certificate(text, &mut claims).map_err(refuse)?,
        DocumentKind::Paritysol => Certificate::Regions(read_paritysol(text, &mut claims)),
        DocumentKind::Printed => Certificate::Regions(read_printed_answer(text, &mut claims)),
        DocumentKind::Other if names_a_player(text) => {
            let help = "`mpplift simulate GAME --strategy FILE --exhaustive` proves or refutes it";
            let cause = "this is a strategy, and a solution belongs here";
            return Err(refuse(Problem::general(cause).help(help)));
        }
        DocumentKind::Other => Certificate::Measure(measure_text::read(text, &mut claims)),
        DocumentKind::Nothing => {
            return Err(refuse(Problem::general("the solution is empty").help(KINDS)));
        }
        DocumentKind::Report => return Err(refuse(report("json"))),
        DocumentKind::Arrow(line) | DocumentKind::Game(line) => {
            return Err(refuse(
                Problem::at(
                    line.next_span(),
                    "this is a game or a strategy, and a solution belongs here",
                )
                .help(format!("{KINDS}; `mpplift simulate --strategy` tests a strategy")),
            ));
        }
    };
    claims.finish(source).map(|()| certificate)
}

/// Whether a text begins as a machine does, with `player con` or `player dis`.
fn names_a_player(text: &str) -> bool {
    let mut line = Cursor::new(text, 0);
    line.skip_blank(COMMENTS);
    line.any_word().is_some_and(|word| word.is("player"))
        && line.any_word().is_some_and(|word| word.is("con") || word.is("dis"))
}

pub(super) fn report(format: &str) -> Problem {
    Problem::general("this is the text that `solve` prints, which is only for people to read")
        .help(format!("write the file with `mpplift solve GAME --format {format}`"))
}

/// What the first words of a text show it to be.
pub(super) enum DocumentKind<'a> {
    Nothing,
    Json,
    Paritysol,
    /// What PGSolver prints by default.
    Printed,
    /// The text output of `solve`.
    Report,
    Arrow(Cursor<'a>),
    Game(Cursor<'a>),
    Other,
}

impl<'a> DocumentKind<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let mut line = Cursor::new(text, 0);
        if !line.skip_blank(COMMENTS) {
            return Self::Nothing;
        }
        let mut ahead = line;
        let first = ahead.any_word();
        let is = |keyword| first.as_ref().is_some_and(|first| first.is(keyword));
        let number_follows = ahead.any_word().is_some_and(|second| second.is_integer());
        if is_json(text) {
            Self::Json
        } else if is_printed_answer(text) {
            Self::Printed
        } else if mppg::has_arrow(line) {
            Self::Arrow(line)
        } else if line.rest().starts_with("Con wins ") {
            Self::Report
        } else if is("paritysol")
            || (number_follows && first.as_ref().is_some_and(|id| id.is_integer()))
        {
            Self::Paritysol
        } else if (is("parity") && number_follows) || super::dot::has_header(text) {
            Self::Game(line)
        } else {
            Self::Other
        }
    }
}
