//! A map in the shape of Tiled's JSON, as a `.tmx` file.

use serde_json::{Value, json};

use super::properties::MEMBERS;
use super::schema::{LAYERS, LISTS, WRAPPED_LISTS};
use crate::formats::io::xml::escaped;

/// The fields that become elements, in the order in which Tiled needs to meet them.
const ELEMENTS: &str = "tileoffset grid properties transformations image tilesets tiles wangsets colors wangtiles \
    layers data objectgroup objects animation ellipse point capsule polygon polyline text";
/// These fields become attributes of `<image>` or `<data>`, and not of the element that has them in JSON.
const MOVED_FIELDS: [&str; 4] = ["imagewidth", "imageheight", "encoding", "compression"];

pub fn text(map: Value) -> String {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}", element("map", &map))
}

fn joined(items: &[Value], item: impl Fn(&Value) -> String, separator: &str) -> String {
    items.iter().map(item).collect::<Vec<_>>().join(separator)
}

fn attribute(value: &Value) -> Option<String> {
    match value {
        Value::Bool(on) => Some(u8::from(*on).to_string()),
        Value::Number(number) => Some(number.to_string()),
        Value::String(text) => Some(escaped(text)),
        Value::Array(numbers) if numbers.iter().all(Value::is_number) => Some(joined(numbers, Value::to_string, ",")),
        _ => None,
    }
}

/// An element with the plain `fields` as attributes. `inside` is XML already, and is not escaped.
fn xml_tag(tag: &str, fields: &Value, inside: &str) -> String {
    let has_no_type = matches!(tag, "map" | "tileset") || LAYERS.iter().any(|&(_, layer)| layer == tag);
    let is_attribute = |name: &str| {
        // A name from a JSON file can be any text at all.
        let is_plain = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_lowercase());
        is_plain && !ELEMENTS.split_whitespace().any(|element| element == name) && !(has_no_type && name == "type")
    };
    let fields = fields.as_object().into_iter().flatten().filter(|(name, _)| is_attribute(name));
    let own = fields.filter(|(name, _)| tag == "data" || !MOVED_FIELDS.contains(&name.as_str()));
    let attributes =
        String::from_iter(own.filter_map(|(key, value)| Some(format!(" {key}=\"{}\"", attribute(value)?))));
    if inside.is_empty() { format!("<{tag}{attributes}/>\n") } else { format!("<{tag}{attributes}>{inside}</{tag}>\n") }
}

fn element(tag: &str, fields: &Value) -> String {
    let inside: String = ELEMENTS.split_whitespace().map(|key| child_elements(fields, key)).collect();
    xml_tag(tag, fields, &if inside.is_empty() { inside } else { format!("\n{inside}") })
}

/// The child elements that the field `key` of `parent` becomes.
fn child_elements(parent: &Value, key: &str) -> String {
    let wrapped = |inside: String| xml_tag(key, &Value::Null, &format!("\n{inside}"));
    match (key, &parent[key]) {
        (_, Value::Null | Value::Bool(false)) => String::new(),
        ("image", file) => {
            xml_tag(key, &json!({"source": file, "width": parent["imagewidth"], "height": parent["imageheight"]}), "")
        }
        ("data", Value::Array(numbers)) => {
            let rows = numbers.chunks(parent["width"].as_u64().unwrap_or(1).max(1) as usize);
            let rows: Vec<String> = rows.map(|row| joined(row, Value::to_string, ",")).collect();
            xml_tag(key, &json!({"encoding": "csv"}), &format!("\n{}\n", rows.join(",\n")))
        }
        ("data", Value::String(packed)) => {
            let format = json!({"encoding": parent["encoding"], "compression": parent["compression"]});
            xml_tag(key, &format, &escaped(packed))
        }
        ("properties", Value::Array(items)) => wrapped(joined(items, |item| property("property", item), "")),
        ("layers", Value::Array(layers)) => {
            let tag = |layer: &Value| LAYERS.into_iter().find(|&(kind, _)| layer["type"] == kind).map(|(_, tag)| tag);
            joined(layers, |layer| tag(layer).map(|tag| element(tag, layer)).unwrap_or_default(), "")
        }
        ("polygon" | "polyline", Value::Array(points)) => {
            xml_tag(key, &json!({"points": joined(points, |point| format!("{},{}", point["x"], point["y"]), " ")}), "")
        }
        ("text", text) => xml_tag(key, text, &attribute(&text["text"]).unwrap_or_default()),
        (_, Value::Array(items)) => match LISTS.into_iter().find(|&(known, _)| known == key) {
            Some((_, tag)) if WRAPPED_LISTS.contains(&key) => wrapped(joined(items, |item| element(tag, item), "")),
            Some((_, tag)) => joined(items, |item| element(tag, item), ""),
            None => String::new(),
        },
        (_, single) => element(key, single),
    }
}

/// Also writes an item of a list, which is a property without a name.
fn property(tag: &str, fields: &Value) -> String {
    let mut attributes =
        json!({"name": fields["name"], "type": fields["type"], "propertytype": fields["propertytype"]});
    let mut inside = String::new();
    match (&fields[MEMBERS], &fields["value"]) {
        (Value::Array(members), _) if members.is_empty() => {}
        (Value::Array(members), _) => inside = child_elements(&json!({"properties": members}), "properties"),
        (_, Value::Array(items)) => inside = joined(items, |item| property("item", item), ""),
        (_, Value::Bool(on)) => attributes["value"] = on.to_string().into(),
        (_, Value::Number(number)) if let Some(float) = number.as_f64().filter(|_| number.is_f64()) => {
            attributes["value"] = float.to_string().into();
        }
        (_, value) => attributes["value"] = value.clone(),
    }
    xml_tag(tag, &attributes, &inside)
}
