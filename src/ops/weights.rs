//! Weights, weight maps and exclusions.

use super::engine::{After, Context, Operation, Target};
use crate::document::{Brush, Document, Steering, brush_weights, grade_weights, set_weight_map};
use crate::error::Result;
use crate::grid::Pos;
use crate::model::{Picture, Subject, TileId};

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
    on_subjects("weight", target, move |document, subjects| document.set_weights(subjects, weight))
}

/// A tile's weight holds everywhere. A group's weight says how often the groups above pick that group.
pub fn set_by_name(name: String, weight: f64) -> Operation {
    Operation::deferred("weight", move |document, _| {
        let (tiles, paint) = (document.tiles(), document.tiles().find(&name)?);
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
        let raised =
            |&own| (own, (document.steering.weight(&document.model, own) + step).clamp(0.0, Steering::HEAVIEST));
        let weights: Vec<(Subject, f64)> = subjects.iter().map(raised).collect();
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
