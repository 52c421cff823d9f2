//! `--ascii`: a pass over the finished frame that spells every symbol of ours in ASCII.
//!
//! A symbol whose spelling is longer than one cell borrows the room from a gap in its row,
//! so columns and borders stay where they are.

use std::ops::Range;

use ratatui::buffer::{Buffer, Cell};

/// The spelling of a symbol. Where there is no room for all of it, its first letter stands in.
fn spelling(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        'μ' => "mu",
        'φ' => "phi",
        'π' => "pi",
        'θ' => "theta",
        'λ' => "lambda",
        'τ' => "tau",
        'ω' => "omega",
        'κ' => "kappa",
        'Σ' | '∑' => "sum",
        'ε' => "e",
        '∞' => "inf",
        '⊤' => "T",
        '∅' => "{}",
        '∈' => "in",
        '∪' => "u",
        '≥' => ">=",
        '≤' => "<=",
        '≠' => "!=",
        '→' | '⇒' | '↦' => "->",
        '←' => "<-",
        '±' => "+-",
        '…' | '⋯' => "...",
        '⟨' | '‹' | '«' | '◀' | '◁' | '◂' | '◄' => "<",
        '⟩' | '›' | '»' | '▶' | '▷' | '▸' | '►' | '↳' => ">",
        '↑' | '▲' | '△' | '▴' | '⇡' => "^",
        '↓' | '▼' | '▽' | '▾' | '⇣' => "v",
        '↻' | '↺' | '⟲' | '⟳' | '◉' => "@",
        '⌈' | '⌊' => "[",
        '₂' => "2",
        '⌉' | '⌋' => "]",
        '✓' | '✔' => "+",
        '✗' | '✘' | '×' | '╳' => "x",
        '●' | '•' | '◆' | '★' => "*",
        '○' | '◇' | '◦' => "o",
        '■' | '□' | '▪' | '▫' => "#",
        '⚠' => "!",
        '≈' => "~",
        '′' | '‘' | '’' => "'",
        '″' | '“' | '”' => "\"",
        '·' | '┄' | '┈' | '╌' | '░' | '\u{2801}'..='\u{28ff}' => ".",
        '┆' | '┊' | '╎' | '⋮' => ":",
        '−' | '–' | '—' | '─' | '╴' | '╶' => "-",
        '━' | '═' | '╍' | '┅' | '┉' | '╸' | '╺' => "=",
        '│' | '┃' | '║' | '╏' | '┇' | '┋' | '╵' | '╷' => "|",
        '╱' | '↗' | '↙' => "/",
        '╲' | '↖' | '↘' => "\\",
        '╭' | '╮' => ".",
        '╰' | '╯' => "'",
        '▁' | '▂' | '▃' => "_",
        '\u{2800}' | '\u{a0}' => " ",
        '\u{2500}'..='\u{257f}' => "+",
        '\u{2580}'..='\u{25ff}' => "#",
        _ => return None,
    })
}

/// How many more cells a text takes once it is spelled out.
pub fn growth(text: &str) -> usize {
    text.chars().filter_map(spelling).map(|spelled| spelled.len() - 1).sum()
}

pub fn transcribe(buffer: &mut Buffer) {
    let width = usize::from(buffer.area.width).max(1);
    for row in buffer.content.chunks_mut(width) {
        // The long spellings go first, while borders and gaps can still be told from text.
        spell(row, 2);
        spell(row, 1);
    }
}

/// Spells the symbols that take at least so many letters.
fn spell(row: &mut [Cell], shortest: usize) {
    for x in 0..row.len() {
        let spelled = spelling(symbol(&row[x])).filter(|spelled| spelled.len() >= shortest);
        let Some(spelled) = spelled.filter(|_| !is_in_a_name(row, x)) else { continue };
        let cells = make_room(row, x, spelled.len() - 1);
        let style = row[cells.start].clone();
        let letters = if cells.len() == 1 { spelled.trim_start_matches('-') } else { spelled };
        let letters = if letters.is_empty() { spelled } else { letters };
        for (cell, letter) in row[cells].iter_mut().zip(letters.chars()) {
            cell.clone_from(&style);
            cell.set_char(letter);
        }
    }
}

