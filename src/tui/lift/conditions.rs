//! The paper's three conditions for a progressive edge, with one edge's numbers put in.

use crate::game::{Edge, Fraction, Game, Player};
use crate::measure::{Condition, Energy, Measurement, longest, progressive};
use crate::report::{counted_cost, lifts};
use crate::session::Session;
use ratatui::text::{Line, Span};

use crate::tui::{text, theme};

/// An edge and the measurements of its ends.
pub struct EdgeEnds<'a> {
    pub game: &'a Game,
    pub edge: Edge,
    pub source: Measurement,
    pub target: Measurement,
}

impl<'a> EdgeEnds<'a> {
    /// An edge as it stands at the step on show.
    pub fn now(session: &'a Session, edge: Edge) -> Self {
        let game = session.game();
        let [source, target] =
            [game.source(edge), game.target(edge)].map(|v| session.run().measurement(v));
        Self { game, edge, source, target }
    }

    pub fn holding(&self) -> Option<Condition> {
        progressive(self.game, self.edge, &self.source, &self.target)
    }

    /// A line for each condition that says why it holds or fails.
    pub fn lines(&self) -> Vec<Line<'static>> {
        if self.source.is_top() || self.target.is_top() {
            let mark = text::verdict(self.source.is_top());
            return vec![Line::from(vec![mark, format!(" {}", self.why(Condition::Top)).into()])];
        }
        let line = |condition| {
            let holds = self.holding() == Some(condition);
            let style = if holds { theme::PLAIN } else { theme::MUTED };
            let [_, name] = lifts::condition(condition);
            let why = Span::styled(format!(" {name}: {}", self.why(condition)), style);
            Line::from(vec![text::verdict(holds), why])
        };
        [Condition::One, Condition::Two, Condition::Three].map(line).into()
    }

    /// The whole of a condition if it holds, and otherwise the first part of it that fails.
    pub fn why(&self, condition: Condition) -> String {
        let Self { game, edge, source, target } = *self;
        let v = game.source(edge);
        let (Some(mu), Some(mu_u)) = (source.mu(), target.mu()) else {
            return match source {
                Measurement::Top => "every edge out of ⊤ is progressive".into(),
                Measurement::At { .. } => "only ⊤ makes an edge to ⊤ progressive".into(),
            };
        };
        let (u, priority) = (self.target_name(), game.priority(v));
        let truncated = mu_u.truncate(longest(game, v));
        let against = format!("μ({u})|{priority} = {truncated}");
        let sign = ["<", "=", ">"][(mu.cmp(&truncated) as i8 + 1) as usize];
        match (condition, source.phi()) {
            (Condition::One | Condition::Top, ..) if mu > truncated => format!("{mu} > {against}"),
            (Condition::One | Condition::Top, ..) => format!("{mu} ≤ {against}"),
            (Condition::Two, ..) if priority.favours() == Player::Con => {
                format!("π = {priority} is odd")
            }
            (Condition::Two, ..) if mu != truncated => format!("{mu} {sign} {against}"),
            (Condition::Two, Energy::Finite(phi)) => format!("φ = {phi} is not ∞"),
            (Condition::Two, ..) => format!("φ = ∞, π even, μ = {against}"),
            (Condition::Three, ..) if mu != mu_u => format!("{mu} ≠ μ({u}) = {mu_u}"),
            (Condition::Three, ..) => self.energies(),
        }
    }

    /// The inequality of condition 3.
    pub fn energies(&self) -> String {
        let Energy::Finite(phi) = self.source.phi() else { return "φ = ∞ is not finite".into() };
        let (cost, phi_u) = (self.game.excess(self.edge), self.target.phi());
        let operator = if cost < 0 { '−' } else { '+' };
        let sign = if Energy::Finite(phi + cost) >= phi_u { '≥' } else { '<' };
        format!("{phi} {operator} {} {sign} φ({}) = {phi_u}", cost.abs(), self.target_name())
    }

    fn target_name(&self) -> String {
        text::shorten(self.game.name(self.game.target(self.edge)), 16)
    }
}

/// The widths of a list of edges are those of its first so many, so that any degree is quick to draw.
pub const MEASURED: usize = 32;

/// The columns `→ target  cost` of a list of edges.
pub struct Arrows<'a> {
    game: &'a Game,
    name_width: usize,
    cost_width: usize,
}

impl<'a> Arrows<'a> {
    pub fn new(game: &'a Game, edges: impl Iterator<Item = Edge> + Clone) -> Self {
        let widest = |cell: &dyn Fn(Edge) -> String| {
            edges.clone().take(MEASURED).map(|edge| text::cells(cell(edge))).max().unwrap_or(0)
        };
        let name_width = widest(&|edge| game.name(game.target(edge)).to_string()).min(14);
        Self { game, name_width, cost_width: widest(&|edge| cost(game, edge)) }
    }

    pub fn cells(&self, edge: Edge) -> String {
        let Self { game, name_width, cost_width } = *self;
        let name = text::shorten(game.name(game.target(edge)), name_width.max(14));
        let gap = " ".repeat(name_width.saturating_sub(text::cells(&name)));
        format!("→ {name}{gap} {:>cost_width$}", cost(game, edge))
    }
}

/// The cost as it is written, and under a threshold also as lifting counts it.
fn cost(game: &Game, edge: Edge) -> String {
    let written = text::cost(game.cost(edge));
    match game.threshold() == Fraction::ZERO {
        true => written,
        false => format!("{written} ({})", text::cost(game.excess(edge))),
    }
}

/// What the number in brackets after a cost is.
pub fn costs_note(game: &Game) -> Option<String> {
    counted_cost(game).map(|counted| format!("cost c (counted as {counted} for θ)"))
}
