//! The Play view without a screen: who plays each side, and a cursor in their play.

mod command;
mod motion;
#[cfg(test)]
mod tests;
mod wording;

use std::path::Path;
use std::sync::Arc;

pub(super) use command::COMMANDS;
pub use command::{PlayCommand, Side};

use self::command::Credit;
use super::{Analysis, Command, Message, Refusal, Session, View};
use crate::decomposition::{Solution, to_measure};
use crate::format;
use crate::game::{Cost, Edge, Game, Interrupted, Objective, Player, Vertex, Watch};
use crate::measure::Labelling;
use crate::play::{Duel, LONGEST_DUEL, Lasso, Origin, Positional, Rounds, Rules, Seat, Sequel};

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
    /// Indexed by [`Player::index`].
    pub sides: [Side; 2],
    pub rounds: Rounds,
    pub seed: u64,
}

/// A duel, and the number of its moves that the user has seen.
pub struct Play {
    duel: Duel,
    cursor: usize,
    solution: Arc<Solution>,
    measure: Arc<Labelling>,
    is_recorded: bool,
}

/// Where a new play comes from.
enum Opening {
    At { from: Vertex, cursor: usize },
    Recorded(Lasso),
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

    /// Ends the play of a game that is being replaced. The next one starts where it did.
    pub(super) fn leave(&mut self, game: &Game) {
        if let Some(play) = self.play.take() {
            self.interrupted = Some((game.name(play.start()).raw().into_owned(), play.cursor));
        }
        self.is_due = true;
    }
}

impl Casting {
    fn rules(&self, game: &Game) -> Result<Rules, Refusal> {
        let seat = |player: Player| {
            Ok(match &self.sides[player.index()] {
                Side::Extracted => Seat::Extracted,
                Side::Hand => Seat::Hand,
                Side::Random => Seat::Random,
                Side::Toughest => Seat::Toughest,
                Side::File(path) => Seat::Given(read_strategy(game, path, player)?.into()),
            })
        };
        let seats = [seat(Player::Dis)?, seat(Player::Con)?];
        Ok(Rules { seats, rounds: self.rounds, seed: self.seed })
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
        watch: &Watch,
    ) -> Result<Self, Interrupted> {
        let (game, solution) = (analysis.game(), Arc::clone(analysis.solution().wait(watch)?));
        let is_recorded = matches!(opening, Opening::Recorded(_));
        let (mut duel, cursor) = match opening {
            Opening::At { from, cursor } => {
                (Duel::new(game, &solution, rules, from, watch)?, cursor)
            }
            Opening::Recorded(lasso) => (Duel::recorded(game, &solution, rules, lasso), 0),
        };
        duel.extend_to(cursor);
        let measure = measure.unwrap_or_else(|| {
            to_measure(game, solution.decomposition(Player::Dis)).labelling(game).into()
        });
        Ok(Self { cursor: cursor.min(duel.moves().len()), duel, solution, measure, is_recorded })
    }

    pub fn duel(&self) -> &Duel {
        &self.duel
    }

    /// The number of moves made.
    pub fn cursor(&self) -> usize {
        self.cursor
    }

    /// The number of moves to show: those made, and those that are worth making.
    pub fn length(&self) -> usize {
        self.duel.length().max(self.cursor)
    }

    pub fn start(&self) -> Vertex {
        self.duel.position(0).vertex
    }

    /// Where the token is.
    pub fn token(&self) -> Vertex {
        self.duel.position(self.cursor).vertex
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
        self.duel.moves().get(self.cursor).map(|next| next.choice.edge)
    }

    /// Whether the next move is the user's to make.
    pub fn is_waiting(&self) -> bool {
        *self.duel.sequel() == Sequel::Waiting && self.next_edge().is_none()
    }

    fn last_move_by_hand(&self) -> Option<usize> {
        self.duel.moves()[..self.cursor].iter().rposition(|made| made.choice.origin == Origin::Hand)
    }
}

impl Session {
    pub fn playback(&self) -> &Playback {
        &self.playback
    }

