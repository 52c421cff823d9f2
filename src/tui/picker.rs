//! The first screen when no game is named: the built-in examples, and the games in this folder.

use std::path::{Path, PathBuf};

use crate::format::Format;
use crate::game::escape;
use crate::session::{Command, EXAMPLES, Key, STOPS, Source, TourCommand};
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::console::Input;
use super::pane::{Panes, footnote};
use super::preface::{opening_comment, start_of};
use super::scroll::{Scroll, moved};
use super::{status, text, theme};

const PACKED: [&str; 3] = ["gz", "bz2", "xz"];
const NAME_WIDTH: usize = 13;

/// How the picking ended.
pub enum Picked {
    /// A game, and what to do first in it.
    Game(Source, Option<Command>),
    Nothing,
}

enum Choice {
    Tour,
    Game(Source),
}

/// The tour and the examples, which come before the files.
const BUILT_IN: usize = 1 + EXAMPLES.len();

pub struct Picker {
    choices: Vec<Choice>,
    cursor: usize,
    /// Why the game under the cursor did not open.
    refusal: Option<String>,
    list: Scroll,
}

impl Picker {
    pub fn new(folder: &Path) -> Self {
        let entries = folder.read_dir().into_iter().flatten().flatten();
        let paths = entries.map(|entry| entry.path());
        let mut files: Vec<PathBuf> = paths.filter(|path| is_a_game(path)).collect();
        files.sort();
        let files = files.iter().map(|path| path.strip_prefix(".").unwrap_or(path).to_owned());
        let games = EXAMPLES.iter().map(Source::Example).chain(files.map(Source::File));
        let choices = [Choice::Tour].into_iter().chain(games.map(Choice::Game)).collect();
        // Enter at once opens the paper's example.
        Self { choices, cursor: 1, refusal: None, list: Scroll::default() }
    }

    pub fn refuse(&mut self, error: &anyhow::Error) {
        self.refusal = Some(format!("{error:#}"));
    }

    pub fn input(&mut self, input: &Input) -> Option<Picked> {
        let chosen = Some(match &self.choices[self.cursor] {
            Choice::Tour => {
                Picked::Game(Source::Example(&EXAMPLES[0]), Some(TourCommand::Next.into()))
            }
            Choice::Game(source) => Picked::Game(source.clone(), None),
        });
        let rows = match (input, input.key()) {
            (_, Some(Key::Char('q') | Key::Esc)) => return Some(Picked::Nothing),
            (_, Some(Key::Enter | Key::Char(' '))) => return chosen,
            (_, Some(Key::Down | Key::Char('j'))) => 1,
            (_, Some(Key::Up | Key::Char('k'))) => -1,
            (_, Some(Key::PageDown)) => 10,
            (_, Some(Key::PageUp)) => -10,
            (_, Some(Key::End | Key::Char('G'))) => isize::MAX,
            (_, Some(Key::Home | Key::Char('g'))) => isize::MIN,
            (Input::Wheel(_, notches), _) => *notches,
            (Input::Click(position), _) => match choice_in(self.list.row_at(*position)?)? {
                clicked if clicked == self.cursor => return chosen,
                clicked => clicked as isize - self.cursor as isize,
            },
            _ => return None,
        };
        self.cursor = moved(self.cursor, rows, self.choices.len());
        self.refusal = None;
        None
    }

