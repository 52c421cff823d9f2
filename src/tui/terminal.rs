//! Taking the terminal over, and giving it back sane however the program ends.

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture};
use crossterm::event::{EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;

/// Whether the terminal is ours. A panic or a signal has to know, on whichever thread it comes.
static TAKEN: AtomicBool = AtomicBool::new(false);

/// The terminal, in raw mode and on its alternate screen until this is dropped.
pub struct Terminal(ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>);

impl Terminal {
    pub fn take() -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            let _no_more_frames = io::stdout().lock();
            give_back();
            report(panic);
            // A panic on another thread would leave the screen waiting for its result.
            std::process::exit(101);
        }));
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let mut terminal = Self(ratatui::Terminal::new(backend)?);
        terminal.take_again()?;
        Ok(terminal)
    }

    pub fn draw(&mut self, render: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.0.draw(render).map(drop)
    }

    /// Gives the terminal back while something else uses it, and starts on a clean screen after.
    pub fn lend<T>(&mut self, borrower: impl FnOnce() -> T) -> io::Result<T> {
        give_back();
        let result = borrower();
        self.take_again()?;
        Ok(result)
    }

    fn take_again(&mut self) -> io::Result<()> {
        let mut out = io::stdout().lock();
        terminal::enable_raw_mode()?;
        TAKEN.store(true, SeqCst);
        execute!(out, EnterAlternateScreen, Clear(ClearType::All))?;
        // An old console has neither, and the keys do without them.
        let _ = execute!(out, EnableMouseCapture, EnableBracketedPaste);
        // The last frame is no longer on screen, so the next may not be drawn as a change to it.
        self.0.swap_buffers();
        Ok(())
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        give_back();
    }
}

/// Undoes all that it can. The terminal may be gone, and then there is no one to tell.
fn give_back() {
    let mut out = io::stdout().lock();
    if TAKEN.swap(false, SeqCst) {
        let _ = execute!(out, DisableBracketedPaste);
        let _ = execute!(out, DisableMouseCapture);
        let _ = execute!(out, LeaveAlternateScreen, cursor::Show);
        let _ = terminal::disable_raw_mode();
        let _ = out.flush();
    }
}

#[cfg(unix)]
pub use unix::{feign_resize, follow_signals, suspend};

#[cfg(unix)]
mod unix {
    use std::thread;

    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::io::retry_on_intr;
    use rustix::process::{Signal, kill_current_process_group};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH};
    use signal_hook::iterator::Signals;

    use super::*;

    /// Stops the whole job, as Ctrl-Z does outside raw mode, and returns when it is continued.
    pub fn suspend() {
        let _ = kill_current_process_group(Signal::TSTP);
    }

    /// Ends a wait for a key, and says whether it could.
    pub fn feign_resize() -> bool {
        signal_hook::low_level::raise(SIGWINCH).is_ok()
    }

    /// Ends the program cleanly on a signal or a closed terminal, even while the screen is busy.
    pub fn follow_signals(continued: impl Fn() + Send + 'static) -> io::Result<()> {
        let mut signals = Signals::new([SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
        thread::spawn(move || {
            for signal in &mut signals {
                match signal {
                    SIGCONT => continued(),
                    // These were typed at the editor.
                    SIGINT | SIGQUIT if !TAKEN.load(SeqCst) => {}
                    _ => die_of(signal),
                }
            }
        });
        // SIGHUP goes to the shell, which need not pass it on, and crossterm reads a closed
        // terminal for ever.
        thread::spawn(|| {
            let out = io::stdout();
            let mut watched = [PollFd::new(&out, PollFlags::empty())];
            let woke = retry_on_intr(|| poll(&mut watched, None)).is_ok();
            if woke && watched[0].revents().contains(PollFlags::HUP) {
                die_of(SIGHUP);
            }
        });
        Ok(())
    }

    fn die_of(signal: i32) {
        let _no_more_frames = io::stdout().lock();
        give_back();
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
}

/// There is no job control here.
#[cfg(not(unix))]
pub fn suspend() {}

#[cfg(not(unix))]
pub fn feign_resize() -> bool {
    false
}

/// The console ends its programs when it closes, and keeps no state that they could spoil.
#[cfg(not(unix))]
pub fn follow_signals(_continued: impl Fn() + Send + 'static) -> io::Result<()> {
    Ok(())
}
