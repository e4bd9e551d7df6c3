//! From the options to the document that is to be filled.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use super::arguments::{Canvas, Constraints, Rules, switch};
use super::report;
use super::values::Size;
use crate::document::constraints::{Constraint, Demand};
use crate::document::{Document, Mark, Policy, Possibilities, Settings};
use crate::error::{Error, Result};
use crate::formats::{self, Input, Opened, bundled, files, picture};
use crate::grid::Pos;
use crate::model::advice::Fix;
use crate::model::{Picture, Source, Subject, TileId};

/// Prints the warnings, and returns them too.
pub fn open(rules: &Rules) -> Result<Opened> {
    let (path, plain) = (&rules.input, |input| Opened { input, warnings: Vec::new() });
    // A folder with a bundled source's name more likely holds outputs than tiles.
    let is_own = || path.is_file() || (path.is_dir() && formats::classic_set_of(path).is_some());
    let opened = match path.to_str().and_then(bundled::find).filter(|_| !is_own()) {
        Some(entry) => {
            let doubt = format!("This is the bundled source. For the folder, write ./{}", path.display());
            Opened {
                input: Input::Document(entry.document()?),
                warnings: Vec::from_iter(path.is_dir().then_some(doubt)),
            }
        }
        None if rules.as_sample => plain(Input::Source(Source::of_sample(files::stem(path), picture::read(path)?))),
        None if !path.exists() && path.extension().is_none() => {
            return Err(Error::read(path, "there is no such file or bundled source. `wavesmith samples` lists those"));
        }
        None => formats::open_with_warnings(path)?,
    };
    opened.warnings.iter().for_each(|warning| report::say(format!("Warning: {warning}")));
    Ok(opened)
}

/// What the options make of the input's source.
pub struct Chosen {
    pub source: Source,
    /// With `--auto`.
    pub suggested: Option<Settings>,
}

pub fn source(input: &Input, rules: &Rules) -> Result<Chosen> {
    let (mut source, given) = (input.source().clone(), rules.given());
    let needs_sample =
        rules.pattern_size.is_some_and(|size| size > 1) || rules.framed || (rules.ground && !source.is_solid());
    let is_set_alone = source.tile_set().is_some() && !source.has_samples() && rules.also.is_empty();
    if (is_set_alone && needs_sample) || (source.sample().is_none() && rules.tile_size.is_some()) {
        let options = "--pattern-size, --tile-size, --framed and --ground";
        return Err(Error::setting(format!("{} is a tile set, and {options} are for samples", rules.input.display())));
    }
    if source.sample().is_some() && rules.subset.is_some() {
        return Err(Error::setting(format!("{} is a picture, and --subset is for tile sets", rules.input.display())));
    }
    let prepares =
        given.scale_down.or(given.margin).is_some() || given.colours.is_some() || given.tile_offset.is_some();
    if prepares && source.sample().is_none() {
        let options = "--scale-down, --tile-offset, --margin and the options for colours";
        return Err(Error::setting(format!(
            "{} is not a picture or a model, which {options} are for",
            rules.input.display()
        )));
    }
    source.learning.subset = rules.subset.clone().or(source.learning.subset);
    let read = |paths: &[PathBuf]| {
        paths.iter().map(|path| picture::read(path).map(Arc::new)).collect::<Result<Vec<Arc<Picture>>>>()
    };
    source.also.extend(read(&rules.also)?);
    source.avoid.extend(read(&rules.avoid)?);
    let suggested = rules.auto.then(|| Settings::suggested(&source, &given));
    source = match &suggested {
        Some(settings) => settings.source(&source),
        None => {
            source.with_settings(given.over_learning(source.learning.clone()), given.over_steps(source.prepared.steps))
        }
    };
    if rules.fix_symmetry {
        source = Fix::Letters.apply(&source);
    }
    if !source.parts().is_empty() && source != *input.source() {
        return Err(Error::setting(format!(
            "{} is an assembly, whose components have their own sources and settings",
            rules.input.display()
        )));
    }
    Ok(Chosen { source, suggested })
}

fn tiles_named(document: &Document, name: &str) -> Result<Vec<TileId>> {
    Ok(document.tiles().originals_of(document.tiles().find(name)?))
}

