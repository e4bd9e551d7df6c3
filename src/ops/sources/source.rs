//! The source, and how rules are learnt from it.

use std::sync::Arc;

use crate::ops::engine::{After, Context, Operation, Target};

use crate::document::{Document, OutputSettings, Settings, learnt_from_output, with_settings, with_source};
use crate::error::Error;
use crate::grid::Bounds;
use crate::model::advice::Fix;
use crate::model::{Learning, Picture, Source, Subject};
use crate::ops::{canvas, weights};

/// One setting of how a source is learnt.
#[derive(Clone)]
pub enum LearningChange {
    PatternSize(u32),
    Symmetry(u8),
    TileSize([u32; 2]),
    WrapInput(bool),
    Ground(bool),
    Framed(bool),
    Subset(Option<String>),
}

impl LearningChange {
    pub(super) fn label(&self) -> &'static str {
        match self {
            Self::PatternSize(_) => "pattern size",
            Self::Symmetry(_) => "symmetry",
            Self::TileSize(_) => "tile size",
            Self::Subset(_) => "subset",
            Self::WrapInput(_) | Self::Ground(_) | Self::Framed(_) => "change of setting",
        }
    }

    pub(super) fn applied_to(self, source: &Source) -> Learning {
        let mut learning = source.learning.clone();
        match self {
            Self::PatternSize(size) => learning.pattern_size = size,
            Self::Symmetry(symmetry) => learning.symmetry = symmetry,
            Self::TileSize(size) => learning.tile_size = size,
            Self::WrapInput(on) => learning.wrap_input = on,
            Self::Ground(on) => learning.ground = on,
            Self::Framed(on) => learning.framed = on,
            Self::Subset(name) => learning.subset = name,
        }
        learning
    }
}

/// Carries the work over to the changed source. `outdates` says of the old document whether its choices should go.
fn recompile(
    label: &str,
    outdates: fn(&Document) -> bool,
    make: impl FnOnce(&Document) -> Source + Send + 'static,
) -> Operation {
    let operation = Operation::new(label, move |context| {
        let (source, is_outdated) = (make(&context.document), outdates(&context.document));
        if source != *context.document.source() {
            context.document = with_source(&context.document, source)?;
            if is_outdated {
                context.outdate_choices();
            }
        }
        Ok(())
    });
    operation.then(After::RefillIfFinished)
}

/// Edits the source. Choices that still fit stay.
pub(super) fn change(label: &str, change: impl FnOnce(&mut Source) + Send + 'static) -> Operation {
    let changed = |document: &Document| {
        let mut source = document.source().clone();
        change(&mut source);
        source
    };
    recompile(label, |_| false, changed)
}

/// For a change to what a sample shows, which the choices of a finished picture would hide.
pub(super) fn redraw(label: &str, make: impl FnOnce(&Document) -> Source + Send + 'static) -> Operation {
    recompile(label, Document::is_complete, make)
}

pub fn replace(label: &str, source: Source) -> Operation {
    change(label, |old| *old = source)
}

/// `colour` is a code or a given name. An empty `name` brings back the automatic name.
pub fn rename_colour(colour: String, name: String) -> Operation {
    Operation::deferred("rename colour", move |document, _| {
        let (tiles, name) = (document.tiles(), name.trim().to_owned());
        let tile = tiles.find_colour(&colour)?;
        if document.assembly.is_some() {
            return Err(Error::setting("An assembly's colours belong to its components' sources, so name them there"));
        }
        if name.starts_with('#') {
            return Err(Error::setting("A colour's name cannot begin with #, which marks a code"));
        }
        if tiles.find(&name).is_ok_and(|other| other.tile() != Some(tile)) {
            return Err(Error::setting(format!("Another colour or a group is called “{name}” already")));
        }
        let colour = tiles[tile].colour;
        let rename = change("", move |source| {
            source.colour_names.remove(&colour);
            source.colour_names.extend((!name.is_empty()).then_some((colour, name)));
        });
        Ok(rename)
    })
}

/// For a source whose file has changed.
pub fn reload(source: Source) -> Operation {
    let remark =
        format!("“{}” changed on disk. Undo brings back the earlier one, with any edits made here.", source.name);
    let tell = Operation::infallible("", |context| context.feedback.remark = Some(remark));
    Operation::all([redraw("", |_| source), tell]).labelled("reload")
}

