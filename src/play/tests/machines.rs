//! The machines that are made, and damaged ones, are held to brute force.

use super::oracle::pick;
use super::unfolded::Unfolded;
use super::{Case, cases};
use crate::format::{ReadOptions, StrategyFile, StrategyFormat, read_game, write_strategy};
use crate::game::{Fraction, Game, Objective, Player, Value, Vertex};
use crate::play::{
    Aim, Continuation, Controller, Guarantee, Machine, Mean, MemoryState, Mover, Opponent, Playout,
    Rule, Sampling, Setup, Strategy, StrategyError, controller, exact, simulate, validate,
};
use crate::runtime::{Monitor, Random};
use crate::solve::{Solver, oracles, solve_values};

const OBJECTIVES: [Objective; 2] = [Objective::MeanPayoffParity, Objective::EnergyParity];

fn make(game: &Game, player: Player, aim: Aim, from: Option<Vertex>) -> Option<Controller> {
    match controller(game, player, aim, from, Solver::default(), &Monitor::default()) {
        Err(StrategyError::Lost | StrategyError::Unattained(..)) => None,
        made => Some(made.unwrap()),
    }
}

fn parsed(text: &str) -> Game {
    read_game("game", text.as_bytes(), &ReadOptions::default()).unwrap().game
}

const PAPER: &str =
    "left con 1 -> middle:0\nmiddle con 0 -> left:1, right:-1\nright con 0 -> middle:0";

/// Random games seldom need memory, so every third is the paper's with some edges added.
fn games(count: u64, most_vertices: usize) -> impl Iterator<Item = Case> {
    cases(count, most_vertices).map(|mut case| {
        if case.seed % 3 == 0 {
            let random = &mut case.random;
            let mut more = || {
                let to = ["left", "middle", "right", "other"][random.below(4)];
                format!("{to}:{}", random.between(-1, 2))
            };
            let (a, b, c) = (more(), more(), more());
            let owner = ["con", "dis"][random.below(2)];
            let text = format!("{PAPER}, {a}\nother {owner} {} -> {b}, {c}", random.below(4));
            let text = text.replace("right con", &format!("right {owner}"));
            case.game = parsed(&text).with_threshold(case.game.threshold()).unwrap();
        }
        case
    })
}

#[test]
fn the_papers_example_takes_three_states_and_no_machine_attains_its_value() {
    let game = &parsed(PAPER);
    assert_eq!(make(game, Player::Con, Aim::Win(OBJECTIVES[0]), None).unwrap().machine.states(), 3);
    let optimal =
        controller(game, Player::Con, Aim::Optimal, None, Solver::default(), &Monitor::default());
    let value = Fraction::new(-1, 2).unwrap();
    assert_eq!(optimal.unwrap_err(), StrategyError::Unattained(Vertex::at(0), value));
}

