//! Custom properties, wherever they are and however deep classes and lists nest.
//!
//! Tiled's JSON gives the members of a class no types, and its XML does. So here a class has `members`, a list of
//! whole properties, beside the plain `value` of the JSON.

use std::path::Path;

use serde_json::{Value, json};

use super::schema::{items, take, visit_parts};
use crate::formats::io::paths;

pub const MEMBERS: &str = "members";

/// The `value` of a class with these members.
pub fn plain_members(members: &Value) -> Value {
    let members = members.as_array().into_iter().flatten();
    members.filter_map(|member| Some((member["name"].as_str()?.to_owned(), plain_value(member)))).collect()
}

fn plain_value(property: &Value) -> Value {
    let item = |item: &Value| {
        let fields = item.as_object().into_iter().flatten().filter(|(key, _)| *key != MEMBERS);
        Value::from_iter(
            fields.map(|(key, own)| (key.clone(), if key == "value" { plain_value(item) } else { own.clone() })),
        )
    };
    match (&property[MEMBERS], &property["value"]) {
        (members @ Value::Array(_), _) => plain_members(members),
        (_, Value::Array(items)) => items.iter().map(item).collect(),
        (_, value) => value.clone(),
    }
}

/// Changes each property, and then its members or items.
fn change_each(properties: &mut [Value], change: &mut impl FnMut(&mut Value)) {
    for property in properties.iter_mut().filter(|property| property.is_object()) {
        change(property);
        if property[MEMBERS].is_array() {
            change_each(items(property, MEMBERS), change);
            property["value"] = plain_members(&property[MEMBERS]);
        } else {
            change_each(items(property, "value"), change);
        }
    }
}

fn change_all(file: &mut Value, mut change: impl FnMut(&mut Value)) {
    visit_parts("", file, &mut |_, part| change_each(items(part, "properties"), &mut change));
}

/// Leaves the properties as Tiled's JSON has them.
pub fn drop_member_types(file: &mut Value) {
    visit_parts("", file, &mut |_, part| {
        for property in items(part, "properties").iter_mut().filter(|property| property.is_object()) {
            property["value"] = plain_value(property);
            take(property, MEMBERS);
        }
    });
}

/// Gives a type to every property and member that has none. `declared` finds a member's declaration, by the names of
/// its class and itself. Failing that, the value decides, and `is_file` tells paths from other text.
pub fn add_types(file: &mut Value, declared: impl Fn(&str, &str) -> Value, is_file: impl Fn(&str) -> bool) {
    let is_colour = |text: &str| {
        text.strip_prefix('#')
            .is_some_and(|code| code.len() == 8 && code.chars().all(|digit| digit.is_ascii_hexdigit()))
    };
    change_all(file, |property| {
        if !property["type"].is_string() {
            property["type"] = json!(type_of(&property["value"]));
        }
        if let (Value::Object(values), Value::Null) = (&property["value"], &property[MEMBERS]) {
            let member = |(name, value): (&String, &Value)| {
                let declaration = declared(property["propertytype"].as_str().unwrap_or_default(), name);
                let kind = declaration["type"].as_str().unwrap_or_else(|| match value {
                    Value::String(text) if is_colour(text) => "color",
                    Value::String(text) if is_file(text) => "file",
                    _ => type_of(value),
                });
                json!({"name": name, "type": kind, "propertytype": declaration["propertyType"], "value": value})
            };
            property[MEMBERS] = values.iter().map(member).collect();
        }
        if let (Some("int" | "object"), Some(number)) = (property["type"].as_str(), property["value"].as_f64())
            && property["value"].is_f64()
        {
            property["value"] = json!(number.round() as i64);
        }
    });
}

fn type_of(value: &Value) -> &'static str {
    match value {
        Value::Bool(_) => "bool",
        Value::Number(number) if number.is_f64() => "float",
        Value::Number(_) => "int",
        Value::Object(_) => "class",
        Value::Array(_) => "list",
        Value::String(_) | Value::Null => "string",
    }
}

/// Changes every relative path in a file property or to a template.
fn change_paths(file: &mut Value, mut change: impl FnMut(&str) -> String) {
    let mut change_field = |owner: &mut Value, key: &str| {
        // A colon marks a URL, a drive, or a file that is built into Tiled.
        let is_relative = |path: &&str| !path.is_empty() && !path.starts_with(['/', '\\']) && !path.contains(':');
        if let Some(changed) = owner[key].as_str().filter(is_relative).map(&mut change) {
            owner[key] = changed.into();
        }
    };
    visit_parts("", file, &mut |_, part| change_field(part, "template"));
    change_all(file, |property| {
        if property["type"] == "file" {
            change_field(property, "value");
        }
    });
}

pub fn has_paths(file: &mut Value) -> bool {
    let mut has_some = false;
    change_paths(file, |path| {
        has_some = true;
        path.into()
    });
    has_some
}

/// Makes paths that start from the folder `old` lead to the same files from the folder `new`.
pub fn move_paths(file: &mut Value, old: &Path, new: &Path) {
    if old != new {
        change_paths(file, |path| paths::leading_to(new, &paths::followed(old, path.replace('\\', "/").as_ref())));
    }
}

/// Unsets references to the sample's objects, whose ids belong to others on a new map. Objects keep their own, which
/// lead to the shapes of the same tile or to other new objects.
pub fn unset_references(map: &mut Value) {
    let mut unset = |property: &mut Value| {
        if property["type"] == "object" {
            property["value"] = json!(0);
        }
    };
    visit_parts("", map, &mut |key, part| {
        if key != "objects" {
            change_each(items(part, "properties"), &mut unset);
        }
    });
}
