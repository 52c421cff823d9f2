//! Lifting within a small budget, as an oracle. What stays below `⊤` is won by Dis.
//!
//! See "The lifting solver" in `docs/algorithms.md`.

use std::sync::Arc;

use super::cost_function::{Affine, CostFunction, in_narrowest};
use super::energy::{EnergyGame, Halt};
use super::levels::Levels;
use super::partial_solution::PartialSolution;
use crate::game::{Game, Player, Subgame, Vertex, Weight};
use crate::lifting::{Change, Iteration, Operator, Order, VertexData};
use crate::measure::{OrderedTree, Packed, Sequence, TreeAddress};
use crate::runtime::{Monitor, Stopped};

/// With no bits the cap is 2⁶ times the largest cost, and each bit doubles it, up to `n·C`.
const FIRST_CAP: u32 = 6;

pub(super) struct SmallLifting<'a> {
    pub(super) cost_fn: &'a CostFunction,
    pub(super) bits: u32,
    pub(super) monitor: &'a Monitor,
}

impl SmallLifting<'_> {
    /// Lifts in the open subgame, and gives Dis what stays below `⊤`, with her attractor to it.
    pub(super) fn run(&self, partial: &mut PartialSolution, open: &Subgame) -> Result<(), Stopped> {
        let levels = Levels::of(partial.game(), open.vertices.iter().copied());
        in_narrowest!(self.cost_fn, maps => self.operator(partial.game(), open, &levels, maps).and_then(
            |operator| match Packed::holds(self.bits, levels.d() / 2) {
                true => self.lift_to_the_end::<Packed, _>(partial, open, operator),
                false => self.lift_to_the_end::<Sequence, _>(partial, open, operator),
            }
        ))
    }

    fn operator<W: Weight>(
        &self,
        game: &Game,
        open: &Subgame,
        levels: &Levels,
        maps: &[Affine<W>],
    ) -> Result<Arc<Operator<W>>, Halt> {
        let reach = (open.vertices.len() as u64).min(1 << (self.bits + FIRST_CAP));
        let cap = &self.cost_fn.bound * if self.cost_fn.only_parity_matters { 0 } else { reach };
        let cap = W::narrow(&cap).ok_or(Halt::TooNarrow)?;
        let source =
            |&v: &Vertex| VertexData::new(game.owner(v), levels.at(game.priority(v)), levels.d());
        let vertices = open.vertices.iter().map(source).collect();
        let costs = self.cost_fn.costs(maps, game, open);
        Ok(Arc::new(Operator::new(open.graph.clone(), vertices, costs, self.bits, cap)))
    }

    fn lift_to_the_end<A: TreeAddress, W: Weight>(
        &self,
        partial: &mut PartialSolution,
        open: &Subgame,
        operator: Arc<Operator<W>>,
    ) -> Result<(), Halt> {
        let mut iteration = Iteration::<A, W>::new(Arc::clone(&operator), Order::Worklist);
        // Accelerating costs about as much as this many steps.
        let batch = 2 * (open.vertices.len() + open.edges.len()) as u64 + 64;
        let mut energy_steps = 0;
        loop {
            self.monitor.proceed()?;
            let before = iteration.steps();
            iteration.run(batch, |step| {
                energy_steps += u64::from(step.change == Change::Energy);
                false
            });
            if iteration.steps() - before < batch {
                break;
            }
            if energy_steps > batch && !self.cost_fn.only_parity_matters {
                let (graph, gains) = iteration.energy_game();
                let credits =
                    EnergyGame { graph: &graph, gains: &gains, cap: Some(operator.cap.clone()) }
                        .solve(
                            |v| operator.vertices[v as usize].owner == Player::Dis,
                            self.monitor,
                        )?;
                iteration.accelerate(|v| credits.at(v));
                energy_steps = 0;
            }
        }
        let measured =
            (0..).zip(&open.vertices).map(|(node, &v)| (v, iteration.measurement(Vertex(node))));
        partial.add_measure(&OrderedTree::of_measurements(measured), |v| {
            let node = open.vertices.binary_search(&v).ok()?;
            Some(open.edges[iteration.deciding_edge(node as u32) as usize])
        });
        Ok(())
    }
}
