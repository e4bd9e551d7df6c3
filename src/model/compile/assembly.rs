//! What an assembly needs of models: one palette for several of them, and a tile for cells that are taken.

use std::sync::Arc;

use super::{model::Model, overlapping::Patterns};
use crate::error::{Error, Result};
use crate::grid::{Axis, Direction, Extent, Pos};
use crate::model::pictures::{CellShape, Colour, Picture};
use crate::model::pieces::Turning;
use crate::model::source::{Origin, Source};
use crate::model::tiles::{Form, Paint, TileId, Tiles};
use crate::solver::{RuleTable, Side, State};

/// A model for a component whose grid has cells that other components already fill.
pub struct Blockable {
    pub model: Arc<Model>,
    /// The paint for a filled cell. Every other cell is painted `free`.
    pub blocked: Paint,
    pub free: Paint,
    /// Any tile that shows nothing, or any tile at all if the model has no such tile.
    pub empty: Paint,
}

impl Model {
    /// The tiles of all the models, any of which may lie anywhere. Also returns, for each model, its tiles' ids there.
    pub fn palette(name: &str, models: &[Arc<Self>]) -> Result<(Self, Vec<Vec<Option<TileId>>>)> {
        let topology = models.iter().map(|model| model.tiles.topology()).max().unwrap_or_default();
        let block = models.iter().map(|own| own.tiles.block()).max_by_key(|own| own.volume()).unwrap_or(Extent::ONE);
        if let Some(odd) = models.iter().find(|model| !model.tiles.topology().is_box()) {
            let (name, cells) = (&odd.source.name, odd.tiles.topology().cell_name());
            return Err(Error::setting(format!("Components are boxes of squares or cubes, and “{name}” has {cells}")));
        }
        if let Some(name) = models.iter().find(|model| model.source.kit().is_some()).map(|kit| &kit.source.name) {
            return Err(Error::setting(format!("Components are made of pixels or voxels, and “{name}” is a mesh kit")));
        }
        let mut tiles = Tiles::new(CellShape { topology, block, hex_side: None });
        let empty = tiles.add_family("empty".into());
        tiles.add_shape(empty, Form::single(Picture::plain(block, Colour::CLEAR)), 1.0, false)?;
        let ids = models.iter().map(|model| merge_tiles(&mut tiles, &model.tiles)).collect::<Result<_>>()?;
        tiles.link_shapes(0, Turning::TurnsAndMirrors);
        let anything = |_| Side::from_classes(vec![0; tiles.count()], &[State::all(tiles.count()).collect()]);
        let rules = RuleTable::new(topology, tiles.count(), topology.directions().iter().map(anything).collect());
        let patterns = Patterns::of_single(&tiles)?;
        Ok((Self::new(Source::new(name, Origin::Palette(topology)), tiles, patterns, rules), ids))
    }

    /// Adds a tile for blocked cells. Each mask says which cells of a footprint may be blocked together, and every
    /// pattern gets a copy under each mask that cuts none of its pieces.
    pub fn blockable(&self, masks: &[Vec<bool>]) -> Result<Blockable> {
        let (mut tiles, mut patterns, mut copied_from) = (self.tiles.clone(), self.patterns.clone(), Vec::new());
        let [family, free, empty] =
            ["blocked cell", "free cell", "empty cell"].map(|name| tiles.add_family(name.into()));
        tiles.group_mut(free).tiles = tiles.ids().collect();
        let clear = Vec::from_iter(tiles.ids().filter(|&tile| tiles.look(tile).is_clear()));
        tiles.group_mut(empty).tiles = if clear.is_empty() { tiles.ids().collect() } else { clear };
        let blocked = tiles.add_variant(family, Picture::plain(tiles.block(), Colour::CLEAR), 1.0)?;
        for (mask, state) in masks.iter().flat_map(|mask| self.states().map(move |state| (mask, state))) {
            let cells = self.pattern(state).iter().zip(mask);
            let masked: Vec<_> = cells.map(|(&tile, &is_blocked)| if is_blocked { blocked } else { tile }).collect();
            if patterns.keeps_pieces_whole(&masked, &tiles) {
                patterns.add(&masked, self.patterns.frequencies[state.index()])?;
                copied_from.extend(patterns.find(&masked).map(|new| (new, state)));
            }
        }
        let adjacent = || self.rules_with_blocked(&tiles, State(blocked.0));
        let rules = if self.is_overlapping() { patterns.rule_table() } else { adjacent() };
        let boundary = self.boundary.extended(patterns.count(), &copied_from);
        let hierarchy = self.hierarchy.clone();
        let model = Self { hierarchy, boundary, ..Self::new(self.source.clone(), tiles, patterns, rules) };
        let [free, empty] = [free, empty].map(Paint::Group);
        Ok(Blockable { model: Arc::new(model), blocked: Paint::Tile(blocked), free, empty })
    }

    /// The adjacent rules, with one more state that may touch every side where no piece goes on.
    fn rules_with_blocked(&self, tiles: &Tiles, blocked: State) -> RuleTable {
        let is_open = |state: State, way| tiles.bond(TileId(state.0), way).is_none();
        let side = |&way: &Direction| {
            let mut lists: Vec<Vec<_>> = self.states().map(|own| self.rules.neighbours(own, way).collect()).collect();
            self.states().filter(|&state| is_open(state, way)).for_each(|state| lists[state.index()].push(blocked));
            lists.push(State::all(tiles.count()).filter(|&other| is_open(other, way.opposite())).collect());
            Side::from_lists(lists)
        };
        RuleTable::new(tiles.topology(), tiles.count(), self.rules.directions().iter().map(side).collect())
    }
}

/// Adds one source's tiles to `all`, with the mirror images that a mirrored component needs, and returns each
/// tile's new id. Sources share tiles that have the same name and picture.
fn merge_tiles(all: &mut Tiles, own: &Tiles) -> Result<Vec<Option<TileId>>> {
    let mut merged = vec![None; own.count()];
    for tile in own.listed().filter(|&tile| own.handle(tile) == tile && !own.look(tile).is_clear()) {
        let shape = own.shape_of(tile);
        let mut form = shape.map_or_else(|| Form::single(own[tile].picture.clone()), |shape| shape.form.clone());
        form.picture = form.picture.resampled(form.extent.times(all.block()));
        let name = &own.group(own[tile].family).name;
        let known = all.group_ids().find(|&group| all.group(group).name == *name);
        let family = known.unwrap_or_else(|| all.add_family(name.clone()));
        let cells = all.add_shape(family, form.clone(), own[tile].weight, shape.is_some())?.cells.clone();
        let origin = own[tile].atom.map_or(Pos::default(), |atom| atom.at);
        own.around(tile).for_each(|(offset, atom)| merged[atom.index()] = cells.get(origin + offset));
        for flip in [Axis::X.flip(), Axis::Y.flip(), Axis::X.flip().then(Axis::Y.flip())] {
            all.add_shape(family, form.reoriented(all.cell_shape(), flip), own[tile].weight, shape.is_some())?;
        }
    }
    Ok(own.ids().map(|tile| merged[own[tile].original.index()]).collect())
}
