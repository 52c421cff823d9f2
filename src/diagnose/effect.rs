//! What an edit changed about the answers. A vertex is the same if its name is.

use super::{Answers, test_expectations};
use crate::game::{Fraction, Game, Objective, Player, Value, Vertex};
use crate::runtime::{Monitor, Stopped};

/// The difference between the answers before an edit and after it. But for `removed`, its
/// vertices are those of the new game.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Effect {
    /// The vertices that changed hands, each with its new winner.
    pub gained: Vec<(Vertex, Player)>,
    /// The new vertices, each with its winner.
    pub added: Vec<(Vertex, Player)>,
    /// The vertices of the old game that are gone.
    pub removed: Vec<Vertex>,
    /// The number that the new game's objective gives each vertex, if it gives one.
    pub quantity: Option<Quantity>,
    /// The vertices at which that number changed.
    pub shifts: Vec<Shift>,
    /// The `expect` lines that fail now, by their place in the file.
    pub failing: Vec<usize>,
    /// Whether a line failed before, and there are lines that all hold now.
    pub mended: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Value,
    /// Con's least initial credit, which is infinite where none is enough.
    Credit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shift {
    pub vertex: Vertex,
    pub from: Value,
    pub to: Value,
}

impl Effect {
    pub(crate) fn between(
        before: &dyn Answers,
        after: &dyn Answers,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let (old, new) = (before.game(), after.game());
        let namesake = |v, of: &Game, within: &Game| within.find(&of.name(v).raw());
        let kept: Vec<(Vertex, Vertex)> =
            new.vertices().filter_map(|v| Some((namesake(v, new, old)?, v))).collect();
        let (won, wins) = (before.winners(monitor)?, after.winners(monitor)?);
        let with_winner = |v: Vertex| (v, wins[v.index()]);
        let gained = kept.iter().filter(|(was, v)| won[was.index()] != wins[v.index()]);
        let added = new.vertices().filter(|&v| namesake(v, new, old).is_none());

        let quantity = Quantity::for_objective(after.file().objective);
        let mut shifts = Vec::new();
        if let Some(quantity) = quantity {
            let (was, is) = (quantity.of(before, monitor)?, quantity.of(after, monitor)?);
            let shift = |&(u, vertex): &(Vertex, Vertex)| Shift {
                vertex,
                from: was[u.index()],
                to: is[vertex.index()],
            };
            shifts.extend(kept.iter().map(shift).filter(|shift| shift.from != shift.to));
        }

        let failing = failing_lines(after, monitor)?;
        let all_hold = failing.is_empty() && !after.file().expectations.is_empty();
        Ok(Self {
            gained: gained.map(|&(_, v)| with_winner(v)).collect(),
            added: added.map(with_winner).collect(),
            removed: old.vertices().filter(|&v| namesake(v, old, new).is_none()).collect(),
            quantity,
            shifts,
            mended: all_hold && !failing_lines(before, monitor)?.is_empty(),
            failing,
        })
    }
}

impl Quantity {
    pub fn for_objective(objective: Objective) -> Option<Self> {
        match objective {
            Objective::MeanPayoffParity => Some(Self::Value),
            Objective::EnergyParity => Some(Self::Credit),
            Objective::WeightedParity => None,
        }
    }

    fn of(self, answers: &dyn Answers, monitor: &Monitor) -> Result<Vec<Value>, Stopped> {
        let as_value = |credit: &Option<i128>| {
            credit
                .and_then(|credit| Fraction::new(credit, 1))
                .map_or(Value::Infinite, Value::Finite)
        };
        Ok(match self {
            Self::Value => answers.values(monitor)?.to_vec(),
            Self::Credit => answers.credits(monitor)?.iter().map(as_value).collect(),
        })
    }
}

fn failing_lines(answers: &dyn Answers, monitor: &Monitor) -> Result<Vec<usize>, Stopped> {
    let tested = test_expectations(answers, monitor)?;
    let mut lines: Vec<_> = tested.iter().filter(|one| !one.holds()).map(|one| one.line).collect();
    lines.sort_unstable();
    lines.dedup();
    Ok(lines)
}
