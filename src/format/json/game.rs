//! A game as JSON. It holds all that any other format does.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use super::GAME;
use super::layout::{AsString, List, NameString, write_json};
use super::scalar::{Json, Raw, present};
use crate::format::diagnostic::{Problem, Problems};
use crate::format::name_table::NameTable;
use crate::format::parsed::{Definition, ParsedGame};
use crate::format::write::WrittenFields;
use crate::format::{Claim, Expectation, GameFile};
use crate::game::{Cost, Fraction, Value, Vertex};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a game")]
struct GameIn<'a> {
    #[serde(borrow, rename = "format")]
    _format: Option<Raw<'a>>,
    #[serde(rename = "version")]
    _version: Option<Raw<'a>>,
    comment: Option<String>,
    objective: Option<Raw<'a>>,
    threshold: Option<Raw<'a>>,
    start: Option<Raw<'a>>,
    vertices: Vec<Raw<'a>>,
    #[serde(default)]
    expect: Vec<Raw<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a vertex")]
struct VertexIn<'a> {
    #[serde(borrow)]
    name: Raw<'a>,
    label: Option<Raw<'a>>,
    owner: Raw<'a>,
    priority: Option<Raw<'a>>,
    #[serde(default)]
    edges: Vec<EdgeIn<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an edge such as {\"to\": \"idle\", \"cost\": 1}")]
struct EdgeIn<'a> {
    #[serde(borrow)]
    to: Raw<'a>,
    label: Option<Raw<'a>>,
    cost: Option<Raw<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an expectation")]
struct ExpectationIn<'a> {
    #[serde(borrow)]
    vertex: Raw<'a>,
    winner: Option<Raw<'a>>,
    value: Option<Raw<'a>>,
    #[serde(default, deserialize_with = "present")]
    credit: Option<Raw<'a>>,
}

pub(in crate::format) fn read(text: &str, problems: &mut Problems) -> ParsedGame {
    let json = Json(text);
    let cure = "a game belongs here; `mpplift convert GAME --to json` writes one";
    let Some(game) = problems.keep(json.document::<GameIn>(&[GAME], cure)) else {
        return ParsedGame::default();
    };
    let mut reader = Reader { json, parsed: ParsedGame::default(), names: NameTable::new(text) };
    for &vertex in &game.vertices {
        if problems.is_full() {
            break;
        }
        reader.vertex(vertex, problems);
    }
    for &expectation in &game.expect {
        problems.keep(reader.expectation(expectation));
    }
    problems.keep(reader.settings(game));
    let Reader { mut parsed, names, .. } = reader;
    names.resolve(&mut parsed, "add it to \"vertices\", or mend the name", problems);
    parsed
}

struct Reader<'a> {
    json: Json<'a>,
    parsed: ParsedGame,
    names: NameTable<'a>,
}

