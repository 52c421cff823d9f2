//! The flags that say how to lift.

use crate::game::Game;
use crate::lifting::Order;
use crate::measure::Budget;
use anyhow::Context;

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Lifting")]
pub struct BudgetArgs {
    /// The most bits in a sequence [default: ⌈lg n⌉]
    #[arg(long, value_name = "K")]
    pub bits: Option<u32>,
    /// The largest finite energy [default: n·C]
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    pub cap: Option<i128>,
}

impl BudgetArgs {
    pub fn budget(&self, game: &Game) -> anyhow::Result<Budget> {
        let mut budget = Budget::paper(game);
        if let Some(bits) = self.bits {
            budget =
                budget.with_bits(bits).with_context(|| format!("--bits {bits} is out of range"))?;
        }
        if let Some(cap) = self.cap {
            budget =
                budget.with_cap(cap).with_context(|| format!("--cap {cap} is out of range"))?;
        }
        Ok(budget)
    }
}

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Lifting")]
pub struct OrderArgs {
    /// Which vertex to lift next
    #[arg(long, value_enum, default_value_t)]
    order: OrderName,
    /// The seed of the random order
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum OrderName {
    /// Sweep the vertices in file order, again and again
    #[default]
    RoundRobin,
    /// Queue the predecessors of each lifted vertex
    Worklist,
    /// Pick any vertex that can be lifted
    Random,
}

impl OrderArgs {
    pub fn order(&self) -> Order {
        match self.order {
            OrderName::RoundRobin => Order::RoundRobin,
            OrderName::Worklist => Order::Worklist,
            OrderName::Random => Order::Random { seed: self.seed },
        }
    }
}
