//! A machine as JSON. A field that we do not know is skipped.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use super::layout::{AsString, List, NameString};
use super::scalar::{Json, Raw};
use super::{STRATEGY, write_json};
use crate::format::claim_reader::ClaimReader;
use crate::format::diagnostic::Problem;
use crate::format::strategy::ParsedMachine;
use crate::game::{Cost, Fraction, Game, Objective, Value};
use crate::play::{Aim, Controller, Guarantee, Rule};

#[derive(Deserialize)]
#[serde(expecting = "a machine")]
struct Document<'a> {
    #[serde(borrow)]
    player: Raw<'a>,
    objective: Option<Raw<'a>>,
    threshold: Option<Raw<'a>>,
    start: Vec<GivenStart<'a>>,
    rules: Vec<GivenRule<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a start such as {\"vertex\": \"middle\", \"memory\": 0}")]
struct GivenStart<'a> {
    #[serde(borrow)]
    vertex: Raw<'a>,
    memory: Raw<'a>,
}

#[derive(Deserialize)]
#[serde(expecting = "a rule with \"memory\", \"from\", \"to\", \"cost\" and \"next\"")]
struct GivenRule<'a> {
    #[serde(borrow)]
    memory: Raw<'a>,
    from: Raw<'a>,
    to: Raw<'a>,
    cost: Option<Raw<'a>>,
    next: Raw<'a>,
}

/// The result stands only if `claims` ends with no problem.
pub(in crate::format) fn read_machine(
    text: &str,
    claims: &mut ClaimReader,
) -> Result<ParsedMachine, Problem> {
    let json = Json(text);
    let cure = "give the JSON of `mpplift strategy`; `mpplift verify` checks a solution";
    let document: Document = json.document(&[STRATEGY], cure)?;
    let mut machine = ParsedMachine::default();
    machine.player = Some(json.word(document.player)?.player()?);
    machine.objective = document.objective.map(|raw| json.word(raw)?.objective()).transpose()?;
    let threshold = document.threshold.map(|raw| json.word(raw)?.fraction("a threshold"));
    machine.threshold = threshold.transpose()?;
    for start in &document.start {
        let (name, memory) = (json.word(start.vertex)?, json.word(start.memory)?);
        if let Some(v) = claims.vertex(&name) {
            machine.add_start(v, Some(&memory), name.span);
        }
    }
    for rule in &document.rules {
        let (from, to) = (json.word(rule.from)?, json.word(rule.to)?);
        let (memory, next) = (json.word(rule.memory)?, json.word(rule.next)?);
        let cost = rule.cost.map(|raw| json.word(raw)?.cost()).transpose()?;
        if let Some(ends) = claims.vertex(&from).zip(claims.vertex(&to))
            && let Some(edge) = claims.edge(ends, cost, || to.span.clone())
        {
            machine.add_rule(Some(&memory), (edge, cost.is_some()), Some(&next), to.span);
        }
    }
    Ok(machine)
}

#[derive(Serialize)]
struct Body<S, R> {
    player: &'static str,
    objective: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    threshold: Option<AsString<Fraction>>,
    states: usize,
    start: S,
    rules: R,
}

#[derive(Serialize)]
struct WrittenStart<'a> {
    vertex: NameString<'a>,
    memory: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    mean: Option<AsString<Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    credit: Option<i128>,
}

#[derive(Serialize)]
struct WrittenRule<'a> {
    memory: u32,
    from: NameString<'a>,
    to: NameString<'a>,
    cost: Cost,
    next: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
}

pub(in crate::format) fn write_machine(
    out: &mut dyn Write,
    game: &Game,
    controller: &Controller,
) -> io::Result<()> {
    let (machine, name) = (&controller.machine, |v| NameString(game.name(v)));
    let starts = machine.starts().iter().enumerate().map(|(at, &(v, memory))| {
        let (mean, credit) = match controller.guarantees.get(at) {
            Some(&Guarantee::Mean(mean)) => (Some(AsString(mean)), None),
            Some(&Guarantee::Credit(credit)) => (None, credit),
            None => (None, None),
        };
        WrittenStart { vertex: name(v), memory: memory.0, mean, credit }
    });
    let rules = machine.rules().iter().map(|&Rule { memory, edge, next, .. }| WrittenRule {
        memory: memory.0,
        from: name(game.source(edge)),
        to: name(game.target(edge)),
        cost: game.cost(edge),
        next: next.0,
        label: game.edge_label(edge),
    });
    let (objective, threshold) = match controller.aim {
        Aim::Win(objective) => (objective, Some(AsString(game.threshold()))),
        Aim::Optimal | Aim::Within(_) => (Objective::MeanPayoffParity, None),
    };
    let body = Body {
        player: machine.player().keyword(),
        objective: objective.keyword(),
        threshold,
        states: machine.states(),
        start: List::of(starts),
        rules: List::of(rules),
    };
    write_json(out, STRATEGY, &body)
}
