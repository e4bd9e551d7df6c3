//! Triangles with their materials.

use std::sync::Arc;

use glam::{Vec2, Vec3, Vec4};

use super::material::{Material, to_screen};
use crate::model::pictures::Colour;

/// The triangles of one material. Each list of vertex data is as long as `points`, or empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Part {
    pub points: Vec<Vec3>,
    pub normals: Vec<Vec3>,
    pub uvs: Vec<Vec2>,
    /// Linear, as in glTF.
    pub colours: Vec<Vec4>,
    /// Anticlockwise as seen from the front.
    pub triangles: Vec<[u32; 3]>,
    pub material: Arc<Material>,
}

#[derive(Debug, PartialEq)]
pub struct Mesh {
    parts: Vec<Part>,
    /// For each part and vertex, the screen colour that the texture is multiplied by.
    tints: Vec<Vec<Vec4>>,
    bounds: [Vec3; 2],
}

/// Readers let only finite numbers through. With this, a shared mesh is known to equal itself without a look at it.
impl Eq for Mesh {}

#[derive(Clone, Copy)]
pub struct Triangle<'a> {
    pub points: [Vec3; 3],
    part: &'a Part,
    tints: &'a [Vec4],
    vertices: [usize; 3],
}

impl Mesh {
    pub fn new(parts: Vec<Part>) -> Self {
        let tints = |part: &Part| match &part.colours[..] {
            [] => vec![to_screen(part.material.colour); part.points.len()],
            colours => colours.iter().map(|&own| to_screen(own * part.material.colour)).collect(),
        };
        let mut mesh = Self { tints: parts.iter().map(tints).collect(), parts, bounds: [Vec3::ZERO; 2] };
        mesh.bounds = [Vec3::min, Vec3::max].map(|pick| mesh.corners().reduce(pick).unwrap_or_default());
        mesh
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// Each part with its vertices' screen colours, from 0 to 1.
    pub fn tinted_parts(&self) -> impl Iterator<Item = (&Part, &[Vec4])> {
        self.parts.iter().zip(self.tints.iter().map(Vec::as_slice))
    }

    /// The least and the greatest corner of the box round it.
    pub fn bounds(&self) -> [Vec3; 2] {
        self.bounds
    }

    pub fn triangle_count(&self) -> usize {
        self.parts.iter().map(|part| part.triangles.len()).sum()
    }

    pub fn triangles(&self) -> impl Iterator<Item = Triangle<'_>> {
        self.tinted_parts().flat_map(|(part, tints)| {
            part.triangles.iter().map(move |own| {
                let vertices = own.map(|at| at as usize);
                Triangle { points: vertices.map(|at| part.points[at]), part, tints, vertices }
            })
        })
    }

    /// The corners of all triangles. Unlike the parts' points, these hold none that is unused.
    pub fn corners(&self) -> impl Iterator<Item = Vec3> {
        self.triangles().flat_map(|triangle| triangle.points)
    }
}

impl Triangle<'_> {
    /// Zero for a triangle without area.
    pub fn normal(&self) -> Vec3 {
        let [a, b, c] = self.points;
        (b - a).cross(c - a).normalize_or_zero()
    }

    pub fn is_double_sided(&self) -> bool {
        self.part.material.is_double_sided
    }

    /// `shares` say how much of each corner is in the point.
    pub fn point(&self, shares: Vec3) -> Vec3 {
        (0..3).map(|corner| self.points[corner] * shares[corner]).sum()
    }

    /// The unlit colour at a point. `None` in a hole.
    pub fn colour(&self, shares: Vec3) -> Option<Colour> {
        let Self { part, tints, vertices, .. } = self;
        let tint: Vec4 = (0..3).map(|corner| tints[vertices[corner]] * shares[corner]).sum();
        let uv = (0..3).filter_map(|corner| Some(*part.uvs.get(vertices[corner])? * shares[corner])).sum();
        let colour = tint * Vec4::from(part.material.texel(uv).0.map(f32::from));
        let [red, green, blue, _] = colour.to_array().map(|own| (own + 0.5) as u8);
        (colour.w >= part.material.least_opacity()).then_some(Colour::rgb(red, green, blue))
    }

    /// The shares of points all over the triangle, no further apart than `step`.
    pub fn spread(&self, step: f32) -> impl Iterator<Item = Vec3> + use<> {
        const MOST: f32 = 512.0;
        let length = |corner: usize| self.points[(corner + 1) % 3].distance(self.points[(corner + 2) % 3]);
        // Rows run along the shortest edge, so that a sliver gets few points.
        let tip = (0..3).min_by(|&a, &b| length(a).total_cmp(&length(b))).unwrap_or(0);
        let count = move |length: f32| (length / step).ceil().clamp(1.0, MOST) as u32;
        let (rows, width) = (count(length((tip + 1) % 3).max(length((tip + 2) % 3))), length(tip));
        (0..rows).flat_map(move |row| {
            let out = (row as f32 + 0.5) / rows as f32;
            let columns = count(width * out);
            (0..columns).map(move |column| {
                let (across, mut shares) = ((column as f32 + 0.5) / columns as f32, Vec3::ZERO);
                (shares[tip], shares[(tip + 1) % 3], shares[(tip + 2) % 3]) =
                    (1.0 - out, out * across, out * (1.0 - across));
                shares
            })
        })
    }

    /// How far along a line it is met, from either side.
    pub fn met_by(&self, from: Vec3, along: Vec3) -> Option<f32> {
        let [a, b, c] = self.points;
        let (across, offset) = (along.cross(c - a), from - a);
        let (area, up) = ((b - a).dot(across), offset.cross(b - a));
        let (u, v) = (offset.dot(across) / area, along.dot(up) / area);
        (u >= -1e-4 && v >= -1e-4 && u + v <= 1.0001).then(|| (c - a).dot(up) / area)
    }
}
