//! Benchmarks of the debugger, which is not public and so is out of the reach of `benches/`.
//!
//! They print times and judge none. The test harness only starts them, and only when asked:
//! `cargo test --release --lib benchmarks::NAME -- --ignored --nocapture`.

mod debugger;
mod frame;
