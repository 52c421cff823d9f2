//! The solvers as whole processes, against the specialists and against themselves.
//!
//! `cargo bench --bench solvers [-- SECTION…]`. It needs `timeout` and GNU `time`. A section that
//! lacks one of its variables is passed over:
//!
//! - `MPPLIFT_OINK`: the binary of Oink.
//! - `MPPLIFT_FORK`: the binary of Oink's fork for energy games, built with `OINK_ENERGY_GAMES`.
//! - `MPPLIFT_PUBLIC`: folders of PGSolver games, separated as in `PATH`.
//! - `MPPLIFT_HARD`: a folder of games `NAME.pg.gz`, and of `NAME-with-costs.pg.gz` beside them.
//! - `MPPLIFT_HOA`: a folder of automata `NAME.ehoa.gz`.
//! - `MPPLIFT_RELEASE`: the binary of mpplift 0.1.0.

mod automata;
mod games;
mod growth;
mod hard;
mod machines;
mod own;
mod peers;
mod process;
mod release;
mod repairs;

/// It returns `None` if it lacks a variable.
type Section = fn(&games::Games) -> Option<()>;

const SECTIONS: [(&str, Section); 17] = [
    ("parity", peers::parity),
    ("mean-payoff", peers::mean_payoff),
    ("lifting", peers::lifting),
    ("lifts", peers::lifts),
    ("verified", peers::verified),
    ("mixed", own::mixed),
    ("answers", own::answers),
    ("scaling", own::scaling),
    ("machines", machines::machines),
    ("objectives", own::objectives),
    ("growth", growth::growth),
    ("hard", hard::hard),
    ("reading", hard::reading),
    ("automata", automata::automata),
    ("release", release::release),
    ("proofs", release::proofs),
    ("repairs", repairs::repairs),
];

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let games = games::Games::new();
    for (name, section) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}");
            if section(&games).is_none() {
                println!("passed over: a variable is not set");
            }
        }
    }
}
