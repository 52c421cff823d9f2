//! Likely slips in words, each with its place and its cure.

use std::mem::discriminant;

use super::{counted, listed, repairs};
use crate::diagnose::Warning;
use crate::format::GameFile;
use crate::game::Vertex;

/// How many warnings of one kind are spelled out.
const SHOWN: usize = 10;

/// A line for each warning, but for the last of very many of one kind.
pub(super) fn describe_warnings(file: &GameFile, warnings: &[Warning]) -> Vec<String> {
    let mut lines = Vec::new();
    let mut warn = |(v, text): (Option<Vertex>, String)| {
        let line = v.and_then(|v| file.line(v)).map(|line| format!(":{line}"));
        lines.push(format!("warning: {}{}: {text}", file.origin, line.unwrap_or_default()));
    };
    for alike in warnings.chunk_by(|a, b| discriminant(a) == discriminant(b)) {
        alike.iter().take(SHOWN).for_each(|warning| warn(describe(file, warning)));
        if let more @ 1.. = alike.len().saturating_sub(SHOWN) {
            warn((None, others(&alike[0], more)));
        }
    }
    lines
}

/// The vertex whose line a warning is about, and the warning.
fn describe(file: &GameFile, warning: &Warning) -> (Option<Vertex>, String) {
    let game = &file.game;
    let names = |vertices: &[Vertex]| listed(vertices.iter().map(|&v| game.name(v)));
    match warning {
        &Warning::NoWayIn(v) => (
            Some(v),
            format!(
                "nothing leads to {}; add an edge to it, or an `expect` if plays start there",
                game.name(v)
            ),
        ),
        Warning::NoWayInto(members) => (
            Some(members[0]),
            format!(
                "{} are reached only from one another; add an edge to one, or an `expect` if \
                 plays start there",
                names(members)
            ),
        ),
        &Warning::RepeatedEdge { from, to } => (
            Some(from),
            format!(
                "the edge {} -> {} is repeated; drop one, or correct its target",
                game.name(from),
                game.name(to)
            ),
        ),
        Warning::BrokenPattern(repair) => (
            Some(repair.edit.vertex),
            format!(
                "{} stands out: {}, since {}; or name it in an `expect` if it is meant",
                game.name(repair.edit.vertex),
                repairs::instruction(file, repair.edit),
                repairs::why(file, repair).unwrap_or_default()
            ),
        ),
        Warning::NoOddPriority => (
            None,
            "no priority is odd, so Con cannot win anywhere; give an odd one to a vertex that he \
             should keep visiting"
                .into(),
        ),
        Warning::Tie(tied) => (
            Some(tied[0]),
            format!(
                "a mean of exactly the threshold {} gives {} to Dis, since Con needs a mean \
                 strictly below it; raise the threshold a little, or say `expect dis` if it is meant",
                game.threshold(),
                names(tied)
            ),
        ),
    }
}

/// The warnings of a kind that are left out.
fn others(kind: &Warning, count: usize) -> String {
    let (noun, which) = match kind {
        Warning::NoWayIn(_) => ("vertex", " that nothing leads to"),
        Warning::NoWayInto(_) => ("cycle", " with no way in"),
        Warning::RepeatedEdge { .. } => ("vertex", " with a repeated edge"),
        Warning::BrokenPattern(_) => ("vertex", " unlike the others of the same name"),
        Warning::NoOddPriority | Warning::Tie(_) => ("warning", ""),
    };
    counted(count, noun).replace(' ', " more ") + which
}
