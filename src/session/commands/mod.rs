//! The commands. Each group has a file with its type, what it does, and its rows of the [`table`]
//! that keys, the prompt, scripts and the help all come from.

pub(super) mod args;
mod asking;
mod autoplay;
mod breakpoints;
mod complete;
mod diagnosis;
mod export;
mod forks;
mod help;
mod keyboard;
mod marks;
mod moving;
mod orders;
mod parameters;
mod practice;
mod proof;
mod reloading;
mod repairs;
mod restart;
mod screen;
mod scripts;
mod selecting;
pub(super) mod spec;
mod stepping;
pub(super) mod table;
mod tour;

pub use asking::Question;
pub(super) use autoplay::play_on;
pub use complete::{Completion, complete};
pub use help::{NOTATION, help, help_text};
pub use keyboard::footer;
pub(super) use keyboard::{Keystroke, press};
pub use moving::motion_in;
pub(super) use practice::keep_asking;
pub(super) use reloading::follow_file;
pub use reloading::save_copy;
pub use repairs::RepairCommand;
pub use selecting::Select;
pub(super) use stepping::{approach_end, count_to_end};
pub use table::is_command;
pub(super) use table::parse;
pub use tour::TourCommand;
