//! Comparing the orders in which Lift can be applied.

use super::spec::{Binding, Spec};
use crate::diagnose::compare_orders;
use crate::lifting::Order;
use crate::report::orders::comparison;
use crate::session::message::{Message, Refusal};
use crate::session::state::{Action, Session};

pub(super) const COMMANDS: &[Spec] = &[Spec {
    name: "orders",
    usage: "[SEED]",
    summary: "Count the steps of each order from step 0, and plot their progress.",
    keys: &[Binding::char('K')],
    parse: |args| Ok(CompareOrders { seed: args.optional_number("a seed")?.unwrap_or(0) }.into()),
}];

/// A run is cut short here, after some seconds.
const MOST_STEPS: u64 = 1 << 25;
/// The plots fit a window of the least width.
const COLUMNS: u64 = 32;

#[derive(Debug)]
struct CompareOrders {
    seed: u64,
}

impl Action for CompareOrders {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let (game, budget) = (session.game().clone(), session.run().budget());
        let seeded = |&order| match order {
            Order::Random { .. } => Order::Random { seed: self.seed },
            order => order,
        };
        let orders: Vec<_> = Order::ALL.iter().map(seeded).collect();
        session.tell("running", move |monitor| {
            let runs = compare_orders(&game, budget, &orders, MOST_STEPS, COLUMNS, monitor)?;
            Ok(Message::panel("The orders, side by side", comparison(&runs)))
        });
        Ok(())
    }
}
