//! Why the cap and the number of bits are what they are.

use crate::game::{Edge, Game, Player, Vertex};
use crate::measure::{Budget, Labelling};
use crate::runtime::{Monitor, Stopped};
use crate::solve::{Solver, least_measure_by};

/// How an energy came to pass the cap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Overflow {
    /// Each edge of this cycle forced the Lift of its source. Its cost is negative.
    Cycle(Vec<Edge>),
    /// It added up along a path with no cycle, which only a cap below `n·C` allows.
    Path,
    /// The causes lie too far back to be followed.
    Untraced,
}

/// The most energy that a path with no cycle can need: it has at most `n − 1` edges.
pub fn most_energy_on_a_path(game: &Game) -> i128 {
    (game.vertex_count() as i128 - 1) * game.cost_bound()
}

/// What a vertex ran out of, going by which of the paper's limits would keep it below `⊤`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExhaustedLimit {
    Bits,
    Cap,
    /// Either of the two would do alone.
    Either,
    /// It takes both.
    Both,
}

/// The vertices that a small budget lets reach `⊤` although Dis wins them. No group is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortfall(pub Vec<(ExhaustedLimit, Vec<Vertex>)>);

impl Shortfall {
    /// `at_top` are the vertices at `⊤` in the least measure within the budget.
    pub fn of(
        game: &Game,
        budget: Budget,
        at_top: &[Vertex],
        winners: &[Player],
        solver: Solver,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let lost: Vec<_> =
            at_top.iter().copied().filter(|v| winners[v.index()] == Player::Dis).collect();
        if lost.is_empty() {
            return Ok(Self(Vec::new()));
        }
        let paper = Budget::paper(game);
        let bits = budget.with_bits(paper.bits()).ok().filter(|_| budget.bits() < paper.bits());
        let cap = budget.with_cap(paper.cap()).ok().filter(|_| budget.cap() < paper.cap());
        let least = |budget| least_measure_by(game, budget, solver, monitor);
        // If only one limit is low, it is the one.
        let both = bits.zip(cap).map(|(bits, cap)| Ok::<_, Stopped>([least(bits)?, least(cap)?]));
        let both: Option<[Labelling; 2]> = both.transpose()?;
        let lack =
            |v: Vertex| match both.as_ref().map(|both| both.each_ref().map(|it| !it[v].is_top())) {
                None if bits.is_some() => ExhaustedLimit::Bits,
                None => ExhaustedLimit::Cap,
                Some([true, false]) => ExhaustedLimit::Bits,
                Some([false, true]) => ExhaustedLimit::Cap,
                Some([true, true]) => ExhaustedLimit::Either,
                Some([false, false]) => ExhaustedLimit::Both,
            };
        let group =
            |kind| (kind, lost.iter().copied().filter(|&v| lack(v) == kind).collect::<Vec<_>>());
        let groups = [
            ExhaustedLimit::Bits,
            ExhaustedLimit::Cap,
            ExhaustedLimit::Either,
            ExhaustedLimit::Both,
        ]
        .map(group);
        Ok(Self(groups.into_iter().filter(|(_, vertices)| !vertices.is_empty()).collect()))
    }
}
