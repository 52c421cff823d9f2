//! Repairs: the single edits that make a game's `expect` lines hold, the likeliest first.
//!
//! [`candidates`] makes and scores the edits, [`search`] solves them lazily in that order, and
//! [`bounds`] spares most of the solving. "Repairs" in `docs/algorithms.md` argues that it is safe.

mod bounds;
mod candidates;
mod evidence;
mod goal;
mod least;
mod ranking;
mod search;
mod signs;

pub use evidence::{Agreement, Evidence};

use self::goal::{Goal, GoalChecker, Halt};
use self::search::Searcher;
use super::thresholds::just_above;
use super::{Answers, OnDemand, Tested, test_expectations};
use crate::format::Claim;
use crate::game::{Edit, Fraction, Player, Value, Vertex};
use crate::runtime::{Monitor, Stopped};

/// How many edits are listed that mend only some of the lines.
const PARTIAL: usize = 8;

/// What is to be mended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// Every `expect` line is to hold.
    Expectations,
    /// This vertex is to have the other winner, whatever the `expect` lines say.
    OtherWinner(Vertex),
}

/// How many repairs are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    First,
    /// A few, on a few lines.
    Likeliest,
    All,
}

#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub aim: Aim,
    pub extent: Extent,
    pub work: u64,
}

impl Request {
    /// The usual limit of work, in vertices and edges of the games that are solved.
    pub const USUAL_WORK: u64 = 100_000_000;
    /// The likeliest repair of the `expect` lines, if it is found quickly.
    pub const FIRST: Self = Self { aim: Aim::Expectations, extent: Extent::First, work: 3_000_000 };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub edit: Edit,
    pub evidence: Option<Evidence>,
}

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    /// No edit was passed over that could have been on the list.
    Complete,
    /// The game is so large that only some lines were given new targets.
    FewTargets,
    /// With weights, the costs far from an edge's own were not tried.
    NearCosts,
    OutOfWork,
    Interrupted,
}

#[derive(Clone, Debug)]
pub struct Repairs {
    pub aim: Aim,
    /// The claims that fail now. With none there is nothing to mend.
    pub failing: Vec<Tested>,
    /// The edits after which every claim holds.
    pub repairs: Vec<Repair>,
    /// If there is none, those that mend the most `expect` lines and break none, with these lines.
    pub partial: Vec<(Repair, Vec<usize>)>,
    /// A threshold at which every claim holds with no edit.
    pub threshold: Option<Fraction>,
    pub coverage: Coverage,
}

impl Repairs {
    /// Searches, and shows each repair to `on_found` as it is found. If the monitor is interrupted
    /// during the search, it gives what it has.
    pub(crate) fn find(
        answers: &dyn Answers,
        Request { aim, extent, work }: Request,
        monitor: &Monitor,
        on_found: &mut dyn FnMut(&Repair),
    ) -> Result<Self, Stopped> {
        let tested = match aim {
            Aim::Expectations => test_expectations(answers, monitor)?,
            Aim::OtherWinner(vertex) => {
                let winner = answers.winners(monitor)?[vertex.index()];
                let (claimed, found) = (Claim::Winner(winner.opponent()), Claim::Winner(winner));
                vec![Tested { vertex, line: 0, claimed, found }]
            }
        };
        let failing = tested.iter().filter(|one| !one.holds()).cloned().collect();
        let (repairs, partial, coverage) = (Vec::new(), Vec::new(), Coverage::Complete);
        let mut result = Self { aim, failing, repairs, partial, threshold: None, coverage };
        let checker = &mut GoalChecker { solver: answers.solver(), monitor, spent: 0, limit: work };
        match result.search(answers, &tested, extent, checker, on_found) {
            Ok(()) => {}
            Err(Halt::OutOfWork) => result.coverage = Coverage::OutOfWork,
            Err(Halt::Stopped(Stopped::Interrupted)) => result.coverage = Coverage::Interrupted,
            Err(Halt::Stopped(other)) => return Err(other),
        }
        Ok(result)
    }

    /// The repairs, or if there is none, the edits that mend the most.
    pub fn offered(&self) -> impl Iterator<Item = &Repair> {
        self.repairs.iter().chain(self.partial.iter().map(|(repair, _)| repair))
    }

