//! The header of a table: what separates its cells, and which column holds what.

use super::rows::Rows;
use crate::format::cursor::{Cursor, Word};
use crate::format::diagnostic::{Problem, clip};
use crate::format::suggest::one_typo_from;

pub(super) const HEADER: &str =
    "a table starts with a header such as `from,to,cost,owner,priority`, in any order";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    From,
    To,
    Owner,
    Cost,
    Priority,
    Label,
    Threshold,
    Objective,
}

const HEADINGS: [(&str, Column); 12] = [
    ("from", Column::From),
    ("source", Column::From),
    ("to", Column::To),
    ("target", Column::To),
    ("owner", Column::Owner),
    ("player", Column::Owner),
    ("cost", Column::Cost),
    ("weight", Column::Cost),
    ("priority", Column::Priority),
    ("label", Column::Label),
    ("threshold", Column::Threshold),
    ("objective", Column::Objective),
];

/// A heading without the unit that may follow it, as in `Cost (EUR)`.
fn bare<'a>(heading: &'a Word) -> &'a str {
    heading.text.split(['(', '[']).next().unwrap_or_default().trim()
}

fn column(heading: &Word) -> Option<Column> {
    let is_it = |(name, _): &&(&str, _)| bare(heading).eq_ignore_ascii_case(name);
    HEADINGS.iter().find(is_it).map(|&(_, column)| column)
}

/// Whether a row has `from` and `to`, or so many other headings that these must have been meant.
fn is_header(row: &[Word]) -> bool {
    let known: Vec<Column> = row.iter().filter_map(column).collect();
    known.len() > 2 || [Column::From, Column::To].iter().all(|end| known.contains(end))
}

/// What separates the cells, if the first line is a header.
pub(super) fn separator(text: &str) -> Option<u8> {
    let mut cursor = Cursor::new(text, 0);
    cursor.skip_blank(b"#%");
    let line = cursor.take_line();
    let heads = |&separator: &u8| {
        let mut row = Vec::new();
        line.len() < 100_000
            && line.contains(char::from(separator))
            && Rows::new(line, separator).next(&mut row).is_ok()
            && is_header(&row)
    };
    b",;\t|".iter().copied().find(heads)
}

#[derive(Debug)]
pub(super) struct Header {
    /// What each position holds.
    columns: Vec<Option<Column>>,
    /// The headings that mean nothing here.
    pub(super) skipped: Vec<String>,
}

impl Header {
    pub(super) fn of(row: &[Word]) -> Result<Self, Problem> {
        let mut header = Self { columns: Vec::new(), skipped: Vec::new() };
        let has_cost = row.iter().any(|heading| bare(heading).eq_ignore_ascii_case("cost"));
        for heading in row {
            let is_second_best = has_cost && bare(heading).eq_ignore_ascii_case("weight");
            let column = column(heading).filter(|_| !is_second_best);
            match column.map(|column| header.position(column)) {
                Some(Some(first)) => {
                    return Err(Problem::at(
                        heading.span.clone(),
                        "two columns hold the same thing",
                    )
                    .also(row[first].span.clone(), "the first is here")
                    .help("remove or rename one"));
                }
                None if !heading.text.is_empty() => header.skipped.push(clip(&heading.text)),
                _ => {}
            }
            header.columns.push(column);
        }
        let lacked = HEADINGS.iter().filter(|(_, column)| header.position(*column).is_none());
        let lacked: Vec<&str> = lacked.map(|&(name, _)| name).collect();
        for heading in row.iter().filter(|heading| column(heading).is_none()) {
            let plural = bare(heading).eq_ignore_ascii_case("priorities");
            if let Some(meant) =
                one_typo_from(if plural { "prioritys" } else { bare(heading) }, &lacked)
            {
                return Err(heading
                    .is_not("a known column")
                    .help(format!("did you mean `{meant}`?")));
            }
        }
        let whole = row[0].span.start..row[row.len() - 1].span.end;
        let ends = [("from", Column::From), ("to", Column::To)];
        if let Some((end, _)) = ends.iter().find(|(_, column)| header.position(*column).is_none()) {
            Err(Problem::at(whole, format!("this table of edges has no `{end}` column"))
                .help(HEADER))
        } else if header.position(Column::Owner).is_none() {
            Err(Problem::at(whole, "this table of edges has no `owner` column")
                .help("add one that says who moves at `from`: `con` (or 1) or `dis` (or 0)"))
        } else if header.position(Column::Cost).or(header.position(Column::Priority)).is_none() {
            Err(Problem::at(whole, "this table of edges has no `cost` and no `priority` column")
                .help("add one or both; rewards go under `cost`, with `--from-rewards`"))
        } else {
            Ok(header)
        }
    }

    fn position(&self, column: Column) -> Option<usize> {
        self.columns.iter().position(|&held| held == Some(column))
    }

    /// The cell of a row in a column, unless it is blank.
    pub(super) fn cell<'r, 'a>(&self, row: &'r [Word<'a>], column: Column) -> Option<&'r Word<'a>> {
        row.get(self.position(column)?).filter(|cell| !cell.text.is_empty())
    }

    /// The first cell that is filled in beyond the last column.
    pub(super) fn excess<'r, 'a>(&self, row: &'r [Word<'a>]) -> Option<&'r Word<'a>> {
        row.iter().skip(self.columns.len()).find(|cell| !cell.text.is_empty())
    }

    pub(super) fn width(&self) -> usize {
        self.columns.len()
    }
}
