//! The pictures that can be asked for, and what is done about a game that is too large for one.

use std::collections::BTreeSet;

use super::diagram::{Diagram, ShownPlay, moment_heading};
use super::figure::Figure;
use super::layout::{Layout, MOST_EDGES, MOST_VERTICES};
use super::tree::{MOST_TREE_NODES, tree_figure};
use super::{Drawn, Excerpt, NotDrawn, dot, latex, svg, tikz};
use crate::decomposition::Solution;
use crate::format::GameFile;
use crate::game::{Game, Vertex};
use crate::lifting::Reason;
use crate::measure::Labelling;
use crate::report::counted;
use crate::runtime::Monitor;

/// The most steps in a series.
const LONGEST_SERIES: usize = 1000;
/// Graphviz lays a graph out by itself, and takes minutes over a larger one.
const MOST_IN_DOT: usize = 5000;
/// The sizes of neighbourhood that are tried, in turn.
const NEIGHBOURHOODS: [usize; 4] = [12, 8, 4, 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureForm {
    Svg,
    Tikz,
    /// One file, with an overlay for each step.
    Beamer,
    Dot,
}

/// What every picture is made from.
#[derive(Clone, Copy)]
pub struct Picture<'a> {
    pub form: PictureForm,
    /// Of a game that is too large, the part around this vertex is drawn.
    pub selected: Vertex,
    pub monitor: &'a Monitor,
}

/// The game with its measurements, at each step of an excerpt.
pub fn game_pictures(excerpt: Excerpt, picture: Picture) -> Result<Drawn, NotDrawn> {
    let Excerpt { file, title, budget, .. } = excerpt;
    let (game, mut notes) = (&file.game, Vec::new());
    let whole = is_small(game, picture.form).then(|| game.vertices().collect());
    let parts = NEIGHBOURHOODS.into_iter().filter(|&size| size < game.vertex_count());
    for vertices in whole.into_iter().chain(parts.map(|it| nearest(game, picture.selected, it))) {
        let plain = Diagram::of(file, &vertices, |_| true);
        let any_step = plain.clone().at_step(budget, None, |v| excerpt.labelling[v], None);
        let Some(arranged) = Arranged::of(&any_step, picture)? else { continue };
        let part = (vertices.len() < game.vertex_count()).then(|| {
            let (shown, all) = (vertices.len(), game.vertex_count());
            format!("the {shown} of {all} vertices nearest to {}", game.name(picture.selected))
        });
        notes.extend(
            part.iter().map(|it| format!("The game is too large to draw, so this is {it}.")),
        );
        let diagrams = each_step(excerpt, picture.monitor, |step, labelling, last| {
            let mut diagram = plain.clone().at_step(budget, step, |v| labelling[v], last);
            diagram.caption.extend(part.iter().map(|it| format!("Only {it} are shown.")));
            Ok(diagram)
        })?;
        return Ok(arranged.drawn(&diagrams, picture.form, title, notes));
    }
    Err(too_large("the game", "`select` a vertex with fewer edges, or export it as .dot"))
}

/// The ordered tree, at each step of an excerpt.
pub fn tree_pictures(excerpt: Excerpt, picture: Picture) -> Result<Drawn, NotDrawn> {
    let (game, title) = (&excerpt.file.game, excerpt.title);
    let figures = each_step(excerpt, picture.monitor, |step, labelling, last| {
        let (current, heading) = (last.map(|it| it.vertex), moment_heading(game, step));
        tree_figure(game, labelling, current, heading).ok_or_else(|| {
            NotDrawn::TooLarge(format!(
                "the tree is too large to draw: a figure has at most {MOST_TREE_NODES} nodes; export \
                 an earlier step, or list the measurements with `vertices`"
            ))
        })
    })?;
    Ok(spelled(&figures, picture.form, title, Vec::new()))
}

/// Both winning sets, with the nested sets of their decompositions.
pub fn decomposition_picture(
    file: &GameFile,
    title: &str,
    solution: &Solution,
    picture: Picture,
) -> Result<Drawn, NotDrawn> {
    if is_small(&file.game, picture.form) {
        let vertices: Vec<_> = file.game.vertices().collect();
        let diagram = Diagram::of(file, &vertices, |_| true).with_decompositions(solution);
        if let Some(arranged) = Arranged::of(&diagram, picture)? {
            return Ok(arranged.drawn(&[diagram], picture.form, title, Vec::new()));
        }
    }
    let cure = match picture.form {
        PictureForm::Dot => "`mpplift solve` prints it",
        _ => "export it as .dot, or print it with `mpplift solve`",
    };
    Err(too_large("the decomposition", cure))
}

