//! One play, between any two ways to choose moves.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::{Choice, Lasso, Memory, Origin, Position, Strategy, Transition, Unfinished, best_try};
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::runtime::{Monitor, Random, Stopped};

/// The most moves that a playout keeps.
pub const LONGEST_PLAYOUT: usize = 200_000;
/// How far ahead a play with random moves is made, since it never closes.
const HORIZON: usize = 1000;
/// The same for growing rounds, which take this long to bring a mean near to its limit.
const GROWING_HORIZON: usize = 5000;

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
pub struct Setup {
    /// Indexed by [`Player::index`].
    pub movers: [Mover; 2],
    /// The seed of the random moves.
    pub seed: u64,
}

/// Where the token is, and what both players remember.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PlayState {
    /// Where the token is.
    pub vertex: Vertex,
    memories: [Memory; 2],
}

impl PlayState {
    /// What a player's strategy remembers.
    pub fn memory(&self, player: Player) -> &Memory {
        &self.memories[player.index()]
    }

    fn seen_by(&self, player: Player) -> Position {
        Position { vertex: self.vertex, memory: self.memory(player).clone() }
    }
}

/// A move that has been made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// The edge, and where it came from.
    pub choice: Choice,
    /// Where it led.
    pub arrival: PlayState,
    /// The cost of the play so far.
    pub sum: i128,
    /// The same in the units of [`Game::excess`], which credits count in.
    pub excess: i128,
}

/// How a playout goes on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Continuation {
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
    setup: Setup,
    objective: Objective,
    start: PlayState,
    moves: Vec<Move>,
    continuation: Continuation,
    /// The origin of a move of the lasso that no strategy accounts for.
    planner: Origin,
    lacks_toughest: bool,
}

impl Playout {
    /// The play from a vertex. It is judged on the objective of the `extracted` strategies, which
    /// are indexed by player.
    pub fn new(
        game: &Game,
        extracted: [Strategy; 2],
        setup: Setup,
        from: Vertex,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        Self::unplayed(game, extracted, setup, from).played_out(monitor)
    }

    /// A play that is given. The movers take over once the user departs from it.
    pub fn recorded(game: &Game, extracted: [Strategy; 2], setup: Setup, lasso: Lasso) -> Self {
        let mut playout = Self::unplayed(game, extracted, setup, lasso.start(game));
        playout.adopt(lasso, Origin::Recorded);
        playout
    }

