//! Playing by keyboard, and reopening what `simulate` found.

use std::path::Path;
use std::process::Command;

use crate::harness::{ENTER, MEMORY, PROGRAM, Terminal, folder};

/// Con wins whichever way Dis goes, but only by repaying after `left`.
const FORK: &str = "\
fork    dis 0 -> left:+2, right:-1
left    con 1 -> rest:0
rest    con 0 -> rest:-1, fork:0
right   con 1 -> fork:0
";

#[test]
fn the_user_plays_against_the_extracted_strategy_and_takes_a_move_back() {
    let folder = folder(&[("fork.mppg", FORK)]);
    let mut terminal = Terminal::mpplift(folder.path(), &["fork.mppg"]);
    terminal.shows("step 0").press("P").shows("Dis extracted").shows("Con wins");
    terminal.press("i").shows("Dis by hand").shows("Your move, for Dis at fork.");
    terminal.press(ENTER).shows("Move 6").shows("λ while repaying").shows("Going round");
    terminal.press("u").shows("Move 0").press("j").shows("▶ Dis right");
    terminal.press(ENTER).shows("Dis right −1 by hand").shows("mean −1/2");
    assert!(terminal.press("q").ends().success());
}

/// The command that `simulate` prints for a strategy of Con's that loses.
fn reopening(folder: &Path, arguments: &[&str]) -> String {
    let mut simulate = Command::new(PROGRAM);
    let output = simulate.current_dir(folder).arg("simulate").args(arguments).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    String::from_utf8(output.stdout).unwrap().lines().last().unwrap().trim().to_owned()
}

#[test]
fn the_command_that_simulate_prints_reopens_the_counterexample() {
    let folder = folder(&[("memory.mppg", MEMORY), ("mine.txt", "middle -> right\n")]);
    let arguments = ["memory.mppg", "--strategy", "mine.txt", "--from", "middle"];
    let mut terminal = Terminal::shell(folder.path(), &reopening(folder.path(), &arguments));
    terminal.shows("Con mine.txt").shows("Dis toughest").shows("rule on line 1");
    terminal.shows("Dis wins: the top priority 0 is even").shows("middle → right → middle");
    assert!(terminal.press("q").ends().success());
}

#[test]
fn that_command_keeps_the_threshold_and_survives_awkward_names() {
    let game = "\"it's $(a b)\" con 1 -> \"it's $(a b)\":1, con:0\ncon con 1 -> con:0\n";
    let strategy = "\"it's $(a b)\" -> \"it's $(a b)\"\n";
    let folder = folder(&[("my game.mppg", game), ("my \"moves\".txt", strategy)]);
    let arguments = ["my game.mppg", "--strategy", "my \"moves\".txt", "--threshold", "1/2"];
    let mut terminal = Terminal::shell(folder.path(), &reopening(folder.path(), &arguments));
    terminal.shows("Dis wins: the mean 1 is not below").shows("θ = 1/2");
    assert!(terminal.press("q").ends().success());
}

#[test]
fn a_losing_machine_is_edited_into_a_winning_one_while_the_view_is_open() {
    let losing = "player con\nstart middle as fresh\n\
                  fresh: middle -> right then paid\npaid: middle -> left then fresh\n";
    let folder = folder(&[("memory.mppg", MEMORY), ("mine.txt", losing)]);
    let file = folder.path().join("mine.txt");
    let mut terminal = Terminal::mpplift(folder.path(), &["memory.mppg"]);
    terminal.shows("step 0").command("side con file mine.txt").shows("no start at left");
    terminal.shows("Dis wins: the mean 0 is not below").shows("Con's memory is fresh");
    terminal.press("s").shows("Con's memory is paid").shows("line 3 fired: fresh: middle");

    let halfway = losing.replace("then paid", "then once");
    std::fs::write(&file, &halfway).unwrap();
    terminal.shows("mine.txt:3: the state `once` has no").shows("last good");

    std::fs::write(&file, halfway + "once: middle -> right then paid\n").unwrap();
    terminal.shows("Con wins").shows("Con's memory is once").hides("last good");
    assert!(terminal.press("q").ends().success());
}
