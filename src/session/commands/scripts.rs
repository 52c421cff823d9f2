//! Scripts: running one, and writing the one that reopens a moment.

use std::path::{self, Path, PathBuf};

use super::breakpoints;
use super::spec::Spec;
use crate::format::shell_word;
use crate::report::lifts::order_name;
use crate::runtime::{Existing, write_file};
use crate::session::examples::Example;
use crate::session::message::{Message, Refusal};
use crate::session::playback;
use crate::session::script::{Script, quote, quote_vertex};
use crate::session::source::{Setup, Source, never_stdin, printable};
use crate::session::state::{Action, Session};
use crate::session::timeline::{Choice, Fork};
use crate::solve::Solver;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "save",
        usage: "FILE",
        summary: "Write a script that reopens this very moment.",
        keys: &[],
        parse: |args| Ok(ScriptCommand::Save(args.path()?).into()),
    },
    Spec {
        name: "source",
        usage: "FILE",
        summary: "Run the commands of a script.",
        keys: &[],
        parse: |args| Ok(ScriptCommand::Source(args.path()?).into()),
    },
];

/// How a saved script begins, and so a file that `save` may replace.
const HEADING: &str = "# A moment in the mpplift debugger.";

/// How deep scripts may run one another.
const DEEPEST: usize = 16;

#[derive(Debug)]
enum ScriptCommand {
    Save(PathBuf),
    Source(PathBuf),
}

impl Action for ScriptCommand {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        match *self {
            Self::Save(path) => save(session, &path),
            Self::Source(path) => run_script_file(session, &path),
        }
    }
}

fn run_script_file(session: &mut Session, path: &Path) -> Result<(), Refusal> {
    let depth = session.queue.next_depth();
    if depth > DEEPEST {
        let cure = "does one of them run itself?";
        return Err(Refusal::new(format!("scripts are nested over {DEEPEST} deep; {cure}")));
    }
    let path = never_stdin(path);
    session.start_job(
        "reading",
        move |_| Ok(Script::open(&path)),
        move |session, script| {
            session.queue.insert_script(script?, depth);
            Ok(())
        },
    )
}

fn save(session: &mut Session, path: &Path) -> Result<(), Refusal> {
    // On a command line, a file comes before the built-in game of the same name.
    if let Source::Example(&Example { name, .. }) = session.open.source
        && path::absolute(name).ok() == path::absolute(path).ok()
    {
        return Err(Refusal::new(format!(
            "a file called {name} would hide the built-in game that it reopens; choose \
                 another name, such as {name}.script"
        )));
    }
    let (name, reopen) = (printable(path), command_to_reopen(session, path));
    let text = format!("{HEADING} To reopen it:\n#   {reopen}\n{}\n", script(session,).join("\n"));
    let path = path.to_owned();
    session.start_job(
        "saving",
        move |_| {
            Ok(write_file(&path, Existing::ReplaceIfHeaded(HEADING), |out| {
                out.write_all(text.as_bytes())
            }))
        },
        move |session, written| {
            written.map_err(|error| Refusal::new(format!("cannot write {name}: {error}")))?;
            session.say(Message::plain(format!("Saved. `{reopen}` reopens this moment.")));
            Ok(())
        },
    )
}

/// The commands that lead to this moment from any other, in the same game.
fn script(session: &Session) -> Vec<String> {
    let game = session.game();
    let name = |v| quote_vertex(game, v);
    let or_paper = |number: Option<String>| number.unwrap_or_else(|| "paper".into());
    let mut lines = vec![
        "reset".into(),
        format!("threshold {}", game.threshold()),
        format!("bits {}", or_paper(session.open.setup.bits.map(|bits| bits.to_string()))),
        format!("cap {}", or_paper(session.open.setup.cap.map(|cap| cap.to_string()))),
        format!("order {}", order_name(session.run.timeline().order_at(0))),
    ];
    for &Fork { at, choice } in session.run.forks() {
        let choice = match choice {
            Choice::Order(order) => format!("order {}", order_name(order)),
            Choice::Lift(v) => format!("lift {}", name(v)),
        };
        lines.extend([format!("goto {at}"), choice]);
    }
    for (mark, step) in session.run.marks() {
        lines.extend([format!("goto {step}"), format!("mark {}", quote(mark))]);
    }
    lines.extend(breakpoints::script(&session.breakpoints, game));
    lines.push(if session.run.wants_end {
        "end".into()
    } else {
        format!("goto {}", session.run.step())
    });
    lines.extend(playback::commands::script(session));
    lines.extend(super::proof::script(session));
    lines.push(match session.selected_edge() {
        _ if session.selection.follows_lifts => "follow".into(),
        Some(edge) => {
            let place = game.edges(session.selected()).take_while(|&other| other <= edge).count();
            format!("select {} {place}", name(session.selected()))
        }
        None => format!("select {}", name(session.selected())),
    });
    lines.push(format!("view {}", session.view().keyword()));
    lines
}

fn command_to_reopen(session: &Session, script: &Path) -> String {
    let word = |path: &Path| {
        let is_like_a_flag = path.as_os_str().as_encoded_bytes().starts_with(b"-");
        shell_word(Path::new(if is_like_a_flag { "." } else { "" }).join(path))
    };
    let game = match &session.open.source {
        Source::Example(example) => example.name.into(),
        Source::File(path) => word(path),
        Source::Stdin => "GAME".into(),
    };
    let Setup { reading, solver, .. } = session.open.setup;
    // Another solver may give another decomposition, and so another play.
    let solver =
        (solver != Solver::default()).then(|| format!("--solver {solver:?}").to_lowercase());
    let flags = reading.flags().into_iter().chain(solver);
    let words = ["mpplift debug".into(), game].into_iter().chain(flags);
    words.chain(["--script".into(), word(script)]).collect::<Vec<_>>().join(" ")
}
