//! The integers that energies are counted in, so that one algorithm serves every width.

use std::fmt::Debug;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

/// An exact integer: the narrowest of `i32`, `i64`, `i128` and [`BigInt`] that suffices.
pub(crate) trait Weight:
    Clone + Debug + Ord + Send + Sync + From<i32> + Into<BigInt> + FromPrimitive + ToPrimitive
{
    /// The same number, if it is small enough that adding a few such cannot overflow.
    fn narrow(number: &BigInt) -> Option<Self>;
    /// A bound for sums of numbers up to `largest`. A few times the bound still fits.
    fn ceiling(largest: &Self) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, factor: i64) -> Self;

    #[inline]
    fn zero() -> Self {
        Self::from(0)
    }
}

macro_rules! machine_weight {
    ($integer:ty) => {
        impl Weight for $integer {
            fn narrow(number: &BigInt) -> Option<Self> {
                Self::try_from(number).ok().filter(|_| number.bits() + 6 <= Self::BITS.into())
            }

            fn ceiling(_: &Self) -> Self {
                Self::MAX / 4
            }

            #[inline]
            fn plus(&self, other: &Self) -> Self {
                self + other
            }

            #[inline]
            fn minus(&self, other: &Self) -> Self {
                self - other
            }

            #[inline]
            fn times(&self, factor: i64) -> Self {
                // A factor that is too wide comes only with a `self` of 0.
                self * factor as Self
            }
        }
    };
}

machine_weight!(i32);
machine_weight!(i64);
machine_weight!(i128);

impl Weight for BigInt {
    fn narrow(number: &BigInt) -> Option<Self> {
        Some(number.clone())
    }

    /// No computer makes the 2¹²⁸ additions that it takes to get there.
    fn ceiling(largest: &Self) -> Self {
        (largest + 1) << 128
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, factor: i64) -> Self {
        self * factor
    }
}
