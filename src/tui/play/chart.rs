//! The running sum, the mean and the energy as bars up and down from a line, and the priorities.
//!
//! Only the heights of the bars are approximate. The side of the line that each is on is exact.

use std::ops::RangeInclusive;

use crate::game::{Fraction, Game, Player, Value};
use crate::play::Mean;
use crate::session::{Play, Session};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use crate::tui::pane::footnote;
use crate::tui::{text, theme};

const RISING: [&str; 8] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
const HANGING: [&str; 3] = ["▔", "▀", "█"];

pub fn title(session: &Session) -> String {
    let (line, symbol) = baseline(session);
    let name = if symbol == 'v' { "Value v" } else { "θ" };
    format!("{name} = {}: above or below, by move", text::signed(line))
}

/// The mean that the bars start from, and its symbol: the value that a side plays for, or else θ.
fn baseline(session: &Session) -> (Fraction, char) {
    match session.playback().value() {
        Some(Value::Finite(value)) => (value, 'v'),
        _ => (session.game().threshold(), 'θ'),
    }
}

/// A quantity that each move changes.
struct Series<'a> {
    name: &'static str,
    now: String,
    /// How far it is above the line after so many moves.
    height: Box<dyn Fn(usize) -> f64 + 'a>,
    /// Whom it suits to be above the line.
    above: Player,
}

/// Which moves each bar stands for.
struct Bars {
    moves: usize,
    count: usize,
    width: usize,
}

impl Bars {
    /// A long play is shown up to a horizon, which doubles whenever the cursor passes it.
    fn new(play: &Play, cells: u16) -> Self {
        let room = usize::from(cells).max(1);
        let moves = play.length().min(play.cursor().div_ceil(room).next_power_of_two() * room);
        let count = moves.min(cells.into());
        Self { moves, count, width: (usize::from(cells) / count.max(8)).clamp(1, 4) }
    }

    /// Each bar's first cell and its moves, up to a move.
    fn until(&self, last: usize) -> impl Iterator<Item = (u16, RangeInclusive<usize>)> + '_ {
        let end = |bar: usize| bar * self.moves / self.count;
        let all = (0..self.count)
            .map(move |bar| (bar * self.width, end(bar) + 1..=end(bar + 1).min(last)));
        all.map(|(x, moves)| (x as u16, moves)).take_while(|(_, moves)| !moves.is_empty())
    }
}

pub fn draw(session: &Session, play: &Play, inside: Rect, buffer: &mut Buffer) {
    let game = session.game();
    let series = series(session, play, inside.height);
    let widest = series.iter().map(|series| series.now.width().max(series.name.width())).max();
    let gutter = (widest.unwrap_or(0) as u16 + 2).max(11).min(inside.width / 3);
    let bars = Bars::new(play, inside.width - gutter);
    let rows = series.iter().map(|_| Constraint::Fill(1)).chain([Constraint::Length(1)]);
    let rows = Layout::vertical(rows).split(inside);
    let split = |row: Rect| {
        Layout::horizontal([Constraint::Length(gutter), Constraint::Fill(1)]).areas(row)
    };
    let label = |words: &str, style: Style, area: Rect, buffer: &mut Buffer| {
        let words = text::shorten(words, usize::from(gutter).saturating_sub(1));
        Span::styled(format!(" {words}"), style).render(area, buffer);
    };
    for (series, &row) in series.iter().zip(rows.iter()) {
        let [labels, plot] = split(row);
        let texts = [(series.name, theme::MUTED), (&series.now, theme::STRONG)];
        for ((words, style), area) in texts.into_iter().zip(labels.rows()) {
            label(words, style, area, buffer);
        }
        draw_series(series, &bars, play.cursor(), plot, buffer);
    }
    let [labels, plot] = split(rows[series.len()]);
    label(&format!("π is {}", game.priority(play.token())), theme::MUTED, labels, buffer);
    draw_priorities(game, play, &bars, plot, buffer);
    if bars.count < bars.moves && bars.count > 0 {
        footnote(format!("{} moves a bar", bars.moves.div_ceil(bars.count)), inside, buffer);
    }
}

