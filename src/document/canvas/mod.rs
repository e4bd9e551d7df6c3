//! Reading and rearranging the cells of a document. Nothing here needs a wave.

mod assembly;
mod carry_over;
mod component;
mod import;
mod mirrors;
mod occurrences;
mod output_as_sample;
mod pieces;
mod structures;
mod template;

pub use assembly::{assembly_document, change_assembly, with_parts};
pub use carry_over::{cropped, reframed, with_source};
pub use component::{as_assembly, component_canvas, generated_component, with_component_canvas};
pub use import::{layer_named, retouched, with_map, with_picture};
pub use mirrors::{with_mirror_images, with_mirrored_cells};
pub use occurrences::{
    came_through, occurrences, occurrences_in_sample, pattern_counts, route_names, subject_at, subject_in_sample_at,
};
pub use output_as_sample::learnt_from_output;
pub use pieces::{
    check_divisible, complete_pieces, erase_pieces, inks_of, piece_key, piece_through, pieces_in, whole_marks,
    whole_pieces,
};
pub use template::Template;
