//! Works out a kit's cell, and where each mesh lies in it. The meshes vote, so that props and pieces do not mislead.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::lids::Lid;
use super::shadow::Shadow;
use crate::grid::Axis;
use crate::model::meshes::{KitCell, KitMesh, Mesh, cell_corners, cell_middle};

/// A hexagon's length from point to point, in widths.
const POINT_TO_POINT: f32 = 1.154_700_5;

/// The box round some points, as seen from above.
#[derive(Clone, Copy)]
struct Plan {
    least: Vec2,
    size: Vec2,
    has_corners: bool,
}

impl Plan {
    /// Of the mesh's base, and then of all of it.
    fn both(mesh: &Mesh) -> [Self; 2] {
        let [least, most] = mesh.bounds();
        [least.y + (most - least).xz().max_element() * 0.005, most.y].map(|top| {
            let points = || mesh.corners().filter(|point| point.y <= top).map(Vec3::xz);
            let [least, most] = [Vec2::min, Vec2::max].map(|pick| points().reduce(pick).unwrap_or_default());
            let is_corner = |point: Vec2| ((2.0 * point - least - most) / (most - least)).abs().element_sum() > 1.75;
            Self { least, size: most - least, has_corners: points().any(is_corner) }
        })
    }

    fn middle(self) -> Vec2 {
        self.least + self.size / 2.0
    }

    /// The cell that has this plan.
    fn cell(self) -> Option<KitCell> {
        let is_ratio = |ratio: f32| (self.size.y / self.size.x / ratio - 1.0).abs() < 0.03;
        let hexagon = match self.has_corners {
            true if is_ratio(1.0) => None,
            false if is_ratio(POINT_TO_POINT) => Some(Axis::Y),
            false if is_ratio(POINT_TO_POINT.recip()) => Some(Axis::X),
            _ => return None,
        };
        Some(KitCell { hexagon, width: self.size.min_element(), height: self.size.min_element() })
    }

    /// The plan of a mesh that is shaped like a cell, leaving out what sticks out further up.
    fn of_tile(mesh: &Mesh) -> Option<(Self, KitCell)> {
        let [base, whole] = Self::both(mesh);
        let is_wide = |plan: &Self| plan.size.max_element() > 0.6 * whole.size.max_element();
        let mut fitting = [base, whole].into_iter().filter(is_wide).filter_map(|plan| Some((plan, plan.cell()?)));
        let (first, second) = (fitting.next()?, fitting.next());
        // A base that is a little smaller than the whole is bevelled, or tapers.
        let is_bevel = |(plan, _): &(Self, KitCell)| plan.middle().distance(first.0.middle()) < 0.01 * plan.size.x;
        Some(second.filter(is_bevel).filter(|(plan, _)| plan.size.x < 1.12 * first.0.size.x).unwrap_or(first))
    }
}

/// The value with the greatest `support` from all values, and that support. The earlier one wins a tie.
fn commonest<T: Copy>(values: &[T], support: impl Fn(T, T) -> f32) -> Option<(T, f32)> {
    let scored = values.iter().map(|&own| (own, values.iter().map(|&other| support(own, other)).sum::<f32>()));
    scored.rev().max_by(|a, b| a.1.total_cmp(&b.1))
}

/// 1 for values that agree, and a little more the better they do, so that the exact value wins over a near one.
fn agreement(distance: f32, tolerance: f32) -> f32 {
    if distance <= tolerance { 1.01 - 0.01 * distance / tolerance } else { 0.0 }
}

/// The cell, with its height still to be found.
pub fn cell_of(meshes: &[KitMesh]) -> KitCell {
    let cells = Vec::from_iter(meshes.iter().filter_map(|own| Some(Plan::of_tile(&own.mesh)?.1)));
    let support = |own: KitCell, other: KitCell| {
        f32::from(own.hexagon == other.hexagon) * agreement((other.width / own.width - 1.0).abs(), 0.02) * own.width
    };
    commonest(&cells, support).map(|(cell, _)| cell).unwrap_or_else(|| {
        let widths = Vec::from_iter(meshes.iter().map(|own| Plan::both(&own.mesh)[1].size.max_element()));
        let width = commonest(&widths, |own, other| agreement((other / own - 1.0).abs(), 0.02) * own);
        let width = width.map_or(1.0, |(width, _)| width);
        KitCell { hexagon: None, width, height: width }
    })
}

