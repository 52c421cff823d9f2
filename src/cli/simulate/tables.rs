//! The tables of the report for a reader: a losing play move by move, and how well a strategy does.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::tester::TestResult;
use crate::game::{Game, Objective, Player, Vertex, escape};
use crate::play::{Lasso, Machine, Transition};
use crate::report::tables::table;
use crate::report::{counted, describe_vertices, machines};

/// Each move until the cycle closes, with the memory before it and its rule. There is no table if
/// the walk says it all, with no memory and no labels.
pub fn moves(out: &mut dyn Write, game: &Game, machine: &Machine, lasso: &Lasso) -> io::Result<()> {
    const SHOWN: u128 = 40;
    let numbers = 0..lasso.moves().min(SHOWN) as usize;
    let made: Vec<Transition> = machine.follow(game, numbers.map(|it| lasso.edge_at(it))).collect();
    let has_labels = made.iter().any(|it| game.edge_label(it.edge).is_some());
    if machine.states() == 1 && !has_labels {
        return Ok(());
    }
    let row = |(index, it): (usize, &Transition)| {
        let [from, to] = [game.source(it.edge), game.target(it.edge)].map(|v| game.name(v));
        [
            format!("{}{}", index + 1, if index == lasso.stem.len() { " (cycle)" } else { "" }),
            machines::state(machine, it.memory),
            format!("{from} → {to}"),
            game.cost(it.edge).to_string(),
            it.rule.and_then(|it| it.line).map(|it| format!("line {it}")).unwrap_or_default(),
            game.edge_label(it.edge).map(|it| escape(&it).into_owned()).unwrap_or_default(),
        ]
    };
    let heading = ["move", "memory", "edge", "cost", "rule", if has_labels { "label" } else { "" }];
    write_table(out, heading, made.iter().enumerate().map(row))?;
    match lasso.moves().saturating_sub(SHOWN) {
        0 => Ok(()),
        more => writeln!(out, "  … and {}", counted(more, "more move")),
    }
}

/// What a strategy secures beside what the best one does. Starts that agree share a row.
pub fn guarantees(out: &mut dyn Write, game: &Game, result: &TestResult) -> io::Result<()> {
    const SHOWN: usize = 12;
    let mut groups = BTreeMap::<_, Vec<Vertex>>::new();
    for (&v, &(own, best)) in result.starts.iter().zip(&result.guarantees) {
        // Where it could do better comes first.
        groups.entry((own == best, best, own)).or_default().push(v);
    }
    if groups.is_empty() {
        return Ok(());
    }
    let heading = match (result.strategy.objective(), result.strategy.player()) {
        (Objective::EnergyParity, _) => ["credit needed", "least credit", "from"],
        (_, Player::Con) => ["highest mean", "value", "from"],
        (_, Player::Dis) => ["lowest mean", "value", "from"],
    };
    let rows = groups.iter().take(SHOWN).map(|(&(_, best, own), starts)| {
        [machines::guarantee(own), machines::guarantee(best), describe_vertices(game, starts)]
    });
    write_table(out, heading, rows)?;
    match groups.len().saturating_sub(SHOWN) {
        0 => Ok(()),
        more => writeln!(out, "  … and {}; --format json has them all", counted(more, "more row")),
    }
}

fn write_table<const N: usize>(
    out: &mut dyn Write,
    heading: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) -> io::Result<()> {
    table(heading, rows).iter().try_for_each(|line| writeln!(out, "  {line}"))
}
