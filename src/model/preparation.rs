//! What is done to a file's picture, model or folder of tiles before anything is learnt from it.

use std::sync::Arc;

use super::analysis::scale;
use super::{Colour, Learning, Letter, Origin, Picture, SetTile, Source, TileSet, palette};
use crate::grid::{Bounds, Direction, Extent, Orientation, Pos};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colours {
    #[default]
    Keep,
    /// Those that look the same become one.
    Merge,
    /// A photo becomes a small picture of a few colours.
    Reduce,
}

/// The steps, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preparation {
    /// So many pixels each way become one.
    pub scale_down: u32,
    /// Where the first whole tile starts. The parts of tiles round the edge are cropped.
    pub tile_offset: Option<[u32; 2]>,
    pub colours: Colours,
    /// The empty voxels round a model, so that its outside is learnt. With 0 the model is left as it is.
    pub margin: u32,
    /// In a folder of tiles, those that stand alone on their ground never turn.
    pub upright_objects: bool,
}

impl Default for Preparation {
    fn default() -> Self {
        Self { scale_down: 1, tile_offset: None, colours: Colours::Keep, margin: 0, upright_objects: false }
    }
}

/// A source as it was opened, and the steps that have made the present one of it. It is neither saved nor compared.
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
pub(super) const MOST_ART_COLOURS: usize = 64;
const PHOTO_COLOURS: usize = 6;
const PHOTO_SIDE: u32 = 48;

impl Preparation {
    pub const WIDEST_MARGIN: u32 = 16;

    pub(super) fn apply(self, sample: &Picture, tile_size: [u32; 2]) -> Picture {
        let mut picture = scale::scaled_down(sample, self.scale_down);
        if let Some(offset) = self.tile_offset.filter(|_| !picture.is_solid()) {
            let whole = |axis: usize| {
                picture.size()[axis].saturating_sub(offset[axis]) / tile_size[axis].max(1) * tile_size[axis]
            };
            if whole(0) > 0 && whole(1) > 0 {
                picture = picture.crop(offset[0], offset[1], [whole(0), whole(1)]);
            }
        }
        let picture = match self.colours {
            Colours::Keep => picture,
            Colours::Merge => {
                let clusters = palette::alike(&palette::histogram(&picture), MOST_ART_COLOURS);
                palette::merge(&picture, &clusters.unwrap_or_default())
            }
            Colours::Reduce if picture.is_solid() => picture.limited_to(2 * PHOTO_COLOURS),
            Colours::Reduce => {
                let shrink = picture.width().max(picture.height()).div_ceil(PHOTO_SIDE);
                let small = picture.resized(picture.width().div_ceil(shrink), picture.height().div_ceil(shrink));
                palette::merge(&small, &palette::split(palette::histogram(&small), PHOTO_COLOURS))
            }
        };
        if self.margin > 0 && picture.is_solid() && tile_size == [1, 1] {
            with_margin(&picture, self.margin.min(Self::WIDEST_MARGIN))
        } else {
            picture
        }
    }
}

/// Whatever air the model had round it is taken away first.
fn with_margin(model: &Picture, margin: u32) -> Picture {
    let filled = model.extent().positions().filter(|&pos| model.at(pos) != Colour::CLEAR);
    let Some(bounds) = filled.map(Bounds::at).reduce(|all, one| all.including(one.min)) else { return model.clone() };
    let (Extent { x, y, z }, shift) = (bounds.extent(), bounds.min - Pos::flat(margin as i32, margin as i32));
    Picture::from_voxels(Extent { x: x + 2 * margin, y: y + 2 * margin, z: z + 1 }, |pos| model.at(pos + shift))
}

impl Source {
    /// Named pictures as a tile set, whose sides meet where they look alike.
    pub fn of_folder(name: String, pictures: Vec<(String, Picture)>) -> Result<Self, String> {
        let set = folder_set(&pictures, 8, false);
        set.check()?;
        let prepared = Prepared { original: Some(Original::Folder(Arc::new(pictures))), ..Prepared::default() };
        Ok(Self { prepared, ..Self::new(name, Origin::TileSet(Arc::new(set))) })
    }

