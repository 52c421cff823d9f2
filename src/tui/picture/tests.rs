use crate::format::{ReadOptions, read_game};
use crate::game::{GameBuilder, Player, Priority};
use crate::runtime::Random;
use crate::session::EXAMPLES;

use super::reader::{self, SeenEdge, SeenVertex};
use super::*;
use crate::tui::testing::Screen;

fn parse(text: &str) -> Game {
    read_game("test", text.as_bytes(), &ReadOptions::default()).unwrap().game
}

/// A larger game is shown by neighbourhoods, and whole in the Model view.
fn is_small(game: &Game) -> bool {
    game.vertex_count() <= 16
}

/// One to three edges out of each vertex, self-loops and parallel edges among them.
fn random_game(vertices: usize, seed: u64) -> Game {
    let (mut random, mut builder) = (Random::new(seed), GameBuilder::new());
    let dearest = [5, 5, 1000][random.below(3)];
    let mut vertex = |at| {
        let (owner, priority) = (Player::BOTH[random.below(2)], random.below(12) as u32);
        builder.vertex(format!("v{at}"), owner, Priority(priority))
    };
    let all: Vec<Vertex> = (0..vertices).map(&mut vertex).collect();
    for &v in &all {
        for _ in 0..=random.below(3) {
            builder.edge(v, all[random.below(vertices)], random.between(-dearest, dearest));
        }
    }
    builder.build().unwrap()
}

/// Every other edge is dashed and every third is heavy, counting from `phase`.
fn drawn(picture: &Picture, size: (u16, u16), selected: Vertex, phase: usize) -> Buffer {
    let mut buffer = Buffer::empty(Rect::new(0, 0, size.0, size.1));
    let vertex = |v: Vertex| VertexLook {
        tag: (v.index() + phase).is_multiple_of(3).then_some('*'),
        ..VertexLook::default()
    };
    let edge = |edge: Edge| EdgeLook {
        dashed: (edge.index() + phase).is_multiple_of(2),
        heavy: (edge.index() + phase).is_multiple_of(3),
        ..EdgeLook::default()
    };
    let scene = Scene { selected, selected_edge: None, vertex: &vertex, edge: &edge };
    picture.draw(buffer.area, &mut buffer, &scene);
    buffer
}

fn text(buffer: &Buffer) -> String {
    let rows = buffer.content.chunks(buffer.area.width.into());
    let rows = rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>());
    rows.map(|row| row.trim_end().to_owned() + "\n").collect()
}

fn first(game: &Game) -> Vertex {
    game.vertex(0).unwrap()
}

/// What a reader has to see of a game.
fn expected(
    game: &Game,
    cost: impl Fn(Edge) -> i64,
    dashed: impl Fn(Edge) -> bool,
) -> (Vec<SeenVertex>, Vec<SeenEdge>) {
    let name = |v| game.name(v).to_string();
    let vertex =
        |v| SeenVertex { name: name(v), owner: game.owner(v), priority: game.priority(v).0 };
    let edge = |edge: Edge| SeenEdge {
        from: name(game.source(edge)),
        to: name(game.target(edge)),
        cost: cost(edge),
        dashed: dashed(edge),
    };
    let mut vertices: Vec<_> = game.vertices().map(vertex).collect();
    let mut edges: Vec<_> = game.vertices().flat_map(|v| game.edges(v)).map(edge).collect();
    vertices.sort();
    edges.sort();
    (vertices, edges)
}

/// Whether the whole graph is shown. If it is, it has to read back as the game.
fn reads_back(game: &Game, size: (u16, u16)) -> bool {
    let picture = Picture::new(game);
    let buffer = drawn(&picture, size, first(game), 0);
    if picture.is_whole() {
        let expected =
            expected(game, |edge| game.cost(edge), |edge| edge.index().is_multiple_of(2));
        assert_eq!(reader::read(&buffer), expected, "\n{}", text(&buffer));
    }
    picture.is_whole()
}

