//! Testing one strategy.

use std::cell::OnceCell;
use std::sync::Arc;

use anyhow::anyhow;

use crate::cli::progress::{with_bar, with_vertex_bar};
use crate::decomposition::Solution;
use crate::game::{Game, Objective, Player, Vertex};
use crate::play::{
    Counterexample, Guarantee, Opponent, PositionalWin, Proof, Rounds, Sampling, Strategy, Tally,
    Unfinished, counterexample, guarantees, positional_win, prove, simulate,
};
use crate::proof::EnergySolution;
use crate::runtime::Stopped;
use crate::solve::{Solver, solve_energy_parity, solve_monitored, values_monitored};

/// The game that strategies are tested on, and how.
pub struct Tester<'a> {
    pub game: &'a Game,
    pub objective: Objective,
    solver: Solver,
    method: Method,
    /// A file's strategy that wins from starts that are given may need no solving.
    solved: OnceCell<Solved>,
}

enum Solved {
    MeanPayoff(Arc<Solution>),
    Energy(Box<EnergySolution>),
}

#[derive(Clone, Copy)]
pub enum Method {
    Sample { plays: Option<u64>, seed: u64 },
    Prove,
}

/// What became of one strategy.
pub struct TestResult {
    pub strategy: Strategy,
    pub starts: Vec<Vertex>,
    pub evidence: Evidence,
    pub defeat: Option<Defeat>,
    /// For each start, what the strategy secures and what the best one does. It may be empty.
    pub guarantees: Vec<(Guarantee, Guarantee)>,
}

pub enum Evidence {
    Plays(Sampling, Vec<(Opponent, Tally)>),
    Proof(Proof),
}

/// A play that beats a strategy, and what its player could do instead.
pub struct Defeat {
    pub play: Counterexample,
    /// The first vertex of the play at which the strategy left a choice to its opponent.
    pub unlisted: Option<Vertex>,
    /// The lines of the rules that the play uses, in rising order.
    pub lines: Vec<u32>,
    pub positional_win: PositionalWin,
}

impl TestResult {
    /// Whether some opponent is known to beat the strategy.
    pub fn is_beaten(&self) -> bool {
        self.evidence.first_loss().is_some()
    }

    /// Whether the strategy is known to win against every opponent.
    pub fn is_proved(&self) -> bool {
        match &self.evidence {
            Evidence::Proof(proof) => proof.lost.is_empty(),
            Evidence::Plays(_, tallies) => tallies.iter().any(|(opponent, tally)| {
                *opponent == Opponent::Toughest && tally.won == tally.plays()
            }),
        }
    }
}

impl Evidence {
    fn first_loss(&self) -> Option<Vertex> {
        match self {
            Self::Proof(proof) => proof.lost.first().copied(),
            Self::Plays(_, tallies) => {
                tallies.iter().filter_map(|(_, tally)| tally.first_loss).min()
            }
        }
    }
}

impl<'a> Tester<'a> {
    pub fn new(game: &'a Game, objective: Objective, solver: Solver, method: Method) -> Self {
        Self { game, objective, solver, method, solved: OnceCell::new() }
    }

    fn solved(&self) -> Result<&Solved, Stopped> {
        if let Some(solved) = self.solved.get() {
            return Ok(solved);
        }
        let (game, solver) = (self.game, self.solver);
        let solved = with_vertex_bar("solving", |monitor| match self.objective {
            Objective::EnergyParity => {
                solve_energy_parity(game, solver, monitor).map(|it| Solved::Energy(it.into()))
            }
            _ => solve_monitored(game, solver, monitor).map(|it| Solved::MeanPayoff(it.into())),
        })?;
        Ok(self.solved.get_or_init(|| solved))
    }

    /// The winners and the decompositions for the objective.
    pub fn solution(&self) -> Result<&Solution, Stopped> {
        Ok(match self.solved()? {
            Solved::MeanPayoff(solution) => solution,
            Solved::Energy(answer) => &answer.solution,
        })
    }

    pub fn extracted(&self, player: Player, rounds: Rounds) -> Result<Strategy, Stopped> {
        let game = self.game;
        match self.solved()? {
            Solved::MeanPayoff(solution) => Ok(Strategy::extracted(game, solution, player, rounds)),
            Solved::Energy(answer) => with_bar("extracting", |monitor| {
                Strategy::for_energy(game, answer, player, monitor)
            }),
        }
    }

    pub fn test(&self, strategy: Strategy, starts: Vec<Vertex>) -> anyhow::Result<TestResult> {
        let evidence = match self.method {
            Method::Prove => Evidence::Proof(self.prove(&strategy, &starts)?),
            Method::Sample { plays, seed } => self.sample(&strategy, &starts, plays, seed)?,
        };
        let mut result =
            TestResult { strategy, starts, evidence, defeat: None, guarantees: Vec::new() };
        if result.is_beaten() {
            result.defeat = self.refute(&result.strategy, &result.starts)?;
        }
        // A machine that is made for the values may lose at the threshold, as any strategy would.
        let is_blameless = |defeat: &Defeat| defeat.positional_win == PositionalWin::Lost;
        if result.is_proved() || result.defeat.as_ref().is_some_and(is_blameless) {
            result.guarantees = self.compare(&result.strategy, &result.starts)?;
        }
        Ok(result)
    }

