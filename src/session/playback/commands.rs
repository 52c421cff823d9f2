//! The commands of the Play view, and the lines that bring a play back.

use std::path::PathBuf;
use std::sync::Arc;

use super::hand::{edge_to, move_by_hand, undo};
use super::opening::{Opening, change_settings, open, open_before, start_of_play};
use super::state::{ShownCredit, Side};
use super::transcript::{self, play_so_far, play_title};
use crate::game::{Cost, Objective, Player, Vertex};
use crate::play::Rounds;
use crate::runtime::Monitor;
use crate::session::commands::args::Args;
use crate::session::commands::spec::{Binding, Spec};
use crate::session::key::Key;
use crate::session::message::{Message, Refusal};
use crate::session::script::quote_vertex;
use crate::session::state::{Action, Session};
use crate::session::view::View;

#[derive(Clone, Debug, PartialEq, Eq)]
enum PlayCommand {
    /// A new play from a vertex, with these sides changed.
    Start(Vertex, Vec<(Player, Side)>),
    /// With no side, the next one.
    Side(Player, Option<Side>),
    /// To a successor, by the edge of this cost. With neither, the move that is on offer.
    Move(Option<Vertex>, Option<Cost>),
    Undo,
    Rounds(Option<Rounds>),
    Dice(Option<u64>),
    /// With no objective, the game's.
    Judge(Option<Objective>),
    Credit(Option<Credit>),
    List,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Credit {
    Off,
    Least,
    Of(i128),
}

const PLAYERS: [(&str, Player); 2] = [("con", Player::Con), ("dis", Player::Dis)];
const ROUNDS: [(&str, Rounds); 2] = [("debt", Rounds::Debt), ("paper", Rounds::Paper)];

const fn key(key: char) -> Binding {
    Binding::char(key).only(View::Play)
}

pub(in crate::session) const COMMANDS: &[Spec] = &[
    Spec {
        name: "play",
        usage: "[VERTEX] [con SIDE] [dis SIDE]",
        summary: "Start a play from a vertex. A SIDE is as for `side`.",
        keys: &[key('r').hint("new play")],
        parse: |args| start(args).map(Into::into),
    },
    Spec {
        name: "side",
        usage: "con|dis [extracted|hand|random|toughest|optimal|measure|file] [FILE]",
        summary: "Choose who plays a side, and start the play again.",
        keys: &[
            key('o').gives(|_| PlayCommand::Side(Player::Con, None).into()).hint("play Con"),
            key('i').gives(|_| PlayCommand::Side(Player::Dis, None).into()).hint("play Dis"),
        ],
        parse: |args| {
            let player = args.choice(&PLAYERS)?;
            Ok(PlayCommand::Side(player, side(player, args)?).into())
        },
    },
    Spec {
        name: "move",
        usage: "[VERTEX] [COST]",
        summary: "Make the next move yourself, for either side. The cost picks a parallel edge.",
        keys: &[Binding::new(Key::Enter).only(View::Play).hint("move")],
        parse: |args| {
            let to = args.optional_vertex()?;
            Ok(PlayCommand::Move(to, args.optional_number("a cost")?).into())
        },
    },
    Spec {
        name: "undo",
        usage: "",
        summary: "Take back your last move.",
        keys: &[key('u').hint("undo")],
        parse: |_| Ok(PlayCommand::Undo.into()),
    },
    Spec {
        name: "rounds",
        usage: "[debt|paper]",
        summary: "Have Con follow λ until his debt is repaid, or for the paper's number of moves.",
        keys: &[key('t')],
        parse: |args| Ok(PlayCommand::Rounds(args.optional_choice(&ROUNDS)?).into()),
    },
    Spec {
        name: "dice",
        usage: "[SEED]",
        summary: "Give the random moves this seed, or the next one.",
        keys: &[key('d')],
        parse: |args| Ok(PlayCommand::Dice(args.optional_number("a seed")?).into()),
    },
    Spec {
        name: "credit",
        usage: "[N|least|off]",
        summary: "Show the energy that is left of a credit, and the move at which it runs out.",
        keys: &[key('$')],
        parse: |args| Ok(PlayCommand::Credit(credit(args)?).into()),
    },
    Spec {
        name: "judge",
        usage: "[mean-payoff-parity|energy-parity]",
        summary: "Play for this objective, or with none for the game's again.",
        keys: &[],
        parse: |args| {
            let objectives = [Objective::MeanPayoffParity, Objective::EnergyParity];
            Ok(PlayCommand::Judge(args.optional_choice(&objectives.map(|it| (it.keyword(), it)))?)
                .into())
        },
    },
    Spec {
        name: "moves",
        usage: "",
        summary: "List the moves so far, and say how the play ends.",
        keys: &[],
        parse: |_| Ok(PlayCommand::List.into()),
    },
];

fn start(args: &mut Args) -> Result<PlayCommand, Refusal> {
    // A vertex may be called `con`, and then the first word is that vertex.
    let names_player = |word: &str| {
        let is_keyword = PLAYERS.iter().any(|(keyword, _)| keyword.eq_ignore_ascii_case(word));
        is_keyword && args.game().find(word).is_none()
    };
    let from = match args.peek().is_some_and(names_player) {
        true => args.selected(),
        false => args.vertex_or_selected()?,
    };
    let mut sides = Vec::new();
    while let Some(player) = args.optional_choice(&PLAYERS)? {
        let wanted = "one of extracted, hand, random, toughest, optimal, measure, file FILE";
        sides.push((player, side(player, args)?.ok_or_else(|| args.missing(wanted))?));
    }
    Ok(PlayCommand::Start(from, sides))
}

fn side(player: Player, args: &mut Args) -> Result<Option<Side>, Refusal> {
    let all =
        Side::CYCLE.into_iter().chain([Side::Optimal, Side::Measure, Side::File(PathBuf::new())]);
    let named: Vec<_> = all.map(|side| (side.keyword(), side)).collect();
    Ok(match args.optional_choice(&named)? {
        Some(Side::File(_)) => Some(Side::File(args.path()?)),
        Some(Side::Measure) if player == Player::Con => {
            return Err(Refusal::new(
                "a progress measure gives moves only to Dis; write `side dis measure`",
            ));
        }
        other => other,
    })
}

fn credit(args: &mut Args) -> Result<Option<Credit>, Refusal> {
    const WANTED: &str = "a credit of 0 or more";
    Ok(match () {
        () if args.keyword("off") => Some(Credit::Off),
        () if args.keyword("least") => Some(Credit::Least),
        () => match args.optional_number::<i128>(WANTED)? {
            Some(negative @ ..0) => return Err(args.wrong(&negative.to_string(), WANTED)),
            credit => credit.or(args.key_count.map(i128::from)).map(Credit::Of),
        },
    })
}

impl Action for PlayCommand {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let mut settings = session.playback.settings.clone();
        match *self {
            Self::Start(from, sides) => {
                sides.into_iter().for_each(|(player, side)| settings.sides[player.index()] = side);
                open(session, settings, Opening::At { from, cursor: 0 })
            }
            Self::Side(player, side) => {
                let chosen = &mut settings.sides[player.index()];
                *chosen = side.unwrap_or_else(|| chosen.next());
                open(session, settings, Opening::At { from: start_of_play(session), cursor: 0 })
            }
            Self::Rounds(rounds) => {
                let other =
                    if settings.rounds == Rounds::Debt { Rounds::Paper } else { Rounds::Debt };
                settings.rounds = rounds.unwrap_or(other);
                let objective = settings.objective(session.file().objective);
                session.say(Message::plain(transcript::rounds(
                    session.game(),
                    objective,
                    settings.rounds,
                )));
                change_settings(session, settings)
            }
            Self::Dice(seed) => {
                settings.seed = seed.unwrap_or(settings.seed.wrapping_add(1));
                session
                    .say(Message::plain(format!("Random moves have the seed {}.", settings.seed)));
                change_settings(session, settings)
            }
            Self::Judge(objective) => {
                settings.objective = objective;
                let objective = settings.objective(session.file().objective);
                session.say(Message::plain(format!("Plays are for {objective}.")));
                change_settings(session, settings)
            }
            Self::Credit(credit) => set_credit(session, credit),
            _ if session.playback.play.is_none() || session.playback.is_due => {
                open_before(session, self)
            }
            Self::Move(to, cost) => move_by_hand(session, edge_to(session, to, cost)?),
            Self::Undo => undo(session),
            Self::List => {
                session.say(Message::panel(play_title(session), play_so_far(session)));
                Ok(())
            }
        }
    }
}

