//! A `.tmx` or `.tsx` file in the shape of Tiled's JSON.

use roxmltree::Node;
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::properties::{MEMBERS, plain_members};
use super::schema::{Fields, LAYERS, LISTS, WRAPPED_LISTS, visit_parts};
use crate::formats::io::xml::{self, about, children, content, flag, number};
use crate::formats::io::{Parsed, json, spelling, text};

const NUMBERS: &str = "width height tilewidth tileheight tilecount columns firstgid margin spacing id gid tile tileid \
    x y offsetx offsety parallaxx parallaxy parallaxoriginx parallaxoriginy opacity probability duration rotation \
    nextlayerid nextobjectid hexsidelength compressionlevel pixelsize skewx skewy imagewidth imageheight";
const FLAGS: &str = "infinite visible locked hflip vflip dflip rotate preferuntransformed wrap bold italic underline \
    strikeout kerning repeatx repeaty";
/// Lists like [`LISTS`], which Tiled wrote before version 1.5.
const OLD_LISTS: [(&str, &str); 3] =
    [("terrains", "terrain"), ("edgecolors", "wangedgecolor"), ("cornercolors", "wangcornercolor")];

const OTHER_ATTRIBUTES: &str = "version tiledversion class type name source orientation renderorder staggeraxis \
    staggerindex backgroundcolor objectalignment tilerendersize fillmode format trans terrain color wangid tintcolor \
    mode encoding compression draworder template points fontfamily halign valign propertytype value target";
const ELEMENTS: &str = "map editorsettings chunksize export tileset tileoffset grid image terraintypes terrain \
    transformations tile animation frame wangsets wangset wangcolor wangedgecolor wangcornercolor wangtile layer data \
    chunk objectgroup object ellipse capsule point polygon polyline text imagelayer group properties property item template";
/// What JSON has beside the names of attributes and elements, in any version.
const OTHER_KEYS: &str = "layers tilesets tiles terrains colors wangtiles objects chunks startx starty transparentcolor \
    propertytypes tileproperties tilepropertytypes edgecolors cornercolors";
const LAYER_TYPES: [&str; 4] = ["tilelayer", "objectgroup", "imagelayer", "group"];
const MOST_SLIPS: usize = 10;
/// How like a known name an unknown one must be to look misspelt.
const LEAST_LIKENESS: f64 = 0.75;

fn is_among(name: &str, names: &str) -> bool {
    names.split_whitespace().any(|known| known == name)
}

/// Parses a Tiled file of either syntax into the shape of Tiled's JSON.
/// `warn` is given a clause for each name that looks misspelt.
pub fn parse_xml_or_json(bytes: &[u8], warn: impl FnMut(String)) -> Parsed<Value> {
    if !xml::is_xml(bytes) {
        let mut file = json::parse_exact(bytes)?;
        tidy("", &mut file);
        slips_in_json(&mut file).into_iter().for_each(warn);
        return Ok(file);
    }
    let text = text::decode(bytes)?;
    let parsed = xml::parse(&text)?;
    slips(parsed.root_element()).for_each(warn);
    element_with_type(parsed.root_element(), parsed.root_element().tag_name().name()).map(Value::from)
}

/// An unknown name that is not close to a known one may come from a newer Tiled, and passes.
fn slips(root: Node<'_, '_>) -> impl Iterator<Item = String> {
    let attributes = [NUMBERS, FLAGS, OTHER_ATTRIBUTES].join(" ");
    let names = root.descendants().filter(Node::is_element).flat_map(|node| {
        node.attributes().map(move |own| (node, own.name(), true)).chain([(node, node.tag_name().name(), false)])
    });
    let mut seen = FxHashSet::default();
    let slip = move |(node, name, is_attribute)| {
        let known = if is_attribute { &attributes } else { ELEMENTS };
        let is_new_and_unknown = seen.insert((name, is_attribute)) && !is_among(name, known);
        let meant = is_new_and_unknown.then(|| spelling::nearest(name, known.split_whitespace(), LEAST_LIKENESS))??;
        let problem =
            if is_attribute { format!("has the unknown attribute “{name}”") } else { "is unknown".into() };
        Some(about(node, format!("{problem}. Perhaps “{meant}” was meant")))
    };
    names.filter_map(slip).take(MOST_SLIPS)
}

/// Like [`slips`]. A layer of an unknown type is always told of, since its cells are lost.
fn slips_in_json(file: &mut Value) -> Vec<String> {
    let known = [NUMBERS, FLAGS, OTHER_ATTRIBUTES, ELEMENTS, OTHER_KEYS].join(" ");
    let (mut slips, mut seen) = (Vec::new(), FxHashSet::default());
    visit_parts("", file, &mut |key, part| {
        let names = part.as_object().into_iter().flat_map(Fields::keys);
        for name in names.filter(|&name| seen.insert(name.clone()) && !is_among(name, &known)) {
            let meant = spelling::nearest(name, known.split_whitespace(), LEAST_LIKENESS);
            slips.extend(meant.map(|meant| format!("the field “{name}” is unknown. Perhaps “{meant}” was meant")));
        }
        let [name, kind] = ["name", "type"].map(|field| part[field].as_str().unwrap_or_default());
        if key == "layers" && !LAYER_TYPES.contains(&kind) && slips.len() < MOST_SLIPS {
            let hint = spelling::hint(kind, &LAYER_TYPES);
            slips.push(format!("the layer “{name}” has the unknown type “{kind}”, and is left out{hint}"));
        }
    });
    slips.truncate(MOST_SLIPS);
    slips
}

