//! Reading the answer that PGSolver prints by default:
//!
//! ```text
//! Player 0 wins from nodes:
//!   {0, 2}
//! with strategy
//!   [0->2]
//! ```

use super::Ids;
use super::solution::vertex_of_id;
use crate::format::Regions;
use crate::format::claim_reader::ClaimReader;
use crate::format::cursor::Cursor;
use crate::format::diagnostic::Problem;
use crate::game::{Player, Vertex};

const FORM: &str = "PGSolver prints `Player 0 wins from nodes: {0, 2} with strategy [0->2]`";

/// Each heading's player, and the offset of its end. The times and the banner around them are no
/// part of the answer.
fn headings(text: &str) -> impl Iterator<Item = (Player, usize)> {
    text.match_indices("Player").filter_map(|(at, word)| {
        let mut cursor = Cursor::new(text, at + word.len());
        let player = cursor.any_word()?.as_player()?;
        let is_heading = ["wins", "from", "nodes"].iter().all(|word| cursor.eat_keyword(word));
        is_heading.then_some((player, cursor.at))
    })
}

pub(in crate::format) fn is_printed_answer(text: &str) -> bool {
    let is_comment = |at: usize| text[..at].rsplit('\n').next().is_some_and(|it| it.contains('#'));
    headings(text).next().is_some_and(|(_, at)| !is_comment(at))
}

pub(in crate::format) fn read_printed_answer(text: &str, claims: &mut ClaimReader) -> Regions {
    let (mut regions, ids) = (Regions::unclaimed(claims.game), Ids::of(claims.game));
    for (player, at) in headings(text) {
        let read = region(Cursor::new(text, at), player, ids, claims, &mut regions);
        if claims.unreadable.keep(read.map_err(|problem| problem.or_help(FORM))).is_none() {
            break;
        }
    }
    regions
}

fn region(
    mut cursor: Cursor,
    player: Player,
    ids: Ids,
    claims: &mut ClaimReader,
    regions: &mut Regions,
) -> Result<(), Problem> {
    cursor.eat(b':');
    list(&mut cursor, |cursor| {
        let start = *cursor;
        let v = vertex(cursor, ids)?;
        claims.record(&mut regions.winners, (v, player), "winner", || start.next_span());
        Ok(())
    })?;
    if !(cursor.skip_blank(b"") && cursor.eat_keyword("with") && cursor.eat_keyword("strategy")) {
        return Ok(());
    }
    cursor.eat(b':');
    list(&mut cursor, |cursor| {
        let from = vertex(cursor, ids)?;
        if !cursor.eat_arrow() {
            return Err(cursor.expected("`->`"));
        }
        // A solver that found no move prints one of these.
        if let Some(none) = ["-1", "_"].iter().find(|none| cursor.rest().starts_with(*none)) {
            cursor.advance(none.len());
            return Ok(());
        }
        let target = *cursor;
        if let Some(edge) = claims.edge((from, vertex(cursor, ids)?), None, || target.next_span()) {
            claims.record(&mut regions.moves, (from, edge), "move", || target.next_span());
        }
        Ok(())
    })
}

/// Reads items between braces or square brackets, over any number of lines.
fn list(
    cursor: &mut Cursor,
    mut item: impl FnMut(&mut Cursor) -> Result<(), Problem>,
) -> Result<(), Problem> {
    cursor.skip_blank(b"");
    let (start, brackets) = (*cursor, [(b'{', b'}'), (b'[', b']')]);
    let opened = brackets.into_iter().find(|&(open, _)| cursor.eat(open));
    let (_, close) = opened.ok_or_else(|| start.expected("`{` or `[`"))?;
    while cursor.skip_blank(b"") {
        if cursor.eat(close) {
            return Ok(());
        }
        if !cursor.eat(b',') {
            item(cursor)?;
        }
    }
    Err(Problem::at(start.at..start.at + 1, "this list never ends")
        .help("the file may be cut short"))
}

fn vertex(cursor: &mut Cursor, ids: Ids) -> Result<Vertex, Problem> {
    let length = cursor.rest().bytes().take_while(u8::is_ascii_digit).count();
    let id = cursor.rest()[..length].parse().map_err(|_| cursor.expected("a vertex id"))?;
    let span = cursor.at..cursor.at + length;
    cursor.advance(length);
    vertex_of_id(id, ids, || span)
}
