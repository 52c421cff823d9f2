//! The one source of chance. A seed gives the same draws in every release and on every machine.

use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::{Rng, SeedableRng};

/// A seeded stream of random numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Random(Pcg64Mcg);

impl Random {
    /// The stream of a seed.
    pub fn new(seed: u64) -> Self {
        Self(Pcg64Mcg::seed_from_u64(seed))
    }

    /// A number in `0..bound`, or 0 if there is none.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        self.scaled(bound as u128) as usize
    }

    /// A number in `low..=high`.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low.wrapping_add_unsigned(self.scaled(u128::from(high.abs_diff(low)) + 1))
    }

    /// One draw scaled to `0..bound`. Libraries keep the right to change how they do this.
    #[inline]
    fn scaled(&mut self, bound: u128) -> u64 {
        ((u128::from(self.0.next_u64()) * bound) >> 64) as u64
    }
}
