//! Making an [`Edit`] in the text of a `.mppg` file. Only the words that it concerns change, so
//! the comments, the spacing, the encoding and the line ends stay.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::cursor::{Cursor, Word, quote_name};
use super::unpack::Compression;
use super::{Format, GameFile, ReadOptions, Source};
use crate::game::{Change, Cost, Edge, Edit, Game, Player, Vertex};

/// Why an edit cannot be made in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AmendError {
    #[error("only a .mppg file is edited in place")]
    OtherFormat,
    #[error("the file is packed")]
    Packed,
    #[error("the file cannot spell this edit, with the flags that it is read with")]
    Unspellable,
}

/// The bytes of a game's file, and its lines.
#[derive(Clone, Debug)]
pub struct GameText {
    bytes: Vec<u8>,
    source: Source,
    options: ReadOptions,
}

impl GameText {
    /// The text of a file, if with these options it is still what the file was read from.
    pub fn of(file: &GameFile, bytes: Vec<u8>, options: &ReadOptions) -> Option<Self> {
        let source = Source::from_bytes(&file.origin, bytes.clone()).ok()?;
        let read = GameFile::read(&source, options).ok()?;
        let is_same = read.lines == file.lines && has_same_arena(&read.game, &file.game);
        is_same.then_some(Self { bytes, source, options: *options })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The line that defines a vertex. It is not escaped.
    pub fn line(&self, file: &GameFile, v: Vertex) -> Option<&str> {
        self.source.text().split('\n').nth(file.line(v)? - 1)
    }

    /// The line of a `.mppg` file as it is after an edit.
    pub fn amended_line(&self, file: &GameFile, edit: Edit) -> Option<String> {
        let line = self.line(file, edit.vertex).filter(|_| file.format == Format::Mppg)?;
        let (span, new) = Words::of(line)?.replacement(file, edit, &self.options)?;
        Some(format!("{}{new}{}", &line[..span.start], &line[span.end..]))
    }

    /// The whole file as it is after an edit.
    ///
    /// # Errors
    /// Unless the result reads back as the edited game.
    pub fn amended(&self, file: &GameFile, edit: Edit) -> Result<Vec<u8>, AmendError> {
        if file.format != Format::Mppg {
            return Err(AmendError::OtherFormat);
        }
        if Compression::of(&self.bytes).is_some() {
            return Err(AmendError::Packed);
        }
        let amend = || {
            let bytes =
                with_line(&self.bytes, file.line(edit.vertex)?, &self.amended_line(file, edit)?)?;
            let source = Source::from_bytes(&file.origin, bytes.clone()).ok()?;
            let read = GameFile::read(&source, &self.options).ok()?;
            has_same_arena(&read.game, &edit.applied_to(&file.game)?).then_some(bytes)
        };
        amend().ok_or(AmendError::Unspellable)
    }
}

/// Under `--min-parity` a new top priority moves all the others, by one even number.
fn has_same_arena(a: &Game, b: &Game) -> bool {
    let shift = |v| i64::from(a.priority(v).0) - i64::from(b.priority(v).0);
    let edges = |game: &Game, v| -> Vec<_> {
        game.edges(v).map(|edge| (game.target(edge), game.cost(edge))).collect()
    };
    let is_same = |v| {
        (a.name(v).raw(), a.owner(v), edges(a, v)) == (b.name(v).raw(), b.owner(v), edges(b, v))
            && shift(v) == shift(Vertex(0))
            && shift(v) % 2 == 0
    };
    a.vertex_count() == b.vertex_count() && a.vertices().all(is_same)
}

/// The bytes with another text for one line, in the encoding that they are read in.
fn with_line(bytes: &[u8], number: usize, line: &str) -> Option<Vec<u8>> {
    let unmarked = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked, 0));
    let mut text = encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned();
    let end_of_line = |from: usize| {
        let end = text[from..].find(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']);
        end.map_or(text.len(), |length| from + length)
    };
    let mut start = 0;
    for _ in 1..number {
        let end = end_of_line(start);
        start = end
            + if text[end..].starts_with("\r\n") {
                2
            } else {
                text[end..].chars().next()?.len_utf8()
            };
    }
    text.replace_range(start..end_of_line(start), line);
    let encoded: Vec<u8> = if encoding == UTF_16LE {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if encoding == UTF_16BE {
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        encoding.encode(&text).0.into_owned()
    };
    Some([&bytes[..mark], &encoded].concat())
}

/// The words of a vertex's line.
struct Words<'a> {
    line: &'a str,
    owner: Word<'a>,
    priority: Option<Word<'a>>,
    /// Each target, with its cost if that is written.
    edges: Vec<(Word<'a>, Option<Word<'a>>)>,
}