    /// The tiles of a folder as they were drawn, until the set is edited or saved.
    pub fn folder(&self) -> Option<&[(String, Picture)]> {
        if let Some(Original::Folder(pictures)) = &self.prepared.original { Some(pictures) } else { None }
    }

    /// Whether a folder has a thing on plain ground that looks other upside down.
    pub fn has_objects_with_an_up(&self) -> bool {
        let has_up = |tile: &Picture| stands_alone(tile) && tile.reoriented(Orientation::new(2, false)) != *tile;
        self.folder().is_some_and(|pictures| pictures.iter().any(|(_, tile)| has_up(tile)))
    }

    /// The main sample as it was opened.
    pub(super) fn original_sample(&self) -> Option<&Arc<Picture>> {
        if let Some(Original::Sample(sample)) = &self.prepared.original { Some(sample) } else { self.sample() }
    }

    /// With another main sample, which is taken as it is.
    pub fn with_sample(&self, sample: Picture) -> Self {
        Self { origin: Origin::Sample(Arc::new(sample)), prepared: Prepared::default(), ..self.clone() }
    }

    /// The source under other settings. The steps start again from what was opened.
    pub fn with_settings(&self, learning: Learning, steps: Preparation) -> Self {
        let mut changed = Self { learning, ..self.clone() };
        let (learning, is_same) = (&changed.learning, steps == self.prepared.steps);
        if let Some(pictures) = self.folder().filter(|_| !is_same || learning.symmetry != self.learning.symmetry) {
            changed.origin = Origin::TileSet(Arc::new(folder_set(pictures, learning.symmetry, steps.upright_objects)));
            changed.prepared.steps = steps;
        } else if let Some(original) = self.original_sample().filter(|_| !is_same || steps.tile_offset.is_some()) {
            changed.origin = Origin::Sample(Arc::new(steps.apply(original, learning.tile_size)));
            changed.prepared = Prepared { steps, original: Some(Original::Sample(original.clone())) };
        }
        changed
    }

    pub fn with_learning(&self, learning: Learning) -> Self {
        self.with_settings(learning, self.prepared.steps)
    }
}

/// With all eight orientations a tile has variants. With fewer, each of its orientations is a tile that never turns.
pub(super) fn folder_set(pictures: &[(String, Picture)], symmetry: u8, upright_objects: bool) -> TileSet {
    let mut set = TileSet { is_solid: pictures.iter().any(|(_, picture)| picture.is_solid()), ..TileSet::default() };
    for (name, picture) in pictures {
        let stays_upright = upright_objects && stands_alone(picture);
        if symmetry >= 8 && !stays_upright {
            set.add_tiles(name, std::slice::from_ref(picture));
            continue;
        }
        for orientation in Orientation::all().take(if stays_upright { 1 } else { symmetry.max(1).into() }) {
            let turned = picture.reoriented(orientation);
            let is_drawn = orientation != Orientation::UPRIGHT && pictures.iter().any(|(_, own)| *own == turned);
            if turned.extent() == picture.extent()
                && !is_drawn
                && set.tiles.iter().all(|tile| tile.pictures[0] != turned)
            {
                let names = std::iter::once(name.clone()).chain((1..).map(|number| format!("{name}-{number}")));
                let name = { names }.find(|name| set.names().all(|taken| taken != name)).unwrap_or_default();
                let (edges, pictures) = (Default::default(), vec![turned]);
                set.tiles.push(SetTile { name, letter: Letter::X, turns: false, edges, weight: 1.0, pictures });
            }
        }
    }
    set.label_edges_by_pixels();
    set
}

/// Whether a flat tile is a thing on plain ground, such as a house or a tree. Turning it would join it to nothing new.
pub(super) fn stands_alone(tile: &Picture) -> bool {
    const ALIKE: u8 = 24;
    let (extent, ground) = (tile.extent(), tile.get(0, 0));
    let is_on_rim = |&pos: &Pos| Direction::FLAT.into_iter().any(|side| extent.has_on_side(pos, side));
    !tile.is_solid() && extent.positions().filter(is_on_rim).all(|pos| tile.at(pos).distance(ground) <= ALIKE)
}
