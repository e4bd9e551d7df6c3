//! What a click puts down for a structure.
//!
//! In a map a house has a fence at its side and a tree over its roof. A stamp is the house alone on plain ground, in
//! tiles of weight 0. It gets the neighbours that the map gives it where there is room for them. Elsewhere it gets a
//! spare copy of its ground, so a stamp fits wherever that ground does.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::variants::{Labels, Variants};
use crate::grid::{Bounds, Direction, Extent, Pos, Topology};
use crate::model::layers::{LayerId, MapLayers, SpriteId, Stack};
use crate::model::pictures::{Colour, Picture};
use crate::model::source::{Brushes, Occurrence, StructureSpec};
use crate::model::tiles::{Role, Stacked, Structure, StructureId, TileGrid, TileId, Tiles};

const MOST_GROUNDS: usize = 2;
/// Grounds whose mean colours are nearer than this are variations of one.
const SAME_GROUND: u8 = 24;

pub struct Maps<'a> {
    pub layers: &'a MapLayers,
    pub brushes: &'a Brushes,
    pub samples: &'a [TileGrid],
    /// By sample.
    pub found: &'a [Vec<Occurrence>],
}

/// A whole structure in a sample.
#[derive(Clone, Copy)]
struct Sighting<'a> {
    sample: &'a TileGrid,
    topology: Topology,
    corner: Pos,
}

impl<'a> Maps<'a> {
    /// Without `variants` no tiles are added, and a stamp is a copy from a sample.
    pub fn structures(&self, tiles: &mut Tiles, mut variants: Option<&mut Variants>) -> Vec<Structure> {
        let plain = self.plain_grounds(tiles);
        let compile = |(index, spec): (usize, &StructureSpec)| {
            let mut sightings = self.sightings(tiles.topology(), index);
            let times_in_samples = sightings.len();
            // A larger structure may have taken every one.
            let within_others = sightings.is_empty().then(|| self.anywhere(tiles, spec)).flatten();
            sightings.extend(within_others);
            let mut stamps = Vec::new();
            if let Some(variants) = variants.as_deref_mut() {
                for (ground, sighting) in grounds_under(tiles, spec, &sightings, &plain) {
                    let cells = self.alone_on(tiles, ground, StructureId(index as u16), spec, sighting);
                    if tiles.count() + cells.len() < Tiles::MOST {
                        let beside = |stack| Stacked { stack, roles: Vec::new(), stands_on: Some(ground) };
                        let spare = tiles.stack(ground).cloned().map(beside);
                        spare.into_iter().for_each(|spare| _ = variants.for_stamp(tiles, self.layers, spare));
                        let add = |(at, stacked)| Some((at, variants.for_stamp(tiles, self.layers, stacked).ok()?));
                        stamps.extend(cells.into_iter().map(add).collect::<Option<Vec<_>>>());
                    }
                }
            }
            if let Some(first) = sightings.first().filter(|_| stamps.is_empty() && times_in_samples > 0) {
                stamps.push(spec.cells.keys().filter_map(|&at| Some((at, first.tile(at)?))).collect());
            }
            let (name, cells, picture) =
                (spec.name.clone(), spec.cells.clone(), self.draw(tiles, spec, sightings.first()));
            Structure { name, extent: spec.extent(), cells, picture, stamps, times_in_samples }
        };
        self.brushes.structures.iter().enumerate().map(compile).collect()
    }

