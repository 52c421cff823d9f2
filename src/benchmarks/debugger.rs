//! The debugger's motions, against the bare lifting loop, in runs of about 100 million steps.

use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, io};

use crate::game::Game;
use crate::game::generate::{self, Ranges};
use crate::lifting::{Lifting, Order};
use crate::measure::Budget;
use crate::report::lifts::order_name;
use crate::runtime::Random;
use crate::session::{Event, Session, Tone};

const STEPS: u64 = 100_000_000;
const SEEKS: usize = 200;

/// Enough for a tree of some size, and few enough for a large game to cross it in the time.
const BITS: u32 = 2;

const RUNS: [(usize, Order); 5] = [
    (100, Order::RoundRobin),
    (1_000, Order::RoundRobin),
    (1_000, Order::Worklist),
    (1_000, Order::Random { seed: 1 }),
    (10_000, Order::RoundRobin),
];

/// The first has every step examined. It never fires, so it also counts the run. Nor does the second.
const BREAKPOINTS: [&str; 3] = ["* phi == 999999999999", "* mu == <111>", "0 top"];

/// Each run has a process of its own, whose peak memory is then that run's.
#[test]
#[ignore = "a benchmark"]
fn motions() -> io::Result<()> {
    const RUN: &str = "MPPLIFT_BENCHMARK_RUN";
    if let Some(index) = env::var(RUN).ok().and_then(|index| index.parse::<usize>().ok()) {
        let (vertices, order) = RUNS[index];
        measure(vertices, order);
        return Ok(());
    }
    let this = env::current_exe()?;
    (0..RUNS.len()).try_for_each(|index| {
        Command::new(&this)
            .args(env::args_os().skip(1))
            .env(RUN, index.to_string())
            .status()
            .map(drop)
    })
}

fn measure(vertices: usize, order: Order) {
    let ranges = Ranges { priorities: 6, max_cost: 10 };
    let game = generate::random(vertices, 3, ranges, 1).expect("it is within the limits");
    let cap = cap_for_the_steps(&game, order);
    let (steps, bare) = timed(|| bare_run(&game, cap, order, u64::MAX));
    println!("{vertices} vertices, {}: {steps} steps in {bare:.2?}", order_name(order));

    let mut session = Session::of_game(game.clone());
    for (index, breakpoint) in BREAKPOINTS.into_iter().enumerate() {
        // A new budget makes a new run, with no checkpoint.
        let start = format!("reset; cap 0; bits {BITS}; cap {cap}; order {}", order_name(order));
        run(&mut session, &format!("{start}; break {breakpoint}"));
        let time = run(&mut session, "continue");
        let (_, so_far) = timed(|| bare_run(&game, cap, order, session.run().step()));
        let ratio = time.div_duration_f64(so_far);
        let name = format!("`break {breakpoint}`, to step {}", session.run().step());
        report(&name, ratio, "× the bare loop", 2.0);
        if index == 0 {
            seek(&mut session, steps, bare);
            report_memory("peak memory");
        }
    }
    report_memory("peak memory, having started again twice");
}

fn seek(session: &mut Session, steps: u64, whole_run: Duration) {
    let mut random = Random::new(1);
    let (mut seeks, mut backs) = (Vec::new(), Vec::new());
    for _ in 0..SEEKS {
        seeks.push(run(session, &format!("goto {}", random.below(steps as usize))));
        backs.push(run(session, "back"));
    }
    for (name, mut times) in [("goto", seeks), ("back", backs)] {
        times.sort();
        for (rank, place) in [("median", SEEKS / 2), ("slowest", SEEKS - 1)] {
            let share = 500.0 * times[place].div_duration_f64(whole_run);
            report(&format!("{name}, {rank} of {SEEKS}"), share, "/500 of the run", 1.0);
        }
    }
}

fn bare_run(game: &Game, cap: i128, order: Order, limit: u64) -> u64 {
    let budget = Budget::paper(game).with_bits(BITS).and_then(|budget| budget.with_cap(cap));
    let mut lifting = Lifting::new(game, budget.expect("it is within the limits"), order);
    lifting.run(limit, |_| false);
    black_box(lifting).steps()
}

/// The length of a run grows about as its cap does.
fn cap_for_the_steps(game: &Game, order: Order) -> i128 {
    let mut trials = (5..40).map(|power| (1 << power, bare_run(game, 1 << power, order, u64::MAX)));
    let (cap, steps) = trials.find(|&(_, steps)| steps > STEPS / 10).expect("the run is long");
    cap * i128::from(STEPS) / i128::from(steps) * 21 / 20
}

fn run(session: &mut Session, lines: &str) -> Duration {
    let enter = |line| {
        session.enter(line);
        while session.wait() {}
    };
    let ((), time) = timed(|| lines.split(';').for_each(enter));
    let is_error = |event: &Event| matches!(event, Event::Said(said) if said.tone == Tone::Error);
    assert_eq!(session.poll().into_iter().find(is_error), None);
    time
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (work(), start.elapsed())
}

fn report(name: &str, figure: f64, unit: &str, goal: f64) {
    let verdict = if figure <= goal { "" } else { "  over the goal" };
    println!("  {name:<52} {figure:>7.2} {unit}{verdict}");
}

fn report_memory(name: &str) {
    peak_megabytes().into_iter().for_each(|megabytes| report(name, megabytes, "MB", 200.0));
}

/// Only Linux tells it so.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let field = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(field.trim().trim_end_matches(" kB").parse::<f64>().ok()? * 1024.0 / 1e6)
}
