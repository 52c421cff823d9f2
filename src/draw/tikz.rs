//! Figures as TikZ that can be edited: styles at the top, named nodes, and edges and labels that
//! follow a node when it is moved. The picture needs no library, so it can be pasted as it is.

use std::collections::{BTreeMap, BTreeSet};

use super::figure::{Anchor, Arrow, Figure, Label, Style, number};
use super::geometry::{Course, Point, Rect, Side, point};
use super::latex::latex;
use super::text::{FONT_SIZE, LINE_HEIGHT, PADDING, Text};

/// The room for a picture on one of Beamer's slides.
const SLIDE: Point = point(390.0, 210.0);

/// A document of one page, which is as large as the picture.
pub fn tikz_file(figure: &Figure, title: &str) -> String {
    format!(
        "% {title}\n\
         % Compile it with pdflatex, or copy the tikzpicture into a paper that loads tikz.\n\
         \\documentclass{{article}}\n\\usepackage{{tikz}}\n\\begin{{document}}\n\\setbox0=\\hbox{{%\n\
         {}}}\n\
         % This cuts the page to the picture.\n\
         \\pdfpagewidth=\\wd0 \\pdfpageheight=\\ht0 \\hoffset=-1in \\voffset=-1in \\shipout\\box0\n\
         \\end{{document}}\n",
        picture(std::slice::from_ref(figure))
    )
}

/// A Beamer frame with an overlay for each figure.
pub fn beamer_file(figures: &[Figure], title: &str) -> String {
    let size = bounds(figures).size();
    let scale = (SLIDE.x / size.x).min(SLIDE.y / size.y).min(1.6);
    format!(
        "% {title}\n\
         % Compile it with pdflatex, or copy the frame into a talk that loads tikz.\n\
         \\documentclass[aspectratio=169]{{beamer}}\n\\usefonttheme{{serif}}\n\\usepackage{{tikz}}\n\
         \\setbeamertemplate{{navigation symbols}}{{}}\n\\begin{{document}}\n\
         \\begin{{frame}}<1-{}>\n\\centering\n\\scalebox{{{scale:.3}}}{{%\n{}}}\n\\end{{frame}}\n\\end{{document}}\n",
        figures.len(),
        picture(figures)
    )
}

fn bounds(figures: &[Figure]) -> Rect {
    figures.iter().map(|figure| figure.bounds).reduce(Rect::union).unwrap_or_default()
}

/// Each command is written once. One that only some of the figures have says on which slides.
fn picture(figures: &[Figure]) -> String {
    let mut slides: BTreeMap<Command, Vec<usize>> = BTreeMap::new();
    for (figure, slide) in figures.iter().zip(1..) {
        commands(figure).for_each(|command| slides.entry(command).or_default().push(slide));
    }
    let mut commands: Vec<_> = slides.into_iter().collect();
    commands.sort_by_key(|((order, _), slides)| (*order, slides[0]));
    let Rect { min, max } = bounds(figures);
    let mut lines = vec![
        "\\begin{tikzpicture}[".to_owned(),
        format!(
            "    x=1pt, y=1pt, >=stealth, font=\\fontsize{{{FONT_SIZE}}}{{{LINE_HEIGHT}}}\\selectfont,"
        ),
    ];
    lines.extend(definitions(figures).map(|definition| format!("    {definition},")));
    lines.push(format!("  ]\n  \\useasboundingbox {} rectangle {};", pair(min), pair(max)));
    for ((_, command), slides) in commands {
        lines.push(match slides.len() == figures.len() {
            true => format!("  {command}"),
            false => format!("  \\only<{}>{{{command}}}", ranges(&slides)),
        });
    }
    lines.join("\n") + "\n\\end{tikzpicture}%\n"
}

/// `1-3,7`.
fn ranges(slides: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    slides.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(",")
}

/// The styles that the figures use.
fn definitions(figures: &[Figure]) -> impl Iterator<Item = String> {
    let mut used = BTreeSet::new();
    for figure in figures {
        used.extend(figure.frames.iter().flat_map(|it| &it.styles));
        used.extend(figure.nodes.iter().flat_map(|it| &it.styles));
        used.extend(figure.arrows.iter().flat_map(|it| &it.styles));
        used.extend(figure.labels.iter().map(|it| it.style));
        used.extend(figure.leaders().map(|_| Style::Leader));
        used.extend(figure.branches.first().map(|_| Style::Branch));
    }
    let vertex = |is_square, colour| {
        let mut outlines = figures.iter().flat_map(|it| &it.nodes).map(|node| node.outline);
        let size = outlines.find(|it| it.is_square == is_square).map_or(0.0, |it| 2.0 * it.radius);
        format!("draw={colour}, thick, minimum size={size}pt, inner sep=0pt, outer sep=0pt")
    };
    used.into_iter().map(move |style| {
        let definition = match style {
            Style::Con => format!("rectangle, fill=violet!12, {}", vertex(true, "violet!80!black")),
            Style::Dis => format!("circle, fill=blue!10, {}", vertex(false, "blue!65!black")),
            Style::Current => "fill=orange!30, draw=orange!65!black, line width=1.8pt".into(),
            Style::Move => "->, semithick".into(),
            Style::NotProgressive => "draw=red!70!black, densely dashed".into(),
            Style::Heavy => "line width=1.4pt".into(),
            Style::Stem => "draw=black!50, line width=1.4pt".into(),
            Style::Unused => "draw=black!35".into(),
            Style::ConWins => "draw=violet!80!black, fill=violet!4, thick, rounded corners".into(),
            Style::DisWins => "draw=blue!65!black, fill=blue!3, thick, rounded corners".into(),
            Style::Set => "draw=black!40, rounded corners".into(),
            Style::TreeNode => "draw=black!65, fill=black!4, semithick, rounded corners, align=center, inner sep=0pt".into(),
            Style::Branch => "semithick".into(),
            Style::Leader => "draw=black!55, densely dotted".into(),
            Style::Label => format!("inner sep={PADDING}pt, outer sep=0pt, align=center"),
            Style::Caption => format!("inner sep={PADDING}pt, align=center, text=black!65"),
        };
        format!("{}/.style={{{definition}}}", style.name())
    })
}

