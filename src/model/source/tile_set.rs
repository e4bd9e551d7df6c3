//! A tile set: pictures with a symmetry each, and which may stand left of which.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::brushes::Brushes;
use super::edge_labels;
use super::sheet::Sheet;
use super::symmetry::Letter;
use super::terrains::Terrains;
use crate::error::Result;
use crate::grid::{Direction, Extent, Orientation, Pos, Topology};
use crate::model::layers::MapLayers;
use crate::model::meshes::Kit;
use crate::model::objects::LearntObjects;
use crate::model::pictures::{CellShape, Picture};
use crate::model::pieces::{Piece, Turning};
use crate::model::scenery::Scenery;
use crate::model::tiles::patch::Patch;

#[derive(Clone, Debug, PartialEq)]
pub struct SetTile {
    pub name: String,
    pub letter: Letter,
    /// If false, neither the tile nor its rules are ever turned or mirrored.
    pub turns: bool,
    /// If false, a mirror image that no turn gives is not used.
    pub mirrors: bool,
    /// Labels for the sides of the tile as drawn, in the order of [`Direction::ALL`]. Commas separate several labels.
    pub edges: [String; Direction::COUNT],
    /// The weight of each variant.
    pub weight: f64,
    /// Either one picture, which is turned and mirrored, or a picture for each variant.
    pub pictures: Vec<Picture>,
}

impl SetTile {
    /// A tile that is used only as it was drawn.
    pub fn upright(name: String, picture: Picture) -> Self {
        let (edges, pictures) = (Default::default(), vec![picture]);
        Self { name, letter: Letter::X, turns: false, mirrors: true, edges, weight: 1.0, pictures }
    }

    /// How many tiles the turns and mirrors make of this one.
    pub fn variants(&self) -> u8 {
        if self.mirrors { self.letter.variants() } else { self.letter.turned_variants() }
    }

    /// The first label of the tile's sides, if they all have the same.
    pub fn only_label(&self, topology: Topology) -> Option<&str> {
        let mut labels = topology.level_directions().filter_map(|side| self.edges[side.index()].split(',').next());
        let first = labels.next().filter(|label| !label.is_empty() && !label.ends_with(['<', '>']))?;
        labels.all(|label| label == first).then_some(first)
    }

    /// Whether the labels are the same in an orientation.
    pub fn has_same_labels(&self, topology: Topology, by: Orientation) -> bool {
        let labels = |side: Direction| self.edges[side.index()].split(',').map(str::trim);
        topology.directions().iter().all(|&side| {
            let turned = labels(side).map(|label| edge_labels::reoriented(topology, label, side, by));
            BTreeSet::from_iter(turned) == labels(topology.turned_side(by, side)).map(String::from).collect()
        })
    }

    /// A tile's share of a map's cells, in per cent to two places, and never 0.
    pub fn weight_in_map(count: usize, all: usize) -> f64 {
        (count as f64 * 1e4 / all as f64).round().max(1.0) / 100.0
    }

    /// The tile keeps the picture as drawn, which its labels and terrains refer to.
    pub fn set_turning(&mut self, shape: CellShape, turns: bool) {
        self.pictures.truncate(1);
        let picture = &self.pictures[0];
        self.turns = turns && (shape.topology.is_hex() || picture.width() == picture.height());
        if self.turns && shape.topology.is_hex() {
            let is_same = |by| self.has_same_labels(shape.topology, by) && shape.looks_same(picture, by);
            self.letter = Letter::of_hexagon(shape.topology, is_same);
            return;
        }
        let fitting = Letter::ALL.into_iter().filter(|_| self.turns).find(|letter| letter.describes(picture));
        self.letter = fitting.unwrap_or(Letter::X);
    }

    /// A square tile with the symmetry that its picture has. A tile that is not square never turns.
    pub fn detect(name: String, picture: &Picture) -> Self {
        let turns = picture.width() == picture.height();
        // Each letter's mirror line has a fixed direction, so the picture may have to be turned to fit the letter.
        let turned = (0..4).filter(|_| turns).map(|quarters| picture.reoriented(Orientation::new(quarters, false)));
        let mut found = Letter::ALL.into_iter().flat_map(|letter| turned.clone().map(move |picture| (letter, picture)));
        let (letter, picture) =
            found.find(|(letter, picture)| letter.describes(picture)).unwrap_or((Letter::X, picture.clone()));
        Self { letter, turns, ..Self::upright(name, picture) }
    }
}