/// The inside of the pane whose title is `Game`.
fn game_pane(screen: &str) -> Buffer {
    let rows: Vec<Vec<char>> = screen.lines().map(|row| row.chars().collect()).collect();
    let title =
        |row: &[char]| row.windows(6).position(|word| word.iter().copied().eq(" Game ".chars()));
    let (top, left) = rows.iter().enumerate().find_map(|(y, row)| Some((y, title(row)?))).unwrap();
    let width = rows[top][left..].iter().position(|&c| "╮┓".contains(c)).unwrap();
    let inside = rows[top + 1..].iter().take_while(|row| !"╰┗".contains(row[left - 1]));
    Buffer::with_lines(inside.map(|row| row[left..left + width].iter().collect::<String>()))
}

#[test]
fn every_built_in_game_can_be_read_from_a_small_screen_and_a_large_one() {
    for (width, height) in [(80, 24), (160, 48)] {
        for example in EXAMPLES.iter().filter(|example| is_small(&parse(example.text))) {
            let mut screen = Screen::example(example.name, width, height);
            // At step 0 an edge is progressive unless it is cheaper than the threshold.
            let game = screen.session().game().clone();
            for (view, is_lift) in [("L", true), ("D", false)] {
                let shown = screen.press(view).text();
                // Lift computes with the threshold taken off each cost, and its picture shows that.
                let cost = |edge| if is_lift { game.excess(edge) as i64 } else { game.cost(edge) };
                let expected = expected(&game, cost, |edge| is_lift && game.excess(edge) < 0);
                assert_eq!(reader::read(&game_pane(&shown)), expected, "\n{shown}");
            }
        }
    }
}

#[test]
fn whatever_is_drawn_whole_reads_back_as_the_game() {
    let mut random = Random::new(1);
    let mut whole = 0;
    for seed in 0..40 {
        let size = (random.between(30, 90) as u16, random.between(8, 30) as u16);
        whole += usize::from(reads_back(&random_game(1 + random.below(8), seed), size));
    }
    assert!(whole >= 30, "only {whole} of the games were drawn whole");
}

#[test]
fn fifteen_vertices_fit_a_large_screen() {
    for seed in 0..3 {
        assert!(reads_back(&random_game(15, seed), (158, 43)), "seed {seed}");
    }
}

#[test]
fn marks_and_the_selection_move_nothing() {
    let game = random_game(7, 3);
    let picture = Picture::new(&game);
    let places = |selected, phase| {
        let buffer = drawn(&picture, (78, 20), selected, phase);
        let vertex = |at| picture.hit(at).filter(|spot| matches!(spot, Spot::Vertex(_)));
        buffer
            .area
            .positions()
            .map(|at| (vertex(at), picture.hit(at).is_some()))
            .collect::<Vec<_>>()
    };
    assert_eq!(places(first(&game), 0), places(game.vertex(5).unwrap(), 1));
    assert!(picture.is_whole());
}

#[test]
fn the_arrows_reach_every_vertex_of_a_whole_graph() {
    for game in EXAMPLES.iter().map(|example| parse(example.text)).filter(is_small) {
        let picture = Picture::new(&game);
        drawn(&picture, (40, 11), first(&game), 0);
        let (mut reached, mut next) = (vec![first(&game)], 0);
        while let Some(&v) = reached.get(next) {
            for heading in Heading::ALL {
                match picture.walk(v, heading) {
                    Some(Spot::Vertex(u)) if !reached.contains(&u) => reached.push(u),
                    _ => {}
                }
            }
            next += 1;
        }
        assert_eq!(reached.len(), game.vertex_count());
    }
}

