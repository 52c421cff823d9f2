//! Gets Con's strategy as a proved machine, runs a play of it, and judges a machine made by hand.
//!
//! `cargo run --example controller`

use std::error::Error;
use std::io;

use mpplift::{
    Aim, Machine, MemoryState, Monitor, Objective, Player, ReadOptions, Rule, Solver,
    StrategyFormat, controller, read_game, validate, write_strategy,
};

fn main() -> Result<(), Box<dyn Error>> {
    let text = include_bytes!("../games/server.mppg");
    let game = &read_game("server", text, &ReadOptions::default())?.game;
    let vertex = |name| game.find(name).ok_or("the game has no such vertex");
    let (idle, objective) = (vertex("idle")?, Objective::MeanPayoffParity);
    let (solver, monitor) = (Solver::default(), &Monitor::default());

    let made = controller(game, Player::Con, Aim::Win(objective), Some(idle), solver, monitor)?;
    write_strategy(&mut io::stdout(), game, &made, StrategyFormat::Text)?;

    // This opponent always takes her dearest edge.
    let dearest = |v| game.edges(v).max_by_key(|&edge| game.cost(edge)).expect("no dead ends");
    println!();
    for step in made.machine.play(game, idle, dearest).take(6) {
        let (to, memory) = (game.name(game.target(step.edge)), made.machine.name(step.next));
        println!("to {to} at a cost of {}, with the memory {memory}", game.cost(step.edge));
    }

    // A machine with one state, which always runs fast.
    let fast = game.best_edge(idle, vertex("fast")?).ok_or("the game has no such edge")?;
    let only = MemoryState(0);
    let hasty = Machine::new(game, Player::Con, [(idle, only)], [Rule::new(only, fast, only)])?;
    match validate(game, &hasty, objective, monitor)?.counterexample {
        Some(found) => println!("\nRunning fast loses: {}", found.lasso.describe(game)),
        None => println!("\nRunning fast wins."),
    }
    Ok(())
}
