//! McNaughton and Zielonka's recursive algorithm, with costs: the proof that decompositions exist
//! (Lemma 3 of the paper), run as a program.
//!
//! Let `B` hold the top priority of the subgame. Its player starts a peak with the attractor to
//! `B`, and the rest is solved. If the opponent can draw a vertex of `B` to what he won there, the
//! peak is undone, he keeps that with his attractor, and the remainder starts again. Before a peak of
//! Con's, Dis takes what she wins on the mean alone.
//!
//! A subgame that proves slow is split into its strongly connected components. Doing so at every
//! level would cost more than most games take to solve.

use super::cost_function::CostFunction;
use super::mean_payoff::{EnclosingLambda, MeanPayoff};
use super::method::{Method, STEP};
use super::partial_solution::PartialSolution;
use super::priority_lists::{PriorityLists, Span};
use crate::game::{Extractor, Mark, Player, Vertex};
use crate::runtime::{Monitor, Stopped, in_parallel};

/// A subgame is slow once its vertices have been given out this many times each.
const SLOW: usize = 6;

/// A call of the recursion.
struct Frame {
    span: Span,
    /// From the innermost of Con's peaks around the call.
    around: Option<EnclosingLambda>,
    /// Where the partition stood when the peak or the component in hand was begun.
    marks: [Mark; 2],
    task: Task,
}

enum Task {
    Begin,
    /// The call above is solving the `R` of a peak.
    Peak {
        player: Player,
        /// How much work makes it slow, unless it is known to be strongly connected.
        slow_after: Option<usize>,
    },
    /// The call above is solving a component. These are to come, from the last.
    Components(Vec<Vec<Vertex>>),
}

pub(super) struct Recursion<'g, 'a> {
    partial: PartialSolution<'g>,
    cost_fn: &'a CostFunction,
    mean_payoff: MeanPayoff<'a>,
    lists: PriorityLists,
    extractor: Extractor,
    stack: Vec<Frame>,
    /// The work after which it next looks for a slow subgame.
    next_look: usize,
    steps: usize,
}

impl<'g> Method<'g> for Recursion<'g, '_> {
    fn step(&mut self) -> Result<(), Stopped> {
        let Some(frame) = self.stack.pop() else { return Ok(()) };
        self.steps += 1;
        match frame.task {
            Task::Begin => self.begin_peak(frame)?,
            Task::Peak { player, .. } => self.end_peak(frame, player),
            Task::Components(_) => self.next_component(frame),
        }
        if self.partial.work() > self.next_look {
            self.next_look = self.partial.work() + SLOW * self.split_if_slow();
        }
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.stack.is_empty()
    }

    fn work(&self) -> usize {
        self.partial.work_on_edges() + self.mean_payoff.work() + STEP * self.steps
    }

    fn decided(&self) -> (usize, usize) {
        let decided = self.outermost_marks().iter().map(|mark| mark.given()).sum();
        (decided, self.partial.game().vertex_count())
    }

    fn finish(self) -> PartialSolution<'g> {
        self.partial
    }
}

impl<'g, 'a> Recursion<'g, 'a> {
    pub(super) fn new(
        start: PartialSolution<'g>,
        cost_fn: &'a CostFunction,
        monitor: &'a Monitor,
    ) -> Self {
        let game = start.game();
        let mut recursion = Self {
            partial: start,
            cost_fn,
            mean_payoff: MeanPayoff::new(cost_fn, monitor),
            lists: PriorityLists::default(),
            extractor: Extractor::default(),
            stack: Vec::new(),
            next_look: 0,
            steps: 0,
        };
        // Where only parity matters, an attractor comes next, and it follows edges backwards.
        let prepare = || cost_fn.only_parity_matters.then(|| game.reversed());
        let (_, everything) =
            in_parallel(game.edge_count(), prepare, || recursion.lists.push(game, game.vertices()));
        recursion.call(everything, None);
        recursion
    }

    fn outermost_marks(&self) -> [Mark; 2] {
        self.stack.first().map_or(self.partial.marks(), |frame| frame.marks)
    }

