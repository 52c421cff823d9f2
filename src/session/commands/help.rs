//! The help, read off the table.

use super::spec::Spec;
use super::table;

/// The paper's symbols and words, each with its meaning.
pub const NOTATION: &[(&str, &str)] = &[
    ("Con, Dis", "The players. Con needs an odd top priority and a mean cost below θ."),
    ("π", "The priority of a vertex."),
    ("θ", "The threshold. If it is a/b, energies count each cost c as b·c − a."),
    ("(μ, φ)", "A measurement. They are ordered by μ, and then by φ."),
    ("μ", "A node of the ordered tree: a binary string for each odd priority from d − 1 down."),
    ("φ", "An energy, from 0 to the cap, or ∞."),
    ("⟨⟩", "The sequence of no strings: the root of the tree, where every vertex starts."),
    (
        "ε",
        "The empty string. Adding a 0 makes a string less, and a 1 greater: 00 < 0 < 01 < ε < 10 < 1 < 11.",
    ),
    ("⊤", "Above every measurement. At the end, Con wins exactly the vertices at ⊤."),
    ("μ(u)|π(v)", "The truncation: μ(u) without the strings of the priorities below π(v)."),
    ("progressive", "An edge v → u is, if v is at ⊤ or one of three conditions holds."),
    ("condition 1", "μ is higher than the target's: μ(v) > μ(u)|π(v)."),
    ("condition 2", "π is even and φ is ∞, at the same node: μ(v) = μ(u)|π(v)."),
    ("condition 3", "A finite φ covers the cost, at the same node: φ(v) + c(v, u) ≥ φ(u)."),
    ("Lift", "Raises a vertex just enough to make one edge (Dis) or every edge (Con) progressive."),
    ("step", "A Lift that changes its vertex."),
    ("n, d, C", "The number of vertices, an even bound on the priorities, the largest |cost|."),
    ("bits, cap", "The most bits in a sequence, ⌈lg n⌉, and the largest finite energy, n·C."),
];

/// Some commands that belong together.
#[derive(Clone, Debug)]
pub struct Section {
    pub title: &'static str,
    pub rows: Vec<Row>,
}

/// What the help says of one command.
#[derive(Clone, Debug)]
pub struct Row {
    /// Its keys, with a space between each two.
    pub keys: String,
    pub usage: String,
    pub summary: &'static str,
}

impl Row {
    fn of(spec: &Spec) -> Self {
        Self { keys: spec.key_names(), usage: spec.synopsis(), summary: spec.summary }
    }
}

/// Every command, with its keys.
pub fn help() -> Vec<Section> {
    let section = |&(title, groups): &(_, &[&[Spec]])| Section {
        title,
        rows: groups.iter().copied().flatten().map(Row::of).collect(),
    };
    table::SECTIONS.iter().map(section).collect()
}

/// The commands as plain text, for where there is no screen.
pub fn help_text() -> String {
    let row = |Row { usage, summary, .. }: &Row| format!("\n  {usage}\n      {summary}");
    let section = |section: &Section| {
        format!("{}:{}", section.title, section.rows.iter().map(row).collect::<String>())
    };
    help().iter().map(section).collect::<Vec<_>>().join("\n\n")
}
