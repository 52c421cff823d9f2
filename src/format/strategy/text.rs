//! A machine as text that is made to be typed:
//!
//! ```text
//! player con
//! start middle as fresh
//! fresh: middle -> right  then once
//! ```
//!
//! Lines such as `middle -> right`, and nothing else, are a machine with one state.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Write};

use super::ParsedMachine;
use crate::format::claim_reader::ClaimReader;
use crate::format::cursor::{Cursor, Word, arrow_length, quote_name};
use crate::format::diagnostic::Problem;
use crate::format::mppg::spelt;
use crate::format::suggest::did_you_mean;
use crate::format::write::{buffered, write_comment};
use crate::game::{Fraction, Game, Objective, Player, Value, Vertex, escape};
use crate::play::{Aim, Controller, Guarantee, Rule};

const KEYWORDS: [&str; 4] = ["player", "start", "objective", "threshold"];
const RULE: &str = "a line is one move: `middle -> left`, or `middle -> left:+1` for the edge of \
                    that cost, or with memory `once: middle -> left then twice`";
const START: &str = "write `start middle`, or with memory `start middle as fresh`";

pub(super) fn read(text: &str, claims: &mut ClaimReader) -> ParsedMachine {
    let (mut machine, mut cursor) = (ParsedMachine::default(), Cursor::new(text, 0));
    while !claims.unreadable.is_full() && cursor.skip_blank(b"#") {
        let read = line(&mut cursor, claims, &mut machine);
        claims.unreadable.keep(read.map_err(|problem| problem.or_help(RULE)));
        cursor.take_line();
    }
    machine
}

fn line(
    cursor: &mut Cursor,
    claims: &mut ClaimReader,
    machine: &mut ParsedMachine,
) -> Result<(), Problem> {
    // A vertex or a state may have a keyword for its name, so what follows the word decides.
    let first = cursor.name()?;
    if cursor.eat(b':') {
        let from = cursor.name()?;
        if KEYWORDS.iter().any(|keyword| first.is(keyword)) && arrow_length(cursor.rest()).is_none()
        {
            return Err(cursor
                .expected("`->`")
                .help(format!("write `{}` with no colon", first.text)));
        }
        return rule(cursor, claims, machine, Some(first), from);
    }
    if arrow_length(cursor.rest()).is_some() {
        return rule(cursor, claims, machine, None, first);
    } else if first.is("start") {
        starts(cursor, claims, machine).map_err(|problem| problem.or_help(START))?;
    } else if first.is("player") {
        once(&mut machine.player, cursor.word("`con` or `dis`")?.player()?, &first)?;
    } else if first.is("objective") {
        once(&mut machine.objective, cursor.word("an objective")?.objective()?, &first)?;
    } else if first.is("threshold") {
        once(&mut machine.threshold, cursor.word("a threshold")?.fraction("a threshold")?, &first)?;
    } else {
        let keywords = KEYWORDS.into_iter().filter(|_| claims.game.find(&first.text).is_none());
        return Err(cursor.expected("`->`").help(did_you_mean(&first.text, keywords, RULE)));
    }
    cursor.end_line()
}

fn once<T: PartialEq>(slot: &mut Option<T>, value: T, keyword: &Word) -> Result<(), Problem> {
    if slot.as_ref().is_some_and(|earlier| *earlier != value) {
        let cause = format!("an earlier line gives another {}", keyword.text);
        return Err(Problem::at(keyword.span.clone(), cause).help("keep one of the two"));
    }
    *slot = Some(value);
    Ok(())
}

fn starts(
    cursor: &mut Cursor,
    claims: &mut ClaimReader,
    machine: &mut ParsedMachine,
) -> Result<(), Problem> {
    let mut names = vec![cursor.name()?];
    let memory = loop {
        cursor.eat(b',');
        if cursor.at_line_end() {
            break None;
        } else if cursor.eat_keyword("as") {
            break Some(state(cursor)?);
        }
        names.push(cursor.name()?);
    };
    for name in names {
        if let Some(v) = claims.vertex(&name) {
            machine.add_start(v, memory.as_ref(), name.span);
        }
    }
    Ok(())
}

fn state<'a>(cursor: &mut Cursor<'a>) -> Result<Word<'a>, Problem> {
    match cursor.at_line_end() {
        true => Err(cursor.expected("the name of a state")),
        false => cursor.name(),
    }
}

