//! What each player can choose in each state, found without listing the letters.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use foldhash::fast::RandomState;

use super::body::State;
use super::diagrams::{BOTTOM, Diagram, Diagrams, FALSE, Limits, TRUE};
use super::formula::{Labels, Step};
use super::header::{Header, Turns};
use crate::format::diagnostic::Problem;
use crate::game::Priority;

/// What any file may take, and what each of its bytes adds to that.
const NODES: [usize; 2] = [500_000, 2];
const STEPS: [usize; 2] = [10_000_000, 100];
const EDGES: [usize; 2] = [2_000_000, 10];

/// All the transitions from one state that have the same target and priority.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub(super) target: u32,
    pub(super) priority: Priority,
    /// The letters that take it.
    pub(super) letters: Diagram,
    /// The inputs that some output completes to such a letter.
    pub(super) inputs: Diagram,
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
    pub(super) diagrams: Diagrams,
    /// The proposition at each level of the diagrams.
    pub(super) order: Vec<u32>,
    pub(super) states: Vec<InState>,
    /// The first state in which one letter takes several moves.
    pub(super) nondeterministic: Option<usize>,
}

enum TooLarge {
    Diagrams,
    Arena,
}

pub(super) fn find(
    header: &Header,
    states: &[State],
    labels: &Labels,
    bytes: usize,
) -> Result<Choices, Problem> {
    let [nodes, steps, edges] =
        [NODES, STEPS, EDGES].map(|[base, each]| base + each * bytes.min(1 << 24));
    let attempt = |order| in_order(header, states, labels, order, (Limits { nodes, steps }, edges));
    let declared: Vec<u32> = (0..header.propositions.len() as u32).collect();
    let found = attempt(declared.clone()).or_else(|(why, state)| {
        // Propositions that stand side by side in a label often belong side by side in a diagram.
        let used = order_of_use(labels, &declared);
        if matches!(why, TooLarge::Diagrams) && used != declared {
            attempt(used)
        } else {
            Err((why, state))
        }
    });
    found.map_err(|(why, state)| {
        let cause = match why {
            TooLarge::Diagrams => format!(
                "the labels take decision diagrams past the limit of {nodes} nodes or {steps} steps"
            ),
            TooLarge::Arena => {
                format!("the choices of inputs take the game past the limit of {edges} edges")
            }
        };
        let place = state.and_then(|state: usize| states[state].place);
        Problem::general(cause)
            .placed(place.map(|at| at..at + 1))
            .help("use fewer propositions in one state, or split the specification into parts")
    })
}

fn order_of_use(labels: &Labels, declared: &[u32]) -> Vec<u32> {
    let used = labels.iter().flatten().filter_map(|step| match *step {
        Step::Literal(proposition, _) => Some(proposition),
        _ => None,
    });
    let mut is_placed = vec![false; declared.len()];
    let is_new =
        |&proposition: &u32| !std::mem::replace(&mut is_placed[proposition as usize], true);
    used.chain(declared.iter().copied()).filter(is_new).collect()
}

/// On failure, it also gives the state that it had come to.
fn in_order(
    header: &Header,
    states: &[State],
    labels: &Labels,
    order: Vec<u32>,
    (limits, mut edges_left): (Limits, usize),
) -> Result<Choices, (TooLarge, Option<usize>)> {
    let mut diagrams = Diagrams::within(limits);
    let of_label = compile(&mut diagrams, labels, &order).ok_or((TooLarge::Diagrams, None))?;
    let outputs = match &header.turns {
        Turns::ByProposition(is_output) => {
            Some(conjunction(&mut diagrams, &order, |it| is_output[it]))
        }
        Turns::ByState(..) => None,
    };
    let mut choices = Choices { diagrams, order, states: Vec::new(), nondeterministic: None };
    let mut known: HashMap<Vec<Diagram>, Arc<[Case]>, RandomState> = HashMap::default();
    for (index, state) in states.iter().enumerate() {
        let diagrams = &mut choices.diagrams;
        let (mut moves, mut cases) = (merged(diagrams, state, &of_label), Arc::default());
        if let Some(outputs) = outputs {
            moves.iter_mut().for_each(|it| it.inputs = diagrams.exists(it.letters, outputs));
            let inputs: Vec<Diagram> = moves.iter().map(|it| it.inputs).collect();
            cases = Arc::clone(known.entry(inputs).or_insert_with_key(|inputs| {
                split_into_cases(diagrams, inputs, edges_left).into()
            }));
            let left = edges_left.checked_sub(cases.iter().map(|case| 1 + case.len()).sum());
            edges_left = left.ok_or((TooLarge::Arena, Some(index)))?;
            if choices.nondeterministic.is_none() && overlap(diagrams, &moves) {
                choices.nondeterministic = Some(index);
            }
        }
        if diagrams.is_exhausted() {
            return Err((TooLarge::Diagrams, Some(index)));
        }
        choices.states.push(InState { moves, cases });
    }
    Ok(choices)
}

