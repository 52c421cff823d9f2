//! The grammar of DOT: defaults, chains, subgraphs and ports.

use std::borrow::Cow;
use std::collections::HashMap;

use super::attributes::{Attribute, Attributes, Element, refuse_misspelt};
use super::graph::{Edge, Graph};
use super::lexer::{Kind, Lexer};
use super::vertices::fill;
use crate::format::cursor::Word;
use crate::format::diagnostic::{Problem, Problems, Span};
use crate::format::parsed::{ParsedGame, opening_comment};

/// How deep subgraphs may nest. The parser recurses no deeper.
const MAX_NESTING: usize = 100;
/// How many more edges than the text has bytes may come from ends that are groups of nodes.
const MAX_EXPANSION: usize = 2_000_000;
const STATEMENT: &str = "a statement is `a [player=1, priority=2]` or `a -> b [cost=-1]`";

/// Whether a text opens with `[strict] digraph [NAME] {`.
pub(in crate::format) fn has_header(text: &str) -> bool {
    Lexer::new(text).and_then(|mut lexer| header(&mut lexer)).is_ok()
}

pub(super) fn read(text: &str, problems: &mut Problems) -> ParsedGame {
    let read = |problems: &mut Problems| {
        let mut parser = Parser {
            lexer: Lexer::for_graph(text)?,
            graph: Graph::new(text),
            parsed: ParsedGame::default(),
            subgraphs: vec![Subgraph::default()],
            named: HashMap::new(),
            allowance: text.len() + MAX_EXPANSION,
            problems,
        };
        parser.file()?;
        fill(&parser.graph, &mut parser.parsed, parser.problems);
        parser.parsed.comment = opening_comment(text, &["//", "#"]);
        Ok(parser.parsed)
    };
    let parsed = read(problems).map_err(|problem: Problem| problem.or_help(STATEMENT));
    problems.keep(parsed).unwrap_or_default()
}

