//! How a play ends, or what can be said of it so far.

use num_bigint::BigInt;

use crate::game::{Game, Player, Vertex};
use crate::play::{Continuation, Lasso, Origin, Playout, Verdict};

/// What is known of the winner of a play.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending<'a> {
    /// It is this play, for ever.
    Repeats { lasso: &'a Lasso, verdict: Verdict },
    /// The user chooses at a vertex, after so many moves.
    Waiting {
        at: Vertex,
        after: usize,
        /// What the moves seen so far are repeating, and who would win if they kept to it.
        period: Option<(Lasso, Verdict)>,
    },
    /// Con's rounds grow without end, and he is in this one after the moves seen.
    Growing { round: u64 },
    /// Nothing has repeated in so many moves.
    Open {
        moves: usize,
        is_random: bool,
        /// The number of the later half of the moves seen, and who would win if they were a cycle.
        lately: Option<(usize, Verdict)>,
    },
}

impl<'a> Ending<'a> {
    /// The ending of a play of which the user has `seen` so many moves.
    pub fn of(game: &Game, playout: &'a Playout, seen: usize) -> Self {
        let objective = playout.objective();
        match playout.continuation() {
            Continuation::Repeats(lasso) => {
                Self::Repeats { lasso, verdict: lasso.verdict_on(game, objective) }
            }
            Continuation::Waiting => {
                let after = playout.length();
                let judge = |period: Lasso| {
                    let verdict = period.verdict_on(game, objective);
                    (period, verdict)
                };
                let at = playout.position(after).vertex;
                Self::Waiting { at, after, period: playout.period(seen).map(judge) }
            }
            Continuation::Open(moves) if playout.is_growing(*moves) && playout.is_growing(seen) => {
                let debts = playout.position(seen).memory(Player::Con).debts();
                Self::Growing { round: debts.map_or(1, |debts| debts.round()) }
            }
            Continuation::Open(_) => {
                let moves = playout.moves();
                let late: Vec<_> = moves[seen / 2..seen].iter().map(|it| it.choice.edge).collect();
                Self::Open {
                    moves: moves.len(),
                    is_random: moves.iter().any(|made| made.choice.origin == Origin::Random),
                    lately: (!late.is_empty())
                        .then(|| (late.len(), Verdict::of_cycle(game, &late).on(game, objective))),
                }
            }
        }
    }
}

/// What a play does to a credit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CreditUse {
    /// At the move with this number, from 1.
    RunsOut(BigInt),
    Lasts,
    LastsSoFar,
}

impl CreditUse {
    pub fn of(playout: &Playout, credit: i128) -> Self {
        match (playout.credit_runs_out_at(credit), playout.continuation()) {
            (Some(number), _) => Self::RunsOut(number),
            (None, Continuation::Repeats(_)) => Self::Lasts,
            (None, Continuation::Waiting | Continuation::Open(_)) => Self::LastsSoFar,
        }
    }
}
