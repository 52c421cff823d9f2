//! A measure as text that can be written by hand: `left (⟨01, ε⟩, 3)` or `right ⊤`, one a line.

use std::io::{self, Write};

use super::claim_reader::ClaimReader;
use super::cursor::{Cursor, Word, is_space};
use super::diagnostic::Problem;
use super::mppg::name_column;
use crate::game::Game;
use crate::measure::{Labelling, Measurement};

const LINE: &str = "a line of a measure is `left (<01, e>, 3)`, `middle (<>, inf)` or `right top`";

/// Writes a measure, a vertex to a line.
///
/// # Errors
/// If `out` fails.
pub fn write_measure_text(
    out: &mut dyn Write,
    game: &Game,
    labelling: &Labelling,
) -> io::Result<()> {
    let name = name_column(game);
    labelling.iter().try_for_each(|(v, measurement)| writeln!(out, "{}  {measurement}", name(v)))
}

pub(super) fn read(text: &str, claims: &mut ClaimReader) -> Labelling {
    let (mut given, mut cursor) = (vec![None; claims.game.vertex_count()], Cursor::new(text, 0));
    while !claims.unreadable.is_full() && cursor.skip_blank(b"#") {
        let read = line(&mut cursor).map_err(|problem| problem.or_help(LINE));
        if let Some((name, measurement)) = claims.unreadable.keep(read)
            && let Some(v) = claims.vertex(&name)
        {
            claims.record(&mut given, (v, measurement), "measurement", || name.span);
        }
        cursor.take_line();
    }
    complete(given)
}

/// A vertex that a measure leaves out is at `⊤`, which claims nothing.
pub(super) fn complete(given: Vec<Option<Measurement>>) -> Labelling {
    given.into_iter().map(|measurement| measurement.unwrap_or(Measurement::Top)).collect()
}

fn line<'a>(cursor: &mut Cursor<'a>) -> Result<(Word<'a>, Measurement), Problem> {
    let name = cursor.name()?;
    let _ = cursor.eat(b':') || cursor.eat(b'=');
    if cursor.at_line_end() {
        return Err(cursor.expected("a measurement"));
    }
    let start = cursor.at;
    let text = cursor.take_line().split('#').next().unwrap_or_default().replace(is_space, " ");
    let whole = Word { text: text.trim().into(), span: start..cursor.at };
    if whole.is("top") || whole.is("⊤") {
        return Ok((name, Measurement::Top));
    }
    let inside = whole.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let (mu, phi) = inside
        .and_then(|inside| inside.rsplit_once(','))
        .ok_or_else(|| whole.is_not("a measurement"))?;
    let part = |text: &str| Word { text: text.trim().to_owned().into(), span: whole.span.clone() };
    let mu = mu.parse().map_err(|why| part(mu).is_not("a sequence").help(format!("{why}")))?;
    Ok((name, Measurement::At { mu, phi: part(phi).energy()? }))
}
