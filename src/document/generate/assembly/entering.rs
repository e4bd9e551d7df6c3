//! The canvas that the artist gets on entering a component: its own work, showing what it shows in the assembly.

use std::time::Duration;

use crate::document::canvas::{complete_pieces, component_canvas, generated_component};
use crate::document::generate::run::{Limits, Run};
use crate::document::state::{Built, ComponentId, Document, Part};
use crate::document::waves::WaveCache;
use crate::error::Result;
use crate::grid::{Layer, Pos};
use crate::model::TileId;

/// Closing the holes normally takes no time. If it does, they stay open.
const LIMITS: Limits = Limits { time: Some(Duration::from_secs(5)) };

pub fn entered_canvas(whole: &Document, id: ComponentId) -> Result<Document> {
    let (assembly, mut cache) = (whole.assembly()?, WaveCache::default());
    let (component, part) = generated_component(assembly, id)?;
    let mut canvas = component_canvas(whole, component, part, assembly.placed(component).min)?;
    if let Some(built) = component.built.as_ref().filter(|_| !canvas.is_complete()) {
        let earlier = assembly.in_order().into_iter().take_while(|own| own.id != component.id);
        let earlier = Vec::from_iter(earlier.filter_map(|own| own.built.as_ref()));
        let is_painted = |pos| whole.grid().cell(pos).is_some_and(|cell| whole.paint().get(cell).is_some());
        let is_taken =
            |pos| is_painted(pos) || earlier.iter().any(|other| other.cells.get(pos - other.corner).is_some());
        let choices = own_choices(&canvas, part, built, is_taken)?;
        canvas.layers.restore_choices(choices, &part.model.tiles);
    }
    // Rules that cannot fill the box are a reason to enter it, not an error.
    if cache.drop_what_does_not_fit(&mut canvas).is_ok() {
        complete_pieces(&mut canvas);
    }
    canvas.trace_routes();
    Ok(canvas)
}

/// Built cells in the source's own tiles. A hole could be any tile that shows nothing, or any tile at all where an
/// earlier component was in the way, so a search closes the holes.
fn own_choices(canvas: &Document, part: &Part, built: &Built, is_taken: impl Fn(Pos) -> bool) -> Result<Layer<TileId>> {
    let listed = part.model.tiles.listed().filter_map(|tile| Some((part.tiles[tile.index()]?, tile)));
    let (own, grid) = (rustc_hash::FxHashMap::from_iter(listed), canvas.grid());
    let shown = |cell| Some((cell, *own.get(&built.cells.get(grid.pos(cell))?)?));
    let known: Layer<TileId> = grid.cells().filter_map(shown).collect();

    let (blockable, mut open, mut cache) = (part.model.blockable(&[])?, canvas.clone(), WaveCache::default());
    (open.model, open.settings.match_sample) = (blockable.model, false);
    open.layers.restore_choices(known.clone(), &open.model.tiles);
    for cell in grid.cells().filter(|&cell| canvas.paint().get(cell).is_none()) {
        let is_empty = known.get(cell).is_none() && !is_taken(built.corner + grid.pos(cell));
        open.layers.put_paint(cell, if is_empty { blockable.empty } else { blockable.free }, &open.model.tiles);
    }
    let mut close = || {
        cache.drop_what_does_not_fit(&mut open)?;
        let mut run = Run::start(&mut cache, &open)?;
        run.finish(LIMITS, |_| Ok(())).map(|()| run.choices().clone())
    };
    // Where a cell lost its paint as a misfit, the search was free to put the tile for blocked cells there.
    let is_own = |&(_, tile): &(_, TileId)| tile.index() < part.tiles.len();
    Ok(close().map_or(known, |choices| choices.iter().filter(is_own).collect()))
}
