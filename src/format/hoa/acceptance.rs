//! From an acceptance condition to priorities.
//!
//! A parity condition is a list of marks, of which the last that is seen infinitely often decides.
//! `Inf(m) | rest` puts an accepting `m` after those of `rest`, and `Fin(m) & rest` a rejecting one.
//! That covers min and max, odd and even, Büchi, co-Büchi, `t` and `f`, whatever they are called.

use std::collections::HashMap;
use std::fmt;

use foldhash::fast::RandomState;

use super::formula::{self, Step};
use super::lexer::Lexer;
use crate::format::diagnostic::{Problem, Span, clip};
use crate::game::Priority;

/// An acceptance set, or with `!`, the transitions that are not in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Mark {
    set: u32,
    is_complement: bool,
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_complement { "!" } else { "" }, self.set)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Parity {
    /// From the least significant, each with whether it accepts.
    marks: Vec<(Mark, bool)>,
    /// Whether a run with none of them is accepted.
    otherwise: bool,
}

impl Parity {
    /// The disjunction if `accepts`, and else the conjunction, where that is a parity condition.
    fn join(self, other: Self, accepts: bool) -> Option<Self> {
        let is_constant = |it: &Self| it.marks.is_empty() && it.otherwise == accepts;
        let can_lead =
            |it: &Self| it.otherwise != accepts && it.marks.iter().all(|m| m.1 == accepts);
        if is_constant(&self) || is_constant(&other) {
            return Some(Self { marks: Vec::new(), otherwise: accepts });
        }
        let [short, long] =
            if self.marks.len() < other.marks.len() { [self, other] } else { [other, self] };
        let [mut rest, leading] = if can_lead(&short) {
            [long, short]
        } else {
            can_lead(&long).then_some([short, long])?
        };
        rest.marks.extend(leading.marks);
        Some(rest)
    }

    /// The condition that an `acc-name` stands for, if it is a parity condition of so many sets.
    fn named(name: &str, sets: u32) -> Option<Self> {
        let words: Vec<&str> = name.split(' ').collect();
        let (is_min, accepted, count) = match words[..] {
            ["Buchi"] => (false, 0, 1),
            ["co-Buchi"] => (false, 1, 1),
            ["parity", order, parity, count] => {
                (order == "min", (parity == "odd").into(), count.parse().ok()?)
            }
            _ => return None,
        };
        let mark = |at| if is_min { count - 1 - at } else { at };
        let marks = (0..count.min(sets + 1)).map(mark);
        let marks: Vec<_> =
            marks.map(|set| (Mark { set, is_complement: false }, set % 2 == accepted)).collect();
        Some(Self { otherwise: !marks.first()?.1, marks })
    }
}

/// An `Acceptance:` line, as it is written.
#[derive(Debug)]
pub(super) struct Condition {
    sets: u32,
    span: Span,
    parity: Option<Parity>,
}

impl Condition {
    pub(super) fn read(lexer: &mut Lexer) -> Result<Self, Problem> {
        let sets = lexer.number("the number of acceptance sets")?;
        let (start, mut steps, mut atoms) = (lexer.at, Vec::new(), Vec::new());
        formula::read(lexer, &mut steps, |lexer| {
            let problem = |at: Lexer| at.expected("`Inf`, `Fin`, `t` or `f`");
            let (start, word) = (*lexer, lexer.word());
            let word = word.ok_or_else(|| problem(start))?;
            if word.is("t") || word.is("f") {
                return Ok(Step::Constant(word.is("t")));
            } else if !word.is("Inf") && !word.is("Fin") {
                return Err(problem(start));
            }
            lexer.require(b'(')?;
            let mark = Mark { is_complement: lexer.eat(b'!'), set: set(lexer, sets)? };
            lexer.require(b')')?;
            atoms.push((mark, word.is("Inf")));
            Ok(Step::Literal(atoms.len() as u32 - 1, true))
        })?;
        let span = start..lexer.text[..lexer.at].trim_end().len();
        Ok(Self { sets, span, parity: parity(&steps, &atoms) })
    }

