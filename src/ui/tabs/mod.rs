//! The panel on the right, one tab a file, with the parts that the tabs are made from.

mod assembly;
mod constraints;

mod object_varieties;
mod objects;
mod patterns;
mod rules;
mod side_panel;
mod templates;
mod tiles;
mod weights;

pub use side_panel::SidePanel;
