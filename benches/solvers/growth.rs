//! Families with as many priorities as vertices, each at one size and at ten times that.

use std::fs;

use crate::games::Games;
use crate::process::{Job, compare};

/// The line of the vertex `i` of `n`.
type Line = fn(usize, usize) -> String;

const FAMILIES: [(&str, &str, usize, Line); 5] = [
    ("path", "measure", 10_000, |i, _| format!("v{i} dis {i} -> v{}:-1", i.saturating_sub(1))),
    ("chain of cycles", "measure", 10_000, |i, _| {
        format!("v{i} dis {i} -> v{}:-1, v{}:-1", i ^ 1, i.saturating_sub(2))
    }),
    ("loops", "solve --objective energy-parity", 8_000, |i, _| format!("v{i} con {i} -> v{i}:0")),
    ("ring", "solve --objective energy-parity", 8_000, ring),
    ("ring", "solve --objective weighted-parity", 16_000, ring),
];

fn ring(i: usize, n: usize) -> String {
    format!("v{i} con {i} -> v{}:{}", (i + 1) % n, [-1, 1][i % 2])
}

pub fn growth(games: &Games) -> Option<()> {
    let path = games.scratch("growth.mppg");
    let job = |command: &str, text: String| {
        fs::write(&path, text).expect("the scratch folder has room");
        Job::ours(command).arg(&path)
    };
    for (name, command, n, line) in FAMILIES {
        let [small, large] =
            [n, 10 * n].map(|n| job(command, (0..n).map(|i| line(i, n) + "\n").collect()).best());
        let what = command.rsplit(' ').next().unwrap_or(command);
        compare(format_args!("{name} {}, {n}: {what}", 10 * n), &large, &small);
    }
    // The JSON would list a string for every other priority, so it is refused.
    for command in ["trace --format jsonl", "measure --format json"] {
        let [small, large] = [199_999_999, 1_999_999_999].map(|top| {
            job(command, format!("a dis 0 -> a:-1\nb dis {top} -> a:-1\n")).refused().best()
        });
        compare(
            format_args!("priority 2·10^9, 2·10^8: {}", &command[..command.find(' ')?]),
            &large,
            &small,
        );
    }
    Some(())
}
