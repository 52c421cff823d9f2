//! The time to draw a frame of each view at 100,000 vertices, against the same frame at 100.

use std::time::{Duration, Instant};

use crate::game::generate::{self, Ranges};
use crate::session::Session;
use crate::tui::testing::Screen;

const SIZES: [usize; 2] = [100, 100_000];
const GOAL: f64 = 3.0;

/// Each scene with the keys that lead to it from the one before, and the keys to draw frames after.
const SCENES: &[(&str, &str, [char; 2])] = &[
    ("Lift", "", ['j', 'k']),
    ("Lift, in practice", "v", ['j', 'k']),
    ("Lift, after a move in the tree", "vn", ['j', 'k']),
    ("Lift, with the answers", "a", ['j', 'k']),
    ("Lift, with the unused nodes", "u", ['j', 'k']),
    ("Lift, sorted by measurement", ":sort measure\n", ['j', 'k']),
    ("Decomposition", "D", ['j', 'k']),
    ("Play", "P50s", ['s', 'S']),
    ("Tree", "R", ['l', 'h']),
    ("Proof, Lemma 4", "F2s", ['s', 'S']),
    ("Proof, Lemma 5", "ns", ['s', 'S']),
    ("Proof, Lemma 6", "n", ['s', 'S']),
    ("Proof, Lemma 8", "ns", ['s', 'S']),
    ("Model", "E", ['j', 'k']),
];

#[test]
#[ignore = "a benchmark"]
fn frames() {
    println!("{:<42} {:>7} {:>10} {:>10} {:>6}", "frame", "window", SIZES[0], SIZES[1], "ratio");
    let mut screens = SIZES.map(opened);
    for (name, keys, moves) in SCENES.iter().copied() {
        screens.iter_mut().for_each(|screen| _ = screen.press(keys));
        for (width, height) in [(80, 24), (200, 60)] {
            screens.iter_mut().for_each(|screen| _ = screen.resize(width, height).settle());
            // The two take turns, so that a busy machine slows both alike.
            let mut times = [Vec::new(), Vec::new()];
            for key in moves.into_iter().cycle().take(100) {
                for (screen, times) in screens.iter_mut().zip(&mut times) {
                    let start = Instant::now();
                    screen.strike(key);
                    times.push(start.elapsed());
                }
            }
            let [small, large] = times.map(median);
            let ratio = large.div_duration_f64(small);
            let [small, large] = [small, large].map(|time| time.as_micros());
            let (window, verdict) =
                (format!("{width}x{height}"), if ratio <= GOAL { "" } else { "  over the goal" });
            println!("{name:<42} {window:>7} {small:>7} µs {large:>7} µs {ratio:>6.2}{verdict}");
        }
    }
}

/// A screen some way into the run. The small budget makes the run short enough to be counted, so
/// that no background work is timed.
fn opened(vertices: usize) -> Screen {
    let ranges = Ranges { priorities: 6, max_cost: 0 };
    let mut session = Session::of_game(
        generate::random(vertices, 3, ranges, 1).expect("it is within the limits"),
    );
    for line in ["bits 2", "cap 3", &format!("goto {}", 3 * vertices)] {
        session.enter(line);
        session.wait();
    }
    Screen::new(session, 80, 24)
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}
