//! The report of `check`, at the command line and in the debugger.

use super::warning::describe_warnings;
use super::{counted, listed, repairs};
use crate::diagnose::{CheckReport, ExpectLine, Tested};
use crate::format::{Claim, GameFile};
use crate::game::Game;

impl CheckReport {
    /// The lines that hold, or how to write one if there is none.
    pub fn describe_passes(&self, file: &GameFile) -> Vec<String> {
        if self.lines.is_empty() {
            return vec!["A line such as `expect con VERTEX…` in the game makes it a test.".into()];
        }
        self.lines.iter().filter(|line| line.holds()).map(|line| heading(file, line)).collect()
    }

    /// The lines that fail, each with its explanation.
    pub fn describe_failures(&self, file: &GameFile) -> Vec<String> {
        let mut lines = Vec::new();
        for line in self.lines.iter().filter(|line| !line.holds()) {
            lines.push(heading(file, line));
            let explained = line.explanation.iter().flat_map(|it| it.describe(file));
            lines.extend(explained.map(|text| format!("  {text}")));
        }
        lines
    }

    pub fn describe_warnings(&self, file: &GameFile) -> Vec<String> {
        describe_warnings(file, &self.warnings)
    }

    /// The likeliest repair. `command` is how the user asks for more.
    pub fn describe_suggestion(&self, file: &GameFile, command: &str) -> Vec<String> {
        let Some(repair) = &self.suggestion else {
            let none = format!(
                "help: no single edit was found that mends every line. `{command}` looks further."
            );
            return Vec::from_iter((!self.passed()).then_some(none));
        };
        let place = repairs::place(file, repair.edit.vertex);
        let mut lines = vec![format!("help: {place}: {}", repairs::instruction(file, repair.edit))];
        lines.extend(repairs::why(file, repair).map(|why| format!("  why: {why}")));
        lines.push(format!("  Every expect line holds then. `{command}` lists other edits."));
        lines
    }

    /// The outcome in a few words: `2 expect lines hold; 1 warning`.
    pub fn summary(&self) -> String {
        let all = counted(self.lines.len(), "expect line");
        let failed = self.lines.iter().filter(|line| !line.holds()).count();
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

fn heading(file: &GameFile, line: &ExpectLine) -> String {
    let (game, Tested { claimed, line: number, .. }) = (&file.game, &line.claims[0]);
    let place = format!("{}:{number}", file.origin);
    let mut failures = line.failures();
    let Some(first) = failures.next() else {
        let names = listed(line.claims.iter().map(|one| game.name(one.vertex)));
        return match claimed {
            Claim::Winner(player) => format!("✓ {place}: {player} wins from {names}"),
            Claim::Value(value) => format!("✓ {place}: the value is {value} at {names}"),
            Claim::Credit(Some(credit)) => {
                format!("✓ {place}: the least credit is {credit} at {names}")
            }
            Claim::Credit(None) => format!("✓ {place}: no credit is enough at {names}"),
        };
    };
    let also = match listed(failures.map(|one| game.name(one.vertex))) {
        others if others.is_empty() => others,
        others => format!("; it also fails at {others}"),
    };
    format!("✗ {place}: {}{also}", complaint(game, first))
}

/// What was expected, and what is so instead.
fn complaint(game: &Game, tested: &Tested) -> String {
    let name = game.name(tested.vertex);
    let expected = match tested.claimed {
        Claim::Winner(player) => format!("{player} to win from {name}"),
        Claim::Value(value) => format!("{name} to have the value {value}"),
        Claim::Credit(Some(credit)) => format!("{name} to need a credit of {credit}"),
        Claim::Credit(None) => format!("no credit to be enough at {name}"),
    };
    let found = match tested.found {
        Claim::Winner(player) => format!("{player} does"),
        Claim::Value(value) => format!("it has {value}"),
        Claim::Credit(Some(credit)) => format!("the least that is enough is {credit}"),
        Claim::Credit(None) => "none is enough".into(),
    };
    format!("expected {expected}, but {found}")
}