#[test]
fn each_machine_starts_where_it_should_achieves_its_aim_and_is_least() {
    let (margin, mut judged, mut with_memory) = (Fraction::new(1, 3).unwrap(), 0, 0);
    for Case { seed, game, mut random, .. } in games(400, 5) {
        let game = &game;
        let (values, credits) = (oracles::values(game), oracles::credits(game));
        let from = pick(&mut random, game.vertices()).filter(|_| seed % 2 == 0);
        let aims =
            [Aim::Win(OBJECTIVES[0]), Aim::Win(OBJECTIVES[1]), Aim::Optimal, Aim::Within(margin)];
        for (player, aim) in
            Player::BOTH.into_iter().flat_map(|player| aims.map(|aim| (player, aim)))
        {
            let is_start = |v: &Vertex| match (aim, values[v.index()], player == Player::Con) {
                (Aim::Win(Objective::EnergyParity), _, con) => credits[v.index()].is_some() == con,
                (Aim::Win(_), value, con) => (value < Value::Finite(game.threshold())) == con,
                (_, _, false) => true,
                (Aim::Optimal, Value::Finite(value), _) => {
                    oracles::credits(&game.with_threshold(value).unwrap())[v.index()].is_some()
                }
                (_, value, _) => value != Value::Infinite,
            };
            let starts =
                game.vertices().filter(|&v| from.is_none_or(|it| it == v)).filter(is_start);
            let made = make(game, player, aim, from);
            let found = made.as_ref().map(|it| it.machine.start_vertices()).unwrap_or_default();
            assert_eq!(found, Vec::from_iter(starts), "seed {seed} {player} {aim:?}");
            let Some(Controller { machine, .. }) = &made else { continue };
            if machine.states() < 12 {
                let whole = Unfolded::new(game, machine, machine.starts());
                assert_eq!(whole.most_futures_at_a_vertex(), machine.states(), "seed {seed}");
                let fires =
                    |it: &Rule| whole.positions.contains(&(it.memory, game.source(it.edge)));
                assert!(machine.rules().iter().all(fires), "seed {seed}");
            }
            for &start @ (v, _) in machine.starts().iter().filter(|_| machine.states() < 12) {
                let unfolded = Unfolded::new(game, machine, &[start]);
                let holds = !unfolded.is_small()
                    || match (aim, values[v.index()], player) {
                        (Aim::Win(objective @ Objective::EnergyParity), _, Player::Con) => {
                            !unfolded.loses(objective)
                                && Some(unfolded.highest_sum()) == credits[v.index()]
                        }
                        (Aim::Win(objective), ..) => !unfolded.loses(objective),
                        (Aim::Within(_), Value::Finite(value), Player::Con) => {
                            let is_near = |worst| exact(worst) - exact(value) <= exact(margin);
                            matches!(unfolded.worst_mean(), Value::Finite(worst) if is_near(worst))
                        }
                        (_, value, _) => unfolded.worst_mean() == value,
                    };
                assert!(holds, "seed {seed} {player} {aim:?}");
                judged += usize::from(unfolded.is_small());
                with_memory += usize::from(unfolded.is_small() && machine.states() > 1);
            }
        }
    }
    assert!(judged > 2000 && with_memory > 100, "{judged} {with_memory}");
}

/// A machine with a few of its moves and updates changed, in the given form and read back.
fn damaged(
    game: &Game,
    mut made: Controller,
    form: StrategyFormat,
    random: &mut Random,
) -> Machine {
    let (old, states) = (&made.machine, made.machine.states() + random.below(2));
    let (player, mut rules) = (old.player(), old.rules().to_vec());
    for _ in 0..random.below(4) {
        let [memory, next] = [(); 2].map(|()| MemoryState(random.below(states) as u32));
        let v = pick(random, game.vertices()).unwrap();
        rules.retain(|rule| (rule.memory, game.source(rule.edge)) != (memory, v));
        rules.push(Rule::new(memory, pick(random, game.edges(v)).unwrap(), next));
    }
    // A file must have a move wherever a play needs one.
    for memory in (0..states as u32).map(MemoryState) {
        for v in game.vertices().filter(|&v| game.owner(v) == player) {
            if !rules.iter().any(|rule| (rule.memory, game.source(rule.edge)) == (memory, v)) {
                rules.push(Rule::new(memory, pick(random, game.edges(v)).unwrap(), memory));
            }
        }
    }
    let start = pick(random, old.starts().to_vec());
    (made.machine, made.guarantees) =
        (Machine::new(game, player, start, rules).unwrap(), Vec::new());
    let mut text = Vec::new();
    write_strategy(&mut text, game, &made, form).unwrap();
    let read = StrategyFile::read("machine", &text, game).unwrap().machines.remove(0);
    let [written, again] = [&made.machine, &read].map(|it| Unfolded::new(game, it, it.starts()));
    let ways = |it: &Unfolded| -> Vec<_> {
        let way = |(at, &edge)| (it.game.graph().targets[at], game.target(edge), game.cost(edge));
        it.edges.iter().enumerate().map(way).collect()
    };
    assert_eq!(ways(&written), ways(&again));
    read
}

