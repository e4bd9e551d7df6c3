//! Turns the artist's weights, weight maps and groups into what the solver follows.

mod group_weights;
mod old_tiles;
mod patches;
mod sample_shares;
mod state_weights;
mod weight_maps;
mod zero_weights;

pub use old_tiles::OldTileBias;
pub use patches::{holds_only_groups, takes_patches};
pub use sample_shares::matching_goal;
pub use state_weights::{search_strategy, state_weights, tile_ratios};
pub use weight_maps::{Brush, brush_weights, grade_weights, set_weight_map, weight_map_picture};
pub use zero_weights::ZeroWeights;
