//! Lifting within a small budget, as an oracle. What stays below `⊤` is won by Dis.

use std::sync::Arc;

use super::energy::{EnergyGame, Halt};
use super::levels::Levels;
use super::tariff::{Rate, Tariff, in_narrowest};
use crate::decomposition::Draft;
use crate::game::{Game, Interrupted, Player, Subgame, Vertex, Watch, Weight};
use crate::lifting::{Board, Change, Climb, Order, Site};
use crate::measure::{OrderedTree, Packed, Sequence, TreeAddress};

/// With no bits the cap is 2⁶ times the largest cost, and each bit doubles it, up to `n·C`.
const FIRST_CAP: u32 = 6;

pub(super) struct SmallLifting<'a> {
    pub(super) tariff: &'a Tariff,
    pub(super) bits: u32,
    pub(super) watch: &'a Watch,
}

impl SmallLifting<'_> {
    /// Lifts in the open subgame, and gives Dis what stays below `⊤`, with her attractor to it.
    pub(super) fn run(&self, draft: &mut Draft, open: &Subgame) -> Result<(), Interrupted> {
        let levels = Levels::of(draft.game(), open.vertices.iter().copied());
        in_narrowest!(self.tariff, rates => self.board(draft.game(), open, &levels, rates).and_then(
            |board| match Packed::holds(self.bits, levels.d() / 2) {
                true => self.climb::<Packed, _>(draft, open, board),
                false => self.climb::<Sequence, _>(draft, open, board),
            }
        ))
    }

    fn board<W: Weight>(
        &self,
        game: &Game,
        open: &Subgame,
        levels: &Levels,
        rates: &[Rate<W>],
    ) -> Result<Arc<Board<W>>, Halt> {
        let reach = (open.vertices.len() as u64).min(1 << (self.bits + FIRST_CAP));
        let cap = &self.tariff.bound * if self.tariff.only_parity_matters { 0 } else { reach };
        let cap = W::narrow(&cap).ok_or(Halt::TooNarrow)?;
        let site = |&v: &Vertex| Site::new(game.owner(v), levels.at(game.priority(v)), levels.d());
        let sites = open.vertices.iter().map(site).collect();
        let costs = self.tariff.charges(rates, game, open);
        Ok(Arc::new(Board::new(open.graph.clone(), sites, costs, self.bits, cap)))
    }

    fn climb<A: TreeAddress, W: Weight>(
        &self,
        draft: &mut Draft,
        open: &Subgame,
        board: Arc<Board<W>>,
    ) -> Result<(), Halt> {
        let mut climb = Climb::<A, W>::new(Arc::clone(&board), Order::Worklist);
        // A leap costs about as much as this many steps.
        let stretch = 2 * (open.vertices.len() + open.edges.len()) as u64 + 64;
        let mut creeping = 0;
        loop {
            self.watch.proceed()?;
            let before = climb.steps();
            climb.run(stretch, |step| {
                creeping += u64::from(step.change == Change::Energy);
                false
            });
            if climb.steps() - before < stretch {
                break;
            }
            if creeping > stretch && !self.tariff.only_parity_matters {
                let (graph, gains) = climb.energy_game();
                let credits =
                    EnergyGame { graph: &graph, gains: &gains, cap: Some(board.cap.clone()) }
                        .solve(|v| board.sites[v as usize].owner == Player::Dis, self.watch)?;
                climb.leap(|v| credits.at(v));
                creeping = 0;
            }
        }
        let measured =
            (0..).zip(&open.vertices).map(|(node, &v)| (v, climb.measurement(Vertex(node))));
        draft.add_measure(&OrderedTree::of_measurements(measured), |v| {
            let node = open.vertices.binary_search(&v).ok()?;
            Some(open.edges[climb.deciding_edge(node as u32) as usize])
        });
        Ok(())
    }
}
