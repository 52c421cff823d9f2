//! The README's picture of the debugger, taken from the real program. `docs/debugger.sh` renews it.

use std::fmt::Write;
use std::path::Path;

use portable_pty::CommandBuilder;
use vt100::{Cell, Color};

use crate::harness::{PROGRAM, Terminal};

const COLUMNS: u16 = 104;
const ROWS: u16 = 31;
/// The size of a cell, and the margin around them all, in pixels.
const WIDTH: f32 = 9.0;
const HEIGHT: f32 = 18.0;
const MARGIN: f32 = 14.0;
const PAPER: &str = "#1b1d23";

#[test]
fn the_picture_in_the_readme_is_what_the_program_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut command = CommandBuilder::new(PROGRAM);
    command.args(["debug", "games/layers.mppg", "-x", "goto 150"]);
    let mut terminal = Terminal::spawn(command, root, COLUMNS, ROWS);
    let file = root.join("docs/debugger.svg");
    if std::env::var_os("MPPLIFT_RENEW_PICTURE").is_some() {
        terminal.shows("step 150 ").until_quiet();
        std::fs::write(&file, svg(terminal.screen())).unwrap();
    }
    let kept = std::fs::read_to_string(file).unwrap();
    let what = "matches docs/debugger.svg; if it is right, run docs/debugger.sh";
    terminal.until(what, |terminal| svg(terminal.screen()) == kept);
}

fn svg(screen: &vt100::Screen) -> String {
    let width = f32::from(COLUMNS) * WIDTH + 2.0 * MARGIN;
    let height = f32::from(ROWS) * HEIGHT + 2.0 * MARGIN;
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' \
         font-family='DejaVu Sans Mono, Menlo, Consolas, monospace' font-size='15'>\n\
         <title>The Lift view of mpplift</title>\n\
         <rect width='{width}' height='{height}' rx='8' fill='{PAPER}'/>\n"
    );
    for y in 0..ROWS {
        let cells: Vec<_> = (0..COLUMNS).filter_map(|x| Some((x, screen.cell(y, x)?))).collect();
        let look = |cell: &Cell| (cell.fgcolor(), cell.bold(), cell.inverse());
        for run in cells.chunk_by(|(_, a), (_, b)| look(a) == look(b)) {
            write_run(&mut svg, run, MARGIN + f32::from(y) * HEIGHT);
        }
    }
    svg + "</svg>\n"
}

/// Every character is placed by itself, so that the columns line up in any font.
fn write_run(svg: &mut String, run: &[(u16, &Cell)], top: f32) {
    let left = |x: u16| MARGIN + f32::from(x) * WIDTH;
    let (start, first) = run[0];
    let mut fill = ink(first.fgcolor());
    if first.inverse() {
        let (x, width) = (left(start), run.len() as f32 * WIDTH);
        writeln!(svg, "<rect x='{x}' y='{top}' width='{width}' height='{HEIGHT}' fill='{fill}'/>")
            .unwrap();
        fill = PAPER.into();
    }
    let inked = run.iter().filter(|(_, cell)| !cell.contents().trim().is_empty());
    let (places, text): (Vec<_>, String) =
        inked.map(|(x, cell)| (left(*x).to_string(), cell.contents())).unzip();
    if !places.is_empty() {
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        let (x, y) = (places.join(" "), top + 14.0);
        let weight = if first.bold() { " font-weight='bold'" } else { "" };
        writeln!(svg, "<text x='{x}' y='{y}' fill='{fill}'{weight}>{text}</text>").unwrap();
    }
}

/// A colour of the 256 that xterm has, past the sixteen that themes change.
fn ink(colour: Color) -> String {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match colour {
        Color::Idx(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Idx(cube @ 16..) => [36, 6, 1].map(|place| level((cube - 16) / place % 6)),
        _ => [221, 225, 232],
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}
