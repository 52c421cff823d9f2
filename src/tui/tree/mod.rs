//! The Tree view: the universal tree drawn as a tree, with the vertices moving through it.

mod card;
mod diagram;
mod fold;
mod layout;
#[cfg(test)]
mod tests;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use self::card::Cards;
use self::diagram::Diagram;
use super::lift::{self, Occupancy};
use super::pane::{Gesture, PaneId, footnote};
use super::recent::{Recent, is_small};
use super::scroll::Scroll;
use super::view::{Canvas, GAME, View, is_large};
use super::{text, theme};
use crate::diagnose::tree::{Address, Sizes, TreeMove, UniversalTree};
use crate::game::Vertex;
use crate::report::tree as words;
use crate::runtime::Monitor;
use crate::session::{Command, Select, Session};

const TREE: PaneId = "Universal tree";
const STEP: PaneId = "This step";
const SIZE: PaneId = "Size";

#[derive(Default)]
pub struct TreeView {
    occupancy: Recent<Occupancy>,
    sizes: Recent<Sizes>,
    /// Where the last frame drew each card.
    cards: Vec<(Rect, Vertex)>,
    step: Scroll,
    /// The revision of the run that `step` was scrolled in.
    revision: u64,
    size: Scroll,
}

impl View for TreeView {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let session = canvas.session;
        let (game, run) = (session.game(), session.run());
        let (budget, tree) = (run.budget(), UniversalTree::of(game, run.budget()));
        let sizes = self.sizes.get(session, tree.bits.into(), is_small(session), || {
            let game = game.clone();
            move |_: &Monitor| Ok(Sizes::of(&game, budget))
        });
        let passage = run.last().and_then(|last| TreeMove::of(game, budget, last));

        let [top, game_place, step, size] = places(canvas.panes.focus(), area);
        let title = title(sizes.as_deref(), area.width.saturating_sub(4).into());
        if let Some(inside) = canvas.panes.open(TREE, title, top, canvas.buffer) {
            self.draw_tree(canvas, tree, passage.as_ref(), inside);
        }
        let behind = |name: &str, other: Rect, other_name| match other.is_empty() {
            true => format!("{name} · {other_name}"),
            false => name.to_owned(),
        };
        if std::mem::replace(&mut self.revision, run.revision()) != run.revision() {
            self.step = Scroll::default();
        }
        if let Some(inside) = canvas.panes.open(STEP, behind(STEP, size, SIZE), step, canvas.buffer)
        {
            let lines = step_lines(session, passage.as_ref(), is_large(area));
            self.step.prose(lines, inside, canvas.buffer);
        }
        if let Some(inside) = canvas.panes.open(SIZE, behind(SIZE, step, STEP), size, canvas.buffer)
        {
            let said = sizes.iter().flat_map(|sizes| {
                [words::shape(tree, sizes)].into_iter().chain(words::comparison(sizes))
            });
            self.size.prose(said.map(Line::from), inside, canvas.buffer);
        }
        if let Some(inside) =
            canvas.panes.open(GAME, lift::graph_title(game), game_place, canvas.buffer)
        {
            lift::draw_graph(session, canvas.picture, None, inside, canvas.buffer);
        }
    }

    fn counts_costs(&self) -> bool {
        true
    }

    fn gesture(&mut self, session: &Session, pane: PaneId, gesture: Gesture) -> Option<Command> {
        match (pane, gesture) {
            (STEP, Gesture::Down(rows)) => self.step.by(rows),
            (SIZE, Gesture::Down(rows)) => self.size.by(rows),
            (TREE, _) => return self.pick(session, gesture).map(|v| Select::Vertex(v).into()),
            _ => {}
        }
        None
    }
}

impl TreeView {
    fn draw_tree(
        &mut self,
        canvas: &mut Canvas,
        tree: UniversalTree,
        passage: Option<&TreeMove>,
        area: Rect,
    ) {
        let session = canvas.session;
        let Some(occupancy) = Occupancy::latest(&mut self.occupancy, session) else { return };
        let run = session.run();
        let lifted = run.last().into_iter().flat_map(|last| [last.after, last.before]);
        let marked = [run.measurement(session.selected())].into_iter().chain(lifted);
        let marked: Vec<_> = marked.filter_map(|measurement| measurement.mu()).collect();
        let forms = Cards::forms(session);
        let layout = &layout::Layout::new(tree, &occupancy, &marked, forms, area.as_size());
        let buffer = &mut *canvas.buffer;
        self.cards =
            Diagram { session, occupancy: &occupancy, layout, passage, area, buffer }.draw();

        let cap = run.budget().cap();
        let legends = [
            format!(
                "○2 a node with 2 bits left  △ so many folded nodes  ▲ +3 with 3 vertices in them  \
                 ■■· energy, up to the cap {cap}  ✗ would not do"
            ),
            format!("○2 two bits left  △ folded nodes  ■■· energy, cap {cap}  ✗ would not do"),
            "○2 bits left  △ folded  ■■· energy  ✗ fails".into(),
        ];
        let fits = |legend: &String| text::spelled_width(legend) + 2 <= area.width.into();
        footnote(legends.into_iter().find(fits).unwrap_or_default(), area, canvas.buffer);
    }

