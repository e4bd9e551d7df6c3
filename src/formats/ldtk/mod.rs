//! LDtk projects: their levels as samples, their auto-layer rules, and copies of them with new levels.

mod drawing;
mod entities;
pub mod export;
mod fields;
pub mod legend;
mod new_level;
pub mod origin;
pub mod project;
pub mod rules;
mod samples;
pub mod schema;
