//! Plays, verdicts and faults in words.

use super::counted;
use crate::decomposition::{Decomposition, Kind};
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::play::{ClaimFault, Lasso, Origin, PositionalWin, Verdict};

impl Lasso {
    /// The way to the cycle, as `a → b → c`, unless the play starts on it.
    pub(crate) fn describe_stem(&self, game: &Game) -> Option<String> {
        (!self.stem.is_empty()).then(|| describe_walk(game, [(&self.stem[..], 1)]))
    }

    /// The cycle, as `a → b → a`. What it repeats is folded, as in `a (→ b → a)×5 → c → a`.
    pub(crate) fn describe_cycle(&self, game: &Game) -> String {
        describe_walk(game, self.cycle.iter().map(|leg| (&leg.edges[..], leg.times)))
    }

    /// The whole play, with its names escaped: `a → b, then for ever: b → c → b`.
    pub fn describe(&self, game: &Game) -> String {
        let stem = self.describe_stem(game).map(|stem| stem + ", then ").unwrap_or_default();
        format!("{stem}for ever: {}", self.describe_cycle(game))
    }
}

fn describe_walk<'a>(game: &Game, legs: impl IntoIterator<Item = (&'a [Edge], u128)>) -> String {
    let mut text = String::new();
    for (edges, times) in legs {
        if text.is_empty() {
            text = game.name(game.source(edges[0])).to_string();
        }
        text += &repeated(describe_moves(game, edges), times);
    }
    text
}

fn repeated(moves: String, times: u128) -> String {
    if times == 1 { moves } else { format!(" ({})×{times}", moves.trim_start()) }
}

/// ` → b → c`, with repeats folded and the middle of a long walk left out.
pub(super) fn describe_moves(game: &Game, mut edges: &[Edge]) -> String {
    const SHOWN: usize = 24;
    let (mut text, mut shown) = (String::new(), 0);
    while !edges.is_empty() {
        if shown >= SHOWN && edges.len() > 3 {
            text += &format!(" → … {} …", counted(edges.len() - 1, "more move"));
            edges = &edges[edges.len() - 1..];
        }
        let (period, times) = leading_repeat(edges);
        let moves = edges[..period].iter().map(|&edge| describe_move(game, edge)).collect();
        text += &repeated(moves, times as u128);
        (edges, shown) = (&edges[period * times..], shown + period);
    }
    text
}

/// The period and the count of a short walk that the edges start with three times or more.
fn leading_repeat(edges: &[Edge]) -> (usize, usize) {
    let times = |period| edges.chunks(period).take_while(|walk| *walk == &edges[..period]).count();
    let repeats = (1..=12.min(edges.len() / 3)).map(|period| (period, times(period)));
    repeats.into_iter().find(|&(_, times)| times >= 3).unwrap_or((1, 1))
}

/// An arrow and a name, with the cost where parallel edges would leave it in doubt.
fn describe_move(game: &Game, edge: Edge) -> String {
    let rival =
        |other| game.target(other) == game.target(edge) && game.cost(other) != game.cost(edge);
    let name = game.name(game.target(edge));
    match game.edges(game.source(edge)).any(rival) {
        true => format!(" → {name}:{}", game.cost(edge)),
        false => format!(" → {name}"),
    }
}

impl Origin {
    /// Where a move came from, in a few words. The decomposition is that of the mover's strategy.
    pub fn describe(self, omega: Option<&Decomposition>) -> &'static str {
        let is_peak = |id| omega.is_some_and(|omega| omega.node(id).kind() == Kind::Peak);
        match self {
            Self::Tau(node) if is_peak(node) => "τ towards B",
            Self::Tau(_) => "τ towards R",
            Self::Lambda(_) => "λ while repaying",
            Self::Beta(_) => "any safe edge",
            Self::MeanPayoff(_) => "keeps the mean up",
            Self::Hope => "hopes for a slip",
            Self::Saving => "saves up",
            Self::Positional => "needs no memory",
            Self::Rule => "the strategy file",
            Self::Forced => "no choice",
            Self::Unlisted => "not in the file",
            Self::Toughest => "toughest reply",
            Self::Recorded => "replayed",
            Self::Random => "at random",
            Self::Hand => "by hand",
        }
    }
}

impl Verdict {
    /// Why the winner wins, as a clause: `the top priority 2 is even`.
    pub fn reason(&self, game: &Game) -> String {
        let parity = if self.odd() { "odd" } else { "even" };
        let parity = format!("the top priority {} is {parity}", self.top);
        let (side, so) = match (self.objective, self.cheap) {
            (Objective::EnergyParity, true) => ("not above", ", so the sum stays bounded"),
            (Objective::EnergyParity, false) => ("above", ", so any credit runs out"),
            (_, true) => ("below", ""),
            (_, false) => ("not below", ""),
        };
        let mean =
            format!("the mean {} is {side} the threshold {}{so}", self.mean, game.threshold());
        match (self.odd(), self.cheap) {
            (true, true) | (false, false) => format!("{parity} and {mean}"),
            (true, false) => format!("{mean}, although {parity}"),
            (false, true) if game.only_parity_matters() => parity,
            (false, true) => format!("{parity}, although {mean}"),
        }
    }

    /// What decides the play: `parity`, `mean`, or `parity and mean`.
    pub fn grounds(&self) -> &'static str {
        match (self.odd(), self.cheap) {
            (false, true) => "parity",
            (true, false) => "mean",
            _ => "parity and mean",
        }
    }

    /// The verdict as a sentence: `Dis wins: the top priority 2 is even.`
    pub fn describe(&self, game: &Game) -> String {
        format!("{} wins: {}.", self.winner(), self.reason(game))
    }
}

impl PositionalWin {
    /// A sentence on what else the player could do from a vertex.
    pub fn describe(self, game: &Game, player: Player, from: Vertex) -> String {
        let (from, opponent) = (game.name(from), player.opponent());
        match self {
            Self::Lost => format!("No strategy could do better: {opponent} wins from {from}."),
            Self::Positional => format!("Another positional strategy wins from {from}."),
            Self::NeedsMemory => format!(
                "No positional strategy could win from {from}: {player} wins there, but only with \
                 memory."
            ),
            Self::Won => format!("{player} does win from {from}, but may need memory for it."),
        }
    }
}

impl ClaimFault {
    /// The fault in a sentence or two that name the vertex, edge or cycle.
    pub fn describe(&self, game: &Game) -> String {
        let arrow = |edge| describe_walk(game, [(&[edge][..], 1)]);
        match *self {
            Self::Escape(player, edge) => format!(
                "{player}'s region is no trap: {} can leave it by {}.",
                player.opponent(),
                arrow(edge)
            ),
            Self::Departure(player, edge) => {
                format!("{player}'s move {} leaves the region claimed for {player}.", arrow(edge))
            }
            Self::Cornered(player, v) => format!(
                "{} is claimed for {player}, but every edge out of it leads to {}'s region.",
                game.name(v),
                player.opponent()
            ),
            Self::LosingCycle(player, ref lasso) => format!(
                "{player}'s region has a cycle that {} wins: {}. On it {}.",
                player.opponent(),
                lasso.describe_cycle(game),
                lasso.verdict(game).reason(game)
            ),
            Self::Hopeless(player, v) => format!(
                "{} is claimed for {player}, but {} wins every play from it that stays in the \
                 region, however the missing moves are made.",
                game.name(v),
                player.opponent()
            ),
        }
    }
}
