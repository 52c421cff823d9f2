//! Plugs in a Lift order of its own, and compares its number of steps with the built-in orders'.
//!
//! `cargo run --release --example lift_order`

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::error::Error;

use mpplift::generate::{self, Ranges};
use mpplift::{Budget, LiftOrder, Lifting, Measurement, Order, Vertex};

/// Tries first the pending vertex whose measurement is the lowest.
#[derive(Default)]
struct LowestFirst(BinaryHeap<Reverse<(Measurement, Vertex)>>);

impl LiftOrder for LowestFirst {
    fn add(&mut self, v: Vertex, lifting: &Lifting) {
        self.0.push(Reverse((lifting.measurement(v), v)));
    }

    fn take(&mut self, _: &Lifting) -> Option<Vertex> {
        self.0.pop().map(|Reverse((_, v))| v)
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("vertices");
    Order::ALL.iter().for_each(|order| print!("{:>14}", order.keyword()));
    println!("{:>14}", "lowest first");
    for n in [4, 8, 16] {
        let game = generate::random(n, 3, Ranges { priorities: 4, max_cost: 3 }, 1)?;
        let budget = Budget::paper(&game);
        print!("{n:8}");
        for &order in Order::ALL {
            let mut lifting = Lifting::new(&game, budget, order);
            lifting.run(u64::MAX, |_| false);
            print!("{:14}", lifting.steps());
        }
        let mut lifting = Lifting::new(&game, budget, Order::default());
        lifting.run_in_order(LowestFirst::default(), u64::MAX);
        println!("{:14}", lifting.steps());
        // The order decides how long the run is, and never where it ends.
        assert_eq!(lifting.labelling(), mpplift::least_measure(&game, budget));
    }
    Ok(())
}
