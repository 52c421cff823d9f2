//! The costs under which a mean-payoff parity game has the winners of an energy parity game.
//!
//! Every cost is scaled up, and then nudged by the *grade* of its source: down if that is odd, and
//! up if it is even. One nudge outweighs those of all lower grades along a simple cycle. So a cycle
//! of cost 0 takes the sign of its top grade, and no other cycle changes sign. Each grade adds bits
//! to every number, so the work here is to find few of them.
//!
//! See "Graded nudges" in `docs/algorithms.md`.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::cost_function::{Affine, CostFunction};
use super::levels::Levels;
use crate::game::{Game, Priority, Vertex, Weight, nesting};
use crate::runtime::{Monitor, Stopped};

/// Nudges of so many bits are used without a search for smaller ones.
const NARROW: u64 = if cfg!(test) { 4 } else { 256 };
/// How many vertices are nudged one by one, before all are.
const MOST_SUSPECTS: usize = if cfg!(test) { 2 } else { 8 };

/// The nudged costs, and how much they scale the real ones by.
pub(super) struct Nudged {
    pub(super) cost_fn: CostFunction,
    pub(super) scale: BigInt,
}

/// The grade of each vertex. One that has none is not nudged.
pub(super) struct Grades(Vec<Option<Priority>>);

impl Grades {
    /// Grades under which the top of every cycle has the parity of its top priority.
    pub(super) fn of(game: &Game, monitor: &Monitor) -> Result<Self, Stopped> {
        let levels = Levels::of(game, game.vertices());
        let level = |v| levels.at(game.priority(v));
        let by_level = Self(game.vertices().map(|v| Some(level(v))).collect());
        if by_level.bits() <= NARROW {
            return Ok(by_level);
        }
        nesting::least_priorities(game.graph(), |v| level(Vertex(v)), monitor).map(Self)
    }

    /// Grades that decide only the cycles whose top priority is at one of some vertices.
    fn only(game: &Game, suspects: &[Vertex]) -> Self {
        let (mut grades, levels) =
            (vec![None; game.vertex_count()], Levels::of(game, suspects.iter().copied()));
        suspects.iter().for_each(|&v| grades[v.index()] = Some(levels.at(game.priority(v))));
        Self(grades)
    }

    /// How many vertices have each grade.
    fn counts(&self) -> Vec<u32> {
        let grades = self.0.iter().flatten().map(|grade| grade.0 as usize);
        let mut counts = vec![0; grades.clone().max().map_or(0, |top| top + 1)];
        grades.for_each(|grade| counts[grade] += 1);
        counts
    }

    /// At least the bits of the sum of all the nudges.
    fn bits(&self) -> u64 {
        self.counts().iter().map(|&count| u64::from(u32::BITS - count.leading_zeros())).sum()
    }

    /// Nudges some costs. Every use of wide numbers comes through here, and meets the limit on memory.
    pub(super) fn nudge(
        &self,
        game: &Game,
        costs: &CostFunction,
        monitor: &Monitor,
    ) -> Result<Nudged, Stopped> {
        monitor.afford(bytes_for(game, self.bits()))?;
        let (mut nudges, mut totals) = (Vec::new(), [BigInt::zero(), BigInt::zero()]);
        for (grade, count) in self.counts().into_iter().enumerate() {
            let size = &totals[1 - grade % 2] + 1u8;
            totals[grade % 2] += &size * count;
            nudges.push(if grade % 2 == 0 { size } else { -size });
        }
        let scale = totals.into_iter().fold(BigInt::zero(), Ord::max) * 4u8 + 2u8;
        let (mut maps, mut known) = (Vec::new(), HashMap::new());
        let class = |(v, &grade): (Vertex, &Option<Priority>)| {
            *known.entry((costs.class(v), grade)).or_insert_with(|| {
                let old = &costs.exact[costs.class(v)];
                let nudge = grade.map_or(&BigInt::ZERO, |grade| &nudges[grade.0 as usize]);
                maps.push(Affine {
                    scale: &old.scale * &scale,
                    shift: &old.shift * &scale + nudge,
                });
                maps.len() as u32 - 1
            })
        };
        let classes = game.vertices().zip(&self.0).map(class).collect();
        Ok(Nudged { cost_fn: CostFunction::new(game, maps, classes), scale })
    }
}

/// Roughly what a solver takes with numbers of so many bits: a few for each vertex and each edge.
pub(super) fn bytes_for(game: &Game, bits: u64) -> u64 {
    bits * (game.vertex_count() + game.edge_count()) as u64 / 3
}

/// An answer to the energy parity game, from a way to `solve` it under nudged costs.
///
/// Few cycles cost exactly 0 in most games. So where the nudges would be wide, only *suspects* are
/// nudged at first. `misjudged` checks such an answer, and if it fails gives the top of a cycle that
/// went to the wrong player, which is the next suspect.
pub(super) fn with_few_nudges<T>(
    game: &Game,
    monitor: &Monitor,
    solve: impl Fn(&Nudged) -> Result<T, Stopped>,
    misjudged: impl Fn(&T) -> Result<(), Option<Vertex>>,
) -> Result<T, Stopped> {
    if only_parity_decides(game) {
        return solve(&Nudged { cost_fn: CostFunction::parity(game), scale: 1.into() });
    }
    let (costs, grades) = (CostFunction::of(game), Grades::of(game, monitor)?);
    let highest = game.vertices().max_by_key(|&v| game.priority(v));
    let mut suspects = Vec::from_iter(highest.filter(|_| grades.bits() > NARROW));
    while (1..=MOST_SUSPECTS).contains(&suspects.len()) {
        let answer = solve(&Grades::only(game, &suspects).nudge(game, &costs, monitor)?)?;
        match misjudged(&answer) {
            Ok(()) => return Ok(answer),
            Err(Some(top)) => suspects.push(top),
            Err(None) => break,
        }
    }
    solve(&grades.nudge(game, &costs, monitor)?)
}

/// Every edge gains energy, or every edge keeps it. Con's positional strategy then needs no credit.
fn only_parity_decides(game: &Game) -> bool {
    let (cheapest, dearest) = game.cost_range();
    game.only_parity_matters() || (cheapest == dearest && game.threshold() == dearest.into())
}
