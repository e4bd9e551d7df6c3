//! From the options to the document that is to be filled.

use std::sync::Arc;

use super::arguments::{Canvas, Constraints, Rules, switch};
use super::report;
use crate::document::{ConstraintKind, Document, Mark, Settings, takes_patches};
use crate::error::{Error, Result};
use crate::formats::{self, Input, Opened, Sample, bundled, files, picture};
use crate::grid::Pos;
use crate::model::advice::Fix;
use crate::model::analysis::{sheet_of, sprite_sheet::likeliest_layout};
use crate::model::{Origin, Source};
use crate::ops::source::SampleList;
use crate::ops::{self, Operation, Target, Workspace, cells_in};

/// Prints the warnings, and returns them too.
pub fn open(rules: &Rules) -> Result<Opened> {
    let (path, plain) = (&rules.input, |input| Opened { input, warnings: Vec::new() });
    // A folder with a bundled source's name more likely holds outputs than tiles.
    let is_own = || path.is_file() || (path.is_dir() && formats::classic_tile_set_in(path).is_some());
    let opened = match path.to_str().and_then(bundled::find).filter(|_| !is_own()) {
        Some(entry) => {
            let warning = format!("This is the bundled source. For the folder, write ./{}", path.display());
            let warnings = Vec::from_iter(path.is_dir().then_some(warning));
            Opened { input: Input::Document(entry.document()?), warnings }
        }
        None if rules.as_sample => plain(Input::Source(Source::of_sample(files::stem(path), picture::read(path)?))),
        None if !path.exists() && path.extension().is_none() => {
            return Err(Error::read(path, "there is no such file or bundled source. `wavesmith samples` lists those"));
        }
        None => formats::open_with_warnings(path)?,
    };
    opened.warnings.iter().for_each(report::warn);
    Ok(opened)
}

/// What the options make of the input's source.
pub struct Chosen {
    pub source: Source,
    /// The settings that `--auto` has taken.
    pub suggested: Option<Settings>,
}

pub fn source(input: &Input, rules: &Rules) -> Result<Chosen> {
    let (mut source, given) = (input.source().clone(), rules.given());
    let refuse = |why: &str| Err(Error::setting(format!("{} {why}", rules.input.display())));
    let takes_sheet = rules.auto && matches!(input, Input::Source(_)) && rules.may_be_sheet();
    match (rules.sheet, source.sample()) {
        (Some(atlas), Some(picture)) => {
            source = source.cut_as_sheet(atlas.unwrap_or_else(|| likeliest_layout(picture)))?
        }
        (Some(_), None) => return refuse("is not a picture, which --sheet is for"),
        (None, _) if takes_sheet && let Some(atlas) = sheet_of(&source) => source = source.cut_as_sheet(atlas)?,
        (None, _) => {}
    }
    if let Some(level) = &rules.level {
        source.choose_level(Some(level))?;
    }
    if rules.join_floors {
        source = Fix::JoinFloors.apply(&source);
    }
    let needs_sample = rules.pattern_size.is_some_and(|size| size > 1)
        || rules.framed
        || (rules.ground && !source.topology().has_levels());
    let is_set_alone = source.tile_set().is_some() && !source.has_samples() && rules.also.is_empty();
    if (is_set_alone && needs_sample) || (source.sample().is_none() && rules.tile_size.is_some()) {
        return refuse("is a tile set, and --pattern-size, --tile-size, --framed and --ground are for samples");
    }
    if source.sample().is_some() && rules.subset.is_some() {
        return refuse("is a picture, and --subset is for tile sets");
    }
    let resizes = given.scale_down.is_some() || given.margin.is_some();
    if (resizes || given.colours.is_some() || given.tile_offset.is_some()) && source.sample().is_none() {
        let options = "--scale-down, --tile-offset, --margin and the options for colours";
        return refuse(&format!("is not a picture or a model, which {options} are for"));
    }
    source.learning.subset = rules.subset.clone().or(source.learning.subset);
    for (list, paths) in [(SampleList::Further, &rules.also), (SampleList::Negative, &rules.avoid)] {
        for path in paths {
            match formats::read_sample(path)? {
                Sample::Picture(picture) => list.of(&mut source).push(Arc::new(picture)),
                Sample::Map(map) => {
                    ops::maps::add_to(&mut source, list, &map).map_err(|error| Error::read(path, error))?
                }
            }
        }
    }
    let suggested = rules.auto.then(|| Settings::suggested(&source, &given));
    let (learning, steps) = (given.over_learning(source.learning.clone()), given.over_steps(source.prepared.steps));
    source = match &suggested {
        Some(settings) => settings.source(&source),
        None => source.with_settings(learning, steps),
    };
    if rules.fix_symmetry {
        source = Fix::Letters.apply(&source);
    }
    if matches!(source.origin, Origin::Palette(_)) && source != *input.source() {
        return refuse("is an assembly, whose components have their own sources and settings");
    }
    Ok(Chosen { source, suggested })
}

