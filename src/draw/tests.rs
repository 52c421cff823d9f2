//! Figures are held to their promises on the geometry itself, by sampling and not by the layout's
//! own tests for clashes.

use super::diagram::Diagram;
use super::figure::{Figure, Style};
use super::geometry::{Course, Point, Rect};
use super::layout::Layout;
use super::text::{self, PADDING};
use super::tree::tree_figure;
use super::*;
use crate::format::{ReadOptions, read_game};
use crate::game::generate::{self, Ranges};
use crate::game::{Fraction, Game};
use crate::lifting::{Lifting, Order};
use crate::measure::Measurement;
use crate::runtime::Monitor;
use crate::session::EXAMPLES;
use crate::solve::{Solver, solve};

fn read(text: &str) -> GameFile {
    read_game("game.mppg", text.as_bytes(), &ReadOptions::default()).unwrap()
}

fn random(vertices: usize, seed: u64) -> GameFile {
    let game = generate::random(vertices, 3, Ranges { priorities: 6, max_cost: 12 }, seed).unwrap();
    let threshold = Fraction::new(seed as i128 % 5 - 2, 2).unwrap();
    GameFile::from_game("random", game.with_threshold(threshold).unwrap())
}

/// The small built-in games, random ones, and one with parallel edges, loops and long texts.
fn games() -> impl Iterator<Item = GameFile> {
    let awkward = "\
        a_very_long_name_of_a_vertex_indeed con 2000000000 -> b:1, b:-1000000, b:3, 状態:0\n\
        b dis 1 -> b:1, b:-2, a_very_long_name_of_a_vertex_indeed:0\n状態 dis 0 -> b:7\n";
    let texts = EXAMPLES.iter().map(|example| example.text).chain([awkward]);
    let small = texts.map(read).filter(|file| file.game.vertex_count() < 12);
    small.chain((0..8).map(|seed| random(2 + seed as usize, seed)))
}

fn lifting(game: &Game) -> Lifting {
    Lifting::new(game, Budget::paper(game), Order::Worklist)
}

fn whole(file: &GameFile) -> Diagram<'_> {
    Diagram::of(file, &Vec::from_iter(file.game.vertices()), |_| true)
}

fn layout(diagram: &Diagram) -> Layout {
    Layout::of(diagram, &Monitor::default()).unwrap().expect("the game is small")
}

fn holds(rect: Rect, Point { x, y }: Point) -> bool {
    rect.min.x < x && x < rect.max.x && rect.min.y < y && y < rect.max.y
}

/// Points at most about 1 apart on every edge, vertex and set, each with the edge that it is on.
fn ink(figure: &Figure) -> Vec<(Point, Option<usize>)> {
    let along = |length: f64| (0..=length as u32).map(move |it| f64::from(it) / length);
    let mut points = Vec::new();
    for (index, arrow) in figure.arrows.iter().enumerate() {
        let curve = figure.curve(arrow);
        let length: f64 = curve.0.windows(2).map(|it| (it[1] - it[0]).length()).sum();
        points.extend(along(length).map(|t| (curve.at(t), Some(index))));
    }
    for node in &figure.nodes {
        points.extend(along(90.0).map(|t| (node.outline.border(360.0 * t), None)));
    }
    for [a, b] in figure.frames.iter().flat_map(|frame| frame.rect.sides()) {
        points.extend(along((b - a).length()).map(|t| (a + (b - a) * t, None)));
    }
    points
}

#[track_caller]
fn assert_legible(figure: &Figure) {
    let (ink, picture) = (ink(figure), svg::svg_file(figure, ""));
    let letters = figure.labels.iter().map(|label| {
        let size = text::size(&label.lines) * label.scale();
        label.side.place(figure.position(label.anchor), size).grown(-PADDING * label.scale())
    });
    let letters: Vec<Rect> = letters.collect();
    for (index, &rect) in letters.iter().enumerate() {
        assert!(
            !ink.iter().any(|&(it, _)| holds(rect, it)),
            "label {index} is on a line\n{picture}"
        );
        assert!(!letters[..index].iter().any(|it| it.overlaps(rect)), "label {index}\n{picture}");
        assert!(rect.corners().iter().all(|&corner| holds(figure.bounds, corner)), "{picture}");
    }
    for (point, arrow) in ink {
        assert!(holds(figure.bounds, point), "{picture}");
        let Some(arrow) = arrow.map(|index| &figure.arrows[index]) else { continue };
        let mut others = (0..figure.nodes.len()).filter(|&v| v != arrow.from && v != arrow.to);
        assert!(!others.any(|v| holds(figure.nodes[v].outline.bounds(), point)), "{picture}");
    }
    for arrow in &figure.arrows {
        let is_opposed = figure.arrows.iter().any(|it| [it.from, it.to] == [arrow.to, arrow.from]);
        assert!(!is_opposed || arrow.course != Course::Straight, "{picture}");
    }
}

