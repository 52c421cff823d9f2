//! Figures, tables and a page, in the form that a file's extension names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::args::Args;
use super::spec::Spec;
use crate::draw::{self, Drawn, Excerpt, NotDrawn, Picture, PictureForm, ShownPlay};
use crate::draw::{TableForm, TableOptions};
use crate::game::Vertex;
use crate::measure::Budget;
use crate::play::Continuation;
use crate::report::{counted, listed};
use crate::runtime::{Existing, Monitor, write_file};
use crate::session::analysis::Analysis;
use crate::session::message::{Message, Refusal};
use crate::session::source::printable;
use crate::session::state::{Action, Session, Timing};
use crate::session::timeline::{Moment, Timeline};
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[Spec {
    name: "export",
    usage: "game|tree|lifts|run FILE [FIRST..LAST] [beamer|unfolded|blank]",
    summary: "Write a figure (.tex, .svg, .dot), a table of Lifts (.tex, .md, .csv), or a page of the run (.html).",
    keys: &[],
    parse: |args| Ok(Export::parse(args)?.into()),
}];

/// Each thing that can be exported, with the extensions of its forms.
const FORMS: [(&str, &[(&str, Subject)]); 4] = [
    (
        "game",
        &[
            ("tex", Subject::Game(PictureForm::Tikz)),
            ("svg", Subject::Game(PictureForm::Svg)),
            ("dot", Subject::Game(PictureForm::Dot)),
        ],
    ),
    (
        "tree",
        &[("tex", Subject::Tree(PictureForm::Tikz)), ("svg", Subject::Tree(PictureForm::Svg))],
    ),
    (
        "lifts",
        &[
            ("tex", Subject::Lifts(TableForm::Latex)),
            ("md", Subject::Lifts(TableForm::Markdown)),
            ("csv", Subject::Lifts(TableForm::Csv)),
        ],
    ),
    ("run", &[("html", Subject::Run)]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Subject {
    Game(PictureForm),
    Tree(PictureForm),
    Lifts(TableForm),
    Run,
}

#[derive(Debug)]
struct Export {
    subject: Subject,
    path: PathBuf,
    /// The first and the last step.
    range: Option<[u64; 2]>,
    table: TableOptions,
}

impl Export {
    fn parse(args: &mut Args) -> Result<Self, Refusal> {
        let (what, forms) = args.choice(&FORMS.map(|entry| (entry.0, entry)))?;
        let path = args.path()?;
        let named = |word: &str| forms.iter().find(|(it, _)| it.eq_ignore_ascii_case(word));
        let mut form = path.extension().and_then(|it| named(it.to_str()?));
        let (mut range, mut is_beamer, mut table) = (None, false, TableOptions::default());
        while let Some(word) = args.word() {
            match (word.as_str(), what) {
                ("beamer", "game" | "tree") => is_beamer = true,
                ("unfolded", "lifts") => table.is_unfolded = true,
                ("blank", "lifts") => table = TableOptions { is_unfolded: true, is_blank: true },
                _ if named(&word).is_some() => form = named(&word),
                _ => {
                    let wrong = format!("a range such as `0..20`, or an option of `export {what}`");
                    range = Some(parse_range(&word).ok_or_else(|| args.wrong(&word, &wrong))?);
                }
            }
        }
        let subject = match (form.map(|&(_, subject)| subject), is_beamer) {
            (Some(subject), false) => subject,
            (Some(Subject::Game(PictureForm::Tikz)), true) => Subject::Game(PictureForm::Beamer),
            (Some(Subject::Tree(PictureForm::Tikz)), true) => Subject::Tree(PictureForm::Beamer),
            (_, true) => return Err(Refusal::new("Beamer overlays are LaTeX; name a .tex file")),
            (None, false) => {
                let endings =
                    Vec::from_iter(forms.iter().map(|(it, _)| format!(".{it}"))).join(" or ");
                return Err(Refusal::new(format!(
                    "{} names no form of `export {what}`; end it in {endings}, or write the form \
                     after it, as in `export {what} - {}`",
                    printable(&path),
                    forms[0].0
                )));
            }
        };
        Ok(Self { subject, path, range, table })
    }

    fn is_to_standard_output(&self) -> bool {
        self.path == Path::new("-") || self.path == Path::new("/dev/stdout")
    }

    /// Whether there is a file for each step.
    fn is_series(&self) -> bool {
        let is_picture = matches!(self.subject, Subject::Game(form) | Subject::Tree(form) if form != PictureForm::Beamer);
        is_picture && self.range.is_some()
    }

    fn draw(&self, state: &Shown, monitor: &Monitor) -> Result<Result<Drawn, Refusal>, NotDrawn> {
        let Shown { analysis, title, timeline, moment, .. } = state;
        let (file, game) = (analysis.file(), analysis.game());
        let solution = || analysis.solution().wait(monitor).cloned();
        let picture = |form| Picture { form, selected: state.selected, monitor };
        let range = match (self.subject, self.range, &state.content) {
            (_, Some(range), _) => Some(range),
            (Subject::Game(form), _, Content::Decomposition) => {
                return draw::decomposition_picture(file, title, &*solution()?, picture(form))
                    .map(Ok);
            }
            (Subject::Game(form), _, Content::Play(play)) => {
                return draw::play_picture(file, title, play, picture(form)).map(Ok);
            }
            (Subject::Game(_) | Subject::Tree(_), ..) => None,
            (Subject::Lifts(_), ..) => Some([0, moment.step()]),
            (Subject::Run, ..) => Some([0, u64::MAX]),
        };
        let start = match range {
            Some([first, _]) => &timeline.seek(&moment.lifting, first, monitor)?,
            None => &**moment,
        };
        let [first, last] = range.unwrap_or([start.step(); 2]);
        if start.step() < first {
            let end = start.step();
            return Ok(Err(Refusal::new(format!(
                "the run ends at step {end}; begin the range before that"
            ))));
        }
        let mut lifting = start.lifting.clone();
        let excerpt = Excerpt {
            file,
            title,
            budget: state.budget,
            first: (!start.is_preview()).then_some(first),
            labelling: game.vertices().map(|v| start.measurement(v)).collect(),
            last_lift: start.last.clone(),
            lifts: &mut (first..last).map_while(|_| timeline.step_with_reason(&mut lifting)),
        };
        Ok(Ok(match self.subject {
            Subject::Game(form) => draw::game_pictures(excerpt, picture(form))?,
            Subject::Tree(form) => draw::tree_pictures(excerpt, picture(form))?,
            Subject::Lifts(form) => draw::lifts_table(excerpt, form, self.table, monitor)?,
            Subject::Run => draw::page(excerpt, solution, monitor)?,
        }))
    }

    /// Writes the files, and says which.
    fn write(&self, files: &[String], own_file: Option<&Path>) -> Result<String, Refusal> {
        let paths: Vec<PathBuf> = match self.range.filter(|_| self.is_series()) {
            Some([first, _]) => series(&self.path, first, files.len()),
            None if self.is_to_standard_output() => vec!["/dev/stdout".into()],
            None => vec![self.path.clone()],
        };
        for (path, content) in paths.iter().zip(files) {
            let refusal = |why: &dyn std::fmt::Display| {
                Refusal::new(format!("cannot write {}: {why}", printable(path)))
            };
            if own_file.is_some_and(|own| {
                path.is_file() && same_file::is_same_file(own, path).unwrap_or(false)
            }) {
                return Err(refusal(&"it is the game's own file; choose another name"));
            }
            write_file(path, Existing::Replace, |out| out.write_all(content.as_bytes()))
                .map_err(|it| refusal(&it))?;
        }
        Ok(match &paths[..] {
            [first, _, .., last] => {
                format!(
                    "Wrote {}, {} to {}.",
                    counted(paths.len(), "file"),
                    printable(first),
                    printable(last)
                )
            }
            _ => format!("Wrote {}.", listed(paths.iter().map(|path| printable(path)))),
        })
    }
}

impl Action for Export {
    fn timing(&self) -> Timing {
        let is_up_to_here = matches!(self.subject, Subject::Lifts(_)) && self.range.is_none();
        if is_up_to_here { Timing::AtKnownStep } else { Timing::InTurn }
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        if self.is_to_standard_output() && (session.has_screen() || self.is_series()) {
            return Err(Refusal::new(
                "only one file, and only in a batch, can go to standard output; name a file",
            ));
        }
        let state =
            Shown::of(session, matches!(self.subject, Subject::Game(_)) && self.range.is_none())?;
        let own_file = session.source().path().map(Path::to_owned);
        let is_silent = self.is_to_standard_output();
        let work = move |monitor: &Monitor| match self.draw(&state, monitor) {
            Ok(drawn) => Ok(drawn.and_then(|Drawn { files, notes }| {
                Ok([vec![self.write(&files, own_file.as_deref())?], notes].concat().join(" "))
            })),
            Err(NotDrawn::TooLarge(refusal)) => Ok(Err(Refusal::new(refusal))),
            Err(NotDrawn::Stopped(stopped)) => Err(stopped),
        };
        session.start_job("drawing", work, move |session, said| {
            let said = said?;
            if !is_silent {
                session.say(Message::plain(said));
            }
            Ok(())
        })
    }
}

/// What the session shows, for another thread to draw.
struct Shown {
    analysis: Arc<Analysis>,
    title: String,
    timeline: Timeline,
    moment: Arc<Moment>,
    budget: Budget,
    selected: Vertex,
    content: Content,
}

/// What the present view puts on the game.
enum Content {
    Measurements,
    Decomposition,
    Play(ShownPlay),
}

impl Shown {
    fn of(session: &Session, follows_view: bool) -> Result<Self, Refusal> {
        let content = match if follows_view { session.view() } else { View::Lift } {
            View::Lift | View::Tree | View::Model => Content::Measurements,
            View::Decomposition | View::Proof => Content::Decomposition,
            View::Play => {
                let no_play = || Refusal::new("there is no play to draw yet; `play` starts one");
                let play = session.playback().play().ok_or_else(no_play)?;
                let made = play.playout().moves().iter().take(play.cursor());
                let lasso = match play.playout().continuation() {
                    Continuation::Repeats(lasso) => Some(lasso.clone()),
                    _ => None,
                };
                let moves = made.map(|it| it.choice.edge).collect();
                let (start, token, objective) =
                    (play.start(), play.token(), play.playout().objective());
                Content::Play(ShownPlay { start, token, moves, lasso, objective })
            }
        };
        let run = session.run();
        Ok(Self {
            analysis: Arc::clone(session.analysis()),
            title: session.source().title(),
            timeline: run.timeline().clone(),
            moment: run.moment(),
            budget: run.budget(),
            selected: session.selected(),
            content,
        })
    }
}

/// `3..20`. Without a number it begins at the start, or goes to the end.
fn parse_range(word: &str) -> Option<[u64; 2]> {
    let (first, last) = word.split_once("..")?;
    let step = |text: &str, name: &str, otherwise| match text.replace('_', "").parse() {
        Err(_) => (text.is_empty() || text == name).then_some(otherwise),
        number => number.ok(),
    };
    Some([step(first, "start", 0)?, step(last, "end", u64::MAX)?])
        .filter(|[first, last]| first <= last)
}

/// `figure-08.svg`, `figure-09.svg`, `figure-10.svg`: all as long, so that they sort in order.
fn series(path: &Path, first: u64, count: usize) -> Vec<PathBuf> {
    let last = first + count as u64 - 1;
    let numbered = |step: u64| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{step:0width$}", width = last.to_string().len()));
        path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
    };
    (first..=last).map(numbered).collect()
}
