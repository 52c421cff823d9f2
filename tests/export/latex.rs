//! What pdflatex makes of the `.tex` files.

use std::fs;
use std::path::Path;

use crate::{Folder, built_in_games, tool};

/// Compiles a file, and gives the number of its pages.
#[track_caller]
fn compile(pdflatex: &Path, folder: &Folder, name: &str) -> usize {
    let output = folder.run(pdflatex, &["-interaction=nonstopmode", "-halt-on-error", name]);
    let log = fs::read(folder.path(name).with_extension("log")).unwrap();
    let log = String::from_utf8_lossy(&log).replace('\n', "");
    assert!(output.status.success() && !log.contains("Missing character"), "{name}: {log}");
    log.split_once(".pdf (").unwrap().1.split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn the_figures_of_every_built_in_game_compile_and_can_be_pasted_into_a_paper() {
    let Some(pdflatex) = tool(&["pdflatex"]) else { return };
    let (folder, mut paper) = (Folder::new(), String::new());
    for game in built_in_games() {
        let commands = "step 30; export game g.tex; export tree t.tex; play; export game p.tex; \
            view decomposition; export game d.tex";
        folder.batch(&game, commands).unwrap();
        assert_eq!(compile(&pdflatex, &folder, "g.tex"), 1, "{game}");
        for text in ["t.tex", "p.tex", "d.tex"].map(|name| folder.read(name)) {
            let (start, end) = (r"\begin{tikzpicture}", r"\end{tikzpicture}");
            paper += &text[text.find(start).unwrap()..text.find(end).unwrap() + end.len()];
            paper += "\\clearpage\n";
        }
    }
    let start = r"\documentclass[12pt]{article}\usepackage{tikz}\begin{document}";
    fs::write(folder.path("paper.tex"), format!("{start}\n{paper}\\end{{document}}")).unwrap();
    assert!(compile(&pdflatex, &folder, "paper.tex") >= 3 * built_in_games().len());
}

#[test]
fn a_range_gives_a_slide_for_each_step() {
    let Some(pdflatex) = tool(&["pdflatex"]) else { return };
    let folder = Folder::new();
    folder
        .batch("memory", "export game g.tex 8..14 beamer; export tree t.tex 108.. beamer")
        .unwrap();
    assert_eq!(["g.tex", "t.tex"].map(|name| compile(&pdflatex, &folder, name)), [7, 3]);
}

#[test]
fn no_name_stops_pdflatex() {
    let Some(pdflatex) = tool(&["pdflatex"]) else { return };
    let folder = Folder::new();
    let commands = "step 9; export game g.tex; export tree t.tex; export lifts l.tex; \
        export game b.tex 0..1 beamer; play; export game p.tex";
    assert!(folder.batch("awkward.mppg", commands).unwrap().contains("spelled in Latin"));

    // A vertex with a negative loop is lifted at once, and so gets a row of the table.
    let letters: Vec<char> = (' '..'\u{500}').chain('\u{2000}'..'\u{2100}').collect();
    let vertex = |letters: &[char]| {
        let name: String = letters.iter().map(|it| it.escape_unicode().to_string()).collect();
        format!("\"{name}\" con 1 -> \"{name}\":-1\n")
    };
    fs::write(folder.path("all.mppg"), letters.chunks(3).map(vertex).collect::<String>()).unwrap();
    folder.batch("all.mppg", "export lifts all.tex ..").unwrap();
    for name in ["g.tex", "t.tex", "l.tex", "b.tex", "p.tex", "all.tex"] {
        compile(&pdflatex, &folder, name);
    }
}