/// A tile of the set, turned and mirrored as [`Topology::variant_orientation`] says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variant {
    pub name: String,
    pub index: u8,
}

/// Allows or forbids two tiles, variants or groups side by side, and every turn and mirror of that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub pair: [String; 2],
    /// From the first to the second, and always a forward direction.
    pub way: Direction,
    pub allows: bool,
    /// If set, the rule holds only for tiles that came through this group.
    pub within: Option<String>,
}

impl Rule {
    /// A rule for `second` lying in any direction from `first`.
    pub fn towards([first, second]: [&str; 2], way: Direction, allows: bool) -> Self {
        let (pair, way) = if way.is_forward() { ([first, second], way) } else { ([second, first], way.opposite()) };
        Self { pair: pair.map(String::from), way, allows, within: None }
    }
}

/// A group's own canvas. Tiles that touch there may touch within the group, and their counts give the weights.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub group: String,
    pub patch: Patch,
    /// For each cell, whether its tile is only context, and so is neither a member of the group nor counted.
    pub transient: Vec<bool>,
    /// Each time that a tile is painted, its weight is added once more. Otherwise the count takes the weight's place.
    pub raises_weights: bool,
}

impl Example {
    pub fn size(topology: Topology) -> Extent {
        topology.extent(10, 8, 4)
    }

    pub fn resize(&mut self, extent: Extent) {
        let old = self.patch.extent;
        self.transient = extent.positions().map(|pos| old.contains(pos) && self.transient[old.index(pos)]).collect();
        self.patch = Patch { extent, names: extent.positions().map(|pos| self.patch.get(pos).cloned()).collect() };
    }
}

/// What a map editor's format remembers of the file that a tile set came from, to write outputs in that file's terms.
pub trait FormatData: std::any::Any + std::fmt::Debug + Send + Sync {
    /// `new_name` gives each tile's new name, or `None` for a tile that is removed.
    fn renamed(&self, new_name: &dyn Fn(&str) -> Option<String>) -> Arc<dyn FormatData>;
    fn equals(&self, other: &dyn std::any::Any) -> bool;
    /// The sprite sheets that the file's tiles come from.
    fn sheets(&self) -> Vec<Sheet>;
    /// `None` if what is remembered is damaged.
    fn layers(&self) -> Option<MapLayers>;
    /// This data with room for the tiles of another map. The error is a sentence without its full stop.
    fn pooled(&self, other: &dyn FormatData) -> Result<Pooled, String>;

    /// `None` if a map is no more than its tiles' pictures side by side.
    fn scenery(&self) -> Option<Scenery> {
        None
    }

    /// Whether cells hold values, such as wall and floor, rather than only pictures.
    fn has_values(&self) -> bool {
        false
    }

    fn levels(&self) -> Levels {
        Levels::default()
    }

    /// What the level of this name teaches, or else all levels. The error is a sentence without its full stop.
    fn with_level(&self, _name: Option<&str>) -> Result<LevelSamples, String> {
        Err(Levels::NONE.into())
    }
}

/// The levels of a project that has several maps in one file.
#[derive(Default)]
pub struct Levels {
    pub names: Vec<String>,
    /// The one that is learnt from. `None` if all are.
    pub chosen: Option<String>,
}

impl Levels {
    pub const NONE: &str = "Only an LDtk project has levels to choose from";
}

pub struct LevelSamples {
    pub data: Arc<dyn FormatData>,
    pub samples: Vec<Patch>,
    pub objects: LearntObjects,
}

pub struct Pooled {
    pub data: Arc<dyn FormatData>,
    /// For each tile of the other map, its name here.
    pub names: BTreeMap<String, String>,
}

