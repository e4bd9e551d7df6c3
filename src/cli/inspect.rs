//! `wavesmith inspect` and `wavesmith samples`

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::arguments::Inspect;
use super::report::{self, Status};
use super::{advice, prepare};
use crate::document::{Document, Settings};
use crate::error::Result;
use crate::formats::{Input, Opened, bundled};
use crate::model::advice::{Advice, on_source};
use crate::model::analysis::sheet_of;
use crate::model::{Atlas, Colours, Paint, Structure, Subject};
use crate::plural::counted;

pub fn list_samples() -> Status {
    for entry in bundled::catalog() {
        report::print(format!("{:<18} {:<11} {}", entry.name, entry.category, entry.about));
    }
    Status::Done
}

pub fn run(options: &Inspect) -> Result<Status> {
    let Opened { input, mut warnings } = prepare::open(&options.rules)?;
    // The warnings are on standard error already. The JSON repeats them, since a script may read nothing else.
    warnings.retain(|_| options.json);
    let (rules, given) = (&options.rules, options.rules.given());
    let chosen = prepare::source(&input, rules)?;
    let source = chosen.source.clone();
    let sheet = sheet_of(input.source());
    let cut = sheet.filter(|_| rules.may_be_sheet() && matches!(input, Input::Source(_)));
    let auto_source = cut.and_then(|atlas| source.cut_as_sheet(atlas).ok()).unwrap_or_else(|| source.clone());
    let suggested = chosen.suggested.clone().unwrap_or_else(|| Settings::suggested(&auto_source, &given));
    let document = prepare::document(input, chosen, rules, None);
    let found = document.as_ref().map_or_else(|_| on_source(&source), advice::on_document);
    let tiles = document.as_ref().ok().map(Document::tiles);
    let describe = |own: &Advice| if options.json { own.message.clone() } else { advice::with_options(own, tiles) };
    warnings.extend(found.iter().map(describe));
    let mut report = match document {
        Ok(document) if options.json => as_json(&document),
        Ok(document) => Value::from(as_text(&document)),
        // A photo exceeds every limit, and is where advice is needed most.
        Err(error @ crate::Error::Limit(_)) if source.sample().is_some() => {
            warnings.push(error.to_string());
            json!({"states": 0, "tiles": [], "groups": []})
        }
        Err(error) => return Err(error),
    };
    if options.json {
        (report["warnings"], report["suggested"]) = (warnings.into(), settings_as_json(&suggested));
        if let Some(Atlas { tile_size, margin, spacing }) = sheet {
            report["sheet"] = json!({"tile_size": tile_size, "margin": margin, "spacing": spacing});
        }
        if let Some(sheet) = auto_source.tile_set().and_then(|set| set.sheets.first()) {
            report["suggested"]["tile_size"] = json!(sheet.atlas.tile_size);
        }
        report::print(report);
    } else {
        let advice: String = warnings.iter().map(|warning| format!("\nAdvice: {warning}")).collect();
        let summary = suggested.summary(&auto_source);
        report::print(format!("{}\nWith --auto: {summary}.{advice}", report.as_str().unwrap_or_default()).trim());
    }
    Ok(Status::Done)
}

fn settings_as_json(Settings { learning, steps, size, match_sample, patches, .. }: &Settings) -> Value {
    let colours = match steps.colours {
        Colours::Keep => "keep",
        Colours::Merge => "merge",
        Colours::Reduce => "reduce",
    };
    json!({
        "pattern_size": learning.pattern_size,
        "symmetry": learning.symmetry,
        "wrap_input": learning.wrap_input,
        "ground": learning.ground,
        "framed": learning.framed,
        "tile_size": learning.tile_size,
        "tile_offset": steps.tile_offset,
        "scale_down": steps.scale_down,
        "colours": colours,
        "margin": steps.margin,
        "size": size,
        "match_sample": match_sample,
    "patches": patches,
    })
}

fn weights(document: &Document) -> impl Iterator<Item = (&str, f64)> {
    let (tiles, steering) = (document.tiles(), &document.steering);
    tiles
        .outward_tiles()
        .map(move |tile| (tiles[tile].name.as_str(), steering.shown_weight(&document.model, Subject::Tile(tile))))
}

/// The artist's groups, and the tiles that have several variants.
fn groups(document: &Document) -> impl Iterator<Item = (&str, Vec<&str>)> {
    let tiles = document.tiles();
    let outward = |group| BTreeSet::from_iter(tiles.listed_in(group).into_iter().map(|tile| tiles.outward(tile)));
    let families = tiles.families().filter(move |&family| outward(Paint::Group(family)).len() > 1);
    let members = move |group| outward(group).into_iter().map(|tile| tiles.name(Paint::Tile(tile))).collect();
    tiles.artist_groups().chain(families).map(Paint::Group).map(move |group| (tiles.name(group), members(group)))
}

fn as_json(document: &Document) -> Value {
    let tiles: Vec<_> = weights(document).map(|(name, weight)| json!({"name": name, "weight": weight})).collect();
    let groups: Vec<_> = groups(document).map(|(name, tiles)| json!({"name": name, "tiles": tiles})).collect();
    let structure = |(_, own): (_, &Structure)| json!({"name": own.name, "size": own.extent});
    let structures = Value::from_iter(document.tiles().structures().map(structure));
    let layers =
        Value::from_iter(document.tiles().layers().into_iter().flat_map(|own| &own.layers).map(|own| &*own.name));
    let states = document.model.state_count();
    let mut json =
        json!({"states": states, "tiles": tiles, "groups": groups, "structures": structures, "layers": layers});
    if let Some(grid) = crate::formats::grid_as_json(document.topology()) {
        json["grid"] = grid;
    }
    json
}

fn as_text(document: &Document) -> String {
    let (model, tile_count) = (&document.model, document.tiles().outward_tiles().count());
    let cells =
        if document.topology().is_box() { String::new() } else { format!(" {}", document.topology().cell_name()) };
    let kind = if model.is_overlapping() {
        format!("patterns of {}{cells}", model.footprint())
    } else {
        format!("one for each tile{}", if cells.is_empty() { cells } else { format!(", on{cells}") })
    };
    let (tiles, states) = (counted(tile_count, "tile"), counted(model.state_count(), "state"));
    let mut text = format!("{}: {tiles}, {states} ({kind})\n\n", model.source.name);
    text += &format!("{:<28}Weight\n", "Tile");
    text.extend(weights(document).map(|(name, weight)| format!("{name:<27} {weight}\n")));
    for (at, (name, tiles)) in groups(document).enumerate() {
        let heading = if at == 0 { format!("\n{:<28}Tiles\n", "Group") } else { String::new() };
        text += &format!("{heading}{name:<27} {}\n", tiles.join(", "));
    }
    for (at, (_, Structure { name, extent, times_in_samples, .. })) in document.tiles().structures().enumerate() {
        let heading = if at == 0 { format!("\n{:<28}Size\n", "Structure") } else { String::new() };
        text += &format!("{heading}{name:<27} {extent}, {} in the sample\n", counted(*times_in_samples, "time"));
    }
    text
}
