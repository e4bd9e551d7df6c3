//! Refusing files from the future.

pub const NEWER: &str = "it was saved by a newer Wavesmith. Update to open it";
