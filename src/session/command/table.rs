//! Every command, with its keys and its line of help.

use super::{Args, Binding, Command, Key, Spec, help, screen};
use crate::lifting::Order;
use crate::session::Direction::{self, Back, Forward};
use crate::session::autoplay::AutoplayCommand;
use crate::session::breakpoints::BreakCommand;
use crate::session::diagnosis;
use crate::session::forks::ForkCommand;
use crate::session::inspect::Question;
use crate::session::marks::MarkCommand;
use crate::session::parameters::Parameter;
use crate::session::trigger::Trigger;
use crate::session::wording::ORDERS;
use crate::session::{Motion, Refusal, ScreenCommand, View};

/// The footer lists the keys in this order too.
pub(super) const SECTIONS: &[(&str, &[Spec])] = &[
    ("Moving", MOVING),
    ("Playing", crate::session::playback::COMMANDS),
    ("Asking", ASKING),
    ("Debugging the game", diagnosis::COMMANDS),
    ("Breakpoints and marks", STOPPING),
    ("Changing the run", CHANGING),
    ("Selecting", SELECTING),
    ("The screen", screen::COMMANDS),
    ("Files and help", FILES),
];

const MOVING: &[Spec] = &[
    Spec {
        name: "step",
        usage: "[N]",
        summary: "One Lift forward, or one move in Play.",
        keys: &[
            Binding::char('s', "step").counted().hint("step"),
            Binding::char(' ', "step").counted(),
        ],
        parse: |args| Ok(Command::Move(Motion::Step(Forward, args.count()?))),
    },
    Spec {
        name: "back",
        usage: "[N]",
        summary: "One Lift back, or one move in Play.",
        keys: &[Binding::char('S', "back").counted().hint("back")],
        parse: |args| Ok(Command::Move(Motion::Step(Back, args.count()?))),
    },
    Spec {
        name: "next",
        usage: "[N]",
        summary: "To the next Lift that moves a vertex to another tree node.",
        keys: &[
            Binding::char('n', "next").counted().hint("next node").only(View::Lift),
            Binding::char('n', "next").counted(),
        ],
        parse: |args| Ok(Command::Move(Motion::Node(Forward, args.count()?))),
    },
    Spec {
        name: "next-back",
        usage: "[N]",
        summary: "The same, backwards.",
        keys: &[Binding::char('N', "next-back").counted()],
        parse: |args| Ok(Command::Move(Motion::Node(Back, args.count()?))),
    },
    Spec {
        name: "change",
        usage: "[N]",
        summary: "To the next change of the selected vertex.",
        keys: &[Binding::char('w', "change").counted()],
        parse: |args| change(Forward, args),
    },
    Spec {
        name: "change-back",
        usage: "[N]",
        summary: "The same, backwards.",
        keys: &[Binding::char('W', "change-back").counted()],
        parse: |args| change(Back, args),
    },
    Spec {
        name: "continue",
        usage: "[N]",
        summary: "To a breakpoint, or the end.",
        keys: &[Binding::char('c', "continue").counted().hint("continue")],
        parse: |args| Ok(Command::Move(Motion::Continue(Forward, args.count()?))),
    },
    Spec {
        name: "continue-back",
        usage: "[N]",
        summary: "Back to a breakpoint, or the start.",
        keys: &[Binding::char('C', "continue-back").counted()],
        parse: |args| Ok(Command::Move(Motion::Continue(Back, args.count()?))),
    },
    Spec {
        name: "start",
        usage: "",
        summary: "To step 0.",
        keys: &[Binding::char('g', "start").counted_as("goto"), Binding::new(Key::Home, "start")],
        parse: |_| Ok(Command::Move(Motion::Start)),
    },
    Spec {
        name: "end",
        usage: "",
        summary: "To the least progress measure, even before the steps are counted.",
        keys: &[Binding::char('G', "end").counted_as("goto"), Binding::new(Key::End, "end")],
        parse: |_| Ok(Command::Move(Motion::End)),
    },
    Spec {
        name: "goto",
        usage: "N",
        summary: "To step N. Its keys are the number and then `G`.",
        keys: &[],
        parse: |args| Ok(Command::Move(Motion::Goto(args.number("a step")?))),
    },
    Spec {
        name: "autoplay",
        usage: "[forward|back]",
        summary: "Step by itself up to a breakpoint, or stop doing so.",
        keys: &[Binding::char('p', "autoplay"), Binding::new(Key::Ctrl('p'), "autoplay back")],
        parse: |args| {
            let direction = args.optional_choice(&[("forward", Forward), ("back", Back)])?;
            Ok(Command::Autoplay(AutoplayCommand::Toggle(direction.unwrap_or(Forward))))
        },
    },
    Spec {
        name: "speed",
        usage: "faster|slower|N",
        summary: "How many steps a second it makes by itself.",
        keys: &[Binding::char('+', "speed faster"), Binding::char('-', "speed slower")],
        parse: |args| {
            Ok(Command::Autoplay(match () {
                () if args.keyword("faster") => AutoplayCommand::Faster,
                () if args.keyword("slower") => AutoplayCommand::Slower,
                () => AutoplayCommand::Speed(args.number("a number from 1 up")?),
            }))
        },
    },
];

