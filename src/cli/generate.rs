//! `wavesmith generate`

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::arguments::Generate;
use super::report::{self, Status};
use super::tasks::{Task, run_all};
use super::{advice, prepare};
use crate::document::{Document, Mark, advice_on_rules, output_warning, shortfalls};
use crate::error::{Error, Result};
use crate::formats::{self, Export, Format, Input, files};
use crate::ops::{self, Workspace, sizes::WorkingSize};
use crate::plural::agreeing;

const SEED: &str = "{seed}";

pub fn run(options: &Generate) -> Result<Status> {
    let format = Format::of(&options.output)?;
    let shares_file = options.count > 1 && !options.output.to_string_lossy().contains(SEED);
    if shares_file && format != Format::Ldtk {
        let hint = format!("Put {SEED} in it, as in map-{SEED}.png");
        return Err(Error::setting(format!("With --count, each output needs its own name. {hint}")));
    }
    let document = advised_document(options)?;
    format.check(&document)?;
    if shares_file {
        formats::check_levels(&document, options.count)?;
    }
    let marks = prepare::marks(&document, &options.canvas)?;
    if matches!(format, Format::Png | Format::Gif) {
        crate::render::picture_size(&document, options.scale)?;
    }
    let first_seed = report::first_seed(&options.running);
    let levels = Mutex::new(BTreeMap::new());
    let status = run_all(options.count, options.running.threads, |task| {
        let (task_number, seed) = (task.number, first_seed.wrapping_add(task.number));
        let subject = if options.count > 1 { format!("Seed {seed}") } else { String::new() };
        let keep = |output| {
            if !shares_file {
                return write_output(&output, options);
            }
            levels.lock().unwrap_or_else(PoisonError::into_inner).insert(task_number, output);
            Ok(())
        };
        match generated(task, &document, &marks, seed, options).and_then(keep) {
            Ok(()) => Status::Done,
            Err(error) => {
                let is_searched = task.number == 0 && marks.is_empty();
                let found = is_searched.then(|| working_size(&document, seed, &error)).flatten();
                let remedy = found.map(|found| format!(" {found}")).unwrap_or_default();
                task.without_bar(|| report::failure_with_remedy(&subject, &error, &remedy))
            }
        }
    });
    let levels = Vec::from_iter(levels.into_inner().unwrap_or_else(PoisonError::into_inner).into_values());
    formats::export_levels(&levels, &options.output).map(|()| status)
}

/// A run that has used up its time is given no more.
fn working_size(document: &Document, seed: u64, error: &Error) -> Option<WorkingSize> {
    const TIME: Duration = Duration::from_secs(8);
    if !matches!(error, Error::Impossible { .. } | Error::GaveUp { cause: Some(_), .. }) {
        return None;
    }
    let seeded = Workspace::open(document.clone(), [ops::canvas::set_seed(seed)]).ok()?;
    ops::sizes::that_works(seeded.document(), TIME, &|| false)
}

/// Advice is printed even when there is no document, since a photo exceeds every limit and needs advice most.
fn advised_document(Generate { rules, canvas, .. }: &Generate) -> Result<Document> {
    let input = prepare::open(rules)?.input;
    let chosen = prepare::source(&input, rules)?;
    // Documents and bundled sources come with chosen settings, so only a new source gets advice on settings.
    let (source, is_new) = (chosen.source.clone(), matches!(input, Input::Source(_)));
    let summary = chosen.suggested.as_ref().map(|settings| settings.summary(&source));
    if let Some(summary) = &summary {
        report::say(format!("Settings: {summary}."));
    }
    let document = prepare::document(input, chosen, rules, Some(canvas));
    if let Ok(document) = &document
        && let Some(first) = document.layers.misfits().cells().next()
    {
        let (count, place) = (document.layers.misfits().filled(), document.grid().pos(first));
        let fate = agreeing(
            count,
            "breaks the rules and is filled anew. It",
            "break the rules and are filled anew. The first",
        );
        report::warn(format!("{count} of the given cells {fate} is {place}."));
    }
    let found = match &document {
        Ok(document) if is_new => advice::on_document(document),
        Ok(document) => advice_on_rules(document),
        Err(Error::Limit(_)) => crate::model::advice::on_source(&source),
        Err(_) => return document,
    };
    let auto = if is_new && !rules.auto { advice::on_auto(&source, &rules.given()) } else { None };
    let tiles = document.as_ref().ok().map(Document::tiles);
    let lines = auto.into_iter().chain(found.iter().map(|own| advice::with_options(own, tiles)));
    advice::print(lines.take(advice::MOST_LINES - usize::from(summary.is_some())));
    document
}

fn path_for_seed(pattern: &Path, seed: u64) -> PathBuf {
    pattern.to_str().map_or_else(|| pattern.into(), |text| text.replace(SEED, &seed.to_string()).into())
}

fn generated(
    task: &mut Task<'_>,
    document: &Document,
    marks: &[Mark],
    seed: u64,
    options: &Generate,
) -> Result<Document> {
    let path = path_for_seed(&options.output, seed);
    files::check_writable(&path)?;
    let paint = (!marks.is_empty()).then(|| ops::painting::paint_all(marks.into()));
    let mut workspace = task.open(document.clone(), [ops::canvas::set_seed(seed)].into_iter().chain(paint))?;
    workspace.generate(|run| {
        if Format::of(&path)? == Format::Gif {
            run.start_recording();
        }
        run.finish(options.running.limits(), |run| {
            task.show_progress(run.progress());
            Ok(())
        })
    })?;
    let output = workspace.into_document();
    for warning in shortfalls(&output).into_iter().chain(output_warning(&output)) {
        task.without_bar(|| report::warn(warning));
    }
    Ok(output)
}

fn write_output(output: &Document, options: &Generate) -> Result<()> {
    let Generate { scale, plain, layers, cell_size, link_tile_sets, .. } = *options;
    let path = path_for_seed(&options.output, output.settings.seed);
    formats::export(output, &path, Export { scale, plain, layers, cell_size, link_tile_sets })
}