/// A play on the whole game, or if that is too large, by itself.
pub fn play_picture(
    file: &GameFile,
    title: &str,
    play: &ShownPlay,
    picture: Picture,
) -> Result<Drawn, NotDrawn> {
    let (game, taken) = (&file.game, play.edges().into_iter().flatten().collect::<BTreeSet<_>>());
    let visited: BTreeSet<_> =
        taken.iter().map(|&it| game.target(it)).chain([play.start]).collect();
    let whole = is_small(game, picture.form).then(|| (game.vertices().collect(), false));
    for (vertices, is_part) in whole.into_iter().chain([(Vec::from_iter(visited), true)]) {
        let diagram = Diagram::of(file, &vertices, |it| !is_part || taken.contains(&it));
        let diagram = diagram.with_play(play);
        if let Some(arranged) = Arranged::of(&diagram, picture)? {
            let note =
                is_part.then(|| "The game is too large to draw, so this is the play alone.".into());
            return Ok(arranged.drawn(&[diagram], picture.form, title, Vec::from_iter(note)));
        }
    }
    Err(too_large("the play", "export it as .dot, or list it with `moves`"))
}

pub(super) fn too_large(what: &str, cure: &str) -> NotDrawn {
    NotDrawn::TooLarge(format!(
        "{what} is too large to draw: a figure has at most {MOST_VERTICES} vertices and \
         {MOST_EDGES} edges, and room for every label; {cure}"
    ))
}

pub(super) fn is_small(game: &Game, form: PictureForm) -> bool {
    match form {
        PictureForm::Dot => game.edge_count() <= MOST_IN_DOT,
        _ => game.vertex_count() <= MOST_VERTICES && game.edge_count() <= MOST_EDGES,
    }
}

/// So many vertices around one, by a search along edges in both directions.
fn nearest(game: &Game, centre: Vertex, count: usize) -> Vec<Vertex> {
    let (mut found, mut searched) = (vec![centre], 0);
    while let Some(&v) = found.get(searched).filter(|_| found.len() < count) {
        for u in game.successors(v).chain(game.predecessors(v)) {
            if found.len() < count && !found.contains(&u) {
                found.push(u);
            }
        }
        searched += 1;
    }
    found.sort_unstable();
    found
}

fn each_step<T>(
    excerpt: Excerpt,
    monitor: &Monitor,
    draw: impl Fn(Option<u64>, &Labelling, Option<&Reason>) -> Result<T, NotDrawn>,
) -> Result<Vec<T>, NotDrawn> {
    let Excerpt { first, mut labelling, last_lift, lifts, .. } = excerpt;
    let lifts: Vec<Reason> = lifts.take(LONGEST_SERIES).collect();
    if lifts.len() == LONGEST_SERIES {
        let (from, most) = (first.unwrap_or(0), counted(LONGEST_SERIES, "step"));
        let to = from + LONGEST_SERIES as u64 - 1;
        let refusal = format!("a series has at most {most}; pick a range such as `{from}..{to}`");
        return Err(NotDrawn::TooLarge(refusal));
    }
    let mut drawn = vec![draw(first, &labelling, last_lift.as_ref())?];
    for (lift, count) in lifts.iter().zip(1..) {
        monitor.proceed()?;
        labelling[lift.vertex] = lift.after;
        drawn.push(draw(first.map(|first| first + count), &labelling, Some(lift))?);
    }
    Ok(drawn)
}

/// A diagram's layout, or Graphviz's job.
enum Arranged {
    Here(Layout),
    ByGraphviz,
}

impl Arranged {
    fn of(diagram: &Diagram, picture: Picture) -> Result<Option<Self>, NotDrawn> {
        Ok(match picture.form {
            PictureForm::Dot => (diagram.edges.len() <= MOST_IN_DOT).then_some(Self::ByGraphviz),
            _ => Layout::of(diagram, picture.monitor)?.map(Self::Here),
        })
    }

    fn drawn(
        &self,
        diagrams: &[Diagram],
        form: PictureForm,
        title: &str,
        notes: Vec<String>,
    ) -> Drawn {
        let Self::Here(layout) = self else {
            return Drawn { files: diagrams.iter().map(dot::dot_file).collect(), notes };
        };
        spelled(&Vec::from_iter(diagrams.iter().map(|it| layout.figure(it))), form, title, notes)
    }
}

fn spelled(figures: &[Figure], form: PictureForm, title: &str, mut notes: Vec<String>) -> Drawn {
    let files = match form {
        PictureForm::Beamer => vec![tikz::beamer_file(figures, title)],
        PictureForm::Tikz => figures.iter().map(|it| tikz::tikz_file(it, title)).collect(),
        PictureForm::Svg | PictureForm::Dot => {
            figures.iter().map(|it| svg::svg_file(it, title)).collect()
        }
    };
    if form != PictureForm::Svg {
        let labels = figures[0].labels.iter().flat_map(|label| &label.lines);
        notes.extend(latex::note(labels.chain(figures[0].frames.iter().flat_map(|it| &it.lines))));
    }
    Drawn { files, notes }
}