/// Gives whether the graph is strict, and the keyword that says whether it is directed.
fn header<'a>(lexer: &mut Lexer<'a>) -> Result<(bool, Word<'a>), Problem> {
    let strict = lexer.eat_keyword("strict")?;
    let cure = "a DOT game starts with `digraph {`";
    if !lexer.at_keyword("digraph") && !lexer.at_keyword("graph") {
        return Err(lexer.expected("`digraph`").help(cure));
    }
    let keyword = lexer.take()?;
    if lexer.at_id() {
        lexer.take()?;
    }
    match lexer.kind {
        Kind::Mark('{') => Ok((strict, keyword)),
        _ => Err(lexer.expected("`{`").or_help(cure)),
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Defaults {
    vertex: Attributes,
    edge: Attributes,
}

/// A subgraph. The first is the whole graph, which lists no nodes.
#[derive(Debug, Default)]
struct Subgraph {
    nodes: Vec<u32>,
    children: Vec<usize>,
    /// What it sets itself, and what holds in it now.
    own: Defaults,
    defaults: Defaults,
}

/// Where a statement stands.
#[derive(Clone, Copy, Debug)]
struct Scope {
    subgraph: usize,
    depth: usize,
}

/// One end of an edge statement, or all of any other.
enum End {
    Nodes(Vec<(u32, Span)>),
    Subgraph(usize),
}

struct Parser<'a, 'p> {
    lexer: Lexer<'a>,
    graph: Graph<'a>,
    parsed: ParsedGame,
    subgraphs: Vec<Subgraph>,
    /// A subgraph whose name comes again under the same parent is opened again.
    named: HashMap<(usize, Cow<'a, str>), usize>,
    /// How many more edges may come from groups.
    allowance: usize,
    problems: &'p mut Problems,
}

impl<'a> Parser<'a, '_> {
    fn file(&mut self) -> Result<(), Problem> {
        let (strict, keyword) = header(&mut self.lexer)?;
        if keyword.is("graph") {
            return Err(Problem::at(keyword.span, "this graph is undirected")
                .help("a game is a `digraph`, with `->` for its edges"));
        }
        self.graph.strict = strict;
        self.body(Scope { subgraph: 0, depth: 0 })?;
        self.lexer.eat(';')?;
        match self.lexer.kind {
            Kind::End => Ok(()),
            _ => Err(self.lexer.expected("the end of the file").help("a file holds one graph")),
        }
    }

    fn body(&mut self, scope: Scope) -> Result<(), Problem> {
        self.lexer.require('{')?;
        while !self.lexer.eat('}')? {
            if !self.lexer.eat(';')? {
                self.statement(scope)?;
            }
        }
        Ok(())
    }

    fn defaults(&self, scope: Scope) -> Defaults {
        self.subgraphs[scope.subgraph].defaults
    }

    fn statement(&mut self, scope: Scope) -> Result<(), Problem> {
        if ["node", "edge", "graph"].iter().any(|keyword| self.lexer.at_keyword(keyword)) {
            return self.default_statement(scope);
        }
        let first = if self.at_subgraph() {
            self.subgraph(scope)?
        } else {
            let name = self.lexer.id("a statement or `}`")?;
            if self.lexer.eat('=')? {
                let setting = (name, self.lexer.id("a value")?);
                self.graph_attribute(scope, &setting);
                return Ok(());
            }
            self.nodes(scope, name)?
        };
        let mut chain = Vec::new();
        while self.lexer.kind == Kind::Arrow {
            let arrow = self.lexer.take()?.span;
            let end = match self.at_subgraph() {
                true => self.subgraph(scope)?,
                false => self.name().and_then(|name| self.nodes(scope, name))?,
            };
            chain.push((arrow, end));
        }
        if self.lexer.kind == Kind::Undirected {
            return Err(self.lexer.expected("`->`").help("the edges of a game have a direction"));
        }
        let list = self.attributes()?;
        match first {
            _ if !chain.is_empty() => self.edges(scope, &first, &chain, &list)?,
            End::Nodes(nodes) if !list.is_empty() => self.describe(&nodes, &list),
            _ => {}
        }
        Ok(())
    }

    fn default_statement(&mut self, scope: Scope) -> Result<(), Problem> {
        let keyword = self.lexer.take()?;
        if self.lexer.kind != Kind::Mark('[') {
            return Err(reserved(&keyword));
        }
        let list = self.attributes()?;
        let given = if keyword.is("node") {
            Defaults { vertex: self.store(Element::Vertex, &list), ..Defaults::default() }
        } else if keyword.is("edge") {
            Defaults { edge: self.store(Element::Edge, &list), ..Defaults::default() }
        } else {
            list.iter().for_each(|attribute| self.graph_attribute(scope, attribute));
            return Ok(());
        };
        let Subgraph { own, defaults, .. } = self.subgraphs[scope.subgraph];
        let (own, defaults) = (self.over(given, own), self.over(given, defaults));
        let subgraph = &mut self.subgraphs[scope.subgraph];
        (subgraph.own, subgraph.defaults) = (own, defaults);
        Ok(())
    }

    fn over(&mut self, inner: Defaults, outer: Defaults) -> Defaults {
        let store = &mut self.graph.store;
        let vertex = store.over(inner.vertex, outer.vertex);
        Defaults { vertex, edge: store.over(inner.edge, outer.edge) }
    }

    fn store(&mut self, element: Element, list: &[Attribute<'a>]) -> Attributes {
        list.iter().fold(Attributes::default(), |earlier, attribute| {
            self.problems.keep(self.graph.store.add(earlier, element, attribute)).unwrap_or(earlier)
        })
    }

    fn graph_attribute(&mut self, scope: Scope, (key, value): &Attribute) {
        // Graphviz's own output repeats the whole graph's attributes in its subgraphs.
        if scope.depth > 0 {
            return;
        }
        let value = Some(value).filter(|value| !value.text.is_empty());
        if key.is("threshold") {
            let threshold = |it: &Word| Ok((it.fraction("a threshold")?, it.span.clone()));
            self.parsed.threshold = value.and_then(|value| self.problems.keep(threshold(value)));
        } else if key.is("objective") {
            self.parsed.objective = value.and_then(|value| self.problems.keep(value.objective()));
        } else {
            self.problems.keep(refuse_misspelt(key, &["threshold", "objective"]));
        }
    }

    fn attributes(&mut self) -> Result<Vec<Attribute<'a>>, Problem> {
        let mut list = Vec::new();
        while self.lexer.eat('[')? {
            while !self.lexer.eat(']')? {
                let key = self.lexer.id("an attribute or `]`")?;
                self.lexer.require('=')?;
                list.push((key, self.lexer.id("a value")?));
                while self.lexer.eat(',')? || self.lexer.eat(';')? {}
            }
        }
        Ok(list)
    }

    fn name(&mut self) -> Result<Word<'a>, Problem> {
        let keywords = ["node", "edge", "graph", "digraph", "subgraph", "strict"];
        if keywords.iter().any(|keyword| self.lexer.at_keyword(keyword)) {
            return Err(reserved(&self.lexer.word));
        }
        self.lexer.id("the name of a vertex")
    }

    /// Reads a list of nodes, of which the first name is taken already.
    fn nodes(&mut self, scope: Scope, mut name: Word<'a>) -> Result<End, Problem> {
        const PORT: &str = "a number after a colon is a port in DOT; write a cost as `[cost=3]`";
        let mut nodes = Vec::new();
        loop {
            let node = self.graph.node(&name, self.defaults(scope).vertex);
            nodes.push((node, name.span));
            if scope.depth > 0 {
                self.subgraphs[scope.subgraph].nodes.push(node);
            }
            while self.lexer.eat(':')? {
                if self.lexer.id("a port")?.is_integer() {
                    self.parsed.note_once(PORT);
                }
            }
            if !self.lexer.eat(',')? {
                return Ok(End::Nodes(nodes));
            }
            name = self.name()?;
        }
    }

    fn at_subgraph(&self) -> bool {
        self.lexer.kind == Kind::Mark('{') || self.lexer.at_keyword("subgraph")
    }

    fn subgraph(&mut self, scope: Scope) -> Result<End, Problem> {
        if scope.depth == MAX_NESTING {
            let cause = format!("subgraphs nest deeper than the limit of {MAX_NESTING}");
            return Err(Problem::at(self.lexer.word.span.clone(), cause).help("flatten them"));
        }
        let mut subgraph = self.subgraphs.len();
        if self.lexer.eat_keyword("subgraph")? && self.lexer.at_id() {
            let name = self.lexer.take()?.text;
            subgraph = *self.named.entry((scope.subgraph, name)).or_insert(subgraph);
        }
        if subgraph == self.subgraphs.len() {
            self.subgraphs.push(Subgraph::default());
            self.subgraphs[scope.subgraph].children.push(subgraph);
        }
        self.subgraphs[subgraph].defaults =
            self.over(self.subgraphs[subgraph].own, self.defaults(scope));
        self.body(Scope { subgraph, depth: scope.depth + 1 })?;
        Ok(End::Subgraph(subgraph))
    }

    fn describe(&mut self, nodes: &[(u32, Span)], list: &[Attribute<'a>]) {
        let attributes = self.store(Element::Vertex, list);
        for (node, span) in nodes {
            self.graph.describe(*node, span, attributes);
        }
    }

    fn edges(
        &mut self,
        scope: Scope,
        first: &End,
        chain: &[(Span, End)],
        list: &[Attribute<'a>],
    ) -> Result<(), Problem> {
        let (own, defaults) = (self.store(Element::Edge, list), self.defaults(scope).edge);
        let (key, attributes) = (self.graph.key(list), self.graph.store.over(own, defaults));
        let (mut sources, mut work) = self.members(first);
        for (arrow, end) in chain {
            let (targets, more) = self.members(end);
            // A fan out of one node, or into one, is no larger than its text.
            let is_fan = sources.len().min(targets.len()) <= 1;
            let product = if is_fan { 0 } else { sources.len().saturating_mul(targets.len()) };
            let Some(left) = self.allowance.checked_sub(product.max(work + more)) else {
                let cause =
                    format!("groups of vertices make more edges than the limit of {MAX_EXPANSION}");
                return Err(Problem::at(arrow.clone(), cause).help("list the edges one by one"));
            };
            self.allowance = left;
            for &from in &sources {
                targets
                    .iter()
                    .for_each(|&to| self.graph.edge(Edge { from, to, attributes }, key, own));
            }
            (sources, work) = (targets, 0);
        }
        Ok(())
    }

    /// The nodes at an end, and the work it took to gather them from subgraphs.
    fn members(&self, end: &End) -> (Vec<u32>, usize) {
        let mut open = match end {
            End::Nodes(nodes) => return (nodes.iter().map(|&(node, _)| node).collect(), 0),
            End::Subgraph(subgraph) => vec![*subgraph],
        };
        let (mut nodes, mut work) = (Vec::new(), 0);
        while let Some(subgraph) = open.pop().map(|subgraph| &self.subgraphs[subgraph]) {
            nodes.extend(&subgraph.nodes);
            open.extend(&subgraph.children);
            work += subgraph.nodes.len() + subgraph.children.len();
        }
        nodes.sort_unstable();
        nodes.dedup();
        (nodes, work)
    }
}

fn reserved(keyword: &Word) -> Problem {
    Problem::at(keyword.span.clone(), format!("`{}` is a keyword of DOT", keyword.text))
        .help("put it in quotes to use it as a name")
}
