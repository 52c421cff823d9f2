//! Stepping by itself.

use std::num::NonZeroU64;
use std::time::{Duration, Instant};

use super::{Command, Direction, Message, Motion, Refusal, Session, Tone};
use crate::play::counted;

/// The steps a second that `faster` and `slower` go through.
const SPEEDS: [u64; 14] =
    [1, 2, 4, 8, 15, 30, 60, 150, 600, 3_000, 15_000, 90_000, 900_000, 9_000_000];

/// Above this speed a beat makes several steps.
const BEATS_A_SECOND: u64 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AutoplayCommand {
    Toggle(Direction),
    Speed(NonZeroU64),
    Faster,
    Slower,
}

pub(super) struct Autoplay {
    speed: u64,
    /// Which way it is going, and when its next beat is.
    going: Option<(Direction, Instant)>,
}

impl Default for Autoplay {
    fn default() -> Self {
        Self { speed: 4, going: None }
    }
}

impl Autoplay {
    pub(super) fn stop(&mut self) {
        self.going = None;
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        self.going.map(|(_, beat)| beat)
    }

    /// The steps to make now, if a beat is due.
    fn beat(&mut self) -> Option<(Direction, u64)> {
        let now = Instant::now();
        let (direction, due) = self.going.filter(|&(_, due)| due <= now)?;
        let steps = self.speed.div_ceil(BEATS_A_SECOND);
        let pause = Duration::from_secs_f64(steps as f64 / self.speed as f64);
        // Beats that were missed are not made up for.
        self.going = Some((direction, (due + pause).max(now + pause / 2)));
        Some((direction, steps))
    }
}

impl Session {
    /// Which way the session is stepping by itself, if it is.
    pub fn autoplay(&self) -> Option<Direction> {
        self.autoplay.going.map(|(direction, _)| direction)
    }

    /// In steps a second.
    pub fn speed(&self) -> u64 {
        self.autoplay.speed
    }

    pub(super) fn steer_autoplay(&mut self, command: AutoplayCommand) -> Result<(), Refusal> {
        let now = self.speed();
        self.autoplay.speed = match command {
            AutoplayCommand::Toggle(direction) => return self.toggle_autoplay(direction),
            AutoplayCommand::Speed(speed) => speed.get(),
            AutoplayCommand::Faster => SPEEDS.into_iter().find(|&it| it > now).unwrap_or(now),
            AutoplayCommand::Slower => SPEEDS.into_iter().rfind(|&it| it < now).unwrap_or(now),
        };
        let tone = if self.autoplay().is_some() { Tone::Echo } else { Tone::Plain };
        let said = format!("`p` plays {} a second.", counted(self.speed(), "step"));
        self.say(Message::plain(said).toned(tone));
        Ok(())
    }

    fn toggle_autoplay(&mut self, direction: Direction) -> Result<(), Refusal> {
        if self.autoplay() == Some(direction) {
            self.autoplay.stop();
        } else if !self.workers.attached() {
            return Err(Refusal::new("`autoplay` needs a screen; `continue` goes the same way"));
        } else if self.can_go(direction) {
            self.autoplay.going = Some((direction, Instant::now()));
        } else {
            self.say(Message::plain(match direction {
                Direction::Forward => "This is the end. `g` goes to the start.",
                Direction::Back => "This is the start. `G` goes to the end.",
            }));
        }
        Ok(())
    }

    /// Makes the steps that are due.
    pub(super) fn play_on(&mut self) {
        if self.autoplay().is_some_and(|direction| !self.can_go(direction)) {
            self.autoplay.stop();
        }
        let Some((direction, steps)) = self.autoplay.beat() else { return };
        self.follow_with(if self.is_in_play() {
            Command::MoveInPlay(Motion::Step(direction, steps))
        } else {
            Command::Beat(direction, steps)
        });
    }

    fn can_go(&self, direction: Direction) -> bool {
        match direction {
            _ if self.is_in_play() => self.play_can_go(direction),
            Direction::Forward => !self.is_end(),
            Direction::Back => self.step() > 0,
        }
    }
}
