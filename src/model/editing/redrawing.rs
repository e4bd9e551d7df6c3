//! Writing what was drawn on a surface back into the source.

use super::drawing::{Change, Ink, Surface};
use crate::error::Result;
use crate::grid::{Bounds, Extent, Pos};
use crate::model::compile::Model;
use crate::model::pictures::{Colour, Picture};
use crate::model::source::Source;

impl Model {
    pub fn source_redrawn(&self, surface: &Surface, changes: &[Change]) -> Result<Source> {
        let name = |ink: Option<Ink>| Some(self.tiles.name(ink?.paint()?).to_owned());
        Ok(match surface {
            Surface::Picture => self.source_with_picture(|old| {
                let mut picture = old.clone();
                for &(pos, ink) in changes {
                    picture.put(pos, if let Some(Ink::Colour(colour)) = ink { colour } else { Colour::CLEAR });
                }
                picture
            }),
            Surface::Sample => self.source_with_sample(|patch| {
                let extent = patch.extent;
                for &(pos, ink) in changes.iter().filter(|(pos, _)| extent.contains(*pos)) {
                    patch.names[extent.index(pos)] = name(ink);
                }
            }),
            Surface::Example(group) => {
                let mut source = self.source.clone();
                if let Some(set) = source.tile_set_mut() {
                    for &(pos, ink) in changes {
                        set.paint_example(group, pos, name(ink).map(|own| (own, matches!(ink, Some(Ink::Context(_))))));
                    }
                }
                source
            }
            Surface::Piece(name) => self.source_with_piece_redrawn(name, changes)?,
        })
    }

    /// A picture's new pixels repeat the nearest side, and all other new cells are empty. A piece has no size to set.
    pub fn source_resized(&self, surface: &Surface, extent: Extent) -> Source {
        match surface {
            Surface::Picture => self.source_with_picture(|old| {
                let last = Pos { z: i32::MAX, ..Bounds::of(old.extent()).max };
                Picture::from_voxels(extent, |pos| old.at(pos.zip(last, i32::min)))
            }),
            Surface::Sample => self.source_with_sample(|patch| *patch = patch.resized(&self.tiles, extent)),
            Surface::Example(group) => {
                let mut source = self.source.clone();
                source.tile_set_mut().into_iter().for_each(|set| set.example_mut(group).resize(extent));
                source
            }
            Surface::Piece(_) => self.source.clone(),
        }
    }

    fn source_with_picture(&self, redraw: impl FnOnce(&Picture) -> Picture) -> Source {
        self.source.sample().map_or_else(|| self.source.clone(), |sample| self.source.with_sample(redraw(sample)))
    }
}
