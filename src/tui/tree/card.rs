//! A vertex on its node: its name, and its energy as a gauge against the cap.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::game::Vertex;
use crate::measure::Energy;
use crate::session::Session;
use crate::tui::{text, theme};

/// The widths of the parts of every card on the screen.
#[derive(Clone, Copy, Debug)]
pub struct Cards {
    name: usize,
    gauge: usize,
    /// It is 0 where the gauge has to do alone.
    number: usize,
    /// Whether the gauge is under the name, and not beside it.
    is_stacked: bool,
    /// The free cells after a card.
    gap: usize,
}

impl Cards {
    /// The forms to try, the widest first.
    pub fn forms(session: &Session) -> [Self; 5] {
        let game = session.game();
        let some = game.vertices().take(64).chain(game.vertices().next_back());
        let longest = some.map(|v| text::cells(game.name(v))).fold(1, usize::max);
        let cap = session.run().budget().cap();
        let number = brief(&cap.to_string()).len().max(cap.clamp(1, 9999).ilog10() as usize + 1);
        // A small cap has a cell for each unit.
        let cells = |most: usize| cap.clamp(1, most as i128) as usize;
        let form = |name: usize, gauge, gap| Self {
            name: longest.min(name),
            gauge: cells(gauge),
            number,
            is_stacked: false,
            gap,
        };
        // Short names are often numbers, which a number under each would be taken for.
        let narrow = |name, gauge, gap| match longest {
            ..=4 => Self { number: 0, ..form(name, gauge, gap) },
            _ => Self { is_stacked: true, ..form(name, gauge, gap) },
        };
        [form(16, 8, 1), form(10, 4, 1), narrow(8, 4, 1), narrow(6, 3, 1), narrow(5, 3, 0)]
    }

    /// With the cell before the name, which marks the vertex that was just lifted.
    pub fn width(self) -> usize {
        let energy = self.gauge + usize::from(self.number > 0) + self.number;
        1 + self.gap + if self.is_stacked { self.name.max(energy) } else { self.name + 1 + energy }
    }

    /// That of a vertex at `⊤`, which has no energy to show.
    pub fn width_at_top(self) -> usize {
        1 + self.name
    }

    pub fn height(self) -> usize {
        1 + usize::from(self.is_stacked)
    }

    pub fn lines(self, session: &Session, v: Vertex, phi: Option<Energy>) -> Vec<Line<'static>> {
        let is_lifted = session.run().last().is_some_and(|last| last.vertex == v);
        let style = if is_lifted { theme::CHANGED } else { theme::player(session.game().owner(v)) };
        let name = text::shorten(session.game().name(v), self.name);
        let gap = " ".repeat(1 + self.name.saturating_sub(name.width()));
        let marked = if v == session.selected() { style.patch(theme::SELECTED) } else { style };
        let mut first = Line::from(vec![
            Span::styled(if is_lifted { "*" } else { " " }, style),
            Span::styled(name, marked),
        ]);
        let Some(phi) = phi else { return vec![first] };
        let (filled, number) = match phi {
            Energy::Finite(phi) => {
                (filled(phi, session.run().budget().cap(), self.gauge), brief(&phi.to_string()))
            }
            Energy::Infinite => (self.gauge, "∞".into()),
        };
        let style = if is_lifted { theme::CHANGED } else { theme::PLAIN };
        let (mut bar, mut number) = ("■".repeat(filled), format!(" {number}"));
        if self.number == 0 {
            number.clear();
            if phi == Energy::Infinite {
                bar = "■".repeat(filled - 1) + "∞";
            }
        }
        let energy = [
            Span::styled(bar, style),
            Span::styled("·".repeat(self.gauge - filled), theme::MUTED),
            Span::styled(number, style),
        ];
        if self.is_stacked {
            return vec![first, [" ".into()].into_iter().chain(energy).collect()];
        }
        first.extend([gap.into()].into_iter().chain(energy));
        vec![first]
    }
}

/// How many cells of a gauge are filled: none only at 0, and all only at the cap.
fn filled(phi: i128, cap: i128, cells: usize) -> usize {
    match phi {
        0 => 0,
        _ if phi >= cap => cells,
        _ => ((phi * cells as i128 / cap) as usize).max(1),
    }
}

/// A number in about four cells, rounded down: `9999`, `11k`, `590M`, `26G`, `3e14`.
pub fn brief(digits: &str) -> String {
    match digits.len() {
        ..=4 => digits.into(),
        length @ ..=12 => {
            let thousands = (length - 1) / 3;
            format!("{}{}", &digits[..length - 3 * thousands], ["k", "M", "G"][thousands - 1])
        }
        length => format!("{}e{}", &digits[..1], length - 1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_number_is_cut_to_its_size() {
        let said = ["9999", "11649", "590992897", "26000000000", "390000000000000"].map(brief);
        assert_eq!(said, ["9999", "11k", "590M", "26G", "3e14"]);
    }

    #[test]
    fn a_gauge_is_empty_only_at_zero_and_full_only_at_the_cap() {
        let cells: Vec<_> = [0, 1, 49, 50, 99, 100].map(|phi| filled(phi, 100, 4)).into();
        assert_eq!(cells, [0, 1, 1, 2, 3, 4]);
        assert_eq!(filled((1 << 121) - 1, 1 << 121, 8), 7);
    }
}