/// The document under the options' rules, weights and exclusions.
pub fn steered(input: Input, chosen: Chosen, rules: &Rules, size: Option<Size>) -> Result<Document> {
    let Chosen { source, suggested } = chosen;
    let mut document = match input {
        Input::Source(_) => Document::new(source, suggested.as_ref().and_then(|settings| settings.size))?,
        Input::Document(document) if source == *document.source() => document,
        Input::Document(document) => document.with_source(source)?,
    };
    document.match_sample |= suggested.is_some_and(|settings| settings.match_sample);
    if rules.symmetry.is_some() {
        document.exclude_beyond_symmetry();
    }
    if let Some(size) = size.map(|size| size.or_levels(document.size.z)).filter(|&size| size != document.size) {
        document = document.resized(size, Pos::default())?;
    }
    for (name, weight) in &rules.weight {
        document.set_weights(tiles_named(&document, name)?.into_iter().map(Subject::Tile), *weight)?;
    }
    for name in &rules.exclude {
        document.set_excluded(tiles_named(&document, name)?.into_iter().map(Subject::Tile), true);
    }
    Ok(document)
}

/// All but `--paint`, whose overwriting depends on the seed.
pub fn document(input: Input, chosen: Chosen, rules: &Rules, canvas: &Canvas) -> Result<Document> {
    let mut document = steered(input, chosen, rules, canvas.size)?;
    if let Some(path) = &canvas.complete {
        document = document.with_picture(&picture::read(path)?).map_err(|error| Error::read(path, error))?;
    }
    if canvas.reroll {
        document.reroll(document.seed);
    }
    document.set_seamless(switch(canvas.seamless, canvas.no_seamless).unwrap_or(document.seamless));
    document.order = canvas.order.unwrap_or(document.order);
    document.match_sample = switch(canvas.match_sample, canvas.no_match_sample).unwrap_or(document.match_sample);
    for (name, path) in &canvas.weight_map {
        document.set_weight_map(&tiles_named(&document, name)?, &picture::read(path)?);
    }
    constrain(&mut document, &canvas.constraints)?;
    if document.model.is_assembly()
        && (document.seamless || document.active_constraints().next().is_some() || !document.steering.maps.is_empty())
    {
        return Err(Error::setting("An assembly cannot be seamless, and takes no constraints or weight maps"));
    }
    if !(document.choices.is_empty() && document.paint.is_empty()) {
        Possibilities::default().settle(&mut document)?;
    }
    if let Some(first) = document.misfits.cells().next() {
        let (count, place) = (document.misfits.filled(), document.grid().pos(first));
        report::say(format!(
            "Warning: {count} of the given cells break the rules and are filled anew. The first is {place}."
        ));
    }
    Ok(document)
}

fn check_inside(document: &Document, positions: &[Pos]) -> Result<()> {
    let outside = positions.iter().find(|&&pos| !document.size.contains(pos));
    outside.map_or(Ok(()), |pos| {
        Err(Error::setting(format!("The cell {pos} lies outside the output of {}. Cells count from 0", document.size)))
    })
}

fn constrain(document: &mut Document, options: &Constraints) -> Result<()> {
    let border = (!options.border.is_empty()).then(|| (options.border.join(","), Demand::Border([true; 4])));
    let connected = options.connect.iter().map(|names| (names.clone(), Demand::Connected));
    let others =
        [&options.tile_count, &options.path, &options.spacing, &options.longest_run].into_iter().flatten().cloned();
    let mut added: Vec<_> = options
        .mirror
        .iter()
        .map(|&axis| Constraint { demand: Demand::Mirror(axis), tiles: BTreeSet::new() })
        .collect();
    for (names, demand) in border.into_iter().chain(connected).chain(others) {
        if let Demand::Path(points) = &demand {
            check_inside(document, points)?;
        }
        // A tile's own name may have a comma in it.
        let listed = || {
            names
                .split(',')
                .map(|name| tiles_named(document, name))
                .collect::<Result<Vec<_>>>()
                .map(|lists| lists.concat())
        };
        added.push(Constraint {
            demand,
            tiles: tiles_named(document, &names).or_else(|_| listed())?.into_iter().collect(),
        });
    }
    document.impose(added);
    Ok(())
}

pub fn marks(document: &Document, canvas: &Canvas) -> Result<Vec<Mark>> {
    let mut marks = Vec::new();
    for (name, bounds) in &canvas.paint {
        let paint = document.tiles().find(name)?;
        check_inside(document, &[bounds.min, bounds.max])?;
        marks.extend(document.grid().cells_in(*bounds).map(|cell| (cell, paint)));
    }
    Ok(marks)
}

/// A script cannot see a stroke that only partly fits, so here that is an error.
pub fn paint_all(possibilities: &mut Possibilities, document: Document, marks: &[Mark]) -> Result<Document> {
    if marks.is_empty() { Ok(document) } else { possibilities.paint(&document, marks, Policy::default())?.whole() }
}
