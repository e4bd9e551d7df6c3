//! Draws faces into a depth buffer. All faces on one side are the same parallelogram, only moved.

use super::mesh::{Face, spanned};
use super::{Mesh, Projection};
use crate::grid::Direction;
use crate::model::{Colour, Picture};

/// Faces overlap by this share, so that rounding leaves no gap between them.
const OVERLAP: f32 = 2e-3;

/// What all faces on one side share.
struct Stencil {
    /// From a face's first corner to the least and the greatest of its pixels.
    reach: [[f32; 2]; 2],
    /// How each of the face's two coordinates, and its nearness, grows with a pixel across and with one down.
    slopes: [[f32; 2]; 3],
    /// The width of an outline in each of the two coordinates.
    line: [f32; 2],
}

impl Stencil {
    fn new(first: [f32; 3], second: [f32; 3], pixels_per_voxel: f32) -> Option<Self> {
        let area = Some(first[0] * second[1] - first[1] * second[0]).filter(|area| area.abs() > 1e-6)?;
        let [u, v] = [[second[1] / area, -second[0] / area], [-first[1] / area, first[0] / area]];
        let width = (pixels_per_voxel / 22.0).clamp(0.6, 1.6);
        Some(Self {
            reach: [f32::min, f32::max].map(|pick| [0, 1].map(|i| pick(first[i], 0.0) + pick(second[i], 0.0))),
            slopes: [u, v, [0, 1].map(|i| u[i] * first[2] + v[i] * second[2])],
            line: [u, v].map(|[across, down]| (across.hypot(down) * width).min(0.25)),
        })
    }
}

impl Mesh {
    /// Transparent where there is no face.
    pub fn draw(&self, projection: &Projection) -> Picture {
        let [width, height] = projection.size;
        let mut picture = Picture::filled(width, height, Colour::CLEAR);
        let mut nearest = vec![f32::MIN; picture.pixels().len()];
        let in_voxels = |pos: crate::grid::Pos| [0, 1, 2].map(|i| pos.axes()[i] as f32 * self.scale[i]);
        for side in Direction::ALL.into_iter().rev().filter(|side| projection.step(in_voxels(side.step()))[2] > 0.0) {
            let [first, second] = spanned(side).map(|way| projection.step(in_voxels(way.step())));
            let Some(stencil) = Stencil::new(first, second, projection.pixels_per_voxel) else { continue };
            // Upper faces hide lower ones, so drawing them first saves shading those.
            for face in self.faces[side.index()].iter().rev() {
                let corner = projection.pixel(in_voxels(face.voxel + side.step() * i32::from(side.is_forward())));
                draw_face(face, corner, &stencil, &mut picture, &mut nearest);
            }
        }
        picture
    }
}

#[inline]
fn draw_face(face: &Face, corner: [f32; 3], stencil: &Stencil, picture: &mut Picture, nearest: &mut [f32]) {
    let size = picture.size().map(|side| side as usize);
    let [columns, rows] = [0, 1].map(|i| {
        (corner[i] + stencil.reach[0][i] + 0.49) as usize
            ..((corner[i] + stencil.reach[1][i] + 0.51) as usize).min(size[i])
    });
    let light = face.crowding.map(|crowding| 1.0 - 0.12 * f32::from(crowding));
    let pixels = picture.pixels_mut();
    for y in rows {
        for x in columns.clone() {
            let (across, down, at) = (x as f32 + 0.5 - corner[0], y as f32 + 0.5 - corner[1], y * size[0] + x);
            let [u, v, nearer] = stencil.slopes.map(|slope| slope[0] * across + slope[1] * down);
            if u.min(v) < -OVERLAP || u.max(v) > 1.0 + OVERLAP || corner[2] + nearer <= nearest[at] {
                continue;
            }
            let [line_u, line_v] = stencil.line;
            let edges = u8::from(u < line_u)
                | u8::from(u > 1.0 - line_u) << 1
                | u8::from(v < line_v) << 2
                | u8::from(v > 1.0 - line_v) << 3;
            let open = (light[0] * (1.0 - u) + light[1] * u) * (1.0 - v) + (light[2] * (1.0 - u) + light[3] * u) * v;
            nearest[at] = corner[2] + nearer;
            pixels[at] = face.colour.lit(if edges & face.outlines == 0 { open } else { open * 0.72 }).with_alpha(255);
        }
    }
}
