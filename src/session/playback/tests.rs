use super::Play;
use crate::measure::progressive;
use crate::play::Mean;
use crate::runtime::Random;
use crate::session::{Event, Select, Session, Tone};

/// Runs commands as a batch does, and gives what the last one said.
fn run(session: &mut Session, lines: &str) -> String {
    let said = lines.split(';').map(|line| {
        session.enter(line);
        session.settle();
        let texts = session.poll().into_iter().filter_map(|event| match event {
            Event::Said(said) if said.tone == Tone::Error => {
                Some(format!("error: {}", said.text()))
            }
            Event::Said(said) => Some(said.text()),
            _ => None,
        });
        texts.collect::<Vec<_>>().join("\n")
    });
    said.collect::<Vec<_>>().pop().unwrap()
}

fn play(session: &Session) -> &Play {
    session.playback().play().unwrap()
}

#[test]
fn a_motion_in_the_view_opens_a_play_from_the_selected_vertex() {
    let session = &mut Session::of_example("memory");
    let said = run(session, "select right;view play;step");
    assert!(said.contains("move 1: Con right → middle (τ towards B), cost 0"), "{said}");
    assert_eq!(
        (session.selected(), session.run().step()),
        (session.game().find("middle").unwrap(), 0)
    );
}

#[test]
fn the_end_of_a_play_tells_its_cycle_and_its_winner() {
    let session = &mut Session::of_example("memory");
    let said = run(session, "rounds paper;play left;end");
    assert!(said.contains("The cycle has 110 moves, mean −53/110 and top priority 1."), "{said}");
    assert!(said.contains("Con wins"), "{said}");
}

#[test]
fn a_move_by_hand_is_taken_back_and_another_tried() {
    let session = &mut Session::of_example("memory");
    let said = run(session, "play middle con hand;move left");
    assert!(said.contains("would win for Dis: the mean 1/2 is not below"), "{said}");
    let said = run(session, "undo;move right");
    assert!(said.contains("would win for Dis: the top priority 0 is even"), "{said}");
    assert_eq!((play(session).cursor(), play(session).playout().sum(2)), (2, -1));
    assert!(run(session, "move middle").contains("write `move left 1` or `move right -1`"));
}

#[test]
fn the_verdict_is_on_the_period_that_the_person_repeats() {
    let session = &mut Session::of_example("memory");
    let said = run(session, "play middle con hand;move left;move right;move right;move left");
    assert!(said.contains("would win for Con"), "{said}");
    for to in ["right", "right", "left", "right", "right"] {
        let said = run(session, &format!("move {to}"));
        assert!(
            said.contains("would win for Con: the top priority 1 is odd and the mean −1/6"),
            "{said}"
        );
    }
    let said = run(session, "move left;move left;move left");
    assert!(said.contains("middle → left → middle for ever would win for Dis"), "{said}");
}

#[test]
fn any_period_that_has_come_round_twice_is_found() {
    let game = "hub con 1 -> hub:1, hub:2, hub:4";
    for seed in 0..40 {
        let (session, random) = (&mut Session::of_text(game), &mut Random::new(seed));
        let period: Vec<i128> = (0..=random.below(6)).map(|_| 1 << random.below(3)).collect();
        run(session, "play hub con hand");
        for cost in period.iter().cycle().take(2 * period.len() + random.below(5)) {
            run(session, &format!("move hub {cost}"));
        }
        let found = play(session).playout().period(play(session).cursor()).unwrap();
        let mean = Mean::new(period.iter().sum::<i128>().into(), period.len().into());
        assert_eq!(found.verdict(session.game()).mean, mean, "{period:?}");
    }
}

#[test]
fn whoever_takes_a_side_is_brought_to_its_first_choice() {
    let session = &mut Session::of_example("server");
    let said = run(session, "play idle;side dis hand");
    assert!(said.contains("Your move, for Dis at slow."), "{said}");
    assert!(play(session).is_waiting() && play(session).moves_by_hand().next().is_none());
}

