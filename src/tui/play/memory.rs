//! What the strategies keep in mind: a machine's state and rule, or else the node of the
//! decomposition that holds the token, with Con's memory or Dis's measurements.

use std::iter::successors;

use crate::decomposition::{Kind, Set};
use crate::game::Player;
use crate::measure::Measurement;
use crate::play::{Level, Machine, Memory, RoundLength};
use crate::report::machines;
use crate::session::{Play, Session, Side};
use ratatui::text::{Line, Span};

use crate::tui::{text, theme};

/// A game can have a hundred thousand levels, of which the innermost matter.
const MOST_LEVELS: usize = 50;

/// What the pane is about.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Machines,
    /// Con's optimal strategy, whose decompositions are not those of the game at its threshold.
    Optimal,
    /// The least measure, which Dis plays by.
    Least,
    Con,
    Dis {
        is_measured: bool,
    },
}

fn subject(session: &Session) -> Subject {
    let Some(play) = session.playback().play() else { return Subject::Con };
    match play.solution().winner(play.token()) {
        _ if play.is_by_least_measure() => Subject::Least,
        _ if machines_of(play).next().is_some() => Subject::Machines,
        _ if session.playback().settings().sides[Player::Con.index()] == Side::Optimal => {
            Subject::Optimal
        }
        Player::Con => Subject::Con,
        Player::Dis => Subject::Dis { is_measured: play.measurement(play.cursor()).is_some() },
    }
}

pub fn title(session: &Session) -> &'static str {
    match subject(session) {
        Subject::Machines => "Memory and rule",
        Subject::Optimal => "Con's memory",
        Subject::Least => "The least measure",
        Subject::Con => "Con's memory and node",
        Subject::Dis { is_measured: true } => "Dis's node; measure from her ω",
        Subject::Dis { is_measured: false } => "Dis's node",
    }
}

/// Her decomposition gives a measure of its own, which a reader would take for the least one.
pub fn note(session: &Session) -> &'static str {
    if subject(session) == (Subject::Dis { is_measured: true }) {
        "may differ from Lift's"
    } else {
        ""
    }
}

pub fn lines(session: &Session, play: &Play, width: usize) -> Vec<Line<'static>> {
    let kept = match subject(session) {
        Subject::Machines => {
            return machines_of(play).flat_map(|it| rule(session, play, it)).collect();
        }
        Subject::Optimal => return levels(session, play),
        Subject::Least => {
            let descent = play.descent(session.game(), play.cursor()).map(Line::from);
            return [measurements(play, width)].into_iter().chain(descent).collect();
        }
        Subject::Con => levels(session, play),
        Subject::Dis { is_measured: true } => vec![measurements(play, width)],
        Subject::Dis { is_measured: false } => Vec::new(),
    };
    let mut places = places(play, play.solution().winner(play.token())).take(MOST_LEVELS);
    // A pane of one row shows Con's debt, or else the innermost node.
    let innermost = if subject(session) == Subject::Con { None } else { places.next() };
    innermost.into_iter().chain(kept).chain(places.map(|place| place.style(theme::MUTED))).collect()
}

fn machines_of(play: &Play) -> impl Iterator<Item = &Machine> {
    Player::BOTH.into_iter().rev().filter_map(|player| play.playout().strategy(player)?.machine())
}

/// A machine's state, and the rule that the last move fired.
fn rule(session: &Session, play: &Play, machine: &Machine) -> [Line<'static>; 2] {
    let (player, now) = (machine.player(), play.cursor());
    let mut memory = Line::from(Span::styled(player.to_string(), theme::player(player)));
    if machine.states() == 1 {
        memory.push_span(" has no memory");
    } else {
        let state = machines::state(machine, play.playout().position(now).memory(player).state());
        memory.extend(["'s memory is ".into(), Span::styled(state, theme::CHANGED)]);
    }
    let made = play.playout().transition(player, now);
    let fired = match made.and_then(|made| Some((made, made.rule?.line))) {
        Some((made, line)) => {
            let place =
                line.map_or_else(|| "fired ".to_owned(), |line| format!("line {line} fired: "));
            let rule = machines::rule(session.game(), machine, made);
            Line::from(vec![Span::styled(place, theme::MUTED), rule.into()])
        }
        None if now == 0 => Line::styled("No rule has fired yet.", theme::MUTED),
        None => Line::styled("No rule fired on this move.", theme::MUTED),
    };
    [memory, fired]
}

