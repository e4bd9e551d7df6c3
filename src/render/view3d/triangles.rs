//! Draws lit, textured triangles into a depth buffer. The camera is orthographic, so all is linear across the screen.

use glam::{Affine3A, Mat3, Vec2, Vec3, Vec4};

use crate::model::{Colour, Material, Mesh};

/// Pixels with how near each is to the camera.
pub(super) struct Target {
    pub size: [usize; 2],
    pub colours: Vec<Colour>,
    pub nearness: Vec<f32>,
}

/// How one mesh is seen.
#[derive(Clone, Copy)]
pub(super) struct Pose {
    /// From the mesh to pixels across, down and towards the camera.
    pub to_screen: Affine3A,
    /// From the mesh's normals to the scene's, where y is up.
    pub turn: Mat3,
    /// A colour that is laid over the mesh's own.
    pub glaze: Option<Colour>,
}

/// The brightness of a surface. As for voxels, the sun stands high in the south-west.
#[inline]
fn light(normal: Vec3) -> f32 {
    const SUN: Vec3 = Vec3::new(-0.48, 0.8, 0.36);
    0.64 + 0.09 * normal.y + 0.35 * normal.dot(SUN).max(0.0)
}

impl Target {
    pub fn new(size: [usize; 2]) -> Self {
        Self { size, colours: vec![Colour::CLEAR; size[0] * size[1]], nearness: vec![f32::MIN; size[0] * size[1]] }
    }

    pub fn draw(&mut self, mesh: &Mesh, pose: Pose) {
        let (mut points, front) = (Vec::new(), pose.turn.determinant());
        for (part, tints) in mesh.tinted_parts() {
            points.clear();
            points.extend(part.points.iter().map(|&point| pose.to_screen.transform_point3(point)));
            for triangle in &part.triangles {
                let vertices = triangle.map(|at| at as usize);
                let [a, b, c] = [points[vertices[0]], points[vertices[1]], points[vertices[2]]];
                let area = (b - a).truncate().perp_dot((c - a).truncate());
                // The screen's y runs down, so a front is clockwise there.
                let is_back = area * front > 0.0;
                let (least, most) = (a.min(b).min(c), a.max(b).max(c));
                let rows = (least.y + 0.5) as i32..((most.y + 0.5) as i32).min(self.size[1] as i32);
                let columns = (least.x + 0.5) as i32..((most.x + 0.5) as i32).min(self.size[0] as i32);
                let is_seen = !rows.is_empty() && !columns.is_empty() && area.abs() > 1e-6;
                if !is_seen || (is_back && !part.material.is_double_sided) {
                    continue;
                }
                let flat = || {
                    let [a, b, c] = vertices.map(|at| part.points[at]);
                    (b - a).cross(c - a).normalize_or_zero()
                };
                let corners = vertices.map(|at| {
                    let normal = pose.turn * part.normals.get(at).copied().unwrap_or_else(flat);
                    let light =
                        if part.material.is_unlit { 1.0 } else { light(if is_back { -normal } else { normal }) };
                    let uv = part.uvs.get(at).copied().unwrap_or_default();
                    [Vec4::new(points[at].z, uv.x, uv.y, light), tints[at]]
                });
                self.fill([a, b, c].map(Vec3::truncate), corners, &part.material, pose.glaze);
            }
        }
    }

    /// Each corner has its nearness, texture coordinates and light, and then its tint.
    fn fill(&mut self, points: [Vec2; 3], corners: [[Vec4; 2]; 3], material: &Material, glaze: Option<Colour>) {
        let (first, second) = (points[1] - points[0], points[2] - points[0]);
        let scale = first.perp_dot(second).recip();
        let slopes = [0, 1].map(|own| {
            let (one, other) = (corners[1][own] - corners[0][own], corners[2][own] - corners[0][own]);
            [(one * second.y - other * first.y) * scale, (other * first.x - one * second.x) * scale]
        });
        let mut sorted = points;
        sorted.sort_unstable_by(|a, b| a.y.total_cmp(&b.y));
        let ([top, middle, bottom], least_opacity) = (sorted, material.least_opacity());
        // Two triangles work out a shared edge in the same way, so that no gap opens between them.
        let on_edge =
            |from: Vec2, to: Vec2, y: f32| from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y).max(1e-9);
        for row in (top.y + 0.5) as usize..((bottom.y + 0.5) as usize).min(self.size[1]) {
            let y = row as f32 + 0.5;
            let (long, short) = (
                on_edge(top, bottom, y),
                if y < middle.y { on_edge(top, middle, y) } else { on_edge(middle, bottom, y) },
            );
            let [start, end] = [long.min(short), long.max(short)].map(|x| ((x + 0.5) as usize).min(self.size[0]));
            let from = Vec2::new(start as f32 + 0.5, y) - points[0];
            let [mut values, mut tint] =
                [0, 1].map(|own| corners[0][own] + slopes[own][0] * from.x + slopes[own][1] * from.y);
            let span = row * self.size[0] + start..row * self.size[0] + end;
            for (pixel, nearness) in self.colours[span.clone()].iter_mut().zip(&mut self.nearness[span]) {
                if values.x >= *nearness {
                    let Colour([red, green, blue, alpha]) = material.texel(Vec2::new(values.y, values.z));
                    let own = tint * Vec4::new(red.into(), green.into(), blue.into(), alpha.into());
                    if own.w >= least_opacity {
                        let own = Colour::rgb(own.x as u8, own.y as u8, own.z as u8);
                        (*pixel, *nearness) = (glaze.map_or(own, |glaze| glaze.over(own)).lit(values.w), values.x);
                    }
                }
                (values, tint) = (values + slopes[0][0], tint + slopes[1][0]);
            }
        }
    }

    /// Lays another target on this one, with its top left at a pixel and so much nearer.
    pub fn stamp(&mut self, sprite: &Self, [left, top]: [i64; 2], nearer: f32) {
        let ([width, height], [across, down]) = (self.size.map(|own| own as i64), sprite.size.map(|own| own as i64));
        let (first, end) = (left.max(0), (left + across).min(width));
        for y in (top.max(0)..(top + down).min(height)).filter(|_| first < end) {
            let (span, from) = (
                (y * width + first) as usize..(y * width + end) as usize,
                ((y - top) * across + first - left) as usize,
            );
            let below = self.colours[span.clone()].iter_mut().zip(&mut self.nearness[span]);
            for ((pixel, nearness), (&colour, &own)) in
                below.zip(sprite.colours[from..].iter().zip(&sprite.nearness[from..]))
            {
                if colour.0[3] > 0 && own + nearer > *nearness {
                    (*pixel, *nearness) = (colour, own + nearer);
                }
            }
        }
    }
}
