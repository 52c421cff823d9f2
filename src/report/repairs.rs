//! Repairs in words, as a compiler shows a suggestion: the line, the change, why the line is
//! suspect, and what else would change.

use super::effect::Mood;
use super::{counted, listed, signed};
use crate::diagnose::{Agreement, Aim, Coverage, Effect, Evidence, Repair, Repairs};
use crate::format::{Claim, Format, GameFile, GameText, quote_name};
use crate::game::{Change, Edge, Edit, Game, Player, Vertex, escape};

/// A vertex's line in `.mppg` form, with the priority and the costs if the file has any.
pub fn definition(file: &GameFile, game: &Game, v: Vertex) -> String {
    let name = |u| quote_name(&game.name(u).raw()).into_owned();
    let edge = |edge| match file.kind.has_costs() {
        true => format!("{}:{}", name(game.target(edge)), game.cost(edge)),
        false => name(game.target(edge)),
    };
    let edges: Vec<_> = game.edges(v).map(edge).collect();
    let priority = file.kind.has_priorities().then(|| format!(" {}", game.priority(v)));
    let (owner, priority) = (game.owner(v).keyword(), priority.unwrap_or_default());
    format!("{} {owner}{priority} -> {}", name(v), edges.join(", "))
}

/// The same after an edit that has been solved.
pub fn new_definition(file: &GameFile, edit: Edit) -> String {
    definition(file, &edit.applied_to(&file.game).expect("it has been solved"), edit.vertex)
}

/// `tank.mppg:9`.
pub fn place(file: &GameFile, v: Vertex) -> String {
    let line = file.line(v).map(|line| format!(":{line}"));
    format!("{}{}", file.origin, line.unwrap_or_default())
}

/// What to do, in the terms of the file's format: `give night3 the priority 0, not 2`.
pub fn instruction(file: &GameFile, Edit { vertex: v, change }: Edit) -> String {
    let (game, name) = (&file.game, |u| file.game.name(u));
    let (vertex, cost_word) = match file.format {
        Format::Pg => ("vertex ", "cost"),
        Format::PgWeights => ("vertex ", "weight"),
        Format::Dot => ("the node ", "cost"),
        _ => ("", "cost"),
    };
    let to = |article: &str, target: String| match file.format {
        Format::Pg | Format::PgWeights => format!("the successor {target} of vertex {}", name(v)),
        Format::Csv | Format::Tsv => format!("{article} row from {} to {target}", name(v)),
        Format::Hoa => format!("{article} transition from {} to {target}", name(v)),
        _ if article == "a" => format!("an edge {} -> {target}", name(v)),
        _ => format!("the edge {} -> {target}", name(v)),
    };
    let old = |edge: Edge| {
        let u = game.target(edge);
        let is_parallel = game.successors(v).filter(|&other| other == u).count() > 1;
        let cost = (is_parallel && file.kind.has_costs()).then(|| format!(":{}", game.cost(edge)));
        let label = game.edge_label(edge).filter(|_| file.format == Format::Hoa);
        let label = label.map(|label| format!(" on [{}]", escape(&label))).unwrap_or_default();
        to("the", format!("{}{}{label}", name(u), cost.unwrap_or_default()))
    };
    match change {
        Change::Owner(owner) if file.format == Format::Mppg => {
            format!("give {} to {owner}", name(v))
        }
        Change::Owner(owner) => {
            format!("give {vertex}{} to {owner} (player {})", name(v), owner.index())
        }
        Change::Priority(new) => {
            format!("give {vertex}{} the priority {new}, not {}", name(v), game.priority(v))
        }
        Change::Target(edge, u) if matches!(file.format, Format::Pg | Format::PgWeights) => {
            format!("change {} to {}", old(edge), name(u))
        }
        Change::Target(edge, u)
            if matches!(file.format, Format::Csv | Format::Tsv | Format::Hoa) =>
        {
            format!("in {}, change the target to {}", old(edge), name(u))
        }
        Change::Target(edge, u) => format!("lead {} to {} instead", old(edge), name(u)),
        Change::Cost(edge, cost) => {
            format!(
                "give {} the {cost_word} {}, not {}",
                old(edge),
                signed(cost),
                signed(game.cost(edge))
            )
        }
        Change::Remove(edge) => format!("remove {}", old(edge)),
        Change::Add(u, cost) => {
            let cost =
                file.kind.has_costs().then(|| format!(", with the {cost_word} {}", signed(cost)));
            format!("add {}{}", to("a", name(u).to_string()), cost.unwrap_or_default())
        }
    }
}

