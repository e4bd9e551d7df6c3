//! Changing a source's pieces, and the samples that are drawn with them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::drawing::{Change, Ink};
use crate::error::{Error, Result};
use crate::grid::Pos;
use crate::model::compile::Model;
use crate::model::pictures::{CellShape, Colour, Picture};
use crate::model::pieces::{Piece, Turning};
use crate::model::source::{Origin, Rule, SetTile, Source, TileSet};
use crate::model::tiles::{Form, Group, Paint, TileGrid, patch::Patch};

struct PieceCell {
    picture: Picture,
    /// The name of the tile that the cell is drawn with.
    tile: Option<String>,
}

/// The form of the cells, and their tiles by their places in that form. `None` unless the cells hang together.
fn assembled(shape: CellShape, cells: BTreeMap<Pos, PieceCell>) -> Option<(Form, BTreeMap<Pos, String>)> {
    let form = Form::of_cells(shape, cells.iter().map(|(&pos, cell)| (pos, &cell.picture)))?;
    let corner = shape.topology.enclose(cells.keys().copied())?.corner;
    let tiles = cells.into_iter().filter_map(|(pos, cell)| Some((shape.topology.difference(pos, corner), cell.tile?)));
    form.is_connected(shape.topology).then(|| (form, tiles.collect()))
}

/// To the digits that a weight's field shows. Only 0 becomes 0.
fn rounded(weight: f64) -> f64 {
    if weight > 0.0 { (weight * 1e4).round().max(1.0) / 1e4 } else { weight }
}

impl Model {
    /// The source with one more piece, and the piece's name. The piece may touch what its tiles may. One of plain
    /// colours may touch everything, unless a sample shows its neighbours. A picture source becomes a tile set with that
    /// picture as its sample.
    pub fn source_with_piece(&self, inks: &[(Pos, Ink)]) -> Result<(Source, String)> {
        let cells = inks.iter().filter_map(|&(pos, ink)| Some((pos, self.piece_cell(ink, None)?))).collect();
        let apart = || Error::setting("Select some cells that have tiles and hang together");
        let (form, mut made_of) = assembled(self.tiles.cell_shape(), cells).ok_or_else(apart)?;
        let mut source = self.source.clone();
        if let Some(sample) = source.sample().cloned() {
            source.also.insert(0, sample);
            source.first_tiles = None;
            let tiles = self.tiles.families().map(|family| {
                let Group { name, tiles, .. } = self.tiles.group(family);
                let first = &self.tiles[tiles[0]];
                SetTile { weight: first.weight, ..SetTile::detect(name.clone(), &first.picture) }
            });
            let set = TileSet { topology: self.tiles.topology(), tiles: tiles.collect(), ..TileSet::default() };
            source.origin = Origin::TileSet(Arc::new(set));
            // The set numbers the tiles' variants anew.
            let tiles = Self::tiles_of(&source)?;
            let renamed =
                |at: Pos| Some((at, tiles[tiles.showing(&form.picture.block(at, tiles.block()))?].name.clone()));
            made_of = made_of.into_keys().filter_map(renamed).collect();
        }
        let has_rules = source.has_samples() || !made_of.is_empty();
        let weight = if made_of.is_empty() { 1.0 } else { self.accent_weight(form.positions().count()) };
        let Some(set) = source.tile_set_mut() else {
            return Err(Error::setting("An assembly takes its pieces from its components' sources"));
        };
        let mut names = (1..).map(|number| format!("piece-{number}"));
        let name = names.find(|name| self.tiles.named(name).is_none()).unwrap_or_default();
        set.pieces.push(Piece { name: name.clone(), form, turning: Turning::Fixed, weight, made_of });
        for other in set.names().filter(|_| !has_rules).cloned().collect::<Vec<_>>() {
            for &way in set.topology.directions() {
                set.set_rule(Rule::towards([&name, &other], way, true));
            }
        }
        Ok((source, name))
    }

    /// The weight for each cell of a new piece at which the piece is an accent: seen in most outputs, and flooding none.
    fn accent_weight(&self, cells: usize) -> f64 {
        /// The piece's weight in all, as a share of everything that it competes with.
        const SHARE: f64 = 0.1;
        let tiles = &self.tiles;
        let in_root = |&(child, weight): &(Paint, f64)| {
            weight * if tiles.artist_group(child).is_some() { 1.0 } else { tiles.members(&child).len() as f64 }
        };
        let total: f64 = match self.hierarchy.root() {
            Some(root) => tiles.group(root).children.iter().map(in_root).sum(),
            None => tiles.ids().map(|tile| tiles[tile].weight).sum(),
        };
        rounded(SHARE * if total > 0.0 { total } else { 1.0 } / cells as f64)
    }

