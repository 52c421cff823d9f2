//! The play on show, and what the user has chosen for it.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::decomposition::Solution;
use crate::game::{Edge, Game, Player, Vertex};
use crate::measure::Labelling;
use crate::play::{Origin, Playout, Rounds, Sequel};
use crate::session::script::quote;
use crate::session::timeline::Direction;

#[derive(Default)]
pub struct Playback {
    pub(super) settings: PlaySettings,
    pub(super) credit: Option<i128>,
    pub(super) play: Option<Play>,
    /// Whether the view was shown, or the game changed, and the play has yet to catch up.
    pub(super) is_due: bool,
    /// The name of the start and the cursor of the play that a change of the game ended.
    pub(super) interrupted: Option<(String, usize)>,
}

/// What the user has chosen, for this play and the next.
#[derive(Clone, Debug, Default)]
pub struct PlaySettings {
    /// Indexed by player.
    pub sides: [Side; 2],
    pub rounds: Rounds,
    pub seed: u64,
}

/// A play, and the number of its moves that the user has seen.
pub struct Play {
    pub(super) playout: Playout,
    pub(super) cursor: usize,
    pub(super) solution: Arc<Solution>,
    pub(super) measure: Arc<Labelling>,
    pub(super) is_recorded: bool,
}

impl Playback {
    pub fn settings(&self) -> &PlaySettings {
        &self.settings
    }

    /// The credit whose energy level is shown.
    pub fn credit(&self) -> Option<i128> {
        self.credit
    }

    /// There is none until the game is solved.
    pub fn play(&self) -> Option<&Play> {
        self.play.as_ref()
    }

    /// The play, for a command that waited until there was one.
    pub(super) fn current(&self) -> &Play {
        self.play().expect("the play was opened first")
    }

    /// Whether stepping by itself has anything more to show. It goes on round a lasso's cycle.
    pub fn can_go(&self, direction: Direction) -> bool {
        self.play().is_none_or(|play| match direction {
            Direction::Forward => play.next_edge().is_some(),
            Direction::Back => play.cursor > 0,
        })
    }

    /// Con's debt at the innermost level that he keeps after so many moves.
    pub fn debt(&self, after: usize) -> Option<i128> {
        let play = self.play().filter(|_| self.settings.rounds == Rounds::Debt)?;
        let con = play.solution.decomposition(Player::Con);
        play.playout.position(after).memory.levels(con).next().map(|level| level.debt)
    }

    /// Has the play follow the selection, once the view is seen.
    pub fn shown(&mut self) {
        self.is_due = true;
    }

    /// The start and the cursor of the play that a change of the game ended, if it can go on.
    pub(super) fn resumption(&self, game: &Game) -> Option<(Vertex, usize)> {
        let (name, cursor) = self.interrupted.as_ref()?;
        Some((game.find(name)?, *cursor))
    }

    /// Ends the play of a game that is being replaced. The next one starts where it did.
    pub fn leave(&mut self, game: &Game) {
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
    pub(super) fn moves_by_hand(&self) -> impl DoubleEndedIterator<Item = usize> {
        let moves = self.playout.moves();
        (0..moves.len()).filter(|&at| moves[at].choice.origin == Origin::Hand)
    }

    /// Whether the next move is the user's to make.
    pub fn is_waiting(&self) -> bool {
        *self.playout.sequel() == Sequel::Waiting && self.next_edge().is_none()
    }
}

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

impl Side {
    pub(super) const CYCLE: [Self; 4] = [Self::Extracted, Self::Hand, Self::Random, Self::Toughest];

    pub(super) fn keyword(&self) -> &'static str {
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
