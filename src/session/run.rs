//! The run of the lifting that a session is in, where in it it stands, and what it knows of it.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::sync::Arc;

use super::background::{Lazy, PartialResult, Workers};
use super::proof::ProofCursor;
use super::source::Setup;
use super::timeline::{
    Fork, Histories, History, Hits, Length, MOST_UNASKED_STEPS, Moment, Timeline, Trigger,
};
use crate::diagnose::Outcome;
use crate::game::{Game, Vertex};
use crate::lifting::{Order, Reason};
use crate::measure::{Budget, Labelling, Measurement};
use crate::solve::least_measure_by;

pub struct Run {
    budget: Budget,
    timeline: Timeline,
    moment: Arc<Moment>,
    /// Counts the changes of the labelling that is shown.
    revision: u64,
    /// Where every order and every fork ends.
    least: Arc<Lazy<Arc<Labelling>>>,
    pub(super) proof: ProofCursor,
    /// Whether the user has asked for the end, and the steps up to it are not counted yet.
    pub(super) wants_end: bool,
    pub(super) marks: BTreeMap<String, u64>,
    /// The step that the latest jump left.
    pub(super) previous: u64,
    gathered: RunCaches,
    workers: Workers,
}

/// What is gathered from a timeline in the background, from the first time it is looked at.
#[derive(Default)]
struct RunCaches {
    count: OnceCell<PartialResult<()>>,
    /// With the triggers that they are the hits of.
    hits: RefCell<Option<(Vec<Trigger>, PartialResult<Hits>)>>,
    histories: RefCell<Histories>,
}

impl Run {
    pub(super) fn new(game: &Game, budget: Budget, setup: &Setup, workers: &Workers) -> Self {
        let Setup { order, solver, .. } = *setup;
        let (timeline, theirs) = (Timeline::new(game, budget, order), game.clone());
        let least = Arc::new(Lazy::new(workers, move |monitor| {
            least_measure_by(&theirs, budget, solver, monitor).map(Arc::new)
        }));
        Self {
            budget,
            moment: Arc::new(timeline.moment(timeline.start(), None)),
            timeline,
            proof: ProofCursor::new(game, budget, &least, workers),
            least,
            wants_end: false,
            marks: BTreeMap::new(),
            previous: 0,
            revision: 0,
            gathered: RunCaches::default(),
            workers: workers.clone(),
        }
    }

    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// The order that picks the next step.
    pub fn order(&self) -> Order {
        self.timeline.order_at(self.step())
    }

    /// The number of steps up to here. In a preview of the end, the number counted so far.
    pub fn step(&self) -> u64 {
        if self.previewing_end() { self.length().steps() } else { self.moment.step() }
    }

    pub fn length(&self) -> Length {
        self.timeline.length()
    }

    /// Whether no vertex can be lifted.
    pub fn is_end(&self) -> bool {
        self.moment.is_end
    }

    /// Whether the least measure is shown before the steps that lead to it are counted.
    pub fn previewing_end(&self) -> bool {
        self.moment.is_preview()
    }

    /// A number that changes whenever the labelling does.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The present labelling, which another thread can be given.
    pub fn moment(&self) -> Arc<Moment> {
        Arc::clone(&self.moment)
    }

    pub fn measurement(&self, v: Vertex) -> Measurement {
        self.moment.measurement(v)
    }

    pub fn can_lift(&self, v: Vertex) -> bool {
        self.moment.can_lift(v)
    }

    /// What `Lift_v` would do now. A preview of the end cannot tell.
    pub fn reason(&self, v: Vertex) -> Option<Reason> {
        (!self.previewing_end()).then(|| self.moment.lifting.reason(v))
    }

    /// The Lift that led here.
    pub fn last(&self) -> Option<&Reason> {
        self.moment.last.as_ref()
    }

    /// The least progress measure, once it is known.
    pub fn ends_at(&self) -> Option<&Labelling> {
        self.least.get().map(Arc::as_ref)
    }

    /// The computation of that measure.
    pub fn least(&self) -> &Arc<Lazy<Arc<Labelling>>> {
        &self.least
    }

    /// The constructions that start from that measure.
    pub fn proof(&self) -> &ProofCursor {
        &self.proof
    }

    /// Who wins where, if this is the end.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.moment.outcome(self.budget)
    }

    pub fn forks(&self) -> &[Fork] {
        self.timeline.forks()
    }

    /// The name and the step of each mark. A name is not escaped.
    pub fn marks(&self) -> impl Iterator<Item = (&str, u64)> {
        self.marks.iter().map(|(name, &step)| (name.as_str(), step))
    }

    /// The history of a vertex over the whole run, as far as it has been gathered.
    pub fn history(&self, v: Vertex) -> Arc<History> {
        self.gathered.histories.borrow_mut().of(v, &self.timeline, &self.workers)
    }

    /// The steps of the whole run that set off a trigger, as far as they have been found. Of very
    /// many, an even selection.
    pub fn hits(&self, triggers: Vec<Trigger>) -> Vec<u64> {
        let mut gathered = self.gathered.hits.borrow_mut();
        gathered.take_if(|(earlier, _)| *earlier != triggers);
        if triggers.is_empty() {
            return Vec::new();
        }
        let (_, hits) = gathered.get_or_insert_with(|| {
            let gatherer = Hits::gatherer(self.timeline.clone(), triggers.clone());
            (triggers, PartialResult::new(&self.workers, Hits::default(), gatherer))
        });
        hits.latest().steps.clone()
    }

    pub(super) fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    /// Counts the steps, which also leaves the checkpoints that make every seek quick.
    pub(super) fn start_counting(&self) {
        self.gathered.count.get_or_init(|| {
            let (timeline, mut lifting) = (self.timeline.clone(), None);
            PartialResult::new(&self.workers, (), move |(), monitor| {
                let lifting = lifting.get_or_insert_with(|| timeline.start());
                timeline.skip_towards(lifting, MOST_UNASKED_STEPS, monitor)
            })
        });
    }

    pub(super) fn stand_at(&mut self, moment: Moment) {
        self.wants_end = moment.is_preview();
        self.moment = Arc::new(moment);
        self.revision += 1;
    }

    /// Takes a timeline that has the first `shared` steps in common with the present one, and says
    /// how many marks were on the steps that are gone.
    pub(super) fn adopt(&mut self, timeline: Timeline, shared: u64) -> usize {
        (self.timeline, self.gathered) = (timeline, RunCaches::default());
        self.previous = self.previous.min(shared);
        self.marks.extract_if(.., |_, step| *step > shared).count()
    }

    /// Makes way for another run, in which the revisions go on.
    pub(super) fn replace(&mut self, mut next: Self) {
        next.proof.open(self.proof.construction());
        *self = Self { revision: self.revision + 1, ..next };
    }
}
