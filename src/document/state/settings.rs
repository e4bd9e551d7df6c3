//! How an output is generated from its rules.

use crate::solver::Order;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutputSettings {
    pub seamless: bool,
    pub seed: u64,
    pub order: Order,
    pub match_sample: bool,
}

impl Default for OutputSettings {
    fn default() -> Self {
        Self { seamless: false, seed: 1, order: Order::Auto, match_sample: false }
    }
}

/// A seed for one part of the work, which no two parts share.
pub fn mixed_seed(seed: u64, part: u32) -> u64 {
    (seed ^ u64::from(part)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
}