#[test]
fn no_label_lies_on_another_or_on_a_line_and_nothing_moves_from_step_to_step() {
    for file in games() {
        let (budget, mut lifting) = (Budget::paper(&file.game), lifting(&file.game));
        let mut places = Vec::new();
        for steps in [0, 40, 2000] {
            lifting.run(steps, |_| false);
            let at = |v| lifting.measurement(v);
            let diagram = whole(&file).at_step(budget, Some(lifting.steps()), at, None);
            let figure = layout(&diagram).figure(&diagram);
            assert_legible(&figure);
            places.push((Vec::from_iter(figure.nodes.iter().map(|it| it.outline)), figure.bounds));
        }
        assert!(places.iter().all(|it| *it == places[0]));
    }
}

#[test]
fn a_set_of_a_decomposition_has_in_its_box_just_its_vertices() {
    for file in games() {
        let solution = solve(&file.game, Solver::Recursive);
        let diagram = whole(&file).with_decompositions(&solution);
        let figure = layout(&diagram).figure(&diagram);
        assert_legible(&figure);
        let inside = |rect| {
            let is_inside = |v: &crate::Vertex| holds(rect, figure.nodes[v.index()].outline.centre);
            Vec::from_iter(file.game.vertices().filter(is_inside))
        };
        let mut drawn: Vec<_> = figure.frames.iter().map(|frame| inside(frame.rect)).collect();
        let mut sets = Vec::new();
        for omega in crate::Player::BOTH.map(|player| solution.decomposition(player)) {
            use crate::Set::{B, R, T, U};
            sets.push(omega.vertices().to_vec());
            sets.extend(
                omega.nodes().flat_map(|node| [B, T, R, U].map(|it| node.set(it).to_vec())),
            );
        }
        sets.retain(|set| !set.is_empty());
        sets.iter_mut().for_each(|set| set.sort());
        sets.sort();
        drawn.sort();
        assert_eq!(drawn, sets);
    }
}

#[test]
fn the_dashed_edges_of_con_are_those_that_ask_for_a_lift() {
    let file = read(EXAMPLES[0].text);
    let (game, mut lifting) = (&file.game, lifting(&file.game));
    while let Some(last) = lifting.step_with_reason() {
        let at = |v| lifting.measurement(v);
        let diagram = whole(&file).at_step(Budget::paper(game), None, at, Some(&last));
        for v in game.vertices() {
            let mut own = diagram.edges.iter().filter(|mark| mark.ends[0] == v.index());
            let has_dashed = own.any(|mark| mark.styles.contains(&Style::NotProgressive));
            assert_eq!(has_dashed, lifting.can_lift(v));
        }
    }
}

#[test]
fn the_nodes_of_a_tree_are_apart_and_hold_every_vertex() {
    for file in games() {
        let mut lifting = lifting(&file.game);
        lifting.run(300, |_| false);
        let figure = tree_figure(&file.game, &lifting.labelling(), None, String::new()).unwrap();
        for (index, frame) in figure.frames.iter().enumerate() {
            assert!(!figure.frames[..index].iter().any(|it| it.rect.overlaps(frame.rect)));
        }
        let entries: usize = figure.frames.iter().map(|frame| frame.lines.len() - 1).sum();
        assert_eq!(entries, file.game.vertex_count());
    }
}

#[test]
fn a_folded_table_accounts_for_every_lift() {
    for file in games() {
        let mut lifting = lifting(&file.game);
        let lifts: Vec<_> = std::iter::from_fn(|| lifting.step_with_reason()).take(500).collect();
        let rows = table::rows(0, lifts.iter().cloned(), false, &Monitor::default()).unwrap();
        let mut reached = Labelling::uniform(&file.game, Measurement::LEAST);
        for row in &rows {
            let span = &lifts[row.steps[0] as usize - 1..row.steps[1] as usize];
            let own: Vec<_> = span.iter().filter(|lift| lift.vertex == row.vertex).collect();
            assert_eq!((own.len() as u64, own[0].before), (row.lifts, row.from));
            assert_eq!(own.last().map(|it| (it.after, it.decided_by)), Some((row.to, row.edge)));
            assert!(span.len() == 1 || span.iter().all(|it| it.before.mu() == it.after.mu()));
            assert_eq!(std::mem::replace(&mut reached[row.vertex], row.to), row.from);
        }
        assert_eq!(rows.iter().map(|row| row.lifts).sum::<u64>(), lifts.len() as u64);
    }
}
