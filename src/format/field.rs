//! The fields that every format has: owners, priorities, costs, thresholds and objectives.

use std::borrow::Cow;
use std::num::IntErrorKind::{NegOverflow, PosOverflow};

use super::cursor::{MINUS_SIGNS, Word};
use super::diagnostic::{Problem, Span, clip};
use super::suggest::did_you_mean;
use crate::game::{Cost, Fraction, Objective, Player, Priority, Value};
use crate::measure::Energy;

/// Why a word is no integer.
enum NotInteger {
    TooLarge,
    Fractional,
    Other,
}

impl Word<'_> {
    /// The text with an ASCII minus sign.
    fn signed(&self) -> Cow<'_, str> {
        match self.text.is_ascii() {
            true => Cow::Borrowed(&self.text),
            false => self.text.replace(MINUS_SIGNS, "-").into(),
        }
    }

    fn integer<T: TryFrom<i128>>(&self) -> Result<T, NotInteger> {
        let text = self.signed();
        match text.parse::<i128>() {
            Ok(integer) => integer.try_into().map_err(|_| NotInteger::TooLarge),
            Err(error) if matches!(error.kind(), PosOverflow | NegOverflow) => {
                Err(NotInteger::TooLarge)
            }
            Err(_) if text.contains(|c: char| c.is_ascii_digit()) && is_rational(&text) => {
                Err(NotInteger::Fractional)
            }
            Err(_) => Err(NotInteger::Other),
        }
    }

    pub(super) fn is_integer(&self) -> bool {
        matches!(self.integer::<i128>(), Ok(_) | Err(NotInteger::TooLarge))
    }

    pub(super) fn is_negative(&self) -> bool {
        self.is_integer() && self.signed().starts_with('-')
    }

    fn problem(&self, what: &str, complaint: &str) -> Problem {
        Problem::at(self.span.clone(), format!("the {what} `{}` {complaint}", clip(&self.text)))
    }

    pub(super) fn as_player(&self) -> Option<Player> {
        match &*self.text {
            "0" => Some(Player::Dis),
            "1" => Some(Player::Con),
            _ if self.is("dis") || self.is("even") => Some(Player::Dis),
            _ if self.is("con") || self.is("odd") => Some(Player::Con),
            _ => None,
        }
    }

    pub(super) fn player(&self) -> Result<Player, Problem> {
        self.as_player().ok_or_else(|| {
            let all = "write `con` (also `odd` or 1) or `dis` (also `even` or 0)";
            self.is_not("a player").help(did_you_mean(
                &self.text,
                ["con", "dis", "even", "odd"],
                all,
            ))
        })
    }

    pub(super) fn priority(&self) -> Result<Priority, Problem> {
        let max = Priority::MAX;
        match self.integer::<u32>() {
            Ok(priority) if priority <= max.0 => Ok(Priority(priority)),
            Err(NotInteger::TooLarge) if self.signed().starts_with('-') => {
                Err(self.problem("priority", "is negative").help(
                    "priorities start at 0; add the same even number to all, which changes no winner",
                ))
            }
            Ok(_) | Err(NotInteger::TooLarge) => Err(self
                .problem("priority", &format!("is above the limit of {max}"))
                .help("renumber the priorities; only their order and parity matter")),
            Err(_) => Err(self.is_not("a priority").help("write a whole number, from 0 up")),
        }
    }

    pub(super) fn cost(&self) -> Result<Cost, Problem> {
        self.integer().map_err(|why| match why {
            NotInteger::TooLarge => self.problem("cost", "does not fit in 64 bits").help(format!(
                "scale the costs down to within {} and {}",
                Cost::MIN,
                Cost::MAX
            )),
            NotInteger::Fractional => self.problem("cost", "is not written as an integer").help(
                "multiply every cost, and the threshold, by a common denominator; the winners \
                 stay the same. If the point separates thousands, leave it out",
            ),
            NotInteger::Other => self.is_not("a cost").help("write an integer, such as -3 or +1"),
        })
    }

    /// A number from 0 up, such as an id or a credit. `what` has its article.
    pub(super) fn natural<T: TryFrom<i128>>(&self, what: &str) -> Result<T, Problem> {
        match self.integer() {
            Ok(number) if !self.signed().starts_with('-') => Ok(number),
            Err(NotInteger::TooLarge) if !self.signed().starts_with('-') => {
                let cause = format!("`{}` is too large for {what}", clip(&self.text));
                let bits = size_of::<T>() * 8;
                Err(Problem::at(self.span.clone(), cause)
                    .help(format!("it has to fit in {bits} bits")))
            }
            _ => Err(self.is_not(what).help("write a whole number, from 0 up")),
        }
    }

    /// An integer or a fraction. `what` has its article.
    pub(super) fn fraction(&self, what: &str) -> Result<Fraction, Problem> {
        self.signed().parse().map_err(|why| self.is_not(what).help(format!("{why}")))
    }

    pub(super) fn is_infinity(&self) -> bool {
        ["inf", "infinity", "∞"].iter().any(|word| self.is(word))
    }

    pub(super) fn value(&self) -> Result<Value, Problem> {
        if self.is_infinity() {
            Ok(Value::Infinite)
        } else {
            self.fraction("a value").map(Value::Finite)
        }
    }

    /// A negative energy is read, for the checker to refuse.
    pub(super) fn energy(&self) -> Result<Energy, Problem> {
        if self.is_infinity() {
            return Ok(Energy::Infinite);
        }
        let refusal =
            |_| self.is_not("an energy").help("write an integer of at most 38 digits, or `inf`");
        self.integer().map(Energy::Finite).map_err(refusal)
    }

    pub(super) fn objective(&self) -> Result<Objective, Problem> {
        Objective::from_keyword(&self.signed()).ok_or_else(|| {
            let all: Vec<_> = Objective::ALL.iter().map(|objective| objective.keyword()).collect();
            let list = format!("write one of {}", all.join(", "));
            self.is_not("an objective").help(did_you_mean(&self.text, all, &list))
        })
    }
}

fn is_rational(text: &str) -> bool {
    text.parse::<f64>().is_ok() || text.parse::<Fraction>().is_ok()
}

/// The place of all of `-1,000`, if the successor at `at` could also be the last three digits of the
/// cost before it.
pub(super) fn thousands(text: &str, at: usize) -> Option<Span> {
    let before = text[..at].strip_suffix(',')?;
    let unsigned = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let lead = unsigned.trim_end_matches(MINUS_SIGNS).trim_end_matches('+');
    let digits = text[at..].bytes().take_while(u8::is_ascii_alphanumeric);
    let is_group = digits.clone().count() == 3 && digits.clone().all(|it| it.is_ascii_digit());
    let leading = &before[unsigned.len()..];
    let is_cost = lead.trim_end_matches(' ').ends_with(':') && !leading.starts_with('0');
    (is_group && is_cost && (1..=3).contains(&leading.len())).then_some(lead.len()..at + 3)
}

pub(super) fn note_on_thousands(digits: &str) -> String {
    format!("`{digits}` is read as a cost and a successor; for one cost, leave out the comma")
}