const ASKING: &[Spec] = &[
    Spec {
        name: "why",
        usage: "[VERTEX]",
        summary: "Follow the causes of a measurement back.",
        keys: &[Binding::char('y', "why").hint("why").only(View::Lift), Binding::char('y', "why")],
        parse: |args| Ok(Command::Ask(Question::Why(args.vertex_or_selected()?))),
    },
    Spec {
        name: "print",
        usage: "[VERTEX]",
        summary: "A vertex's measurement, and which of its edges are progressive.",
        keys: &[],
        parse: |args| Ok(Command::Ask(Question::Print(args.vertex_or_selected()?))),
    },
    Spec {
        name: "history",
        usage: "[VERTEX]",
        summary: "The Lifts of a vertex so far, with its energy steps folded.",
        keys: &[Binding::char('H', "history")],
        parse: |args| Ok(Command::Ask(Question::History(args.vertex_or_selected()?))),
    },
    Spec {
        name: "vertices",
        usage: "",
        summary: "The measurement of every vertex.",
        keys: &[],
        parse: |_| Ok(Command::Ask(Question::Vertices)),
    },
    Spec {
        name: "winners",
        usage: "[VERTEX]",
        summary: "The value, and who wins on each of the three objectives.",
        keys: &[],
        parse: |args| Ok(Command::Ask(Question::Winners(args.optional_vertex()?))),
    },
    Spec {
        name: "status",
        usage: "",
        summary: "The step, the parameters of the run, and its forks.",
        keys: &[],
        parse: |_| Ok(Command::Ask(Question::Status)),
    },
];

const STOPPING: &[Spec] = &[
    Spec {
        name: "break",
        usage: "[VERTEX] [changes|top|node|mu|phi]",
        summary: "Stop when a vertex, or `*` for any, changes, reaches ⊤, moves to another node, or \
                  comes to pass a test such as `phi >= 3` or `mu > <0, e>`. The key sets or clears \
                  one on the selected vertex.",
        keys: &[
            Binding::char('b', "break").hint("break").only(View::Lift),
            Binding::char('b', "break"),
        ],
        parse: |args| {
            Ok(Command::Break(match args.peek() {
                None => BreakCommand::Toggle(args.selected()),
                Some(_) => BreakCommand::Set(Box::new(Trigger::parse(args)?)),
            }))
        },
    },
    Spec {
        name: "breakpoints",
        usage: "",
        summary: "List the breakpoints, with their numbers.",
        keys: &[Binding::char('B', "breakpoints")],
        parse: |_| Ok(Command::Break(BreakCommand::List)),
    },
    Spec {
        name: "disable",
        usage: "[N]",
        summary: "Switch a breakpoint off, or all of them.",
        keys: &[],
        parse: |args| Ok(Command::Break(BreakCommand::Enable(breakpoint(args)?, false))),
    },
    Spec {
        name: "enable",
        usage: "[N]",
        summary: "Switch a breakpoint on again, or all of them.",
        keys: &[],
        parse: |args| Ok(Command::Break(BreakCommand::Enable(breakpoint(args)?, true))),
    },
    Spec {
        name: "delete",
        usage: "[N]",
        summary: "Delete a breakpoint, or all of them.",
        keys: &[],
        parse: |args| Ok(Command::Break(BreakCommand::Delete(breakpoint(args)?))),
    },
    Spec {
        name: "mark",
        usage: "MARK",
        summary: "Give this step a name. The key takes a letter.",
        keys: &[Binding::char('m', "mark").lettered()],
        parse: |args| Ok(Command::Mark(MarkCommand::Set(args.required("a name")?))),
    },
    Spec {
        name: "jump",
        usage: "MARK",
        summary: "Go to a mark. The mark `'` is where the last jump came from.",
        keys: &[Binding::char('\'', "jump").lettered()],
        parse: |args| Ok(Command::Mark(MarkCommand::Jump(args.required("a mark")?))),
    },
    Spec {
        name: "marks",
        usage: "",
        summary: "List the marks.",
        keys: &[Binding::char('M', "marks")],
        parse: |_| Ok(Command::Mark(MarkCommand::List)),
    },
    Spec {
        name: "unmark",
        usage: "MARK",
        summary: "Delete a mark.",
        keys: &[],
        parse: |args| Ok(Command::Mark(MarkCommand::Delete(args.required("a mark")?))),
    },
];

