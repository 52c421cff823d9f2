//! The moves made, each with its origin, and under them the edges that the token can take next.

use crate::game::{Edge, Game, Player, escape};
use crate::play::{Continuation, Memory};
use crate::session::{Command, Motion, Play, Select, Session, motion_in, offered_move};
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use crate::tui::pane::{Gesture, footnote};
use crate::tui::scroll::{Scroll, moved};
use crate::tui::{text, theme};

/// The width of the longest origin of a move.
const ORIGIN: usize = 18;
/// The width that the columns of the sum and of the memory need.
const FACTS: usize = 18;

#[derive(Default)]
pub struct Moves {
    made: Scroll,
    offered: Scroll,
}

/// The columns of one frame.
struct Table<'a> {
    session: &'a Session,
    game: &'a Game,
    play: &'a Play,
    number: usize,
    name: usize,
    cost: usize,
    /// What stands after a cost.
    gap: &'static str,
    /// The width of the origins, if there is room for more columns after them.
    origin: Option<usize>,
}

pub fn title(play: Option<&Play>) -> String {
    match play.map(|play| (play.cursor(), play.playout().continuation())) {
        None => "Moves".to_owned(),
        Some((cursor, Continuation::Repeats(lasso))) => {
            format!("Move {cursor} · repeats at move {}", lasso.moves())
        }
        Some((cursor, _)) => format!("Move {cursor}"),
    }
}

impl Moves {
    pub fn draw(&mut self, session: &Session, play: &Play, inside: Rect, buffer: &mut Buffer) {
        let (game, cursor) = (session.game(), play.cursor());
        let mut edges = game.edges(play.token());
        let offers = edges.len().min(usize::from(inside.height / 2).max(1)) as u16;
        let headed = u16::from(inside.height >= 10);
        let divided = u16::from(inside.height >= 4);
        let past = inside.height.saturating_sub(offers + headed + divided);
        let heights = [headed, past.min((cursor + 1).min(999) as u16), divided, offers];
        let [heading, made, divider, offered] =
            Layout::vertical(heights.map(Constraint::Length)).areas(inside);

        let chosen = offered_move(session);
        let at = edges.clone().position(|edge| Some(edge) == chosen);
        let numbers = self.made.window(cursor + 1, Some(cursor), made);
        let window = self.offered.window(edges.len(), at, offered);
        let moves = &play.playout().moves()[numbers.start.saturating_sub(1)..cursor];
        let shown = moves.iter().map(|made| made.choice.edge);
        let shown: Vec<Edge> =
            shown.chain(edges.clone().skip(window.start).take(window.len())).collect();
        let table = Table::new(session, play, &shown, headed > 0, inside.width.into());

        text::clip(table.heading(), inside.width.into()).render(heading, buffer);
        self.made.show(cursor + 1, Some(cursor), made, buffer, |number| table.made(number));
        table.divider(inside.width.into()).render(divider, buffer);
        let mut visible = edges.by_ref().skip(window.start);
        self.offered.show(game.edges(play.token()).len(), at, offered, buffer, |_| {
            visible.next().map(|edge| table.offer(edge, Some(edge) == chosen)).unwrap_or_default()
        });
        if game.edges(play.token()).len() > 1 {
            footnote(text::hints([("↑ ↓", "choose"), ("Enter", "move")]), inside, buffer);
        }
    }

    pub fn gesture(&self, session: &Session, gesture: Gesture) -> Option<Command> {
        let mut edges = session.game().edges(session.playback().play()?.token());
        let row = match gesture {
            Gesture::Down(rows) => {
                let offered = offered_move(session)?;
                let at = edges.clone().position(|edge| edge == offered)?;
                moved(at, rows, edges.len())
            }
            Gesture::Click(position) => match self.made.row_at(position) {
                Some(number) => {
                    return Some(motion_in(session.view(), Motion::Goto(number as u64)));
                }
                None => self.offered.row_at(position)?,
            },
            Gesture::Left | Gesture::Right | Gesture::Enter => return None,
        };
        edges.nth(row).map(|edge| Select::Edge(edge).into())
    }
}

impl<'a> Table<'a> {
    fn new(
        session: &'a Session,
        play: &'a Play,
        edges: &[Edge],
        is_headed: bool,
        width: usize,
    ) -> Self {
        let game = session.game();
        let names = edges.iter().map(|&edge| game.target(edge)).chain([play.start()]);
        let name = names.map(|v| text::cells(game.name(v))).fold(2, usize::max);
        // Under headings, the costs stand two cells from each neighbour, so that the words do too.
        let (least, gap) = if is_headed { (" cost".len(), "  ") } else { (2, " ") };
        let cost =
            edges.iter().map(|&edge| text::cost(game.cost(edge)).width()).fold(least, usize::max);
        let number = play.length().to_string().len() + 1;
        let fixed = number + cost + " Con  ".len() + gap.len();
        let name = name.min(width.saturating_sub(fixed + ORIGIN).max(6));
        let spare = width.saturating_sub(fixed + name + FACTS);
        let origin = (ORIGIN <= spare).then_some(ORIGIN);
        Self { session, game, play, number, name, cost, gap, origin }
    }