#[test]
fn a_damaged_machine_is_judged_as_brute_force_has_it_and_beaten_by_a_shortest_play() {
    let mut outcomes = [[0; 2]; 4];
    for Case { seed, game, mut random, .. } in games(4000, 5) {
        let (game, random) = (&game, &mut random);
        let (player, kind) = (Player::BOTH[random.below(2)], random.below(2));
        let objective = OBJECTIVES[kind];
        let Some(made) = make(game, player, Aim::Win(objective), None) else { continue };
        let form = [StrategyFormat::Text, StrategyFormat::Json][random.below(2)];
        let machine = &damaged(game, made, form, random);
        let unfolded = Unfolded::new(game, machine, machine.starts());
        if !unfolded.is_small() {
            continue;
        }
        let judged = validate(game, machine, objective, &Monitor::default()).unwrap();
        let loses = unfolded.loses(objective);
        assert_eq!(judged.counterexample.is_some(), loses, "seed {seed}");
        outcomes[2 * kind + player.index()][usize::from(loses)] += 1;
        let expected = match (objective, player) {
            (Objective::EnergyParity, Player::Dis) => None,
            (Objective::EnergyParity, _) => {
                Some(Guarantee::Credit((!loses).then(|| unfolded.highest_sum())))
            }
            _ => Some(Guarantee::Mean(unfolded.worst_mean())),
        };
        assert_eq!(judged.guarantees.first().copied(), expected, "seed {seed}");
        let Some(found) = judged.counterexample else { continue };
        let (lasso, moves) = (&found.lasso, found.lasso.moves() as usize);
        assert_ne!(lasso.verdict_on(game, objective).winner(), player, "seed {seed}");
        let mut at = Vertex::at(0);
        for edge in (0..3 * moves).map(|number| lasso.edge_at(number)) {
            let step = unfolded.game.edges(at).find(|it| unfolded.edges[it.index()] == edge);
            at = unfolded.game.target(step.expect("the machine allows the move"));
        }
        assert!(found.is_shortest, "seed {seed}");
        assert!(
            moves > 8 || !unfolded.is_beaten_within(moves - 1, objective, &mut Vec::new()),
            "seed {seed}"
        );
    }
    assert!(outcomes.as_flattened().iter().all(|&count| count > 25), "{outcomes:?}");
}

#[test]
fn a_random_play_is_lost_exactly_if_it_can_no_longer_be_won() {
    let sampling = Sampling { plays: 20, moves: 100, seed: 0 };
    // Con is ahead on the long way to `pit`, behind while he circles, and lost at either end.
    let way: String = (0..99).map(|at| format!("w{at} con 1 -> w{}:-5\n", at + 1)).collect();
    let ends = "w99 con 1 -> pit:-5\npit con 2 -> pit:-5\nround dis 1 -> round:5, round:6\n";
    let open = "open dis 1 -> open:5, open:6, open:-5";
    for threshold in ["0", "-3/2", "4"] {
        let game = &parsed(&format!("{way}{ends}{open}\nthreshold {threshold}"));
        for objective in OBJECTIVES {
            let machine = Machine::new(game, Player::Con, [], []).unwrap();
            let strategy = &Strategy::from(machine).judged_on(objective);
            for (start, lost) in [("w0", 20), ("round", 20), ("open", 0)] {
                let starts = [game.find(start).unwrap()];
                let tally = simulate(
                    game,
                    strategy,
                    &starts,
                    Opponent::Random,
                    sampling,
                    &Monitor::default(),
                );
                assert_eq!(tally.unwrap().lost, lost, "{start} at {threshold}");
            }
        }
    }
}

#[test]
fn between_optimal_strategies_the_mean_is_the_value_or_closes_in_on_it() {
    let (monitor, mut growing) = (&Monitor::default(), 0);
    for Case { seed, game, .. } in games(150, 6) {
        let game = &game;
        let classes = solve_values(game, Solver::default(), monitor).unwrap();
        let Value::Finite(value) = oracles::values(game)[0] else { continue };
        let both = Player::BOTH.map(|player| Strategy::optimal(game, &classes, player));
        let setup = Setup { movers: [Mover::Extracted, Mover::Extracted], seed };
        let playout = Playout::new(game, both, setup, Vertex::at(0), monitor).unwrap();
        if let Continuation::Repeats(lasso) = playout.continuation() {
            let verdict = lasso.verdict(game);
            assert!(verdict.odd() && verdict.mean == exact(value), "seed {seed}");
            continue;
        }
        let (end, third) = (playout.length(), playout.length() / 3);
        let gap = |after: usize| Mean::new(playout.sum(after).into(), after.into()) - exact(value);
        assert!(gap(end) < gap(third) && gap(end) < Mean::new(1.into(), 5.into()), "seed {seed}");
        let late = (third..end).map(|after| game.priority(playout.position(after).vertex));
        assert_eq!(late.max().unwrap().favours(), Player::Con, "seed {seed}");
        growing += 1;
    }
    assert!(growing > 5, "{growing}");
}
