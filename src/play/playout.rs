//! One play, between any two ways to choose moves.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use num_bigint::BigInt;

use super::{Choice, Lasso, Origin, Position, Rounds, Strategy, Unfinished, best_try};
use crate::decomposition::Solution;
use crate::game::{Edge, Game, Player, Vertex};
use crate::runtime::{Monitor, Random, Stopped};

/// The most moves that a playout keeps.
pub const LONGEST_PLAYOUT: usize = 200_000;
/// How far ahead a play with random moves is made, since it never closes.
const HORIZON: usize = 1000;

/// Who makes one side's moves.
#[derive(Clone, Debug, Default)]
pub enum Mover {
    /// The strategy of the player's decomposition.
    #[default]
    Extracted,
    /// Any other strategy. Where it has no move, the user chooses.
    Given(Strategy),
    /// The user.
    Hand,
    /// Seeded draws.
    Random,
    /// The best reply to the other side's strategy. If that side has none, the extracted strategy.
    Toughest,
}

/// All that decides a playout, but for its start and the user's moves.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    /// Indexed by [`Player::index`].
    pub movers: [Mover; 2],
    /// The rounds of Con's extracted strategy.
    pub rounds: Rounds,
    /// The seed of the random moves.
    pub seed: u64,
}

/// A move that has been made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// The edge, and where it came from.
    pub choice: Choice,
    /// Where it led, with Con's memory there.
    pub arrival: Position,
    /// The cost of the play so far.
    pub sum: i128,
}

/// How a playout goes on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sequel {
    /// After its last move, the user has a choice to make.
    Waiting,
    /// It is this play, from its start.
    Repeats(Lasso),
    /// No end came in sight within so many moves.
    Open(usize),
}

/// A play, made as far ahead as its movers decide it.
#[derive(Clone, Debug)]
pub struct Playout {
    game: Game,
    strategies: [Option<Strategy>; 2],
    rules: Rules,
    start: Position,
    moves: Vec<Move>,
    sequel: Sequel,
    /// The origin of a move of the lasso that no strategy accounts for.
    planner: Origin,
    is_outgrown: bool,
}

impl Playout {
    /// The play from a vertex.
    pub fn new(
        game: &Game,
        solution: &Arc<Solution>,
        rules: Rules,
        from: Vertex,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        Self::unplayed(game, solution, rules, from).played_out(monitor)
    }

    /// A play that is given. The movers take over once the user departs from it.
    pub fn recorded(game: &Game, solution: &Arc<Solution>, rules: Rules, lasso: Lasso) -> Self {
        let mut playout = Self::unplayed(game, solution, rules, lasso.start(game));
        playout.adopt(lasso, Origin::Recorded);
        playout
    }

    fn unplayed(game: &Game, solution: &Arc<Solution>, rules: Rules, from: Vertex) -> Self {
        let strategies = Player::BOTH.map(|player| match &rules.movers[player.index()] {
            Mover::Extracted | Mover::Toughest => {
                Some(Strategy::extracted(game, solution, player, rules.rounds))
            }
            Mover::Given(strategy) => Some(strategy.clone()),
            Mover::Hand | Mover::Random => None,
        });
        let mut playout = Self {
            game: game.clone(),
            strategies,
            rules,
            start: Position::at(from),
            moves: Vec::new(),
            sequel: Sequel::Open(0),
            planner: Origin::Toughest,
            is_outgrown: false,
        };
        if let Some(con) = playout.remembering() {
            playout.start = con.start(from);
        }
        playout
    }

    /// The playout that has the first `kept` moves of this one, and then the user's edge, if any.
    pub fn fork(
        &self,
        kept: usize,
        edge: Option<Edge>,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let mut fork = Self {
            game: self.game.clone(),
            strategies: self.strategies.clone(),
            rules: self.rules.clone(),
            start: self.start.clone(),
            moves: self.moves[..kept].to_vec(),
            sequel: Sequel::Open(0),
            ..*self
        };
        if let Some(edge) = edge {
            fork.push(Choice { edge, origin: Origin::Hand });
        }
        fork.played_out(monitor)
    }

