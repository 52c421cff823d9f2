//! From a game to a proved machine, and from a user's machine to its verdict.

use super::lasso::exact;
use super::minimise::least_machine;
use super::optimal::{attaining_where_finite, within};
use super::piecewise::{Piece, Piecewise};
use super::positional::least_memory;
use super::product::Product;
use super::{
    Counterexample, Guarantee, Machine, Strategy, Unfinished, counterexample, guarantees, prove,
};
use crate::game::{Extractor, Fraction, Game, Objective, Player, Value, Vertex};
use crate::proof::ClassGame;
use crate::runtime::{Monitor, Stopped};
use crate::solve::{Solver, solve_energy_parity, solve_monitored, solve_values};

/// What a machine is to achieve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Aim {
    /// To win at the game's threshold. On energy parity Con is to need just the least credit.
    Win(Objective),
    /// To secure the value. Dis can from every vertex, and Con where finite memory attains it.
    Optimal,
    /// To secure the value but for a positive margin. Con can wherever the value is finite.
    Within(Fraction),
}

/// A machine that has been proved on its product with the game.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Controller {
    /// It holds only what its plays reach, and no machine with fewer states makes the same moves.
    pub machine: Machine,
    /// What it was made for.
    pub aim: Aim,
    /// What it secures from each of its starts, if the aim is about the values or the credits.
    pub guarantees: Vec<Guarantee>,
    /// The vertices that are no starts because only unbounded memory attains their values.
    pub unattained: Vec<Vertex>,
}

/// Why a machine was not made, or not judged.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StrategyError {
    /// The player can achieve the aim from none of the vertices that were asked for.
    #[error("the opponent wins")]
    Lost,
    /// Only unbounded memory attains the value of this vertex, or of any other that was asked for.
    #[error("only unbounded memory attains the value {1}")]
    Unattained(Vertex, Fraction),
    /// The margin of [`Aim::Within`] is not above 0.
    #[error("the margin is not above 0")]
    NoMargin,
    /// The product was too large, or the work was stopped.
    #[error(transparent)]
    Unfinished(#[from] Unfinished),
    /// The machine failed its proof from this vertex, which is a bug.
    #[error("the machine failed its proof, which is a bug")]
    Unproved(Vertex),
    /// There are no strategies for this objective.
    #[error("there are no strategies for {0}")]
    Unsupported(Objective),
}

impl From<Stopped> for StrategyError {
    fn from(stopped: Stopped) -> Self {
        Self::Unfinished(stopped.into())
    }
}

/// A strategy, the vertices from which it achieves an aim, and the least that it is to secure there.
struct Plan {
    strategy: Strategy,
    starts: Vec<(Vertex, Option<Guarantee>)>,
    unattained: Vec<(Vertex, Fraction)>,
}

