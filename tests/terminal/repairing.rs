//! From a failing `expect` line to an applied repair, and back.

use std::fs;

use crate::harness::{ENTER, Terminal, folder};

const RIGHT: &str = include_str!("../../games/greenhouse.mppg");

#[test]
fn a_slip_is_found_mended_in_the_file_and_put_back() {
    let right = RIGHT.replace('\n', "\r\n");
    let slipped = right.replace("morning4:0, morning3:0", "morning4:0, morning2:0");
    assert_ne!(slipped, right);
    let folder = folder(&[("game.mppg", &slipped)]);
    let read = || fs::read_to_string(folder.path().join("game.mppg")).unwrap();
    let mut terminal = Terminal::mpplift(folder.path(), &["game.mppg"]);
    terminal.shows("✗ expect fails").press("!").shows("Repair 1 of").shows("night4 -> morning2");
    terminal
        .shows("after edit 1")
        .press("j")
        .shows("after edit 2")
        .press("k")
        .shows("after edit 1");
    assert_eq!(read(), slipped);

    terminal.press(ENTER).shows("every expect line holds now").hides("Repair 1 of");
    assert_eq!(read(), right);
    terminal.press("u").shows("fail");
    assert_eq!(read(), slipped);
    assert!(terminal.press("q").ends().success());
}
