//! A vertex over time, as bars: its energy while each of its nodes has room, and else how far it
//! has moved in the tree.

use crate::measure::Energy;
use crate::session::{History, Point, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use crate::tui::{text, theme};

const BARS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

#[derive(Default)]
pub struct Plot {
    /// The bars and the axis under them.
    area: Rect,
    /// The step at the right end.
    last: u64,
    shows_energy: bool,
}

impl Plot {
    pub fn draw(
        &mut self,
        session: &Session,
        history: &History,
        shows_future: bool,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        *self = Self::default();
        let points = &history.points;
        let moves = points.last().map_or(0, |point| point.node);
        let finite = |point: &Point| if let Energy::Finite(phi) = point.phi { phi } else { 0 };
        let highest = points.iter().map(finite).max().unwrap_or(0);
        let rises = history.stays.iter().filter(|stay| stay.lifts > stay.nodes);
        let rises: u64 = rises.map(|stay| stay.nodes).sum();
        let shows_energy = highest > 0 && rises.max(moves / 2) * 5 <= u64::from(area.width) * 2;
        let (name, most) =
            if shows_energy { ("φ", highest) } else { ("nodes", moves.max(1).into()) };
        let scale = text::shorten(most, 8);
        let margin = text::spelled_width(&scale).max(text::spelled_width(name)) as u16 + 2;
        if area.height < 2 || area.width < margin + 8 {
            return;
        }
        let counted = session.run().length().steps();
        let last = if history.whole { counted.max(history.until) } else { history.until };
        *self = Self {
            area: Rect { x: area.x + margin, width: area.width - margin - 1, ..area },
            last,
            shows_energy,
        };

        let (axis, height) = (area.bottom() - 1, area.height - 1);
        for (y, label) in [(area.y + height / 2, name), (area.y, &scale)] {
            buffer.set_string(area.x + 1, y, label, theme::MUTED);
        }
        let now =
            (self.area.left()..self.area.right()).find(|&x| self.step(x) >= session.run().step());
        let mut before = &points[0];
        for x in self.area.left()..self.area.right() {
            let is_past = now.is_none_or(|now| x <= now);
            let step =
                if shows_future { self.step(x) } else { self.step(x).min(session.run().step()) };
            let point = &points[points.partition_point(|point| point.step <= step) - 1];
            let style = if is_past { theme::ACCENT } else { theme::MUTED };
            let level = match (shows_energy, point.phi) {
                (true, Energy::Finite(phi)) => phi,
                (true, Energy::Infinite) => most,
                (false, _) => point.node.into(),
            };
            // Only the picture is approximate.
            let eighths = (level as f64 / most as f64 * f64::from(height) * 8.0).ceil() as usize;
            for row in (0..height).filter(|_| is_past || shows_future) {
                let bar = match eighths.saturating_sub(8 * usize::from(row)).min(8) {
                    filled if is_past => BARS[filled],
                    filled if filled >= 4 || filled > 0 && row == 0 => '░',
                    _ => ' ',
                };
                let symbol = match (point.top, point.phi) {
                    (true, _) => {
                        if row + 1 == height {
                            '⊤'
                        } else {
                            ' '
                        }
                    }
                    (false, Energy::Infinite) if shows_energy && row + 1 == height => '∞',
                    (false, _) => bar,
                };
                buffer[(x, axis - 1 - row)].set_char(symbol).set_style(style);
            }
            let (tick, style) = match now {
                Some(now) if now == x => ('▲', theme::KEY),
                _ if shows_energy && point.node != before.node => ('┴', theme::MUTED),
                _ => ('─', theme::MUTED),
            };
            buffer[(x, axis)].set_char(tick).set_style(style);
            before = point;
        }
    }

    /// What the bars are and how to read the axis, as fully as a border of this width has room for.
    pub fn legend(&self, width: u16) -> String {
        let steps = format!("steps 0 → {}", text::grouped(self.last));
        let legends = match self.shows_energy {
            _ if self.area.is_empty() => return String::new(),
            true => [format!("bars: φ  ┴ new node  {steps}"), "bars: φ by step  ┴ new node".into()],
            false => {
                [format!("bars: nodes passed, not φ  {steps}"), "bars: nodes passed, not φ".into()]
            }
        };
        let fits = |legend: &String| text::spelled_width(legend) + 2 <= width.into();
        legends.into_iter().find(fits).unwrap_or_default()
    }

    /// The last step that a column stands for.
    fn step(&self, x: u16) -> u64 {
        (u128::from(self.last) * u128::from(x - self.area.x) / u128::from(self.area.width - 1))
            as u64
    }

    pub fn step_at(&self, position: Position) -> Option<u64> {
        self.area.contains(position).then(|| self.step(position.x))
    }
}