fn set_credit(session: &mut Session, credit: Option<Credit>) -> Result<(), Refusal> {
    let toggled = if session.playback.credit().is_some() { Credit::Off } else { Credit::Least };
    session.playback.credit = match credit.unwrap_or(toggled) {
        Credit::Off => ShownCredit::Off,
        Credit::Of(credit) => ShownCredit::Of(credit),
        Credit::Least => return set_least_credit(session),
    };
    let energy = session.playback.play().zip(session.playback.credit());
    if let Some(sentence) = energy.map(|(play, credit)| transcript::energy(play, credit)) {
        session.echo(sentence);
    }
    Ok(())
}

fn set_least_credit(session: &mut Session) -> Result<(), Refusal> {
    let (analysis, from) = (Arc::clone(session.analysis()), start_of_play(session));
    let work = move |monitor: &Monitor| Ok(analysis.energy().wait(monitor)?.credits[from.index()]);
    session.start_job("solving", work, move |session, least| {
        let least = least.ok_or_else(|| {
            Refusal::new(format!(
                "Dis wins on energy parity from {}, so there is no least credit; name one, as \
                     in `credit 10`",
                session.game().name(from)
            ))
        })?;
        let caveat = match session.playback.settings.objective(session.file().objective) {
            Objective::EnergyParity => "",
            _ => " His extracted strategy may need more.",
        };
        session.say(Message::plain(format!("Con's least credit is {least}.{caveat}")));
        set_credit(session, Some(Credit::Of(least)))
    })
}

