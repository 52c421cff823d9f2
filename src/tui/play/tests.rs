use crate::tui::testing::Screen;

#[test]
fn the_papers_example_shows_its_token_debt_chart_and_lasso() {
    insta::assert_snapshot!(Screen::example("memory", 80, 24).press("Psss").text());
}

#[test]
fn a_large_screen_has_the_measurements_beside_the_moves_and_the_energy_in_the_chart() {
    let mut screen = Screen::example("dis-chooses", 140, 36);
    insta::assert_snapshot!(screen.command("play middle").command("credit 2").press("9s").text());
}

#[test]
fn a_click_on_a_move_goes_back_to_it() {
    let mut screen = Screen::example("memory", 80, 24);
    assert!(!screen.press("Pss").click("the start").text().contains("1 Con"));
}
