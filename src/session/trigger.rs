//! The kinds of step that a motion can stop at.

use std::cmp::Ordering;

use super::Refusal;
use super::command::{Args, quote_vertex};
use crate::game::{Game, Vertex};
use crate::measure::{Energy, Measurement, Sequence};

/// Something that a step may do to a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trigger {
    /// With none, any vertex will do.
    pub(super) vertex: Option<Vertex>,
    pub(super) test: Test,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Test {
    Changes,
    Top,
    /// It moves to another node of the tree, or to `⊤`.
    Node,
    /// The comparison was false, and becomes true. `⊤` is above every sequence.
    Mu(Relation, Sequence),
    /// The same. As in the paper, the energy of `⊤` is `∞`.
    Phi(Relation, Energy),
}

const PLAIN: [(&str, Test); 3] =
    [("changes", Test::Changes), ("top", Test::Top), ("node", Test::Node)];
const MU: [&str; 3] = ["mu", "μ", "µ"];
const PHI: [&str; 3] = ["phi", "φ", "ϕ"];

/// A comparison, as the outcomes that it accepts: less, equal, greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Relation([bool; 3]);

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
    pub(super) fn holds(self, ordering: Ordering) -> bool {
        self.0[(ordering as i8 + 1) as usize]
    }

    fn sign(self) -> &'static str {
        RELATIONS.iter().find(|(_, relation)| *relation == self).map_or("", |(signs, _)| signs[0])
    }

    /// The relation that a text starts with, and the rest of the text.
    fn strip(text: &str) -> Option<(Self, &str)> {
        RELATIONS
            .iter()
            .find_map(|&(signs, relation)| Some((relation, strip_any(text, signs)?.trim_start())))
    }
}

fn strip_any<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}

impl Test {
    /// Whether a measurement passes the comparison, if this is one.
    pub(super) fn passes(&self, measurement: &Measurement) -> bool {
        match self {
            Self::Mu(relation, mu) => {
                relation.holds(measurement.mu().map_or(Ordering::Greater, |held| held.cmp(mu)))
            }
            Self::Phi(relation, phi) => relation.holds(measurement.phi().cmp(phi)),
            Self::Changes | Self::Top | Self::Node => false,
        }
    }

    fn parse(args: &mut Args) -> Result<Self, Refusal> {
        let first = args.peek().unwrap_or_default().to_lowercase();
        if first == "⊤" {
            args.word();
            return Ok(Self::Top);
        }
        if strip_any(&first, &MU).or(strip_any(&first, &PHI)).is_none() {
            return Ok(args.optional_choice(&PLAIN)?.unwrap_or(Self::Changes));
        }
        let text = args.rest().to_lowercase();
        let sides = |names: &[&str]| Relation::strip(strip_any(&text, names)?.trim_start());
        match (sides(&MU), sides(&PHI)) {
            (Some((relation, node)), _) if !node.is_empty() => {
                Ok(Self::Mu(relation, node.parse().map_err(Refusal::new)?))
            }
            (_, Some((relation, "inf" | "∞"))) => Ok(Self::Phi(relation, Energy::Infinite)),
            (_, Some((relation, energy))) if let Ok(energy @ 0..) = energy.parse() => {
                Ok(Self::Phi(relation, Energy::Finite(energy)))
            }
            _ => Err(args.wrong(&text, "a comparison like `phi >= 3` or `mu == <0, e>`")),
        }
    }
}

impl Trigger {
    pub(super) fn parse(args: &mut Args) -> Result<Self, Refusal> {
        let is_test = |word: &str| {
            let name = word.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
            let mut names = PLAIN.iter().map(|(name, _)| name).chain(&MU).chain(&PHI);
            names.any(|it| *it == name) && args.game().find(word).is_none()
        };
        let is_any = args.peek().is_some_and(is_test) || args.keyword("*");
        let vertex = if is_any { None } else { Some(args.vertex()?) };
        args.keyword("if");
        Ok(Self { vertex, test: Test::parse(args)? })
    }

    /// The arguments of `break` that give this trigger.
    pub(super) fn arguments(&self, game: &Game) -> String {
        let vertex = self.vertex.map_or("*".into(), |v| quote_vertex(game, v));
        match self.test {
            Test::Changes => format!("{vertex} changes"),
            Test::Top => format!("{vertex} top"),
            Test::Node => format!("{vertex} node"),
            Test::Mu(relation, mu) => format!("{vertex} mu {} {mu}", relation.sign()),
            Test::Phi(relation, phi) => format!("{vertex} phi {} {phi}", relation.sign()),
        }
    }

    /// What it waits for, as in "middle reaches ⊤".
    pub(super) fn describe(&self, game: &Game) -> String {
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
