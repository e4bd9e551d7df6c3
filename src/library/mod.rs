//! The library's face: one document, and what can be done with it.

mod assemblies;
mod canvas;
mod generating;
mod grids;
mod kits;
mod maps;
mod objects;
mod opening;
mod reading;
mod sheets;
mod steering;

pub use assemblies::Component;
pub use canvas::Canvas;
pub use grids::{GridShape, Shifted};
pub use maps::Structure;
pub use objects::Object;
pub use opening::SampleSettings;
pub use reading::Piece;
pub use sheets::SheetLayout;
