//! Orders side by side: their step counts, and a plot of each in text.

use super::lifts::order_name;
use crate::diagnose::OrderRun;

const BARS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
/// The height of a plot.
const ROWS: usize = 3;

pub fn comparison(runs: &[OrderRun]) -> Vec<String> {
    let label = |run: &OrderRun| {
        let over = if run.is_whole { "" } else { "over " };
        [order_name(run.order), format!("{over}{} steps", run.steps), String::new()]
    };
    let width = runs.iter().flat_map(label).map(|text| text.len()).max().unwrap_or(0);
    let mut lines = Vec::new();
    for run in runs {
        for (row, text) in (0..ROWS).rev().zip(label(run)) {
            let bar = |share: &f64| {
                // Only the picture is approximate.
                let eighths = ((share * (8 * ROWS) as f64).round() as usize).max(1);
                BARS[eighths.saturating_sub(8 * row).min(8)]
            };
            let (axis, bars) = (if row == 0 { '└' } else { '│' }, run.progress.iter().map(bar));
            lines.push(
                format!("{text:width$} {axis}{}", bars.collect::<String>()).trim_end().to_owned(),
            );
        }
    }
    let longest = runs.iter().max_by_key(|run| run.steps);
    if let Some(OrderRun { steps: steps @ 1.., progress, .. }) = longest {
        lines.push(format!("{:width$}  step 0{steps:>1$}", "", progress.len().saturating_sub(6)));
    }
    lines.push(
        "A bar is how far the vertices have been lifted. Every order ends at the same measure."
            .into(),
    );
    lines
}
