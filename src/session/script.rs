//! Commands as text: the lines of a script, and the words of a line.
//!
//! Only double quotes quote, so that `v'` and `C:\games` can be typed as they are.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::str::CharIndices;

use super::message::Refusal;
use crate::format;
use crate::game::{Game, Vertex, escape};

/// Commands, each with the place where it was written.
#[derive(Clone, Debug, Default)]
pub struct Script(Vec<ScriptLine>);

#[derive(Clone, Debug)]
pub(super) struct ScriptLine {
    pub(super) text: String,
    pub(super) place: String,
    /// How many scripts run this one.
    pub(super) depth: usize,
}

impl Script {
    /// The commands of a file, one a line.
    ///
    /// # Errors
    /// If it cannot be read as text.
    pub fn open(path: &Path) -> Result<Self, Refusal> {
        let source = format::Source::open(path).map_err(|error| Refusal::new(error.summary()))?;
        Ok(Self::of(source.text(), |line| format!("{}:{line}", source.origin())))
    }

    /// The commands of a text, one a line. `place` names a line by its number.
    pub fn of(text: &str, place: impl Fn(usize) -> String) -> Self {
        let line = |(text, number): (&str, usize)| ScriptLine {
            text: text.to_owned(),
            place: place(number),
            depth: 0,
        };
        Self(text.lines().zip(1..).filter(|(text, _)| !text.is_empty()).map(line).collect())
    }

    pub(super) fn into_lines(self, depth: usize) -> impl DoubleEndedIterator<Item = ScriptLine> {
        self.0.into_iter().map(move |line| ScriptLine { depth, ..line })
    }
}

/// A word of a command line, with its quotes taken off.
#[derive(Clone, Debug)]
pub(super) struct Word {
    pub(super) text: String,
    /// The byte at which it begins.
    pub(super) start: usize,
    /// A quoted word is never a keyword.
    pub(super) quoted: bool,
    /// Whether the line ends inside its quotes.
    pub(super) open: bool,
}

/// The words of a line, up to a `#` that begins one.
pub(super) fn split(line: &str) -> Vec<Word> {
    let mut words = Vec::new();
    let mut rest = line.char_indices();
    while let Some((start, first)) = rest.find(|(_, c)| !c.is_whitespace()) {
        let quoted = first == '"';
        let (text, open) = match first {
            '#' => break,
            '"' => unquote(&mut rest),
            _ => {
                let others = rest.by_ref().map(|(_, c)| c).take_while(|c| !c.is_whitespace());
                (std::iter::once(first).chain(others).collect(), false)
            }
        };
        words.push(Word { text, start, quoted, open });
    }
    words
}

/// Reads past the closing quote, and says if there was none.
fn unquote(rest: &mut CharIndices<'_>) -> (String, bool) {
    let mut text = String::new();
    while let Some((_, c)) = rest.next() {
        match c {
            '"' => return (text, false),
            '\\' => {
                // A backslash that begins no escape stands for itself.
                let (meant, length) = escaped(rest.as_str()).unwrap_or(('\\', 0));
                text.push(meant);
                rest.by_ref().take(length).for_each(drop);
            }
            _ => text.push(c),
        }
    }
    (text, true)
}

/// The character that the text after a backslash spells, and the length of its spelling.
fn escaped(text: &str) -> Option<(char, usize)> {
    if let Some(code) = text.strip_prefix("u{") {
        let (digits, _) = code.split_once('}')?;
        return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3));
    }
    text.chars().next().filter(|c| matches!(c, '"' | '\\')).map(|c| (c, 1))
}

/// A name or a path as one word of a command line, which is also safe to print.
pub fn quote(text: &str) -> Cow<'_, str> {
    let unsafe_to_print = |c: char| {
        spelled_byte(c).is_some() || escape(c.encode_utf8(&mut [0; 4])).len() != c.len_utf8()
    };
    let special = text.is_empty() || text == "*" || text.starts_with(['"', '#']);
    if !special && !text.contains(|c: char| c.is_whitespace() || unsafe_to_print(c)) {
        return text.into();
    }
    let spell = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if unsafe_to_print(c) => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(spell).collect::<String>()).into()
}

/// A word spells the byte `b` of a path that is not UTF-8 as the private character `BYTES + b`.
const BYTES: u32 = 0x10_ff00;

fn spelled_byte(c: char) -> Option<u8> {
    u8::try_from(u32::from(c).checked_sub(BYTES)?).ok().filter(|byte| !byte.is_ascii())
}

/// The word that names a file in a command line, whatever bytes are in its name.
pub(super) fn quote_path(path: &Path) -> String {
    let spell = |&byte: &u8| char::from_u32(BYTES + u32::from(byte));
    let mut text = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        for c in chunk.valid().chars() {
            match spelled_byte(c) {
                Some(_) => text.extend(c.to_string().as_bytes().iter().filter_map(spell)),
                None => text.push(c),
            }
        }
        text.extend(chunk.invalid().iter().filter_map(spell));
    }
    quote(&text).into_owned()
}

/// The file that a word names.
pub(super) fn path_of(word: &str) -> PathBuf {
    let bytes = |c: char| spelled_byte(c).map_or_else(|| c.to_string().into_bytes(), |it| vec![it]);
    let bytes: Vec<u8> = word.chars().flat_map(bytes).collect();
    #[cfg(unix)]
    return <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(&bytes).into_owned().into();
}

/// The word that names a vertex in a command line.
pub(super) fn quote_vertex(game: &Game, v: Vertex) -> String {
    quote(&game.name(v).raw()).into_owned()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn texts(line: &str) -> Vec<String> {
        split(line).into_iter().map(|word| word.text).collect()
    }

    #[test]
    fn primes_and_backslashes_need_no_quotes() {
        assert_eq!(
            texts(r#" why v'  C:\new "D:\my games\a" a#b # a comment"#),
            ["why", "v'", r"C:\new", r"D:\my games\a", "a#b"]
        );
    }

    proptest! {
        #[test]
        fn a_quoted_name_is_one_printable_word_that_reads_back(
            name in r##"([ "#*\\u{}a1\n\x1b\u{202e}é]|\PC){0,8}"##
        ) {
            let quoted = quote(&name);
            prop_assert_eq!(escape(&quoted), quoted.clone());
            prop_assert_eq!(texts(&format!("print {quoted} x")), ["print", &name, "x"]);
        }
    }
}
