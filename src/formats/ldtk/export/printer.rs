//! JSON laid out much as LDtk does it: indented with tabs, but with a tile or a row of numbers on one line.

use serde_json::Value;

pub fn text(value: &Value, is_minified: bool) -> String {
    if is_minified {
        return value.to_string();
    }
    let mut out = String::new();
    print(value, 0, &mut out);
    out + "\n"
}

fn is_short(value: &Value) -> bool {
    const MOST_FIELDS: usize = 6;
    let is_flat =
        |own: &Value| !own.is_object() && own.as_array().is_none_or(|all| all.iter().all(|one| !one.is_object()));
    value
        .as_object()
        .map_or_else(|| is_flat(value), |fields| fields.len() <= MOST_FIELDS && fields.values().all(is_flat))
}

fn print(value: &Value, depth: usize, out: &mut String) {
    let (brackets, parts): (_, Vec<_>) = match value {
        Value::Object(fields) if !is_short(value) => {
            (['{', '}'], fields.iter().map(|(key, own)| (Some(key), own)).collect())
        }
        Value::Array(items) if !is_short(value) => (['[', ']'], items.iter().map(|own| (None, own)).collect()),
        _ => return out.push_str(&value.to_string()),
    };
    out.push(brackets[0]);
    for (index, (key, part)) in parts.into_iter().enumerate() {
        out.extend([if index > 0 { ",\n" } else { "\n" }, &"\t".repeat(depth + 1)]);
        out.extend(key.map(|key| format!("{}: ", Value::from(key.as_str()))));
        print(part, depth + 1, out);
    }
    out.extend(["\n", &"\t".repeat(depth)]);
    out.push(brackets[1]);
}
