//! A `.tmx` or `.tsx` file in the shape of Tiled's JSON.

use roxmltree::Node;
use serde_json::{Value, json};

use super::schema::{Fields, LAYERS, LISTS};
use crate::formats::io::xml::{self, about, children, content, flag, number};
use crate::formats::io::{Parsed, json, text};

const NUMBERS: &str = "width height tilewidth tileheight tilecount columns firstgid margin spacing id gid tile tileid \
    x y offsetx offsety parallaxx parallaxy parallaxoriginx parallaxoriginy opacity probability duration rotation \
    nextlayerid nextobjectid hexsidelength compressionlevel pixelsize";
const FLAGS: &str = "infinite visible locked hflip vflip rotate preferuntransformed wrap bold italic underline \
    strikeout kerning";

/// Either syntax, in the shape of the JSON.
pub fn parse_xml_or_json(bytes: &[u8]) -> Parsed<Value> {
    if xml::is_xml(bytes) {
        convert(xml::parse(&text::decode(bytes)?)?.root_element())
    } else {
        json::parse_verbatim(bytes, "valid JSON")
    }
}

fn convert(root: Node<'_, '_>) -> Parsed<Value> {
    let mut fields = element(root)?;
    fields.insert("type".into(), root.tag_name().name().into());
    Ok(fields.into())
}

/// Whole numbers stay whole.
fn plain(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { json!(value as i64) } else { json!(value) }
}

fn attributes(node: Node<'_, '_>) -> Parsed<Fields> {
    let typed = |name: &str, text: &str| -> Parsed<Value> {
        let is_in = |names: &str| names.split_whitespace().any(|known| known == name);
        Ok(match name {
            "wangid" if text.trim().starts_with("0x") => {
                return Err("its terrains were saved by a Tiled older than 1.5. Save it again with a newer one".into());
            }
            "wangid" => json!(list(node, text)?),
            _ if is_in(NUMBERS) => number(node, name)?.map_or(Value::Null, plain),
            _ if is_in(FLAGS) => json!(flag(node, name)?),
            _ => text.trim().into(),
        })
    };
    node.attributes()
        .map(|attribute| Ok((attribute.name().into(), typed(attribute.name(), attribute.value())?)))
        .collect()
}

fn list(node: Node<'_, '_>, text: &str) -> Parsed<Vec<u32>> {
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
            "objectgroup" if node.has_tag_name("tile") => (tag, layer(child, tag)?.into()),
            "ellipse" | "point" | "capsule" => (tag, true.into()),
            "polygon" | "polyline" => (tag, points(child)?),
            "text" => (tag, attributes(child)?.into_iter().chain([(tag.into(), content(child).into())]).collect()),
            _ => {
                add_parts(&mut fields, child)?;
                continue;
            }
        };
        fields.insert(key.into(), value);
    }
    Ok(fields)
}

/// For a child that is not one field of its parent.
fn add_parts(fields: &mut Fields, child: Node<'_, '_>) -> Parsed<()> {
    let tag = child.tag_name().name();
    if let Some((kind, _)) = LAYERS.into_iter().find(|&(_, known)| known == tag) {
        push(fields, "layers", layer(child, kind)?);
    } else if let Some((key, _, _)) = LISTS.into_iter().find(|&(_, item, _)| item == tag) {
        push(fields, key, element(child)?);
    } else if LISTS.iter().any(|&(key, _, is_wrapped)| is_wrapped && key == tag) {
        fields.extend(element(child)?);
    } else if tag == "image" {
        fields.insert("image".into(), xml::required(child, "source")?.into());
        let key_colour = child.attribute("trans").map(|code| format!("#{}", code.trim().trim_start_matches('#')));
        fields.extend(key_colour.map(|code| ("transparentcolor".into(), code.into())));
        fields.extend(
            attributes(child)?.into_iter().filter_map(|(name, value)| {
                matches!(&*name, "width" | "height").then(|| (format!("image{name}"), value))
            }),
        );
    } else if tag == "data" {
        let encoding = child.attribute("encoding").map(|encoding| encoding.trim().to_ascii_lowercase());
        fields.extend(attributes(child)?);
        for chunk in children(child, "chunk") {
            let mut own = attributes(chunk)?;
            own.insert("data".into(), cells(chunk, encoding.as_deref())?);
            push(fields, "chunks", own);
        }
        if !fields.contains_key("chunks") {
            fields.insert("data".into(), cells(child, encoding.as_deref())?);
        }
    }
    Ok(())
}

fn layer(node: Node<'_, '_>, kind: &str) -> Parsed<Fields> {
    let mut fields = element(node)?;
    fields.insert("type".into(), kind.into());
    Ok(fields)
}

fn cells(node: Node<'_, '_>, encoding: Option<&str>) -> Parsed<Value> {
    match encoding {
        None => children(node, "tile").map(|tile| Ok(number::<u32>(tile, "gid")?.unwrap_or(0))).collect(),
        Some("csv") => list(node, &content(node)).map(Value::from),
        Some("base64") => Ok(content(node).into()),
        Some(other) => Err(about(node, format!("has the encoding “{other}”, not csv or base64"))),
    }
}

fn points(node: Node<'_, '_>) -> Parsed<Value> {
    let point = |pair: &str| {
        let (x, y) = pair.split_once(',')?;
        Some(json!({"x": plain(text::number(x).ok()?), "y": plain(text::number(y).ok()?)}))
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
        "int" | "float" | "object" => plain(number(node, "value")?.unwrap_or(0.0)),
        "bool" => flag(node, "value")?.unwrap_or(false).into(),
        "class" => {
            let members = children(node, "properties").flat_map(|list| children(list, "property"));
            let member = |node| Ok((xml::required(node, "name")?.to_owned(), property_value(node)?));
            members.map(member).collect::<Parsed<Fields>>()?.into()
        }
        _ => node.attribute("value").map_or_else(|| content(node), String::from).into(),
    })
}
