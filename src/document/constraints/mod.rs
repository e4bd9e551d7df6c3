//! Enforces the constraints on the whole map. `enforce` is the way in, and the other files hold a constraint each,
//! or what several share.

pub mod breaches;
mod connected;
pub mod count;
pub mod enforce;
pub mod joining_sides;
pub mod mirror;
pub mod presence;
pub mod spacing;

pub use breaches::{Breaches, breaches};
pub use presence::TilePresence;
