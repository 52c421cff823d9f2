//! Progress measurements and labellings (Section 3.1 of the paper), with `⊤` (Section 4).

use std::fmt;
use std::ops::{Index, IndexMut};

use super::Sequence;
use crate::game::{Game, Priority, Vertex};

/// The `φ` of a measurement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Energy {
    /// From 0 to the cap.
    Finite(i128),
    /// `∞`, which only a sequence of full length may have.
    Infinite,
}

impl fmt::Display for Energy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(energy) => energy.fmt(f),
            Self::Infinite => f.pad("∞"),
        }
    }
}

/// A succinct progress measurement. They are ordered by `μ`, then by `φ`, with `⊤` last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Measurement {
    /// `(μ, φ)`.
    At {
        /// The node of the ordered tree.
        mu: Sequence,
        /// The energy.
        phi: Energy,
    },
    /// `⊤`, above all the others.
    Top,
}

impl Measurement {
    /// `(⟨⟩, 0)`, where every vertex starts.
    pub const LEAST: Self = Self::At { mu: Sequence::EMPTY, phi: Energy::Finite(0) };

    /// `μ`, unless this is `⊤`.
    pub fn mu(&self) -> Option<Sequence> {
        match *self {
            Self::At { mu, .. } => Some(mu),
            Self::Top => None,
        }
    }

    /// `φ`. As in the paper, that of `⊤` is `∞`.
    pub fn phi(&self) -> Energy {
        match *self {
            Self::At { phi, .. } => phi,
            Self::Top => Energy::Infinite,
        }
    }

    /// Whether this is `⊤`.
    pub fn is_top(&self) -> bool {
        matches!(self, Self::Top)
    }
}

impl fmt::Display for Measurement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::At { mu, phi } => f.pad(&format!("({mu}, {phi})")),
            Self::Top => f.pad("⊤"),
        }
    }
}

/// `L(v)`: the most strings that `μ(v)` may have.
pub fn longest(game: &Game, v: Vertex) -> u32 {
    odd_levels(game.priority(v), game.d())
}

/// The number of odd `i` with `priority ≤ i < d`.
pub(crate) fn odd_levels(priority: Priority, d: u32) -> u32 {
    d / 2 - priority.0 / 2
}

/// A measurement for each vertex of a game. Index it by [`Vertex`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Labelling(Vec<Measurement>);

impl Labelling {
    /// The labelling that gives every vertex the same measurement.
    pub fn uniform(game: &Game, measurement: Measurement) -> Self {
        Self(vec![measurement; game.vertex_count()])
    }

    /// Each vertex with its measurement, in the game's order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Vertex, &Measurement)> {
        self.0.iter().enumerate().map(|(index, measurement)| (Vertex::at(index), measurement))
    }
}

impl FromIterator<Measurement> for Labelling {
    /// Takes the measurements in the order of the vertices.
    fn from_iter<I: IntoIterator<Item = Measurement>>(measurements: I) -> Self {
        Self(measurements.into_iter().collect())
    }
}

impl Index<Vertex> for Labelling {
    type Output = Measurement;

    fn index(&self, v: Vertex) -> &Measurement {
        &self.0[v.index()]
    }
}

impl IndexMut<Vertex> for Labelling {
    fn index_mut(&mut self, v: Vertex) -> &mut Measurement {
        &mut self.0[v.index()]
    }
}
