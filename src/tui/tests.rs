//! Keys go to the real application, and the screen is read back.

use crate::game::generate::{self, Ranges};
use crate::session::{EXAMPLES, Session};
use crossterm::event::{KeyCode, KeyEvent};
use insta::assert_snapshot;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ratatui::layout::Position;

use super::console::Input;
use super::testing::Screen;

fn memory() -> Screen {
    Screen::example("memory", 80, 24)
}

fn selected(screen: &Screen) -> String {
    screen.session().game().name(screen.session().selected()).to_string()
}

/// The names of the table's rows, from the top, in a zoomed table.
fn listed(screen: &Screen) -> Vec<String> {
    let text = screen.text();
    let rows = text.lines().skip(3).map(|row| row.chars().skip(3).collect::<String>());
    let names = rows.map_while(|row| Some(row.split_whitespace().next()?.to_owned()));
    names.take_while(|name| name != "┃").collect()
}

#[test]
fn the_first_screen_says_what_to_press() {
    assert_snapshot!("start", memory().text());
}

#[test]
fn a_lift_is_explained_edge_by_edge() {
    assert_snapshot!("step", memory().press("4s").text());
}

#[test]
fn the_end_says_who_wins_where() {
    assert_snapshot!("end", Screen::example("layers", 120, 36).press("c").text());
}

#[test]
fn a_large_window_shows_every_pane() {
    assert_snapshot!("large", Screen::example("server", 160, 48).press("b3nma20s").text());
}

#[test]
fn the_help_lists_the_keys_and_explains_the_notation() {
    let mut screen = memory();
    assert_snapshot!("keys", screen.press("?").text());
    assert_snapshot!("notation", screen.press("\t").text());
    screen.press("\x1b").shows("Vertices");
}

#[test]
fn the_tree_shows_the_unused_nodes_and_their_bits() {
    assert_snapshot!("unused", Screen::example("deep-tree", 80, 24).press("9nuz").text());
}

#[test]
fn the_tree_shows_where_a_vertex_came_from() {
    memory().press("n").shows("was here");
}

#[test]
fn under_a_threshold_a_cost_is_shown_as_written_and_as_counted() {
    let mut screen = Screen::example("server", 80, 24);
    screen.press("nn").shows("→ idle 0 (−2)").shows("counted as c − 2");
}

#[test]
fn a_move_in_the_tree_has_its_reasons_in_words() {
    Screen::example("server", 80, 24).press("nn").shows("No finite φ can match φ(idle) = ∞, so");
    Screen::example("layers", 80, 24).press("nn").shows("negative loop");
}

#[test]
fn the_tree_hides_no_vertex_while_it_has_a_free_row() {
    Screen::example("server", 80, 24).press("nn").shows("φ=∞: crash").hides(" more");
}

#[test]
fn a_selected_edge_is_judged_by_each_condition() {
    let mut screen = memory();
    screen.press("3s").command("select middle").press("ll");
    screen
        .shows("✗ paid (cond. 3): 1 − 1 < φ(right) = 1")
        .shows("✗ not progressive")
        .shows("◀ v, u, u|0");
    screen.press("s").shows("✓ paid (cond. 3): 2 − 1 ≥ φ(right) = 1");
    screen.press("\x1b").hides("◀ v");
}

#[test]
fn the_three_objectives_stand_side_by_side() {
    assert_snapshot!("objectives", Screen::example("break-even", 80, 24).press("O").text());
}

#[test]
fn the_table_sorts_and_filters() {
    let mut screen = Screen::of("v10 con 2 -> v2:1\nv2 dis 1 -> a:-3\na con 3 -> v10, a:1", 80, 24);
    assert_eq!(listed(screen.press("z")), ["v10", "v2", "a"]);
    assert_eq!(listed(screen.command("sort name")), ["a", "v2", "v10"]);
    assert_eq!(listed(screen.command("sort name")), ["v10", "v2", "a"]);
    assert_eq!(listed(screen.command("sort priority")), ["v2", "v10", "a"]);
    assert_eq!(listed(screen.command("filter con")), ["v10", "a"]);
    assert_eq!(listed(screen.command("filter V")), ["v2", "v10"]);
    assert_eq!(listed(screen.command("filter liftable")), ["v2"]);
    assert_eq!(listed(screen.press("s")), ["v10"]);
    assert_eq!(listed(screen.press("f\n")), ["v2", "v10", "a"]);
}

