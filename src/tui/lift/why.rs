//! The last Lift, edge by edge. Before the first it says how to begin, and after the last who wins.

use mpplift::internal::game::{Edge, Game, Objective, Player};
use mpplift::internal::lifting::{Demand, Reason};
use mpplift::internal::measure::{Condition, Energy, Measurement, longest};
use mpplift::internal::session::{Command, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::conditions::{self, Arrows, Judged, MEASURED};
use crate::tui::pane::{Gesture, footnote};
use crate::tui::scroll::Scroll;
use crate::tui::{text, theme};

/// Of more edges than this, the one that decided is listed first.
const FEW_EDGES: usize = 3;

#[derive(Default)]
pub struct Why {
    scroll: Scroll,
    /// The revision that the pane was scrolled in.
    revision: u64,
    /// The rows on screen that show an edge.
    edges: Vec<(usize, Edge)>,
}

impl Why {
    pub fn draw(&mut self, session: &Session, area: Rect, buffer: &mut Buffer) {
        if std::mem::replace(&mut self.revision, session.revision()) != session.revision() {
            self.scroll = Scroll::default();
        }
        self.edges.clear();
        let (game, width) = (session.game(), usize::from(area.width.saturating_sub(2)));
        let mut sentences: Vec<Line> = Vec::new();
        sentences
            .extend(session.outcome().map(|outcome| text::with_keys(outcome).style(theme::STRONG)));
        let objective = session.file().objective;
        if objective != Objective::MeanPayoffParity && (session.is_end() || session.step() == 0) {
            let caveat = format!(
                "Lifting is for the mean. `O` shows who wins on {objective}, which the file asks for."
            );
            sentences.push(text::with_keys(&caveat));
        }
        let Some(reason) = session.last() else {
            if !session.is_end() {
                sentences.splice(..0, BEGINNING.map(text::with_keys));
            }
            return self.scroll.prose(sentences, area, buffer);
        };
        sentences.extend([headline(game, reason), rule(game, reason)]);
        let wrapped =
            |line: &Line| text::wrap(line, width).into_iter().map(|row| text::indented(row, 1));
        let opening: Vec<Line> = sentences.iter().flat_map(wrapped).collect();
        let demands = &reason.demands;
        let rows = EdgeRows::new(game, reason, area.width.into());
        let is_spelled_out = rows.detail == 0 && reason.deciding().condition == Condition::Three;
        let closing = if is_spelled_out {
            Vec::new()
        } else {
            wrapped(&consequence(session, reason)).collect()
        };
        let deciding = reason.decided_by.index() - demands[0].edge.index();
        // The remark on the deciding edge comes right after the short list, or before the long rest.
        let is_short = demands.len()
            <= FEW_EDGES
                .max(usize::from(area.height).saturating_sub(opening.len() + closing.len()));
        let before_remark = if is_short { demands.len() } else { 1 };
        let demand = |index: usize| match index {
            _ if is_short || index > deciding => &demands[index],
            0 => &demands[deciding],
            _ => &demands[index - 1],
        };
        let length = opening.len() + demands.len() + closing.len();
        self.scroll.show(length, None, area, buffer, |row| {
            let Some(index) = row.checked_sub(opening.len()) else { return opening[row].clone() };
            let demand = match index.checked_sub(before_remark) {
                None => demand(index),
                Some(past) if past < closing.len() => return closing[past].clone(),
                Some(_) => demand(index - closing.len()),
            };
            self.edges.push((row, demand.edge));
            rows.row(demand)
        });
        let note = conditions::costs_note(game);
        footnote(
            if note.is_empty() {
                text::hints([("y", "follow the causes back")])
            } else {
                note.into()
            },
            area,
            buffer,
        );
    }

    pub fn gesture(&mut self, gesture: Gesture) -> Option<Command> {
        match gesture {
            Gesture::Down(rows) => self.scroll.by(rows),
            Gesture::Click(position) => {
                let clicked = self.scroll.row_at(position)?;
                let &(_, edge) = self.edges.iter().find(|(row, _)| *row == clicked)?;
                return Some(Command::SelectEdge(edge));
            }
            Gesture::Left | Gesture::Right | Gesture::Enter => {}
        }
        None
    }
}

const BEGINNING: [&str; 3] = [
    "Every vertex starts at (⟨⟩, 0). Lift raises one until its edges are progressive, and Con wins those that reach ⊤.",
    "",
    "Press `s` for one Lift, `n` for the next move in the tree, or `c` to run to the end.",
];

fn headline(game: &Game, reason: &Reason) -> Line<'static> {
    Line::from(vec![
        Span::styled(game.name(reason.vertex).to_string(), theme::CHANGED),
        format!(" went from {} to ", unbroken(reason.before)).into(),
        Span::styled(unbroken(reason.after), theme::CHANGED),
        ".".into(),
    ])
}

