//! A tile set: pictures with a symmetry each, and which may stand left of which.

use std::collections::BTreeMap;

use super::adjacent::Pairs;
use super::{Colour, Example, Patch, Picture, Piece, Provenance, Rule, TileId, Tiles, Turning};
use crate::error::{Error, Result};
use crate::grid::{Bounds, Direction, Extent, Orientation, Pos};

/// A tile's symmetry, named after a letter that has the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    X,
    I,
    Diagonal,
    T,
    L,
    F,
}

impl Letter {
    pub const ALL: [Self; 6] = [Self::X, Self::I, Self::Diagonal, Self::T, Self::L, Self::F];

    pub fn symbol(self) -> &'static str {
        ["X", "I", "\\", "T", "L", "F"][self as usize]
    }

    pub fn of_symbol(symbol: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|letter| letter.symbol().eq_ignore_ascii_case(symbol))
    }

    pub fn variants(self) -> u8 {
        [1, 2, 2, 4, 4, 8][self as usize]
    }

    /// Whether the picture looks the same wherever this symmetry says so. A little texture inside it may differ.
    pub(super) fn describes(self, picture: &Picture) -> bool {
        let extent = picture.extent();
        let is_on_rim = |pos| Direction::of_cell(picture.is_solid()).iter().any(|&side| extent.has_on_side(pos, side));
        Orientation::all().all(|orientation| {
            let [actual, claimed] = [orientation, numbered(self.variant(orientation))].map(|o| picture.reoriented(o));
            let unlike: Vec<_> =
                extent.positions().filter(|&pos| actual.at(pos).distance(claimed.at(pos)) > 24).collect();
            unlike.len() <= picture.pixels().len() / 16 && !unlike.into_iter().any(is_on_rim)
        })
    }

    /// Whether the picture's sides look about the same wherever this symmetry says so. Each third of a side is compared
    /// by its mean, so that a texture does not count.
    pub(super) fn suits_sides_of(self, picture: &Picture, tolerance: u8) -> bool {
        let (width, levels) = (picture.width() as i32, picture.extent().z as i32);
        let top_side = |picture: &Picture| {
            let ends = [0, (width + 1) / 3, width - (width + 1) / 3, width];
            let mean = |from: i32, to: i32| {
                let pixels =
                    Bounds { min: Pos::flat(from, 0), max: Pos { x: to - 1, y: 0, z: levels - 1 } }.positions();
                Colour::mean(pixels.map(|pos| (picture.at(pos), 1.0)))
            };
            [0, 1, 2].map(|third| mean(ends[third], ends[third + 1]))
        };
        Orientation::all().all(|orientation| {
            let [actual, claimed] = [orientation, numbered(self.variant(orientation))].map(|o| picture.reoriented(o));
            (0..4).map(|turns| Orientation::new(turns, false)).all(|turn| {
                let [actual, claimed] = [&actual, &claimed].map(|picture| top_side(&picture.reoriented(turn)));
                actual.into_iter().zip(claimed).all(|(a, b)| a.distance(b) <= tolerance)
            })
        })
    }

    /// The variant that the tile as drawn becomes.
    fn variant(self, orientation: Orientation) -> u8 {
        let turned = orientation.turns() % self.variants();
        match self {
            _ if !orientation.is_mirrored() => turned,
            Self::X | Self::I => turned,
            Self::Diagonal | Self::L => turned ^ 1,
            Self::T => (4 - turned) % 4,
            Self::F => turned + 4,
        }
    }
}

/// The orientation that a variant's number stands for.
fn numbered(index: u8) -> Orientation {
    Orientation::new(index, index > 3)
}

#[derive(Clone, Debug, PartialEq)]
pub struct SetTile {
    pub name: String,
    pub letter: Letter,
    /// Without this, neither the tile nor its rules are ever turned or mirrored.
    pub turns: bool,
    /// Labels for the sides of the tile as drawn, in the order of [`Direction::ALL`]. Commas part several.
    pub edges: [String; 6],
    /// Applies to each variant.
    pub weight: f64,
    /// One to be turned and mirrored, or one for each variant.
    pub pictures: Vec<Picture>,
}

/// A tile of the set, turned and mirrored as its number from 0 to 7 says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variant {
    pub name: String,
    pub index: u8,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct TileSet {
    /// The tiles are blocks with six sides.
    pub is_solid: bool,
    pub tiles: Vec<SetTile>,
    pub pieces: Vec<Piece>,
    /// Left and right, as the classic format has them. Every turn and mirror of a pair is allowed too.
    pub neighbours: Vec<[Variant; 2]>,
    /// The names of the tiles in each.
    pub subsets: BTreeMap<String, Vec<String>>,
    pub rules: Vec<Rule>,
    pub examples: Vec<Example>,
    /// Drawn with the tiles, and learnt from as a picture would be.
    pub samples: Vec<Patch>,
    pub provenance: Option<Provenance>,
}

impl TileSet {
    /// The pixels or voxels in one cell.
    pub fn block(&self) -> Option<Extent> {
        self.tiles
            .iter()
            .find_map(|tile| tile.pictures.first())
            .map(Picture::extent)
            .or_else(|| self.pieces.first()?.form.block())
    }

