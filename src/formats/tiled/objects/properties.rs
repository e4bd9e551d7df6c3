//! Tiled's custom properties, with their types.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::formats::tiled::schema::Fields;
use crate::model::{Property, PropertyValue};

/// The properties of an object. Those that cannot be read are left out, and their names added to `unread`.
pub fn read(object: &Fields, unread: &mut Vec<String>) -> BTreeMap<String, Property> {
    let listed: Vec<Value> = match object.get("properties") {
        Some(Value::Array(list)) => list.clone(),
        // Before version 1.2, the JSON had one object for the values and one for their types.
        Some(Value::Object(values)) => {
            let kind = |name: &String| object.get("propertytypes").map(|types| types[name].clone());
            values.iter().map(|(name, value)| json!({"name": name, "type": kind(name), "value": value})).collect()
        }
        _ => Vec::new(),
    };
    let mut properties = BTreeMap::new();
    for property in &listed {
        let name = property["name"].as_str().unwrap_or_default().to_owned();
        let custom_type = property["propertytype"].as_str().map(String::from);
        match typed(property["type"].as_str(), &property["value"]) {
            Some(value) => drop(properties.insert(name, Property { value, custom_type })),
            None => unread.push(name),
        }
    }
    properties
}

/// Without a type, as for the members of a class, the value decides.
fn typed(kind: Option<&str>, value: &Value) -> Option<PropertyValue> {
    Some(match (kind, value) {
        (Some("object"), _) => PropertyValue::Reference,
        (Some("file"), Value::String(path)) => PropertyValue::File(path.clone()),
        (Some("color"), Value::String(code)) if code.trim().is_empty() => PropertyValue::Colour(None),
        (Some("color"), Value::String(code)) => PropertyValue::Colour(Some(colour(code)?)),
        (Some("string") | None, Value::String(text)) => PropertyValue::Text(text.clone()),
        (Some("bool") | None, Value::Bool(on)) => PropertyValue::Bool(*on),
        (Some("int") | None, Value::Number(number)) if number.is_i64() => PropertyValue::Int(number.as_i64()?),
        (Some("int"), Value::Number(number)) => PropertyValue::Int(number.as_f64()? as i64),
        (Some("float") | None, Value::Number(number)) => PropertyValue::Float(number.as_f64()?),
        (Some("class") | None, Value::Object(members)) => {
            let member = |(name, value): (&String, &Value)| Some((name.clone(), typed(None, value)?));
            PropertyValue::Members(members.iter().map(member).collect::<Option<_>>()?)
        }
        _ => return None,
    })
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
    let (kind, value) = type_and_value(&property.value);
    json!({"name": name, "type": kind, "propertytype": property.custom_type, "value": value})
}

fn type_and_value(value: &PropertyValue) -> (&'static str, Value) {
    let code = |[red, green, blue, alpha]: [u8; 4]| format!("#{alpha:02x}{red:02x}{green:02x}{blue:02x}");
    match value {
        PropertyValue::Text(text) => ("string", json!(text)),
        PropertyValue::Int(number) => ("int", json!(number)),
        PropertyValue::Float(number) => ("float", json!(number)),
        PropertyValue::Bool(on) => ("bool", json!(on)),
        PropertyValue::Colour(colour) => ("color", json!(colour.map(code).unwrap_or_default())),
        PropertyValue::File(path) => ("file", json!(path)),
        PropertyValue::Reference => ("object", json!(0)),
        PropertyValue::Members(members) => {
            ("class", members.iter().map(|(name, own)| (name.clone(), type_and_value(own).1)).collect())
        }
    }
}

/// Unsets the references to objects among a map's or a layer's properties, which would point at strangers on a new map.
pub fn clear_references(owner: &mut Fields) {
    let properties = owner.get_mut("properties").and_then(Value::as_array_mut).into_iter().flatten();
    properties.filter(|property| property["type"] == "object").for_each(|property| property["value"] = json!(0));
}