    /// Left and Right go from node to node, and Up and Down through the vertices at one.
    fn pick(&self, session: &Session, gesture: Gesture) -> Option<Vertex> {
        let (occupancy, selected) = (self.occupancy.last()?, session.selected());
        let address = Address::from(session.run().measurement(selected));
        let (before, after) = occupancy.nodes.split_at(occupancy.position(address));
        let first = |vertices: &[(_, Vertex)]| vertices.iter().map(|&(_, v)| v).min();
        match gesture {
            Gesture::Left => before.iter().rev().find_map(|node| first(&node.vertices)),
            Gesture::Right => after.iter().skip(1).find_map(|node| first(&node.vertices)),
            Gesture::Down(rows) => {
                let here = occupancy.vertices_at(address).iter().map(|&(_, v)| v);
                match rows {
                    ..0 => here.filter(|&v| v < selected).max(),
                    _ => here.filter(|&v| v > selected).min(),
                }
            }
            Gesture::Click(position) => {
                self.cards.iter().find(|(place, _)| place.contains(position)).map(|&(_, v)| v)
            }
            Gesture::Enter => None,
        }
    }
}

/// Where the tree, the picture, the step and the size are. One that is behind another has no room.
fn places(focus: Option<PaneId>, area: Rect) -> [Rect; 4] {
    let foot = |area: Rect, rows: u16| {
        Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]).areas::<2>(area)
    };
    if is_large(area) {
        let [tree, bottom] = foot(area, (area.height * 2 / 5).min(20));
        let [game, words] =
            Layout::horizontal([Constraint::Fill(4), Constraint::Fill(6)]).areas(bottom);
        let [step, size] = foot(words, words.height * 3 / 5 + 1);
        return [tree, game, step, size];
    }
    let [top, bottom] = foot(area, (area.height / 3).min(9));
    match focus {
        Some(GAME) => [Rect::ZERO, top, bottom, Rect::ZERO],
        Some(SIZE) => {
            let [top, bottom] = foot(area, 12.min(area.height - 2));
            [top, Rect::ZERO, Rect::ZERO, bottom]
        }
        _ => [top, Rect::ZERO, bottom, Rect::ZERO],
    }
}

/// The two sizes side by side, in as many words as fit.
fn title(sizes: Option<&Sizes>, width: usize) -> Line<'static> {
    let Some(Sizes { succinct, plain, .. }) = sizes else { return TREE.into() };
    let own = format!("{TREE}: {}", words::nodes(succinct));
    let but = if plain <= succinct { ", but exponential in the levels" } else { "" };
    let plain = words::count(plain);
    let others = [
        format!(" · plain small progress measures: {plain}{but}"),
        format!(" · plain tree: {plain}{but}"),
        format!(" · plain: {plain}"),
    ];
    let other = others.into_iter().find(|it| text::spelled_width(&(own.clone() + it)) <= width);
    Line::from(vec![own.into(), Span::styled(other.unwrap_or_default(), theme::MUTED.not_bold())])
}

/// What the last Lift did in the tree, and at the end what the tree shows, which has to do alone
/// where there is no room for both.
fn step_lines(session: &Session, passage: Option<&TreeMove>, has_room: bool) -> Vec<Line<'static>> {
    let (game, run) = (session.game(), session.run());
    let mut lines = Vec::new();
    if let Some(outcome) = run.outcome() {
        lines.push(text::with_keys(&format!("{} `F` shows why.", words::ending(outcome))));
    }
    let Some(last) = run.last().filter(|_| has_room || !run.is_end()) else {
        lines.extend((run.step() == 0 && !run.is_end()).then(|| words::INTRODUCTION.into()));
        return lines;
    };
    let paint = |said: String| match said.split_at_checked('✓'.len_utf8()) {
        Some((sign @ ("✓" | "✗"), rest)) => {
            Line::from(vec![text::verdict(sign == "✓"), rest.to_owned().into()])
        }
        _ => Line::from(said),
    };
    lines.extend(words::lift(game, run.budget(), last, passage).into_iter().map(paint));
    lines
}
