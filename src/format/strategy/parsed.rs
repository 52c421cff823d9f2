//! A machine as its file gives it, and the slips that only the whole machine shows.

use std::collections::{HashMap, HashSet};

use super::StrategyFile;
use crate::format::Source;
use crate::format::cursor::{Word, quote_name};
use crate::format::diagnostic::{Diagnostic, Problem, Problems, Span, clip};
use crate::format::suggest::did_you_mean;
use crate::game::{Edge, Fraction, Game, Objective, Player, Vertex};
use crate::play::{ConflictingRules, Machine, MemoryState, PRODUCT_LIMIT, Reached, Rule};

/// Each warning takes a pass over the file to find its line.
const MAX_WARNINGS: usize = 20;

#[derive(Default)]
pub(in crate::format) struct ParsedMachine {
    pub(in crate::format) player: Option<Player>,
    pub(in crate::format) objective: Option<Objective>,
    pub(in crate::format) threshold: Option<Fraction>,
    /// The name of each state, and where it is first written.
    states: Vec<(String, Span)>,
    numbers: HashMap<String, MemoryState>,
    starts: Vec<(Vertex, MemoryState, Span)>,
    /// In the order of the text.
    rules: Vec<ParsedRule>,
}

struct ParsedRule {
    /// With none, the rule holds in each state that has no rule of its own for the matter.
    memory: Option<MemoryState>,
    edge: Edge,
    /// Without one, a rule for the opponent's edge is for all that are parallel to it.
    has_cost: bool,
    /// With none, the memory stays.
    next: Option<MemoryState>,
    span: Span,
    line: u32,
}

impl ParsedMachine {
    fn state(&mut self, name: &Word) -> MemoryState {
        self.numbers.get(&*name.text).copied().unwrap_or_else(|| {
            let fresh = MemoryState(self.states.len() as u32);
            self.states.push((name.text.to_string(), name.span.clone()));
            self.numbers.insert(name.text.to_string(), fresh);
            fresh
        })
    }

    /// With no memory, the start is in the first state that the file names.
    pub(in crate::format) fn add_start(&mut self, v: Vertex, memory: Option<&Word>, span: Span) {
        let memory = memory.map(|name| self.state(name)).unwrap_or_default();
        self.starts.push((v, memory, span));
    }

    pub(in crate::format) fn add_rule(
        &mut self,
        memory: Option<&Word>,
        (edge, has_cost): (Edge, bool),
        next: Option<&Word>,
        span: Span,
    ) {
        let [memory, next] = [memory, next].map(|name| name.map(|name| self.state(name)));
        self.rules.push(ParsedRule { memory, edge, has_cost, next, span, line: 0 });
    }

    pub(super) fn finish(
        mut self,
        source: &Source,
        game: &Game,
    ) -> Result<StrategyFile, Diagnostic> {
        let mut lines: Vec<u32> = self.rules.iter().map(|rule| rule.span.start as u32).collect();
        source.to_lines(&mut lines);
        self.rules.iter_mut().zip(lines).for_each(|(rule, line)| rule.line = line);

        let refuse = |problem| Diagnostic::of(source, problem);
        self.check_heading(game).map_err(refuse)?;
        let players = self.player.map_or(Player::BOTH.to_vec(), |player| vec![player]);
        let machines = players.into_iter().map(|player| self.machine(game, player));
        let machines: Vec<Machine> = machines.collect::<Result<_, _>>().map_err(refuse)?;
        // A file that names no state may leave a choice open, which then goes to the opponent.
        let warnings = match self.states.is_empty() {
            true => Vec::new(),
            false => self.check_plays(source, game, &machines[0])?,
        };
        Ok(StrategyFile {
            machines,
            objective: self.objective,
            threshold: self.threshold,
            warnings,
        })
    }

