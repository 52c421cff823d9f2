//! The Lifts of a run as a table, in LaTeX, Markdown or CSV.

use std::collections::BTreeMap;

use super::latex::{self, latex};
use super::text::{Font, Text};
use super::{Drawn, Excerpt, NotDrawn};
use crate::game::{Edge, Fraction, Game, Vertex};
use crate::lifting::Reason;
use crate::measure::{Condition, Energy, Measurement};
use crate::report::{counted_cost, signed};
use crate::runtime::Monitor;

const MOST_ROWS: usize = 100_000;

const CSV_HEADING: &str =
    "first_step,last_step,vertex,lifts,from_mu,from_phi,to_mu,to_phi,edge_to,cost,condition";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableForm {
    Latex,
    Markdown,
    Csv,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct TableOptions {
    /// A row for each Lift, with no energy steps folded.
    pub is_unfolded: bool,
    /// Only the steps and the vertices are filled in, for an exercise.
    pub is_blank: bool,
}

/// One Lift, or all that one vertex gets in a run of energy steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Row {
    pub steps: [u64; 2],
    pub vertex: Vertex,
    pub lifts: u64,
    pub from: Measurement,
    pub to: Measurement,
    /// What decided the last of its Lifts.
    pub edge: Edge,
    pub condition: Condition,
}

pub fn lifts_table(
    excerpt: Excerpt,
    form: TableForm,
    options: TableOptions,
    monitor: &Monitor,
) -> Result<Drawn, NotDrawn> {
    let (game, first) = (&excerpt.file.game, excerpt.first.unwrap_or(0));
    let rows = rows(first, excerpt.lifts, options.is_unfolded, monitor)?;
    let cells = || rows.iter().map(|row| cells(game, row, form, options.is_blank));
    let (file, note) = match form {
        TableForm::Latex => {
            let cells: Vec<_> = cells().collect();
            (
                latex_table(excerpt.title, &headings(game), &cells),
                latex::note(cells.iter().flatten()),
            )
        }
        TableForm::Markdown => (markdown_table(&headings(game), cells()), None),
        TableForm::Csv => {
            let lines = rows.iter().map(|row| csv_line(game, row, options.is_blank) + "\n");
            (format!("{CSV_HEADING}\n{}", lines.collect::<String>()), None)
        }
    };
    let empty = rows
        .is_empty()
        .then(|| format!("It has no rows: `{first}..` would take the Lifts still to come."));
    Ok(Drawn { files: vec![file], notes: note.into_iter().chain(empty).collect() })
}

/// An energy step leaves its vertex at the same node, with a finite energy. Those that follow one
/// another make a run, which has one row for each of its vertices.
pub(super) fn rows(
    first: u64,
    lifts: impl Iterator<Item = Reason>,
    is_unfolded: bool,
    monitor: &Monitor,
) -> Result<Vec<Row>, NotDrawn> {
    let (mut rows, mut in_run) = (Vec::<Row>::new(), BTreeMap::new());
    for (lift, step) in lifts.zip(first + 1..) {
        monitor.report(step, 0)?;
        let Reason { vertex, before: from, after: to, decided_by: edge, .. } = lift;
        let condition = lift.deciding().condition;
        let row = Row { steps: [step; 2], vertex, lifts: 1, from, to, edge, condition };
        let place = if !is_unfolded && from.mu() == to.mu() && to.phi() != Energy::Infinite {
            *in_run.entry(vertex).or_insert(rows.len())
        } else {
            in_run.clear();
            rows.len()
        };
        if let Some(old) = rows.get_mut(place) {
            *old = Row { steps: [old.steps[0], step], lifts: old.lifts + 1, from: old.from, ..row };
        } else if place < MOST_ROWS {
            rows.push(row);
        } else {
            return Err(NotDrawn::TooLarge(format!(
                "a table has at most {MOST_ROWS} rows; pick a range such as `{first}..{}`",
                step - 1
            )));
        }
    }
    Ok(rows)
}

fn headings(game: &Game) -> [Text; 8] {
    let mut headings =
        ["Steps", "Vertex", "Lifts", "From", "To", "Edge to", "Cost", "Condition"].map(Text::words);
    if let Some(counted) = counted_cost(game) {
        headings[6] = Text::words("Cost ").then(Font::Math, format!("c ({counted})"));
    }
    headings
}

/// The cost as it is written, and under a threshold also as lifting counts it.
fn cost(game: &Game, edge: Edge) -> Text {
    let written = Text::cost(game.cost(edge));
    match game.threshold() == Fraction::ZERO {
        true => written,
        false => written
            .then(Font::Words, " ")
            .then(Font::Math, format!("({})", signed(game.excess(edge)))),
    }
}

