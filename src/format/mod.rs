//! From bytes to games and solutions and back, with diagnostics.
//!
//! A [`Source`] unpacks and decodes. Each format's reader fills a draft and collects problems, and
//! the draft applies the rules that all formats share.

mod cursor;
mod detect;
mod diagnostic;
mod draft;
mod field;
mod game_file;
mod mppg;
mod options;
mod pgsolver;
mod roster;
mod source;
mod suggest;
mod unpack;

pub use cursor::quote_name;
pub use diagnostic::Diagnostic;
pub use game_file::{Claim, Expectation, GameFile, GameKind, read_game};
pub use options::{DeadEnds, Format, ReadOptions};
pub use source::Source;
pub use suggest::{nearest, nearest_vertex};
