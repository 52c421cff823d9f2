//! Against release 0.1.0.

use std::env;

use crate::games::{Games, SHAPES, SIZES, name};
use crate::process::{Job, compare};

/// The commands that both have, with the priorities and the largest cost of their games.
const WORK: [(&str, u32, i64, &[usize]); 7] = [
    ("solve --format paritysol", 8, 0, &SIZES),
    ("solve --format paritysol", 0, 1000, &SIZES),
    ("solve", 8, 1000, &SIZES),
    ("solve --solver lifting", 8, 0, &[1_000]),
    ("measure", 8, 1000, &[10_000]),
    ("solve --objective energy-parity", 8, 1000, &[100_000]),
    ("solve --objective weighted-parity", 8, 1000, &[10_000]),
];

pub fn release(games: &Games) -> Option<()> {
    let release = env::var_os("MPPLIFT_RELEASE")?;
    for (command, priorities, max_cost, sizes) in WORK {
        println!("{command}");
        for (&n, shape) in sizes.iter().flat_map(|n| SHAPES.map(|shape| (n, shape))) {
            let file = games.game(shape, n, priorities, max_cost);
            let jobs = [Job::ours(command), Job::new(&release, command)].map(|job| job.arg(&file));
            let [ours, before] = Job::in_turns(jobs);
            compare(format_args!("  {}", name(&file)), &ours, &before);
        }
    }
    Some(())
}

/// `values` with its proof and check, against release 0.1.0, which has neither.
pub fn proofs(games: &Games) -> Option<()> {
    let release = env::var_os("MPPLIFT_RELEASE")?;
    for (shape, n) in SHAPES.into_iter().flat_map(|shape| [(shape, 10_000), (shape, 100_000)]) {
        let file = games.game(shape, n, 8, 1000);
        for format in ["text", "json"] {
            let command = &format!("values --format {format}");
            let [ours, before] =
                [Job::ours(command), Job::new(&release, command)].map(|job| job.arg(&file).best());
            compare(format_args!("{shape:?} {n}: values as {format}, 0.1.0"), &ours, &before);
        }
    }
    Some(())
}
