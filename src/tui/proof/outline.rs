//! The tree of the measure that a step reads or builds, with a row for each vertex.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{halving, tag};
use crate::diagnose::lemmas::{Claim, Construction, Placement, Proof, Role, Step};
use crate::game::Vertex;
use crate::session::{Command, Select};
use crate::tui::pane::{Gesture, footnote};
use crate::tui::scroll::Scroll;
use crate::tui::view::Canvas;
use crate::tui::{text, theme};

/// A node that lies deeper is indented no further.
const DEEPEST: usize = 5;

pub fn title(step: &Step) -> &'static str {
    match (step.construction, &step.claim) {
        (Construction::Dis | Construction::Con, _) => "Where lifting ends",
        (_, Claim::Ceiling) => "Least ≤ new measure",
        (Construction::Measure, _) => "The new measure",
        (Construction::Coding, _) => "Its strings so far",
    }
}

#[derive(Default)]
pub struct Outline {
    scroll: Scroll,
    /// The vertex in each row that the last frame showed.
    shown: Vec<(usize, Vertex)>,
}

impl Outline {
    /// A new step brings its own vertices into sight.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        proof: &Proof,
        step: &Step,
        is_new: bool,
        area: Rect,
    ) {
        let is_least = matches!(step.construction, Construction::Dis | Construction::Con);
        let measure = if is_least { &proof.least } else { &proof.rebuilt };
        let rows = Rows { proof, step, measure, selected: canvas.session.selected() };
        let length = match step.claim {
            Claim::Rebuild => 0,
            Claim::PlaceTop { node, .. }
            | Claim::PlaceTransient { node, .. }
            | Claim::PlaceMean { node, .. } => measure.first_row(node + 1),
            _ => measure.first_row(measure.tree.nodes.len()) + measure.at_top.len(),
        };
        if is_new {
            let first = rows.first_of_step().unwrap_or(0);
            self.scroll.window(length, Some(first + usize::from(area.height) / 2), area);
            self.scroll.window(length, Some(first), area);
        }
        let window = self.scroll.window(length, None, area);
        self.shown = window.clone().filter_map(|row| Some((row, measure.row(row).1?))).collect();
        let widest = |width: &dyn Fn(usize) -> usize| window.clone().map(width).max().unwrap_or(0);
        let node = widest(&|row| rows.node(row).width()).min(usize::from(area.width) / 2);
        let names = self.shown.iter().map(|&(_, v)| text::cells(proof.game.name(v)));
        let name = names.max().unwrap_or(0).min(usize::from(area.width) / 3);
        self.scroll.show(length, None, area, canvas.buffer, |row| rows.line(row, node, name));
        if step.claim != Claim::Ceiling {
            footnote("earlier nodes are higher up", area, canvas.buffer);
        }
    }

    pub fn gesture(&mut self, gesture: Gesture) -> Option<Command> {
        match gesture {
            Gesture::Down(rows) => self.scroll.by(rows),
            Gesture::Click(position) => {
                let clicked = self.scroll.row_at(position)?;
                let &(_, v) = self.shown.iter().find(|&&(row, _)| row == clicked)?;
                return Some(Select::Vertex(v).into());
            }
            Gesture::Left | Gesture::Right | Gesture::Enter => {}
        }
        None
    }
}

struct Rows<'a> {
    proof: &'a Proof,
    step: &'a Step,
    measure: &'a Placement,
    selected: Vertex,
}

impl Rows<'_> {
    fn first_of_step(&self) -> Option<usize> {
        if let Claim::Halve(index) = self.step.claim {
            return Some(self.measure.first_row(self.proof.coding.halvings[index].middle));
        }
        let role = self.step.roles().next().filter(|&role| role != Role::W)?;
        Some(self.measure.row_of(self.step.set(role)[0]))
    }

    /// A row, with the node and the name in columns of these widths.
    fn line(&self, row: usize, node_width: usize, name_width: usize) -> Line<'static> {
        let vertex = self.measure.row(row).1;
        let role = vertex.and_then(|v| self.proof.role(self.step, v));
        let (letter, style) = role.map_or((' ', theme::MUTED), tag);
        // In the coding, a node's string says as much.
        let letter = if self.step.construction == Construction::Coding { ' ' } else { letter };
        let name = |v| {
            let name = text::pad(self.proof.game.name(v), name_width);
            Span::styled(
                name,
                if v == self.selected { style.patch(theme::SELECTED) } else { style },
            )
        };
        let (least, here) = (&self.proof.least, self.measure);
        if self.step.claim == Claim::Ceiling {
            let Some(v) = vertex else { return Line::default() };
            let both = format!(" {} ≤ {}", least.measurement(v), here.measurement(v));
            return Line::from(vec![" ".into(), name(v), both.into()]);
        }
        let mut line = text::indented(text::clip(self.node(row), node_width), 1);
        if let Some(v) = vertex {
            let gap = " ".repeat((node_width + 2).saturating_sub(line.width()));
            line.extend([gap.into(), Span::styled(format!("{letter} "), style.bold()), name(v)]);
            let mut after = format!(" π={}", self.proof.game.priority(v));
            if !here.measurement(v).is_top() {
                after += &format!(" φ={}", here.measurement(v).phi());
            }
            line.push_span(Span::styled(
                after,
                if role.is_some() { theme::PLAIN } else { theme::MUTED },
            ));
        }
        line
    }

    /// The lines of the tree in a row, and the node's name if this is its first row.
    fn node(&self, row: usize) -> Line<'static> {
        let nodes = &self.measure.tree.nodes;
        let position = self.measure.row(row).0;
        let is_first = self.measure.first_row(position) == row;
        let Some(node) = nodes.get(position) else {
            return Span::styled(if is_first { "⊤" } else { "" }, theme::STRONG).into();
        };
        let is_last = |at: usize| nodes[at].parent.is_none_or(|it| nodes[it].end == nodes[at].end);
        let path = std::iter::successors(Some(position), |&at| nodes[at].parent);
        let guides = path.take_while(|&at| at > 0).take(DEEPEST).map(|at| {
            match (at == position && is_first, is_last(at)) {
                (true, true) => "╰─",
                (true, false) => "├─",
                (false, true) => "  ",
                (false, false) => "│ ",
            }
        });
        let guides: String = guides.collect::<Vec<_>>().into_iter().rev().collect();
        let name = match self.step.construction {
            _ if !is_first => {
                Span::styled(if node.end > position + 1 { "│" } else { "" }, theme::MUTED)
            }
            _ if position == 0 => Span::styled("root", theme::STRONG),
            Construction::Dis | Construction::Con => {
                Span::styled(node.sequence.to_string(), theme::STRONG)
            }
            Construction::Measure => Span::styled("●", theme::STRONG),
            Construction::Coding => self.string(position),
        };
        Line::from(vec![Span::styled(guides, theme::MUTED), name])
    }

    /// A node's string as far as the halvings have made it, with `?` while it may grow.
    fn string(&self, position: usize) -> Span<'static> {
        let (nodes, coding) = (&self.measure.tree.nodes, &self.proof.coding);
        let level = nodes[position].parent.map_or(0, |parent| nodes[parent].sequence.len());
        let string = nodes[position].sequence.string(level);
        match coding.progress(position, halving::done(self.proof, self.step)) {
            (_, true) => Span::styled(format!("{string:#}"), theme::STRONG),
            (bits, false) => {
                Span::styled(format!("{}?", &string.to_string()[..bits]), theme::CHANGED)
            }
        }
    }
}
