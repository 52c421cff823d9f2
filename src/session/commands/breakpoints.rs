//! Setting, listing, disabling and deleting breakpoints.

use super::args::Args;
use super::spec::{Binding, Spec};
use crate::game::{Game, Vertex};
use crate::measure::Energy;
use crate::session::breakpoints::{Breakpoint, Breakpoints};
use crate::session::message::{Message, Refusal};
use crate::session::script::quote_vertex;
use crate::session::state::{Action, Session, Timing};
use crate::session::timeline::{Relation, Test, Trigger};
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "break",
        usage: "[VERTEX] [changes|top|node|mu|phi]",
        summary: "Stop when a vertex, or `*` for any, changes, reaches ⊤, moves to another node, or \
                  comes to pass a test such as `phi >= 3` or `mu > <0, e>`. The key sets or clears \
                  one on the selected vertex.",
        keys: &[Binding::char('b').hint("break").only(View::Lift), Binding::char('b')],
        parse: |args| {
            Ok(match args.peek() {
                None => BreakCommand::Toggle(args.selected()),
                Some(_) => BreakCommand::Set(Box::new(trigger(args)?)),
            }
            .into())
        },
    },
    Spec {
        name: "breakpoints",
        usage: "",
        summary: "List the breakpoints, with their numbers.",
        keys: &[Binding::char('B')],
        parse: |_| Ok(BreakCommand::List.into()),
    },
    Spec {
        name: "disable",
        usage: "[N]",
        summary: "Switch a breakpoint off, or all of them.",
        keys: &[],
        parse: |args| Ok(BreakCommand::Enable(breakpoint(args)?, false).into()),
    },
    Spec {
        name: "enable",
        usage: "[N]",
        summary: "Switch a breakpoint on again, or all of them.",
        keys: &[],
        parse: |args| Ok(BreakCommand::Enable(breakpoint(args)?, true).into()),
    },
    Spec {
        name: "delete",
        usage: "[N]",
        summary: "Delete a breakpoint, or all of them.",
        keys: &[],
        parse: |args| Ok(BreakCommand::Delete(breakpoint(args)?).into()),
    },
];

/// A command about breakpoints. One that names no number is about all of them.
#[derive(Clone, Debug, PartialEq)]
enum BreakCommand {
    Set(Box<Trigger>),
    /// Breaks on every change of a vertex, or no longer on anything about it.
    Toggle(Vertex),
    List,
    Enable(Option<u32>, bool),
    Delete(Option<u32>),
}

impl Action for BreakCommand {
    fn timing(&self) -> Timing {
        Timing::AtOnce
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let (game, breakpoints) = (session.open.analysis.game(), &mut session.breakpoints);
        let said = match *self {
            Self::List => list(breakpoints, game),
            Self::Set(trigger) => set(breakpoints, *trigger, game),
            Self::Toggle(v) if breakpoints.is_on(v) => {
                breakpoints.delete(|set| set.trigger.vertex == Some(v));
                Message::plain(format!("No breakpoint on {} any more.", game.name(v)))
            }
            Self::Toggle(v) => {
                set(breakpoints, Trigger { vertex: Some(v), test: Test::Changes }, game)
            }
            Self::Enable(number, enabled) => {
                let which = name(breakpoints, number)?;
                breakpoints.enable(number, enabled);
                Message::plain(format!("{} {which}.", if enabled { "Enabled" } else { "Disabled" }))
            }
            Self::Delete(number) => {
                let which = name(breakpoints, number)?;
                breakpoints.delete(|set| number.is_none_or(|n| n == set.number));
                Message::plain(format!("Deleted {which}."))
            }
        };
        session.say(said);
        Ok(())
    }
}

fn set(breakpoints: &mut Breakpoints, trigger: Trigger, game: &Game) -> Message {
    let number = breakpoints.set(trigger);
    Message::plain(format!("Breakpoint {number} stops when {}.", trigger.describe(game)))
}

