//! Showing that long work is alive.

use std::time::Duration;

use ratatui::text::Line;

use super::text::grouped;
use super::theme;
use crate::session::{Lazy, Progress};

/// Work that ends within this time shows no figures.
const QUICK: Duration = Duration::from_secs(1);

/// ` 1,200/9,000 decided, 3 s`, once the work has lasted.
pub fn figures(Progress { done, total, elapsed }: Progress, counts_vertices: bool) -> String {
    let share = match (u128::from(done) * 100).checked_div(total.into()) {
        Some(_) if counts_vertices && elapsed >= QUICK => {
            Some(format!(" {}/{} decided", grouped(done), grouped(total)))
        }
        percent => percent.map(|percent| format!(" {percent:2}%")),
    };
    let time = (elapsed >= QUICK).then(|| format!(" {} s", elapsed.as_secs()));
    share.into_iter().chain(time).collect::<Vec<_>>().join(",")
}

/// What stands in the place of a solver's answer that is not there.
pub fn waiting_for<T: Send + Sync + 'static>(answer: &Lazy<T>) -> Line<'static> {
    if let Some(failure) = answer.failure() {
        return Line::styled(format!("✗ {failure}"), theme::BAD);
    }
    let lasting = answer.progress().filter(|progress| progress.elapsed >= QUICK);
    let figures = lasting.map(|progress| figures(progress, true)).unwrap_or_default();
    Line::styled(format!("solving…{figures}"), theme::MUTED)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn after_a_second_the_decided_vertices_and_the_time_are_shown() {
        let after =
            |millis, total| Progress { done: 1200, total, elapsed: Duration::from_millis(millis) };
        assert_eq!(figures(after(900, 9000), true), " 13%");
        assert_eq!(figures(after(3500, 9000), true), " 1,200/9,000 decided, 3 s");
        assert_eq!(figures(after(3500, 9000), false), " 13%, 3 s");
        assert_eq!(figures(after(1000, 0), true), " 1 s");
    }
}
