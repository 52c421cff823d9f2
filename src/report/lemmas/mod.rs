//! The steps of the proof in words: a heading for each, its sets, and why it is allowed.

mod con;
mod dis;
mod measure;

use super::words::{counted, describe_vertices, signed};
use crate::diagnose::lemmas::{Claim, Construction, Proof, Role, Step};
use crate::game::{Game, Player};

/// What a step says.
pub struct Told {
    pub heading: String,
    pub why: String,
}

fn told(heading: impl Into<String>, why: impl Into<String>) -> Told {
    Told { heading: heading.into(), why: why.into() }
}

/// The lemma of a construction, and what it makes.
pub fn construction(construction: Construction) -> (&'static str, &'static str) {
    match construction {
        Construction::Dis => ("Lemma 4", "from the measure to Dis's strategy"),
        Construction::Measure => ("Lemma 5", "from her strategy back to a measure"),
        Construction::Coding => ("Lemma 6", "why ⌈lg n⌉ bits are enough"),
        Construction::Con => ("Lemma 8", "Con's strategy by repeated lifting"),
    }
}

pub fn step(proof: &Proof, step: &Step) -> Told {
    let game = &proof.game;
    let Told { heading, why } = match step.claim {
        Claim::NothingBelowTop => nothing_below_top(proof, step.construction),
        Claim::Trap => dis::trap(game),
        Claim::Cycle { ref edges, sum } => dis::cycle(proof, edges, sum),
        Claim::EvenTop { b } => dis::even_top(b),
        Claim::LeastFinite { b, node } => dis::least_finite(b, node),
        Claim::LeastInfinite { b, node, inner } => dis::least_infinite(b, node, inner),
        Claim::Attract { player, to } => attract(step, player, to),
        Claim::CutShort => told(
            "The other steps are left out",
            "On a game like this, the paper's procedure reads the same vertices too often. The \
             next step has the decomposition that a faster route gives.",
        ),
        Claim::Decomposed { player: Player::Dis } => dis::decomposed(game),
        Claim::Decomposed { player: Player::Con } => con::decomposed(game),
        Claim::Rebuild => measure::rebuild(),
        Claim::PlaceTop { b, .. } => measure::place_top(b),
        Claim::PlaceTransient { distance, to, .. } => measure::place_transient(distance, to),
        Claim::PlaceMean { highest, bound, .. } => measure::place_mean(game, step, highest, bound),
        Claim::Rebuilt => measure::rebuilt(),
        Claim::Leaves => measure::leaves(proof),
        Claim::Halve(index) => measure::halve(proof, index),
        Claim::Coded => measure::coded(proof),
        Claim::Ceiling => measure::ceiling(proof),
        Claim::OverBudget => measure::over_budget(proof),
        Claim::ReachTop => con::reach_top(proof, step),
        Claim::Avoid { b } => con::avoid(step, b),
        Claim::LiftAgain => con::lift_again(step),
        Claim::OddTop { b } => con::odd_top(game, b),
    };
    let origin = step
        .origin
        .map(|(at, role)| format!("Now take the {} of step {at} as the subgame. ", name(role)));
    Told { heading, why: origin.unwrap_or_default() + &why }
}

/// What the sentences call the vertices with a role.
pub fn name(role: Role) -> &'static str {
    match role {
        Role::W => "W",
        Role::B => "B",
        Role::T => "T",
        Role::R => "R",
        Role::U => "U",
        Role::Top => "at ⊤",
        Role::Below => "below ⊤",
        Role::Placed => "placed",
        Role::Before => "before the middle",
        Role::Middle => "in the middle",
        Role::After => "after the middle",
    }
}

/// `B: six. T: five, four.` There is none for a step that is about the tree alone.
pub fn sets(game: &Game, step: &Step) -> Option<String> {
    let set = |role| {
        let is_rest = role == Role::W && step.roles().next() != Some(role);
        let name = if is_rest { "the rest" } else { name(role) };
        format!("{name}: {}", describe_vertices(game, step.set(role)))
    };
    Some(step.roles().map(set).collect::<Vec<_>>().join("; ")).filter(|sets| !sets.is_empty())
}