/// The commands that bring back the play as it stands.
pub fn script(session: &Session) -> Vec<String> {
    let (game, settings) = (session.game(), &session.playback.settings);
    let name = |v| quote_vertex(game, v);
    let mut lines = Vec::new();
    lines.extend((settings.rounds == Rounds::Paper).then(|| "rounds paper".to_owned()));
    lines.extend((settings.seed != 0).then(|| format!("dice {}", settings.seed)));
    lines.extend(settings.objective.map(|objective| format!("judge {objective}")));
    let [dis, con] = &settings.sides;
    let open = |from| format!("play {} con {con} dis {dis}", name(from));
    if let Some(play) = &session.playback.play {
        lines.push(match play.is_recorded {
            true => format!("replay {}", name(play.start())),
            false => open(play.start()),
        });
        for at in play.moves_by_hand() {
            let edge = play.playout.moves()[at].choice.edge;
            let (to, cost) = (name(game.target(edge)), game.cost(edge));
            lines.extend([format!("goto {at}"), format!("move {to} {cost}")]);
        }
        lines.push(format!("goto {}", play.cursor));
    } else if let Some((from, cursor)) = session.playback.resumption(game) {
        lines.extend([open(from), format!("goto {cursor}")]);
    }
    match session.playback.credit {
        ShownCredit::ByObjective => {}
        ShownCredit::Off => lines.push("credit off".to_owned()),
        ShownCredit::Of(credit) => lines.push(format!("credit {credit}")),
    }
    lines
}
