//! The rows of a table, with the place of each cell.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use crate::format::cursor::{Cursor, Word, is_space, quote_name};
use crate::format::diagnostic::Problem;
use crate::game::escape;

pub(super) struct Rows<'a> {
    text: &'a str,
    at: usize,
    separator: u8,
    reader: Reader,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, separator: u8) -> Self {
        Self { text, at: 0, separator, reader: ReaderBuilder::new().delimiter(separator).build() }
    }

    /// Puts the cells of the next line that is neither empty nor a comment into `row`, and gives
    /// whether there was one.
    pub(super) fn next(&mut self, row: &mut Vec<Word<'a>>) -> Result<bool, Problem> {
        row.clear();
        loop {
            let line = self.text[self.at..].split_inclusive('\n').next().unwrap_or_default();
            let content = line.trim_matches(|c| c == '\n' || is_space(c));
            // A name may start with `#`, and no spreadsheet puts that in quotes.
            let is_comment = content.strip_prefix(['#', '%']).is_some_and(|comment| {
                comment.starts_with(' ') || !comment.contains(char::from(self.separator))
            });
            if line.is_empty() {
                return Ok(false);
            } else if !content.is_empty() && !is_comment {
                break;
            }
            self.at += line.len();
        }
        while !self.cell(row)? {}
        Ok(true)
    }

    /// Adds a cell, without the spaces around it, and gives whether it ends its row.
    fn cell(&mut self, row: &mut Vec<Word<'a>>) -> Result<bool, Problem> {
        let is_padding = |c: char| is_space(c) && c != char::from(self.separator);
        let start = self.text.len() - self.text[self.at..].trim_start_matches(is_padding).len();
        let (mut content, mut buffer, mut end) = (Vec::new(), [0; 64], start);
        let is_quoted = self.text[start..].starts_with('"');
        let ends_row = loop {
            let (result, taken, written) =
                self.reader.read_field(&self.text.as_bytes()[end..], &mut buffer);
            if is_quoted {
                content.extend(&buffer[..written]);
            }
            end += taken;
            match result {
                ReadFieldResult::Field { record_end } => break record_end,
                ReadFieldResult::End => break true,
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
            }
        };
        self.at = end;
        let raw = &self.text[start..end];
        let raw = raw.strip_suffix([char::from(self.separator), '\n']).unwrap_or(raw);
        let raw = raw.trim_end_matches(is_space);
        if is_quoted && !(raw.ends_with('"') && raw.matches('"').count().is_multiple_of(2)) {
            return Err(Problem::at(
                start..start + 1,
                "this cell does not end with its closing quote",
            )
            .help("end it with `\"`, and write a quote inside it as `\"\"`"));
        }
        let text = match is_quoted {
            true => String::from_utf8_lossy(&content).trim_matches(is_space).to_owned().into(),
            false => raw.into(),
        };
        row.push(Word { text, span: start..start + raw.len() });
        Ok(ends_row)
    }
}

/// What a cell holds for a name or a label. A text that a cell would not keep, or that a
/// spreadsheet would run as a formula, is spelt as `.mppg` spells it, quotes and all.
pub(super) fn protected(text: &str) -> Cow<'_, str> {
    let is_awkward = text.is_empty()
        || text.starts_with(['=', '+', '-', '@', '"'])
        || text.trim_matches(is_space) != text
        || escape(text) != text;
    if is_awkward { quote_name(text) } else { text.into() }
}

/// The text that [`protected`] made a cell of.
pub(super) fn unprotected<'a>(cell: &Word<'a>) -> Word<'a> {
    let inside = cell.text.starts_with('"').then(|| Cursor::new(&cell.text, 0).name().ok());
    match inside.flatten().filter(|inside| protected(&inside.text) == cell.text) {
        Some(inside) => Word { text: inside.text.into_owned().into(), span: cell.span.clone() },
        None => cell.clone(),
    }
}