    /// The moves made so far.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The position after so many moves.
    pub fn position(&self, after: usize) -> &Position {
        after.checked_sub(1).map_or(&self.start, |last| &self.moves[last].arrival)
    }

    /// The cost of so many moves.
    pub fn sum(&self, after: usize) -> i128 {
        after.checked_sub(1).map_or(0, |last| self.moves[last].sum)
    }

    /// How it goes on.
    pub fn sequel(&self) -> &Sequel {
        &self.sequel
    }

    /// Whether the toughest opponent could not be computed, and plays its extracted strategy.
    pub fn is_outgrown(&self) -> bool {
        self.is_outgrown
    }

    /// Con's strategy, if it is one that keeps a memory.
    pub fn remembering(&self) -> Option<&Strategy> {
        let con = self.strategies[Player::Con.index()].as_ref();
        let replies = self.challenged().is_some_and(|other| other.player() == Player::Dis);
        con.filter(|con| !con.is_positional() && !replies)
    }

    /// The number of moves after which there is nothing new to see.
    pub fn length(&self) -> usize {
        match &self.sequel {
            Sequel::Repeats(lasso) => lasso.moves().min(LONGEST_PLAYOUT as u128) as usize,
            Sequel::Waiting => self.moves.len(),
            Sequel::Open(moves) => *moves,
        }
    }

    /// Makes moves until there are so many, or no more can be made.
    pub fn extend_to(&mut self, length: usize) {
        while self.moves.len() < length.min(LONGEST_PLAYOUT) && self.advance().is_some() {}
    }

    /// The number of the first move, from 1, that brings the sum above a credit.
    pub fn overdraft(&self, credit: i128) -> Option<BigInt> {
        match &self.sequel {
            Sequel::Repeats(lasso) => lasso.overdraft(&self.game, credit),
            _ => self.moves.iter().position(|made| made.sum > credit).map(|at| (at + 1).into()),
        }
    }

    /// The play that would repeat for ever what the first `after` moves end by repeating.
    ///
    /// That is the period which has held for the longest, if any has come round twice. Otherwise it
    /// is the one that the moves have gone furthest into again, or else the last cycle to close.
    pub fn period(&self, after: usize) -> Option<Lasso> {
        let recent = &self.moves[after.saturating_sub(2 * HORIZON)..after];
        let backwards: Vec<_> =
            recent.iter().rev().map(|it| (it.choice.edge, &it.arrival)).collect();
        let repeated = matches_with_start(&backwards);
        let closes = |&period: &usize| self.position(after - period) == self.position(after);
        let evidence = |&period: &usize| {
            let again = repeated.get(period).copied().unwrap_or(0);
            (if again >= period { period + again } else { 0 }, again, Reverse(period))
        };
        let period = (1..=recent.len()).filter(closes).max_by_key(evidence)?;
        Some(Lasso::simple(Vec::new(), self.edges(after - period..after)))
    }

    fn edges(&self, numbers: std::ops::Range<usize>) -> Vec<Edge> {
        self.moves[numbers].iter().map(|made| made.choice.edge).collect()
    }

    /// The strategy that a toughest opponent is computed against.
    fn challenged(&self) -> Option<&Strategy> {
        let is_toughest =
            |player: Player| matches!(self.rules.movers[player.index()], Mover::Toughest);
        let mut players = Player::BOTH.into_iter();
        let player =
            players.find(|&player| is_toughest(player.opponent()) && !is_toughest(player))?;
        self.strategies[player.index()].as_ref()
    }

    fn played_out(mut self, monitor: &Monitor) -> Result<Self, Stopped> {
        let here = self.position(self.moves.len()).clone();
        match self.challenged().map(|strategy| best_try(&self.game, strategy, here, monitor)) {
            Some(Ok(best)) => self.adopt(best.lasso, Origin::Toughest),
            Some(Err(Unfinished::Stopped(interrupted))) => return Err(interrupted),
            unplanned => {
                self.is_outgrown = unplanned.is_some();
                self.play_until_repeat(monitor)?;
            }
        }
        Ok(self)
    }

