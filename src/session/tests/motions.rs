//! Every way of moving, against a run that is stepped plainly and kept whole.

use proptest::prelude::*;

use super::{games, seeded};
use crate::game::{Game, Vertex};
use crate::lifting::{Lifting, Order};
use crate::measure::{Budget, Energy, Measurement};
use crate::report::lifts::order_name;
use crate::session::{Length, Session};

/// A step, as the vertex and its measurements before and after.
type Lift = (Vertex, Measurement, Measurement);

/// A breakpoint, as the arguments of `break` and as a test of a step.
struct Stop(String, Box<dyn Fn(&Lift) -> bool>);

/// The oracle. It has no checkpoint, and reaches any step from step 0.
struct Plain {
    game: Game,
    /// What the user did, each after some number of steps.
    choices: Vec<(usize, Result<Vertex, Order>)>,
    lifts: Vec<Lift>,
    now: usize,
    stops: Vec<Stop>,
    mark: Option<usize>,
}

#[derive(Clone, Debug)]
enum Act {
    Step(bool, usize),
    Next(bool, usize),
    Change(bool, usize, usize),
    Continue(bool, usize),
    Goto(usize),
    End,
    Break(Option<usize>, u8, usize),
    Lift(usize),
    Order(Order),
    Mark,
    Jump,
}

fn acts() -> impl Strategy<Value = Vec<Act>> {
    let (way, count) = (any::<bool>, || prop_oneof![3 => 0..4_usize, 1 => 0..1500_usize]);
    let random = (0..9_u64).prop_map(|seed| Order::Random { seed });
    let order = prop_oneof![3 => prop::sample::select(Order::ALL), 1 => random];
    let act = prop_oneof![
        (way(), count()).prop_map(|(forward, n)| Act::Step(forward, n)),
        (way(), count()).prop_map(|(forward, n)| Act::Next(forward, n)),
        (way(), count(), 0..9_usize).prop_map(|(forward, n, v)| Act::Change(forward, n, v)),
        (way(), count()).prop_map(|(forward, n)| Act::Continue(forward, n)),
        any::<usize>().prop_map(Act::Goto),
        (proptest::option::of(0..9_usize), 0..7_u8, any::<usize>())
            .prop_map(|(v, kind, like)| Act::Break(v, kind, like)),
        (0..9_usize).prop_map(Act::Lift),
        order.prop_map(Act::Order),
        prop_oneof![Just(Act::End), Just(Act::Mark), Just(Act::Jump)],
    ];
    proptest::collection::vec(act, 1..30)
}

impl Plain {
    fn new(game: Game) -> Self {
        let (choices, lifts, stops) = Default::default();
        let mut plain = Self { game, choices, lifts, now: 0, stops, mark: None };
        plain.lifts = plain.run(usize::MAX).1;
        plain
    }

    fn run(&self, steps: usize) -> (Lifting, Vec<Lift>) {
        let mut lifting = Lifting::new(&self.game, Budget::paper(&self.game), Order::RoundRobin);
        let mut lifts = Vec::new();
        while lifts.len() < steps {
            let mut by_hand = None;
            for (_, choice) in self.choices.iter().filter(|(at, _)| *at == lifts.len()) {
                match *choice {
                    Ok(v) => by_hand = Some(lifting.lift(v)),
                    Err(order) => lifting.set_order(order),
                }
            }
            let Some(reason) = by_hand.or_else(|| lifting.step_with_reason()) else { break };
            lifts.push((reason.vertex, reason.before, reason.after));
        }
        (lifting, lifts)
    }

    fn vertex(&self, index: usize) -> Vertex {
        Vertex((index % self.game.vertex_count()) as u32)
    }

    fn search(&self, forward: bool, count: usize, test: impl Fn(&Lift) -> bool) -> usize {
        let hits = (1..=self.lifts.len()).filter(|&step| test(&self.lifts[step - 1]));
        match count.checked_sub(1) {
            None => self.now,
            Some(n) if forward => {
                hits.filter(|&at| at > self.now).nth(n).unwrap_or(self.lifts.len())
            }
            Some(n) => hits.filter(|&at| at < self.now).nth_back(n).unwrap_or(0),
        }
    }

    fn choose(&mut self, choice: Result<Vertex, Order>) {
        let now = self.now;
        self.choices.retain(|(at, old)| *at < now || *at == now && old.is_err() && choice.is_ok());
        self.choices.push((now, choice));
        self.mark = self.mark.filter(|&mark| mark <= now);
        self.lifts = self.run(usize::MAX).1;
    }