    /// Of the tiles, and then of the pieces.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.tiles.iter().map(|tile| &tile.name).chain(self.pieces.iter().map(|piece| &piece.name))
    }

    /// The error is a clause that names the tile at fault.
    pub fn check(&self) -> Result<(), String> {
        let Self { tiles, pieces, neighbours, subsets, .. } = self;
        if let Some(Piece { name, form, .. }) = pieces.iter().find(|piece| piece.form.block().is_none()) {
            return Err(format!(
                "the picture of the piece “{name}” is {}, which does not divide into its {} cells",
                form.picture.extent(),
                form.extent
            ));
        }
        let (block, mut names) = (self.block().ok_or("it has no tiles")?, rustc_hash::FxHashSet::default());
        if let Some(name) = self.names().find(|name| !names.insert(*name)) {
            return Err(format!("the tile “{name}” is listed twice"));
        }
        let check = |name: &str, weight: f64, own: Option<Extent>, turns: bool, levels: u32| match own
            .filter(|&own| own != block)
        {
            _ if !(weight.is_finite() && weight >= 0.0) => {
                Err(format!("the tile “{name}” has the weight {weight}, and needs a number from 0 up"))
            }
            Some(own) => Err(format!("the tile “{name}” is {own} pixels, but the first is {block}")),
            None if turns && block.x != block.y => {
                Err(format!("the tile “{name}” is not square, so it cannot be turned"))
            }
            None if !self.is_solid && levels * block.z > 1 => {
                Err(format!("the tile “{name}” has several levels, but the set is flat"))
            }
            None => Ok(()),
        };
        for SetTile { name, letter, weight, pictures, .. } in tiles {
            if pictures.len() != 1 && pictures.len() != letter.variants() as usize {
                return Err(format!("the tile “{name}” needs one picture, or one for each variant"));
            }
            pictures.iter().try_for_each(|picture| {
                check(name, *weight, Some(picture.extent()), pictures.len() < letter.variants() as usize, 1)
            })?;
        }
        for Piece { name, form, turning, weight } in pieces {
            check(name, *weight, form.block(), *turning != Turning::Fixed, form.extent.z)?;
            if !form.is_connected() {
                return Err(format!("the cells of the piece “{name}” do not all hang together"));
            }
        }
        let in_rules = neighbours.iter().flatten().map(|variant| ("a neighbour rule", &variant.name));
        let in_subsets = subsets.values().flatten().map(|name| ("a subset", name));
        let is_unknown = |(_, name): &(&str, &String)| !names.contains(*name);
        if let Some((user, name)) = in_rules.chain(in_subsets).find(is_unknown) {
            return Err(format!("{user} names the tile “{name}”, which is not in the list of tiles"));
        }
        if let Some(Variant { name, index }) = neighbours.iter().flatten().find(|variant| variant.index > 7) {
            return Err(format!("a neighbour rule names “{name} {index}”, but variants are numbered 0 to 7"));
        }
        Ok(())
    }

    /// `None` for all.
    fn names_in(&self, subset: Option<&str>) -> Result<Option<&[String]>> {
        let Some(name) = subset else { return Ok(None) };
        let Some(tiles) = self.subsets.get(name) else {
            let names: Vec<&str> = self.subsets.keys().map(String::as_str).collect();
            let known = if names.is_empty() { "none".into() } else { names.join(", ") };
            return Err(Error::setting(format!("The tile set has no subset “{name}”. It has {known}")));
        };
        if tiles.is_empty() { Err(Error::setting("The subset has no tiles")) } else { Ok(Some(tiles)) }
    }

    /// Every variant as a tile, and the pairs that the rules allow.
    pub(super) fn expand(&self, subset: Option<&str>) -> Result<(Tiles, Pairs)> {
        self.check().map_err(|cause| Error::setting(format!("That would spoil the tile set: {cause}")))?;
        let kept = self.names_in(subset)?;
        let is_kept = |name: &String| kept.is_none_or(|kept| kept.contains(name));
        let mut tiles = Tiles::new(self.block().unwrap_or(Extent::ONE), self.is_solid);
        let mut upright = rustc_hash::FxHashMap::default();
        for tile in self.tiles.iter().filter(|tile| is_kept(&tile.name)) {
            let (family, first) = (tiles.add_group(tile.name.clone()), tiles.count() as u16);
            upright.insert(&tile.name, TileId(first));
            for index in 0..tile.letter.variants() {
                let own = tile.pictures.get(index as usize).cloned();
                let picture = own.unwrap_or_else(|| tile.pictures[0].reoriented(numbered(index)));
                let id = tiles.add_variant(family, picture, tile.weight)?;
                for orientation in Orientation::all().take(if tile.turns { 8 } else { 1 }) {
                    let result = tile.letter.variant(numbered(index).then(orientation));
                    tiles.set_reoriented(id, orientation, TileId(first + u16::from(result)));
                }
            }
        }
        self.pieces.iter().filter(|piece| is_kept(&piece.name)).try_for_each(|piece| tiles.add_piece(piece))?;
        let mut pairs = Pairs::default();
        let resolve = |variant: &Variant| tiles.reoriented(*upright.get(&variant.name)?, numbered(variant.index));
        for [left, right] in &self.neighbours {
            if let (Some(left), Some(right)) = (resolve(left), resolve(right)) {
                pairs.insert(&tiles, (left, Direction::East, right), Orientation::all());
            }
        }
        self.match_edges(&tiles, &mut pairs);
        Ok((tiles, pairs))
    }
}