/// What the moves of a step are.
pub fn moves_name(step: &Step) -> &'static str {
    match step.claim {
        Claim::Trap => "progressive",
        Claim::Cycle { .. } => "a cycle",
        Claim::Attract { .. } | Claim::Avoid { .. } | Claim::PlaceTransient { .. } => "τ",
        Claim::OddTop { .. } => "λ",
        _ => "Dis's moves",
    }
}

/// A step in full, for a reader who has no picture.
pub fn transcript(proof: &Proof, at: usize) -> Vec<String> {
    const SHOWN: usize = 8;
    let (game, now) = (&proof.game, &proof.steps[at]);
    let (Told { heading, why }, (lemma, _)) = (step(proof, now), construction(now.construction));
    let arrow =
        |&edge| format!("{} → {}", game.name(game.source(edge)), game.name(game.target(edge)));
    let more = (now.moves.len() > SHOWN).then(|| format!("{} more", now.moves.len() - SHOWN));
    let arrows: Vec<_> = now.moves.iter().take(SHOWN).map(arrow).chain(more).collect();
    let moves = (!arrows.is_empty()).then(|| format!("{}: {}", moves_name(now), arrows.join(", ")));
    let details = [sets(game, now), moves, measure::places(proof, now), Some(why)];
    let head = format!("proof step {at} of {}, {lemma}: {heading}", proof.steps.len() - 1);
    [head].into_iter().chain(details.into_iter().flatten().map(|it| format!("  {it}"))).collect()
}

fn threshold(game: &Game) -> String {
    signed(game.threshold())
}

fn attract(step: &Step, player: Player, to: Role) -> Told {
    let (target, rest) = (name(to), if to == Role::B { Role::R } else { Role::U });
    let (t, rest_name) = (step.set(Role::T), name(rest));
    let (heading, forced) = match t.len() {
        0 => (
            format!("T is empty: nothing else is forced to {target}"),
            format!("From no other vertex can {player} force the play into {target}."),
        ),
        count => (
            format!("T: {player} forces {} to {target}", counted(count, "vertex")),
            format!("From T, {player} forces the play into {target} with the moves τ."),
        ),
    };
    let then = match (step.set(rest).is_empty(), player, to) {
        (true, _, Role::B) => {
            "Nothing is left over, so a play that stays in this subgame can be brought to B again \
             and again."
                .into()
        }
        (true, ..) => "Nothing is left over, so to win this subgame it is enough to win R.".into(),
        (false, Player::Dis, _) => format!(
            "{rest_name} is the rest. She has no edge from it to T or {target}, so she loses none \
             of her progressive edges, and the measure holds on {rest_name} alone."
        ),
        (false, Player::Con, _) => format!(
            "{rest_name} is the rest. He has no edge from it to T or {target}, so Dis could keep \
             him there. As he wins all the same, he wins on {rest_name} alone."
        ),
    };
    let plays = match (step.set(rest).is_empty(), to) {
        (true, _) => "",
        (false, Role::B) => " A play here either visits B for ever, or ends up staying in R.",
        (false, _) => " A play here either stays in U, or ends up in R for good.",
    };
    told(heading, format!("{forced} {then}{plays}"))
}

/// Each construction still gives its argument where Dis's set is empty.
fn nothing_below_top(proof: &Proof, construction: Construction) -> Told {
    match construction {
        Construction::Dis | Construction::Con => told(
            "Every vertex reached ⊤",
            "So there is no strategy of Dis's to read off. Where a vertex stays below ⊤, she \
             keeps to progressive edges, and every cycle of those has an even top priority or \
             costs enough. The built-in game halving shows that, and the next two lemmas, in full.",
        ),
        Construction::Measure => told(
            "No decomposition of Dis's to start from",
            "Could ⊤ hide a win of Dis? Wherever she wins, her strategy gives a progress measure \
             that keeps those vertices below ⊤. Its tree has at most n leaves, as each holds a \
             vertex. Its energies are at most n·C, as a path that repeats no vertex can lose no \
             more.",
        ),
        Construction::Coding => told(
            "No tree to code",
            format!(
                "A tree with n leaves fits in the universal tree, because each bit can be made to \
                 halve the leaves: ⌈lg n⌉ bits are enough. And a Lift goes only as far as it is \
                 forced, so lifting never passes a measure that fits. {}",
                measure::what_top_shows(proof)
            ),
        ),
    }
}
