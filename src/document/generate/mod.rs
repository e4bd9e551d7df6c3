//! Running the generator over a document.

pub mod assembly;
pub mod ground_and_sky;
pub mod mending;
mod picture;
pub mod plain_output;
pub mod run;
pub mod search;
