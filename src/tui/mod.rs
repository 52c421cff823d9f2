//! The debugger's screen.

mod ascii;
mod editor;
mod pane;
mod scroll;
mod terminal;
mod text;
mod theme;
mod watcher;
