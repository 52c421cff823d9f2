//! The picture of the game, marked with the state of the run.

use crate::diagnose::Overflow;
use crate::game::Game;
use crate::session::Session;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::conditions::EdgeEnds;
use crate::report::counted_cost;
use crate::tui::pane::footnote;
use crate::tui::picture::{EdgeLook, LEGEND, Picture, Scene, VertexLook};
use crate::tui::theme;

/// What follows "Game" in the title of a picture that has the costs as lifting counts them.
pub fn detail(game: &Game) -> String {
    counted_cost(game).map(|counted| format!("with each cost c as {counted}")).unwrap_or_default()
}

/// The whole of that title.
pub fn title(game: &Game) -> String {
    format!("Game {}", detail(game)).trim_end().to_owned()
}

pub fn draw(
    session: &Session,
    picture: &Picture,
    overflow: Option<&Overflow>,
    area: Rect,
    buffer: &mut Buffer,
) {
    // While a student is to guess the next Lift, the last one would only be in the way.
    let asked = session.practice().question(session.run()).map(|next| next.vertex);
    let last = session.run().last().filter(|_| asked.is_none());
    let cycle = match overflow {
        Some(Overflow::Cycle(cycle)) if asked.is_none() => &cycle[..],
        _ => &[],
    };
    let vertex = |v| match last {
        _ if asked == Some(v) => VertexLook { style: theme::CHANGED, tag: Some('?') },
        Some(last) if last.vertex == v => VertexLook { style: theme::CHANGED, tag: Some('*') },
        _ if session.run().measurement(v).is_top() => {
            VertexLook { style: theme::PLAIN, tag: Some('⊤') }
        }
        _ => VertexLook::default(),
    };
    let edge = |edge| {
        let dashed = EdgeEnds::now(session, edge).holding().is_none();
        let heavy = last.is_some_and(|last| last.decided_by == edge) || cycle.contains(&edge);
        let style = match (heavy, dashed) {
            (true, _) => theme::CHANGED,
            (false, true) => theme::BAD,
            (false, false) => theme::GOOD,
        };
        EdgeLook { style, dashed, heavy }
    };
    let (selected, selected_edge) = (session.selected(), session.selected_edge());
    picture.draw(area, buffer, &Scene { selected, selected_edge, vertex: &vertex, edge: &edge });
    let legends = match cycle {
        [] => ["──▶ progressive  ╌╌▷ not  ━━▶ decided", "─▶ progressive ╌▷ not", "╌▷ fails"],
        _ => ["──▶ progressive  ╌╌▷ not  ━━▶ negative cycle", "━▶ negative cycle", "━▶ cycle"],
    };
    let mut legends = legends.iter().map(|edges| format!("{LEGEND} {edges}"));
    if let Some(legend) =
        legends.find(|legend| crate::tui::text::spelled_width(legend) + 2 <= area.width.into())
    {
        footnote(legend, area, buffer);
    }
}
