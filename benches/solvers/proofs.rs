//! What it costs to prove the values.

use std::env;

use crate::games::{Games, SHAPES};
use crate::process::{Job, compare};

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
