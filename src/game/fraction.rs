//! Exact thresholds, means and values.

use std::fmt;
use std::num::IntErrorKind;
use std::str::FromStr;

use num_rational::Ratio;

/// A fraction in lowest terms, with a positive denominator.
///
/// It prints and parses as `3` or `-1/2`. A decimal such as `-1.25` also parses, exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fraction(Ratio<i128>);

impl Fraction {
    /// Zero, the default threshold.
    pub const ZERO: Self = Self(Ratio::new_raw(0, 1));

    /// `numerator / denominator`, or `None` if the denominator is 0 or either is `i128::MIN`.
    pub fn new(numerator: i128, denominator: i128) -> Option<Self> {
        let negatable = numerator != i128::MIN && denominator != i128::MIN;
        (negatable && denominator != 0).then(|| Self(Ratio::new(numerator, denominator)))
    }

    /// The numerator, which carries the sign.
    #[inline]
    pub fn numerator(self) -> i128 {
        *self.0.numer()
    }

    /// The denominator, which is positive.
    #[inline]
    pub fn denominator(self) -> i128 {
        *self.0.denom()
    }
}

impl From<i64> for Fraction {
    fn from(integer: i64) -> Self {
        Self(Ratio::from_integer(integer.into()))
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator() {
            1 => f.pad(&self.numerator().to_string()),
            denominator => f.pad(&format!("{}/{denominator}", self.numerator())),
        }
    }
}

/// Why a text is not a [`Fraction`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseFractionError {
    /// It is no integer, decimal or `A/B`.
    #[error("write an integer, a decimal or a fraction, such as 2, 1.5 or -3/4")]
    Malformed,
    /// The denominator is 0.
    #[error("the denominator is 0; write a positive one")]
    ZeroDenominator,
    /// A part does not fit in 128 bits.
    #[error("the number is too large; write at most 38 digits")]
    TooLarge,
}

impl FromStr for Fraction {
    type Err = ParseFractionError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        let ((a, a_scale), (b, b_scale)) = (decimal(above)?, decimal(below)?);
        if b == 0 {
            return Err(Self::Err::ZeroDenominator);
        }
        let scaled = a.checked_mul(b_scale).zip(b.checked_mul(a_scale));
        scaled.and_then(|(a, b)| Self::new(a, b)).ok_or(Self::Err::TooLarge)
    }
}

/// A number such as `-1.25`, as its digits and the power of ten that divides them.
fn decimal(text: &str) -> Result<(i128, i128), ParseFractionError> {
    let text = text.trim().replace('−', "-");
    let (whole, places) = text.split_once('.').unwrap_or((&text, ""));
    if !places.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(ParseFractionError::Malformed);
    }
    let digits =
        format!("{whole}{places}").parse::<i128>().map_err(|error| match error.kind() {
            IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => ParseFractionError::TooLarge,
            _ => ParseFractionError::Malformed,
        })?;
    let scale = u32::try_from(places.len()).ok().and_then(|places| 10_i128.checked_pow(places));
    Ok((digits, scale.ok_or(ParseFractionError::TooLarge)?))
}

/// The value of a vertex: the least mean cost that Con can secure while he wins on parity.
///
/// Con wins exactly where the value is below the threshold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// Con wins at every threshold above this one.
    Finite(Fraction),
    /// Con loses on parity alone. It prints as `inf`.
    Infinite,
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(fraction) => fraction.fmt(f),
            Self::Infinite => f.pad("inf"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_are_read_in_lowest_terms() {
        for (text, shown) in [("−6/8", "-3/4"), ("+4/2", "2"), ("1/-2", "-1/2"), (" 0 / 5", "0")]
        {
            assert_eq!(text.parse::<Fraction>().unwrap().to_string(), shown);
        }
    }

    #[test]
    fn a_decimal_is_the_fraction_that_it_spells() {
        for (text, shown) in [
            ("1.6", "8/5"),
            ("-1.25", "-5/4"),
            ("-.5", "-1/2"),
            ("-0.10", "-1/10"),
            ("1.5/0.25", "6"),
        ] {
            assert_eq!(text.parse::<Fraction>().unwrap().to_string(), shown);
        }
    }

    #[test]
    fn a_bad_fraction_says_what_is_wrong() {
        let error = |text: &str| text.parse::<Fraction>().unwrap_err();
        for text in ["0,5", "1.2.3", ".", "-.", ".-5", "1.e3", "1. 5"] {
            assert_eq!(error(text), ParseFractionError::Malformed, "{text}");
        }
        assert_eq!(error(&format!("0.{}1", "0".repeat(40))), ParseFractionError::TooLarge);
        assert_eq!(error("1/0"), ParseFractionError::ZeroDenominator);
        assert_eq!(error(&"9".repeat(40)), ParseFractionError::TooLarge);
        assert_eq!(error(&i128::MIN.to_string()), ParseFractionError::TooLarge);
    }
}
