//! Reading `paritysol`: a header, and then `ID WINNER [SUCCESSOR];` for each vertex.

use super::Ids;
use crate::format::Regions;
use crate::format::claim_reader::{ClaimReader, OTHER_GAME};
use crate::format::cursor::Cursor;
use crate::format::diagnostic::{Problem, Span};
use crate::game::Vertex;

const LINE: &str = "a line of a solution is ID WINNER; or ID WINNER SUCCESSOR; as in `0 1 3;`";

pub(in crate::format) fn read_paritysol(text: &str, claims: &mut ClaimReader) -> Regions {
    let (mut regions, ids) = (Regions::unclaimed(claims.game), Ids::of(claims.game));
    let mut cursor = Cursor::new(text, 0);
    while !claims.unreadable.is_full() && cursor.next_statement() {
        let read = match cursor.eat_keyword("paritysol") {
            true => cursor.header_hint(),
            false => statement(&mut cursor, ids, claims, &mut regions),
        };
        if claims.unreadable.keep(read.map_err(|problem| problem.or_help(LINE))).is_none() {
            cursor.take_line();
        }
    }
    regions
}

fn statement(
    cursor: &mut Cursor,
    ids: Ids,
    claims: &mut ClaimReader,
    regions: &mut Regions,
) -> Result<(), Problem> {
    let start = *cursor;
    let v = vertex(cursor, ids)?;
    claims
        .record(&mut regions.winners, (v, cursor.player_number()?), "winner", || start.next_span());
    if !cursor.at_statement_end() {
        let successor = *cursor;
        if let Some(edge) = claims.edge((v, vertex(cursor, ids)?), None, || successor.next_span()) {
            claims.record(&mut regions.moves, (v, edge), "move", || successor.next_span());
        }
    }
    cursor.end_statement()
}

fn vertex(cursor: &mut Cursor, ids: Ids) -> Result<Vertex, Problem> {
    let start = *cursor;
    vertex_of_id(cursor.id()?, ids, || start.next_span())
}

pub(super) fn vertex_of_id(
    id: u64,
    ids: Ids,
    span: impl FnOnce() -> Span,
) -> Result<Vertex, Problem> {
    ids.find(id).ok_or_else(|| {
        Problem::at(span(), format!("the game has no vertex `{id}`")).help(match ids.are_names {
            true => OTHER_GAME.into(),
            false => {
                format!("{OTHER_GAME} Vertices with names are numbered from 0, in file order")
            }
        })
    })
}
