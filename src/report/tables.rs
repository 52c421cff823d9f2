//! Vertices side by side, as lines whose columns are aligned.

use super::words::{columns, signed};
use crate::diagnose::Winners;
use crate::game::{Game, Objective, Vertex};
use crate::measure::Measurement;

/// Some vertices, each with its measurement and whether it can be lifted.
pub fn measurements(
    game: &Game,
    rows: impl Iterator<Item = (Vertex, Measurement, bool)>,
) -> Vec<String> {
    let row = |(v, measurement, can_lift): (Vertex, Measurement, bool)| {
        let (owner, priority) = (game.owner(v).to_string(), game.priority(v).to_string());
        let remark = if can_lift { "can be lifted" } else { "" };
        [game.name(v).to_string(), owner, priority, measurement.to_string(), remark.into()]
    };
    table(["vertex", "owner", "priority", "measurement", ""], rows.map(row))
}

pub fn winners(game: &Game, rows: impl Iterator<Item = Winners>) -> Vec<String> {
    let row = |row: Winners| {
        let credit = row.credit.map(|credit| format!(", credit {credit}")).unwrap_or_default();
        [
            game.name(row.vertex).to_string(),
            signed(row.value),
            row.mean_payoff_parity.to_string(),
            format!("{}{credit}", row.energy_parity()),
            row.weighted_parity.to_string(),
            if row.differ() { "they differ" } else { "" }.into(),
        ]
    };
    let [mean, energy, weighted] = std::array::from_fn(|index| Objective::ALL[index].keyword());
    table(["vertex", "value", mean, energy, weighted, ""], rows.map(row))
}

/// Lines whose columns are aligned.
pub fn table<const N: usize>(
    head: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) -> Vec<String> {
    let rows: Vec<_> = std::iter::once(head.map(str::to_owned)).chain(rows).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| columns(&row[column])).fold(0, Ord::max)
    });
    let line = |row: &[String; N]| {
        let pad =
            |(cell, width): (&String, usize)| cell.clone() + &" ".repeat(width + 2 - columns(cell));
        row.iter().zip(widths).map(pad).collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}
