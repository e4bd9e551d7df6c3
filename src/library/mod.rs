//! The library's face: one document, and what can be done with it.

mod assemblies;
mod canvas;
mod generating;
mod maps;
mod opening;
mod reading;
mod sheets;
mod steering;

pub use assemblies::Component;
pub use canvas::Canvas;
pub use maps::Structure;
pub use opening::SampleSettings;
pub use reading::{Object, Piece};
pub use sheets::SheetLayout;
