//! `wavesmith generate`

use std::path::{Path, PathBuf};

use super::arguments::Generate;
use super::prepare;
use super::report::{self, Progress, Status};
use crate::document::{Document, Mark, Possibilities};
use crate::error::{Error, Result};
use crate::formats::{self, Export, Format, files};

const SEED: &str = "{seed}";

pub fn run(options: &Generate) -> Result<Status> {
    let format = Format::of(&options.output)?;
    if options.count > 1 && !options.output.to_string_lossy().contains(SEED) {
        return Err(Error::setting(format!(
            "With --count, each output needs its own name. Put {SEED} in it, as in map-{SEED}.png"
        )));
    }
    let document = prepare::document(&options.rules, &options.canvas)?;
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
