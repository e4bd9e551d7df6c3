//! Changing a source's pieces, and the samples that are drawn with them.

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::model::compile::Model;
use crate::model::pictures::{Colour, Picture};
use crate::model::pieces::{Piece, Turning};
use crate::model::source::{Origin, Rule, SetTile, Source, TileSet};
use crate::model::tiles::{Form, Group, Paint, TileGrid, patch::Patch};

impl Model {
    /// The source with one more piece, and the piece's name. The piece's neighbours are learnt from the samples, or
    /// are all tiles if there is no sample. A picture source becomes a tile set with that picture as its sample.
    pub fn source_with_piece(&self, form: Form) -> Result<(Source, String)> {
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
        }
        let is_learnt = source.has_samples();
        let Some(set) = source.tile_set_mut() else {
            return Err(Error::setting("An assembly takes its pieces from its components' sources"));
        };
        let mut names = (1..).map(|number| format!("piece-{number}"));
        let name = names.find(|name| self.tiles.named(name).is_none()).unwrap_or_default();
        set.pieces.push(Piece { name: name.clone(), form, turning: Turning::Fixed, weight: 1.0 });
        for other in set.names().filter(|_| !is_learnt).cloned().collect::<Vec<_>>() {
            for &way in set.topology.directions() {
                set.set_rule(Rule::towards([&name, &other], way, true));
            }
        }
        Ok((source, name))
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
                tile.weight = (per_cent * 100.0 / f64::from(tile.letter.variants())).round().max(1.0) / 100.0;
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
