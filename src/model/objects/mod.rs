//! What objects look like and carry, and what samples teach about them, in no map editor's terms.

mod learnt;
mod property;
mod variety;

pub use learnt::{LearntKind, LearntObjects};
pub use property::{Property, PropertyValue};
pub use variety::{Figure, FileTile, ObjectSprite, Variety};
