//! The last Lift, edge by edge. Before the first it says how to begin, and after the last who wins.

use crate::game::{Edge, Game, Objective, Player};
use crate::lifting::{Demand, Reason};
use crate::measure::{Condition, Energy, Measurement, longest};
use crate::report::lifts;
use crate::session::{Command, Select, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::conditions::{self, Arrows, Judged, MEASURED};
use crate::tui::pane::{Gesture, footnote};
use crate::tui::scroll::Scroll;
use crate::tui::{text, theme};

/// Of more edges than this, or than the pane holds, the one that decided is listed first.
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
        if std::mem::replace(&mut self.revision, session.run().revision())
            != session.run().revision()
        {
            self.scroll = Scroll::default();
        }
        self.edges.clear();
        let (game, width) = (session.game(), usize::from(area.width.saturating_sub(2)));
        let mut sentences: Vec<Line> = Vec::new();
        let outcome = session.run().outcome().map(|outcome| lifts::outcome(game, outcome));
        sentences.extend(outcome.map(|outcome| text::with_keys(&outcome).style(theme::STRONG)));
        let objective = session.file().objective;
        if objective != Objective::MeanPayoffParity
            && (session.run().is_end() || session.run().step() == 0)
        {
            let caveat = format!(
                "Lifting is for the mean. `O` shows who wins on {objective}, which the file asks for."
            );
            sentences.push(text::with_keys(&caveat));
        }
        let Some(reason) = session.run().last() else {
            if !session.run().is_end() {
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
        let free = usize::from(area.height).saturating_sub(opening.len() + demands.len());
        let [sentence, note] =
            consequence(session, reason).map(|words| wrapped(&words.into()).collect::<Vec<_>>());
        let closing = match sentence.len() <= free {
            _ if is_spelled_out => Vec::new(),
            true => sentence,
            false => note,
        };
        let deciding = reason.decided_by.index() - demands[0].edge.index();
        // The remark on the deciding edge comes right after the short list, or before the long rest.
        let is_short = opening.len() + demands.len() <= area.height.into()
            && (demands.len() <= FEW_EDGES || closing.len() <= free);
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
                return Some(Select::Edge(edge).into());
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
        format!(" went from {} to ", text::unbroken(reason.before)).into(),
        Span::styled(text::unbroken(reason.after), theme::CHANGED),
        ".".into(),
    ])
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
            let (long, short) = match demand.target {
                Measurement::Top => ("as its target is at ⊤", "target at ⊤"),
                _ if self.game.target(demand.edge) == self.reason.vertex => {
                    ("as a negative self-loop at an odd π", "negative loop")
                }
                _ => ("as no node is left", "no node left"),
            };
            return [long, short, short].map(|why| format!("  {why}")).into();
        }
        let name = conditions::name(demand.condition);
        let why = met(self.game, self.reason, demand).why(demand.condition);
        vec![format!("  {name}: {why}"), format!("  {name}"), name.replace("condition", "  cond.")]
    }
}

/// An edge as it is once its demand is met. The target of a self-loop moves too.
fn met<'a>(game: &'a Game, reason: &Reason, demand: &Demand) -> Judged<'a> {
    let is_loop = game.target(demand.edge) == reason.vertex;
    let target = if is_loop { demand.needs } else { demand.target };
    Judged { game, edge: demand.edge, source: demand.needs, target }
}

/// Why the deciding edge could not do with less: as a sentence, and as a note for a full pane.
fn consequence(session: &Session, reason: &Reason) -> [String; 2] {
    let (game, demand, cap) = (session.game(), reason.deciding(), session.run().budget().cap());
    let (u, cost) = (game.name(game.target(demand.edge)), game.excess(demand.edge));
    let priority = game.priority(reason.vertex);
    let Measurement::At { mu, phi } = demand.target else {
        return [
            format!("{u} is at ⊤ already, and only ⊤ makes an edge to ⊤ progressive."),
            format!("{u} is at ⊤ already."),
        ];
    };
    let [obstacle, briefly] = match phi {
        _ if game.target(demand.edge) == reason.vertex => {
            ["No finite φ pays for a negative self-loop".into(), "A negative self-loop".into()]
        }
        _ if demand.condition == Condition::Three => {
            let energies = met(game, reason, demand).energies();
            return [
                format!("That is the least φ that covers the cost: {energies}."),
                format!("Just enough: {energies}."),
            ];
        }
        _ if mu.len() > longest(game, reason.vertex) => [
            format!("At π = {priority} it cannot go as deep in the tree as {u}"),
            format!("μ({u}) is too long for π = {priority}"),
        ],
        Energy::Infinite => [format!("No finite φ can match φ({u}) = ∞"), format!("φ({u}) is ∞")],
        Energy::Finite(phi) => [
            format!("It would need φ = {}, past the cap of {cap}", phi - cost),
            format!("φ = {} passes the cap of {cap}", phi - cost),
        ],
    };
    let [way_out, shortly] = match demand.condition {
        Condition::Top if game.target(demand.edge) == reason.vertex => {
            [", and its π is odd, so it jumps to ⊤", " at an odd π: ⊤"]
        }
        Condition::Top => [", and no later node is left, so it goes to ⊤", ", and no node is left"],
        Condition::Two => [", but its π is even, so it may take φ = ∞", "; even π allows ∞"],
        Condition::One | Condition::Three => {
            [", so it moves on to a later node of the tree", ": next node"]
        }
    };
    [format!("{obstacle}{way_out}."), format!("{briefly}{shortly}.")]
}
