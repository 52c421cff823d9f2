//! `mpplift generate`: seeded games, for experiments and benchmarks.

use std::path::PathBuf;

use crate::format::{Format, GameFile, write_game};
use crate::game::generate::{self, Ranges};
use crate::game::{MAX_VERTICES, Priority};
use clap::{ValueHint, value_parser};

use super::input::keyword_parser;
use super::{Outcome, output};

const EXAMPLES: &str = "\
The same arguments give the same game in every release.

Examples:
  mpplift generate random -n 12 --seed 3 -o twelve.mppg
  mpplift generate grid -n 400 --priorities 2 | mpplift
  mpplift generate random -n 1000000 --max-cost 0 --to pg -o parity.pg
  mpplift generate chain -n 100000 | mpplift solve - --format paritysol
  mpplift generate two-counters -n 1000 | mpplift solve - --solver recursive";

/// Write a random game, a grid world, or a game that is hard for some solver
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The kind of game
    #[arg(value_enum, default_value_t)]
    family: Family,
    /// About how many vertices
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    #[arg(value_parser = value_parser!(u32).range(1..=MAX_VERTICES as i64))]
    vertices: u32,
    /// The most edges out of a vertex (random)
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = value_parser!(u32).range(1..))]
    degree: u32,
    /// How many priorities there are, or 0 for a plain mean-payoff game (random, grid)
    #[arg(long, value_name = "N", default_value_t = 4)]
    #[arg(value_parser = value_parser!(u32).range(..=i64::from(Priority::MAX.0)))]
    priorities: u32,
    /// The largest absolute cost, or 0 for a plain parity game (random, grid, zero-cycle, huge-costs)
    #[arg(long, value_name = "C", default_value_t = 5, value_parser = value_parser!(i64).range(0..))]
    max_cost: i64,
    /// The seed (random, grid)
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The format to write
    #[arg(long, value_name = "FORMAT", default_value = "mppg")]
    #[arg(value_parser = keyword_parser(Format::WRITTEN, Format::keyword))]
    to: Format,
    /// Write to a file, which is replaced only once the new one is whole
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Family {
    /// Random owners, priorities, edges and costs
    #[default]
    Random,
    /// A robot must keep visiting a region at a low mean cost, against gusts
    Grid,
    /// A ring that each player wins half of, where lifting takes many steps
    Ladder,
    /// A path of distinct priorities, on which recursion goes as deep as it is long
    Chain,
    /// One long cycle whose mean is exactly 0
    ZeroCycle,
    /// Cycles that swing by the largest cost and lose 1 a round, so that energies creep
    HugeCosts,
    /// Gazda and Willemse's parity game, on which the recursion is exponential
    Gazda,
    /// The core family of Benerecetti, Dell'Erba and Mogavero, hard for recursion and for lifting
    RobustCore,
    /// Van Dijk's two counters, hard for recursion, lifting and priority promotion
    TwoCounters,
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    let Args { vertices, priorities, max_cost, seed, .. } = args;
    let (n, ranges) = (vertices as usize, Ranges { priorities, max_cost });
    let game = match args.family {
        Family::Random => generate::random(n, args.degree as usize, ranges, seed),
        Family::Grid => generate::grid(n, ranges, seed),
        Family::Ladder => generate::ladder(n),
        Family::Chain => generate::chain(n),
        Family::ZeroCycle => generate::zero_cycle(n, max_cost),
        Family::HugeCosts => generate::huge_costs(n, max_cost),
        Family::Gazda => generate::gazda(n),
        Family::RobustCore => generate::robust_core(n),
        Family::TwoCounters => generate::two_counters(n),
    };
    let file = GameFile::from_game("the generated game", game?);
    output::deliver(args.output.as_deref(), |out| write_game(out, &file, args.to))?;
    Ok(Outcome::Done)
}
