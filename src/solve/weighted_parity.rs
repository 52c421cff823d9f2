//! Parity games with weights, by a series of energy parity games (after Schewe, Weinert and
//! Zimmermann). An even priority is a request, and a later higher odd priority answers it.

use super::cost_function::{Affine, CostFunction};
use super::levels::Levels;
use super::{Solver, energy_parity};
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
    let levels = Levels::of(game, game.vertices());
    let mut requests = Requests {
        partition: Partition::new(game),
        levels: game.vertices().map(|v| levels.at(game.priority(v))).collect(),
        extractor: Extractor::default(),
        solver,
        monitor: monitor.inner(),
    };
    // Where Con loses on parity, he leaves infinitely many requests unanswered.
    let on_parity = solver.winners(game, &CostFunction::parity(game), &requests.monitor)?;
    let lost: Vec<_> = game.vertices().filter(|v| on_parity[v.index()] == Player::Dis).collect();
    requests.partition.take_with_attractor(Player::Dis, &lost);
    loop {
        let decided = game.vertex_count() - requests.partition.open_count();
        monitor.report(decided as u64, game.vertex_count() as u64)?;
        let unbounded = requests.partition.mark(Player::Dis);
        requests.keep_only_bounded()?;
        let bounded = requests.open(|_| true);
        if bounded.is_empty() {
            return Ok(requests.partition.winners());
        }
        requests.partition.undo(unbounded);
        requests.partition.take_with_attractor(Player::Con, &bounded);
    }
}

struct Requests<'g> {
    partition: Partition<'g>,
    /// The compressed priority of each vertex.
    levels: Vec<Priority>,
    extractor: Extractor,
    solver: Solver,
    monitor: Monitor,
}

impl Requests<'_> {
    fn open(&self, wanted: impl Fn(Priority) -> bool) -> Vec<Vertex> {
        let vertices = self.partition.game().vertices();
        vertices.filter(|&v| self.partition.is_open(v) && wanted(self.levels[v.index()])).collect()
    }

    /// Leaves open the part in which Con can answer every request within a bound.
    fn keep_only_bounded(&mut self) -> Result<(), Stopped> {
        loop {
            let before = self.partition.open_count();
            let requests = self.open(|level| level.favours() == Player::Dis);
            let mut asked: Vec<_> = requests.iter().map(|v| self.levels[v.index()]).collect();
            asked.sort_unstable();
            asked.dedup();
            for &p in asked.iter().rev() {
                let failing = self.failing(p)?;
                self.partition.take_with_attractor(Player::Dis, &failing);
            }
            if self.partition.open_count() == before {
                return Ok(());
            }
        }
    }

    /// The open requests of priority `p` that Con does not survive.
    fn failing(&mut self, p: Priority) -> Result<Vec<Vertex>, Stopped> {
        self.monitor.proceed()?;
        let answers = self.open(|level| level > p && level.favours() == Player::Con);
        let answered = self.partition.take_with_attractor(Player::Con, &answers);
        let (mut failing, rest) = (self.open(|level| level == p), self.open(|_| true));
        self.partition.undo(answered);
        if !failing.is_empty() {
            let rest = self.extractor.induced(self.partition.game(), rest);
            let (arena, costs) = self.survival_game(&rest);
            let winners = energy_parity::winners(&arena, costs, self.solver, &self.monitor)?;
            let start = |v: &Vertex| PLACES * rest.vertices.partition_point(|u| u < v);
            failing.retain(|v| winners[start(v)] == Player::Dis);
        }
        Ok(failing)
    }

    /// Two copies of a subgame, the second with its costs negated. On arriving at a vertex Dis may
    /// flip to the other copy. Then Con may first refill his energy, and sees the top odd priority.
    fn survival_game(&self, subgame: &Subgame) -> (Game, CostFunction) {
        let game = self.partition.game();
        let top = subgame.vertices.iter().map(|v| self.levels[v.index()].0).fold(0, u32::max);
        let (mut parts, mut classes) = (Parts::default(), Vec::new());
        for (node, &v) in (0..).zip(&subgame.vertices) {
            for copy in 0..2 {
                let at = |node: u32, copy: usize, place: usize| {
                    Vertex::at(PLACES * node as usize + PLACES / 2 * copy + place)
                };
                let (itself, arrival, refill, flip) = (0, 1, 2, 3);
                for edge in subgame.graph.row(node) {
                    let target = at(subgame.graph.targets[edge], copy, arrival);
                    parts.push_edge(target, game.cost(subgame.edges[edge]));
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
        let (arena, plus) = (parts.into_game(), Affine::above(game.threshold()));
        let minus = Affine { scale: -&plus.scale, shift: -&plus.shift };
        let costs = CostFunction::new(&arena, vec![plus, minus, Affine::new(1, 0)], classes);
        (arena, costs)
    }
}

/// How many vertices of the survival game stand for one of the subgame.
const PLACES: usize = 8;
