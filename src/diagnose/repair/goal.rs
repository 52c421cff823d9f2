//! What a repair has to make true, and the solving of edited games within a limit of work.

use std::cmp::Ordering;

use crate::diagnose::{Answers, OnDemand};
use crate::format::{Claim, GameFile};
use crate::game::{Game, Objective, Player, Value, Vertex};
use crate::runtime::{Monitor, Stopped};
use crate::solve::{Solver, winners_monitored};

/// Claims that are all to hold.
#[derive(Clone, Debug)]
pub(super) struct Goal {
    pub objective: Objective,
    pub claims: Vec<(Vertex, Claim)>,
}

/// How a game stands to a goal.
pub(super) struct GoalStatus {
    /// For each claim that fails, the player for whom the game is worse than it claims.
    pub short: Vec<Option<Player>>,
    /// The winners, if a claim is about one.
    pub winners: Option<Vec<Player>>,
}

impl GoalStatus {
    pub fn is_met(&self) -> bool {
        self.short.iter().all(Option::is_none)
    }

    /// Whether the game would have to be better for a player.
    pub fn needs(&self, player: Player) -> bool {
        self.short.contains(&Some(player))
    }
}

/// Solves games, and counts the work: the vertices and edges of each, weighted by the question.
pub(super) struct GoalChecker<'a> {
    pub solver: Solver,
    pub monitor: &'a Monitor,
    pub spent: u64,
    pub limit: u64,
}

/// Why a search ends before its last candidate.
pub(super) enum Halt {
    OutOfWork,
    Stopped(Stopped),
}

impl From<Stopped> for Halt {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

impl Goal {
    fn has(&self, kind: fn(&Claim) -> bool) -> bool {
        self.claims.iter().any(|(_, claim)| kind(claim))
    }

    pub fn has_winners(&self) -> bool {
        self.has(|claim| matches!(claim, Claim::Winner(_)))
    }

    pub fn has_credits(&self) -> bool {
        self.has(|claim| matches!(claim, Claim::Credit(_)))
    }

    /// The work of judging one game. The factors are roughly the numbers of solutions needed.
    pub fn work(&self, game: &Game) -> u64 {
        let winners = match self.objective {
            Objective::MeanPayoffParity => 1,
            Objective::EnergyParity => 2,
            Objective::WeightedParity => 20,
        };
        let factor = winners * u64::from(self.has_winners())
            + 3 * u64::from(self.has_credits())
            + 10 * u64::from(self.has(|claim| matches!(claim, Claim::Value(_))));
        factor * (game.vertex_count() + game.edge_count()) as u64
    }
}

impl GoalChecker<'_> {
    pub fn status(&mut self, goal: &Goal, game: &Game) -> Result<GoalStatus, Halt> {
        self.spent += goal.work(game);
        if self.spent > self.limit {
            return Err(Halt::OutOfWork);
        }
        self.monitor.report(self.spent, self.limit)?;
        let monitor = &self.monitor.inner();
        let solve = || winners_monitored(game, goal.objective, self.solver, monitor);
        let winners = goal.has_winners().then(solve).transpose()?;
        let answers = OnDemand::with(GameFile::from_game("", game.clone()), self.solver);
        let mut short = Vec::new();
        for &(v, claim) in &goal.claims {
            // Less is better for Con.
            let order = match claim {
                Claim::Winner(claimed) => {
                    let found = winners.as_ref().map_or(claimed, |winners| winners[v.index()]);
                    (found == Player::Dis).cmp(&(claimed == Player::Dis))
                }
                Claim::Value(claimed) => Value::cmp(&answers.values(monitor)?[v.index()], &claimed),
                Claim::Credit(claimed) => {
                    let found = answers.credits(monitor)?[v.index()];
                    (found.is_none(), found).cmp(&(claimed.is_none(), claimed))
                }
            };
            short.push(match order {
                Ordering::Less => Some(Player::Dis),
                Ordering::Equal => None,
                Ordering::Greater => Some(Player::Con),
            });
        }
        Ok(GoalStatus { short, winners })
    }
}
