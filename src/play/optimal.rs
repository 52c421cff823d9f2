//! Strategies that attain the values or come close to them, made class by class.
//!
//! See "Optimal strategies" in `docs/algorithms.md`.

use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::ToPrimitive;

use super::extracted::Extracted;
use super::lasso::exact;
use super::piecewise::{Piece, Piecewise};
use super::positional::least_memory;
use super::{Mean, Strategy, Unfinished};
use crate::game::{Fraction, Game, Objective, Player, Value};
use crate::proof::{Secured, ValueClass, ValueSolution};
use crate::runtime::Monitor;
use crate::solve::{Solver, simplest_between, solve_monitored};

const IS_PROVED: &str = "the proof of a class is made at this threshold";

impl Strategy {
    /// A strategy that secures the value from every vertex. Dis's is positional. Con's has finite
    /// memory in the classes where that attains the value, and growing rounds in the others.
    pub(crate) fn optimal(game: &Game, values: &ValueSolution, player: Player) -> Self {
        let piece = |class: &ValueClass| match (player, class.secured) {
            (Player::Dis, secured) => {
                let game = class.subgame.at(secured.value()).expect(IS_PROVED);
                Some(piece(class, Extracted::of(&game, class.dis.clone()).into(), game))
            }
            (Player::Con, Secured::Mean { value, needs_unbounded_memory: true }) => {
                let game = class.subgame.just_above(value).expect(IS_PROVED);
                Some(piece(class, Extracted::growing(class.con.clone()?).into(), game))
            }
            (Player::Con, _) => attaining(class),
        };
        Piecewise::strategy(game, player, values.classes.iter().filter_map(piece).collect())
    }
}

/// Con's strategy with finite memory that attains the value wherever such a one can.
///
/// Dis may let the play fall to a class whose lower value takes unbounded memory. There it is enough
/// to stay below the values of the classes that the play can have come from.
pub(super) fn attaining_where_finite(
    game: &Game,
    values: &ValueSolution,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Strategy, Unfinished> {
    let (mut pieces, mut bounds) = (Vec::new(), vec![Value::Infinite; game.vertex_count()]);
    for class in values.classes.iter().rev() {
        let vertices = &class.subgame.vertices;
        let from_above = vertices.iter().map(|v| bounds[v.index()]).min();
        let bound = match (class.secured, from_above) {
            (Secured::Mean { value, needs_unbounded_memory: false }, _) => {
                pieces.extend(attaining(class));
                value
            }
            (Secured::Mean { value, .. }, Some(Value::Finite(bound))) => {
                pieces.push(approaching(class, value, &exact(bound), solver, monitor)?);
                bound
            }
            _ => continue,
        };
        let hers = vertices.iter().filter(|&&v| game.owner(v) == Player::Dis);
        for u in hers.flat_map(|&v| game.successors(v)) {
            bounds[u.index()] = bounds[u.index()].min(Value::Finite(bound));
        }
    }
    Ok(Piecewise::strategy(game, Player::Con, pieces))
}

/// Con's strategy with finite memory whose mean is at most a positive margin above each value.
pub(super) fn within(
    game: &Game,
    values: &ValueSolution,
    margin: Fraction,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Strategy, Unfinished> {
    let mut pieces = Vec::new();
    for class in &values.classes {
        let Secured::Mean { value, .. } = class.secured else { continue };
        pieces.push(match attaining(class).filter(|piece| piece.strategy.is_positional()) {
            Some(positional) => positional,
            None => approaching(class, value, &(exact(value) + exact(margin)), solver, monitor)?,
        });
    }
    Ok(Piecewise::strategy(game, Player::Con, pieces))
}

fn piece(class: &ValueClass, strategy: Strategy, game: Game) -> Piece {
    Piece { subgame: class.subgame.clone(), game, strategy }
}

/// Where finite memory attains the value, Con wins on energy parity at that threshold.
fn attaining(class: &ValueClass) -> Option<Piece> {
    let con = class.con.clone().filter(|_| class.secured.attained() == Some(true))?;
    let game = class.subgame.at(class.secured.value()).expect(IS_PROVED);
    Some(piece(class, least_memory(&game, con, Objective::EnergyParity), game))
}

/// Con's strategy in a class for a threshold that is above its value, and not above a bound.
fn approaching(
    class: &ValueClass,
    value: Fraction,
    bound: &Mean,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Piece, Unfinished> {
    let whole = &class.subgame.game;
    let above_every_cost = Mean::from(BigInt::from(whole.cost_range().1) + 1);
    let threshold = simplest_up_to(&exact(value), bound.min(&above_every_cost));
    // With a denominator that is too large for the sums, a round would be too long for any machine.
    let game =
        threshold.and_then(|it| whole.with_threshold(it).ok()).ok_or(Unfinished::TooLarge)?;
    let con = solve_monitored(&game, solver, monitor)?.decomposition(Player::Con).clone();
    Ok(piece(class, least_memory(&game, con, Objective::MeanPayoffParity), game))
}

/// A fraction with the least denominator in `(low, high]`, and of integers the greatest. Debts count
/// in units of that denominator, so it keeps them few.
fn simplest_up_to(low: &Mean, high: &Mean) -> Option<Fraction> {
    let (floor, finest) = (high.floor(), BigInt::from(1_u64 << 60));
    let narrow = |x: Mean| Some(Ratio::new(x.numer().to_i128()?, x.denom().to_i128()?));
    let mut simplest = narrow(floor.clone())?;
    if floor <= *low {
        let high =
            if *high.denom() > finest { (high * &finest).floor() / finest } else { high.clone() };
        let (low, high) = (narrow(low - &floor)?, narrow(high - floor)?);
        let inside = (low < high).then(|| simplest_between(low, high))?;
        simplest += if high.denom() <= inside.denom() { high } else { inside };
    }
    Fraction::new(*simplest.numer(), *simplest.denom())
}
