//! Writing results as JSON. Each function fails if `out` does, or as [`check_fits_json`] says.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::layout::{AsString, List, NameString, write_json, write_line};
use super::{MEASURE, SOLUTION, STEP, VALUES};
use crate::decomposition::{Decomposition, Kind, Node, Set, Solution};
use crate::game::{Cost, Edge, Fraction, Game, Objective, Player, Value, Vertex};
use crate::lifting::Reason;
use crate::measure::{Budget, Energy, Labelling, Measurement};
use crate::proof::Secured;

/// What a document says of one vertex. Each kind of document fills in its own fields.
#[derive(Serialize)]
pub(super) struct Entry<'a> {
    name: NameString<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    winner: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    credit: Option<Option<i128>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<AsString<Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    attained: Option<Option<bool>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    measure: Option<MeasurementOut<'a>>,
}

impl<'a> Entry<'a> {
    fn of(game: &'a Game, v: Vertex) -> Self {
        let (name, label) = (NameString(game.name(v)), game.label(v));
        Self { name, label, winner: None, credit: None, value: None, attained: None, measure: None }
    }

    fn won_by(game: &'a Game, v: Vertex, winner: Player) -> Self {
        Self { winner: Some(winner.keyword()), ..Self::of(game, v) }
    }

    pub(super) fn with_credit(game: &'a Game, v: Vertex, credit: Option<i128>) -> Self {
        let winner = if credit.is_some() { Player::Con } else { Player::Dis };
        Self { credit: Some(credit), ..Self::won_by(game, v, winner) }
    }

    pub(super) fn with_secured(game: &'a Game, v: Vertex, secured: Secured) -> Self {
        let (value, attained) = (Some(AsString(secured.value())), Some(secured.attained()));
        Self { value, attained, ..Self::of(game, v) }
    }
}

#[derive(Serialize)]
struct Solved<V, D> {
    objective: &'static str,
    threshold: AsString<Fraction>,
    vertices: V,
    #[serde(skip_serializing_if = "Option::is_none")]
    decompositions: Option<D>,
}

fn write_solved(
    out: &mut dyn Write,
    game: &Game,
    objective: Objective,
    vertices: impl Iterator<Item: Serialize>,
    decompositions: Option<impl Serialize>,
) -> io::Result<()> {
    let (objective, threshold) = (objective.keyword(), AsString(game.threshold()));
    let vertices = List::of(vertices);
    write_json(out, SOLUTION, &Solved { objective, threshold, vertices, decompositions })
}

/// Writes the winners of a mean-payoff parity game, with both decompositions.
pub fn write_solution_json(
    out: &mut dyn Write,
    game: &Game,
    solution: &Solution,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Decompositions<D> {
        dis: D,
        con: D,
    }
    let [dis, con] = Player::BOTH.map(|player| decomposition(game, solution.decomposition(player)));
    let vertices = game.vertices().map(|v| Entry::won_by(game, v, solution.winner(v)));
    write_solved(
        out,
        game,
        Objective::MeanPayoffParity,
        vertices,
        Some(Decompositions { dis, con }),
    )
}

/// Writes the winners alone.
pub fn write_winners_json(
    out: &mut dyn Write,
    game: &Game,
    objective: Objective,
    winners: &[Player],
) -> io::Result<()> {
    let vertices = game.vertices().zip(winners).map(|(v, &winner)| Entry::won_by(game, v, winner));
    write_solved(out, game, objective, vertices, None::<()>)
}

/// Writes the winners of an energy parity game, with Con's least initial credits.
pub fn write_credits_json(
    out: &mut dyn Write,
    game: &Game,
    credits: &[Option<i128>],
) -> io::Result<()> {
    let vertices =
        game.vertices().zip(credits).map(|(v, &credit)| Entry::with_credit(game, v, credit));
    write_solved(out, game, Objective::EnergyParity, vertices, None::<()>)
}

/// Writes the value of each vertex.
pub fn write_values_json(out: &mut dyn Write, game: &Game, values: &[Value]) -> io::Result<()> {
    #[derive(Serialize)]
    struct Values<V> {
        vertices: V,
    }
    let entry = |(v, &value)| Entry { value: Some(AsString(value)), ..Entry::of(game, v) };
    write_json(out, VALUES, &Values { vertices: List::of(game.vertices().zip(values).map(entry)) })
}

/// Writes a measure, and the budget that it was found within.
pub fn write_measure_json(
    out: &mut dyn Write,
    game: &Game,
    budget: Budget,
    labelling: &Labelling,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Measure<V> {
        threshold: AsString<Fraction>,
        bits: u32,
        cap: i128,
        vertices: V,
    }
    labelling.iter().try_for_each(|(_, measurement)| check_fits_json(measurement))?;
    let entry = |(v, measurement)| Entry {
        measure: Some(MeasurementOut(measurement)),
        ..Entry::of(game, v)
    };
    let (threshold, vertices) = (AsString(game.threshold()), List::of(labelling.iter().map(entry)));
    write_json(
        out,
        MEASURE,
        &Measure { threshold, bits: budget.bits(), cap: budget.cap(), vertices },
    )
}

