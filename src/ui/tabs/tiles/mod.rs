//! The Tiles tab: choose what to paint, and steer how often each tile appears.

mod availability;
mod choosing;
mod details;
mod sheet;
mod short_names;
mod tab;
mod table;

pub use tab::TilesTab;
