//! Paint and choices, and every way of changing them.
//!
//! A [`Document`] is the truth and is cheap to clone. [`Possibilities`] derives the waves from whichever document it
//! is shown, at a cost that follows the difference from the one before. Undo and previews are just other documents.

mod advice;
pub mod assembly;
pub mod constraints;
mod content;
mod derived;
mod descent;
mod edits;
mod explain;
mod history;
mod import;
mod lessons;
mod markers;
mod matching;
pub mod objects;
mod occurrences;
mod output_as_sample;
mod pieces;
mod plainness;
mod possibilities;
mod refill;
mod release;
mod rendition;
mod routes;
mod run;
mod sides;
mod sketching;
mod solving;
mod steering;
mod stroke;
mod suggestions;
mod template;
mod timeline;
mod weighing;
pub mod weight_map;
mod zeros;

pub use content::{Document, Misfit};
pub use explain::Refusal;
pub use history::{History, Moment, Selection};
pub use markers::Marker;
pub use possibilities::{Possibilities, Stale, Waves};
pub use run::{Limits, Run};
pub use steering::Steering;
#[cfg(feature = "internals")]
pub use stroke::Painted;
pub use stroke::{Mark, Policy};
pub use suggestions::{Alternative, Settings};
pub use template::Template;
pub use timeline::Timeline;

/// A seed for one part of the work, which no two parts share.
fn mixed_seed(seed: u64, part: u32) -> u64 {
    (seed ^ u64::from(part)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
}
