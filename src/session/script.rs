//! Scripts: running one, and writing the one that reopens a moment.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{self, Path};

use super::command::{quote, quote_vertex};
use super::dispatch::Task;
use super::source::{never_stdin, printable};
use super::wording::order_name;
use super::{Choice, Example, Fork, Message, Refusal, Session, Source, View};
use crate::format;
use crate::game::escape;

/// How a saved script begins, and so a file that `save` may replace.
const HEADING: &str = "# A moment in the mpplift debugger.";

/// How deep scripts may run one another.
const DEEPEST: usize = 16;

/// Commands, each with the place where it was written.
#[derive(Clone, Debug, Default)]
pub struct Script(Vec<ScriptLine>);

#[derive(Clone, Debug)]
pub(super) struct ScriptLine {
    pub(super) text: String,
    pub(super) place: String,
    depth: usize,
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
}

impl Session {
    /// Has a script run after all that is to be done already. Its first refusal ends it.
    pub fn run_script(&mut self, script: Script) {
        self.agenda.queue.extend(script.0.into_iter().map(Task::Line));
    }

    pub(super) fn run_script_file(&mut self, path: &Path) -> Result<(), Refusal> {
        let depth = self.agenda.line.as_ref().map_or(0, |line| line.depth) + 1;
        if depth > DEEPEST {
            let cure = "does one of them run itself?";
            return Err(Refusal::new(format!("scripts are nested over {DEEPEST} deep; {cure}")));
        }
        let path = never_stdin(path);
        self.job(
            "reading",
            move |_| Ok(Script::open(&path)),
            move |session, script| {
                for line in script?.0.into_iter().rev() {
                    session.agenda.queue.push_front(Task::Line(ScriptLine { depth, ..line }));
                }
                Ok(())
            },
        )
    }

    pub(super) fn save(&mut self, path: &Path) -> Result<(), Refusal> {
        // On a command line, a file comes before the built-in game of the same name.
        if let Source::Example(&Example { name, .. }) = self.source
            && path::absolute(name).ok() == path::absolute(path).ok()
        {
            return Err(Refusal::new(format!(
                "a file called {name} would hide the built-in game that it reopens; choose \
                 another name, such as {name}.script"
            )));
        }
        let (name, reopen) = (printable(path), self.command_to_reopen(path));
        let text = format!("{HEADING} To reopen it:\n#   {reopen}\n{}\n", self.script().join("\n"));
        let path = path.to_owned();
        self.job(
            "saving",
            move |_| Ok(write_script(&path, &text)),
            move |session, written| {
                written.map_err(|error| Refusal::new(format!("cannot write {name}: {error}")))?;
                session.say(Message::plain(format!("Saved. `{reopen}` reopens this moment.")));
                Ok(())
            },
        )
    }

    /// The commands that lead to this moment from any other, in the same game.
    fn script(&self) -> Vec<String> {
        let game = self.game();
        let name = |v| quote_vertex(game, v);
        let or_paper = |number: Option<String>| number.unwrap_or_else(|| "paper".into());
        let mut lines = vec![
            "reset".into(),
            format!("threshold {}", game.threshold()),
            format!("bits {}", or_paper(self.setup.bits.map(|bits| bits.to_string()))),
            format!("cap {}", or_paper(self.setup.cap.map(|cap| cap.to_string()))),
            format!("order {}", order_name(self.run.timeline.order_at(0))),
        ];
        for &Fork { at, choice } in self.forks() {
            let choice = match choice {
                Choice::Order(order) => format!("order {}", order_name(order)),
                Choice::Lift(v) => format!("lift {}", name(v)),
            };
            lines.extend([format!("goto {at}"), choice]);
        }
        for (mark, step) in self.marks() {
            lines.extend([format!("goto {step}"), format!("mark {}", quote(mark))]);
        }
        lines.extend(self.breakpoints.script(game));
        lines.push(if self.run.wants_end { "end".into() } else { format!("goto {}", self.step()) });
        lines.extend(self.play_script());
        lines.push(match self.selected_edge {
            _ if self.following => "follow".into(),
            Some(edge) => {
                let place = game.edges(self.selected).take_while(|&other| other <= edge).count();
                format!("select {} {place}", name(self.selected))
            }
            None => format!("select {}", name(self.selected)),
        });
        let view = View::NAMED.iter().filter(|&&(_, view)| view == self.view);
        lines.extend(view.map(|(name, _)| format!("view {name}")));
        lines
    }

    fn command_to_reopen(&self, script: &Path) -> String {
        let word = |path: &Path| {
            let text = path.to_string_lossy();
            let text = if text.starts_with('-') { format!("./{text}").into() } else { text };
            shlex::try_quote(&text).map_or_else(|_| printable(path), |it| escape(&it).into_owned())
        };
        let game = match &self.source {
            Source::Example(example) => example.name.into(),
            Source::File(path) => word(path),
            Source::Stdin => "GAME".into(),
        };
        let flags = self.setup.reading.flags();
        let words = ["mpplift debug".into(), game].into_iter().chain(flags);
        words.chain(["--script".into(), word(script)]).collect::<Vec<_>>().join(" ")
    }
}

/// Replaces nothing but an earlier script, and that only by a whole one.
fn write_script(path: &Path, text: &str) -> io::Result<()> {
    match fs::metadata(path) {
        Err(_) => File::create_new(path)?.write_all(text.as_bytes()),
        Ok(old) if !old.is_file() => fs::write(path, text),
        Ok(old) => {
            let mut start = Vec::new();
            File::open(path)?.take(HEADING.len() as u64).read_to_end(&mut start)?;
            if !HEADING.as_bytes().starts_with(&start) {
                let refusal = "it exists, and `save` did not write it; choose another name";
                return Err(io::Error::other(refusal));
            }
            let path = fs::canonicalize(path)?;
            let mut new = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
            new.as_file().set_permissions(old.permissions())?;
            new.write_all(text.as_bytes())?;
            new.persist(path).map(drop).map_err(|failure| failure.error)
        }
    }
}
