//! `wavesmith inspect` and `wavesmith samples`

use serde_json::json;

use super::arguments::Inspect;
use super::prepare;
use super::report::{self, Status};
use crate::document::Document;
use crate::error::Result;
use crate::formats::{Opened, bundled};
use crate::model::{Paint, Subject, advice};

pub fn list_samples() -> Status {
    for entry in bundled::catalog() {
        report::print(format!("{:<18} {:<11} {}", entry.name, entry.category, entry.about));
    }
    Status::Done
}

pub fn run(options: &Inspect) -> Result<Status> {
    let Opened { input, mut warnings } = prepare::open(&options.rules)?;
    // They are on standard error already, which a script may not read.
    warnings.retain(|_| options.json);
    let source = prepare::source(&input, &options.rules)?;
    let source_advice = advice::on_source(&source);
    warnings.extend(source_advice.iter().map(|advice| advice.message.clone()));
    match prepare::steered(input, source, &options.rules, None) {
        Ok(document) => {
            warnings.extend(document.advice().into_iter().map(|advice| advice.message));
            report::print(if options.json { as_json(&document, &warnings) } else { as_text(&document, &warnings) });
            Ok(Status::Done)
        }
        // A photo passes every limit, and is where advice is needed most.
        Err(error @ crate::Error::Limit(_)) if !source_advice.is_empty() => {
            warnings.push(error.to_string());
            let json = json!({"states": 0, "tiles": [], "groups": [], "warnings": warnings});
            report::print(if options.json { json.to_string() } else { advice_lines(&warnings) });
            Ok(Status::Done)
        }
        Err(error) => Err(error),
    }
}

fn weights(document: &Document) -> impl Iterator<Item = (&str, f64)> {
    let (tiles, steering) = (document.tiles(), &document.steering);
    tiles
        .originals()
        .map(move |tile| (tiles[tile].name.as_str(), steering.weight(&document.model, Subject::Tile(tile))))
}

/// The artist's groups, and the tiles that have several variants.
fn groups(document: &Document) -> impl Iterator<Item = (&str, Vec<&str>)> {
    let tiles = document.tiles();
    let groups = tiles
        .made_groups()
        .chain(tiles.families().filter(|&family| tiles.group(family).tiles.len() > 1))
        .map(Paint::Group);
    groups.map(|group| {
        (tiles.name(group), tiles.originals_of(group).into_iter().map(|tile| tiles.name(Paint::Tile(tile))).collect())
    })
}

fn as_json(document: &Document, warnings: &[String]) -> String {
    let tiles: Vec<_> = weights(document).map(|(name, weight)| json!({"name": name, "weight": weight})).collect();
    let groups: Vec<_> = groups(document).map(|(name, tiles)| json!({"name": name, "tiles": tiles})).collect();
    json!({"states": document.model.state_count(), "tiles": tiles, "groups": groups, "warnings": warnings}).to_string()
}

fn as_text(document: &Document, warnings: &[String]) -> String {
    let (model, mut text) = (&document.model, String::new());
    let kind =
        if model.is_overlapping() { format!("patterns of {}", model.footprint()) } else { "one for each tile".into() };
    text += &format!(
        "{}: {} tiles, {} states ({kind})\n\n",
        model.source.name,
        model.tiles.originals().count(),
        model.state_count()
    );
    text += &format!("{:<28}Weight\n", "Tile");
    text.extend(weights(document).map(|(name, weight)| format!("{name:<27} {weight}\n")));
    for (at, (name, tiles)) in groups(document).enumerate() {
        let heading = if at == 0 { format!("\n{:<28}Tiles\n", "Group") } else { String::new() };
        text += &format!("{heading}{name:<27} {}\n", tiles.join(", "));
    }
    format!("{text}\n{}", advice_lines(warnings)).trim_end().into()
}

fn advice_lines(warnings: &[String]) -> String {
    warnings.iter().map(|warning| format!("Advice: {warning}")).collect::<Vec<_>>().join("\n")
}
