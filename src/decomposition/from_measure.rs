//! From a progress measure to Dis's decomposition (Lemma 4 of the paper).

use super::{Cores, Decomposition};
use crate::game::{Edge, Game, Mark, Partition, Player, Priority, Vertex};
use crate::measure::{Energy, Labelling, OrderedTree, progressive};

/// Dis's decomposition of the vertices that a progress measure keeps below `⊤`, together with her
/// attractor to them. In the least measure that attractor adds nothing.
///
/// The labelling must pass [`check_measure`](crate::check_measure).
pub fn from_measure(game: &Game, measure: &Labelling) -> Decomposition {
    let (mut partition, mut cores) = (Partition::new(game), Cores::default());
    add_measure(&mut partition, &mut cores, &OrderedTree::of(measure), |v| {
        let target = |edge| &measure[game.target(edge)];
        game.edges(v).find(|&edge| progressive(game, edge, &measure[v], target(edge)).is_some())
    });
    cores.decomposition(&partition, Player::Dis)
}

/// A peak that lasts until the position `end` in the tree.
struct OpenPeak {
    mark: Mark,
    b: Priority,
    end: usize,
}

/// Gives Dis the vertices of a progress measure on the open subgame, and her attractor to them.
///
/// The nodes are taken in order, so a progressive edge to an earlier one has already drawn its
/// source into an attractor. What is left at a node with finite energies is a mean-payoff set,
/// and what is left with `∞` is the `B` of a peak that spans the node's subtree.
pub(crate) fn add_measure(
    partition: &mut Partition,
    cores: &mut Cores,
    tree: &OrderedTree,
    progressive_edge: impl Fn(Vertex) -> Option<Edge>,
) {
    let game = partition.game();
    let mut peaks: Vec<OpenPeak> = Vec::new();
    for (position, node) in tree.nodes.iter().enumerate() {
        let with = |infinite: bool| {
            let here = node.vertices.iter();
            here.filter(move |(_, phi)| (*phi == Energy::Infinite) == infinite).map(|&(v, _)| v)
        };
        let trap: Vec<_> = with(false).filter(|&v| partition.is_open(v)).collect();
        if !trap.is_empty() {
            let hers = trap.iter().filter(|&&v| game.owner(v) == Player::Dis);
            let moves = hers.filter_map(|&v| Some((v, progressive_edge(v)?))).collect();
            let mark = cores.add_mean_payoff(partition, &trap, moves);
            attract_under(partition, &peaks, mark);
        }
        // Several priorities share a level where the measure is of compressed ones.
        let mut infinite: Vec<_> = with(true).collect();
        infinite.sort_by_key(|&v| std::cmp::Reverse(game.priority(v)));
        for same in infinite.chunk_by(|&v, &u| game.priority(v) == game.priority(u)) {
            let top: Vec<_> = same.iter().copied().filter(|&v| partition.is_open(v)).collect();
            if let Some(&v) = top.first() {
                let mark = cores.begin_peak(partition, &top, Vec::new());
                peaks.push(OpenPeak { mark, b: game.priority(v), end: node.end });
                attract_under(partition, &peaks, mark);
            }
        }
        while let Some(peak) = peaks.pop_if(|peak| peak.end == position + 1) {
            cores.end_peak(partition, peak.mark);
            attract_under(partition, &peaks, peak.mark);
        }
    }
}

/// Attracts what the innermost peak has room for.
fn attract_under(partition: &mut Partition, peaks: &[OpenPeak], mark: Mark) {
    let (game, bound) = (partition.game(), peaks.last().map(|peak| peak.b));
    partition.attract_if(mark, |v| bound.is_none_or(|b| game.priority(v) < b));
}
