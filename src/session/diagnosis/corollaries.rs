//! Why the winner wins on energy parity, and on parity with weights.
//!
//! Their solvers give no strategies. So a play comes from the mean-payoff parity game at a
//! threshold that makes it much the same game, and is shown only if it bears the winner out.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use num_traits::Signed;

use super::explanation::{Counts, Explanation, choices, placed, toughest};
use super::just_above;
use crate::game::{Digraph, Edge, Fraction, Game, Player, Sought, Vertex, potential};
use crate::play::{Lasso, Leg};
use crate::report::signed;
use crate::runtime::{Monitor, Stopped};
use crate::session::analysis::Analysis;
use crate::solve::{Solver, solve_monitored};

/// How many edges the search for a request that drifts may look at.
const WORK: usize = 1 << 22;
/// How many moves of the way to the highest running sum are named.
const SPELLED: usize = 24;

pub fn energy_parity(
    analysis: &Analysis,
    v: Vertex,
    monitor: &Monitor,
) -> Result<Explanation, Stopped> {
    let (file, game) = (analysis.file(), analysis.game());
    let credits = analysis.credits().wait(monitor)?;
    let (winner, goal) = match credits[v.index()] {
        Some(credit) => (Player::Con, format!("a running sum that never exceeds {credit}")),
        None => (Player::Dis, "a running sum that stays within any credit".into()),
    };
    let mut explanation =
        Explanation::new(game, winner, v, &format!("an odd top priority and {goal}"));
    if let Some(credit @ 1..) = credits[v.index()] {
        explanation
            .lines
            .push(format!("No less credit will do, as Dis can drive it up to {credit}:"));
        explanation.lines.push(format!("  {}", describe_path(game, v, &way_up(game, credits, v))));
    }

    // Only a value of 0 tells these two games apart.
    for threshold in [Some(Fraction::ZERO), just_above(Fraction::ZERO, game)].into_iter().flatten()
    {
        let Some((_, lasso)) = play_at(game, threshold, v, monitor)? else { continue };
        let verdict = lasso.verdict(game);
        let (top, mean) = (verdict.top, &verdict.mean);
        let outcome = match (verdict.odd(), mean.is_positive(), winner) {
            (true, false, Player::Con) => {
                format!("{top} is odd, and the mean is not above 0, so the sum stays bounded")
            }
            (true, true, Player::Dis) => {
                "the mean is above 0, so the sum grows until any credit runs out".into()
            }
            (false, _, Player::Dis) => format!("{top} is even, so Con fails on parity"),
            _ => continue,
        };
        explanation.lines.push("In the long run, with both playing for the mean:".into());
        explanation.show(file, lasso.clone(), Counts::Both);
        explanation.lines.push(format!("{winner} wins this play: {outcome}."));
        explanation.lines.extend(choices(file, winner, &lasso));
        break;
    }
    Ok(explanation)
}

pub fn weighted_parity(
    analysis: &Analysis,
    v: Vertex,
    monitor: &Monitor,
) -> Result<Explanation, Stopped> {
    let (file, game) = (analysis.file(), analysis.game());
    let winners = analysis.weighted().wait(monitor)?;
    let winner = winners[v.index()];
    let goal = "answers at a bounded cost to almost all requests (even priorities)";
    let mut explanation = Explanation::new(game, winner, v, goal);

    let above_every_cost = Fraction::new(i128::from(game.cost_range().1) + 1, 1);
    let threshold = above_every_cost.expect("the denominator is 1");
    let Some((on_parity, lasso)) = play_at(game, threshold, v, monitor)? else {
        return Ok(explanation);
    };
    let top = lasso.verdict(game).top;
    if on_parity == winner {
        explanation.lines.push("With both playing for parity:".into());
        explanation.show(file, lasso.clone(), Counts::Parity);
        explanation.lines.push(match winner {
            Player::Con => format!("Con wins this play: {top} is odd, and answers every request."),
            Player::Dis => format!("Con fails on parity: nothing answers the request {top}."),
        });
        explanation.lines.extend(choices(file, winner, &lasso));
        return Ok(explanation);
    }
    explanation.lines.push(
        "He can win on parity, and so answer almost every request, but she can make the cost of \
         the wait pass any bound."
            .into(),
    );
    if let Some((request, lasso)) = drift(game, winners, v) {
        let request = placed(file, request);
        explanation
            .lines
            .push(format!("For one, the request at {request} stays open in this play:"));
        explanation.lines.push(format!("  {}", lasso.describe(game)));
        let cost: i128 = lasso.cycle_edges().map(|edge| i128::from(game.cost(edge))).sum();
        explanation
            .lines
            .push(signed(format!("Each time round the cycle moves its cost by {cost:+}.")));
        explanation.play = Some(lasso);
    }
    Ok(explanation)
}

