use ratatui::crossterm::event::KeyCode;

use crate::tui::testing::Screen;

const SLIPPED: &str = include_str!("../../../docs/examples/greenhouse.mppg");

fn marks(screen: &Screen) -> usize {
    let text = screen.text();
    let rows = text.lines().skip(2).take_while(|row| !row.contains("won by"));
    rows.map(|row| row.matches(['●', '○']).count()).sum()
}

#[test]
fn the_overview_has_a_mark_for_every_vertex_and_can_be_magnified_and_panned() {
    let mut screen = Screen::example("greenhouse", 160, 48);
    screen.press("E").settle();
    assert_eq!(marks(&screen), 25);
    screen.command("select frost").press("++++").settle().shows("○(frost)");
    assert!((1..25).contains(&marks(&screen)));
    let before = screen.text();
    screen.press("llllkk").settle();
    assert!(screen.text() != before);
    screen.command("magnify off").settle();
    assert_eq!(marks(&screen), 25);
    screen.click("[sun4]").settle();
    assert_eq!(screen.session().game().name(screen.session().selected()).raw(), "sun4");
}

#[test]
fn moving_through_the_repairs_previews_each() {
    let mut screen = Screen::of(SLIPPED, 80, 24);
    screen
        .press("!")
        .settle()
        .shows("Repair 1 of")
        .shows("Dis → Con")
        .shows("→ 4/3")
        .shows("!(night4)");
    screen.press("j").settle().shows("Repair 2 of").shows("after edit 2");
    screen.key(KeyCode::Enter).settle().shows("no file to change");
    screen.key(KeyCode::Esc).settle().hides("Repair 2 of").hides("Dis → Con");
}

#[test]
fn no_size_of_screen_or_game_draws_outside_a_pane() {
    for game in [
        "a con 1 -> a:1\nexpect con a",
        include_str!("../../../docs/examples/printer.mppg"),
        SLIPPED,
    ] {
        let mut screen = Screen::of(game, 80, 24);
        screen.press("!").settle();
        for (width, height) in [(60, 16), (80, 24), (121, 41), (250, 70)] {
            screen.resize(width, height).press("j+").settle().press("-").settle();
        }
        screen.shows("Overview");
    }
}
