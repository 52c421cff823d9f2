//! The solver that keeps the paper's bound: lifting finds Dis's decomposition (Lemma 4), and is the
//! oracle of the procedure that finds Con's (Lemma 8).
//!
//! It starts with no bits. A budget that is too small can leave a vertex of Dis's at `⊤`, but then
//! the procedure fails, and the budget grows. If it succeeds, Con's decomposition is the proof.

use super::cost_function::CostFunction;
use super::mean_payoff::{EnclosingLambda, MeanPayoff};
use super::priority_lists::{PriorityLists, Span};
use super::small_lifting::SmallLifting;
use crate::decomposition::{Mark, PartialSolution};
use crate::game::{Extractor, Game, Player};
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
    draft: PartialSolution<'g>,
    oracle: SmallLifting<'a>,
    mean_payoff: MeanPayoff<'a>,
    lists: PriorityLists,
    extractor: Extractor,
}

/// Both decompositions, as a finished draft.
pub(super) fn decompose<'g>(
    game: &'g Game,
    cost_fn: &CostFunction,
    monitor: &Monitor,
) -> Result<PartialSolution<'g>, Stopped> {
    let mut procedure = Procedure {
        draft: PartialSolution::new(game),
        oracle: SmallLifting { cost_fn, bits: 0, monitor },
        mean_payoff: MeanPayoff::new(cost_fn, monitor),
        lists: PriorityLists::default(),
        extractor: Extractor::default(),
    };
    let everything = procedure.lists.push(game, game.vertices());
    loop {
        let decided = game.vertex_count() - procedure.draft.open_count();
        monitor.report(decided as u64, game.vertex_count() as u64)?;
        procedure.take_out_dis(everything)?;
        if procedure.decompose_for_con(everything)? {
            return Ok(procedure.draft);
        }
        procedure.lists.return_to(everything);
        procedure.oracle.bits += 1;
    }
}

impl Procedure<'_, '_> {
    /// Lifts again and again, until nothing stays below `⊤`.
    fn take_out_dis(&mut self, span: Span) -> Result<(), Stopped> {
        let mut before = 0;
        while ![0, before].contains(&self.draft.open_count()) {
            before = self.draft.open_count();
            let open = self.lists.open(&self.draft, span);
            let open = self.extractor.induced(self.draft.game(), open);
            self.oracle.run(&mut self.draft, &open)?;
        }
        Ok(())
    }

    /// Gives Con the whole open subgame, and says so. If it fails he keeps his finished layers.
    fn decompose_for_con(&mut self, mut span: Span) -> Result<bool, Stopped> {
        let (mut stack, mut around) = (Vec::<Frame>::new(), None);
        loop {
            self.oracle.monitor.proceed()?;
            if let Some(v) = self.lists.highest(&self.draft, &mut span) {
                let (suited, marks) = (self.draft.game().priority(v).favours(), self.draft.marks());
                stack.push(Frame { span, around, suited, marks });
                let holds = match suited {
                    Player::Dis => self.find_r_con(span)?,
                    Player::Con => self.begin_peak(span, &mut around)?,
                };
                if !holds {
                    stack[0].marks.into_iter().for_each(|mark| self.draft.undo(mark));
                    return Ok(false);
                }
                continue;
            }
            let Some(frame) = stack.pop() else { return Ok(true) };
            let [dis, con] = frame.marks;
            match frame.suited {
                Player::Con => self.draft.end_peak(con),
                Player::Dis => {
                    self.draft.undo(dis);
                    self.draft.attract(con);
                }
            }
            (span, around) = (frame.span, frame.around);
            self.lists.return_to(span);
        }
    }

    /// For an even `b`, leaves only `R_Con` open, and says whether there is one.
    fn find_r_con(&mut self, span: Span) -> Result<bool, Stopped> {
        let top = self.lists.top(&self.draft, span);
        self.draft.take_with_attractor(Player::Dis, &top);
        self.take_out_dis(span)?;
        Ok(self.draft.open_count() > 0)
    }

    /// For an odd `b`, leaves only `R` open, if there is a `λ`.
    fn begin_peak(
        &mut self,
        span: Span,
        around: &mut Option<EnclosingLambda>,
    ) -> Result<bool, Stopped> {
        let (before, draft) = (self.draft.open_count(), &mut self.draft);
        let lambda = self.mean_payoff.take_out_dis(draft, (&self.lists, span), *around)?;
        if draft.open_count() < before {
            return Ok(false);
        }
        *around = Some(self.mean_payoff.enclosing(draft));
        let peak = draft.begin_peak(&self.lists.top(draft, span), lambda);
        draft.attract(peak);
        Ok(true)
    }
}
