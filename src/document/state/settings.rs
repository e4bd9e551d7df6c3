//! How an output is generated from its rules.

use crate::model::Source;
use crate::solver::Order;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutputSettings {
    pub seamless: bool,
    pub seed: u64,
    pub order: Order,
    pub match_sample: bool,
    /// About how many cells wide the patches are in which the top groups share unpainted ground. 0 for none.
    pub patches: u32,
}

impl OutputSettings {
    pub const USUAL_PATCHES: u32 = 8;
    pub const WIDEST_PATCHES: u32 = 4096;

    /// The defaults for a source.
    pub fn of(source: &Source) -> Self {
        // Floors that all may meet would otherwise come out as speckle.
        let has_areas = source.kit().is_some_and(|kit| kit.has_patches);
        let patches = if has_areas || source.has_joined_floors() { Self::USUAL_PATCHES } else { 0 };
        Self { match_sample: source.is_matched_by_default(), patches, ..Self::default() }
    }
}

impl Default for OutputSettings {
    fn default() -> Self {
        Self { seamless: false, seed: 1, order: Order::Auto, match_sample: false, patches: 0 }
    }
}

/// A seed for one part of the work, which no two parts share.
pub fn mixed_seed(seed: u64, part: u32) -> u64 {
    (seed ^ u64::from(part)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
}
