//! Tiled's custom properties, with their types.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::formats::tiled::properties::{MEMBERS, plain_members};
use crate::formats::tiled::schema::Fields;
use crate::model::{Property, PropertyValue};

/// The properties of an object. Those that cannot be read are left out, and their names added to `unread`.
pub fn read(object: &Fields, unread: &mut Vec<String>) -> BTreeMap<String, Property> {
    let mut properties = BTreeMap::new();
    for property in object.get("properties").and_then(Value::as_array).into_iter().flatten() {
        match typed(property) {
            Some(own) => drop(properties.insert(name_of(property), own)),
            None => unread.push(name_of(property)),
        }
    }
    properties
}

fn name_of(property: &Value) -> String {
    property["name"].as_str().unwrap_or_default().into()
}

fn typed(property: &Value) -> Option<Property> {
    let value = match (property["type"].as_str()?, &property["value"]) {
        ("object", _) => PropertyValue::Reference,
        ("file", Value::String(path)) => PropertyValue::File(path.clone()),
        ("color", Value::String(code)) if code.trim().is_empty() => PropertyValue::Colour(None),
        ("color", Value::String(code)) => PropertyValue::Colour(Some(colour(code)?)),
        ("string", Value::String(text)) => PropertyValue::Text(text.clone()),
        ("bool", Value::Bool(on)) => PropertyValue::Bool(*on),
        ("int", Value::Number(number)) => PropertyValue::Int(number.as_i64()?),
        ("float", Value::Number(number)) => PropertyValue::Float(number.as_f64()?),
        ("list", Value::Array(items)) => PropertyValue::List(items.iter().map(typed).collect::<Option<_>>()?),
        ("class", _) => {
            let members = property[MEMBERS].as_array()?.iter().map(|own| Some((name_of(own), typed(own)?)));
            PropertyValue::Members(members.collect::<Option<_>>()?)
        }
        _ => return None,
    };
    Some(Property { value, custom_type: property["propertytype"].as_str().map(String::from) })
}

/// Tiled puts the alpha first, or leaves it out.
fn colour(code: &str) -> Option<[u8; 4]> {
    let digits = code.trim().trim_start_matches('#');
    let [alpha, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    match digits.len() {
        6 => Some([red, green, blue, 255]),
        8 => Some([red, green, blue, alpha]),
        _ => None,
    }
}

pub fn written(name: &str, property: &Property) -> Value {
    let mut fields = unnamed(property);
    fields["name"] = name.into();
    fields
}

fn unnamed(Property { value, custom_type }: &Property) -> Value {
    let code = |[red, green, blue, alpha]: [u8; 4]| format!("#{alpha:02x}{red:02x}{green:02x}{blue:02x}");
    let (kind, value) = match value {
        PropertyValue::Text(text) => ("string", json!(text)),
        PropertyValue::Int(number) => ("int", json!(number)),
        PropertyValue::Float(number) => ("float", json!(number)),
        PropertyValue::Bool(on) => ("bool", json!(on)),
        PropertyValue::Colour(colour) => ("color", json!(colour.map(code).unwrap_or_default())),
        PropertyValue::File(path) => ("file", json!(path)),
        PropertyValue::Reference => ("object", json!(0)),
        PropertyValue::List(items) => ("list", items.iter().map(unnamed).collect()),
        PropertyValue::Members(members) => {
            let members = members.iter().map(|(name, own)| written(name, own)).collect();
            return json!({"type": "class", "propertytype": custom_type, "value": plain_members(&members), MEMBERS: members});
        }
    };
    json!({"type": kind, "propertytype": custom_type, "value": value})
}
