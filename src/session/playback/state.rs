//! The play on show, and what the user has chosen for it.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use super::strategies::Solved;
use crate::decomposition::Solution;
use crate::game::{Edge, Game, Objective, Player, Value, Vertex};
use crate::measure::{Labelling, Measurement};
use crate::play::{Continuation, Origin, Playout, Rounds};
use crate::session::rereading::STILLNESS;
use crate::session::script::quote_path;
use crate::session::timeline::Direction;

#[derive(Default)]
pub struct Playback {
    pub(super) settings: PlaySettings,
    pub(super) credit: ShownCredit,
    pub(super) play: Option<Play>,
    /// Whether the view was shown, or the game changed, and the play has yet to catch up.
    pub(super) is_due: bool,
    /// The name of the start and the cursor of the play that a change of the game ended.
    pub(super) interrupted: Option<(String, usize)>,
    /// When a strategy file that was saved has been still for long enough to be read.
    pub(super) saved: Option<Instant>,
    /// Whether the play is to be made again from the files, once the view is seen.
    pub(super) is_stale: bool,
    /// What is wrong with a strategy file as it was last saved. The play is then of the one before.
    pub(super) broken: Option<String>,
}

/// The credit whose reserve is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum ShownCredit {
    /// On energy parity the least, and otherwise none.
    #[default]
    ByObjective,
    Off,
    Of(i128),
}

/// What the user has chosen, for this play and the next.
#[derive(Clone, Debug, Default)]
pub struct PlaySettings {
    /// Indexed by player.
    pub sides: [Side; 2],
    pub rounds: Rounds,
    pub seed: u64,
    /// What plays are judged on in place of the game's objective.
    pub objective: Option<Objective>,
}

impl PlaySettings {
    /// Parity with weights has no strategies, so mean-payoff parity stands in for it.
    pub fn objective(&self, of_the_game: Objective) -> Objective {
        match self.objective.unwrap_or(of_the_game) {
            Objective::EnergyParity => Objective::EnergyParity,
            _ => Objective::MeanPayoffParity,
        }
    }
}

/// A play, and the number of its moves that the user has seen.
pub struct Play {
    pub(super) playout: Playout,
    pub(super) cursor: usize,
    pub(super) solved: Arc<Solved>,
    /// The least measure, if Dis plays by it.
    pub(super) least: Option<Arc<Labelling>>,
    pub(super) is_recorded: bool,
    /// The slips in the strategy files that leave their meaning clear.
    pub(super) warnings: Vec<String>,
}

impl Playback {
    pub fn settings(&self) -> &PlaySettings {
        &self.settings
    }

    /// The credit whose energy level is shown.
    pub fn credit(&self) -> Option<i128> {
        match self.credit {
            ShownCredit::ByObjective => {
                self.play().and_then(|it| it.solved.least_credit(it.start()))
            }
            ShownCredit::Off => None,
            ShownCredit::Of(credit) => Some(credit),
        }
    }

    /// What is left of that credit after so many moves.
    pub fn reserve(&self, after: usize) -> Option<i128> {
        Some(self.credit()?.saturating_sub(self.play()?.playout.excess(after)))
    }

    /// The value of the token's vertex, if a side plays optimally.
    pub fn value(&self) -> Option<Value> {
        let play = self.play().filter(|_| self.settings.sides.contains(&Side::Optimal))?;
        play.solved.value(play.token())
    }

    /// Has the strategy files read again soon, since one may have changed.
    pub fn file_changed(&mut self) {
        self.saved = Some(Instant::now() + STILLNESS);
    }

    /// When a file that was saved is due to be read.
    pub fn deadline(&self) -> Option<Instant> {
        self.saved
    }

    /// Notes that this time has come.
    pub fn pass_deadline(&mut self) {
        self.is_stale |= self.saved.take_if(|due| *due <= Instant::now()).is_some();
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
        let playout = &self.play()?.playout;
        let counts_moves = self.has_paper_rounds() || playout.is_growing(after);
        let (strategy, position) = (playout.strategy(Player::Con)?, playout.position(after));
        let con = strategy.decomposition_at(position.vertex).filter(|_| !counts_moves)?;
        position.memory(Player::Con).levels(con).next().map(|level| level.debt)
    }

    /// Whether Con plays the paper's rounds, which only his strategy on mean-payoff parity can.
    pub fn has_paper_rounds(&self) -> bool {
        let on_the_mean = |play: &Play| play.solved.objective == Objective::MeanPayoffParity;
        self.settings.rounds == Rounds::Paper
            && self.settings.sides[Player::Con.index()] != Side::Optimal
            && self.play().is_none_or(on_the_mean)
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

    /// Ends a play by the least measure of a run that is being replaced.
    pub fn leave_run(&mut self, game: &Game) {
        if self.play().is_some_and(Play::is_by_least_measure) {
            self.leave(game);
        }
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

    /// The winners and the decompositions for the objective that the play is judged on.
    pub fn solution(&self) -> &Solution {
        &self.solved.solution
    }

    pub fn is_by_least_measure(&self) -> bool {
        self.least.is_some()
    }

    /// The measurement after so many moves, in the least measure if Dis plays by it. Otherwise it
    /// is in the measure of her decomposition, and there is none at ⊤, nor on energy parity.
    pub fn measurement(&self, after: usize) -> Option<Measurement> {
        let v = self.playout.position(after).vertex;
        let of_decomposition = || Some(self.solved.measure.as_ref()?[v]).filter(|it| !it.is_top());
        self.least.as_ref().map(|least| least[v]).or_else(of_decomposition)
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
        *self.playout.continuation() == Continuation::Waiting && self.next_edge().is_none()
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
    /// Secures the value, with growing rounds where Con needs them.
    Optimal,
    /// Dis keeps to the progressive edges of the least measure of the run.
    Measure,
    /// A strategy file, which is read again whenever it is saved or a play starts.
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
            Self::Optimal => "optimal",
            Self::Measure => "measure",
            Self::File(_) => "file",
        }
    }

    pub fn file(&self) -> Option<&Path> {
        let Self::File(path) = self else { return None };
        Some(path)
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
            Self::File(path) => write!(f, "file {}", quote_path(path)),
            _ => f.pad(self.keyword()),
        }
    }
}
