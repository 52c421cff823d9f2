//! The Play view: a token on the picture, the moves with their origins, what the strategies keep
//! in mind, a chart, and the verdict.

mod chart;
mod memory;
mod moves;
#[cfg(test)]
mod tests;
mod watcher;

use crate::game::{Edge, Objective, Player, Vertex, escape};
use crate::session::{
    Command, Direction, Motion, Play, Session, Side, motion_in, offered_move, play_verdict,
};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use self::moves::Moves;
pub(super) use self::watcher::StrategyWatcher;
use super::pane::{Gesture, PaneId, footnote};
use super::picture::{EdgeLook, Scene, VertexLook};
use super::progress::waiting_for;
use super::scroll::Scroll;
use super::view::{Canvas, GAME, View};
use super::{text, theme};

const MOVES: PaneId = "moves";
const MEMORY: PaneId = "memory";
const CHART: PaneId = "chart";
const VERDICT: PaneId = "verdict";

const TOKEN: char = '●';

#[derive(Default)]
pub struct PlayView {
    moves: Moves,
    memory: Scroll,
    verdict: Scroll,
}

impl View for PlayView {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let (session, play) = (canvas.session, canvas.session.playback().play());
        let (fill, rows) = (Constraint::Fill(1), Constraint::Length);
        let picture_width = (area.width / 2).max(42).min(area.width.saturating_sub(32));
        let [left, right] = Layout::horizontal([rows(picture_width), fill]).areas(area);
        let foot = (area.height / 3).max(8).min(area.height / 2);
        let [game, verdict] = Layout::vertical([fill, rows(foot.min(10))]).areas(left);
        let chart = if area.height < 30 { foot - 1 } else { foot };
        let memory = (area.height / 5).max(5).min(area.height / 4);
        let [moves, memory, chart] =
            Layout::vertical([fill, rows(memory), rows(chart)]).areas(right);

        // Every pane is opened whatever it has to show, so that Tab's order never changes.
        let moves = canvas.panes.open(MOVES, moves::title(play), moves, canvas.buffer);
        let memory = canvas.panes.open(MEMORY, memory::title(session), memory, canvas.buffer);
        let chart = canvas.panes.open(CHART, chart::title(session), chart, canvas.buffer);
        let game = canvas.panes.open(GAME, sides(session, game.width), game, canvas.buffer);
        let verdict = canvas.panes.open(VERDICT, "Verdict", verdict, canvas.buffer);
        if let Some(inside) = game {
            draw_game(canvas, inside, play);
        }
        if let Some(inside) = verdict {
            let mut lines = verdict_lines(session);
            let whole = fitting(&lines, inside);
            if whole < lines.len() && canvas.panes.focus() != Some(VERDICT) {
                lines.truncate(whole);
                footnote(text::hints([("Tab", "here for more")]), inside, canvas.buffer);
            }
            self.verdict.prose(lines, inside, canvas.buffer);
        }
        let Some(play) = play else { return };
        if let Some(inside) = moves {
            self.moves.draw(session, play, inside, canvas.buffer);
        }
        if let Some(inside) = memory {
            let lines = memory::lines(session, play, inside.width.saturating_sub(2).into());
            self.memory.prose(lines, inside, canvas.buffer);
            footnote(memory::note(session), inside, canvas.buffer);
        }
        if let Some(inside) = chart {
            chart::draw(session, play, inside, canvas.buffer);
        }
    }

    fn gesture(&mut self, session: &Session, pane: PaneId, gesture: Gesture) -> Option<Command> {
        let step = |direction| Some(motion_in(session.view(), Motion::Step(direction, 1)));
        match (pane, gesture) {
            (_, Gesture::Left) => return step(Direction::Back),
            (_, Gesture::Right) => return step(Direction::Forward),
            (MOVES, _) => return self.moves.gesture(session, gesture),
            (MEMORY, Gesture::Down(rows)) => self.memory.by(rows),
            (VERDICT, Gesture::Down(rows)) => self.verdict.by(rows),
            _ => {}
        }
        None
    }

    fn timeline(&self, session: &Session) -> Option<(u64, u64)> {
        let play = session.playback().play();
        Some(play.map_or((0, 0), |play| (play.cursor() as u64, play.length() as u64)))
    }
}

/// Who plays each side, as the title of a pane of some width.
fn sides(session: &Session, width: u16) -> Line<'static> {
    let side = |player: Player| {
        let words = match &session.playback().settings().sides[player.index()] {
            Side::Hand => "by hand".to_owned(),
            Side::File(path) => {
                escape(&path.file_name().unwrap_or_default().to_string_lossy()).into_owned()
            }
            other => other.to_string(),
        };
        let words = text::shorten(words, usize::from(width / 2).saturating_sub(8));
        [Span::styled(player.to_string(), theme::player(player)), format!(" {words}").into()]
    };
    let between = [Span::styled(" · ", theme::MUTED)];
    side(Player::Con).into_iter().chain(between).chain(side(Player::Dis)).collect()
}

fn draw_game(canvas: &mut Canvas, inside: Rect, play: Option<&Play>) {
    let session = canvas.session;
    let last = play.and_then(|play| play.playout().moves()[..play.cursor()].last());
    let offered = offered_move(session).filter(|_| play.is_some_and(Play::is_waiting));
    let vertex = |v: Vertex| match play.map(Play::token) == Some(v) {
        true => VertexLook { style: theme::CHANGED, tag: Some(TOKEN) },
        false => VertexLook::default(),
    };
    let edge = |edge: Edge| match last.is_some_and(|last| last.choice.edge == edge) {
        true => EdgeLook { style: theme::CHANGED, heavy: true, ..EdgeLook::default() },
        false => EdgeLook::default(),
    };
    let (selected, selected_edge) = (session.selected(), session.selected_edge().or(offered));
    let scene = Scene { selected, selected_edge, vertex: &vertex, edge: &edge };
    canvas.draw_picture(inside, &scene, &format!("{TOKEN} token  "));
}

fn verdict_lines(session: &Session) -> Vec<Line<'static>> {
    let sentences = play_verdict(session);
    let mut lines: Vec<Line> = sentences.iter().map(|line| text::with_players(line)).collect();
    let (analysis, settings) = (session.analysis(), session.playback().settings());
    let is_for_energy = settings.objective(session.file().objective) == Objective::EnergyParity;
    match lines.first_mut() {
        Some(verdict) => verdict.style = theme::STRONG,
        None if is_for_energy && analysis.energy().peek().is_none() => {
            lines.push(waiting_for(analysis.energy()))
        }
        None if !is_for_energy && analysis.solution().peek().is_none() => {
            lines.push(waiting_for(analysis.solution()))
        }
        None => lines.push(text::with_keys("`r` starts a play from the selected vertex.")),
    }
    lines
}

/// How many of some sentences a pane shows whole. The first counts even if it is cut.
fn fitting(sentences: &[Line], inside: Rect) -> usize {
    let mut rows = 0;
    let fits = |sentence: &&Line| {
        rows += text::wrap(sentence, inside.width.saturating_sub(2).into()).len();
        rows <= inside.height.into()
    };
    sentences.iter().take_while(fits).count().max(1)
}
