//! Carries the work over to other rules or another canvas. `ops` then drops what no longer fits.

use std::sync::Arc;

use crate::document::state::{CellLayers, ConstraintKind, Document, Misfit, Routes, Timeline, usual_size};
use crate::error::Result;
use crate::grid::{Axis, Bounds, Extent, Grid, Layer, Pos};
use crate::model::{Model, Paint, Source};

/// The same work under other rules. Paint in a tile that the new source lacks is marked as a misfit.
pub fn with_source(document: &Document, source: Source) -> Result<Document> {
    // An assembly's rules are its parts' rules.
    if document.assembly.is_some() {
        return Ok(document.clone());
    }
    let model = Arc::new(Model::compile(source)?);
    if document.size().z > 1 && !model.tiles.topology().has_levels() {
        return with_model(&reframed(document, Extent { z: 1, ..document.size() }, Pos::default())?, model);
    }
    let mut changed = with_model(document, model.clone())?;
    changed.objects_mut().learn_again(&document.model, &model);
    if changed.topology().has_levels() && !document.topology().has_levels() {
        return reframed(&changed, Extent { z: usual_size(&changed.model).z, ..document.size() }, Pos::default());
    }
    Ok(changed)
}

pub fn with_model(document: &Document, model: Arc<Model>) -> Result<Document> {
    let old = document.tiles();
    let tiles: Vec<_> = old.ids().map(|tile| model.tiles.counterpart(Paint::Tile(tile), old)).collect();
    let carry = |paint: Paint| paint.tile().map_or_else(|| model.tiles.counterpart(paint, old), |t| tiles[t.index()]);
    let set_aside = document.layers.misfits().iter().map(|(cell, misfit)| match misfit {
        Misfit::Paint(paint) => (cell, carry(paint)),
        Misfit::Foreign => (cell, None),
    });
    // All paint arrives as misfits, and what has a counterpart is then tried again.
    let paint = document.paint().iter().map(|(cell, paint)| (cell, carry(paint))).chain(set_aside);
    let misfits = paint.map(|(cell, paint)| (cell, paint.map_or(Misfit::Foreign, Misfit::Paint))).collect();
    let choices = document.choices().iter().filter_map(|(cell, old)| Some((cell, tiles[old.index()]?.tile()?)));
    let mut changed = Document {
        model: model.clone(),
        steering: Arc::new(document.steering.carried_over(&document.model, &model)),
        assembly: document.assembly.as_ref().map(|own| Arc::new(own.carried_over(|tile| tiles[tile.index()]?.tile()))),
        layers: CellLayers::new(document.size(), Layer::default(), choices.collect(), misfits, &model.tiles),
        timeline: Timeline::default(),
        routes: Routes::default(),
        ..document.clone()
    };
    changed.check_size()?;
    for kind in &mut changed.objects_mut().kinds {
        kind.tiles = model.tiles.counterparts(&kind.tiles, old);
    }
    changed.layers.retry_misfits(&model.tiles);
    Ok(changed)
}

/// The picture inside a box, which may reach across a seam. Shifted rows stay shifted, so a box that starts in one
/// leaves that row out.
pub fn cropped(document: &Document, mut bounds: Bounds) -> Result<Document> {
    if let Some(stagger) = document.topology().stagger().filter(|own| own.line(bounds.min) & 1 == 1) {
        let step = if stagger.axis == Axis::X { Pos::flat(1, 0) } else { Pos::flat(0, 1) };
        bounds.min = (bounds.min + step).zip(bounds.max, i32::min);
    }
    let mut part = Document::of_model(document.model.clone(), bounds.extent())?;
    let tiles = document.grid().cells_in(bounds).map(|cell| document.choices().get(cell));
    part.layers.set_choices(part.grid().cells().zip(tiles));
    Ok(part)
}

/// The same work on a canvas of another size, moved by `shift`.
pub fn reframed(document: &Document, size: Extent, shift: Pos) -> Result<Document> {
    let (timeline, routes) = Default::default();
    let mut changed = Document { layers: CellLayers::blank(size), timeline, routes, ..document.clone() };
    changed.check_size()?;
    let moved = |pos| document.topology().sum(pos, shift);
    let (shifted, old) = (Shift { from: document.grid(), to: changed.grid(), by: shift }, &document.layers);
    let (paint, misfits) = (shifted.layer(old.paint()), shifted.layer(old.misfits()));
    changed.layers = CellLayers::new(size, paint, shifted.layer(old.choices()), misfits, document.tiles());
    changed.routes.layer = shifted.layer(&document.routes.layer);
    changed.steering_mut().all_maps_mut().for_each(|map| *map = shifted.layer(map));
    changed.steering_mut().locks.values_mut().for_each(|cells| *cells = shifted.layer(cells));
    for constraint in &mut changed.steering_mut().constraints {
        if let ConstraintKind::Path(points) = &mut constraint.kind {
            *points = points.iter().map(|&point| moved(point)).filter(|&point| size.contains(point)).collect();
        }
    }
    if let Some(assembly) = &mut changed.assembly {
        Arc::make_mut(assembly).shift(shift);
    }
    let objects = changed.objects_mut();
    objects.kinds.iter_mut().for_each(|kind| kind.region = shifted.layer(&kind.region));
    objects.placed.iter_mut().for_each(|object| object.at = moved(object.at));
    objects.remove(|_, object| !size.contains(object.at));
    changed.layers.retry_misfits(document.tiles());
    Ok(changed)
}

/// A move from one canvas to another.
struct Shift {
    from: Grid,
    to: Grid,
    by: Pos,
}

impl Shift {
    /// What falls off the new canvas is dropped, even if that canvas is seamless.
    fn layer<T: Copy + PartialEq>(&self, layer: &Layer<T>) -> Layer<T> {
        let moved = |cell| {
            Some(self.from.topology.sum(self.from.pos(cell), self.by)).filter(|&pos| self.to.extent.contains(pos))
        };
        layer.iter().filter_map(|(cell, value)| Some((self.to.cell(moved(cell)?)?, value))).collect()
    }
}
