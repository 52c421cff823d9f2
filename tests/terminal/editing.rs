//! Changing a game under the running debugger.

use std::fs;
use std::os::unix::fs::symlink;

use crate::harness::{ENTER, ESC, MEMORY, Terminal, folder};

#[test]
fn a_game_is_edited_broken_and_mended_without_a_key() {
    let folder = folder(&[("game.mppg", MEMORY)]);
    let (file, draft) = (folder.path().join("game.mppg"), folder.path().join("draft"));
    let mut terminal = Terminal::mpplift(folder.path(), &["game.mppg"]);
    terminal.shows("step 0 / 110").command("select right").press("b").shows("Breakpoint 1");

    fs::write(&file, MEMORY.replace("right:-1", "right:0")).unwrap();
    terminal.shows("Dis now wins");

    fs::write(&file, MEMORY.replace("right:-1", "rihgt:-1")).unwrap();
    terminal.shows("last good game").shows("game.mppg:2:").shows("rihgt").shows("n=3");
    terminal.hides("Dis now wins");

    // Many editors save by renaming.
    fs::write(&draft, MEMORY).unwrap();
    fs::rename(&draft, &file).unwrap();
    terminal.hides("last good game").shows("Con now wins").shows("History of right");
    terminal.command("breakpoints").shows("right changes").press(ESC);
    assert!(terminal.press("q").ends().success());
}

#[test]
fn the_game_is_followed_when_its_folder_is_removed_and_made_again() {
    for line in ["mpplift games/game.mppg", "cd games; mpplift game.mppg"] {
        let folder = folder(&[]);
        let games = folder.path().join("games");
        let save = |text: &str| {
            fs::create_dir_all(&games).unwrap();
            fs::write(games.join("game.mppg"), text).unwrap();
        };
        save(MEMORY);
        let mut terminal = Terminal::shell(folder.path(), line);
        terminal.shows("step 0 / 110");
        fs::remove_dir_all(&games).unwrap();
        terminal.shows("last good game");
        save(&MEMORY.replace("right:-1", "right:0"));
        terminal.shows("Dis now wins");
        save(MEMORY);
        terminal.shows("Con now wins");
    }
}

#[test]
fn the_game_is_followed_when_a_link_on_its_path_is_pointed_elsewhere() {
    let folder = folder(&[]);
    let path = |name| folder.path().join(name);
    for (name, text) in [("old", MEMORY), ("new", "a con 1 -> a:-1\n")] {
        fs::create_dir(path(name)).unwrap();
        fs::write(path(name).join("game.mppg"), text).unwrap();
        symlink(name, folder.path().join(format!("to-{name}"))).unwrap();
    }
    let mut terminal = Terminal::mpplift(folder.path(), &["to-old/game.mppg"]);
    terminal.shows("n=3");
    fs::rename(path("to-new"), path("to-old")).unwrap();
    terminal.shows("n=1");
    fs::write(path("new/game.mppg"), "a con 1 -> b:-1\nb con 0 -> a:0\n").unwrap();
    terminal.shows("n=2");
}

#[test]
fn the_editors_name_is_shell_text_and_the_files_name_is_not() {
    let name = "it's $(touch run) a;b.mppg";
    for setting in ["~/edit", "$HOME/edit"] {
        let editor = "#!/bin/sh\necho 'fourth dis 0 -> fourth:0' >> \"$2\"\n";
        let folder = folder(&[(name, MEMORY), ("edit", editor)]);
        let line = format!("chmod +x edit; HOME=$PWD EDITOR='{setting}' mpplift *.mppg");
        Terminal::shell(folder.path(), &line).shows("step 0 ").press("e").shows("n=4");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }
}

#[test]
fn export_at_the_prompt_draws_the_view_that_is_shown() {
    let folder = folder(&[("game.mppg", MEMORY)]);
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    let mut terminal = Terminal::mpplift(folder.path(), &["game.mppg"]);
    terminal.shows("step 0 ").press("ss").command("export game lift.svg").shows("Wrote lift.svg.");
    terminal.press("D").command("export game sets.svg").shows("Wrote sets.svg.");
    terminal.press("P").command("export game play.svg").shows("Wrote play.svg.");
    terminal.command("export game - svg").shows("name a file");
    assert!(read("lift.svg").contains("Step 2.") && read("sets.svg").contains("Con wins"));
    assert!(read("play.svg").contains("(start)"));
}

#[test]
fn the_editor_gets_its_arguments_the_line_and_the_keyboard() {
    let editor = "echo \"editing $1 $2\"; read line; echo \"$line\" >> \"$3\"";
    let folder = folder(&[("game.mppg", MEMORY), ("editor", editor)]);
    let mut terminal =
        Terminal::shell(folder.path(), "EDITOR='sh editor --wait' mpplift game.mppg");
    terminal.shows("step 0 ").command("select right").press("e").shows("editing --wait +3");
    terminal.assert_sane();
    terminal.press("fourth dis 0 -> fourth:0").press(ENTER).shows("n=4");
    assert!(terminal.press("s").hides("step 0 ").press("q").ends().success());
}

#[test]
fn an_example_is_copied_before_it_is_edited_and_nothing_is_overwritten() {
    let folder = folder(&[("memory.mppg", MEMORY)]);
    let mut terminal = Terminal::shell(folder.path(), "VISUAL=true mpplift");
    terminal.shows("The paper's example").press(ENTER).shows("step 0 ");
    terminal.press("e").shows("Save a copy as memory-2.mppg");
    terminal.press("\x15memory.mppg").press(ENTER).shows("exists");
    terminal.press("\x15copy.mppg").press(ENTER).shows("copy.mppg   Lift");
    assert!(terminal.press("q").ends().success());
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(read("memory.mppg"), MEMORY);
    assert_eq!(read("copy.mppg"), include_str!("../../games/memory.mppg"));
}

#[test]
fn an_editor_that_is_missing_is_named_and_the_debugger_goes_on() {
    let folder = folder(&[("game.mppg", MEMORY)]);
    let mut terminal = Terminal::shell(folder.path(), "EDITOR=no-such-editor mpplift game.mppg");
    terminal.shows("step 0 ").press("e").shows("cannot run no-such-editor");
    terminal.press("s").shows("step 1 ");
}

#[test]
fn a_mended_expect_line_is_no_longer_said_to_fail() {
    let game = |winner| format!("a con 1 -> a:-1\nexpect {winner} a\n");
    let folder = folder(&[("game.mppg", &game("dis"))]);
    let mut terminal = Terminal::mpplift(folder.path(), &["game.mppg"]);
    terminal.shows("✗ expect fails");
    fs::write(folder.path().join("game.mppg"), game("con")).unwrap();
    terminal.shows("✓ expect").hides("expect fails");
}

#[test]
fn a_copy_named_by_a_dash_is_a_file_and_not_the_keyboard() {
    let folder = folder(&[]);
    let mut terminal = Terminal::shell(folder.path(), "VISUAL=true mpplift debug memory");
    terminal.shows("step 0 ").press("e").shows("Save a copy as");
    terminal.press("\x15-").press(ENTER).shows("-   Lift");
    assert!(terminal.press("q").ends().success());
    assert!(folder.path().join("-").is_file());
}
