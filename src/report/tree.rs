//! The universal tree in words: its size, who sits where, and what a Lift did in it.

use super::lifts::cost;
use super::tables::table;
use super::words::{counted, listed};
use crate::diagnose::Outcome;
use crate::diagnose::tree::{
    Address, Count, NoInfinity, Obstacle, Shortfall, Sizes, SkippedNodes, TreeMove, UniversalTree,
};
use crate::game::{Game, Player};
use crate::lifting::Reason;
use crate::measure::{Budget, Condition, Energy, TreeNode};

/// How to read the tree, before the first Lift.
pub const INTRODUCTION: &str = "Every vertex starts at the root with no energy. A Lift first adds \
    energy, and past the cap it moves the vertex on to the first node that will do. The nodes are \
    in order from left to right, and after the last comes ⊤. The strings on the way down to a \
    node are its address μ, and they have only so many bits between them.";

/// A number of nodes, rounded to two digits once it has more than nine.
pub fn count(count: &Count) -> String {
    match count.digits() {
        digits if digits.len() <= 9 => digits.to_owned(),
        digits => {
            let first: u32 = digits[..3].parse().expect("they are digits");
            let rounded = ((first + 5) / 10).to_string();
            let power = digits.len() - 3 + rounded.len();
            format!("about {}.{}×10^{power}", &rounded[..1], &rounded[1..2])
        }
    }
}

pub fn nodes(number: &Count) -> String {
    counted(count(number), "node")
}

/// The exact size of the tree, and its shape.
pub fn shape(tree: UniversalTree, sizes: &Sizes) -> String {
    let levels = match tree.height {
        1 => "1 level under the root, for priority 1".into(),
        height => {
            let top = tree.priority_at(1);
            format!("{height} levels under the root, for the odd priorities from {top} down to 1")
        }
    };
    let (size, bits) = (sizes.succinct.digits(), counted(tree.bits, "bit"));
    format!("The universal tree has {size} nodes: {levels}, and {bits} for each address.")
}

/// A table of the two sizes, for this game and for larger ones, and what it shows.
pub fn comparison(sizes: &Sizes) -> Vec<String> {
    let row = |name: &str, sizes: &Sizes| {
        let game = format!("{name}n = {}, d = {}", sizes.n, sizes.d);
        [game, count(&sizes.succinct), count(&sizes.plain)]
    };
    let larger = [20, 100].map(|d| row("", &Sizes::with_ten_of_each(d)));
    let rows = [row("this game: ", sizes)].into_iter().chain(larger);
    let mut lines = table(["Nodes for", "universal tree", "plain tree"], rows);
    lines.push(
        "Plain small progress measures count on each level up to the number of vertices of its \
         priority (ten in the last two rows), so each level multiplies their tree. Sharing ⌈lg n⌉ \
         bits among all levels avoids that, and pays off once there are many."
            .into(),
    );
    lines
}

/// `⟨00⟩, 1 bit left: left φ=0 and middle φ=3`.
pub fn occupied(game: &Game, tree: UniversalTree, node: &TreeNode) -> String {
    let held = node.vertices.iter().map(|&(v, phi)| format!("{} φ={phi}", game.name(v)));
    let bits = counted(tree.bits_left(&node.sequence), "bit");
    format!("{}, {bits} left: {}", node.sequence, listed(held))
}

/// A line for what a Lift did in the tree, one with `✗` for each stretch of nodes that would not
/// do, and one with `✓` for where it arrived.
pub fn lift(game: &Game, budget: Budget, lift: &Reason, passage: Option<&TreeMove>) -> Vec<String> {
    let (v, edge) = (lift.vertex, lift.decided_by);
    let best = if game.owner(v) == Player::Dis && lift.demands.len() > 1 { "best " } else { "" };
    let way = match game.target(edge) {
        u if u == v => format!("forced by its {best}edge, a self-loop of {}", cost(game, &[edge])),
        u => format!("forced by its {best}edge to {}, {}", game.name(u), cost(game, &[edge])),
    };
    let (name, to) = (game.name(v), address(lift.after.into()));
    let arrived = arrival(game, budget, lift);
    let Some(passage) = passage else {
        let (before, after) = (lift.before.phi(), lift.after.phi());
        let head = format!("{name} stays at {to} and goes from φ={before} to φ={after}, {way}.");
        return vec![head, format!("✓ φ={after}: {arrived}.")];
    };
    let head = format!("{name} moves from {} to {to}, {way}.", passage.from);
    let passed = passage.stretches.iter().map(|it| stretch(game, budget, passage, it));
    [head].into_iter().chain(passed).chain([format!("✓ {to}: {arrived}.")]).collect()
}

