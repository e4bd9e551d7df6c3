//! An output's cells as JSON or CSV, for games and scripts. Both are streamed, since a map may be huge.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::stored::GridRecord;
use crate::document::{Component, Document, Object, pieces_in};
use crate::formats::kits;
use crate::grid::Topology;
use crate::model::{Colour, PropertyValue};

/// `None` for squares and cubes.
pub fn grid_as_json(topology: Topology) -> Option<Value> {
    GridRecord::of(topology, None).map(|record| json!(record))
}

pub fn write_json(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let tiles = document.tiles();
    let listed = Vec::from_iter(tiles.outward_tiles());
    let names: Vec<&str> = listed.iter().map(|&tile| tiles[tile].name.as_str()).collect();
    let (size, names) = (serde_json::to_string(&document.size())?, serde_json::to_string(&names)?);
    write!(out, "{{\"size\":{size},")?;
    if let Some(grid) = grid_as_json(document.topology()) {
        write!(out, "\"grid\":{grid},")?;
    }
    kits::scene::write_json_field(document, out)?;
    write!(out, "\"tiles\":{names},\"cells\":[")?;
    let numbers: Vec<String> =
        tiles.listed().map(|tile| format!(",{}", listed.partition_point(|&own| own < tiles.outward(tile)))).collect();
    for cell in document.grid().cells() {
        let entry = document.tile_at(cell).map_or(",null", |tile| &numbers[tile.index()]);
        out.write_all(&entry.as_bytes()[usize::from(cell.0 == 0)..])?;
    }
    let objects = Value::Array(document.objects.placed.iter().map(|own| object_entry(document, own)).collect());
    write!(out, "],\"objects\":{objects},\"pieces\":[")?;
    let grid = document.grid();
    for (at, piece) in pieces_in(document).enumerate() {
        let cells: Vec<_> = piece.cells.iter().map(|&cell| grid.pos(cell)).collect();
        let mut entry = json!({"name": piece.name, "cells": cells});
        if let Some(component) = document.assembly.as_ref().and_then(|own| own.component_at(cells[0])) {
            entry["component"] = json!(component.name);
        }
        write!(out, "{}{entry}", if at == 0 { "" } else { "," })?;
    }
    let Some(assembly) = &document.assembly else { return writeln!(out, "]}}") };
    let entry = |component: &Component| {
        let (corner, parent) = (assembly.placed(component).min, component.parent().map(|own| assembly.name(own)));
        let mut entry = json!({"name": component.name, "at": corner, "size": component.size, "parent": parent});
        if !component.also_on.is_empty() {
            entry["also_on"] = component.also_on.iter().map(|&own| assembly.name(own)).collect();
        }
        entry
    };
    writeln!(out, "],\"components\":{}}}", Value::Array(assembly.in_order().into_iter().map(entry).collect()))
}

fn object_entry(document: &Document, object: &Object) -> Value {
    let mut entry = json!({"name": document.objects.name(object.kind), "at": object.at, "parent": object.parent});
    for (name, property) in document.objects.variety(object).iter().flat_map(|variety| &variety.properties) {
        entry["properties"][name] = plain(&property.value);
    }
    entry
}

fn plain(value: &PropertyValue) -> Value {
    match value {
        PropertyValue::Text(text) | PropertyValue::File(text) => json!(text),
        PropertyValue::Int(number) => json!(number),
        PropertyValue::Float(number) => json!(number),
        PropertyValue::Bool(on) => json!(on),
        PropertyValue::Colour(colour) => json!(colour.map(|colour| Colour(colour).to_string())),
        PropertyValue::Reference => Value::Null,
        PropertyValue::Members(members) => {
            members.iter().map(|(name, own)| (name.clone(), plain(&own.value))).collect()
        }
        PropertyValue::List(items) => items.iter().map(|item| plain(&item.value)).collect(),
    }
}

/// One line for each row, level after level, with the tiles' names. An undecided cell is an empty field.
pub fn write_csv(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let tiles = document.tiles();
    let fields: Vec<String> = tiles.listed().map(|tile| csv_field(&tiles[tiles.outward(tile)].name)).collect();
    for cell in document.grid().cells() {
        out.write_all(document.tile_at(cell).map_or("", |tile| &fields[tile.index()]).as_bytes())?;
        out.write_all(if (cell.0 + 1) % document.size().x == 0 { b"\n" } else { b"," })?;
    }
    Ok(())
}

fn csv_field(name: &str) -> String {
    // A spreadsheet would run a name that starts this way as a formula, even between quotes.
    let is_formula = name.starts_with(['\t', '\r']) || name.trim_start().starts_with(['=', '+', '-', '@']);
    let text = format!("{}{name}", if is_formula { "'" } else { "" });
    // Some spreadsheets split fields at semicolons or tabs.
    if text.contains([',', ';', '\t', '"', '\n', '\r']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
