//! The Proof view, read back from the screen.

use insta::assert_snapshot;

use crate::diagnose::testing::varied;
use crate::session::{EXAMPLES, Session};
use crate::tui::testing::Screen;

fn at(screen: &Screen) -> usize {
    screen.session().run().proof().now().unwrap().1
}

#[test]
fn each_construction_shows_its_sets_and_says_why_a_step_is_allowed() {
    let mut screen = Screen::example("halving", 80, 24);
    assert_snapshot!("dis", screen.press("F4s").text());
    assert_snapshot!("measure", screen.press("n4s").text());
    assert_snapshot!("coding", screen.press("n2s").text());
    assert_snapshot!("ceiling", screen.press("nS").text());
    assert_snapshot!("con", Screen::example("server", 80, 24).press("F3n2s").text());
}

#[test]
fn a_large_window_shows_every_pane() {
    assert_snapshot!("large", Screen::example("halving", 160, 48).press("F2n2s").text());
}

#[test]
fn the_usual_keys_move_through_the_proof_and_leave_the_run_where_it_is() {
    let mut screen = Screen::example("halving", 80, 24);
    screen.press("7sF");
    let places = ["3s", "S", "n", "2n", "N", "5G", "G", "g"].map(|keys| at(screen.press(keys)));
    assert_eq!(places, [3, 2, 9, 24, 18, 5, 24, 0]);
    screen.press("S").shows("start of the proof").command("select ring").press("w");
    assert_eq!(at(&screen), 3);
    assert_eq!(screen.session().run().step(), 7);
}

#[test]
fn a_step_can_be_picked_from_the_list() {
    let mut screen = Screen::example("halving", 160, 48);
    assert_eq!(at(screen.press("F").click("So Dis wins")), 8);
    assert_eq!(at(screen.press("jj")), 10);
}

#[test]
fn another_budget_gives_another_proof_at_the_same_lemma() {
    let mut screen = Screen::example("mean-payoff", 80, 24);
    screen.command("proof con").shows("Dis cannot win").hides("lifting leaves");
    screen.command("cap 1").shows("Lemma 8").shows("leaves fork, dip, rise below ⊤");
    screen.press("S").hides("So ⊤ shows");
}

#[test]
fn on_the_built_in_games_every_sentence_is_whole_in_a_small_window() {
    for example in EXAMPLES {
        let mut screen = Screen::example(example.name, 80, 24);
        let steps = screen.press("F").session().run().proof().now().unwrap().0.steps.len();
        for _ in 0..steps {
            let text = screen.text();
            assert!(text.lines().skip(15).take(7).all(|row| !row.ends_with('█')), "{text}");
            screen.strike('s');
        }
    }
}

#[test]
fn every_step_of_any_game_is_drawn_at_any_size_and_in_ascii() {
    for seed in 0..16 {
        let (game, budget) = varied(seed, 60);
        let (width, height) = [(60, 16), (80, 24), (120, 41)][seed as usize % 3];
        let mut screen = Screen::new(Session::of_game(game), width, height);
        screen
            .command(&format!("bits {}", budget.bits()))
            .command(&format!("cap {}", budget.cap()));
        let steps = screen.ascii().press("F").session().run().proof().now().unwrap().0.steps.len();
        for step in 0..steps {
            let text = screen.text();
            assert!(text.is_ascii() && text.contains(&format!("step {step} /")), "{text}");
            screen.strike('s');
        }
    }
}
