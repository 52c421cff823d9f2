//! Starting a play: when the user asks for one, and when the view needs one.

use std::path::Path;
use std::sync::Arc;

use super::{Casting, Play, PlayCommand, Side};
use crate::decomposition::to_measure;
use crate::format;
use crate::game::{Game, Objective, Player, Vertex};
use crate::measure::Labelling;
use crate::play::{Lasso, Mover, Playout, Positional, Rounds, Rules, Sequel};
use crate::runtime::{Monitor, Stopped};
use crate::session::{Analysis, Command, Refusal, Session};

/// Where a new play comes from.
pub(super) enum Opening {
    At { from: Vertex, cursor: usize },
    Recorded(Lasso),
}

impl Casting {
    fn rules(&self, game: &Game) -> Result<Rules, Refusal> {
        let mover = |player: Player| {
            Ok(match &self.sides[player.index()] {
                Side::Extracted => Mover::Extracted,
                Side::Hand => Mover::Hand,
                Side::Random => Mover::Random,
                Side::Toughest => Mover::Toughest,
                Side::File(path) => Mover::Given(read_strategy(game, path, player)?.into()),
            })
        };
        let movers = [mover(Player::Dis)?, mover(Player::Con)?];
        Ok(Rules { movers, rounds: self.rounds, seed: self.seed })
    }
}

fn read_strategy(game: &Game, path: &Path, player: Player) -> Result<Positional, Refusal> {
    if path == Path::new("-") {
        return Err(Refusal::new("the debugger reads a strategy only from a file; save it to one"));
    }
    let given = format::Source::open(path).and_then(|source| format::read_strategy(&source, game));
    let given = given.map_err(|diagnostic| Refusal::new(diagnostic.summary()))?;
    Ok(Positional::new(game, player, given.moves.into_iter().flatten()))
}

impl Play {
    fn new(
        analysis: &Analysis,
        rules: Rules,
        opening: Opening,
        measure: Option<Arc<Labelling>>,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let (game, solution) = (analysis.game(), Arc::clone(analysis.solution().wait(monitor)?));
        let is_recorded = matches!(opening, Opening::Recorded(_));
        let (mut playout, cursor) = match opening {
            Opening::At { from, cursor } => {
                (Playout::new(game, &solution, rules, from, monitor)?, cursor)
            }
            Opening::Recorded(lasso) => (Playout::recorded(game, &solution, rules, lasso), 0),
        };
        playout.extend_to(cursor);
        let measure = measure.unwrap_or_else(|| {
            to_measure(game, solution.decomposition(Player::Dis)).labelling(game).into()
        });
        Ok(Self {
            cursor: cursor.min(playout.moves().len()),
            playout,
            solution,
            measure,
            is_recorded,
        })
    }
}

impl Session {
    /// Opens the loser's best try. Only on mean-payoff parity is it a play of the extracted strategy.
    pub(in crate::session) fn replay(&mut self, lasso: Lasso) -> Result<(), Refusal> {
        let winner = lasso.verdict(self.game()).winner();
        let (sides, opening) = if self.file().objective == Objective::MeanPayoffParity {
            let side = |player| if player == winner { Side::Extracted } else { Side::Toughest };
            (Player::BOTH.map(side), Opening::At { from: lasso.start(self.game()), cursor: 0 })
        } else {
            ([Side::Hand, Side::Hand], Opening::Recorded(lasso))
        };
        self.open(Casting { sides, rounds: Rounds::Debt, ..self.playback.casting }, opening)
    }

    /// Gives the view its play once the game is solved, so that no command has to queue behind that.
    pub(in crate::session) fn catch_up_play(&mut self) {
        let is_wanted = self.is_in_play() && self.playback.is_due && self.workers.attached();
        if is_wanted && self.analysis.solution().get().is_some() {
            self.follow_with(Command::Play(PlayCommand::CatchUp));
        }
    }

    /// Carries out a command once there is a play for it.
    pub(super) fn open_before(&mut self, command: Command) -> Result<(), Refusal> {
        let Some(opening) = self.due_opening() else {
            self.follow_with(command);
            return Ok(());
        };
        self.open_then(self.playback.casting.clone(), opening, |session| {
            session.follow_with(command)
        })
    }

    pub(super) fn open_due(&mut self) -> Result<(), Refusal> {
        let casting = self.playback.casting.clone();
        self.due_opening().map_or(Ok(()), |opening| self.open_then(casting, opening, |_| {}))
    }

    /// A play that has not been touched gives way to one from the selected vertex.
    fn due_opening(&mut self) -> Option<Opening> {
        self.playback.is_due = false;
        let resumed = self
            .playback
            .resumption(self.game())
            .map(|(from, cursor)| Opening::At { from, cursor });
        let here = Opening::At { from: self.selected(), cursor: 0 };
        let is_by_hand = |play: &Play| play.moves_by_hand().next().is_some();
        match &self.playback.play {
            None => resumed.or(Some(here)),
            Some(play)
                if play.cursor > 0 || play.start() == self.selected() || is_by_hand(play) =>
            {
                None
            }
            Some(_) => Some(here),
        }
    }

    /// Starts the play again with other choices, or keeps them for the first one.
    pub(super) fn recast(&mut self, casting: Casting) -> Result<(), Refusal> {
        if self.playback.play.is_some() {
            return self.open(casting, Opening::At { from: self.start_of_play(), cursor: 0 });
        }
        self.playback.casting = casting;
        Ok(())
    }

    /// Someone who plays a whole side is taken to their first choice.
    pub(super) fn open(&mut self, casting: Casting, opening: Opening) -> Result<(), Refusal> {
        self.show_play();
        let is_by_hand = casting.sides.contains(&Side::Hand);
        self.open_then(casting, opening, move |session| {
            let play = session.current_play();
            if is_by_hand && *play.playout.sequel() == Sequel::Waiting && !play.is_waiting() {
                session.seek_in_play(|play| play.playout.length());
            }
        })
    }

    /// Nothing changes if a strategy file cannot be read.
    fn open_then(
        &mut self,
        casting: Casting,
        opening: Opening,
        then: impl FnOnce(&mut Self) + Send + 'static,
    ) -> Result<(), Refusal> {
        let analysis = Arc::clone(&self.analysis);
        let measure = self.playback.play().map(|play| Arc::clone(&play.measure));
        let work = move |monitor: &Monitor| match casting.rules(analysis.game()) {
            Ok(rules) => Ok(Ok((Play::new(&analysis, rules, opening, measure, monitor)?, casting))),
            Err(refusal) => Ok(Err(refusal)),
        };
        self.job("playing", work, |session, opened| {
            let (play, casting) = opened?;
            session.select(play.token());
            let playback = &mut session.playback;
            (playback.casting, playback.play, playback.interrupted) = (casting, Some(play), None);
            session.echo(session.play_title());
            session.seek_in_play(|play| play.cursor);
            then(session);
            Ok(())
        })
    }
}
