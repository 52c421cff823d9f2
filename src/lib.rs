//! The lifting algorithm for mean-payoff parity games.

mod decomposition;
mod format;
mod game;
mod lifting;
mod measure;
mod play;
mod session;
mod solve;

/// What the `mpplift` program is built from. It is no part of the library's interface, and any
/// release may change it.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($layer:ident),*) => { $(pub mod $layer { pub use crate::$layer::*; })* };
    }
    expose!(game, measure, lifting, decomposition, solve, play, format, session);
}
