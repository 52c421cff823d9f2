use crate::decomposition::Set;
use crate::game::generate::{self, Ranges};
use crate::session::EXAMPLES;
use crate::solve::{Solver, solve};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::part::Piece;
use super::*;
use crate::tui::testing::Screen;

fn shown(outline: &mut Outline<usize>, width: u16, height: u16) -> String {
    let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
    outline.draw(buffer.area, &mut buffer, |item, _| item.to_string().into());
    let rows = buffer.content.chunks(width.into());
    let rows = rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>());
    rows.map(|row| format!("|{}\n", row.trim_end())).collect()
}

#[test]
fn an_outline_folds_and_unfolds_by_keys_and_clicks() {
    let mut outline = Outline::new([0, 1, 2, 1, 0].into_iter().enumerate());
    let whole = shown(&mut outline, 20, 5);
    assert_eq!(whole, "|▶ ▾ 0\n|    ▾ 1\n|        2\n|      3\n|    4\n");
    outline.reveal(2);
    outline.gesture(Gesture::Left);
    outline.gesture(Gesture::Left);
    assert_eq!(shown(&mut outline, 20, 5), "|  ▾ 0\n|▶   ▸ 1\n|      3\n|    4\n|\n");
    (0..2).for_each(|_| outline.gesture(Gesture::Click(Position::new(5, 0))));
    assert_eq!(shown(&mut outline, 20, 5), "|▶ ▸ 0\n|    4\n|\n|\n|\n");
    outline.reveal(2);
    outline.gesture(Gesture::Down(-9));
    assert_eq!(shown(&mut outline, 20, 5), whole);
}

#[test]
fn an_outline_of_any_depth_indents_only_the_levels_on_screen() {
    let mut outline = Outline::new((0..200_000).chain([0]).enumerate());
    outline.reveal(200_000);
    assert_eq!(shown(&mut outline, 20, 3), "|    ▾ 199998\n|        199999\n|▶   200000\n");
}

#[test]
fn the_rows_under_a_row_share_out_its_vertices_and_every_vertex_has_a_home() {
    for seed in 0..60 {
        let game = generate::random(12, 2, Ranges { priorities: 7, max_cost: 3 }, seed).unwrap();
        let solution = solve(&game, Solver::default());
        let rows = part::rows(&solution);
        for (at, &(part, depth)) in rows.iter().enumerate() {
            let under = rows[at + 1..].iter().take_while(|row| row.1 > depth);
            let mut children = under.filter(|row| row.1 == depth + 1).map(|row| row.0).peekable();
            // The first node of a chain holds the later ones, in its `U`.
            let mut held: Vec<Vertex> = match (part.of, children.peek()) {
                (_, None) => continue,
                (None | Some((_, Piece::Set(Set::R))), Some(first)) => {
                    first.vertices(&solution).to_vec()
                }
                _ => {
                    let sets =
                        children.filter(|child| matches!(child.of, Some((_, Piece::Set(_)))));
                    sets.flat_map(|set| set.vertices(&solution)).copied().collect()
                }
            };
            held.sort();
            assert!(game.vertices().filter(|&v| part.holds(&solution, v)).eq(held), "seed {seed}");
        }
        for v in game.vertices() {
            let home = Part::home(&solution, v);
            assert!(home.holds(&solution, v) && rows.iter().any(|row| row.0 == home));
        }
    }
}

#[test]
fn the_view_shows_both_trees_the_sets_and_the_measure() {
    insta::assert_snapshot!("layers", Screen::example("layers", 80, 24).press("D").text());
}

#[test]
fn no_sentence_on_a_built_in_game_needs_scrolling() {
    for example in EXAMPLES {
        let game = Session::of_example(example.name).game().clone();
        let solution = solve(&game, Solver::default());
        let tree = to_measure(&game, solution.decomposition(Player::Dis));
        let parts = part::rows(&solution).into_iter();
        let parts = parts.map(|(part, _)| meaning::of(part, &game, &solution));
        let places = measure::rows(&tree).into_iter().map(|(place, _)| place.meaning(&game, &tree));
        for (_, sentences) in parts.chain(places) {
            assert!(text::wrap(&sentences.as_str().into(), 38).len() <= 6, "{sentences}");
        }
    }
}

#[test]
fn the_cursor_and_the_selected_vertex_follow_each_other() {
    let mut screen = Screen::example("layers", 80, 24);
    screen.press("D").command("select path").shows("╭ T: 1 vertex").shows("━▶ τ");
    screen.press("j").shows("╭ λ on 3 vertices").shows("━▶ λ").click("B goal");
    assert_eq!(Some(screen.session().selected()), screen.session().game().find("goal"));
    screen.press("h\n").hides("B goal");
    assert_eq!(screen.session().run().step(), 0, "Enter folds, and lifts nothing");
    screen.press("\t\tk").shows("╭ The node ⟨").shows("● here");
    assert_eq!(Some(screen.session().selected()), screen.session().game().find("even"));
}

#[test]
fn the_first_and_the_last_of_very_many_layers_are_one_motion_apart() {
    let layer = |at: u32| format!("v{at} con {} -> v{at}:-1\n", 2 * at);
    let mut screen = Screen::of(&(0..2000).map(layer).collect::<String>(), 80, 24);
    screen.press("D999999j").shows("▶   Con wins nowhere").hides("Dis wins v");
    screen.press("999999k").shows("▶ ▾ Dis wins").hides("Con wins nowhere");
    screen.press("\n").shows("▶ ▸ Dis wins").shows("Con wins nowhere");
}
