//! The last Lift, edge by edge. Before the first it says how to begin, and after the last who wins.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::conditions::{self, Arrows, EdgeEnds, MEASURED};
use super::limits::Limits;
use super::question;
use crate::diagnose::Overflow;
use crate::game::{Edge, Game, Objective};
use crate::lifting::{Demand, Reason};
use crate::measure::{Condition, Measurement};
use crate::report::{self, causes, lifts};
use crate::session::{Command, Select, Session};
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
    pub fn draw(&mut self, session: &Session, limits: &Limits, area: Rect, buffer: &mut Buffer) {
        let (game, run) = (session.game(), session.run());
        if std::mem::replace(&mut self.revision, run.revision()) != run.revision() {
            self.scroll = Scroll::default();
        }
        self.edges.clear();
        let mut sentences = preamble(session, limits);
        match (session.practice().question(run), run.last()) {
            (Some(next), _) => self.scroll.prose(question::lines(session, next), area, buffer),
            (None, Some(reason)) => {
                sentences.push(headline(game, reason));
                self.draw_lift(session, reason, sentences, limits.overflow(), area, buffer);
            }
            (None, None) => {
                sentences.splice(
                    ..0,
                    BEGINNING.map(text::with_keys).into_iter().filter(|_| !run.is_end()),
                );
                return self.scroll.prose(sentences, area, buffer);
            }
        }
        let note =
            question::score(session).or_else(|| conditions::costs_note(game).map(Line::from));
        footnote(
            note.unwrap_or_else(|| text::hints([("y", "follow the causes back")])),
            area,
            buffer,
        );
    }

    fn draw_lift(
        &mut self,
        session: &Session,
        reason: &Reason,
        sentences: Vec<Line>,
        overflow: Option<&Overflow>,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let (game, demands) = (session.game(), &reason.demands);
        let wrapped = |line: &Line| -> Vec<Line> {
            let rows = text::wrap(line, area.width.saturating_sub(2).into());
            rows.into_iter().map(|row| text::indented(row, 1)).collect()
        };
        let mut opening: Vec<Line> = sentences.iter().flat_map(wrapped).collect();
        let rule = wrapped(&text::with_players(lifts::rule(game.owner(reason.vertex))));
        let rows = EdgeRows::new(game, reason, area.width.into());
        let is_plain = reason.deciding().condition == Condition::Three;
        let free = usize::from(area.height).saturating_sub(opening.len() + demands.len());
        let [sentence, note] =
            consequence(session, reason, overflow).map(|words| wrapped(&words.into()));
        let closing = match rule.len() + sentence.len() <= free {
            _ if is_plain && rows.detail == 0 => Vec::new(),
            true => sentence,
            false => note,
        };
        // The owner's rule is the first to make room for a reason that is out of the ordinary.
        let has_rule = is_plain || rule.len() + closing.len() <= free;
        let free = free.saturating_sub(if has_rule { rule.len() } else { 0 });
        opening.extend(rule.into_iter().filter(|_| has_rule));
        let deciding = reason.decided_by.index() - demands[0].edge.index();
        // The remark on the deciding edge comes right after the short list, or before the long rest.
        let is_short = opening.len() + demands.len() <= area.height.into()
            && (is_plain && demands.len() <= FEW_EDGES || closing.len() <= free);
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

const BEGINNING: [&str; 2] = [
    "Every vertex starts at (⟨⟩, 0). Lift raises one until its edges are progressive, and Con wins those that reach ⊤.",
    "Press `s` for one Lift, `n` for the next move in the tree, or `c` to run to the end. New here? `]` starts a tour.",
];

fn headline(game: &Game, reason: &Reason) -> Line<'static> {
    Line::from(vec![
        Span::styled(game.name(reason.vertex).to_string(), theme::CHANGED),
        format!(" went from {} to ", text::unbroken(reason.before)).into(),
        Span::styled(text::unbroken(reason.after), theme::CHANGED),
        ".".into(),
    ])
}

/// What is said of the whole run, at its start and at its end.
fn preamble(session: &Session, limits: &Limits) -> Vec<Line<'static>> {
    let (game, run, objective) = (session.game(), session.run(), session.file().objective);
    let outcome = run.outcome().map(|outcome| lifts::outcome(game, outcome));
    let shortfall = limits.shortfall().map(|it| report::limits::shortfall(game, run.budget(), it));
    let is_other = objective != Objective::MeanPayoffParity && (run.is_end() || run.step() == 0);
    let caveat = is_other.then(|| {
        format!(
            "Lifting is for the mean. `O` shows who wins on {objective}, which the file asks for."
        )
    });
    let outcome = outcome.map(|outcome| text::with_keys(&outcome).style(theme::STRONG));
    let others = shortfall.into_iter().chain(caveat).map(|sentence| text::with_keys(&sentence));
    outcome.into_iter().chain(others).collect()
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
        while rows.detail < 4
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
            return [long, short, short, short].map(|why| format!("  {why}")).into();
        }
        let [name, briefly] = lifts::condition(demand.condition);
        let why = met(self.game, self.reason, demand).why(demand.condition);
        let unnumbered = briefly.split_once(" (").map_or(briefly, |(words, _)| words);
        [&format!("{briefly}: {why}"), name, briefly, unnumbered].map(|it| format!("  {it}")).into()
    }
}

/// An edge as it is once its demand is met. The target of a self-loop moves too.
fn met<'a>(game: &'a Game, reason: &Reason, demand: &Demand) -> EdgeEnds<'a> {
    let is_loop = game.target(demand.edge) == reason.vertex;
    let target = if is_loop { demand.needs } else { demand.target };
    EdgeEnds { game, edge: demand.edge, source: demand.needs, target }
}

/// Why the deciding edge could not do with less: as a sentence, and as a note for a full pane.
fn consequence(session: &Session, reason: &Reason, overflow: Option<&Overflow>) -> [String; 2] {
    let game = session.game();
    let Some([whole, briefly]) = causes::obstacle(game, session.run().budget(), reason) else {
        let energies = met(game, reason, reason.deciding()).energies();
        return [
            format!("That is the least φ that covers the cost: {energies}."),
            format!("Just enough: {energies}."),
        ];
    };
    match overflow.map(|overflow| report::limits::overflow(game, overflow)) {
        Some([more, little]) => [format!("{whole} {more}"), format!("{briefly} {little}")],
        None => [whole, briefly],
    }
}
