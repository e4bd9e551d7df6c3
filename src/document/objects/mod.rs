//! Where objects may stand, and placing them.

pub mod by_hand;
pub mod conditions;
pub mod placing;