/// The winner of a vertex at a threshold, and the loser's best try.
fn play_at(
    game: &Game,
    threshold: Fraction,
    v: Vertex,
    monitor: &Monitor,
) -> Result<Option<(Player, Lasso)>, Stopped> {
    let Ok(game) = game.with_threshold(threshold) else { return Ok(None) };
    let solution = Arc::new(solve_monitored(&game, Solver::default(), monitor)?);
    Ok(toughest(&game, &solution, v, monitor)?.map(|best| (solution.winner(v), best.lasso)))
}

/// A shortest way to where the least credit is all spent, by moves that leave none to spare.
fn way_up(game: &Game, credits: &[Option<i128>], from: Vertex) -> Vec<Edge> {
    let needed = |edge| Some(credits[game.target(edge).index()]? + i128::from(game.cost(edge)));
    let search = Search::new(game, from, |v, edge| needed(edge) == credits[v.index()]);
    let spent = search.reached.iter().find(|v| credits[v.index()] == Some(0));
    search.path(game, *spent.expect("with any credit left at every vertex, less would do"))
}

fn describe_path(game: &Game, from: Vertex, edges: &[Edge]) -> String {
    let describe =
        |&edge: &Edge| format!(" → {}:{}", game.name(game.target(edge)), game.cost(edge));
    let moves: String = edges.iter().take(SPELLED).map(describe).collect();
    format!("{}{moves}{}", game.name(from), if edges.len() > SPELLED { " → …" } else { "" })
}

/// A request in Dis's region, and a play through it to a cycle that neither answers it nor costs 0.
fn drift(game: &Game, winners: &[Player], from: Vertex) -> Option<(Vertex, Lasso)> {
    let hers = |edge| winners[game.target(edge).index()] == Player::Dis;
    let region = Search::new(game, from, |_, edge| hers(edge));
    let requests = region.reached.iter().filter(|&&v| game.priority(v).favours() == Player::Dis);
    requests.take(1 + WORK / game.edge_count()).find_map(|&request| {
        let unanswered = |edge| {
            let priority = game.priority(game.target(edge));
            hers(edge) && (priority.favours() == Player::Dis || priority < game.priority(request))
        };
        let waiting = Search::new(game, request, |_, edge| unanswered(edge));
        let (mut graph, mut edges) = (Digraph::default(), Vec::new());
        for v in game.vertices() {
            for edge in game.edges(v).filter(|&edge| waiting.has(v) && unanswered(edge)) {
                graph.targets.push(game.target(edge).0);
                edges.push(edge);
            }
            graph.end_node();
        }
        let cycle = [1, -1].into_iter().find_map(|sign| {
            let weight = |arc: u32| sign * i128::from(game.cost(edges[arc as usize]));
            potential(&graph, weight, Sought::Negative).err()
        })?;
        let cycle: Vec<Edge> = cycle.into_iter().map(|arc| edges[arc as usize]).collect();
        let stem = [region.path(game, request), waiting.path(game, game.source(cycle[0]))].concat();
        Some((request, Lasso { stem, cycle: vec![Leg { edges: cycle, times: 1 }] }))
    })
}

/// A breadth-first search along some of the edges.
struct Search {
    reached: Vec<Vertex>,
    /// The edge by which each vertex was reached. The start has none.
    arrivals: HashMap<Vertex, Option<Edge>>,
}

impl Search {
    fn new(game: &Game, from: Vertex, open: impl Fn(Vertex, Edge) -> bool) -> Self {
        let mut search = Self { reached: Vec::new(), arrivals: HashMap::from([(from, None)]) };
        let mut queue = VecDeque::from([from]);
        while let Some(v) = queue.pop_front() {
            search.reached.push(v);
            for edge in game.edges(v).filter(|&edge| open(v, edge)) {
                search.arrivals.entry(game.target(edge)).or_insert_with(|| {
                    queue.push_back(game.target(edge));
                    Some(edge)
                });
            }
        }
        search
    }

    fn has(&self, v: Vertex) -> bool {
        self.arrivals.contains_key(&v)
    }

    /// The way to a vertex that was reached.
    fn path(&self, game: &Game, to: Vertex) -> Vec<Edge> {
        let before = |&edge: &Edge| self.arrivals[&game.source(edge)];
        let mut path: Vec<Edge> = std::iter::successors(self.arrivals[&to], before).collect();
        path.reverse();
        path
    }
}
