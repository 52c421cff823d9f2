//! Machines in words: why there is none, how one played, and how well it does.

use super::{describe_vertices, listed};
use crate::game::{Fraction, Game, Player, Vertex, escape};
use crate::play::{Aim, Guarantee, Machine, MemoryState, Transition, Unfinished};

/// Why a player has no start for an aim.
pub fn no_start(game: &Game, player: Player, aim: Aim, from: Option<Vertex>) -> String {
    let place = from.map_or_else(|| "every vertex".to_owned(), |v| game.name(v).to_string());
    let (winner, keyword) = (player.opponent(), player.opponent().keyword());
    let how = match aim {
        Aim::Win(objective) => format!("on {objective} at the threshold {}", game.threshold()),
        Aim::Optimal | Aim::Within(_) => "on parity alone, so the value is inf".to_owned(),
    };
    format!(
        "{player} has no such strategy: from {place}, {winner} wins {how}.\n\
         --player {keyword} prints {winner}'s strategy."
    )
}

/// Why no machine attains the value of a vertex, nor `anywhere` else.
pub fn unattained(game: &Game, v: Vertex, value: Fraction, anywhere: bool) -> String {
    let others = if anywhere { ", or any other finite value of this game" } else { "" };
    format!(
        "No finite machine is optimal: only unbounded memory attains the value {value} of {}{others}.\n\
         --within 1/10 prints a machine that comes within 1/10 of it.\n\
         In the debugger, `side con optimal` plays the growing rounds that attain it.",
        game.name(v)
    )
}

/// Why some vertices of finite value are no starts of an optimal machine.
pub fn left_out(game: &Game, unattained: &[Vertex]) -> String {
    format!(
        "the machine has no start at {}, where only unbounded memory attains the value; --within \
         1/10 prints one that has",
        describe_vertices(game, unattained)
    )
}

/// Why a machine is not made, and what to try.
pub fn too_large(game: &Game, aim: Aim, from: Option<Vertex>) -> String {
    let looser = match aim {
        Aim::Within(_) => "a looser --within, with a small denominator, makes his rounds shorter",
        Aim::Optimal => "--within A/B in place of --optimal lets his rounds be shorter",
        Aim::Win(_) if game.threshold().denominator() > 1 => {
            "a higher --threshold with a smaller denominator makes the debts fewer"
        }
        Aim::Win(_) => "a higher --threshold makes his rounds shorter",
    };
    let ways = [
        from.is_none().then_some("--from VERTEX keeps only what one start reaches"),
        Some(looser),
        Some("costs in coarser units make the debts fewer"),
        Some("`mpplift solve --format json` has the decomposition that he follows, at any size"),
    ];
    let ways: String = ways.into_iter().flatten().map(|way| format!("\n  {way}")).collect();
    format!(
        "the machine would be too large. Con has to remember each debt that he can run up, and {}\n\
         Ways on:{ways}",
        Unfinished::TooLarge
    )
}

/// The name of a state, safe to print.
pub fn state(machine: &Machine, state: MemoryState) -> String {
    escape(&machine.name(state)).into_owned()
}

/// The rule of a move, as its line has it: `once: middle → right then twice`.
pub fn rule(game: &Game, machine: &Machine, made: Transition) -> String {
    let [from, to] = [game.source(made.edge), game.target(made.edge)].map(|v| game.name(v));
    let [memory, next] = [made.memory, made.next].map(|it| state(machine, it));
    let memory = if machine.states() > 1 { format!("{memory}: ") } else { String::new() };
    let next = if made.next == made.memory { String::new() } else { format!(" then {next}") };
    format!("{memory}{from} → {to}{next}")
}

/// A sentence on the lines of a file that a play uses, if it uses any.
pub fn lines_used(lines: &[u32]) -> Option<String> {
    let noun = if lines.len() == 1 { "rule on line" } else { "rules on lines" };
    lines.first().map(|_| format!("This play uses the {noun} {}.", listed(lines)))
}

/// A mean or a credit, as a table has it.
pub fn guarantee(guarantee: Guarantee) -> String {
    match guarantee {
        Guarantee::Mean(mean) => mean.to_string(),
        Guarantee::Credit(credit) => credit.map_or("none".to_owned(), |credit| credit.to_string()),
    }
}
