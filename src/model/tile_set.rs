//! A tile set: pictures with a symmetry each, and which may stand left of which.

use super::adjacent::Pairs;
use super::{Example, Picture, Rule, TileId, Tiles};
use crate::error::{Error, Result};
use crate::grid::{Direction, Orientation};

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
        let [width, height] = picture.size();
        let is_on_rim = |(x, y): (u32, u32)| x == 0 || y == 0 || x == width - 1 || y == height - 1;
        Orientation::all().all(|orientation| {
            let [actual, claimed] = [orientation, numbered(self.variant(orientation))].map(|o| picture.reoriented(o));
            let pixels = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
            let unlike: Vec<_> = pixels.filter(|&(x, y)| actual.get(x, y).distance(claimed.get(x, y)) > 24).collect();
            unlike.len() <= picture.pixels().len() / 16 && !unlike.into_iter().any(is_on_rim)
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
    /// Labels for the left, right, top and bottom of the tile as drawn. Commas part several.
    pub edges: [String; 4],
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subset {
    pub name: String,
    pub tiles: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct TileSet {
    pub tiles: Vec<SetTile>,
    /// Left and right, as the classic format has them. Every turn and mirror of a pair is allowed too.
    pub neighbours: Vec<[Variant; 2]>,
    pub subsets: Vec<Subset>,
    pub rules: Vec<Rule>,
    pub examples: Vec<Example>,
}

impl TileSet {
    /// The error is a clause that names the tile at fault.
    pub fn check(&self) -> Result<(), String> {
        let Self { tiles, neighbours, subsets, .. } = self;
        let size = tiles.iter().find_map(|tile| tile.pictures.first()).ok_or("it has no tiles")?.size();
        for (at, SetTile { name, letter, weight, pictures, .. }) in tiles.iter().enumerate() {
            if tiles[..at].iter().any(|earlier| earlier.name == *name) {
                return Err(format!("the tile “{name}” is listed twice"));
            }
            if !(weight.is_finite() && *weight >= 0.0) {
                return Err(format!("the tile “{name}” has the weight {weight}, and needs a number from 0 up"));
            }
            if pictures.len() != 1 && pictures.len() != letter.variants() as usize {
                return Err(format!("the tile “{name}” needs one picture, or one for each variant"));
            }
            if let Some([width, height]) = pictures.iter().map(Picture::size).find(|&other| other != size) {
                let [across, down] = size;
                return Err(format!("the tile “{name}” is {width}×{height} pixels, but the first is {across}×{down}"));
            }
            if size[0] != size[1] && pictures.len() < letter.variants() as usize {
                return Err(format!("the tile “{name}” is not square, so it cannot be turned"));
            }
        }
        let in_rules = neighbours.iter().flatten().map(|variant| ("a neighbour rule", &variant.name));
        let in_subsets = subsets.iter().flat_map(|subset| &subset.tiles).map(|name| ("a subset", name));
        let is_unknown = |(_, name): &(&str, &String)| tiles.iter().all(|tile| tile.name != **name);
        if let Some((user, name)) = in_rules.chain(in_subsets).find(is_unknown) {
            return Err(format!("{user} names the tile “{name}”, which is not in the list of tiles"));
        }
        if let Some(Variant { name, index }) = neighbours.iter().flatten().find(|variant| variant.index > 7) {
            return Err(format!("a neighbour rule names “{name} {index}”, but variants are numbered 0 to 7"));
        }
        Ok(())
    }

    fn tiles_in(&self, subset: Option<&str>) -> Result<Vec<&SetTile>> {
        let Some(name) = subset else { return Ok(self.tiles.iter().collect()) };
        let Some(subset) = self.subsets.iter().find(|subset| subset.name == name) else {
            let names: Vec<&str> = self.subsets.iter().map(|subset| subset.name.as_str()).collect();
            let known = if names.is_empty() { "none".into() } else { names.join(", ") };
            return Err(Error::setting(format!("The tile set has no subset “{name}”. It has {known}")));
        };
        Ok(self.tiles.iter().filter(|tile| subset.tiles.contains(&tile.name)).collect())
    }

    /// Every variant as a tile, and the pairs that the rules allow.
    pub(super) fn expand(&self, subset: Option<&str>) -> Result<(Tiles, Pairs)> {
        self.check().map_err(|cause| Error::setting(format!("That would spoil the tile set: {cause}")))?;
        let kept = self.tiles_in(subset)?;
        let first = kept.first().ok_or_else(|| Error::setting("The subset has no tiles"))?;
        let mut tiles = Tiles::new(first.pictures[0].size());
        let mut upright = rustc_hash::FxHashMap::default();
        for tile in kept {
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