/// The line before and after an edit, as the file spells it if its text is at hand. Other formats
/// do not keep a vertex on one line that could be shown so.
pub fn lines(file: &GameFile, text: Option<&GameText>, edit: Edit) -> Option<[String; 2]> {
    let as_written = text.and_then(|text| {
        let lines = [text.line(file, edit.vertex)?.to_owned(), text.amended_line(file, edit)?];
        Some(lines.map(|line| escape(line.replace('\t', " ").trim()).into_owned()))
    });
    let plain = || [definition(file, &file.game, edit.vertex), new_definition(file, edit)];
    (file.format == Format::Mppg).then(|| as_written.unwrap_or_else(plain))
}

/// Why the line is suspect, if there is more to say than that the edit works.
pub fn why(file: &GameFile, Repair { edit, evidence }: &Repair) -> Option<String> {
    let game = &file.game;
    Some(match evidence.as_ref()? {
        Evidence::Siblings(agreement) => among_siblings(file, *edit, agreement),
        Evidence::WayIn(u) => format!("no play reaches {} now", game.name(*u)),
        Evidence::Repeated => "the edge is there twice".into(),
        Evidence::Keystroke if matches!(edit.change, Change::Cost(..)) => {
            "the two costs are one keystroke apart".into()
        }
        Evidence::Keystroke => "the two names are one keystroke apart".into(),
        Evidence::Outlier => "that cost is at least twice the size of any other".into(),
    })
}

fn among_siblings(file: &GameFile, edit: Edit, agreement: &Agreement) -> String {
    let (game, Agreement { pattern, siblings, agreeing, example }) = (&file.game, agreement);
    let noun = if file.format == Format::Mppg { ["line", "lines"] } else { ["vertex", "vertices"] };
    let family = format!("`{}` {}", escape(pattern), noun[usize::from(*siblings > 1)]);
    let who = match (agreeing, siblings) {
        (_, 1) => format!("the other {family}"),
        _ if agreeing == siblings => format!("the other {siblings} {family}"),
        _ => format!("{agreeing} of the other {siblings} {family}"),
    };
    let (is, has) = if *agreeing == 1 { ("is", "has") } else { ("are", "have") };
    let like = example.map(|edge| {
        let (from, to) = (game.name(game.source(edge)), game.name(game.target(edge)));
        match edit.change {
            Change::Cost(..) => format!(", as in {from} -> {to}:{}", game.cost(edge)),
            _ => format!(", as in {from} -> {to}"),
        }
    });
    let like = like.unwrap_or_default();
    match edit.change {
        Change::Owner(owner) => format!("{who} {is} {owner}'s"),
        Change::Priority(priority) => format!("{who} {has} the priority {priority}"),
        Change::Target(..) | Change::Add(..) => format!("{who} {has} such an edge{like}"),
        Change::Cost(..) => format!("{who} {has} that cost there{like}"),
        Change::Remove(_) => format!("{who} {has} no such edge"),
    }
}

/// What else an edit would change.
pub fn consequences(game: &Game, effect: &Effect) -> String {
    effect.describe_answers(game, game, Mood::Proposed).join("; ").replacen(
        "No winner",
        "no winner",
        1,
    )
}

