//! Finds a size that works where the present one does not, by really generating at the sizes near it.

use std::fmt;
use std::time::{Duration, Instant};

use super::assembly;
use crate::document::{ComponentId, Document, Limits, Moment, why_plain};
use crate::error::Error;
use crate::grid::{Bounds, Extent, Pos};
use crate::ops::canvas;
use crate::ops::engine::{Engine, Operation};

/// No length changes by more cells than this.
const FURTHEST: i32 = 8;

/// A size at which a canvas has been filled.
#[derive(Clone)]
pub struct WorkingSize {
    /// In an assembly, the component that takes the size. Others may follow it.
    pub component: Option<String>,
    pub size: Extent,
    /// The proof: the document at that size, filled.
    filled: Document,
}

impl fmt::Display for WorkingSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.component {
            Some(name) => write!(f, "It works with “{name}” at {}.", self.size),
            None => write!(f, "It works at {}.", self.size),
        }
    }
}

/// Takes the size with the picture that proved it. The markers stay.
pub fn take(found: WorkingSize) -> Operation {
    Operation::plain("resize", move |old| *old = Document { markers: old.markers.clone(), ..found.filled })
}

enum Outcome {
    Filled(Box<Document>),
    /// With the component at which an assembly failed.
    Failed(Option<ComponentId>),
}

/// The nearest size that can be filled and holds all the paint. `None` if the present size works, or if none is found
/// within `time` or before `is_stopped` says so.
pub fn that_works(document: &Document, time: Duration, is_stopped: &dyn Fn() -> bool) -> Option<WorkingSize> {
    let start = Instant::now();
    let is_over = || is_stopped() || start.elapsed() > time;
    let Outcome::Failed(culprit) = attempt(document, Operation::all([]), time / 4, &is_over) else { return None };
    let mut remaining = candidates(document, culprit).into_iter().take_while(|_| !is_over());
    remaining.find_map(|(id, size)| {
        let resize_canvas = || canvas::resize(<[u32; 3]>::from(size).map(Some), Pos::default());
        let resize = id.map_or_else(resize_canvas, |id| assembly::resize(id, size));
        let Outcome::Filled(filled) = attempt(document, resize, time / 4, &is_over) else { return None };
        let component = id.zip(document.assembly.as_ref()).map(|(id, assembly)| assembly.name(id).to_owned());
        (painted_cells(&filled) >= painted_cells(document)).then(|| WorkingSize { component, size, filled: *filled })
    })
}

fn painted_cells(document: &Document) -> usize {
    let works = document.assembly.iter().flat_map(|own| &own.components).filter_map(|own| own.work.as_ref());
    document.paint().filled() + works.map(|work| work.layers.paint().filled()).sum::<usize>()
}

/// A seamless picture that one tile has taken over counts as a failure too.
fn attempt(document: &Document, change: Operation, time: Duration, is_over: &dyn Fn() -> bool) -> Outcome {
    let is_plain = |own: &Document| own.settings.seamless && why_plain(own).is_some();
    let (mut engine, mut culprit) = (Engine::new(), None);
    let fill = || {
        let change = Operation::all(is_plain(document).then(canvas::clear_choices).into_iter().chain([change]));
        let changed = engine.apply(change, &Moment::of(document.clone()))?.moment.document;
        engine.cache.prepare(&changed, is_over)?;
        let mut generation = engine.start(&changed, None)?;
        generation.run.start_recording();
        let watch = |_: &mut _| if is_over() { Err(Error::Cancelled) } else { Ok(()) };
        let outcome = generation.run.finish(Limits { time: Some(time) }, watch);
        culprit = generation.run.component();
        outcome.map(|()| engine.stop(generation))
    };
    match fill() {
        Ok(filled) if !is_plain(&filled) => Outcome::Filled(Box::new(filled)),
        _ => Outcome::Failed(culprit),
    }
}

/// The sizes to try, the nearest first, each with the component that would take it. A length that follows a parent's is
/// changed at that parent, so that the components still match.
fn candidates(document: &Document, culprit: Option<ComponentId>) -> Vec<(Option<ComponentId>, Extent)> {
    let mut leaders = [(None, document.size()); 3];
    if let Some(assembly) = &document.assembly {
        let Some(culprit) = culprit.and_then(|id| assembly.get(id)) else { return Vec::new() };
        leaders = [0, 1, 2].map(|axis| assembly.size_leader(culprit, axis)).map(|own| (Some(own.id), own.size));
    }
    let levels = if document.topology().has_levels() { FURTHEST } else { 0 };
    let furthest = Pos { x: FURTHEST, y: FURTHEST, z: levels };
    let mut steps = Vec::from_iter(Bounds { min: furthest * -1, max: furthest }.positions());
    // One wrong length is likelier than several, and growing cuts nothing off.
    steps.sort_by_key(|step| {
        let (axes, changed) = (step.axes(), step.axes().iter().filter(|&&by| by != 0).count() as i32);
        (axes.map(i32::abs).iter().sum::<i32>() + 3 * changed, -axes.iter().sum::<i32>(), axes.map(|by| by == 0))
    });
    let candidate = |step: Pos| {
        let mut changed = (0..3).filter(|&axis| step.axes()[axis] != 0).map(|axis| leaders[axis]);
        let (id, old) = changed.next()?;
        let size = Bounds { min: Pos::default(), max: Bounds::of(old).max + step }.extent();
        (changed.all(|(other, _)| other == id) && size.volume() > 0).then_some((id, size))
    };
    let mut all = Vec::from_iter(steps.into_iter().filter_map(candidate));
    // A source can surely fill the size of its own sample, however far off that is.
    let model = match document.assembly.as_ref().zip(culprit) {
        Some((assembly, id)) => assembly.get(id).and_then(|own| Some(&assembly.part(own.source()?)?.model)),
        None => Some(&document.model),
    };
    if let Some(sample) = model.and_then(|model| model.sample()) {
        all.insert(all.len().min(48), (culprit, sample.extent));
    }
    all
}
