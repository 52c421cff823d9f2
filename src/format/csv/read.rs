//! Reading a table with a row for each edge. The owner and the priority are those of `from`.

use std::borrow::Cow;
use std::collections::HashSet;

use super::header::{Column, HEADER, Header, separator};
use super::rows::{Rows, unprotected};
use crate::format::ReadOptions;
use crate::format::cursor::Word;
use crate::format::diagnostic::{Problem, Problems, Span, clip};
use crate::format::name_table::NameTable;
use crate::format::parsed::{Definition, ParsedGame, opening_comment};
use crate::game::{Cost, Fraction, Objective, Player, Priority};

pub(super) fn read(text: &str, _: &ReadOptions, problems: &mut Problems) -> ParsedGame {
    let read = |problems: &mut Problems| {
        let separator = separator(text).ok_or_else(|| {
            Problem::general("no line has the headings `from` and `to`").help(HEADER)
        })?;
        let (mut rows, mut row) = (Rows::new(text, separator), Vec::new());
        while rows.next(&mut row)? && row.iter().all(|cell| cell.text.is_empty()) {}
        let mut table = Table::new(text, Header::of(&row)?);
        while !problems.is_full() && rows.next(&mut row)? {
            problems.keep(table.add(&row));
        }
        Ok(table.finish(problems))
    };
    let parsed = read(problems);
    problems.keep(parsed).unwrap_or_default()
}

/// A value that several rows may repeat, with the place where it was first given.
type Repeated<T> = Option<(T, Span)>;

struct VertexCells {
    name: Span,
    owner: Repeated<Player>,
    priority: Repeated<Priority>,
    has_problem: bool,
}

struct EdgeCells<'a> {
    from: usize,
    to: u32,
    cost: Option<Cost>,
    label: Option<Box<Word<'a>>>,
}

struct Table<'a> {
    text: &'a str,
    /// Where the last cell that was filled in ends.
    filled_to: usize,
    header: Header,
    names: NameTable<'a>,
    vertices: Vec<VertexCells>,
    edges: Vec<EdgeCells<'a>>,
    /// The targets such as `2.0`, by edge. They are named once all the vertices are known.
    float_targets: Vec<(usize, Word<'a>)>,
    threshold: Repeated<Fraction>,
    objective: Repeated<Objective>,
    /// The first row of text under the table.
    footer: Option<Word<'a>>,
}

impl<'a> Table<'a> {
    fn new(text: &'a str, header: Header) -> Self {
        let (names, vertices, edges) = (NameTable::new(text), Vec::new(), Vec::new());
        Self {
            text,
            filled_to: 0,
            header,
            names,
            vertices,
            edges,
            float_targets: Vec::new(),
            threshold: None,
            objective: None,
            footer: None,
        }
    }