/// The document that the options ask for, except `--paint`, whose overwriting depends on the seed.
pub fn document(input: Input, chosen: Chosen, rules: &Rules, canvas: Option<&Canvas>) -> Result<Document> {
    let Chosen { source, suggested } = chosen;
    let (document, mut changes) = match input {
        Input::Source(_) => (Document::new(source, suggested.as_ref().and_then(|settings| settings.size))?, Vec::new()),
        Input::Document(document) => (document, vec![ops::source::replace("", source)]),
    };
    if let Some(width) = suggested.as_ref().map(|settings| settings.patches).filter(|&width| width > 0) {
        changes.extend(takes_patches(&document).then(|| ops::canvas::set_patches(width)));
    }
    if suggested.is_some_and(|settings| settings.match_sample) {
        changes.push(ops::canvas::set_match_sample(true));
    }
    changes.extend(rules.mirror_meshes.then(|| ops::kit::set_mirrors(true)));
    changes.extend(rules.symmetry.is_some().then(ops::source::limit_to_symmetry));
    changes.extend(rules.weight.iter().map(|(name, weight)| ops::weights::set_by_name(name.clone(), *weight)));
    changes.extend(rules.exclude.iter().map(|name| ops::weights::exclude(Target::named(&[name]), true)));
    changes.extend(canvas.map(|canvas| canvas_changes(canvas, document.settings.seamless)).transpose()?);
    Workspace::open(document, changes).map(Workspace::into_document)
}

fn canvas_changes(canvas: &Canvas, was_seamless: bool) -> Result<Operation> {
    let seamless = switch(canvas.seamless, canvas.no_seamless).unwrap_or(was_seamless);
    // Some sizes are possible only once the seams are gone.
    let mut changes = Vec::from_iter((was_seamless && !seamless).then(|| ops::canvas::set_seamless(false)));
    changes.extend(canvas.size.map(|size| ops::canvas::resize(size, Pos::default())));
    if let Some(path) = &canvas.complete {
        let lay = match formats::read_sample(path)? {
            Sample::Map(map) => ops::maps::lay_map(*map, canvas.keep_layer.clone()),
            Sample::Picture(picture) if canvas.keep_layer.is_empty() => ops::painting::lay_picture(picture),
            Sample::Picture(_) => return Err(Error::read(path, "it is a picture, and --keep-layer needs a map")),
        };
        changes.push(lay.read_from(path.clone()));
    }
    changes.extend(canvas.reroll.then(ops::canvas::clear_choices));
    // Set even when unchanged, since that gives paint which a document has marked as misfitting another try.
    changes.push(ops::canvas::set_seamless(seamless));
    changes.extend(canvas.order.map(ops::canvas::set_order));
    changes.extend(switch(canvas.match_sample, canvas.no_match_sample).map(ops::canvas::set_match_sample));
    changes.extend(canvas.patches.map(ops::canvas::set_patches));
    for (name, path) in &canvas.weight_map {
        changes.push(ops::weights::set_map(Target::named(&[name]), picture::read(path)?));
    }
    changes.extend(constraints(&canvas.constraints));
    if let Some(path) = canvas.sketch.clone().filter(|_| canvas.legend.is_empty()) {
        changes.push(Operation::deferred("", move |document, _| {
            formats::read_sketch(&path, document.tiles()).map(|(sketch, legend)| ops::painting::sketch(sketch, legend))
        }));
    } else if let Some(path) = &canvas.sketch {
        let (sketch, legend) =
            (picture::read(path)?, canvas.legend.iter().map(|(colour, name)| (*colour, Some(name.clone()))));
        for (colour, _) in canvas.legend.iter().filter(|(colour, _)| !sketch.pixels().contains(colour)) {
            report::warn(format!("The sketch has no pixel of {colour}, so that part of the legend does nothing."));
        }
        changes.push(ops::painting::sketch(sketch, legend.collect()));
    }
    let erase = |&area| Operation::deferred("", move |document, _| cells_in(document, area).map(ops::painting::erase));
    Ok(Operation::all(changes.into_iter().chain(canvas.erase.iter().map(erase))))
}

fn constraints(options: &Constraints) -> Option<Operation> {
    let mut all = Vec::from_iter(options.mirror.iter().map(|&axis| (ConstraintKind::Mirror(axis), Vec::new())));
    if !options.border.is_empty() {
        all.push((ConstraintKind::Border([true; 4]), options.border.clone()));
    }
    all.extend(options.connect.iter().map(|names| (ConstraintKind::Connected, vec![names.clone()])));
    let others = [&options.tile_count, &options.path, &options.spacing, &options.longest_run].into_iter().flatten();
    all.extend(others.map(|(names, kind)| (kind.clone(), vec![names.clone()])));
    let all = Vec::from_iter(all.into_iter().map(|(kind, lists)| (kind, Target::Lists(lists))));
    (!all.is_empty()).then(|| ops::constraints::impose(all))
}

pub fn marks(document: &Document, canvas: &Canvas) -> Result<Vec<Mark>> {
    let mut marks = Vec::new();
    for (name, bounds) in &canvas.paint {
        let paint = document.tiles().find(name)?;
        marks.extend(cells_in(document, *bounds)?.into_iter().map(|cell| (cell, paint)));
    }
    Ok(marks)
}
