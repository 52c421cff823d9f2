//! The node of the decomposition that holds the token, Con's memory, and Dis's measurements.

use std::iter::successors;

use crate::decomposition::{Kind, Set};
use crate::game::Player;
use crate::play::{Level, RoundLength, Rounds};
use crate::session::{Play, Session, Side};
use ratatui::text::{Line, Span};

use crate::tui::{text, theme};

/// A game can have a hundred thousand levels, of which the innermost matter.
const MOST_LEVELS: usize = 50;

pub fn title(play: Option<&Play>) -> &'static str {
    match play.map(|play| play.solution().winner(play.token())) {
        Some(Player::Dis) => "Dis's node; measure from her ω",
        _ => "Con's node and memory",
    }
}

/// Her decomposition gives a measure of its own, which a reader would take for that of the climb.
pub fn note(play: &Play) -> &'static str {
    match play.solution().winner(play.token()) {
        Player::Dis => "may differ from Lift's",
        Player::Con => "",
    }
}

pub fn lines(session: &Session, play: &Play, width: usize) -> Vec<Line<'static>> {
    let winner = play.solution().winner(play.token());
    let mut places = places(play, winner).take(MOST_LEVELS);
    let mut lines = Vec::from_iter(places.next());
    match winner {
        Player::Dis => lines.push(measurements(play, width)),
        Player::Con => lines.extend(levels(session, play)),
    }
    lines.extend(places.map(|place| place.style(theme::MUTED)));
    lines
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
    let at = |after| text::unbroken(play.measure()[play.playout().position(after).vertex]);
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
    let (con, playout) = (play.solution().decomposition(Player::Con), play.playout());
    let memory = &playout.position(play.cursor()).memory;
    let describe = |Level { node, debt, repaying }| {
        let kept = match (session.playback().settings().rounds, repaying) {
            (Rounds::Debt, true) => format!("debt {}, repaying", text::signed(debt)),
            (Rounds::Debt, false) => format!("debt {}", text::signed(debt)),
            (Rounds::Paper, true) => {
                format!("λ, {} of {}", memory.repaid(), RoundLength::of(session.game()))
            }
            (Rounds::Paper, false) => "on the way to B".to_owned(),
        };
        let level = format!("node {} (b={}): ", node.index(), con.node(node).b());
        let style = if repaying { theme::CHANGED } else { theme::PLAIN };
        Line::from(vec![Span::styled(level, theme::MUTED), Span::styled(kept, style)])
    };
    let mut levels = memory.levels(con);
    let mut lines: Vec<Line> = levels.by_ref().take(MOST_LEVELS).map(describe).collect();
    let remark = match playout.remembering() {
        _ if levels.next().is_some() => "and more levels around these",
        _ if !lines.is_empty() => return lines,
        Some(_) => "No level holds the token, so there is no debt.",
        None => match session.playback().settings().sides[Player::Con.index()] {
            Side::Hand => "You play Con, so no debt is kept.",
            Side::Random => "Con plays at random, so no debt is kept.",
            _ => "Con plays without memory, so there is no debt.",
        },
    };
    lines.push(Line::styled(remark, theme::MUTED));
    lines
}