/// The lines under a suggestion's heading.
pub fn details(
    file: &GameFile,
    text: Option<&GameText>,
    repair: &Repair,
    effect: Option<&Effect>,
) -> Vec<String> {
    let changed =
        lines(file, text, repair.edit).map(|[old, new]| [format!("- {old}"), format!("+ {new}")]);
    let why = why(file, repair).map(|why| format!("why:  {why}"));
    let then = effect.map(|effect| format!("then: {}", consequences(&file.game, effect)));
    changed.into_iter().flatten().chain(why).chain(then).collect()
}

/// The suggestion with this number, from 1.
pub fn suggestion(
    file: &GameFile,
    text: Option<&GameText>,
    number: usize,
    repair: &Repair,
    effect: Option<&Effect>,
) -> Vec<String> {
    let (place, instruction) = (place(file, repair.edit.vertex), instruction(file, repair.edit));
    let details =
        details(file, text, repair, effect).into_iter().map(|line| format!("     {line}"));
    [format!("{number:2}. {place}: {instruction}")].into_iter().chain(details).collect()
}

/// `mends the expect on line 12`.
pub fn mends(lines: &[usize]) -> String {
    match lines {
        [line] => format!("mends the expect on line {line}"),
        _ => format!("mends the expects on lines {}", listed(lines)),
    }
}

impl Repairs {
    /// What the edits are to bring about: `make every expect line hold`.
    pub fn purpose(&self, game: &Game) -> String {
        match (self.aim, self.failing.first().map(|first| first.claimed)) {
            (Aim::OtherWinner(v), Some(Claim::Winner(Player::Con))) => {
                format!("make Con win from {}", game.name(v))
            }
            (Aim::OtherWinner(v), _) => format!("make Dis win from {}", game.name(v)),
            (Aim::Expectations, _) => "make every expect line hold".into(),
        }
    }

    /// The outcome, in a sentence or a few.
    pub fn summary(&self, file: &GameFile) -> Vec<String> {
        let purpose = self.purpose(&file.game);
        let mut lines = vec![match self.repairs.len() {
            _ if self.failing.is_empty() && file.expectations.is_empty() => {
                "There is no expect line to mend. Add one, such as `expect con VERTEX`, or \
                 name a vertex whose winner is to change."
                    .into()
            }
            _ if self.failing.is_empty() => {
                "Every expect line holds, so there is nothing to mend.".into()
            }
            0 if self.coverage == Coverage::Complete => format!("No single edit would {purpose}."),
            0 => format!("No single edit that was tried would {purpose}."),
            1 => format!("This edit would {purpose}."),
            count => format!(
                "Each of these {} would {purpose}. The likeliest is first.",
                counted(count, "edit")
            ),
        }];
        lines.extend(
            (!self.partial.is_empty()).then(|| "These mend the most lines, and break none.".into()),
        );
        lines.extend(self.remarks(file));
        lines
    }

    /// What stands beside the list: a threshold that would do, and what the search left out.
    pub fn remarks(&self, file: &GameFile) -> Vec<String> {
        let purpose = self.purpose(&file.game);
        let mut lines = Vec::from_iter(self.threshold.map(|threshold| {
            let (new, old) = (signed(threshold), signed(file.game.threshold()));
            format!(
                "With no edit of the graph, the threshold {new} in place of {old} would {purpose}."
            )
        }));
        lines.extend((file.format == Format::Hoa && self.offered().next().is_some()).then(|| {
            "The vertices and priorities are those of the game that is made of the automaton, which \
             `mpplift convert` writes."
                .into()
        }));
        lines.extend(match self.coverage {
            Coverage::Complete => None,
            Coverage::FewTargets => Some(
                "The game is large, so only its oddest lines were tried with new targets.".into(),
            ),
            Coverage::NearCosts => {
                Some("With weights, only the costs near each edge's own were tried.".into())
            }
            Coverage::OutOfWork => Some(
                "The search stopped at its limit of work, which `mpplift repair --limit` raises."
                    .into(),
            ),
            Coverage::Interrupted => Some("The search was interrupted.".into()),
        });
        lines
    }
}
