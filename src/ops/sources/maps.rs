//! A layered map as the source: its brushes, its layers, and further maps.

use std::ops::RangeInclusive;

use super::source::{self, SampleList};
use crate::document::{ConstraintKind, Document, layer_named, with_map};
use crate::error::{Error, Result};
use crate::grid::{Axis, Bounds};
use crate::model::{ROOT, Source};
use crate::ops::engine::{Context, Operation, Target};
use crate::ops::{constraints, weights};

/// Edits the source in a way that may be refused.
fn try_change(label: &str, change: impl FnOnce(&mut Source) -> Result<()> + Send + 'static) -> Operation {
    Operation::deferred(label, |document, _| {
        let mut changed = document.source().clone();
        change(&mut changed)?;
        Ok(source::replace("", changed))
    })
}

/// For a document from before maps had brushes, or to get back structures that were removed.
pub fn find_brushes() -> Operation {
    try_change("search for brushes", |source| {
        let maps = source.map().and(source.tile_set()).map(|set| set.samples.len());
        let maps = maps.ok_or_else(|| Error::setting("Only a map has structures and terrains to find"))?;
        if source.brushes().is_none() {
            *source = source.with_brushes();
        }
        (0..maps).for_each(|map| source.find_brushes_in(map));
        Ok(())
    })
}

/// Learns from one level of a project, or with `None` from all.
pub fn choose_level(name: Option<String>) -> Operation {
    Operation::deferred("choice of level", move |document, _| {
        let mut changed = document.source().clone();
        changed.choose_level(name.as_deref())?;
        Ok(source::redraw("", |_| changed))
    })
}

pub fn add_map(list: SampleList, map: Source) -> Operation {
    try_change(&format!("add {}", list.noun()), move |source| add_to(source, list, &map))
}

/// What [`add_map`] does, for a source that has no document yet.
pub fn add_to(source: &mut Source, list: SampleList, map: &Source) -> Result<()> {
    let has_map = source.map().is_some();
    if has_map && source.brushes().is_none() {
        *source = source.with_brushes();
    }
    let maps = source.take_in_maps(map)?;
    match (list, source.tile_set_mut()) {
        (SampleList::Further, Some(set)) => {
            let added = set.samples.len()..set.samples.len() + maps.len();
            set.samples.extend(maps);
            if has_map {
                source.weigh_by_maps();
                added.for_each(|map| source.find_brushes_in(map));
            }
        }
        _ => source.change_brushes(|brushes| brushes.avoid.extend(maps)),
    }
    Ok(())
}

/// `index` counts within the list, and so leaves out the first map.
pub fn remove_map(list: SampleList, index: usize) -> Operation {
    try_change(&format!("remove {}", list.noun()), move |source| {
        let maps = source.tile_set_mut().and_then(|set| match list {
            SampleList::Further => Some((&mut set.samples, index + 1)),
            SampleList::Negative => Some((&mut set.brushes.as_mut()?.avoid, index)),
        });
        let (maps, at) =
            maps.filter(|(maps, at)| *at < maps.len()).ok_or_else(|| Error::setting("That map is gone"))?;
        maps.remove(at);
        if matches!(list, SampleList::Further) {
            source.weigh_by_maps();
        }
        Ok(())
    })
}

/// The canvas takes the map's size, and its cells as paint, or else the `kept_layers` as locked layers.
pub fn lay_map(map: Source, kept_layers: Vec<String>) -> Operation {
    Operation::replacing("lay map", move |document| with_map(document, &map, &kept_layers))
}

/// A locked layer keeps what it holds, whatever is painted, erased or generated.
pub fn lock_layer(name: String, locked: bool) -> Operation {
    Operation::new(if locked { "lock layer" } else { "unlock layer" }, move |Context { document, .. }| {
        layer_named(document, &name)?;
        if locked {
            document.steering_mut().locks.entry(name.trim().into()).or_default();
            document.extend_locks();
        } else {
            document.steering_mut().locks.remove(name.trim());
            document.layers.retry_misfits(&document.model.tiles);
        }
        Ok(())
    })
}

pub fn add_structure(name: String, map: usize, area: Bounds) -> Operation {
    try_change("new structure", move |source| source.add_structure(&name, map, area))
}

pub fn rename_structure(old: String, new: String) -> Operation {
    let (from, to) = ((ROOT.to_owned(), old.trim().to_owned()), (ROOT.to_owned(), new.trim().to_owned()));
    let move_weight = Operation::plain("", move |document| {
        for edges in document.steering_mut().all_edges_mut() {
            let weight = edges.remove(&from);
            edges.extend(weight.map(|weight| (to.clone(), weight)));
        }
    });
    let rename = try_change("", move |source| source.rename_structure(&old, &new));
    Operation::all([rename, move_weight]).labelled("rename structure")
}

/// A structure's count and exclusion are kept on its tiles, which mean something else once its cells change.
fn reshape(
    label: &str,
    names: Vec<String>,
    change: impl FnOnce(&mut Source) -> Result<()> + Send + 'static,
) -> Operation {
    let forget = Operation::deferred("", move |document, _| {
        let known = names.into_iter().filter(|name| structure_exists(document, name));
        let forget = |name: String| [set_count(name.clone(), None), weights::exclude(Target::named(&[name]), false)];
        Ok(Operation::all(known.flat_map(forget)))
    });
    Operation::all([forget, try_change("", change)]).labelled(label)
}

fn structure_exists(document: &Document, name: &str) -> bool {
    document.tiles().named(name.trim()).is_some_and(|paint| document.tiles().structure_of(paint).is_some())
}

pub fn remove_structure(name: String) -> Operation {
    reshape("remove structure", vec![name.clone()], move |source| source.remove_structure(&name))
}

pub fn merge_structures(first: String, second: String) -> Operation {
    reshape("merge structures", vec![first.clone(), second.clone()], move |own| own.merge_structures(&first, &second))
}

pub fn split_structure(name: String, axis: Axis, before: u32) -> Operation {
    reshape("split structure", vec![name.clone()], move |source| source.split_structure(&name, axis, before))
}

/// The place in the list of constraints of a structure's count, and its range.
pub fn count_of(document: &Document, name: &str) -> Option<(usize, RangeInclusive<u32>)> {
    let tiles = document.tiles().first_cell_of(document.tiles().named(name.trim())?)?;
    document.steering.constraints.iter().enumerate().find_map(|(at, own)| match own.kind {
        ConstraintKind::Count { least, most } if own.tiles == tiles => Some((at, least..=most)),
        _ => None,
    })
}

/// How many of a structure the canvas has. `None` leaves that to its weight.
pub fn set_count(name: String, range: Option<RangeInclusive<u32>>) -> Operation {
    Operation::deferred("count", move |document, _| {
        Ok(match range.map(RangeInclusive::into_inner) {
            Some((least, most)) => {
                constraints::impose(vec![(ConstraintKind::Count { least, most }, Target::named(&[name]))])
            }
            None => Operation::all(count_of(document, &name).map(|(at, _)| constraints::remove(at))),
        })
    })
}
