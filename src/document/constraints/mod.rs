//! Enforces the rules about the whole map.

pub mod connected;
pub mod count;
pub mod enforce;
pub mod joining_sides;
pub mod mirror;
pub mod presence;
pub mod spacing;
