//! `?`: the keys and commands, from the table that drives them, and the notation.

use crate::session::{Key, NOTATION, help};
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::console::Input;
use super::pane::{Panes, footnote};
use super::scroll::Scroll;
use super::{text, theme};

const MARKS: &[(&str, &str)] = &[
    ("[a 1]", "Con owns a, and its priority is 1. A large one has a double frame."),
    ("(b 2)", "Dis owns b. A large one has a round frame."),
    ("*", "The vertex that was just lifted."),
    ("↑", "A vertex that can be lifted now."),
    ("?", "In practice: the vertex whose Lift you are to guess."),
    ("●", "A vertex with a breakpoint. On the timeline, where you are."),
    ("──▶", "A progressive edge."),
    ("╌╌▷", "An edge that is not progressive."),
    ("━━▶", "The edge that decided the last Lift."),
    ("◀ v, u, u|1", "In the tree: the ends of the selected edge, and the truncation of μ(u)."),
    ("φ=4: a b", "In the tree: a and b are at this node, with the energy 4."),
    ("+1 (−1)", "A cost, and in brackets what lifting counts it as, with the threshold taken off."),
    ("μ φ", "In the table: the vertex's measurement at this step."),
    (
        "ends at",
        "In the table, after `a`: its measurement (μ,φ) after the last step. At ⊤ Con wins it.",
    ),
    (
        "value",
        "In the table, after `a`: Con wins the vertex at every threshold above this, and at no other.",
    ),
    (
        "──▲─┴──",
        "In History: the steps of the whole run, with ▲ at this one and ┴ at each move to a new node. The bars are the vertex's φ or, where that has too many rises to draw, the nodes that it has passed. The border says which.",
    ),
    ("░", "In History: the part of the run that is still to come. `a` shows it."),
    ("a → b:5", "In a play: of several edges from a to b, the one that costs 5."),
    ("(→ a)×3", "In a play: these moves, three times over."),
    ("✓ ✗", "The vertex's expect lines hold, or one fails."),
    ("≠", "The three objectives do not all have the same winner."),
    ("× ┳ a", "On the timeline: a breakpoint hit, a fork, the mark a."),
];

const KEYS: &str = "keys";
const SYMBOLS: &str = "symbols";
/// From this width on, the two pages stand side by side.
const WIDE: u16 = 150;

#[derive(Default)]
pub struct Help {
    panes: Panes,
    keys: Scroll,
    symbols: Scroll,
}

impl Help {
    /// Says whether the help stays open.
    pub fn input(&mut self, input: &Input) -> bool {
        if let Input::Wheel(position, _) | Input::Click(position) = input
            && let Some(page) = self.panes.at(*position)
        {
            self.panes.set_focus(page);
        }
        let is_at_keys = self.panes.focus() != Some(SYMBOLS);
        let scroll = if is_at_keys { &mut self.keys } else { &mut self.symbols };
        match (input, input.key()) {
            (Input::Wheel(_, notches), _) => scroll.by(3 * notches),
            (_, Some(Key::Esc | Key::Enter | Key::Char('q' | '?'))) => return false,
            (_, Some(Key::Down | Key::Char('j'))) => scroll.by(1),
            (_, Some(Key::Up | Key::Char('k'))) => scroll.by(-1),
            (_, Some(Key::PageDown | Key::Char(' '))) => scroll.by(self.panes.page()),
            (_, Some(Key::PageUp)) => scroll.by(-self.panes.page()),
            (_, Some(Key::End | Key::Char('G'))) => scroll.by(u16::MAX as isize),
            (_, Some(Key::Home | Key::Char('g'))) => scroll.by(isize::MIN),
            (_, Some(Key::Tab | Key::BackTab | Key::Left | Key::Right | Key::Char('h' | 'l'))) => {
                self.panes.set_focus(if is_at_keys { SYMBOLS } else { KEYS });
            }
            _ => {}
        }
        true
    }

    pub fn hints(&self) -> Line<'static> {
        let other = match self.panes.focus() {
            Some(SYMBOLS) => "the keys",
            _ => "the notation: μ φ ⟨⟩ ε ⊤ progressive",
        };
        text::hints([("↑ ↓", "scroll"), ("Esc", "close"), ("Tab", other)])
    }

    pub fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        let [keys, symbols] = match self.panes.focus() {
            _ if area.width >= WIDE => {
                Layout::horizontal([Constraint::Fill(3), Constraint::Fill(2)]).areas(area)
            }
            Some(SYMBOLS) => [Rect::ZERO, area],
            _ => [area, Rect::ZERO],
        };
        self.panes.begin(area);
        if let Some(inside) = self.panes.open(KEYS, "Help: keys and commands", keys, buffer) {
            let rows = key_rows(inside.width.into());
            self.keys.show(rows.len(), None, inside, buffer, |row| rows[row].clone());
            footnote("Type a command after :  and a count before a motion", inside, buffer);
        }
        if let Some(inside) = self.panes.open(SYMBOLS, "Help: notation", symbols, buffer) {
            let rows = symbol_rows(inside.width.into());
            self.symbols.show(rows.len(), None, inside, buffer, |row| rows[row].clone());
        }
    }
}

fn key_rows(width: usize) -> Vec<Line<'static>> {
    let mut rows = Vec::new();
    for section in help() {
        rows.extend([Line::default(), Line::styled(format!(" {}", section.title), theme::STRONG)]);
        for row in section.rows {
            let terms =
                [(row.keys.as_str(), 11, theme::KEY), (&row.usage, width / 4, theme::MUTED)];
            rows.extend(entry(&terms, row.summary, width));
        }
    }
    rows.split_off(1)
}

fn symbol_rows(width: usize) -> Vec<Line<'static>> {
    let mut rows = Vec::new();
    for (title, entries) in [(" From the paper", NOTATION), (" On the screen", MARKS)] {
        rows.extend([Line::default(), Line::styled(title, theme::STRONG)]);
        for (term, meaning) in entries {
            rows.extend(entry(&[(term, 12, theme::KEY)], meaning, width));
        }
    }
    rows.split_off(1)
}

/// Terms in columns of their own widths, and their meaning wrapped in the room that is left.
fn entry(terms: &[(&str, usize, Style)], meaning: &str, width: usize) -> Vec<Line<'static>> {
    let taken: usize = terms.iter().map(|(_, width, _)| width + 2).sum();
    let terms = terms.iter().map(|&(term, width, style)| (Span::styled(term, style).into(), width));
    let columns: Vec<(Vec<Line>, usize)> = terms
        .chain([(text::with_keys(meaning), width.saturating_sub(taken + 3))])
        .map(|(line, width)| (text::wrap(&line, width), width))
        .collect();
    let height = columns.iter().map(|(rows, _)| rows.len()).max().unwrap_or(0);
    let row = |y: usize| {
        let mut line = Line::default();
        let mut x = 0;
        for (rows, width) in &columns {
            line.push_span(" ".repeat((x + 2_usize).saturating_sub(line.width())));
            line.extend(rows.get(y).cloned().unwrap_or_default());
            x += width + 2;
        }
        line
    };
    (0..height).map(row).collect()
}
