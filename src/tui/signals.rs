//! Signals: each that stops or ends the program gives the terminal back first.

use std::{io, process, thread};

use nix::sys::signal::{Signal, killpg};
use nix::unistd::{getpgrp, getsid};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use super::terminal::{give_back, is_taken};
use crate::runtime::pause_renaming;

/// Answers signals on a thread of its own, so that they work even while the screen is busy.
pub fn follow(
    resized: impl Fn() + Send + 'static,
    continued: impl Fn() + Send + 'static,
) -> io::Result<()> {
    let mut signals = Signals::new([SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH])?;
    thread::spawn(move || {
        for signal in &mut signals {
            match signal {
                SIGWINCH => resized(),
                SIGCONT => continued(),
                // These were typed at the editor.
                SIGINT | SIGQUIT if !is_taken() => {}
                SIGTSTP if !is_taken() && !has_job_control() => {}
                _ => take_default_action(signal),
            }
        }
    });
    Ok(())
}

/// Stops the whole job, as Ctrl-Z does outside raw mode.
pub fn suspend() {
    if has_job_control() {
        // The shell takes the terminal as soon as its own child stops, and that may not be us.
        give_back();
        let _ = killpg(getpgrp(), Signal::SIGTSTP);
    }
}

/// Ends the program because its terminal is closed.
pub fn hang_up() -> ! {
    take_default_action(SIGHUP);
    process::exit(128 + SIGHUP)
}

/// Whether a shell could continue us. One with job control gives each job a group of its own.
fn has_job_control() -> bool {
    getsid(None) != Ok(getpgrp())
}

fn take_default_action(signal: i32) {
    let _no_more_frames = io::stdout().lock();
    give_back();
    let _no_temporary_file = pause_renaming();
    let _ = emulate_default_handler(signal);
}
