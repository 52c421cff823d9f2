//! The numbers of a vertex statement: its priority, its owner, and its successors with their costs.

use super::COMMENTS;
use crate::format::cursor::Cursor;
use crate::format::diagnostic::Problem;
use crate::format::parsed::Definition;
use crate::game::{Cost, Priority};

/// Reads from after a vertex's id up to its label, and hands over each successor with its cost
/// and its offset.
#[inline]
pub(super) fn definition(
    cursor: &mut Cursor,
    place: usize,
    weighted: bool,
    mut edge: impl FnMut(u64, Option<Cost>, usize),
) -> Result<Definition, Problem> {
    let (priority, weight) = match weighted {
        true => (None, Some(cost(cursor, "a weight")?)),
        false => (Some(priority(cursor)?), None),
    };
    let owner = cursor.player_number()?;
    let ended = |cursor: &Cursor| cursor.at_statement_end() || cursor.peek() == Some(b'"');
    let mut more = !ended(cursor) || list_goes_on(cursor);
    while more {
        let at = cursor.at;
        let target = cursor.id()?;
        if !matches!(cursor.peek(), Some(b',' | b';' | b':' | b'"')) {
            join_lines(cursor, b':');
        }
        let cost = match cursor.peek() {
            Some(b':') if weighted => {
                return Err(Problem::at(cursor.next_span(), "an edge has a cost of its own").help(
                    "vertex weights leave no room for it; drop `--input-format pg-weights`",
                ));
            }
            Some(b':') => {
                cursor.advance(1);
                Some(cost(cursor, "a cost")?)
            }
            _ => weight,
        };
        edge(target, cost, at);
        more = match cursor.peek() {
            Some(b';' | b'"') => false,
            Some(b',') => true,
            _ => join_lines(cursor, b','),
        } && {
            cursor.advance(1);
            !ended(cursor) || list_goes_on(cursor)
        };
    }
    Ok(Definition { place, owner, priority, weight })
}

/// Whether a mark is next, on this line or at the start of the next, to which it then moves.
#[inline]
fn join_lines(cursor: &mut Cursor, mark: u8) -> bool {
    let mut next = *cursor;
    let found = next.skip_blank(COMMENTS) && next.peek() == Some(mark);
    if found {
        *cursor = next;
    }
    found
}

/// Where a successor could come, moves on to the next line if that starts with one. A vertex never
/// starts so, because a priority follows its id.
#[cold]
fn list_goes_on(cursor: &mut Cursor) -> bool {
    let mut next = *cursor;
    let goes_on = next.skip_blank(COMMENTS) && {
        let mut after_id = next;
        after_id.id().is_ok()
            && (after_id.at_statement_end() || matches!(after_id.peek(), Some(b',' | b':' | b'"')))
    };
    if goes_on {
        *cursor = next;
    }
    goes_on
}

#[inline(always)]
fn priority(cursor: &mut Cursor) -> Result<Priority, Problem> {
    let mut ahead = *cursor;
    match ahead.digits().filter(|&priority| priority <= Priority::MAX.0.into()) {
        Some(priority) => {
            *cursor = ahead;
            Ok(Priority(priority as u32))
        }
        None => {
            cursor.continue_statement();
            cursor.word("a priority")?.priority()
        }
    }
}

#[inline(always)]
fn cost(cursor: &mut Cursor, what: &str) -> Result<Cost, Problem> {
    let mut ahead = *cursor;
    let negative = ahead.peek() == Some(b'-');
    ahead.at += usize::from(negative);
    match ahead.digits() {
        Some(size) => {
            *cursor = ahead;
            Ok(if negative { -(size as Cost) } else { size as Cost })
        }
        None => {
            cursor.continue_statement();
            cursor.word(what)?.cost()
        }
    }
}
