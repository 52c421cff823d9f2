//! Every style on the screen, named by what it means.
//!
//! No style sets a background, and each colour reads on light and dark themes. A colour only ever
//! repeats what a glyph or a word says, because the terminal's `Appearance` may take it away.

use crate::game::Player;
use ratatui::style::{Color, Style};

// Mid-tones of the fixed palette. Of the sixteen named colours, some vanish on each theme.
const TEAL: Color = Color::Indexed(37);
const GREEN: Color = Color::Indexed(71);
const RED: Color = Color::Indexed(167);
const BLUE: Color = Color::Indexed(33);
const PURPLE: Color = Color::Indexed(134);
const GREY: Color = Color::Indexed(244);
const AMBER: Color = Color::Indexed(172);

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
/// What is there for reference: borders, headings of columns, hints.
pub const MUTED: Style = Style::new().fg(GREY);
/// Where the user is: the focused pane, the timeline, the selected edge.
pub const ACCENT: Style = Style::new().fg(TEAL);
/// A key to press.
pub const KEY: Style = ACCENT.bold();
/// The selected vertex, or the row under the cursor.
pub const SELECTED: Style = Style::new().reversed();
/// What has just happened: the vertex lifted, the edge that decided, the token of a play.
pub const CHANGED: Style = Style::new().fg(AMBER).bold();
/// What holds: a progressive edge, an `expect` line.
pub const GOOD: Style = Style::new().fg(GREEN);
/// What fails.
pub const BAD: Style = Style::new().fg(RED);

/// The colour of a player, and of what the player owns or wins.
pub const fn player(player: Player) -> Style {
    match player {
        Player::Dis => Style::new().fg(BLUE),
        Player::Con => Style::new().fg(PURPLE),
    }
}
