//! The solver: one rule table, one wave, one search, for grids of up to three dimensions.
//!
//! It knows states and cells, and nothing of tiles, pictures or paint. No decision depends on a clock, on
//! the order of a hash map or on the platform's logarithm, so a seed always gives the same result.

mod agenda;
mod bulk;
mod chooser;
mod constraints;
mod deal;
mod entropy;
mod holding;
mod kernel;
mod links;
mod matching;
mod outcome;
mod planes;
mod recovery;
mod repair;
mod rules;
mod search;
mod shares;
mod states;
mod sums;
mod sweep;
mod tactics;
mod trail;
mod wave;

pub use chooser::{Bias, Guide};
pub use constraints::{Constraint, Constraints};
pub use entropy::Entropy;
pub use matching::{Goal, Samples, StateGrid, Zone};
pub use rules::{RuleTable, Side};
pub use search::{Search, Status, Strategy};
pub use states::{State, StateSet, States};
pub use sums::Sums;
pub use tactics::Order;
pub use wave::{Conflict, Wave};

#[cfg(test)]
mod tests;
