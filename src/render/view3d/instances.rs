//! A scene of meshes, one to a cell.
//!
//! Under an orthographic camera all cells with the same tile look the same. So while the camera moves, each tile is drawn
//! once, with its depth, and then stamped on every cell that has it.

use std::sync::Arc;

use glam::{Affine3A, Mat3, Vec2, Vec3, Vec3Swizzles};
use rustc_hash::FxHashMap;

use super::orbit::Projection;
use super::space::Space;
use super::triangles::{Pose, Target};
use super::voxels::Look;
use crate::grid::{Bounds, Cell, Grid, Orientation, Pos};
use crate::model::{Colour, Mesh, Picture, Placed, TileId, TileMeshes, Tiles, cell_corners, turning};

/// All cells that look the same.
struct Batch {
    placed: Placed,
    glaze: Option<Colour>,
    floors: Vec<Vec3>,
}

pub struct Instances {
    pub space: Space,
    /// From the meshes' units to voxels.
    scale: f32,
    batches: Vec<Batch>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Shown {
    Tile(TileId),
    /// An undecided cell that has a colour.
    Block,
    Object,
}

/// From a mesh to voxels from the middle of its cell's floor.
fn to_voxels(placed: &Placed, scale: f32) -> Affine3A {
    Affine3A::from_mat3(Mat3::from_cols(Vec3::X, Vec3::Z, Vec3::Y) * scale) * placed.transform()
}

/// The box round a mesh after a transform.
fn bounds_of(mesh: &Mesh, transform: Affine3A) -> [Vec3; 2] {
    let bounds = mesh.bounds();
    let corners = (0..8)
        .map(|at| transform.transform_point3(Vec3::new(bounds[at & 1].x, bounds[at >> 1 & 1].y, bounds[at >> 2].z)));
    [Vec3::min, Vec3::max].map(|pick| corners.clone().reduce(pick).unwrap_or_default())
}

impl Instances {
    pub fn of<'a>(tiles: &Tiles, meshes: &TileMeshes, space: Space, look: impl Fn(Cell, Pos) -> Look<'a>) -> Self {
        let prism = |width: f32, height: f32| {
            let outline =
                Vec::from_iter(cell_corners(space.topology).into_iter().map(|own| own * width * meshes.width));
            Placed {
                mesh: Arc::new(Mesh::prism(&outline, height)),
                in_kit: None,
                origin: Vec3::ZERO,
                turn: Orientation::UPRIGHT,
            }
        };
        let (scale, mut batches, mut known) = (space.pitch.x / meshes.width, Vec::new(), FxHashMap::default());
        let mut add = |shown: Shown, glaze: Option<Colour>, floor: Vec3| {
            let at = *known.entry((shown, glaze)).or_insert_with(|| {
                let placed = match shown {
                    Shown::Tile(tile) => tiles.mesh_of(tile)?.clone(),
                    Shown::Block => prism(1.0, meshes.height.min(meshes.width / 4.0)),
                    Shown::Object => prism(0.35, 0.35 * meshes.width),
                };
                batches.push(Batch { placed, glaze, floors: Vec::new() });
                Some(batches.len() - 1)
            });
            at.into_iter().for_each(|at| batches[at].floors.push(floor));
        };
        for (cell, pos) in Grid::of_box(space.cells).cells().zip(space.cells.positions()) {
            let (Look { tile, glaze, object, .. }, floor) = (look(cell, pos), space.floor(pos));
            match (tile, glaze) {
                (Some(tile), _) => add(Shown::Tile(tile), glaze, floor),
                (None, Some(glaze)) => add(Shown::Block, Some(glaze.with_alpha(255)), floor),
                (None, None) => {}
            }
            if object.is_some() {
                let top =
                    tile.and_then(|tile| tiles.mesh_of(tile)).map_or(0.0, |own| own.mesh.bounds()[1].y - own.origin.y);
                add(Shown::Object, object, floor + Vec3::Z * top * scale);
            }
        }
        Self { space, scale, batches }
    }