fn name(breakpoints: &Breakpoints, number: Option<u32>) -> Result<String, Refusal> {
    match number {
        None => Ok("every breakpoint".into()),
        Some(n) if breakpoints.all().iter().any(|set| set.number == n) => {
            Ok(format!("breakpoint {n}"))
        }
        Some(n) => {
            Err(Refusal::new(format!("there is no breakpoint {n}; `breakpoints` lists them")))
        }
    }
}

fn list(breakpoints: &Breakpoints, game: &Game) -> Message {
    if breakpoints.all().is_empty() {
        return Message::plain("There are no breakpoints. `break` sets one.");
    }
    let line = |set: &Breakpoint| set.describe(game) + if set.enabled { "" } else { " (disabled)" };
    Message::panel("Breakpoints", breakpoints.all().iter().map(line))
}

fn breakpoint(args: &mut Args) -> Result<Option<u32>, Refusal> {
    args.optional_number("the number of a breakpoint")
}

const PLAIN: [(&str, Test); 3] =
    [("changes", Test::Changes), ("top", Test::Top), ("node", Test::Node)];
const MU: [&str; 3] = ["mu", "μ", "µ"];
const PHI: [&str; 3] = ["phi", "φ", "ϕ"];

fn strip_any<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}

fn trigger(args: &mut Args) -> Result<Trigger, Refusal> {
    let is_test = |word: &str| {
        let name = word.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let mut names = PLAIN.iter().map(|(name, _)| name).chain(&MU).chain(&PHI);
        names.any(|it| *it == name) && args.game().find(word).is_none()
    };
    let is_any = args.peek().is_some_and(is_test) || args.keyword("*");
    let vertex = if is_any { None } else { Some(args.vertex()?) };
    args.keyword("if");
    Ok(Trigger { vertex, test: test(args)? })
}

fn test(args: &mut Args) -> Result<Test, Refusal> {
    let first = args.peek().unwrap_or_default().to_lowercase();
    if first == "⊤" {
        args.word();
        return Ok(Test::Top);
    }
    if strip_any(&first, &MU).or(strip_any(&first, &PHI)).is_none() {
        return Ok(args.optional_choice(&PLAIN)?.unwrap_or(Test::Changes));
    }
    let text = args.rest().to_lowercase();
    let sides = |names: &[&str]| Relation::strip(strip_any(&text, names)?.trim_start());
    match (sides(&MU), sides(&PHI)) {
        (Some((relation, node)), _) if !node.is_empty() => {
            Ok(Test::Mu(relation, node.parse().map_err(Refusal::new)?))
        }
        (_, Some((relation, "inf" | "∞"))) => Ok(Test::Phi(relation, Energy::Infinite)),
        (_, Some((relation, energy))) if let Ok(energy @ 0..) = energy.parse() => {
            Ok(Test::Phi(relation, Energy::Finite(energy)))
        }
        _ => Err(args.wrong(&text, "a comparison like `phi >= 3` or `mu == <0, e>`")),
    }
}

/// The commands that set the breakpoints again where there are none.
pub(super) fn script(breakpoints: &Breakpoints, game: &Game) -> Vec<String> {
    let lines = |(Breakpoint { trigger, enabled, .. }, number): (&Breakpoint, u32)| {
        let disable = (!enabled).then(|| format!("disable {number}"));
        std::iter::once(format!("break {}", arguments(trigger, game))).chain(disable)
    };
    breakpoints.all().iter().zip(1..).flat_map(lines).collect()
}

/// The arguments of `break` that give a trigger.
fn arguments(trigger: &Trigger, game: &Game) -> String {
    let vertex = trigger.vertex.map_or("*".into(), |v| quote_vertex(game, v));
    match trigger.test {
        Test::Changes => format!("{vertex} changes"),
        Test::Top => format!("{vertex} top"),
        Test::Node => format!("{vertex} node"),
        Test::Mu(relation, mu) => format!("{vertex} mu {} {mu}", relation.sign()),
        Test::Phi(relation, phi) => format!("{vertex} phi {} {phi}", relation.sign()),
    }
}
