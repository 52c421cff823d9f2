//! Finding the edits that mend a game, and making one in its file.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use super::reloading::reload;
use super::spec::{Binding, Spec};
use crate::diagnose::{Aim, Answers, Effect, Extent, Repair, Repairs, Request};
use crate::report::repairs;
use crate::runtime::{Existing, Monitor, Stopped, write_file};
use crate::session::analysis::Analysis;
use crate::session::key::Key;
use crate::session::message::{Message, Refusal, Tone};
use crate::session::repairing::{Applied, Preview, RepairList};
use crate::session::source::printable;
use crate::session::state::{Action, Session, Timing};
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "repair",
        usage: "[VERTEX]",
        summary: "List the edits that mend the expect lines, or that change this vertex's winner.",
        keys: &[Binding::char('!').hint("repair").only(View::Model), Binding::char('!')],
        parse: |args| {
            let aim = args.optional_vertex()?.map_or(Aim::Expectations, Aim::OtherWinner);
            Ok(RepairCommand::Find(aim).into())
        },
    },
    Spec {
        name: "magnify",
        usage: "in|out|off",
        summary: "Show a smaller part of the model with more of its names, or all of it.",
        keys: &[
            Binding::char('+').gives(|_| Magnify(1).into()).hint("magnify").only(View::Model),
            Binding::char('=').gives(|_| Magnify(1).into()).only(View::Model),
            Binding::char('-').gives(|_| Magnify(-1).into()).only(View::Model),
        ],
        parse: |args| Ok(Magnify(args.choice(&[("in", 1), ("out", -1), ("off", i8::MIN)])?).into()),
    },
    Spec {
        name: "preview",
        usage: "N|off",
        summary: "Show what that edit of the list would change, or put the list away.",
        keys: &[],
        parse: |args| match args.keyword("off") {
            true => Ok(RepairCommand::Close.into()),
            false => Ok(RepairCommand::Preview(args.number(NUMBER)?).into()),
        },
    },
    Spec {
        name: "apply",
        usage: "[N]",
        summary: "Make that edit, or the one that is previewed, in the game's file.",
        keys: &[Binding::new(Key::Enter).only(View::Model)],
        parse: |args| {
            let number = args.optional_number(NUMBER)?;
            Ok(RepairCommand::Apply(number).into())
        },
    },
    Spec {
        name: "revert",
        usage: "",
        summary: "Take the last applied edit out of the file again.",
        keys: &[Binding::char('u').hint("revert").only(View::Model)],
        parse: |_| Ok(RepairCommand::Revert.into()),
    },
];

const NUMBER: &str = "the number of an edit";
const MOST_MAGNIFIED: u8 = 8;

#[derive(Debug)]
struct Magnify(i8);

impl Action for Magnify {
    fn timing(&self) -> Timing {
        Timing::AtOnce
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        session.magnification =
            session.magnification.saturating_add_signed(self.0).min(MOST_MAGNIFIED);
        session.show(View::Model);
        Ok(())
    }
}

/// The edits of the list are numbered from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepairCommand {
    Find(Aim),
    Preview(usize),
    Close,
    Apply(Option<usize>),
    Revert,
}

impl Action for RepairCommand {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        match *self {
            Self::Find(aim) => find(session, aim),
            Self::Preview(number) => {
                point_at(session, Some(number))?;
                session.show(View::Model);
                if !session.has_screen() {
                    tell(session, number - 1..number);
                }
                Ok(())
            }
            Self::Close => {
                session.repairing.list = None;
                Ok(())
            }
            Self::Apply(number) => apply(session, number),
            Self::Revert => revert(session),
        }
    }
}

fn find(session: &mut Session, aim: Aim) -> Result<(), Refusal> {
    let (analysis, source) = (Arc::clone(session.analysis()), session.source().clone());
    let reading = session.open.setup.reading;
    let request = Request { aim, extent: Extent::Likeliest, work: Request::USUAL_WORK };
    let search = move |monitor: &Monitor| {
        let text = source.text(analysis.file(), &reading);
        Ok((Repairs::find(&*analysis, request, monitor, &mut |_| {})?, text, analysis))
    };
    session.start_job("searching", search, |session, (found, text, analysis)| {
        let (count, summary) = (found.offered().count(), found.summary(analysis.file()));
        session.repairing.list = None;
        if count == 0 {
            let tone = if found.failing.is_empty() { Tone::Plain } else { Tone::Failed };
            session.say(Message::panel("No repair", summary).toned(tone));
            return Ok(());
        }
        let previews = found.offered().map(|repair| {
            let (analysis, repair) = (Arc::clone(&analysis), repair.clone());
            session.lazy(move |monitor| preview(&analysis, &repair, monitor))
        });
        let previews = previews.collect();
        session.repairing.lists += 1;
        let serial = session.repairing.lists;
        session.repairing.list =
            Some(RepairList { analysis, serial, found, text, cursor: 0, previews });
        point_at(session, None)?;
        match session.has_screen() {
            true => session.show(View::Model),
            false => tell(session, 0..count),
        }
        Ok(())
    })
}

