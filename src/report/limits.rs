//! The cap and the number of bits in words.

use super::causes::way_round;
use super::words::{counted, describe_vertices, signed};
use crate::diagnose::{ExhaustedLimit, Overflow, Shortfall, most_energy_on_a_path};
use crate::game::Game;
use crate::measure::Budget;

/// What drove an energy past the cap, and what a path could need: in full, and briefly.
pub fn overflow(game: &Game, overflow: &Overflow) -> [String; 2] {
    let (most, edges) = (most_energy_on_a_path(game), counted(game.vertex_count() - 1, "edge"));
    let bound = format!(
        "A path with no cycle has at most {edges}, none below −{}, so it needs at most {most}.",
        game.cost_bound()
    );
    let briefly = format!("No path without a cycle needs over {most}.");
    match overflow {
        Overflow::Cycle(cycle) => {
            let cost = signed(cycle.iter().map(|&edge| game.excess(edge)).sum::<i128>());
            let way = way_round(game, cycle);
            [
                format!("The cycle {way} drove it there, at {cost} a round. {bound}"),
                format!("Driven by {way}, {cost} a round. {briefly}"),
            ]
        }
        Overflow::Path => [
            format!("No cycle drove it there: the cap is too low for a path. {bound}"),
            format!("No cycle drove it: a path can need up to {most}."),
        ],
        Overflow::Untraced => [bound, briefly],
    }
}

/// Which vertices a small budget has wronged.
pub fn shortfall(game: &Game, budget: Budget, Shortfall(groups): &Shortfall) -> String {
    if groups.is_empty() {
        return "Here it did no harm: the solver finds that Con does win wherever ⊤ is reached."
            .into();
    }
    let paper = Budget::paper(game);
    let bits = format!("bits ({}, and ⌈lg n⌉ is {})", budget.bits(), paper.bits());
    let cap = format!("energy (the cap is {}, and n·C is {})", budget.cap(), paper.cap());
    let sentence = |(lack, vertices): &(ExhaustedLimit, Vec<_>)| {
        let what = match lack {
            ExhaustedLimit::Bits => bits.clone(),
            ExhaustedLimit::Cap => cap.clone(),
            ExhaustedLimit::Either => format!("{bits} or {cap}; more of either would do"),
            ExhaustedLimit::Both => format!("both {bits} and {cap}"),
        };
        format!(
            "{} ran out of {what}, and reached ⊤ although Dis wins there.",
            describe_vertices(game, vertices)
        )
    };
    groups.iter().map(sentence).collect::<Vec<_>>().join(" ")
}
