//! The words for Lemmas 5 and 6: why the tree and the cap have room for every win of Dis.

use super::{Told, name, told};
use crate::diagnose::lemmas::{Claim, Proof, Role, Step};
use crate::game::{Game, Priority};
use crate::measure::Budget;
use crate::report::{counted, listed};

fn leaves_in_words(count: usize) -> String {
    if count == 1 { "1 leaf".into() } else { format!("{count} leaves") }
}

pub(super) fn rebuild() -> Told {
    told(
        "Could ⊤ hide a win of Dis?",
        "Wherever Dis wins, she has a decomposition like the one just built (Lemma 3). So forget \
         lifting, and make a measure from the decomposition alone, in a tree that may branch \
         as it likes. Set by set, the vertices take the next node, in an order that makes her \
         moves and all of Con's edges progressive.",
    )
}

pub(super) fn place_top(b: Priority) -> Told {
    told(
        format!("B, of priority {b}, takes ∞"),
        format!(
            "The rest of its subgame will go under this node. As {b} is even, ∞ makes every edge \
             into that subtree progressive, whatever it \
             costs. If Con has an edge out of the subgame, it leads to an earlier node, and is \
             progressive too."
        ),
    )
}

pub(super) fn place_transient(distance: usize, to: Role) -> Told {
    let (moves, target) = (counted(distance, "move"), name(to));
    told(
        format!("T, {moves} from {target}, takes a leaf"),
        format!(
            "From here τ needs at most {moves} to reach {target}. So her move, and each edge of \
             Con's, leads to a vertex that is placed already. The next leaf comes after all of \
             those, so each such edge goes to an earlier node, and needs no energy."
        ),
    )
}

pub(super) fn place_mean(game: &Game, step: &Step, highest: i128, bound: i128) -> Told {
    let (size, c) = (step.set(Role::R).len(), game.cost_bound());
    told(
        "R takes a leaf, with energies",
        format!(
            "On R her moves leave no negative cycle. Each vertex gets as its energy the most that \
             the sum of the costs can fall from there, here at most {highest}. Going round a \
             cycle never deepens a fall, so the deepest repeats no vertex. With at most {}, \
             and no cost below −C = −{c}, it is at most {bound}. That is why a cap of n·C is enough.",
            counted(size - 1, "edge")
        ),
    )
}

pub(super) fn rebuilt() -> Told {
    told(
        "A win of Dis gives a measure",
        "Every vertex of W has its node, and the checker confirms that this is a progress \
         measure. No energy is above n·C. But its tree was made to order, and lifting does \
         not know it beforehand. It remains to fit it into the one universal tree that serves \
         every game of this size.",
    )
}

pub(super) fn leaves(proof: &Proof) -> Told {
    let (leaves, n) = (leaves_in_words(proof.coding.leaf_count()), proof.game.vertex_count());
    let plan = match proof.coding.halvings.len() {
        0 => "Here no node has a sibling, so each gets the empty string ε.",
        _ => "The trick is to spend a bit only where it halves the leaves.",
    };
    told(
        "The tree has at most n leaves",
        format!(
            "Each leaf holds a vertex: here there {} {leaves}, and n = {n}. Only the order of \
             siblings matters to a measure, so they may be renamed by any strings in the same \
             order. A 0 makes a string smaller and a 1 greater: 00 < 0 < 01 < ε < 10 < 1 < 11. \
             {plan}",
            if proof.coding.leaf_count() == 1 { "is" } else { "are" }
        ),
    )
}