    fn prove(&self, strategy: &Strategy, starts: &[Vertex]) -> anyhow::Result<Proof> {
        with_bar("proving", |monitor| prove(self.game, strategy, starts, monitor)).map_err(|unfinished| {
            let cure = match unfinished {
                Unfinished::TooLarge if strategy.machine().is_some() => {
                    "\nLeave out --exhaustive to play instead, or prove one start with --from"
                }
                Unfinished::TooLarge => {
                    "\nLeave out --exhaustive to play instead. `mpplift solve --format json` and \
                     `mpplift verify` prove the decomposition that the strategy follows, at any size"
                }
                Unfinished::Stopped(_) => "",
            };
            anyhow!("no exhaustive proof: {unfinished}{cure}")
        })
    }

    fn sample(
        &self,
        strategy: &Strategy,
        starts: &[Vertex],
        plays: Option<u64>,
        seed: u64,
    ) -> anyhow::Result<Evidence> {
        const MOVES: usize = 1000;
        const PLAYS_IN_ALL: usize = 2000;
        // Unless a number of plays is asked for, only the toughest opponent meets every start.
        let stride = if plays.is_some() { 1 } else { starts.len().div_ceil(PLAYS_IN_ALL).max(1) };
        let spread: Vec<Vertex> = starts.iter().copied().step_by(stride).collect();
        let plays = plays.unwrap_or((PLAYS_IN_ALL / starts.len().max(1)).clamp(1, 100) as u64);
        let sampling = Sampling { plays, moves: MOVES, seed };
        let against = |opponent: Opponent| {
            let label = format!("{} against {}", strategy.player(), opponent.keyword());
            let starts = if opponent == Opponent::Toughest { starts } else { &spread };
            let play =
                |monitor: &_| simulate(self.game, strategy, starts, opponent, sampling, monitor);
            with_bar(&label, play).map(|tally| (opponent, tally))
        };
        Ok(Evidence::Plays(
            sampling,
            Opponent::ALL.into_iter().map(against).collect::<Result<_, _>>()?,
        ))
    }

    /// A shortest losing play, unless the product is too large to find it in.
    fn refute(&self, strategy: &Strategy, starts: &[Vertex]) -> Result<Option<Defeat>, Stopped> {
        let (game, player) = (self.game, strategy.player());
        let search = |monitor: &_| counterexample(game, strategy, starts, monitor);
        let Some(play) = with_bar("looking for a short play", search).ok().flatten() else {
            return Ok(None);
        };
        let (mut unlisted, mut lines) = (None, Vec::new());
        if let Some(machine) = strategy.machine() {
            let edges = play.lasso.stem.iter().copied().chain(play.lasso.cycle_edges());
            for made in machine.follow(game, edges) {
                let v = game.source(made.edge);
                if game.owner(v) == player && machine.choose(game, made.memory, v).is_none() {
                    unlisted.get_or_insert(v);
                }
                lines.extend(made.rule.and_then(|rule| rule.line));
            }
        }
        lines.sort_unstable();
        lines.dedup();
        let (omega, from) = (self.solution()?.decomposition(player), play.lasso.start(game));
        let positional_win = positional_win(game, omega, self.objective, from);
        Ok(Some(Defeat { play, unlisted, lines, positional_win }))
    }

    /// The credits that Con needs, or the means that a user's strategy allows, beside the best.
    fn compare(
        &self,
        strategy: &Strategy,
        starts: &[Vertex],
    ) -> anyhow::Result<Vec<(Guarantee, Guarantee)>> {
        let (game, (cheapest, dearest)) = (self.game, self.game.cost_range());
        let best: Vec<Guarantee> = match self.objective {
            Objective::EnergyParity if strategy.player() == Player::Con => {
                let Solved::Energy(answer) = self.solved()? else { return Ok(Vec::new()) };
                answer.credits.iter().copied().map(Guarantee::Credit).collect()
            }
            Objective::MeanPayoffParity if strategy.machine().is_some() && cheapest < dearest => {
                let values = |monitor: &_| values_monitored(game, self.solver, monitor);
                with_bar("finding the values", values)?.into_iter().map(Guarantee::Mean).collect()
            }
            _ => return Ok(Vec::new()),
        };
        let own = with_bar("measuring", |monitor| guarantees(game, strategy, starts, monitor))?;
        Ok(own.into_iter().zip(starts.iter().map(|v| best[v.index()])).collect())
    }
}