#[test]
fn a_random_play_is_called_evidence() {
    let said = run(&mut Session::of_example("memory"), "play middle con random;end");
    assert!(said.contains("evidence and not proof") && !said.contains("wins:"), "{said}");
}

#[test]
fn a_credit_runs_out_at_a_stated_move() {
    let session = &mut Session::of_example("dis-chooses");
    let said = run(session, "play middle dis hand;move left;move left;move left;credit 2");
    assert_eq!(said, "The credit 2 runs out at move 5.");
    assert!(run(session, "credit least").contains("no least credit"));
    assert!(run(session, "credit -1").starts_with("error"));
}

#[test]
fn a_strategy_file_that_cannot_be_read_leaves_the_play_as_it_was() {
    let session = &mut Session::of_example("memory");
    assert!(run(session, "play left;step 2;side con file no-such-file").starts_with("error"));
    assert_eq!(play(session).cursor(), 2);
    assert_eq!(
        session.playback().settings().sides,
        [super::Side::Extracted, super::Side::Extracted]
    );
}

#[test]
fn a_new_threshold_plays_again_from_the_same_start() {
    let session = &mut Session::of_example("memory");
    let said = run(session, "play left;step;threshold -1;moves");
    assert!(said.starts_with("Play from left") && said.contains("Dis wins"), "{said}");
    assert_eq!(play(session).cursor(), 1);
}

#[test]
fn after_any_commands_the_script_brings_back_the_same_play() {
    const LINES: [&str; 18] = [
        "step",
        "step 7",
        "back 2",
        "next",
        "previous",
        "change",
        "end",
        "start",
        "move",
        "undo",
        "side con",
        "side dis",
        "dice",
        "credit 3",
        "play",
        "replay",
        "rounds debt",
        "move",
    ];
    for seed in 0..16 {
        let random = &mut Random::new(seed);
        let name = ["server", "battery", "deep-tree", "dis-chooses"][random.below(4)];
        let [session, again] = &mut [name; 2].map(Session::of_example);
        run(session, "play");
        for _ in 0..25 {
            let edges: Vec<_> = session.game().edges(play(session).token()).collect();
            session.execute(Select::Edge(edges[random.below(edges.len())]));
            run(session, LINES[random.below(LINES.len())]);
        }
        run(again, &super::commands::script(session).join(";"));
        assert_eq!(run(again, "moves"), run(session, "moves"), "seed {seed}");
    }
}

