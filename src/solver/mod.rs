//! The solver: one rule table, one wave, one search, for grids of up to three dimensions.
//!
//! Each module uses only the modules before it: `rules`, `wave`, `propagate`, `constraints`, `matching`, `search`.
//!
//! The solver knows states and cells, and nothing of tiles, pictures or paint. No decision depends on a clock, on the
//! order of a hash map or on the platform's logarithm, so a seed always gives the same result.

mod constraints;
mod matching;
mod propagate;
mod rules;
mod search;
mod wave;

pub use constraints::{Constraint, Constraints};
pub use matching::goal::{Goal, Zone};
pub use matching::samples::{Samples, StateGrid};
pub use rules::RuleTable;
pub use rules::side::Side;
pub use rules::states::{State, StateSet, States};
pub use rules::sums::{Entropy, Sums};
pub use search::chooser::{Bias, ContextBias};
pub use search::restarts::Order;
pub use search::{Search, Status, Strategy};
pub use wave::{Conflict, Wave};
