//! Each vertex with its winner and its value or credit, and what a previewed repair makes of them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::Shown;
use crate::diagnose::Quantity;
use crate::game::{Player, Vertex};
use crate::report::describe_value;
use crate::tui::scroll::Scroll;
use crate::tui::{text, theme};

/// The names of so many vertices decide the width of their column.
const MEASURED: usize = 1_000;

fn name_width(shown: Shown) -> usize {
    let game = shown.session.game();
    let widths = game.vertices().take(MEASURED).map(|v| text::cells(game.name(v)));
    widths.max().unwrap_or(0).clamp("vertex".len(), 20)
}

/// The widths of the columns of winners and of values, which are wider where they show a change.
fn widths(shown: Shown) -> (usize, usize) {
    if shown.list.is_some() { (10, 12) } else { (6, 6) }
}

/// The width that the pane would like.
pub(super) fn width(shown: Shown) -> u16 {
    (name_width(shown) + widths(shown).0 + widths(shown).1 + 6) as u16
}

pub(super) fn draw(shown: Shown, scroll: &mut Scroll, area: Rect, buffer: &mut Buffer) {
    let (session, (winners, values)) = (shown.session, widths(shown));
    let (game, quantity) = (session.game(), Quantity::for_objective(session.file().objective));
    let names =
        name_width(shown).min(usize::from(area.width).saturating_sub(winners + values + 1).max(6));
    let noun = quantity.map(Quantity::noun).unwrap_or_default();
    let heading =
        format!("  {} {} {noun}", text::pad("vertex", names), text::pad("winner", winners));
    Line::styled(heading, theme::MUTED).render(area, buffer);

    let rows = Rect { y: area.y + 1, height: area.height - 1, ..area };
    scroll.show(game.vertex_count(), Some(session.selected().index()), rows, buffer, |index| {
        let v = Vertex::at(index);
        let selection = if v == session.selected() { theme::SELECTED } else { theme::PLAIN };
        let player = |player: Option<Player>| match player {
            Some(player) => Span::styled(player.to_string(), theme::player(player)),
            None => Span::styled("…", theme::MUTED),
        };
        let mut line = Line::from(vec![
            mark(shown, v),
            " ".into(),
            Span::styled(text::pad(game.name(v), names), selection),
            " ".into(),
            player(shown.winner_now(v)),
        ]);
        if let Some(new) = shown.new_winner(v) {
            line.extend([Span::styled(" → ", theme::CHANGED), player(Some(new))]);
        }
        line.push_span(" ".repeat((names + winners + 4).saturating_sub(line.width())));
        line.extend(quantity.map(|quantity| figure(shown, quantity, v)));
        line
    });
}

/// `!` on a suspect line, and else whether the `expect` lines about the vertex hold.
fn mark(shown: Shown, v: Vertex) -> Span<'static> {
    let tested = shown.session.analysis().tested().unwrap_or_default();
    let own = &tested[tested.partition_point(|one| one.vertex < v)..];
    let mut own = own.iter().take_while(|one| one.vertex == v).peekable();
    match own.peek() {
        _ if shown.is_suspect(v) => Span::styled("!", theme::CHANGED),
        Some(_) => text::verdict(own.all(|one| one.holds())),
        None => " ".into(),
    }
}

fn figure(shown: Shown, quantity: Quantity, v: Vertex) -> Span<'static> {
    let shifts = shown.preview.map_or(&[][..], |preview| &preview.effect.shifts);
    if let Ok(at) = shifts.binary_search_by_key(&v, |shift| shift.vertex) {
        let [from, to] = [shifts[at].from, shifts[at].to].map(describe_value);
        return Span::styled(format!("{from} → {to}"), theme::CHANGED);
    }
    let analysis = shown.session.analysis();
    let known = match quantity {
        Quantity::Value => analysis.values().get().map(|all| describe_value(all[v.index()])),
        Quantity::Credit => {
            let spell = |credit: Option<i128>| credit.map_or("∞".into(), |it| it.to_string());
            analysis.known_credits().map(|all| spell(all[v.index()]))
        }
    };
    known.map_or(Span::styled("…", theme::MUTED), Span::raw)
}
