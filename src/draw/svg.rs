//! A figure as SVG, with its styles at the top.

use super::figure::{Anchor, Arrow, Figure, Label, Style, number};
use super::geometry::{Point, Rect, point};
use super::text::{self, FONT_SIZE, Font, LINE_HEIGHT, PADDING, Text, xml};

pub const STYLES: &str = include_str!("figure.css");

/// The length of an arrow's tip, and half of its width.
const TIP: Point = point(5.5, 2.1);
/// How far a line's baseline lies under its top.
const ASCENT: f64 = 8.2;
/// The pixels that a viewer is asked to give to a point, so that the letters are easy to read.
const ZOOM: f64 = 1.75;

/// A whole file. It has a white ground, so that it can be read on a dark page too.
pub fn svg_file(figure: &Figure, title: &str) -> String {
    let ground = format!("<rect {} fill=\"#fff\"/>", rect(figure.bounds));
    svg(figure, &format!("<title>{}</title>\n<style>\n{STYLES}</style>\n{ground}", xml(title)))
}

/// The `svg` element. Vertex `i` has the id `v{i}` and its label `m{i}`, and edge `i` has `e{i}`.
pub fn svg(figure: &Figure, opening: &str) -> String {
    let (corner, size) = (point(figure.bounds.min.x, figure.bounds.max.y), figure.bounds.size());
    let [width, height, wide, high] = [size.x, size.y, size.x * ZOOM, size.y * ZOOM].map(number);
    let mut lines = vec![
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"figure\" width=\"{wide}\" \
             height=\"{high}\" viewBox=\"{} {width} {height}\">",
            pair(corner)
        ),
        opening.into(),
    ];
    for frame in &figure.frames {
        let content = block(&frame.lines, frame.rect.centre(), 0, 1.0);
        let shape = format!("<rect class=\"shape\" {} rx=\"4\"/>", rect(frame.rect));
        lines.push(format!("<g class=\"{}\">{shape}{content}</g>", classes(&frame.styles)));
    }
    for branch in &figure.branches {
        let corners: Vec<_> = branch.iter().copied().map(pair).collect();
        lines.push(format!(
            "<path class=\"{}\" d=\"M{}\"/>",
            Style::Branch.name(),
            corners.join(" L")
        ));
    }
    for (index, it) in figure.arrows.iter().enumerate() {
        lines.push(format!(
            "<g id=\"e{index}\" class=\"{}\">{}</g>",
            classes(&it.styles),
            arrow(figure, it)
        ));
    }
    for (index, node) in figure.nodes.iter().enumerate() {
        let (Point { x, y }, radius) = (node.outline.centre, node.outline.radius);
        let shape = match node.outline.is_square {
            true => format!("<rect class=\"shape\" {}/>", rect(node.outline.bounds())),
            false => format!(
                "<circle class=\"shape\" cx=\"{}\" cy=\"{}\" r=\"{radius}\"/>",
                number(x),
                number(-y)
            ),
        };
        let inside = block(std::slice::from_ref(&node.inside), point(x, y - 0.3), 0, 1.0);
        lines.push(format!(
            "<g id=\"v{index}\" class=\"{}\">{shape}{inside}</g>",
            classes(&node.styles)
        ));
    }
    for (node, degrees, gap) in figure.leaders() {
        let [from, to] =
            [0.0, gap].map(|gap| pair(figure.position(Anchor::Node { node, degrees, gap })));
        lines.push(format!("<path class=\"{}\" d=\"M{from} L{to}\"/>", Style::Leader.name()));
    }
    lines.extend(figure.labels.iter().map(|it| label(figure, it)));
    lines.join("\n") + "\n</svg>\n"
}

fn arrow(figure: &Figure, arrow: &Arrow) -> String {
    let curve = figure.curve(arrow);
    let [start, out, back, end] = curve.0;
    // The tip lies along the last stretch of the curve, and the line stops inside it.
    let mut behind = (0..100).rev().map(|step| curve.at(f64::from(step) / 100.0));
    let base = behind.find(|&it| (end - it).length() >= TIP.x).unwrap_or(start);
    let heading = (end - base).unit();
    let (tip, aside) = (end - heading * 0.5, point(-heading.y, heading.x) * TIP.y);
    let (base, notch) = (tip - heading * TIP.x, tip - heading * (0.7 * TIP.x));
    let [start, out, back, tip, left, right, notch] =
        [start, out, back + (notch - end) * 0.5, tip, base + aside, base - aside, notch].map(pair);
    format!(
        "<path class=\"line\" d=\"M{start} C{out} {back} {notch}\"/>\
         <path class=\"tip\" d=\"M{tip} L{left} L{notch} L{right}Z\"/>"
    )
}

fn label(figure: &Figure, label: &Label) -> String {
    let (at, scale, right) = (figure.position(label.anchor), label.scale(), label.side.right);
    let middle = label.side.place(at, text::size(&label.lines) * scale).centre().y;
    let content =
        block(&label.lines, point(at.x + f64::from(right) * PADDING, middle), right, scale);
    let id = match label.anchor {
        Anchor::Node { node, .. } => {
            format!(" id=\"m{node}\" data-room=\"{}\"", number(label.room.x))
        }
        Anchor::Point(_) | Anchor::Arrow { .. } => String::new(),
    };
    format!("<g{id} class=\"{}\">{content}</g>", label.style.name())
}

/// Lines that are centred on a height, and stand to the left of a place, on it, or to its right.
fn block(lines: &[Text], at: Point, right: i8, scale: f64) -> String {
    let anchor = ["end", "middle", "start"][(right + 1) as usize];
    let size = if scale < 1.0 {
        format!(" font-size=\"{}\"", number(FONT_SIZE * scale))
    } else {
        String::new()
    };
    let line = |(row, line): (usize, &Text)| {
        let below = (row as f64 - lines.len() as f64 / 2.0) * LINE_HEIGHT + ASCENT;
        let (x, y, content) = (number(at.x), number(below * scale - at.y), spans(line));
        format!("<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\"{size}>{content}</text>")
    };
    lines.iter().enumerate().map(line).collect()
}

fn spans(line: &Text) -> String {
    let italic = |text: &str| format!("<tspan class=\"italic\">{}</tspan>", xml(text));
    let in_math = |letter: char| match letter.is_alphabetic() {
        true => italic(&letter.to_string()),
        false => xml(&letter.to_string()),
    };
    let piece = |(font, text): &(Font, String)| match font {
        Font::Words => xml(text),
        Font::Name => italic(text),
        Font::Math => text.chars().map(in_math).collect(),
    };
    line.0.iter().map(piece).collect()
}

fn classes(styles: &[Style]) -> String {
    styles.iter().map(|style| style.name()).collect::<Vec<_>>().join(" ")
}

fn pair(it: Point) -> String {
    format!("{} {}", number(it.x), number(-it.y))
}

fn rect(it: Rect) -> String {
    let [x, y, width, height] = [it.min.x, -it.max.y, it.size().x, it.size().y].map(number);
    format!("x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"")
}
