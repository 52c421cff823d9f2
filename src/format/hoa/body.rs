//! The states and transitions of an automaton, from `--BODY--` to `--END--`.

use super::acceptance::set;
use super::formula::{Label, Labels};
use super::header::{Header, Placed, Turns, declared, state};
use super::lexer::Lexer;
use crate::format::diagnostic::Problem;
use crate::game::Priority;

const BODY: &str = "a state is `State: 0`, and then its transitions, such as `[0 & !1] 2 {1}`";

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    /// The offset of its number after `State:`, if it is listed.
    pub(super) place: Option<usize>,
    pub(super) name: String,
    pub(super) transitions: Vec<Transition>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Transition {
    pub(super) label: Label,
    pub(super) target: u32,
    /// From its own marks, and those of the state that it leaves.
    pub(super) priority: Priority,
}

pub(super) fn read<'a>(
    lexer: &mut Lexer<'a>,
    header: &Header,
    labels: &mut Labels<'a>,
) -> Result<Vec<State>, Problem> {
    let mut reader = Reader { lexer, header, labels, states: Vec::new() };
    if let Some((count @ 1.., at)) = header.states {
        reader.make_room((count - 1, at))?;
    }
    header.starts.iter().try_for_each(|&start| reader.make_room(start).map(drop))?;
    while !reader.lexer.eat_token("--END--") {
        reader.state().map_err(|problem| problem.or_help(BODY))?;
    }
    let Reader { states, .. } = reader;
    if !lexer.rest().is_empty() {
        return Err(lexer.expected("the end of the file").or_help(
            "a file holds one game; `ltlsynt --decompose=no` writes one, and `autfilt -N 0` picks the first",
        ));
    }
    if let Some(highest) = labels.highest {
        declared(highest, &header.propositions, lexer.text)?;
    }
    match &header.turns {
        _ if states.is_empty() => Err(Problem::general("the automaton has no states").help(BODY)),
        Turns::ByState(owners, at) if owners.len() != states.len() => {
            let cause =
                format!("there are {} states, and this list has {}", states.len(), owners.len());
            Err(Problem::at(*at..at + 1, cause).help("give 0 or 1 for each state, in order"))
        }
        _ => Ok(states),
    }
}

struct Reader<'a, 'r> {
    lexer: &'r mut Lexer<'a>,
    header: &'r Header,
    labels: &'r mut Labels<'a>,
    states: Vec<State>,
}

impl Reader<'_, '_> {
    /// Makes sure that a state exists, with all those before it.
    fn make_room(&mut self, (state, at): Placed) -> Result<usize, Problem> {
        let (index, text) = (state as usize, self.lexer.text);
        if index < self.states.len() {
            return Ok(index);
        }
        let span = at..at + text[at..].bytes().take_while(u8::is_ascii_digit).count();
        if let Some((count, _)) = self.header.states.filter(|&(count, _)| state >= count) {
            return Err(Problem::at(span, format!("there is no state {state}"))
                .help(format!("`States:` declares {count}, and they are numbered from 0")));
        }
        // Memory follows the text, and never a number in it.
        if index > text.len() {
            return Err(Problem::at(span, "the file is too short to list so many states")
                .help("number the states from 0, with no gaps; the file may be cut short"));
        }
        self.states.resize(index + 1, State::default());
        Ok(index)
    }

    fn state(&mut self) -> Result<(), Problem> {
        if !self.lexer.eat_token("State:") {
            return Err(self.lexer.expected("a transition, `State:` or `--END--`"));
        }
        let of_state = self.labels.in_brackets(self.lexer)?;
        let (number, at) = state(self.lexer)?;
        let (index, span) = (self.make_room((number, at))?, at..at + number.to_string().len());
        if let Some(first) = self.states[index].place.replace(at) {
            return Err(Problem::at(span.clone(), format!("the state {number} is listed twice"))
                .also(first..first + span.len(), "first listed here")
                .help("list all its transitions in one place"));
        }
        self.states[index].name = self.lexer.string()?.unwrap_or_default().into();
        let (mut sets, mut transitions, mut unlabelled) = (Vec::new(), Vec::new(), 0);
        self.marks(&mut sets)?;
        let sets_of_state = sets.len();
        while self.lexer.peek() == Some(b'[') || self.lexer.at_number() {
            let start = *self.lexer;
            let own = self.labels.in_brackets(self.lexer)?;
            if own.and(of_state).is_some() {
                return Err(
                    start.expected("a state, since this one has a label for all its transitions")
                );
            }
            unlabelled += usize::from(own.or(of_state).is_none());
            let target = state(self.lexer).and_then(|target| self.make_room(target))? as u32;
            sets.truncate(sets_of_state);
            self.marks(&mut sets)?;
            let priority = self.header.priorities.of(&sets);
            transitions.push(Transition {
                label: own.or(of_state).unwrap_or_default(),
                target,
                priority,
            });
        }
        let propositions = self.header.propositions.len() as u32;
        if unlabelled > 0 && !self.lexer.rest().is_empty() {
            if Some(unlabelled) != 1_usize.checked_shl(propositions)
                || unlabelled != transitions.len()
            {
                return Err(Problem::at(span, "a transition of this state has no label").help(format!(
                    "label each, as in `[t] 0`, or none, and list one for each of the 2^{propositions} letters"
                )));
            }
            for (letter, transition) in transitions.iter_mut().enumerate() {
                transition.label = self.labels.letter(letter, propositions);
            }
        }
        self.states[index].transitions = transitions;
        Ok(())
    }

    /// Adds the acceptance sets in braces, if they are next.
    fn marks(&mut self, sets: &mut Vec<u32>) -> Result<(), Problem> {
        if self.lexer.eat(b'{') {
            while !self.lexer.eat(b'}') {
                sets.push(set(self.lexer, self.header.priorities.sets)?);
            }
        }
        Ok(())
    }
}
