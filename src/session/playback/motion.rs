//! The motions of the debugger, with a move of the play for a step.

use super::{Play, wording};
use crate::game::{Player, Vertex};
use crate::play::{LONGEST_PLAYOUT, Sequel};
use crate::session::{Command, Direction, Message, Motion, Refusal, Session};

impl Play {
    /// Where the cursor would stand after a motion. The moves there need not be made yet.
    fn goal(&self, motion: Motion) -> usize {
        let moves = |count: u64| usize::try_from(count).unwrap_or(usize::MAX);
        let vertex = |after| self.playout.position(after).vertex;
        match motion {
            Motion::Step(Direction::Forward, count) => self.cursor.saturating_add(moves(count)),
            Motion::Step(Direction::Back, count) => self.cursor.saturating_sub(moves(count)),
            Motion::Node(direction, count) => self.search(direction, moves(count), |after| {
                self.phase(after) != self.phase(after - 1)
            }),
            Motion::Change(direction, count, v) => {
                self.search(direction, moves(count), |after| vertex(after) == v)
            }
            Motion::Goto(number) => moves(number),
            Motion::Start | Motion::Continue(Direction::Back, _) => 0,
            Motion::End | Motion::Continue(Direction::Forward, _) => self.length(),
        }
    }

    /// The `count`th move from the cursor that passes a test, or else the start or the end.
    fn search(&self, direction: Direction, count: usize, test: impl Fn(usize) -> bool) -> usize {
        let Some(skipped) = count.checked_sub(1) else { return self.cursor };
        let passes = |after: &usize| test(*after);
        match direction {
            Direction::Forward => {
                let found =
                    (self.cursor + 1..=self.playout.moves().len()).filter(passes).nth(skipped);
                found.unwrap_or(self.length())
            }
            Direction::Back => (1..self.cursor).rev().filter(passes).nth(skipped).unwrap_or(0),
        }
    }

    /// What the strategies are at: the node that holds the token, and the level that is repaying.
    fn phase(&self, after: usize) -> impl PartialEq + use<> {
        let position = self.playout.position(after);
        let home = |player: Player, v: Vertex| {
            self.solution.decomposition(player).home(v).map(|(node, _)| node.id())
        };
        (Player::BOTH.map(|player| home(player, position.vertex)), position.memory.repaying())
    }
}

impl Session {
    pub(in crate::session) fn move_in_play(&mut self, motion: Motion) -> Result<(), Refusal> {
        let Some(play) = self.playback.play.as_mut().filter(|_| !self.playback.is_due) else {
            return self.open_before(Command::MoveInPlay(motion));
        };
        if let Motion::Node(Direction::Forward, _) | Motion::Change(Direction::Forward, ..) = motion
        {
            // Whatever is still to come, comes within one more round of the cycle.
            play.playout.extend_to(play.cursor + play.playout.length());
        }
        let (from, goal) = (play.cursor, play.goal(motion));
        self.seek_in_play(|_| goal);
        let play = self.current_play();
        let remark = match motion {
            _ if play.cursor < goal && play.cursor == LONGEST_PLAYOUT => wording::too_long(),
            _ if play.cursor != from || !self.workers.attached() => return Ok(()),
            Motion::Step(Direction::Back, 1..) => "This is the start of the play.".to_owned(),
            _ if play.is_waiting() => "It is your move: `↑` `↓` choose, `Enter` moves.".to_owned(),
            _ => return Ok(()),
        };
        self.say(Message::plain(remark));
        Ok(())
    }

    /// Whether playing by itself has anything more to show. It goes on round a lasso's cycle.
    pub(in crate::session) fn play_can_go(&self, direction: Direction) -> bool {
        self.playback.play().is_none_or(|play| match direction {
            Direction::Forward => play.next_edge().is_some(),
            Direction::Back => play.cursor > 0,
        })
    }

    /// Moves the cursor as near to a goal as the play goes, and tells a batch what it passed.
    pub(super) fn seek_in_play(&mut self, goal: impl FnOnce(&Play) -> usize) {
        let Some(play) = &mut self.playback.play else { return };
        let (from, goal) = (play.cursor, goal(play));
        // One move more is made, so that the screen can say what comes next.
        play.playout.extend_to(goal.saturating_add(1));
        play.cursor = goal.min(play.playout.moves().len());
        let (token, to) = (play.token(), play.cursor);
        let is_over =
            to >= play.playout.length() && (from < to || *play.playout.sequel() == Sequel::Waiting);
        self.select(token);
        if !self.workers.attached() {
            let mut lines = self.describe_moves(if from < to { from + 1..=to } else { to..=to });
            lines.extend(is_over.then(|| self.play_verdict()).into_iter().flatten());
            self.echo(lines.join("\n"));
        }
    }
}
