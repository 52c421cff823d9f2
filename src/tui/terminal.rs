//! Taking the terminal over, and giving it back sane however the program ends.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::io::{self, BufWriter, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, PoisonError};
use std::{panic, thread};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture};
use crossterm::event::{EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;

use crate::runtime::pause_renaming;

/// Whether the terminal is ours. A panic or a signal has to know, on whichever thread it comes.
static TAKEN: AtomicBool = AtomicBool::new(false);

/// The report of the latest panic, which could not be printed because the screen was up.
static LATEST_PANIC: Mutex<String> = Mutex::new(String::new());

/// The terminal, in raw mode and on its alternate screen until this is dropped.
///
/// A panic that is caught leaves the screen as it is. One that drops this is printed afterwards.
pub struct Terminal(ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>);

impl Terminal {
    pub fn take() -> io::Result<Self> {
        hold_back_panics();
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let mut terminal = Self(ratatui::Terminal::new(backend)?);
        terminal.take_again()?;
        Ok(terminal)
    }

    /// Draws a frame, unless a signal has made us give the terminal back.
    pub fn draw(&mut self, render: impl FnOnce(&mut Frame)) -> io::Result<()> {
        let _no_giving_back = io::stdout().lock();
        if is_taken() { self.0.draw(render).map(drop) } else { Ok(()) }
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
        drop(pause_renaming());
        if thread::panicking() {
            let report = LATEST_PANIC.lock().unwrap_or_else(PoisonError::into_inner);
            let _ = writeln!(io::stderr(), "{report}");
        }
    }
}

fn hold_back_panics() {
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if cfg!(panic = "abort") {
            give_back();
        }
        if !is_taken() {
            return print(panic);
        }
        let (mut report, trace) = (format!("mpplift {panic}"), Backtrace::capture());
        if trace.status() == BacktraceStatus::Captured {
            report += &format!("\n{trace}");
        }
        *LATEST_PANIC.lock().unwrap_or_else(PoisonError::into_inner) = report;
    }));
}

pub fn is_taken() -> bool {
    TAKEN.load(SeqCst)
}

/// Undoes all that it can. The terminal may be gone, and then there is no one to tell.
pub fn give_back() {
    let mut out = io::stdout().lock();
    if TAKEN.swap(false, SeqCst) {
        let _ = execute!(out, DisableBracketedPaste);
        let _ = execute!(out, DisableMouseCapture);
        let _ = execute!(out, LeaveAlternateScreen, cursor::Show);
        let _ = terminal::disable_raw_mode();
        let _ = out.flush();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::env;
    use std::io::Read;
    use std::num::NonZeroU16;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    /// Tells the test that it is the second run, inside a pseudo-terminal.
    const INSIDE: &str = "MPPLIFT_TEST_PANIC";

    #[test]
    fn only_a_panic_on_the_screens_thread_ends_the_screen_and_it_stays_in_sight() {
        if env::var_os(INSIDE).is_some() {
            let mut terminal = Terminal::take().unwrap();
            assert!(thread::spawn(|| panic!("in-the-background")).join().is_err());
            terminal.draw(|frame| frame.render_widget("still-drawing", frame.area())).unwrap();
            panic!("on-the-screen");
        }
        let mut command = CommandBuilder::new(env::current_exe().unwrap());
        command.args(["only_a_panic_on_the_screens_thread", "--nocapture"]);
        command.env(INSIDE, "yes");
        command.env("RUST_BACKTRACE", "0");
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut child = pty.slave.spawn_command(command).unwrap();
        drop(pty.slave);
        let mut written = String::new();
        pty.master.try_clone_reader().unwrap().read_to_string(&mut written).unwrap();
        assert_eq!(child.wait().unwrap().exit_code(), 101);
        assert!(written.contains("still-drawing") && !written.contains("in-the-background"));

        let side = NonZeroU16::new(80).unwrap();
        let mut emulator = vt100::Parser::new(side, side, 0);
        emulator.process(written.as_bytes());
        let screen = emulator.screen();
        assert!(screen.contents().contains("on-the-screen"), "{}", screen.contents());
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert!(format!("{:?}", pty.master.get_termios().unwrap().local_flags).contains("ICANON"));
    }
}
