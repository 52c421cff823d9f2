//! The Decomposition view: both players' decompositions, what each part means, its sets on the
//! picture, and the measure that Dis's decomposition gives back.

mod meaning;
mod measure;
mod outline;
mod part;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::decomposition::{Solution, to_measure};
use crate::game::{Edge, Objective, Player, Vertex};
use crate::measure::OrderedTree;
use crate::session::{Command, Lazy, Select, Session};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use self::measure::Place;
use self::outline::Outline;
use self::part::{Part, letter};
use super::pane::{Gesture, PaneId, footnote};
use super::picture::{EdgeLook, Scene, VertexLook};
use super::scroll::Scroll;
use super::view::{Canvas, GAME, View};
use super::{progress, text, theme};

const PARTS: PaneId = "decompositions";
const MEASURE: PaneId = "measure";
const MEANING: PaneId = "meaning";

#[derive(Default)]
pub struct DecompositionView {
    parts: Option<Following<Part>>,
    /// The tree of the measure that Dis's decomposition gives back.
    given_back: Option<Arc<Lazy<OrderedTree>>>,
    measure: Option<Following<Place>>,
    /// The place of each vertex in the measure.
    places: Vec<Place>,
    /// Whether the picture and the sentences are about the measure, and not a decomposition.
    on_measure: bool,
    meaning: Scroll,
}

/// An outline whose cursor goes to each vertex that is selected elsewhere.
struct Following<T> {
    outline: Outline<T>,
    followed: Option<Vertex>,
}

impl<T: Copy + PartialEq> Following<T> {
    fn new(rows: Vec<(T, usize)>) -> Self {
        Self { outline: Outline::new(rows), followed: None }
    }

    fn follow(&mut self, v: Vertex, home: impl FnOnce() -> T) -> &mut Outline<T> {
        if self.followed.replace(v) != Some(v) {
            self.outline.reveal(home());
        }
        &mut self.outline
    }

    /// Moves the cursor, and selects the vertex that `pick` finds in its row.
    fn gesture(
        &mut self,
        gesture: Gesture,
        pick: impl FnOnce(T) -> Option<Vertex>,
    ) -> Option<Command> {
        self.outline.gesture(gesture);
        self.followed = pick(self.outline.current()).or(self.followed);
        self.followed.map(|v| Select::Vertex(v).into())
    }
}

impl View for DecompositionView {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let session = canvas.session;
        let given_back = Arc::clone(self.given_back.get_or_insert_with(|| give_back(session)));
        let (tree, solution) = (given_back.get(), session.analysis().solution().get());
        let solution = solution.map(|solution| &**solution);
        match canvas.panes.focus() {
            Some(PARTS) | None => self.on_measure = false,
            Some(MEASURE) => self.on_measure = true,
            Some(_) => {}
        }

        let picture_width = Constraint::Length(area.width * 21 / 40);
        let [left, right] = Layout::horizontal([Constraint::Fill(1), picture_width]).areas(area);
        let foot = |rows: u16| {
            Layout::vertical([
                Constraint::Fill(1),
                Constraint::Length(rows.min(area.height * 2 / 5)),
            ])
        };
        let [parts, measure] = foot((area.height / 3).max(8)).areas(left);
        let [game, meaning] = foot(if right.width < 70 { 8 } else { 6 }).areas(right);

        // Every pane is opened whatever it has to show, so that Tab's order never changes.
        let title = match session.file().objective {
            Objective::MeanPayoffParity => "Decompositions",
            _ => "Decompositions, for mean payoff",
        };
        let parts = canvas.panes.open(PARTS, title, parts, canvas.buffer);
        let part = self.draw_parts(canvas, parts, solution);
        let game = canvas.panes.open(GAME, "Game", game, canvas.buffer);
        let measure = canvas.panes.open(MEASURE, "Measure from Dis's ω", measure, canvas.buffer);
        let place = self.draw_measure(canvas, measure, solution.zip(tree));

        let place = place.zip(tree).filter(|_| self.on_measure);
        let part = part.zip(solution);
        match (game, place) {
            (Some(inside), Some((place, _))) => draw_place(canvas, inside, place, &self.places),
            (Some(inside), None) => draw_sets(canvas, inside, part),
            (None, _) => {}
        }
        let (heading, sentences) = match (place, part) {
            (Some((place, tree)), _) => place.meaning(session.game(), tree),
            (None, Some((part, solution))) => meaning::of(part, session.game(), solution),
            (None, None) => ("Meaning".into(), String::new()),
        };
        if let Some(inside) = canvas.panes.open(MEANING, heading, meaning, canvas.buffer) {
            self.meaning.prose([text::with_players(&sentences)], inside, canvas.buffer);
        }
    }

    fn gesture(&mut self, session: &Session, pane: PaneId, gesture: Gesture) -> Option<Command> {
        if pane == MEANING {
            if let Gesture::Down(rows) = gesture {
                self.meaning.by(rows);
            }
            return None;
        }
        self.meaning = Scroll::default();
        let (analysis, selected) = (session.analysis(), session.selected());
        let solution = analysis.solution().peek()?;
        if pane == PARTS {
            return self.parts.as_mut()?.gesture(gesture, |part| {
                part.vertices(solution).first().copied().filter(|_| !part.holds(solution, selected))
            });
        }
        let tree = self.given_back.as_ref()?.peek()?;
        self.measure.as_mut()?.gesture(gesture, |place| match place {
            _ if self.places[selected.index()] == place => None,
            Place::Node(at) => tree.nodes[at].vertices.first().map(|&(v, _)| v),
            Place::Top => solution.decomposition(Player::Con).vertices().first().copied(),
        })
    }
}

