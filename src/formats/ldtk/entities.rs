//! The entities of a project's levels, as kinds of object.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::fields;
use super::project::Project;
use super::schema::{EntityDef, Level};
use crate::grid::Pos;
use crate::model::{Colour, Figure, LearntObjects, ObjectSprite, Patch, Variety};

/// Each level comes with its cells, which are `grid` pixels wide.
pub fn learnt(project: &Project, samples: &[(&Level, Patch)], grid: u32) -> LearntObjects {
    let (mut learnt, mut pictures, defs) = (LearntObjects::default(), BTreeMap::new(), &project.root.defs.entities);
    for (level, sample) in samples {
        learnt.add_sample(sample.extent.volume());
        let entities =
            level.layer_instances.iter().flat_map(|own| own.entity_instances.iter().map(move |one| (own, one)));
        for (layer, entity) in entities {
            let Some(def) = defs.iter().find(|def| def.uid == entity.def_uid) else { continue };
            let pivot = [def.pivot_x, def.pivot_y];
            let [x, y] = [0, 1].map(|axis| (entity.px[axis] / f64::from(grid) - pivot[axis] + 0.5).floor() as i32);
            let Some(tile) = sample.get(Pos::flat(x, y)) else { continue };
            let has_room = pictures.len() < Variety::MOST;
            let picture = entity.tile.filter(|rect| has_room || pictures.contains_key(rect));
            let picture = picture
                .and_then(|rect| pictures.entry(rect).or_insert_with(|| project.cut(rect).map(Arc::new)).clone());
            let size = [entity.width, entity.height].map(|side| side.clamp(1, ObjectSprite::LONGEST_SIDE));
            let variety = Variety {
                layer: project.layer(layer.layer_def_uid).map(|own| own.identifier.clone()).unwrap_or_default(),
                figure: picture
                    .map_or(Figure::Point, |picture| Figure::Sprite(ObjectSprite { picture, size, tile: None })),
                properties: fields::properties(&entity.field_instances),
                ..Variety::default()
            };
            learnt.add(&def.identifier, tile, variety);
        }
    }
    for kind in &mut learnt.kinds {
        let Some(def) = defs.iter().find(|def| def.identifier == kind.name) else { continue };
        (kind.colour, kind.limit) = (Colour::named(&def.color), limit(project, def));
    }
    if learnt.kinds.is_empty() { LearntObjects::default() } else { learnt }
}

/// How many a new level may have. A world that has its one player has no room for another.
fn limit(project: &Project, def: &EntityDef) -> Option<u32> {
    let all = project.levels().flat_map(|level| &level.layer_instances).flat_map(|layer| &layer.entity_instances);
    let used = if def.limit_scope == "PerWorld" { all.filter(|own| own.def_uid == def.uid).count() } else { 0 };
    (def.max_count > 0).then(|| def.max_count.saturating_sub(used as u32))
}
