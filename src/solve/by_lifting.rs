//! The solver that keeps the paper's bound: lifting finds Dis's decomposition (Lemma 4), and is the
//! oracle of the procedure that finds Con's (Lemma 8).
//!
//! It starts with no bits. A budget that is too small can leave a vertex of Dis's at `⊤`, but then
//! the procedure fails, and the budget grows. If it succeeds, Con's decomposition is the proof.

use super::cost_function::CostFunction;
use super::mean_payoff::{EnclosingLambda, MeanPayoff};
use super::partial_solution::PartialSolution;
use super::priority_lists::{PriorityLists, Span};
use super::small_lifting::SmallLifting;
use crate::game::{Extractor, Mark, Player};
use crate::runtime::{Monitor, Stopped};

/// A call of the procedure that waits for the decomposition of its `R`.
struct Frame {
    span: Span,
    around: Option<EnclosingLambda>,
    /// Whom the top priority suits.
    suited: Player,
    marks: [Mark; 2],
}

struct Procedure<'g, 'a> {
    partial: PartialSolution<'g>,
    oracle: SmallLifting<'a>,
    mean_payoff: MeanPayoff<'a>,
    lists: PriorityLists,
    extractor: Extractor,
}

/// Both decompositions, with no vertex left open.
pub(super) fn complete<'g>(
    start: PartialSolution<'g>,
    cost_fn: &CostFunction,
    monitor: &Monitor,
) -> Result<PartialSolution<'g>, Stopped> {
    let game = start.game();
    let mut procedure = Procedure {
        partial: start,
        oracle: SmallLifting { cost_fn, bits: 0, monitor },
        mean_payoff: MeanPayoff::new(cost_fn, monitor),
        lists: PriorityLists::default(),
        extractor: Extractor::default(),
    };
    let everything = procedure.lists.push(game, game.vertices());
    loop {
        let decided = game.vertex_count() - procedure.partial.open_count();
        monitor.report(decided as u64, game.vertex_count() as u64)?;
        procedure.take_out_dis(everything)?;
        if procedure.decompose_for_con(everything)? {
            return Ok(procedure.partial);
        }
        procedure.lists.return_to(everything);
        procedure.oracle.bits += 1;
    }
}

impl Procedure<'_, '_> {
    /// Lifts again and again, until nothing stays below `⊤`.
    fn take_out_dis(&mut self, span: Span) -> Result<(), Stopped> {
        let mut before = 0;
        while ![0, before].contains(&self.partial.open_count()) {
            before = self.partial.open_count();
            let open = self.lists.open(&self.partial, span);
            let open = self.extractor.induced(self.partial.game(), open);
            self.oracle.run(&mut self.partial, &open)?;
        }
        Ok(())
    }

    /// Gives Con the whole open subgame, and says so. If it fails he keeps his finished layers.
    fn decompose_for_con(&mut self, mut span: Span) -> Result<bool, Stopped> {
        let (mut stack, mut around) = (Vec::<Frame>::new(), None);
        loop {
            self.oracle.monitor.proceed()?;
            if let Some(v) = self.lists.highest(&self.partial, &mut span) {
                let (suited, marks) =
                    (self.partial.game().priority(v).favours(), self.partial.marks());
                stack.push(Frame { span, around, suited, marks });
                let holds = match suited {
                    Player::Dis => self.find_r_con(span)?,
                    Player::Con => self.begin_peak(span, &mut around)?,
                };
                if !holds {
                    stack[0].marks.into_iter().for_each(|mark| self.partial.undo(mark));
                    return Ok(false);
                }
                continue;
            }
            let Some(frame) = stack.pop() else { return Ok(true) };
            let [dis, con] = frame.marks;
            match frame.suited {
                Player::Con => self.partial.end_peak(con),
                Player::Dis => {
                    self.partial.undo(dis);
                    self.partial.partition.attract(con);
                }
            }
            (span, around) = (frame.span, frame.around);
            self.lists.return_to(span);
        }
    }

    /// For an even `b`, leaves only `R_Con` open, and says whether there is one.
    fn find_r_con(&mut self, span: Span) -> Result<bool, Stopped> {
        let top = self.lists.top(&self.partial, span);
        self.partial.partition.take_with_attractor(Player::Dis, &top);
        self.take_out_dis(span)?;
        Ok(self.partial.open_count() > 0)
    }

    /// For an odd `b`, leaves only `R` open, if there is a `λ`.
    fn begin_peak(
        &mut self,
        span: Span,
        around: &mut Option<EnclosingLambda>,
    ) -> Result<bool, Stopped> {
        let (before, partial) = (self.partial.open_count(), &mut self.partial);
        let lambda = self.mean_payoff.take_out_dis(partial, (&self.lists, span), *around)?;
        if partial.open_count() < before {
            return Ok(false);
        }
        *around = Some(self.mean_payoff.enclosing(partial));
        let peak = partial.begin_peak(&self.lists.top(partial, span), lambda);
        partial.partition.attract(peak);
        Ok(true)
    }
}
