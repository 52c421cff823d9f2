//! Why the winner wins on energy parity, and on parity with weights. Each function gives what Con
//! needs, and the lines that follow.

use super::plays::describe_moves;
use super::{attempt, placed, signed};
use crate::diagnose::{Conditions, EnergyReason, GrowingWait, WeightedReason};
use crate::format::GameFile;
use crate::game::{Edge, Fraction, Game, Player};

/// How many moves of the way to the highest running sum are named.
const SPELLED: usize = 24;

pub(super) fn energy(
    file: &GameFile,
    winner: Player,
    reason: &EnergyReason,
) -> (String, Vec<String>) {
    let game = &file.game;
    let sum = match reason.credit {
        Some(credit) => format!("never exceeds {credit}"),
        None => "stays within some credit".into(),
    };
    let mut lines = Vec::from_iter(units(game));
    if let Some(credit @ 1..) = reason.credit {
        lines.extend(spending(game, credit, &reason.spending));
    }
    if let Some(attempt) = &reason.attempt {
        let (verdict, threshold) = (attempt.play.verdict(game), game.threshold());
        let top = verdict.top;
        lines.push(attempt::heading(game, winner));
        lines.extend(attempt::play(file, &attempt.play, Conditions::Both));
        let outcome = signed(match (winner, verdict.odd()) {
            (Player::Con, _) => format!(
                "{top} is odd, and the mean is not above {threshold}, so the sum stays bounded"
            ),
            (Player::Dis, true) => {
                format!("the mean is above {threshold}, so the sum grows until any credit runs out")
            }
            (Player::Dis, false) => format!("{top} is even, so Con fails on parity"),
        });
        lines.push(format!("{winner} wins this play: {outcome}."));
        lines.extend(attempt::circumstances(file, winner, attempt));
    }
    (format!("an odd top priority and a running sum that {sum}"), lines)
}

/// What a threshold does to the costs.
fn units(game: &Game) -> Option<String> {
    let threshold = game.threshold();
    let (a, b) = (threshold.numerator(), threshold.denominator());
    let scaled = if b == 1 { "c".into() } else { format!("{b}·c") };
    let sign = if a < 0 { '+' } else { '−' };
    (threshold != Fraction::ZERO).then(|| {
        let threshold = signed(threshold);
        format!("At the threshold {threshold}, a cost c counts as {scaled} {sign} {}.", a.abs())
    })
}

fn spending(game: &Game, credit: i128, way: &[Edge]) -> [String; 2] {
    let chooses = |player| {
        let mut sources = way.iter().map(|&edge| game.source(edge));
        sources.any(|v| game.owner(v) == player && game.edges(v).len() > 1)
    };
    let why = match (chooses(Player::Con), chooses(Player::Dis)) {
        (false, false) => "the only way on takes",
        (false, true) => "Dis can drive",
        (true, false) => "even his best moves take",
        (true, true) => "the best moves of both take",
    };
    let shown = &way[..way.len().min(SPELLED)];
    let describe =
        |&edge: &Edge| format!(" → {}:{}", game.name(game.target(edge)), game.cost(edge));
    let mut moves: String = shown.iter().map(describe).collect();
    if way.len() > SPELLED {
        moves += " → …";
    } else if game.threshold() != Fraction::ZERO {
        let counted = attempt::addends(way.iter().map(|&edge| game.excess(edge)));
        moves += &format!(" (counted as {counted})");
    }
    [
        format!("No less credit will do, as {why} the sum up to {credit}:"),
        format!("  {}{moves}", game.name(game.source(way[0]))),
    ]
}

pub(super) fn weighted(
    file: &GameFile,
    winner: Player,
    reason: &WeightedReason,
) -> (String, Vec<String>) {
    let mut lines = Vec::new();
    match reason {
        WeightedReason::OnParity(None) => {}
        WeightedReason::OnParity(Some(attempt)) => {
            let top = attempt.play.verdict(&file.game).top;
            lines.push("With both playing for parity:".into());
            lines.extend(attempt::play(file, &attempt.play, Conditions::Parity));
            lines.push(match winner {
                Player::Con => {
                    format!(
                        "Con wins this play: {top} is odd, and answers every request on the cycle."
                    )
                }
                Player::Dis => format!("Con fails on parity: nothing answers the request {top}."),
            });
            lines.extend(attempt::circumstances(file, winner, attempt));
            // No start of a play decides it, so he can still turn to a strategy that bounds the costs.
            let played = attempt.play.stem.iter().copied().chain(attempt.play.cycle_edges());
            if winner == Player::Con && attempt::chosen(file, winner, played).is_some() {
                lines.push(
                    "If Dis leaves this play, he may need other moves to bound the costs.".into(),
                );
            }
        }
        WeightedReason::Waiting(wait) => lines = growing_wait(file, wait),
    }
    ("answers at a bounded cost to almost all requests (even priorities)".into(), lines)
}

fn growing_wait(file: &GameFile, play: &GrowingWait) -> Vec<String> {
    let (game, GrowingWait { stem, request, approach, wait, back }) = (&file.game, play);
    let stem_words = stem.first().map(|&first| {
        format!("{}{}, then ", game.name(game.source(first)), describe_moves(game, stem))
    });
    let [approach_words, wait_words, back_words] =
        [approach, wait, back].map(|edges| describe_moves(game, edges));
    let cost = |edges: &[Edge]| edges.iter().map(|&edge| game.excess(edge)).sum::<i128>();
    let costs = [1, 2, 3].map(|round| signed(cost(approach) + round * cost(wait)));
    let mut lines = Vec::from_iter(units(game));
    lines.extend([
        "He can win on parity, and so answer almost every request, but she can make the cost of \
         the wait pass any bound."
            .into(),
        "Against his strategy for parity, she waits longer each time:".into(),
        format!(
            "  {}in round k = 1, 2, 3, …: {}{approach_words} ({})×k{back_words}",
            stem_words.unwrap_or_default(),
            game.name(*request),
            wait_words.trim_start(),
        ),
        format!(
            "The request at {} stays open while she waits. Its cost reaches {}, … in turn.",
            placed(file, *request),
            costs.join(", ")
        ),
    ]);
    let played = [stem, approach, wait, back].into_iter().flatten().copied();
    lines.extend(attempt::chosen(file, Player::Dis, played));
    lines
}
