//! Refuses files that a newer Wavesmith saved, rather than reading them wrongly.

use crate::formats::io::Parsed;

pub const NEWER: &str = "it was saved by a newer Wavesmith. Update to open it";

pub fn check_version(found: u32, newest_known: u32) -> Parsed<()> {
    if found > newest_known { Err(NEWER.into()) } else { Ok(()) }
}