pub fn change_learning(change: LearningChange) -> Operation {
    Operation::deferred(change.label(), |document, _| Ok(set_learning(change.applied_to(document.source()))))
}

pub fn set_learning(learning: Learning) -> Operation {
    // Part of a matched picture no longer matches the sample. In 3D, finding what fits is slower than generating anew.
    let outdates = |document: &Document| document.settings.match_sample || document.topology().has_levels();
    Operation::deferred("change of setting", move |document, _| {
        let limit = (learning.symmetry != document.source().learning.symmetry).then(limit_to_symmetry);
        let relearn = recompile("", outdates, |document| document.source().with_learning(learning));
        Ok(Operation::all([relearn].into_iter().chain(limit)))
    })
}

/// A tile set with rules of its own keeps every variant, so there a lower symmetry has to exclude the others.
pub fn limit_to_symmetry() -> Operation {
    Operation::plain("symmetry", |document| {
        let (source, tiles) = (document.source(), document.tiles());
        if source.has_samples() || source.folder().is_some() || source.tile_set().is_none() {
            return;
        }
        let unwanted = tiles.families().flat_map(|family| {
            let variants = &tiles.group(family).tiles;
            let orientations = source.learning.orientations(tiles.topology());
            let wanted =
                Vec::from_iter(orientations.filter_map(|o| Some(tiles.handle(tiles.reoriented(variants[0], o)?))));
            let turns = tiles.reoriented(variants[0], tiles.topology().turn_clockwise()).is_some();
            variants.iter().copied().filter(move |&tile| turns && !wanted.contains(&tiles.handle(tile)))
        });
        document.set_excluded(unwanted.map(Subject::Tile).collect::<Vec<_>>(), true);
    })
}

/// Clears the choices. Paint stays, and keeps the canvas at its size.
pub fn take_settings(label: &str, settings: Settings) -> Operation {
    Operation::replacing(label, move |document| with_settings(document, &settings)).then(After::Fill)
}

pub fn follow_advice(given_for: &Document, fix: Fix) -> Operation {
    match fix {
        Fix::Exclude(tiles) => weights::exclude(Target::of_tiles(given_for, tiles), true),
        Fix::JoinFloors => {
            let join = change("", |source| *source = Fix::JoinFloors.apply(source));
            Operation::all([join, canvas::set_patches(OutputSettings::USUAL_PATCHES)]).labelled("joining of floors")
        }
        _ => redraw(&fix.label().to_lowercase(), move |document| fix.apply(document.source())),
    }
}

/// The two lists of pictures beside the main sample.
#[derive(Clone, Copy)]
pub enum SampleList {
    Further,
    Negative,
}

impl SampleList {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Further => "sample",
            Self::Negative => "negative sample",
        }
    }

    pub fn of(self, source: &mut Source) -> &mut Vec<Arc<Picture>> {
        match self {
            Self::Further => &mut source.also,
            Self::Negative => &mut source.avoid,
        }
    }
}

pub fn add_sample(list: SampleList, picture: Picture) -> Operation {
    change(&format!("add {}", list.noun()), move |source| list.of(source).push(Arc::new(picture)))
}

pub fn remove_sample(list: SampleList, picture: Arc<Picture>) -> Operation {
    change(&format!("remove {}", list.noun()), move |source| list.of(source).retain(|own| !Arc::ptr_eq(own, &picture)))
}

pub fn forget_lessons() -> Operation {
    change("forget lessons", |source| source.lessons.clear())
}

pub fn paste_sample(picture: Picture) -> Operation {
    redraw("paste", |document| {
        let source = document.source();
        if source.sample().is_some() { source.with_sample(picture) } else { source.clone() }
    })
}

/// Learns from the selected box, or else from the whole output, on a fresh canvas.
pub fn use_output_as_sample() -> Operation {
    let operation = Operation::new("use output as sample", |Context { document, selection, feedback, .. }| {
        let (grid, selected) = (document.grid(), std::mem::take(selection));
        let bounds = grid.clip(grid.bounds_of(selected.cells()).unwrap_or(Bounds::of(grid.extent)));
        *document = learnt_from_output(document, bounds)?;
        feedback.remark = Some("The output is the sample now, on a fresh canvas. Undo brings the old one back.".into());
        Ok(())
    });
    operation.then(After::Fill)
}