impl<'a> Words<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let mut cursor = Cursor::new(line, 0);
        cursor.name().ok()?;
        cursor.eat(b',');
        let owner = cursor.any_word()?;
        cursor.eat(b',');
        let priority = cursor.any_word();
        cursor.eat(b',');
        cursor.eat_arrow().then_some(())?;
        let mut edges = Vec::new();
        loop {
            while cursor.eat(b',') {}
            if cursor.at_line_end() {
                return Some(Self { line, owner, priority, edges });
            }
            let target = cursor.name().ok()?;
            edges.push((target, if cursor.eat(b':') { Some(cursor.any_word()?) } else { None }));
        }
    }

    fn span(&self, index: usize) -> Option<Range<usize>> {
        let (target, cost) = self.edges.get(index)?;
        Some(target.span.start..cost.as_ref().unwrap_or(target).span.end)
    }

    /// The part of the line that an edit replaces, and what with. The options may have turned the
    /// game, so the edit is turned back.
    fn replacement(
        &self,
        file: &GameFile,
        Edit { vertex, change }: Edit,
        options: &ReadOptions,
    ) -> Option<(Range<usize>, String)> {
        let game = &file.game;
        let index = |edge: Edge| game.edges(vertex).position(|own| own == edge);
        let name = |u| quote_name(&game.name(u).raw()).into_owned();
        let written = |cost: Cost| {
            let cost = if options.from_rewards { cost.checked_neg()? } else { cost };
            let mut costs = self.edges.iter().filter_map(|(_, cost)| cost.as_ref());
            let has_plus = cost > 0 && costs.any(|word| word.text.starts_with('+'));
            Some(if has_plus { format!("+{cost}") } else { cost.to_string() })
        };
        Some(match change {
            Change::Owner(_) => (self.owner.span.clone(), opponent(&self.owner)?),
            Change::Priority(new) => {
                let word = self.priority.as_ref()?;
                let rise = i64::from(new.0) - i64::from(game.priority(vertex).0);
                let old = i64::from(word.priority().ok()?.0);
                let new = u32::try_from(if options.min_parity { old - rise } else { old + rise });
                (word.span.clone(), new.ok()?.to_string())
            }
            Change::Target(edge, u) => (self.edges.get(index(edge)?)?.0.span.clone(), name(u)),
            Change::Cost(edge, cost) => match self.edges.get(index(edge)?)? {
                (_, Some(word)) => (word.span.clone(), written(cost)?),
                (target, None) => {
                    (target.span.end..target.span.end, format!(":{}", written(cost)?))
                }
            },
            Change::Remove(edge) => match index(edge)? {
                0 => (self.span(0)?.start..self.span(1)?.start, String::new()),
                at => (self.span(at - 1)?.end..self.span(at)?.end, String::new()),
            },
            Change::Add(u, cost) => {
                let end = self.span(self.edges.len().checked_sub(1)?)?.end;
                let gap = self.span(0).zip(self.span(1)).map(|(a, b)| &self.line[a.end..b.start]);
                let cost = if file.kind.has_costs() {
                    format!(":{}", written(cost)?)
                } else {
                    String::new()
                };
                (end..end, format!("{}{}{cost}", gap.unwrap_or(", "), name(u)))
            }
        })
    }
}

