//! Which code draws each view.

use std::collections::HashMap;

use crate::session;
use crate::tui::decomposition::DecompositionView;
use crate::tui::lift::LiftView;
use crate::tui::model::ModelView;
use crate::tui::pane::Panes;
use crate::tui::play::PlayView;
use crate::tui::proof::ProofView;
use crate::tui::tree::TreeView;
use crate::tui::view::View;

fn new_view(view: session::View) -> Box<dyn View> {
    match view {
        session::View::Lift => Box::<LiftView>::default(),
        session::View::Decomposition => Box::<DecompositionView>::default(),
        session::View::Play => Box::<PlayView>::default(),
        session::View::Tree => Box::<TreeView>::default(),
        session::View::Model => Box::<ModelView>::default(),
        session::View::Proof => Box::<ProofView>::default(),
    }
}

/// The views that have been shown, each with its panes.
#[derive(Default)]
pub struct Views(HashMap<session::View, (Box<dyn View>, Panes)>);

impl Views {
    pub fn get(&mut self, view: session::View) -> (&mut dyn View, &mut Panes) {
        let (view, panes) =
            self.0.entry(view).or_insert_with(|| (new_view(view), Panes::default()));
        (view.as_mut(), panes)
    }

    /// Forgets all that speaks of a vertex. The focus stays where it is.
    pub fn forget_game(&mut self) {
        for (&kind, (view, _)) in &mut self.0 {
            *view = view.for_another_game().unwrap_or_else(|| new_view(kind));
        }
    }
}
