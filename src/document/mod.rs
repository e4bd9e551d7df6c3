//! Paint and choices, and every way of changing them.
//!
//! A [`Document`] is the truth and is cheap to clone. [`Possibilities`] derives the waves from whichever document it
//! is shown, at a cost that follows the difference from the one before. Undo and previews are just other documents.

mod advice;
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
mod mirror;
pub mod objects;
mod occurrences;
mod possibilities;
mod refill;
mod routes;
mod run;
mod sketching;
mod steering;
mod stroke;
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
pub use template::Template;
pub use timeline::Timeline;
