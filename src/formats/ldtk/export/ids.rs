//! Fresh numbers, instance ids and names. The same export always gets the same ones.

use std::hash::BuildHasher;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use rustc_hash::FxBuildHasher;
use serde_json::Value;

use crate::document::Document;
use crate::formats::ldtk::schema::Uid;

pub struct Ids {
    next: i64,
    random: Pcg64,
}

fn highest_uid(value: &Value) -> i64 {
    match value {
        Value::Object(fields) => fields.values().map(highest_uid).fold(value["uid"].as_i64().unwrap_or(0), i64::max),
        Value::Array(items) => items.iter().map(highest_uid).max().unwrap_or(0),
        _ => 0,
    }
}

impl Ids {
    pub fn new(project: &Value, documents: &[Document]) -> Self {
        let next = project["nextUid"].as_i64().unwrap_or(0).max(highest_uid(project).saturating_add(1));
        let cells = |own: &Document| Vec::from_iter(own.grid().cells().map(|cell| own.tile_at(cell)));
        let outputs = Vec::from_iter(documents.iter().map(|own| (&own.source().name, own.settings.seed, cells(own))));
        Self { next, random: Pcg64::seed_from_u64(FxBuildHasher.hash_one((project["iid"].as_str(), next, outputs))) }
    }

    pub fn uid(&mut self) -> Uid {
        self.next = self.next.saturating_add(1);
        Uid((self.next - 1) as i32)
    }

    /// A random UUID.
    pub fn iid(&mut self) -> String {
        let digits = format!("{:032x}", self.random.random::<u128>());
        format!("{}-{}-4{}-a{}-{}", &digits[..8], &digits[8..12], &digits[13..16], &digits[17..20], &digits[20..])
    }

    /// Gives a new project the ids that it lacks.
    pub fn fill_in(&mut self, project: &mut Value) {
        for key in ["iid", "dummyWorldIid"] {
            if project[key].is_null() {
                project[key] = self.iid().into();
            }
        }
    }

    pub fn store(&self, project: &mut Value) {
        project["nextUid"] = self.next.into();
    }
}

/// A name as LDtk allows it: ASCII letters, digits and underscores, with no digit first.
pub fn identifier(name: &str) -> String {
    let plain = name.trim().replace(|own: char| !own.is_ascii_alphanumeric(), "_");
    if plain.chars().next().is_none_or(|first| first.is_ascii_digit()) { format!("_{plain}") } else { plain }
}

/// The name as an identifier, with a number added if that one is taken.
pub fn unused_identifier(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let stem = identifier(name);
    let numbered = (2..).map(|number| format!("{stem}_{number}"));
    std::iter::once(stem.clone()).chain(numbered).find(|own| !is_taken(own)).unwrap_or_default()
}