    fn add(&mut self, row: &[Word<'a>]) -> Result<(), Problem> {
        let mut filled = row.iter().filter(|cell| !cell.text.is_empty());
        let Some(first) = filled.next() else { return Ok(()) };
        let last = filled.next_back();
        let gap = &self.text[self.filled_to..first.span.start];
        self.filled_to = last.unwrap_or(first).span.end;
        let stands_apart = first.text.contains(' ') || gap.matches('\n').count() > 1;
        if last.is_none() && (stands_apart || self.footer.is_some()) {
            self.footer.get_or_insert_with(|| first.clone());
            return Ok(());
        }
        let footer = self.footer.take();
        self.add_edge(first, row)?;
        footer.map_or(Ok(()), |text| {
            Err(Problem::at(text.span, "this row is no edge, and the table goes on below it")
                .help("remove it, or fill in its other cells"))
        })
    }

    fn add_edge(&mut self, first: &Word, row: &[Word<'a>]) -> Result<(), Problem> {
        let from = self.header.cell(row, Column::From).map(unprotected).ok_or_else(|| {
            Problem::at(first.span.clone(), "this row has no `from`")
                .help("name the vertex on each of its rows, and remove a row of totals")
        })?;
        let v = self.names.vertex(&from).index();
        if v == self.vertices.len() {
            let name = from.span.clone();
            self.vertices.push(VertexCells {
                name,
                owner: None,
                priority: None,
                has_problem: false,
            });
        }
        self.add_cells(v, &from, row).inspect_err(|_| self.vertices[v].has_problem = true)
    }

    fn add_cells(&mut self, v: usize, from: &Word, row: &[Word<'a>]) -> Result<(), Problem> {
        let (header, vertex) = (&self.header, &mut self.vertices[v]);
        if let Some(cell) = header.excess(row) {
            let cause = format!("this row has more cells than the header's {}", header.width());
            return Err(Problem::at(cell.span.clone(), cause)
                .help("put a name that has the separator in quotes, and write 1,000 as 1000"));
        }
        let datum = |column| header.cell(row, column).and_then(datum);
        let of_vertex = |what: &str| format!("the {what} of `{}`", clip(&from.text));
        agree(&mut vertex.owner, datum(Column::Owner), Word::player, || of_vertex("owner"))?;
        agree(&mut vertex.priority, datum(Column::Priority), Word::priority, || {
            of_vertex("priority")
        })?;
        let threshold = |cell: &Word| cell.fraction("a threshold");
        agree(&mut self.threshold, datum(Column::Threshold), threshold, || "the threshold".into())?;
        agree(&mut self.objective, datum(Column::Objective), Word::objective, || {
            "the objective".into()
        })?;
        let cost = datum(Column::Cost).map(|cell| cell.cost()).transpose()?;
        let label = header.cell(row, Column::Label).map(|cell| Box::new(unprotected(cell)));
        match header.cell(row, Column::To) {
            Some(to) => {
                let to = match unprotected(to) {
                    to if whole_part(&to.text).is_some() => {
                        self.float_targets.push((self.edges.len(), to));
                        0
                    }
                    to => self.names.symbol(&to),
                };
                self.edges.push(EdgeCells { from: v, to, cost, label });
                Ok(())
            }
            // A row may give only an owner or a priority.
            None if cost.is_none()
                && datum(Column::Owner).or(datum(Column::Priority)).is_some() =>
            {
                Ok(())
            }
            None => Err(Problem::at(from.span.clone(), "this row has no `to`")
                .help("name the vertex that the edge leads to; the file may be cut short")),
        }
    }

    /// pandas writes `2.0` for the vertex 2 in a column that has a blank. A vertex that is itself
    /// named `2.0` comes first.
    fn name_float_targets(&mut self) {
        let spelled = self.vertices.iter().map(|it| self.text[it.name.clone()].trim_matches('"'));
        let own: HashSet<&str> = spelled.filter(|name| whole_part(name).is_some()).collect();
        for (edge, mut to) in std::mem::take(&mut self.float_targets) {
            if let Some(whole) = whole_part(&to.text).filter(|_| !own.contains(&*to.text)) {
                to.text = whole.to_owned().into();
            }
            self.edges[edge].to = self.names.symbol(&to);
        }
    }

    fn finish(mut self, problems: &mut Problems) -> ParsedGame {
        let (text, mut parsed) = (self.text, ParsedGame::default());
        if self.vertices.is_empty() && problems.is_empty() {
            let problem = Problem::general("the table has no rows under its header");
            problems.push(problem.help("add one for each edge; the file may be cut short"));
        }
        let blank = self.edges.iter().filter(|edge| edge.cost.is_none()).count();
        if (1..self.edges.len()).contains(&blank) {
            parsed
                .note(format!("the cost is blank in {blank} of the rows, and is read as 0 there"));
        }
        self.name_float_targets();
        self.edges.sort_by_key(|edge| edge.from);
        let mut edges = self.edges.iter().peekable();
        for (v, vertex) in self.vertices.into_iter().enumerate() {
            while let Some(edge) = edges.next_if(|edge| edge.from == v) {
                edge.label.iter().for_each(|label| parsed.label_edge(&label.text));
                parsed.push_edge(edge.to, edge.cost);
            }
            let (place, priority) = (vertex.name.start, vertex.priority.map(|(it, _)| it));
            match vertex.owner {
                _ if vertex.has_problem => parsed.end_broken_vertex(place),
                Some((owner, _)) => {
                    parsed.end_vertex(Definition { place, owner, priority, weight: None })
                }
                None => {
                    let cause =
                        format!("no row gives the owner of `{}`", clip(&text[vertex.name.clone()]));
                    problems.push(
                        Problem::at(vertex.name, cause).help("write `con` or `dis` in one of them"),
                    );
                    parsed.end_broken_vertex(place);
                }
            }
        }
        self.names.resolve(&mut parsed, "give it a row as `from`, with its owner", problems);
        (parsed.threshold, parsed.objective) = (self.threshold, self.objective.map(|(it, _)| it));
        parsed.comment = opening_comment(text, &["#"]);
        if !self.header.skipped.is_empty() {
            parsed.note(format!(
                "these columns are not read: `{}`",
                self.header.skipped.join("`, `")
            ));
        }
        if let Some(footer) = self.footer {
            parsed.note(format!("the text under the table is not read: `{}`", clip(&footer.text)));
        }
        parsed
    }
}

/// The `2` of `2.0`.
fn whole_part(name: &str) -> Option<&str> {
    name.strip_suffix(".0").filter(|whole| whole.parse::<u64>().is_ok())
}

/// A cell that is no name, as its writer meant it. R writes `NA` for a blank and `1e+05` for a round
/// number, and pandas writes `1.0` in a column of integers that has a blank. `1.000` may be a
/// thousand, and stays as it is.
fn datum<'a>(cell: &'a Word) -> Option<Word<'a>> {
    if ["NA", "NaN", "<NA>"].iter().any(|blank| cell.is(blank)) {
        return None;
    }
    let whole = [".0", ".00", ",0", ",00"].iter().find_map(|zeros| cell.text.strip_suffix(zeros));
    let text = scientific(&cell.text).map_or(whole.unwrap_or(&cell.text).into(), Cow::Owned);
    Some(Word { text, span: cell.span.clone() })
}

/// The digits of an integer such as `1.2e+03`. A spreadsheet writes `E`, and may have rounded, so
/// with `E` every digit has to be there.
fn scientific(text: &str) -> Option<String> {
    let (mantissa, exponent) = text.split_once(['e', 'E'])?;
    let (number, exponent) = (mantissa.parse::<Fraction>().ok()?, exponent.parse::<u32>().ok()?);
    let places = mantissa.split_once('.').map_or(0, |(_, places)| places.len());
    let scaled = number.numerator().checked_mul(10_i128.checked_pow(exponent)?)?;
    let is_exact =
        scaled % number.denominator() == 0 && (text.contains('e') || places >= exponent as usize);
    is_exact.then(|| (scaled / number.denominator()).to_string())
}

/// Keeps the value of a cell, and refuses one that differs from an earlier row's.
fn agree<'a, T: PartialEq>(
    kept: &mut Repeated<T>,
    cell: Option<Word<'a>>,
    parse: impl Fn(&Word<'a>) -> Result<T, Problem>,
    what: impl Fn() -> String,
) -> Result<(), Problem> {
    let Some(cell) = cell else { return Ok(()) };
    let value = parse(&cell)?;
    match kept {
        Some((earlier, span)) if *earlier != value => {
            Err(Problem::at(cell.span, format!("two rows disagree on {}", what()))
                .also(span.clone(), "first given here")
                .help("make them the same, or leave this cell blank"))
        }
        _ => {
            kept.get_or_insert((value, cell.span));
            Ok(())
        }
    }
}
