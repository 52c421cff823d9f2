//! The columns of the vertex table: what each says of a vertex, and which of them fit.

use crate::format::GameKind;
use crate::game::{Objective, Player, Value, Vertex, escape};
use crate::measure::Measurement;
use crate::session::Session;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::tui::{text, theme};

/// In their order on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Column {
    Name,
    Owner,
    Priority,
    Mu,
    Phi,
    End,
    /// Stands in for [`End`](Self::End) where that is too wide.
    Winner,
    Value,
    /// The winner under an objective, by its place in [`Objective::ALL`].
    Under(usize),
    Differ,
    Expect,
    Label,
}

/// Past this many edges, the two other objectives are solved only when the user asks.
const SOLVED_UNASKED: usize = 200;
const END: &str = "ends at";

impl Column {
    pub fn heading(self, width: usize) -> &'static str {
        match self {
            Self::Name | Self::Owner | Self::Differ | Self::Expect => "",
            Self::Priority => "π",
            Self::Mu => "μ",
            Self::Phi => "φ",
            Self::End if width >= END.len() => END,
            Self::End => "ends",
            Self::Winner => "wins",
            Self::Value => "value",
            Self::Under(objective) => ["mean", "energy", "weights"][objective],
            Self::Label => "label",
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Priority | Self::Phi | Self::Value)
    }

    /// Whether it speaks of another thing than the column before it, and so needs setting apart.
    pub fn starts_a_group(self) -> bool {
        matches!(self, Self::End | Self::Winner | Self::Value)
    }

    /// Asking for a cell starts whatever computation it needs.
    pub fn cell(self, session: &Session, v: Vertex) -> Span<'static> {
        self.known_cell(session, v).unwrap_or(Span::styled("·", theme::MUTED))
    }

    fn known_cell(self, session: &Session, v: Vertex) -> Option<Span<'static>> {
        let (game, analysis) = (session.game(), session.analysis());
        let player = |player: Player| Span::styled(player.to_string(), theme::player(player));
        let was_lifted = session.run().last().is_some_and(|last| last.vertex == v);
        let now = |text: String| {
            Span::styled(text, if was_lifted { theme::CHANGED } else { theme::PLAIN })
        };
        Some(match self {
            Self::Name => game.name(v).to_string().into(),
            Self::Owner => player(game.owner(v)),
            Self::Priority => game.priority(v).to_string().into(),
            Self::Mu => now(session.run().measurement(v).mu().map_or("⊤".into(), tight)),
            Self::Phi => match session.run().measurement(v) {
                Measurement::At { phi, .. } => now(phi.to_string()),
                Measurement::Top => "".into(),
            },
            Self::End => match session.run().ends_at()?[v] {
                Measurement::Top => Span::styled("⊤", theme::player(Player::Con)),
                Measurement::At { mu, phi } => {
                    Span::styled(format!("({},{phi})", tight(mu)), theme::player(Player::Dis))
                }
            },
            Self::Winner => player(analysis.solution().get()?.winners()[v.index()]),
            Self::Value => match analysis.values().get()?[v.index()] {
                Value::Infinite => "∞".into(),
                value => text::signed(value).into(),
            },
            Self::Under(objective) => {
                let mut winner = player(analysis.winners(v)[objective]?);
                if Objective::ALL[objective] == Objective::EnergyParity
                    && let Some(credit) = analysis.energy().peek()?.credits[v.index()]
                {
                    winner.content.to_mut().push_str(&format!(" {credit}"));
                }
                winner
            }
            Self::Differ if analysis.objectives_differ(v) => Span::styled("≠", theme::CHANGED),
            Self::Differ => "".into(),
            Self::Expect => {
                let tested = session.analysis().tested()?;
                let from = tested.partition_point(|one| one.vertex < v);
                let own = tested[from..].iter().take_while(|one| one.vertex == v);
                own.map(|one| one.holds()).min().map_or("".into(), text::verdict)
            }
            Self::Label => {
                Span::styled(escape(game.label(v).unwrap_or("")).into_owned(), theme::MUTED)
            }
        })
    }

    /// The room that a column is given from the start, so that it does not widen as the run goes.
    fn reserved(self, session: &Session) -> usize {
        let (game, budget) = (session.game(), session.run().budget());
        match self {
            Self::Mu => (budget.bits() as usize + game.d() as usize).min(10),
            Self::Phi if has_costs(session) => budget.cap().to_string().len().min(4),
            _ => 1,
        }
    }
}

