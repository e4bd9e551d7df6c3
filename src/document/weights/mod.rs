//! Turns the artist's weights, weight maps and groups into what the solver follows.

pub mod group_weights;
pub mod sample_shares;
pub mod state_weights;
pub mod weight_maps;
pub mod zero_weights;
