//! What is drawn over the cells.

pub mod box_handles;
pub mod guides;
pub mod highlights;
pub mod marks;
pub mod objects;
pub mod outlines;
