//! The report of `check`, at the command line and in the debugger.

use super::explanation::explain_for;
use super::warning::warnings;
use super::{Tested, listed, test_expectations};
use crate::format::Claim;
use crate::game::{Objective, Vertex};
use crate::play::counted;
use crate::runtime::{Monitor, Stopped};
use crate::session::analysis::Analysis;

/// How many failed lines are explained. Each explanation searches the game anew.
const EXPLAINED: usize = 5;

/// A game's `expect` lines, tested, and the warnings that they leave.
#[derive(Debug)]
pub struct Checkup {
    lines: Vec<ExpectLine>,
    warnings: Vec<String>,
}

/// An `expect` line. It holds if its claim is true of every vertex that it names.
#[derive(Debug)]
struct ExpectLine {
    /// The first vertex of which the claim is false.
    counterexample: Option<Vertex>,
    report: Vec<String>,
}

impl Checkup {
    pub fn of(analysis: &Analysis, monitor: &Monitor) -> Result<Self, Stopped> {
        let mut tested = test_expectations(analysis, monitor)?.to_vec();
        let warnings = warnings(analysis, &tested, monitor)?;
        tested.sort_by_key(|one| one.line);
        let (mut lines, mut explained) = (Vec::new(), 0);
        for claims in tested.chunk_by(|a, b| a.line == b.line && a.claimed == b.claimed) {
            let failed: Vec<&Tested> = claims.iter().filter(|one| !one.holds()).collect();
            let mut report = vec![heading(analysis, claims, &failed)];
            if let Some(first) = failed.first().filter(|_| explained < EXPLAINED) {
                let objective = match first.claimed {
                    Claim::Winner(_) => analysis.file().objective,
                    Claim::Value(_) => Objective::MeanPayoffParity,
                    Claim::Credit(_) => Objective::EnergyParity,
                };
                let explanation = explain_for(objective, analysis, first.vertex, monitor)?;
                report.extend(explanation.lines.iter().map(|line| format!("  {line}")));
                explained += 1;
            }
            lines.push(ExpectLine { counterexample: failed.first().map(|one| one.vertex), report });
        }
        Ok(Self { lines, warnings })
    }

    /// Whether every `expect` line holds. Warnings fail nothing.
    pub fn passed(&self) -> bool {
        self.first_failure().is_none()
    }

    pub fn first_failure(&self) -> Option<Vertex> {
        self.lines.iter().find_map(|line| line.counterexample)
    }

    /// The lines that fail, each with its explanation.
    pub fn failures(&self) -> impl Iterator<Item = &String> {
        self.lines.iter().filter(|line| line.counterexample.is_some()).flat_map(|line| &line.report)
    }

    /// The lines that hold, and then the failures.
    pub fn findings(&self) -> Vec<String> {
        if self.lines.is_empty() {
            return vec!["A line such as `expect con VERTEX…` in the game makes it a test.".into()];
        }
        let holding = self.lines.iter().filter(|line| line.counterexample.is_none());
        holding.flat_map(|line| &line.report).chain(self.failures()).cloned().collect()
    }

    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The outcome in a few words: `2 expect lines hold; 1 warning`.
    pub fn summary(&self) -> String {
        let all = counted(self.lines.len(), "expect line");
        let failed = self.lines.iter().filter(|line| line.counterexample.is_some()).count();
        let outcome = match (self.lines.len(), failed) {
            (0, _) => "no expect line".into(),
            (1, 0) => format!("{all} holds"),
            (_, 0) => format!("{all} hold"),
            (1, _) => format!("{all} fails"),
            (_, 1) => format!("1 of {all} fails"),
            _ => format!("{failed} of {all} fail"),
        };
        match self.warnings.len() {
            0 => outcome,
            some => format!("{outcome}; {}", counted(some, "warning")),
        }
    }
}

fn heading(analysis: &Analysis, claims: &[Tested], failed: &[&Tested]) -> String {
    let (game, origin, line) = (analysis.game(), &analysis.file().origin, claims[0].line);
    let Some((first, others)) = failed.split_first() else {
        let names = listed(claims.iter().map(|one| game.name(one.vertex)));
        return match claims[0].claimed {
            Claim::Winner(player) => format!("✓ {origin}:{line}: {player} wins from {names}"),
            Claim::Value(value) => format!("✓ {origin}:{line}: the value is {value} at {names}"),
            Claim::Credit(Some(credit)) => {
                format!("✓ {origin}:{line}: the least credit is {credit} at {names}")
            }
            Claim::Credit(None) => format!("✓ {origin}:{line}: no credit is enough at {names}"),
        };
    };
    let also = match others {
        [] => String::new(),
        _ => {
            format!("; it also fails at {}", listed(others.iter().map(|one| game.name(one.vertex))))
        }
    };
    format!("✗ {origin}:{line}: {}{also}", first.complaint(game))
}