/// Closes up a gap to give the symbol at `x` more cells, if it can. The symbol is in the first.
fn make_room(row: &mut [Cell], x: usize, wanted: usize) -> Range<usize> {
    if wanted == 0 {
        return x..x + 1;
    }
    let mut right = spare_cells(row[x..].iter(), wanted);
    let left = spare_cells(row[..=x].iter().rev(), wanted);
    let is_spaced = row.get(x + 1).map(symbol) == Some(' ');
    // These stand alone in columns that are aligned on the right.
    let leans_left = is_spaced
        && matches!(symbol(&row[x]), '∞' | 'φ' | 'π')
        && left.first() == Some(&1)
        && right.first() != Some(&1);
    if !left.is_empty() && (leans_left || right.is_empty()) {
        for (moved, gap) in left.into_iter().enumerate() {
            row[x - gap..=x - moved].rotate_left(1);
        }
        return x - wanted..x + 1;
    }
    // `>` for `≥` would be false, so a sign may take the one space after it.
    if right.is_empty() && wanted == 1 && is_spaced {
        right.push(1);
    }
    right.iter().for_each(|gap| row[x + 1..=x + gap].rotate_right(1));
    x..x + 1 + right.len()
}

fn symbol(cell: &Cell) -> char {
    cell.symbol().chars().next().unwrap_or(' ')
}

/// Our Greek letters stand alone. One that touches another letter is part of a user's name.
fn is_in_a_name(row: &[Cell], x: usize) -> bool {
    let letter = |x: usize| row.get(x).map(symbol).filter(|c| c.is_alphabetic());
    let foreign = |x: usize| letter(x).is_some_and(|c| !c.is_ascii());
    letter(x).is_some() && (foreign(x.wrapping_sub(1)) || foreign(x + 1))
}

/// How far from the first of some cells `wanted` others are that can go, before a border; or none.
fn spare_cells<'a>(cells: impl Iterator<Item = &'a Cell>, wanted: usize) -> Vec<usize> {
    let is_filler = |c: char| matches!(c, ' ' | '─' | '━');
    let is_border = |c: char| matches!(c, '\u{2500}'..='\u{257f}') && !is_filler(c);
    let symbols: Vec<char> = cells.map(symbol).collect();
    let at = |x: usize| symbols.get(x).copied().unwrap_or('│');
    let spare: Vec<usize> = (1..symbols.len())
        .take_while(|&x| !is_border(at(x)))
        .filter(|&x| is_filler(at(x)) && (at(x + 1) == at(x) || is_border(at(x + 1))))
        .take(wanted)
        .collect();
    if spare.len() == wanted { spare } else { Vec::new() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn transcribed(row: &str) -> String {
        let mut buffer = Buffer::with_lines([row]);
        transcribe(&mut buffer);
        buffer.content.iter().map(Cell::symbol).collect()
    }

    #[test]
    fn a_spelling_takes_its_room_from_the_next_gap() {
        assert_eq!(transcribed("│ μ    φ    ends │ x"), "| mu   phi  ends | x");
        assert_eq!(transcribed("│φ − 1 ≥ ∞       │"), "|phi - 1 >= inf  |");
    }

    #[test]
    fn without_room_the_border_stays_and_a_sign_keeps_its_meaning() {
        assert_eq!(transcribed("│a ≥ b→∞│   "), "|a >=b>i|   ");
    }

    #[test]
    fn what_is_aligned_on_the_right_grows_to_the_left() {
        assert_eq!(transcribed("│a     ∞ b   │"), "|a   inf b   |");
        assert_eq!(transcribed("│    │ab∞│"), "|    |abi|");
        assert_eq!(transcribed("╰────── θ=0╯"), "'-- theta=0'");
    }

    #[test]
    fn a_name_is_left_as_it_is() {
        assert_eq!(transcribed("αλφα café μ  "), "αλφα café mu ");
    }
}