impl PartialEq for dyn FormatData {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct TileSet {
    pub topology: Topology,
    /// See [`CellShape::hex_side`].
    pub hex_side: Option<u32>,
    pub tiles: Vec<SetTile>,
    pub pieces: Vec<Piece>,
    /// Left and right, as the classic format has them. Every turn and mirror of a pair is allowed too.
    pub neighbours: Vec<[Variant; 2]>,
    pub subsets: BTreeMap<String, Vec<String>>,
    pub rules: Vec<Rule>,
    pub examples: Vec<Example>,
    /// Samples that are drawn with the set's tiles, and learnt from as a picture would be.
    pub samples: Vec<Patch>,
    /// The sprite sheets that tiles were cut from here. `format_data` may have more.
    pub sheets: Vec<Sheet>,
    pub terrains: Terrains,
    /// The objects that stood on the samples. A new document gets its kinds from these.
    pub objects: LearntObjects,
    pub format_data: Option<Arc<dyn FormatData>>,
    pub brushes: Option<Brushes>,
    /// The meshes that the tiles stand for. Their pictures are then coarse voxels of those meshes.
    pub kit: Option<Arc<Kit>>,
}

impl TileSet {
    /// An empty set of the shape that the pictures have.
    pub fn for_pictures(pictures: &[&Picture]) -> Self {
        match CellShape::of_hexagons(pictures) {
            Some(CellShape { topology, hex_side, .. }) => Self { topology, hex_side, ..Self::default() },
            None => Self {
                topology: pictures.iter().map(|own| own.topology()).max().unwrap_or_default(),
                ..Self::default()
            },
        }
    }

    /// The pixels or voxels in one cell.
    pub fn block(&self) -> Option<Extent> {
        let first = self.tiles.iter().find_map(|tile| tile.pictures.first());
        first.map(Picture::extent).or_else(|| self.pieces.first()?.form.block())
    }

    pub fn cell_shape(&self) -> CellShape {
        CellShape { topology: self.topology, block: self.block().unwrap_or(Extent::ONE), hex_side: self.hex_side }
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.tiles.iter().map(|tile| &tile.name).chain(self.pieces.iter().map(|piece| &piece.name))
    }

    pub fn artists_sheets(&self) -> Vec<Sheet> {
        self.format_data.iter().flat_map(|data| data.sheets()).chain(self.sheets.iter().cloned()).collect()
    }

    /// The artist's sheets, and one more for the tiles that are on none of those. Blocks have no sheet.
    pub fn sheets_of_all_tiles(&self) -> Vec<Sheet> {
        let Some(block) = self.block().filter(|_| !self.topology.has_levels()) else { return Vec::new() };
        let mut sheets = self.artists_sheets();
        let placed: FxHashSet<&String> = sheets.iter().flat_map(Sheet::named).map(|(_, name)| name).collect();
        let loose = self.tiles.iter().filter(|tile| !placed.contains(&tile.name));
        let loose: Vec<_> = loose.map(|tile| (&tile.name, &tile.pictures[0])).collect();
        if !loose.is_empty() {
            sheets.push(Sheet::packed("Other tiles", [block.x, block.y], &loose));
        }
        sheets
    }

    /// The error is a clause that names the tile at fault.
    pub fn check(&self) -> Result<(), String> {
        let Self { tiles, pieces, neighbours, subsets, .. } = self;
        if let Some(Piece { name, form, .. }) = pieces.iter().find(|piece| piece.form.block().is_none()) {
            let fault = format!("is {}, which does not divide into its {} cells", form.picture.extent(), form.extent);
            return Err(format!("the picture of the piece “{name}” {fault}"));
        }
        let (block, mut names) = (self.block().ok_or("it has no tiles")?, FxHashSet::default());
        if let Some(name) = self.names().find(|name| !names.insert(*name)) {
            return Err(format!("the tile “{name}” is listed twice"));
        }
        let check = |name: &str, weight: f64, own: Option<Extent>, turns: bool, levels: u32| {
            let (is_usable, is_flat) = (weight.is_finite() && weight >= 0.0, !self.topology.has_levels());
            let fault = match own.filter(|&own| own != block) {
                _ if !is_usable => format!("has the weight {weight}, and needs a number from 0 up"),
                Some(own) => format!("is {own} pixels, but the first is {block}"),
                None if turns && !self.cell_shape().can_turn() => "is not square, so it cannot be turned".into(),
                None if is_flat && levels * block.z > 1 => "has several levels, but the set is flat".into(),
                None => return Ok(()),
            };
            Err(format!("the tile “{name}” {fault}"))
        };
        for tile @ SetTile { name, letter, weight, pictures, .. } in tiles {
            if Letter::of_symbol(self.topology, &letter.symbol()) != Some(*letter) {
                let cells = self.topology.cell_name();
                return Err(format!("the tile “{name}” has the symmetry {}, which {cells} lack", letter.symbol()));
            }
            if pictures.len() != 1 && pictures.len() != tile.variants() as usize {
                return Err(format!("the tile “{name}” needs one picture, or one for each variant"));
            }
            let turns = pictures.len() < tile.variants() as usize;
            pictures.iter().try_for_each(|picture| check(name, *weight, Some(picture.extent()), turns, 1))?;
        }
        for Piece { name, form, turning, weight, .. } in pieces {
            check(name, *weight, form.block(), *turning != Turning::Fixed, form.extent.z)?;
            if !form.is_connected(self.topology) {
                return Err(format!("the cells of the piece “{name}” do not all hang together"));
            }
        }
        let in_rules = neighbours.iter().flatten().map(|variant| ("a neighbour rule", &variant.name));
        let in_subsets = subsets.values().flatten().map(|name| ("a subset", name));
        let on_sheets = self.sheets.iter().flat_map(Sheet::named).map(|(_, name)| ("a sheet", name));
        let is_unknown = |(_, name): &(&str, &String)| !names.contains(*name);
        if let Some((user, name)) = in_rules.chain(in_subsets).chain(on_sheets).find(is_unknown) {
            return Err(format!("{user} names the tile “{name}”, which is not in the list of tiles"));
        }

        let last = 2 * self.topology.turns() - 1;
        if let Some(Variant { name, index }) = neighbours.iter().flatten().find(|variant| variant.index > last) {
            return Err(format!("a neighbour rule names “{name} {index}”, but variants are numbered 0 to {last}"));
        }
        Ok(())
    }

