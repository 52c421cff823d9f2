//! What a figure of a game shows, before anything has a place: its vertices and edges, how each is
//! marked, and the sets around them.

use std::collections::{BTreeMap, BTreeSet};

use super::figure::Style;
use super::text::{self, Font, Text};
use crate::decomposition::{Kind, Node, Set, Solution};
use crate::format::GameFile;
use crate::game::{Edge, Game, Objective, Player, Vertex, escape};
use crate::lifting::Reason;
use crate::measure::{Budget, Measurement, longest, progressive};
use crate::play::Lasso;
use crate::report::{counted, counted_cost, signed};

const OWNERS: &str = "Con owns the squares.";

/// A measurement of more strings than this is set smaller, and gets no more room.
const STRINGS_WITH_ROOM: u32 = 7;

#[derive(Clone, Debug)]
pub struct Diagram<'a> {
    pub game: &'a Game,
    /// What the game's file asks for.
    pub objective: Objective,
    pub vertices: Vec<VertexMark>,
    pub edges: Vec<EdgeMark>,
    /// In pre-order.
    pub sets: Vec<NestedSet>,
    pub caption: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct VertexMark {
    pub vertex: Vertex,
    pub is_current: bool,
    /// Its name, and what stands under that.
    pub lines: Vec<Text>,
    /// The width to keep for the lines, which is the same at every step.
    pub width: f64,
}

#[derive(Clone, Debug)]
pub struct EdgeMark {
    pub edge: Edge,
    /// The positions of its ends among the diagram's vertices.
    pub ends: [usize; 2],
    pub styles: Vec<Style>,
    pub lines: Vec<Text>,
}

/// A set that holds either vertices or the sets that follow it at a greater depth.
#[derive(Clone, Debug)]
pub struct NestedSet {
    pub depth: usize,
    pub title: Text,
    pub style: Style,
    pub vertices: Vec<usize>,
}

/// A play as far as it is known.
#[derive(Clone, Debug)]
pub struct ShownPlay {
    pub start: Vertex,
    pub token: Vertex,
    pub moves: Vec<Edge>,
    /// The whole play, if it repeats.
    pub lasso: Option<Lasso>,
    /// What it is judged on.
    pub objective: Objective,
}

impl ShownPlay {
    /// The edges before the cycle, and those on it.
    pub fn edges(&self) -> [BTreeSet<Edge>; 2] {
        match &self.lasso {
            Some(Lasso { stem, cycle }) => [
                stem.iter().copied().collect(),
                cycle.iter().flat_map(|leg| leg.edges.iter().copied()).collect(),
            ],
            None => [self.moves.iter().copied().collect(), BTreeSet::new()],
        }
    }
}

impl<'a> Diagram<'a> {
    /// Some vertices with their names, and those of the edges between them that are wanted.
    pub fn of(file: &'a GameFile, vertices: &[Vertex], is_wanted: impl Fn(Edge) -> bool) -> Self {
        let game = &file.game;
        let has_costs = file.kind.has_costs();
        let places: BTreeMap<Vertex, usize> = vertices.iter().copied().zip(0..).collect();
        let vertex = |&vertex: &Vertex| {
            let name = Text::short_name(game, vertex);
            VertexMark { vertex, is_current: false, width: name.width(), lines: vec![name] }
        };
        let edge = |edge: Edge| {
            let ends = [places[&game.source(edge)], *places.get(&game.target(edge))?];
            let label = game.edge_label(edge).map(|it| Text::words(text::shortened(&escape(&it))));
            let lines = has_costs.then(|| Text::cost(game.cost(edge))).into_iter().chain(label);
            Some(EdgeMark { edge, ends, styles: Vec::new(), lines: lines.collect() })
        };
        let edges = vertices.iter().flat_map(|&v| game.edges(v)).filter(|&it| is_wanted(it));
        let (vertices, edges) =
            (vertices.iter().map(vertex).collect(), edges.filter_map(edge).collect());
        Self {
            game,
            objective: file.objective,
            vertices,
            edges,
            sets: Vec::new(),
            caption: Vec::new(),
        }
    }