    /// Whether an `acc-name` stands for another condition. It is the formula that counts.
    pub(super) fn contradicts(&self, name: &str) -> bool {
        let used = self.parity.as_ref().map_or(0, |parity| parity.marks.len() as u32);
        Parity::named(name, used).is_some_and(|named| Some(named) != self.parity)
    }

    pub(super) fn priorities(self, name: Option<&str>, text: &str) -> Result<Priorities, Problem> {
        let Some(parity) = self.parity else {
            let name = clip(name.unwrap_or(&text[self.span.clone()]));
            return Err(Problem::at(self.span, format!("the acceptance `{name}` is no parity condition"))
                .help("parity, Büchi, co-Büchi, `t` and `f` are read; Spot's `autfilt --parity --deterministic` converts"));
        };
        let mut priority = u32::from(parity.otherwise);
        let unmarked = Priority(priority);
        let mut marks = Vec::new();
        for (mark, accepts) in parity.marks {
            priority += (priority + u32::from(accepts)) % 2;
            marks.push((Priority(priority), mark));
        }
        let (complements, plain): (Vec<_>, Vec<_>) =
            marks.iter().partition(|(_, it)| it.is_complement);
        let of_set =
            plain.into_iter().map(|(priority, mark): (_, Mark)| (mark.set, priority)).collect();
        marks.dedup_by_key(|&mut (priority, _)| priority);
        Ok(Priorities { sets: self.sets, unmarked, of_set, complements, marks })
    }
}

fn parity(steps: &[Step], atoms: &[(Mark, bool)]) -> Option<Parity> {
    let mut stack = Vec::new();
    for &step in steps {
        let parity = match step {
            Step::Constant(otherwise) => Parity { marks: Vec::new(), otherwise },
            Step::Literal(atom, true) => {
                let (mark, accepts) = atoms[atom as usize];
                Parity { marks: vec![(mark, accepts)], otherwise: !accepts }
            }
            Step::And(count) | Step::Or(count) => {
                let mut parts = stack.drain(stack.len() - count as usize..);
                let first: Parity = parts.next()?;
                parts.try_fold(first, |so_far, part| so_far.join(part, step == Step::Or(count)))?
            }
            Step::Literal(_, false) | Step::Not | Step::Alias(_) => return None,
        };
        stack.push(parity);
    }
    stack.pop()
}

/// Takes the number of one of so many acceptance sets.
pub(super) fn set(lexer: &mut Lexer, sets: u32) -> Result<u32, Problem> {
    let (start, set) = (*lexer, lexer.number("the number of an acceptance set")?);
    if set >= sets {
        let cure = format!("`Acceptance:` declares {sets}, and they are numbered from 0");
        return Err(start.expected("an acceptance set that is declared").help(cure));
    }
    Ok(set)
}

/// The priorities whose highest, among those seen infinitely often, is odd in the accepted runs.
#[derive(Debug)]
pub(super) struct Priorities {
    pub(super) sets: u32,
    pub(super) unmarked: Priority,
    of_set: HashMap<u32, Priority, RandomState>,
    complements: Vec<(Priority, Mark)>,
    /// One mark for each priority, in rising order.
    marks: Vec<(Priority, Mark)>,
}

impl Priorities {
    /// The priority of a transition that is in these sets.
    pub(super) fn of(&self, sets: &[u32]) -> Priority {
        let plain = sets.iter().filter_map(|set| self.of_set.get(set).copied());
        let complement = self.complements.iter().rfind(|(_, mark)| !sets.contains(&mark.set));
        plain.chain(complement.map(|&(priority, _)| priority)).max().unwrap_or(self.unmarked)
    }

    /// A mark that gives a priority above that of no mark.
    pub(super) fn mark(&self, priority: Priority) -> Mark {
        self.marks[self.marks.partition_point(|&(lower, _)| lower < priority)].1
    }
}
