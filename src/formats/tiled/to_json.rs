//! A map as a `.tmj` file.

use serde_json::Value;

use super::properties;

pub fn text(mut map: Value) -> String {
    properties::drop_member_types(&mut map);
    format!("{map}\n")
}
