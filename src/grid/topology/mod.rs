//! The shape of a grid's cells. Whatever depends on the shape is a method of [`Topology`].

mod offsets;
mod sides;
#[cfg(test)]
mod tests;
mod turning;

pub use offsets::Enclosure;
pub use sides::Topology;
pub use turning::TurnedShape;
