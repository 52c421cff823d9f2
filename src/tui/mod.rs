//! The debugger's screen.

mod ascii;
mod pane;
mod scroll;
mod text;
mod theme;
