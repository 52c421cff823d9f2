//! Many plays of one strategy against each kind of opponent.

use super::cycles::Search;
use super::product::Product;
use super::routes::Routes;
use super::{Choice, Lasso, Mean, Strategy, Unfinished, Verdict};
use crate::game::{Game, Player, Vertex};
use crate::runtime::{Monitor, Random, Stopped};

/// A kind of opponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opponent {
    /// Draws every move. The play is finite, so it is only evidence: it is judged by its second half.
    Random,
    /// Draws one move for each vertex and keeps to it, until the position repeats.
    Positional,
    /// Is computed against the strategy, and beats it wherever any opponent does.
    Toughest,
}

impl Opponent {
    /// Every kind.
    pub const ALL: [Self; 3] = [Self::Random, Self::Positional, Self::Toughest];

    /// The name that tables and JSON use.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::Positional => "random-positional",
            Self::Toughest => "toughest",
        }
    }
}

/// How much to play against the opponents that draw their moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sampling {
    /// The number of plays from each start.
    pub plays: u64,
    /// The most moves in a play, at least 1.
    pub moves: usize,
    /// The seed of all the draws.
    pub seed: u64,
}

/// The outcomes of a strategy's plays against one kind of opponent.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The plays that it won, or against [`Opponent::Random`] was winning.
    pub won: u64,
    /// The plays that it lost. A finite play is never one.
    pub lost: u64,
    /// The plays whose position did not repeat in time, that could not be computed, or that it was
    /// behind in when they were cut off.
    pub undecided: u64,
    /// The mean that suited the opponent best.
    pub worst_mean: Option<Mean>,
    /// The first start from which it lost.
    pub first_loss: Option<Vertex>,
}

impl Tally {
    /// The number of plays.
    pub fn plays(&self) -> u64 {
        self.won + self.lost + self.undecided
    }

    fn record(
        &mut self,
        player: Player,
        opponent: Opponent,
        start: Vertex,
        verdict: Option<&Verdict>,
    ) {
        let Some(verdict) = verdict else { return self.undecided += 1 };
        if verdict.winner() == player {
            self.won += 1;
        } else if opponent == Opponent::Random {
            // A round of Con's may be longer than the play.
            self.undecided += 1;
        } else {
            self.lost += 1;
            self.first_loss.get_or_insert(start);
        }
        let is_worse = |worst: &Mean| match player {
            Player::Con => verdict.mean > *worst,
            Player::Dis => verdict.mean < *worst,
        };
        if self.worst_mean.as_ref().is_none_or(is_worse) {
            self.worst_mean = Some(verdict.mean.clone());
        }
    }
}

/// Plays a strategy from each of some distinct vertices against one kind of opponent.
///
/// The opponent also makes the choices that a positional strategy leaves open.
pub fn simulate(
    game: &Game,
    strategy: &Strategy,
    starts: &[Vertex],
    opponent: Opponent,
    sampling: Sampling,
    monitor: &Monitor,
) -> Result<Tally, Stopped> {
    let play = match opponent {
        Opponent::Random => against_random,
        Opponent::Positional => against_positional,
        Opponent::Toughest => {
            return match against_toughest(game, strategy, starts, monitor) {
                Ok(tally) => Ok(tally),
                Err(Unfinished::Stopped(interrupted)) => Err(interrupted),
                Err(Unfinished::TooLarge) => {
                    Ok(Tally { undecided: starts.len() as u64, ..Tally::default() })
                }
            };
        }
    };
    let (mut tally, random) = (Tally::default(), &mut Random::new(sampling.seed));
    for &start in starts {
        for _ in 0..sampling.plays {
            monitor.report(tally.plays(), sampling.plays.saturating_mul(starts.len() as u64))?;
            let verdict = play(game, strategy, start, sampling.moves, random);
            tally.record(strategy.player(), opponent, start, verdict.as_ref());
        }
    }
    Ok(tally)
}

fn against_random(
    game: &Game,
    strategy: &Strategy,
    start: Vertex,
    moves: usize,
    random: &mut Random,
) -> Option<Verdict> {
    let mut position = strategy.start(start);
    let play = (0..moves).map(|_| {
        let chosen = strategy.choose(game, &position);
        let edge = chosen.unwrap_or_else(|| Choice::random(game, position.vertex, random)).edge;
        strategy.advance(game, &mut position, edge);
        edge
    });
    Some(Verdict::of_cycle(game, &play.collect::<Vec<_>>()[moves / 2..]))
}

fn against_positional(
    game: &Game,
    strategy: &Strategy,
    start: Vertex,
    moves: usize,
    random: &mut Random,
) -> Option<Verdict> {
    let seed = random.between(i64::MIN, i64::MAX).cast_unsigned();
    let lasso = Lasso::follow(game, strategy, strategy.start(start), moves, |position| {
        let habit = &mut Random::new(seed ^ position.vertex.index() as u64);
        Choice::random(game, position.vertex, habit).edge
    });
    lasso.map(|lasso| lasso.verdict(game))
}

fn against_toughest(
    game: &Game,
    strategy: &Strategy,
    starts: &[Vertex],
    monitor: &Monitor,
) -> Result<Tally, Unfinished> {
    let product = &Product::of(game, strategy, starts.iter().map(|&v| strategy.start(v)), monitor)?;
    let mut targets =
        Search { game, product, player: strategy.player().opponent(), monitor }.tries()?;
    targets.sort_by_key(|target| target.preference);
    let verdicts: Vec<_> =
        targets.iter().map(|target| target.cycle(product).verdict(game)).collect();
    let (routes, mut tally) = (Routes::new(product, &targets), Tally::default());
    for (&start, state) in starts.iter().zip(0..) {
        tally.record(
            strategy.player(),
            Opponent::Toughest,
            start,
            routes.target(state).map(|target| &verdicts[target]),
        );
    }
    Ok(tally)
}