    /// Adds the measurements at a step, and the Lift that led there.
    #[must_use]
    pub fn at_step(
        mut self,
        budget: Budget,
        step: Option<u64>,
        measurement: impl Fn(Vertex) -> Measurement,
        last: Option<&Reason>,
    ) -> Self {
        let game = self.game;
        for mark in &mut self.vertices {
            mark.is_current = last.is_some_and(|last| last.vertex == mark.vertex);
            mark.lines.push(Text::math(measurement(mark.vertex)));
            mark.width = mark.width.max(widest_measurement(game, budget, mark.vertex).width());
        }
        for EdgeMark { edge, styles, .. } in &mut self.edges {
            let [source, target] = [game.source(*edge), game.target(*edge)].map(&measurement);
            let fails = progressive(game, *edge, &source, &target).is_none();
            styles.extend(fails.then_some(Style::NotProgressive));
            styles.extend(last.filter(|last| last.decided_by == *edge).map(|_| Style::Heavy));
        }
        let heading = moment_heading(game, step);
        self.caption = vec![heading, format!("{OWNERS} Dashed: not progressive.")];
        // The key is the same at every step, so that a series keeps its size.
        self.caption.push("Heavy: the vertex just lifted, and the edge that decided.".into());
        self
    }

    /// Adds both players' decompositions. The diagram must have every vertex, in order.
    #[must_use]
    pub fn with_decompositions(mut self, solution: &Solution) -> Self {
        for (player, style) in [(Player::Dis, Style::DisWins), (Player::Con, Style::ConWins)] {
            if let Some(root) = solution.decomposition(player).roots().next() {
                let title = Text::words(format!("{player} wins"));
                self.sets.push(NestedSet { depth: 0, title, style, vertices: Vec::new() });
                self.add_sets(root);
            }
        }
        let mut has_lambda = false;
        for EdgeMark { edge, styles, lines, .. } in &mut self.edges {
            let [is_positional, is_lambda] = strategies_of(self.game, solution, *edge);
            styles.extend(is_positional.then_some(Style::Heavy));
            match lines.first_mut() {
                _ if !is_lambda => {}
                Some(line) => *line = line.clone().then(Font::Words, ", ").then(Font::Math, "λ"),
                None => lines.push(Text::math("λ")),
            }
            has_lambda |= is_lambda;
        }
        self.caption = vec![
            format!("At threshold {}. {OWNERS}", signed(self.game.threshold())),
            "Heavy: Dis's strategy, and Con's τ in each T.".into(),
        ];
        self.caption.extend(self.other_objective(Objective::MeanPayoffParity));
        self.caption.extend(has_lambda.then(|| "λ: Con's moves to bring the mean down.".into()));
        self
    }

    /// A sentence for a figure whose winners are not for the objective of the game's file.
    fn other_objective(&self, shown: Objective) -> Option<String> {
        (shown != self.objective)
            .then(|| format!("This is for {shown}, and not for the file's {}.", self.objective))
    }

