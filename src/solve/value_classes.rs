//! The values with their proof: each class of one value is split by where finite memory attains
//! it, and both players' decompositions of each part are found.
//!
//! See "The proof of the values" in `docs/algorithms.md`.

use super::values::vertices_by_value;
use super::{Solver, energy_parity, solve_monitored};
use crate::decomposition::Decomposition;
use crate::game::{Extractor, Game, Player, Value, Vertex};
use crate::proof::{ClassGame, Secured, ValueClass, ValueSolution};
use crate::runtime::{Monitor, Stopped};

const IS_A_MEAN: &str = "a value is the mean of a simple cycle in its class";

/// The value of each vertex and whether finite memory attains it, with their proof.
pub(crate) fn solve_values(
    game: &Game,
    solver: Solver,
    monitor: &Monitor,
) -> Result<ValueSolution, Stopped> {
    let (mut classes, mut extractor) = (Vec::new(), Extractor::default());
    let (mut pending, inner) = (vertices_by_value(game, solver, monitor)?, &monitor.inner());
    let (mut secured, mut done) = (vec![Secured::Nothing; game.vertex_count()], 0);
    while let Some((value, vertices)) = pending.pop() {
        monitor.report(done, game.vertex_count() as u64)?;
        match prove(ClassGame::new(game, vertices, &mut extractor), value, solver, inner)? {
            Outcome::Proved(class) => {
                class.subgame.vertices.iter().for_each(|v| secured[v.index()] = class.secured);
                done += class.subgame.vertices.len() as u64;
                classes.push(class);
            }
            Outcome::Split(parts) => pending.extend(parts.map(|part| (value, part))),
        }
    }
    Ok(ValueSolution { secured, classes })
}

#[expect(clippy::large_enum_variant, reason = "each is taken apart at once")]
enum Outcome {
    Proved(ValueClass),
    /// Where the value is not attained, and where it is. Each is a subgame that has this value.
    Split([Vec<Vertex>; 2]),
}

/// Finite memory attains the value exactly where Con wins the energy parity game at that threshold.
fn prove(
    subgame: ClassGame,
    value: Value,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Outcome, Stopped> {
    let on_the_mean = |game: &Game, player| -> Result<Decomposition, Stopped> {
        Ok(solve_monitored(game, solver, monitor)?.decomposition(player).clone())
    };
    let at_value = &subgame.at(value).expect(IS_A_MEAN);
    let Value::Finite(value) = value else {
        let dis = on_the_mean(at_value, Player::Dis)?;
        return Ok(Outcome::Proved(ValueClass {
            secured: Secured::Nothing,
            subgame,
            dis,
            con: None,
        }));
    };
    let on_energy = energy_parity::decompose(at_value, solver, monitor)?;
    let winner = on_energy.winners()[0];
    if on_energy.winners().contains(&winner.opponent()) {
        return Ok(Outcome::Split(Player::BOTH.map(|player| {
            let won = at_value.vertices().filter(|&v| on_energy.winner(v) == player);
            won.map(|v| subgame.vertices[v.index()]).collect()
        })));
    }
    let winners = on_energy.decomposition(winner).clone();
    let (dis, con) = match winner {
        Player::Con => (on_the_mean(at_value, Player::Dis)?, winners),
        Player::Dis => {
            (winners, on_the_mean(&subgame.just_above(value).expect(IS_A_MEAN), Player::Con)?)
        }
    };
    let secured = Secured::Mean { value, needs_unbounded_memory: winner == Player::Dis };
    Ok(Outcome::Proved(ValueClass { secured, subgame, dis, con: Some(con) }))
}
