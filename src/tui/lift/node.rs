//! The rows of one node of the ordered tree: its address, its marks, and the vertices that fit.

use crate::game::Vertex;
use crate::measure::{Energy, longest};
use crate::session::Session;
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};

use super::occupancy::{Address, Occupancy};
use super::outline::Entry;
use crate::tui::{text, theme};

/// What stands out in the tree.
pub struct Marks {
    pub selected: (Vertex, Address),
    /// The vertex that was lifted last, where it is and where it was.
    pub lifted: Option<(Vertex, Address, Address)>,
    /// The target of the selected edge, where it is, and the truncation of that.
    pub target: Option<(Vertex, Address, Address)>,
}

impl Marks {
    pub fn of(session: &Session) -> Self {
        let (game, v) = (session.game(), session.selected());
        let address = |v| Address::from(session.run().measurement(v));
        let target =
            session.selected_edge().map(|edge| game.target(edge)).map(|u| match address(u) {
                Address::At(mu) => (u, address(u), Address::At(mu.truncate(longest(game, v)))),
                Address::Top => (u, Address::Top, Address::Top),
            });
        let lifted =
            session.run().last().map(|last| (last.vertex, last.after.into(), last.before.into()));
        Self { selected: (v, address(v)), lifted, target }
    }

    /// The vertices that stay in sight when a node has more than fit.
    fn vertices(&self) -> impl Iterator<Item = (Vertex, Address)> {
        let others = self.lifted.into_iter().chain(self.target).map(|(v, at, _)| (v, at));
        others.chain([self.selected])
    }
}

pub struct Painter<'a> {
    pub session: &'a Session,
    pub occupancy: &'a Occupancy,
    pub marks: Marks,
    /// The budget, if each node is to say what it leaves of it.
    pub bits: Option<u32>,
    pub is_wide: bool,
    /// Whether there is room to start a row for each energy.
    pub is_tall: bool,
}

impl Painter<'_> {
    /// At most `height` rows for an entry, and the vertices that they name.
    pub fn paint(
        &self,
        entry: Entry,
        width: usize,
        height: usize,
    ) -> (Vec<Line<'static>>, Vec<Vertex>) {
        let muted = |text: String| (vec![Line::styled(text, theme::MUTED)], Vec::new());
        let (address, style) = match entry {
            Entry::Gap => return muted("⋯".into()),
            Entry::Beyond(nodes) => return muted(format!("⋯ {} more", text::grouped(nodes))),
            Entry::Unused(node) => (Address::At(node), theme::MUTED),
            Entry::Used(address) => (address, theme::STRONG),
        };
        let label = match address {
            Address::At(node) => Span::styled(node.to_string(), style),
            Address::Top => Span::styled("⊤", style),
        };
        let bits_left = self.bits_left(address);
        let width = width.saturating_sub(bits_left.len());
        let all = self.occupancy.vertices_at(address);
        let marked = self.marks.vertices().filter(|&(_, at)| at == address);
        let marked: Vec<_> =
            marked.map(|(v, _)| (self.session.run().measurement(v).phi(), v)).collect();
        // Fewer and fewer of the first vertices are tried, until the rows are few enough.
        let mut count = all.len().min(height * width / 2);
        loop {
            let mut shown: Vec<_> = all[..count].iter().chain(&marked).copied().collect();
            shown.sort_unstable();
            shown.dedup();
            let words = self.words(address, &shown, all.len().saturating_sub(shown.len()));
            let (mut rows, placed) = flow(label.clone(), words, width, height);
            if let Some(placed) = placed.filter(|_| count > 0) {
                count = placed.saturating_sub(marked.len() + 1).min(count - 1);
            } else {
                rows.iter_mut().for_each(|row| *row = text::clip(std::mem::take(row), width));
                if !bits_left.is_empty() {
                    let gap = " ".repeat(width - rows[0].width());
                    rows[0].push_span(Span::styled(gap + &bits_left, theme::MUTED));
                }
                return (rows, shown.into_iter().map(|(_, v)| v).collect());
            }
        }
    }

    /// The column at the right edge, while the unused nodes are shown.
    fn bits_left(&self, address: Address) -> String {
        let (Some(bits), Address::At(node)) = (self.bits, address) else { return String::new() };
        let left = bits.saturating_sub(node.bits());
        let unit = if left == 1 { "bit " } else { "bits" };
        if self.is_wide { format!(" {left} {unit} left") } else { format!(" {left} {unit}") }
    }

    fn words(
        &self,
        address: Address,
        shown: &[(Energy, Vertex)],
        hidden: usize,
    ) -> Vec<Line<'static>> {
        let (game, marks) = (self.session.game(), &self.marks);
        let name = |v| text::shorten(game.name(v), if self.is_wide { 24 } else { 10 });
        let mut words: Vec<Line> = Vec::new();
        if let Some((_, at, truncated)) = marks.target {
            let priority = game.priority(marks.selected.0);
            let roles = [
                (marks.selected.1, "v".into()),
                (at, "u".into()),
                (truncated, format!("u|{priority}")),
            ];
            let here: Vec<String> =
                roles.into_iter().filter(|(at, _)| *at == address).map(|(_, role)| role).collect();
            if !here.is_empty() {
                words.push(Span::styled(format!("◀ {}", here.join(", ")), theme::KEY).into());
            }
        }
        for (index, &(phi, v)) in shown.iter().enumerate() {
            let mut word = Line::default();
            if address != Address::Top && (index == 0 || shown[index - 1].0 != phi) {
                words.extend((self.is_tall && index > 0).then(Line::default));
                word.push_span(Span::styled(format!("φ={phi}: "), theme::MUTED));
            }
            let mut span = match marks.lifted {
                Some((lifted, ..)) if lifted == v => {
                    Span::styled(format!("*{}", name(v)), theme::CHANGED)
                }
                _ => Span::styled(name(v), theme::player(game.owner(v))),
            };
            if marks.target.is_some_and(|(u, ..)| u == v) {
                span = span.underlined();
            }
            if v == marks.selected.0 {
                span = span.patch_style(theme::SELECTED);
            }
            word.push_span(span);
            words.push(word);
        }
        if hidden > 0 {
            words.push(
                Span::styled(format!("+{} more", text::grouped(hidden)), theme::MUTED).into(),
            );
        }
        if let Some((v, now, before)) = marks.lifted
            && before == address
            && now != before
        {
            words.push(
                Span::styled(format!("({} was here)", name(v)), theme::CHANGED.not_bold()).into(),
            );
        }
        words
    }
}

/// Sets words after a label, in at most `height` rows. If some do not fit, it says how many did.
///
/// An empty word ends its row.
fn flow(
    label: Span<'static>,
    words: Vec<Line<'static>>,
    width: usize,
    height: usize,
) -> (Vec<Line<'static>>, Option<usize>) {
    let hanging = (label.width() + 1).min(width / 4);
    let mut used = label.width();
    let mut rows = vec![Line::from(label)];
    for (placed, word) in words.into_iter().enumerate() {
        let needed =
            1 + word.spans.iter().map(|span| text::spelled_width(&span.content)).sum::<usize>();
        if (word.spans.is_empty() || used + needed > width) && used > hanging {
            if rows.len() >= height {
                return (rows, Some(placed));
            }
            used = hanging.saturating_sub(1);
            rows.push(" ".repeat(used).into());
        }
        if word.spans.is_empty() {
            continue;
        }
        used += needed;
        let row = rows.last_mut().expect("the label has a row");
        row.push_span(" ");
        row.extend(word);
    }
    (rows, None)
}
