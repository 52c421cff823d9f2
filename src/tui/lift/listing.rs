//! Which vertices the table lists, and in what order.

use std::sync::Arc;

use crate::game::{Game, Player, Vertex, escape};
use crate::measure::Labelling;
use crate::runtime::{Monitor, Stopped};
use crate::session::{Analysis, Moment, Session, SortKey};

use crate::tui::find::matcher;
use crate::tui::recent::{Recent, is_small};
use crate::tui::scroll::moved;

#[derive(Default)]
pub struct Listing {
    query: Query,
    rows: Recent<Rows>,
}

#[derive(Clone, Default, PartialEq)]
struct Query {
    key: SortKey,
    is_reversed: bool,
    filter: Filter,
}

#[derive(Clone, Default, PartialEq)]
enum Filter {
    #[default]
    All,
    Owner(Player),
    Top,
    BelowTop,
    Liftable,
    Differing,
    Text(String),
}

impl Filter {
    fn parse(text: String) -> Self {
        match text.to_lowercase().as_str() {
            "" | "all" => Self::All,
            "con" => Self::Owner(Player::Con),
            "dis" => Self::Owner(Player::Dis),
            "top" | "⊤" => Self::Top,
            "below" => Self::BelowTop,
            "liftable" => Self::Liftable,
            "differ" => Self::Differing,
            _ => Self::Text(text),
        }
    }
}

pub enum Rows {
    /// Every vertex, in the file's order.
    All(Game),
    /// The vertex of each row, and the row of each vertex.
    Chosen(Vec<Vertex>, Vec<Option<u32>>),
}

impl Listing {
    pub fn for_another_game(&self) -> Self {
        Self { query: self.query.clone(), rows: Recent::default() }
    }

    /// Sorts by a key, or by the next one. The same key again reverses the order.
    pub fn sort(&mut self, key: Option<SortKey>) {
        self.query.is_reversed = key == Some(self.query.key) && !self.query.is_reversed;
        self.query.key = key.unwrap_or_else(|| after(self.query.key));
        self.rows = Recent::default();
    }

    /// Whether the order is by a column that gives the end away.
    pub fn is_by_answers(&self) -> bool {
        matches!(self.query.key, SortKey::End | SortKey::Value)
    }

    pub fn filter(&mut self, filter: Option<String>) {
        self.query.filter = filter.map_or(Filter::All, Filter::parse);
        self.rows = Recent::default();
    }

    /// The filter and the order, as they continue the title "Vertices".
    pub fn describe(&self) -> String {
        let Query { key, is_reversed, filter } = &self.query;
        let filter = match filter {
            Filter::All => String::new(),
            Filter::Liftable => "that can be lifted".into(),
            Filter::Top => "at ⊤".into(),
            Filter::BelowTop => "below ⊤".into(),
            Filter::Owner(player) => format!("of {player}"),
            Filter::Differing => "whose winners differ".into(),
            Filter::Text(text) => format!("with “{}”", escape(text)),
        };
        let order = match key {
            SortKey::File => "",
            SortKey::Name => "by name",
            SortKey::Owner => "by owner",
            SortKey::Priority => "by π",
            SortKey::Measure => "by (μ, φ)",
            SortKey::End => "by end",
            SortKey::Value => "by value",
        };
        let parts = [filter.as_str(), order, if *is_reversed { "▼" } else { "" }];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
    }

