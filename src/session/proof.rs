//! The proof that goes with a run, and the step of it that is on show.

use std::sync::Arc;

use super::background::{Lazy, Workers};
use crate::diagnose::lemmas::{Construction, Proof};
use crate::game::Game;
use crate::measure::{Budget, Labelling};

pub struct ProofCursor {
    pub(super) proof: Arc<Lazy<Proof>>,
    /// The place is kept by construction, so that one can be chosen before its steps are known.
    construction: Construction,
    /// The number of steps from the start of the construction.
    offset: usize,
}

impl ProofCursor {
    pub(super) fn new(
        game: &Game,
        budget: Budget,
        least: &Arc<Lazy<Arc<Labelling>>>,
        workers: &Workers,
    ) -> Self {
        let (game, least) = (game.clone(), Arc::clone(least));
        let proof = Lazy::new(workers, move |it| Proof::new(&game, budget, least.wait(it)?, it));
        Self { proof: Arc::new(proof), construction: Construction::default(), offset: 0 }
    }

    /// The computation of the proof.
    pub fn work(&self) -> &Lazy<Proof> {
        &self.proof
    }

    pub fn construction(&self) -> Construction {
        self.construction
    }

    /// The proof and the number of the step on show, once it is worked out.
    pub fn now(&self) -> Option<(&Proof, usize)> {
        self.proof.get().map(|proof| (proof, proof.start_of(self.construction) + self.offset))
    }

    pub(super) fn open(&mut self, construction: Construction) {
        (self.construction, self.offset) = (construction, 0);
    }

    pub(super) fn go_to(&mut self, proof: &Proof, at: usize) {
        self.construction = proof.steps[at].construction;
        self.offset = at - proof.start_of(self.construction);
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }
}
