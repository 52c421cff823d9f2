//! The Proof view: one step of the paper's constructions, with its sets on the picture, the tree
//! that it reads or builds, and why it is allowed.

mod halving;
mod outline;
#[cfg(test)]
mod tests;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};

use self::outline::Outline;
use super::pane::{Gesture, PaneId, footnote};
use super::picture::{EdgeLook, Scene, VertexLook};
use super::progress::waiting_for;
use super::scroll::Scroll;
use super::view::{Canvas, GAME, View, is_large};
use super::{text, theme};
use crate::diagnose::lemmas::{Claim, Construction, Proof, Role, Step};
use crate::game::Edge;
use crate::report::lemmas as words;
use crate::session::{Command, Motion, Session, motion_in};

const WHY: PaneId = "Why";
const MEASURE: PaneId = "Measure";
const STEPS: PaneId = "Steps";
const HALVING: PaneId = "Halving";

/// A formula that no line break should part.
const PAYMENT: &str = "φ + cost ≥";

#[derive(Default)]
pub struct ProofView {
    /// The step that the last frame showed.
    shown: Option<usize>,
    why: Scroll,
    steps: Scroll,
    outline: Outline,
}

/// Where each pane is. One that is behind another has no room.
struct Places {
    why: Rect,
    measure: Rect,
    game: Rect,
    halving: Rect,
    steps: Rect,
}

impl Places {
    fn new(construction: Construction, focus: Option<PaneId>, area: Rect) -> Self {
        let foot = |area: Rect, rows: u16| {
            Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]).areas::<2>(area)
        };
        let beside = |area: Rect, columns: u16| {
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(columns)]).areas::<2>(area)
        };
        let is_halving = construction == Construction::Coding;
        if is_large(area) {
            let [left, right] = beside(area, area.width * 3 / 5);
            let [why, top] = foot(right, right.height - 10);
            let [steps, measure] = foot(left, left.height / 2);
            let [game, halving] = foot(top, if is_halving { top.height / 3 } else { 0 });
            return Self { why, measure, game, halving, steps };
        }
        let [top, why] = foot(area, (area.height / 3).min(9));
        let [left, right] = beside(top, area.width * 21 / 40);
        let either =
            |is_first, place| if is_first { [place, Rect::ZERO] } else { [Rect::ZERO, place] };
        let lists =
            focus == Some(STEPS) || (construction == Construction::Con && focus != Some(MEASURE));
        let [steps, measure] = either(lists, left);
        let [halving, game] = either(is_halving && focus != Some(GAME), right);
        Self { why, measure, game, halving, steps }
    }
}

impl View for ProofView {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let reading = canvas.session.run().proof();
        let (construction, now) = (reading.construction(), reading.now());
        let places = Places::new(construction, canvas.panes.focus(), area);
        let is_new = std::mem::replace(&mut self.shown, now.map(|it| it.1)) != now.map(|it| it.1);
        if is_new {
            self.why = Scroll::default();
        }
        let step = now.map(|(proof, at)| (proof, &proof.steps[at]));
        let told = step.map(|(proof, step)| words::step(proof, step));

        let (lemma, subject) = words::construction(construction);
        let title = format!("{lemma}: {}", told.as_ref().map_or(subject, |told| &told.heading));
        if let Some(inside) = canvas.panes.open(WHY, title, places.why, canvas.buffer) {
            let sets = step.and_then(|(proof, step)| words::sets(&proof.game, step));
            let sets = sets.filter(|_| inside.height > 6).map(|it| Line::styled(it, theme::MUTED));
            let why = told.map_or_else(
                || waiting_for(reading.work()),
                |told| text::with_players(&told.why.replace(PAYMENT, &text::unbroken(PAYMENT))),
            );
            self.why.prose(
                [why].into_iter().chain(sets.into_iter().flat_map(|it| ["".into(), it])),
                inside,
                canvas.buffer,
            );
            footnote(chapters(construction), inside, canvas.buffer);
        }

