//! `strategy` against `solve`.

use std::path::Path;

use crate::games::{Games, SHAPES, Shape};
use crate::process::{Job, compare};

/// A row, with the number of memory states that the machine has.
fn row(label: String, player: &str, flags: &str, file: &Path) {
    let run = |command: String| Job::ours(format!("{command} {flags}").trim_end()).arg(file).best();
    let strategy = run(format!("strategy --player {player}"));
    let heading = strategy.said.lines().find(|line| line.starts_with('#')).unwrap_or_default();
    let states: usize = heading.split(' ').find_map(|word| word.parse().ok()).unwrap_or(1);
    compare(format_args!("{label}: {player}, {states} states"), &strategy, &run("solve".into()));
}

pub fn machines(games: &Games) -> Option<()> {
    for shape in SHAPES {
        // Con needs no memory where only parity or only the mean matters.
        for (player, priorities, max_cost) in [("dis", 8, 1000), ("con", 8, 0), ("con", 0, 1000)] {
            let file = games.game(shape, 100_000, priorities, max_cost);
            let threshold = if player == "con" && max_cost > 0 { "--threshold 200" } else { "" };
            row(
                format!("{shape:?} 100000, d {priorities}, C {max_cost}"),
                player,
                threshold,
                &file,
            );
        }
    }
    for (priorities, threshold) in [(2, 2), (2, 3), (8, 2), (8, 3)] {
        let (file, flags) =
            (games.game(Shape::Grid, 1000, priorities, 10), format!("--threshold {threshold}"));
        row(format!("Grid 1000, d {priorities}, C 10, θ {threshold}"), "con", &flags, &file);
    }
    Some(())
}
