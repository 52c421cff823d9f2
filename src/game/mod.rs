//! The arena: games, their subgames and attractors, and the graph algorithms that need nothing else.

mod arena;
mod attractor;
mod builder;
mod cycles;
mod digraph;
mod edit;
mod fraction;
pub mod generate;
mod ids;
mod names;
pub(crate) mod nesting;
mod objective;
mod partition;
mod subgame;
mod weight;

pub use arena::Game;
pub(crate) use builder::Parts;
pub use builder::{GameBuilder, GameError, MAX_EDGES, MAX_VERTICES};
pub(crate) use cycles::{CycleSign, potential};
pub(crate) use digraph::{Digraph, FITS_IN_CACHE};
pub(crate) use edit::{Change, Edit};
pub use fraction::{Fraction, ParseFractionError, Value};
pub use ids::{Cost, Edge, Player, Priority, Vertex};
pub(crate) use names::{EdgeLabels, Names, Texts, plain_number};
pub use names::{Name, escape};
pub use objective::Objective;
pub(crate) use partition::{Mark, Partition};
pub(crate) use subgame::{Extractor, Subgame};
pub(crate) use weight::Weight;
