//! The condition of each choice, as a formula in the user's own propositions.

use super::choices::InState;
use super::compile::Compiler;
use super::diagrams::{BOTTOM, Diagram, Diagrams, FALSE, Limits, Literal, TRUE};

/// What one condition may take. One with more terms ends in `| …`.
const LIMITS: Limits = Limits { nodes: 200_000, steps: 2_000_000 };
const MAX_TERMS: usize = 1000;
/// The longest condition that a vertex is named by, and the most cases that a state may have for it.
const MAX_NAME: usize = 12;
const MAX_NAMED_CASES: usize = 8;

/// An edge, by what it stands for in its state.
#[derive(Clone, Copy, Debug)]
pub(super) enum Choice {
    /// Dis picks the inputs of a case.
    Inputs { case: u32 },
    /// After that, Con picks outputs that take a move.
    Outputs { case: u32, position: u32 },
    /// The owner of a state picks a move.
    Letters { position: u32 },
}

#[derive(Debug)]
pub(super) struct Conditions {
    compiler: Compiler,
    /// The name of each level's proposition, in quotes unless it is an identifier.
    names: Vec<String>,
}

impl Conditions {
    pub(super) fn new(propositions: &[String], compiler: Compiler) -> Self {
        let name = |&proposition: &u32| {
            let name = &propositions[proposition as usize];
            let is_repeated = propositions.iter().filter(|other| *other == name).count() > 1;
            let is_identifier = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
                && name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
                && name != "true";
            match (is_repeated, is_identifier) {
                (true, _) => format!("{name:?}@{proposition}"),
                (false, true) => name.clone(),
                (false, false) => format!("{name:?}"),
            }
        };
        Self { names: compiler.order.iter().map(name).collect(), compiler }
    }

    /// What follows a state's number in the name of each of its cases: their conditions, if all are
    /// short conjunctions, and else their positions.
    pub(super) fn suffixes(&mut self, state: &InState) -> Vec<String> {
        let cases = 0..state.cases.len();
        let named = |case| Some(format!("[{}]", self.short(state, case)?));
        let names = (cases.len() <= MAX_NAMED_CASES).then(|| cases.clone().map(named).collect());
        names.flatten().unwrap_or_else(|| cases.map(|case| format!(".{}", case + 1)).collect())
    }

    fn short(&mut self, state: &InState, case: usize) -> Option<String> {
        self.compiler.renew(LIMITS);
        let (mut rest, mut literals) = (self.case(state, case), Vec::new());
        while self.compiler.diagrams.level(rest) != BOTTOM {
            let level = self.compiler.diagrams.level(rest);
            let branches = self.compiler.diagrams.branches(rest, level);
            let side = 1 - branches.iter().position(|&branch| branch == FALSE)?;
            literals.push((level, side == 1));
            rest = branches[side];
        }
        let text = self.term(&literals, "&");
        (text.len() <= MAX_NAME && !text.contains('"') && !self.compiler.diagrams.is_exhausted())
            .then_some(text)
    }

    pub(super) fn of(&mut self, state: &InState, choice: Choice) -> String {
        self.compiler.renew(LIMITS);
        let (least, most) = match choice {
            Choice::Inputs { case } => [self.case(state, case as usize); 2].into(),
            Choice::Letters { position } => {
                [state.moves[position as usize].letters(&mut self.compiler); 2].into()
            }
            Choice::Outputs { case, position } => {
                // It has to be right only for the inputs that lead here, and if it can, names none.
                let case = self.case(state, case as usize);
                let letters = state.moves[position as usize].letters(&mut self.compiler);
                let Compiler { diagrams, inputs, .. } = &mut self.compiler;
                let (least, wrong) = (diagrams.and(case, letters), diagrams.without(case, letters));
                let outputs = diagrams.exists(least, *inputs);
                match diagrams.and(outputs, wrong) {
                    FALSE => (outputs, outputs),
                    _ => (least, diagrams.without(TRUE, wrong)),
                }
            }
        };
        let mut terms = Vec::new();
        cover(&mut self.compiler.diagrams, least, most, &mut Vec::new(), &mut terms);
        if self.compiler.diagrams.is_exhausted() {
            return "(too long to write)".into();
        }
        self.formula(terms)
    }

    /// The inputs that leave Con the moves of a case, and no others.
    fn case(&mut self, state: &InState, case: usize) -> Diagram {
        let mut left = state.cases[case].iter().peekable();
        (0..).zip(&state.moves).fold(TRUE, |so_far, (position, it)| {
            match left.next_if_eq(&&position) {
                Some(_) => self.compiler.diagrams.and(so_far, it.inputs),
                None => self.compiler.diagrams.without(so_far, it.inputs),
            }
        })
    }

    /// A disjunction, with the literals that all its terms share taken out in front.
    fn formula(&self, mut terms: Vec<Vec<Literal>>) -> String {
        let is_cut = terms.len() > MAX_TERMS;
        let mut shared = terms.first().filter(|_| !is_cut).cloned().unwrap_or_default();
        shared.retain(|literal| terms.iter().all(|term| term.contains(literal)));
        terms.iter_mut().for_each(|term| term.retain(|literal| !shared.contains(literal)));
        let spelt =
            terms.iter().map(|term| self.term(term, " & ")).chain(is_cut.then(|| "…".into()));
        let disjunction = spelt.collect::<Vec<_>>().join(" | ");
        match (shared.is_empty(), terms.len()) {
            (true, _) => disjunction,
            (false, 1) => self.term(&shared, " & "),
            (false, _) => format!("{} & ({disjunction})", self.term(&shared, " & ")),
        }
    }

    fn term(&self, literals: &[Literal], and: &str) -> String {
        let spelt = |&(level, holds): &Literal| {
            format!("{}{}", if holds { "" } else { "!" }, self.names[level as usize])
        };
        if literals.is_empty() {
            "true".into()
        } else {
            // What holds says more than what does not, and a pane may cut the end off.
            let [holding, failing] =
                [true, false].map(|sign| literals.iter().filter(move |it| it.1 == sign));
            holding.chain(failing).map(spelt).collect::<Vec<_>>().join(and)
        }
    }
}

/// Adds terms, each after the `prefix`, whose disjunction lies between two functions, and gives
/// that disjunction. No term or literal can be left out (Minato and Morreale's method).
fn cover(
    diagrams: &mut Diagrams,
    least: Diagram,
    most: Diagram,
    prefix: &mut Vec<Literal>,
    terms: &mut Vec<Vec<Literal>>,
) -> Diagram {
    if least == FALSE || terms.len() > MAX_TERMS || !diagrams.spend(1) {
        return FALSE;
    } else if most == TRUE {
        terms.push(prefix.clone());
        return TRUE;
    }
    let level = diagrams.level(least).min(diagrams.level(most));
    let [least, most] = [least, most].map(|f| diagrams.branches(f, level));
    let (mut covered, mut uncovered) = ([FALSE; 2], FALSE);
    for side in [1, 0] {
        let only_here = diagrams.without(least[side], most[1 - side]);
        prefix.push((level, side == 1));
        covered[side] = cover(diagrams, only_here, most[side], prefix, terms);
        prefix.pop();
        let rest = diagrams.without(least[side], covered[side]);
        uncovered = diagrams.or(uncovered, rest);
    }
    let on_both_sides = diagrams.and(most[0], most[1]);
    let shared = cover(diagrams, uncovered, on_both_sides, prefix, terms);
    let own = diagrams.node(level, covered);
    diagrams.or(own, shared)
}
