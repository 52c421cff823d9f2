//! TEMP: stands in for `crate::solve` until that has landed.
use crate::decomposition::Solution;
use crate::game::{Game, Interrupted, Player, Value, Watch};
use crate::lifting::{Lifting, Order};
use crate::measure::{Budget, Labelling};
#[derive(Default)]
pub struct Solver {}
type Answer<T> = Result<T, Interrupted>;
pub fn solve_watched(_: &Game, _: Solver, _: &Watch) -> Answer<Solution> {
    Err(Interrupted)
}
pub fn values_watched(_: &Game, _: Solver, _: &Watch) -> Answer<Vec<Value>> {
    Err(Interrupted)
}
pub fn energy_parity_watched(_: &Game, _: Solver, _: &Watch) -> Answer<Vec<Option<i128>>> {
    Err(Interrupted)
}
pub fn weighted_parity_watched(_: &Game, _: Solver, _: &Watch) -> Answer<Vec<Player>> {
    Err(Interrupted)
}
pub fn least_measure_watched(game: &Game, budget: Budget, watch: &Watch) -> Answer<Labelling> {
    let mut lifting = Lifting::new(game, budget, Order::Worklist);
    while lifting.run(u64::MAX, |step| step.number % 1024 == 0).is_some() {
        watch.proceed()?;
    }
    Ok(lifting.labelling())
}
