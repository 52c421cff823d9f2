//! Solving the candidates in the order of their scores, until there are enough repairs.

use std::collections::{BinaryHeap, HashMap, HashSet};

use super::bounds::Bounds;
use super::candidates::{Candidate, State, candidates};
use super::evidence::evidence;
use super::goal::{Goal, GoalChecker, GoalStatus, Halt};
use super::least::Least;
use super::ranking::LineRanking;
use super::signs::SlipSigns;
use super::{Coverage, Extent, Repair};
use crate::diagnose::Answers;
use crate::diagnose::search::Search;
use crate::diagnose::siblings::Siblings;
use crate::format::Claim;
use crate::game::{Change, Edit, Game, Objective, Parts, Player, Vertex};
use crate::play::{Rounds, Strategy};

/// A short list has so many lines, each with so many repairs at most.
const LINES: usize = 4;
const PER_LINE: usize = 2;
/// Once a short list has a repair, it may solve so many more games, and one for each vertex.
const FURTHER_GAMES: u64 = 100;

/// What the searches in one game share.
pub(super) struct Searcher<'a> {
    pub answers: &'a dyn Answers,
    /// The game without its names, which is quicker to copy.
    pub bare: Game,
    siblings: Siblings<'a>,
    signs: SlipSigns<'a>,
}

impl<'a> Searcher<'a> {
    pub fn new(answers: &'a dyn Answers) -> Self {
        let game = answers.game();
        let Parts { owners, priorities, graph, mut costs, .. } = game.parts().clone();
        costs.resize(game.edge_count(), -1);
        let bare = Parts { owners, priorities, graph, costs, ..Parts::default() }.into_game();
        let bare = bare.with_threshold(game.threshold()).expect("it has the same costs");
        Self { answers, bare, siblings: Siblings::new(game), signs: SlipSigns::new(answers.file()) }
    }

    /// Gives the repairs to `found`, the likeliest first.
    pub fn search(
        &self,
        goal: &Goal,
        extent: Extent,
        checker: &mut GoalChecker,
        found: &mut dyn FnMut(Repair),
    ) -> Result<Coverage, Halt> {
        let (file, game) = (self.answers.file(), &self.bare);
        let before = &checker.status(goal, game)?;
        let lines = self.relevant_lines(goal, before, checker)?;
        let (all, is_complete) = candidates(file, &self.siblings, &self.signs, before, &lines);
        let (mut queue, mut bounds) = (BinaryHeap::from(all), Bounds::new(game, goal, before));
        let least = Least { game, goal, before };
        let (mut proved, mut listed) = (HashSet::new(), HashMap::<Vertex, usize>::new());
        let (mut waiting, mut enough) = (0, u64::MAX);
        while let Some(Candidate { edit, state, score, serial }) = queue.pop() {
            checker.monitor.proceed()?;
            let ranking = || LineRanking::new(&file.game, &self.siblings, &self.signs, edit.vertex);
            let is_full = extent != Extent::All && listed.get(&edit.vertex) == Some(&PER_LINE);
            if state == State::Proved {
                waiting -= 1;
                if !is_full {
                    let evidence =
                        evidence(&file.game, &self.siblings, &ranking(), &self.signs, edit);
                    found(Repair { edit, evidence });
                    *listed.entry(edit.vertex).or_default() += 1;
                }
                if extent == Extent::First || (extent == Extent::Likeliest && listed.len() == LINES)
                {
                    break;
                }
            } else if checker.spent > enough {
                if waiting == 0 {
                    break;
                }
                queue.retain(|candidate| candidate.state == State::Proved);
            } else if !is_full && bounds.allow(edit, checker)? {
                let met = match (state, edit.applied_to(game)) {
                    (State::Open, _) => least.change(edit, checker)?,
                    (_, Some(edited)) => Some((edit, checker.status(goal, &edited)?)),
                    (_, None) => None,
                };
                let Some((edit, after)) =
                    met.filter(|(it, after)| after.is_met() && proved.insert(*it))
                else {
                    continue;
                };
                let score = score.min(ranking().score(edit.change))
                    - upheaval(before, &after)
                    - self.isolation(edit);
                queue.push(Candidate { score, edit, state: State::Proved, serial });
                waiting += 1;
                if extent != Extent::All {
                    let games = FURTHER_GAMES + game.vertex_count() as u64;
                    enough = enough.min(checker.spent + games * goal.work(game));
                }
            }
        }
        Ok(match (is_complete, least.has_weights() && file.kind.has_costs()) {
            (false, _) => Coverage::FewTargets,
            (true, true) => Coverage::NearCosts,
            (true, false) => Coverage::Complete,
        })
    }

    /// The penalty for an edit after which no play reaches a vertex that one reaches now.
    fn isolation(&self, edit: Edit) -> f32 {
        let (Change::Target(edge, _) | Change::Remove(edge)) = edit.change else { return 0.0 };
        let reaches = |game: &Game| {
            let starts = game.vertices().filter(|&v| self.signs.is_start(v));
            Search::new(game, starts, |_, _| true).has(self.bare.target(edge))
        };
        f32::from(
            edit.applied_to(&self.bare).is_some_and(|it| !reaches(&it)) && reaches(&self.bare),
        )
    }

    /// The lines that a play can reach from each claim that fails. To give Con a vertex, an edit
    /// must beat Dis's present strategy, so there the plays are those that follow it.
    fn relevant_lines(
        &self,
        goal: &Goal,
        before: &GoalStatus,
        checker: &GoalChecker,
    ) -> Result<Vec<Vertex>, Halt> {
        /// More claims would rule out few more lines.
        const CLAIMS: usize = 8;
        let game = &self.bare;
        let mut lines: Vec<Vertex> = game.vertices().collect();
        let failing = goal.claims.iter().zip(&before.short).filter(|(_, short)| short.is_some());
        for (&(start, claim), _) in failing.take(CLAIMS) {
            let mut strategy = None;
            if (goal.objective, claim) == (Objective::MeanPayoffParity, Claim::Winner(Player::Con))
            {
                let solution = self.answers.solution(&checker.monitor.inner())?;
                strategy = Some(Strategy::extracted(game, solution, Player::Dis, Rounds::Debt));
            }
            let reached = Search::new(game, [start], |v, edge| {
                let chosen = strategy.as_ref().and_then(|it| it.choose(game, &it.start(v)));
                chosen.is_none_or(|chosen| chosen.edge == edge)
            });
            lines.retain(|&v| reached.has(v));
        }
        Ok(lines)
    }
}

/// The penalty for changing the winners of other vertices too, which breaks ties.
fn upheaval(before: &GoalStatus, after: &GoalStatus) -> f32 {
    let Some((old, new)) = before.winners.as_ref().zip(after.winners.as_ref()) else { return 0.0 };
    0.1 * old.iter().zip(new).filter(|(old, new)| old != new).count() as f32 / old.len() as f32
}
