//! The places that vertices may take.
//!
//! With no sets they are one plain grid. With sets, each winning set is a band of rows, and each
//! set inside it a run of the band's columns, as in the paper's figures of a decomposition.

use std::ops::Range;

use crate::draw::diagram::{Diagram, NestedSet};
use crate::draw::geometry::{Point, Rect, point};
use crate::draw::text::{self, LINE_HEIGHT};

/// The room between a set and the one around it, and above that the room for a title.
const INSET: f64 = 5.0;
const TITLE: f64 = LINE_HEIGHT + 2.0 * text::PADDING;
const BETWEEN_BANDS: f64 = 10.0;

pub struct Grid<'a> {
    /// The column and the row of each slot. Rows count downwards.
    pub slots: Vec<(usize, usize)>,
    /// For each vertex, the slots that it may take.
    pub allowed: Vec<Range<usize>>,
    sets: &'a [NestedSet],
    /// For each set, the slots that are its own.
    own: Vec<Range<usize>>,
}

impl<'a> Grid<'a> {
    pub fn of(diagram: &'a Diagram) -> Self {
        let (count, sets) = (diagram.vertices.len(), &diagram.sets[..]);
        let mut grid =
            Self { slots: Vec::new(), allowed: vec![0..0; count], sets, own: Vec::new() };
        if sets.is_empty() {
            let rows = count.isqrt() + 1;
            let all = grid.add_slots(0..(2 * count).div_ceil(rows).max(count.min(7)), 0..rows);
            grid.allowed.fill(all);
        }
        let mut top = 0;
        for band in sets.chunk_by(|_, next| next.depth > 0) {
            let sizes = band.iter().map(|set| set.vertices.len());
            let (largest, total) = (sizes.clone().fold(1, Ord::max), sizes.sum::<usize>());
            let rows = (largest.isqrt() + 1).max(total.isqrt()).min(total.div_ceil(3));
            let mut left = 0;
            for set in band {
                // A large set gets slots to spare, so that its edges have ways through.
                let size = set.vertices.len();
                let columns = (size + size / 5).div_ceil(rows);
                let own = grid.add_slots(left..left + columns, top..top + rows);
                set.vertices.iter().for_each(|&v| grid.allowed[v] = own.clone());
                grid.own.push(own);
                left += columns;
            }
            top += rows;
        }
        grid
    }

    fn add_slots(&mut self, columns: Range<usize>, rows: Range<usize>) -> Range<usize> {
        let first = self.slots.len();
        self.slots.extend(columns.flat_map(|column| rows.clone().map(move |row| (column, row))));
        first..self.slots.len()
    }

    /// The centres of the vertices that are in these slots, and the boxes of the sets.
    pub fn spread(&self, pitch: Point, taken: &[usize]) -> (Vec<Point>, Vec<Rect>) {
        let cells = taken.iter().map(|&slot| self.slots[slot]);
        let mut centres: Vec<Point> = cells
            .map(|(column, row)| point(column as f64 * pitch.x, row as f64 * -pitch.y))
            .collect();
        let origin = Rect::around(centres.iter().copied()).min;
        centres.iter_mut().for_each(|centre| *centre = *centre - origin);
        let (mut frames, mut top) = (Vec::<Rect>::new(), 0.0);
        for band in self.sets.chunk_by(|_, next| next.depth > 0) {
            let rows = band.iter().flat_map(|set| &set.vertices).map(|&v| self.slots[taken[v]].1);
            let (first_row, last_row) =
                (rows.clone().fold(usize::MAX, Ord::min), rows.fold(0, Ord::max));
            let levels = band.iter().map(|set| set.depth).fold(0, Ord::max) as f64;
            let cells_top = top - (levels + 1.0) * TITLE;
            let bottom = cells_top - (last_row - first_row + 1) as f64 * pitch.y - levels * INSET;
            // The sets that are open, each with the least place of its right side.
            let (mut x, mut open) = (0.0, Vec::<(usize, f64)>::new());
            for set in band.iter().map(Some).chain([None]) {
                while open.len() > set.map_or(0, |set| set.depth)
                    && let Some((frame, least)) = open.pop()
                {
                    frames[frame].max.x = least.max(x);
                    x = frames[frame].max.x + INSET;
                }
                let Some(set) = set else { break };
                let (own, depth) = (&self.slots[self.own[frames.len()].clone()], set.depth as f64);
                let title = text::size(std::slice::from_ref(&set.title)).x.ceil() + 2.0 * INSET;
                open.push((frames.len(), x + title));
                frames.push(Rect {
                    min: point(x, bottom + depth * INSET),
                    max: point(x, top - depth * TITLE),
                });
                let (Some(first), Some(last)) = (own.first(), own.last()) else {
                    x += INSET;
                    continue;
                };
                for &v in &set.vertices {
                    let (column, row) = self.slots[taken[v]];
                    let [across, down] =
                        [column - first.0, row - first_row].map(|it| it as f64 + 0.5);
                    centres[v] = point(x + across * pitch.x, cells_top - down * pitch.y);
                }
                x += (last.0 - first.0 + 1) as f64 * pitch.x;
            }
            top = bottom - BETWEEN_BANDS;
        }
        (centres, frames)
    }
}