    fn sightings(&self, topology: Topology, structure: usize) -> Vec<Sighting<'a>> {
        let all =
            self.samples.iter().zip(self.found).flat_map(|(sample, all)| all.iter().map(move |own| (sample, own)));
        let whole = all.filter(|(_, own)| own.structure == structure && own.is_whole);
        whole.map(|(sample, own)| Sighting { sample, topology, corner: own.corner }).collect()
    }

    fn anywhere(&self, tiles: &Tiles, spec: &StructureSpec) -> Option<Sighting<'a>> {
        self.samples.iter().find_map(|sample| {
            let found = Labels::of(tiles, sample, std::slice::from_ref(spec), false).occurrences;
            found.first().filter(|own| own.is_whole).map(|own| Sighting {
                sample,
                topology: tiles.topology(),
                corner: own.corner,
            })
        })
    }

    /// The tiles outside structures that lie beside and below themselves somewhere, the heaviest first.
    fn plain_grounds(&self, tiles: &Tiles) -> Vec<TileId> {
        let topology = tiles.topology();
        let [across, down] = [Direction::East, Direction::South].map(|way| {
            let repeated = self.samples.iter().flat_map(|sample| {
                let cells = sample.extent.positions();
                cells.filter_map(move |pos| {
                    sample.get(pos).filter(|&tile| sample.get(topology.next(pos, way)) == Some(tile))
                })
            });
            BTreeSet::from_iter(repeated)
        });
        let is_plain = |&tile: &TileId| tiles.stack(tile).is_some() && tiles.roles(tile).is_empty();
        let mut plain = Vec::from_iter(across.intersection(&down).copied().filter(is_plain));
        plain.sort_by(|&a, &b| tiles[b].weight.total_cmp(&tiles[a].weight));
        plain.truncate(32);
        plain
    }

    /// The structure's own sprites in a cell, each on the layer where the sample has it.
    fn own_sprites(&self, stack: &Stack, sprites: &[SpriteId]) -> Vec<(LayerId, SpriteId)> {
        let all = self.layers.ids().filter_map(|layer| Some((layer, stack[layer.0]?)));
        all.filter(|(_, sprite)| sprites.contains(sprite)).collect()
    }

    fn alone_on(
        &self,
        tiles: &Tiles,
        ground: TileId,
        structure: StructureId,
        spec: &StructureSpec,
        sighting: Sighting<'_>,
    ) -> Vec<(Pos, Stacked)> {
        let cell = |(&at, sprites): (&Pos, &Vec<SpriteId>)| {
            let seen = tiles.stack(sighting.tile(at)?)?;
            let own = self.own_sprites(seen, sprites);
            let sprite_on = |layer: LayerId| match own.iter().find(|&&(its, _)| its == layer) {
                Some(&(_, sprite)) => Some(sprite),
                // Hidden layers hold the structure's collisions and the like.
                None if self.layers.layers[layer.0].opacity == 0.0 => seen[layer.0],
                None if own.first().is_some_and(|&(lowest, _)| lowest < layer) => None,
                None => tiles.stack(ground)?[layer.0],
            };
            let (stack, roles) = (self.layers.ids().map(sprite_on).collect(), vec![Role { structure, at }]);
            Some((at, Stacked { stack, roles, stands_on: Some(ground) }))
        };
        spec.cells.iter().filter_map(cell).collect()
    }

    fn draw(&self, tiles: &Tiles, spec: &StructureSpec, sighting: Option<&Sighting<'_>>) -> Picture {
        let Some(sighting) = sighting else { return Picture::plain(Extent::ONE, Colour::CLEAR) };
        let mut picture = Picture::plain(spec.extent().times(tiles.block()), Colour::CLEAR);
        for (&at, sprites) in &spec.cells {
            let own = sighting.tile(at).and_then(|tile| tiles.stack(tile)).map(|seen| self.own_sprites(seen, sprites));
            picture.paste(at.times(tiles.block()), &self.layers.draw(own.into_iter().flatten()));
        }
        picture
    }
}

impl Sighting<'_> {
    fn tile(&self, at: Pos) -> Option<TileId> {
        self.sample.get(self.topology.sum(self.corner, at))
    }
}

/// The plain grounds that lie under and round the structure most often, each with one such place.
fn grounds_under<'a>(
    tiles: &Tiles,
    spec: &StructureSpec,
    sightings: &[Sighting<'a>],
    plain: &[TileId],
) -> Vec<(TileId, Sighting<'a>)> {
    const MOST_LOOKED_AT: usize = 64;
    let mut found = BTreeMap::<TileId, (usize, Sighting<'a>)>::new();
    for &sighting in sightings.iter().take(MOST_LOOKED_AT) {
        let near = Bounds::of(spec.extent()).grown(1).positions().filter_map(|at| tiles.stack(sighting.tile(at)?));
        let near = Vec::from_iter(near);
        let score = |&ground: &TileId| {
            let Some(ground) = tiles.stack(ground) else { return 0 };
            let holds = |stack: &Stack| ground.iter().zip(&**stack).all(|(own, other)| own.is_none() || own == other);
            // Every stack holds the empty one, which therefore counts only where it is all there is.
            let depth = ground.iter().flatten().count();
            near.iter().filter(|&&stack| if depth == 0 { stack == ground } else { holds(stack) }).count() * (2 + depth)
        };
        if let Some(ground) = plain.iter().copied().rev().max_by_key(score) {
            found.entry(ground).or_insert((0, sighting)).0 += 1;
        }
    }
    let mut found = Vec::from_iter(found);
    found.sort_by_key(|&(_, (count, _))| Reverse(count));
    let mut grounds: Vec<(TileId, Sighting<'a>)> = Vec::new();
    for (ground, (_, sighting)) in found {
        if grounds.iter().all(|&(other, _)| tiles[other].colour.distance(tiles[ground].colour) > SAME_GROUND) {
            grounds.push((ground, sighting));
        }
    }
    grounds.truncate(MOST_GROUNDS);
    grounds
}
