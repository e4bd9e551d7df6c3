pub mod document;
pub mod error;
pub mod grid;
pub mod model;
pub mod solver;