    /// Goes on with a play that starts where this one stands.
    fn adopt(&mut self, mut lasso: Lasso, planner: Origin) {
        lasso.stem.splice(..0, self.edges(0..self.moves.len()));
        (self.sequel, self.planner) = (Sequel::Repeats(lasso), planner);
        self.extend_to(self.length());
    }

    fn play_until_repeat(&mut self, monitor: &Monitor) -> Result<(), Stopped> {
        let (horizon, mut seen) = (self.moves.len() + HORIZON, HashMap::new());
        while self.moves.len() < LONGEST_PLAYOUT {
            monitor.proceed()?;
            let now = self.moves.len();
            if let Some(first) = seen.insert(self.position(now).clone(), now) {
                let lasso = Lasso::simple(self.edges(0..first), self.edges(first..now));
                self.sequel = Sequel::Repeats(lasso);
                break;
            }
            self.sequel = Sequel::Open(now + 1);
            match self.advance() {
                None => break,
                Some(Origin::Random) if now + 1 >= horizon => break,
                // After a draw, a position that comes again need not have the same future.
                Some(Origin::Random) => seen.clear(),
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// Makes the next move, unless it is the user's.
    fn advance(&mut self) -> Option<Origin> {
        let Some(choice) = self.next_choice() else {
            self.sequel = Sequel::Waiting;
            return None;
        };
        self.push(choice);
        Some(choice.origin)
    }

    fn next_choice(&self) -> Option<Choice> {
        let (game, now) = (&self.game, self.moves.len());
        let position = self.position(now);
        let (v, side) = (position.vertex, game.owner(position.vertex).index());
        let mut edges = game.edges(v);
        let forced = edges.next().filter(|_| edges.len() == 0);
        let forced = forced.map(|edge| Choice { edge, origin: Origin::Forced });
        let chosen = self.strategies[side].as_ref().and_then(|own| own.choose(game, position));
        let mover = &self.rules.movers[side];
        let Sequel::Repeats(lasso) = &self.sequel else {
            let dice = &mut Random::new(self.rules.seed.rotate_left(32) ^ now as u64);
            let drawn = matches!(mover, Mover::Random).then(|| Choice::random(game, v, dice));
            return chosen.or(forced).or(drawn);
        };
        let edge = lasso.edge_at(now);
        let planned = Choice { edge, origin: self.planner };
        let is_planner = matches!(mover, Mover::Toughest) && self.challenged().is_some();
        Some(match chosen {
            Some(choice) if choice.edge == edge && (!is_planner || self.is_outgrown) => choice,
            None if matches!(mover, Mover::Given(_)) => Choice { edge, origin: Origin::Unlisted },
            _ => forced.unwrap_or(planned),
        })
    }

    fn push(&mut self, choice: Choice) {
        let (game, now) = (&self.game, self.moves.len());
        let mut arrival = self.position(now).clone();
        match self.remembering() {
            Some(con) => con.advance(game, &mut arrival, choice.edge),
            None => arrival.vertex = game.target(choice.edge),
        }
        let sum = self.sum(now) + i128::from(game.cost(choice.edge));
        self.moves.push(Move { choice, arrival, sum });
    }
}

/// For each offset but 0, how many items from there on equal those from the start: the Z-function.
fn matches_with_start<T: PartialEq>(items: &[T]) -> Vec<usize> {
    let mut lengths = vec![0; items.len()];
    let mut furthest = 0..0;
    for at in 1..items.len() {
        let known =
            if at < furthest.end { lengths[at - furthest.start].min(furthest.end - at) } else { 0 };
        let more = items[at + known..].iter().zip(&items[known..]).take_while(|(a, b)| a == b);
        lengths[at] = known + more.count();
        if at + lengths[at] > furthest.end {
            furthest = at..at + lengths[at];
        }
    }
    lengths
}
