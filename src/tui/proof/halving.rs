//! The leaves in a row, and under them a row for each bit with the sides that got it so far. No
//! side is more than half as wide as the one above it.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::tag;
use crate::diagnose::lemmas::{Claim, Proof, Role, Step};
use crate::report::counted;
use crate::tui::pane::footnote;
use crate::tui::scroll::Scroll;
use crate::tui::{text, theme};

/// The cells of the labels on the left, and of one leaf where there is room.
const MARGIN: usize = 8;
const WIDEST_LEAF: usize = 10;

/// How many halvings have been made by the end of a step.
pub fn done(proof: &Proof, step: &Step) -> usize {
    match step.claim {
        Claim::Leaves => 0,
        Claim::Halve(index) => index + 1,
        _ => proof.coding.halvings.len(),
    }
}

pub fn draw(proof: &Proof, step: &Step, area: Rect, buffer: &mut Buffer) {
    if step.claim == Claim::NothingBelowTop {
        let note = "There are no leaves to halve here. The built-in game `halving` has five.";
        return Scroll::default().prose([text::with_keys(note)], area, buffer);
    }
    let (coding, tree) = (&proof.coding, &proof.rebuilt.tree);
    let leaves = coding.leaf_count();
    let bound = |spent: u32| format!(" ≤{}", leaves >> spent);
    let room = usize::from(area.width).saturating_sub(MARGIN + text::spelled_width(&bound(0)) + 1);
    let cells = (room / leaves).min(WIDEST_LEAF);
    let strip = Strip { leaves, width: if cells == 0 { room } else { cells * leaves } };
    let now = if let Claim::Halve(index) = step.claim { Some(index) } else { None };

    let label = |name: String| Span::styled(text::pad(format!(" {name}"), MARGIN), theme::MUTED);
    let mut names = Line::from(label(String::new()));
    if cells >= 2 {
        names.extend((0..leaves).map(|leaf| {
            let name = proof.game.name(tree.nodes[coding.leaf(leaf)].vertices[0].0);
            Span::from(text::pad(name, cells - 1) + " ")
        }));
    }
    let sides = now.map(|now| coding.halvings[now].sides(tree).map(|side| coding.leaves(&side)));
    let mut top = Line::from(label("leaves".into()));
    top.extend((0..strip.width).map(|x| {
        let mut sides = sides.iter().flatten().zip([Role::Before, Role::Middle, Role::After]);
        let role = sides.find(|(side, _)| side.contains(&strip.leaf_at(x))).map(|(_, role)| role);
        let is_gap = cells >= 2 && x % cells == cells - 1;
        let glyph = match role {
            _ if is_gap => " ",
            Some(Role::Middle) => "▲",
            None if now.is_some() => "·",
            _ => "■",
        };
        Span::styled(glyph, role.map_or(theme::MUTED, |role| tag(role).1))
    }));
    top.push_span(Span::styled(format!(" {leaves}"), theme::STRONG));

    let mut lines = vec![names, top];
    // One more row than a bit can reach shows where halving has to stop.
    for spent in 0..=leaves.ilog2() {
        let mut line = Line::from(label(format!("bit {}", spent + 1)));
        let mut x = 0;
        while x < strip.width {
            let half =
                coding.half(spent, strip.leaf_at(x)).filter(|it| it.halving < done(proof, step));
            let span = half.map_or(" ".into(), |half| {
                let role = if half.bit { Role::After } else { Role::Before };
                let style = if now.is_none_or(|now| now == half.halving) {
                    tag(role).1
                } else {
                    theme::MUTED
                };
                bracket(strip.cells(&half.leaves).end - x, cells >= 2, tag(role).0, style)
            });
            x += span.width();
            line.push_span(span);
        }
        if leaves >> (spent + 1) == 0 {
            line = Line::from(label(format!("bit {}", spent + 1)));
            line.push_span(Span::styled("never: 1 leaf has no half", theme::MUTED));
        } else {
            line.push_span(Span::styled(bound(spent + 1), theme::STRONG));
        }
        lines.push(line);
    }
    let pitch = if 2 * lines.len() <= usize::from(area.height) + 2 { 2 } else { 1 };
    let rows = area.rows().take(1).chain(area.rows().skip(1).step_by(pitch));
    lines.into_iter().zip(rows).for_each(|(line, row)| line.render(row, buffer));
    let legend = match now {
        Some(_) => "▲ the middle  ≤ leaves in a side".into(),
        None => format!("at most {} each", counted(leaves.ilog2(), "bit")),
    };
    footnote(legend, area, buffer);
}

/// The leaves, spread over some cells.
struct Strip {
    leaves: usize,
    width: usize,
}

impl Strip {
    fn leaf_at(&self, x: usize) -> usize {
        x * self.leaves / self.width
    }

    fn cells(&self, leaves: &Range<usize>) -> Range<usize> {
        let cell = |leaf: usize| (leaf * self.width).div_ceil(self.leaves);
        cell(leaves.start)..cell(leaves.end)
    }
}

/// `╰─0─╯` in so many cells, the last of which may be a gap.
fn bracket(cells: usize, has_gap: bool, bit: char, style: Style) -> Span<'static> {
    let drawn = match cells - usize::from(has_gap) {
        width @ 3.. => format!("╰{bit:─^0$}╯", width - 2),
        width => bit.to_string().repeat(width),
    };
    Span::styled(text::pad(drawn, cells), style)
}
