//! The flags that say how to lift.

use crate::game::Game;
use crate::lifting::Order;
use crate::measure::Budget;
use anyhow::Context;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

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
    #[arg(long, value_parser = order_parser(), default_value = Order::default().keyword())]
    order: Order,
    /// The seed of the random order
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
}

impl OrderArgs {
    pub fn order(&self) -> Order {
        match self.order {
            Order::Random { .. } => Order::Random { seed: self.seed },
            order => order,
        }
    }
}

fn order_parser() -> impl TypedValueParser<Value = Order> {
    let known =
        Order::ALL.iter().map(|order| PossibleValue::new(order.keyword()).help(order.summary()));
    PossibleValuesParser::new(known).map(|word| {
        Order::ALL.iter().copied().find(|order| order.keyword() == word).unwrap_or_default()
    })
}
