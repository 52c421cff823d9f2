//! Fitting the tree to a pane: as much of it as there is room for, and the used nodes first.

use ratatui::layout::Size;
use unicode_width::UnicodeWidthStr;

use super::card::Cards;
use super::fold::{Column, Levels, Part};
use crate::diagnose::tree::{Address, UniversalTree};
use crate::measure::Sequence;
use crate::tui::lift::Occupancy;

/// The rows that no level takes: one for the arrow of a move, the root's, and two for cards.
const OTHER_ROWS: usize = 4;
/// A node's glyph and its bits left, or a fold's glyph and its size, with a gap.
const NODE_WIDTH: usize = 3;
const FOLD_WIDTH: usize = 5;
/// No column without cards is stretched further.
const WIDEST_EMPTY: usize = 14;

pub struct Layout {
    pub levels: Levels,
    pub cards: Cards,
    pub columns: Vec<Column>,
    /// Where each column starts, and then `⊤`.
    pub starts: Vec<usize>,
    /// The rows from one level to the next.
    pub pitch: usize,
}

impl Layout {
    /// The `marked` nodes are shown if any are, and then the used ones nearest to the first.
    pub fn new(
        tree: UniversalTree,
        occupancy: &Occupancy,
        marked: &[Sequence],
        forms: [Cards; 5],
        room: Size,
    ) -> Self {
        let (width, height) = (usize::from(room.width), usize::from(room.height));
        let wanted = wanted(occupancy, marked, width / NODE_WIDTH);
        // A second level is worth one of the rows for cards.
        let most = height.saturating_sub(OTHER_ROWS) / 2;
        let levels = Levels::new(
            tree,
            most.max((height.saturating_sub(OTHER_ROWS - 1) / 2).min(2)),
            &wanted,
        );
        let margin = level_name(tree, 1, width).width().max("root".len()) + 2;
        let at_top = |cards: Cards| match occupancy.vertices_at(Address::Top) {
            [] => 2,
            [_] => cards.width_at_top(),
            _ => cards.width_at_top().max(FOLD_WIDTH),
        };
        let fitting = |cards: Cards| Fitting {
            levels: &levels,
            occupancy,
            cards,
            room: width.saturating_sub(margin + 2 + at_top(cards)),
        };
        let spare = levels.spare(&levels.columns(&wanted), width / 2);
        let all = [&wanted[..], &spare].concat();
        // The whole tree is worth narrower cards, but not cards of two rows.
        let tries = [(&all, forms[0]), (&all, forms[1])].into_iter();
        let mut tries = tries.chain(forms.map(|cards| (&wanted, cards)));
        let cards = tries.find(|&(nodes, cards)| fitting(cards).fits(nodes));
        let fitting = fitting(cards.map_or(forms[4], |(_, cards)| cards));
        let count = if fitting.fits(&all) {
            all.len()
        } else {
            let least = if cards.is_some() { wanted.len() } else { 0 };
            let counts: Vec<usize> = (least + 1..all.len()).collect();
            least + counts.partition_point(|&count| fitting.fits(&all[..count]))
        };
        let columns = levels.columns(&all[..count]);
        let (cards, mut starts) = (fitting.cards, fitting.starts(&columns, margin));
        starts.push(margin + fitting.room + 2);
        let for_levels = height.saturating_sub(2 + (height / 3).max(2));
        let pitch = (for_levels / (levels.depths.len() - 1)).clamp(2, 5);
        Self { levels, cards, columns, starts, pitch }
    }

    /// The column that holds an address. That of `⊤` comes after the last.
    pub fn column_of(&self, address: Address) -> usize {
        let Address::At(node) = address else { return self.columns.len() };
        let is_before = |column: &Column| match column.part {
            Part::Node(first) | Part::Fold(first, _) => first <= node,
        };
        self.columns.partition_point(is_before) - 1
    }
}

/// The label of a level in a pane of some width.
pub fn level_name(tree: UniversalTree, depth: u32, width: usize) -> String {
    match depth {
        0 => "root".into(),
        _ if width < 100 => format!("π={}", tree.priority_at(depth)),
        _ => format!("priority {}", tree.priority_at(depth)),
    }
}

/// The string on the edge into a node. Where the edge passes hidden levels, it is the last one.
pub fn string(levels: &Levels, column: &Column) -> String {
    match column.part {
        Part::Node(node) if column.level > 0 => {
            let skips = levels.depths[column.level - 1] + 1 < node.len();
            format!("{}{:#}", if skips { "…" } else { "" }, node.string(node.len() - 1))
        }
        Part::Node(_) | Part::Fold(..) => String::new(),
    }
}

/// The marked nodes, and up to `most` used ones in the order of their distance from the first.
fn wanted(occupancy: &Occupancy, marked: &[Sequence], most: usize) -> Vec<Sequence> {
    let focus = marked.first().map_or(Address::Top, |&node| Address::At(node));
    let (before, after) = occupancy.nodes.split_at(occupancy.position(focus));
    let nearest = (0..most).flat_map(|distance| {
        let left = before.len().checked_sub(distance + 1).map(|at| &before[at]);
        after.get(distance).into_iter().chain(left)
    });
    let used = nearest.filter_map(|node| match node.address {
        Address::At(node) => Some(node),
        Address::Top => None,
    });
    marked.iter().copied().chain(used.take(most)).collect()
}

struct Fitting<'a> {
    levels: &'a Levels,
    occupancy: &'a Occupancy,
    cards: Cards,
    room: usize,
}

impl Fitting<'_> {
    fn fits(&self, nodes: &[Sequence]) -> bool {
        let columns = self.levels.columns(nodes);
        self.widths(&columns).iter().map(|&(width, _)| width).sum::<usize>() <= self.room
    }

    /// The least width of each column, and whether spare room may go to it.
    fn widths(&self, columns: &[Column]) -> Vec<(usize, bool)> {
        let mut widths = vec![(FOLD_WIDTH, true); columns.len()];
        // For each column, the number of its children and the width of all that is under it.
        let mut under = vec![(0, 0); columns.len()];
        for (index, column) in columns.iter().enumerate().rev() {
            let (children, below) = under[index];
            if let Part::Node(node) = column.part {
                // A string may reach over the columns under its node.
                let label = (string(self.levels, column).width() + 1).saturating_sub(below);
                let is_used = !self.occupancy.vertices_at(Address::At(node)).is_empty();
                widths[index] = match (children, label) {
                    _ if is_used => (label.max(NODE_WIDTH).max(self.cards.width()), true),
                    (0, _) => (label.max(NODE_WIDTH), true),
                    // An only child hangs straight under it.
                    (1, 0) => (0, false),
                    _ => (label.max(NODE_WIDTH - 1), false),
                };
            }
            if let Some(parent) = column.parent {
                under[parent] = (under[parent].0 + 1, under[parent].1 + widths[index].0 + below);
            }
        }
        widths
    }

    /// Spare room widens the narrowest columns first, which keeps the nodes still as vertices move.
    fn starts(&self, columns: &[Column], margin: usize) -> Vec<usize> {
        let widths = self.widths(columns);
        let stretched = |least: usize| {
            widths.iter().map(move |&(width, stretches)| match stretches {
                true => width.max(least),
                false => width,
            })
        };
        let widest = WIDEST_EMPTY.max(self.cards.width());
        let least = (0..=widest).rfind(|&least| stretched(least).sum::<usize>() <= self.room);
        let start = |x: &mut usize, width| Some(std::mem::replace(x, *x + width));
        stretched(least.unwrap_or(0)).scan(margin, start).collect()
    }
}
