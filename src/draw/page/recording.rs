//! The Lifts of a run, as the data that `replay.js` reads.
//!
//! A Lift is written relative to the measurements before it, so the energy steps of a cycle look
//! the same in every round. Each distinct Lift is stored once, and a repeated round is folded into
//! a count.

use std::collections::HashMap;
use std::hash::Hash;

use serde::Serialize;
use serde_json::{Value, json};

use crate::diagnose::EdgeState;
use crate::draw::table::condition_number;
use crate::game::{Edge, Game, Vertex};
use crate::lifting::{Demand, Reason};
use crate::measure::{Budget, Energy, Labelling, Measurement, OrderedTree, Sequence};
use crate::report::causes::obstacle;

/// The longest round that is looked for.
const LONGEST_ROUND: usize = 200;

pub struct Recording<'a> {
    game: &'a Game,
    budget: Budget,
    labelling: Labelling,
    is_progressive: Vec<bool>,
    start: Value,
    nodes: Numbered<Sequence>,
    remarks: Numbered<String>,
    distinct: Numbered<RecordedLift>,
    lifts: Vec<usize>,
}

/// The vertex, which of its edges decided, the remark on that edge, what each edge needs, and the
/// edges that become progressive or cease to be.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
struct RecordedLift(usize, usize, Option<usize>, String, Vec<usize>);

impl<'a> Recording<'a> {
    /// The Lift that led to the first step is recorded too, from the labelling before it.
    pub fn new(
        game: &'a Game,
        budget: Budget,
        mut labelling: Labelling,
        last: Option<&Reason>,
    ) -> Self {
        last.into_iter().for_each(|lift| labelling[lift.vertex] = lift.before);
        let edges = game.vertices().flat_map(|v| game.edges(v));
        let is_progressive: Vec<_> = edges.map(|edge| holds(game, edge, &labelling)).collect();
        let mut nodes = Numbered::default();
        let measurements = Vec::from_iter(labelling.iter().map(|(_, &it)| spelled(it, &mut nodes)));
        let start = json!({"measurements": measurements, "progressive": is_progressive, "earlier": last.iter().len()});
        let (remarks, distinct, lifts) = Default::default();
        let mut recording = Self {
            game,
            budget,
            labelling,
            is_progressive,
            start,
            nodes,
            remarks,
            distinct,
            lifts,
        };
        last.into_iter().for_each(|lift| recording.add(lift));
        recording
    }

    pub fn labelling(&self) -> &Labelling {
        &self.labelling
    }

    pub fn add(&mut self, lift: &Reason) {
        let (game, v) = (self.game, lift.vertex);
        self.labelling[v] = lift.after;
        let incoming =
            game.predecessors(v).flat_map(|u| game.edges(u)).filter(|&it| game.target(it) == v);
        let mut flipped = Vec::new();
        for edge in game.edges(v).chain(incoming) {
            let now = holds(game, edge, &self.labelling);
            if std::mem::replace(&mut self.is_progressive[edge.index()], now) != now {
                flipped.push(edge.index());
            }
        }
        let demands = Vec::from_iter(lift.demands.iter().map(|it| demand(it, &mut self.nodes)));
        let deciding = lift.decided_by.index() - lift.demands[0].edge.index();
        let remark = obstacle(game, self.budget, lift).map(|[it, _]| self.remarks.number(it));
        let recorded = RecordedLift(v.index(), deciding, remark, demands.join(" "), flipped);
        self.lifts.push(self.distinct.number(recorded));
    }

    pub fn finish(mut self) -> Value {
        // The tree of all nodes that occur gives each its parent, and its place in the order.
        let at = |&mu: &Sequence| (Vertex::at(0), Measurement::At { mu, phi: Energy::Infinite });
        let tree = OrderedTree::of_measurements(self.nodes.values.iter().map(at)).nodes;
        let nodes = tree
            .iter()
            .map(|node| (self.nodes.number(node.sequence), node.sequence.to_string(), node.parent));
        json!({
            "nodes": Vec::from_iter(nodes),
            "start": self.start,
            "remarks": self.remarks.values,
            "distinct": self.distinct.values,
            "lifts": folded(&self.lifts),
        })
    }
}

fn holds(game: &Game, edge: Edge, labelling: &Labelling) -> bool {
    EdgeState::of(game, edge, |v| labelling[v]).holding.is_some()
}

/// `top`, or a node's number and an energy, as in `4:inf`.
fn spelled(measurement: Measurement, nodes: &mut Numbered<Sequence>) -> String {
    match measurement {
        Measurement::At { mu, phi: Energy::Finite(phi) } => format!("{}:{phi}", nodes.number(mu)),
        Measurement::At { mu, .. } => format!("{}:inf", nodes.number(mu)),
        Measurement::Top => "top".into(),
    }
}

/// The condition's digit, 0 for `⊤`, and the measurement. At the target's own node that is only the
/// difference of the energies.
fn demand(demand: &Demand, nodes: &mut Numbered<Sequence>) -> String {
    let (needs, target) = (demand.needs, demand.target);
    let measurement = match (needs.phi(), target.phi()) {
        (Energy::Finite(needed), Energy::Finite(phi)) if needs.mu() == target.mu() => {
            format!("{:+}", needed - phi)
        }
        _ => spelled(needs, nodes),
    };
    format!("{}{measurement}", condition_number(demand.condition).unwrap_or(0))
}

/// The numbers, with each round that repeats as a list: how many times, and then the round.
fn folded(mut numbers: &[usize]) -> Vec<Value> {
    let mut items = Vec::new();
    while let [first, ..] = numbers {
        let lengths = (1..numbers.len().min(LONGEST_ROUND)).filter(|&it| numbers[it] == *first);
        let times =
            |length| numbers.chunks(length).take_while(|it| *it == &numbers[..length]).count();
        let mut rounds = lengths.map(|length| (length, times(length)));
        let (length, times) =
            rounds.find(|&(length, times)| length * (times - 1) > 2).unwrap_or((1, 1));
        items.push(if times == 1 {
            json!(first)
        } else {
            json!([&[times], &numbers[..length]].concat())
        });
        numbers = &numbers[length * times..];
    }
    items
}

/// Values, numbered in the order in which they first came.
struct Numbered<T> {
    values: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T> Default for Numbered<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}
