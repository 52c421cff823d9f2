//! A play in words, for the screen and for a batch alike.

use std::ops::RangeInclusive;

use super::state::{Play, Side};
use crate::game::{Game, Objective, Player, Vertex};
use crate::play::{LONGEST_PLAYOUT, Lasso, Mean, Origin, RoundLength, Rounds, Sequel, Verdict};
use crate::report::{counted, signed};
use crate::session::script::quote_vertex;
use crate::session::state::Session;

impl Play {
    /// The mean cost of so many moves, of which there must be one.
    pub fn mean(&self, after: usize) -> Mean {
        Mean::new(self.playout.sum(after).into(), after.into())
    }

    /// Who made the move with this number, from 1, and where it came from.
    pub fn origin(&self, game: &Game, number: usize) -> (Player, String) {
        let mover = game.owner(self.playout.position(number - 1).vertex);
        let origin = self.playout.moves()[number - 1].choice.origin;
        (mover, origin.describe(self.solution.decomposition(mover)))
    }
}

pub(super) fn play_title(session: &Session) -> String {
    let (from, [dis, con]) = (
        session.playback.play().map_or(session.selected(), Play::start),
        &session.playback.settings.sides,
    );
    format!("Play from {}: Con {con}, Dis {dis}", session.game().name(from))
}

pub(super) fn play_so_far(session: &Session) -> Vec<String> {
    [describe_moves(session, 0..=session.playback.current().cursor), play_verdict(session)].concat()
}

/// A line for each move, with the middle of a long stretch left out.
pub(super) fn describe_moves(session: &Session, numbers: RangeInclusive<usize>) -> Vec<String> {
    const ENDS: usize = 100;
    let ((first, last), describe) = (numbers.into_inner(), |number| describe_move(session, number));
    match (last + 1 - first).saturating_sub(2 * ENDS) {
        0 => (first..=last).map(describe).collect(),
        skipped => (first..first + ENDS)
            .map(describe)
            .chain([format!("… {} …", counted(skipped, "more move"))])
            .chain((last + 1 - ENDS..=last).map(describe))
            .collect(),
    }
}

fn describe_move(session: &Session, number: usize) -> String {
    let (game, play) = (session.game(), session.playback.current());
    let v = play.playout.position(number).vertex;
    let mut facts = Vec::new();
    let heading = match number.checked_sub(1) {
        None => format!("move 0: at {}", game.name(v)),
        Some(before) => {
            let edge = play.playout.moves()[before].choice.edge;
            let ((mover, origin), from) = (play.origin(game, number), game.source(edge));
            facts.push(format!("cost {}", game.cost(edge)));
            facts.push(format!("sum {}, mean {}", play.playout.sum(number), play.mean(number)));
            format!("move {number}: {mover} {} → {} ({origin})", game.name(from), game.name(v))
        }
    };
    facts.extend(session.playback.debt(number).map(|debt| format!("debt {debt}")));
    facts.extend((!play.measure[v].is_top()).then(|| format!("measure {}", play.measure[v])));
    let energy =
        session.playback.credit.map(|credit| credit.saturating_sub(play.playout.sum(number)));
    facts.extend(energy.map(|energy| format!("energy {energy}")));
    [heading].into_iter().chain(facts.iter().map(signed)).collect::<Vec<_>>().join(", ")
}

/// How the play ends, or what can be said of it so far. The first sentence is the verdict.
pub fn play_verdict(session: &Session) -> Vec<String> {
    let (game, Some(play)) = (session.game(), session.playback.play()) else { return Vec::new() };
    let mut lines = match play.playout.sequel() {
        Sequel::Repeats(lasso) => repeating(game, lasso),
        Sequel::Waiting => waiting(session, play),
        Sequel::Open(_) => open(game, play),
    };
    lines.splice(1..1, session.playback.credit.map(|credit| energy(play, credit)));
    if play.playout.is_outgrown() {
        let note = "Con's memory is too large to compute the toughest opponent against, so Dis \
                        plays her extracted strategy.";
        lines.push(note.to_owned());
    }
    let objective = session.file().objective;
    if objective != Objective::MeanPayoffParity {
        if matches!(play.playout.sequel(), Sequel::Repeats(_)) {
            lines[0].insert_str(0, "On mean-payoff parity, ");
        }
        lines.push(format!("The strategies and the verdict are not for the file's {objective}."));
    }
    lines
}

