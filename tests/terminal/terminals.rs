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

/// Sends a signal to the process whose number is in the folder's file `pid`.
fn send(folder: &tempfile::TempDir, signal: &str) {
    let kill = format!("kill -{signal} $(cat pid)");
    assert!(Command::new("sh").args(["-c", &kill]).current_dir(folder).status().unwrap().success());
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
fn a_stop_from_outside_gives_the_terminal_back_too() {
    let line = "set -m; sh -c 'echo $$ > pid; exec mpplift memory.mppg'; echo asleep; read it; fg";
    let (folder, mut terminal) = started(line);
    send(&folder, "TSTP");
    terminal.shows("asleep").assert_sane();
    assert!(
        terminal
            .press(ENTER)
            .shows("step 0 ")
            .press("s")
            .shows("step 1 ")
            .press("q")
            .ends()
            .success()
    );
}

#[test]
fn ctrl_z_does_nothing_where_no_shell_could_continue_the_program() {
    let (_folder, mut terminal) = started("exec mpplift memory.mppg");
    assert!(terminal.press("\x1as").shows("step 1 ").press("q").ends().success());
}

#[test]
fn keys_that_come_after_a_long_paste_or_many_events_do_not_wait_for_another() {
    let (_folder, mut terminal) = started("mpplift memory.mppg");
    let paste = format!(":\x1b[200~goto{}7\x1b[201~{ENTER}", " ".repeat(5000));
    terminal.press(&paste).shows("step 7 ");
    terminal.press(&format!("{}s", "\x1b[<35;9;9M".repeat(300))).shows("step 8 ");
}

#[test]
fn escape_and_the_next_key_both_count_when_they_come_together() {
    let (_folder, mut terminal) = started("mpplift memory.mppg");
    terminal.press(":go").shows(":go").press("\x1bs").shows("step 1 ");
    terminal.press(":go").shows(":go").press("\x1b\x1b[B").shows("History of middle");
    terminal.press(":go").shows(":go").press("\x1b").hides(":go");
    assert!(terminal.press("\x1b\x03").ends().success());
}

#[test]
fn a_plain_locale_or_an_old_terminal_gets_only_what_it_can_show() {
    let folder = folder(&[("game.mppg", "\"café\" con 1 -> \"café\":-1\n")]);
    for (setting, has_colour) in [("LC_ALL=C", true), ("TERM=vt100", false)] {
        let mut terminal = Terminal::shell(folder.path(), &format!("{setting} mpplift game.mppg"));
        terminal.shows("caf?").shows("phi").press("q").ends();
        assert!(terminal.written.is_ascii());
        assert_eq!(String::from_utf8_lossy(&terminal.written).contains("38;5;"), has_colour);
    }
}

#[test]
fn a_signal_leaves_the_terminal_sane() {
    for signal in ["TERM", "HUP", "INT"] {
        let (folder, mut terminal) = started("echo $$ > pid; exec mpplift memory.mppg");
        send(&folder, signal);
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

#[test]
fn a_long_solve_shows_the_vertices_decided_and_the_time_and_ctrl_c_ends_it() {
    let line = "mpplift generate two-counters -n 5000 -o hard.mppg; mpplift solve hard.mppg --solver recursive";
    let folder = folder(&[]);
    let mut terminal = Terminal::shell(folder.path(), line);
    terminal.shows("solving").shows("0 of 5,000 vertices decided, 1s");
    assert!(!terminal.press("\x03").ends().success());
}
