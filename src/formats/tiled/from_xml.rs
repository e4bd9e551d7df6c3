//! A `.tmx` or `.tsx` file in the shape of Tiled's JSON.

use roxmltree::Node;
use serde_json::{Value, json};

use super::schema::{Fields, LAYERS, LISTS, WRAPPED_LISTS};
use crate::formats::io::xml::{self, about, children, content, flag, number};
use crate::formats::io::{Parsed, json, text};

const NUMBERS: &str = "width height tilewidth tileheight tilecount columns firstgid margin spacing id gid tile tileid \
    x y offsetx offsety parallaxx parallaxy parallaxoriginx parallaxoriginy opacity probability duration rotation \
    nextlayerid nextobjectid hexsidelength compressionlevel pixelsize";
const FLAGS: &str = "infinite visible locked hflip vflip rotate preferuntransformed wrap bold italic underline \
    strikeout kerning";

/// Parses a Tiled file of either syntax into the shape of Tiled's JSON.
pub fn parse_xml_or_json(bytes: &[u8]) -> Parsed<Value> {
    if !xml::is_xml(bytes) {
        return json::parse_verbatim(bytes, "valid JSON");
    }
    let text = text::decode(bytes)?;
    let parsed = xml::parse(&text)?;
    element_with_type(parsed.root_element(), parsed.root_element().tag_name().name()).map(Value::from)
}

/// Writes a whole number without a fraction, so that it can be read as an integer.
pub fn json_number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { json!(value as i64) } else { json!(value) }
}

fn attributes(node: Node<'_, '_>) -> Parsed<Fields> {
    let convert_value = |name: &str, text: &str| -> Parsed<Value> {
        let is_in = |names: &str| names.split_whitespace().any(|known| known == name);
        Ok(match name {
            "wangid" if text.trim().starts_with("0x") => {
                return Err("its terrains were saved by a Tiled older than 1.5. Save it again with a newer one".into());
            }
            "wangid" => json!(number_list(node, text)?),
            _ if is_in(NUMBERS) => number(node, name)?.map_or(Value::Null, json_number),
            _ if is_in(FLAGS) => json!(flag(node, name)?),
            _ => text.trim().into(),
        })
    };
    node.attributes().map(|each| Ok((each.name().into(), convert_value(each.name(), each.value())?))).collect()
}

fn number_list(node: Node<'_, '_>, text: &str) -> Parsed<Vec<u32>> {
    let items = text.split(',').map(str::trim).filter(|item| !item.is_empty());
    items.map(|item| item.parse().map_err(|_| about(node, format!("has “{item}” among its numbers")))).collect()
}

fn push(fields: &mut Fields, key: &str, item: Fields) {
    if let Value::Array(items) = fields.entry(key).or_insert(json!([])) {
        items.push(item.into());
    }
}

fn element(node: Node<'_, '_>) -> Parsed<Fields> {
    let mut fields = attributes(node)?;
    for child in node.children().filter(Node::is_element) {
        let tag = child.tag_name().name();
        let (key, value) = match tag {
            "properties" => (tag, properties(child)?),
            "tileoffset" | "grid" | "transformations" => (tag, attributes(child)?.into()),
            "objectgroup" if node.has_tag_name("tile") => (tag, element_with_type(child, tag)?.into()),
            "ellipse" | "point" | "capsule" => (tag, true.into()),
            "polygon" | "polyline" => (tag, points(child)?),
            "text" => (tag, attributes(child)?.into_iter().chain([(tag.into(), content(child).into())]).collect()),
            _ => {
                add_child(&mut fields, child)?;
                continue;
            }
        };
        fields.insert(key.into(), value);
    }
    Ok(fields)
}

/// Adds a child element that is an item of a list, or that spreads over several fields in JSON.
fn add_child(fields: &mut Fields, child: Node<'_, '_>) -> Parsed<()> {
    let tag = child.tag_name().name();
    if let Some((kind, _)) = LAYERS.into_iter().find(|&(_, known)| known == tag) {
        push(fields, "layers", element_with_type(child, kind)?);
    } else if let Some((key, _)) = LISTS.into_iter().find(|&(_, item)| item == tag) {
        push(fields, key, element(child)?);
    } else if WRAPPED_LISTS.contains(&tag) {
        fields.extend(element(child)?);
    } else if tag == "image" {
        fields.insert("image".into(), xml::required(child, "source")?.into());
        let key_colour = child.attribute("trans").map(|code| format!("#{}", code.trim().trim_start_matches('#')));
        fields.extend(key_colour.map(|code| ("transparentcolor".into(), code.into())));
        let sides = attributes(child)?.into_iter().filter(|(name, _)| name == "width" || name == "height");
        fields.extend(sides.map(|(name, value)| (format!("image{name}"), value)));
    } else if tag == "data" {
        let encoding = child.attribute("encoding").map(|encoding| encoding.trim().to_ascii_lowercase());
        fields.extend(attributes(child)?);
        for chunk in children(child, "chunk") {
            let mut chunk_fields = attributes(chunk)?;
            chunk_fields.insert("data".into(), cells(chunk, encoding.as_deref())?);
            push(fields, "chunks", chunk_fields);
        }
        if !fields.contains_key("chunks") {
            fields.insert("data".into(), cells(child, encoding.as_deref())?);
        }
    }
    Ok(())
}

fn element_with_type(node: Node<'_, '_>, kind: &str) -> Parsed<Fields> {
    let mut fields = element(node)?;
    fields.insert("type".into(), kind.into());
    Ok(fields)
}

fn cells(node: Node<'_, '_>, encoding: Option<&str>) -> Parsed<Value> {
    match encoding {
        None => children(node, "tile").map(|tile| Ok(number::<u32>(tile, "gid")?.unwrap_or(0))).collect(),
        Some("csv") => number_list(node, &content(node)).map(Value::from),
        Some("base64") => Ok(content(node).into()),
        Some(other) => Err(about(node, format!("has the encoding “{other}”, not csv or base64"))),
    }
}

fn points(node: Node<'_, '_>) -> Parsed<Value> {
    let point = |pair: &str| {
        let (x, y) = pair.split_once(',')?;
        Some(json!({"x": json_number(text::number(x).ok()?), "y": json_number(text::number(y).ok()?)}))
    };
    let pairs = node.attribute("points").unwrap_or_default().split_whitespace();
    pairs.map(|pair| point(pair).ok_or_else(|| about(node, format!("has “{pair}” among its points")))).collect()
}

fn properties(node: Node<'_, '_>) -> Parsed<Value> {
    let property = |node: Node<'_, '_>| {
        let mut fields = attributes(node)?;
        fields.entry("type").or_insert("string".into());
        fields.insert("value".into(), property_value(node)?);
        Ok(Value::from(fields))
    };
    children(node, "property").map(property).collect()
}

fn property_value(node: Node<'_, '_>) -> Parsed<Value> {
    Ok(match node.attribute("type").map_or("", str::trim) {
        "int" | "float" | "object" => json_number(number(node, "value")?.unwrap_or(0.0)),
        "bool" => flag(node, "value")?.unwrap_or(false).into(),
        "class" => {
            let members = children(node, "properties").flat_map(|list| children(list, "property"));
            let member = |node| Ok((xml::required(node, "name")?.to_owned(), property_value(node)?));
            members.map(member).collect::<Parsed<Fields>>()?.into()
        }
        _ => node.attribute("value").map_or_else(|| content(node), String::from).into(),
    })
}
