//! Setting, listing, disabling and deleting breakpoints.

use super::background::Growing;
use super::timeline::Hits;
use super::trigger::{Test, Trigger};
use super::{Message, Refusal, Session};
use crate::game::{Game, Vertex};

/// In the order of their numbers.
#[derive(Default)]
pub(super) struct Breakpoints(Vec<Breakpoint>);

#[derive(Clone, Copy, Debug)]
struct Breakpoint {
    number: u32,
    trigger: Trigger,
    enabled: bool,
}

impl Breakpoint {
    /// `2: when middle reaches ⊤`.
    fn describe(&self, game: &Game) -> String {
        format!("{}: when {}", self.number, self.trigger.describe(game))
    }
}

/// A command about breakpoints. One that names no number is about all of them.
#[derive(Clone, Debug, PartialEq)]
pub enum BreakCommand {
    Set(Box<Trigger>),
    /// Breaks on every change of a vertex, or no longer on anything about it.
    Toggle(Vertex),
    List,
    Enable(Option<u32>, bool),
    Delete(Option<u32>),
}

impl Breakpoints {
    fn enabled(&self) -> impl Iterator<Item = &Breakpoint> {
        self.0.iter().filter(|breakpoint| breakpoint.enabled)
    }

    /// Of those that are enabled.
    pub(super) fn triggers(&self) -> Vec<Trigger> {
        self.enabled().map(|breakpoint| breakpoint.trigger).collect()
    }

    /// The same triggers, each with the number of its breakpoint.
    pub(super) fn numbered(&self) -> Vec<(u32, Trigger)> {
        self.enabled().map(|breakpoint| (breakpoint.number, breakpoint.trigger)).collect()
    }

    /// Moves them to another game, and says how many have no vertex there.
    pub(super) fn carry_over(&mut self, namesake: impl Fn(Vertex) -> Option<Vertex>) -> usize {
        let is_lost = |Breakpoint { trigger, .. }: &mut Breakpoint| {
            let Some(v) = trigger.vertex else { return false };
            trigger.vertex = namesake(v);
            trigger.vertex.is_none()
        };
        self.0.extract_if(.., is_lost).count()
    }

    /// The commands that set them again where there are none.
    pub(super) fn script(&self, game: &Game) -> impl Iterator<Item = String> {
        self.0.iter().zip(1..).flat_map(|(Breakpoint { trigger, enabled, .. }, number)| {
            let disable = (!enabled).then(|| format!("disable {number}"));
            std::iter::once(format!("break {}", trigger.arguments(game))).chain(disable)
        })
    }

    fn set(&mut self, trigger: Trigger, game: &Game) -> String {
        let number = if let Some(same) = self.0.iter_mut().find(|set| set.trigger == trigger) {
            same.enabled = true;
            same.number
        } else {
            let number = self.0.last().map_or(1, |last| last.number + 1);
            self.0.push(Breakpoint { number, trigger, enabled: true });
            number
        };
        format!("Breakpoint {number} stops when {}.", trigger.describe(game))
    }

    fn name(&self, number: Option<u32>) -> Result<String, Refusal> {
        match number {
            None => Ok("every breakpoint".into()),
            Some(n) if self.0.iter().any(|set| set.number == n) => Ok(format!("breakpoint {n}")),
            Some(n) => {
                Err(Refusal::new(format!("there is no breakpoint {n}; `breakpoints` lists them")))
            }
        }
    }

    fn list(&self, game: &Game) -> Message {
        if self.0.is_empty() {
            return Message::plain("There are no breakpoints. `break` sets one.");
        }
        let line =
            |set: &Breakpoint| set.describe(game) + if set.enabled { "" } else { " (disabled)" };
        Message::panel("Breakpoints", self.0.iter().map(line))
    }
}

impl Session {
    /// Whether each breakpoint is enabled, and its number and condition in words.
    pub fn breakpoints(&self) -> impl Iterator<Item = (bool, String)> {
        self.breakpoints.0.iter().map(|set| (set.enabled, set.describe(self.game())))
    }

    /// Whether an enabled breakpoint names a vertex.
    pub fn has_breakpoint(&self, v: Vertex) -> bool {
        self.breakpoints.enabled().any(|breakpoint| breakpoint.trigger.vertex == Some(v))
    }

    /// The steps of the whole run at which a breakpoint fires, as far as they have been found. Of
    /// very many, an even selection.
    pub fn hits(&self) -> Vec<u64> {
        let gather = || {
            let triggers = self.breakpoints.triggers();
            (!triggers.is_empty()).then(|| {
                let gatherer = Hits::gatherer(self.run.timeline.clone(), triggers);
                Growing::new(&self.workers, Hits::default(), gatherer)
            })
        };
        let hits = self.run.survey.hits.get_or_init(gather).as_ref();
        hits.map(|hits| hits.latest().steps.clone()).unwrap_or_default()
    }

    pub(super) fn manage_breakpoints(&mut self, command: BreakCommand) -> Result<(), Refusal> {
        let game = self.analysis.game();
        let said = match command {
            BreakCommand::List => {
                self.say(self.breakpoints.list(game));
                return Ok(());
            }
            BreakCommand::Set(trigger) => self.breakpoints.set(*trigger, game),
            BreakCommand::Toggle(v) if self.has_breakpoint(v) => {
                self.breakpoints.0.retain(|breakpoint| breakpoint.trigger.vertex != Some(v));
                format!("No breakpoint on {} any more.", game.name(v))
            }
            BreakCommand::Toggle(v) => {
                self.breakpoints.set(Trigger { vertex: Some(v), test: Test::Changes }, game)
            }
            BreakCommand::Enable(number, enabled) => {
                let which = self.breakpoints.name(number)?;
                let named = |set: &&mut Breakpoint| number.is_none_or(|n| n == set.number);
                self.breakpoints.0.iter_mut().filter(named).for_each(|set| set.enabled = enabled);
                format!("{} {which}.", if enabled { "Enabled" } else { "Disabled" })
            }
            BreakCommand::Delete(number) => {
                let which = self.breakpoints.name(number)?;
                self.breakpoints.0.retain(|set| number.is_some_and(|n| n != set.number));
                format!("Deleted {which}.")
            }
        };
        self.run.survey.hits.take();
        self.say(Message::plain(said));
        Ok(())
    }
}
