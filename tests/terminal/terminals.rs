//! All that a terminal can do to a program, and all that it can lack.

use std::process::{Command, Stdio};

use crate::harness::{ENTER, MEMORY, PROGRAM, Terminal, folder};

/// The debugger on the paper's example, started by a line of `sh`, at its first screen.
fn started(line: &str) -> (tempfile::TempDir, Terminal) {
    let folder = folder(&[("memory.mppg", MEMORY)]);
    let mut terminal = Terminal::shell(folder.path(), line);
    terminal.shows("step 0 / 110");
    (folder, terminal)
}

#[test]
fn a_window_that_gets_too_small_says_what_it_needs_and_recovers() {
    let (_folder, mut terminal) = started("mpplift memory.mppg");
    terminal.resize(30, 8).shows("60x16").resize(200, 60).shows("step 0 ").shows("Edges of left");
}

#[test]
fn the_mouse_selects_and_scrolls() {
    let (_folder, mut terminal) = started("mpplift memory.mppg");
    terminal.click("right").shows("History of right");
    terminal.press("\x1b[<64;60;4M").shows("History of middle");
    terminal.click("Play").hides("Ordered tree");
}

#[test]
fn ctrl_c_quits_from_the_prompt_too() {
    let (_folder, mut terminal) = started("mpplift memory.mppg");
    assert!(terminal.press(":go").shows(":go").press("\x03").ends().success());
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_fg() {
    let (_folder, mut terminal) =
        started("set -m; mpplift memory.mppg; echo asleep; read line; fg");
    terminal.press("s").shows("step 1 ").press("\x1a").shows("asleep").assert_sane();
    terminal.press(ENTER).shows("step 1 ").press("s").shows("step 2 ");
    assert!(terminal.press("q").ends().success());
}

#[test]
fn a_signal_leaves_the_terminal_sane() {
    for signal in ["TERM", "HUP", "INT"] {
        let (folder, mut terminal) = started("echo $$ > pid; exec mpplift memory.mppg");
        let kill = format!("kill -{signal} $(cat pid)");
        assert!(
            Command::new("sh").args(["-c", &kill]).current_dir(&folder).status().unwrap().success()
        );
        assert!(terminal.ends().signal().is_some());
    }
}

#[test]
fn a_closed_terminal_ends_the_program_even_if_no_signal_comes() {
    let folder = folder(&[("memory.mppg", MEMORY)]);
    let line = "trap '' HUP; mpplift memory.mppg; exit";
    assert!(!crate::harness::hang_up(folder.path(), line, "Vertices").success());
}

#[test]
fn keys_work_with_the_game_piped_in() {
    let (_folder, mut terminal) = started("cat memory.mppg | mpplift -");
    assert!(terminal.press("s").shows("step 1 ").press("q").ends().success());
}

#[test]
fn without_a_terminal_it_names_what_works() {
    let folder = folder(&[("memory.mppg", MEMORY)]);
    let mut command = Command::new(PROGRAM);
    let output =
        command.arg("memory.mppg").current_dir(&folder).stdin(Stdio::null()).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2));
    assert!(message.contains("--batch") && message.contains("trace"), "{message}");
    assert!(output.stdout.is_empty());
}

#[test]
fn with_ascii_no_other_byte_is_written() {
    let (_folder, mut terminal) = started("mpplift debug memory.mppg --ascii");
    terminal
        .press("nlu")
        .shows("phi")
        .press("Dj")
        .hides("Ordered tree")
        .press("Psss?\t")
        .shows("progressive");
    terminal.press("\x03").ends();
    assert!(terminal.written.is_ascii());
}

#[test]
fn with_no_color_no_cell_has_a_colour() {
    let (_folder, mut terminal) = started("NO_COLOR=1 mpplift memory.mppg");
    let screen = terminal.press("n").shows("was here").screen();
    let cells = (0..24).flat_map(|y| (0..80).filter_map(move |x| screen.cell(y, x)));
    let mut colours = cells.flat_map(|cell| [cell.fgcolor(), cell.bgcolor()]);
    assert!(colours.all(|colour| colour == vt100::Color::Default));
}
