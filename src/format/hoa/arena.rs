//! Laying an automaton's choices out as a game. Its vertices are, in this order:
//!
//! - each state `k`, with the least priority of its transitions;
//! - Con's turn after each case of inputs, as `k[ask]`, or as `k.2` where that would be long;
//! - `k{m}`, on the way into `k` by a transition whose mark `m` gives a higher priority;
//! - `rejected`, where a letter with no transition leads.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use foldhash::fast::RandomState;

use super::body::State;
use super::choices::{Choices, InState};
use super::conditions::{Choice, Conditions};
use super::header::{Header, Turns};
use crate::format::DeadEnds;
use crate::format::diagnostic::clip;
use crate::format::parsed::{Definition, ParsedGame};
use crate::format::symbols::compact;
use crate::game::{EdgeLabels, Player, Priority, Texts, Vertex};

/// Stands for `rejected`, until the number of vertices is known.
const REJECTED: u32 = u32::MAX;

pub(super) fn lay_out(
    header: Header,
    states: &[State],
    choices: Choices,
    dead_ends: DeadEnds,
) -> ParsedGame {
    let Choices { compiler, states: in_states, nondeterministic } = choices;
    let mut conditions = Conditions::new(&header.propositions, compiler);
    let turns = in_states.iter().flat_map(|it| &*it.cases).filter(|case| !case.is_empty()).count();
    let mut arena = Arena {
        header: &header,
        states,
        parsed: ParsedGame::default(),
        names: Texts::default(),
        choices: Vec::new(),
        first_entry: (states.len() + turns) as u32,
        entries: Vec::new(),
        entry_of: HashMap::default(),
    };
    arena.add_states(&in_states, dead_ends);
    arena.add_turns_of_con(&in_states, &mut conditions);
    arena.add_entries();
    let has_rejected = arena.add_rejected();

    let Arena { mut parsed, names, choices, .. } = arena;
    parsed.parts.names = compact(names);
    let conditions = Mutex::new(conditions);
    parsed.parts.edge_labels = EdgeLabels::computed(move |edge| {
        let (state, choice) = choices.get(edge).copied().flatten()?;
        let mut conditions = conditions.lock().unwrap_or_else(PoisonError::into_inner);
        Some(conditions.of(&in_states[state as usize], choice))
    });
    parsed.start = header.starts.first().map(|&(state, _)| Vertex(state));
    parsed.has_own_condition = true;
    for note in notes(&header, nondeterministic, has_rejected) {
        parsed.note(note);
    }
    parsed.comment = header.name;
    parsed
}

fn notes(header: &Header, nondeterministic: Option<usize>, has_rejected: bool) -> Vec<String> {
    let start = match &header.starts[..] {
        [] => "no state is the start".to_owned(),
        [(start, _)] => format!("the start is {start}"),
        [(first, _), ..] => format!("of the {} starts, {first} is selected", header.starts.len()),
    };
    let notes = [
        Some(format!(
            "Con is the controller, and wins the plays that the automaton accepts; {start}"
        )),
        header.wrong_name.as_ref().map(|name| {
            format!(
                "`acc-name: {}` does not fit the `Acceptance:` line, which is what counts",
                clip(name)
            )
        }),
        nondeterministic.map(|state| {
            format!(
                "the automaton is nondeterministic: in state {state} several transitions fit one \
                 letter, and Con chooses among them without knowing what is to come"
            )
        }),
        has_rejected.then(|| {
            "where there is no transition the play goes to `rejected`, and Con loses".into()
        }),
    ];
    notes.into_iter().flatten().collect()
}

struct Arena<'a> {
    header: &'a Header,
    states: &'a [State],
    parsed: ParsedGame,
    names: Texts,
    /// For each edge up to the last that has a condition, its state and what it stands for.
    choices: Vec<Option<(u32, Choice)>>,
    /// The vertices `k{m}`, which are numbered from `first_entry`.
    first_entry: u32,
    entries: Vec<(u32, Priority)>,
    entry_of: HashMap<(u32, Priority), u32, RandomState>,
}

