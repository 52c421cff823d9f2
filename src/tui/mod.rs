//! The debugger's screen.

mod ascii;
mod editor;
mod pane;
mod picture;
mod scroll;
mod terminal;
mod text;
mod theme;
mod watcher;