/// Writes one line of a trace.
pub fn write_step_json(
    out: &mut dyn Write,
    game: &Game,
    step: u64,
    reason: &Reason,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Line<'a> {
        step: u64,
        vertex: NameString<'a>,
        before: MeasurementOut<'a>,
        after: MeasurementOut<'a>,
        edge: Move<'a>,
    }
    let line = Line {
        step,
        vertex: NameString(game.name(reason.vertex)),
        before: MeasurementOut(&reason.before),
        after: MeasurementOut(&reason.after),
        edge: Move::of(game, reason.vertex, reason.decided_by),
    };
    write_line(out, STEP, &line)
}

/// Refuses a measurement whose sequence is too long to list. The text form folds a run of empty
/// strings, but JSON spells each one out, and a high priority alone can ask for a billion.
pub fn check_fits_json(measurement: &Measurement) -> io::Result<()> {
    const MAX_STRINGS: u32 = 10_000_000;
    match measurement {
        Measurement::At { mu, .. } if mu.len() > MAX_STRINGS => Err(io::Error::other(format!(
            "a sequence has {} strings, one for each odd number below the top priority, and JSON \
             lists at most {MAX_STRINGS}; use `--format text`, or renumber the priorities: only \
             their order and parity matter",
            mu.len()
        ))),
        _ => Ok(()),
    }
}

/// `"top"`, or `{"mu": ["01", ""], "phi": 3}`.
struct MeasurementOut<'a>(&'a Measurement);

impl Serialize for MeasurementOut<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct At<M, P> {
            mu: M,
            phi: P,
        }
        let Measurement::At { mu, phi } = self.0 else { return serializer.serialize_str("top") };
        let mu = List::of(mu.strings().map(AsString));
        match phi {
            Energy::Finite(phi) => At { mu, phi }.serialize(serializer),
            Energy::Infinite => At { mu, phi: "inf" }.serialize(serializer),
        }
    }
}

/// An edge. Its cost tells it from those that are parallel to it.
#[derive(Serialize)]
pub(super) struct Move<'a> {
    from: NameString<'a>,
    to: NameString<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<Cost>,
}

impl<'a> Move<'a> {
    pub(super) fn of(game: &'a Game, from: Vertex, edge: Edge) -> Self {
        let cost = game.parts().costs.get(edge.index()).copied();
        Self {
            from: NameString(game.name(from)),
            to: NameString(game.name(game.target(edge))),
            cost,
        }
    }
}

/// Each form of node, by its name in a document.
pub(super) const KINDS: [(Kind, &str); 3] =
    [(Kind::Peak, "peak"), (Kind::Layer, "layer"), (Kind::MeanPayoff, "mean-payoff")];

pub(super) fn decomposition<'a>(game: &'a Game, omega: &'a Decomposition) -> impl Serialize + 'a {
    #[derive(Serialize)]
    struct NodesAndMoves<N, M> {
        nodes: N,
        moves: M,
    }
    let moves = game.vertices().filter_map(|v| Some(Move::of(game, v, omega.positional_move(v)?)));
    NodesAndMoves {
        nodes: List::of(omega.nodes().map(|one| node(game, one))),
        moves: List::of(moves),
    }
}

/// A node lists only the vertices that no other node does, so the whole is of linear size.
fn node<'a>(game: &'a Game, node: Node<'a>) -> impl Serialize + 'a {
    #[derive(Serialize)]
    struct Record<S, M> {
        id: usize,
        parent: Option<usize>,
        kind: Option<&'static str>,
        b: u32,
        #[serde(rename = "B", skip_serializing_if = "Option::is_none")]
        top: Option<S>,
        #[serde(rename = "T", skip_serializing_if = "Option::is_none")]
        transient: Option<S>,
        #[serde(rename = "R", skip_serializing_if = "Option::is_none")]
        recurrent: Option<S>,
        #[serde(skip_serializing_if = "Option::is_none")]
        lambda: Option<M>,
    }
    let (kind, changes) = (node.kind(), node.lambda_changes());
    let names = |set| List::of(node.set(set).iter().map(|&v| NameString(game.name(v))));
    Record {
        id: node.id().index(),
        parent: node.parent().map(|parent| parent.id().index()),
        kind: KINDS.iter().find(|&&(known, _)| known == kind).map(|&(_, name)| name),
        b: node.b().0,
        top: (kind == Kind::Peak).then(|| names(Set::B)),
        transient: (kind != Kind::MeanPayoff).then(|| names(Set::T)),
        recurrent: (kind == Kind::MeanPayoff).then(|| names(Set::R)),
        lambda: (!changes.is_empty())
            .then(|| List::of(changes.iter().map(|&(v, edge)| Move::of(game, v, edge)))),
    }
}
