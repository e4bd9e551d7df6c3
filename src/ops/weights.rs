//! Weights, weight maps and exclusions.

use std::collections::BTreeSet;

use super::engine::{After, Context, Operation, Target};
use crate::document::{Brush, Document, Steering, brush_weights, grade_weights, set_weight_map};
use crate::error::{Error, Result};
use crate::grid::Pos;
use crate::model::{Picture, ROOT, Subject, TileId};

fn on_subjects(
    label: &str,
    target: Target,
    change: impl FnOnce(&mut Document, Vec<Subject>) -> Result<()> + Send + 'static,
) -> Operation {
    Operation::new(label, move |Context { document, .. }| change(document, target.subjects(&document.model)?))
}

fn on_maps(label: &str, target: Target, change: impl FnOnce(&mut Document, &[TileId]) + Send + 'static) -> Operation {
    Operation::new(label, move |Context { document, .. }| {
        change(document, &Vec::from_iter(target.tiles(&document.model)?));
        Ok(())
    })
}

pub fn set(target: Target, weight: f64) -> Operation {
    on_subjects("weight", target, move |document, subjects| {
        Steering::check_weight(weight)?;
        portions(document, &subjects)
            .into_iter()
            .try_for_each(|(own, portion)| document.set_weights([own], weight * portion))
    })
}

/// A map's variants share a weight that is given to all of them.
fn portions(document: &Document, subjects: &[Subject]) -> Vec<(Subject, f64)> {
    let (tiles, all) = (document.tiles(), BTreeSet::from_iter(subjects));
    let has_all =
        |tile: TileId| tiles.group(tiles[tile].family).tiles.iter().all(|&own| all.contains(&Subject::Tile(own)));
    let portion = |subject| match subject {
        Subject::Tile(tile) if has_all(tile) => tiles.portion(tile),
        _ => 1.0,
    };
    subjects.iter().map(|&subject| (subject, portion(subject))).collect()
}

/// A tile's weight holds everywhere. A group's weight says how often the groups above pick that group.
pub fn set_by_name(name: String, weight: f64) -> Operation {
    Operation::deferred("weight", move |document, _| {
        let (tiles, paint) = (document.tiles(), document.tiles().find(&name)?);
        if let Some(structure) = tiles.structure_of(paint) {
            return Ok(set_in_group(ROOT, &structure.name, weight));
        }
        let groups = tiles.group_ids().map(|group| tiles.group(group));
        let parents: Vec<_> = groups.filter(|group| group.children.iter().any(|&(child, _)| child == paint)).collect();
        if tiles.artist_group(paint).is_none() || parents.is_empty() {
            return Ok(set(Target::named(&[name]), weight));
        }
        Ok(Operation::all(parents.iter().map(|parent| set_in_group(&parent.name, tiles.name(paint), weight))))
    })
}

/// How often a group picks one of its members.
pub fn set_in_group(group: &str, member: &str, weight: f64) -> Operation {
    let edge = (group.into(), member.into());
    Operation::new("weight", move |Context { document, .. }| {
        document.steering_mut().edges.insert(edge, Steering::check_weight(weight)?);
        Ok(())
    })
}

/// A negative step lowers the weights, down to 0.
pub fn raise(target: Target, step: f64) -> Operation {
    on_subjects("weight", target, move |document, subjects| {
        let raised = |(own, portion): (Subject, f64)| {
            (own, (document.steering.own_weight(&document.model, own) + step * portion).clamp(0.0, Steering::HEAVIEST))
        };
        let weights: Vec<(Subject, f64)> = portions(document, &subjects).into_iter().map(raised).collect();
        weights.into_iter().try_for_each(|(subject, weight)| document.set_weights([subject], weight))
    })
}

pub fn reset(target: Target) -> Operation {
    on_subjects("reset weights", target, |document, subjects| {
        document.steering_mut().weights.retain(|subject, _| !subjects.contains(subject));
        Ok(())
    })
}

