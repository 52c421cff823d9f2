//! `--ascii`: a pass over the finished frame that spells every symbol of ours in ASCII.
//!
//! A symbol whose spelling is longer than one cell borrows the room from the next gap in its row,
//! so columns and borders stay where they are.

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
    buffer.content.chunks_mut(width).for_each(transcribe_row);
}

fn transcribe_row(row: &mut [Cell]) {
    for x in 0..row.len() {
        let Some(spelled) = spelling(symbol(&row[x])).filter(|_| !is_in_a_name(row, x)) else {
            continue;
        };
        let rest = &mut row[x..];
        let mut spare = spare_cells(rest, spelled.len() - 1);
        // `>` for `≥` would be false, so a sign may take the one space after it.
        if spare.is_empty() && spelled.len() == 2 && rest.get(1).map(symbol) == Some(' ') {
            spare.push(1);
        }
        let length = spare.len() + 1;
        for gap in spare {
            rest[1..=gap].rotate_right(1);
        }
        let style = rest[0].clone();
        let letters = if length == 1 { spelled.trim_start_matches('-') } else { spelled };
        let letters = if letters.is_empty() { spelled } else { letters };
        for (cell, letter) in rest.iter_mut().zip(letters.chars()).take(length) {
            cell.clone_from(&style);
            cell.set_char(letter);
        }
    }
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

/// The places of `wanted` cells that can go, before the next border; or none.
fn spare_cells(row: &[Cell], wanted: usize) -> Vec<usize> {
    let is_filler = |c: char| matches!(c, ' ' | '─' | '━');
    let is_border = |c: char| matches!(c, '\u{2500}'..='\u{257f}') && !is_filler(c);
    let at = |x: usize| row.get(x).map_or('│', symbol);
    let spare: Vec<usize> = (1..row.len())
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
    fn a_name_is_left_as_it_is() {
        assert_eq!(transcribed("αλφα café μ  "), "αλφα café mu ");
    }
}
