//! The least change of a cost or of a priority that meets a goal.
//!
//! A lower cost is never worse for Con, except with weights. Nor is a priority that is later in the
//! order … 4, 2, 0, 1, 3, …. So the numbers that are good enough for a player lie on one side of a
//! point, which a binary search finds.

use super::bounds::clamped;
use super::goal::{Goal, GoalChecker, GoalStatus, Halt};
use crate::diagnose::search::Search;
use crate::format::Claim;
use crate::game::{Change, Edit, Fraction, Game, Objective, Player, Priority, Value};

/// With weights, how far a cost is moved each way, one step at a time.
const SCANNED: i128 = 32;

pub(super) struct Least<'a> {
    pub game: &'a Game,
    pub goal: &'a Goal,
    pub before: &'a GoalStatus,
}

impl Least<'_> {
    /// The edit that meets the goal with its number nearest to that of `from`, if one does.
    pub fn change(
        &self,
        from: Edit,
        checker: &mut GoalChecker,
    ) -> Result<Option<(Edit, GoalStatus)>, Halt> {
        let with_cost = |cost: i128| {
            let change = match from.change {
                Change::Cost(edge, _) => Change::Cost(edge, clamped(cost)),
                Change::Add(u, _) => Change::Add(u, clamped(cost)),
                other => other,
            };
            Edit { change, ..from }
        };
        let helped = match Player::BOTH.map(|player| self.before.needs(player)) {
            [true, true] => None,
            [dis, _] => Some(if dis { Player::Dis } else { Player::Con }),
        };
        match (from.change, helped) {
            (Change::Cost(_, cost) | Change::Add(_, cost), _) if self.has_weights() => {
                let nearby = (0..=2 * SCANNED).map(|k| if k % 2 == 0 { k / 2 } else { -k / 2 - 1 });
                let costs = nearby.map(|by| i128::from(cost) + by).chain(self.balancing_cost(from));
                for edit in costs.map(with_cost) {
                    if let Some(met) = self.status(edit, checker)?.filter(GoalStatus::is_met) {
                        return Ok(Some((edit, met)));
                    }
                }
                Ok(None)
            }
            (Change::Cost(_, cost) | Change::Add(_, cost), Some(helped)) => {
                let mut towards = |player| {
                    let sign = if player == Player::Con { -1 } else { 1 };
                    let edit = |by| with_cost(i128::from(cost) + sign * by);
                    self.first(player, self.reach(), edit, checker)
                };
                let found = match towards(helped)? {
                    // A new edge may give too much already at the cost that it starts from.
                    Some((edit, status)) if edit == from && !status.is_met() => {
                        towards(helped.opponent())?
                    }
                    found => found,
                };
                Ok(found.filter(|(_, status)| status.is_met()))
            }
            (Change::Priority(old), Some(helped)) => {
                let better = self.priorities_better_than(old, helped);
                let edit =
                    |at: i128| Edit { change: Change::Priority(better[at as usize]), ..from };
                let found = self.first(helped, better.len() as i128 - 1, edit, checker)?;
                Ok(found.filter(|(_, status)| status.is_met()))
            }
            _ => Ok(None),
        }
    }

    /// Whether a cost can help by being exactly right, and not only by being low or high.
    pub fn has_weights(&self) -> bool {
        self.goal.objective == Objective::WeightedParity && self.goal.has_winners()
    }

    fn status(&self, edit: Edit, checker: &mut GoalChecker) -> Result<Option<GoalStatus>, Halt> {
        edit.applied_to(self.game).map(|game| checker.status(self.goal, &game)).transpose()
    }

    /// Of the edits `0..=last`, which are ever better for a player, the first that is good enough
    /// for that player. It may be too good for the goal.
    fn first(
        &self,
        helped: Player,
        last: i128,
        edit: impl Fn(i128) -> Edit,
        checker: &mut GoalChecker,
    ) -> Result<Option<(Edit, GoalStatus)>, Halt> {
        if last < 0 {
            return Ok(None);
        }
        let mut best = self.status(edit(last), checker)?;
        if best.as_ref().is_some_and(|status| status.needs(helped)) {
            return Ok(None);
        }
        let (mut low, mut high) = (0, last);
        while low < high {
            // Most changes are small, so it doubles its way up before it halves.
            let probe = (2 * low).min(low + (high - low) / 2);
            match self.status(edit(probe), checker)? {
                Some(status) if status.needs(helped) => low = probe + 1,
                // A cost that is out of range counts as too far.
                status => (high, best) = (probe, status),
            }
        }
        Ok(best.map(|status| (edit(high), status)))
    }

    /// A change of a cost beyond which nothing more changes: it outweighs any simple path and
    /// cycle, against the threshold and against each value and credit that is claimed.
    fn reach(&self) -> i128 {
        let size = |it: Fraction| (it.numerator() / it.denominator()).abs();
        let claimed = self.goal.claims.iter().map(|(_, claim)| match *claim {
            Claim::Value(Value::Finite(value)) => size(value),
            Claim::Credit(Some(credit)) => credit,
            _ => 0,
        });
        let (cheapest, dearest) = self.game.cost_range();
        let sizes = [cheapest, dearest].map(|cost| i128::from(cost).abs());
        let largest = claimed.chain(sizes).fold(size(self.game.threshold()), Ord::max).min(1 << 64);
        ((largest + 1) * 4 * (self.game.vertex_count() as i128 + 1)).min(1 << 64)
    }

    /// One priority for each place among the game's that is better for a player, the nearest first.
    fn priorities_better_than(&self, old: Priority, player: Player) -> Vec<Priority> {
        let merit = |p: Priority| (i64::from(p.0) + 1) * if p.favours() == player { 1 } else { -1 };
        let used = self.game.vertices().map(|v| self.game.priority(v).0);
        let near = used.flat_map(|p| [p.saturating_sub(1), p, p + 1]).chain([0, 1]).map(Priority);
        let mut better: Vec<_> =
            near.filter(|&p| p <= Priority::MAX && merit(p) > merit(old)).collect();
        better.sort_unstable_by_key(|&p| merit(p));
        better.dedup();
        better
    }

    /// The cost with which a shortest cycle through the edited edge has exactly the threshold as
    /// its mean. With weights, only such a cycle is harmless to wait on.
    fn balancing_cost(&self, edit: Edit) -> Option<i128> {
        let (game, threshold) = (self.game, self.game.threshold());
        let target = match edit.change {
            Change::Cost(edge, _) => game.target(edge),
            Change::Add(u, _) => u,
            _ => return None,
        };
        let search = Search::new(game, [target], |_, _| true);
        let back = search.has(edit.vertex).then(|| search.path(game, edit.vertex))?;
        let excess: i128 = back.iter().map(|&edge| game.excess(edge)).sum();
        Some(threshold.numerator().checked_sub(excess)? / threshold.denominator())
    }
}