    pub fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        if !status::has_room(area, buffer) {
            return;
        }
        let rows = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1)];
        let [title, body, keys] = Layout::vertical(rows).areas(area);
        let about = "  The lifting algorithm on mean-payoff parity games, step by step";
        Line::from(vec![Span::styled(" mpplift", theme::KEY), Span::styled(about, theme::MUTED)])
            .render(title, buffer);
        let hints = [("↑ ↓", "choose"), ("Enter", "open"), ("q", "quit")];
        text::indented(text::hints(hints), 1).render(keys, buffer);

        let length = row_of(self.choices.len() - 1) + 1;
        let least_preview = if self.refusal.is_some() { 12 } else { 7 };
        let height = (length + 2).min(body.height.saturating_sub(least_preview).max(4).into());
        let [list, preview] = if body.width >= 160 {
            Layout::horizontal([Constraint::Length(76), Constraint::Fill(1)]).areas(body)
        } else {
            Layout::vertical([Constraint::Length(height as u16), Constraint::Fill(1)]).areas(body)
        };
        let mut panes = Panes::default();
        if let Some(inside) = panes.open("games", "Games to learn from", list, buffer) {
            let Self { choices, cursor, list, .. } = self;
            list.show(length, Some(row_of(*cursor)), inside, buffer, |row| match choice_in(row) {
                Some(index) => entry(&choices[index], index == *cursor),
                None => Line::styled(" In this folder", theme::MUTED),
            });
            if let files @ 1.. = choices.len() - BUILT_IN {
                footnote(format!("and {} in this folder", text::grouped(files)), inside, buffer);
            }
        }
        let choice = &self.choices[self.cursor];
        let title =
            if let Choice::Game(source) = choice { source.title() } else { "The tour".into() };
        if let Some(inside) = panes.open("preview", title, preview, buffer) {
            let width = usize::from(inside.width.saturating_sub(2));
            let lines = match (&self.refusal, choice) {
                (Some(refusal), _) => text::diagnostic(refusal),
                (None, Choice::Game(source)) => preview_of(source, width),
                (None, Choice::Tour) => text::wrap(&about_the_tour(), width),
            };
            for (line, row) in lines.into_iter().zip(inside.rows()) {
                text::clip(text::indented(line, 1), row.width.into()).render(row, buffer);
            }
        }
    }
}

/// A heading stands between the examples and the files.
fn row_of(choice: usize) -> usize {
    choice + usize::from(choice >= BUILT_IN)
}

fn choice_in(row: usize) -> Option<usize> {
    (row != BUILT_IN).then(|| row - usize::from(row > BUILT_IN))
}

fn about_the_tour() -> Line<'static> {
    text::with_keys(&format!(
        "One idea at each of {} stops, with the debugger live under the text: what a Lift does, why \
         the end of lifting proves who wins, why its limits are enough, and why Con needs memory. \
         `]` goes to the next stop, and `[` back. It takes no knowledge of the paper.",
        STOPS.len()
    ))
}

fn entry(choice: &Choice, is_current: bool) -> Line<'static> {
    let (name, description) = match choice {
        Choice::Tour => (
            text::pad("Guided tour", NAME_WIDTH),
            "New here? Why the algorithm works, in ten minutes",
        ),
        Choice::Game(Source::Example(example)) => {
            (text::pad(example.name, NAME_WIDTH), example.description)
        }
        Choice::Game(source) => (source.title(), ""),
    };
    let (pointer, style) = if is_current { (" ▶ ", theme::KEY) } else { ("   ", theme::PLAIN) };
    let mut line = Line::from(Span::styled(format!("{pointer}{name}  "), style));
    line.extend(text::with_players(description));
    line.style(if is_current { theme::STRONG } else { theme::PLAIN })
}

/// The start of a game's text, with its opening comment set as prose.
fn preview_of(source: &Source, width: usize) -> Vec<Line<'static>> {
    let start = start_of(source);
    let prose = opening_comment(&start).into_iter();
    let mut lines: Vec<Line> = prose.flat_map(|paragraph| text::wrap(&paragraph, width)).collect();
    let code = start.lines().skip_while(|line| line.starts_with('#'));
    let code = code.map(|line| escape(&line.replace('\t', "    ")).into_owned());
    lines.extend(code.map(|line| Line::styled(line, theme::MUTED)));
    lines
}

/// The readers go by content. The name only keeps the rest of a folder out of the list.
fn is_a_game(path: &Path) -> bool {
    let unpacked = if has_extension(path, &PACKED) { &path.with_extension("") } else { path };
    let is_ours = || start_of(&Source::File(path.into())).contains("mpplift-game");
    let is_of_a_format = Format::ALL.iter().any(|it| has_extension(unpacked, it.extensions()));
    path.is_file() && (is_of_a_format || has_extension(path, &["json"]) && is_ours())
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|one| own.eq_ignore_ascii_case(one)))
}
