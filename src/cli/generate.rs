//! `wavesmith generate`

use std::path::{Path, PathBuf};

use super::arguments::Generate;
use super::report::{self, Progress, Status};
use super::{advice, prepare};
use crate::document::{Document, Mark, Possibilities, Settings};
use crate::error::{Error, Result};
use crate::formats::{self, Export, Format, Input, files};

const SEED: &str = "{seed}";

pub fn run(options: &Generate) -> Result<Status> {
    let format = Format::of(&options.output)?;
    if options.count > 1 && !options.output.to_string_lossy().contains(SEED) {
        return Err(Error::setting(format!(
            "With --count, each output needs its own name. Put {SEED} in it, as in map-{SEED}.png"
        )));
    }
    let document = advised_document(options)?;
    format.check(&document)?;
    let marks = prepare::marks(&document, &options.canvas)?;
    if matches!(format, Format::Png | Format::Gif) {
        crate::render::picture_size(&document, options.scale)?;
    }
    let first_seed = report::first_seed(&options.running);
    Ok(report::run_all(options.count, &options.running, document.memory_needed(), |number, progress| {
        let document = Document { seed: first_seed.wrapping_add(number), ..document.clone() };
        let path = named_for(&options.output, document.seed);
        let subject = if options.count > 1 { format!("Seed {}", document.seed) } else { String::new() };
        match make(document, &marks, &path, options, progress) {
            Ok(()) => Status::Done,
            Err(error) => progress.aside(|| report::failure(&subject, &error)),
        }
    }))
}

/// Advice is printed even when there is no document, since a photo passes every limit and needs it most.
fn advised_document(Generate { rules, canvas, .. }: &Generate) -> Result<Document> {
    let input = prepare::open(rules)?.input;
    let chosen = prepare::source(&input, rules)?;
    // A document's settings, and a bundled source's, were chosen for it.
    let (source, is_new) = (chosen.source.clone(), matches!(input, Input::Source(_)));
    let summary = chosen.suggested.as_ref().map(|settings| settings.summary(&source));
    summary.iter().for_each(|summary| report::say(format!("Settings: {summary}.")));
    let document = prepare::document(input, chosen, rules, canvas);
    let found = match &document {
        Ok(document) if is_new => advice::on_document(document),
        Ok(document) => document.advice(),
        Err(Error::Limit(_)) => crate::model::advice::on_source(&source),
        Err(_) => return document,
    };
    let taken =
        Settings { learning: source.learning.clone(), steps: source.prepared.steps, ..Settings::plain(&source) };
    let auto = (is_new && !rules.auto).then(|| advice::on_auto(&source, &taken, &rules.given())).flatten();
    let tiles = document.as_ref().ok().map(Document::tiles);
    let lines = auto.into_iter().chain(found.iter().map(|own| advice::with_options(own, tiles)));
    advice::print(lines.take(advice::MOST_LINES - usize::from(summary.is_some())));
    document
}

fn named_for(pattern: &Path, seed: u64) -> PathBuf {
    pattern.to_str().map_or_else(|| pattern.into(), |text| text.replace(SEED, &seed.to_string()).into())
}

fn make(
    document: Document,
    marks: &[Mark],
    path: &Path,
    options: &Generate,
    progress: &mut Progress<'_>,
) -> Result<()> {
    files::check_writable(path)?;
    let mut possibilities = Possibilities::default();
    let mut document = prepare::paint_all(&mut possibilities, document, marks)?;
    let mut run = possibilities.run(&document)?;
    if Format::of(path)? == Format::Gif {
        run.start_recording();
    }
    run.finish(options.running.limits(), |run| {
        progress.reach(run.progress());
        Ok(())
    })?;
    run.store_in(&mut document);
    drop((run, possibilities));
    for shortfall in document.annotate() {
        progress.aside(|| report::say(format!("Warning: {}", shortfall.message(&document))));
    }
    document.warning().into_iter().for_each(|why| progress.aside(|| report::say(format!("Warning: {why}"))));
    formats::export(
        &document,
        path,
        Export {
            scale: options.scale,
            plain: options.plain,
            layers: options.layers,
            cell_size: options.cell_size,
            link_tile_sets: options.link_tile_sets,
        },
    )
}
