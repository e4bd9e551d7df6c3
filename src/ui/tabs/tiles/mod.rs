//! The Tiles tab: choose what to paint, and steer how often each tile appears.

mod availability;
mod choosing;
mod colour_name;
mod details;
mod group_tree;
mod map;
mod sheet;
mod short_names;
mod tab;
mod table;
mod weight_sets;

pub use tab::TilesTab;