    /// With no more room above than its meshes take.
    pub fn fitted(mut self) -> Self {
        let top = |own: &Batch| {
            bounds_of(&own.placed.mesh, to_voxels(&own.placed, self.scale))[1].z
                + own.floors.iter().map(|own| own.z).fold(0.0, f32::max)
        };
        self.space.top = self.batches.iter().map(top).fold(1.0, f32::max);
        self
    }

    pub fn triangle_count(&self) -> usize {
        self.batches.iter().map(|batch| batch.floors.len() * batch.placed.mesh.triangle_count()).sum()
    }

    /// Pixels that no mesh covers stay transparent. With `stamps`, a cell may be a quarter of a pixel out of place.
    pub fn draw(&self, projection: &Projection, stamps: bool) -> Picture {
        self.draw_while(projection, stamps, &mut || true)
    }

    /// Leaves out the remaining tiles once `goes_on` says no.
    pub(super) fn draw_while(
        &self,
        projection: &Projection,
        stamps: bool,
        goes_on: &mut dyn FnMut() -> bool,
    ) -> Picture {
        /// With fewer cells than this to a stamp, it is quicker to draw each.
        const LEAST_USES: usize = 8;
        let (mut target, size) =
            (Target::new(projection.size.map(|own| own as usize)), Vec2::from(projection.size.map(|own| own as f32)));
        let camera =
            Affine3A::from_mat3(Mat3::from_cols_array_2d(&projection.axes).transpose() * projection.pixels_per_voxel);
        for batch in self.batches.iter().take_while(|_| goes_on()) {
            let (mesh, to_cell) = (&batch.placed.mesh, to_voxels(&batch.placed, self.scale));
            let pose = Pose { to_screen: camera * to_cell, turn: turning(batch.placed.turn), glaze: batch.glaze };
            let [least, most] = bounds_of(mesh, pose.to_screen).map(Vec3::xy);
            let is_seen = |at: &Vec3| (at.xy() + most).cmpgt(Vec2::ZERO).all() && (at.xy() + least).cmplt(size).all();
            let places = Vec::from_iter(
                batch.floors.iter().map(|own| Vec3::from(projection.pixel(own.to_array()))).filter(is_seen),
            );
            if stamps && places.len() >= LEAST_USES && (most - least).cmplt(size / 2.0).all() {
                // Neighbours overlap by as much as they may be out of place, which would otherwise open cracks.
                let overlap = 1.0
                    + (0.6 / projection.axes[2][2].max(0.3) / (self.space.pitch.x * projection.pixels_per_voxel))
                        .min(0.3);
                let to_screen = camera * Affine3A::from_scale(Vec3::new(overlap, overlap, 1.0)) * to_cell;
                stamp_all(&mut target, mesh, Pose { to_screen, ..pose }, &places, projection);
            } else {
                let moved = |&at| Pose { to_screen: Affine3A::from_translation(at) * pose.to_screen, ..pose };
                places.iter().map(moved).for_each(|pose| target.draw(mesh, pose));
            }
        }
        Picture::of_pixels(projection.size, target.colours)
    }
}

