//! What each player can choose in each state, found without listing the letters.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use foldhash::fast::RandomState;

use super::body::{State, Transition};
use super::compile::Compiler;
use super::diagrams::{BOTTOM, Diagram, Diagrams, FALSE, Limits};
use super::formula::{Formulas, Label, Step};
use super::header::{Header, Turns};
use crate::format::diagnostic::Problem;
use crate::game::Priority;

/// What any file may take, and what each of its bytes adds to that.
const NODES: [usize; 2] = [500_000, 2];
const STEPS: [usize; 2] = [10_000_000, 100];
const EDGES: [usize; 2] = [2_000_000, 10];
/// In a longer file, `properties: deterministic` is believed. To check it costs more than all the
/// rest, and only a note depends on it.
const MAX_CHECKED_BYTES: usize = 20_000;

/// All the transitions from one state that have the same target and priority.
#[derive(Debug)]
pub(super) struct Move {
    pub(super) target: u32,
    pub(super) priority: Priority,
    labels: Vec<Label>,
    /// The inputs that some output completes to a letter that takes it.
    pub(super) inputs: Diagram,
}

impl Move {
    /// The letters that take it.
    pub(super) fn letters(&self, compiler: &mut Compiler) -> Diagram {
        let each: Vec<Diagram> = self.labels.iter().map(|&label| compiler.letters(label)).collect();
        compiler.diagrams.any(&each)
    }
}

/// The inputs that leave Con exactly these moves, by their rising positions.
pub(super) type Case = Vec<u32>;

#[derive(Debug)]
pub(super) struct InState {
    pub(super) moves: Vec<Move>,
    /// Dis's choices. There are none if the states have owners.
    pub(super) cases: Arc<[Case]>,
}

#[derive(Debug)]
pub(super) struct Choices {
    pub(super) compiler: Compiler,
    pub(super) states: Vec<InState>,
    /// The first state in which one letter takes several moves.
    pub(super) nondeterministic: Option<usize>,
}

/// Which limit was passed, and in which state.
enum TooLarge {
    Diagrams(usize),
    Arena(usize),
}

pub(super) fn find(
    header: &Header,
    states: &[State],
    formulas: Formulas,
    bytes: usize,
) -> Result<Choices, Problem> {
    let [nodes, steps, edges] =
        [NODES, STEPS, EDGES].map(|[base, each]| base + each * bytes.min(1 << 24));
    let count = header.propositions.len();
    let attempt = |formulas, order| {
        let is_input = match &header.turns {
            Turns::ByProposition(is_output) => is_output.iter().map(|it| !it).collect(),
            Turns::ByState(..) => vec![false; count],
        };
        let compiler = Compiler::new(formulas, is_input, order, Limits { nodes, steps });
        let mut choices = Choices { compiler, states: Vec::new(), nondeterministic: None };
        let is_believed = header.is_deterministic && bytes > MAX_CHECKED_BYTES;
        let outcome = choices.fill(states, &header.turns, is_believed, edges);
        (choices, outcome)
    };
    let (mut choices, mut outcome) = attempt(formulas, (0..count as u32).collect());
    if let Err(TooLarge::Diagrams(_)) = outcome {
        // Propositions that stand side by side in a label often belong side by side in a diagram.
        let used = order_of_use(&choices.compiler);
        if used != choices.compiler.order {
            (choices, outcome) = attempt(choices.compiler.formulas, used);
        }
    }
    let (state, cause) = match outcome {
        Ok(()) => return Ok(choices),
        Err(TooLarge::Diagrams(state)) => (
            state,
            format!("the decision diagrams pass the limit of {nodes} nodes or {steps} steps"),
        ),
        Err(TooLarge::Arena(state)) => {
            (state, format!("the game passes the limit of {edges} edges"))
        }
    };
    Err(Problem::general(format!("in state {state} {cause}"))
        .placed(states[state].place.map(|at| at..at + 1))
        .help("use fewer propositions in one state, or split the specification into parts"))
}

