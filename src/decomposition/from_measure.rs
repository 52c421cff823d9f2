//! From a progress measure to Dis's decomposition (Lemma 4 of the paper).

use super::{Decomposition, Mark, PartialSolution};
use crate::game::{Edge, Game, Player, Priority, Vertex};
use crate::measure::{Energy, Labelling, OrderedTree, progressive};

/// Dis's decomposition of the vertices that a progress measure keeps below `⊤`, together with her
/// attractor to them. In the least measure that attractor adds nothing.
///
/// The labelling must pass [`check_measure`](crate::check_measure).
pub fn from_measure(game: &Game, measure: &Labelling) -> Decomposition {
    let mut draft = PartialSolution::new(game);
    draft.add_measure(&OrderedTree::of(measure), |v| {
        let target = |edge| &measure[game.target(edge)];
        game.edges(v).find(|&edge| progressive(game, edge, &measure[v], target(edge)).is_some())
    });
    draft.finish(Player::Dis)
}

/// A peak that lasts until the position `end` in the tree.
struct OpenPeak {
    mark: Mark,
    b: Priority,
    end: usize,
}

impl PartialSolution<'_> {
    /// Gives Dis the vertices of a progress measure on the open subgame, and her attractor to them.
    ///
    /// The nodes are taken in order, so a progressive edge to an earlier one has already drawn its
    /// source into an attractor. What is left at a node with finite energies is a mean-payoff set,
    /// and what is left with `∞` is the `B` of a peak that spans the node's subtree.
    pub(crate) fn add_measure(
        &mut self,
        tree: &OrderedTree,
        progressive_edge: impl Fn(Vertex) -> Option<Edge>,
    ) {
        let game = self.game();
        let mut peaks: Vec<OpenPeak> = Vec::new();
        for (position, node) in tree.nodes.iter().enumerate() {
            let with = |infinite: bool| {
                let here = node.vertices.iter();
                here.filter(move |(_, phi)| (*phi == Energy::Infinite) == infinite).map(|&(v, _)| v)
            };
            let trap: Vec<_> = with(false).filter(|&v| self.is_open(v)).collect();
            if !trap.is_empty() {
                let hers = trap.iter().filter(|&&v| game.owner(v) == Player::Dis);
                let moves = hers.filter_map(|&v| Some((v, progressive_edge(v)?))).collect();
                let mark = self.add_mean_payoff(&trap, moves);
                self.attract_under(&peaks, mark);
            }
            // Several priorities share a level where the measure is of compressed ones.
            let mut infinite: Vec<_> = with(true).collect();
            infinite.sort_by_key(|&v| std::cmp::Reverse(game.priority(v)));
            for same in infinite.chunk_by(|&v, &u| game.priority(v) == game.priority(u)) {
                let top: Vec<_> = same.iter().copied().filter(|&v| self.is_open(v)).collect();
                if let Some(&v) = top.first() {
                    let mark = self.begin_peak(&top, Vec::new());
                    peaks.push(OpenPeak { mark, b: game.priority(v), end: node.end });
                    self.attract_under(&peaks, mark);
                }
            }
            while let Some(peak) = peaks.pop_if(|peak| peak.end == position + 1) {
                self.end_peak(peak.mark);
                self.attract_under(&peaks, peak.mark);
            }
        }
    }

    /// Attracts what the innermost peak has room for.
    fn attract_under(&mut self, peaks: &[OpenPeak], mark: Mark) {
        let (game, bound) = (self.game(), peaks.last().map(|peak| peak.b));
        self.attract_if(mark, |v| bound.is_none_or(|b| game.priority(v) < b));
    }
}
