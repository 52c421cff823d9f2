//! Choosing what to look at.

use super::args::Args;
use super::proof::OpenProof;
use super::spec::{Binding, Spec};
use crate::game::{Edge, Vertex};
use crate::session::key::Key;
use crate::session::message::Refusal;
use crate::session::selection::Selection;
use crate::session::state::{Action, Command, Session, Timing};
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "view",
        usage: View::KEYWORDS,
        summary: "Show a view.",
        keys: &VIEW_KEYS,
        parse: |args| {
            let named: Vec<_> = View::ALL.iter().map(|&view| (view.keyword(), view)).collect();
            Ok(Select::View(args.choice(&named)?).into())
        },
    },
    Spec {
        name: "select",
        usage: "VERTEX [N]",
        summary: "Select a vertex, or its Nth edge.",
        keys: &[],
        parse: |args| {
            let v = args.vertex()?;
            let Some(place) = args.optional_number::<usize>("the number of an edge")? else {
                return Ok(Select::Vertex(v).into());
            };
            let mut edges = args.game().edges(v);
            let what = format!("the number of an edge, from 1 to {}", edges.len());
            let edge = place.checked_sub(1).and_then(|index| edges.nth(index));
            edge.map(|edge| Select::Edge(edge).into())
                .ok_or_else(|| args.wrong(&place.to_string(), &what))
        },
    },
    Spec {
        name: "follow",
        usage: "",
        summary: "Have the selection follow the Lifts again, as it does at first.",
        keys: &[Binding::char('.')],
        parse: |_| Ok(Select::Lifted.into()),
    },
];

const VIEW_KEYS: [Binding; View::ALL.len()] = {
    let mut keys = [Binding::char(' ').gives(view_of_key); View::ALL.len()];
    let mut index = 0;
    while index < keys.len() {
        keys[index].key = Key::Char(View::ALL[index].key());
        index += 1;
    }
    keys
};

fn view_of_key(args: &Args) -> Command {
    let view = View::ALL.iter().find(|view| Some(view.key()) == args.key_letter);
    Select::View(*view.expect("it is the key of a view")).into()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Select {
    View(View),
    Vertex(Vertex),
    Edge(Edge),
    /// Each vertex as it is lifted.
    Lifted,
}

impl Action for Select {
    fn timing(&self) -> Timing {
        Timing::AtOnce
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        match *self {
            Self::View(View::Proof) => return Box::new(OpenProof(None)).carry_out(session),
            Self::View(view) => session.show(view),
            Self::Vertex(v) => session.select(v),
            Self::Edge(edge) => session.selection = Selection::of_edge(session.game(), edge),
            Self::Lifted => session.follow_lifts(),
        }
        Ok(())
    }
}
