//! A state of a run, compressed so that a debugger can keep thousands.

use super::Lifting;
use super::algorithm::Form;
use super::operator::Label;
use crate::measure::Packed;

/// A state of a run. Packed labels, which use few of their 128 bits, are compressed to the same
/// few bytes each.
#[derive(Debug)]
pub(crate) struct Checkpoint {
    /// Without its labels, if they are compressed.
    lifting: Lifting,
    compressed: Vec<u8>,
    energy_bits: u32,
}

impl Checkpoint {
    pub(crate) fn of(lifting: &Lifting) -> Self {
        let mut lifting = lifting.clone();
        let Form::Packed(iteration) = &mut lifting.form else {
            return Self { lifting, compressed: Vec::new(), energy_bits: 0 };
        };
        let labels = std::mem::take(&mut iteration.labels);
        let (nodes, energies) = labels
            .iter()
            .fold((0, 0), |(mu, phi), label| (mu | label.mu.number(), phi | label.phi));
        let energy_bits = i64::BITS - energies.leading_zeros();
        let width = ((u64::BITS - nodes.leading_zeros() + energy_bits) / 8 + 1) as usize;
        let mut compressed = vec![0; labels.len() * width + size_of::<u128>()];
        for (at, label) in (0..).step_by(width).zip(&labels) {
            let word = u128::from(label.mu.number()) << energy_bits | label.phi as u128;
            compressed[at..at + size_of::<u128>()].copy_from_slice(&word.to_le_bytes());
        }
        compressed.truncate(labels.len() * width);
        Self { lifting, compressed, energy_bits }
    }

    /// The run, which goes on exactly as the original would.
    pub(crate) fn resume(&self) -> Lifting {
        let mut lifting = self.lifting.clone();
        let width = self.compressed.len() / lifting.game().vertex_count();
        if let Form::Packed(iteration) = &mut lifting.form {
            let label = |bytes: &[u8]| {
                let word = bytes.iter().rev().fold(0, |word, &byte| word << 8 | u128::from(byte));
                let phi = (word & ((1 << self.energy_bits) - 1)) as i64;
                Label { mu: Packed::numbered((word >> self.energy_bits) as u64), phi }
            };
            iteration.labels = self.compressed.chunks(width).map(label).collect();
        }
        lifting
    }

    pub(crate) fn steps(&self) -> u64 {
        self.lifting.steps()
    }

    /// About how many bytes it takes.
    pub(crate) fn footprint(&self) -> usize {
        self.lifting.footprint() + self.compressed.len()
    }
}
