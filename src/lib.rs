//! The lifting algorithm for mean-payoff parity games, from Daviaud, Jurdziński and Lazić,
//! *A pseudo-quasi-polynomial algorithm for mean-payoff parity games* (2018).
//!
//! Con wins a play if the highest priority seen infinitely often is odd and the mean cost is below
//! the threshold. Otherwise Dis wins. This is the paper's example, which Con wins only with memory:
//!
//! ```
//! use mpplift::{Budget, Fraction, GameBuilder, Lifting, Order, Player, Priority, Solver, Value};
//!
//! // Build a game.
//! let mut builder = GameBuilder::new();
//! let left = builder.vertex("left", Player::Con, Priority(1));
//! let middle = builder.vertex("middle", Player::Con, Priority(0));
//! let right = builder.vertex("right", Player::Con, Priority(0));
//! builder.edge(left, middle, 0).edge(middle, left, 1);
//! builder.edge(middle, right, -1).edge(right, middle, 0);
//! let game = builder.build()?;
//!
//! // Make one step of the lifting, and ask why it went as it did.
//! let budget = Budget::paper(&game);
//! let mut lifting = Lifting::new(&game, budget, Order::RoundRobin);
//! let reason = lifting.step_with_reason().expect("the least labelling is no progress measure");
//! assert_eq!((reason.vertex, game.target(reason.decided_by)), (middle, right));
//! assert_eq!(reason.after.to_string(), "(⟨⟩, 1)");
//!
//! // Lift to the end, which can also be had at once.
//! while lifting.step().is_some() {}
//! assert_eq!(lifting.steps(), 110);
//! assert!(lifting.measurement(left).is_top());
//! assert_eq!(lifting.labelling(), mpplift::least_measure(&game, budget));
//!
//! // Solve, and have the decompositions checked by code that knows nothing of the solver.
//! let solution = mpplift::solve(&game, Solver::Recursive);
//! assert_eq!(solution.winner(left), Player::Con);
//! assert_eq!(mpplift::check_solution(&game, &solution), Ok(()));
//!
//! let values = mpplift::values(&game, Solver::Recursive);
//! assert_eq!(values[left.index()], Value::Finite("-1/2".parse::<Fraction>()?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | make or read a game | [`GameBuilder`], [`GameFile`], [`read_game`], [`write_game`] |
//! | lift | [`Lifting`], [`Budget`], [`Measurement`], [`progressive`] |
//! | read the paper's Lift, or lift in your own order | [`definition`], [`LiftOrder`] |
//! | solve | [`solve`](fn@solve), [`values`], [`least_measure`], [`energy_parity`], [`weighted_parity`] |
//! | get a strategy | [`controller`](fn@controller), [`write_strategy`], [`Decomposition`], [`positional_strategy`] |
//! | run or judge one | [`Machine`], [`StrategyFile`], [`validate`] |
//! | check an answer | [`check_solution`], [`check_decomposition`], [`check_measure`] |
//! | save an answer as JSON | [`write_answer`] |
//! | generate a game, or cancel a solver | [`generate`], [`Monitor`], [`solve_monitored`] |
//! | translate | [`from_measure`], [`to_measure`], [`OrderedTree`] |
//!
//! With `default-features = false` the crate depends on no terminal library.

// Without the program, the code that only it calls is unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(all(test, feature = "cli"))]
mod benchmarks;
#[cfg(feature = "cli")]
mod cli;
mod decomposition;
mod diagnose;
#[cfg(feature = "cli")]
mod draw;
mod format;
mod game;
mod lifting;
mod measure;
mod play;
mod proof;
mod report;
mod runtime;
#[cfg(feature = "cli")]
mod session;
mod solve;
#[cfg(feature = "cli")]
mod tui;

#[cfg(feature = "cli")]
pub use cli::run_program;
pub use decomposition::{
    Decomposition, Fault, Flaw, Kind, Node, NodeId, Set, Solution, check_decomposition,
    check_solution, from_measure, to_measure,
};
pub use format::{
    Answer, Claim, DeadEnds, Diagnostic, Expectation, Format, GameFile, GameKind, ReadOptions,
    StrategyFile, StrategyFormat, read_game, write_answer, write_game, write_strategy,
};
pub use game::{
    Cost, Edge, Fraction, Game, GameBuilder, GameError, MAX_EDGES, MAX_VERTICES, Name, Objective,
    ParseFractionError, Player, Priority, Value, Vertex, generate,
};
pub use lifting::{Change, Demand, LiftOrder, Lifting, Order, Reason, Step, definition};
pub use measure::{
    BitString, Budget, BudgetError, Condition, Energy, Labelling, MeasureFault, Measurement,
    OrderedTree, ParseSequenceError, Sequence, TreeNode, check_measure, longest, progressive,
};
pub use play::{
    Aim, ConflictingRules, Controller, Counterexample, Guarantee, Lasso, Leg, Machine, MemoryState,
    Positional, Rule, StrategyError, Transition, Unfinished, Validation, controller,
    positional_strategy, validate,
};
pub use runtime::{Monitor, Stopped};
pub use solve::{
    Solver, energy_parity, energy_parity_monitored, least_measure, least_measure_monitored, solve,
    solve_monitored, values, values_monitored, weighted_parity, weighted_parity_monitored, winners,
    winners_monitored,
};