impl DecompositionView {
    /// Draws the decompositions if their pane is on screen, and gives the row under the cursor.
    fn draw_parts(
        &mut self,
        canvas: &mut Canvas,
        inside: Option<Rect>,
        solution: Option<&Solution>,
    ) -> Option<Part> {
        let Some(solution) = solution else { return wait(canvas, inside) };
        let (game, selected) = (canvas.session.game(), canvas.session.selected());
        let parts = self.parts.get_or_insert_with(|| Following::new(part::rows(solution)));
        if parts.followed != Some(selected) {
            self.meaning = Scroll::default();
        }
        let outline = parts.follow(selected, || Part::home(solution, selected));
        if let Some(inside) = inside {
            outline.draw(inside, canvas.buffer, |part, width| part.label(game, solution, width));
            footnote("j k choose  h l fold", inside, canvas.buffer);
        }
        Some(outline.current())
    }

    /// The same for the measure.
    fn draw_measure(
        &mut self,
        canvas: &mut Canvas,
        inside: Option<Rect>,
        known: Option<(&Solution, &OrderedTree)>,
    ) -> Option<Place> {
        let Some((solution, tree)) = known else { return wait(canvas, inside) };
        let (game, selected) = (canvas.session.game(), canvas.session.selected());
        let measure = self.measure.get_or_insert_with(|| {
            self.places = measure::places(game, tree);
            Following::new(measure::rows(tree))
        });
        let outline = measure.follow(selected, || self.places[selected.index()]);
        if let Some(inside) = inside {
            let top = solution.decomposition(Player::Con).vertices();
            outline.draw(inside, canvas.buffer, |place, width| place.label(game, tree, top, width));
            footnote("before → after coding", inside, canvas.buffer);
        }
        Some(outline.current())
    }
}

fn give_back(session: &Session) -> Arc<Lazy<OrderedTree>> {
    let analysis = Arc::clone(session.analysis());
    Arc::new(session.lazy(move |monitor| {
        let solution = analysis.solution().wait(monitor)?;
        Ok(to_measure(analysis.game(), solution.decomposition(Player::Dis)))
    }))
}

fn wait<T>(canvas: &mut Canvas, inside: Option<Rect>) -> Option<T> {
    let waiting = progress::waiting_for(canvas.session.analysis().solution());
    Scroll::default().prose([waiting], inside?, canvas.buffer);
    None
}

/// The picture with the sets of a node, or else the winning sets, and the moves of the row.
fn draw_sets(canvas: &mut Canvas, inside: Rect, part: Option<(Part, &Solution)>) {
    let game = canvas.session.game();
    let vertex = |v| {
        let Some((part, solution)) = part else { return VertexLook::default() };
        let marked = match (part.node(solution), solution.winner(v)) {
            (Some((node, _)), _) => node.set_of(v).map(letter),
            (None, Player::Dis) => Some(('D', theme::player(Player::Dis))),
            (None, Player::Con) => Some(('C', theme::player(Player::Con))),
        };
        let (tag, style) = marked.unzip();
        VertexLook { tag, style: style.unwrap_or(theme::MUTED) }
    };
    let edge = |edge: Edge| {
        let Some((part, solution)) = part else { return EdgeLook::default() };
        let v = game.source(edge);
        let heavy = part.move_at(game, solution, v) == Some(edge);
        let is_inside = [v, game.target(edge)].into_iter().all(|v| vertex(v).tag.is_some());
        let style = match (heavy, is_inside) {
            (true, _) => theme::player(part.player).bold(),
            (false, true) => theme::PLAIN,
            (false, false) => theme::MUTED,
        };
        EdgeLook { style, heavy, dashed: false }
    };
    let strategy = part.and_then(|(part, solution)| part.strategy(solution));
    let legend = strategy.map(|name| format!("━▶ {name}  ")).unwrap_or_default();
    draw_picture(canvas, inside, &vertex, &edge, &legend);
}

/// The picture with the vertices at one place of the measure.
fn draw_place(canvas: &mut Canvas, inside: Rect, place: Place, places: &[Place]) {
    let vertex = |v: Vertex| match places[v.index()] {
        at if at == place => VertexLook { tag: Some('●'), style: theme::ACCENT },
        Place::Top => VertexLook { tag: Some('⊤'), style: theme::MUTED },
        Place::Node(_) => VertexLook::default(),
    };
    draw_picture(canvas, inside, &vertex, &|_| EdgeLook::default(), "● here  ");
}

fn draw_picture(
    canvas: &mut Canvas,
    inside: Rect,
    vertex: &dyn Fn(Vertex) -> VertexLook,
    edge: &dyn Fn(Edge) -> EdgeLook,
    legend: &str,
) {
    let (selected, selected_edge) = (canvas.session.selected(), canvas.session.selected_edge());
    canvas.draw_picture(inside, &Scene { selected, selected_edge, vertex, edge }, legend);
}

/// A heading and a list, which is spelled out no further than `width` cells can show.
fn listing(
    heading: Span<'static>,
    items: impl Iterator<Item = String>,
    width: usize,
) -> Line<'static> {
    let mut line = Line::from(heading);
    for (index, item) in items.enumerate() {
        line.push_span(format!("{}{item}", if index == 0 { " " } else { ", " }));
        if line.width() > width {
            break;
        }
    }
    line
}
