//! The words of a command line.
//!
//! Only double quotes quote, so that `v'` and `C:\games` can be typed as they are.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::path::PathBuf;
use std::str::{CharIndices, FromStr};

use crate::format::nearest;
use crate::game::{Game, Vertex, escape};
use crate::session::Refusal;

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
    let unsafe_to_print = |c: char| escape(c.encode_utf8(&mut [0; 4])).len() != c.len_utf8();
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

/// The word that names a vertex in a command line.
pub(in crate::session) fn quote_vertex(game: &Game, v: Vertex) -> String {
    quote(&game.name(v).raw()).into_owned()
}

/// The refusal of a word that means nothing, with the candidate that was probably meant.
pub(in crate::session) fn unknown<S: AsRef<str>>(
    what: &str,
    word: &str,
    candidates: impl IntoIterator<Item = S>,
    otherwise: &str,
) -> Refusal {
    let offer = |meant: S| format!("did you mean `{}`?", quote(meant.as_ref()));
    let cure = nearest(word, candidates).map_or_else(|| otherwise.to_owned(), offer);
    Refusal::new(format!("there is no {what} `{}`; {cure}", escape(word)))
}

/// The arguments of a command, to be taken from left to right.
pub struct Args<'a> {
    game: &'a Game,
    selected: Vertex,
    words: VecDeque<Word>,
    usage: String,
}

impl<'a> Args<'a> {
    pub(super) fn new(
        game: &'a Game,
        selected: Vertex,
        words: VecDeque<Word>,
        usage: String,
    ) -> Self {
        Self { game, selected, words, usage }
    }

    /// The game whose vertices the arguments name.
    pub fn game(&self) -> &'a Game {
        self.game
    }

    pub fn selected(&self) -> Vertex {
        self.selected
    }

    /// The next word, which stays where it is.
    pub fn peek(&self) -> Option<&str> {
        self.words.front().map(|word| word.text.as_str())
    }

    /// Takes the next word.
    pub fn word(&mut self) -> Option<String> {
        self.words.pop_front().map(|word| word.text)
    }

    /// Takes a word that has to be there. `what` reads like "a name".
    pub fn required(&mut self, what: &str) -> Result<String, Refusal> {
        self.word().ok_or_else(|| self.missing(what))
    }

    /// Takes the name of a file, in which `~/` is the home folder.
    pub fn path(&mut self) -> Result<PathBuf, Refusal> {
        let word = self.required("a file")?;
        let at_home =
            word.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        Ok(at_home.unwrap_or_else(|| word.into()))
    }

    /// Takes all the words that are left, with a space between each two.
    pub fn rest(&mut self) -> String {
        self.words.drain(..).map(|word| word.text).collect::<Vec<_>>().join(" ")
    }

    /// Takes the next word if it is this one, in any case and not quoted.
    pub fn keyword(&mut self, keyword: &str) -> bool {
        let is_it = |word: &mut Word| !word.quoted && word.text.eq_ignore_ascii_case(keyword);
        self.words.pop_front_if(is_it).is_some()
    }

    pub fn vertex(&mut self) -> Result<Vertex, Refusal> {
        self.optional_vertex()?.ok_or_else(|| self.missing("a vertex"))
    }

    pub fn vertex_or_selected(&mut self) -> Result<Vertex, Refusal> {
        Ok(self.optional_vertex()?.unwrap_or(self.selected))
    }

    pub fn optional_vertex(&mut self) -> Result<Option<Vertex>, Refusal> {
        let game = self.game;
        let find = |name: String| {
            let names = game.vertices().map(|v| game.name(v).raw());
            let cure = "`vertices` lists them";
            game.find(&name).ok_or_else(|| unknown("vertex", &name, names, cure))
        };
        self.word().map(find).transpose()
    }

    /// Takes a number, or anything else that parses. `what` reads like "a count".
    pub fn number<T: FromStr>(&mut self, what: &str) -> Result<T, Refusal> {
        self.optional_number(what)?.ok_or_else(|| self.missing(what))
    }

    pub fn optional_number<T: FromStr>(&mut self, what: &str) -> Result<Option<T>, Refusal> {
        let Some(word) = self.word() else { return Ok(None) };
        word.replace('_', "").parse().map(Some).map_err(|_| self.wrong(&word, what))
    }

    /// Takes a count, which is 1 if it is left out.
    pub fn count(&mut self) -> Result<u64, Refusal> {
        Ok(self.optional_number("a count")?.unwrap_or(1))
    }

    /// Takes one of some keywords, and gives what it stands for.
    pub fn choice<T: Clone>(&mut self, choices: &[(&str, T)]) -> Result<T, Refusal> {
        self.optional_choice(choices)?.ok_or_else(|| self.missing(&one_of(choices)))
    }

    pub fn optional_choice<T: Clone>(
        &mut self,
        choices: &[(&str, T)],
    ) -> Result<Option<T>, Refusal> {
        let Some(word) = self.word() else { return Ok(None) };
        let chosen = choices.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(&word));
        chosen.map(|(_, meaning)| Some(meaning.clone())).ok_or_else(|| {
            let keywords = choices.iter().map(|&(keyword, _)| keyword);
            unknown("choice", &word, keywords, &format!("write {}", one_of(choices)))
        })
    }

    /// The refusal of a line that ends too early.
    pub fn missing(&self, what: &str) -> Refusal {
        Refusal::new(format!("{what} is missing; write `{}`", self.usage))
    }

    /// The refusal of a word of the wrong kind.
    pub fn wrong(&self, word: &str, what: &str) -> Refusal {
        Refusal::new(format!("`{}` is not {what}; write `{}`", escape(word), self.usage))
    }

    /// Refuses any word that is left over.
    pub(super) fn finish(mut self) -> Result<(), Refusal> {
        self.word().map_or(Ok(()), |word| Err(self.wrong(&word, "expected here")))
    }
}

fn one_of<T>(choices: &[(&str, T)]) -> String {
    let keywords: Vec<_> = choices.iter().map(|&(keyword, _)| keyword).collect();
    format!("one of {}", keywords.join(", "))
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
