//! Against Oink and its fork. Each side reads the same file and writes a solution, and the winners
//! must agree. Ours also checks its answer, and theirs does not.

use std::ffi::OsStr;
use std::hint::black_box;
use std::path::Path;
use std::time::Instant;
use std::{env, fs};

use mpplift::{Budget, GameFile, Lifting, Order, ReadOptions};

use crate::games::{Games, SHAPES, SIZES, Shape, name, public};
use crate::process::{Cost, Job, LIMIT, compare};

/// How many of the largest public games are timed.
const LARGEST: usize = 4;
/// The seconds that each lifting solver has for a game.
const LIFTING_LIMIT: u32 = 5;

fn winners(solution: &Path) -> Vec<(u64, bool)> {
    let text = fs::read_to_string(solution).expect("the solver wrote its solution");
    let row = |line: &str| {
        let (id, rest) = line.split_once(' ')?;
        Some((id.parse().ok()?, rest.starts_with('1')))
    };
    let mut rows: Vec<_> = text.lines().filter_map(row).collect();
    rows.sort_unstable();
    rows
}

pub fn ours(games: &Games, flags: &str, file: &Path) -> Job {
    Job::ours(flags).arg(file).arg("--format=paritysol").arg("-o").arg(games.scratch("ours.sol"))
}

/// Our cost, and that of the best of a peer's solvers, each of which is stopped at the limit.
pub fn race(
    games: &Games,
    file: &Path,
    flags: &str,
    peer: &OsStr,
    solvers: &[&str],
    limit: u32,
) -> (Cost, Cost) {
    let (cost, theirs) = (ours(games, flags, file).best(), games.scratch("theirs.sol"));
    let costs = solvers.iter().map(|solver| {
        let cost = Job::new(peer, solver).arg(file).arg(&theirs).within(limit).best();
        let agree = || winners(&theirs) == winners(&games.scratch("ours.sol"));
        assert!(cost.timed_out || agree(), "{solver} gives other winners on {}", name(file));
        cost
    });
    (cost, costs.reduce(Cost::min).expect("a peer has a solver"))
}

pub fn parity(games: &Games) -> Option<()> {
    let oink = env::var_os("MPPLIFT_OINK")?;
    let mut files = public().unwrap_or_default();
    files.truncate(LARGEST);
    for n in SIZES {
        files.extend(
            [(Shape::Random, 8), (Shape::Random, n as u32), (Shape::Grid, 8)]
                .map(|(shape, priorities)| games.game(shape, n, priorities, 0)),
        );
    }
    for file in files {
        let (ours, theirs) = race(games, &file, "solve", &oink, &["--zlk", "--tl"], LIMIT);
        compare(name(&file), &ours, &theirs);
    }
    Some(())
}

/// Without `--no` the fork first simplifies the game as if its weights were priorities, and some of
/// its winners come out wrong.
pub fn mean_payoff(games: &Games) -> Option<()> {
    let fork = env::var_os("MPPLIFT_FORK")?;
    for (shape, n) in SIZES.into_iter().flat_map(|n| SHAPES.map(|shape| (shape, n))) {
        let (file, flags) = (games.weighted(shape, n), "solve --input-format pg-weights");
        let (ours, theirs) =
            race(games, &file, flags, &fork, &["--no --fvi-alt", "--no --qd"], LIMIT);
        compare(name(&file), &ours, &theirs);
    }
    Some(())
}

pub fn lifting(games: &Games) -> Option<()> {
    let (oink, files) = (env::var_os("MPPLIFT_OINK")?, public()?);
    let theirs = |file| Job::new(&oink, "--no --bsspm").arg(file).arg(games.scratch("theirs.sol"));
    let total = |side: &str, jobs: Vec<Job>| {
        let costs: Vec<_> = jobs.into_iter().map(|job| job.within(LIFTING_LIMIT).once()).collect();
        let seconds: f64 = costs.iter().map(|cost| cost.seconds).sum();
        let stopped = costs.iter().filter(|cost| cost.timed_out).count();
        println!(
            "{side}: {} games in {seconds:.2} s, {stopped} stopped at {LIFTING_LIMIT} s",
            files.len()
        );
        seconds
    };
    let jobs = files.iter().map(|file| ours(games, "solve --solver lifting", file)).collect();
    let ratio = total("ours", jobs) / total("Oink", files.iter().map(theirs).collect());
    println!("time {ratio:.2} ×");
    Some(())
}

/// Lifts that change a vertex, a second. Each side times its own loop, on the same parity game.
pub fn lifts(games: &Games) -> Option<()> {
    let oink = env::var_os("MPPLIFT_OINK")?;
    for (n, priorities) in [(100, 8), (1_000, 4), (1_000, 6)] {
        let path = games.game(Shape::Random, n, priorities, 0);
        let said = Job::new(&oink, "--no --sspm").arg(&path).best().said;
        let number_after = |words: &str| -> f64 {
            let word = said.split(words).nth(1).and_then(|rest| rest.split(' ').next());
            word.and_then(|word| word.parse().ok()).expect("Oink reports its lifts and its time")
        };
        let theirs = number_after("solved with ") / number_after("solving took ");
        let game = GameFile::open(&path, &ReadOptions::default()).expect("it was generated").game;
        let rate = |_| {
            let mut lifting = Lifting::new(&game, Budget::paper(&game), Order::Worklist);
            let started = Instant::now();
            black_box(lifting.run(20_000_000, |_| false));
            lifting.steps() as f64 / started.elapsed().as_secs_f64()
        };
        let ours = (0..3).map(rate).fold(0.0, f64::max);
        let (name, ratio) = (name(&path), ours / theirs);
        println!(
            "{name:20} {:.1} against {:.1} million a second: {ratio:.1} ×",
            ours / 1e6,
            theirs / 1e6
        );
    }
    Some(())
}

/// Oink's verifier, on our solution of each public game.
pub fn verified(games: &Games) -> Option<()> {
    let (oink, files) = (env::var_os("MPPLIFT_OINK")?, public()?);
    let accepted = files.iter().filter(|file| {
        ours(games, "solve", file).once();
        let verifier = Job::new(&oink, "-v --sol").arg(games.scratch("ours.sol")).arg(file);
        verifier.once().said.contains("solution verified")
    });
    println!("Oink accepts {} of {} solutions", accepted.count(), files.len());
    Some(())
}