/// Sets each mesh's origin. A mesh keeps the place that most files give their tile, unless another fits it better.
pub fn find_origins(meshes: &mut [KitMesh], cell: KitCell) {
    let (topology, width) = (cell.topology(), cell.width);
    let is_tile = |(_, own): &(Plan, KitCell)| (own.width / width - 1.0).abs() < 0.03;
    let tile = |own: &KitMesh| Some((Plan::of_tile(&own.mesh).filter(is_tile)?.0.middle(), own.mesh.bounds()[0].y));
    let (middles, mut floors): (Vec<Vec2>, Vec<f32>) = meshes.iter().filter_map(tile).unzip();
    floors.sort_by(f32::total_cmp);
    let is_shared = |support: f32| support * 3.0 > middles.len() as f32 && (support > 1.5 || middles.len() == 1);
    let middle = commonest(&middles, |a, b| agreement(a.distance(b), 0.02 * width));
    let middle = middle.map_or(Some(Vec2::ZERO), |(middle, support)| is_shared(support).then_some(middle));
    let floor = commonest(&floors, |a, b| agreement((a - b).abs(), 0.005 * width)).filter(|own| is_shared(own.1));
    let to_corner = cell_corners(topology).into_iter().fold(Vec2::ZERO, Vec2::max);
    let shifts = [Vec2::ZERO, Vec2::X / 2.0, Vec2::Y / 2.0];
    for own in meshes {
        let (shadow, plans) = (Shadow::of(&own.mesh, cell), Plan::both(&own.mesh));
        let alone = Plan::of_tile(&own.mesh).filter(is_tile).map_or(plans[0], |(plan, _)| plan).middle();
        let from_corners = plans.iter().flat_map(|plan| shifts.map(|shift| plan.least / width + to_corner + shift));
        let tried = middle.into_iter().chain([alone, plans[1].middle()]).map(|own| own / width).chain(from_corners);
        let fit = |origin: Vec2| shadow.covers(origin).iter().map(|own| own.share * own.share).sum::<f32>();
        let better = |best: (Vec2, f32), next: (Vec2, f32)| if next.1 > 1.1 * best.1 { next } else { best };
        let origin = tried.map(|origin| (origin, fit(origin))).reduce(better).unwrap_or_default().0;
        let origin = (origin + cell_middle(topology, shadow.cells(origin)[0].pos)) * width;
        let [least, most] = own.mesh.bounds();
        let is_near = |&floor: &f32| least.y - floor < 0.9 * width && floor - most.y < 0.9 * width;
        own.origin = Vec3::new(origin.x, floor.map(|own| own.0).filter(is_near).unwrap_or(least.y), origin.y);
    }
}

/// The height at which most tiles end in an outline that another starts with, or else one that suits the tiles.
pub fn height_of(meshes: &[KitMesh], cell: KitCell) -> f32 {
    let (topology, height) = (cell.topology(), |own: &KitMesh| own.mesh.bounds()[1].y - own.origin.y);
    let fills = |own: &&KitMesh| Shadow::of(&own.mesh, cell).cells(own.origin.xz() / cell.width)[0].share > 0.9;
    let mut carriers = Vec::from_iter(meshes.iter().filter(fills));
    if carriers.is_empty() {
        carriers.extend(meshes);
    }
    let bottoms = Vec::from_iter(meshes.iter().filter_map(|own| Lid::of(&own.mesh, cell, own.origin)));
    let carries = |own: &KitMesh| {
        let top = Lid::of(&own.mesh, cell, own.origin + Vec3::Y * height(own));
        height(own) >= 0.2 * cell.width && top.is_some_and(|top| bottoms.iter().any(|own| top.meets(own, topology)))
    };
    let mut heights = Vec::from_iter(carriers.iter().filter(|own| carries(own)).map(|own| height(own)));
    heights.sort_by(f32::total_cmp);
    let tallest = carriers.iter().map(|own| height(own)).fold(0.0, f32::max);
    let stacked = commonest(&heights, |a, b| agreement((a - b).abs(), 0.01 * cell.width));
    stacked.map_or(tallest.clamp(0.25 * cell.width, cell.width), |(height, _)| height.min(100.0 * cell.width))
}