#[test]
fn a_pane_too_small_shows_a_neighbourhood_that_can_be_walked_forth_and_back() {
    let game = parse(EXAMPLES.iter().find(|example| example.name == "server").unwrap().text);
    let [idle, fast] = ["idle", "fast"].map(|name| game.find(name).unwrap());
    let picture = Picture::new(&game);
    insta::assert_snapshot!("neighbourhood", text(&drawn(&picture, (36, 5), idle, 1)));
    picture.walk(idle, Heading::Down);
    let chosen = picture.walk(idle, Heading::Down);
    assert_eq!(chosen, game.best_edge(idle, fast).map(Spot::Edge));
    assert_eq!(picture.walk(idle, Heading::Right), Some(Spot::Vertex(fast)));
    drawn(&picture, (36, 5), fast, 1);
    assert_eq!(picture.walk(fast, Heading::Left), Some(Spot::Vertex(idle)));
}

#[test]
fn every_edge_of_a_hub_can_be_brought_into_view() {
    let spokes = (0..50).map(|at| format!("s{at} dis 0 -> hub:{}\n", -100 - at));
    let hub: String = (0..50).map(|at| format!(" s{at}:{}", 100 + at)).collect();
    let game = parse(&format!("hub con 1 ->{hub}\n{}", spokes.collect::<String>()));
    let picture = Picture::new(&game);
    drawn(&picture, (40, 11), first(&game), 0);
    let mut seen = std::collections::HashSet::new();
    for heading in [[Heading::Down; 50], [Heading::Up; 50], [Heading::Up; 50]].concat() {
        let Some(Spot::Edge(edge)) = picture.walk(first(&game), heading) else { panic!() };
        let shown = text(&drawn(&picture, (40, 11), first(&game), 0));
        assert!(shown.contains(&crate::tui::text::cost(game.cost(edge))), "{shown}");
        seen.insert(edge);
    }
    assert_eq!(seen.len(), game.edge_count());
}

#[test]
fn no_size_name_or_cost_draws_outside_the_pane() {
    let game = parse(&format!(
        "状態機械 con 2000000000 -> \"a\u{1b}[2J\":{}, {long}:1\n\
         \"a\u{1b}[2J\" dis 0 -> 状態機械:{}\n\
         {long} dis 1 -> {long}:0\n",
        i64::MIN,
        i64::MAX,
        long = "e\u{301}".repeat(300),
    ));
    let picture = Picture::new(&game);
    let sizes = [0, 1, 2, 5, 13, 40, 100].into_iter().flat_map(|w| [0, 1, 3, 14].map(|h| (w, h)));
    for ((width, height), selected) in sizes.zip(game.vertices().cycle()) {
        let pane = Rect::new(3, 2, width, height);
        let mut buffer = Buffer::empty(Rect::new(0, 0, 110, 20));
        let (vertex, edge) = (|_| VertexLook::default(), |_| EdgeLook::default());
        let scene = Scene { selected, selected_edge: None, vertex: &vertex, edge: &edge };
        picture.draw(pane, &mut buffer, &scene);
        let mut outside = buffer.area.positions().filter(|&at| !pane.contains(at));
        assert!(outside.all(|at| buffer[at].symbol() == " "), "{width}x{height}");
        assert!(!text(&buffer).contains('\u{1b}'));
    }
}

#[test]
fn an_edit_of_one_edge_leaves_the_vertices_in_their_places() {
    let printer = include_str!("../../../docs/examples/printer.mppg");
    let mended = printer.replace("-> busy:+2", "-> clear:+2");
    let reordered: Vec<&str> = mended.lines().rev().filter(|line| line.contains("->")).collect();
    let (before, after) = (parse(printer), parse(&reordered.join("\n")));
    let places = |picture: &Picture, game: &Game| {
        drawn(picture, (40, 11), first(game), 0);
        let state = picture.state.borrow();
        let slots = &state.layouts[0].1.as_ref().unwrap().placement.slots;
        let named = game.vertices().map(|v| (game.name(v).to_string(), slots[v.index()]));
        named.collect::<std::collections::BTreeMap<_, _>>()
    };
    let picture = Picture::new(&before);
    let old = places(&picture, &before);
    assert_ne!(places(&Picture::new(&after), &after), old);
    assert_eq!(places(&picture.edited(&after), &after), old);
}
