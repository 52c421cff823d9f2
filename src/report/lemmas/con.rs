//! The words for Lemma 8: Con's strategy by repeated lifting.

use super::{Told, threshold, told};
use crate::diagnose::lemmas::{Proof, Role, Step};
use crate::game::{Game, Priority};
use crate::report::{counted, describe_vertices};

pub(super) fn reach_top(proof: &Proof, step: &Step) -> Told {
    let hers = step.set(Role::Below);
    let again = match hers {
        _ if proof.budget.suffices_for(&proof.game) => String::new(),
        [] => "Lifting with the paper's bits and cap takes the same vertices to ⊤. ".into(),
        _ => format!(
            "With the paper's bits and cap, lifting leaves {} below ⊤ after all. ",
            describe_vertices(&proof.game, hers)
        ),
    };
    if step.set(Role::Top).is_empty() {
        let why = "No vertex reaches ⊤, so Dis wins everywhere, and Con has no strategy to find. \
                   The built-in game server shows this lemma in full.";
        return told("Con wins nowhere", again + why);
    }
    told(
        "Con wins at ⊤, but how?",
        again
            + "Dis cannot win from these vertices, nor leave them. But ⊤ names no moves for Con. \
               To find them, take his set apart by its top priority, and ask the lifting again \
               about each smaller subgame.",
    )
}

pub(super) fn avoid(step: &Step, b: Priority) -> Told {
    let forced = match step.set(Role::T) {
        [] => "Dis cannot force a visit from anywhere else",
        _ => "From T, Dis can force a visit",
    };
    told(
        format!("B: Con must avoid the even {b}"),
        format!(
            "The top priority {b} is even, so Con loses if the play visits B for ever. {forced}. \
             He wins all the same, so he must have somewhere to stay in the rest, R."
        ),
    )
}

pub(super) fn lift_again(step: &Step) -> Told {
    told(
        format!("Lift on R alone: {} at ⊤", counted(step.set(Role::Top).len(), "vertex")),
        "Run the lifting on R as a game of its own. Where it reaches ⊤, Con wins without ever \
         leaving, and Dis cannot get out. Some vertex had to: if Dis won all of R, she would win \
         the whole subgame, by staying in R or by visiting B for ever. Only the vertices at ⊤ \
         are kept as R.",
    )
}

pub(super) fn odd_top(game: &Game, b: Priority) -> Told {
    let mean = match game.only_parity_matters() {
        true => format!(
            "Every cost is below {}, so any moves λ that stay in the subgame win the mean too.",
            threshold(game)
        ),
        false => format!(
            "As he wins here, he also has moves λ that keep the mean of every cycle below {}. But \
             λ need not visit B, and the way to B may be dear. So he takes turns: to B, then λ \
             until that is repaid. This is why he can need memory.",
            threshold(game)
        ),
    };
    told(
        format!("B and λ: the top priority {b} is odd"),
        format!("Visiting B for ever wins Con the parity. {mean}"),
    )
}

pub(super) fn decomposed(game: &Game) -> Told {
    told(
        "So Con has a strategy on all of W",
        format!(
            "These sets are his decomposition, and it has passed a checker that knows nothing of \
             lifting. He plays in rounds: τ to a B, and then λ until the round has a mean below \
             {}. Inside an R he plays that subgame's own rounds. So every play ends up in one \
             subgame, sees its odd top priority for ever, and repays each visit.",
            threshold(game)
        ),
    )
}
