//! The label of a vertex, for which PGSolver's format has no escapes and its writers have several.

use std::borrow::Cow;

use crate::format::cursor::Cursor;
use crate::format::diagnostic::Problem;

/// Takes a label. Writers put quotes inside labels, with a backslash or without, so it ends at the
/// first quote that ends the statement too.
pub(super) fn label<'a>(cursor: &mut Cursor<'a>) -> Result<Cow<'a, str>, Problem> {
    let rest = &cursor.rest()[1..];
    let (mut last, mut escaped) = (None, 0_usize);
    for at in memchr::memchr2_iter(b'"', b'\n', rest.as_bytes()) {
        let mut after = Cursor::new(rest, at + 1);
        if rest.as_bytes()[at] == b'\n' {
            // Only a label that is plainly not yet closed goes on to the next line.
            let is_closed = last.is_some() || rest[..at].trim_end().ends_with(';');
            if is_closed || after.starts_vertex() {
                break;
            }
            continue;
        }
        last = Some(at);
        let has_semicolon = after.eat(b';');
        while after.eat(b';') {}
        // A backslash before the closing quote is the label's own, as in `"C:\";`. Escaped quotes
        // come in pairs, so the second of a pair closes nothing.
        let is_escaped = rest[..at].ends_with('\\');
        let may_close = !is_escaped || (has_semicolon && escaped.is_multiple_of(2));
        if may_close && (after.at_statement_end() || (has_semicolon && starts_statement(after))) {
            break;
        }
        escaped += usize::from(is_escaped);
    }
    let Some(length) = last else {
        let start = cursor.at;
        let span = start..start + cursor.take_line().len();
        return Err(Problem::at(span, "this label has no closing quote").help("end it with `\"`"));
    };
    cursor.advance(length + 2);
    Ok(if escaped > 0 {
        rest[..length].replace("\\\"", "\"").into()
    } else {
        rest[..length].into()
    })
}

fn starts_statement(mut at: Cursor) -> bool {
    (at.digits().is_some() || at.any_word().is_some_and(|word| word.text == "start"))
        && at.any_word().is_some_and(|word| word.is_integer())
}