    /// A comparison takes its constant from some step, so that it has a chance to hold.
    fn stop(&self, vertex: Option<Vertex>, kind: u8, like: usize) -> Stop {
        let like =
            self.lifts.get(like % self.lifts.len().max(1)).map_or(Measurement::LEAST, |l| l.2);
        let (mu, phi) = (like.mu().unwrap_or(Measurement::LEAST.mu().unwrap()), like.phi());
        let comes_to = |text: String, test: Box<dyn Fn(&Measurement) -> bool>| {
            Stop(text, Box::new(move |(_, before, after)| !test(before) && test(after)))
        };
        let Stop(text, test) = match kind {
            0 => Stop("changes".into(), Box::new(|_| true)),
            1 => comes_to("top".into(), Box::new(Measurement::is_top)),
            2 => Stop("node".into(), Box::new(|(_, before, after)| before.mu() != after.mu())),
            3 => comes_to(format!("phi >= {phi}"), Box::new(move |it| it.phi() >= phi)),
            4 => comes_to("φ<1".into(), Box::new(|it| it.phi() < Energy::Finite(1))),
            5 => comes_to(format!("mu == {mu}"), Box::new(move |it| it.mu() == Some(mu))),
            _ => comes_to(format!("mu > {mu}"), Box::new(move |it| it.mu().is_none_or(|m| m > mu))),
        };
        let name = vertex.map_or("*".into(), |v| self.game.name(v).to_string());
        let test = move |lift: &Lift| vertex.is_none_or(|v| v == lift.0) && test(lift);
        Stop(format!("{name} {text}"), Box::new(test))
    }

    /// Does the act, and gives the commands that stand for it.
    fn act(&mut self, act: Act) -> String {
        let back = |forward| if forward { "" } else { "-back" };
        let (line, now) = match act {
            Act::Step(true, n) => (format!("step {n}"), self.now + n),
            Act::Step(false, n) => (format!("back {n}"), self.now.saturating_sub(n)),
            Act::Next(forward, n) => {
                let moves = |(_, before, after): &Lift| before.mu() != after.mu();
                (format!("next{} {n}", back(forward)), self.search(forward, n, moves))
            }
            Act::Change(forward, n, v) => {
                let v = self.vertex(v);
                let line = format!("select {}; change{} {n}", self.game.name(v), back(forward));
                (line, self.search(forward, n, |lift| lift.0 == v))
            }
            Act::Continue(forward, n) => {
                let stops = |lift: &Lift| self.stops.iter().any(|Stop(_, test)| test(lift));
                (format!("continue{} {n}", back(forward)), self.search(forward, n, stops))
            }
            Act::Goto(step) => {
                let step = step % (self.lifts.len() + 3);
                (format!("goto {step}"), step)
            }
            Act::End => ("end".into(), usize::MAX),
            Act::Break(v, kind, like) => {
                self.stops.push(self.stop(v.map(|v| self.vertex(v)), kind, like));
                (format!("break {}", self.stops.last().unwrap().0), self.now)
            }
            Act::Lift(v) => {
                let v = self.vertex(v);
                let can = self.run(self.now).0.can_lift(v);
                if can {
                    self.choose(Ok(v));
                }
                (format!("lift {}", self.game.name(v)), self.now + usize::from(can))
            }
            Act::Order(order) => {
                let earlier = self.choices.iter().filter(|(at, _)| *at <= self.now);
                if earlier.filter_map(|(_, it)| it.err()).next_back().unwrap_or_default() != order {
                    self.choose(Err(order));
                }
                (format!("order {}", order_name(order)), self.now)
            }
            Act::Mark => ("mark a".into(), *self.mark.insert(self.now)),
            Act::Jump => ("jump a".into(), self.mark.unwrap_or(self.now)),
        };
        self.now = now.min(self.lifts.len());
        line
    }

