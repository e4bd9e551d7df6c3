//! What is done to a file's picture, model or folder of tiles before anything is learnt from it.

use std::sync::Arc;

use crate::grid::{Bounds, Extent, Pos};
use crate::model::pictures::{Colour, Picture, palette, scale};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colours {
    #[default]
    Keep,
    /// Colours that look the same become one colour.
    Merge,
    /// A photo becomes a small picture of a few colours.
    Reduce,
}

/// The steps that prepare a picture, in the order in which they are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preparation {
    /// This many pixels each way become one pixel.
    pub scale_down: u32,
    /// Where the first whole tile starts. The parts of tiles round the edge are cropped.
    pub tile_offset: Option<[u32; 2]>,
    pub colours: Colours,
    /// The empty voxels added round a model, so that its outside is learnt. With 0 the model is unchanged.
    pub margin: u32,
    /// In a folder of tiles, objects on plain ground never turn.
    pub upright_objects: bool,
}

impl Default for Preparation {
    fn default() -> Self {
        Self { scale_down: 1, tile_offset: None, colours: Colours::Keep, margin: 0, upright_objects: false }
    }
}

/// The pictures as they were opened, and the steps applied to them since. Neither is saved or compared.
#[derive(Clone, Debug, Default)]
pub struct Prepared {
    pub steps: Preparation,
    pub(super) original: Option<Original>,
}

#[derive(Clone, Debug)]
pub(super) enum Original {
    Sample(Arc<Picture>),
    Folder(Arc<Vec<(String, Picture)>>),
}

impl PartialEq for Prepared {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// More colours than this that look different make a picture a photo.
pub const MOST_ART_COLOURS: usize = 64;
const PHOTO_COLOURS: usize = 6;
const PHOTO_SIDE: u32 = 48;

impl Preparation {
    pub const WIDEST_MARGIN: u32 = 16;

    pub(crate) fn apply(self, sample: &Picture, tile_size: [u32; 2]) -> Picture {
        let mut picture = scale::scaled_down(sample, self.scale_down);
        if let Some(offset) = self.tile_offset.filter(|_| !picture.has_levels()) {
            let room = |axis: usize| picture.size()[axis].saturating_sub(offset[axis]);
            let whole = [0, 1].map(|axis| room(axis) / tile_size[axis].max(1) * tile_size[axis]);
            if !whole.contains(&0) {
                picture = picture.crop(offset[0], offset[1], whole);
            }
        }
        let picture = match self.colours {
            Colours::Keep => picture,
            Colours::Merge => {
                let clusters = palette::alike_clusters(&palette::histogram(&picture), MOST_ART_COLOURS);
                palette::merge(&picture, &clusters.unwrap_or_default())
            }
            Colours::Reduce if picture.has_levels() => picture.limited_to(2 * PHOTO_COLOURS),
            Colours::Reduce => {
                let shrink = picture.width().max(picture.height()).div_ceil(PHOTO_SIDE);
                let small = picture.resized(picture.width().div_ceil(shrink), picture.height().div_ceil(shrink));
                palette::merge(&small, &palette::median_cut(palette::histogram(&small), PHOTO_COLOURS))
            }
        };
        let takes_margin = self.margin > 0 && picture.has_levels() && tile_size == [1, 1];
        if takes_margin { with_margin(&picture, self.margin.min(Self::WIDEST_MARGIN)) } else { picture }
    }
}

/// Crops the model to its filled voxels, and then adds `margin` empty voxels at the sides and one on top.
fn with_margin(model: &Picture, margin: u32) -> Picture {
    let filled = model.extent().positions().filter(|&pos| model.at(pos) != Colour::CLEAR);
    let Some(bounds) = Bounds::around(filled) else { return model.clone() };
    let (Extent { x, y, z }, shift) = (bounds.extent(), bounds.min - Pos::flat(margin as i32, margin as i32));
    Picture::from_voxels(Extent { x: x + 2 * margin, y: y + 2 * margin, z: z + 1 }, |pos| model.at(pos + shift))
}
