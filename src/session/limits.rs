//! Finding out why the present step met a limit of the budget. Each function gives the work that
//! does so, for any thread.

use std::sync::Arc;

use super::state::Session;
use super::timeline::trace_overflow;
use crate::diagnose::{LiftCause, Overflow, Shortfall};
use crate::runtime::{Monitor, Stopped};

/// There is none unless the last Lift came of an energy that passed the cap.
pub fn overflow(
    session: &Session,
) -> Option<impl FnOnce(&Monitor) -> Result<Overflow, Stopped> + Send + use<>> {
    let (run, last) = (session.run(), session.run().last()?);
    let (v, timeline, now, budget) =
        (last.vertex, run.timeline().clone(), run.moment(), run.budget());
    let is_past_cap = matches!(LiftCause::of(session.game(), budget, last), LiftCause::PastCap(_));
    is_past_cap.then_some(move |monitor: &Monitor| {
        trace_overflow(v, &timeline, &now.lifting, budget, monitor)
    })
}

/// There is none unless this is the end of a run in which `⊤` is reached and proves nothing.
pub fn shortfall(
    session: &Session,
) -> Option<impl FnOnce(&Monitor) -> Result<Shortfall, Stopped> + Send + use<>> {
    let run = session.run();
    run.outcome().filter(|outcome| !outcome.is_conclusive && !outcome.at_top.is_empty())?;
    let (analysis, end, budget) = (Arc::clone(session.analysis()), run.moment(), run.budget());
    Some(move |monitor: &Monitor| {
        let at_top = end.outcome(budget).map_or(&[][..], |outcome| &outcome.at_top);
        let winners = analysis.solution().wait(monitor)?.winners();
        Shortfall::of(analysis.game(), budget, at_top, winners, analysis.solver(), monitor)
    })
}
