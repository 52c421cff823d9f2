//! `mpplift repair`: the single edits that make a game's `expect` lines hold.

use std::io::{self, Write};

use anyhow::anyhow;
use serde::Serialize;

use super::input::{GameArgs, built_in};
use super::output::{self, TextOrJson};
use super::solver_args::SolverArgs;
use super::{Outcome, progress};
use crate::diagnose::{Aim, Answers, Coverage, Effect, Extent, OnDemand, Repair, Repairs, Request};
use crate::format::{GameFile, GameText, nearest_vertex, write_json};
use crate::game::escape;
use crate::report::repairs;
use crate::runtime::{Monitor, Stopped};
use crate::session::Source;

const EXAMPLES: &str = "\
It never changes the file. In the debugger, `repair` previews the same edits and applies one.
The exit status is 1 if an expect line fails and no single edit is found that mends it.

Examples:
  mpplift repair my.mppg
  mpplift repair my.mppg --all --format json
  mpplift repair game.pg --vertex 7";

const MILLION: u64 = 1_000_000;
/// For how many edits the text says what else would change. Each takes the values of another game.
const PREVIEWED: usize = 8;

/// Suggest the edits of one line that make every expect line hold, the likeliest first
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// List every edit that does, and not only the likeliest few
    #[arg(long)]
    all: bool,
    /// Change the winner of this vertex, whatever the expect lines say
    #[arg(long, value_name = "VERTEX")]
    vertex: Option<String>,
    /// Stop after solving games with so many million vertices and edges in all
    #[arg(long, value_name = "MILLIONS", default_value_t = Request::USUAL_WORK / MILLION)]
    limit: u64,
    /// Suggestions to read, or a JSON document
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    game: GameArgs,
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    let answers = OnDemand::with(args.game.load()?, args.solver.solver());
    let file = answers.file();
    let aim = match &args.vertex {
        None => Aim::Expectations,
        Some(name) => Aim::OtherWinner(file.game.find(name).ok_or_else(|| {
            let meant = nearest_vertex(&file.game, name)
                .map(|v| format!("; did you mean `{}`?", file.game.name(v)));
            anyhow!("{} has no vertex `{}`{}", file.origin, escape(name), meant.unwrap_or_default())
        })?),
    };
    let extent = if args.all { Extent::All } else { Extent::Likeliest };
    let request = Request { aim, extent, work: args.limit.saturating_mul(MILLION) };
    let outcome = |found: &Repairs| match found.failing.is_empty() || !found.repairs.is_empty() {
        true => Outcome::Done,
        false => Outcome::Failed,
    };
    if args.format == TextOrJson::Json {
        let find = |monitor: &Monitor| Repairs::find(&answers, request, monitor, &mut |_| {});
        let found = progress::with_bar("searching", find)?;
        return output::print_verdict(outcome(&found), |out| write_document(out, file, &found));
    }

    let mut printer = Printer { answers: &answers, text: text_of(&args.game, file), printed: 0 };
    let found = progress::with_bar("searching", |monitor| {
        // The best comes first, so a long search has something to show early.
        Repairs::find(&answers, request, monitor, &mut |repair| {
            if printer.print(repair, None, monitor).is_err() {
                monitor.interrupt();
            }
        })
    })?;
    for (repair, lines) in &found.partial {
        // If standard output fails, it fails again below.
        let _ = printer.print(repair, Some(lines), &Monitor::default());
    }
    output::print_verdict(outcome(&found), |out| {
        writeln!(out, "{}", found.summary(file).join("\n"))
    })
}

/// The text of the game, unless it came by a pipe.
fn text_of(args: &GameArgs, file: &GameFile) -> Option<GameText> {
    let source = match built_in(&args.game) {
        Some(example) => Source::Example(example),
        None if args.game.is_file() && args.game.as_os_str() != "-" => {
            Source::File(args.game.clone())
        }
        None => Source::Stdin,
    };
    source.text(file, &args.read.options())
}

struct Printer<'a> {
    answers: &'a OnDemand,
    text: Option<GameText>,
    printed: usize,
}

impl Printer<'_> {
    fn print(
        &mut self,
        repair: &Repair,
        mends: Option<&[usize]>,
        monitor: &Monitor,
    ) -> anyhow::Result<()> {
        self.printed += 1;
        let effect = || -> Result<Effect, Stopped> {
            Effect::between(self.answers, &repair.applied_to(self.answers), &monitor.inner())
        };
        let effect = (self.printed <= PREVIEWED).then(effect).and_then(Result::ok);
        let (file, text) = (self.answers.file(), self.text.as_ref());
        let mut lines = repairs::suggestion(file, text, self.printed, repair, effect.as_ref());
        lines.extend(mends.map(|lines| format!("     It {}.", repairs::mends(lines))));
        progress::aside(|| output::print(|out| writeln!(out, "{}\n", lines.join("\n"))))
    }
}

#[derive(Serialize)]
struct Document {
    repairs: Vec<Entry>,
    partial: Vec<Entry>,
    threshold: Option<String>,
    complete: bool,
}

#[derive(Serialize)]
struct Entry {
    vertex: String,
    kind: &'static str,
    text: String,
    line: Option<usize>,
    change: String,
    why: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mends: Option<Vec<usize>>,
}

fn write_document(out: &mut dyn Write, file: &GameFile, found: &Repairs) -> io::Result<()> {
    let entry = |repair: &Repair, mends| Entry {
        vertex: file.game.name(repair.edit.vertex).raw().into(),
        kind: repair.edit.change.keyword(),
        text: repairs::new_definition(file, repair.edit),
        line: file.line(repair.edit.vertex),
        change: repairs::instruction(file, repair.edit),
        why: repairs::why(file, repair),
        mends,
    };
    let document = Document {
        repairs: found.repairs.iter().map(|repair| entry(repair, None)).collect(),
        partial: found
            .partial
            .iter()
            .map(|(repair, lines)| entry(repair, Some(lines.clone())))
            .collect(),
        threshold: found.threshold.map(|threshold| threshold.to_string()),
        complete: found.coverage == Coverage::Complete,
    };
    write_json(out, "mpplift-repairs", &document)
}
