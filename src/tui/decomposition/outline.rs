//! A tree that folds, of any size and depth.
//!
//! The widget walks all of the items that it is given, by recursion. So the tree is kept flat here,
//! and the widget gets only the rows that are on screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::StatefulWidget;
use tui_tree_widget::{Tree, TreeItem, TreeState};

use crate::tui::pane::Gesture;
use crate::tui::scroll::{Scroll, moved};
use crate::tui::{text, theme};

/// The cells that a level of indentation takes, and also the cursor and the sign of a fold.
const STEP: usize = 2;

pub struct Outline<T> {
    /// In pre-order. There is at least one.
    rows: Vec<Row<T>>,
    /// The rows that no fold hides.
    visible: Vec<usize>,
    /// A position in `visible`.
    cursor: usize,
    scroll: Scroll,
}

struct Row<T> {
    item: T,
    depth: usize,
    folded: bool,
}

impl<T: Copy + PartialEq> Outline<T> {
    /// The outline of some items with their depths, in pre-order.
    pub fn new(items: impl IntoIterator<Item = (T, usize)>) -> Self {
        let rows = items.into_iter().map(|(item, depth)| Row { item, depth, folded: false });
        let rows: Vec<_> = rows.collect();
        Self { visible: (0..rows.len()).collect(), rows, cursor: 0, scroll: Scroll::default() }
    }

    /// The item under the cursor.
    pub fn current(&self) -> T {
        self.rows[self.visible[self.cursor]].item
    }

    /// Puts the cursor on an item, and unfolds what hides it.
    pub fn reveal(&mut self, item: T) {
        let Some(row) = self.rows.iter().position(|row| row.item == item) else { return };
        if let Ok(position) = self.visible.binary_search(&row) {
            self.cursor = position;
            return;
        }
        let mut inner = row;
        while let Some(outer) = self.parent(inner) {
            self.rows[outer].folded = false;
            inner = outer;
        }
        self.refold(row);
    }

    pub fn gesture(&mut self, gesture: Gesture) {
        let row = self.visible[self.cursor];
        let folded = self.rows[row].folded;
        match gesture {
            Gesture::Down(rows) => self.cursor = moved(self.cursor, rows, self.visible.len()),
            Gesture::Left if folded || !self.is_branch(row) => {
                let parent = self.parent(row).unwrap_or(row);
                self.cursor = self.visible.partition_point(|&other| other < parent);
            }
            Gesture::Right if !folded => self.cursor += usize::from(self.is_branch(row)),
            Gesture::Left | Gesture::Right | Gesture::Enter => self.toggle(row),
            Gesture::Click(position) => match self.scroll.row_at(position) {
                Some(clicked) if clicked == self.cursor => self.toggle(row),
                Some(clicked) => self.cursor = clicked,
                None => {}
            },
        }
    }

    fn is_branch(&self, row: usize) -> bool {
        self.rows.get(row + 1).is_some_and(|next| next.depth > self.rows[row].depth)
    }

    fn parent(&self, row: usize) -> Option<usize> {
        self.rows[..row].iter().rposition(|other| other.depth < self.rows[row].depth)
    }

    fn toggle(&mut self, row: usize) {
        self.rows[row].folded ^= self.is_branch(row);
        self.refold(row);
    }

    fn refold(&mut self, cursor_row: usize) {
        self.visible.clear();
        let mut deepest = usize::MAX;
        for (index, row) in self.rows.iter().enumerate() {
            if row.depth <= deepest {
                deepest = if row.folded { row.depth } else { usize::MAX };
                self.visible.push(index);
            }
        }
        self.cursor = self.visible.partition_point(|&row| row < cursor_row);
    }

    /// Draws the rows on screen. `label` is told how many cells it has.
    pub fn draw(
        &mut self,
        area: Rect,
        buffer: &mut Buffer,
        label: impl Fn(T, usize) -> Line<'static>,
    ) {
        let window = self.scroll.window(self.visible.len(), Some(self.cursor), area);
        let (shown, width) = (&self.visible[window], usize::from(area.width));
        let depths: Vec<usize> = shown.iter().map(|&row| self.rows[row].depth).collect();
        let indents = indents(&depths, width / (3 * STEP));

        // Blank items stand for the ancestors of the first row, and are scrolled out of sight.
        let blank = |id| TreeItem::new_leaf(id, " ");
        let (mut state, mut roots, mut path) = (TreeState::default(), Vec::new(), Vec::new());
        let mut add = |item: TreeItem<'static, _>, indent: usize, is_open: bool| {
            path.truncate(indent);
            path.push(*item.identifier());
            if is_open {
                state.open(path.clone());
            }
            if *item.identifier() == Some(self.visible[self.cursor]) {
                state.select(path.clone());
            }
            attach(&mut roots, item, indent);
        };
        let above = indents.first().copied().unwrap_or(0);
        (0..above).for_each(|indent| add(blank(None), indent, true));
        for (position, (&row, &indent)) in shown.iter().zip(&indents).enumerate() {
            let Row { item, folded, .. } = self.rows[row];
            let room = width.saturating_sub(STEP * (indent + 2));
            let line = text::clip(label(item, room), room);
            add(TreeItem::new_leaf(Some(row), line), indent, !folded);
            // A branch gets its sign from having a child.
            if self.is_branch(row) && (folded || position + 1 == shown.len()) {
                add(blank(None), indent + 1, false);
            }
        }
        state.scroll_down(above);
        let tree = Tree::new(&roots).expect("the rows are distinct");
        let tree = tree.node_open_symbol("▾ ").node_closed_symbol("▸ ").highlight_symbol("▶ ");
        tree.highlight_style(theme::STRONG).render(area, buffer, &mut state);
        self.scroll.bar(buffer);
    }
}

/// How far to indent rows of these depths. Past `most`, levels with no row here take no room.
fn indents(depths: &[usize], most: usize) -> Vec<usize> {
    let mut levels = depths.to_vec();
    levels.sort_unstable();
    levels.dedup();
    match levels.last() {
        Some(&deepest) if deepest > most => {
            depths.iter().map(|depth| levels.partition_point(|level| level < depth)).collect()
        }
        _ => depths.to_vec(),
    }
}

type Item = TreeItem<'static, Option<usize>>;

/// Adds an item after all the others, at a depth.
fn attach(roots: &mut Vec<Item>, item: Item, depth: usize) {
    let Some(root) = roots.last_mut().filter(|_| depth > 0) else { return roots.push(item) };
    let parent = (1..depth).try_fold(root, |outer, _| {
        outer.children().len().checked_sub(1).and_then(|last| outer.child_mut(last))
    });
    let parent = parent.expect("a row is at most one level below the row before it");
    parent.add_child(item).expect("the rows are distinct");
}