fn preview(analysis: &Analysis, repair: &Repair, monitor: &Monitor) -> Result<Preview, Stopped> {
    let after = repair.applied_to(analysis);
    let effect = Effect::between(analysis, &after, monitor)?;
    Ok(Preview { game: after.game().clone(), effect })
}

/// Says some edits of the list in words, for a user who has no screen.
fn tell(session: &mut Session, indices: std::ops::Range<usize>) {
    let Some(RepairList { analysis, found, text, .. }) = &session.repairing.list else { return };
    let (analysis, found, text) = (Arc::clone(analysis), found.clone(), text.clone());
    session.tell("solving", move |monitor| {
        let (file, mut lines) = (analysis.file(), Vec::new());
        if indices.len() == found.offered().count() {
            lines = found.summary(file);
        }
        for (index, repair) in indices.clone().zip(found.offered().skip(indices.start)) {
            let effect = preview(&analysis, repair, monitor)?.effect;
            lines.extend(repairs::suggestion(
                file,
                text.as_ref(),
                index + 1,
                repair,
                Some(&effect),
            ));
            lines.extend(
                found.partial.get(index).map(|(_, it)| format!("     It {}.", repairs::mends(it))),
            );
        }
        let tone = if found.repairs.is_empty() { Tone::Failed } else { Tone::Plain };
        Ok(Message::panel("Repairs", lines).toned(tone))
    });
}

/// Puts the cursor on an edit, if one is named, and selects the vertex of the edit under it.
fn point_at(session: &mut Session, number: Option<usize>) -> Result<&RepairList, Refusal> {
    let Some(list) = &mut session.repairing.list else {
        return Err(Refusal::new("there is no list of edits; `repair` makes one"));
    };
    if !Arc::ptr_eq(&list.analysis, &session.open.analysis) {
        return Err(Refusal::new(CHANGED));
    }
    match (number, list.previews.len()) {
        (Some(number), count) if (1..=count).contains(&number) => list.cursor = number - 1,
        (Some(number), count) => {
            return Err(Refusal::new(format!(
                "there is no edit {number}; the list ends at {count}"
            )));
        }
        (None, _) => {}
    }
    let v = list.current().edit.vertex;
    session.select(v);
    Ok(session.repairing.list.as_ref().expect("it was there above"))
}

const CHANGED: &str =
    "the game or its file has changed since the edits were listed; `repair` lists them anew";

fn apply(session: &mut Session, number: Option<usize>) -> Result<(), Refusal> {
    let path = session.source().path().map(Path::to_owned);
    let list = point_at(session, number)?;
    let path =
        path.ok_or_else(|| Refusal::new("this game has no file to change; `edit` saves one"))?;
    let text = list.text.clone().ok_or_else(|| Refusal::new(CHANGED))?;
    let (analysis, edit) = (Arc::clone(&list.analysis), list.current().edit);
    let amend = move |_: &Monitor| Ok((text.amended(analysis.file(), edit), text));
    session.start_job("editing", amend, move |session, (after, text)| {
        let after = after
            .map_err(|cause| Refusal::new(format!("{cause}; `edit` opens it at that line")))?;
        replace(&path, text.bytes(), &after, CHANGED)?;
        session.echo(format!("Applied: {}.", repairs::instruction(session.file(), edit)));
        session.repairing.list = None;
        session.repairing.applied.push(Applied { path, before: text.bytes().into(), after });
        reload(session)
    })
}

fn revert(session: &mut Session) -> Result<(), Refusal> {
    let Some(Applied { path, before, after }) = session.repairing.applied.last() else {
        return Err(Refusal::new("no edit has been applied, so there is none to take back"));
    };
    let changed = "the file has changed since that edit, and taking it back would lose the change; \
                   `edit` opens the file";
    replace(path, after, before, changed)?;
    session.repairing.applied.pop();
    reload(session)
}

/// Gives a file new bytes, if it still has the old ones.
fn replace(path: &Path, old: &[u8], new: &[u8], if_changed: &str) -> Result<(), Refusal> {
    let refusal =
        |doing: &str, error| Refusal::new(format!("cannot {doing} {}: {error}", printable(path)));
    if fs::read(path).map_err(|error| refusal("read", error))? != old {
        return Err(Refusal::new(if_changed));
    }
    write_file(path, Existing::Replace, |out| out.write_all(new))
        .map_err(|error| refusal("write", error))
}