    /// `changes` count from the corner of the piece as it is now.
    pub(super) fn source_with_piece_redrawn(&self, name: &str, changes: &[Change]) -> Result<Source> {
        let (mut source, block, set) = (self.source.clone(), self.tiles.block(), self.source.tile_set());
        let Some(old) = set.and_then(|set| set.pieces.iter().find(|piece| piece.name == name)) else {
            return Ok(source);
        };
        if self.source.kit().is_some_and(|kit| kit.named(name).is_some()) {
            return Err(Error::setting(format!("“{name}” is one mesh, so its cells cannot be redrawn")));
        }
        let kept =
            |at| (at, PieceCell { picture: old.form.picture.block(at, block), tile: old.made_of.get(&at).cloned() });
        let mut cells: BTreeMap<Pos, PieceCell> = old.form.positions().map(kept).collect();
        for &(pos, ink) in changes {
            match ink.and_then(|ink| self.piece_cell(ink, Some(name))) {
                Some(cell) => cells.insert(pos, cell),
                None => cells.remove(&pos),
            };
        }
        let fault = if cells.is_empty() { "needs at least one cell" } else { "must hang together, side to side" };
        let (form, made_of) =
            assembled(self.tiles.cell_shape(), cells).ok_or_else(|| Error::setting(format!("A piece {fault}")))?;
        // The weight is each cell's, so a piece that grows would otherwise take over the output.
        let growth = form.positions().count() as f64 / old.form.positions().count() as f64;
        let weight = if made_of.is_empty() || growth == 1.0 { old.weight } else { rounded(old.weight / growth) };
        source.change_piece(name, |piece| (piece.form, piece.made_of, piece.weight) = (form, made_of, weight));
        Ok(source)
    }

    /// `None` for ink that shows nothing. `piece` names the piece that the cell is for, which cannot inherit from itself.
    fn piece_cell(&self, ink: Ink, piece: Option<&str>) -> Option<PieceCell> {
        let tiles = &self.tiles;
        let cell = match ink {
            Ink::Colour(colour) => PieceCell { picture: Picture::plain(tiles.block(), colour), tile: None },
            Ink::Paint(paint) | Ink::Context(paint) => {
                let shown = tiles.as_listed(tiles.members(&paint)[0]);
                let tile = &tiles[tiles.made_of(shown).unwrap_or(shown)];
                let is_own = piece == Some(&tiles.group(tile.family).name);
                PieceCell { picture: tile.picture.clone(), tile: (!is_own).then(|| tile.name.clone()) }
            }
        };
        (!cell.picture.is_clear()).then_some(cell)
    }

    /// The tile set with a new main sample, and each tile weighted by its share of that sample. Single flat tiles then
    /// meet only as in the sample. Pieces and blocks keep their rules, which one sample is too small to show in full.
    pub fn source_learnt_from(&self, sample: Patch) -> Source {
        let (tiles, cells) = (&self.tiles, sample.to_grid(&self.tiles).cells);
        let mut source = self.source_with_sample(|old| *old = sample);
        let Some(set) = source.tile_set().filter(|set| !set.topology.has_levels() && set.pieces.is_empty()) else {
            return source;
        };
        source.groups = set.count_examples(tiles, &source.groups);
        let mut counts = vec![0.0; tiles.group_ids().count()];
        cells.iter().flatten().for_each(|&tile| counts[usize::from(tiles[tile].family.0)] += 1.0);
        if let Some(set) = source.tile_set_mut() {
            (set.neighbours, set.rules, set.examples) = Default::default();
            for tile in &mut set.tiles {
                let family = tiles.first_named(&tile.name).map(|first| tiles[first].family);
                let per_cent = family.map_or(0.0, |family| counts[usize::from(family.0)]) * 100.0 / cells.len() as f64;
                tile.weight = (per_cent * 100.0 / f64::from(tile.variants())).round().max(1.0) / 100.0;
                tile.edges = Default::default();
            }
        }
        source
    }

    /// The source with its main sample redrawn. A picture is first turned into tile names, to keep its pieces apart.
    pub fn source_with_sample(&self, redraw: impl FnOnce(&mut Patch)) -> Source {
        let (mut source, tiles) = (self.source.clone(), &self.tiles);
        if source.tile_set().is_some_and(|set| set.samples.is_empty()) && !source.also.is_empty() {
            source.also.remove(0);
        }
        let Some(set) = source.tile_set_mut() else { return source };
        let written = |sample: &TileGrid| {
            let paint = |pos| sample.get(pos).filter(|&tile| Some(tile) != tiles.empty()).map(Paint::Tile);
            Patch::from_fn(sample.extent, tiles, paint)
        };
        let mut patch = self.sample().map_or_else(|| Patch::blank(TileSet::new_sample_size(set.topology)), written);
        redraw(&mut patch);
        set.samples.splice(..set.samples.len().min(1), [patch]);
        if set.topology.has_levels() && tiles.empty().is_none() {
            set.add_tiles("empty", &[Picture::plain(tiles.block(), Colour::CLEAR)]);
        }
        source
    }
}
