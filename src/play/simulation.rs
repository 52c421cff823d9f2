//! Many plays of one strategy against each kind of opponent.

use std::collections::HashMap;

use super::cycles::{Search, TargetCycle};
use super::product::Product;
use super::routes::Routes;
use super::{Choice, Lasso, Mean, Position, Strategy, Unfinished, Verdict};
use crate::game::{Game, Player, Vertex};
use crate::runtime::{Monitor, Random, Stopped};

/// A kind of opponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opponent {
    /// Draws every move. The play is finite, so a win is only evidence: it is judged by its second half.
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
    /// The plays that it lost, or could no longer win when they were cut off.
    pub lost: u64,
    /// The plays that could not be computed, or that it could still win when they were cut off,
    /// but was not known to be ahead in.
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
        start: Vertex,
        winner: Option<Player>,
        mean: Option<&Mean>,
    ) {
        match winner {
            None => self.undecided += 1,
            Some(winner) if winner == player => self.won += 1,
            Some(_) => {
                self.lost += 1;
                self.first_loss.get_or_insert(start);
            }
        }
        let Some(mean) = mean else { return };
        let is_worse = |worst: &Mean| match player {
            Player::Con => mean > worst,
            Player::Dis => mean < worst,
        };
        if self.worst_mean.as_ref().is_none_or(is_worse) {
            self.worst_mean = Some(mean.clone());
        }
    }
}

/// A play against an opponent that draws its moves.
struct Sample {
    start: Vertex,
    /// On its cycle, or on its second half if it was cut off.
    verdict: Option<Verdict>,
    cut_off_at: Option<Position>,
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
    /// The plays are judged in batches, so that any number of them fits in memory.
    const BATCH: usize = 1 << 16;
    let (mut tally, random) = (Tally::default(), &mut Random::new(sampling.seed));
    let (player, total) = (strategy.player(), sampling.plays.saturating_mul(starts.len() as u64));
    let mut to_play = starts.iter().flat_map(|&start| (0..sampling.plays).map(move |_| start));
    while tally.plays() < total {
        let mut samples = Vec::new();
        for start in to_play.by_ref().take(BATCH) {
            monitor.report(tally.plays() + samples.len() as u64, total)?;
            samples.push(play(game, strategy, start, sampling.moves, random));
        }
        let ends = samples.iter().filter_map(|sample| sample.cut_off_at.as_ref());
        let can_be_won = can_be_won(game, strategy, ends, &monitor.inner())?;
        for Sample { start, verdict, cut_off_at } in &samples {
            let ahead = verdict.clone().map(|it| it.on(game, strategy.objective()).winner());
            let winner = match cut_off_at {
                None => ahead,
                Some(end) if can_be_won.get(end) == Some(&false) => Some(player.opponent()),
                // To be behind is not to lose, since a round of Con's may be longer than the play.
                Some(_) => ahead.filter(|&ahead| ahead == player),
            };
            tally.record(player, *start, winner, verdict.as_ref().map(|verdict| &verdict.mean));
        }
    }
    Ok(tally)
}

/// For each of some positions, whether the strategy wins any play from it, with the opponent's
/// help. If the product is too large, nothing is known.
fn can_be_won<'p>(
    game: &Game,
    strategy: &Strategy,
    positions: impl Iterator<Item = &'p Position>,
    monitor: &Monitor,
) -> Result<HashMap<&'p Position, bool>, Stopped> {
    let mut known: HashMap<_, _> = positions.map(|position| (position, true)).collect();
    let product = match Product::of(game, strategy, known.keys().copied().cloned(), monitor) {
        Ok(product) => product,
        Err(Unfinished::TooLarge) => return Ok(HashMap::new()),
        Err(Unfinished::Stopped(stopped)) => return Err(stopped),
    };
    let against = Search::against(game, &product, strategy, monitor);
    let wins = Search { player: strategy.player(), ..against }.wins()?;
    let routes = Routes::new(&product, &wins);
    known.values_mut().zip(0..).for_each(|(can, state)| *can = routes.target(state).is_some());
    Ok(known)
}

fn against_random(
    game: &Game,
    strategy: &Strategy,
    start: Vertex,
    moves: usize,
    random: &mut Random,
) -> Sample {
    let mut position = strategy.start(start);
    let play = (0..moves).map(|_| {
        let chosen = strategy.choose(game, &position);
        let edge = chosen.unwrap_or_else(|| Choice::random(game, position.vertex, random)).edge;
        strategy.advance(game, &mut position, edge);
        edge
    });
    let verdict = Verdict::of_cycle(game, &play.collect::<Vec<_>>()[moves / 2..]);
    Sample { start, verdict: Some(verdict), cut_off_at: Some(position) }
}

fn against_positional(
    game: &Game,
    strategy: &Strategy,
    start: Vertex,
    moves: usize,
    random: &mut Random,
) -> Sample {
    let (seed, mut position) = (random.between(i64::MIN, i64::MAX), strategy.start(start));
    let lasso = Lasso::follow(game, strategy, &mut position, moves, |position| {
        let draws = &mut Random::new(seed.cast_unsigned() ^ position.vertex.index() as u64);
        Choice::random(game, position.vertex, draws).edge
    });
    let cut_off_at = lasso.is_none().then_some(position);
    Sample { start, verdict: lasso.map(|lasso| lasso.verdict(game)), cut_off_at }
}

fn against_toughest(
    game: &Game,
    strategy: &Strategy,
    starts: &[Vertex],
    monitor: &Monitor,
) -> Result<Tally, Unfinished> {
    let product = &Product::from_vertices(game, strategy, starts, monitor)?;
    let mut tries = Search::against(game, product, strategy, monitor).tries()?;
    tries.sort_by_key(|cycle| cycle.preference);
    let judge = |it: &TargetCycle| it.cycle(product).verdict_on(game, strategy.objective());
    let verdicts: Vec<Verdict> = tries.iter().map(judge).collect();
    let (routes, mut tally) = (Routes::new(product, &tries), Tally::default());
    for (&start, state) in starts.iter().zip(0..) {
        let verdict = routes.target(state).map(|cycle| &verdicts[cycle]);
        let (winner, mean) = verdict.map(|verdict| (verdict.winner(), &verdict.mean)).unzip();
        tally.record(strategy.player(), start, winner, mean);
    }
    Ok(tally)
}
