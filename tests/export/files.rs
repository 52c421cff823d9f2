//! What is written, and what is refused.

use std::fs;

use crate::{Folder, tool};

#[test]
fn a_series_has_the_figures_that_each_step_gives_by_itself() {
    let folder = Folder::new();
    let said =
        folder.batch("server", "lift crash; export game f.svg 8..11; goto 10; export game one.svg");
    assert!(said.unwrap().contains("Wrote 4 files, f-08.svg to f-11.svg."));
    assert_eq!(folder.read("f-10.svg"), folder.read("one.svg"));
    assert_ne!(folder.read("f-09.svg"), folder.read("one.svg"));
}

#[test]
fn a_table_has_the_lifts_of_trace() {
    let folder = Folder::new();
    let table = folder.batch("server", "export lifts - csv .. unfolded").unwrap();
    let trace = folder.mpplift(&["trace", "server", "--format", "jsonl"]).unwrap();
    assert_eq!(table.lines().count(), 1 + trace.lines().count());
    for (row, step) in table.lines().skip(1).zip(trace.lines()) {
        let step: serde_json::Value = serde_json::from_str(step).unwrap();
        let (number, vertex) = (&step["step"], step["vertex"].as_str().unwrap());
        let (to, cost) = (step["edge"]["to"].as_str().unwrap(), &step["edge"]["cost"]);
        assert!(row.starts_with(&format!("{number},{number},{vertex},1,")), "{row}");
        assert!(row.contains(&format!(",{to},{cost},")), "{row}");
    }
}

#[test]
fn names_stay_text() {
    let folder = Folder::new();
    let commands =
        "step 20; export lifts l.csv; export lifts l.md; export game g.svg; export run r.html";
    folder.batch("awkward.mppg", commands).unwrap();
    let csv = folder.read("l.csv");
    assert!(csv.contains(",'=1+1,") && !csv.contains(",=") && csv.contains(r#","""q"" 'q' `q`","#));
    assert!(folder.read("l.md").contains(r"| l\_1 &amp; 50\% &lt;b&gt;\$\\x |"));
    assert!(folder.read("g.svg").contains(r">l_1 &amp; 50% &lt;b&gt;$\x<"));
    let page = folder.read("r.html");
    assert_eq!((page.matches("</script").count(), page.matches("<!--").count()), (2, 0));
}

#[test]
fn graphviz_draws_the_dot_of_every_view() {
    let Some(dot) = tool(&["dot"]) else { return };
    let folder = Folder::new();
    for (view, shown) in [("step", "(⟨⟩, 1)"), ("view decomposition", " wins"), ("play", "(start)")]
    {
        folder.batch("awkward.mppg", &format!("{view}; export game g.dot")).unwrap();
        let output = folder.run(&dot, &["-Tsvg", "g.dot"]);
        let svg = String::from_utf8(output.stdout).unwrap();
        assert!(svg.contains(shown) && svg.contains(r">l_1 &amp; 50% &lt;b&gt;$\x<"), "{svg}");
    }
}

#[test]
fn of_a_large_game_the_neighbourhood_is_drawn_and_the_rest_is_refused() {
    let folder = Folder::new();
    let ring = (0..500).map(|v| format!("v{v} con {} -> v{}:-1\n", v % 2, (v + 1) % 500));
    fs::write(folder.path("ring.mppg"), ring.collect::<String>()).unwrap();
    let said = folder.batch("ring.mppg", "select v100; export game g.svg").unwrap();
    assert!(said.contains("12 of 500 vertices nearest to v100"), "{said}");
    assert!(folder.read("g.svg").contains(">v96<") && !folder.read("g.svg").contains(">v90<"));
    for commands in
        ["view decomposition; export game x.svg", "play; export game x.svg", "export run x.html"]
    {
        assert!(folder.batch("ring.mppg", commands).unwrap_err().contains("too large to draw"));
    }
    assert!(!folder.path("x.svg").exists() && !folder.path("x.html").exists());
}

#[test]
fn a_long_run_stays_small_and_a_longer_one_is_refused_with_a_range_that_works() {
    let folder = Folder::new();
    fs::write(folder.path("long.mppg"), "a con 1 -> b:-50000\nb con 0 -> a:49999\n").unwrap();
    let refusal = folder.batch("long.mppg", "export run r.html").unwrap_err();
    assert!(refusal.contains("`export run FILE 0..100000`"), "{refusal}");
    folder.batch("long.mppg", "export run r.html 0..100000").unwrap();
    assert!(folder.read("r.html").len() < 50_000);
    let refusal = folder.batch("long.mppg", "export game g.svg 5..2000").unwrap_err();
    assert!(refusal.contains("at most 1000 steps; pick a range such as `5..1004`"), "{refusal}");
}

#[test]
fn a_slip_is_refused_with_its_cure_and_the_game_is_never_overwritten() {
    let folder = Folder::new();
    for (command, cure) in [
        ("export tree t.dot", "end it in .tex or .svg"),
        ("export gaem g.svg", "did you mean `game`?"),
        ("export game g.svg 9..3", "a range such as `0..20`"),
        ("export game g.svg 500..", "the run ends at step 110"),
        ("export game g.svg 0..3 beamer", "name a .tex file"),
        ("export game none/g.svg", "its folder does not exist"),
    ] {
        let refusal = folder.batch("memory", command).unwrap_err();
        assert!(refusal.contains(cure), "{command}: {refusal}");
    }
    folder.mpplift(&["convert", "memory", "--to", "dot", "-o", "own.dot"]).unwrap();
    assert!(folder.batch("own.dot", "export game ./own.dot").unwrap_err().contains("own file"));
    assert!(folder.batch("memory", "exp left").unwrap().contains("Con wins"));
}

#[test]
fn a_figure_names_the_winner_on_the_objective_that_it_shows() {
    let folder = Folder::new();
    let drawn = |game, view| folder.batch(game, &format!("{view}; export game - dot")).unwrap();
    let figure = |game, view| drawn(game, view).split_once("digraph").unwrap().1.to_owned();
    let on_energy = figure("break-even", "play buy");
    assert!(on_energy.contains("Con wins") && !on_energy.contains("Dis wins"), "{on_energy}");
    let other = "This is for mean-payoff-parity, and not for the file's";
    assert!(figure("break-even", "view decomposition").contains(other));
    assert!(figure("requests", "play").contains(other));
    assert!(!figure("memory", "play").contains("This is for"));
}

#[test]
fn under_a_threshold_a_table_and_a_figure_say_how_a_cost_is_counted() {
    let folder = Folder::new();
    let table = folder.batch("server", "export lifts - md 0..8").unwrap();
    assert!(table.contains("| Cost c (c − 2) |") && table.contains("| 0 (−2) |"), "{table}");
    assert!(folder.batch("server", "export game - dot").unwrap().contains("counts as c − 2."));
}