    fn add_sets(&mut self, root: Node) {
        // The sets of a node, last first, in the order of the paper's figures.
        let sets = |node: Node<'_>| match node.kind() {
            Kind::Peak => &[Set::B, Set::T, Set::R][..],
            Kind::Layer => &[Set::R, Set::T, Set::U],
            Kind::MeanPayoff => &[Set::R],
        };
        let mut pending: Vec<_> = sets(root).iter().map(|&set| (root, set, 1)).collect();
        while let Some((node, set, depth)) = pending.pop() {
            if node.set(set).is_empty() {
                continue;
            }
            let inner = match set {
                Set::R => node.children().next(),
                Set::U => node.next_sibling(),
                Set::B | Set::T => None,
            };
            let title = match (node.kind(), set) {
                (Kind::MeanPayoff, _) => Text::words("on the mean"),
                (Kind::Peak, Set::B) | (Kind::Layer, Set::R) => Text::math(format!("{set:?}"))
                    .then(Font::Words, ", ")
                    .then(Font::Math, format!("b = {}", node.b())),
                _ => Text::math(format!("{set:?}")),
            };
            let own = node.set(set).iter().take_while(|_| inner.is_none()).map(|v| v.index());
            self.sets.push(NestedSet { depth, title, style: Style::Set, vertices: own.collect() });
            pending.extend(
                inner.iter().flat_map(|&it| sets(it).iter().map(move |&set| (it, set, depth + 1))),
            );
        }
    }

    /// Marks a play.
    #[must_use]
    pub fn with_play(mut self, play: &ShownPlay) -> Self {
        let (game, [stem, cycle]) = (self.game, play.edges());
        for mark in &mut self.vertices {
            mark.is_current = mark.vertex == play.token;
            if mark.vertex == play.start {
                mark.lines.push(Text::words("(start)"));
                mark.width = mark.width.max(mark.lines[1].width());
            }
        }
        for EdgeMark { edge, styles, .. } in &mut self.edges {
            styles.push(match edge {
                _ if cycle.contains(edge) => Style::Heavy,
                _ if stem.contains(edge) => Style::Stem,
                _ => Style::Unused,
            });
        }
        self.caption = match &play.lasso {
            Some(lasso) => vec![
                format!("{}.", lasso.describe(game)),
                signed(lasso.verdict_on(game, play.objective).describe(game)),
                format!("{OWNERS} Black: the play's cycle."),
            ],
            None => vec![format!("A play after {}. {OWNERS}", counted(play.moves.len(), "move"))],
        };
        self.caption.extend(play.lasso.as_ref().and(self.other_objective(play.objective)));
        self
    }
}

/// `Step 12.`, with the threshold unless it is 0. With no step, this is the end of a run that is
/// not counted yet.
pub fn moment_heading(game: &Game, step: Option<u64>) -> String {
    let moment = step.map_or("The least progress measure".into(), |step| format!("Step {step}"));
    let threshold = signed(game.threshold());
    match counted_cost(game) {
        None => format!("{moment}."),
        Some(counted) => {
            format!("{moment}, at threshold {threshold}: a cost c counts as {counted}.")
        }
    }
}

/// Whether an edge is its winner's positional move, and whether it is the move of Con's `λ` at the
/// innermost peak.
fn strategies_of(game: &Game, solution: &Solution, edge: Edge) -> [bool; 2] {
    let (v, owner) = (game.source(edge), game.owner(game.source(edge)));
    let omega = solution.decomposition(owner);
    let Some((home, set)) = omega.home(v) else { return [false; 2] };
    let is_positional = omega.positional_move(v) == Some(edge);
    let mut around = std::iter::successors(Some(home), Node::parent);
    match owner {
        Player::Dis => [is_positional, false],
        Player::Con => {
            let peak = around.find(|node| node.kind() == Kind::Peak);
            [is_positional && set == Set::T, peak.and_then(|it| it.lambda(v)) == Some(edge)]
        }
    }
}

/// A text as wide as any measurement of a vertex, up to [`STRINGS_WITH_ROOM`] strings.
fn widest_measurement(game: &Game, budget: Budget, v: Vertex) -> Text {
    let strings = longest(game, v).min(STRINGS_WITH_ROOM) as usize;
    let bits = if strings == 0 { 0 } else { budget.bits().clamp(1, 12) as usize };
    let (bits, empties) = ("0".repeat(bits), ", ε".repeat(strings.saturating_sub(1)));
    Text::math(format!("(⟨{bits}{empties}⟩, {})", budget.cap().clamp(10, 999_999)))
}

/// A vertex's own name if TikZ and DOT can take it. No such name has a dash, so the others cannot clash.
pub fn node_id(game: &Game, v: Vertex) -> String {
    let name = game.name(v).raw();
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_plain && (1..=24).contains(&name.len()) {
        name.into()
    } else {
        format!("v-{}", v.index())
    }
}
