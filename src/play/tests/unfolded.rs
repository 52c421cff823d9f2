//! A machine's product with its game, made from the definition and judged by brute force.

use std::collections::BTreeSet;

use super::oracle;
use crate::game::{Edge, Fraction, Game, GameBuilder, Objective, Player, Value, Vertex};
use crate::play::{Machine, MemoryState};

/// A game in which the machine's player has no choice left. Its first vertex is the start.
pub struct Unfolded {
    pub game: Game,
    pub player: Player,
    /// The memory and the vertex that each of its vertices stands for.
    pub positions: Vec<(MemoryState, Vertex)>,
    /// The edge that each of its edges stands for.
    pub edges: Vec<Edge>,
}

impl Unfolded {
    /// A choice with no rule stays open.
    pub fn new(game: &Game, machine: &Machine, starts: &[(Vertex, MemoryState)]) -> Self {
        let way = |edge| (game.source(edge), game.target(edge), game.cost(edge));
        let mut positions: Vec<_> = starts.iter().map(|&(v, memory)| (memory, v)).collect();
        let (mut arcs, mut at) = (Vec::new(), 0);
        while let Some(&(memory, v)) = positions.get(at) {
            let here =
                machine.rules().iter().filter(|it| (it.memory, way(it.edge).0) == (memory, v));
            let only_target = game.successors(v).collect::<BTreeSet<_>>().len() == 1;
            let forced = game.successors(v).next().and_then(|u| game.best_edge(v, u));
            let chosen = here.clone().next().map(|it| it.edge).or(forced.filter(|_| only_target));
            let chosen = chosen.filter(|_| game.owner(v) == machine.player());
            for edge in game.edges(v).filter(|&edge| chosen.is_none_or(|it| it == edge)) {
                let next = here.clone().find(|it| way(it.edge) == way(edge)).map(|it| it.next);
                let to = (next.unwrap_or(memory), game.target(edge));
                let known = positions.iter().position(|&it| it == to);
                arcs.push((at, known.unwrap_or(positions.len()), edge));
                positions.extend(known.is_none().then_some(to));
            }
            at += 1;
        }
        let (mut builder, player) = (GameBuilder::new(), machine.player());
        let mut vertex = |(at, &(_, v)): (usize, &(MemoryState, Vertex))| {
            builder.vertex(format!("p{at}"), player.opponent(), game.priority(v))
        };
        let vertices: Vec<Vertex> = positions.iter().enumerate().map(&mut vertex).collect();
        for &(from, to, edge) in &arcs {
            builder.edge(vertices[from], vertices[to], game.cost(edge));
        }
        let unfolded = builder.build().unwrap().with_threshold(game.threshold()).unwrap();
        Self { game: unfolded, player, positions, edges: arcs.iter().map(|arc| arc.2).collect() }
    }

    /// Whether the oracles, which list every cycle, can cope with it.
    pub fn is_small(&self) -> bool {
        self.game.edge_count() <= 22
    }

    fn cycles(&self) -> Vec<Vec<Edge>> {
        oracle::cycles(&self.game, &vec![None; self.positions.len()], Vertex::at(0))
    }

    fn con_wins(&self, cycle: &[Edge], objective: Objective) -> bool {
        let sum: i128 = cycle.iter().map(|&edge| self.game.excess(edge)).sum();
        self.is_odd(cycle) && (sum < 0 || (sum == 0 && objective == Objective::EnergyParity))
    }

    fn is_odd(&self, cycle: &[Edge]) -> bool {
        cycle.iter().map(|&edge| self.game.priority(self.game.target(edge)).0).max().unwrap() % 2
            == 1
    }

    fn con_can_win(&self, game: &Game) -> bool {
        oracle::can_win(game, &vec![None; self.positions.len()], Player::Con, Vertex::at(0))
    }

    pub fn loses(&self, objective: Objective) -> bool {
        let mut won = self.cycles().into_iter().map(|cycle| self.con_wins(&cycle, objective));
        match self.player {
            Player::Con => !won.all(|it| it),
            Player::Dis => won.any(|it| it) || self.con_can_win(&self.game),
        }
    }

    pub fn worst_mean(&self) -> Value {
        let mean = |cycle: &Vec<Edge>| {
            let sum = cycle.iter().map(|&edge| i128::from(self.game.cost(edge))).sum();
            Fraction::new(sum, cycle.len() as i128).unwrap()
        };
        let cycles = self.cycles();
        if self.player == Player::Con {
            let worst = |it: &Vec<Edge>| {
                if self.is_odd(it) { Value::Finite(mean(it)) } else { Value::Infinite }
            };
            return cycles.iter().map(worst).max().unwrap();
        }
        let con_comes_near = |mean: &Fraction| {
            let above = Fraction::new(mean.numerator() * 9999 + 1, mean.denominator() * 9999);
            self.con_can_win(&self.game.with_threshold(above.unwrap()).unwrap())
        };
        let means: BTreeSet<Fraction> = cycles.iter().map(mean).collect();
        means.into_iter().find(con_comes_near).map_or(Value::Infinite, Value::Finite)
    }

    /// The highest sum of a walk with no more edges than a simple path can have.
    pub fn highest_sum(&self) -> i128 {
        let game = &self.game;
        let mut rises = vec![0; self.positions.len()];
        for _ in game.vertices() {
            let by = |edge| game.excess(edge) + rises[game.target(edge).index()];
            rises = game.vertices().map(|v| game.edges(v).map(by).fold(0, i128::max)).collect();
        }
        rises[0]
    }

    /// Whether a walk from the start closes a cycle that beats the machine within so many moves.
    pub fn is_beaten_within(
        &self,
        moves: usize,
        objective: Objective,
        walk: &mut Vec<Edge>,
    ) -> bool {
        let game = &self.game;
        let at = walk.last().map_or(Vertex::at(0), |&edge| game.target(edge));
        let beats = |first: usize| {
            game.source(walk[first]) == at
                && self.con_wins(&walk[first..], objective) == (self.player == Player::Dis)
        };
        (0..walk.len()).any(beats)
            || game.edges(at).filter(|_| moves > 0).any(|edge| {
                walk.push(edge);
                let is_beaten = self.is_beaten_within(moves - 1, objective, walk);
                walk.pop();
                is_beaten
            })
    }

    /// The most ways to go on that any one vertex has, by Moore's refinement.
    pub fn most_futures_at_a_vertex(&self) -> usize {
        let mut classes = vec![0; self.positions.len()];
        for _ in 0..=self.positions.len() {
            let future = |v| -> Vec<_> {
                let by = |e: Edge| (self.edges[e.index()], classes[self.game.target(e).index()]);
                self.game.edges(v).map(by).collect()
            };
            let futures: Vec<_> = self.game.vertices().map(future).collect();
            classes =
                futures.iter().map(|it| futures.iter().position(|f| f == it).unwrap()).collect();
        }
        let at = |v| {
            let here = self.positions.iter().zip(&classes).filter(|(position, _)| position.1 == v);
            here.map(|(_, class)| class).collect::<BTreeSet<_>>().len()
        };
        self.positions.iter().map(|&(_, v)| at(v)).max().unwrap()
    }
}