        let title = step.map_or(MEASURE, |(_, step)| outline::title(step));
        let title = format!("{title}{}", if places.steps.is_empty() { " · Steps" } else { "" });
        let inside = canvas.panes.open(MEASURE, title, places.measure, canvas.buffer);
        if let Some((inside, (proof, step))) = inside.zip(step) {
            self.outline.draw(canvas, proof, step, is_new, inside);
        }
        if construction == Construction::Coding {
            let title = if places.game.is_empty() { "Halving · Game" } else { HALVING };
            let inside = canvas.panes.open(HALVING, title, places.halving, canvas.buffer);
            if let Some((inside, (proof, step))) = inside.zip(step) {
                halving::draw(proof, step, inside, canvas.buffer);
            }
        } else if canvas.panes.focus() == Some(HALVING) {
            canvas.panes.set_focus(GAME);
        }
        let title = super::lift::graph_title(canvas.session.game());
        if let Some(inside) = canvas.panes.open(GAME, title, places.game, canvas.buffer) {
            draw_picture(canvas, step, inside);
        }
        let title = if places.measure.is_empty() { "Steps · Measure" } else { STEPS };
        let inside = canvas.panes.open(STEPS, title, places.steps, canvas.buffer);
        if let Some((inside, (proof, at))) = inside.zip(now) {
            let row = |index| step_row(proof, index, at);
            // Some of the steps to come stay in sight.
            self.steps.window(proof.steps.len(), Some(at + usize::from(inside.height / 3)), inside);
            self.steps.show(proof.steps.len(), Some(at), inside, canvas.buffer, row);
        }
    }

    fn counts_costs(&self) -> bool {
        true
    }

    fn gesture(&mut self, session: &Session, pane: PaneId, gesture: Gesture) -> Option<Command> {
        let (proof, at) = session.run().proof().now()?;
        let go_to = |at: usize| Some(motion_in(session.view(), Motion::Goto(at as u64)));
        match (pane, gesture) {
            (WHY, Gesture::Down(rows)) => self.why.by(rows),
            (MEASURE, _) => return self.outline.gesture(gesture),
            (STEPS, Gesture::Down(rows)) => {
                return go_to(super::scroll::moved(at, rows, proof.steps.len()));
            }
            (STEPS, Gesture::Click(position)) => return go_to(self.steps.row_at(position)?),
            _ => {}
        }
        None
    }

    fn timeline(&self, session: &Session) -> Option<(u64, u64)> {
        let now = session.run().proof().now();
        Some(now.map_or((0, 0), |(proof, at)| (at as u64, proof.steps.len() as u64 - 1)))
    }
}

/// The letter of a role, and its colour.
fn tag(role: Role) -> (char, Style) {
    match role {
        Role::W => ('W', theme::PLAIN.fg(Color::Reset)),
        Role::B => ('B', theme::CHANGED),
        Role::T => ('T', theme::ACCENT),
        Role::R => ('R', theme::GOOD),
        Role::U => ('U', theme::PLAIN.fg(Color::Reset)),
        Role::Top => ('⊤', theme::BAD),
        Role::Below => ('↓', theme::GOOD),
        Role::Placed => ('✓', theme::PLAIN.fg(Color::Reset)),
        Role::Before => ('0', theme::ACCENT),
        Role::Middle => ('ε', theme::CHANGED),
        Role::After => ('1', theme::GOOD),
    }
}

/// The four constructions, with this one marked.
fn chapters(now: Construction) -> Line<'static> {
    let names = ["Dis wins", "back to a measure", "halving", "Con's strategy"];
    let mut line = Line::default();
    for (construction, name) in Construction::ALL.into_iter().zip(names) {
        line.push_span(if line.spans.is_empty() { "" } else { " › " });
        line.push_span(match construction == now {
            true => Span::styled(format!("[{name}]"), theme::KEY),
            false => name.into(),
        });
    }
    line
}

fn step_row(proof: &Proof, index: usize, now: usize) -> Line<'static> {
    const DEEPEST: usize = 6;
    let step = &proof.steps[index];
    let digits = proof.steps.len().ilog10() as usize + 1;
    let number = format!("{}{index:digits$} ", if index == now { '▶' } else { ' ' });
    let is_first = proof.start_of(step.construction) == index;
    let lemma = if is_first {
        format!("{}: ", words::construction(step.construction).0)
    } else {
        "  ".repeat(step.depth.min(DEEPEST)) + " "
    };
    let style = match index.cmp(&now) {
        std::cmp::Ordering::Less => theme::PLAIN,
        std::cmp::Ordering::Equal => theme::KEY,
        std::cmp::Ordering::Greater => theme::MUTED,
    };
    Line::from(vec![
        Span::styled(number, if index == now { theme::KEY } else { theme::MUTED }),
        Span::styled(lemma, style.patch(theme::STRONG)),
        Span::styled(words::step(proof, step).heading, style),
    ])
}

/// The picture with the letter of each vertex's set, and the step's moves. The rest is faint.
fn draw_picture(canvas: &mut Canvas, step: Option<(&Proof, &Step)>, inside: Rect) {
    let (session, game) = (canvas.session, canvas.session.game());
    let role = |v| step.and_then(|(proof, step)| proof.role(step, v));
    let vertex = |v| match role(v).map(tag) {
        Some((tag, style)) => VertexLook { tag: Some(tag), style },
        None => VertexLook { tag: None, style: theme::MUTED },
    };
    let edge = |edge: Edge| {
        let heavy = step.is_some_and(|(_, step)| step.moves.binary_search(&edge).is_ok());
        let v = game.source(edge);
        let style = match heavy {
            true => theme::player(game.owner(v)).bold(),
            false if role(v).is_some() && role(game.target(edge)).is_some() => theme::PLAIN,
            false => theme::MUTED,
        };
        EdgeLook { style, heavy, dashed: false }
    };
    let legend = match step {
        Some((_, Step { claim: Claim::LiftAgain, .. })) => "↓ below ⊤  ".into(),
        Some((_, step)) if !step.moves.is_empty() => format!("━▶ {}  ", words::moves_name(step)),
        _ => String::new(),
    };
    let (selected, selected_edge) = (session.selected(), session.selected_edge());
    let scene = Scene { selected, selected_edge, vertex: &vertex, edge: &edge };
    canvas.draw_picture(inside, &scene, &legend);
}
