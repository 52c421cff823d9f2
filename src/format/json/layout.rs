//! How our JSON is streamed and laid out: one record a line, and nothing that a terminal obeys.

use std::cell::Cell;
use std::fmt::Display;
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

use super::VERSION;
use crate::format::write::buffered;
use crate::game::{Name, escape};

#[derive(Serialize)]
struct Document<'a, T> {
    format: &'a str,
    version: u32,
    #[serde(flatten)]
    body: &'a T,
}

/// Writes a document: its `format`, its `version`, and then the fields of `body`.
///
/// # Errors
/// If `out` fails.
pub fn write_json(out: &mut dyn Write, format: &str, body: &impl Serialize) -> io::Result<()> {
    buffered(out, |out| write_document(out, format, body, Layout::default()))
}

/// [`write_json`], where an array in a field's object holds sections, which are too long for a line.
pub(super) fn write_json_with_sections(
    out: &mut dyn Write,
    format: &str,
    body: &impl Serialize,
) -> io::Result<()> {
    let layout = Layout { sections: Some(3), ..Layout::default() };
    buffered(out, |out| write_document(out, format, body, layout))
}

/// Writes a document on one line.
pub(super) fn write_line(
    out: &mut dyn Write,
    format: &str,
    body: &impl Serialize,
) -> io::Result<()> {
    let mut line = Vec::with_capacity(256);
    write_document(&mut line, format, body, Layout { record: Some(0), ..Layout::default() })?;
    out.write_all(&line)
}

fn write_document(
    out: &mut impl Write,
    format: &str,
    body: &impl Serialize,
    layout: Layout,
) -> io::Result<()> {
    let mut serializer = serde_json::Serializer::with_formatter(&mut *out, layout);
    Document { format, version: VERSION, body }.serialize(&mut serializer)?;
    out.write_all(b"\n")
}

/// An array that is made as it is written.
pub(super) struct List<I>(Cell<Option<I>>);

impl<I> List<I> {
    pub(super) fn of(items: I) -> Self {
        Self(Cell::new(Some(items)))
    }
}

impl<I: Iterator<Item: Serialize>> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.take().into_iter().flatten())
    }
}

/// A string that holds what a value displays as.
pub(super) struct AsString<T>(pub(super) T);

impl<T: Display> Serialize for AsString<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// A name, which is a string even where it is a number.
pub(super) struct NameString<'a>(pub(super) Name<'a>);

impl Serialize for NameString<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.number() {
            Some(number) => serializer.serialize_str(itoa::Buffer::new().format(number)),
            None => serializer.serialize_str(&self.0.raw()),
        }
    }
}

/// Indents down to the items of the outermost arrays, and keeps each of those on one line.
#[derive(Default)]
struct Layout {
    depth: usize,
    /// The depth of the array whose item is being written.
    record: Option<usize>,
    /// The depth of the arrays whose items are laid out as a document is.
    sections: Option<usize>,
    empty: bool,
}

impl Layout {
    #[inline]
    fn open<W: Write + ?Sized>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        (self.depth, self.empty) = (self.depth + 1, true);
        out.write_all(bracket)
    }

    #[inline]
    fn close<W: Write + ?Sized>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        self.depth -= 1;
        if !std::mem::take(&mut self.empty) && self.record.is_none() {
            self.new_line(out)?;
        }
        out.write_all(bracket)
    }

    #[inline]
    fn separate<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.empty = false;
        match (self.record, first) {
            (Some(_), true) => Ok(()),
            (Some(_), false) => out.write_all(b", "),
            (None, true) => self.new_line(out),
            (None, false) => out.write_all(b",").and_then(|()| self.new_line(out)),
        }
    }

    fn new_line<W: Write + ?Sized>(&self, out: &mut W) -> io::Result<()> {
        out.write_all(b"\n")?;
        (0..self.depth).try_for_each(|_| out.write_all(b"  "))
    }
}

impl Formatter for Layout {
    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"[")
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"]")
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.separate(out, first)?;
        if self.sections != Some(self.depth) {
            self.record.get_or_insert(self.depth);
        }
        Ok(())
    }

    fn end_array_value<W: Write + ?Sized>(&mut self, _: &mut W) -> io::Result<()> {
        self.record.take_if(|depth| *depth == self.depth);
        Ok(())
    }

    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"{")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"}")
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.separate(out, first)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    /// JSON itself asks only for the ASCII controls below a space to be escaped.
    #[inline]
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if text.bytes().all(|byte| byte < 0x7f) || escape(text) == text {
            return out.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|c| match &*c.encode_utf8(&mut [0; 4]) {
            plain if escape(plain) == plain => out.write_all(plain.as_bytes()),
            _ => write!(out, "\\u{:04x}", u32::from(c)),
        })
    }
}
