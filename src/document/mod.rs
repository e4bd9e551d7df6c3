//! The artist's work, and all that is derived from it.
//!
//! A [`Document`] is the truth and is cheap to clone. A [`WaveCache`] derives the waves from whichever document it is
//! shown, at a cost that follows the difference from the document before. Undo and previews are just other documents.

mod advice;
mod canvas;
mod constraints;
mod generate;
mod objects;
mod painting;
mod state;
mod waves;
mod weights;

pub use advice::other_settings::Alternative;
pub use advice::rules::{advice_on_rules, advice_on_source};
pub use advice::suggested_settings::{Settings, with_settings};
pub use canvas::assembly::{as_assembly, assembly_document, change_assembly, with_parts};
pub use canvas::carry_over::{cropped, reframed, with_source};
pub use canvas::import::{retouched, with_picture};
pub use canvas::mirrors::with_mirrored_cells;
pub use canvas::occurrences::{
    came_through, occurrences, occurrences_in_sample, pattern_counts, route_names, subject_at, subject_in_sample_at,
};
pub use canvas::output_as_sample::learnt_from_output;
pub use canvas::pieces::{complete_pieces, erase_pieces, form_of, piece_key, pieces_in, whole_pieces};
pub use canvas::template::Template;
pub use generate::plain_output::{output_warning, why_plain};
pub use generate::run::{Limits, Run};
pub use objects::by_hand::{is_object_out_of_place, put_object};
pub use objects::placing::{place_objects, shortfalls};
pub use painting::lessons::with_lesson;
pub use painting::marks::PaintPolicy;
pub use painting::refusal::Refusal;
pub use painting::stroke::{Painted, paint_marks};
pub use state::assembly::{Assembly, Attachment, Built, Component, ComponentId, Contact, Content};
pub use state::constraints::{Constraint, ConstraintKind};
pub use state::document::Document;
pub use state::history::{History, Moment};
pub use state::layers::{CellLayers, Mark, Misfit, Selection};
pub use state::markers::{Marker, Markers};
pub use state::objects::{Kind, KindId, Link, Object, Objects, Setting};
pub use state::settings::OutputSettings;
pub use state::steering::Steering;
pub use waves::cache::WaveCache;
pub use waves::possible_tiles::{Stale, Waves};
pub use weights::weight_maps::{Brush, brush_weights, grade_weights, set_weight_map, weight_map_picture};

pub use weights::state_weights::state_weights;
