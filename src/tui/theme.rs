//! Every style on the screen, named by what it means.
//!
//! No style sets a background, and each colour reads on light and dark themes. A colour only ever
//! repeats what a glyph or a word says, because [`Appearance`] may take it away.

use crate::game::Player;
use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};

use super::ascii;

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

/// What the terminal may be sent. Views draw as if it were everything.
#[derive(Clone, Copy, Debug)]
pub struct Appearance {
    pub colour: bool,
    pub ascii: bool,
}

impl Appearance {
    /// Honours `NO_COLOR`, as <https://no-color.org> defines it.
    pub fn from_environment(ascii: bool) -> Self {
        Self { colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()), ascii }
    }

    /// Takes out of a finished frame what the terminal may not be sent.
    pub fn finish(self, buffer: &mut Buffer) {
        if !self.colour {
            for cell in &mut buffer.content {
                cell.set_fg(Color::Reset).set_bg(Color::Reset);
            }
        }
        if self.ascii {
            ascii::transcribe(buffer);
        }
    }
}
