//! Brute force over cycles, sets and strategies, for games of a few vertices.

use std::collections::BTreeSet;

use crate::game::{Edge, Fraction, Game, GameBuilder, Player, Priority, Vertex};
use crate::runtime::Random;

/// A move, or none, for each vertex.
pub type Moves = Vec<Option<Edge>>;

/// A game with self-loops, parallel edges and many ties. Some are plain, some have a threshold.
pub fn game(random: &mut Random, most_vertices: usize) -> Game {
    let mut builder = GameBuilder::new();
    let (n, priorities) = (1 + random.below(most_vertices), 2 + random.below(5));
    let (low, high) = [(-1, -1), (-1, 1), (-2, 1), (-3, 3), (-9, 6)][random.below(5)];
    let mut vertex = |index: usize| {
        let priority = Priority(random.below(priorities) as u32);
        builder.vertex(format!("v{index}"), Player::BOTH[random.below(2)], priority)
    };
    let vertices: Vec<Vertex> = (0..n).map(&mut vertex).collect();
    for &v in &vertices {
        for _ in 0..=random.below(3) {
            builder.edge(v, vertices[random.below(n)], random.between(low, high));
        }
    }
    let (a, b) = [(0, 1), (0, 1), (1, 2), (-1, 3)][random.below(4)];
    builder.build().unwrap().with_threshold(Fraction::new(a, b).unwrap()).unwrap()
}

pub fn pick<T>(random: &mut Random, items: impl IntoIterator<Item = T>) -> Option<T> {
    let items: Vec<T> = items.into_iter().collect();
    let at = random.below(items.len());
    items.into_iter().nth(at)
}

fn allowed(game: &Game, moves: &Moves, v: Vertex) -> Vec<Edge> {
    moves[v.index()].map_or_else(|| game.edges(v).collect(), |edge| vec![edge])
}

/// The vertices that plays from `from` can visit while they keep to the open ones.
pub fn reachable(
    game: &Game,
    moves: &Moves,
    from: Vertex,
    open: impl Fn(Vertex) -> bool,
) -> BTreeSet<Vertex> {
    let mut seen = BTreeSet::from([from]);
    for _ in game.vertices() {
        let edges: Vec<Edge> = seen.iter().flat_map(|&v| allowed(game, moves, v)).collect();
        seen.extend(edges.into_iter().map(|edge| game.target(edge)).filter(|&u| open(u)));
    }
    seen
}

/// Every simple cycle that can be reached.
pub fn cycles(game: &Game, moves: &Moves, from: Vertex) -> Vec<Vec<Edge>> {
    let starts = reachable(game, moves, from, |_| true).into_iter();
    let mut paths: Vec<_> = starts.flat_map(|v| allowed(game, moves, v)).map(|e| vec![e]).collect();
    let mut cycles = Vec::new();
    while let Some(path) = paths.pop() {
        let (first, last) = (game.source(path[0]), game.target(path[path.len() - 1]));
        if first == last {
            cycles.push(path);
        } else if last > first && path.iter().all(|&edge| game.source(edge) != last) {
            paths
                .extend(allowed(game, moves, last).into_iter().map(|e| [&path[..], &[e]].concat()));
        }
    }
    cycles
}

/// Whether a player who makes every move that is not given can win.
pub fn can_win(game: &Game, moves: &Moves, player: Player, from: Vertex) -> bool {
    let top =
        |cycle: &[Edge]| cycle.iter().map(|&e| game.priority(game.source(e)).0).max().unwrap();
    let cheap = |cycle: &[Edge]| cycle.iter().map(|&edge| game.excess(edge)).sum::<i128>() < 0;
    cycles(game, moves, from).iter().any(|cycle| match player {
        Player::Dis => top(cycle) % 2 == 0 || !cheap(cycle),
        // He goes round a cheap cycle, and now and then visits an odd top and comes back.
        Player::Con => {
            let base = game.source(cycle[0]);
            let tops = |peak: Vertex| {
                let p = game.priority(peak);
                let arcs = |a, b| reachable(game, moves, a, |u| game.priority(u) <= p).contains(&b);
                p.0 % 2 == 1 && p.0 >= top(cycle) && arcs(base, peak) && arcs(peak, base)
            };
            cheap(cycle) && game.vertices().any(tops)
        }
    })
}

/// Every way to fill in the moves that a player has left out.
pub fn completions(game: &Game, given: &Moves, player: Player) -> Vec<Moves> {
    let own = game.vertices().filter(|&v| game.owner(v) == player);
    own.fold(vec![vec![None; game.vertex_count()]], |partial, v| {
        let with = |moves: &Moves, edge| {
            let mut moves = moves.clone();
            moves[v.index()] = Some(edge);
            moves
        };
        let options = allowed(game, given, v);
        partial.iter().flat_map(|moves| options.iter().map(|&edge| with(moves, edge))).collect()
    })
}

/// Whether some positional strategy of a player wins from a vertex.
pub fn wins_positionally(game: &Game, player: Player, from: Vertex) -> bool {
    let strategies = completions(game, &vec![None; game.vertex_count()], player);
    strategies.iter().any(|moves| !can_win(game, moves, player.opponent(), from))
}

/// The winner of each vertex. Dis needs no memory.
pub fn winners(game: &Game) -> Vec<Player> {
    let winner =
        |v| if wins_positionally(game, Player::Dis, v) { Player::Dis } else { Player::Con };
    game.vertices().map(winner).collect()
}
