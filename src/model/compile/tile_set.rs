//! A tile set as tiles, and the pairs that its neighbour lists, edge labels and terrains allow.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::adjacent::{Pair, Pairs};
use crate::error::{Error, Result};
use crate::grid::{Direction, Orientation};
use crate::model::meshes::Kit;
use crate::model::source::terrains::{self, Spot};
use crate::model::source::{TileSet, Variant, edge_labels};
use crate::model::tiles::{TileId, Tiles};

impl TileSet {
    /// Every variant as a tile, and the pairs that the rules allow.
    pub(super) fn expand(&self, subset: Option<&str>) -> Result<(Tiles, Pairs)> {
        self.check().map_err(|cause| Error::setting(format!("That would spoil the tile set: {cause}")))?;
        let kept = self.names_in_subset(subset)?;
        let is_kept = |name: &String| kept.is_none_or(|kept| kept.contains(name));
        let mut tiles = Tiles::new(self.cell_shape());
        let (shape, topology) = (self.cell_shape(), self.topology);
        let mut upright = FxHashMap::default();
        for tile in self.tiles.iter().filter(|tile| is_kept(&tile.name)) {
            let (family, first) = (tiles.add_family(tile.name.clone()), tiles.count() as u16);
            upright.insert(&tile.name, TileId(first));
            for index in 0..tile.variants() {
                let (own, as_drawn) = (tile.pictures.get(index as usize), tile.letter.orientation(topology, index));
                let picture = own.cloned().unwrap_or_else(|| shape.turned(&tile.pictures[0], as_drawn));
                let id = tiles.add_variant(family, picture, tile.weight)?;
                for orientation in topology.orientations().filter(|&by| tile.turns || by == Orientation::UPRIGHT) {
                    let turned =
                        Some(tile.letter.variant(as_drawn.then(orientation))).filter(|&own| own < tile.variants());
                    tiles.tiles[id.index()].reoriented[orientation.index()] =
                        turned.map(|own| TileId(first + u16::from(own)));
                }
            }
        }
        self.pieces.iter().filter(|piece| is_kept(&piece.name)).try_for_each(|piece| tiles.add_piece(piece))?;
        let mut pairs = Pairs::default();
        let resolve = |variant: &Variant| {
            tiles.reoriented(*upright.get(&variant.name)?, topology.variant_orientation(variant.index))
        };
        for [left, right] in &self.neighbours {
            let (Some(left), Some(right)) = (resolve(left), resolve(right)) else { continue };
            let turned =
                topology.orientations().filter_map(|by| Pair(left, Direction::East, right).reoriented(&tiles, by));
            turned.for_each(|pair| pairs.set(pair, true));
        }
        self.match_edges(&tiles, &mut pairs);
        self.match_terrains(&tiles, &mut pairs);
        Ok((tiles, pairs))
    }

    /// The names of a subset's tiles, or `None` if no subset is chosen.
    fn names_in_subset(&self, subset: Option<&str>) -> Result<Option<&[String]>> {
        let Some(name) = subset else { return Ok(None) };
        let Some(tiles) = self.subsets.get(name) else {
            let names: Vec<&str> = self.subsets.keys().map(String::as_str).collect();
            let known = if names.is_empty() { "none".into() } else { names.join(", ") };
            return Err(Error::setting(format!("The tile set has no subset “{name}”. It has {known}")));
        };
        let empty = || format!("The subset “{name}” has no tiles. List some in it, or choose another subset or none");
        if tiles.is_empty() { Err(Error::setting(empty())) } else { Ok(Some(tiles)) }
    }

    /// Sides with the same terrains meet, and sides with two different terrains on one spot never do. Labels decide
    /// the rest, so a set keeps working while it is only partly painted.
    fn match_terrains(&self, tiles: &Tiles, pairs: &mut Pairs) {
        let mut sides: BTreeMap<_, BTreeSet<TileId>> = BTreeMap::new();
        for tile in &self.tiles {
            let (spots, upright) = (self.terrains.on(&tile.name), tiles.first_named(&tile.name));
            let Some(upright) = upright.filter(|_| spots != [None; 8]) else { continue };
            for (orientation, variant) in Orientation::all().filter_map(|o| Some((o, tiles.reoriented(upright, o)?))) {
                let spots = terrains::reoriented(spots, orientation);
                for side in Direction::FLAT {
                    sides.entry((side, Spot::along(side).map(|spot| spots[spot.index()]))).or_default().insert(variant);
                }
            }
        }
        let sides: Vec<_> = sides.iter().filter(|((_, along), _)| *along != [None; 3]).collect();
        let facing = |way: Direction| sides.iter().filter(move |((side, _), _)| *side == way.opposite());
        // Allowing comes last, since a symmetric tile may show several sets of terrains on one side.
        for allows in [false, true] {
            for &(&(way, own), firsts) in sides.iter().filter(|((side, _), _)| side.is_forward()) {
                for &(&(_, other), seconds) in facing(way) {
                    let clashes = own.iter().zip(&other).any(|(a, b)| a.is_some() && b.is_some() && a != b);
                    if (allows && own == other) || (!allows && clashes) {
                        let all = firsts.iter().flat_map(|&a| seconds.iter().map(move |&b| Pair(a, way, b)));
                        all.for_each(|pair| pairs.set(pair, allows));
                    }
                }
            }
        }
    }

    fn match_edges(&self, tiles: &Tiles, pairs: &mut Pairs) {
        let mut sides = BTreeSet::new();
        let (mut labelled, topology) = (Vec::new(), self.topology);
        for tile in &self.tiles {
            let Some(upright) = tiles.first_named(&tile.name) else { continue };
            labelled.extend(topology.directions().iter().map(|&side| (upright, side, &tile.edges[side.index()])));
        }
        for own in self.kit.iter().flat_map(|kit| &kit.meshes) {
            let Some(piece) = tiles.first_named(&own.name).and_then(|first| tiles.shape_of(first)) else { continue };
            labelled.extend(own.rim.iter().filter_map(|(at, side, label)| Some((piece.cells.get(*at)?, *side, label))));
        }
        for (upright, side, edge) in labelled {
            for (by, variant) in topology.orientations().filter_map(|by| Some((by, tiles.reoriented(upright, by)?))) {
                let labels = edge.split(',').map(str::trim).filter(|label| !label.is_empty());
                let turned = labels.map(|label| edge_labels::reoriented(topology, label, side, by));
                sides.extend(turned.map(|label| (label, topology.turned_side(by, side), variant)));
            }
        }
        for (label, side, tile) in &sides {
            let plain = label.strip_suffix(Kit::APART).filter(|_| self.kit.is_some()).unwrap_or(label);
            let (wanted, facing) = (edge_labels::matching(plain, *side), side.opposite());
            let met = if label == edge_labels::ANY {
                sides.range::<(String, _, _), _>(..)
            } else {
                sides.range((wanted.clone(), facing, TileId(0))..=(wanted, facing, TileId(u16::MAX)))
            };
            let is_lifted = plain != label && self.kit.as_ref().is_some_and(|kit| !kit.keeps_apart);
            let alike = sides.range((label.clone(), facing, TileId(0))..=(label.clone(), facing, TileId(u16::MAX)));
            for &(_, _, other) in met.chain(alike.filter(|_| is_lifted)).filter(|(_, own, _)| *own == facing) {
                pairs.set(Pair(*tile, *side, other), true);
            }
        }
    }
}
