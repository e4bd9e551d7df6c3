//! Reading and rearranging the cells of a document. Nothing here needs a wave.

pub mod assembly;
pub mod carry_over;
pub mod import;
pub mod mirrors;
pub mod occurrences;
pub mod output_as_sample;
pub mod pieces;
pub mod template;