/// A measurement that no row ends in the middle of.
fn unbroken(measurement: Measurement) -> String {
    measurement.to_string().replace(' ', "\u{a0}")
}

fn rule(game: &Game, reason: &Reason) -> Line<'static> {
    text::with_players(match game.owner(reason.vertex) {
        Player::Con => "Con owns it: every edge must be progressive.",
        Player::Dis => "Dis owns it: one progressive edge will do.",
    })
}

/// The rows of a Lift's edges, in columns, each with as much on its condition as all have room for.
struct EdgeRows<'a> {
    game: &'a Game,
    reason: &'a Reason,
    arrows: Arrows<'a>,
    needs_width: usize,
    /// Which of the [`remarks`](Self::remarks) is shown.
    detail: usize,
}

impl<'a> EdgeRows<'a> {
    fn new(game: &'a Game, reason: &'a Reason, width: usize) -> Self {
        let first = || reason.demands.iter().take(MEASURED);
        let arrows = Arrows::new(game, first().map(|demand| demand.edge));
        let needs_width =
            first().map(|demand| Span::raw(demand.needs.to_string()).width()).max().unwrap_or(0);
        let mut rows = Self { game, reason, arrows, needs_width, detail: 0 };
        while rows.detail < 3
            && first().any(|demand| text::spelled_width(&rows.row(demand).to_string()) > width)
        {
            rows.detail += 1;
        }
        rows
    }

    fn row(&self, demand: &Demand) -> Line<'static> {
        let decided = demand.edge == self.reason.decided_by;
        let (pointer, style) =
            if decided { (" ▶ ", theme::CHANGED) } else { ("   ", theme::PLAIN) };
        let cells = format!(
            "{pointer}{}  needs {:width$}",
            self.arrows.cells(demand.edge),
            demand.needs,
            width = self.needs_width
        );
        let remark = self.remarks(demand).into_iter().nth(self.detail).unwrap_or_default();
        Line::from(vec![Span::styled(cells, style), Span::styled(remark, theme::MUTED)])
    }

    /// From the longest to the shortest.
    fn remarks(&self, demand: &Demand) -> Vec<String> {
        if demand.condition == Condition::Top {
            return Vec::new();
        }
        let name = conditions::name(demand.condition);
        let why = met(self.game, self.reason, demand).why(demand.condition);
        vec![format!("  {name}: {why}"), format!("  {name}"), name.replace("condition", " by")]
    }
}

/// An edge as it is once its demand is met. The target of a self-loop moves too.
fn met<'a>(game: &'a Game, reason: &Reason, demand: &Demand) -> Judged<'a> {
    let is_loop = game.target(demand.edge) == reason.vertex;
    let target = if is_loop { demand.needs } else { demand.target };
    Judged { game, edge: demand.edge, source: demand.needs, target }
}

/// Why the deciding edge could not do with less.
fn consequence(session: &Session, reason: &Reason) -> Line<'static> {
    let (game, demand, cap) = (session.game(), reason.deciding(), session.budget().cap());
    let (u, cost) = (game.name(game.target(demand.edge)), game.excess(demand.edge));
    let remark = match (demand.condition, demand.target) {
        (_, Measurement::Top) => format!("{u} is at ⊤ already."),
        _ if game.target(demand.edge) == reason.vertex => {
            "No finite φ pays for a negative self-loop.".into()
        }
        (Condition::Three, _) => {
            format!("Just enough: {}.", met(game, reason, demand).energies())
        }
        (condition, Measurement::At { mu, phi }) => {
            let longest = longest(game, reason.vertex);
            let obstacle = match phi {
                _ if mu.len() > longest => {
                    format!("μ({u}) is too long for π = {}", game.priority(reason.vertex))
                }
                Energy::Infinite => format!("φ({u}) is ∞"),
                Energy::Finite(phi) => format!("φ = {} passes the cap of {cap}", phi - cost),
            };
            match condition {
                Condition::Top => format!("{obstacle}, and no node is left."),
                Condition::Two => format!("{obstacle}; π is even, so ∞."),
                Condition::One | Condition::Three => format!("{obstacle}: next node."),
            }
        }
    };
    Line::from(remark)
}
