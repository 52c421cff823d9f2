//! `expect` lines: tests inside the game.

use super::winners;
use crate::format::{Claim, Expectation};
use crate::game::{Game, Vertex};
use crate::runtime::{Monitor, Stopped};
use crate::session::analysis::Analysis;

/// What a line claims of one vertex, beside the truth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tested {
    pub vertex: Vertex,
    pub line: usize,
    pub(super) claimed: Claim,
    pub(super) found: Claim,
}

impl Tested {
    pub fn holds(&self) -> bool {
        self.claimed == self.found
    }

    /// What was expected, and what is so instead.
    pub(super) fn complaint(&self, game: &Game) -> String {
        let name = game.name(self.vertex);
        let expected = match self.claimed {
            Claim::Winner(player) => format!("{player} to win from {name}"),
            Claim::Value(value) => format!("{name} to have the value {value}"),
            Claim::Credit(Some(credit)) => format!("{name} to need a credit of {credit}"),
            Claim::Credit(None) => format!("no credit to be enough at {name}"),
        };
        let found = match self.found {
            Claim::Winner(player) => format!("{player} does"),
            Claim::Value(value) => format!("it has {value}"),
            Claim::Credit(Some(credit)) => format!("the least that is enough is {credit}"),
            Claim::Credit(None) => "none is enough".into(),
        };
        format!("expected {expected}, but {found}")
    }
}

/// Every claim beside the truth, in the order of the vertices, once the solvers know enough.
pub fn tested(analysis: &Analysis) -> Option<&[Tested]> {
    if let Some(tested) = analysis.tested.get() {
        return Some(tested);
    }
    let file = analysis.file();
    let test = |&Expectation { vertex, claim, line }: &Expectation| {
        let found = match claim {
            Claim::Winner(_) => Claim::Winner(analysis.winner(file.objective, vertex)?),
            Claim::Value(_) => Claim::Value(analysis.values().get()?[vertex.index()]),
            Claim::Credit(_) => Claim::Credit(analysis.known_credits()?[vertex.index()]),
        };
        Some(Tested { vertex, line, claimed: claim, found })
    };
    let mut tested: Vec<Tested> = file.expectations.iter().map(test).collect::<Option<_>>()?;
    tested.sort_by_key(|one| one.vertex);
    Some(analysis.tested.get_or_init(|| tested))
}

/// Waits for [`tested`], and solves no more than the claims ask.
pub fn test_expectations<'a>(
    analysis: &'a Analysis,
    monitor: &Monitor,
) -> Result<&'a [Tested], Stopped> {
    let asks =
        |kind: fn(&Claim) -> bool| analysis.file().expectations.iter().any(|one| kind(&one.claim));
    if asks(|claim| matches!(claim, Claim::Winner(_))) {
        winners(analysis, monitor)?;
    }
    if asks(|claim| matches!(claim, Claim::Value(_))) {
        analysis.values().wait(monitor)?;
    }
    if asks(|claim| matches!(claim, Claim::Credit(_))) {
        analysis.credits().wait(monitor)?;
    }
    Ok(tested(analysis).expect("every answer is known"))
}