    fn check_heading(&self, game: &Game) -> Result<(), Problem> {
        let first_state = self.states.first().map(|(_, span)| span);
        let needs_player = first_state.or(self.starts.first().map(|(.., span)| span));
        if let Some(span) = needs_player.filter(|_| self.player.is_none()) {
            return Err(Problem::at(span.clone(), "the file does not say whose machine this is")
                .help("add the line `player con` or `player dis`"));
        }
        if let [(first, span), _, ..] = &self.states[..]
            && self.starts.is_empty()
        {
            let v = game.source(self.rules[0].edge);
            let (v, first) = (clip(&quote_name(&game.name(v).raw())), clip(&quote_name(first)));
            return Err(Problem::at(span.clone(), "a machine with several states needs a start")
                .help(format!("add one, as in `start {v} as {first}`")));
        }
        let mut earlier = HashMap::new();
        for (v, memory, span) in &self.starts {
            if let Some((_, first)) = earlier.insert(v, (memory, span)).filter(|it| it.0 != memory)
            {
                let name = clip(&game.name(*v).raw());
                return Err(Problem::at(span.clone(), format!("`{name}` starts in two states"))
                    .also(first.clone(), "the other start")
                    .help("keep one of the two"));
            }
        }
        Ok(())
    }

    fn machine(&self, game: &Game, player: Player) -> Result<Machine, Problem> {
        let is_own = |edge| game.owner(game.source(edge)) == player;
        // What two rules must share to be about the same thing.
        let matter = |memory: MemoryState, edge| {
            let way = (!is_own(edge)).then(|| (game.target(edge), game.cost(edge)));
            (memory, game.source(edge), way)
        };
        let (mut rules, mut for_all) = (Vec::new(), Vec::new());
        for parsed in self.rules.iter().filter(|rule| self.player.is_some() || is_own(rule.edge)) {
            let ParsedRule { edge, has_cost, .. } = *parsed;
            let edges = match has_cost || is_own(edge) {
                true => vec![edge],
                false => {
                    let is_parallel = |other: &Edge| game.target(*other) == game.target(edge);
                    game.edges(game.source(edge)).filter(is_parallel).collect()
                }
            };
            match parsed.memory {
                Some(memory) => rules.extend(edges.into_iter().map(|it| parsed.rule(memory, it))),
                None => for_all.extend(edges.into_iter().map(|edge| (parsed, edge))),
            }
        }
        let states = self.states.len().max(1);
        if let Some((last, _)) =
            for_all.last().filter(|_| for_all.len() * (states - 1) > PRODUCT_LIMIT)
        {
            let cause = format!("the lines with no state make more than {PRODUCT_LIMIT} rules");
            return Err(
                Problem::at(last.span.clone(), cause).help("name the states that need each")
            );
        }
        if !for_all.is_empty() {
            let settled: HashSet<_> = rules.iter().map(|it| matter(it.memory, it.edge)).collect();
            for memory in (0..states as u32).map(MemoryState) {
                let is_open = |edge| settled.is_empty() || !settled.contains(&matter(memory, edge));
                let open = for_all.iter().filter(|&&(_, edge)| is_open(edge));
                rules.extend(open.map(|&(parsed, edge)| parsed.rule(memory, edge)));
            }
        }
        let starts = self.starts.iter().map(|&(v, memory, _)| (v, memory));
        let machine =
            Machine::new(game, player, starts, rules).map_err(|it| self.conflict(game, it))?;
        Ok(machine.with_names(self.states.iter().map(|(name, _)| name.clone()).collect()))
    }

