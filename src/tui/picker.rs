//! The first screen when no game is named: the built-in examples, and the games in this folder.

use std::path::{Path, PathBuf};

use crate::game::escape;
use crate::session::{EXAMPLES, Key, Source};
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::console::Input;
use super::pane::{Panes, footnote};
use super::preface::{opening_comment, start_of};
use super::scroll::{Scroll, moved};
use super::{status, text, theme};

const EXTENSIONS: [&str; 5] = ["mppg", "pg", "gm", "dot", "gv"];
const PACKED: [&str; 3] = ["gz", "bz2", "xz"];
const NAME_WIDTH: usize = 13;

/// How the picking ended.
pub enum Picked {
    Game(Source),
    Nothing,
}

pub struct Picker {
    choices: Vec<Source>,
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
        let choices = EXAMPLES.iter().map(Source::Example).chain(files.map(Source::File)).collect();
        Self { choices, cursor: 0, refusal: None, list: Scroll::default() }
    }

    pub fn refuse(&mut self, error: &anyhow::Error) {
        self.refusal = Some(format!("{error:#}"));
    }

    pub fn input(&mut self, input: &Input) -> Option<Picked> {
        let chosen = Some(Picked::Game(self.choices[self.cursor].clone()));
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
            if let files @ 1.. = choices.len() - EXAMPLES.len() {
                footnote(format!("and {} in this folder", text::grouped(files)), inside, buffer);
            }
        }
        let choice = &self.choices[self.cursor];
        if let Some(inside) = panes.open("preview", choice.title(), preview, buffer) {
            let lines = match &self.refusal {
                Some(refusal) => text::diagnostic(refusal),
                None => preview_of(choice, usize::from(inside.width.saturating_sub(2))),
            };
            for (line, row) in lines.into_iter().zip(inside.rows()) {
                text::clip(text::indented(line, 1), row.width.into()).render(row, buffer);
            }
        }
    }
}

/// A heading stands between the examples and the files.
fn row_of(choice: usize) -> usize {
    choice + usize::from(choice >= EXAMPLES.len())
}

fn choice_in(row: usize) -> Option<usize> {
    (row != EXAMPLES.len()).then(|| row - usize::from(row > EXAMPLES.len()))
}

fn entry(source: &Source, is_current: bool) -> Line<'static> {
    let (name, description) = match source {
        Source::Example(example) => (text::pad(example.name, NAME_WIDTH), example.description),
        _ => (source.title(), ""),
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
    path.is_file()
        && (has_extension(unpacked, &EXTENSIONS) || has_extension(path, &["json"]) && is_ours())
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|one| own.eq_ignore_ascii_case(one)))
}
