//! Starting a play: when the user asks for one, and when the view needs one.

use std::path::Path;
use std::sync::Arc;

use super::cursor::{seek_in_play, show_play};
use super::state::{Play, PlaySettings, Side};
use super::transcript::play_title;
use crate::decomposition::to_measure;
use crate::format;
use crate::game::{Game, Objective, Player, Vertex};
use crate::measure::Labelling;
use crate::play::{Lasso, Mover, Playout, Positional, Rounds, Rules, Sequel};
use crate::runtime::{Monitor, Stopped};
use crate::session::analysis::Analysis;
use crate::session::message::Refusal;
use crate::session::state::{Action, Command, Session};
use crate::session::view::View;

/// Where a new play comes from.
pub(super) enum Opening {
    At { from: Vertex, cursor: usize },
    Recorded(Lasso),
}

impl PlaySettings {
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

/// Opens the loser's best try. Only on mean-payoff parity is it a play of the extracted strategy.
pub fn replay(session: &mut Session, lasso: Lasso) -> Result<(), Refusal> {
    let winner = lasso.verdict(session.game()).winner();
    let (sides, opening) = if session.file().objective == Objective::MeanPayoffParity {
        let side = |player| if player == winner { Side::Extracted } else { Side::Toughest };
        (Player::BOTH.map(side), Opening::At { from: lasso.start(session.game()), cursor: 0 })
    } else {
        ([Side::Hand, Side::Hand], Opening::Recorded(lasso))
    };
    open(
        session,
        PlaySettings { sides, rounds: Rounds::Debt, ..session.playback.settings },
        opening,
    )
}

/// Gives the view its play once the game is solved, so that no command has to queue behind that.
pub fn catch_up(session: &mut Session) {
    let is_wanted = session.view() == View::Play && session.playback.is_due && session.has_screen();
    if is_wanted && session.analysis().solution().get().is_some() {
        session.follow_with(CatchUp);
    }
}

/// Carries out a command once there is a play for it.
pub(super) fn open_before(session: &mut Session, command: Command) -> Result<(), Refusal> {
    let Some(opening) = due_opening(session) else {
        session.follow_with(command);
        return Ok(());
    };
    open_then(session, session.playback.settings.clone(), opening, |session| {
        session.follow_with(command)
    })
}

/// Gives the view the play that is due to it.
#[derive(Debug)]
struct CatchUp;

impl Action for CatchUp {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let settings = session.playback.settings.clone();
        due_opening(session).map_or(Ok(()), |opening| open_then(session, settings, opening, |_| {}))
    }
}

pub(super) fn start_of_play(session: &Session) -> Vertex {
    session.playback.play().map_or(session.selected(), Play::start)
}

/// A play that has not been touched gives way to one from the selected vertex.
fn due_opening(session: &mut Session) -> Option<Opening> {
    session.playback.is_due = false;
    let resumed = session
        .playback
        .resumption(session.game())
        .map(|(from, cursor)| Opening::At { from, cursor });
    let here = Opening::At { from: session.selected(), cursor: 0 };
    let is_by_hand = |play: &Play| play.moves_by_hand().next().is_some();
    match &session.playback.play {
        None => resumed.or(Some(here)),
        Some(play) if play.cursor > 0 || play.start() == session.selected() || is_by_hand(play) => {
            None
        }
        Some(_) => Some(here),
    }
}

/// Starts the play again with other choices, or keeps them for the first one.
pub(super) fn change_settings(
    session: &mut Session,
    settings: PlaySettings,
) -> Result<(), Refusal> {
    if session.playback.play.is_some() {
        return open(session, settings, Opening::At { from: start_of_play(session), cursor: 0 });
    }
    session.playback.settings = settings;
    Ok(())
}

/// Someone who plays a whole side is taken to their first choice.
pub(super) fn open(
    session: &mut Session,
    settings: PlaySettings,
    opening: Opening,
) -> Result<(), Refusal> {
    show_play(session);
    let is_by_hand = settings.sides.contains(&Side::Hand);
    open_then(session, settings, opening, move |session| {
        let play = session.playback.current();
        if is_by_hand && *play.playout.sequel() == Sequel::Waiting && !play.is_waiting() {
            seek_in_play(session, |play| play.playout.length());
        }
    })
}

/// Nothing changes if a strategy file cannot be read.
fn open_then(
    session: &mut Session,
    settings: PlaySettings,
    opening: Opening,
    then: impl FnOnce(&mut Session) + Send + 'static,
) -> Result<(), Refusal> {
    let analysis = Arc::clone(session.analysis());
    let measure = session.playback.play().map(|play| Arc::clone(&play.measure));
    let work = move |monitor: &Monitor| match settings.rules(analysis.game()) {
        Ok(rules) => Ok(Ok((Play::new(&analysis, rules, opening, measure, monitor)?, settings))),
        Err(refusal) => Ok(Err(refusal)),
    };
    session.start_job("playing", work, |session, opened| {
        let (play, settings) = opened?;
        session.select(play.token());
        let playback = &mut session.playback;
        (playback.settings, playback.play, playback.interrupted) = (settings, Some(play), None);
        session.echo(play_title(session));
        seek_in_play(session, |play| play.cursor);
        then(session);
        Ok(())
    })
}
