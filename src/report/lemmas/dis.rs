//! The words for Lemma 4: why a finished measure shows that Dis wins.

use super::{Told, threshold, told};
use crate::diagnose::lemmas::Proof;
use crate::game::{Edge, Fraction, Game, Priority};
use crate::measure::{Energy, Sequence};
use crate::report::signed;

/// Of a longer cycle, only so many vertices are named.
const NAMED: usize = 3;

pub(super) fn trap(game: &Game) -> Told {
    let counting = match game.threshold() == Fraction::ZERO {
        true => String::new(),
        false => format!(" Costs count from the threshold {}.", threshold(game)),
    };
    told(
        "Dis can keep to progressive edges",
        format!(
            "No vertex can be lifted. So in W, below ⊤, Dis always has a progressive edge, and Con \
             has no others: she can keep the play on them. There are three kinds. One goes to an \
             earlier node. One stays at its node, and is paid for: φ + cost ≥ the next φ. One \
             leads from an even priority with ∞ into its own subtree.{counting}"
        ),
    )
}

pub(super) fn cycle(proof: &Proof, edges: &[Edge], sum: i128) -> Told {
    let (game, lowest) = (&proof.game, proof.game.source(edges[0]));
    let name = |edge: &Edge| game.name(game.source(*edge)).to_string();
    let skipped = (edges.len() > NAMED).then(|| "…".to_owned());
    let way = edges.iter().take(NAMED).map(name).chain(skipped).chain([name(&edges[0])]);
    let way = way.collect::<Vec<_>>().join(" → ");
    let example = match proof.least.measurement(lowest).phi() {
        Energy::Infinite => format!("{way} has the even top {}", game.priority(lowest)),
        Energy::Finite(_) => format!("the costs of {way} count {}", signed(sum)),
    };
    told(
        "Each cycle of them suits Dis",
        format!(
            "Start a cycle at its least measurement: no edge goes earlier. If that has ∞, its \
             priority is even, and the cycle stays in its subtree and meets none higher: Dis wins \
             on parity. If not, it stays at that node, φ pays for each edge and comes back, so the \
             costs sum to 0 or more: she wins on the mean. Here {example}."
        ),
    )
}

pub(super) fn even_top(b: Priority) -> Told {
    told(
        format!("B: the top priority {b} is even"),
        format!(
            "B holds the vertices of priority {b}, the highest in this subgame. If a play stays \
             here and visits B for ever, Dis wins it on parity, whatever it costs. So at B she \
             only needs to stay in the subgame, and a progressive edge does."
        ),
    )
}

pub(super) fn least_finite(b: Priority, node: Sequence) -> Told {
    told(
        format!("R: the energies at {node}"),
        format!(
            "The top priority {b} is odd, so take the earliest node. R is what has a finite \
             φ there. With no earlier node to go to, progressive edges stay in R, Con's too, and \
             are paid for: φ + cost ≥ the next φ. No φ is below 0, so the costs never sum to less \
             than −φ: Dis wins R on the mean."
        ),
    )
}

pub(super) fn least_infinite(b: Priority, node: Sequence, inner: Priority) -> Told {
    told(
        format!("R: all at and under {node}"),
        format!(
            "The top priority {b} is odd, so take the earliest node. That holds only ∞, at the even \
             priority {inner}. R is its whole subtree. With no earlier node to go to, \
             progressive edges stay in R, so Con cannot get out to the rest. No priority in R is \
             above {inner}: the odd {b} is out of the way."
        ),
    )
}

pub(super) fn decomposed(game: &Game) -> Told {
    told(
        "So Dis wins below ⊤",
        format!(
            "These sets are her decomposition, and it has passed the checker. Their moves make \
             one strategy, which needs no memory. Against it, every play ends up in one of the \
             subgames. There it either visits B for ever, and the top priority is even, or it \
             stays among finite energies, and the mean cost is at least {}.",
            threshold(game)
        ),
    )
}
