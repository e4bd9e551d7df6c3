//! The fields of entities and levels, as objects' properties and back.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::schema::{Definitions, Field, FieldDef, TileRect};
use crate::formats::io::json::number;
use crate::grid::Pos;
use crate::model::{Colour, Property, PropertyValue};

const TILE_MEMBERS: [&str; 5] = ["tilesetUid", "x", "y", "w", "h"];

/// The type of a field's items, and whether it has a list of them.
fn item_type(kind: &str) -> (&str, bool) {
    kind.strip_prefix("Array<").and_then(|rest| rest.strip_suffix('>')).map_or((kind, false), |item| (item, true))
}

fn enum_name(kind: &str) -> Option<&str> {
    kind.strip_prefix("LocalEnum.").or_else(|| kind.strip_prefix("ExternEnum."))
}

/// Points and references lead to places on the old level, and are left out.
pub fn properties(fields: &[Field]) -> BTreeMap<String, Property> {
    let property = |field: &Field| match item_type(&field.kind) {
        (kind, false) => item(kind, &field.value),
        (kind, true) => {
            let items = field.value.as_array()?.iter().filter_map(|value| item(kind, value));
            Some(Property { value: PropertyValue::List(items.collect()), custom_type: None })
        }
    };
    fields.iter().filter_map(|field| Some((field.identifier.clone(), property(field)?))).collect()
}

fn item(kind: &str, value: &Value) -> Option<Property> {
    let value = match kind {
        "Int" => PropertyValue::Int(value.as_i64()?),
        "Float" => PropertyValue::Float(value.as_f64()?),
        "Bool" => PropertyValue::Bool(value.as_bool()?),
        "Color" => PropertyValue::Colour(Some(Colour::named(value.as_str()?)?.0)),
        "FilePath" => PropertyValue::File(value.as_str()?.into()),
        "Tile" => {
            let members = TILE_MEMBERS.iter().map(|&name| Some((name.to_owned(), item("Int", &value[name])?)));
            PropertyValue::Members(members.collect::<Option<_>>()?)
        }
        _ => PropertyValue::Text(value.as_str()?.into()),
    };
    Some(Property { value, custom_type: enum_name(kind).map(String::from) })
}

/// The type of a field that can hold the value.
pub fn type_for(value: &PropertyValue) -> Option<String> {
    let kind = match value {
        PropertyValue::Text(_) => "String",
        PropertyValue::Int(_) => "Int",
        PropertyValue::Float(_) => "Float",
        PropertyValue::Bool(_) => "Bool",
        PropertyValue::Colour(_) => "Color",
        PropertyValue::File(_) => "FilePath",
        PropertyValue::Reference => "EntityRef",
        PropertyValue::List(items) => {
            let item = type_for(&items.first()?.value).filter(|item| !item_type(item).1)?;
            return Some(format!("Array<{item}>"));
        }
        PropertyValue::Members(_) => return None,
    };
    Some(kind.into())
}

/// A value as games read it, and as the editor does.
struct Written {
    value: Value,
    in_editor: Value,
}

impl Written {
    fn new(value: Value, kind: &str, in_editor: impl Into<Value>) -> Self {
        Self { value, in_editor: json!({"id": kind, "params": [in_editor.into()]}) }
    }

    fn of(kind: &str, value: &PropertyValue) -> Option<Self> {
        Some(match (kind, value) {
            ("Int", &PropertyValue::Int(own)) => Self::new(own.into(), "V_Int", own),
            ("Float", &PropertyValue::Int(own)) => Self::new(own.into(), "V_Float", own),
            ("Float", &PropertyValue::Float(own)) => Self::new(number(own), "V_Float", number(own)),
            ("Bool", &PropertyValue::Bool(own)) => Self::new(own.into(), "V_Bool", own),
            ("Color", &PropertyValue::Colour(Some([red, green, blue, _]))) => {
                let code = u32::from_be_bytes([0, red, green, blue]);
                Self::new(format!("#{code:06X}").into(), "V_Int", code)
            }
            ("Tile", PropertyValue::Members(members)) => {
                let member =
                    |name| if let PropertyValue::Int(own) = members.get(name)?.value { Some(own) } else { None };
                let [set, x, y, w, h] = TILE_MEMBERS.map(member);
                let rect = json!({"tilesetUid": set?, "x": x?, "y": y?, "w": w?, "h": h?});
                Self::new(rect, "V_String", format!("{},{},{},{}", x?, y?, w?, h?))
            }
            (_, PropertyValue::Text(own) | PropertyValue::File(own))
                if matches!(kind, "String" | "Multilines" | "FilePath") || enum_name(kind).is_some() =>
            {
                Self::new(own.as_str().into(), "V_String", own.as_str())
            }
            _ => return None,
        })
    }

    /// What a field holds when nobody has set it. A point that must be set is put at `cell`.
    fn unset(def: &FieldDef, cell: Pos) -> Self {
        let given = &def.default_override["params"][0];
        let value = match def.kind.as_str() {
            "Color" if given.is_u64() || !def.can_be_null => format!("#{:06X}", given.as_u64().unwrap_or(0)).into(),
            "Point" if !def.can_be_null => {
                return Self::new(json!({"cx": cell.x, "cy": cell.y}), "V_String", format!("{},{}", cell.x, cell.y));
            }
            "Int" | "Float" if given.is_null() && !def.can_be_null => 0.into(),
            "Bool" if given.is_null() => false.into(),
            "Point" | "Tile" | "EntityRef" => Value::Null,
            _ => given.clone(),
        };
        Self { value, in_editor: Value::Null }
    }
}

/// An instance of the field for an entity or a level at `cell`.
pub fn instance(def: &FieldDef, properties: &BTreeMap<String, Property>, cell: Pos, defs: &Definitions) -> Value {
    let ((kind, is_list), own) = (item_type(&def.kind), properties.get(&def.identifier).map(|own| &own.value));
    let items = match own {
        Some(PropertyValue::List(all)) if is_list => {
            all.iter().filter_map(|own| Written::of(kind, &own.value)).collect()
        }
        _ if is_list => Vec::new(),
        _ => vec![own.and_then(|own| Written::of(kind, own)).unwrap_or_else(|| Written::unset(def, cell))],
    };
    let (values, in_editor): (Vec<_>, Vec<_>) = items.into_iter().map(|own| (own.value, own.in_editor)).unzip();
    let first = values.first().cloned().unwrap_or_default();
    let tile =
        matches!(def.editor_display_mode.as_str(), "EntityTile" | "LevelTile").then(|| tile_of(kind, &first, defs));
    json!({
        "__identifier": def.identifier, "__type": def.kind, "__value": if is_list { values.into() } else { first },
        "__tile": tile, "defUid": def.uid, "realEditorValues": in_editor,
    })
}

fn tile_of(kind: &str, value: &Value, defs: &Definitions) -> Option<TileRect> {
    let Some(name) = enum_name(kind) else {
        return serde_json::from_value(value.clone()).ok().filter(|_| kind == "Tile");
    };
    let own = defs.enums.iter().chain(&defs.external_enums).find(|own| own.identifier == name)?;
    own.values.iter().find(|own| *value == own.id)?.tile_rect
}