fn has_costs(session: &Session) -> bool {
    !matches!(session.file().kind, GameKind::Parity | GameKind::Bare)
}

/// A sequence without the spaces after its commas.
fn tight(mu: impl ToString) -> String {
    mu.to_string().replace(' ', "")
}

/// The columns on show, with their widths and the gap between them.
pub struct Fitted {
    pub columns: Vec<(Column, usize)>,
    pub gap: usize,
}

/// How much the table tells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// Only what the algorithm has at this step.
    Step,
    /// Also how the run ends, and what the solvers say.
    Answers,
    /// The winners of the three objectives before all else.
    Objectives,
}

/// Takes the columns in the order of their worth, for as long as they fit these vertices.
pub fn fit(
    session: &Session,
    vertices: &[Vertex],
    extent: Extent,
    expect_holds: Option<bool>,
    room: usize,
) -> Fitted {
    use Column::{
        Differ, End, Expect, Label, Mu, Name, Owner, Phi, Priority, Under, Value, Winner,
    };
    let game = session.game();
    let measured = |column: Column| {
        let cells = vertices.iter().map(|&v| text::cells(column.cell(session, v)));
        let least = column.heading(0).width().max(column.reserved(session));
        let most = if column == Name { (room / 4).max(10) } else { room };
        (column, cells.fold(least, usize::max).min(most))
    };
    let shows_objectives = extent == Extent::Objectives;
    let objectives = [Under(0), Under(1), Under(2), Differ];
    let needed: &[Column] =
        if shows_objectives { &objectives } else { &[Owner, Priority, Mu, Phi] };
    let mut columns: Vec<_> = [Name].iter().chain(needed).copied().map(measured).collect();
    let used =
        |columns: &[(Column, usize)]| columns.iter().map(|(_, width)| width + 1).sum::<usize>();
    while used(&columns) > room + 1
        && let Some((_, widest @ 2..)) =
            columns.iter_mut().map(|(c, width)| (c, width)).max_by_key(|(_, width)| **width)
    {
        *widest -= 1;
    }

    // Measuring a column starts its computation, so one with no chance to fit is not measured.
    let mut add = |group: &[Column]| {
        let headings: usize = group.iter().map(|column| column.heading(0).width().max(1) + 1).sum();
        if used(&columns) + headings > room + 1 {
            return false;
        }
        let group: Vec<_> = group.iter().copied().map(measured).collect();
        let fits = used(&columns) + used(&group) <= room + 1;
        columns.extend(group.into_iter().filter(|_| fits));
        fits
    };
    if expect_holds == Some(false) {
        add(&[Expect]);
    }
    if shows_objectives {
        _ = add(&[Value]) && add(&[Owner, Priority]) && add(&[Mu, Phi]) && add(&[End]);
    } else if extent == Extent::Answers {
        _ = add(&[End]) || add(&[Winner]);
        // In a plain parity game, values and the other objectives say no more than the winner does.
        if has_costs(session) && add(&[Value]) && game.edge_count() <= SOLVED_UNASKED {
            add(&objectives);
        }
    }
    if expect_holds == Some(true) && extent != Extent::Step {
        add(&[Expect]);
    }
    let spare = (room + 1).saturating_sub(used(&columns));
    if let Some((_, width)) =
        columns.iter_mut().find(|(column, width)| *column == End && width + spare >= END.len())
    {
        *width = END.len().max(*width);
    }
    let gap = if used(&columns) + columns.len() <= room { 2 } else { 1 };
    let left = room.saturating_sub(used(&columns) + (gap - 1) * columns.len());
    if left >= 8 && vertices.iter().any(|&v| game.label(v).is_some()) {
        columns.push((Label, left));
    }
    columns.sort();
    Fitted { columns, gap }
}
