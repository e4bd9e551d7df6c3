//! The voxels that are drawn for the cells, and finding the voxel under a pixel.

use super::orbit::Projection;
use crate::document::{Document, piece_key};
use crate::grid::{Cell, Direction, Extent, Grid, Pos};
use crate::model::{Colour, Picture, TileId};
use crate::render::flat::tints::variation;

/// What shows in one cell.
#[derive(Clone, Copy, Default)]
pub struct Look<'a> {
    pub picture: Option<&'a Picture>,
    /// The tile whose mesh shows, among tiles that have meshes.
    pub tile: Option<TileId>,
    /// The colour of an object there, which takes the place of voxels and stands on top of a mesh.
    pub object: Option<Colour>,
    /// A colour laid over the picture, or filling the cell if there is no picture.
    pub glaze: Option<Colour>,
    /// A key that all cells of one piece share, so that the piece can be outlined.
    pub piece: Option<Cell>,
}

impl<'a> Look<'a> {
    pub fn of(document: &'a Document, pos: Pos, tile: Option<TileId>) -> Self {
        let tiles = document.tiles();
        let Some(tile) = tile.filter(|&tile| tiles[tile].colour != Colour::CLEAR || tiles.mesh_of(tile).is_some())
        else {
            return Self::default();
        };
        let (picture, piece) = (Some(&tiles[tile].picture), piece_key(document, pos, tile));
        Self { picture, tile: Some(tile), piece, ..Self::default() }
    }
}

pub struct Voxels {
    pub(super) colours: Picture,
    cells: Extent,
    /// The voxels in a cell. `kept` is the part of them that is left after thinning.
    pub(super) block: Extent,
    pub(super) kept: Extent,
    /// Each cell's piece key. Empty if there are no pieces.
    pieces: Vec<Option<Cell>>,
}

impl Voxels {
    /// Blocks are thinned out beyond this many voxels in all, since the screen could not show more.
    const MOST: usize = 1 << 23;

    pub fn of<'a>(cells: Extent, block: Extent, look: impl Fn(Cell, Pos) -> Look<'a>) -> Self {
        let thinned = |by: u32| Extent::from(<[u32; 3]>::from(block).map(|side| side.div_ceil(by)));
        let fits = |&kept: &Extent| kept == Extent::ONE || cells.times(kept).volume() <= Self::MOST;
        let kept = (1..).map(thinned).find(fits).unwrap_or(block);
        let (mut colours, mut pieces) = (Picture::plain(cells.times(kept), Colour::CLEAR), Vec::new());
        for (cell, pos) in Grid::of_box(cells).cells().zip(cells.positions()) {
            let Look { picture, glaze, piece, .. } = match look(cell, pos) {
                Look { object: glaze @ Some(_), .. } => Look { glaze, ..Look::default() },
                look => look,
            };
            if piece.is_some() {
                pieces.resize(cells.volume(), None);
                pieces[cell.index()] = piece;
            }
            let glazes = [piece.map(variation), glaze];
            let opaque = |own: Colour| glazes.iter().flatten().fold(own.with_alpha(255), |below, top| top.over(below));
            let glazed = |colour: Colour| if colour.alpha() == 0 { colour } else { opaque(colour) };
            match (picture, glaze) {
                (Some(picture), _) if kept == Extent::ONE && block == kept => {
                    colours.pixels_mut()[cell.index()] = glazed(picture.pixels()[0])
                }
                (Some(picture), _) if kept == block && glazes == [None; 2] => colours.paste(pos.times(kept), picture),
                (Some(picture), _) => colours.paste(pos.times(kept), &picture.resampled(kept).recoloured(glazed)),
                (None, Some(glaze)) => colours.paste(pos.times(kept), &Picture::plain(kept, glaze)),
                (None, None) => {}
            }
        }
        Self { colours, cells, block, kept, pieces }
    }

    pub fn of_picture(picture: &Picture) -> Self {
        Self::of(Extent::ONE, picture.extent(), |_, _| Look { picture: Some(picture), ..Look::default() })
    }

    /// The whole box, in voxels before any thinning.
    pub fn world(&self) -> Extent {
        self.cells.times(self.block)
    }

    #[inline]
    pub(super) fn is_filled(&self, voxel: Pos) -> bool {
        self.colours.at(voxel).alpha() > 0
    }

    #[inline]
    pub(super) fn piece_at(&self, voxel: Pos) -> Option<Cell> {
        let has_piece = !self.pieces.is_empty() && self.is_filled(voxel);
        if has_piece { self.pieces[self.cells.index(voxel.divided(self.kept))] } else { None }
    }
}

/// A voxel, and the side where the line of sight enters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hit {
    pub voxel: Pos,
    pub side: Direction,
}

/// The first filled voxel of a box behind a pixel.
pub fn cast(projection: &Projection, pixel: [f32; 2], world: Extent, is_filled: impl Fn(Pos) -> bool) -> Option<Hit> {
    let ((from, along), size) = (projection.ray(pixel), world.axes());
    let along = along.map(|part| if part.abs() < 1e-6 { 1e-6 } else { part });
    let step = along.map(|part| part.signum() as i32);
    let reaches = |axis: usize, plane: i32| (plane as f32 - from[axis]) / along[axis];
    let enters = |axis: usize| reaches(axis, if step[axis] > 0 { 0 } else { size[axis] });
    let mut axis = (0..3).max_by(|&a, &b| enters(a).total_cmp(&enters(b)))?;
    let mut voxel = [0, 1, 2].map(|i| (from[i] + along[i] * enters(axis)).floor() as i32);
    voxel[axis] = if step[axis] > 0 { 0 } else { size[axis] - 1 };
    while world.contains(voxel.into()) {
        if is_filled(voxel.into()) {
            return Some(Hit { voxel: voxel.into(), side: Direction::BOX[2 * axis + usize::from(step[axis] < 0)] });
        }
        let leaves = |i: usize| reaches(i, voxel[i] + i32::from(step[i] > 0));
        axis = (0..3).min_by(|&a, &b| leaves(a).total_cmp(&leaves(b)))?;
        voxel[axis] += step[axis];
    }
    None
}