impl<'a> Reader<'a> {
    fn vertex(&mut self, raw: Raw<'a>, problems: &mut Problems) {
        #[derive(Deserialize)]
        struct OnlyName<'a> {
            #[serde(borrow)]
            name: Raw<'a>,
        }
        let json = self.json;
        let vertex = problems.keep(json.parse::<VertexIn>(raw.get()));
        // A vertex with a problem is defined all the same, so that its uses are no problem too.
        let name_alone = || serde_json::from_str::<OnlyName>(raw.get()).ok().map(|only| only.name);
        let name = vertex.as_ref().map(|vertex| vertex.name).or_else(name_alone);
        let Some(name) = name.and_then(|name| problems.keep(json.word(name))) else { return };
        let place = name.span.start;
        problems.keep(self.names.define(&name));
        match vertex.and_then(|vertex| problems.keep(self.definition(&vertex, place))) {
            Some(definition) => self.parsed.end_vertex(definition),
            None => self.parsed.end_broken_vertex(place),
        }
    }

    fn definition(&mut self, vertex: &VertexIn<'a>, place: usize) -> Result<Definition, Problem> {
        let json = self.json;
        let owner = json.word(vertex.owner)?.player()?;
        let priority = vertex.priority.map(|raw| json.word(raw)?.priority()).transpose()?;
        for edge in &vertex.edges {
            let cost = edge.cost.map(|raw| json.word(raw)?.cost()).transpose()?;
            if let Some(label) = edge.label {
                self.parsed.label_edge(&json.word(label)?.text);
            }
            self.parsed.push_edge(self.names.symbol(&json.word(edge.to)?), cost);
        }
        if let Some(label) = vertex.label {
            self.parsed.label(&json.word(label)?.text);
        }
        Ok(Definition { place, owner, priority, weight: None })
    }

    fn expectation(&mut self, raw: Raw<'a>) -> Result<(), Problem> {
        let json = self.json;
        let ExpectationIn { vertex, winner, value, credit } = json.parse(raw.get())?;
        let claim = match (winner, value, credit) {
            (Some(winner), None, None) => Claim::Winner(json.word(winner)?.player()?),
            (None, Some(value), None) => Claim::Value(json.word(value)?.value()?),
            (None, None, Some(credit)) if credit.get() == "null" => Claim::Credit(None),
            (None, None, Some(credit)) => {
                Claim::Credit(Some(json.word(credit)?.natural("a credit")?))
            }
            _ => {
                return Err(Problem::at(json.span(raw), "an expectation makes exactly one claim")
                    .help("give one of \"winner\", \"value\" and \"credit\""));
            }
        };
        let (place, symbol) = (json.span(vertex).start, self.names.symbol(&json.word(vertex)?));
        self.parsed.expectations.push((Vertex(symbol), claim, place as u32));
        Ok(())
    }

    fn settings(&mut self, game: GameIn<'a>) -> Result<(), Problem> {
        let word = |raw: Option<Raw<'a>>| raw.map(|raw| self.json.word(raw)).transpose();
        self.parsed.comment = game.comment.unwrap_or_default();
        self.parsed.objective = word(game.objective)?.map(|word| word.objective()).transpose()?;
        if let Some(word) = word(game.threshold)? {
            self.parsed.threshold = Some((word.fraction("a threshold")?, word.span));
        }
        self.parsed.start = word(game.start)?.map(|name| Vertex(self.names.symbol(&name)));
        Ok(())
    }
}

#[derive(Serialize)]
struct GameOut<'a, V> {
    #[serde(skip_serializing_if = "str::is_empty")]
    comment: &'a str,
    objective: &'static str,
    threshold: AsString<Fraction>,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<NameString<'a>>,
    vertices: V,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    expect: Vec<ExpectationOut<'a>>,
}

#[derive(Serialize)]
struct VertexOut<'a, E> {
    name: NameString<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    owner: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    priority: Option<u32>,
    edges: E,
}

#[derive(Serialize)]
struct EdgeOut<'a> {
    to: NameString<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<Cost>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
}

#[derive(Serialize)]
struct ExpectationOut<'a> {
    vertex: NameString<'a>,
    #[serde(flatten)]
    claim: ClaimOut,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum ClaimOut {
    Winner(&'static str),
    Value(AsString<Value>),
    Credit(Option<i128>),
}

pub(in crate::format) fn write_game(out: &mut dyn Write, file: &GameFile) -> io::Result<()> {
    let (game, fields) = (&file.game, WrittenFields::of(file));
    let named = |v| NameString(game.name(v));
    let edge = |edge| EdgeOut {
        to: named(game.target(edge)),
        cost: fields.costs.then(|| game.cost(edge)),
        label: game.edge_label(edge),
    };
    let vertex = |v| VertexOut {
        name: named(v),
        label: game.label(v),
        owner: game.owner(v).keyword(),
        priority: fields.priorities.then(|| game.priority(v).0),
        edges: List::of(game.edges(v).map(edge)),
    };
    let expectation = |one: &Expectation| ExpectationOut {
        vertex: named(one.vertex),
        claim: match one.claim {
            Claim::Winner(player) => ClaimOut::Winner(player.keyword()),
            Claim::Value(value) => ClaimOut::Value(AsString(value)),
            Claim::Credit(credit) => ClaimOut::Credit(credit),
        },
    };
    let document = GameOut {
        comment: &file.comment,
        objective: file.objective.keyword(),
        threshold: AsString(game.threshold()),
        start: file.start.map(named),
        vertices: List::of(game.vertices().map(vertex)),
        expect: file.expectations.iter().map(expectation).collect(),
    };
    write_json(out, GAME, &document)
}