    pub fn new_sample_size(topology: Topology) -> Extent {
        if topology.has_levels() { Extent { x: 8, y: 8, z: 4 } } else { Extent::flat(12, 10) }
    }

    /// Adds each picture that is not a turn or mirror of an existing tile. Returns the number of tiles added.
    pub fn add_tiles(&mut self, stem: &str, pictures: &[Picture]) -> usize {
        let before = self.tiles.len();
        if self.names().next().is_none() {
            self.topology =
                self.topology.with_levels(self.topology.has_levels() || pictures.iter().any(Picture::has_levels));
        }
        for picture in pictures {
            let shape = CellShape { block: picture.extent(), ..self.cell_shape() };
            let turned = Vec::from_iter(self.topology.orientations().map(|by| shape.turned(picture, by)));
            let is_known = |tile: &SetTile| {
                turned.iter().take(if tile.turns { usize::MAX } else { 1 }).any(|own| tile.pictures.contains(own))
            };
            if self.tiles.iter().any(is_known) {
                continue;
            }
            let name = self.unused_name(stem, pictures.len() > 1);
            if self.topology.is_hex() {
                self.tiles.push_mut(SetTile::upright(name, picture.clone())).set_turning(shape, true);
            } else {
                self.tiles.push(SetTile::detect(name, picture));
            }
        }
        self.tiles.len() - before
    }

    /// The first free name of `STEM`, `STEM-1`, `STEM-2` and so on. With `numbered`, the bare stem is passed over.
    pub(crate) fn unused_name(&self, stem: &str, numbered: bool) -> String {
        let name = |number| if number == 0 { stem.into() } else { format!("{stem}-{number}") };
        (u32::from(numbered)..).map(name).find(|name| self.names().all(|taken| taken != name)).unwrap_or_default()
    }

    pub fn set_rule(&mut self, rule: Rule) {
        self.rules.retain(|old| Rule { allows: rule.allows, ..old.clone() } != rule);
        self.rules.push(rule);
    }

    /// A group's example, which starts blank.
    pub fn example_mut(&mut self, group: &str) -> &mut Example {
        let size = Example::size(self.topology);
        let known = self.examples.iter().position(|example| example.group == group);
        let (patch, transient) = (Patch::blank(size), vec![false; size.volume()]);
        let blank = Example { group: group.into(), patch, transient, raises_weights: true };
        if let Some(at) = known { &mut self.examples[at] } else { self.examples.push_mut(blank) }
    }

    /// Puts a tile or group on a group's example. `content` is a name and whether it is transient, or `None` to clear.
    pub fn paint_example(&mut self, group: &str, pos: Pos, content: Option<(String, bool)>) {
        let example = self.example_mut(group);
        example.raises_weights = true;
        if example.patch.extent.contains(pos) {
            let at = example.patch.extent.index(pos);
            example.transient[at] = content.as_ref().is_some_and(|&(_, transient)| transient);
            example.patch.names[at] = content.map(|(name, _)| name);
        }
    }
}
