//! Objects and their kinds.

use super::engine::{Context, Operation, Target};
use crate::document::{KindId, Link, Selection, Setting, is_object_out_of_place, put_object};
use crate::error::Error;
use crate::grid::{Cell, Pos};
use crate::model::Colour;

/// A change to one property of a kind of object.
pub enum KindChange {
    Name(String),
    Colour(Colour),
    Count([u32; 2]),
    Tiles(Target),
    Link(Link),
    Surroundings(Setting),
    /// The least distance to a kind, or none.
    Apart(KindId, Option<u32>),
    /// Adds the cells to the region, or with `false` takes them out.
    Region(Vec<Cell>, bool),
    ClearRegion,
}

/// `None` stands for no kind having been chosen.
pub fn change_kind(id: Option<KindId>, change: KindChange) -> Operation {
    Operation::new("change of object", move |Context { document, .. }| {
        let model = document.model.clone();
        let kind = id.and_then(|id| document.objects_mut().kind_mut(id));
        let kind = kind.ok_or_else(|| Error::setting("Choose a kind in the Objects tab first"))?;
        match change {
            KindChange::Name(name) => kind.name = name,
            KindChange::Colour(colour) => kind.colour = colour,
            KindChange::Count(count) => kind.count = count,
            KindChange::Tiles(tiles) => kind.tiles = tiles.tiles(&model)?,
            KindChange::Link(link) => kind.link = Some(link),
            KindChange::Surroundings(setting) => kind.setting = setting,
            KindChange::Apart(other, distance) => {
                kind.apart.retain(|&(known, _)| known != other);
                kind.apart.extend(distance.map(|distance| (other, distance)));
                kind.apart.sort_unstable();
            }
            KindChange::Region(cells, add) => kind.region.set_all(cells.into_iter().map(|at| (at, add.then_some(())))),
            KindChange::ClearRegion => kind.region = Selection::default(),
        }
        Ok(())
    })
}

pub fn add_kind(parent: Option<KindId>, tiles: Target) -> Operation {
    Operation::new("add object", move |Context { document, .. }| {
        let tiles = tiles.tiles(&document.model)?;
        document.objects_mut().add_kind(parent, tiles);
        Ok(())
    })
}

pub fn remove_kind(id: KindId) -> Operation {
    Operation::plain("delete object", move |document| document.objects_mut().remove_kind(id))
}

/// Places one kind anew, or with `None` all kinds.
pub fn reroll(only: Option<KindId>) -> Operation {
    Operation::plain("reroll objects", move |document| document.objects_mut().reroll(only))
}

pub fn reroll_at(pos: Pos) -> Operation {
    Operation::plain("reroll object", move |document| document.objects_mut().reroll_at(pos))
}

/// Moves the object at `from` and pins it. With no object there, adds a pinned object of `kind`.
pub fn put(from: Pos, to: Pos, kind: Option<KindId>) -> Operation {
    Operation::new("place objects", move |Context { document, feedback, .. }| {
        put_object(document, from, to, kind)?;
        if is_object_out_of_place(document, to) {
            feedback.remark = Some("It stays where you put it, although its kind would not be placed there.".into());
        }
        Ok(())
    })
}
