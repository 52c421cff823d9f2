//! The games of `games/`, built into the program.

/// A game to learn from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    /// The name of its file, without the extension.
    pub name: &'static str,
    /// What it shows, in a line.
    pub description: &'static str,
    /// The file.
    pub text: &'static str,
}

macro_rules! examples {
    ($($name:literal: $description:literal,)*) => {
        &[$(Example {
            name: $name,
            description: $description,
            text: include_str!(concat!("../../games/", $name, ".mppg")),
        }),*]
    };
}

/// The built-in games, in an order to meet them in.
pub const EXAMPLES: &[Example] = examples! {
    "memory": "The paper's example: Con wins, but only with memory",
    "dis-chooses": "The same graph with Dis in the middle: she wins",
    "mean-payoff": "A plain mean-payoff game: energies alone",
    "parity": "A plain parity game: moves in the tree alone",
    "zero-mean": "A mean of exactly 0 goes to Dis",
    "infinity": "An even vertex ends at φ = ∞",
    "deep-tree": "A tree three levels deep",
    "layers": "Decompositions with several nodes, for both players",
    "threshold": "A fractional value and a fractional threshold",
    "server": "A controller that trades power against crashes",
    "break-even": "A cycle of cost 0: won on energy, lost on the mean",
    "battery": "A robot with a battery: energy parity and credits",
    "requests": "Answers that cost more and more: parity with weights",
};

impl Example {
    /// The example with this name, with or without its extension.
    pub fn find(name: &str) -> Option<&'static Self> {
        let name = name.strip_suffix(".mppg").unwrap_or(name);
        EXAMPLES.iter().find(|example| example.name == name)
    }

    /// The name of its file.
    pub fn file_name(&self) -> String {
        format!("{}.mppg", self.name)
    }
}
