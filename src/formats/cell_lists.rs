//! An output's cells as JSON or CSV, for games and scripts. Both are streamed, since a map may be huge.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::document::Document;
use crate::document::objects::Object;

pub fn write_json(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let tiles = document.tiles();
    let names: Vec<&str> = tiles.originals().map(|tile| tiles[tile].name.as_str()).collect();
    let (size, names) = (serde_json::to_string(&document.size)?, serde_json::to_string(&names)?);
    write!(out, "{{\"size\":{size},\"tiles\":{names},\"cells\":[")?;
    let numbers: Vec<String> = tiles.ids().map(|tile| format!(",{}", tiles[tile].original.0)).collect();
    for cell in document.grid().cells() {
        let entry = document.choices.get(cell).map_or(",null", |tile| &numbers[tile.index()]);
        out.write_all(&entry.as_bytes()[usize::from(cell.0 == 0)..])?;
    }
    let entry =
        |object: &Object| json!({"name": document.objects.name(object.kind), "at": object.at, "parent": object.parent});
    let objects = Value::Array(document.objects.placed.iter().map(entry).collect());
    writeln!(out, "],\"objects\":{objects},\"pieces\":[]}}")
}

/// One line for each row, with the tiles' names. An undecided cell is an empty field.
pub fn write_csv(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let tiles = document.tiles();
    let field = |name: &str| {
        if name.contains([',', '"', '\n', '\r']) { format!("\"{}\"", name.replace('"', "\"\"")) } else { name.into() }
    };
    let fields: Vec<String> = tiles.ids().map(|tile| field(&tiles[tiles[tile].original].name)).collect();
    for cell in document.grid().cells() {
        out.write_all(document.choices.get(cell).map_or("", |tile| &fields[tile.index()]).as_bytes())?;
        out.write_all(if (cell.0 + 1) % document.size.x == 0 { b"\n" } else { b"," })?;
    }
    Ok(())
}
