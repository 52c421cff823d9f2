//! Strategy files: a line `middle -> left` for each vertex where there is a choice.

use super::Regions;
use super::claim_reader::ClaimReader;
use super::cursor::Cursor;
use super::diagnostic::Problem;
use crate::game::Edge;

const MOVE: &str =
    "a line is one move: `middle -> left`, or `middle -> left:+1` for the edge of that cost";

pub(super) fn read(text: &str, claims: &mut ClaimReader) -> Regions {
    let (mut regions, mut cursor) = (Regions::unclaimed(claims.game), Cursor::new(text, 0));
    while !claims.unreadable.is_full() && cursor.skip_blank(b"#") {
        let read = line(&mut cursor, claims, &mut regions.moves);
        claims.unreadable.keep(read.map_err(|problem| problem.or_help(MOVE)));
        cursor.take_line();
    }
    regions
}

fn line(
    cursor: &mut Cursor,
    claims: &mut ClaimReader,
    moves: &mut [Option<Edge>],
) -> Result<(), Problem> {
    let from = cursor.name()?;
    if !cursor.eat_arrow() {
        return Err(cursor.expected("`->`"));
    }
    let to = cursor.name()?;
    let cost = cursor.eat(b':').then(|| cursor.word("a cost")?.cost()).transpose()?;
    cursor.end_line().map_err(|problem| problem.help(MOVE))?;
    if let Some(ends) = claims.vertex(&from).zip(claims.vertex(&to))
        && let Some(edge) = claims.edge(ends, cost, || to.span.clone())
    {
        claims.record(moves, (ends.0, edge), "move", || to.span);
    }
    Ok(())
}
