//! Which changes are too weak for a search to propagate. What the editor shows as possible is propagated in full.
//!
//! A held-back change updates the cell but not its neighbours. Results stay valid, because a change that leaves few
//! states always spreads. The price is that some conflicts show later.

/// How far a search lets the consequences of a choice travel.
#[derive(Clone, Copy, Debug)]
pub enum Spread {
    Near,
    Far,
    Farther,
    All,
}

#[derive(Clone, Copy, Debug)]
pub struct SpreadLimit {
    /// Nothing spreads from a cell that has more states than this, not even in a box that is being repaired.
    pub hard_limit: u16,
    /// The same limit for cells that are not marked as always spreading.
    soft_limit: u16,
    /// A change spreads only if it alters this many leading bits of the count, so that small losses seldom spread.
    leading_bits: u32,
    /// Forbids whole-box propagation, which reorders the changes. A search's next decision depends on their order.
    pub keeps_order: bool,
}

impl SpreadLimit {
    pub const NONE: Self = Self { hard_limit: u16::MAX, soft_limit: u16::MAX, leading_bits: 16, keeps_order: false };
    /// Every change that leaves no more states than this spreads.
    const FEW: u16 = 10;

    pub fn new(spread: Spread, state_count: usize) -> Self {
        let ordered = Self { keeps_order: true, ..Self::NONE };
        // Wide sets cost more to spread from, so the fraction that spreads shrinks as the states grow many.
        let near = (state_count / 8).min(24 + state_count / 32).min(200) as u16;
        let far = (state_count / 2).min(256) as u16;
        match spread {
            Spread::Near => Self { hard_limit: 200, soft_limit: near, leading_bits: 1, ..ordered },
            Spread::Far => Self { hard_limit: 256, soft_limit: far, leading_bits: 2, ..ordered },
            Spread::Farther => Self { hard_limit: 512, soft_limit: 512, leading_bits: 3, ..ordered },
            Spread::All => ordered,
        }
    }

    /// Written without branches, since the answer is too erratic for the processor to predict.
    #[inline(always)]
    pub fn spreads(self, before: u16, now: u16) -> bool {
        let is_large = (u32::from(before ^ now) << self.leading_bits) >= u32::from(before);
        (now <= Self::FEW) | (now <= self.soft_limit) & is_large
    }
}
