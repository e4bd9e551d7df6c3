//! Which changes are too weak to be worth propagating.
//!
//! A held-back change updates the cell, but its neighbours are not told. Results stay valid, because a cell with
//! few states always tells them; the price is that some conflicts show later.

/// How far a search lets the consequences of a choice travel.
#[derive(Clone, Copy, Debug)]
pub enum Spread {
    Near,
    Far,
    Farther,
    All,
}

#[derive(Clone, Copy, Debug)]
pub struct HoldBack {
    /// Nothing spreads from a cell that has more states than this, not even in a box that is being repaired.
    pub ceiling: u16,
    /// The same for all other cells.
    above: u16,
    /// A change spreads only if it alters this many leading bits of the count. So a cell that loses its states a
    /// few at a time spreads a handful of times, not once for each loss.
    leading_bits: u32,
    /// What a search does next depends on the order of the changes, so they must come cell by cell.
    pub keeps_order: bool,
}

impl HoldBack {
    pub const NOTHING: Self = Self { ceiling: u16::MAX, above: u16::MAX, leading_bits: 16, keeps_order: false };
    /// Every change that leaves no more states than this spreads.
    const FEW: u16 = 10;

    pub fn new(spread: Spread, state_count: usize) -> Self {
        match spread {
            Spread::Near => {
                // Wide sets cost more to spread from, so the share that does shrinks as the states grow many.
                let above = (state_count / 8).min(24 + state_count / 32).min(200) as u16;
                Self { ceiling: 200, above, leading_bits: 1, keeps_order: true }
            }
            Spread::Far => {
                Self { ceiling: 256, above: (state_count / 2).min(256) as u16, leading_bits: 2, keeps_order: true }
            }
            Spread::Farther => Self { ceiling: 512, above: 512, leading_bits: 3, keeps_order: true },
            Spread::All => Self { keeps_order: true, ..Self::NOTHING },
        }
    }

    /// Without branches, since the answer is too erratic to predict.
    #[inline(always)]
    pub fn lets_through(self, before: u16, now: u16) -> bool {
        let is_large = (u32::from(before ^ now) << self.leading_bits) >= u32::from(before);
        (now <= Self::FEW) | (now <= self.above) & is_large
    }
}