pub fn set_map(target: Target, picture: Picture) -> Operation {
    on_maps("import weight map", target, move |document, tiles| set_weight_map(document, tiles, &picture))
}

pub fn brush_map(target: Target, path: Vec<Pos>, brush: Brush) -> Operation {
    on_maps("weight map", target, move |document, tiles| brush_weights(document, tiles, &path, brush))
}

/// Covers the canvas with weights that run evenly from one position and its weight to another.
pub fn grade_map(target: Target, from: (Pos, f32), to: (Pos, f32)) -> Operation {
    on_maps("weight map", target, move |document, tiles| grade_weights(document, tiles, from, to))
}

pub fn remove_maps(target: Target) -> Operation {
    on_maps("remove weight map", target, |document, tiles| {
        document.steering_mut().maps.retain(|own, _| !tiles.contains(own))
    })
}

fn no_such_set(name: &str) -> Error {
    Error::setting(format!("There is no set of weights called “{name}”"))
}

fn set_name(typed: &str) -> Result<String> {
    let name = Some(typed.trim()).filter(|name| !name.is_empty());
    name.map(String::from).ok_or_else(|| Error::setting("A set of weights needs a name"))
}

/// Keeps the present weights and weight maps under a name, in place of any set of that name.
pub fn keep_set(name: String) -> Operation {
    Operation::new("keep weights", move |Context { document, .. }| {
        let set = document.steering.present_weights();
        document.steering_mut().weight_sets.insert(set_name(&name)?, set);
        Ok(())
    })
}

pub fn keep_as_new_set() -> Operation {
    Operation::deferred("keep weights", |document, _| {
        let mut names = (1..).map(|number| format!("Set {number}"));
        Ok(keep_set(names.find(|name| !document.steering.weight_sets.contains_key(name)).unwrap_or_default()))
    })
}

pub fn recall_set(name: String) -> Operation {
    Operation::new("recall weights", move |Context { document, .. }| {
        let set = document.steering.weight_sets.get(name.trim()).ok_or_else(|| no_such_set(&name))?.clone();
        document.steering_mut().take_weights(set);
        Ok(())
    })
}

pub fn rename_set(old: String, new: String) -> Operation {
    Operation::new("rename weights", move |Context { document, .. }| {
        let (sets, new) = (&mut document.steering_mut().weight_sets, set_name(&new)?);
        let set = sets.remove(old.trim()).ok_or_else(|| no_such_set(&old))?;
        match sets.insert(new.clone(), set) {
            Some(_) => Err(Error::setting(format!("There is a set of weights called “{new}” already"))),
            None => Ok(()),
        }
    })
}

pub fn remove_set(name: String) -> Operation {
    Operation::new("delete weights", move |Context { document, .. }| {
        document.steering_mut().weight_sets.remove(name.trim()).map(drop).ok_or_else(|| no_such_set(&name))
    })
}

pub fn exclude(target: Target, excluded: bool) -> Operation {
    let exclude = on_subjects(if excluded { "exclude" } else { "bring back" }, target, move |document, subjects| {
        document.set_excluded(subjects, excluded);
        Ok(())
    });
    exclude.then(After::RefillIfFinished)
}

pub fn toggle_exclusion(picked_in: &Document, subject: Subject) -> Operation {
    exclude(Target::picked(picked_in, [subject]), !picked_in.steering.excluded.contains(&subject))
}

/// Excludes all other turns and mirrors of the same tiles or patterns.
pub fn allow_only(variants: Target) -> Operation {
    let allow = on_subjects("orientations", variants, |document, allowed| {
        let families = Vec::from_iter(allowed.iter().flat_map(|&own| document.model.variants(own)));
        document.set_excluded(families, true);
        document.set_excluded(allowed, false);
        Ok(())
    });
    allow.then(After::RefillIfFinished)
}