/// Each series needs two rows. In a low pane the energy takes the place of the sum, of which it
/// is the mirror image.
fn series<'a>(session: &Session, play: &'a Play, height: u16) -> Vec<Series<'a>> {
    let (playout, now, (line, symbol)) = (play.playout(), play.cursor(), baseline(session));
    let (a, b) = (line.numerator(), line.denominator());
    // The sum of c − θ over the moves, times b. It is above 0 just when the mean is above θ.
    let scaled = move |after: usize| BigInt::from(playout.sum(after)) * b - BigInt::from(after) * a;
    let excess = move |after| scaled(after).to_f64().unwrap_or_default();
    let name = match symbol {
        _ if a == 0 => "sum is",
        'v' => "sum of c−v",
        _ => "sum of c−θ",
    };
    let sum = Series {
        name,
        now: text::signed(Mean::new(scaled(now), b.into())),
        height: Box::new(excess),
        above: Player::Dis,
    };
    let mean = Series {
        name: "mean is",
        now: if now == 0 {
            "none yet".into()
        } else {
            compared(play.mean(now), excess(now), symbol)
        },
        height: Box::new(move |after| excess(after) / after as f64),
        above: Player::Dis,
    };
    let Some(credit) = session.playback().credit() else {
        return if height < 5 { vec![mean] } else { vec![sum, mean] };
    };
    let left = move |after| credit.saturating_sub(playout.excess(after));
    let energy = Series {
        name: "energy is",
        now: text::signed(left(now)),
        height: Box::new(move |after| left(after) as f64),
        above: Player::Con,
    };
    match height {
        ..5 => vec![energy],
        5..7 => vec![energy, mean],
        _ => vec![sum, mean, energy],
    }
}

/// A mean, and which side of the line it is on if the labels have room for that.
fn compared(mean: impl ToString, excess: f64, symbol: char) -> String {
    let mean = text::signed(mean);
    let sign = if excess < 0.0 { '<' } else { '≥' };
    if mean.width() <= 5 { format!("{mean} {sign} {symbol}") } else { mean }
}

fn draw_series(series: &Series, bars: &Bars, cursor: usize, area: Rect, buffer: &mut Buffer) {
    if area.is_empty() {
        return;
    }
    // The scale is that of all the bars, drawn or not, so that it stays put from move to move.
    let heights = |last| bars.until(last).map(|(x, moves)| (x, (series.height)(*moves.end())));
    let (low, high) = (heights(bars.moves).chain(heights(cursor)))
        .fold((0.0_f64, 0.0_f64), |(low, high), (_, height)| (low.min(height), high.max(height)));
    // A row is kept on either side of the line, and a gap under a plot that can spare one.
    let rows = area.height - u16::from(area.height > 3);
    let share = if high > low { high / (high - low) } else { 1.0 };
    let above = ((share * f64::from(rows)).round() as u16).min(rows - 1).max(1);
    let below = rows - above;
    let line = area.y + above - 1;
    buffer.set_string(area.x, line, "_".repeat(area.width.into()), theme::MUTED);
    let unit = (high / f64::from(above)).max(-low / f64::from(below.max(1)));
    for (x, height) in heights(cursor).filter(|&(_, height)| height != 0.0) {
        let (glyphs, rows, player): (&[&str], _, _) = match height > 0.0 {
            true => (&RISING, above, series.above),
            false => (&HANGING, below.max(1), series.above.opponent()),
        };
        let parts = ((height.abs() / unit * glyphs.len() as f64).round() as usize).max(1);
        for row in 0..rows {
            let Some(left) = parts.checked_sub(usize::from(row) * glyphs.len() + 1) else { break };
            let y = if height > 0.0 { line - row } else { line + below.min(1) + row };
            let glyph = glyphs[left.min(glyphs.len() - 1)].repeat(bars.width);
            buffer.set_string(area.x + x, y, glyph, theme::player(player));
        }
    }
}

/// The top priority of each bar's moves. One that is too wide for its bar shows only its parity.
fn draw_priorities(game: &Game, play: &Play, bars: &Bars, area: Rect, buffer: &mut Buffer) {
    let mut is_cut = false;
    for (x, moves) in bars.until(play.cursor()).filter(|_| !area.is_empty()) {
        let priorities = moves.map(|after| game.priority(play.playout().position(after).vertex));
        let Some(top) = priorities.max() else { continue };
        let mut digits = top.to_string();
        if digits.len() > (bars.width - 1).max(1) {
            digits = if top.favours() == Player::Con { "o" } else { "e" }.to_owned();
            is_cut = true;
        }
        buffer.set_string(area.x + x, area.y, digits, theme::player(top.favours()));
    }
    if is_cut && bars.count == bars.moves {
        footnote("o odd, e even", area, buffer);
    }
}