#[test]
fn find_selects_while_typing_and_escape_goes_back() {
    let mut screen = memory();
    assert_eq!(selected(screen.press("/IG")), "right");
    assert_eq!(selected(screen.press("x").shows("no name or label")), "left");
    assert_eq!(selected(screen.press("\x1b/mi\n")), "middle");
    assert_eq!(selected(screen.press("/r\x1b")), "middle");
}

#[test]
fn the_prompt_completes_and_remembers() {
    let mut screen = memory();
    screen.press(":got\t7\n").shows("step 7 ");
    assert_eq!(selected(screen.press(":sele\tri\t\n")), "right");
    screen.press("g:").key(KeyCode::Up).key(KeyCode::Up).press("\n").shows("step 7 ");
}

#[test]
fn a_cause_can_be_jumped_to() {
    let mut screen = memory();
    screen.command("goto 12").press("y").shows("go to that step").press("j\n");
    assert!(screen.session().run().step() < 12);
    assert_eq!(
        screen.session().run().last().map(|last| last.vertex),
        Some(screen.session().selected())
    );
}

#[test]
fn the_history_leads_to_the_moves_of_a_vertex() {
    let mut screen = memory();
    screen.command("select right").click("History").press("jj\n");
    let last = screen.session().run().last().cloned().expect("it is past step 0");
    assert_eq!(selected(&screen), "right");
    assert!(last.vertex == screen.session().selected() && last.before.mu() != last.after.mu());
}

#[test]
fn the_mouse_selects_a_vertex_and_a_step() {
    let mut screen = memory();
    assert_eq!(selected(screen.click("right")), "right");
    screen.input(&Input::Click(Position::new(78, 22))).settle().shows("step 110 ");
    screen.input(&Input::Drag(Position::new(0, 5))).settle().shows("step 0 ");
}

#[test]
fn a_failing_expect_line_is_pointed_out() {
    let game = "a con 1 -> a:-1\nb dis 2 -> b:0\nexpect con a\nexpect con b\n";
    let mut screen = Screen::of(game, 200, 48);
    screen.shows("✗ expect fails").shows("line 4 fails at b").shows("line 3 holds");
}

#[test]
fn a_very_long_comment_is_cut_so_that_no_frame_has_to_wrap_it() {
    let game = format!("{}# The end\na con 1 -> a:-1\n", "# Put aside\n".repeat(50_000));
    let mut screen = Screen::of(&game, 80, 24);
    screen.key(KeyCode::BackTab).shows("Put aside").press("999999j").shows("…").hides("The end");
}

#[test]
fn a_file_with_another_objective_is_not_told_the_wrong_winner_in_silence() {
    Screen::example("battery", 120, 36).press("G").shows("Lifting is for the mean");
}

#[test]
fn the_first_screen_says_how_the_file_was_read() {
    Screen::of("0 2 0 0;", 80, 24).shows("plain parity game");
}

#[test]
fn a_small_window_says_what_it_needs() {
    memory().resize(40, 10).shows("60x16").resize(60, 16).shows("step 0");
}

#[test]
fn strange_names_neither_move_a_border_nor_reach_the_terminal() {
    let game =
        "状態機械 con 1 -> \"e\u{301}\u{1b}[31m\":-1\n\"e\u{301}\u{1b}[31m\" dis 0 -> 状態機械:0\n";
    let mut screen = Screen::of(game, 80, 24);
    screen.press("sl").shows("状態機械").hides("\u{1b}");
    for y in 1..22 {
        assert!("│┃╮╯┓┛█".contains(screen.buffer()[(79, y)].symbol()), "{}", screen.text());
    }
}

