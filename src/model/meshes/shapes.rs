//! Meshes for things that have none of their own.

use glam::{Vec2, Vec3};

use super::material::to_linear;
use super::mesh::{Mesh, Part};
use crate::grid::{Direction, Pos};
use crate::model::pictures::{Colour, Picture};

impl Part {
    /// Adds a convex polygon that faces along `normal`, whichever way round its corners run.
    fn add_polygon(&mut self, corners: &[Vec3], normal: Vec3, colour: Colour) {
        let first = self.points.len() as u32;
        let runs_on = (corners[1] - corners[0]).cross(corners[2] - corners[0]).dot(normal) > 0.0;
        let fan = (first + 2..first + corners.len() as u32).map(|at| [first, at - 1, at]);
        self.triangles.extend(fan.map(|[a, b, c]| if runs_on { [a, b, c] } else { [a, c, b] }));
        self.points.extend(corners);
        self.normals.resize(self.points.len(), normal);
        self.colours.resize(self.points.len(), to_linear(colour));
    }
}

impl Mesh {
    /// A white prism on an outline round the origin.
    pub fn prism(outline: &[Vec2], height: f32) -> Self {
        let (mut part, white) = (Part::default(), Colour([255; 4]));
        let at = |corner: Vec2, y: f32| Vec3::new(corner.x, y, corner.y);
        part.add_polygon(&Vec::from_iter(outline.iter().map(|&corner| at(corner, height))), Vec3::Y, white);
        for (&a, &b) in outline.iter().zip(outline.iter().cycle().skip(1)) {
            let wall = [at(a, 0.0), at(b, 0.0), at(b, height), at(a, height)];
            part.add_polygon(&wall, at(a + b, 0.0).normalize_or(Vec3::X), white);
        }
        Self::new(vec![part])
    }

    /// The outer faces of a block that fills a box of this size. The origin is the middle of its base.
    pub fn of_voxels(voxels: &Picture, size: Vec3) -> Self {
        let y_up = |pos: Pos| Vec3::new(pos.x as f32, pos.z as f32, pos.y as f32);
        let (scale, mut part) = (size / y_up(voxels.extent().axes().into()), Part::default());
        for (corners, side, colour) in voxels.outer_faces() {
            let corners = corners.map(|corner| y_up(corner) * scale - size.with_y(0.0) / 2.0);
            part.add_polygon(&corners, y_up(side.step()), colour);
        }
        Self::new(vec![part])
    }
}

impl Picture {
    /// The voxel faces that can be seen, with neighbours of one colour merged into rows. Once y and z are swapped, the
    /// corners run anticlockwise as seen from the front.
    pub fn outer_faces(&self) -> Vec<([Pos; 4], Direction, Colour)> {
        let mut faces = Vec::new();
        for side in Direction::BOX {
            let [along, across] = [1, 2].map(|next| Direction::BOX[(side.axis() + next) % 3 * 2 + 1].step());
            let is_open = |pos: Pos| self.at(pos + side.step()).alpha() == 0;
            let face_colour = |pos: Pos| Some(self.at(pos)).filter(|colour| colour.alpha() > 0 && is_open(pos));
            for pos in self.extent().positions() {
                let starts_row = |&own: &Colour| face_colour(pos - along) != Some(own);
                let Some(colour) = face_colour(pos).filter(starts_row) else { continue };
                let span = along * (1..).find(|&length| face_colour(pos + along * length) != Some(colour)).unwrap_or(1);
                let start = pos + side.step() * i32::from(side.is_forward());
                let mut corners = [start, start + span, start + span + across, start + across];
                if side.is_forward() {
                    corners.reverse();
                }
                faces.push((corners, side, colour));
            }
        }
        faces
    }
}
