//! A structured object: components, each with its own source and box, attached to one another.

mod boxes;
mod component;
mod tree;

pub use component::{Attachment, Built, Component, ComponentId, Contact, Content, Follow, Work};
pub use tree::{Assembly, Part};
