//! What `check` finds: the `expect` lines that hold and fail, and the likely slips.

use super::explain::Explainer;
use super::warning::warnings;
use super::{Answers, Explanation, Repair, Repairs, Request, Tested, Warning, test_expectations};
use crate::format::Claim;
use crate::game::Objective;
use crate::runtime::{Monitor, Stopped};

/// How many failed lines are explained.
const EXPLAINED: usize = 5;

/// A game's `expect` lines, tested, and the warnings that they leave.
#[derive(Debug)]
pub struct CheckReport {
    pub lines: Vec<ExpectLine>,
    pub warnings: Vec<Warning>,
    /// The likeliest edit that makes every line hold, if one fails and that is found quickly.
    pub suggestion: Option<Repair>,
}

/// An `expect` line. It holds if its claim is true of every vertex that it names.
#[derive(Debug)]
pub struct ExpectLine {
    /// The claim at each vertex, of which there is at least one.
    pub claims: Vec<Tested>,
    /// Why the first of its failures fails. Only the first few lines that fail have one.
    pub explanation: Option<Explanation>,
}

impl ExpectLine {
    pub fn failures(&self) -> impl Iterator<Item = &Tested> {
        self.claims.iter().filter(|one| !one.holds())
    }

    pub fn holds(&self) -> bool {
        self.failures().next().is_none()
    }
}

impl CheckReport {
    pub fn of(answers: &dyn Answers, monitor: &Monitor) -> Result<Self, Stopped> {
        let mut tested = test_expectations(answers, monitor)?;
        let mut explainer = Explainer::new(answers, monitor);
        let mut warnings = warnings(&mut explainer, &tested)?;
        tested.sort_by_key(|one| one.line);
        let by_line = tested.chunk_by(|a, b| a.line == b.line && a.claimed == b.claimed);
        let mut lines: Vec<_> =
            by_line.map(|claims| ExpectLine { claims: claims.into(), explanation: None }).collect();
        for line in lines.iter_mut().filter(|line| !line.holds()).take(EXPLAINED) {
            let &Tested { vertex, claimed, .. } = line.failures().next().expect("the line fails");
            let objective = match claimed {
                Claim::Winner(_) => answers.file().objective,
                Claim::Value(_) => Objective::MeanPayoffParity,
                Claim::Credit(_) => Objective::EnergyParity,
            };
            line.explanation = Some(explainer.explain(objective, vertex)?);
        }
        let found = Repairs::find(answers, Request::FIRST, monitor, &mut |_| {})?;
        monitor.proceed()?;
        let suggestion = found.repairs.into_iter().next();
        let is_suggested = |edit| suggestion.as_ref().is_some_and(|it| it.edit == edit);
        warnings.retain(|it| !matches!(it, Warning::BrokenPattern(own) if is_suggested(own.edit)));
        Ok(Self { lines, warnings, suggestion })
    }

    /// Whether every `expect` line holds. Warnings fail nothing.
    pub fn passed(&self) -> bool {
        self.lines.iter().all(ExpectLine::holds)
    }
}
