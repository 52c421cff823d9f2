//! σ(ω), the strategy of a decomposition (Sections 2.2 and 2.3 of the paper).

use std::sync::Arc;

use super::debts::Debts;
use super::{Choice, Memory, Origin, Position, RoundLength, Rounds};
use crate::decomposition::{Decomposition, Kind, NodeId, Set, Solution};
use crate::game::{Edge, Game, Player, Vertex};

#[derive(Clone, Debug)]
pub(super) struct Extracted {
    omega: Omega,
    /// A positional strategy has no rounds.
    round_end: Option<RoundEnd>,
}

/// Where the decomposition is kept.
#[derive(Clone, Debug)]
enum Omega {
    InSolution(Arc<Solution>, Player),
    Alone(Arc<Decomposition>),
}

/// When Con stops following `λ`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum RoundEnd {
    Repaid,
    After(RoundLength),
    /// After `i` moves in round `i`.
    Growing,
}

impl RoundEnd {
    fn of(game: &Game, omega: &Decomposition, rounds: Rounds) -> Option<Self> {
        match (omega.player(), rounds) {
            (Player::Dis, _) => None,
            (_, Rounds::Paper) => Some(Self::After(RoundLength::of(game))),
            (_, Rounds::Debt) => (!has_nothing_to_repay(game, omega)).then_some(Self::Repaid),
        }
    }
}

impl Extracted {
    pub(super) fn in_solution(
        game: &Game,
        solution: Arc<Solution>,
        player: Player,
        rounds: Rounds,
    ) -> Self {
        let round_end = RoundEnd::of(game, solution.decomposition(player), rounds);
        Self { omega: Omega::InSolution(solution, player), round_end }
    }

    /// The strategy of a decomposition, in which Con's rounds count debt.
    pub(super) fn of(game: &Game, omega: Decomposition) -> Self {
        let round_end = RoundEnd::of(game, &omega, Rounds::Debt);
        Self { omega: Omega::Alone(omega.into()), round_end }
    }

    /// Con's strategy with rounds that grow without end, so that his mean closes in on that of `λ`.
    pub(super) fn growing(con: Decomposition) -> Self {
        Self { omega: Omega::Alone(con.into()), round_end: Some(RoundEnd::Growing) }
    }

    pub(super) fn decomposition(&self) -> &Decomposition {
        match &self.omega {
            Omega::InSolution(solution, player) => solution.decomposition(*player),
            Omega::Alone(omega) => omega,
        }
    }

    pub(super) fn is_positional(&self) -> bool {
        self.round_end.is_none()
    }

    pub(super) fn is_growing(&self) -> bool {
        self.round_end == Some(RoundEnd::Growing)
    }

    pub(super) fn start(&self, v: Vertex) -> Memory {
        if self.is_positional() {
            return Memory::Nothing;
        }
        let mut debts = Debts::default();
        debts.arrive(self.decomposition(), v);
        Memory::Debts(debts)
    }

    pub(super) fn update(&self, game: &Game, memory: &mut Memory, edge: Edge) {
        let (Some(round_end), Memory::Debts(debts)) = (self.round_end, memory) else { return };
        match round_end {
            RoundEnd::Repaid => debts.pay(game.excess(edge)),
            RoundEnd::After(length) => debts.count(length),
            RoundEnd::Growing => debts.count_growing(),
        }
        debts.arrive(self.decomposition(), game.target(edge));
    }

    pub(super) fn choose(&self, game: &Game, position: &Position) -> Option<Choice> {
        let (omega, v) = (self.decomposition(), position.vertex);
        sigma(game, omega, v, position.memory.repaying()).or_else(|| hope(game, omega, v))
    }
}

/// Whether no round can run up a debt: every edge is cheap, or `λ` is all that Con ever plays.
pub(super) fn has_nothing_to_repay(game: &Game, con: &Decomposition) -> bool {
    let mut peaks = con.nodes().filter(|node| node.kind() == Kind::Peak);
    game.only_parity_matters() || peaks.all(|peak| peak.set(Set::B).len() == peak.subgame().len())
}

/// The move of σ(ω) at one of the player's vertices in the set that ω decomposes.
pub(super) fn sigma(
    game: &Game,
    omega: &Decomposition,
    v: Vertex,
    repaying: Option<NodeId>,
) -> Option<Choice> {
    let (home, set) = omega.home(v)?;
    let lambda = |peak| Some((omega.node(peak).lambda(v)?, Origin::Lambda(peak)));
    let positional = |origin| Some((omega.positional_move(v)?, origin));
    let costs_matter = omega.player() == Player::Con && !game.only_parity_matters();
    let (edge, origin) = match (repaying, set) {
        (Some(peak), _) => lambda(peak),
        (None, Set::B) if costs_matter => lambda(home.id()),
        (None, Set::B) => positional(Origin::Beta(home.id())),
        (None, Set::T) => positional(Origin::Tau(home.id())),
        (None, Set::R | Set::U) => positional(Origin::MeanPayoff(home.id())),
    }?;
    Some(Choice { edge, origin })
}

/// A move for a player who has lost: to where the opponent could slip, and then by cost.
fn hope(game: &Game, omega: &Decomposition, v: Vertex) -> Option<Choice> {
    const GLANCE: usize = 16;
    let edge = game.edges(v).rev().max_by_key(|&edge| {
        let could_slip = game.successors(game.target(edge)).take(GLANCE).any(|u| omega.contains(u));
        let excess = game.excess(edge);
        (could_slip, if omega.player() == Player::Dis { excess } else { -excess })
    })?;
    Some(Choice { edge, origin: Origin::of_the_loser(game, v) })
}
