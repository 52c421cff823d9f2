//! The flags that say how to read a game.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mpplift::internal::format::{DeadEnds, Format, GameFile, ReadOptions};
use mpplift::internal::game::{Fraction, Objective};

use super::output;

const HEADING: &str = "Reading the game";

// A game, and how to read it. A doc comment here would replace the text of each command.
#[derive(Clone, Debug, clap::Args)]
pub struct GameArgs {
    /// The game (.mppg, PGSolver, DOT or JSON, perhaps packed), or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub game: PathBuf,
    #[command(flatten)]
    pub read: ReadArgs,
}

impl GameArgs {
    pub fn load(&self) -> anyhow::Result<GameFile> {
        self.read.load(&self.game)
    }
}

#[derive(Clone, Debug, clap::Args)]
pub struct ReadArgs {
    /// The mean cost that Con must stay below, such as 2 or -3/4 [default: the file's, or 0]
    #[arg(long, value_name = "A/B", allow_hyphen_values = true, help_heading = HEADING)]
    pub threshold: Option<Fraction>,
    /// The lowest priority seen infinitely often decides, not the highest
    #[arg(long, help_heading = HEADING)]
    min_parity: bool,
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
        let mut options = ReadOptions::default();
        (options.format, options.threshold) = (self.input_format, self.threshold);
        (options.min_parity, options.dead_ends) = (self.min_parity, self.dead_ends);
        options
    }

    /// Reads a game, and says on standard error how it was understood.
    pub fn load(&self, path: &Path) -> anyhow::Result<GameFile> {
        if path == Path::new("-") && io::stdin().is_terminal() {
            output::note("note: type the game, and end it with Ctrl-D");
        }
        let file = GameFile::open(path, &self.options())?;
        for note in &file.notes {
            output::note(format_args!("note: {}: {note}", file.origin));
        }
        Ok(file)
    }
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