    /// What no later step takes back, with all else open, for another method to go on from.
    pub(super) fn decided_part(&self) -> PartialSolution<'g> {
        let mut decided = self.partial.clone();
        self.outermost_marks().into_iter().for_each(|mark| decided.undo(mark));
        decided.partition.resume(&decided.game().vertices().collect::<Vec<_>>(), 0);
        decided
    }

    fn call(&mut self, span: Span, around: Option<EnclosingLambda>) {
        self.stack.push(Frame { span, around, marks: self.partial.marks(), task: Task::Begin });
    }

    fn begin_peak(&mut self, Frame { mut span, around, .. }: Frame) -> Result<(), Stopped> {
        let (game, partial, lists) = (self.partial.game(), &mut self.partial, &mut self.lists);
        let mut lambda = Vec::new();
        let suited = |v: Vertex| game.priority(v).favours();
        if lists.highest(partial, &mut span).map(suited) == Some(Player::Con) {
            lambda = self.mean_payoff.take_out_dis(partial, (lists, span), around)?;
        }
        let Some(player) = lists.highest(partial, &mut span).map(suited) else { return Ok(()) };
        let (marks, slow_after) =
            (partial.marks(), Some(partial.work() + SLOW * partial.open_count()));
        let (lambda, inside) = match player {
            Player::Con => (lambda, Some(self.mean_payoff.enclosing(partial))),
            Player::Dis => (Vec::new(), around),
        };
        let peak = partial.begin_peak(&lists.top(partial, span), lambda);
        partial.partition.attract(peak);
        self.stack.push(Frame { span, around, marks, task: Task::Peak { player, slow_after } });
        self.call(span, inside);
        Ok(())
    }

    fn end_peak(&mut self, frame: Frame, player: Player) {
        let (game, partial) = (self.partial.game(), &mut self.partial);
        let (peak, lost) = (frame.marks[player.index()], frame.marks[player.opponent().index()]);
        if partial.count_since(lost) == 0 {
            return partial.end_peak(peak);
        }
        // Only through `B` can the opponent's attractor enter the peak.
        let falls = |&v: &Vertex| match game.owner(v) == player {
            true => !game.successors(v).any(|u| partial.is_since(u, peak)),
            false => game.successors(v).any(|u| partial.is_since(u, lost)),
        };
        let fallen: Vec<_> = partial.top_of(peak).iter().copied().filter(falls).collect();
        let needs_lambda = player == Player::Con && !self.cost_fn.only_parity_matters;
        if fallen.is_empty() && !needs_lambda {
            return partial.end_peak(peak);
        }
        let opened = if needs_lambda { None } else { partial.reopen_dependents(peak) };
        if opened.is_none() {
            partial.undo(peak);
        }
        partial.partition.attract_through(&fallen, lost, peak);
        self.lists.return_to(frame.span);
        let span = opened.map_or(frame.span, |opened| {
            partial.partition.attract_through(&opened, peak, lost);
            self.lists.push(game, opened.into_iter().filter(|&v| partial.is_open(v)))
        });
        self.call(span, frame.around);
    }

    /// Opens what no attractor has taken of the next component, which leads to no later one.
    fn next_component(&mut self, mut frame: Frame) {
        let (level, Task::Components(components)) = (self.stack.len(), &mut frame.task) else {
            return;
        };
        self.partial.partition.attract_waiting(frame.marks, level);
        self.lists.return_to(frame.span);
        while let Some(component) = components.pop() {
            self.partial.partition.resume(&component, level);
            if self.partial.open_count() > 0 {
                let open = component.into_iter().filter(|&v| self.partial.is_open(v));
                let (span, around) = (self.lists.push(self.partial.game(), open), frame.around);
                self.stack.push(Frame { marks: self.partial.marks(), ..frame });
                return self.call(span, around);
            }
        }
    }

    /// Starts the outermost slow subgame again by components, if it has several. It returns how
    /// much the search cost.
    fn split_if_slow(&mut self) -> usize {
        let (partial, depth) = (&mut self.partial, self.stack.len());
        let slow = self.stack.iter_mut().position(|frame| match &mut frame.task {
            Task::Peak { slow_after, .. } => {
                slow_after.take_if(|&mut at| partial.work() > at).is_some()
            }
            _ => false,
        });
        let Some(level) = slow else { return depth };
        let Frame { span, around, marks, .. } = self.stack[level];
        let inside = |&v: &Vertex| {
            partial.is_open(v)
                || partial.waits(v, level)
                || marks.iter().any(|&m| partial.is_since(v, m))
        };
        let vertices = self.lists.all(span).iter().copied().filter(inside).collect();
        let subgame = self.extractor.induced(partial.game(), vertices);
        let components = subgame.graph.components();
        if components.iter().len() > 1 {
            self.stack.truncate(level);
            marks.into_iter().for_each(|mark| partial.undo(mark));
            partial.partition.suspend(&subgame.vertices, level);
            let named =
                |nodes: &[u32]| nodes.iter().map(|&v| subgame.vertices[v as usize]).collect();
            let task = Task::Components(components.iter().rev().map(named).collect());
            self.stack.push(Frame { span, around, marks, task });
        }
        depth + subgame.vertices.len()
    }
}
