//! Cells that are ready to be drawn from any side, as voxels or as meshes.

use super::instances::Instances;
use super::mesh::Mesh;
use super::orbit::{Orbit, Projection};
use super::space::Space;
use super::voxels::{Look, Voxels};
use crate::grid::{Cell, Extent, Pos};
use crate::model::{Colour, Model, Picture, Subject, TileId, Tiles};
use crate::render::flat::scene::shrunk;

pub enum Solid {
    /// The faces, and the box round them.
    Voxels(Mesh, Extent),
    Meshes(Instances),
}

impl Solid {
    pub fn of<'a>(tiles: &Tiles, cells: Extent, look: impl Fn(Cell, Pos) -> Look<'a>) -> Self {
        match tiles.meshes() {
            Some(meshes) => Self::Meshes(Instances::of(tiles, meshes, Space::of(tiles, cells), look)),
            None => Self::of_voxels(&Voxels::of(cells, tiles.block(), look)),
        }
    }

    pub fn of_voxels(voxels: &Voxels) -> Self {
        Self::Voxels(Mesh::of(voxels), voxels.world())
    }

    /// Quick enough to follow the pointer.
    pub fn draw(&self, projection: &Projection) -> Picture {
        match self {
            Self::Voxels(faces, _) => faces.draw(projection),
            Self::Meshes(instances) => instances.draw(projection, true),
        }
    }

    /// With smooth edges, for a camera at rest. `None` where [`Self::draw`] is as good.
    pub fn draw_finely(&self, projection: &Projection) -> Option<Picture> {
        self.draw_finely_while(projection, &mut || true)
    }

    /// Gives up with `None` once `goes_on` says no, which it must then keep saying.
    pub fn draw_finely_while(&self, projection: &Projection, goes_on: &mut dyn FnMut() -> bool) -> Option<Picture> {
        /// More take seconds, and are far smaller than a pixel.
        const MOST_TRIANGLES: usize = 4_000_000;
        let Self::Meshes(instances) = self else { return None };
        let doubled = instances.draw_while(&projection.doubled(), instances.triangle_count() > MOST_TRIANGLES, goes_on);
        if !goes_on() {
            return None;
        }
        Some(Picture::from_fn(projection.size[0], projection.size[1], |x, y| {
            // Each pixel is opaque or clear.
            let four = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(right, down)| doubled.get(2 * x + right, 2 * y + down).0);
            let sum = |channel: usize| four.iter().map(|own| u32::from(own[channel])).sum::<u32>();
            let mean = |channel| (sum(channel) * 255 / sum(3).max(1)) as u8;
            Colour([mean(0), mean(1), mean(2), (sum(3) / 4) as u8])
        }))
    }

    /// The usual view, smoothed, on a transparent ground.
    pub fn portrait(&self, size: [u32; 2]) -> Picture {
        let world = match self {
            Self::Voxels(_, world) => *world,
            Self::Meshes(instances) => instances.space.world(),
        };
        let plain = || shrunk(&self.draw(&Orbit::default().project(world, size.map(|side| side * 2))), size);
        self.draw_finely(&Orbit::default().project(world, size)).unwrap_or_else(plain)
    }
}

/// How a tile with its piece, or a pattern, shows in a list. `None` unless the tiles have meshes.
pub fn mesh_swatch(model: &Model, subject: Subject) -> Option<Picture> {
    let (tiles, meshes) = (&model.tiles, model.tiles.meshes()?);
    let (extent, cells): (Extent, Vec<(Pos, TileId)>) = match subject {
        Subject::Tile(tile) => tiles
            .shape_of(tile)
            .map_or((Extent::ONE, vec![(Pos::default(), tile)]), |own| (own.form.extent, own.atoms.clone())),
        Subject::Pattern(state) => {
            let (extent, places) = model.footprint().in_box();
            (extent, places.into_iter().zip(model.pattern(state).iter().copied()).collect())
        }
    };
    let look = |_, pos| Look { tile: cells.iter().find(|own| own.0 == pos).map(|own| own.1), ..Look::default() };
    Some(Solid::Meshes(Instances::of(tiles, meshes, Space::of(tiles, extent), look).fitted()).portrait([96, 96]))
}