    fn unplayed(game: &Game, extracted: [Strategy; 2], setup: Setup, from: Vertex) -> Self {
        let objective = extracted[0].objective();
        let strategies = extracted.map(|own| match &setup.movers[own.player().index()] {
            Mover::Extracted | Mover::Toughest => Some(own),
            Mover::Given(strategy) => Some(strategy.clone()),
            Mover::Hand | Mover::Random => None,
        });
        let mut playout = Self {
            game: game.clone(),
            strategies,
            setup,
            objective,
            start: PlayState { vertex: from, memories: Default::default() },
            moves: Vec::new(),
            continuation: Continuation::Open(0),
            planner: Origin::Toughest,
            lacks_toughest: false,
        };
        let start = |player| playout.strategy(player).map(|own| own.start(from).memory);
        playout.start.memories = Player::BOTH.map(|player| start(player).unwrap_or_default());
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
            setup: self.setup.clone(),
            start: self.start.clone(),
            moves: self.moves[..kept].to_vec(),
            continuation: Continuation::Open(0),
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
    pub fn position(&self, after: usize) -> &PlayState {
        after.checked_sub(1).map_or(&self.start, |last| &self.moves[last].arrival)
    }

    /// The cost of so many moves.
    pub fn sum(&self, after: usize) -> i128 {
        after.checked_sub(1).map_or(0, |last| self.moves[last].sum)
    }

    /// The excess of so many moves over the threshold, which is what they take from a credit.
    pub fn excess(&self, after: usize) -> i128 {
        after.checked_sub(1).map_or(0, |last| self.moves[last].excess)
    }

    /// What it is judged on.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// How it goes on.
    pub fn continuation(&self) -> &Continuation {
        &self.continuation
    }

    /// Whether the toughest opponent could not be computed, and plays its extracted strategy.
    pub fn lacks_toughest(&self) -> bool {
        self.lacks_toughest
    }

    /// The strategy that a player follows. A toughest reply is none, unless it cannot be computed.
    pub fn strategy(&self, player: Player) -> Option<&Strategy> {
        let replies = self.challenged().is_some_and(|other| other.player() != player);
        self.strategies[player.index()].as_ref().filter(|_| !replies || self.lacks_toughest)
    }

    /// Whether Con is playing growing rounds after so many moves.
    pub fn is_growing(&self, after: usize) -> bool {
        self.strategy(Player::Con).is_some_and(|con| con.is_growing_at(self.position(after).vertex))
    }

    /// What a player's machine made of the move with this number, from 1.
    pub fn transition(&self, player: Player, number: usize) -> Option<Transition> {
        let (machine, before) = (self.strategy(player)?.machine()?, number.checked_sub(1)?);
        let edge = self.moves.get(before)?.choice.edge;
        Some(machine.step(&self.game, self.position(before).memory(player).state(), edge))
    }

    /// The number of moves after which there is nothing new to see.
    pub fn length(&self) -> usize {
        match &self.continuation {
            Continuation::Repeats(lasso) => lasso.moves().min(LONGEST_PLAYOUT as u128) as usize,
            Continuation::Waiting => self.moves.len(),
            Continuation::Open(moves) => *moves,
        }
    }

    /// Makes moves until there are so many, or no more can be made.
    pub fn extend_to(&mut self, length: usize) {
        while self.moves.len() < length.min(LONGEST_PLAYOUT) && self.advance().is_some() {}
    }

    /// The number of the first move, from 1, that brings the sum above a credit.
    pub fn credit_runs_out_at(&self, credit: i128) -> Option<BigInt> {
        match &self.continuation {
            Continuation::Repeats(lasso) => lasso.credit_runs_out_at(&self.game, credit),
            _ => self.moves.iter().position(|made| made.excess > credit).map(|at| (at + 1).into()),
        }
    }

    pub(super) fn edges(&self, numbers: std::ops::Range<usize>) -> Vec<Edge> {
        self.moves[numbers].iter().map(|made| made.choice.edge).collect()
    }

    /// The strategy that a toughest opponent is computed against.
    fn challenged(&self) -> Option<&Strategy> {
        let is_toughest =
            |player: Player| matches!(self.setup.movers[player.index()], Mover::Toughest);
        let mut players = Player::BOTH.into_iter();
        let player =
            players.find(|&player| is_toughest(player.opponent()) && !is_toughest(player))?;
        self.strategies[player.index()].as_ref()
    }

    fn played_out(mut self, monitor: &Monitor) -> Result<Self, Stopped> {
        let here = self.position(self.moves.len());
        let reply = |to: &Strategy| best_try(&self.game, to, here.seen_by(to.player()), monitor);
        match self.challenged().map(reply) {
            Some(Ok(best)) => self.adopt(best.lasso, Origin::Toughest),
            Some(Err(Unfinished::Stopped(interrupted))) => return Err(interrupted),
            unplanned => {
                self.lacks_toughest = unplanned.is_some();
                self.recall();
                self.play_until_repeat(monitor)?;
            }
        }
        Ok(self)
    }

    /// Gives a memory to a strategy that takes over from a toughest reply, which kept none.
    fn recall(&mut self) {
        let replying = self.challenged().map(|other| other.player().opponent());
        let Some(own) = replying.and_then(|player| self.strategies[player.index()].as_ref()) else {
            return;
        };
        let here = self.moves.last_mut().map_or(&mut self.start, |last| &mut last.arrival);
        if *here.memory(own.player()) == Memory::Nothing {
            here.memories[own.player().index()] = own.start(here.vertex).memory;
        }
    }

    /// Goes on with a play that starts where this one stands.
    fn adopt(&mut self, mut lasso: Lasso, planner: Origin) {
        lasso.stem.splice(..0, self.edges(0..self.moves.len()));
        (self.continuation, self.planner) = (Continuation::Repeats(lasso), planner);
        self.extend_to(self.length());
    }

    fn play_until_repeat(&mut self, monitor: &Monitor) -> Result<(), Stopped> {
        let (first, mut seen) = (self.moves.len(), HashMap::new());
        while self.moves.len() < LONGEST_PLAYOUT {
            monitor.proceed()?;
            let now = self.moves.len();
            if let Some(first) = seen.insert(self.position(now).clone(), now) {
                let lasso = Lasso::simple(self.edges(0..first), self.edges(first..now));
                self.continuation = Continuation::Repeats(lasso);
                break;
            }
            self.continuation = Continuation::Open(now + 1);
            match self.advance() {
                None => break,
                _ if now + 1 >= first + GROWING_HORIZON && self.is_growing(now + 1) => break,
                Some(Origin::Random) if now + 1 >= first + HORIZON => break,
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
            self.continuation = Continuation::Waiting;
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
        let own = self.strategies[side].as_ref();
        let chosen = own.and_then(|own| own.choose(game, &position.seen_by(own.player())));
        let mover = &self.setup.movers[side];
        let Continuation::Repeats(lasso) = &self.continuation else {
            let dice = &mut Random::new(self.setup.seed.rotate_left(32) ^ now as u64);
            let drawn = matches!(mover, Mover::Random).then(|| Choice::random(game, v, dice));
            return chosen.or(forced).or(drawn);
        };
        let edge = lasso.edge_at(now);
        let planned = Choice { edge, origin: self.planner };
        let is_planner = matches!(mover, Mover::Toughest) && self.challenged().is_some();
        Some(match chosen {
            Some(choice) if choice.edge == edge && (!is_planner || self.lacks_toughest) => choice,
            None if matches!(mover, Mover::Given(_)) => Choice { edge, origin: Origin::Unlisted },
            _ => forced.unwrap_or(planned),
        })
    }

    fn push(&mut self, choice: Choice) {
        let (game, now) = (&self.game, self.moves.len());
        let memories = Player::BOTH.map(|player| {
            let Some(own) = self.strategy(player) else { return Memory::Nothing };
            let mut position = self.position(now).seen_by(player);
            own.advance(game, &mut position, choice.edge);
            position.memory
        });
        let arrival = PlayState { vertex: game.target(choice.edge), memories };
        let sum = self.sum(now) + i128::from(game.cost(choice.edge));
        let excess = self.excess(now) + game.excess(choice.edge);
        self.moves.push(Move { choice, arrival, sum, excess });
    }
}
