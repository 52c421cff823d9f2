//! From the formula of a label to its decision diagram.

use super::diagrams::{Diagram, Diagrams, FALSE, Limits, Literal, TRUE};
use super::formula::{Formulas, Label, Step};

/// The diagrams of an automaton's labels, each made when it is first asked for.
#[derive(Debug)]
pub(super) struct Compiler {
    pub(super) diagrams: Diagrams,
    pub(super) formulas: Formulas,
    /// The proposition at each level, and the level of each proposition.
    pub(super) order: Vec<u32>,
    levels: Vec<u32>,
    is_input: Vec<bool>,
    /// The conjunction of the inputs, and that of the outputs.
    pub(super) inputs: Diagram,
    outputs: Diagram,
    /// How many nodes are never forgotten.
    kept: usize,
    letters_of: Vec<Option<Diagram>>,
    inputs_of: Vec<Option<Diagram>>,
}

impl Compiler {
    pub(super) fn new(
        formulas: Formulas,
        is_input: Vec<bool>,
        order: Vec<u32>,
        limits: Limits,
    ) -> Self {
        let (mut diagrams, mut levels) = (Diagrams::within(limits), vec![0; order.len()]);
        for (level, &proposition) in (0..).zip(&order) {
            levels[proposition as usize] = level;
        }
        let [inputs, outputs] = [true, false].map(|wanted| {
            let own = (0..order.len()).filter(|&level| is_input[order[level] as usize] == wanted);
            diagrams.conjunction(own.map(|level| (level as u32, true)))
        });
        let (letters_of, inputs_of) = (vec![None; formulas.len()], vec![None; formulas.len()]);
        let mut compiler = Self {
            diagrams,
            formulas,
            order,
            levels,
            is_input,
            inputs,
            outputs,
            kept: 0,
            letters_of,
            inputs_of,
        };
        // An alias names only earlier ones, so in this order none waits for another.
        for alias in 0..compiler.formulas.aliases {
            compiler.letters(alias);
        }
        compiler
    }

    /// Keeps for good the diagrams that there are now.
    pub(super) fn keep(&mut self) {
        self.kept = self.diagrams.len();
    }

    /// Sets the limits anew, and may forget the diagrams that are not kept.
    pub(super) fn renew(&mut self, limits: Limits) {
        if self.diagrams.renew(self.kept, limits) {
            self.letters_of[self.formulas.aliases as usize..].fill(None);
        }
    }

    /// The letters that satisfy a label.
    pub(super) fn letters(&mut self, label: Label) -> Diagram {
        let known = self.letters_of[label as usize];
        let letters =
            known.or_else(|| self.of_terms(label, true)).unwrap_or_else(|| self.of_steps(label));
        *self.letters_of[label as usize].insert(letters)
    }

    /// The inputs that some output completes to such a letter.
    pub(super) fn inputs(&mut self, label: Label) -> Diagram {
        let known = self.inputs_of[label as usize];
        let inputs = known.or_else(|| self.of_terms(label, false)).unwrap_or_else(|| {
            let letters = self.letters(label);
            self.diagrams.exists(letters, self.outputs)
        });
        *self.inputs_of[label as usize].insert(inputs)
    }

    /// The diagram of a disjunction of conjunctions of literals, which is what tools write. To
    /// quantify its outputs it is enough to leave them out, and that saves most of the work.
    fn of_terms(&mut self, label: Label, with_outputs: bool) -> Option<Diagram> {
        let mut rest = match self.formulas.get(label) {
            [terms @ .., Step::Or(_)] | terms => terms,
        };
        let (mut terms, mut literals) = (Vec::new(), Vec::<Literal>::new());
        while let Some((&last, before)) = rest.split_last() {
            let term;
            (rest, term) = match last {
                Step::And(count) => before.split_at(before.len() - count as usize),
                _ => rest.split_at(before.len()),
            };
            literals.clear();
            for &step in term {
                let Step::Literal(proposition, holds) = step else { return None };
                literals.push((self.levels[proposition as usize], holds));
            }
            if !literals.is_sorted_by(|one, next| one.0 < next.0) {
                literals.sort_unstable();
                literals.dedup();
                if literals.windows(2).any(|pair| pair[0].0 == pair[1].0) {
                    continue;
                }
            }
            let is_kept =
                |it: &Literal| with_outputs || self.is_input[self.order[it.0 as usize] as usize];
            terms.push(self.diagrams.conjunction(literals.iter().copied().filter(is_kept)));
        }
        terms.sort_unstable();
        terms.dedup();
        Some(self.diagrams.any(&terms))
    }

    fn of_steps(&mut self, label: Label) -> Diagram {
        let (diagrams, mut stack) = (&mut self.diagrams, Vec::new());
        for &step in self.formulas.get(label) {
            let operands = match step {
                Step::And(count) | Step::Or(count) => count as usize,
                Step::Not => 1,
                Step::Constant(_) | Step::Literal(..) | Step::Alias(_) => 0,
            };
            let start = stack.len() - operands;
            let operands: &mut [Diagram] = &mut stack[start..];
            let result = match step {
                Step::Constant(holds) => [FALSE, TRUE][usize::from(holds)],
                Step::Literal(it, holds) => {
                    diagrams.conjunction([(self.levels[it as usize], holds)].into_iter())
                }
                Step::Alias(alias) => self.letters_of[alias as usize].expect("aliases come first"),
                Step::Not => diagrams.without(TRUE, operands[0]),
                Step::Or(_) => diagrams.any(operands),
                Step::And(_) => {
                    // From the lowest up, so that a literal adds one node.
                    operands.sort_by_key(|&part| diagrams.level(part));
                    operands.iter().rfold(TRUE, |below, &part| diagrams.and(part, below))
                }
            };
            stack.truncate(start);
            stack.push(result);
        }
        stack[0]
    }
}
