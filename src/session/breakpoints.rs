//! The breakpoints that the user has set.

use super::timeline::Trigger;
use crate::game::{Game, Vertex};

/// In the order of their numbers.
#[derive(Default)]
pub struct Breakpoints(Vec<Breakpoint>);

#[derive(Clone, Copy, Debug)]
pub struct Breakpoint {
    pub number: u32,
    pub trigger: Trigger,
    pub enabled: bool,
}

impl Breakpoint {
    /// `2: when middle reaches ⊤`.
    pub fn describe(&self, game: &Game) -> String {
        format!("{}: when {}", self.number, self.trigger.describe(game))
    }
}

impl Breakpoints {
    pub fn all(&self) -> &[Breakpoint] {
        &self.0
    }

    pub(super) fn enabled(&self) -> impl Iterator<Item = &Breakpoint> {
        self.0.iter().filter(|breakpoint| breakpoint.enabled)
    }

    /// Of those that are enabled.
    pub fn triggers(&self) -> Vec<Trigger> {
        self.enabled().map(|breakpoint| breakpoint.trigger).collect()
    }

    /// Whether an enabled breakpoint names a vertex.
    pub fn is_on(&self, v: Vertex) -> bool {
        self.enabled().any(|breakpoint| breakpoint.trigger.vertex == Some(v))
    }

    /// Sets one, or enables the same again, and gives its number.
    pub(super) fn set(&mut self, trigger: Trigger) -> u32 {
        if let Some(same) = self.0.iter_mut().find(|set| set.trigger == trigger) {
            same.enabled = true;
            return same.number;
        }
        let number = self.0.last().map_or(1, |last| last.number + 1);
        self.0.push(Breakpoint { number, trigger, enabled: true });
        number
    }

    /// Switches one on or off, or with no number all.
    pub(super) fn enable(&mut self, number: Option<u32>, enabled: bool) {
        let named = self.0.iter_mut().filter(|set| number.is_none_or(|n| n == set.number));
        named.for_each(|set| set.enabled = enabled);
    }

    pub(super) fn delete(&mut self, is_meant: impl Fn(&Breakpoint) -> bool) {
        self.0.retain(|set| !is_meant(set));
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
}
