//! Writing credits and values with their proofs. Each function fails only if `out` does.

use std::io::{self, Write};

use serde::Serialize;

use super::layout::{AsString, List, write_json, write_json_with_sections};
use super::results::{Entry, Move, decomposition};
use super::{SOLUTION, VALUES};
use crate::game::{Fraction, Game, Objective, Player, Value};
use crate::proof::{EnergySolution, ValueClass, ValueSolution};

/// Writes the winners of an energy parity game and Con's least credits, with their proof.
pub fn write_proved_credits_json(
    out: &mut dyn Write,
    game: &Game,
    answer: &EnergySolution,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Credits<V, D, M> {
        objective: &'static str,
        threshold: AsString<Fraction>,
        vertices: V,
        proof: Proof<D, M>,
    }
    #[derive(Serialize)]
    struct Proof<D, M> {
        dis: D,
        con: D,
        moves: M,
    }
    let [dis, con] = Player::BOTH.map(|of| decomposition(game, answer.solution.decomposition(of)));
    let moves = game.vertices().filter_map(|v| Some(Move::of(game, v, answer.moves[v.index()]?)));
    let vertices = game.vertices().map(|v| Entry::with_credit(game, v, answer.credits[v.index()]));
    let document = Credits {
        objective: Objective::EnergyParity.keyword(),
        threshold: AsString(game.threshold()),
        vertices: List::of(vertices),
        proof: Proof { dis, con, moves: List::of(moves) },
    };
    write_json(out, SOLUTION, &document)
}

/// Writes the value of each vertex and whether finite memory attains it, and if asked the proof.
pub fn write_value_solution_json(
    out: &mut dyn Write,
    game: &Game,
    answer: &ValueSolution,
    with_proof: bool,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Values<V, C> {
        vertices: V,
        #[serde(skip_serializing_if = "Option::is_none")]
        proof: Option<Proof<C>>,
    }
    #[derive(Serialize)]
    struct Proof<C> {
        classes: C,
    }
    let vertices = game.vertices().map(|v| Entry::with_secured(game, v, answer.secured[v.index()]));
    let proof = with_proof.then(|| Proof { classes: List::of(answer.classes.iter().map(class)) });
    write_json_with_sections(out, VALUES, &Values { vertices: List::of(vertices), proof })
}

/// The vertices of a class are those of Dis's decomposition, and are not listed again.
fn class(class: &ValueClass) -> impl Serialize + '_ {
    #[derive(Serialize)]
    struct Class<D> {
        value: AsString<Value>,
        attained: Option<bool>,
        dis: D,
        #[serde(skip_serializing_if = "Option::is_none")]
        con: Option<D>,
    }
    let written = |omega| decomposition(&class.subgame.game, omega);
    Class {
        value: AsString(class.secured.value()),
        attained: class.secured.attained(),
        dis: written(&class.dis),
        con: class.con.as_ref().map(written),
    }
}
