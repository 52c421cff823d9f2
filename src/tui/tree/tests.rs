//! The Tree view, read back from the screen.

use insta::assert_snapshot;

use crate::diagnose::testing::varied;
use crate::diagnose::tree::UniversalTree;
use crate::session::Session;
use crate::tui::testing::Screen;

fn selected(screen: &Screen) -> String {
    screen.session().game().name(screen.session().selected()).to_string()
}

#[test]
fn a_small_tree_is_drawn_whole_with_the_move_that_was_made() {
    assert_snapshot!("whole", Screen::example("memory", 80, 24).press("R4n").text());
}

#[test]
fn a_larger_tree_has_its_empty_parts_folded() {
    assert_snapshot!("folded", Screen::example("deep-tree", 80, 24).press("R8n").text());
}

#[test]
fn a_large_window_has_the_picture_and_the_sizes_too() {
    assert_snapshot!("large", Screen::example("deep-tree", 160, 48).press("R8n").text());
}

#[test]
fn the_end_says_what_the_tree_shows_and_no_more_than_the_budget_allows() {
    let mut screen = Screen::example("layers", 160, 48);
    screen.press("RG").shows("Dis wins from every vertex").shows("Con wins from every vertex at ⊤");
    screen.command("cap 1").shows("⊤ proves no win for Con").hides("Con wins from");
}

#[test]
fn the_arrows_and_the_mouse_go_from_vertex_to_vertex() {
    let mut screen = Screen::example("halving", 80, 24);
    screen.press("RG").command("select hub");
    assert_eq!(selected(screen.press("l")), "gate");
    assert_eq!(selected(screen.press("j")), "road");
    assert_eq!(selected(screen.press("l")), "one");
    assert_eq!(selected(screen.press("hh")), "hub");
    assert_eq!(selected(screen.click("two")), "two");
}

#[test]
fn a_tree_too_deep_for_the_window_shows_the_levels_in_use() {
    let game = "top dis 2000000000 -> mid:-1\nmid dis 1000 -> low:-1\nlow dis 4 -> low:-1\n";
    let mut screen = Screen::of(game, 100, 30);
    screen.press("RG").shows("π=1001").shows("π=5").shows("⋮").shows("low");
}

/// The nodes that the pane shows: one for each glyph with its bits, and the size under each fold.
fn nodes_drawn(screen: &Screen) -> u64 {
    let text = screen.text();
    let rows: Vec<Vec<char>> = text.lines().map(|row| row.chars().collect()).collect();
    let rows = &rows[2..rows.len() - 3];
    let places = (0..rows.len()).flat_map(|y| (0..rows[y].len()).map(move |x| (x, y)));
    let count = |(x, y): (usize, usize)| match rows[y][x] {
        '○' | '●' | '✗' => u64::from(rows[y][x + 1].is_ascii_digit()),
        '△' | '▲' => {
            let digits = rows[y + 1][x..].iter().take_while(|it| it.is_ascii_digit());
            digits.collect::<String>().parse().unwrap()
        }
        _ => 0,
    };
    places.map(count).sum()
}

#[test]
fn the_nodes_and_the_folds_on_the_screen_add_up_to_the_tree_and_the_lifted_vertex_is_on_it() {
    for seed in 0..30 {
        let (game, budget) = varied(seed, 12);
        let size = UniversalTree::of(&game, budget).size();
        let (width, height) = [(80, 24), (70, 18), (130, 30)][seed as usize % 3];
        let mut screen = Screen::new(Session::of_game(game), width, height);
        screen
            .command(&format!("bits {}", budget.bits()))
            .command(&format!("cap {}", budget.cap()));
        screen.press("Rz");
        for _ in 0..4 {
            screen.press("2n");
            assert_eq!(nodes_drawn(&screen).to_string(), size.digits(), "{}", screen.text());
            if let Some(v) = screen.session().run().last().map(|last| last.vertex) {
                screen.shows(&format!("*{}", v.index()));
            }
        }
    }
}
