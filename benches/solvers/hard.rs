//! The families that are made to defeat a solver, against the best of five of Oink's.

use std::env;
use std::path::Path;

use mpplift::{GameFile, ReadOptions};

use crate::games::{Games, Shape, name};
use crate::peers::{ours, race};
use crate::process::{Job, compare};

const PEERS: [&str; 5] = ["--zlk", "--tl", "--rtl", "--npp", "--psi"];
/// The seconds after which one of Oink's solvers is out of the race.
const LIMIT: u32 = 3;
/// `values` is timed on the games with fewer vertices than this.
const SMALL: usize = 500;
const WITH_COSTS: &str = "-with-costs";

pub fn hard(games: &Games) -> Option<()> {
    let (oink, files) = (env::var_os("MPPLIFT_OINK")?, games.unpacked("MPPLIFT_HARD", ".pg.gz")?);
    let mut ratios = Vec::new();
    for plain in files.iter().filter(|file| !name(file).ends_with(WITH_COSTS)) {
        let (own, theirs) = race(games, plain, "solve", &oink, &PEERS, LIMIT);
        compare(name(plain), &own, &theirs);
        ratios.push(own.seconds / theirs.seconds);
        values(plain);
        let costly = plain.with_file_name(format!("{}{WITH_COSTS}.pg", name(plain)));
        if costly.exists() {
            compare("  with costs, without", &ours(games, "solve", &costly).best(), &own);
            values(&costly);
        }
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let worst = ratios.into_iter().fold(0.0, f64::max);
    println!("against Oink: geometric mean {mean:.2} ×, worst {worst:.2} ×");
    Some(())
}

fn values(file: &Path) {
    let game = GameFile::open(file, &ReadOptions::default()).expect("it was solved").game;
    if game.vertex_count() < SMALL {
        let [values, solve] = ["values", "solve"].map(|it| Job::ours(it).arg(file).best());
        compare("    values, solve", &values, &solve);
    }
}

/// The whole of `solve`, against a program that only looks at each byte.
pub fn reading(games: &Games) -> Option<()> {
    let file = games.game(Shape::Random, 1_000_000, 8, 0);
    let counting = Job::new("wc", "-w").arg(&file).best();
    compare("Random 1000000: solve, wc -w", &ours(games, "solve", &file).best(), &counting);
    Some(())
}