const CHANGING: &[Spec] = &[
    Spec {
        name: "lift",
        usage: "[VERTEX]",
        summary: "Lift a vertex out of turn, which forks the run.",
        keys: &[Binding::new(Key::Enter, "lift").only(View::Lift)],
        parse: |args| Ok(Command::Fork(ForkCommand::Lift(args.vertex_or_selected()?))),
    },
    Spec {
        name: "order",
        usage: "round-robin|worklist|random [SEED]",
        summary: "Go on from this step in another order.",
        keys: &[],
        parse: |args| {
            let mut order = args.choice(&ORDERS)?;
            if let Order::Random { seed } = &mut order {
                *seed = args.optional_number("a seed")?.unwrap_or(0);
            }
            Ok(Command::Fork(ForkCommand::Order(order)))
        },
    },
    Spec {
        name: "unfork",
        usage: "",
        summary: "Take back the last `lift` or `order`.",
        keys: &[Binding::char('U', "unfork").only(View::Lift)],
        parse: |_| Ok(Command::Fork(ForkCommand::Undo)),
    },
    Spec {
        name: "threshold",
        usage: "A/B",
        summary: "Start again with another threshold, and say what that changes.",
        keys: &[],
        parse: |args| {
            let threshold = args.required("an integer or a fraction")?.parse();
            Ok(Command::Set(Parameter::Threshold(threshold.map_err(Refusal::new)?)))
        },
    },
    Spec {
        name: "bits",
        usage: "K|paper",
        summary: "Start again with at most K bits in a sequence.",
        keys: &[],
        parse: |args| Ok(Command::Set(Parameter::Bits(unless_paper(args)?))),
    },
    Spec {
        name: "cap",
        usage: "E|paper",
        summary: "Start again with E as the largest finite energy.",
        keys: &[],
        parse: |args| Ok(Command::Set(Parameter::Cap(unless_paper(args)?))),
    },
    Spec {
        name: "reset",
        usage: "",
        summary: "Back to step 0, with no fork, mark or breakpoint.",
        keys: &[],
        parse: |_| Ok(Command::Reset),
    },
];

const SELECTING: &[Spec] = &[
    Spec {
        name: "view",
        usage: "lift|decomposition|play",
        summary: "Show one of the three views.",
        keys: &[
            Binding::char('L', "view lift"),
            Binding::char('D', "view decomposition"),
            Binding::char('P', "view play"),
        ],
        parse: |args| args.choice(&View::NAMED).map(Command::Show),
    },
    Spec {
        name: "select",
        usage: "VERTEX [N]",
        summary: "Select a vertex, or its Nth edge.",
        keys: &[],
        parse: |args| {
            let v = args.vertex()?;
            let Some(place) = args.optional_number::<usize>("the number of an edge")? else {
                return Ok(Command::Select(v));
            };
            let mut edges = args.game().edges(v);
            let what = format!("the number of an edge, from 1 to {}", edges.len());
            let edge = place.checked_sub(1).and_then(|index| edges.nth(index));
            edge.map(Command::SelectEdge).ok_or_else(|| args.wrong(&place.to_string(), &what))
        },
    },
    Spec {
        name: "follow",
        usage: "",
        summary: "Have the selection follow the Lifts again, as it does at first.",
        keys: &[Binding::char('.', "follow")],
        parse: |_| Ok(Command::Follow),
    },
];

const FILES: &[Spec] = &[
    Spec {
        name: "edit",
        usage: "",
        summary: "Edit the game in $VISUAL or $EDITOR, at the selected vertex.",
        keys: &[Binding::char('e', "edit")],
        parse: |_| Ok(Command::Screen(ScreenCommand::Edit)),
    },
    Spec {
        name: "reload",
        usage: "",
        summary: "Read the game again. Saving its file does the same.",
        keys: &[],
        parse: |_| Ok(Command::Reload),
    },
    Spec {
        name: "save",
        usage: "FILE",
        summary: "Write a script that reopens this very moment.",
        keys: &[],
        parse: |args| Ok(Command::Save(args.path()?)),
    },
    Spec {
        name: "source",
        usage: "FILE",
        summary: "Run the commands of a script.",
        keys: &[],
        parse: |args| Ok(Command::Source(args.path()?)),
    },
    Spec {
        name: "help",
        usage: "[COMMAND]",
        summary: "The keys, the commands and the notation.",
        keys: &[Binding::char('?', "help").hint("help")],
        parse: |args| match args.word() {
            None => Ok(Command::Screen(ScreenCommand::Help)),
            Some(name) => Ok(Command::Say(help::about(Spec::named(&name)?))),
        },
    },
    Spec {
        name: "quit",
        usage: "",
        summary: "Leave the debugger. So does Ctrl-C.",
        keys: &[Binding::char('q', "quit").hint("quit")],
        parse: |_| Ok(Command::Screen(ScreenCommand::Quit)),
    },
];

fn change(direction: Direction, args: &mut Args) -> Result<Command, Refusal> {
    Ok(Command::Move(Motion::Change(direction, args.count()?, args.selected())))
}

fn breakpoint(args: &mut Args) -> Result<Option<u32>, Refusal> {
    args.optional_number("the number of a breakpoint")
}

fn unless_paper<T: std::str::FromStr>(args: &mut Args) -> Result<Option<T>, Refusal> {
    if args.keyword("paper") { Ok(None) } else { args.number("a number from 0 up").map(Some) }
}
