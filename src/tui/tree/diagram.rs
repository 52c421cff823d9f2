//! Drawing the tree: its edges and nodes, the vertices on them, and the arrow of a move.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use super::card::brief;
use super::fold::{Column, Part};
use super::layout::{Layout, level_name, string};
use crate::diagnose::tree::{Address, TreeMove};
use crate::game::Vertex;
use crate::measure::Energy;
use crate::report;
use crate::session::Session;
use crate::tui::lift::Occupancy;
use crate::tui::theme;

pub struct Diagram<'a> {
    pub session: &'a Session,
    pub occupancy: &'a Occupancy,
    pub layout: &'a Layout,
    pub passage: Option<&'a TreeMove>,
    pub area: Rect,
    pub buffer: &'a mut Buffer,
}

impl Diagram<'_> {
    /// Gives the place of each card, in the order of the tree.
    pub fn draw(mut self) -> Vec<(Rect, Vertex)> {
        let layout = self.layout;
        self.levels();
        // From the right, so that the edge to an earlier child is drawn over those to later ones.
        (0..layout.columns.len()).rev().for_each(|index| self.edge(index));
        let mut cards = Vec::new();
        for (column, &x) in layout.columns.iter().zip(&layout.starts) {
            cards.extend(self.column(column, x));
        }
        let (x, y) = (layout.starts[layout.columns.len()], self.row(0));
        (y..self.area.height.into())
            .for_each(|y| _ = self.put(x - 2, y, Span::styled("┊", theme::MUTED)));
        let arrives = self.passage.is_some_and(|passage| passage.to == Address::Top);
        self.put(x, y, Span::styled("⊤", if arrives { theme::CHANGED } else { theme::STRONG }));
        cards.extend(self.cards(Address::Top, x, y + 1));
        self.arrow();
        cards
    }

    /// The row of the nodes on a level. The first row of the pane is the arrow's.
    fn row(&self, level: usize) -> usize {
        1 + level * self.layout.pitch
    }

    /// Writes at a place in the pane, and gives the cells that it took.
    fn put<'l>(&mut self, x: usize, y: usize, line: impl Into<Line<'l>>) -> Rect {
        let (line, area) = (line.into(), self.area);
        let cells = |count: usize| u16::try_from(count).unwrap_or(u16::MAX);
        let (x, y) = (area.x.saturating_add(cells(x)), area.y.saturating_add(cells(y)));
        let place = Rect::new(x, y, cells(line.width()), 1).intersection(area);
        if !place.is_empty() {
            self.buffer.set_style(place, Style::reset());
            line.render(place, self.buffer);
        }
        place
    }

    fn levels(&mut self) {
        let levels = &self.layout.levels;
        for (level, &depth) in levels.depths.iter().enumerate() {
            let name = level_name(levels.tree, depth, self.area.width.into());
            self.put(1, self.row(level), Span::styled(name, theme::MUTED));
            if level > 0 && levels.depths[level - 1] + 1 < depth {
                self.put(2, self.row(level) - 1, Span::styled("⋮", theme::MUTED));
            }
        }
    }

    fn edge(&mut self, index: usize) {
        let Layout { columns, starts, levels, pitch, .. } = self.layout;
        let column = &columns[index];
        let Some(parent) = column.parent else { return };
        let (x, top) = (starts[index], self.row(column.level - 1));
        let is_used = |column: &Column| {
            let (first, end) = match column.part {
                Part::Node(node) => (node, levels.tree.after_subtree(&node)),
                Part::Fold(first, end) => (first, end),
            };
            self.occupancy.count_between(Address::At(first), end) > 0
        };
        let style = |is_used| if is_used { theme::ACCENT } else { theme::MUTED };
        let own = style(is_used(column));
        if x > starts[parent] {
            let mut later = columns[index + 1..].iter().filter(|it| it.parent == Some(parent));
            let corner = if later.clone().next().is_some() { "┬" } else { "╮" };
            let across = style(is_used(column) || later.any(is_used));
            let earlier = columns[..index].iter().rposition(|it| it.parent == Some(parent));
            let from = starts[earlier.unwrap_or(parent)] + 1;
            self.put(from, top, Span::styled("─".repeat(x - from) + corner, across));
        }
        (top + 1..top + pitch).for_each(|y| _ = self.put(x, y, Span::styled("│", own)));
        let label = Span::styled(string(levels, column), own.patch(theme::STRONG));
        self.put(x, top + pitch.div_ceil(2), label);
    }

    /// A node with its bits left and its cards, or a fold with its size.
    fn column(&mut self, column: &Column, x: usize) -> Vec<(Rect, Vertex)> {
        let (tree, y) = (self.layout.levels.tree, self.row(column.level));
        let (Part::Node(first) | Part::Fold(first, _)) = column.part;
        let address = Address::At(first);
        let is_passed = self.passage.is_some_and(|it| it.from <= first && address < it.to);
        let Part::Fold(_, end) = column.part else {
            let (glyph, style) = match self.occupancy.vertices_at(address) {
                _ if is_passed => ("✗", theme::BAD),
                _ if self.passage.is_some_and(|it| it.to == address) => ("●", theme::CHANGED),
                [] => ("○", theme::MUTED),
                _ => ("●", theme::KEY),
            };
            self.put(x, y, Span::styled(format!("{glyph}{}", tree.bits_left(&first)), style));
            return self.cards(address, x, y + 1);
        };
        let held = self.occupancy.count_between(address, end);
        let is_passed = is_passed && self.passage.is_some_and(|it| end <= it.to);
        let glyph = if held == 0 {
            Span::styled("△", theme::MUTED)
        } else {
            Span::styled("▲", theme::KEY)
        };
        let cross = Span::styled(if is_passed { "✗" } else { "" }, theme::BAD);
        self.put(x, y, vec![glyph, cross]);
        self.put(x, y + 1, Span::styled(brief(tree.between(address, end).digits()), theme::MUTED));
        if held > 0 {
            self.put(
                x,
                y + 2,
                Span::styled(format!("+{}", brief(&held.to_string())), theme::ACCENT),
            );
        }
        Vec::new()
    }

    /// The vertices at an address, from a row down. Where they are too many, it shows the one just
    /// lifted, the selected one, and those with the most energy.
    fn cards(&mut self, address: Address, x: usize, y: usize) -> Vec<(Rect, Vertex)> {
        let (session, cards) = (self.session, self.layout.cards);
        let (all, is_top) = (self.occupancy.vertices_at(address), address == Address::Top);
        let height = if is_top { 1 } else { cards.height() };
        let rows = usize::from(self.area.height).saturating_sub(y);
        let room =
            if all.len() * height <= rows { all.len() } else { rows.saturating_sub(1) / height };
        let room = room.max(1);
        let run = session.run();
        let marked = run.last().map(|last| last.vertex).into_iter().chain([session.selected()]);
        let marked = marked.map(|v| (run.measurement(v).phi(), v));
        let marked = marked.filter(|marked| all.binary_search(marked).is_ok());
        let mut shown: Vec<(Energy, Vertex)> = Vec::new();
        for card in marked.chain(all.iter().rev().copied()) {
            if shown.len() == room {
                break;
            }
            shown.extend(Some(card).filter(|card| !shown.contains(card)));
        }
        shown.sort_unstable_by_key(|&(_, v)| v);
        let mut places = Vec::new();
        for (index, &(phi, v)) in shown.iter().enumerate() {
            let lines = cards.lines(session, v, (!is_top).then_some(phi));
            for (row, line) in (y + index * height..).zip(lines) {
                places.push((self.put(x, row, line), v));
            }
        }
        if let more @ 1.. = all.len() - shown.len() {
            let more = Span::styled(format!("+{}", brief(&more.to_string())), theme::ACCENT);
            self.put(x + 1, y + shown.len() * height, more);
        }
        places
    }

    /// The first row: an arrow from where the lifted vertex was to where it is.
    fn arrow(&mut self) {
        let Some(passage) = self.passage else { return };
        let column = |address| self.layout.starts[self.layout.column_of(address)];
        let (from, to) = (column(Address::At(passage.from)), column(passage.to));
        let name = self.session.game().name(passage.vertex);
        let caption = match passage.passed.digits() {
            "0" => format!(" {name} "),
            _ => format!(" {name} passes over {} ", report::tree::nodes(&passage.passed)),
        };
        let shaft =
            if to > from { format!("╭{}", "─".repeat(to - from - 1)) } else { String::new() };
        self.put(from, 0, Span::styled(shaft + "▼", theme::CHANGED));
        let x = match caption.width() {
            width if width + 4 <= to - from => (from + to + 1 - width) / 2,
            width if to + width < usize::from(self.area.width) => to + 1,
            width if width <= from => from - width,
            _ => return,
        };
        self.put(x, 0, Span::styled(caption, theme::CHANGED));
    }
}
