//! The list of repairs, and under it the line that the previewed one would change.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use crate::diagnose::Repair;
use crate::report::repairs::{details, instruction, mends};
use crate::session::{RepairList, Session};
use crate::tui::pane::footnote;
use crate::tui::scroll::Scroll;
use crate::tui::view::is_large;
use crate::tui::{text, theme};

/// The rows of the list, and those of the details under it.
fn rows(list: &RepairList, is_roomy: bool) -> (u16, u16) {
    let count = list.found.offered().count() as u16;
    if is_roomy { (count, 7) } else { (count.min(3), 4) }
}

pub(super) fn height(list: &RepairList, view: Rect) -> u16 {
    let (edits, details) = rows(list, is_large(view));
    edits + details + 2
}

pub(super) fn title(session: &Session, list: &RepairList) -> String {
    let (number, count) = (list.cursor + 1, list.found.offered().count());
    match list.found.repairs.is_empty() {
        true => format!("Edit {number} of {count}: none was found that mends every expect line"),
        false => {
            format!("Repair {number} of {count}: each would {}", list.found.purpose(session.game()))
        }
    }
}

pub(super) fn draw(
    session: &Session,
    list: &RepairList,
    scroll: &mut Scroll,
    area: Rect,
    buffer: &mut Buffer,
) {
    let (file, offered) = (session.file(), list.found.offered().collect::<Vec<&Repair>>());
    let is_roomy = area.height >= offered.len() as u16 + 7;
    let [top, bottom] =
        Layout::vertical([Constraint::Length(rows(list, is_roomy).0), Constraint::Fill(1)])
            .areas(area);
    scroll.show(offered.len(), Some(list.cursor), top, buffer, |index| {
        let edit = offered[index].edit;
        let line = file.line(edit.vertex).map(|line| format!("line {line}: "));
        let row =
            format!(" {} {}{} ", index + 1, line.unwrap_or_default(), instruction(file, edit));
        Line::from(Span::styled(
            row,
            if index == list.cursor { theme::SELECTED } else { theme::PLAIN },
        ))
    });

    // In a small pane, the picture and the table are left to show what else would change.
    let effect = list.preview().filter(|_| is_roomy).map(|preview| &preview.effect);
    let mut lines = details(file, list.text.as_ref(), list.current(), effect);
    lines.extend(
        list.found.partial.get(list.cursor).map(|(_, lines)| format!("It {}.", mends(lines))),
    );
    lines.extend(list.found.remarks(file));
    let styled = |line: String| match line.get(..2) {
        Some("- ") => Line::from(Span::styled(line, theme::BAD)),
        Some("+ ") => Line::from(Span::styled(line, theme::GOOD)),
        _ => text::with_players(&line),
    };
    let gap = is_roomy.then(Line::default);
    Scroll::default().prose(gap.into_iter().chain(lines.into_iter().map(styled)), bottom, buffer);
    footnote(text::hints([("↑↓", "preview"), ("Enter", "apply"), ("Esc", "close")]), area, buffer);
}