/// Where the token is in each node that holds it, from the innermost outwards.
fn places(play: &Play, winner: Player) -> impl Iterator<Item = Line<'static>> {
    let home = play.solution().decomposition(winner).home(play.token());
    successors(home, |(node, _)| Some((node.parent()?, Set::R))).map(|(node, set)| {
        let kind = match node.kind() {
            Kind::Peak => "peak",
            Kind::Layer => "layer",
            Kind::MeanPayoff => "mean payoff",
        };
        let place = format!(" of node {} ({kind}, b={})", node.id().index(), node.b());
        Line::from(vec![
            "in ".into(),
            Span::styled(format!("{set:?}"), theme::STRONG),
            place.into(),
        ])
    })
}

/// As many of the last measurements as two rows hold, with the present one last.
fn measurements(play: &Play, width: usize) -> Line<'static> {
    let at = |after| text::unbroken(play.measurement(after).unwrap_or(Measurement::Top));
    let mut line = Line::from(Span::styled(at(play.cursor()), theme::CHANGED));
    for after in (0..play.cursor()).rev() {
        let mut longer = line.clone();
        longer.spans.insert(0, format!("{} → ", at(after)).into());
        if text::wrap(&longer, width).len() > 2 || longer.spans.len() > width {
            break;
        }
        line = longer;
    }
    line
}

fn levels(session: &Session, play: &Play) -> Vec<Line<'static>> {
    let (playout, v) = (play.playout(), play.token());
    let (con, memory) =
        (playout.strategy(Player::Con), playout.position(play.cursor()).memory(Player::Con));
    let mut lines = Vec::new();
    if let (Memory::Saving(reserve), Some(enough)) =
        (memory, con.and_then(|it| it.enough_reserve(v)))
    {
        let reserve = Span::styled(format!("reserve {}", text::signed(reserve)), theme::CHANGED);
        return vec![Line::from(vec![reserve, format!(": he saves until it is {enough}").into()])];
    }
    if let Some((debts, omega)) = memory.debts().zip(con.and_then(|it| it.decomposition_at(v))) {
        let length = match playout.is_growing(play.cursor()) {
            true => Some(RoundLength::Moves(debts.round())),
            false => session.playback().has_paper_rounds().then(|| RoundLength::of(session.game())),
        };
        let describe = |Level { node, debt, repaying }| {
            let kept = match (length, repaying) {
                (None, true) => format!("debt {}, repaying", text::signed(debt)),
                (None, false) => format!("debt {}", text::signed(debt)),
                (Some(length), true) => format!("λ, {} of {length}", debts.repaid()),
                (Some(_), false) => "on the way to B".to_owned(),
            };
            let level = format!("node {} (b={}): ", node.index(), omega.node(node).b());
            let style = if repaying { theme::CHANGED } else { theme::PLAIN };
            Line::from(vec![Span::styled(level, theme::MUTED), Span::styled(kept, style)])
        };
        lines.extend(debts.levels(omega).take(MOST_LEVELS + 1).map(describe));
    }
    let remark = match &session.playback().settings().sides[Player::Con.index()] {
        _ if lines.len() > MOST_LEVELS => "and more levels around these",
        _ if !lines.is_empty() => return lines,
        _ if memory.debts().is_some() => "No level holds the token, so there is no debt.",
        Side::Hand => "You play Con, so no debt is kept.",
        Side::Random => "Con plays at random, so no debt is kept.",
        _ => "Con plays without memory, so there is no debt.",
    };
    lines.truncate(MOST_LEVELS);
    lines.push(Line::styled(remark, theme::MUTED));
    lines
}
