//! The arguments of a command: the words after its name, or the keys around its key.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::str::FromStr;

use crate::format::{nearest, spelling_difference};
use crate::game::{Game, Vertex, escape};
use crate::session::message::Refusal;
use crate::session::script::{Word, path_of, quote};
use crate::session::state::Session;
use crate::session::view::View;

/// The refusal of a word that means nothing, with the candidate that was probably meant.
pub fn unknown<S: AsRef<str>>(
    what: &str,
    word: &str,
    candidates: impl IntoIterator<Item = S>,
    otherwise: &str,
) -> Refusal {
    let offer = |meant: S| {
        let question = format!("did you mean `{}`?", quote(meant.as_ref()));
        match spelling_difference(word, meant.as_ref()) {
            Some(difference) => format!("{question} {}", escape(&difference)),
            None => question,
        }
    };
    let cure = nearest(word, candidates).map_or_else(|| otherwise.to_owned(), offer);
    Refusal::new(format!("there is no {what} `{}`; {cure}", escape(word)))
}

/// The arguments of a command, to be taken from left to right.
pub struct Args<'a> {
    session: &'a Session,
    words: VecDeque<Word>,
    usage: String,
    /// The count that was typed before a key.
    pub key_count: Option<u64>,
    /// The key itself, or the letter that it waited for.
    pub key_letter: Option<char>,
}

impl<'a> Args<'a> {
    pub(super) fn new(session: &'a Session, words: VecDeque<Word>, usage: String) -> Self {
        Self { session, words, usage, key_count: None, key_letter: None }
    }

    /// The game whose vertices the arguments name.
    pub fn game(&self) -> &'a Game {
        self.session.game()
    }

    pub fn selected(&self) -> Vertex {
        self.session.selected()
    }

    /// The view in which the command was given.
    pub fn view(&self) -> View {
        self.session.view()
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
        let at_home = word.strip_prefix("~/").zip(std::env::home_dir());
        Ok(at_home.map_or_else(|| path_of(&word), |(rest, home)| home.join(path_of(rest))))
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
        Ok(self.optional_vertex()?.unwrap_or(self.selected()))
    }

    pub fn optional_vertex(&mut self) -> Result<Option<Vertex>, Refusal> {
        let game = self.game();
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
        Ok(self.optional_number("a count")?.or(self.key_count).unwrap_or(1))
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
