//! The commands of the Play view, and the lines that bring a play back.

use std::fmt;
use std::path::PathBuf;

use crate::game::{Cost, Player, Vertex};
use crate::play::Rounds;
use crate::session::command::{Args, Binding, Spec, quote_vertex};
use crate::session::{Command, Key, Refusal, Session, View, quote};

/// Who plays a side.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    Extracted,
    Hand,
    Random,
    Toughest,
    /// A strategy file, which is read again whenever a play starts.
    File(PathBuf),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PlayCommand {
    /// A new play from a vertex, with these sides changed.
    Start(Vertex, Vec<(Player, Side)>),
    /// With no side, the next one.
    Side(Player, Option<Side>),
    /// To a successor, by the edge of this cost. With neither, the move that is on offer.
    Move(Option<Vertex>, Option<Cost>),
    Undo,
    Rounds(Option<Rounds>),
    Dice(Option<u64>),
    Credit(Option<Credit>),
    List,
    /// Gives the view the play that is due to it.
    CatchUp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Credit {
    Off,
    Least,
    Of(i128),
}

const PLAYERS: [(&str, Player); 2] = [("con", Player::Con), ("dis", Player::Dis)];
const ROUNDS: [(&str, Rounds); 2] = [("debt", Rounds::Debt), ("paper", Rounds::Paper)];

const fn key(key: char, line: &'static str) -> Binding {
    Binding::char(key, line).only(View::Play)
}

pub(in crate::session) const COMMANDS: &[Spec] = &[
    Spec {
        name: "play",
        usage: "[VERTEX] [con SIDE] [dis SIDE]",
        summary: "Start a play from a vertex. A SIDE is as for `side`.",
        keys: &[key('r', "play").hint("new play")],
        parse: |args| start(args).map(Command::Play),
    },
    Spec {
        name: "side",
        usage: "con|dis [extracted|hand|random|toughest|file] [FILE]",
        summary: "Choose who plays a side, and start the play again.",
        keys: &[key('o', "side con").hint("play Con"), key('i', "side dis").hint("play Dis")],
        parse: |args| Ok(Command::Play(PlayCommand::Side(args.choice(&PLAYERS)?, side(args)?))),
    },
    Spec {
        name: "move",
        usage: "[VERTEX] [COST]",
        summary: "Make the next move yourself, for either side. The cost picks a parallel edge.",
        keys: &[Binding::new(Key::Enter, "move").only(View::Play).hint("move")],
        parse: |args| {
            let to = args.optional_vertex()?;
            Ok(Command::Play(PlayCommand::Move(to, args.optional_number("a cost")?)))
        },
    },
    Spec {
        name: "undo",
        usage: "",
        summary: "Take back your last move.",
        keys: &[key('u', "undo").hint("undo")],
        parse: |_| Ok(Command::Play(PlayCommand::Undo)),
    },
    Spec {
        name: "rounds",
        usage: "[debt|paper]",
        summary: "Have Con follow λ until his debt is repaid, or for the paper's number of moves.",
        keys: &[key('t', "rounds")],
        parse: |args| Ok(Command::Play(PlayCommand::Rounds(args.optional_choice(&ROUNDS)?))),
    },
    Spec {
        name: "dice",
        usage: "[SEED]",
        summary: "Give the random moves this seed, or the next one.",
        keys: &[key('d', "dice")],
        parse: |args| Ok(Command::Play(PlayCommand::Dice(args.optional_number("a seed")?))),
    },
    Spec {
        name: "credit",
        usage: "[N|least|off]",
        summary: "Show the energy that is left of a credit, and the move at which it runs out.",
        keys: &[key('$', "credit").counted()],
        parse: |args| Ok(Command::Play(PlayCommand::Credit(credit(args)?))),
    },
    Spec {
        name: "moves",
        usage: "",
        summary: "List the moves so far, and say how the play ends.",
        keys: &[],
        parse: |_| Ok(Command::Play(PlayCommand::List)),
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
        let wanted = "one of extracted, hand, random, toughest, file FILE";
        sides.push((player, side(args)?.ok_or_else(|| args.missing(wanted))?));
    }
    Ok(PlayCommand::Start(from, sides))
}

fn side(args: &mut Args) -> Result<Option<Side>, Refusal> {
    let all = Side::CYCLE.into_iter().chain([Side::File(PathBuf::new())]);
    let named: Vec<_> = all.map(|side| (side.keyword(), side)).collect();
    Ok(match args.optional_choice(&named)? {
        Some(Side::File(_)) => Some(Side::File(args.path()?)),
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
            credit => credit.map(Credit::Of),
        },
    })
}

impl Side {
    const CYCLE: [Self; 4] = [Self::Extracted, Self::Hand, Self::Random, Self::Toughest];

    fn keyword(&self) -> &'static str {
        match self {
            Self::Extracted => "extracted",
            Self::Hand => "hand",
            Self::Random => "random",
            Self::Toughest => "toughest",
            Self::File(_) => "file",
        }
    }

    pub(super) fn next(&self) -> Self {
        let mut later = Self::CYCLE.into_iter().skip_while(|side| side != self).skip(1);
        later.next().unwrap_or_default()
    }
}

/// As a command has it.
impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => write!(f, "file {}", quote(&path.to_string_lossy())),
            _ => f.pad(self.keyword()),
        }
    }
}

impl Session {
    /// The commands that bring back the play as it stands.
    pub(in crate::session) fn play_script(&self) -> Vec<String> {
        let (game, casting) = (self.game(), &self.playback.casting);
        let name = |v| quote_vertex(game, v);
        let mut lines = Vec::new();
        lines.extend((casting.rounds == Rounds::Paper).then(|| "rounds paper".to_owned()));
        lines.extend((casting.seed != 0).then(|| format!("dice {}", casting.seed)));
        let [dis, con] = &casting.sides;
        let open = |from| format!("play {} con {con} dis {dis}", name(from));
        if let Some(play) = &self.playback.play {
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
        } else if let Some((from, cursor)) = self.playback.resumption(game) {
            lines.extend([open(from), format!("goto {cursor}")]);
        }
        lines.extend(self.playback.credit.map(|credit| format!("credit {credit}")));
        lines
    }
}