/// The other player, in the manner of this word: `Con` for `Dis`, `odd` for `even`, `1` for `0`.
fn opponent(owner: &Word) -> Option<String> {
    let spellings = match &*owner.text.to_lowercase() {
        "0" | "1" => ["0", "1"],
        "even" | "odd" => ["even", "odd"],
        _ => Player::BOTH.map(Player::keyword),
    };
    let mut other = spellings[owner.as_player()?.opponent().index()].to_owned();
    let capitals = owner.text.chars().take_while(char::is_ascii_uppercase).count();
    let capitals = if capitals > 1 { other.len() } else { capitals };
    other[..capitals].make_ascii_uppercase();
    Some(other)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::read_game;
    use crate::game::Priority;

    fn amended(bytes: &[u8], options: &ReadOptions, change: Change) -> Result<Vec<u8>, AmendError> {
        let file = read_game("g", bytes, options).unwrap();
        let text = GameText::of(&file, bytes.into(), options).unwrap();
        text.amended(&file, Edit { vertex: Vertex(1), change })
    }

    #[test]
    fn only_the_words_of_the_edit_change() {
        let text = |line: &str| {
            format!("# a -> b\n\"é 1\" dis 0 -> b:0\n\t{line}  # why, b:1\n\nexpect con b")
        };
        let (old, e) = (text("b  Con 1 →  b:+1 ,\"é 1\":-2"), [Edge(1), Edge(2)]);
        for (change, line) in [
            (Change::Owner(Player::Dis), "b  Dis 1 →  b:+1 ,\"é 1\":-2"),
            (Change::Priority(Priority(12)), "b  Con 12 →  b:+1 ,\"é 1\":-2"),
            (Change::Target(e[0], Vertex(0)), "b  Con 1 →  \"é 1\":+1 ,\"é 1\":-2"),
            (Change::Cost(e[1], 3), "b  Con 1 →  b:+1 ,\"é 1\":+3"),
            (Change::Remove(e[0]), "b  Con 1 →  \"é 1\":-2"),
            (Change::Remove(e[1]), "b  Con 1 →  b:+1"),
            (Change::Add(Vertex(1), 0), "b  Con 1 →  b:+1 ,\"é 1\":-2 ,b:0"),
        ] {
            let new = amended(old.as_bytes(), &ReadOptions::default(), change).unwrap();
            assert_eq!(String::from_utf8(new).unwrap(), text(line));
        }
    }

    #[test]
    fn the_encoding_and_the_line_ends_stay() {
        let encodings: [fn(&str) -> Vec<u8>; 5] = [
            |text| text.into(),
            |text| format!("\u{feff}{text}").into(),
            |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
            |text| WINDOWS_1252.encode(text).0.into(),
        ];
        for (encode, end) in
            encodings.iter().flat_map(|it| ["\n", "\r\n", "\r"].map(|end| (it, end)))
        {
            let text = |target| {
                encode(&format!("é con 1 -> b:1{end}{end}# €{end}b dis 0 -> {target}:0{end}"))
            };
            let change = Change::Target(Edge(1), Vertex(0));
            assert_eq!(amended(&text("b"), &ReadOptions::default(), change), Ok(text("é")));
        }
    }

    #[test]
    fn an_edit_is_turned_back_as_the_options_turned_the_game() {
        let old = b"a con 4 -> b:1\nb dis 1 -> a:2";
        let min_parity = ReadOptions { min_parity: true, ..ReadOptions::default() };
        let rewards = ReadOptions { from_rewards: true, ..ReadOptions::default() };
        for (options, change, line) in [
            (min_parity, Change::Priority(Priority(1)), Ok("b dis 3 -> a:2")),
            (min_parity, Change::Priority(Priority(5)), Err(AmendError::Unspellable)),
            (rewards, Change::Priority(Priority(3)), Ok("b dis 2 -> a:2")),
            (rewards, Change::Cost(Edge(1), -7), Ok("b dis 1 -> a:7")),
            (rewards, Change::Owner(Player::Dis), Ok("b con 1 -> a:2")),
        ] {
            let new = line.map(|line| format!("a con 4 -> b:1\n{line}").into_bytes());
            assert_eq!(amended(old, &options, change), new);
        }
    }
}
