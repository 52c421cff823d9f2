//! One player's way to play, whatever it comes from.

use std::sync::Arc;

use super::extracted::Extracted;
use super::piecewise::Piecewise;
use super::saving::Saving;
use super::{Choice, Machine, Memory, Origin, Position, Positional, Rounds};
use crate::decomposition::{Decomposition, Solution};
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::proof::EnergySolution;
use crate::runtime::{Monitor, Stopped};

/// One player's way to play for an objective. Cloning one copies nothing.
#[derive(Clone, Debug)]
pub struct Strategy {
    player: Player,
    objective: Objective,
    source: Source,
}

#[derive(Clone, Debug)]
pub(super) enum Source {
    Extracted(Extracted),
    Positional(Arc<Positional>),
    Machine(Arc<Machine>),
    Saving(Arc<Saving>),
    Piecewise(Arc<Piecewise>),
}

impl From<Positional> for Strategy {
    fn from(positional: Positional) -> Self {
        Self::new(positional.player(), Source::Positional(Arc::new(positional)))
    }
}

impl From<Machine> for Strategy {
    fn from(machine: Machine) -> Self {
        Self::new(machine.player(), Source::Machine(Arc::new(machine)))
    }
}

impl From<Extracted> for Strategy {
    fn from(extracted: Extracted) -> Self {
        Self::new(extracted.decomposition().player(), Source::Extracted(extracted))
    }
}

impl Strategy {
    pub(super) fn new(player: Player, source: Source) -> Self {
        Self { player, objective: Objective::MeanPayoffParity, source }
    }

    /// The strategy of a player's decomposition, which wins from all of their winning set.
    pub fn extracted(
        game: &Game,
        solution: &Arc<Solution>,
        player: Player,
        rounds: Rounds,
    ) -> Self {
        Extracted::in_solution(game, Arc::clone(solution), player, rounds).into()
    }

    /// A strategy that wins on energy parity from all of a player's winning set. Con's needs just
    /// the least credit.
    pub(crate) fn for_energy(
        game: &Game,
        answer: &EnergySolution,
        player: Player,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let strategy = match player {
            Player::Dis => {
                Extracted::of(game, answer.solution.decomposition(player).clone()).into()
            }
            Player::Con => {
                Self::new(player, Source::Saving(Saving::new(game, answer, monitor)?.into()))
            }
        };
        Ok(strategy.judged_on(Objective::EnergyParity))
    }

    /// The same moves, to be judged on mean-payoff parity or on energy parity.
    pub fn judged_on(self, objective: Objective) -> Self {
        Self { objective, ..self }
    }

    /// Whose strategy it is.
    pub fn player(&self) -> Player {
        self.player
    }

    /// What it is judged on.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// The machine, if it is one.
    pub fn machine(&self) -> Option<&Machine> {
        match &self.source {
            Source::Machine(machine) => Some(machine),
            _ => None,
        }
    }

    /// The decomposition whose nodes its moves and its memory at a vertex speak of.
    pub fn decomposition_at(&self, v: Vertex) -> Option<&Decomposition> {
        match &self.source {
            Source::Extracted(extracted) => Some(extracted.decomposition()),
            Source::Saving(saving) => Some(saving.rounds.decomposition()),
            Source::Piecewise(pieces) => pieces.at(v).and_then(|(it, v)| it.decomposition_at(v)),
            Source::Positional(_) | Source::Machine(_) => None,
        }
    }

    /// Whether its rounds grow without end while the play stays around a vertex.
    pub fn is_growing_at(&self, v: Vertex) -> bool {
        match &self.source {
            Source::Extracted(extracted) => extracted.is_growing(),
            Source::Piecewise(pieces) => pieces.at(v).is_some_and(|(it, v)| it.is_growing_at(v)),
            _ => false,
        }
    }

    /// The reserve at which Con stops saving at a vertex, if he ever does.
    pub fn enough_reserve(&self, v: Vertex) -> Option<i128> {
        let Source::Saving(saving) = &self.source else { return None };
        saving.enough(v)
    }

    /// Whether its moves depend on the vertex alone.
    pub fn is_positional(&self) -> bool {
        match &self.source {
            Source::Extracted(extracted) => extracted.is_positional(),
            Source::Positional(_) => true,
            Source::Machine(machine) => machine.states() == 1,
            Source::Saving(saving) => saving.is_positional(),
            Source::Piecewise(pieces) => pieces.is_positional(),
        }
    }

    /// The position in which a play from a vertex starts. Where a machine has no start, it is in
    /// its first state.
    pub fn start(&self, vertex: Vertex) -> Position {
        let memory = match &self.source {
            _ if self.is_positional() => Memory::Nothing,
            Source::Extracted(extracted) => extracted.start(vertex),
            Source::Positional(_) => Memory::Nothing,
            Source::Machine(machine) => Memory::State(machine.start(vertex).unwrap_or_default()),
            Source::Saving(saving) => saving.start(vertex),
            Source::Piecewise(pieces) => pieces.start(vertex),
        };
        Position { vertex, memory }
    }

    /// Moves along an edge, whoever chose it.
    pub fn advance(&self, game: &Game, position: &mut Position, edge: Edge) {
        let (v, memory) = (position.vertex, &mut position.memory);
        match &self.source {
            _ if self.is_positional() => {}
            Source::Extracted(extracted) => extracted.update(game, memory, edge),
            Source::Positional(_) => {}
            Source::Machine(machine) => {
                *memory = Memory::State(machine.step_from(game, memory.state(), v, edge).next);
            }
            Source::Saving(saving) => saving.update(game, memory, edge),
            Source::Piecewise(pieces) => pieces.update(game, v, memory, edge),
        }
        position.vertex = game.target(edge);
    }

    /// The move in a position. There is none at the opponent's vertices, nor where a user's strategy
    /// leaves a choice open.
    pub fn choose(&self, game: &Game, position: &Position) -> Option<Choice> {
        let v = position.vertex;
        if game.owner(v) != self.player {
            return None;
        }
        let or_forced = |edge: Option<Edge>, origin| {
            edge.map(|edge| Choice { edge, origin }).or_else(|| Choice::forced(game, v))
        };
        match &self.source {
            Source::Extracted(extracted) => extracted.choose(game, position),
            Source::Positional(positional) => or_forced(positional.get(v), Origin::Positional),
            Source::Machine(machine) => {
                let rule = machine.rules_at(position.memory.state(), v).first();
                or_forced(rule.map(|rule| rule.edge), Origin::Rule)
            }
            Source::Saving(saving) => saving.choose(game, position),
            Source::Piecewise(pieces) => pieces.choose(game, position),
        }
    }
}
