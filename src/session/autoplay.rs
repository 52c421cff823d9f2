//! The clock by which the session steps by itself.

use std::time::{Duration, Instant};

use super::timeline::Direction;

/// The steps a second that `faster` and `slower` go through.
const SPEEDS: [u64; 14] =
    [1, 2, 4, 8, 15, 30, 60, 150, 600, 3_000, 15_000, 90_000, 900_000, 9_000_000];

/// Above this speed a tick makes several steps.
const TICKS_A_SECOND: u64 = 30;

pub struct Autoplay {
    pub(super) speed: u64,
    /// Which way it is going, and when its next tick is.
    going: Option<(Direction, Instant)>,
}

impl Default for Autoplay {
    fn default() -> Self {
        Self { speed: 4, going: None }
    }
}

impl Autoplay {
    /// Which way the session is stepping by itself, if it is.
    pub fn direction(&self) -> Option<Direction> {
        self.going.map(|(direction, _)| direction)
    }

    /// In steps a second.
    pub fn speed(&self) -> u64 {
        self.speed
    }

    pub(super) fn faster(&mut self) {
        self.speed = SPEEDS.into_iter().find(|&it| it > self.speed).unwrap_or(self.speed);
    }

    pub(super) fn slower(&mut self) {
        self.speed = SPEEDS.into_iter().rfind(|&it| it < self.speed).unwrap_or(self.speed);
    }

    pub(super) fn start(&mut self, direction: Direction) {
        self.going = Some((direction, Instant::now()));
    }

    pub(super) fn stop(&mut self) {
        self.going = None;
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        self.going.map(|(_, tick)| tick)
    }

    /// The steps to make now, if a tick is due.
    pub(super) fn tick(&mut self) -> Option<(Direction, u64)> {
        let now = Instant::now();
        let (direction, due) = self.going.filter(|&(_, due)| due <= now)?;
        let steps = self.speed.div_ceil(TICKS_A_SECOND);
        let pause = Duration::from_secs_f64(steps as f64 / self.speed as f64);
        // Ticks that were missed are not made up for.
        self.going = Some((direction, (due + pause).max(now + pause / 2)));
        Some((direction, steps))
    }
}
