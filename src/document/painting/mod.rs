//! Putting paint on a canvas that has rules: overwriting, refilling, and saying why paint does not fit.

pub mod groups;
pub mod lessons;
pub mod marks;
pub mod overwrite;
pub mod refill;
pub mod refusal;
pub mod sketch;
pub mod stroke;
