//! What stands in the Why pane while a student is to guess the next Lift.

use ratatui::text::Line;

use super::conditions::MEASURED;
use crate::lifting::Reason;
use crate::report::counted;
use crate::report::practice::{self, HOW_TO_GUESS};
use crate::session::Session;
use crate::tui::{text, theme};

pub fn lines(session: &Session, next: &Reason) -> Vec<Line<'static>> {
    let game = session.game();
    let [question, rule] = practice::question(game, next);
    let mut lines = vec![Line::styled(question, theme::CHANGED), text::with_players(&rule)];
    let edges = next.demands.iter().take(MEASURED);
    lines.extend(edges.map(|demand| Line::from(format!("  {}", practice::given(game, demand)))));
    if let more @ 1.. = next.demands.len().saturating_sub(MEASURED) {
        lines.push(format!("  and {} in the Edges pane", counted(more, "more edge")).into());
    }
    lines.push(text::with_keys(&format!("Press `=` and type {HOW_TO_GUESS}.")).style(theme::MUTED));
    lines
}

/// The score, and the keys that go on, while there is practice.
pub fn score(session: &Session) -> Option<Line<'static>> {
    let practice = Some(session.practice()).filter(|practice| practice.is_on())?;
    let (right, asked) = practice.score();
    let next = if practice.question(session.run()).is_some() { "answer" } else { "next" };
    let mut line = Line::from(practice::score(right, asked) + "  ");
    line.extend(text::hints([("=", next), ("v", "stop")]));
    Some(line)
}
