//! What an edit changed about the answers. A vertex is the same if its name is.

use super::{listed, test_expectations, winners};
use crate::game::{Game, Objective, Player, Vertex};
use crate::report::signed;
use crate::runtime::{Monitor, Stopped};
use crate::session::analysis::Analysis;

/// How many changed values are spelled out.
const SHOWN: usize = 2;

/// One line, such as `Con now wins idle and retry; the value of busy went from 1/2 to −1/3`.
pub fn edit_summary(
    before: &Analysis,
    after: &Analysis,
    monitor: &Monitor,
) -> Result<String, Stopped> {
    let (old, new) = (before.game(), after.game());
    let namesake = |v, of: &Game, within: &Game| within.find(&of.name(v).raw());
    let kept: Vec<(Vertex, Vertex)> =
        new.vertices().filter_map(|v| Some((namesake(v, new, old)?, v))).collect();
    let (won, wins) = (winners(before, monitor)?, winners(after, monitor)?);

    let mut clauses = Vec::new();
    let mut say = |opening: &str, game: &Game, vertices: Vec<Vertex>, closing: &str| {
        if !vertices.is_empty() {
            let names = listed(vertices.iter().map(|&v| game.name(v)));
            clauses.push(format!("{opening} {names}{closing}"));
        }
    };
    for player in [Player::Con, Player::Dis] {
        let gained = |&&(was, v): &&(Vertex, Vertex)| {
            wins[v.index()] == player && won[was.index()] != player
        };
        let gains = kept.iter().filter(gained).map(|&(_, v)| v).collect();
        say(&format!("{player} now wins"), new, gains, "");
    }
    for player in [Player::Con, Player::Dis] {
        let added = |&v: &Vertex| wins[v.index()] == player && namesake(v, new, old).is_none();
        say(&format!("{player} wins the new"), new, new.vertices().filter(added).collect(), "");
    }
    let removed = old.vertices().filter(|&v| namesake(v, old, new).is_none()).collect();
    say("the game no longer has", old, removed, "");
    let winners_stand = clauses.is_empty();

    let objective = after.file().objective;
    let quantity = if objective == Objective::EnergyParity { "credit" } else { "value" };
    if objective != Objective::WeightedParity {
        let (was, is) = (figures(before, objective, monitor)?, figures(after, objective, monitor)?);
        let moves = kept.iter().map(|&(u, v)| (v, &was[u.index()], &is[v.index()]));
        clauses.extend(describe_moves(new, quantity, moves.filter(|(_, was, is)| was != is)));
    }
    match (winners_stand, clauses.is_empty(), objective) {
        (false, ..) => {}
        (true, true, Objective::MeanPayoffParity | Objective::EnergyParity) => {
            clauses.push(format!("No winner or {quantity} changed"));
        }
        (true, ..) => clauses.insert(0, "No winner changed".into()),
    }
    clauses.extend(expectations(before, after, monitor)?);
    Ok(clauses.join("; "))
}

/// Each vertex's least credit on energy parity, and otherwise its value.
fn figures(
    analysis: &Analysis,
    objective: Objective,
    monitor: &Monitor,
) -> Result<Vec<String>, Stopped> {
    Ok(if objective == Objective::EnergyParity {
        let spell =
            |credit: &Option<i128>| credit.map_or("∞".into(), |credit| credit.to_string());
        analysis.credits().wait(monitor)?.iter().map(spell).collect()
    } else {
        let values = analysis.values().wait(monitor)?.iter();
        values.map(|value| signed(value).replace("inf", "∞")).collect()
    })
}

/// A clause for each of the first few moves, with the vertices that made the same one.
fn describe_moves<'a>(
    game: &Game,
    quantity: &str,
    moves: impl Iterator<Item = (Vertex, &'a String, &'a String)>,
) -> Vec<String> {
    let (mut groups, mut others) = (Vec::<(_, Vec<Vertex>)>::new(), 0);
    for (v, was, is) in moves {
        match groups.iter().position(|(step, _)| *step == (was, is)) {
            Some(at) => groups[at].1.push(v),
            None if groups.len() < SHOWN => groups.push(((was, is), vec![v])),
            None => others += 1,
        }
    }
    let clauses = groups.into_iter().map(|((was, is), vertices)| {
        let names = listed(vertices.iter().map(|&v| game.name(v)));
        format!("the {quantity} of {names} went from {was} to {is}")
    });
    clauses.chain((others > 0).then(|| format!("that of {others} more changed too"))).collect()
}

/// The `expect` lines, if one fails or the edit mended the last that did.
fn expectations(
    before: &Analysis,
    after: &Analysis,
    monitor: &Monitor,
) -> Result<Option<String>, Stopped> {
    let tested = test_expectations(after, monitor)?;
    let mut failed: Vec<usize> =
        tested.iter().filter(|one| !one.holds()).map(|one| one.line).collect();
    failed.sort_unstable();
    failed.dedup();
    Ok(match failed[..] {
        [] if tested.is_empty() => None,
        [] => {
            let mended = test_expectations(before, monitor)?.iter().any(|one| !one.holds());
            mended.then(|| "every expect line holds now".into())
        }
        [line] => Some(format!("the expect on line {line} fails")),
        _ => Some(format!("the expects on lines {} fail", listed(failed))),
    })
}
