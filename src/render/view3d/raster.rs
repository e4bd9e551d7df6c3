//! Draws faces into a depth buffer. All faces on one side are the same parallelogram, only moved.

use super::mesh::{Face, Mesh, face_axes};
use super::orbit::Projection;
use crate::grid::Direction;
use crate::model::{Colour, Picture};

/// Faces overlap by this share, so that rounding leaves no gap between them.
const OVERLAP: f32 = 2e-3;

/// The parallelogram on the screen that all faces on one side share.
struct FaceShape {
    /// From a face's first corner down to its top and to its bottom.
    reach: [f32; 2],
    /// The pixels across in which each of the face's two coordinates grows by one.
    lengths: [f32; 2],
    /// How each of the face's two coordinates, and its nearness, grows with a pixel across and with one down.
    slopes: [[f32; 2]; 3],
    /// The width of an outline in each of the two coordinates.
    line: [f32; 2],
}

impl FaceShape {
    fn new(first: [f32; 3], second: [f32; 3], pixels_per_voxel: f32) -> Option<Self> {
        let area = Some(first[0] * second[1] - first[1] * second[0]).filter(|area| area.abs() > 1e-6)?;
        let [u, v] = [[second[1] / area, -second[0] / area], [-first[1] / area, first[0] / area]];
        let width = (pixels_per_voxel / 22.0).clamp(0.6, 1.6);
        Some(Self {
            reach: [f32::min, f32::max].map(|pick| pick(first[1], 0.0) + pick(second[1], 0.0)),
            lengths: [u, v].map(|[across, _]| across.recip().clamp(-1e9, 1e9)),
            slopes: [u, v, [0, 1].map(|i| u[i] * first[2] + v[i] * second[2])],
            line: [u, v].map(|[across, down]| (across.hypot(down) * width).min(0.25)),
        })
    }

    /// Where a row of pixels enters a face and where it leaves, from the face's first corner.
    #[inline]
    fn span(&self, down: f32) -> [f32; 2] {
        let [u, v] = [0, 1].map(|i| {
            let [one, other] =
                [-OVERLAP, 1.0 + OVERLAP].map(|edge| (edge - self.slopes[i][1] * down) * self.lengths[i]);
            if one < other { [one, other] } else { [other, one] }
        });
        [u[0].max(v[0]), u[1].min(v[1])]
    }
}

impl Mesh {
    /// Pixels that no face covers stay transparent.
    pub fn draw(&self, projection: &Projection) -> Picture {
        let [width, height] = projection.size;
        let mut picture = Picture::filled(width, height, Colour::CLEAR);
        let mut nearest = vec![f32::MIN; picture.pixels().len()];
        let in_voxels = |pos: crate::grid::Pos| [0, 1, 2].map(|i| pos.axes()[i] as f32 * self.scale[i]);
        for side in Direction::BOX.into_iter().rev().filter(|side| projection.step(in_voxels(side.step()))[2] > 0.0) {
            let [first, second] = face_axes(side).map(|way| projection.step(in_voxels(way.step())));
            let Some(shape) = FaceShape::new(first, second, projection.pixels_per_voxel) else { continue };
            // Upper faces hide lower faces, so drawing from the top saves shading hidden pixels.
            for face in self.faces[side.index()].iter().rev() {
                let corner = projection.pixel(in_voxels(face.voxel + side.step() * i32::from(side.is_forward())));
                draw_face(face, corner, &shape, &mut picture, &mut nearest);
            }
        }
        picture
    }
}

#[inline]
fn draw_face(face: &Face, corner: [f32; 3], shape: &FaceShape, picture: &mut Picture, nearest: &mut [f32]) {
    let [width, height] = picture.size().map(|side| side as usize);
    let rows = (corner[1] + shape.reach[0] + 0.49) as usize..((corner[1] + shape.reach[1] + 0.51) as usize).min(height);
    let light = face.occlusion.map(|occlusion| 1.0 - 0.12 * f32::from(occlusion));
    let is_plain = face.occlusion == [0; 4] && face.outlines == 0;
    let pixels = picture.pixels_mut();
    for y in rows {
        let down = y as f32 + 0.5 - corner[1];
        let [first, end] = shape.span(down).map(|across| ((corner[0] + across + 0.5) as usize).min(width));
        for x in first..end {
            let (across, at) = (x as f32 + 0.5 - corner[0], y * width + x);
            let [u, v, nearer] = shape.slopes.map(|slope| slope[0] * across + slope[1] * down);
            if corner[2] + nearer <= nearest[at] {
                continue;
            }
            nearest[at] = corner[2] + nearer;
            pixels[at] =
                if is_plain { face.colour } else { face.colour.lit(shade(face, light, shape, [u, v])) }.with_alpha(255);
        }
    }
}

/// The light at a point of a face, interpolated from the corners and darkened on an outline.
#[inline]
fn shade(face: &Face, light: [f32; 4], shape: &FaceShape, [u, v]: [f32; 2]) -> f32 {
    let [line_u, line_v] = shape.line;
    let edges = u8::from(u < line_u)
        | u8::from(u > 1.0 - line_u) << 1
        | u8::from(v < line_v) << 2
        | u8::from(v > 1.0 - line_v) << 3;
    let open = (light[0] * (1.0 - u) + light[1] * u) * (1.0 - v) + (light[2] * (1.0 - u) + light[3] * u) * v;
    if edges & face.outlines == 0 { open } else { open * 0.72 }
}