fn waiting(session: &Session, play: &Play) -> Vec<String> {
    let (game, length) = (session.game(), play.playout.length());
    let v = play.playout.position(length).vertex;
    let (name, mover) = (game.name(v), game.owner(v));
    let mut lines =
        vec![match (&session.playback.settings.sides[mover.index()], play.is_waiting()) {
            (_, false) => format!("You choose for {mover} at {name}, after move {length}."),
            (Side::File(_), _) => {
                format!("The file has no move at {name}, so you choose for {mover}.")
            }
            _ => format!("Your move, for {mover} at {name}."),
        }];
    if let Some(cycle) = play.playout.last_cycle(play.cursor) {
        let verdict = cycle.verdict(game);
        lines.push(format!(
            "Going round {} for ever would win for {}: {}.",
            cycle.describe_cycle(game),
            verdict.winner(),
            signed(verdict.reason(game))
        ));
    }
    lines
}

fn repeating(game: &Game, lasso: &Lasso) -> Vec<String> {
    let (verdict, moves) = (lasso.verdict(game), counted(lasso.cycle_moves(), "move"));
    let mut lines = vec![signed(verdict.describe(game))];
    lines.push(format!("For ever: {}", lasso.describe_cycle(game)));
    lines.extend(lasso.describe_stem(game).map(|stem| format!("Reached by: {stem}")));
    lines.push(format!(
        "The cycle has {moves}, mean {} and top priority {}.",
        signed(&verdict.mean),
        verdict.top
    ));
    lines
}

fn open(game: &Game, play: &Play) -> Vec<String> {
    let moves = play.playout.moves();
    let mut lines = vec![match moves.iter().any(|made| made.choice.origin == Origin::Random) {
        true => "A finite random play is evidence and not proof.".to_owned(),
        false => {
            format!("No state repeats in {} moves, so this is evidence and not proof.", moves.len())
        }
    }];
    let late: Vec<_> =
        moves[play.cursor / 2..play.cursor].iter().map(|made| made.choice.edge).collect();
    if !late.is_empty() {
        let verdict = Verdict::of_cycle(game, &late);
        let (moves, reason) = (counted(late.len(), "move"), signed(verdict.reason(game)));
        lines.push(format!("{} is ahead over the last {moves}: {reason}.", verdict.winner()));
    }
    lines
}

pub(super) fn energy(play: &Play, credit: i128) -> String {
    match (play.playout.overdraft(credit), play.playout.sequel()) {
        (Some(number), _) => format!("The credit {credit} runs out at move {number}."),
        (None, Sequel::Repeats(_)) => format!("The credit {credit} never runs out."),
        (None, _) => format!("The credit {credit} has not run out so far."),
    }
}

pub(super) fn rounds(game: &Game, rounds: Rounds) -> String {
    match rounds {
        Rounds::Debt => "After a visit to B, Con follows λ until his debt is repaid.".to_owned(),
        Rounds::Paper => {
            format!("After a visit to B, Con follows λ for {} moves.", RoundLength::of(game))
        }
    }
}

/// The first few commands that move on from a vertex.
pub(super) fn choices(game: &Game, v: Vertex) -> String {
    const SHOWN: usize = 4;
    let command =
        |edge| format!("`move {} {}`", quote_vertex(game, game.target(edge)), game.cost(edge));
    let commands: Vec<String> = game.edges(v).take(SHOWN).map(command).collect();
    commands.join(" or ") + if game.edges(v).len() > SHOWN { " or …" } else { "" }
}

pub(super) fn too_long() -> String {
    format!("A play keeps at most {LONGEST_PLAYOUT} moves; `play` starts another from here.")
}
