//! The flags that say how to read a game.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use crate::format::{DeadEnds, Format, GameFile, ReadOptions, nearest};
use crate::game::{Fraction, Objective, escape};
use crate::session::{EXAMPLES, Example, Source};
use anyhow::bail;
use clap::ValueHint;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use same_file::Handle;

use super::output;

const HEADING: &str = "Reading the game";

// A game, and how to read it. A doc comment here would replace the text of each command.
#[derive(Clone, Debug, clap::Args)]
pub struct GameArgs {
    /// The game (a file in any --input-format, perhaps packed), a built-in game, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub game: PathBuf,
    #[command(flatten)]
    pub read: ReadArgs,
}

impl GameArgs {
    pub fn load(&self) -> anyhow::Result<GameFile> {
        self.read.load(&self.game)
    }

    /// Whether the game is read from this file, under any of its names.
    pub fn is_in(&self, file: &Path) -> bool {
        // Opening a named pipe would wait for its other end.
        let open = |path: &Path| {
            let is_plain = path.is_file() && path != Path::new("-");
            is_plain.then(|| Handle::from_path(path).ok()).flatten()
        };
        let game =
            if self.game == Path::new("-") { Handle::stdin().ok() } else { open(&self.game) };
        game.is_some() && game == open(file)
    }
}

#[derive(Clone, Debug, clap::Args)]
pub struct ReadArgs {
    /// The mean cost that Con must stay below, such as 2, 1.5 or -3/4 [default: the file's, or 0]
    #[arg(long, value_name = "A/B", allow_hyphen_values = true, help_heading = HEADING)]
    pub threshold: Option<Fraction>,
    /// The lowest priority seen infinitely often decides, not the highest
    #[arg(long, help_heading = HEADING)]
    min_parity: bool,
    /// In the file, Even needs an even top priority and a mean reward of at least the threshold.
    /// Give that part to Con: swap the owners, add 1 to the priorities, and negate the rewards
    #[arg(long, help_heading = HEADING)]
    from_rewards: bool,
    /// At a vertex with no edge: refuse the game, make its owner lose, or add a self-loop
    #[arg(long, value_name = "RULE", default_value = "error", help_heading = HEADING)]
    #[arg(value_parser = keyword_parser(DeadEnds::ALL, DeadEnds::keyword))]
    dead_ends: DeadEnds,
    /// The format of the game [default: told from its content]
    #[arg(long, value_name = "FORMAT", help_heading = HEADING)]
    #[arg(value_parser = keyword_parser(Format::ALL, Format::keyword))]
    input_format: Option<Format>,
}

impl ReadArgs {
    pub fn options(&self) -> ReadOptions {
        let Self { threshold, min_parity, from_rewards, dead_ends, input_format: format } = *self;
        ReadOptions { format, threshold, min_parity, dead_ends, from_rewards }
    }

    /// Reads a game, and says on standard error how it was understood.
    pub fn load(&self, path: &Path) -> anyhow::Result<GameFile> {
        if path == Path::new("-") && io::stdin().is_terminal() {
            output::note("note: type the game, and end it with Ctrl-D");
        }
        let file = match source_of(path) {
            example @ Source::Example(_) => example.read(&self.options())?,
            _ => {
                refuse_misspelt_built_in(path)?;
                GameFile::open(path, &self.options())?
            }
        };
        for note in &file.notes {
            output::note(format_args!("note: {}: {note}", file.origin));
        }
        Ok(file)
    }
}

/// The built-in game that an argument names. A file comes before one of the same name.
pub fn built_in(game: &Path) -> Option<&'static Example> {
    let is_free = game.extension().is_none() && (game.is_dir() || !game.exists());
    game.to_str().filter(|_| is_free).and_then(Example::find)
}

/// Where a game comes from. It says so if a built-in game could be mistaken for the user's.
pub fn source_of(game: &Path) -> Source {
    match built_in(game) {
        Some(example) => {
            let namesake = example.file_name();
            if Path::new(&namesake).exists() {
                output::note(format_args!("note: this is the built-in game, and not ./{namesake}"));
            }
            Source::Example(example)
        }
        None if game.is_file() && game != Path::new("-") => Source::File(game.into()),
        None => Source::Stdin,
    }
}

/// Whether an argument is a plain word that names no file, with or without `.mppg`.
pub fn is_unknown_word(game: &Path) -> bool {
    let word = game.to_string_lossy();
    let is_plain = !word.starts_with('-') && word.chars().all(|c| c.is_alphabetic() || c == '-');
    is_plain && !game.exists() && !game.with_extension("mppg").exists()
}

fn refuse_misspelt_built_in(game: &Path) -> anyhow::Result<()> {
    let (word, names) = (game.to_string_lossy(), EXAMPLES.iter().map(|example| example.name));
    if let Some(meant) = nearest(&word, names).filter(|_| is_unknown_word(game)) {
        bail!("there is no file or built-in game `{}`; did you mean `{meant}`?", escape(&word));
    }
    Ok(())
}

/// Parses one of a library type's keywords, which also go into the help and the completions.
pub fn keyword_parser<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    keyword: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| keyword(value))).try_map(move |word| {
        let found = all.iter().copied().find(|&value| keyword(value).eq_ignore_ascii_case(&word));
        found.ok_or("it is none of the possible values")
    })
}

pub fn objective_parser() -> impl TypedValueParser<Value = Objective> {
    keyword_parser(Objective::ALL, Objective::keyword)
}
