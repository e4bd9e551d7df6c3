//! The latest thing that the artist is told.

use crate::grid::Pos;

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_problem: bool,
    pub place: Option<Pos>,
    /// The cell of the sample that it is about.
    pub in_sample: Option<Pos>,
}

impl Notice {
    pub fn remark(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_problem: false, place: None, in_sample: None }
    }

    pub fn no_colour(typed: &str) -> Self {
        Self::problem(format!("“{typed}” is no colour. Type a code such as #ff8800, or a name such as gold."))
    }

    pub fn problem(text: impl Into<String>) -> Self {
        Self { is_problem: true, ..Self::remark(text) }
    }
}
