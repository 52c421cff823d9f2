//! The universal tree in words, and moving through the proof.

use std::sync::Arc;

use super::spec::Spec;
use crate::diagnose::lemmas::{Construction, Proof, Role};
use crate::diagnose::tree::{Sizes, TreeMove, UniversalTree};
use crate::measure::{Budget, OrderedTree};
use crate::report::{self, describe_vertices};
use crate::session::message::{Message, Refusal};
use crate::session::state::{Action, Session};
use crate::session::timeline::Direction::{self, Back, Forward};
use crate::session::timeline::{Moment, Motion};
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "tree",
        usage: "",
        summary: "The size of the universal tree, who is where in it, and what the last Lift passed.",
        keys: &[],
        parse: |_| Ok(TreeInWords.into()),
    },
    Spec {
        name: "proof",
        usage: "[dis|measure|coding|con]",
        summary: "Show the Proof view, at the start of Lemma 4, 5, 6 or 8 if one is named.",
        keys: &[],
        parse: |args| Ok(OpenProof(args.optional_choice(&CONSTRUCTIONS)?).into()),
    },
];

const CONSTRUCTIONS: [(&str, Construction); 4] = [
    ("dis", Construction::Dis),
    ("measure", Construction::Measure),
    ("coding", Construction::Coding),
    ("con", Construction::Con),
];

/// A panel lists at most so many nodes. A batch prints them all.
const MOST_ON_SCREEN: usize = 200;

#[derive(Debug)]
struct TreeInWords;

impl Action for TreeInWords {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let (now, budget) = (session.run.moment(), session.run.budget());
        let most = if session.has_screen() { MOST_ON_SCREEN } else { usize::MAX };
        session.tell("counting", move |_| Ok(Message::panel("Tree", tree(&now, budget, most))));
        Ok(())
    }
}

fn tree(now: &Moment, budget: Budget, most: usize) -> Vec<String> {
    let game = now.lifting.game();
    let (universal, sizes) = (UniversalTree::of(game, budget), Sizes::of(game, budget));
    let mut lines = vec![report::tree::shape(universal, &sizes)];
    lines.extend(report::tree::comparison(&sizes));
    lines.push(format!("The vertices, with energies up to the cap {}:", budget.cap()));
    let used = OrderedTree::of_measurements(game.vertices().map(|v| (v, now.measurement(v))));
    let mut used = used.nodes.iter().filter(|node| !node.vertices.is_empty());
    let occupied = |node| format!("  {}", report::tree::occupied(game, universal, node));
    lines.extend(used.by_ref().take(most).map(occupied));
    if let more @ 1.. = used.count() {
        lines.push(format!("  … and {more} more, which `--batch` prints"));
    }
    let at_top: Vec<_> = game.vertices().filter(|&v| now.measurement(v).is_top()).collect();
    lines
        .extend((!at_top.is_empty()).then(|| format!("  ⊤: {}", describe_vertices(game, &at_top))));
    if let Some(last) = &now.last {
        let passage = TreeMove::of(game, budget, last);
        lines.extend(report::tree::lift(game, budget, last, passage.as_ref()));
    }
    lines.extend(now.outcome(budget).map(report::tree::ending));
    lines
}

/// Shows the Proof view. A batch is told the step that it is at.
#[derive(Debug)]
pub(super) struct OpenProof(pub(super) Option<Construction>);

impl Action for OpenProof {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        session.show(View::Proof);
        self.0.into_iter().for_each(|construction| session.run.proof.open(construction));
        if !session.has_screen() {
            session.follow_with(InProof(Motion::Step(Forward, 0)));
        }
        Ok(())
    }
}

/// A motion through the steps of the proof.
#[derive(Clone, Copy, Debug)]
pub(super) struct InProof(pub(super) Motion);

impl Action for InProof {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let lazy = Arc::clone(&session.run.proof.proof);
        let Some((proof, (_, from))) = lazy.get().zip(session.run.proof.now()) else {
            let lazy = Arc::clone(&lazy);
            return session.start_job(
                "proving",
                move |monitor| lazy.wait(monitor).map(drop),
                move |session, ()| self.carry_out(session),
            );
        };
        let at = goal(proof, from, self.0);
        session.run.proof.go_to(proof, at);
        // Where the picture shows only a neighbourhood, it should be one that the step is about.
        let step = &proof.steps[at];
        let about = step.roles().next().map_or(&[][..], |role| step.set(role));
        if let (Some(&v), Err(_)) = (about.first(), about.binary_search(&session.selected())) {
            (session.selection.vertex, session.selection.edge) = (v, None);
        }
        match self.0 {
            Motion::Step(direction, 1..) if at == from => {
                let end = if direction == Forward { "end" } else { "start" };
                session.say(Message::plain(format!("This is the {end} of the proof.")));
            }
            _ if session.has_screen() => {}
            _ => session.echo(report::lemmas::transcript(proof, at).join("\n")),
        }
        Ok(())
    }
}

/// Whether the proof has a step in a direction, or is not worked out yet.
pub(super) fn can_go(session: &Session, direction: Direction) -> bool {
    let now = session.run.proof.now();
    now.is_none_or(|(proof, at)| goal(proof, at, Motion::Step(direction, 1)) != at)
}

/// The step that a motion leads to. One that finds nothing stops at the start or the end.
fn goal(proof: &Proof, from: usize, motion: Motion) -> usize {
    let last = proof.steps.len() - 1;
    let number = |count: u64| usize::try_from(count).unwrap_or(usize::MAX);
    let search = |direction, count, test: &dyn Fn(&usize) -> bool| {
        let Some(skipped) = number(count).checked_sub(1) else { return from };
        match direction {
            Forward => (from + 1..last).filter(test).nth(skipped).unwrap_or(last),
            Back => (0..from).rev().filter(test).nth(skipped).unwrap_or(0),
        }
    };
    match motion {
        Motion::Step(direction, count) => number(direction.from(from as u64, count)).min(last),
        Motion::Node(direction, count) => {
            let starts = Construction::ALL.map(|construction| proof.start_of(construction));
            search(direction, count, &|at| starts.contains(at))
        }
        Motion::Change(direction, count, v) => search(direction, count, &|&at| {
            proof.role(&proof.steps[at], v).is_some_and(|it| ![Role::W, Role::Placed].contains(&it))
        }),
        Motion::Goto(at) => number(at).min(last),
        Motion::Start | Motion::Continue(Back, _) => 0,
        Motion::End | Motion::Continue(Forward, _) => last,
    }
}

/// The commands that bring the proof back to its step.
pub(super) fn script(session: &Session) -> Vec<String> {
    let cursor = &session.run.proof;
    let (construction, offset) = (cursor.construction(), cursor.offset());
    if session.view() != View::Proof && (construction, offset) == Default::default() {
        return Vec::new();
    }
    let named = CONSTRUCTIONS.iter().filter(|&&(_, it)| it == construction);
    let steps = (offset > 0).then(|| format!("step {offset}"));
    named.map(|(keyword, _)| format!("proof {keyword}")).chain(steps).collect()
}
