//! Asking why, and taking the tour.

use crate::harness::{ENTER, Terminal, folder};

#[test]
fn a_loss_on_energy_is_explained_under_a_new_threshold() {
    let folder = folder(&[]);
    let mut terminal = Terminal::mpplift(folder.path(), &["battery"]);
    terminal.shows("step 0 ").command("threshold 1").shows("The threshold is 1.");
    terminal.command("explain out").shows("wins from out").hides("internal error");
    assert!(terminal.press("qq").ends().success());
}

#[test]
fn the_picker_offers_the_tour() {
    let folder = folder(&[]);
    let mut terminal = Terminal::mpplift(folder.path(), &[]);
    terminal
        .shows("Guided tour")
        .press("k")
        .press(ENTER)
        .shows("Tour 1/")
        .press("]]")
        .shows("Guess first");
    terminal.shows("Lift takes middle").press("=").shows(":guess").press("2").press(ENTER);
    terminal.shows("1 of 1 right").command("tour off").shows("The tour is over");
    assert!(terminal.press("q").ends().success());
}