    /// The edge that `move` would take: the selected one, or that to the selected vertex, or else
    /// the one that the play goes on by.
    pub fn offered_move(&self) -> Option<Edge> {
        let (game, play) = (self.game(), self.playback.play()?);
        let token = play.token();
        let chosen = match self.selected() {
            selected if selected == token => self.selected_edge(),
            selected => game.best_edge(token, selected),
        };
        chosen.or(play.next_edge()).or(game.edges(token).next())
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

    /// Opens the loser's best try. Only on mean-payoff parity is it a play of the extracted strategy.
    pub(super) fn replay(&mut self, lasso: Lasso) -> Result<(), Refusal> {
        let winner = lasso.verdict(self.game()).winner();
        let side = |player| match self.file().objective {
            Objective::MeanPayoffParity if player == winner => Side::Extracted,
            Objective::MeanPayoffParity => Side::Toughest,
            _ => Side::Hand,
        };
        let casting = Casting {
            sides: Player::BOTH.map(side),
            rounds: Rounds::Debt,
            ..self.playback.casting
        };
        match self.file().objective {
            Objective::MeanPayoffParity => {
                self.open(casting, Opening::At { from: lasso.start(self.game()), cursor: 0 })
            }
            _ => self.open(casting, Opening::Recorded(lasso)),
        }
    }

    /// Gives the view its play once the game is solved, so that no command has to queue behind that.
    pub(super) fn catch_up_play(&mut self) {
        let is_wanted = self.is_in_play() && self.playback.is_due && self.workers.attached();
        if is_wanted && self.analysis.solution().get().is_some() {
            self.follow_with(Command::Play(PlayCommand::CatchUp));
        }
    }

    /// Carries out a command once there is a play for it.
    fn open_before(&mut self, command: Command) -> Result<(), Refusal> {
        let Some(opening) = self.due_opening() else {
            self.follow_with(command);
            return Ok(());
        };
        self.open_then(self.playback.casting.clone(), opening, |session| {
            session.follow_with(command)
        })
    }

    fn open_due(&mut self) -> Result<(), Refusal> {
        let casting = self.playback.casting.clone();
        self.due_opening().map_or(Ok(()), |opening| self.open_then(casting, opening, |_| {}))
    }

    /// A play that has not been touched gives way to one from the selected vertex.
    fn due_opening(&mut self) -> Option<Opening> {
        self.playback.is_due = false;
        let resumed = self.playback.interrupted.as_ref().and_then(|(name, cursor)| {
            Some(Opening::At { from: self.game().find(name)?, cursor: *cursor })
        });
        let here = Opening::At { from: self.selected(), cursor: 0 };
        let is_by_hand =
            |play: &Play| play.duel.moves().iter().any(|m| m.choice.origin == Origin::Hand);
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

    fn start_of_play(&self) -> Vertex {
        self.playback.play().map_or(self.selected(), Play::start)
    }

    /// Starts the play again with other choices, or keeps them for the first one.
    fn recast(&mut self, casting: Casting) -> Result<(), Refusal> {
        if self.playback.play.is_some() {
            return self.open(casting, Opening::At { from: self.start_of_play(), cursor: 0 });
        }
        self.playback.casting = casting;
        Ok(())
    }

    fn open(&mut self, casting: Casting, opening: Opening) -> Result<(), Refusal> {
        self.show_play();
        self.open_then(casting, opening, |_| {})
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
        let work = move |watch: &Watch| match casting.rules(analysis.game()) {
            Ok(rules) => Ok(Ok((Play::new(&analysis, rules, opening, measure, watch)?, casting))),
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
        let work = move |watch: &Watch| Ok(analysis.credits().wait(watch)?[from.index()]);
        self.job("solving", work, move |session, least| {
            let least = least.ok_or_else(|| {
                Refusal::new(format!(
                    "Dis wins on energy parity from {}, so there is no least credit; name one, as \
                     in `credit 10`",
                    session.game().name(from)
                ))
            })?;
            session.set_credit(Some(Credit::Of(least)))
        })
    }

    /// The play, for a command that waited until there was one.
    fn current_play(&self) -> &Play {
        self.playback.play().expect("the play was opened first")
    }

    fn edge_to(&self, to: Option<Vertex>, cost: Option<Cost>) -> Result<Edge, Refusal> {
        let (game, token) = (self.game(), self.current_play().token());
        let edge = match (to, cost) {
            (None, _) => self.offered_move(),
            (Some(to), None) => game.best_edge(token, to),
            (Some(to), Some(cost)) => {
                game.edges(token).find(|&edge| (game.target(edge), game.cost(edge)) == (to, cost))
            }
        };
        edge.ok_or_else(|| {
            let (at, choices) = (game.name(token), wording::choices(game, token));
            Refusal::new(format!("the token is at {at}, which has no such edge; write {choices}"))
        })
    }

    /// Someone who plays a whole side is taken past the replies, to their next choice.
    fn move_by_hand(&mut self, edge: Edge) -> Result<(), Refusal> {
        let play = self.current_play();
        let at = play.cursor;
        if at == LONGEST_DUEL {
            return Err(Refusal::new(wording::too_long()));
        }
        if play.next_edge() == Some(edge) {
            self.show_play();
            self.seek_in_play(|_| at + 1);
            return Ok(());
        }
        self.fork_play(at, Some(edge), move |play| match play.duel.sequel() {
            Sequel::Waiting => play.duel.length(),
            Sequel::Repeats(_) | Sequel::Open => at + 1,
        })
    }

    fn undo(&mut self) -> Result<(), Refusal> {
        let none = || Refusal::new("no move so far is yours; `back` steps back through the others");
        let at = self.current_play().last_move_by_hand().ok_or_else(none)?;
        self.fork_play(at, None, move |_| at)
    }

    fn fork_play(
        &mut self,
        kept: usize,
        edge: Option<Edge>,
        goal: impl FnOnce(&Play) -> usize + Send + 'static,
    ) -> Result<(), Refusal> {
        self.show_play();
        let duel = self.current_play().duel.clone();
        self.job(
            "playing",
            move |watch| duel.fork(kept, edge, watch),
            move |session, duel| {
                if let Some(play) = &mut session.playback.play {
                    (play.duel, play.cursor) = (duel, kept);
                }
                session.seek_in_play(goal);
                Ok(())
            },
        )
    }

    /// Shows the view, with the play that it has.
    fn show_play(&mut self) {
        self.show(View::Play);
        self.playback.is_due = false;
    }
}