/// A line of TikZ, after its place in the order of drawing.
type Command = ((usize, usize), String);

fn commands(figure: &Figure) -> impl Iterator<Item = Command> {
    let frames = figure.frames.iter().map(|frame| {
        let (styles, Rect { min, max }) = (styles(&frame.styles), frame.rect);
        let [width, height] = [max.x - min.x, max.y - min.y].map(number);
        match frame.lines.is_empty() {
            true => format!("\\path[{styles}] {} rectangle {};", pair(min), pair(max)),
            false => format!(
                "\\node[{styles}, minimum width={width}pt, minimum height={height}pt] at {} {};",
                pair(frame.rect.centre()),
                content(&frame.lines)
            ),
        }
    });
    let branches = figure.branches.iter().map(|corners| {
        let corners: Vec<_> = corners.iter().copied().map(pair).collect();
        format!("\\draw[{}] {};", Style::Branch.name(), corners.join(" -- "))
    });
    let nodes = figure.nodes.iter().map(|node| {
        let (styles, at) = (styles(&node.styles), pair(node.outline.centre));
        format!("\\node[{styles}] ({}) at {at} {{{}}};", node.id, latex(&node.inside))
    });
    let arrows = figure.arrows.iter().enumerate().map(|(index, it)| arrow(figure, index, it));
    let labels = figure.labels.iter().filter_map(|label| {
        let at = match label.anchor {
            Anchor::Point(at) => pair(at),
            Anchor::Node { node, degrees, gap: 0.0 } => {
                format!("({}.{degrees})", figure.nodes[node].id)
            }
            Anchor::Node { node, degrees, gap } => {
                format!("([shift=({degrees}:{gap}pt)] {}.{degrees})", figure.nodes[node].id)
            }
            Anchor::Arrow { .. } => return None,
        };
        Some(format!("\\node[{}] at {at} {};", options(label), content(&label.lines)))
    });
    let leaders = figure.leaders().map(|(node, degrees, gap)| {
        let (style, id) = (Style::Leader.name(), &figure.nodes[node].id);
        format!("\\draw[{style}] ({id}.{degrees}) -- ++({degrees}:{gap}pt);")
    });
    let groups: [Vec<String>; 6] = [
        frames.collect(),
        branches.collect(),
        nodes.collect(),
        arrows.collect(),
        leaders.collect(),
        labels.collect(),
    ];
    groups.into_iter().enumerate().flat_map(|(group, lines)| {
        lines.into_iter().enumerate().map(move |(index, line)| ((group, index), line))
    })
}

fn arrow(figure: &Figure, index: usize, arrow: &Arrow) -> String {
    let course = match arrow.course {
        Course::Straight => String::new(),
        Course::Bent(angle) if angle > 0.0 => format!("[bend left={angle}]"),
        Course::Bent(angle) => format!("[bend right={}]", -angle),
        Course::Loop(direction) => {
            let (spread, reach) = (Course::LOOP_SPREAD, Course::LOOP_REACH);
            format!("[out={}, in={}, distance={reach}pt]", direction + spread, direction - spread)
        }
    };
    let label = figure.labels.iter().find_map(|label| match label.anchor {
        Anchor::Arrow { arrow, along } if arrow == index => {
            let position = if along == 0.5 { String::new() } else { format!(", pos={along}") };
            Some(format!(" node[{}{position}] {}", options(label), content(&label.lines)))
        }
        _ => None,
    });
    let [from, to] = [arrow.from, arrow.to].map(|end| &figure.nodes[end].id);
    format!(
        "\\draw[{}] ({from}) to{course}{} ({to});",
        styles(&arrow.styles),
        label.unwrap_or_default()
    )
}

fn options(label: &Label) -> String {
    let Side { right, above } = label.side;
    let side =
        [["below", "", "above"][(above + 1) as usize], ["left", "", "right"][(right + 1) as usize]];
    let mut options = format!("{}, {}", label.style.name(), side.join(" ").trim());
    if label.lines.len() > 1 && right != 0 {
        options += if right > 0 { ", align=left" } else { ", align=right" };
    }
    if label.scale() < 0.995 {
        options += &format!(", scale={:.2}", label.scale());
    }
    options
}

fn content(lines: &[Text]) -> String {
    // Without struts, a name would move as the measurement under it changes its height.
    let line = |line: &Text| latex(line) + if lines.len() > 1 { "\\strut" } else { "" };
    format!("{{{}}}", lines.iter().map(line).collect::<Vec<_>>().join("\\\\ "))
}

fn styles(styles: &[Style]) -> String {
    styles.iter().map(|style| style.name()).collect::<Vec<_>>().join(", ")
}

fn pair(it: Point) -> String {
    format!("({}, {})", number(it.x), number(it.y))
}