    fn heading(&self) -> Line<'static> {
        let (indent, name) = (self.number + " Con ".len(), self.name + self.cost - 3);
        let origin = text::pad("why", self.origin.unwrap_or(3));
        let now = self.play.cursor();
        let is_measured =
            self.play.measurement(now).is_some() && self.play.machine_states(now).next().is_none();
        let facts = match (self.origin, is_measured) {
            (None, _) => "",
            (Some(_), true) if self.play.is_by_least_measure() => "  sum  measure",
            (Some(_), true) => "  sum  ω's measure",
            (Some(_), false) => "  sum  memory",
        };
        Line::styled(
            format!("{:indent$}{}cost  {origin}{facts}", "", text::pad("to", name)),
            theme::MUTED,
        )
    }

    /// The rule between the moves made and the edges on offer.
    fn divider(&self, width: usize) -> Line<'static> {
        let (words, style) = match self.play.is_waiting() {
            true => ("your move", theme::KEY),
            false => ("next move", theme::MUTED),
        };
        let rule = |cells: usize| Span::styled("─".repeat(cells), theme::MUTED);
        let words = Span::styled(format!(" {words} "), style);
        let rest = rule(width.saturating_sub(words.width() + 4));
        Line::from(vec![" ".into(), rule(2), words, rest])
    }

    fn made(&self, number: usize) -> Line<'static> {
        let Self { game, play, .. } = *self;
        let style = if number == play.cursor() { theme::CHANGED } else { theme::MUTED };
        let mut line = Line::from(Span::styled(format!("{number:>0$} ", self.number), style));
        let mut label = None;
        let origin = match number.checked_sub(1) {
            None => {
                let name =
                    text::pad(text::shorten_name(game.name(play.start()), self.name), self.name);
                line.push_span(format!("    {name} {:2$}{}", "", self.gap, self.cost));
                Span::styled(self.padded("the start"), theme::MUTED)
            }
            Some(before) => {
                let edge = play.playout().moves()[before].choice.edge;
                line.extend(self.edge(edge));
                label = self.label(edge);
                // Where there is room for only one, the label says more than the origin.
                let words = label.take_if(|_| self.origin.is_none());
                self.padded(&words.unwrap_or_else(|| play.origin(game, number).1)).into()
            }
        };
        line.push_span(origin);
        if self.origin.is_some() {
            let states: Vec<String> = play.machine_states(number).map(|(_, state)| state).collect();
            let memory = play.playout().position(number).memory(Player::Con);
            let kept = match (self.session.playback().debt(number), memory) {
                _ if !states.is_empty() => states.join(", "),
                (Some(debt), _) => format!("debt {}", text::signed(debt)),
                (_, Memory::Saving(reserve)) => format!("reserve {}", text::signed(reserve)),
                (_, Memory::Debts(debts)) if play.playout().is_growing(number) => {
                    format!("round {}", debts.round())
                }
                _ => play.measurement(number).map(|it| it.to_string()).unwrap_or_default(),
            };
            line.push_span(format!("{:>5}  {kept}", text::signed(play.playout().sum(number))));
        }
        line.extend(label.map(|label| Span::raw(format!("  {label}"))));
        line
    }

    fn offer(&self, edge: Edge, is_chosen: bool) -> Line<'static> {
        let Self { game, play, .. } = *self;
        let mark = format!("{:>1$} ", if is_chosen { "▶" } else { "·" }, self.number);
        let mut line =
            Line::from(Span::styled(mark, if is_chosen { theme::KEY } else { theme::MUTED }));
        let [mover, rest] = self.edge(edge);
        line.extend([mover, rest.style(if is_chosen { theme::KEY } else { theme::MUTED })]);
        let remark = match play.next_edge() == Some(edge) {
            true => play.origin(game, play.cursor() + 1).1,
            false => self.leads_to(edge),
        };
        line.extend(self.label(edge).map(|label| Span::raw(label + "  ")));
        line.push_span(Span::styled(remark, theme::MUTED));
        line
    }

    fn label(&self, edge: Edge) -> Option<String> {
        self.game.edge_label(edge).map(|label| escape(&label).into_owned())
    }

    /// What an edge leads to: the energy that Con needs to take it, or else who wins there.
    fn leads_to(&self, edge: Edge) -> String {
        let (analysis, target) = (self.session.analysis(), self.game.target(edge));
        let objective =
            self.session.playback().settings().objective.unwrap_or(self.session.file().objective);
        let credits = self.session.playback().credit().and_then(|_| analysis.known_credits());
        match credits.map(|credits| credits[target.index()]) {
            Some(Some(least)) => {
                format!("needs energy {}", (least + self.game.excess(edge)).max(0))
            }
            Some(None) => "no energy will do".to_owned(),
            None => (analysis.winner(objective, target))
                .map_or_else(String::new, |winner| format!("{winner} can win there")),
        }
    }

    /// The mover, and then the target and the cost.
    fn edge(&self, edge: Edge) -> [Span<'static>; 2] {
        let game = self.game;
        let (mover, name) = (game.owner(game.source(edge)), game.name(game.target(edge)));
        let cost = text::cost(game.cost(edge));
        let rest = format!(
            " {} {cost:>2$}{}",
            text::pad(text::shorten_name(name, self.name), self.name),
            self.gap,
            self.cost
        );
        [Span::styled(mover.to_string(), theme::player(mover)), rest.into()]
    }

    fn padded(&self, origin: &str) -> String {
        self.origin.map_or_else(|| origin.to_owned(), |width| text::pad(origin, width))
    }
}