fn stamp_all(target: &mut Target, mesh: &Mesh, pose: Pose, places: &[Vec3], projection: &Projection) {
    let [least, most] = bounds_of(mesh, pose.to_screen).map(Vec3::xy);
    let (corner, size) = (least.floor(), (most.ceil() - least.floor() + 1.0).to_array().map(|own| own as usize));
    // A cell is moved to its half pixel along the ground, so that level ground stays in one plane.
    let [_, down, towards] = projection.axes;
    let nearer_per_row = (-down[2] / towards[2]).min(4.0);
    let mut sprites: [Option<Target>; 4] = Default::default();
    for place in places {
        let halves = (place.xy() * 2.0).round();
        let [x, y] = halves.to_array().map(|own| own as i64);
        let sprite = sprites[(x & 1 | (y & 1) << 1) as usize].get_or_insert_with(|| {
            let (mut sprite, shift) = (Target::new(size), Vec2::new((x & 1) as f32, (y & 1) as f32) / 2.0 - corner);
            sprite
                .draw(mesh, Pose { to_screen: Affine3A::from_translation(shift.extend(0.0)) * pose.to_screen, ..pose });
            sprite
        });
        let nearer = place.z + (halves.y / 2.0 - place.y) * nearer_per_row;
        target.stamp(sprite, [(x >> 1) + corner.x as i64, (y >> 1) + corner.y as i64], nearer);
    }
}

/// The cell whose mesh shows at a pixel, and the cell in front of the surface there. `tile_at` gives `Some(None)` for
/// a cell that shows as a plain block.
pub fn pick_mesh(
    tiles: &Tiles,
    space: &Space,
    (projection, pixel): (&Projection, [f32; 2]),
    tile_at: impl Fn(Pos) -> Option<Option<TileId>>,
) -> Option<[Pos; 2]> {
    let (meshes, (from, along)) = (tiles.meshes()?, projection.ray(pixel));
    let (from, along, scale) = (Vec3::from(from), Vec3::from(along), space.pitch.x / meshes.width);
    let block = Mesh::prism(
        &Vec::from_iter(space.corners().iter().map(|own| own.xy() / scale)),
        meshes.height.min(meshes.width / 4.0),
    );
    let block = Placed { mesh: Arc::new(block), in_kit: None, origin: Vec3::ZERO, turn: Orientation::UPRIGHT };
    let reach =
        tiles.ids().filter_map(|tile| tiles.shape_of(tile)).map(|own| own.form.extent.x.max(own.form.extent.y)).max();
    let [low, high] = [0.0, space.top].map(|z| space.cell_at(from + along * (z - from.z) / along.z));
    let near = Bounds::between(Pos { z: 0, ..low }, Pos { z: space.cells.z as i32, ..high })
        .grown(reach.unwrap_or(0) as i32 + 2);
    let hit = |pos: Pos| {
        let placed = tile_at(pos)?.map_or(Some(&block), |tile| tiles.mesh_of(tile))?;
        let to_mesh = (Affine3A::from_translation(space.floor(pos)) * to_voxels(placed, scale)).inverse();
        let (start, way, [least, most]) =
            (to_mesh.transform_point3(from), to_mesh.transform_vector3(along), placed.mesh.bounds());
        let is_near = ((least + most) / 2.0 - start).reject_from(way).length() <= least.distance(most) / 2.0;
        let met =
            is_near.then(|| placed.mesh.triangles())?.filter_map(|own| Some((own.met_by(start, way)?, own.normal())));
        let (distance, normal) = met.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((distance, pos, (turning(placed.turn) * normal).xzy()))
    };
    let cells = Grid::of_box(space.cells).clip(near).positions().filter(|&pos| space.cells.contains(pos));
    let (distance, carrier, normal) = cells.filter_map(hit).min_by(|a, b| a.0.total_cmp(&b.0))?;
    let (point, out) = (from + along * distance, normal * -normal.dot(along).signum() * 0.02 * space.pitch.x);
    let (behind, in_front) = (space.cell_at(point - out), space.cell_at(point + out));
    // A piece is hit in whichever of its cells holds the point. What sticks out belongs to the cell that it sticks out of.
    let mut own = tile_at(carrier)
        .flatten()
        .into_iter()
        .flat_map(|tile| tiles.around(tile))
        .map(|(offset, _)| space.topology.sum(carrier, offset));
    let hit = if own.any(|pos| pos == behind) { behind } else { carrier };
    Some([hit, if hit == behind && tile_at(in_front).is_none() { in_front } else { hit }])
}
