//! The motions of the debugger, with a move of the play for a step.

use std::mem::discriminant;

use super::cursor::seek_in_play;
use super::opening::open_before;
use super::state::Play;
use super::transcript;
use crate::game::{Player, Vertex};
use crate::play::LONGEST_PLAYOUT;
use crate::session::message::{Message, Refusal};
use crate::session::state::{Action, Session};
use crate::session::timeline::{Direction, Motion};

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

    /// What the strategies are at: the node that holds the token, the level that is repaying, a
    /// machine's state, and whether Con is still saving.
    fn phase(&self, after: usize) -> impl PartialEq + use<> {
        let position = self.playout.position(after);
        let home = |player: Player, v: Vertex| {
            self.solution().decomposition(player).home(v).map(|(node, _)| node.id())
        };
        let of = |player| {
            let memory = position.memory(player);
            (home(player, position.vertex), memory.repaying(), memory.state(), discriminant(memory))
        };
        Player::BOTH.map(of)
    }
}

/// A motion through the play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InPlay(pub Motion);

impl Action for InPlay {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let Self(motion) = *self;
        let Some(play) = session.playback.play.as_mut().filter(|_| !session.playback.is_due) else {
            return open_before(session, self);
        };
        if let Motion::Node(Direction::Forward, _) | Motion::Change(Direction::Forward, ..) = motion
        {
            // Whatever is still to come, comes within one more round of the cycle.
            play.playout.extend_to(play.cursor + play.playout.length());
        }
        let (from, goal) = (play.cursor, play.goal(motion));
        seek_in_play(session, |_| goal);
        let play = session.playback.current();
        let remark = match motion {
            _ if play.cursor < goal && play.cursor == LONGEST_PLAYOUT => transcript::too_long(),
            _ if play.cursor != from || !session.has_screen() => return Ok(()),
            Motion::Step(Direction::Back, 1..) => "This is the start of the play.".to_owned(),
            _ if play.is_waiting() => "It is your move: `↑` `↓` choose, `Enter` moves.".to_owned(),
            _ => return Ok(()),
        };
        session.say(Message::plain(remark));
        Ok(())
    }
}