/// The conjunction of some propositions.
pub(super) fn conjunction(
    diagrams: &mut Diagrams,
    order: &[u32],
    is_in: impl Fn(usize) -> bool,
) -> Diagram {
    let levels = (0..order.len()).rev().filter(|&level| is_in(order[level] as usize));
    levels.fold(TRUE, |below, level| diagrams.literal_and((level as u32, true), below))
}

/// The diagram of each label.
fn compile(diagrams: &mut Diagrams, labels: &Labels, order: &[u32]) -> Option<Vec<Diagram>> {
    let mut literals = vec![[FALSE; 2]; order.len()];
    for (level, &proposition) in (0..).zip(order) {
        literals[proposition as usize] =
            [false, true].map(|holds| diagrams.literal_and((level, holds), TRUE));
    }
    let (mut of_label, mut stack) = (Vec::new(), Vec::new());
    for steps in labels.iter() {
        for &step in steps {
            let result = match step {
                Step::Constant(holds) => [FALSE, TRUE][usize::from(holds)],
                Step::Literal(proposition, holds) => {
                    literals[proposition as usize][usize::from(holds)]
                }
                Step::Alias(label) => of_label[label as usize],
                Step::Not => diagrams.without(TRUE, stack.pop()?),
                Step::And(count) | Step::Or(count) => {
                    let start = stack.len() - count as usize;
                    let combine = if step == Step::And(count) { all } else { any };
                    let result = combine(diagrams, &mut stack[start..]);
                    stack.truncate(start);
                    result
                }
            };
            stack.push(result);
        }
        of_label.extend(stack.pop());
    }
    (!diagrams.is_exhausted()).then_some(of_label)
}

/// From the lowest up, so that each literal of a conjunction adds one node.
fn all(diagrams: &mut Diagrams, parts: &mut [Diagram]) -> Diagram {
    parts.sort_by_key(|&part| diagrams.level(part));
    parts.iter().rfold(TRUE, |below, &part| diagrams.and(part, below))
}

/// By halves, since neighbours in a label tend to be alike.
fn any(diagrams: &mut Diagrams, parts: &mut [Diagram]) -> Diagram {
    if parts.len() < 2 {
        return parts.first().copied().unwrap_or(FALSE);
    }
    let halves: [_; 2] = parts.split_at_mut(parts.len() / 2).into();
    let [first, second] = halves.map(|half| any(diagrams, half));
    diagrams.or(first, second)
}

/// The moves of a state, in the order of their first transitions. One that no letter takes is none.
fn merged(diagrams: &mut Diagrams, state: &State, of_label: &[Diagram]) -> Vec<Move> {
    let mut positions =
        HashMap::with_capacity_and_hasher(state.transitions.len(), RandomState::default());
    let mut moves: Vec<Move> = Vec::new();
    for transition in state.transitions.iter().filter(|it| of_label[it.label as usize] != FALSE) {
        let (target, priority) = (transition.target, transition.priority);
        let position = *positions.entry((target, priority)).or_insert(moves.len());
        if position == moves.len() {
            moves.push(Move { target, priority, letters: FALSE, inputs: FALSE });
        }
        moves[position].letters =
            diagrams.or(moves[position].letters, of_label[transition.label as usize]);
    }
    moves
}

fn overlap(diagrams: &mut Diagrams, moves: &[Move]) -> bool {
    let mut earlier = FALSE;
    moves.iter().any(|it| {
        let shared = diagrams.and(earlier, it.letters);
        earlier = diagrams.or(earlier, it.letters);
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
