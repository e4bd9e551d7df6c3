//! Changing the shape of a tile set's cells.

use crate::error::{Error, Result};
use crate::grid::{Axis, Enclosure, Pos, Topology};
use crate::model::pictures::CellShape;
use crate::model::pieces::Piece;
use crate::model::source::{Source, TileSet};
use crate::model::tiles::{Form, patch::Patch};

impl Source {
    /// A map keeps the grid that it was drawn on, and blocks have their shape in them.
    pub fn can_change_grid(&self) -> bool {
        self.tile_set().is_some_and(|set| set.format_data.is_none() && !set.topology.has_levels())
    }

    /// Another stagger keeps all rules. Another shape has other sides, so they are matched by their look again.
    pub fn set_grid(&mut self, topology: Topology) -> Result<()> {
        let old = self.topology();
        if old == topology {
            return Ok(());
        }
        if !self.can_change_grid() || topology.has_levels() {
            return Err(Error::setting("Only a flat tile set can be given another grid. A map keeps its own"));
        }
        if let Some(stagger) = old.stagger().filter(|_| old.seen_from(Pos::flat(1, 1)) == topology) {
            let line = if stagger.axis == Axis::X { Pos::flat(1, 0) } else { Pos::flat(0, 1) };
            self.lessons.iter_mut().for_each(|lesson| _ = shift(lesson, line));
            self.tile_set_mut().into_iter().for_each(|set| set.restagger(topology, line));
            return Ok(());
        }
        let has_lessons = !self.lessons.is_empty();
        let Some(set) = self.tile_set_mut() else { return Ok(()) };
        let is_drawn_with = !(set.pieces.is_empty() && set.samples.is_empty() && set.examples.is_empty());
        if has_lessons
            || is_drawn_with
            || !(set.rules.is_empty() && set.neighbours.is_empty() && set.terrains.list.is_empty())
        {
            let cells = old.cell_name();
            return Err(Error::setting(format!(
                "The set has pairs, examples, terrains or pieces, which hold only for {cells}"
            )));
        }
        let found = CellShape::of_hexagons(&Vec::from_iter(set.tiles.iter().map(|tile| &tile.pictures[0])));
        let hex_side =
            found.filter(|own| own.topology.cell_name() == topology.cell_name()).and_then(|own| own.hex_side);
        (set.topology, set.hex_side) = (topology, hex_side);
        let shape = set.cell_shape();
        for tile in &mut set.tiles {
            tile.edges = Default::default();
            tile.set_turning(shape, tile.turns);
        }
        set.label_edges_by_look();
        Ok(())
    }
}

impl TileSet {
    /// What is moved by one row or column has the same neighbours under the other stagger.
    fn restagger(&mut self, topology: Topology, line: Pos) {
        self.topology = topology;
        self.samples.iter_mut().for_each(|sample| _ = shift(sample, line));
        for example in &mut self.examples {
            let (old, by) = (example.patch.extent, shift(&mut example.patch, line));
            let was_transient = |pos| old.contains(pos - by) && example.transient[old.index(pos - by)];
            example.transient = example.patch.extent.positions().map(was_transient).collect();
        }
        let shape = self.cell_shape();
        for Piece { form, made_of, .. } in &mut self.pieces {
            let looks = Vec::from_iter(form.positions().map(|at| (at + line, form.picture.block(at, shape.block))));
            let Some(Enclosure { corner, .. }) = topology.enclose(looks.iter().map(|(at, _)| *at)) else { continue };
            *made_of =
                made_of.iter().map(|(&at, tile)| (topology.difference(at + line, corner), tile.clone())).collect();
            *form = Form::of_cells(shape, looks.iter().map(|(at, look)| (*at, look))).unwrap_or_else(|| form.clone());
        }
    }
}

/// Drops the first row or column if it is blank, and otherwise puts a blank one before it. Returns how the cells moved.
fn shift(patch: &mut Patch, line: Pos) -> Pos {
    let axis = line.y as usize;
    let (length, mut cells) = (patch.extent.axes()[axis], patch.extent.positions());
    let by = if length > 1 && cells.all(|pos| pos.axes()[axis] > 0 || patch.get(pos).is_none()) { -1 } else { 1 };
    let extent = patch.extent.with_axis(axis, (length + by) as u32);
    *patch = Patch { extent, names: extent.positions().map(|pos| patch.get(pos - line * by).cloned()).collect() };
    line * by
}