#[test]
fn ascii_leaves_no_other_byte_in_any_view_of_any_example() {
    for example in EXAMPLES {
        let mut screen = Screen::example(example.name, 100, 31);
        for keys in ["5nlu", "y", "\x1bOc", "D", "P9s", "Rg3n", "\t\t", "F", "ss", "ns", "ns", "ns"]
        {
            let text = screen.ascii().press(keys).text();
            assert!(text.is_ascii(), "{}, after {keys:?}:\n{text}", example.name);
        }
    }
}

#[test]
fn a_large_game_shows_the_part_around_the_selection() {
    let game = generate::random(3000, 3, Ranges { priorities: 6, max_cost: 0 }, 1)
        .expect("it is within the limits");
    let mut session = Session::of_game(game);
    session.enter("bits 2");
    session.enter("cap 0");
    let mut screen = Screen::new(session, 120, 36);
    screen.press("5000s/2999\n").shows("History of 2999").shows(" 2998 ").hides(" 1500 ");
}

#[derive(Clone, Debug)]
enum Act {
    Input(Input),
    Resize(u16, u16),
    Settle,
}

fn act() -> impl Strategy<Value = Act> {
    use KeyCode::{
        BackTab, Backspace, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
    };
    let named =
        [BackTab, Backspace, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up];
    let key = |code| Act::Input(Input::Key(KeyEvent::from(code)));
    let position = || (0..130_u16, 0..50_u16).prop_map(Position::from);
    prop_oneof![
        8 => proptest::char::range(' ', '~').prop_map(KeyCode::Char).prop_map(key),
        6 => proptest::sample::select(b"snNcgzuljLDPRFyav=K][\t".to_vec()).prop_map(move |c| key(if c == b'\t' { Tab } else { KeyCode::Char(c.into()) })),
        6 => proptest::sample::select(named.to_vec()).prop_map(key),
        2 => position().prop_map(Input::Click).prop_map(Act::Input),
        1 => position().prop_map(Input::Drag).prop_map(Act::Input),
        1 => (position(), -1..2_isize).prop_map(|(at, by)| Act::Input(Input::Wheel(at, by))),
        1 => "\\PC{0,9}".prop_map(Input::Paste).prop_map(Act::Input),
        1 => prop_oneof![(0..70_u16, 0..20_u16), (60..90_u16, 16..30_u16), (60..220_u16, 16..70_u16)].prop_map(|(width, height)| Act::Resize(width, height)),
        2 => Just(Act::Settle),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 200, ..ProptestConfig::default() })]

    #[test]
    fn random_keys_at_random_sizes_never_panic(
        game in 0..2 * EXAMPLES.len(),
        acts in proptest::collection::vec(act(), 0..120),
    ) {
        let ranges = Ranges { priorities: game as u32 % 7, max_cost: game as i64 % 3 };
        let random = || generate::random(game - EXAMPLES.len() + 1, 3, ranges, game as u64).expect("it is small");
        let session = EXAMPLES.get(game).map_or_else(|| Session::of_game(random()), |example| Session::of_example(example.name));
        let mut screen = Screen::new(session, 80, 24);
        for act in acts {
            // No file may be written, and a line that is being typed is out of sight in a small window.
            let may_save = |text: String| text.to_lowercase().contains("save") || !text.contains("step ");
            match act {
                Act::Input(Input::Key(key)) if key.code == KeyCode::Enter && may_save(screen.text()) => screen.press("\x1b"),
                Act::Input(Input::Key(KeyEvent { code: KeyCode::Char(key), .. })) => screen.strike(key),
                Act::Input(input) => screen.input(&input),
                Act::Resize(width, height) => screen.resize(width, height),
                Act::Settle => screen.settle(),
            };
            prop_assert!(!screen.text().contains("internal error"), "{}", screen.text());
            let area = screen.buffer().area;
            if area.width >= 60 && area.height >= 16 {
                let header: String = (0..area.width).map(|x| screen.buffer()[(x, 0)].symbol()).collect();
                prop_assert!(header.contains("step "), "{}", header);
            }
        }
    }
}
