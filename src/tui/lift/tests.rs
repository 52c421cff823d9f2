//! What the Lift view shows a newcomer, and what it keeps back.

use insta::assert_snapshot;

use crate::tui::testing::Screen;

const SIZES: [(u16, u16); 2] = [(80, 24), (160, 48)];

fn memory() -> Screen {
    Screen::example("memory", 80, 24)
}

#[test]
fn the_first_screen_keeps_the_end_back_until_it_is_asked_for() {
    let mut screen = Screen::example("server", 160, 48);
    screen.press("5s").hides("ends at").hides("value").hides("weights").hides("░");
    screen.press("a").shows("ends at").shows("value").shows("weights").shows("░");
    screen.press("a").hides("ends at").command("sort value").shows("ends at");
}

#[test]
fn an_energy_past_the_cap_shows_its_cycle_and_what_a_path_could_need() {
    for (width, height) in SIZES {
        let text = Screen::example("memory", width, height).press("10s").text();
        assert_snapshot!(format!("past_the_cap_{width}"), text);
    }
    let mut screen = Screen::of("a con 1 -> b:-2\nb con 1 -> c:-2\nc con 1 -> c:0", 120, 36);
    screen.command("cap 3").press("n").shows("No cycle drove it");
}

#[test]
fn the_end_of_a_run_with_a_small_budget_says_who_ran_out_of_what() {
    let mut screen = Screen::example("mean-payoff", 160, 48);
    screen.command("cap 1").press("G").shows("fork, dip, rise ran out of energy");
    Screen::example("deep-tree", 160, 48).command("bits 0").press("G").shows("one ran out of");
}

#[test]
fn a_self_loop_says_why_it_jumps() {
    let lifted = |game| Screen::of(game, 80, 24).press("s").text();
    let (odd, even) = (lifted("a con 1 -> a:-3"), lifted("a con 2 -> a:-3"));
    assert!(odd.contains("φ − 3 ≥ φ") && odd.contains("to ⊤."), "{odd}");
    assert!(even.contains("φ − 3 ≥ φ") && even.contains("∞."), "{even}");
}

#[test]
fn under_a_threshold_the_picture_has_the_costs_that_its_view_computes_with() {
    let mut screen = Screen::example("threshold", 80, 24);
    screen.shows("each cost c as 4c − 3").shows(" −7 ").press("P").hides(" −7 ").shows(" −1 ");
}

#[test]
fn the_plot_says_what_its_bars_are() {
    memory().press("30s").shows("bars: φ");
    let mut screen = Screen::example("mean-payoff", 80, 24);
    screen.command("select leak").press("G").shows("bars: nodes passed, not φ");
}

#[test]
fn practice_marks_the_next_vertex_and_hides_all_that_gives_its_result_away() {
    for (width, height) in SIZES {
        let mut screen = Screen::example("memory", width, height);
        screen.press("a3sv").hides("(⟨⟩, 2)").hides("ends").hides("░");
        assert_snapshot!(format!("practice_{width}"), screen.text());
        screen.press("ll").hides("(⟨⟩, 2)").hides("would take");
    }
}

#[test]
fn a_guess_is_followed_by_the_reason_and_then_by_the_next_question() {
    let mut screen = memory();
    screen.press("3sv=2\n").shows("✓ Right").shows("middle went from").shows("1 of 1 right");
    screen
        .press("=")
        .shows("Lift takes right")
        .press("3\n")
        .shows("too high")
        .shows("1 of 2 right");
    screen
        .press("s")
        .shows("Lift takes middle")
        .press("G")
        .shows("Con wins")
        .press("v")
        .hides("v stop");
}

#[test]
fn the_orders_stand_side_by_side() {
    for (width, height) in SIZES {
        let text = Screen::example("layers", width, height).press("K").text();
        assert_snapshot!(format!("orders_{width}"), text);
    }
}

#[test]
fn an_automaton_opens_at_its_start_and_its_edges_show_their_conditions() {
    let text = include_str!("../../../docs/examples/request.ehoa").replace("Start: 0", "Start: 1");
    let mut screen = Screen::of(&text, 160, 48);
    assert_eq!(screen.session().selected().index(), 1);
    screen.command("select 0[ask]").shows("Edges").shows("✗ [give]").shows("✗ [!give]");
}
