//! Why the winner of a vertex wins, in plain sentences.

use std::sync::Arc;

use super::{corollaries, listed};
use crate::decomposition::Solution;
use crate::format::{GameFile, GameKind};
use crate::game::{Edge, Fraction, Game, Objective, Player, Value, Vertex};
use crate::play::{BestTry, Lasso, Leg, Mean, Rounds, Strategy, Unfinished, best_try, counted};
use crate::report::signed;
use crate::runtime::{Monitor, Stopped};
use crate::session::analysis::Analysis;

/// A cycle of more edges than this is summed up without its terms.
const SPELLED: usize = 10;

#[derive(Debug)]
pub struct Explanation {
    pub title: String,
    pub lines: Vec<String>,
    /// The play that the lines speak of.
    pub play: Option<Lasso>,
}

/// The explanation for the objective that the file names.
pub fn explain(analysis: &Analysis, v: Vertex, monitor: &Monitor) -> Result<Explanation, Stopped> {
    explain_for(analysis.file().objective, analysis, v, monitor)
}

pub fn explain_for(
    objective: Objective,
    analysis: &Analysis,
    v: Vertex,
    monitor: &Monitor,
) -> Result<Explanation, Stopped> {
    match objective {
        Objective::MeanPayoffParity => mean_payoff_parity(analysis, v, monitor),
        Objective::EnergyParity => corollaries::energy_parity(analysis, v, monitor),
        Objective::WeightedParity => corollaries::weighted_parity(analysis, v, monitor),
    }
}

fn mean_payoff_parity(
    analysis: &Analysis,
    v: Vertex,
    monitor: &Monitor,
) -> Result<Explanation, Stopped> {
    let (file, game) = (analysis.file(), analysis.game());
    let solution = analysis.solution().wait(monitor)?;
    let winner = solution.winner(v);
    let counts = Counts::of(file);
    let threshold = signed(game.threshold());
    let goal = match counts {
        Counts::Parity => "an odd top priority".into(),
        Counts::Mean => format!("a mean cost below {threshold}"),
        Counts::Both => format!("an odd top priority and a mean cost below {threshold}"),
    };
    let mut explanation = Explanation::new(game, winner, v, &goal);
    match toughest(game, solution, v, monitor)? {
        Some(best) => {
            explanation.tell(file, winner, best.lasso.clone(), counts);
            explanation.lines.extend(failure(game, &best, counts));
            explanation.lines.extend(choices(file, winner, &best.lasso));
        }
        None => explanation.lines.push(
            "Con's strategy has too many states of memory to search for Dis's best try.".into(),
        ),
    }
    if counts != Counts::Parity {
        explanation.lines.push(margin(game, v, analysis.values().wait(monitor)?[v.index()]));
    }
    Ok(explanation)
}

/// The halves of Con's objective that are worth a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Counts {
    Parity,
    Mean,
    Both,
}

impl Counts {
    fn of(file: &GameFile) -> Self {
        match file.kind {
            GameKind::Parity | GameKind::Bare if file.game.only_parity_matters() => Self::Parity,
            GameKind::MeanPayoff if file.game.top_priority().0 == 1 => Self::Mean,
            _ => Self::Both,
        }
    }
}

impl Explanation {
    /// Opens with the winner, and what Con needs.
    pub(super) fn new(game: &Game, winner: Player, v: Vertex, goal: &str) -> Self {
        let name = game.name(v);
        let opening = match winner {
            Player::Con => format!("Con wins from {name}: whatever Dis does, he gets {goal}."),
            Player::Dis => format!("Dis wins from {name}: Con needs {goal}, and she can stop him."),
        };
        Self { title: format!("Why {winner} wins from {name}"), lines: vec![opening], play: None }
    }

    /// Adds the loser's best try, and the sums of its cycle.
    pub(super) fn tell(&mut self, file: &GameFile, winner: Player, lasso: Lasso, counts: Counts) {
        let (game, loser) = (&file.game, winner.opponent());
        let whose = if winner == Player::Con { "his" } else { "her" };
        let can_choose = game.vertices().any(|v| game.owner(v) == loser && game.edges(v).len() > 1);
        self.lines.push(match can_choose {
            true => format!("{loser}'s best try against {whose} strategy:"),
            false => {
                format!("{loser} has no choice anywhere, so {winner}'s strategy gives one play:")
            }
        });
        self.show(file, lasso, counts);
    }

    pub(super) fn show(&mut self, file: &GameFile, lasso: Lasso, counts: Counts) {
        let (game, verdict) = (&file.game, lasso.verdict(&file.game));
        self.lines.push(format!("  {}", lasso.describe(game)));
        let mut sums = Vec::new();
        if counts != Counts::Mean {
            let mut on_cycle = lasso.cycle_edges().map(|edge| game.source(edge));
            let top = on_cycle.find(|&u| game.priority(u) == verdict.top);
            let top = top.expect("some vertex has the top priority");
            sums.push(format!("top priority {} at {}", verdict.top, placed(file, top)));
        }
        if counts != Counts::Parity {
            sums.push(signed(format!("mean {}{}", verdict.mean, terms(game, &lasso))));
        }
        self.lines.push(format!("  On the cycle: {}.", sums.join(", ")));
        self.play = Some(lasso);
    }
}

