//! `why`, `print`, `history` and `winners`.

use proptest::prelude::*;

use super::{games, seeded};
use crate::diagnose::Cause;
use crate::game::Vertex;
use crate::lifting::{Lifting, Order, Reason};
use crate::runtime::Monitor;
use crate::session::Session;
use crate::session::timeline::trace;
use crate::session::{Event, Key, View};

fn whole_run(session: &Session) -> Vec<Reason> {
    let mut lifting = Lifting::new(session.game(), session.run().budget(), Order::RoundRobin);
    std::iter::from_fn(|| lifting.step_with_reason()).collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn why_accounts_for_each_lift_of_the_chain_once(game in games(), step: usize) {
        let mut session = Session::of_game(game.clone());
        let run = whole_run(&session);
        let step = step % (run.len() + 1);
        let (mut sought, mut links) = (Some(Vertex(0)), Vec::new());
        for (index, reason) in run[..step].iter().enumerate().rev() {
            if Some(reason.vertex) == sought {
                links.push(index as u64 + 1);
                sought = Some(game.target(reason.decided_by)).filter(|&u| u != reason.vertex);
            }
        }

        session.ask(&format!("goto {step}"));
        let (timeline, now) = (session.run.timeline(), &session.run.moment().lifting);
        let chain = trace(Vertex(0), timeline, now, session.run().budget(), &Monitor::default()).unwrap();
        let mut lifts = 0;
        for cause in &chain.causes {
            lifts += match cause {
                Cause::Lift { step, reason } => {
                    prop_assert!(links.contains(step));
                    prop_assert_eq!(&**reason, &run[*step as usize - 1]);
                    1
                }
                Cause::Cycle(cycle) => {
                    prop_assert!(links.contains(&cycle.first) && links.contains(&cycle.last));
                    // The latest Lift is also spelled out.
                    cycle.rounds as usize * cycle.edges.len() - usize::from(cycle.last == links[0])
                }
                Cause::Omitted { lifts, .. } => *lifts,
            };
        }
        let is_right = if chain.whole { lifts == links.len() } else { lifts < links.len() };
        prop_assert!(is_right, "{} of {}", lifts, links.len());
    }

    #[test]
    fn a_history_folds_the_lifts_at_each_node(game in games()) {
        let mut session = Session::of_game(game);
        let run = whole_run(&session);
        let lifts: Vec<_> = (1..).zip(&run).filter(|(_, it)| it.vertex == Vertex(0)).collect();
        let folded = lifts.chunk_by(|(_, a), (_, b)| a.after.mu() == b.after.mu()).map(|stay| {
            let ((first, from), (last, to)) = (stay[0], stay[stay.len() - 1]);
            (first, last, stay.len() as u64, from.after, to.after)
        });
        session.run().history(session.selected());
        session.settle();
        let history = session.run().history(session.selected());
        let stays = history.stays.iter().map(|it| (it.first, it.last, it.lifts, it.from, it.to));
        prop_assert!(history.whole && stays.eq(folded));
        prop_assert_eq!(history.points.last().unwrap().step, lifts.last().map_or(0, |it| it.0));
    }
}

#[test]
fn why_says_a_cycle_once_and_each_of_its_lines_leads_to_a_step() {
    let mut session = Session::of_example("memory");
    session.ask("goto 11");
    session.enter("why middle");
    let lines = session.messages().remove(0).lines;
    let cycle = "steps 2 to 10: 3 times round middle → right → middle, cost −1 a round, until the \
                 energy passed the cap";
    assert_eq!(lines[1].text, cycle);
    let steps = lines.iter().map(|line| {
        session.execute(line.jump.unwrap());
        session.settle();
        session.run().step()
    });
    assert_eq!(steps.collect::<Vec<_>>(), [10, 10, 1]);
}

#[test]
fn print_says_which_condition_each_edge_meets() {
    let printed = "middle is at (⟨⟩, 1) (Con, priority 0)\n\
                   → left at (⟨⟩, 1), cost 1: progressive, as φ covers the cost (condition 3)\n\
                   → right at (⟨⟩, 1), cost −1: not progressive\n\
                   Lift would take it to (⟨⟩, 2).";
    assert_eq!(Session::of_example("memory").ask("step 3; print middle"), printed);
}

#[test]
fn a_lowered_budget_claims_no_win_for_con() {
    let said = Session::of_example("memory").ask("cap 1; end");
    assert!(said.contains("⊤ is reached everywhere") && said.contains("no win for Con."), "{said}");
}

#[test]
fn winners_points_out_where_the_objectives_differ() {
    let said = Session::of_text("a con 1 -> b:2\nb con 1 -> a:-2").ask("winners a");
    let row: Vec<_> =
        said.lines().last().unwrap().split("  ").filter(|it| !it.is_empty()).collect();
    let row: Vec<_> = row.into_iter().map(str::trim).collect();
    assert_eq!(row, ["a", "0", "Dis", "Con, credit 2", "Con", "they differ"]);
}

#[test]
fn one_key_explains_and_one_replays() {
    let mut session = Session::of_example("server");
    session.press(Key::Char('x'));
    session.settle();
    let title = |event: &Event| match event {
        Event::Said(message) => message.title.clone(),
        _ => None,
    };
    assert_eq!(session.poll().iter().find_map(title).unwrap(), "Why Con wins from idle");
    session.press(Key::Char('X'));
    session.settle();
    session.poll();
    assert_eq!(session.view(), View::Play);
}
