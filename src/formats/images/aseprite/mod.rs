//! Aseprite's files: the first frame, flattened as Aseprite shows it.
//!
//! The crates for this format ignore flipped tiles, the order of cels and the opacity of groups, and panic on damage.

mod blend;
mod flatten;
mod sprite;

pub use flatten::decode;
pub use sprite::{canvas_size, is_aseprite};
