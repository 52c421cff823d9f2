//! The attributes that make a DOT graph a game. All others are for drawing, and are skipped.

use crate::format::cursor::Word;
use crate::format::diagnostic::Problem;
use crate::game::{Cost, Player, Priority};

/// A key and its value.
pub(super) type Attribute<'a> = (Word<'a>, Word<'a>);

/// An attribute as a list has it: not given, given as `""` to unset it, or given a value.
type Given<T> = Option<Option<T>>;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct OfVertex {
    pub(super) player: Given<Player>,
    pub(super) priority: Given<Priority>,
    pub(super) weight: Given<Cost>,
}

impl OfVertex {
    pub(super) fn set(&mut self, (key, value): &Attribute) -> Result<(), Problem> {
        if key.is("player") {
            set(&mut self.player, value, Word::player, Player::Con)
        } else if key.is("priority") {
            set(&mut self.priority, value, Word::priority, Priority(1))
        } else if key.is("weight") {
            set(&mut self.weight, value, Word::cost, 0)
        } else if key.is("cost") {
            Err(key
                .is_not("an attribute of a vertex")
                .help("a vertex has a `weight`, and an edge a `cost`"))
        } else {
            refuse_misspelt(key, &["player", "priority", "weight"])
        }
    }

    /// These attributes, and the earlier ones that they do not replace.
    pub(super) fn over(self, earlier: Self) -> Self {
        Self {
            player: self.player.or(earlier.player),
            priority: self.priority.or(earlier.priority),
            weight: self.weight.or(earlier.weight),
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct OfEdge {
    cost: Given<Cost>,
    weight: Given<Cost>,
}

impl OfEdge {
    pub(super) fn set(&mut self, (key, value): &Attribute) -> Result<(), Problem> {
        if key.is("cost") {
            set(&mut self.cost, value, Word::cost, 0)
        } else if key.is("weight") {
            set(&mut self.weight, value, Word::cost, 0)
        } else if key.is("priority") || key.is("player") {
            Err(key
                .is_not("an attribute of an edge")
                .help("give it in a statement of the vertex alone"))
        } else {
            refuse_misspelt(key, &["cost", "weight"])
        }
    }

    /// These attributes, and the earlier ones that they do not replace.
    pub(super) fn over(self, earlier: Self) -> Self {
        Self { cost: self.cost.or(earlier.cost), weight: self.weight.or(earlier.weight) }
    }

    /// Beside a `cost`, a `weight` has Graphviz's meaning and only guides the layout.
    pub(super) fn cost(self) -> Option<Cost> {
        self.cost.flatten().or(self.weight.flatten())
    }
}

/// A bad value leaves a stand-in, so that it is not also reported as missing.
fn set<'a, T>(
    slot: &mut Given<T>,
    value: &Word<'a>,
    parse: fn(&Word<'a>) -> Result<T, Problem>,
    stand_in: T,
) -> Result<(), Problem> {
    *slot = Some(Some(stand_in));
    *slot = Some((!value.text.is_empty()).then(|| parse(value)).transpose()?);
    Ok(())
}

/// Refuses a key that is one slip away from one of ours, which would else be skipped in silence.
pub(super) fn refuse_misspelt(key: &Word, ours: &[&str]) -> Result<(), Problem> {
    if ["height", "layer", "name", "label"].iter().any(|other| key.is(other)) {
        return Ok(());
    }
    let is_close = |meant: &&&str| {
        meant.len().abs_diff(key.text.len()) <= 1
            && strsim::osa_distance(&key.text.to_lowercase(), meant) == 1
    };
    ours.iter().find(is_close).map_or(Ok(()), |meant| {
        Err(key.is_not("a known attribute").help(format!("did you mean `{meant}`?")))
    })
}