#[test]
fn a_choice_that_a_strategy_file_leaves_open_is_the_user_s_or_the_toughest_opponent_s() {
    let empty = tempfile::NamedTempFile::new().unwrap();
    let file = crate::session::quote(&empty.path().to_string_lossy()).into_owned();
    for (dis, words) in [("extracted", "you choose"), ("toughest", "(not in the file)")] {
        let lines = format!("play left con file {file} dis {dis};end");
        let said = run(&mut Session::of_example("memory"), &lines);
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn on_energy_parity_the_play_is_of_the_real_strategy_and_shows_the_reserve() {
    let session = &mut Session::of_example("battery");
    let said = run(session, "play out dis toughest;end");
    assert!(said.contains("sum 6, mean 2, debt 6, energy 0"), "{said}");
    assert!(said.contains("The credit 6 never runs out.") && said.contains("bounded"), "{said}");
    assert!(run(session, "play dock;step").contains("dock → dock (saves up)"));
    let said = run(session, "judge mean-payoff-parity;end");
    assert!(said.contains("On mean-payoff parity, ") && !said.contains("credit"), "{said}");
}

#[test]
fn at_a_threshold_the_reserve_counts_in_the_units_of_the_credit() {
    let game = "a con 1 -> b:3\nb dis 0 -> a:-2\nthreshold 1/2\nobjective energy-parity";
    let said = run(&mut Session::of_text(game), "play a;end");
    assert!(said.contains("mean 3, energy 0") && said.contains("mean 1/2, energy 5"), "{said}");
    assert!(said.contains("Con wins") && said.contains("The credit 5 never runs out."), "{said}");
}

#[test]
fn growing_rounds_bring_the_mean_towards_the_value() {
    let session = &mut Session::of_example("memory");
    let mut gap = |moves: usize| {
        run(session, &format!("play middle con optimal dis toughest;goto {moves}"));
        play(session).mean(moves) + Mean::new(1.into(), 2.into())
    };
    let gaps = [40, 400, 4000].map(&mut gap);
    assert!(gaps[0] > gaps[1] && gaps[1] > gaps[2] && gaps[2] < Mean::new(1.into(), 20.into()));
    let said = run(session, "end");
    assert!(said.contains("grow without end") && said.contains("above the value −1/2"), "{said}");
}

#[test]
fn both_sides_can_be_machines_with_memory() {
    let folder = tempfile::tempdir().unwrap();
    let file = |player: &str, at: &str, to: &str| {
        let text = format!(
            "player {player}\nstart a as up\nup: {at} -> {to}:1 then down\ndown: {at} -> {to}:-2 then up"
        );
        std::fs::write(folder.path().join(player), text).unwrap();
        crate::session::quote(&folder.path().join(player).to_string_lossy()).into_owned()
    };
    let (con, dis) = (file("con", "a", "b"), file("dis", "b", "a"));
    let session = &mut Session::of_text("a con 1 -> b:1, b:-2\nb dis 0 -> a:1, a:-2");
    let said = run(session, &format!("play a con file {con} dis file {dis};end"));
    assert!(said.contains("move 3: Con a → b (rule on line 4), cost −2"), "{said}");
    assert!(
        said.contains("Con's memory up, Dis's memory down") && said.contains("4 moves"),
        "{said}"
    );
    assert!(run(session, &format!("side dis file {con}")).contains("holds Con's machine"));
}

#[test]
fn by_the_measure_dis_keeps_to_progressive_edges_and_wins_below_top() {
    for seed in 0..60 {
        let (game, budget) = crate::diagnose::testing::varied(seed, 8);
        let least = crate::solve::least_measure(&game, budget);
        let Some((start, _)) = least.iter().filter(|it| !it.1.is_top()).max_by_key(|it| it.1)
        else {
            continue;
        };
        let session = &mut Session::of_game(game.clone());
        // The play is opened first, so it has to follow the change of the budget.
        let con = ["toughest", "random", "extracted"][seed as usize % 3];
        run(session, &format!("play {} con {con} dis measure", start.index()));
        let said = run(session, &format!("bits {};cap {};goto 30", budget.bits(), budget.cap()));
        assert!(!said.contains("not progressive") && !said.contains('⊤'), "seed {seed}: {said}");
        let play = play(session);
        for (before, made) in play.playout().moves().iter().enumerate() {
            let edge = made.choice.edge;
            let (source, target) = (least[game.source(edge)], least[game.target(edge)]);
            assert_eq!(play.measurement(before), Some(source));
            assert!(progressive(&game, edge, &source, &target).is_some() && !target.is_top());
        }
        assert!(con == "random" || run(session, "moves").contains("Dis wins"));
    }
}

#[test]
fn a_play_by_the_measure_says_what_each_move_does_to_it() {
    let session = &mut Session::of_example("halving");
    let said = run(session, "play ring con hand dis measure;move spend;move save;moves");
    assert!(said.contains("(⟨000⟩, 2) (it stays in the subtree of an ∞ of the even priority 2)"));
    assert!(said.contains("(⟨000⟩, 0) (φ + cost covers the next φ: 2 − 2 ≥ 0)"), "{said}");
    assert!(said.contains("Dis save → spend (by the measure)"), "{said}");
    assert!(run(session, "side con measure").contains("only to Dis"));
}