fn order_of_use(compiler: &Compiler) -> Vec<u32> {
    let used = compiler.formulas.steps.iter().filter_map(|step| match *step {
        Step::Literal(proposition, _) => Some(proposition),
        _ => None,
    });
    let mut is_placed = vec![false; compiler.order.len()];
    let is_new =
        |&proposition: &u32| !std::mem::replace(&mut is_placed[proposition as usize], true);
    used.chain(compiler.order.iter().copied()).filter(is_new).collect()
}

impl Choices {
    fn fill(
        &mut self,
        states: &[State],
        turns: &Turns,
        is_deterministic: bool,
        mut edges_left: usize,
    ) -> Result<(), TooLarge> {
        let compiler = &mut self.compiler;
        let mut known: HashMap<Vec<Diagram>, Arc<[Case]>, RandomState> = HashMap::default();
        for (index, state) in states.iter().enumerate() {
            let (moves, mut cases) = (merged(compiler, state), Arc::default());
            if let Turns::ByProposition(_) = turns {
                let inputs: Vec<Diagram> = moves.iter().map(|it| it.inputs).collect();
                cases = Arc::clone(known.entry(inputs).or_insert_with_key(|inputs| {
                    split_into_cases(&mut compiler.diagrams, inputs, edges_left).into()
                }));
                let left = edges_left.checked_sub(cases.iter().map(|case| 1 + case.len()).sum());
                edges_left = left.ok_or(TooLarge::Arena(index))?;
                if !is_deterministic && self.nondeterministic.is_none() && overlap(compiler, &moves)
                {
                    self.nondeterministic = Some(index);
                }
            }
            if compiler.diagrams.is_exhausted() {
                return Err(TooLarge::Diagrams(index));
            }
            self.states.push(InState { moves, cases });
        }
        compiler.keep();
        Ok(())
    }
}

/// The moves of a state, in the order of their first transitions. One that no letter takes is none.
fn merged(compiler: &mut Compiler, state: &State) -> Vec<Move> {
    let mut positions =
        HashMap::with_capacity_and_hasher(state.transitions.len(), RandomState::default());
    let mut moves: Vec<Move> = Vec::with_capacity(state.transitions.len());
    for &Transition { label, target, priority } in &state.transitions {
        let inputs = compiler.inputs(label);
        if inputs != FALSE {
            let position = *positions.entry((target, priority)).or_insert(moves.len());
            if position == moves.len() {
                moves.push(Move { target, priority, labels: Vec::new(), inputs });
            }
            let it = &mut moves[position];
            it.labels.push(label);
            it.inputs = compiler.diagrams.or(it.inputs, inputs);
        }
    }
    moves
}

fn overlap(compiler: &mut Compiler, moves: &[Move]) -> bool {
    let mut earlier = FALSE;
    moves.iter().any(|it| {
        let letters = it.letters(compiler);
        let shared = compiler.diagrams.and(earlier, letters);
        earlier = compiler.diagrams.or(earlier, letters);
        shared != FALSE
    })
}

/// Each set of these functions that some input makes true, while it makes the others false. It
/// stops once the sets would make more than `edges`.
///
/// It walks down all the diagrams at once, and meets each combination of their nodes once.
fn split_into_cases(diagrams: &mut Diagrams, functions: &[Diagram], mut edges: usize) -> Vec<Case> {
    let mut open: Vec<Vec<(u32, Diagram)>> = vec![(0..).zip(functions.iter().copied()).collect()];
    let (mut met, mut cases) = (HashSet::with_hasher(RandomState::default()), Vec::new());
    while let Some(live) = open.pop() {
        if met.contains(&live) {
            continue;
        } else if !diagrams.spend(1 + live.len()) {
            break;
        }
        let level = live.iter().map(|&(_, f)| diagrams.level(f)).min().unwrap_or(BOTTOM);
        if level == BOTTOM {
            cases.push(live.iter().map(|&(position, _)| position).collect());
            let Some(left) = edges.checked_sub(1 + live.len()) else { break };
            edges = left;
        } else {
            for side in 0..2 {
                let branches = live.iter().map(|&(at, f)| (at, diagrams.branches(f, level)[side]));
                let mut next = Vec::with_capacity(live.len());
                next.extend(branches.filter(|&(_, f)| f != FALSE));
                open.push(next);
            }
        }
        met.insert(live);
    }
    cases
}