    fn search(
        &mut self,
        answers: &dyn Answers,
        tested: &[Tested],
        extent: Extent,
        checker: &mut GoalChecker,
        on_found: &mut dyn FnMut(&Repair),
    ) -> Result<(), Halt> {
        let goal_of = |is_asked: &dyn Fn(&Tested) -> bool| Goal {
            objective: answers.file().objective,
            claims: tested
                .iter()
                .filter(|one| is_asked(one))
                .map(|one| (one.vertex, one.claimed))
                .collect(),
        };
        let whole = goal_of(&|_| true);
        if self.failing.is_empty() {
            return Ok(());
        }
        // Scoring the edits of a game takes as long as solving it many times.
        if whole.work(answers.game()).saturating_mul(30) > checker.limit {
            return Err(Halt::OutOfWork);
        }
        if extent != Extent::First {
            self.threshold = mending_threshold(answers, &whole, checker)?;
        }
        let searcher = Searcher::new(answers);
        let mut keep = |repair| {
            on_found(&repair);
            self.repairs.push(repair);
        };
        self.coverage = searcher.search(&whole, extent, checker, &mut keep)?;

        let mut lines: Vec<usize> = self.failing.iter().map(|one| one.line).collect();
        lines.sort_unstable();
        lines.dedup();
        if !self.repairs.is_empty() || extent == Extent::First || lines.len() == 1 {
            return Ok(());
        }
        for &line in &lines {
            let goal = goal_of(&|one| one.line == line || lines.binary_search(&one.line).is_err());
            // With two lines, no edit mends more than the one that it is sought for.
            let extent = if lines.len() == 2 { Extent::Likeliest } else { Extent::All };
            let mut found = Vec::new();
            searcher.search(&goal, extent, checker, &mut |repair| found.push(repair))?;
            let mut best = Vec::new();
            for repair in found {
                let edited = repair.edit.applied_to(&searcher.bare).expect("it was solved");
                let short = checker.status(&whole, &edited)?.short;
                let fails = |line| {
                    tested.iter().zip(&short).any(|(one, it)| one.line == line && it.is_some())
                };
                let mended: Vec<usize> =
                    lines.iter().copied().filter(|&line| !fails(line)).collect();
                // One that also mends an earlier line was found with that.
                best.extend((mended[0] == line).then_some((repair, mended)));
            }
            best.sort_by_key(|(_, mended)| std::cmp::Reverse(mended.len()));
            self.partial.extend(best.into_iter().take((PARTIAL / lines.len()).max(2)));
            let most = self.partial.iter().map(|(_, mended)| mended.len()).max();
            self.partial.retain(|(_, mended)| Some(mended.len()) == most);
            self.partial.truncate(PARTIAL);
        }
        Ok(())
    }
}

impl Repair {
    /// The answers of the game after this repair.
    pub(crate) fn applied_to(&self, answers: &dyn Answers) -> OnDemand {
        let mut file = answers.file().clone();
        file.game = self.edit.applied_to(&file.game).expect("a repair has been solved");
        OnDemand::with(file, answers.solver())
    }
}

/// A simple threshold, near the value that decides, at which a goal is met.
fn mending_threshold(
    answers: &dyn Answers,
    goal: &Goal,
    checker: &mut GoalChecker,
) -> Result<Option<Fraction>, Halt> {
    let game = answers.game();
    if !goal.has_winners() || !answers.file().kind.has_costs() {
        return Ok(None);
    }
    let values = answers.values(&checker.monitor.inner())?;
    let values_of = |player| {
        let claimed = goal.claims.iter().filter(move |&&(_, claim)| claim == Claim::Winner(player));
        claimed.map(|(v, _)| values[v.index()])
    };
    let mut nearby = Vec::new();
    for value in [values_of(Player::Con).max(), values_of(Player::Dis).min()] {
        let Some(Value::Finite(value)) = value else { continue };
        let next = |b: i128| {
            Fraction::new(value.numerator().checked_mul(b)?.div_euclid(value.denominator()) + 1, b)
        };
        let above = game.with_threshold(value).ok().and_then(|at| just_above(&at));
        nearby.extend([
            Some(value),
            next(game.threshold().denominator()),
            above.map(|it| it.threshold()),
        ]);
        nearby.push(next(1).and_then(|above| Fraction::new(above.numerator() - 2, 1)));
    }
    for moved in nearby.into_iter().flatten().filter_map(|it| game.with_threshold(it).ok()) {
        if checker.status(goal, &moved)?.is_met() {
            return Ok(Some(moved.threshold()));
        }
    }
    Ok(None)
}