/// A player's strategy as a proved machine, from one vertex or from all where it achieves the aim.
///
/// # Errors
/// See [`StrategyError`].
pub fn controller(
    game: &Game,
    player: Player,
    aim: Aim,
    from: Option<Vertex>,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Controller, StrategyError> {
    let plan = |game: &Game| Plan::new(game, player, aim, solver, monitor);
    let Plan { strategy, starts, unattained } = match from {
        None => plan(game)?,
        Some(from) => Plan::from_vertex(game, from, plan)?,
    };
    if starts.is_empty() {
        let first = unattained.first().map(|&(v, value)| StrategyError::Unattained(v, value));
        return Err(first.unwrap_or(StrategyError::Lost));
    }
    let (vertices, promised): (Vec<_>, Vec<_>) = starts.into_iter().unzip();
    let machine = least_machine(game, &strategy, &vertices, monitor)?;
    let judged = Strategy::from(machine).judged_on(strategy.objective());
    let (guarantees, failure) = if promised[0].is_some() {
        let secured = guarantees(game, &judged, &vertices, monitor)?;
        let fails =
            |&at: &usize| !promised[at].is_some_and(|it| aim.is_met(player, it, secured[at]));
        let failure = (0..vertices.len()).find(fails).map(|at| vertices[at]);
        (secured, failure)
    } else {
        (Vec::new(), prove(game, &judged, &vertices, monitor)?.lost.first().copied())
    };
    if let Some(v) = failure {
        return Err(StrategyError::Unproved(v));
    }
    let machine = judged.machine().expect("it was made from one").clone();
    let unattained = unattained.into_iter().map(|(v, _)| v).collect();
    Ok(Controller { machine, aim, guarantees, unattained })
}

impl Aim {
    /// Whether what a machine secures is near enough to the best that any strategy does.
    fn is_met(self, player: Player, best: Guarantee, secured: Guarantee) -> bool {
        use {Guarantee::Mean, Value::Finite};
        match (self, player, best, secured) {
            (Self::Within(margin), Player::Con, Mean(Finite(value)), Mean(Finite(worst))) => {
                exact(worst) <= exact(value) + exact(margin)
            }
            _ => best == secured,
        }
    }
}

impl Plan {
    fn new(
        game: &Game,
        player: Player,
        aim: Aim,
        solver: Solver,
        monitor: &Monitor,
    ) -> Result<Self, StrategyError> {
        let mut unattained = Vec::new();
        let (strategy, starts) = match aim {
            Aim::Win(objective @ Objective::MeanPayoffParity) => {
                let omega = solve_monitored(game, solver, monitor)?.decomposition(player).clone();
                let starts = game.vertices().filter(|&v| omega.contains(v)).map(|v| (v, None));
                let starts = starts.collect();
                (least_memory(game, omega, objective), starts)
            }
            Aim::Win(Objective::EnergyParity) => {
                let answer = solve_energy_parity(game, solver, monitor)?;
                let won = game.vertices().filter(|&v| answer.solution.winner(v) == player);
                let credit =
                    |v: Vertex| answer.credits[v.index()].map(|it| Guarantee::Credit(Some(it)));
                let starts = won.map(|v| (v, credit(v))).collect();
                (Strategy::for_energy(game, &answer, player, monitor)?, starts)
            }
            Aim::Win(other) => return Err(StrategyError::Unsupported(other)),
            Aim::Within(margin) if margin <= Fraction::ZERO => return Err(StrategyError::NoMargin),
            Aim::Optimal | Aim::Within(_) => {
                let (values, mut starts) = (solve_values(game, solver, monitor)?, Vec::new());
                for (v, secured) in game.vertices().zip(&values.secured) {
                    match (player, aim, secured.value(), secured.attained()) {
                        (Player::Con, _, Value::Infinite, _) => {}
                        (Player::Con, Aim::Optimal, Value::Finite(value), Some(false)) => {
                            unattained.push((v, value));
                        }
                        (.., value, _) => starts.push((v, Some(Guarantee::Mean(value)))),
                    }
                }
                let strategy = match (player, aim) {
                    (Player::Dis, _) => Strategy::optimal(game, &values, player),
                    (_, Aim::Within(margin)) => within(game, &values, margin, solver, monitor)?,
                    _ => attaining_where_finite(game, &values, solver, monitor)?,
                };
                (strategy, starts)
            }
        };
        Ok(Self { strategy, starts, unattained })
    }

    /// Plans on the part of the game that a vertex reaches, so that the rest costs nothing.
    fn from_vertex(
        game: &Game,
        from: Vertex,
        plan: impl Fn(&Game) -> Result<Self, StrategyError>,
    ) -> Result<Self, StrategyError> {
        let mut reached = Product::restricted(game, [from].into_iter(), |v| game.edges(v)).vertices;
        reached.sort_unstable();
        let subgame = ClassGame::new(game, reached, &mut Extractor::default());
        let part = subgame.game.with_threshold(game.threshold()).expect("it fits the whole game");
        let (Self { strategy, starts, unattained }, local) = (plan(&part)?, subgame.vertex(from));
        let start = starts.into_iter().find(|it| Some(it.0) == local).map(|it| (from, it.1));
        let value = unattained.into_iter().find(|it| Some(it.0) == local).map(|it| (from, it.1));
        let (player, objective) = (strategy.player(), strategy.objective());
        let whole =
            Piecewise::strategy(game, player, vec![Piece { subgame, game: part, strategy }]);
        Ok(Self {
            strategy: whole.judged_on(objective),
            starts: start.into_iter().collect(),
            unattained: value.into_iter().collect(),
        })
    }
}

/// How a machine does against every opponent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Validation {
    /// A shortest play that beats it. With none, it wins from all of its starts.
    pub counterexample: Option<Counterexample>,
    /// What it secures from each of its starts. On energy parity, Dis's list is empty.
    pub guarantees: Vec<Guarantee>,
}

/// Judges a machine from its starts. A choice that its rules leave open goes to the opponent.
///
/// # Errors
/// [`StrategyError::Unsupported`] for parity with weights, or [`StrategyError::Unfinished`].
pub fn validate(
    game: &Game,
    machine: &Machine,
    objective: Objective,
    monitor: &Monitor,
) -> Result<Validation, StrategyError> {
    if !objective.has_strategies() {
        return Err(StrategyError::Unsupported(objective));
    }
    let (strategy, starts) =
        (&Strategy::from(machine.clone()).judged_on(objective), &machine.start_vertices());
    Ok(Validation {
        counterexample: counterexample(game, strategy, starts, monitor)?,
        guarantees: guarantees(game, strategy, starts, monitor)?,
    })
}
