//! Settings that suit a source, and what is wrong with the present ones.

pub mod other_settings;
pub mod rules;
pub mod suggested_settings;
pub mod summary;
