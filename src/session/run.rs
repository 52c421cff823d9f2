//! The run of the lifting that a session is in, where in it it stands, and what it knows of it.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::sync::Arc;

use super::background::{Growing, Lazy, Workers};
use super::history::Histories;
use super::timeline::{HORIZON, Hits, Timeline};
use super::{Fork, History, Length, Moment, Session, wording};
use crate::game::{Game, Vertex};
use crate::lifting::{Order, Reason};
use crate::measure::{Budget, Labelling, Measurement};
use crate::solve::least_measure_monitored;

pub(super) struct Run {
    pub(super) budget: Budget,
    pub(super) timeline: Timeline,
    pub(super) moment: Arc<Moment>,
    /// Where every order and every fork ends.
    pub(super) least: Arc<Lazy<Arc<Labelling>>>,
    /// Whether the user has asked for the end, and the steps up to it are not counted yet.
    pub(super) wants_end: bool,
    pub(super) marks: BTreeMap<String, u64>,
    /// The step that the latest jump left.
    pub(super) previous: u64,
    pub(super) survey: Survey,
}

/// What is gathered from a timeline in the background, from the first time it is looked at.
#[derive(Default)]
pub(super) struct Survey {
    count: OnceCell<Growing<()>>,
    pub(super) hits: OnceCell<Option<Growing<Hits>>>,
    histories: RefCell<Histories>,
}

impl Run {
    pub(super) fn new(game: &Game, budget: Budget, order: Order, workers: &Workers) -> Self {
        let (timeline, theirs) = (Timeline::new(game, budget, order), game.clone());
        let least = Lazy::new(workers, move |monitor| {
            least_measure_monitored(&theirs, budget, monitor).map(Arc::new)
        });
        Self {
            budget,
            moment: Arc::new(timeline.moment(timeline.start(), None)),
            timeline,
            least: Arc::new(least),
            wants_end: false,
            marks: BTreeMap::new(),
            previous: 0,
            survey: Survey::default(),
        }
    }

    /// Counts the steps, which also leaves the checkpoints that make every seek quick.
    pub(super) fn start_counting(&self, workers: &Workers) {
        self.survey.count.get_or_init(|| {
            let (timeline, mut lifting) = (self.timeline.clone(), None);
            Growing::new(workers, (), move |(), monitor| {
                timeline.leap(lifting.get_or_insert_with(|| timeline.start()), HORIZON, monitor)
            })
        });
    }
}

impl Session {
    pub fn budget(&self) -> Budget {
        self.run.budget
    }

    /// The order that picks the next step.
    pub fn order(&self) -> Order {
        self.run.timeline.order_at(self.step())
    }

    /// The number of steps up to here. In a preview of the end, the number counted so far.
    pub fn step(&self) -> u64 {
        if self.previewing_end() { self.length().steps() } else { self.run.moment.step() }
    }

    pub fn length(&self) -> Length {
        self.run.timeline.length()
    }

    /// Whether no vertex can be lifted.
    pub fn is_end(&self) -> bool {
        self.run.moment.is_end
    }

    /// Whether the least measure is shown before the steps that lead to it are counted.
    pub fn previewing_end(&self) -> bool {
        self.run.moment.is_preview()
    }

    /// A number that changes whenever the labelling does.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The present labelling, which another thread can be given.
    pub fn moment(&self) -> Arc<Moment> {
        Arc::clone(&self.run.moment)
    }

    pub fn measurement(&self, v: Vertex) -> Measurement {
        self.run.moment.measurement(v)
    }

    pub fn can_lift(&self, v: Vertex) -> bool {
        self.run.moment.can_lift(v)
    }

    /// What `Lift_v` would do now. A preview of the end cannot tell.
    pub fn reason(&self, v: Vertex) -> Option<Reason> {
        (!self.previewing_end()).then(|| self.run.moment.lifting.reason(v))
    }

    /// The Lift that led here.
    pub fn last(&self) -> Option<&Reason> {
        self.run.moment.last.as_ref()
    }

    /// The least progress measure, once it is known.
    pub fn ends_at(&self) -> Option<&Labelling> {
        self.run.least.get().map(Arc::as_ref)
    }

    /// Who wins where, if this is the end.
    pub fn outcome(&self) -> Option<&str> {
        let moment = &self.run.moment;
        let word = || wording::outcome(moment, self.budget());
        moment.is_end.then(|| moment.outcome.get_or_init(word).as_str())
    }

    pub fn forks(&self) -> &[Fork] {
        self.run.timeline.forks()
    }

    /// The history of the selected vertex over the whole run, as far as it has been gathered.
    pub fn history(&self) -> Arc<History> {
        let Run { survey, timeline, .. } = &self.run;
        survey.histories.borrow_mut().of(self.selected, timeline, &self.workers)
    }

    pub(super) fn stand_at(&mut self, moment: Moment) {
        self.run.wants_end = moment.is_preview();
        self.run.moment = Arc::new(moment);
        self.revision += 1;
        if self.following {
            self.follow();
        }
    }
}