fn cells(game: &Game, row: &Row, form: TableForm, is_blank: bool) -> [Text; 8] {
    let name = |v| match form {
        TableForm::Latex => Text::short_name(game, v),
        TableForm::Markdown | TableForm::Csv => Text::name(game.name(v)),
    };
    let [first, last] = row.steps;
    let mut cells = [
        Text::words(if first == last { first.to_string() } else { format!("{first}–{last}") }),
        name(row.vertex),
        Text::words(row.lifts),
        Text::math(row.from),
        Text::math(row.to),
        name(game.target(row.edge)),
        cost(game, row.edge),
        Text::math(condition_number(row.condition).map_or("⊤".into(), |it| it.to_string())),
    ];
    if is_blank {
        cells[3..].fill(Text::default());
    }
    cells
}

pub(super) fn condition_number(condition: Condition) -> Option<u8> {
    match condition {
        Condition::One => Some(1),
        Condition::Two => Some(2),
        Condition::Three => Some(3),
        Condition::Top => None,
    }
}

fn latex_table(title: &str, headings: &[Text; 8], rows: &[[Text; 8]]) -> String {
    let line = |cells: &[Text; 8]| format!("  {} \\\\\n", cells.each_ref().map(latex).join(" & "));
    let body: String = rows.iter().map(line).collect();
    // The wide headings leave room to write in.
    let headings = headings.each_ref().map(latex).map(|it| match &it[..] {
        "From" | "To" => format!("\\makebox[7em][l]{{{it}}}"),
        _ => it,
    });
    format!(
        "% {title}\n\
         % Compile it with pdflatex, or copy the table into a paper that loads booktabs and longtable.\n\
         \\documentclass{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\
         \\usepackage{{booktabs, longtable}}\n\\begin{{document}}\n\\begin{{longtable}}{{rlrlllrc}}\n  \
         \\toprule\n  {} \\\\\n  \\midrule\n  \\endhead\n{body}  \\bottomrule\n\
         \\end{{longtable}}\n\\end{{document}}\n",
        headings.join(" & ")
    )
}

fn markdown_table(headings: &[Text; 8], rows: impl Iterator<Item = [Text; 8]>) -> String {
    let letter = |letter: char| match letter {
        '&' | '<' | '>' => super::text::xml(&letter.to_string()),
        _ if letter.is_ascii_punctuation() => format!("\\{letter}"),
        _ => letter.to_string(),
    };
    let piece = |(font, text): (Font, String)| match font {
        Font::Name => text.chars().map(letter).collect(),
        Font::Words | Font::Math => text,
    };
    let cell = |cell: Text| cell.0.into_iter().map(piece).collect::<String>();
    let body: String = rows.map(|row| format!("| {} |\n", row.map(cell).join(" | "))).collect();
    format!(
        "| {} |\n|--:|---|--:|---|---|---|--:|:-:|\n{body}",
        headings.clone().map(cell).join(" | ")
    )
}

/// Our own symbols are in ASCII, since a spreadsheet may not take the file for UTF-8.
fn csv_line(game: &Game, row: &Row, is_blank: bool) -> String {
    let name = |v| {
        let name = game.name(v).to_string();
        // A spreadsheet would run these as formulas, even in quotes.
        let guard = if name.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        format!("{guard}{name}")
    };
    let ascii = |it: Measurement| {
        let mu = it.mu().map_or("top".into(), |mu| mu.to_string());
        let letters = [("⟨", "<"), ("⟩", ">"), ("ε", "e"), ("×", "*")];
        let mu = letters.iter().fold(mu, |mu, (symbol, letter)| mu.replace(symbol, letter));
        [mu, it.phi().to_string().replace('∞', "inf")]
    };
    let mut cells = row.steps.map(|step| step.to_string()).to_vec();
    cells.extend([name(row.vertex), row.lifts.to_string()]);
    cells.extend([row.from, row.to].into_iter().flat_map(ascii));
    cells.extend([name(game.target(row.edge)), game.cost(row.edge).to_string()]);
    cells.push(condition_number(row.condition).map_or("top".into(), |it| it.to_string()));
    if is_blank {
        cells[4..].fill(String::new());
    }
    let quoted = |cell: String| match cell.contains([',', ';', '"']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell,
    };
    cells.into_iter().map(quoted).collect::<Vec<_>>().join(",")
}