fn rule(
    cursor: &mut Cursor,
    claims: &mut ClaimReader,
    machine: &mut ParsedMachine,
    memory: Option<Word>,
    from: Word,
) -> Result<(), Problem> {
    if !cursor.eat_arrow() {
        return Err(cursor.expected("`->`"));
    }
    let to = cursor.name()?;
    let cost = cursor.eat(b':').then(|| cursor.word("a cost")?.cost()).transpose()?;
    let next = cursor.eat_keyword("then").then(|| state(cursor)).transpose()?;
    cursor.end_line().map_err(|problem| problem.help(RULE))?;
    if let Some(ends) = claims.vertex(&from).zip(claims.vertex(&to))
        && let Some(edge) = claims.edge(ends, cost, || to.span.clone())
    {
        let span =
            memory.as_ref().unwrap_or(&from).span.start..next.as_ref().unwrap_or(&to).span.end;
        machine.add_rule(memory.as_ref(), (edge, cost.is_some()), next.as_ref(), span);
    }
    Ok(())
}

pub(super) fn write(out: &mut dyn Write, game: &Game, controller: &Controller) -> io::Result<()> {
    let machine = &controller.machine;
    write_comment(out, "#", &controller.summary(game))?;
    writeln!(out, "player {}", machine.player().keyword())?;
    if let Aim::Win(objective) = controller.aim {
        if objective != Objective::default() {
            writeln!(out, "objective {objective}")?;
        }
        if game.threshold() != Fraction::ZERO {
            writeln!(out, "threshold {}", game.threshold())?;
        }
    }
    write_starts(out, game, controller)?;
    let (mut rules, has_parallels) = (machine.rules().to_vec(), has_parallel_edges(game));
    rules.sort_by_key(|rule| rule.memory);
    buffered(out, |out| {
        for of_one_state in rules.chunk_by(|a, b| a.memory == b.memory) {
            writeln!(out)?;
            for &Rule { memory, edge, next, .. } in of_one_state {
                if machine.states() > 1 {
                    write!(out, "{}: ", quote_name(&machine.name(memory)))?;
                }
                let from = game.source(edge);
                write!(out, "{} -> {}", spelt(game, from), spelt(game, game.target(edge)))?;
                if has_parallels[from.index()] {
                    write!(out, ":{}", game.cost(edge))?;
                }
                if next != memory {
                    write!(out, "  then {}", quote_name(&machine.name(next)))?;
                }
                match game.edge_label(edge) {
                    Some(label) => writeln!(out, "  # {}", escape(&label))?,
                    None => writeln!(out)?,
                }
            }
        }
        Ok(())
    })
}

/// Starts with the same memory and guarantee share their lines.
fn write_starts(out: &mut dyn Write, game: &Game, controller: &Controller) -> io::Result<()> {
    const ON_A_LINE: usize = 8;
    let (machine, mut groups) = (&controller.machine, BTreeMap::<_, Vec<Vertex>>::new());
    for (at, &(v, memory)) in machine.starts().iter().enumerate() {
        groups.entry((controller.guarantees.get(at), memory)).or_default().push(v);
    }
    let name = |&v: &Vertex| match spelt(game, v) {
        name if name.eq_ignore_ascii_case("as") => Cow::Owned(format!("\"{name}\"")),
        name => name,
    };
    for (&(guarantee, memory), starts) in &groups {
        let state =
            (machine.states() > 1).then(|| format!(" as {}", quote_name(&machine.name(memory))));
        let remark = guarantee.map(|guarantee| match (guarantee, machine.player()) {
            (Guarantee::Mean(Value::Infinite), _) => "  # Dis wins on parity".to_owned(),
            (Guarantee::Mean(mean), Player::Con) => format!("  # mean at most {mean}"),
            (Guarantee::Mean(mean), Player::Dis) => format!("  # mean at least {mean}"),
            (Guarantee::Credit(credit), _) => format!("  # credit {}", credit.unwrap_or_default()),
        });
        let ending = state.unwrap_or_default() + &remark.unwrap_or_default();
        for line in starts.chunks(ON_A_LINE) {
            writeln!(out, "start {}{ending}", Vec::from_iter(line.iter().map(name)).join(" "))?;
        }
    }
    Ok(())
}

/// By vertex, whether two of its edges have one target.
fn has_parallel_edges(game: &Game) -> Vec<bool> {
    let mut last_source = vec![None; game.vertex_count()];
    let has = |v| game.successors(v).any(|u| last_source[u.index()].replace(v) == Some(v));
    game.vertices().map(has).collect()
}
