//! The pieces of a statement that PGSolver's games and solutions share.

use crate::format::cursor::Cursor;
use crate::format::diagnostic::Problem;
use crate::game::Player;

/// The characters that start a comment.
pub(in crate::format) const COMMENTS: &[u8] = b"#%";

impl Cursor<'_> {
    /// Moves to the start of the next statement. False at the end of the text.
    #[inline]
    pub(in crate::format) fn next_statement(&mut self) -> bool {
        // This is how nearly every statement of a large file ends.
        if let [b';', b'\n', b'0'..=b'9', ..] = self.rest().as_bytes() {
            self.at += 2;
            return true;
        }
        while self.skip_blank(COMMENTS) {
            if !self.eat(b';') {
                return true;
            }
        }
        false
    }

    /// A statement ends at a semicolon, or with its line.
    #[inline]
    pub(in crate::format) fn at_statement_end(&self) -> bool {
        matches!(self.peek(), None | Some(b';' | b'\n' | b'#' | b'%'))
    }

    pub(in crate::format) fn end_statement(&self) -> Result<(), Problem> {
        if self.at_statement_end() { Ok(()) } else { Err(self.expected("`;`")) }
    }

    /// Where a statement cannot end, moves from a line's end to the next line, unless a whole
    /// vertex starts there. Where no semicolon is in sight, lines are all that end statements.
    #[cold]
    pub(super) fn continue_statement(&mut self) {
        const SIGHT: usize = 4096;
        let (mut next, rest) = (*self, self.rest().bytes());
        let has_semicolon =
            || rest.clone().take(SIGHT).chain(rest.rev().take(SIGHT)).any(|it| it == b';');
        if next.skip_blank(COMMENTS)
            && next.at != self.at
            && !next.starts_vertex()
            && has_semicolon()
        {
            *self = next;
        }
    }

    /// Whether an id, a priority, an owner and a successor are next, on one line.
    pub(super) fn starts_vertex(mut self) -> bool {
        (0..4).all(|_| self.any_word().is_some_and(|word| word.is_integer()))
    }

    #[inline(always)]
    pub(in crate::format) fn id(&mut self) -> Result<u64, Problem> {
        match self.digits() {
            Some(id) => Ok(id),
            None => self.unusual_id(),
        }
    }

    #[cold]
    fn unusual_id(&mut self) -> Result<u64, Problem> {
        self.continue_statement();
        self.word("a vertex id")?.natural("a vertex id")
    }

    #[inline(always)]
    pub(in crate::format) fn player_number(&mut self) -> Result<Player, Problem> {
        let mut ahead = *self;
        if let Some(number @ (0 | 1)) = ahead.digits() {
            *self = ahead;
            return Ok(Player::BOTH[number as usize]);
        }
        self.unusual_player()
    }

    #[cold]
    fn unusual_player(&mut self) -> Result<Player, Problem> {
        self.continue_statement();
        let word = self.word("a player, 0 or 1")?;
        word.player().map_err(|problem| problem.help("write 0 for Dis (Even) or 1 for Con (Odd)"))
    }

    /// Takes the number after `parity` or `paritysol`. It is only a hint, and may be missing.
    pub(in crate::format) fn header_hint(&mut self) -> Result<(), Problem> {
        let mut next = *self;
        let has_number = next.skip_blank(COMMENTS) && next.digits().is_some();
        if has_number && next.skip_blank(COMMENTS) && next.peek() == Some(b';') {
            *self = next;
        } else if !self.at_statement_end() {
            let hint = self.word("a number")?;
            if !hint.is_integer() {
                return Err(hint.is_not("a number").help("give the highest vertex id"));
            }
        }
        self.end_statement()
    }
}
