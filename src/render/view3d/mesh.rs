//! The visible faces and their lighting. Neither depends on the camera, so orbiting reuses the mesh.

use super::voxels::Voxels;
use crate::grid::{Direction, Pos};
use crate::model::Colour;

pub(super) struct Face {
    pub voxel: Pos,
    pub colour: Colour,
    /// Ambient occlusion from 0 to 3 at each corner. The corners run along the face's first axis, then its second.
    pub occlusion: [u8; 4],
    /// A bit for each edge at which a piece ends: the start and end of the first axis, then of the second.
    pub outlines: u8,
}

pub struct Mesh {
    /// The faces, by the direction that they point in.
    pub(super) faces: [Vec<Face>; 6],
    /// The size of a voxel after thinning, in voxels before it.
    pub(super) scale: [f32; 3],
}

pub(super) fn face_axes(side: Direction) -> [Direction; 2] {
    [1, 2].map(|next| Direction::BOX[(side.axis() + next) % 3 * 2 + 1])
}

/// For each side, the brightness in shade and what the sun adds. The sun stands high in the south-west.
const LIGHT: [(f32, f32); 6] = [(0.66, 0.16), (0.64, 0.0), (0.58, 0.0), (0.68, 0.19), (0.0, 0.0), (0.76, 0.29)];

impl Mesh {
    pub fn of(voxels: &Voxels) -> Self {
        let (mut faces, extent): ([Vec<Face>; 6], _) = (Default::default(), voxels.colours.extent());
        let filled = extent.positions().zip(voxels.colours.pixels()).filter(|(_, colour)| colour.alpha() > 0);
        for (voxel, &colour) in filled {
            for side in [Direction::West, Direction::East, Direction::North, Direction::South, Direction::Up] {
                if !voxels.is_filled(voxel + side.step()) {
                    faces[side.index()].push(face(voxels, voxel, colour, side));
                }
            }
        }
        Self { faces, scale: [0, 1, 2].map(|i| voxels.block.axes()[i] as f32 / voxels.kept.axes()[i] as f32) }
    }
}

fn face(voxels: &Voxels, voxel: Pos, colour: Colour, side: Direction) -> Face {
    let (front, [first, second]) = (voxel + side.step(), face_axes(side).map(Direction::step));
    let occlusion = [(-1, -1), (1, -1), (-1, 1), (1, 1)].map(|(u, v)| {
        let [one, other, between] =
            [first * u, second * v, first * u + second * v].map(|step| u8::from(voxels.is_filled(front + step)));
        if one + other == 2 { 3 } else { one + other + between }
    });
    let ends = |piece, step: Pos| u8::from(voxels.piece_at(voxel + step) != Some(piece));
    let outlines = voxels.piece_at(voxel).map_or(0, |piece| {
        [first * -1, first, second * -1, second].into_iter().zip(0..).map(|(step, bit)| ends(piece, step) << bit).sum()
    });
    let (shade, sun) = LIGHT[side.index()];
    let light = if sun > 0.0 && is_sunlit(voxels, front) { shade + sun } else { shade };
    Face { voxel, colour: colour.lit(light), occlusion, outlines }
}

fn is_sunlit(voxels: &Voxels, from: Pos) -> bool {
    let mut towards_sun =
        (1..voxels.colours.extent().z as i32 - from.z).map(|z| Pos { x: -(2 * z + 1) / 3, y: (z + 1) / 3, z });
    !towards_sun.any(|step| voxels.is_filled(from + step))
}
