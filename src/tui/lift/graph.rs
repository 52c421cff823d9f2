//! The picture of the game, marked with the state of the climb.

use crate::diagnose::Overflow;
use crate::session::Session;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::conditions::Judged;
use crate::tui::pane::footnote;
use crate::tui::picture::{EdgeLook, LEGEND, Picture, Scene, VertexLook};
use crate::tui::theme;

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
        let dashed = Judged::now(session, edge).holding().is_none();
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
