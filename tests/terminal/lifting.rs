//! The main job, from the command line to the last step.

use crate::harness::{ENTER, ESC, MEMORY, Terminal, folder};

#[test]
fn the_papers_example_runs_through_all_three_views_and_ends_at_step_110() {
    let folder = folder(&[("memory.mppg", MEMORY)]);
    let mut terminal = Terminal::mpplift(folder.path(), &["memory.mppg"]);
    terminal.shows("step 0 ").press("ssss").shows("step 4 ");
    terminal.shows("middle went from").press("S").shows("step 3 ");
    terminal.press("D").hides("Ordered tree").shows("λ");
    terminal.press("P").shows("debt").press("sss");
    terminal.press("L").shows("Ordered tree").shows("step 3 ");
    terminal.press("c").shows("step 110 ").shows("Con wins");
    terminal.press("?").shows("Help").press(ESC).hides("Help");
    assert!(terminal.press("q").ends().success());
}

#[test]
fn the_picker_describes_the_examples_and_lists_the_games_of_the_folder() {
    let (mine, bad) = ("only con 1 -> only:-1\n", "a con 1 -> b\n");
    let folder = folder(&[("mine.mppg", mine), ("bad.mppg", bad), ("a.csv", ""), ("a.ehoa", "")]);
    let mut terminal = Terminal::mpplift(folder.path(), &[]);
    terminal.shows("The paper's example").press("Gk").shows("bad.mppg").press(ENTER).shows("error");
    terminal.shows("a.csv").shows("a.ehoa");
    terminal.press("j").press(ENTER).shows("step 0 ").shows("only");
    assert!(terminal.press("q").ends().success());
}

#[test]
fn commands_from_the_command_line_run_before_the_first_key() {
    let folder = folder(&[("memory.mppg", MEMORY)]);
    let arguments = ["debug", "memory.mppg", "-x", "break right top", "-x", "goto 20"];
    let mut terminal = Terminal::mpplift(folder.path(), &arguments);
    terminal.shows("step 20 ").press("c").shows("step 110 ");
}

#[test]
fn escape_interrupts_a_run_that_would_not_end_and_the_end_shows_at_once() {
    let game = "a con 1 -> b:1000000000000000\nb con 1 -> a:-1000000000000001\n";
    let folder = folder(&[("long.mppg", game)]);
    let mut terminal = Terminal::mpplift(folder.path(), &["long.mppg"]);
    terminal.shows("step 0 ").press("c").shows("Esc stop").press(ESC).hides("Esc stop");
    terminal.press("G").shows("still counting").shows("Con wins");
    assert!(terminal.press("q").ends().success());
}

#[test]
fn it_plays_by_itself() {
    let folder = folder(&[("memory.mppg", MEMORY)]);
    let mut terminal = Terminal::mpplift(folder.path(), &["memory.mppg"]);
    terminal.shows("step 0 ").press("p++++++").shows("step 110 ");
}

#[test]
fn a_bad_file_is_refused_before_the_screen_is_taken() {
    let folder = folder(&[("bad.mppg", "a con 1 -> b\n")]);
    let mut terminal = Terminal::mpplift(folder.path(), &["bad.mppg"]);
    assert_eq!(terminal.shows("bad.mppg:1:12").ends().exit_code(), 2);
    assert!(!String::from_utf8_lossy(&terminal.written).contains("\x1b[?1049h"));
}
