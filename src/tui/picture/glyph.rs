//! The characters that edges are drawn with.

use super::{EdgeLook, Heading};

/// The line in a cell that an edge enters with one heading and leaves with another.
pub fn line(entering: Heading, leaving: Heading, look: EdgeLook) -> char {
    use Heading::{Down, Left, Right, Up};
    let [thin, heavy] = match (entering, leaving, look.dashed) {
        (Up, Right, _) | (Left, Down, _) => ['╭', '┏'],
        (Up, Left, _) | (Right, Down, _) => ['╮', '┓'],
        (Down, Right, _) | (Left, Up, _) => ['╰', '┗'],
        (Down, Left, _) | (Right, Up, _) => ['╯', '┛'],
        (Up | Down, _, false) => ['│', '┃'],
        (Up | Down, _, true) => ['╎', '╏'],
        (Left | Right, _, false) => ['─', '━'],
        (Left | Right, _, true) => ['╌', '╍'],
    };
    if look.heavy { heavy } else { thin }
}

pub fn arrowhead(heading: Heading, look: EdgeLook) -> char {
    let heads =
        if look.dashed { ['△', '▷', '▽', '◁'] } else { ['▲', '▶', '▼', '◀'] };
    heads[heading as usize]
}
