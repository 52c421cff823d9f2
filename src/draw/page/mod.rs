//! A run as one page for a browser. The page loads nothing, and only replays a [`recording`].

mod recording;

use std::sync::Arc;

use serde_json::{Value, json};

use self::recording::Recording;
use super::diagram::{Diagram, ShownPlay};
use super::layout::Layout;
use super::pictures::{PictureForm, is_small, too_large};
use super::text::{Text, xml};
use super::{Drawn, Excerpt, NotDrawn, svg};
use crate::decomposition::Solution;
use crate::diagnose::{Outcome, Stable};
use crate::format::GameFile;
use crate::game::{Objective, Vertex};
use crate::measure::{Budget, Condition, Labelling};
use crate::play::{Rounds, Strategy, best_try};
use crate::report::{counted, counted_cost, lifts, signed};
use crate::runtime::{Monitor, Stopped};

const MOST_LIFTS: usize = 100_000;
const CONDITIONS: [Condition; 3] = [Condition::One, Condition::Two, Condition::Three];

/// The page of an excerpt. If that reaches the end of the run, the `solution` is asked for.
pub fn page(
    excerpt: Excerpt,
    solution: impl FnOnce() -> Result<Arc<Solution>, Stopped>,
    monitor: &Monitor,
) -> Result<Drawn, NotDrawn> {
    let Excerpt { file, title, budget, first, labelling, last_lift, lifts } = excerpt;
    let (game, first) = (&file.game, first.unwrap_or(0));
    let too_large = || too_large("the game", "`export lifts` and `export game` take any game");
    if !is_small(game, PictureForm::Svg) {
        return Err(too_large());
    }
    let mut recording = Recording::new(game, budget, labelling.clone(), last_lift.as_ref());
    for (lift, count) in lifts.zip(1..) {
        monitor.report(count as u64, 0)?;
        if count > MOST_LIFTS {
            return Err(NotDrawn::TooLarge(format!(
                "a page holds at most {MOST_LIFTS} Lifts; pick a range, as in `export run FILE \
                 {first}..{}`",
                first + MOST_LIFTS as u64
            )));
        }
        recording.add(&lift);
    }
    let vertices: Vec<_> = game.vertices().collect();
    let mut diagram =
        Diagram::of(file, &vertices, |_| true).at_step(budget, None, |v| labelling[v], None);
    diagram.caption.clear();
    let layout = Layout::of(&diagram, monitor)?.ok_or_else(too_large)?;

    let least = recording.labelling();
    let is_end = game.vertices().all(|v| Stable::of(game, v, |u| least[u]).is_some());
    let ending =
        if is_end { ending(file, budget, least, &solution()?, monitor)? } else { Value::Null };
    let data = json!({
        "first": first.to_string(),
        "vertices": Vec::from_iter(game.vertices().map(|v| json!({
            "name": game.name(v).to_string(),
            "owner": game.owner(v).to_string(),
            "priority": game.priority(v).0,
            "rule": lifts::rule(game.owner(v)),
            "edges": Vec::from_iter(game.edges(v).map(|edge| json!({
                "id": edge.index(),
                "target": game.target(edge).index(),
                "cost": Text::cost(game.cost(edge)).to_string(),
                "counted": game.excess(edge).to_string(),
            }))),
        }))),
        "conditions": CONDITIONS.map(|it| lifts::condition(it)[0]),
        "run": recording.finish(),
        "ending": ending,
    });
    let parts = [
        ("title", xml(title)),
        ("about", xml(&about(file, budget))),
        ("styles", [svg::STYLES, include_str!("page.css")].concat()),
        ("graph", svg::svg(&layout.figure(&diagram), "")),
        // With no `<` in it, no name can end the script.
        ("data", data.to_string().replace('<', "\\u003c")),
        ("script", [include_str!("replay.js"), include_str!("page.js")].concat()),
    ];
    Ok(Drawn { files: vec![filled(include_str!("page.html"), &parts)], notes: Vec::new() })
}

/// Replaces each `@@name@@` in one pass, so that no part is searched for another's name.
fn filled(template: &str, parts: &[(&str, String)]) -> String {
    let part = |piece: &str| parts.iter().find(|(name, _)| *name == piece).map(|(_, it)| &it[..]);
    template.split("@@").map(|piece| part(piece).unwrap_or(piece)).collect()
}

fn about(file: &GameFile, budget: Budget) -> String {
    let (threshold, bits, cap) =
        (file.game.threshold(), counted(budget.bits(), "bit"), budget.cap());
    let mut about = format!(
        "Con wins a play if its top recurring priority is odd and its mean cost is below {}. \
         A measurement (μ,\u{a0}φ) has at most {bits} in μ, and a finite φ is at most {cap}.",
        signed(threshold)
    );
    if let Some(counted) = counted_cost(&file.game) {
        about += &format!(" Energies count a cost c as {counted}.");
    }
    if file.objective != Objective::MeanPayoffParity {
        about +=
            &format!(" The game's file asks for {}, where the winners may differ.", file.objective);
    }
    about
}

/// Who wins, and from each vertex the opponent's best try against the winner's strategy.
fn ending(
    file: &GameFile,
    budget: Budget,
    least: &Labelling,
    solution: &Arc<Solution>,
    monitor: &Monitor,
) -> Result<Value, Stopped> {
    let game = &file.game;
    let play = |v: Vertex| {
        let winner = solution.winner(v);
        let strategy = Strategy::extracted(game, solution, winner, Rounds::default());
        // A strategy with too much memory to search has no play to show.
        let lasso = best_try(game, &strategy, strategy.start(v), monitor).ok().map(|it| it.lasso);
        let words = lasso.as_ref().map(|it| [it.describe(game), it.verdict(game).describe(game)]);
        let objective = Objective::MeanPayoffParity;
        let edges = ShownPlay { start: v, token: v, moves: Vec::new(), lasso, objective }.edges();
        let [stem, cycle] =
            edges.map(|edges| Vec::from_iter(edges.iter().map(|edge| edge.index())));
        json!({"winner": winner.to_string(), "words": words, "stem": stem, "cycle": cycle})
    };
    let plays = Vec::from_iter(game.vertices().map(play));
    monitor.proceed()?;
    let outcome = lifts::outcome(game, &Outcome::of(game, budget, |v| least[v]));
    Ok(json!({"outcome": outcome, "plays": plays}))
}
