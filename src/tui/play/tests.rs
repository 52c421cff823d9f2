use crate::runtime::Random;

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

#[test]
fn with_a_credit_each_other_edge_says_what_energy_it_needs() {
    let mut screen = Screen::example("battery", 80, 24);
    screen.command("play site con hand").command("credit 5");
    screen.shows("needs energy 3").shows("no energy will do");
}

#[test]
fn the_first_move_of_someone_who_takes_a_side_is_for_that_side() {
    let mut screen = Screen::example("server", 80, 24);
    screen.press("Pi").shows("─ your move ─").press("j\n").shows("Move 7").shows("slow → done:5");
}

#[test]
fn a_verdict_is_cut_between_sentences_and_is_whole_in_focus() {
    let mut screen = Screen::example("battery", 80, 24);
    screen.press("PrG").shows("for more").hides("The cycle has");
    screen.click("Verdict").press("jjjjjj").shows("The cycle has");
}

#[test]
fn whatever_is_pressed_at_any_size_the_view_keeps_its_play() {
    const KEYS: &[u8] = b"ssSnNwWcgoiiudr$jjkhl\n\n\tz7";
    for (seed, name) in (0..).zip(["server", "battery", "deep-tree", "dis-chooses"]) {
        let (random, mut screen) = (&mut Random::new(seed), Screen::example(name, 80, 24));
        screen.press("P");
        for _ in 0..3 {
            screen.resize(60 + random.below(60) as u16, 16 + random.below(20) as u16);
            for _ in 0..25 {
                screen.press(&char::from(KEYS[random.below(KEYS.len())]).to_string());
                let play = screen.session().playback().play().unwrap();
                assert!(play.cursor() <= play.playout().moves().len(), "seed {seed}");
            }
        }
    }
}

#[test]
fn the_cursor_moves_among_the_edges_of_a_very_wide_choice() {
    let game = format!("hub dis 0 -> {}b:1, b:2\nb con 0 -> b:0\n", "hub:0, ".repeat(100_000));
    let mut screen = Screen::of(&game, 80, 24);
    screen.command("play hub dis hand").command("select b").press("k");
    let (game, edge) = (screen.session().game(), screen.session().selected_edge());
    assert_eq!(edge.map(|edge| game.cost(edge)), Some(1));
}

#[test]
fn under_a_threshold_the_chart_labels_its_bars_with_their_own_sum() {
    let mut screen = Screen::of("a con 1 -> a:3\nthreshold 7/2", 120, 40);
    screen.press("Psss").shows("sum of c−θ").shows(" −3/2 ").hides("sum is").shows("to  cost  why");
}

#[test]
fn by_the_measure_the_least_measurements_are_shown_with_what_the_last_move_did() {
    let mut screen = Screen::example("halving", 80, 24);
    screen.command("play hub dis measure").press("sss");
    screen.shows("The least measure").shows("it falls to an earlier node");
}
