//! The kinds of step that a motion can stop at.

use std::cmp::Ordering;

use crate::game::{Game, Vertex};
use crate::measure::{Energy, Measurement, Sequence};

/// Something that a step may do to a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trigger {
    /// With none, any vertex will do.
    pub vertex: Option<Vertex>,
    pub test: Test,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    Changes,
    Top,
    /// It moves to another node of the tree, or to `⊤`.
    Node,
    /// The comparison was false, and becomes true. `⊤` is above every sequence.
    Mu(Relation, Sequence),
    /// The same. As in the paper, the energy of `⊤` is `∞`.
    Phi(Relation, Energy),
}

/// A comparison, as the outcomes that it accepts: less, equal, greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relation([bool; 3]);

/// The ways to write each relation. The first is printed, and no sign starts with an earlier one.
const RELATIONS: [(&[&str], Relation); 6] = [
    (&["<=", "≤"], Relation([true, true, false])),
    (&[">=", "≥"], Relation([false, true, true])),
    (&["!=", "≠"], Relation([true, false, true])),
    (&["==", "="], Relation([false, true, false])),
    (&["<"], Relation([true, false, false])),
    (&[">"], Relation([false, false, true])),
];

impl Relation {
    #[inline]
    pub fn holds(self, ordering: Ordering) -> bool {
        self.0[(ordering as i8 + 1) as usize]
    }

    pub fn sign(self) -> &'static str {
        RELATIONS.iter().find(|(_, relation)| *relation == self).map_or("", |(signs, _)| signs[0])
    }

    /// The relation that a text starts with, and the rest of the text.
    pub fn strip(text: &str) -> Option<(Self, &str)> {
        RELATIONS.iter().find_map(|&(signs, relation)| {
            Some((relation, signs.iter().find_map(|sign| text.strip_prefix(sign))?.trim_start()))
        })
    }
}

impl Test {
    /// Whether a measurement passes the comparison, if this is one.
    pub fn passes(&self, measurement: &Measurement) -> bool {
        match self {
            Self::Mu(relation, mu) => {
                relation.holds(measurement.mu().map_or(Ordering::Greater, |held| held.cmp(mu)))
            }
            Self::Phi(relation, phi) => relation.holds(measurement.phi().cmp(phi)),
            Self::Changes | Self::Top | Self::Node => false,
        }
    }
}

impl Trigger {
    /// What it waits for, as in "middle reaches ⊤".
    pub fn describe(&self, game: &Game) -> String {
        let vertex = self.vertex.map_or("any vertex".into(), |v| game.name(v).to_string());
        match self.test {
            Test::Changes => format!("{vertex} changes"),
            Test::Top => format!("{vertex} reaches ⊤"),
            Test::Node => format!("{vertex} moves to another node"),
            Test::Mu(relation, mu) => format!("{vertex} comes to μ {} {mu}", relation.sign()),
            Test::Phi(relation, phi) => format!("{vertex} comes to φ {} {phi}", relation.sign()),
        }
    }
}
