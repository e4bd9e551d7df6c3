//! One sort of object within a kind, such as the locked chest among chests.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::property::Property;
use crate::grid::Projection;
use crate::model::pictures::Picture;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variety {
    /// Its weight among the kind's varieties.
    pub share: u32,
    /// The name that its objects have in an exported map. Empty for the kind's name.
    pub name: String,
    /// The layer that its objects are exported on. Empty for the usual layer.
    pub layer: String,
    pub figure: Figure,
    pub properties: BTreeMap<String, Property>,
}

impl Default for Variety {
    fn default() -> Self {
        let (name, layer, figure, properties) = Default::default();
        Self { share: 1, name, layer, figure, properties }
    }
}

impl Variety {
    pub const MOST: usize = 256;

    pub fn sprite(&self) -> Option<&ObjectSprite> {
        if let Figure::Sprite(sprite) = &self.figure { Some(sprite) } else { None }
    }

    /// Whether the two differ at most in their shares.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        (&self.name, &self.layer, &self.properties, &self.figure)
            == (&other.name, &other.layer, &other.properties, &other.figure)
    }
}

/// What an object is on a map.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Figure {
    /// A rectangle that covers its cell.
    #[default]
    Cell,
    /// The middle of its cell.
    Point,
    Sprite(ObjectSprite),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ObjectSprite {
    pub picture: Arc<Picture>,
    /// In the map's pixels. The picture is stretched to this.
    pub size: [u32; 2],
    pub tile: Option<FileTile>,
}

/// How the file that a sprite was learnt from refers to its picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileTile {
    pub number: u32,
    /// The point whose place the file gives, in halves of the picture from its top left corner.
    pub anchor: [u8; 2],
}

impl ObjectSprite {
    pub const LONGEST_SIDE: u32 = 4096;

    /// At its own size, unless it would cover more than a few cells of so many pixels. Then it is fitted into one.
    pub fn of(picture: Picture, cell: [u32; 2]) -> Self {
        const MOST_CELLS: u32 = 4;
        let is_large = (0..2).any(|axis| picture.size()[axis] > MOST_CELLS.saturating_mul(cell[axis]));
        let fitting = cell[0].min(scaled(picture.width(), cell[1], picture.height()));
        let width = if is_large { fitting } else { picture.width() };
        Self { size: picture.size(), picture: Arc::new(picture), tile: None }.with_width(width)
    }

    /// The height follows from the picture's proportions.
    pub fn with_width(self, width: u32) -> Self {
        let height = scaled(self.picture.height(), width, self.picture.width());
        Self { size: [width, height].map(|side| side.clamp(1, Self::LONGEST_SIDE)), ..self }
    }

    /// The top left corner, in pixels from that of the cell's box. A sprite stands on the middle of that box's lower
    /// side, except that one which is a whole number of square cells wide keeps to the grid.
    pub fn corner(&self, projection: Projection) -> [i64; 2] {
        let ([width, height], [across, down]) = (self.size.map(i64::from), projection.size().map(i64::from));
        let keeps_to_grid = width % across == 0 && projection.is_orthogonal();
        let left = if keeps_to_grid { -(width / across / 2) * across } else { (across - width) / 2 };
        [left, down - height]
    }
}

fn scaled(length: u32, by: u32, over: u32) -> u32 {
    (f64::from(length) * f64::from(by) / f64::from(over)).round() as u32
}
