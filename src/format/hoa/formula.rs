//! Boolean formulas, which are the labels of transitions and the acceptance condition.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use super::lexer::Lexer;
use crate::format::diagnostic::{Problem, clip};
use crate::format::suggest::did_you_mean;

const LABEL: &str = "a label has the numbers of propositions, aliases, `t`, `f`, `!`, `&`, `|` and \
                     parentheses, as in `[0 & !1]`";

/// One step of a formula in postfix order, so that no nesting makes anything recurse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Constant(bool),
    /// An atom by its number, and whether it is to hold.
    Literal(u32, bool),
    /// An earlier label.
    Alias(Label),
    Not,
    /// Of the last so many.
    And(u32),
    Or(u32),
}

/// Reads a formula, as far as it goes, onto the end of `steps`.
pub(super) fn read<'a>(
    lexer: &mut Lexer<'a>,
    steps: &mut Vec<Step>,
    mut atom: impl FnMut(&mut Lexer<'a>) -> Result<Step, Problem>,
) -> Result<(), Problem> {
    /// What stands between two parentheses, as far as it has been read.
    #[derive(Default)]
    struct Group {
        is_negated: bool,
        terms: u32,
        factors: u32,
    }
    let (mut group, mut outer) = (Group::default(), Vec::new());
    loop {
        let mut is_negated = false;
        while lexer.eat(b'!') {
            is_negated = !is_negated;
        }
        if lexer.eat(b'(') {
            outer.push(std::mem::replace(&mut group, Group { is_negated, ..Group::default() }));
            continue;
        }
        match atom(lexer)? {
            Step::Literal(atom, holds) => steps.push(Step::Literal(atom, holds != is_negated)),
            step => steps.extend([step].into_iter().chain(is_negated.then_some(Step::Not))),
        }
        loop {
            group.factors += 1;
            if lexer.eat(b'&') {
                break;
            }
            steps.extend((group.factors > 1).then_some(Step::And(group.factors)));
            (group.terms, group.factors) = (group.terms + 1, 0);
            if lexer.eat(b'|') {
                break;
            }
            steps.extend((group.terms > 1).then_some(Step::Or(group.terms)));
            steps.extend(group.is_negated.then_some(Step::Not));
            let Some(around) = outer.pop() else { return Ok(()) };
            lexer.require(b')')?;
            group = around;
        }
    }
}

/// The number of a formula among the [`Formulas`].
pub(super) type Label = u32;

/// The formulas of an automaton's aliases, and then those of its labels.
#[derive(Debug, Default)]
pub(super) struct Formulas {
    pub(super) steps: Vec<Step>,
    ends: Vec<usize>,
    pub(super) aliases: Label,
}

impl Formulas {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, label: Label) -> &[Step] {
        let start = label.checked_sub(1).map_or(0, |previous| self.ends[previous as usize]);
        &self.steps[start..self.ends[label as usize]]
    }

    /// Ends the formula whose steps were pushed since the last one.
    fn end(&mut self) -> Label {
        self.ends.push(self.steps.len());
        self.ends.len() as Label - 1
    }
}

/// Reads labels and aliases. A text that comes again is the same label.
#[derive(Debug, Default)]
pub(super) struct Labels<'a> {
    pub(super) formulas: Formulas,
    by_text: HashMap<&'a str, Label, RandomState>,
    /// What stands for each alias in a formula.
    aliases: HashMap<String, Step>,
    /// The implicit label of each letter, as far as one has been needed.
    letters: Vec<Label>,
    /// The highest proposition that is used, and where. An alias may come before `AP:`.
    pub(super) highest: Option<(u32, usize)>,
}

impl<'a> Labels<'a> {
    /// Takes a label in square brackets, if one is next.
    pub(super) fn in_brackets(&mut self, lexer: &mut Lexer<'a>) -> Result<Option<Label>, Problem> {
        if !lexer.eat(b'[') {
            return Ok(None);
        }
        let rest = lexer.rest();
        let length = memchr::memchr(b']', rest.as_bytes()).unwrap_or(0);
        if let Some(&label) = self.by_text.get(&rest[..length]) {
            lexer.advance(length + 1);
            return Ok(Some(label));
        }
        let label = self.read(lexer)?;
        self.by_text.insert(&rest[..rest.len() - lexer.rest().len()], label);
        lexer.require(b']').map_err(|problem| problem.or_help(LABEL))?;
        Ok(Some(label))
    }

    /// Takes the name of an alias, and its formula.
    pub(super) fn define(&mut self, lexer: &mut Lexer<'a>) -> Result<(), Problem> {
        let (start, name) = (*lexer, lexer.word().filter(|name| name.text.starts_with('@')));
        let name = name.ok_or_else(|| start.expected("a name such as `@a`"))?;
        let label = self.read(lexer)?;
        self.formulas.aliases += 1;
        let step = match *self.formulas.get(label) {
            [literal @ Step::Literal(..)] => literal,
            _ => Step::Alias(label),
        };
        self.aliases.insert(name.text.to_string(), step).map_or(Ok(()), |_| {
            let cause = format!("the alias `{}` is defined twice", clip(&name.text));
            Err(Problem::at(name.span, cause).help("rename one"))
        })
    }

    /// The label of the letter in which proposition `i` holds if bit `i` of its number is set.
    pub(super) fn letter(&mut self, number: usize, propositions: u32) -> Label {
        for letter in self.letters.len()..=number {
            self.formulas
                .steps
                .extend((0..propositions).map(|i| Step::Literal(i, letter >> i & 1 == 1)));
            self.formulas.steps.push(Step::And(propositions));
            self.letters.push(self.formulas.end());
        }
        self.letters[number]
    }

    fn read(&mut self, lexer: &mut Lexer<'a>) -> Result<Label, Problem> {
        let Self { formulas, aliases, highest, .. } = self;
        let atom = |lexer: &mut Lexer<'a>| {
            let start = *lexer;
            if lexer.at_number() {
                let proposition = lexer.number("the number of a proposition")?;
                if highest.is_none_or(|(highest, _)| highest < proposition) {
                    *highest = Some((proposition, start.at));
                }
                return Ok(Step::Literal(proposition, true));
            }
            match lexer.word() {
                Some(word) if word.is("t") || word.is("f") => Ok(Step::Constant(word.is("t"))),
                Some(word) if word.text.starts_with('@') => {
                    aliases.get(&*word.text).copied().ok_or_else(|| {
                        let mut known: Vec<_> = aliases.keys().collect();
                        known.sort();
                        let cure = did_you_mean(&word.text, known, "define it with `Alias:`");
                        word.is_not("an alias that is defined above").help(cure)
                    })
                }
                _ => Err(start.expected("the number of a proposition")),
            }
        };
        read(lexer, &mut formulas.steps, atom).map_err(|problem| problem.or_help(LABEL))?;
        Ok(self.formulas.end())
    }
}
