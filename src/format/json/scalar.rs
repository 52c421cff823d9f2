//! Reading JSON so that each value keeps its place, for diagnostics.

use std::borrow::Cow;

use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::VERSION;
use crate::format::cursor::Word;
use crate::format::diagnostic::{Problem, Span, clip};
use crate::format::suggest::did_you_mean;

/// A value as the text has it. Numbers stay exact at any size.
pub(super) type Raw<'a> = &'a RawValue;

/// Reads a field for which `null` is a value, and not its absence.
pub(super) fn present<'de: 'a, 'a, D: Deserializer<'de>>(
    from: D,
) -> Result<Option<Raw<'a>>, D::Error> {
    Deserialize::deserialize(from).map(Some)
}

/// The text of a JSON document.
#[derive(Clone, Copy, Debug)]
pub(super) struct Json<'a>(pub(super) &'a str);

impl<'a> Json<'a> {
    /// Reads a document that names one of `formats`, or none. `cure` is for one that names another.
    pub(super) fn document<T: Deserialize<'a>>(
        self,
        formats: &[&str],
        cure: &str,
    ) -> Result<T, Problem> {
        #[derive(Deserialize)]
        #[serde(expecting = "an object")]
        struct Header<'a> {
            #[serde(borrow)]
            format: Option<Raw<'a>>,
            version: Option<Raw<'a>>,
        }
        // Only the first value is looked at, so that a trace is told from a broken document.
        let mut values = serde_json::Deserializer::from_str(self.0).into_iter::<Header>();
        if let Some(header) =
            values.next().transpose().map_err(|error| self.problem(self.0, &error))?
        {
            let format = header.format.map(|format| self.word(format)).transpose()?;
            if let Some(format) = format.filter(|format| !formats.contains(&&*format.text)) {
                let cause = format!(
                    "this document is `{}`, not `{}`",
                    clip(&format.text),
                    formats.join("` or `")
                );
                return Err(Problem::at(format.span, cause).help(cure));
            }
            if let Some(version) = header
                .version
                .filter(|given| given.get().trim_matches('"').parse() != Ok(f64::from(VERSION)))
            {
                let cause = format!("version {} is unknown", clip(version.get()));
                let cure =
                    format!("this mpplift reads version {VERSION}; a later one may read more");
                return Err(Problem::at(self.span(version), cause).help(cure));
            }
        }
        self.parse(self.0)
    }

    /// Reads a part of the text.
    pub(super) fn parse<T: Deserialize<'a>>(self, part: &'a str) -> Result<T, Problem> {
        serde_json::from_str(part).map_err(|error| self.problem(part, &error))
    }

    pub(super) fn span(self, raw: Raw<'a>) -> Span {
        let start = self.offset(raw.get());
        start..start + raw.get().len()
    }

    /// A string or a number, as a word.
    pub(super) fn word(self, raw: Raw<'a>) -> Result<Word<'a>, Problem> {
        let (text, span) = (raw.get(), self.span(raw));
        let text: Cow<str> = match text.as_bytes() {
            [b'"', inside @ .., b'"'] if !inside.contains(&b'\\') => text[1..text.len() - 1].into(),
            [b'"', ..] => self.parse::<String>(text)?.into(),
            [b'-' | b'0'..=b'9', ..] => text.into(),
            _ => {
                let cause = format!("expected a string or a number, found `{}`", clip(text));
                return Err(Problem::at(span, cause).help("put a name or a keyword in quotes"));
            }
        };
        Ok(Word { text, span })
    }

    /// The place of a part that is borrowed from the text.
    fn offset(self, part: &str) -> usize {
        part.as_ptr().addr() - self.0.as_ptr().addr()
    }

    fn problem(self, part: &str, error: &serde_json::Error) -> Problem {
        let earlier = part.split_inclusive('\n').take(error.line().saturating_sub(1));
        let at = earlier.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let at = self.offset(part) + at.min(part.trim_end().len());
        let message = error.to_string();
        let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
        let unknown = message
            .strip_prefix("unknown field `")
            .and_then(|rest| rest.rsplit_once("`, expected "));
        if let Some((field, known)) = unknown {
            let cure =
                did_you_mean(field, known.split('`').skip(1).step_by(2), &format!("write {known}"));
            let span = at.saturating_sub(field.len() + 1)..at + 1;
            return Problem::at(span, format!("unknown field `{}`", clip(field))).help(cure);
        }
        let cure = match error.classify() {
            serde_json::error::Category::Eof => {
                "close each `{`, `[` and `\"`; the file may be cut short"
            }
            serde_json::error::Category::Data => "compare it with the JSON that mpplift writes",
            _ => {
                "JSON has no comments and no comma before a closing bracket, and its keys are in quotes"
            }
        };
        let shown = match message.rsplit_once(", expected ") {
            Some((found, expected)) => format!("{}, expected {expected}", clip(found)),
            None => message.to_owned(),
        };
        Problem::at(at..at + 1, shown).help(cure)
    }
}