impl Arena<'_> {
    fn add_states(&mut self, in_states: &[InState], dead_ends: DeadEnds) {
        let mut next_turn = in_states.len() as u32;
        for (k, in_state) in (0..).zip(in_states) {
            let least = self.least_priority(in_state);
            for (case, moves) in (0..).zip(&*in_state.cases) {
                let target = if moves.is_empty() { REJECTED } else { next_turn };
                next_turn += u32::from(!moves.is_empty());
                self.add_edge(target, Some((k, Choice::Inputs { case })));
            }
            let mut owner = Player::Dis;
            if let Turns::ByState(owners, _) = &self.header.turns {
                owner = owners[k as usize];
                for position in 0..in_state.moves.len() as u32 {
                    let target = self.target(in_state, position, least);
                    self.add_edge(target, Some((k, Choice::Letters { position })));
                }
                if in_state.moves.is_empty() && dead_ends == DeadEnds::Error {
                    self.add_edge(REJECTED, None);
                }
            }
            if !self.states[k as usize].name.is_empty() {
                self.parsed.label(&self.states[k as usize].name);
            }
            self.add_vertex(k, "", owner, least);
        }
    }

    fn add_turns_of_con(&mut self, in_states: &[InState], conditions: &mut Conditions) {
        // States with the same cases share them, and so they share the ends of the names.
        let mut known: HashMap<_, Vec<String>, RandomState> = HashMap::default();
        for (k, in_state) in (0..).zip(in_states) {
            let suffixes = known
                .entry(Arc::as_ptr(&in_state.cases))
                .or_insert_with(|| conditions.suffixes(in_state));
            let least = self.least_priority(in_state);
            for (case, moves) in (0..).zip(&*in_state.cases).filter(|(_, moves)| !moves.is_empty())
            {
                for &position in moves {
                    let target = self.target(in_state, position, least);
                    self.add_edge(target, Some((k, Choice::Outputs { case, position })));
                }
                self.add_vertex(k, &suffixes[case as usize], Player::Con, least);
            }
        }
    }

    fn add_entries(&mut self) {
        for (k, priority) in std::mem::take(&mut self.entries) {
            self.parsed.push_edge(k, None);
            let mark = self.header.priorities.mark(priority);
            self.add_vertex(k, &format!("{{{mark}}}"), Player::Dis, priority);
        }
    }

    /// Gives whether anything leads there.
    fn add_rejected(&mut self) -> bool {
        let rejected = self.parsed.vertex_count() as u32;
        let targets = self.parsed.parts.graph.targets.iter_mut();
        let is_needed = targets.filter(|it| **it == REJECTED).map(|it| *it = rejected).count() > 0;
        if is_needed {
            self.parsed.push_edge(rejected, None);
            self.names.push("rejected");
            let priority = Some(Priority(0));
            self.parsed.end_vertex(Definition {
                place: 0,
                owner: Player::Dis,
                priority,
                weight: None,
            });
        }
        is_needed
    }

    fn least_priority(&self, in_state: &InState) -> Priority {
        in_state.moves.iter().map(|it| it.priority).min().unwrap_or(self.header.priorities.unmarked)
    }

    /// Where a move leads, once the priority of its state has been seen.
    fn target(&mut self, in_state: &InState, position: u32, seen: Priority) -> u32 {
        let it = &in_state.moves[position as usize];
        if it.priority == seen {
            return it.target;
        }
        *self.entry_of.entry((it.target, it.priority)).or_insert_with(|| {
            self.entries.push((it.target, it.priority));
            self.first_entry + self.entries.len() as u32 - 1
        })
    }

    fn add_edge(&mut self, target: u32, choice: Option<(u32, Choice)>) {
        self.parsed.push_edge(target, None);
        self.choices.push(choice);
    }

    /// Adds a vertex that is named after a state, and has that state's line.
    fn add_vertex(&mut self, state: u32, suffix: &str, owner: Player, priority: Priority) {
        self.names.push(&[itoa::Buffer::new().format(state), suffix].concat());
        let place = self.states[state as usize].place.unwrap_or_default();
        self.parsed.end_vertex(Definition { place, owner, priority: Some(priority), weight: None });
    }
}