fn address(address: Address) -> String {
    match address {
        Address::At(node) => node.to_string(),
        Address::Top => "⊤".into(),
    }
}

fn stretch(game: &Game, budget: Budget, passage: &TreeMove, stretch: &SkippedNodes) -> String {
    let (v, u) = (passage.vertex, game.name(game.target(passage.edge)));
    let priority = game.priority(v);
    let no_infinity = |why| match why {
        NoInfinity::OddPriority => "∞ helps only an even priority".into(),
        NoInfinity::TooShallow => {
            format!("priority {priority} may take ∞ only on the level of {}", priority.0 + 1)
        }
    };
    let why = match stretch.obstacle {
        Obstacle::TargetAtTop => format!("{u} is at ⊤, after every node"),
        Obstacle::Behind => {
            format!("earlier than {u}, which is at {}", address(passage.target.into()))
        }
        Obstacle::Level(shortfall, why) => {
            let finite = match shortfall {
                Shortfall::PastTheCap(needed) => {
                    format!("φ={needed} would pass the cap {}", budget.cap())
                }
                Shortfall::TargetInfinite => format!("no finite φ matches the ∞ of {u}"),
                Shortfall::TargetDeeper => format!("{u} is under it, where no φ can pay"),
            };
            format!("{finite}, and {}", no_infinity(why))
        }
        Obstacle::TooDeep => format!("deeper than priority {priority} may go"),
        Obstacle::NegativeLoop(why) => {
            format!("no finite φ pays for a negative loop, and {}", no_infinity(why))
        }
    };
    match stretch.nodes.is_one() {
        true => format!("✗ {}: {why}.", stretch.first),
        false => format!("✗ {} from {}: {why}.", nodes(&stretch.nodes), stretch.first),
    }
}

/// Why the deciding edge is progressive after a Lift.
fn arrival(game: &Game, budget: Budget, lift: &Reason) -> String {
    let (demand, priority) = (lift.deciding(), game.priority(lift.vertex));
    let (u, excess) = (game.target(demand.edge), game.excess(demand.edge));
    let name = game.name(u);
    match (demand.condition, lift.after.phi()) {
        (Condition::Top, _) => "no node is left".into(),
        (Condition::Two, _) if u == lift.vertex => {
            format!("the even priority {priority} may take ∞ here, which pays for any loop")
        }
        (Condition::Two, _) => format!(
            "no φ up to the cap {} would do, but the even priority {priority} may take ∞ here. \
             That pays for any edge to this node or under it, and {name} is at {}",
            budget.cap(),
            address(demand.target.into())
        ),
        (Condition::Three, phi @ Energy::Finite(_)) => {
            let sign = if excess < 0 { '−' } else { '+' };
            let sum = format!("{phi} {sign} {} ≥ {}", excess.abs(), demand.target.phi());
            format!("{name} is at this node too, and φ + cost covers its φ: {sum}")
        }
        _ => format!("later than {name}, so the edge needs no energy"),
    }
}

/// What the tree shows once no vertex can be lifted.
pub fn ending(outcome: &Outcome) -> String {
    let dis = "Dis wins from every vertex that stayed in the tree: she can keep to progressive \
               edges, and each cycle of those suits her.";
    let top = match outcome.is_conclusive {
        true => {
            "Con wins from every vertex at ⊤: the tree has room for every win of Dis, so a vertex \
             runs out of it only where she has none."
        }
        false => "With less than the paper's bits or cap, ⊤ proves no win for Con.",
    };
    let said = [(&outcome.below_top, dis), (&outcome.at_top, top)].into_iter();
    let said = said.filter(|(set, _)| !set.is_empty());
    said.fold("No vertex can be lifted.".into(), |all, (_, sentence)| format!("{all} {sentence}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_count_is_rounded_to_the_nearest() {
        let said = |number: u64| count(&num_bigint::BigUint::from(number).into());
        assert_eq!(said(999_999_999), "999999999");
        assert_eq!(said(1_249_999_999_999), "about 1.2×10^12");
        assert_eq!(said(1_250_000_000_000), "about 1.3×10^12");
        assert_eq!(said(9_950_000_000_000), "about 1.0×10^13");
    }
}
