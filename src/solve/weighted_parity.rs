//! Parity games with weights, by a series of energy parity games (after Schewe, Weinert and
//! Zimmermann). An even priority is a request, and a later higher odd priority answers it.
//!
//! See "Parity with weights" in `docs/algorithms.md`.

use std::cmp::Reverse;

use super::Solver;
use super::cost_function::{Affine, CostFunction};
use super::levels::Levels;
use super::nudges::Grades;
use crate::game::{Extractor, Game, Partition, Parts, Player, Priority, Subgame, Vertex};
use crate::runtime::{Monitor, Stopped};

/// The winner of each vertex, where Con needs a bound such that almost every request is answered
/// while the cost since that request stays within plus or minus the bound.
pub fn weighted_parity(game: &Game, solver: Solver) -> Vec<Player> {
    Monitor::unmonitored(|monitor| weighted_parity_monitored(game, solver, monitor))
}

/// [`weighted_parity`], under a monitor.
pub fn weighted_parity_monitored(
    game: &Game,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Vec<Player>, Stopped> {
    let (mut partition, mut extractor) = (Partition::new(game), Extractor::default());
    let (n, inner) = (game.vertex_count(), &monitor.inner());
    // Where Con loses on parity, he leaves infinitely many requests unanswered.
    let on_parity = solver.winners(game, &CostFunction::parity(game), inner)?;
    let lost: Vec<_> = game.vertices().filter(|v| on_parity[v.index()] == Player::Dis).collect();
    partition.take_with_attractor(Player::Dis, &lost);
    let rest = extractor.induced(game, open(&partition).collect());
    for nodes in rest.graph.components().iter() {
        monitor.report((n - partition.open_count()) as u64, n as u64)?;
        let members = nodes.iter().map(|&node| rest.vertices[node as usize]);
        let mut members: Vec<_> = members.filter(|&v| partition.is_open(v)).collect();
        if members.is_empty() {
            continue;
        }
        members.sort_unstable();
        let component = extractor.induced(game, members);
        let winners =
            Requests::new(&component.parts(game).into_game(), game, solver, inner).solve()?;
        for player in Player::BOTH {
            let won = component.vertices.iter().zip(&winners).filter(|&(_, &won)| won == player);
            partition.take_with_attractor(player, &won.map(|(&v, _)| v).collect::<Vec<_>>());
        }
    }
    Ok(partition.winners())
}

fn open<'a>(partition: &'a Partition) -> impl Iterator<Item = Vertex> + 'a {
    partition.game().vertices().filter(|&v| partition.is_open(v))
}

/// The requests of one component, being decided.
struct Requests<'g> {
    partition: Partition<'g>,
    /// The compressed priority of each vertex.
    levels: Vec<Priority>,
    /// From each open vertex, Con is known to survive a request of any level below this one.
    survives_below: Vec<Priority>,
    /// What moves the threshold to 0.
    excess: Affine<num_bigint::BigInt>,
    extractor: Extractor,
    solver: Solver,
    monitor: &'g Monitor,
}

impl<'g> Requests<'g> {
    fn new(component: &'g Game, whole: &Game, solver: Solver, monitor: &'g Monitor) -> Self {
        let levels = Levels::of(component, component.vertices());
        Self {
            partition: Partition::new(component),
            levels: component.vertices().map(|v| levels.at(component.priority(v))).collect(),
            survives_below: vec![Priority(0); component.vertex_count()],
            excess: Affine::above(whole.threshold()),
            extractor: Extractor::default(),
            solver,
            monitor,
        }
    }

    fn solve(mut self) -> Result<Vec<Player>, Stopped> {
        loop {
            let before = self.partition.mark(Player::Dis);
            while let failing @ [_, ..] = &self.failing()?[..] {
                self.partition.take_with_attractor(Player::Dis, failing);
            }
            let bounded: Vec<_> = open(&self.partition).collect();
            if bounded.is_empty() {
                return Ok(self.partition.winners());
            }
            self.partition.undo(before);
            self.partition.take_with_attractor(Player::Con, &bounded);
        }
    }

    /// The open requests that Con does not survive.
    ///
    /// Who survives a request survives any lower one. So one game at a middle level splits the
    /// vertices into those that matter to the higher levels and those that matter to the lower.
    fn failing(&mut self) -> Result<Vec<Vertex>, Stopped> {
        self.monitor.proceed()?;
        self.attract_to_answers();
        let mut parts = vec![(open(&self.partition).collect::<Vec<_>>(), Priority(u32::MAX))];
        while let Some((part, below)) = parts.pop() {
            let doubted = part.iter().filter(|&&v| self.is_in_doubt(v));
            let mut asked: Vec<_> =
                doubted.map(|v| self.levels[v.index()]).filter(|&level| level < below).collect();
            asked.sort_unstable();
            asked.dedup();
            let Some(&level) = asked.get(asked.len() / 2) else { continue };
            self.decide_survival(&part, level)?;
            let (won, lost) = part.iter().partition(|v| self.survives_below[v.index()] > level);
            parts.extend([(won, below), (lost, level)]);
        }
        Ok(open(&self.partition).filter(|&v| self.is_in_doubt(v)).collect())
    }

