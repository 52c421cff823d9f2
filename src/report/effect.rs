//! What an edit changed about the answers, in words.

use super::{listed, signed};
use crate::diagnose::{Effect, Quantity, Shift};
use crate::game::{Game, Player, Value, Vertex};

/// How many changed values are spelled out.
const SHOWN: usize = 2;

/// Whether an edit was made, or is only proposed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mood {
    Done,
    Proposed,
}

impl Effect {
    /// One line, such as `Con now wins idle and retry; the value of busy went from 1/2 to −1/3`.
    pub fn describe(&self, old: &Game, new: &Game) -> String {
        let mut clauses = self.describe_answers(old, new, Mood::Done);
        clauses.extend(match self.failing[..] {
            [] => self.mended.then(|| "every expect line holds now".into()),
            [line] => Some(format!("the expect on line {line} fails")),
            _ => Some(format!("the expects on lines {} fail", listed(&self.failing))),
        });
        clauses.join("; ")
    }

    /// The clauses about winners, and about values or credits.
    pub(super) fn describe_answers(&self, old: &Game, new: &Game, mood: Mood) -> Vec<String> {
        let [wins, changed] = match mood {
            Mood::Done => ["now wins", "changed"],
            Mood::Proposed => ["would win", "would change"],
        };
        let mut clauses = Vec::new();
        for (vertices, verb) in [(&self.gained, wins), (&self.added, "wins the new")] {
            for player in [Player::Con, Player::Dis] {
                let won = vertices.iter().filter(|&&(_, winner)| winner == player);
                let names = listed(won.map(|&(v, _)| new.name(v)));
                clauses.extend((!names.is_empty()).then(|| format!("{player} {verb} {names}")));
            }
        }
        if !self.removed.is_empty() {
            let names = listed(self.removed.iter().map(|&v| old.name(v)));
            clauses.push(format!("the game no longer has {names}"));
        }
        let quantity = self.quantity.map(Quantity::noun);
        if clauses.is_empty() {
            clauses.push(match quantity.filter(|_| self.shifts.is_empty()) {
                Some(quantity) => format!("No winner or {quantity} {changed}"),
                None => format!("No winner {changed}"),
            });
        }
        if let Some(quantity) = quantity {
            let (groups, others) = grouped(&self.shifts);
            let went = if mood == Mood::Done { "went" } else { "would go" };
            let groups = groups.into_iter().enumerate();
            clauses.extend(groups.map(|(index, (Shift { from, to, .. }, vertices))| {
                let (from, to) = (describe_value(from), describe_value(to));
                let were_just_named =
                    index == 0 && self.gained.iter().map(|(v, _)| v).eq(&vertices);
                if mood == Mood::Proposed && were_just_named {
                    return format!("the {quantity} there {went} from {from} to {to}");
                }
                let names = listed(vertices.iter().map(|&v| new.name(v)));
                format!("the {quantity} of {names} {went} from {from} to {to}")
            }));
            clauses.extend((others > 0).then(|| format!("that of {others} more {changed} too")));
        }
        clauses
    }
}

impl Quantity {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Value => "value",
            Self::Credit => "credit",
        }
    }
}

/// `−1/2`, or `∞`.
pub fn describe_value(value: Value) -> String {
    match value {
        Value::Finite(value) => signed(value),
        Value::Infinite => "∞".into(),
    }
}

/// The first few shifts, each with the vertices that made the same one, and how many made another.
fn grouped(shifts: &[Shift]) -> (Vec<(Shift, Vec<Vertex>)>, usize) {
    let (mut groups, mut others) = (Vec::<(Shift, Vec<Vertex>)>::new(), 0);
    for &shift in shifts {
        match groups.iter().position(|(first, _)| (first.from, first.to) == (shift.from, shift.to))
        {
            Some(at) => groups[at].1.push(shift.vertex),
            None if groups.len() < SHOWN => groups.push((shift, vec![shift.vertex])),
            None => others += 1,
        }
    }
    (groups, others)
}