pub(super) fn halve(proof: &Proof, index: usize) -> Told {
    let halving = &proof.coding.halvings[index];
    let sides = halving.sides(&proof.rebuilt.tree);
    let [before, middle, after] = sides.map(|side| proof.coding.leaves(&side).len());
    let all = before + middle + after;
    let side = |count, place, bit| match count {
        0 => format!("Nothing lies {place} it"),
        1 => format!("The 1 leaf {place} it gets a {bit}"),
        _ => format!("The {count} leaves {place} it get a {bit}"),
    };
    told(
        format!("Halve {all} leaves: {before} before, {after} after"),
        format!(
            "These siblings have {all} leaves under them, and {} so far. The sibling that holds the \
             middle leaf ends its string here, which costs no bit. {}. {}. That keeps their \
             order, and a side that pays for a bit has at most half of the {all}.",
            if halving.spent == 0 { "no bit".into() } else { counted(halving.spent, "bit") },
            side(before, "before", 0),
            side(after, "after", 1),
        ),
    )
}

pub(super) fn coded(proof: &Proof) -> Told {
    let (n, enough) = (proof.game.vertex_count(), Budget::paper(&proof.game).bits());
    told(
        "So ⌈lg n⌉ bits are enough",
        format!(
            "Each bit of an address at least halved the leaves that share it, on whichever level \
             it was spent. At most n leaves can be halved only lg n times, however wide or deep \
             the tree. Here no address has more than {}, and ⌈lg {n}⌉ = {enough}. So the tree of \
             every measure is a part of the universal tree, which has all addresses of up to {}.",
            counted(proof.coding.bits(), "bit"),
            counted(enough, "bit"),
        ),
    )
}

pub(super) fn ceiling(proof: &Proof) -> Told {
    let is_conclusive = proof.budget.suffices_for(&proof.game);
    told(
        if is_conclusive { "So ⊤ shows that Con wins" } else { "Lifting stays under it" },
        format!(
            "A Lift raises a vertex only as far as its edges force it. So lifting never passes \
             a progress measure that fits its tree and its cap. This one fits, and at each vertex \
             lifting ended at or below it. {}",
            what_top_shows(proof)
        ),
    )
}

pub(super) fn what_top_shows(proof: &Proof) -> &'static str {
    if proof.budget.suffices_for(&proof.game) {
        "Every win of Dis gives such a ceiling below ⊤. So where lifting reaches ⊤ she cannot \
         win, and Con does."
    } else {
        "But this run had less than the paper's bits or cap, so a win of Dis may have no \
         measure that fits: here ⊤ proves nothing."
    }
}

pub(super) fn over_budget(proof: &Proof) -> Told {
    let (bits, cap) = (counted(proof.budget.bits(), "bit"), proof.budget.cap());
    told(
        "This run had too little room",
        format!(
            "Lifting never passes a progress measure that fits its tree and its cap. This one \
             does not fit {bits} and a cap of {cap}, so it is no ceiling. With the paper's \
             values every win of Dis gives one, and only then does ⊤ show that Con wins."
        ),
    )
}

/// What the screen shows in its tree: the measurements that a step gives, or the leaves it splits.
pub(super) fn places(proof: &Proof, step: &Step) -> Option<String> {
    let (game, nodes) = (&proof.game, &proof.rebuilt.tree.nodes);
    let below = || step.set(Role::W).iter();
    Some(match step.claim {
        Claim::PlaceMean { node, .. } => {
            let held = nodes[node].vertices.iter();
            listed(held.map(|&(v, phi)| format!("{} φ={phi}", game.name(v))))
        }
        Claim::Halve(index) => {
            let sides = proof.coding.halvings[index].sides(&proof.rebuilt.tree);
            let first = |leaf| game.name(nodes[proof.coding.leaf(leaf)].vertices[0].0);
            let sides = sides.map(|side| listed(proof.coding.leaves(&side).map(first)));
            format!("the leaves of {}", sides.join(" | ").trim())
        }
        Claim::Coded => listed(
            below().map(|&v| format!("{} at {}", game.name(v), proof.rebuilt.measurement(v))),
        ),
        Claim::Ceiling => listed(below().map(|&v| {
            let (least, rebuilt) = (proof.least.measurement(v), proof.rebuilt.measurement(v));
            format!("{} {least} ≤ {rebuilt}", game.name(v))
        })),
        _ => return None,
    })
}
