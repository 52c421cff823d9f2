//! Tables of edges, as spreadsheets, pandas and R save them.

use super::*;
use crate::game::Objective;

const GAME: &str = "a Con 1 b:2 a:0; b Dis 0 a:-3";

#[test]
fn a_table_is_read_however_it_was_saved() {
    for text in [
        "from,to,cost,owner,priority\na,b,2,con,1\na,a,0,con,1\nb,a,-3,dis,0\n\nDraft\n2024",
        "Priority\tPLAYER\tTarget\tSource\tWeight\n1\t1\tb\ta\t+2\n0\t0\ta\tb\t−3\n\t\ta\ta\t\n",
        "sep=;\nMy model;;;;\n;;;;\nfrom;to;Cost (EUR);owner;priority\na;b;2,00;con;1\n;;;;\na;a\nb;a;-3;dis;0\n;;;;\nSaved on Monday;;;;",
        ",source,target,weight,owner,priority\n0,a,b,2,1.0,1.0\n1,a,a,0,,\n2,b,a,-3,0.0,0.0\n",
        "\"\",\"from\",\"to\",\"cost\",\"owner\",\"priority\"\n\"1\",\"a\",\"b\",2,\"con\",1\n\"2\",\"a\",\"a\",0,NA,NA\n\"3\",\"b\",\"a\",-3,\"dis\",0",
        "# Mine.\nfrom, to, cost, owner, priority\n a , \"b\" , 2 , ,\n\n# a,b,7,con,1\na,a,0\nb,a,-3,dis,0,,\na,,,con,1",
        "from,to,weight,cost,owner,priority,note\na,b,0.5,2,con,1,\"two\nlines, \"\"quoted\"\"\"\na,a,,0\nb,a,,-3,dis,0",
        "from,to,cost,owner,priority\na,b,2.00E+00,con,1\na,a,0\nb,a,-0.3e+01,dis,0",
        "from，to，cost，owner，priority\na，b，２，con，1\na，a，0\nb，a，－3，dis，0",
    ] {
        let file = read(text);
        assert_eq!((one_line(&file.game).as_str(), file.format), (GAME, Format::Csv), "{text}");
    }
}

#[test]
fn a_table_may_have_labels_a_threshold_and_an_objective_and_says_what_it_skips() {
    let file = read(
        "from,to,cost,owner,label,threshold,objective,colour\n\
         a,a,1,con,\"go, go\",1.5,energy-parity,red\na,a,2",
    );
    assert_eq!(edge_labels(&file.game), [Some("go, go".into()), None]);
    assert_eq!(
        (file.game.threshold().to_string(), file.objective),
        ("3/2".into(), Objective::EnergyParity)
    );
    assert!(file.notes.iter().any(|note| note.ends_with("not read: `colour`")), "{:?}", file.notes);
}

#[test]
fn each_mistake_in_a_table_is_one_error_at_its_row() {
    for (rows, words) in [
        ("a,a,1,con,1\na,a,2,dis,1", &["game:3:7", "game:2:7", "disagree on the owner of `a`"][..]),
        ("a,a,1,con,1\na,a,2,,2", &["game:3", "disagree on the priority"]),
        ("a,a,1,,1", &["game:2", "no row gives the owner"]),
        ("a,b,1,con,1", &["game:2:3", "no vertex `b`"]),
        ("a,a,1,000,con,1", &["game:2", "more cells"]),
        ("a,a,\"1,000\",con,1", &["`1,000`"]),
        ("a,a,1.000,con,1", &["`1.000`"]),
        ("a,a,1.23E+11,con,1", &["`1.23E+11`"]),
        ("", &["no rows"]),
        ("a,a,0.5,con,1", &["`0.5`"]),
        ("a,a,1,con,1\n,a,2,,", &["game:3", "no `from`"]),
        ("a,a,1,con,1\na", &["game:3", "cut short"]),
        ("a,a,1,con,1\nsecond part\na,a,2", &["game:3", "no edge"]),
        ("a,\"a,1,con,1\na,a,2", &["game:2:3", "closing quote"]),
        ("a,,,con,1", &["dead end"]),
    ] {
        is_one_error(&format!("from,to,cost,owner,priority\n{rows}"), words);
    }
    is_one_error("source,target,weight\na,a,1", &["no `owner` column"]);
    is_one_error("from,to,owner,reward\na,a,1,1", &["no `cost`", "--from-rewards"]);
    is_one_error("from,to,owner,cost,priorty\na,a,1,1,1", &["did you mean `priority`"]);
    is_one_error("from,source,to,owner,cost\na,a,a,1,1", &["two columns"]);
}

#[test]
fn a_written_table_has_every_cell_and_no_formula() {
    let file = read("\"=1+1\" con 1 -> \"a,b\":-2\n\"a,b\" dis 0 -> \"=1+1\":0");
    assert_eq!(
        written(|out| write_game(out, &file, Format::Csv)),
        "from,to,cost,owner,priority\n\"\"\"=1+1\"\"\",\"a,b\",-2,con,1\n\"a,b\",\"\"\"=1+1\"\"\",0,dis,0\n"
    );
}

#[test]
fn a_target_that_pandas_wrote_as_a_float_is_the_vertex_with_that_number() {
    let table = "from,to,owner,cost\n1,2.0,con,5\n2,1.0,dis,-2\n";
    assert_eq!(one_line(&read(table).game), "1 Con 1 2:5; 2 Dis 1 1:-2");
    let both = format!("{table}2.0,2,dis,0\n");
    assert_eq!(one_line(&read(both).game), "1 Con 1 2.0:5; 2 Dis 1 1:-2; 2.0 Dis 1 2:0");
}

#[test]
fn a_header_that_lacks_an_end_of_the_edges_gets_one_error() {
    is_one_error("to,cost,owner,priority\na,1,con,1\n", &["no `from` column"]);
    is_one_error("from;cost;owner\na;1;con\n", &["no `to` column"]);
}
