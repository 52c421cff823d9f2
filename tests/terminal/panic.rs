//! No input makes the program panic, so the test takes the terminal with the program's own code
//! and panics in its place.

use std::{env, thread};

use portable_pty::CommandBuilder;

use crate::harness::{Terminal, folder};

#[allow(dead_code, unused_imports, reason = "only taking the terminal is tested here")]
#[path = "../../src/tui/terminal.rs"]
mod program;

/// Tells a second run of the test which thread is to panic.
const THREAD: &str = "MPPLIFT_TEST_PANIC";

#[test]
fn a_panic_on_any_thread_leaves_the_terminal_sane_and_its_message_in_sight() {
    if let Ok(which) = env::var(THREAD) {
        let mut taken = program::Terminal::take().unwrap();
        taken.draw(|frame| frame.render_widget("a frame", frame.area())).unwrap();
        assert_ne!(which, "screen", "on purpose");
        let _ = thread::spawn(|| panic!("on purpose")).join();
        return;
    }
    for which in ["screen", "worker"] {
        let mut command = CommandBuilder::new(env::current_exe().unwrap());
        command.args(["a_panic_on_any_thread", "--nocapture"]);
        command.env(THREAD, which);
        command.env("RUST_BACKTRACE", "0");
        let folder = folder(&[]);
        let mut terminal = Terminal::spawn(command, folder.path(), 80, 24);
        assert_eq!(terminal.ends().exit_code(), 101);
        assert!(String::from_utf8_lossy(&terminal.written).contains("frame"));
        assert!(terminal.text().contains("on purpose"), "{}", terminal.text());
    }
}
