//! `repair` against `solve`, on a model with one slip.

use std::fs;

use crate::games::Games;
use crate::process::{Job, compare};

/// The built-in greenhouse with any number of levels, of four vertices each.
fn greenhouse(levels: usize) -> String {
    let mut text = String::new();
    for i in 1..=levels {
        let heat = |costs: [u32; 3]| {
            let edges = (i..=levels).zip(costs).map(|(level, cost)| format!("night{level}:{cost}"));
            edges.collect::<Vec<_>>().join(", ")
        };
        let colder = if i == 1 { "frost".into() } else { format!("morning{}", i - 1) };
        text += &format!("morning{i} dis 0 -> sun{i}:0, cloud{i}:0\n");
        text += &format!(
            "sun{i} con 0 -> {}\ncloud{i} con 0 -> {}\n",
            heat([0, 1, 3]),
            heat([0, 4, 9])
        );
        text += &format!("night{i} dis {} -> morning{i}:0, {colder}:0\n", u8::from(i == levels));
    }
    text + "frost dis 2 -> frost:0\nthreshold 7/5\nexpect con morning1\n"
}

pub fn repairs(games: &Games) -> Option<()> {
    for levels in [15, 125, 2_500] {
        let (i, last) = (levels / 2, levels - 1);
        let slips = [
            ("owner", format!("cloud{i} con"), format!("cloud{i} dis")),
            ("priority", format!("morning{last} dis 0"), format!("morning{last} dis 2")),
            (
                "target",
                format!("morning{i}:0, morning{}:", i - 1),
                format!("morning{i}:0, morning{}:", i - 3),
            ),
            ("edges", format!(", night{}:9\n", i + 2), "\n".into()),
        ];
        for (kind, right, wrong) in slips {
            let (path, model) = (games.scratch("slipped.mppg"), greenhouse(levels));
            assert!(model.contains(&right));
            fs::write(&path, model.replace(&right, &wrong)).expect("the folder is writable");
            Job::ours("check").arg(&path).failing().once();
            let [repair, solve] = ["repair", "solve"].map(|it| Job::ours(it).arg(&path).best());
            compare(format_args!("{} vertices, wrong {kind}", 4 * levels + 1), &repair, &solve);
        }
    }
    Some(())
}
