//! A component as a canvas of its own, and such a canvas taken back into its assembly.
//!
//! The weights, weight maps and exclusions of tiles that show are the assembly's. They are lent to a component's canvas,
//! and return when that is taken in, so that both places always show the same.

use std::sync::Arc;

use super::assembly::{change_assembly, with_parts};
use crate::document::state::{Assembly, Component, ComponentId, Content, Document, Part};
use crate::error::{Error, Result};
use crate::grid::{Bounds, Cell, Pos};
use crate::model::{Subject, TileId};

/// Each tile of a part that shows, with its id on the assembly's canvas.
fn shared_tiles(part: &Part) -> impl Iterator<Item = (TileId, TileId)> + '_ {
    part.model.tiles.listed().filter_map(|tile| Some((tile, part.tiles[tile.index()]?)))
}

/// The component that is generated for `id`, which for a copy is its original, and that component's source.
pub fn generated_component(assembly: &Assembly, id: ComponentId) -> Result<(&Component, &Part)> {
    let found = assembly.original(id).and_then(|own| Some((own, assembly.part(own.source()?)?)));
    found.ok_or_else(|| Error::setting("That component is gone"))
}

/// The canvas of a component whose box has its corner at `corner`.
pub fn component_canvas(whole: &Document, component: &Component, part: &Part, corner: Pos) -> Result<Document> {
    let mut document = match &component.work {
        Some(work) => Document::of_work(part.model.clone(), work)?,
        None => Document { settings: whole.settings, ..Document::of_model(part.model.clone(), component.size)? },
    };
    for (tile, shared) in shared_tiles(part) {
        let (own, grid, steering) = (Subject::Tile(tile), document.grid(), document.steering_mut());
        steering.weights.extend(whole.steering.weights.get(&Subject::Tile(shared)).map(|&weight| (own, weight)));
        if whole.steering.excluded.contains(&Subject::Tile(shared)) {
            steering.excluded.insert(own);
        }
        if let Some(map) = whole.steering.maps.get(&shared) {
            let weight_at = |cell| Some((cell, map.get(whole.grid().cell(corner + grid.pos(cell))?)?));
            steering.maps.insert(tile, grid.cells().filter_map(weight_at).collect());
        }
    }
    Ok(document)
}

/// The assembly with a component's source, size and work taken from `canvas`. The component is still to be built.
pub fn with_component_canvas(whole: &Document, id: ComponentId, canvas: &Document) -> Result<Document> {
    if canvas.assembly.is_some() {
        return Err(Error::setting("A component cannot be an assembly itself"));
    }
    let assembly = whole.assembly()?;
    let (component, old_part) = generated_component(assembly, id)?;
    let (id, old_name, name) = (component.id, &old_part.model.source.name, &canvas.source().name);
    if name != old_name && assembly.part(name).is_some() {
        return Err(Error::setting(format!("The assembly has another source called “{name}” already")));
    }
    let mut changed = whole.clone();
    let is_relearnt = !Arc::ptr_eq(&old_part.model, &canvas.model) && old_part.model.source != *canvas.source();
    if is_relearnt {
        // A source with a new name joins the old one, to which the components refer until they are changed below.
        let others = assembly.parts.iter().map(|part| &part.model);
        let mut models =
            Vec::from_iter(others.map(|own| if own.source.name == *name { &canvas.model } else { own }).cloned());
        models.extend((name != old_name).then(|| canvas.model.clone()));
        changed = with_parts(whole, models)?;
    }

    let part = changed.assembly()?.part(name).ok_or_else(|| Error::setting("That source is gone"))?;
    let (shared, mut own) = (Vec::from_iter(shared_tiles(part)), canvas.clone());
    for &(tile, _) in &shared {
        let steering = own.steering_mut();
        steering.weights.remove(&Subject::Tile(tile));
        steering.excluded.remove(&Subject::Tile(tile));
        steering.maps.remove(&tile);
    }
    let excludes_others = shared.iter().any(|&(tile, shared)| {
        let excludes = |document: &Document, tile| document.steering.excluded.contains(&Subject::Tile(tile));
        excludes(canvas, tile) != excludes(&changed, shared)
    });
    change_assembly(&mut changed, |assembly| {
        assembly.resize(id, canvas.size());
        for component in assembly.components.iter_mut().filter(|own| own.source() == Some(old_name)) {
            component.content = Content::Source(name.clone());
            if component.id == id {
                (component.work, component.built) = (Some(own.work()), None);
            } else if (is_relearnt || excludes_others) && !component.locked {
                component.forget_cells();
            }
        }
    })?;
    let now = changed.assembly()?;
    let corner = now.get(id).map_or(Pos::default(), |own| now.planned(own).min);
    let slid = assembly.placed(component).min - assembly.planned(component).min;
    return_steering(&mut changed, canvas, &shared, Bounds::placed(corner + slid, canvas.size()));
    Ok(changed)
}

fn return_steering(whole: &mut Document, canvas: &Document, shared: &[(TileId, TileId)], bounds: Bounds) {
    let (grid, own_grid, own, steering) = (whole.grid(), canvas.grid(), &canvas.steering, whole.steering_mut());
    for &(tile, shared) in shared {
        let (from, to) = (Subject::Tile(tile), Subject::Tile(shared));
        steering.weights.remove(&to);
        steering.weights.extend(own.weights.get(&from).map(|&weight| (to, weight)));
        steering.excluded.remove(&to);
        steering.excluded.extend(own.excluded.contains(&from).then_some(to));
        if own.maps.contains_key(&tile) || steering.maps.contains_key(&shared) {
            let weight = |cell: Cell| own.maps.get(&tile)?.get(cell);
            let moved = |cell| Some((grid.cell(bounds.min + own_grid.pos(cell))?, weight(cell)));
            let mut map = steering.maps.remove(&shared).unwrap_or_default();
            map.set_all(own_grid.cells().filter_map(moved));
            steering.maps.extend((!map.is_empty()).then_some((shared, map)));
        }
    }
}

/// An assembly whose one component is the document's canvas. The objects and the markers become the assembly's.
pub fn as_assembly(document: &Document) -> Result<Document> {
    let name = &document.source().name;
    if document.assembly.is_some() {
        return Err(Error::setting("This is an assembly already"));
    }
    let (mut assembly, palette) = Assembly::of_models(&format!("{name} assembly"), vec![document.model.clone()])?;
    let id = assembly.add(name, Content::Source(name.clone()), document.size(), None, document.topology());
    let mut blank = Document { settings: document.settings, ..Document::of_model(palette, document.size())? };
    (blank.settings.seamless, blank.markers, blank.objects) =
        (false, document.markers.clone(), document.objects.clone());
    let (shared, empty) = (&assembly.parts[0].tiles, blank.tiles().empty());
    for kind in &mut blank.objects_mut().kinds {
        kind.tiles = kind.tiles.iter().filter_map(|tile| shared[tile.index()].or(empty)).collect();
    }
    blank.assembly = Some(Arc::new(assembly));
    with_component_canvas(&blank, id, document)
}
