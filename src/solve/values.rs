//! The exact value of each vertex. Each side of a threshold is a subgame with the same values, so
//! the game is split until a part has room for only one.

use num_rational::Ratio;

use super::Solver;
use super::cost_function::{Affine, CostFunction};
use crate::game::{Extractor, Fraction, Game, Player, Value, Vertex};
use crate::runtime::{Monitor, Stopped};

type Exact = Ratio<i128>;

/// A subgame whose values are in `low..high`.
struct Part {
    game: Game,
    /// What its vertices are in the whole game.
    vertices: Vec<Vertex>,
    low: Exact,
    high: Exact,
}

/// The value of each vertex. The game's threshold plays no part.
pub fn values(game: &Game, solver: Solver) -> Vec<Value> {
    Monitor::unmonitored(|monitor| values_monitored(game, solver, monitor))
}

/// [`values`], under a monitor.
pub fn values_monitored(
    game: &Game,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Vec<Value>, Stopped> {
    let mut values = vec![Value::Infinite; game.vertex_count()];
    for (value, vertices) in vertices_by_value(game, solver, monitor)? {
        vertices.iter().for_each(|v| values[v.index()] = value);
    }
    Ok(values)
}

/// Each value that occurs, from the greatest, with its vertices in the game's order.
pub(super) fn vertices_by_value(
    game: &Game,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Vec<(Value, Vec<Vertex>)>, Stopped> {
    let (low, high) = (Exact::from(i128::from(i64::MIN)), Exact::from(1 << 63));
    let whole = Part { game: game.clone(), vertices: game.vertices().collect(), low, high };
    let inner = &monitor.inner();
    let on_parity = solver.winners(game, &CostFunction::parity(game), inner)?;
    let lost: Vec<_> = game.vertices().filter(|v| on_parity[v.index()] == Player::Dis).collect();
    let (total, mut done) = (game.vertex_count() as u64, lost.len() as u64);
    let mut classes = Vec::from_iter((!lost.is_empty()).then_some((Value::Infinite, lost)));
    let mut parts = Vec::from_iter(whole.won_by(Player::Con, &on_parity));
    while let Some(part) = parts.pop() {
        monitor.report(done, total)?;
        let threshold = match part.search() {
            Search::SplitAt(threshold) => threshold,
            Search::Found(value) => {
                done += part.vertices.len() as u64;
                classes.push((Value::Finite(fraction(value)), part.vertices));
                continue;
            }
        };
        let cost_fn = CostFunction::uniform(&part.game, Affine::above(fraction(threshold)));
        let winners = solver.winners(&part.game, &cost_fn, inner)?;
        let (below, above) =
            (part.won_by(Player::Con, &winners), part.won_by(Player::Dis, &winners));
        parts.extend(below.map(|side| Part { high: side.high.min(threshold), ..side }));
        parts.extend(above.map(|side| Part { low: side.low.max(threshold), ..side }));
    }
    Ok(classes)
}

impl Part {
    fn won_by(&self, player: Player, winners: &[Player]) -> Option<Self> {
        let won: Vec<_> = self.game.vertices().filter(|v| winners[v.index()] == player).collect();
        let vertices = won.iter().map(|v| self.vertices[v.index()]).collect();
        let game = match won.len() {
            0 => return None,
            all if all == winners.len() => self.game.clone(),
            _ => Extractor::default().induced(&self.game, won).parts(&self.game).into_game(),
        };
        // No value is above the dearest cost, and the range excludes its upper end.
        let (cheapest, dearest) = game.cost_range();
        let beyond = Exact::from(i128::from(dearest)) + Exact::new(1, game.vertex_count() as i128);
        let (low, high) = (self.low.max(i128::from(cheapest).into()), self.high.min(beyond));
        Some(Self { game, vertices, low, high })
    }

    /// A value is the mean of a simple cycle, so its denominator is at most `n`. Most are simple, so
    /// the search goes by simple fractions, and asks at once whether one that it meets is the value.
    fn search(&self) -> Search {
        // The work is done near 0, where nothing overflows.
        let floor = self.low.floor();
        let (low, high) = (self.low - floor, self.high - floor);
        let inside = simplest_between(low, high);
        let guess = if low.denom() <= inside.denom() { low } else { inside };
        // No other value is as near to it as this.
        let gap = Exact::new(1, guess.denom() * self.vertices.len() as i128);
        if guess - gap < low && high <= guess + gap {
            Search::Found(floor + guess)
        } else if guess == low && inside.denom() > low.denom() {
            Search::SplitAt(floor + guess + gap)
        } else {
            let margin = (high - low) / 3;
            Search::SplitAt(floor + simplest_between(low + margin, high - margin))
        }
    }
}

enum Search {
    /// Split the part at this threshold.
    SplitAt(Exact),
    /// The part has room for this value only.
    Found(Exact),
}

/// The fraction with the least denominator that is strictly between two others, which are at least 0.
/// It follows their continued fractions down the Stern–Brocot tree, so it recurses only briefly.
pub(crate) fn simplest_between(low: Exact, high: Exact) -> Exact {
    let floor = low.floor();
    if floor + 1 < high {
        floor + 1
    } else if low == floor {
        floor + ((high - floor).recip().floor() + 1).recip()
    } else {
        floor + simplest_between((high - floor).recip(), (low - floor).recip()).recip()
    }
}

fn fraction(exact: Exact) -> Fraction {
    Fraction::new(*exact.numer(), *exact.denom()).expect("a value is within the range of the costs")
}
