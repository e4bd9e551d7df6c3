//! Objects that the artist puts down or moves.

use super::conditions::squared_distance;
use crate::document::state::{Document, KindId, Link, Object};
use crate::error::{Error, Result};
use crate::grid::Pos;

pub fn is_object_out_of_place(document: &Document, pos: Pos) -> bool {
    let objects = &document.objects;
    let kind = objects.index_at(pos).and_then(|index| objects.kind(objects.placed[index].kind));
    kind.zip(document.grid().cell(pos)).is_some_and(|(kind, cell)| kind.check_ground(document, cell).is_err())
}

/// Moves the object at `from` and pins it. If no object is there, adds a pinned object of `kind`.
pub fn put_object(document: &mut Document, from: Pos, to: Pos, kind: Option<KindId>) -> Result<()> {
    let grid = document.grid();
    let on_canvas = |pos| grid.cell(pos).map(|cell| grid.pos(cell));
    let Some(to) = on_canvas(to) else { return Ok(()) };
    let (objects, moved) = (&document.objects, on_canvas(from).and_then(|from| document.objects.index_at(from)));
    if objects.index_at(to).is_some_and(|other| Some(other) != moved) {
        return Err(Error::setting("Another object stands there"));
    }
    if let Some(index) = moved {
        let object = objects.placed[index];
        let kind = objects.kind(object.kind).filter(|kind| kind.varieties.len() > 1);
        let variety = kind.map(|kind| kind.variety_of(&object));
        document.objects_mut().placed[index] = Object { at: to, pinned: true, variety, ..object };
        return Ok(());
    }
    let kind = kind.and_then(|kind| objects.kind(kind));
    let kind = kind.ok_or_else(|| Error::setting("Choose a kind in the Objects tab first"))?;
    let nearest = |link: Link| {
        let parents = objects.placed.iter().enumerate().filter(|(_, object)| object.kind == link.parent);
        let nearest = parents.min_by_key(|(_, parent)| squared_distance(&grid, parent.at, to));
        let missing = || format!("A {} belongs to a {}, and there is none yet", kind.name, objects.name(link.parent));
        nearest.map(|(index, _)| index).ok_or_else(|| Error::setting(missing()))
    };
    let parent = kind.link.map(nearest).transpose()?;
    let object = Object { kind: kind.id, at: to, parent, pinned: true, variety: None };
    document.objects_mut().placed.push(object);
    Ok(())
}
