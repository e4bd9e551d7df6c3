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
pub use canvas::{
    Template, as_assembly, assembly_document, came_through, change_assembly, complete_pieces, erase_pieces, inks_of,
    layer_named, learnt_from_output, occurrences, occurrences_in_sample, pattern_counts, piece_key, pieces_in,
    reframed, retouched, route_names, subject_at, subject_in_sample_at, whole_pieces, with_map, with_mirrored_cells,
    with_parts, with_picture, with_source,
};
pub use canvas::{generated_component, with_component_canvas};
pub use generate::assembly::{building::Building, entering::entered_canvas};
pub use generate::plain_output::{output_warning, why_plain};
pub use generate::run::{Limits, Run};
pub use objects::by_hand::{is_object_out_of_place, put_object};
pub use objects::placing::{place_objects, shortfalls};
pub use painting::lessons::with_lesson;
pub use painting::marks::PaintPolicy;
pub use painting::refusal::Refusal;
pub use painting::sketch::{Legend, SketchPalette, output_as_sketch, with_sketch};
pub use painting::stroke::paint_marks;
pub use state::{
    Assembly, Attachment, Built, CellLayers, Component, ComponentId, Constraint, ConstraintKind, Contact, Content,
    Document, History, Kind, KindId, Link, Mark, Marker, Markers, Misfit, Moment, Object, Objects, OutputSettings,
    Selection, Setting, Steering, WeightSet,
};
pub use state::{Follow, Outer, Part, mixed_seed};
pub use waves::{Stale, WaveCache, Waves};
pub use weights::{
    Brush, brush_weights, grade_weights, set_weight_map, state_weights, takes_patches, weight_map_picture,
};

#[allow(unused_imports, reason = "for the tests")]
pub use {canvas::cropped, painting::stroke::Painted};