/// Gives the fields that a script has written the types that Tiled would give them. The values of properties stay,
/// since a fraction is all that marks a member of a class as a float.
fn tidy(key: &str, value: &mut Value) {
    match value {
        _ if key.ends_with("properties") => {}
        Value::Object(fields) => {
            fields.retain(|_, value| !value.is_null());
            fields.iter_mut().for_each(|(key, value)| tidy(key, value));
        }
        Value::Array(items) => items.iter_mut().for_each(|item| tidy("", item)),
        Value::Number(number) if !key.is_empty() && is_among(key, FLAGS) => {
            *value = json!(number.as_f64() != Some(0.0))
        }
        Value::Number(number) if number.is_f64() => *value = json::number(number.as_f64().unwrap_or_default()),
        Value::String(digits)
            if is_among(key, NUMBERS)
                && let Ok(number) = text::number(digits) =>
        {
            *value = json::number(number)
        }
        _ => {}
    }
}

/// A faulty value is an error only where the cells depend on it. Elsewhere it stays text, to be judged if it is used.
fn attributes(node: Node<'_, '_>) -> Parsed<Fields> {
    let convert_value = |name: &str, text: &str| -> Parsed<Value> {
        Ok(match name {
            "wangid" if !text.trim().starts_with("0x") => json!(number_list(node, text)?),
            "name" if node.has_tag_name("property") => text.into(),
            _ if is_among(name, NUMBERS) => number(node, name)?.map_or(Value::Null, json::number),
            _ if is_among(name, FLAGS) => json!(flag(node, name)?),
            _ => text.trim().into(),
        })
    };
    let is_needed = node.parent_element().is_none() || is_among(node.tag_name().name(), "layer group data chunk");
    let field = |each: roxmltree::Attribute<'_, '_>| match convert_value(each.name(), each.value()) {
        Err(_) if !is_needed => Ok((each.name().into(), each.value().trim().into())),
        converted => Ok((each.name().into(), converted?)),
    };
    node.attributes().map(field).collect()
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
            "polygon" | "polyline" => (tag, points(child)),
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
    } else if let Some((key, _)) = LISTS.into_iter().chain(OLD_LISTS).find(|&(_, item)| item == tag) {
        push(fields, key, element(child)?);
    } else if WRAPPED_LISTS.contains(&tag) || tag == "terraintypes" {
        fields.extend(element(child)?);
    } else if tag == "image" {
        let embedded = children(child, "data").next().map(|data| format!("data:;base64,{}", content(data)));
        let source = child.attribute("source").map(str::trim).filter(|source| !source.is_empty());
        fields.extend(source.map(String::from).or(embedded).map(|source| ("image".into(), source.into())));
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

/// A point that is not two numbers is left out.
fn points(node: Node<'_, '_>) -> Value {
    let point = |pair: &str| {
        let (x, y) = pair.split_once(',')?;
        Some(json!({"x": json::number(text::number(x).ok()?), "y": json::number(text::number(y).ok()?)}))
    };
    node.attribute("points").unwrap_or_default().split_whitespace().filter_map(point).collect()
}

fn properties(node: Node<'_, '_>) -> Parsed<Value> {
    children(node, "property").map(property).collect()
}

/// Also reads an item of a list, which is a property without a name. A value that does not suit its type stays text.
fn property(node: Node<'_, '_>) -> Parsed<Value> {
    let mut fields = attributes(node)?;
    let text = node.attribute("value").map_or_else(|| content(node), String::from);
    let number = text::number::<f64>(&text).ok().filter(|number| number.is_finite());
    let value = match fields.entry("type").or_insert("string".into()).as_str().unwrap_or_default() {
        "int" | "object" | "float" if text.trim().is_empty() => json!(0),
        "int" | "object" if let Some(number) = number => json::number(number),
        "float" if let Some(number) = number => json!(number),
        "bool" => json!(flag(node, "value").map_or(!text.trim().is_empty(), |on| on == Some(true))),
        "list" => children(node, "item").map(property).collect::<Parsed<_>>()?,
        "class" => {
            let members = children(node, "properties").flat_map(|list| children(list, "property"));
            let members = members.map(property).collect::<Parsed<Value>>()?;
            let value = plain_members(&members);
            fields.insert(MEMBERS.into(), members);
            value
        }
        _ => text.into(),
    };
    fields.insert("value".into(), value);
    Ok(fields.into())
}