    fn conflict(&self, game: &Game, ConflictingRules(one, other): ConflictingRules) -> Problem {
        let mut spans = [one, other].map(|rule| self.span_of(game, rule));
        spans.sort_by_key(|span| span.start);
        let [from, to] =
            [game.source(one.edge), game.target(one.edge)].map(|v| clip(&game.name(v).raw()));
        let state = self.states.get(one.memory.0 as usize);
        let state =
            state.map_or_else(String::new, |(name, _)| format!(" in the state `{}`", clip(name)));
        let way = |rule: Rule| (game.target(rule.edge), game.cost(rule.edge));
        let cause = match way(one) == way(other) {
            true => format!("the edge from `{from}` to `{to}` leads to two states{state}"),
            false => format!("`{from}` was given another move earlier{state}"),
        };
        let [earlier, later] = spans;
        Problem::at(later, cause).also(earlier, "the other rule").help("keep one of the two")
    }

    /// JSON may have many rules on one line.
    fn span_of(&self, game: &Game, rule: Rule) -> Span {
        let gives = |parsed: &&ParsedRule| {
            let is_parallel = game.target(parsed.edge) == game.target(rule.edge)
                && game.source(parsed.edge) == game.source(rule.edge);
            is_parallel && parsed.rule(parsed.memory.unwrap_or(rule.memory), rule.edge) == rule
        };
        self.rules.iter().find(gives).map_or(0..0, |parsed| parsed.span.clone())
    }

    /// Refuses a machine that can come to a choice with no move, and warns of each state that it
    /// never comes to. A product that is too large to judge is left to its judge to refuse.
    fn check_plays(
        &self,
        source: &Source,
        game: &Game,
        machine: &Machine,
    ) -> Result<Vec<String>, Diagnostic> {
        let (mut is_reached, mut stuck) =
            (vec![self.starts.is_empty(); self.states.len()], Vec::new());
        let mut positions = machine.positions(game);
        for reached in positions.by_ref().take(game.vertex_count() + PRODUCT_LIMIT) {
            let Reached { memory, vertex, .. } = reached;
            is_reached[memory.0 as usize] = true;
            if game.owner(vertex) == machine.player()
                && machine.choose(game, memory, vertex).is_none()
            {
                stuck.push(reached);
            }
        }
        let is_whole = positions.next().is_none();
        let unreached = || self.states.iter().zip(&is_reached).filter(|it| !it.1).map(|it| it.0);
        let mut problems = Problems::default();
        for reached in stuck {
            problems.push_with(|| self.no_move(game, reached, unreached().map(|(name, _)| name)));
        }
        problems.finish(source)?;
        let warning = |(name, span): &(String, Span)| {
            let cause = format!("no play from a start reaches the state `{}`", clip(name));
            Diagnostic::of(source, Problem::at(span.clone(), cause)).summary().to_owned()
        };
        Ok(unreached().filter(|_| is_whole).take(MAX_WARNINGS).map(warning).collect())
    }

    fn no_move<'a>(
        &self,
        game: &Game,
        Reached { memory, vertex, entered_by, start }: Reached,
        unreached: impl Iterator<Item = &'a String>,
    ) -> Problem {
        let starting =
            || self.starts.iter().find(|it| it.0 == start).map_or(0..0, |it| it.2.clone());
        let span = entered_by.map_or_else(starting, |rule| self.span_of(game, rule));
        let (state, name) = (&self.states[memory.0 as usize].0, game.name(vertex).raw());
        let to = game.name(game.successors(vertex).next().unwrap_or(vertex)).raw();
        let [memory, from, to] = [state.as_str(), &name, &to].map(|it| clip(&quote_name(it)));
        let add = format!("add a rule, as in `{memory}: {from} -> {to}`");
        let has_rules =
            self.rules.iter().any(|rule| rule.memory == self.numbers.get(state).copied());
        let cause = format!(
            "the state `{}` has no move at `{}`, which a play reaches from here",
            clip(state),
            clip(&name)
        );
        Problem::at(span, cause).help(did_you_mean(state, unreached.filter(|_| !has_rules), &add))
    }
}

impl ParsedRule {
    fn rule(&self, memory: MemoryState, edge: Edge) -> Rule {
        Rule { memory, edge, next: self.next.unwrap_or(memory), line: Some(self.line) }
    }
}
