//! A tile set as it is stored. Each picture is a string: a path in a tile set's file, and base 64 in a document.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::brushes::BrushesRecord;
use super::grid::GridRecord;
use super::groups::{ExampleRecord, RuleRecord};
use super::kit::KitRecord;
use super::names::PatchRecord;
use super::origins::{LdtkOriginRecord, TiledOriginRecord};
use super::sheets::{SheetRecord, TerrainRecord};
use super::varieties::LearntRecord;
use crate::error::Result;
use crate::formats::io::{Parsed, json::Decimal, paths, try_map};
use crate::formats::{ldtk::origin::LdtkOrigin, tiled::origin::TiledOrigin};
use crate::grid::{Direction, Extent, Topology};
use crate::model::{CellShape, Form, Letter, Picture, Piece, SetTile, TileSet, Turning, Variant};

/// In place of a symmetry letter, for a tile that never turns.
const FIXED: &str = "fixed";

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SetRecord {
    #[serde(rename = "solid")]
    has_levels: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    grid: Option<GridRecord>,
    tiles: Vec<TileRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pieces: Vec<PieceRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    neighbours: Vec<[(String, u8); 2]>,
    rules: Vec<RuleRecord>,
    examples: Vec<ExampleRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    samples: Vec<PatchRecord>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    subsets: BTreeMap<String, Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tiled: Option<TiledOriginRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ldtk: Option<LdtkOriginRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sheets: Vec<SheetRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    terrains: Vec<TerrainRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    brushes: Option<BrushesRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    objects: Option<LearntRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kit: Option<KitRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PieceRecord {
    name: String,
    picture: String,
    size: Extent,
    /// Rows of `#` and `.`, the lowest level's first. A piece without a shape fills its box.
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<Vec<String>>,
    #[serde(default)]
    turns: bool,
    #[serde(default)]
    mirrors: bool,
    weight: Option<Decimal>,
    /// For each cell of the box, the tile whose rules the cell inherits.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    made_of: Vec<Option<String>>,
}

impl SetRecord {
    /// Whether the set has something that readers of version 1 do not know.
    pub fn needs_version_2(set: &TileSet) -> bool {
        set.pieces.iter().any(|piece| !piece.made_of.is_empty())
            || set.examples.iter().any(|own| own.raises_weights)
            || !set.objects.kinds.is_empty()
            || !set.sheets.is_empty()
            || !set.terrains.list.is_empty()
            || set.brushes.is_some()
            || set.kit.is_some()
            || !set.topology.is_box()
            || set.tiles.iter().any(|tile| !tile.mirrors)
            || LdtkOrigin::of(set).is_some()
    }

    /// `store` is given each picture with its tile's name, and returns the string that stands for the picture.
    pub fn of(set: &TileSet, mut store: impl FnMut(&str, &Picture) -> Result<String>) -> Result<Self> {
        let pair = |pair: &[Variant; 2]| pair.clone().map(|variant| (variant.name, variant.index));
        Ok(Self {
            has_levels: set.topology.has_levels(),
            grid: GridRecord::of(set.topology, set.hex_side),
            tiles: try_map(&set.tiles, |tile| TileRecord::of(tile, set.topology, &mut store))?,
            pieces: try_map(&set.pieces, |piece| PieceRecord::of(piece, &mut store))?,
            neighbours: set.neighbours.iter().map(pair).collect(),
            rules: set.rules.iter().map(|rule| RuleRecord::of(rule, set.topology)).collect(),
            examples: set.examples.iter().map(ExampleRecord::of).collect(),
            samples: set.samples.iter().map(PatchRecord::of).collect(),
            subsets: set.subsets.clone(),
            objects: LearntRecord::of(&set.objects, &mut store)?,
            sheets: try_map(&set.sheets, |sheet| SheetRecord::of(sheet, &mut store))?,
            terrains: TerrainRecord::all(&set.terrains),
            kit: set.kit.as_deref().map(KitRecord::of),
            brushes: set.brushes.as_ref().map(BrushesRecord::of),
            tiled: TiledOrigin::of(set).map(|tiled| TiledOriginRecord::of(tiled, &mut store)).transpose()?,
            ldtk: LdtkOrigin::of(set).map(|ldtk| LdtkOriginRecord::of(ldtk, &mut store)).transpose()?,
        })
    }

    /// Makes the paths of Tiled's and LDtk's files relative to the `file` that is being written, or drops them if there is none.
    /// Returns whether any are left, which needs version 2.
    pub fn store_links(&mut self, file: Option<&Path>) -> bool {
        // A bundled source's files are not on the disk, and have no path from the root.
        self.change_links(|target| Some(paths::reference(file.filter(|_| target.is_absolute())?, target).into()));
        self.tiled.as_ref().is_some_and(|origin| !origin.files.is_empty() || origin.folder.is_some())
    }

    /// The reverse of [`Self::store_links`].
    pub fn restore_links(&mut self, file: Option<&Path>) {
        self.change_links(|link| Some(paths::followed(&paths::base_of(file?), link)));
    }

    fn change_links(&mut self, change: impl Fn(&Path) -> Option<PathBuf>) {
        self.ldtk.iter_mut().for_each(|origin| origin.file = origin.file.as_deref().and_then(&change));
        let Some(origin) = &mut self.tiled else { return };
        origin.files = origin.files.iter().filter_map(|(&index, path)| Some((index, change(path)?))).collect();
        origin.folder = origin.folder.as_deref().and_then(change);
    }

    /// The strings that stand for pictures.
    pub fn pictures(&self) -> impl Iterator<Item = &String> {
        let of_tiles = self.tiles.iter().flat_map(|tile| &tile.pictures);
        let of_origin = self.tiled.iter().flat_map(|origin| &origin.pictures);
        let of_pieces = self.pieces.iter().map(|piece| &piece.picture);
        let of_objects = self.objects.iter().flat_map(LearntRecord::pictures);
        of_tiles
            .chain(of_objects)
            .chain(of_origin)
            .chain(self.ldtk.iter().flat_map(|origin| &origin.pictures).map(|(_, picture)| picture))
            .chain(of_pieces)
            .chain(self.sheets.iter().map(|sheet| &sheet.picture))
    }

    pub fn restore(self, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<TileSet> {
        let topology =
            self.grid.as_ref().map_or(Ok(Topology::Square), GridRecord::restore)?.with_levels(self.has_levels);
        let hex_side = self.grid.and_then(|grid| grid.side_length).filter(|_| topology.is_hex());
        let variant = |(name, index)| Variant { name, index };
        let damaged_sample = |cause| format!("a sample is damaged: {cause}");
        let tiled = self.tiled.map(|record| record.restore(&load)).transpose()?;
        let ldtk = self.ldtk.map(|record| record.restore(&load)).transpose()?;
        let tiles = try_map(self.tiles, |tile| tile.restore(&load, topology, hex_side))?;
        let kit = self.kit.map(|kit| kit.restore(topology).map(Arc::new)).transpose();
        let set = TileSet {
            topology,
            hex_side,
            format_data: tiled.map(|origin| Arc::new(origin) as _).or(ldtk.map(|origin| Arc::new(origin) as _)),
            terrains: TerrainRecord::restore_all(self.terrains, &tiles)?,
            kit: kit.map_err(|cause| format!("its kit is damaged: {cause}"))?,
            brushes: self.brushes.map(BrushesRecord::restore).transpose()?,
            objects: LearntRecord::restore(self.objects, &load)?,
            sheets: try_map(self.sheets, |sheet| sheet.restore(&load))?,
            tiles,
            pieces: try_map(self.pieces, |piece| piece.restore(&load))?,
            neighbours: self.neighbours.into_iter().map(|pair| pair.map(variant)).collect(),
            subsets: self.subsets,
            rules: try_map(self.rules, |rule| rule.restore(topology))?,
            examples: self.examples.into_iter().map(ExampleRecord::restore).collect(),
            samples: try_map(self.samples, PatchRecord::restore).map_err(damaged_sample)?,
        };
        set.check().map(|()| set)
    }
}

impl PieceRecord {
    fn of(piece: &Piece, mut store: impl FnMut(&str, &Picture) -> Result<String>) -> Result<Self> {
        let Piece { name, form, turning, weight, made_of } = piece;
        let tiles = form.extent.positions().filter(|_| !made_of.is_empty()).map(|pos| made_of.get(&pos).cloned());
        let row = |cells: &[bool]| cells.iter().map(|&is_in| if is_in { '#' } else { '.' }).collect();
        let rows = form.cells.chunks(form.extent.x as usize).map(row);
        Ok(Self {
            name: name.clone(),
            picture: store(name, &form.picture)?,
            size: form.extent,
            shape: if form.cells.contains(&false) { Some(rows.collect()) } else { None },
            turns: *turning != Turning::Fixed,
            mirrors: *turning == Turning::TurnsAndMirrors,
            weight: Some(Decimal(*weight)),
            made_of: tiles.collect(),
        })
    }

    fn restore(self, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<Piece> {
        let (name, extent) = (self.name, self.size);
        let picture = load(&self.picture).map_err(|cause| format!("the piece “{name}” needs {cause}"))?;
        let cells: Vec<bool> = match self.shape {
            Some(rows) => {
                let marks = rows.iter().filter(|row| row.len() == extent.x as usize).flat_map(|row| row.bytes());
                marks.filter(|mark| b"#.".contains(mark)).map(|mark| mark == b'#').collect()
            }
            None => vec![true; extent.volume().min(picture.pixels().len())],
        };
        if cells.len() != extent.volume() || cells.is_empty() {
            return Err(format!("the shape and the picture of the piece “{name}” do not make up its size of {extent}"));
        }
        if !self.made_of.is_empty() && self.made_of.len() != cells.len() {
            return Err(format!("the piece “{name}” needs a tile or null in “made_of” for each cell of its {extent}"));
        }
        let made_of = extent.positions().zip(self.made_of).filter_map(|(pos, tile)| Some((pos, tile?))).collect();
        let unmirrored = if self.turns { Turning::Turns } else { Turning::Fixed };
        let turning = if self.mirrors { Turning::TurnsAndMirrors } else { unmirrored };
        Ok(Piece {
            name,
            form: Form { extent, cells, picture },
            turning,
            weight: Decimal::or_one(self.weight),
            made_of,
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct TileRecord {
    name: String,
    pictures: Vec<String>,
    symmetry: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mirrors: Option<bool>,
    weight: Option<Decimal>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    edges: BTreeMap<String, String>,
}

impl TileRecord {
    fn of(tile: &SetTile, topology: Topology, mut store: impl FnMut(&str, &Picture) -> Result<String>) -> Result<Self> {
        let edges = topology
            .directions()
            .iter()
            .map(|side| (side, &tile.edges[side.index()]))
            .filter(|(_, label)| !label.is_empty());
        Ok(Self {
            name: tile.name.clone(),
            pictures: try_map(&tile.pictures, |picture| store(&tile.name, picture))?,
            symmetry: Some(if tile.turns { tile.letter.symbol() } else { FIXED.into() }),
            mirrors: (!tile.mirrors).then_some(false),
            weight: Some(Decimal(tile.weight)),
            edges: edges.map(|(&side, label)| (topology.side_name(side).into(), label.clone())).collect(),
        })
    }

    fn restore(
        mut self,
        load: impl Fn(&str) -> Parsed<Picture>,
        topology: Topology,
        hex_side: Option<u32>,
    ) -> Parsed<SetTile> {
        let (name, symbol) = (self.name, self.symmetry.as_deref().unwrap_or("X"));
        let turns = symbol != FIXED;
        let unknown = || {
            let known = Vec::from_iter(Letter::all(topology).into_iter().map(Letter::symbol)).join(", ");
            format!("the tile “{name}” has the symmetry “{symbol}”, not one of {known} and {FIXED}")
        };
        let letter = if turns { Letter::of_symbol(topology, symbol).ok_or_else(unknown)? } else { Letter::X };
        let sides: Vec<&str> = topology.directions().iter().map(|&side| topology.side_name(side)).collect();
        let mut edges: [String; Direction::COUNT] = Default::default();
        for &side in topology.directions() {
            edges[side.index()] = self.edges.remove(topology.side_name(side)).unwrap_or_default();
        }
        if let Some(side) = self.edges.keys().next() {
            return Err(format!("the tile “{name}” has an edge “{side}”, not one of {}", sides.join(", ")));
        }
        let pictures = try_map(&self.pictures, |picture| load(picture));
        let pictures = pictures.map_err(|cause| format!("the tile “{name}” needs {cause}"))?;
        let (mirrors, weight) = (self.mirrors.unwrap_or(true), Decimal::or_one(self.weight));
        let mut tile = SetTile { name, letter, turns, mirrors, edges, weight, pictures };
        // Nobody should have to work out which of twelve orientations leave a hexagon as it is.
        if let [picture] = &tile.pictures[..]
            && topology.is_hex()
            && self.symmetry.is_none()
        {
            tile.set_turning(CellShape { topology, block: picture.extent(), hex_side }, true);
        }
        Ok(tile)
    }
}