    /// Whether a vertex makes a request that Con is not known to survive.
    fn is_in_doubt(&self, v: Vertex) -> bool {
        let level = self.levels[v.index()];
        level.favours() == Player::Dis && self.survives_below[v.index()] <= level
    }

    /// Starts afresh from what needs no energy game: Con survives where he can force an answer.
    fn attract_to_answers(&mut self) {
        let level = |v: &Vertex| self.levels[v.index()];
        let mut answers: Vec<_> =
            open(&self.partition).filter(|v| level(v).favours() == Player::Con).collect();
        answers.sort_by_key(|v| Reverse(level(v)));
        self.survives_below.fill(Priority(0));
        let before = self.partition.mark(Player::Con);
        for alike in answers.chunk_by(|v, u| level(v) == level(u)) {
            let fresh: Vec<_> =
                alike.iter().copied().filter(|&v| self.partition.is_open(v)).collect();
            let mark = self.partition.take_with_attractor(Player::Con, &fresh);
            self.partition
                .since(mark)
                .for_each(|v| self.survives_below[v.index()] = level(&alike[0]));
        }
        self.partition.undo(before);
    }

    /// Finds where in a part Con survives a request of a level. Outside the part that is known.
    fn decide_survival(&mut self, part: &[Vertex], level: Priority) -> Result<(), Stopped> {
        let unknown = part.iter().copied().filter(|v| self.survives_below[v.index()] <= level);
        let unknown = self.extractor.with_exits_as_loops(self.partition.game(), unknown.collect());
        let (arena, costs) = self.survival_game(&unknown, level);
        let nudged = Grades::of(&arena, self.monitor)?.nudge(&arena, &costs, self.monitor)?;
        let winners = self.solver.winners(&arena, &nudged.cost_fn, self.monitor)?;
        for (v, places) in unknown.vertices.iter().zip(winners.chunks(PLACES)) {
            if places[0] == Player::Con {
                self.survives_below[v.index()] = Priority(level.0 + 1);
            }
        }
        Ok(())
    }

    /// Two copies of a subgame, the second with its costs negated. On arriving at a vertex Dis may
    /// flip to the other copy. Then Con may first refill his energy, and sees the top odd priority.
    /// An edge that leaves the subgame goes to a sink of whoever wins there.
    fn survival_game(&self, subgame: &Subgame, level: Priority) -> (Game, CostFunction) {
        let game = self.partition.game();
        let top = subgame.vertices.iter().map(|v| self.levels[v.index()].0).fold(0, u32::max);
        let sink = |winner: Player| Vertex::at(PLACES * subgame.vertices.len() + winner.index());
        let (mut parts, mut classes) = (Parts::default(), Vec::new());
        for (node, &v) in (0..).zip(&subgame.vertices) {
            for copy in 0..2 {
                let at = |node: u32, copy: usize, place: usize| {
                    Vertex::at(PLACES * node as usize + PLACES / 2 * copy + place)
                };
                let (itself, arrival, refill, flip) = (0, 1, 2, 3);
                for (edge, &next) in game.edges(v).zip(subgame.graph.successors(node)) {
                    let target = match game.target(edge) {
                        u if u == subgame.vertices[next as usize] => at(next, copy, arrival),
                        u if !self.partition.is_open(u) => continue,
                        u if self.survives_below[u.index()] > level => sink(Player::Con),
                        _ => sink(Player::Dis),
                    };
                    parts.push_edge(target, game.cost(edge));
                }
                parts.end_vertex(game.owner(v), self.levels[v.index()]);
                parts.push_edge(at(node, copy, itself), 0);
                parts.push_edge(at(node, copy, refill), 0);
                parts.end_vertex(Player::Dis, Priority(0));
                parts.push_edge(at(node, copy, refill), -1);
                parts.push_edge(at(node, copy, flip), 0);
                parts.end_vertex(Player::Con, Priority(0));
                parts.push_edge(at(node, 1 - copy, itself), 0);
                parts.end_vertex(Player::Con, Priority(top | 1));
                classes.extend([copy as u32, 2, 2, 2]);
            }
        }
        for winner in Player::BOTH {
            parts.push_edge(sink(winner), 0);
            parts.end_vertex(winner, Priority(winner.index() as u32));
            classes.push(2);
        }
        let (arena, plus) = (parts.into_game(), self.excess.clone());
        let minus = Affine { scale: -&plus.scale, shift: -&plus.shift };
        let costs = CostFunction::new(&arena, vec![plus, minus, Affine::new(1, 0)], classes);
        (arena, costs)
    }
}

/// How many vertices of the survival game stand for one of the subgame.
const PLACES: usize = 8;