    fn assert_same(&self, session: &Session, after: &str) {
        assert_eq!(session.run().step(), self.now as u64, "{after}");
        assert_eq!(session.run().moment().labelling(), self.run(self.now).0.labelling(), "{after}");
        let last = session.run().last().map(|reason| (reason.vertex, reason.before, reason.after));
        assert_eq!(last, self.lifts[..self.now].last().copied(), "{after}");
        assert_eq!(session.run().is_end(), self.now == self.lifts.len(), "{after}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_sequence_of_motions_lands_where_plain_stepping_does(
        game in games(), acts in acts(), counts_ahead: bool
    ) {
        let (mut plain, mut session) = (Plain::new(game.clone()), Session::of_game(game));
        if counts_ahead {
            session = session.on_screen();
        }
        for act in acts {
            let line = plain.act(act);
            session.ask(&line);
            plain.assert_same(&session, &line);
        }
    }

    #[test]
    fn a_saved_script_reopens_the_same_moment_of_the_same_run(game in games(), acts in acts()) {
        let (mut plain, mut session) = (Plain::new(game.clone()), Session::of_game(game.clone()));
        for act in acts {
            session.ask(&plain.act(act));
        }
        let folder = tempfile::tempdir().unwrap();
        let script = folder.path().join("a moment");
        session.ask(&format!("save \"{}\"", script.display()));

        let mut other = Session::of_game(game);
        other.ask("threshold 1/3; bits 0; order random 77; step 5; break * top; mark z");
        other.ask(&format!("source \"{}\"", script.display()));
        plain.assert_same(&other, "source");
        prop_assert_eq!(other.selected(), session.selected());
        for line in ["marks", "breakpoints", "continue", "end"] {
            prop_assert_eq!(other.ask(line), session.ask(line));
        }
    }

    #[test]
    fn the_hits_on_the_timeline_are_where_continue_stops(game in games(), like: usize) {
        let (plain, mut session) = (Plain::new(game.clone()), Session::of_game(game));
        let Stop(text, test) = plain.stop(Some(Vertex(0)), 3, like);
        session.ask(&format!("break {text}"));
        session.run().hits(session.breakpoints().triggers());
        session.settle();
        let steps = (1..).zip(&plain.lifts).filter(|(_, lift)| test(lift)).map(|(step, _)| step);
        prop_assert_eq!(session.run().hits(session.breakpoints().triggers()), steps.collect::<Vec<u64>>());
    }
}

#[test]
fn seeks_in_a_long_run_agree_with_plain_stepping_in_every_order() {
    for &order in Order::ALL.iter().chain(&[Order::Random { seed: 5 }]) {
        let mut session =
            Session::of_text("a con 1 -> b:-1\nb con 1 -> c:0\nc dis 1 -> a:0, b:-2000");
        session.ask(&format!("order {}; continue", order_name(order)));
        let Length::Exactly(length @ 10_000..) = session.run().length() else {
            panic!("too short")
        };
        let mut plain = Lifting::new(session.game(), session.run().budget(), order);
        for step in [1, 1023, 1024, 1025, 3_001, 9_999] {
            plain.run(step - plain.steps(), |_| false);
            session.ask(&format!("goto {length}; goto {}; back", step + 1));
            assert_eq!(
                (session.run().step(), session.run().moment().labelling()),
                (step, plain.labelling())
            );
        }
    }
}

#[test]
fn keys_take_counts_and_their_capitals_go_back() {
    let mut session = Session::of_example("memory");
    let mut step_after = |keys| {
        session.type_keys(keys);
        session.run().step()
    };
    assert_eq!(
        ["12s", "3S", " ", "g", "n", "2n", "N"].map(&mut step_after),
        [12, 9, 10, 0, 10, 12, 11]
    );
    assert_eq!(
        ["ma", "G", "57G", "'a", "''", "c", "C"].map(step_after),
        [11, 110, 57, 11, 57, 110, 0]
    );
}

#[test]
fn the_selection_follows_the_lifts_until_the_user_picks_a_vertex() {
    let mut session = Session::of_example("memory");
    let mut selected_after = |lines| {
        session.ask(lines);
        session.game().name(session.selected()).to_string()
    };
    let lines = ["step", "step", "select left; step 2", "follow", "start"];
    assert_eq!(lines.map(&mut selected_after), ["middle", "right", "left", "middle", "left"]);
}

#[test]
fn a_fork_stays_when_gone_back_past_until_it_is_taken_back() {
    let mut session = Session::of_example("memory");
    let said = session.ask("goto 50; mark late; goto 1; lift left");
    assert!(said.starts_with("Lifted left, which forks the run; that drops 1 mark"), "{said}");
    assert!(session.ask("start; step 2").starts_with("step 2: left"));
    assert!(session.ask("unfork; step").starts_with("step 2: right"));
    assert_eq!(session.ask("unfork"), "the run has no fork; `lift` and `order` make one");
}

#[test]
fn a_vertex_that_cannot_be_lifted_says_why_not() {
    let mut session = Session::of_text("a dis 1 -> b:-1, a:0\nb con 1 -> a:0\nc con 1 -> c:-1");
    let dis = "a cannot be lifted: Dis owns it and needs one progressive edge, which that to a is";
    assert_eq!(session.ask("lift a"), dis);
    let con = "b cannot be lifted: Con owns it, and all of its edges are progressive";
    assert_eq!(session.ask("lift b"), con);
    assert_eq!(session.ask("lift c; lift c"), "c cannot be lifted: it is at ⊤ already");
}

#[test]
fn a_disabled_or_deleted_breakpoint_stops_nothing() {
    let mut session = Session::of_example("memory");
    let said = session.ask("break left; break middle top; disable 1; continue");
    assert!(said.starts_with("Breakpoint 2: middle reaches ⊤."), "{said}");
    let list = "Breakpoints\n1: when left changes (disabled)\n2: when middle reaches ⊤";
    assert_eq!(session.ask("breakpoints"), list);
    assert!(session.ask("enable; continue-back").starts_with("Breakpoint 1: left changes."));
    assert!(session.ask("delete 1; continue-back").starts_with("step 0"));
    assert_eq!(session.ask("delete 1"), "there is no breakpoint 1; `breakpoints` lists them");
}
