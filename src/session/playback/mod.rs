//! The Play view without a screen: who plays each side, and a cursor in their play.

mod command;
mod hand;
mod motion;
mod opening;
#[cfg(test)]
mod tests;
mod wording;

use std::sync::Arc;

pub(super) use command::COMMANDS;
pub use command::{PlayCommand, Side};

use self::command::Credit;
use self::opening::Opening;
use super::{Command, Message, Refusal, Session, View};
use crate::decomposition::Solution;
use crate::game::{Edge, Game, Vertex};
use crate::measure::Labelling;
use crate::play::{Origin, Playout, Rounds, Sequel};
use crate::runtime::Monitor;

#[derive(Default)]
pub struct Playback {
    casting: Casting,
    credit: Option<i128>,
    play: Option<Play>,
    /// Whether the view was shown, or the game changed, and the play has yet to catch up.
    is_due: bool,
    /// The name of the start and the cursor of the play that a change of the game ended.
    interrupted: Option<(String, usize)>,
}

/// What the user has chosen, for this play and the next.
#[derive(Clone, Debug, Default)]
pub struct Casting {
    /// Indexed by player.
    pub sides: [Side; 2],
    pub rounds: Rounds,
    pub seed: u64,
}

/// A duel, and the number of its moves that the user has seen.
pub struct Play {
    playout: Playout,
    cursor: usize,
    solution: Arc<Solution>,
    measure: Arc<Labelling>,
    is_recorded: bool,
}

impl Playback {
    pub fn casting(&self) -> &Casting {
        &self.casting
    }

    /// The credit whose energy level is shown.
    pub fn credit(&self) -> Option<i128> {
        self.credit
    }

    /// There is none until the game is solved.
    pub fn play(&self) -> Option<&Play> {
        self.play.as_ref()
    }

    /// Has the play follow the selection, once the view is seen.
    pub(super) fn shown(&mut self) {
        self.is_due = true;
    }

    /// The start and the cursor of the play that a change of the game ended, if it can go on.
    fn resumption(&self, game: &Game) -> Option<(Vertex, usize)> {
        let (name, cursor) = self.interrupted.as_ref()?;
        Some((game.find(name)?, *cursor))
    }

    /// Ends the play of a game that is being replaced. The next one starts where it did.
    pub(super) fn leave(&mut self, game: &Game) {
        if let Some(play) = self.play.take() {
            self.interrupted = Some((game.name(play.start()).raw().into_owned(), play.cursor));
        }
        self.is_due = true;
    }
}

impl Play {
    pub fn playout(&self) -> &Playout {
        &self.playout
    }

    /// The number of moves made.
    pub fn cursor(&self) -> usize {
        self.cursor
    }

    /// The number of moves to show: those made, and those that are worth making.
    pub fn length(&self) -> usize {
        self.playout.length().max(self.cursor)
    }

    pub fn start(&self) -> Vertex {
        self.playout.position(0).vertex
    }

    /// Where the token is.
    pub fn token(&self) -> Vertex {
        self.playout.position(self.cursor).vertex
    }

    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The progress measure of Dis's decomposition, for which her moves are progressive.
    pub fn measure(&self) -> &Labelling {
        &self.measure
    }

    /// The edge that a step would take.
    pub fn next_edge(&self) -> Option<Edge> {
        self.playout.moves().get(self.cursor).map(|next| next.choice.edge)
    }

    /// The number of moves before each of the user's.
    fn moves_by_hand(&self) -> impl DoubleEndedIterator<Item = usize> {
        let moves = self.playout.moves();
        (0..moves.len()).filter(|&at| moves[at].choice.origin == Origin::Hand)
    }

    /// Whether the next move is the user's to make.
    pub fn is_waiting(&self) -> bool {
        *self.playout.sequel() == Sequel::Waiting && self.next_edge().is_none()
    }
}

impl Session {
    pub fn playback(&self) -> &Playback {
        &self.playback
    }

    pub(super) fn play(&mut self, command: PlayCommand) -> Result<(), Refusal> {
        let mut casting = self.playback.casting.clone();
        match command {
            PlayCommand::Start(from, sides) => {
                sides.into_iter().for_each(|(player, side)| casting.sides[player.index()] = side);
                self.open(casting, Opening::At { from, cursor: 0 })
            }
            PlayCommand::Side(player, side) => {
                let seated = &mut casting.sides[player.index()];
                *seated = side.unwrap_or_else(|| seated.next());
                self.open(casting, Opening::At { from: self.start_of_play(), cursor: 0 })
            }
            PlayCommand::Rounds(rounds) => {
                let other =
                    if casting.rounds == Rounds::Debt { Rounds::Paper } else { Rounds::Debt };
                casting.rounds = rounds.unwrap_or(other);
                self.say(Message::plain(wording::rounds(self.game(), casting.rounds)));
                self.recast(casting)
            }
            PlayCommand::Dice(seed) => {
                casting.seed = seed.unwrap_or(casting.seed.wrapping_add(1));
                self.say(Message::plain(format!("Random moves have the seed {}.", casting.seed)));
                self.recast(casting)
            }
            PlayCommand::CatchUp => self.open_due(),
            PlayCommand::Credit(credit) => self.set_credit(credit),
            _ if self.playback.play.is_none() || self.playback.is_due => {
                self.open_before(Command::Play(command))
            }
            PlayCommand::Move(to, cost) => self.move_by_hand(self.edge_to(to, cost)?),
            PlayCommand::Undo => self.undo(),
            PlayCommand::List => {
                self.say(Message::panel(self.play_title(), self.play_so_far()));
                Ok(())
            }
        }
    }

    fn start_of_play(&self) -> Vertex {
        self.playback.play().map_or(self.selected(), Play::start)
    }

    fn set_credit(&mut self, credit: Option<Credit>) -> Result<(), Refusal> {
        let toggled = if self.playback.credit.is_some() { Credit::Off } else { Credit::Least };
        self.playback.credit = match credit.unwrap_or(toggled) {
            Credit::Off => None,
            Credit::Of(credit) => Some(credit),
            Credit::Least => return self.set_least_credit(),
        };
        let energy = self.playback.play().zip(self.playback.credit);
        if let Some(sentence) = energy.map(|(play, credit)| wording::energy(play, credit)) {
            self.echo(sentence);
        }
        Ok(())
    }

    fn set_least_credit(&mut self) -> Result<(), Refusal> {
        let (analysis, from) = (Arc::clone(&self.analysis), self.start_of_play());
        let work = move |monitor: &Monitor| Ok(analysis.credits().wait(monitor)?[from.index()]);
        self.job("solving", work, move |session, least| {
            let least = least.ok_or_else(|| {
                Refusal::new(format!(
                    "Dis wins on energy parity from {}, so there is no least credit; name one, as \
                     in `credit 10`",
                    session.game().name(from)
                ))
            })?;
            session.say(Message::plain(format!(
                "Con's least credit is {least}. His extracted strategy may need more."
            )));
            session.set_credit(Some(Credit::Of(least)))
        })
    }

    /// The play, for a command that waited until there was one.
    fn current_play(&self) -> &Play {
        self.playback.play().expect("the play was opened first")
    }

    /// Shows the view, with the play that it has.
    fn show_play(&mut self) {
        self.show(View::Play);
        self.playback.is_due = false;
    }
}
