//! Corrections to what was worked out from a kit's meshes.

use std::sync::Arc;

use glam::Vec3;

use super::source::{change, redraw};
use crate::error::Error;
use crate::model::{Kit, KitCell};
use crate::ops::engine::Operation;

fn not_a_kit() -> Error {
    Error::setting("The source is not a mesh kit")
}

/// Works out the tiles and their labels from the changed kit.
pub(super) fn match_anew(label: &str, edit: impl FnOnce(&mut Kit) + Send + 'static) -> Operation {
    Operation::deferred(label, move |document, _| {
        let (source, notes) = document.source().with_kit(edit)?;
        let remark = notes.iter().fold("The sides were matched anew".to_owned(), |all, note| format!("{all}; {note}"));
        let tell = Operation::infallible("", move |context| context.feedback.remark = Some(remark + "."));
        Ok(Operation::all([redraw("", |_| source), tell]))
    })
}

pub fn set_cell(cell: KitCell) -> Operation {
    match_anew("cell size", move |kit| kit.set_cell(cell))
}

/// `origin` is the point of the tile's mesh that is to lie in the middle of the cell's floor.
pub fn set_origin(name: String, origin: [f32; 3]) -> Operation {
    Operation::deferred("origin", move |document, _| {
        let meshes = &document.source().kit().ok_or_else(not_a_kit)?.meshes;
        let unknown = || Error::setting(format!("The kit has no mesh called “{name}”"));
        let at = meshes.iter().position(|own| own.name == name).ok_or_else(unknown)?;
        Ok(match_anew("", move |kit| kit.meshes[at].origin = Vec3::from(origin)))
    })
}

pub fn set_mirrors(mirrors: bool) -> Operation {
    Operation::deferred("mirroring", move |document, _| {
        document.source().kit().ok_or_else(not_a_kit)?;
        Ok(change("", move |source| source.set_kit_mirrors(mirrors)))
    })
}

pub fn set_streets_apart(apart: bool) -> Operation {
    Operation::deferred("spacing of streets", move |document, _| {
        document.source().kit().ok_or_else(not_a_kit)?;
        Ok(change("", move |source| {
            let kit = source.tile_set_mut().and_then(|set| set.kit.as_mut());
            kit.into_iter().for_each(|kit| Arc::make_mut(kit).keeps_apart = apart);
        }))
    })
}
