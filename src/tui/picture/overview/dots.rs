//! Lines of Braille dots, of which a cell has two across and four down.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

/// A cell, counted from the top left of a pane. It may be outside it.
pub type Cell = (i32, i32);

const BLANK: u32 = 0x2800;
const DOTS: [[u32; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

/// Where a cell is on the screen, if it is in the pane.
pub fn on_screen((x, y): Cell, area: Rect) -> Option<Position> {
    let (x, y) = (u16::try_from(x).ok()?, u16::try_from(y).ok()?);
    (x < area.width && y < area.height).then(|| Position::new(area.x + x, area.y + y))
}

/// How a line is drawn.
#[derive(Clone, Copy)]
pub struct Stroke {
    pub style: Style,
    /// Only every so many dots are drawn.
    pub spacing: usize,
    pub is_thick: bool,
}

/// Draws a line between the middles of two cells, and keeps the dots that are there.
pub fn line(from: Cell, to: Cell, stroke: Stroke, area: Rect, buffer: &mut Buffer) {
    let (width, height) = (i32::from(area.width), i32::from(area.height));
    if from.0.max(to.0) < 0
        || from.1.max(to.1) < 0
        || from.0.min(to.0) >= width
        || from.1.min(to.1) >= height
    {
        return;
    }
    let (across, down) = (2 * (to.0 - from.0), 4 * (to.1 - from.1));
    let length = across.abs().max(down.abs()).max(1);
    let beside = if across.abs() > down.abs() { (0, 1) } else { (1, 0) };
    for step in (0..=length).step_by(stroke.spacing) {
        let along = |whole: i32| (2 * whole * step + length).div_euclid(2 * length);
        let (x, y) = (2 * from.0 + along(across), 4 * from.1 + 1 + along(down));
        for (x, y) in
            [(x, y)].into_iter().chain(stroke.is_thick.then_some((x + beside.0, y + beside.1)))
        {
            let Some(at) = on_screen((x.div_euclid(2), y.div_euclid(4)), area) else { continue };
            let old = buffer[at].symbol().chars().next().map_or(0, u32::from);
            let old = if old & !0xff == BLANK { old } else { BLANK };
            let dots = old | DOTS[x.rem_euclid(2) as usize][y.rem_euclid(4) as usize];
            buffer[at].set_char(char::from_u32(dots).unwrap_or(' ')).set_style(stroke.style);
        }
    }
}

/// The cell just before the end of a line, and the head to draw there.
pub fn arrowhead(from: Cell, to: Cell) -> Option<(Cell, char)> {
    let (across, down) = (to.0 - from.0, to.1 - from.1);
    let length = Some(across.abs().max(down.abs())).filter(|&length| length > 1)?;
    let back = |whole: i32| (2 * whole + length).div_euclid(2 * length);
    let head = match (across.abs() > 2 * down.abs(), across > 0, down > 0) {
        (true, true, _) => '▸',
        (true, false, _) => '◂',
        (false, _, true) => '▾',
        (false, _, false) => '▴',
    };
    Some(((to.0 - back(across), to.1 - back(down)), head))
}