    /// The rows, unless what they are chosen by is still being computed.
    pub fn rows(&mut self, session: &Session) -> Option<Arc<Rows>> {
        let Query { key, filter, .. } = &self.query;
        if self.query == Query::default() {
            return Some(Arc::new(Rows::All(session.game().clone())));
        }
        let ends = if *key == SortKey::End { Some(session.run().ends_at()?) } else { None };
        let follows_the_run = *key == SortKey::Measure
            || matches!(filter, Filter::Liftable | Filter::Top | Filter::BelowTop);
        let revision = if follows_the_run { session.run().revision() } else { 0 };
        let analysis = session.analysis();
        let waits = *key == SortKey::Value && analysis.values().peek().is_none()
            || *filter == Filter::Differing;
        self.rows.get(session, revision, is_small(session) && !waits, || {
            let (query, analysis, moment) =
                (self.query.clone(), Arc::clone(analysis), session.run().moment());
            let ends = ends.cloned();
            move |monitor: &Monitor| query.answer(&analysis, &moment, ends.as_ref(), monitor)
        })
    }
}

fn after(key: SortKey) -> SortKey {
    let mut later = SortKey::ALL.iter().map(|&(_, key)| key).skip_while(|&other| other != key);
    later.nth(1).unwrap_or(SortKey::File)
}

impl Query {
    fn answer(
        &self,
        analysis: &Analysis,
        moment: &Moment,
        ends: Option<&Labelling>,
        monitor: &Monitor,
    ) -> Result<Rows, Stopped> {
        let game = analysis.game();
        let mut chosen: Vec<Vertex> = game.vertices().collect();
        match &self.filter {
            Filter::All => {}
            Filter::Liftable => chosen = moment.liftable().to_vec(),
            Filter::Top => chosen.retain(|&v| moment.measurement(v).is_top()),
            Filter::BelowTop => chosen.retain(|&v| !moment.measurement(v).is_top()),
            Filter::Owner(player) => chosen.retain(|&v| game.owner(v) == *player),
            Filter::Text(text) => chosen.retain(matcher(game, text)),
            Filter::Differing => {
                analysis.solution().wait(monitor)?;
                analysis.energy().wait(monitor)?;
                analysis.weighted().wait(monitor)?;
                chosen.retain(|&v| analysis.objectives_differ(v));
            }
        }
        match self.key {
            SortKey::File => {}
            SortKey::Name => chosen.sort_by_cached_key(|&v| natural(&game.name(v).raw())),
            SortKey::Owner => chosen.sort_by_key(|&v| game.owner(v).index()),
            SortKey::Priority => chosen.sort_by_key(|&v| game.priority(v)),
            SortKey::Measure => chosen.sort_by_cached_key(|&v| moment.measurement(v)),
            SortKey::End => chosen.sort_by_key(|&v| ends.map(|ends| &ends[v])),
            SortKey::Value => {
                let values = analysis.values().wait(monitor)?;
                chosen.sort_by_key(|v| &values[v.index()]);
            }
        }
        if self.is_reversed {
            chosen.reverse();
        }
        let mut rows = vec![None; game.vertex_count()];
        for (row, v) in (0..).zip(&chosen) {
            rows[v.index()] = Some(row);
        }
        Ok(Rows::Chosen(chosen, rows))
    }
}

/// A key under which `v2` comes before `v10`.
fn natural(name: &str) -> (String, usize, String) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.to_lowercase(), name.len(), name[stem.len()..].to_owned())
}

impl Rows {
    pub fn len(&self) -> usize {
        match self {
            Self::All(game) => game.vertex_count(),
            Self::Chosen(vertices, _) => vertices.len(),
        }
    }

    pub fn vertex(&self, row: usize) -> Option<Vertex> {
        match self {
            Self::All(game) => game.vertex(row),
            Self::Chosen(vertices, _) => vertices.get(row).copied(),
        }
    }

    pub fn row(&self, v: Vertex) -> Option<usize> {
        match self {
            Self::All(_) => Some(v.index()),
            Self::Chosen(_, rows) => rows[v.index()].map(|row| row as usize),
        }
    }

    /// The vertex so many rows below another. From one that is not listed, it is the first.
    pub fn below(&self, v: Vertex, rows: isize) -> Option<Vertex> {
        self.vertex(self.row(v).map_or(0, |row| moved(row, rows, self.len())))
    }
}
