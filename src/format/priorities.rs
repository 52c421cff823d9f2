//! Changing the convention of a game's priorities, without passing [`Priority::MAX`].

use crate::game::Priority;

/// Reverses the order of the priorities, and keeps the parity of each. Gives what 0 has become.
pub(super) fn reverse(priorities: &mut [Priority]) -> u32 {
    let top = priorities.iter().max().map_or(0, |top| top.0.next_multiple_of(2));
    for priority in priorities {
        priority.0 = top - priority.0;
    }
    top
}

/// If a priority is above the limit, renumbers them all from 0 or 1 with the same order and
/// parities, and gives the note that says so.
pub(super) fn bring_within_limit(priorities: &mut [Priority]) -> Option<String> {
    if priorities.iter().all(|&priority| priority <= Priority::MAX) {
        return None;
    }
    let mut distinct = priorities.to_vec();
    distinct.sort_unstable();
    distinct.dedup();
    let mut least_free = 0;
    let renumbered = distinct.iter().map(|old| {
        let new = least_free + (least_free + old.0) % 2;
        least_free = new + 1;
        Priority(new)
    });
    let renumbered: Vec<Priority> = renumbered.collect();
    for priority in priorities {
        *priority = renumbered[distinct.partition_point(|old| old < priority)];
    }
    Some(format!(
        "that takes a priority past {}, so all are renumbered with the same order and parities",
        Priority::MAX
    ))
}
