//! Why claimed credits or values are not proved, each as a clause.

use std::fmt;

use crate::decomposition::describe_cycle;
use crate::game::{Edge, Game, Player, Vertex};
use crate::proof::{CreditFault, EnergySolution, Secured, ValueFault, ValueSolution};

impl CreditFault {
    pub fn describe(&self, game: &Game, claimed: &EnergySolution) -> String {
        let credit = |v: Vertex| match claimed.credits[v.index()] {
            Some(credit) => format!("{} has the credit {credit}", game.name(v)),
            None => format!("{} has no credit", game.name(v)),
        };
        let along = |edge: Edge| {
            let (from, to) = (credit(game.source(edge)), credit(game.target(edge)));
            format!("{from}, {to}, and the edge between them takes {}", game.excess(edge))
        };
        match *self {
            Self::Winners(ref fault) => fault.describe(game),
            Self::NotTheWinners(v) => {
                format!("{}, and is won by {}", credit(v), claimed.solution.winner(v))
            }
            Self::Negative(v) => format!("{}, and no credit is below 0", credit(v)),
            Self::NoMove(v) => format!(
                "{}, and the proof gives {} no move there that stays in Con's winning set",
                credit(v),
                game.owner(v)
            ),
            Self::TooLittle(edge) => {
                format!("the credits are not shown to be enough, for {}", along(edge))
            }
            Self::TooMuch(edge) => {
                format!("the credits are not shown to be least, for {}", along(edge))
            }
            Self::ZeroCycle(player, ref cycle) => format!(
                "the credits are not shown to be {}, for {player}'s moves allow the cycle {}, which \
                 takes no energy and has the top priority {}",
                if player == Player::Con { "enough" } else { "least" },
                describe_cycle(game, cycle),
                game.priority(game.source(cycle[0])),
            ),
        }
    }
}

impl ValueFault {
    pub fn describe(&self, game: &Game, claimed: &ValueSolution) -> String {
        let listed =
            |v: Vertex| format!("{} is listed with {}", game.name(v), claimed.secured[v.index()]);
        match *self {
            Self::InTwoClasses(v) => format!("{} is in two classes of the proof", game.name(v)),
            Self::NotItsClass(v, None) => format!("{}, and is in no class of the proof", listed(v)),
            Self::NotItsClass(v, Some(class)) => {
                format!("{}, and the proof has it in the class of {class}", listed(v))
            }
            Self::OutOfOrder(class) => format!(
                "the class of {class} is out of place: the values rise, and where two are equal the \
                 attained one is first"
            ),
            Self::BetterEdge(edge) => format!(
                "{}, but {} can do better by moving on: {}",
                listed(game.source(edge)),
                game.owner(game.source(edge)),
                listed(game.target(edge))
            ),
            Self::NoSuchMean(class) => {
                format!("no cycle in the class of {class} can have that mean")
            }
            Self::Uncovered(class, player) => {
                format!("{player} has no decomposition of the whole class of {class}")
            }
            Self::Class(class, ref subgame, ref fault) => {
                format!("in the class of {class}, {}", fault.describe(subgame))
            }
        }
    }
}

impl fmt::Display for Secured {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let memory = match self.attained() {
            Some(true) => " (attained)",
            Some(false) => " (not attained)",
            None => "",
        };
        write!(f, "the value {}{memory}", self.value())
    }
}
