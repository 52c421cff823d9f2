//! `expect` lines: tests inside the game.

use super::Answers;
use crate::format::{Claim, Expectation};
use crate::game::Vertex;
use crate::runtime::{Monitor, Stopped};

/// What a line claims of one vertex, beside the truth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tested {
    pub vertex: Vertex,
    pub line: usize,
    pub claimed: Claim,
    pub found: Claim,
}

impl Tested {
    pub fn holds(&self) -> bool {
        self.claimed == self.found
    }
}

/// Every claim beside the truth, in the order of the vertices. It solves no more than they ask.
pub fn test_expectations(answers: &dyn Answers, monitor: &Monitor) -> Result<Vec<Tested>, Stopped> {
    let (mut tested, mut winners) = (Vec::new(), Vec::new());
    for &Expectation { vertex, claim, line } in &answers.file().expectations {
        let found = match claim {
            Claim::Winner(_) => {
                if winners.is_empty() {
                    winners = answers.winners(monitor)?;
                }
                Claim::Winner(winners[vertex.index()])
            }
            Claim::Value(_) => Claim::Value(answers.values(monitor)?[vertex.index()]),
            Claim::Credit(_) => Claim::Credit(answers.credits(monitor)?[vertex.index()]),
        };
        tested.push(Tested { vertex, line, claimed: claim, found });
    }
    tested.sort_by_key(|one| one.vertex);
    Ok(tested)
}