/// The toughest play from a vertex against its winner, unless that is too long a search.
pub(super) fn toughest(
    game: &Game,
    solution: &Arc<Solution>,
    v: Vertex,
    monitor: &Monitor,
) -> Result<Option<BestTry>, Stopped> {
    let strategy = Strategy::extracted(game, solution, solution.winner(v), Rounds::Debt);
    match best_try(game, &strategy, strategy.start(v), monitor) {
        Ok(best) => Ok(Some(BestTry { lasso: without_memory(best.lasso), ..best })),
        Err(Unfinished::TooLarge) => Ok(None),
        Err(Unfinished::Stopped(interrupted)) => Err(interrupted),
    }
}

/// The same play, with its cycle begun as early as the edges repeat. Con's memory may take longer.
fn without_memory(mut lasso: Lasso) -> Lasso {
    if let [Leg { edges, .. }] = &mut lasso.cycle[..] {
        let backwards = lasso.stem.iter().rev().zip(edges.iter().rev().cycle());
        let shared = backwards.take_while(|(before, again)| before == again).count();
        lasso.stem.truncate(lasso.stem.len() - shared);
        let turn = shared % edges.len();
        edges.rotate_right(turn);
    }
    lasso
}

/// A name with the line that defines it.
pub(super) fn placed(file: &GameFile, v: Vertex) -> String {
    let line = file.line(v).map(|line| format!(" (line {line})"));
    format!("{}{}", file.game.name(v), line.unwrap_or_default())
}

/// ` (costs +3 +5 0 over 3 moves)`, for a cycle that is short enough.
fn terms(game: &Game, lasso: &Lasso) -> String {
    let moves = lasso.cycle_moves();
    if moves == 1 || moves > SPELLED as u128 {
        return String::new();
    }
    let edges = (0..moves as usize).map(|at| lasso.edge_at(lasso.stem.len() + at));
    let costs: String = edges.map(|edge| format!(" {:+}", game.cost(edge))).collect();
    let costs = costs.replace("+0", "0");
    format!(" (costs{costs} over {})", counted(moves, "move"))
}

/// What the best try fails on.
fn failure(game: &Game, best: &BestTry, counts: Counts) -> Vec<String> {
    let (verdict, threshold) = (best.lasso.verdict(game), game.threshold());
    let (top, mean) = (verdict.top, &verdict.mean);
    let sentence = signed(match (verdict.winner(), counts) {
        (Player::Con, Counts::Parity) => {
            format!("Dis fails on parity: {top} is odd, and she needs an even top priority.")
        }
        (Player::Con, Counts::Mean) => {
            format!("Dis fails on the mean: {mean} is below {threshold}.")
        }
        (Player::Con, Counts::Both) => format!(
            "Dis fails on parity and on the mean: {top} is odd, and {mean} is below {threshold}."
        ),
        (Player::Dis, _) if !verdict.odd() => format!(
            "Con fails on parity: {top} is even, and so is the top of every cycle that he can reach."
        ),
        (Player::Dis, _) if *mean == exact(threshold) => {
            format!(
                "Con fails on the mean: {mean} is exactly the threshold, and a tie goes to Dis."
            )
        }
        (Player::Dis, _) => format!("Con fails on the mean: {mean} is not below {threshold}."),
    });
    let Some(cheap) = &best.cheap_instead else { return vec![sentence] };
    let other = cheap.verdict(game);
    vec![
        sentence,
        format!(
            "He cannot have both at once. This play has the mean {}, but the even top priority {}:",
            signed(&other.mean),
            other.top
        ),
        format!("  {}", cheap.describe(game)),
    ]
}

/// The edges that the winner picks in a play, where there was a choice. A wrong edge is often one.
pub(super) fn choices(file: &GameFile, winner: Player, lasso: &Lasso) -> Option<String> {
    let game = &file.game;
    let is_chosen = |&edge: &Edge| {
        let v = game.source(edge);
        game.owner(v) == winner && game.edges(v).len() > 1
    };
    let played = lasso.stem.iter().copied().chain(lasso.cycle_edges());
    let mut seen = std::collections::HashSet::new();
    let chosen: Vec<Edge> = played.filter(is_chosen).filter(|&edge| seen.insert(edge)).collect();
    let describe = |&edge: &Edge| {
        let (v, u) = (game.source(edge), game.target(edge));
        let is_parallel = game.successors(v).filter(|&other| other == u).count() > 1;
        let cost = if is_parallel { format!(":{}", game.cost(edge)) } else { String::new() };
        let line = file.line(v).map(|line| format!(" (line {line})")).unwrap_or_default();
        format!("{} → {}{cost}{line}", game.name(v), game.name(u))
    };
    let list = listed(chosen.iter().map(describe));
    (!chosen.is_empty()).then(|| format!("On the way {winner} chooses {list}."))
}

/// How far the threshold would have to move for the other player to win.
fn margin(game: &Game, v: Vertex, value: Value) -> String {
    let (name, threshold) = (game.name(v), game.threshold());
    let Value::Finite(value) = value else {
        return format!(
            "No threshold would help Con: Dis can win from {name} on parity alone, so its value \
             is ∞."
        );
    };
    let gap = exact(value) - exact(threshold);
    let change = match value.cmp(&threshold) {
        std::cmp::Ordering::Less => {
            format!("for Dis to win, the threshold would have to fall by {}, to {value}", -gap)
        }
        std::cmp::Ordering::Equal => "any higher threshold would make Con win".into(),
        std::cmp::Ordering::Greater => format!(
            "for Con to win, the threshold would have to rise by more than {gap}, to above {value}"
        ),
    };
    format!("The value of {name} is {}: {}.", signed(value), signed(change))
}

fn exact(fraction: Fraction) -> Mean {
    Mean::new(fraction.numerator().into(), fraction.denominator().into())
}
