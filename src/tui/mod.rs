//! The debugger's screen.
//!
//! [`app`] turns inputs into the session's commands, and the session into frames. It knows no
//! terminal: [`console`] is the one that sleeps, reads and writes.

mod app;
mod appearance;
mod ascii;
mod console;
mod decomposition;
mod editor;
mod find;
mod header;
mod help;
mod keyboard;
mod lift;
mod model;
mod pane;
mod panel;
mod picker;
mod picture;
mod play;
mod preface;
mod progress;
mod prompt;
mod proof;
mod recent;
mod scroll;
#[cfg(unix)]
mod signals;
mod status;
mod terminal;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod text;
mod theme;
mod timeline;
mod tour;
mod tree;
mod view;
mod watcher;
mod widths;

use std::io::{self, IsTerminal};
use std::path::Path;

use crate::session::{Session, Source};
use anyhow::{Context, ensure};

use self::app::{App, Request};
use self::appearance::Appearance;
use self::console::{Console, Wakening};
use self::picker::{Picked, Picker};
use self::watcher::FileWatcher;

/// How the screen is drawn.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Send no byte outside ASCII, users' names aside.
    pub ascii: bool,
}

/// Refuses to go on without a terminal to draw on, and says what works without one.
pub fn require_terminal() -> anyhow::Result<()> {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    ensure!(io::stdout().is_terminal() && !is_dumb, NO_TERMINAL);
    Ok(())
}

const NO_TERMINAL: &str = "the debugger needs a terminal; without one, run its commands with \
    `mpplift debug GAME --batch -x COMMAND`, or print every Lift with `mpplift trace GAME`";

/// Runs the debugger until the user quits.
pub fn run(session: Session, options: Options) -> anyhow::Result<()> {
    debug(session, &mut open_console(options)?)
}

/// Lets the user pick a game, and runs the debugger on it.
pub fn pick(
    options: Options,
    open: impl Fn(Source) -> anyhow::Result<Session>,
) -> anyhow::Result<()> {
    let mut console = open_console(options)?;
    let mut picker = Picker::new(Path::new("."));
    loop {
        console.draw(|frame| picker.draw(frame.area(), frame.buffer_mut()))?;
        let picked = match console.wait(None)? {
            Wakening::Input(input) => picker.input(&input),
            Wakening::Quit => Some(Picked::Nothing),
            Wakening::Saved | Wakening::News => None,
        };
        match picked {
            Some(Picked::Game(source, first)) => match open(source) {
                Ok(mut session) => {
                    first.into_iter().for_each(|command| session.execute(command));
                    return debug(session, &mut console);
                }
                Err(error) => picker.refuse(&error),
            },
            Some(Picked::Nothing) => return Ok(()),
            None => {}
        }
    }
}

fn open_console(options: Options) -> anyhow::Result<Console> {
    Console::open(Appearance::from_environment(options.ascii)).context(NO_TERMINAL)
}

fn debug(mut session: Session, console: &mut Console) -> anyhow::Result<()> {
    session.attach(console.waker());
    let mut app = App::new(session);
    let mut watcher = FileWatcher::default();
    let mut strategies = play::StrategyWatcher::default();
    loop {
        if let Err(error) = watcher.follow(app.session.source().path(), console.on_save()) {
            app.warn(format!("cannot watch the file ({error}); `:reload` reads it again"));
        }
        match app.update() {
            Some(Request::Quit) => return Ok(()),
            Some(Request::Edit { file, line }) => {
                if let Err(error) = console.lend(|| editor::edit(&file, line))? {
                    app.warn(format!("{error:#}"));
                }
                app.session.file_changed();
                continue;
            }
            None => {}
        }
        if let Err(error) = strategies.follow(&mut app.session, console) {
            app.warn(format!("cannot watch the strategy ({error}); `r` reads it again"));
        }
        console.draw(|frame| app.draw(frame))?;
        match console.wait(app.session.deadline())? {
            Wakening::Input(input) => app.input(&input),
            Wakening::Quit => return Ok(()),
            Wakening::Saved => app.session.file_changed(),
            Wakening::News => {}
        }
    }
}
