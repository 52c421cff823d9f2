//! Trying out one strategy.

use std::cell::OnceCell;
use std::sync::Arc;

use crate::decomposition::Solution;
use crate::game::{Game, Player, Vertex};
use crate::play::{
    Lasso, Opponent, PositionalWin, Proof, Sampling, Strategy, Tally, Unfinished, best_try,
    positional_win, prove, simulate,
};
use crate::solve::{Solver, solve_monitored};
use anyhow::anyhow;

use crate::cli::progress::with_bar;

/// What every strategy is tried on.
pub struct Tester<'a> {
    pub game: &'a Game,
    /// A file's strategy that wins from starts that are given needs no solving.
    solution: OnceCell<Arc<Solution>>,
    method: Method,
}

#[derive(Clone, Copy)]
pub enum Method {
    Sample { plays: Option<u64>, seed: u64 },
    Prove,
}

/// What became of one strategy.
pub struct TestResult {
    pub player: Player,
    pub starts: Vec<Vertex>,
    pub evidence: Evidence,
    pub counterexample: Option<Counterexample>,
}

pub enum Evidence {
    Plays(Sampling, Vec<(Opponent, Tally)>),
    Proof(Proof),
}

/// A play that beats a strategy.
pub struct Counterexample {
    pub lasso: Lasso,
    /// The first vertex of the play at which the strategy left a choice to its opponent.
    pub unlisted: Option<Vertex>,
    pub positional_win: PositionalWin,
}

impl TestResult {
    /// Whether some infinite play beats the strategy. A finite one shows nothing.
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
    pub fn new(game: &'a Game, method: Method) -> Self {
        Self { game, solution: OnceCell::new(), method }
    }

    pub fn solution(&self) -> &Arc<Solution> {
        self.solution.get_or_init(|| {
            let solved = with_bar("solving", |monitor| {
                solve_monitored(self.game, Solver::default(), monitor)
            });
            Arc::new(solved.expect("a progress bar interrupts nothing"))
        })
    }

    pub fn test(&self, strategy: &Strategy, starts: Vec<Vertex>) -> anyhow::Result<TestResult> {
        let evidence = match self.method {
            Method::Prove => Evidence::Proof(self.prove(strategy, &starts)?),
            Method::Sample { plays, seed } => self.sample(strategy, &starts, plays, seed)?,
        };
        let counterexample = evidence.first_loss().and_then(|from| self.refute(strategy, from));
        Ok(TestResult { player: strategy.player(), starts, evidence, counterexample })
    }

    fn prove(&self, strategy: &Strategy, starts: &[Vertex]) -> anyhow::Result<Proof> {
        with_bar("proving", |monitor| prove(self.game, strategy, starts, monitor)).map_err(|unfinished| {
            let cure = match unfinished {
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

    /// The toughest opponent's play, unless the product is too large to find it in.
    fn refute(&self, strategy: &Strategy, from: Vertex) -> Option<Counterexample> {
        let (game, player) = (self.game, strategy.player());
        let search = |monitor: &_| best_try(game, strategy, strategy.start(from), monitor);
        let lasso = with_bar("looking for a short play", search).ok()?.lasso;
        let is_unlisted = |&v: &Vertex| {
            game.owner(v) == player && strategy.choose(game, &strategy.start(v)).is_none()
        };
        let edges = lasso.stem.iter().copied().chain(lasso.cycle_edges());
        let unlisted = edges.map(|edge| game.source(edge)).find(is_unlisted);
        Some(Counterexample {
            lasso,
            unlisted,
            positional_win: positional_win(game, self.solution(), player, from),
        })
    }
}
