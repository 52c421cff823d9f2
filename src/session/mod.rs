//! The debugger without a screen.
//!
//! Keys, the prompt and scripts all become [`Command`]s, by one table. A [`Session`] carries them
//! out, on other threads where they may be long, and tells its front end by [`Event`]s.
//!
//! Imports point only up this list:
//!
//! | Files | Hold |
//! |---|---|
//! | `message`, `key`, `view`, `screen`, `examples`, `source`, `script` | What goes in and comes out |
//! | `background`, `job`, `queue` | Threads, and commands that wait for them |
//! | `open_game`, `analysis`, `run`, `timeline/`, `proof`, `limits`, `selection`, `breakpoints`, `autoplay`, `practice`, `tour/`, `rereading`, `repairing`, `playback/state` | The parts, each with its own state |
//! | `state` | [`Session`], which holds the parts, and [`Action`], which a command is |
//! | `commands/`, the rest of `playback/` | A file for each group of commands, and the table of them |
//! | `driver` | What a front end calls: keys and lines in, events out |

mod analysis;
mod autoplay;
mod background;
mod breakpoints;
mod commands;
mod driver;
mod examples;
mod job;
mod key;
pub mod limits;
mod message;
mod open_game;
mod playback;
mod practice;
mod proof;
mod queue;
mod repairing;
mod rereading;
mod run;
mod screen;
mod script;
mod selection;
mod source;
mod state;
#[cfg(test)]
mod tests;
mod timeline;
mod tour;
mod view;

pub use analysis::Analysis;
pub use background::{Lazy, Progress, quieten_background_panics};
pub use commands::{
    Completion, NOTATION, Question, RepairCommand, Select, TourCommand, complete, footer, help,
    help_text, is_command, motion_in, save_copy,
};
pub use examples::{EXAMPLES, Example};
pub use key::Key;
pub use message::{Jump, Message, Tone};
pub use playback::{Play, Side, offered_move, play_verdict};
pub use repairing::{Preview, RepairList};
pub use screen::{Event, LiftSetting, ScreenCommand, SortKey};
pub use script::{Script, quote};
pub use source::{Setup, Source};
pub use state::{Command, Session};
pub use timeline::{Direction, History, Length, Moment, Motion, Point};
pub use tour::STOPS;
pub use view::View;
