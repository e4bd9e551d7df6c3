//! What each mesh of a kit shows at the faces of its cells, and what follows from that for stacking.

use glam::{Vec3, Vec3Swizzles};

use super::classes::{Classes, OPEN, Side};
use super::lids::Lid;
use super::outline::{Face, STEP};
use super::shadow::{Shadow, WIDEST_PIECE};
use crate::grid::{Direction, Pos, Topology};
use crate::model::meshes::{Kit, KitCell, KitMesh, cell_middle};
use crate::model::source::edge_labels::number_of;

/// One cell of a mesh.
pub struct Part {
    /// From the mesh's origin.
    pub offset: Pos,
    /// The sides that face no other cell of the mesh.
    pub sides: Vec<(Direction, Side)>,
    bottom: Option<Lid>,
    top: Option<Lid>,
}

/// A mesh that makes a tile or a piece.
pub struct Shape<'a> {
    pub own: &'a KitMesh,
    /// Level by level and row by row.
    pub parts: Vec<Part>,
    pub levels: i32,
    /// Whether it covers its cells, and stands on no other tile's top.
    pub is_ground: bool,
}

impl Shape<'_> {
    /// Whether it ends at a ceiling, as a storey does and a roof does not.
    pub fn carries(&self) -> bool {
        self.parts.iter().any(|part| part.top.is_some())
    }

    pub fn classes(&self) -> impl Iterator<Item = usize> + Clone {
        self.parts.iter().flat_map(|part| &part.sides).map(|(_, side)| side.class)
    }
}

pub struct Survey<'a> {
    pub topology: Topology,
    pub shapes: Vec<Shape<'a>>,
    pub classes: Classes,
    /// The names of the meshes that fill no cell.
    pub props: Vec<&'a str>,
    /// Whether some tiles are made to stand on others.
    pub has_storeys: bool,
    /// The outlines, smaller than a cell, in which one tile stands on another.
    joints: Vec<Lid>,
}

fn floor_of(own: &KitMesh, cell: KitCell, offset: Pos) -> Vec3 {
    let middle = cell_middle(cell.topology(), offset) * cell.width;
    own.origin + Vec3::new(middle.x, offset.z as f32 * cell.height, middle.y)
}

impl<'a> Survey<'a> {
    pub fn of(kit: &'a Kit) -> Self {
        let (cell, topology) = (kit.cell, kit.cell.topology());
        let shapes = kit.meshes.iter().map(|own| one_level(own, cell)).collect();
        let (classes, props, joints) = Default::default();
        let mut survey = Self { topology, shapes, classes, props, has_storeys: false, joints };
        survey.find_joints(cell);
        let has_ground = survey.shapes.iter().any(|shape| shape.is_ground);
        for mut shape in std::mem::take(&mut survey.shapes) {
            let is_carried = shape.parts.iter().any(|part| survey.joint(part.bottom).is_some());
            shape.is_ground &= !is_carried;
            let [least, most] = shape.own.mesh.bounds();
            let may_fit = (most - least).xz().max_element() / cell.width <= WIDEST_PIECE + 0.5
                && (shape.is_ground || survey.has_storeys || !has_ground);
            if may_fit {
                survey.read_sides(&mut shape, cell);
            }
            if may_fit && (is_carried || shape.classes().any(|class| class != OPEN)) {
                survey.shapes.push(shape);
            } else {
                survey.props.push(&shape.own.name);
            }
        }
        survey.mend_lone_sides();
        survey
    }

    /// A side like no other in the kit, on a tile whose other sides are all the same and much like it, has only a bush or
    /// the like in the way.
    fn mend_lone_sides(&mut self) {
        let all = Vec::from_iter(self.shapes.iter().flat_map(Shape::classes));
        for part in self.shapes.iter_mut().filter(|shape| shape.is_ground).flat_map(|shape| &mut shape.parts) {
            let is_lone = |side: &Side| all.iter().filter(|&&class| class == side.class).count() == 1;
            let others = Vec::from_iter(part.sides.iter().map(|&(_, side)| side).filter(|side| !is_lone(side)));
            let Some(&usual) =
                others.first().filter(|&first| others.len() > 1 && others.iter().all(|own| own == first))
            else {
                continue;
            };
            for (_, side) in part.sides.iter_mut().filter(|(_, side)| is_lone(side)) {
                let outlines = self.classes.outline(side.class).zip(self.classes.outline(usual.class));
                if outlines.is_some_and(|(own, usual)| own.is_mostly_like(usual)) {
                    *side = usual;
                }
            }
        }
    }

    /// Climbs from the ground: a top that is some tile's bottom is a joint, and that tile's top may be one too.
    fn find_joints(&mut self, cell: KitCell) {
        let (topology, has_ground) = (self.topology, self.shapes.iter().any(|shape| shape.is_ground));
        for shape in &mut self.shapes {
            let levels = (shape.own.mesh.bounds()[1].y - shape.own.origin.y) / cell.height;
            let ends_at_ceiling = (levels - levels.round()).abs() * cell.height < 0.01 * cell.width;
            for part in shape.parts.iter_mut().filter(|_| ends_at_ceiling && levels > 0.5) {
                let ceiling = floor_of(shape.own, cell, Pos { z: levels.round() as i32, ..part.offset });
                part.top = Lid::of(&shape.own.mesh, cell, ceiling);
            }
        }
        let parts = || self.shapes.iter().flat_map(|shape| shape.parts.iter().map(move |part| (shape, part)));
        let mut tops =
            Vec::from_iter(parts().filter(|(own, _)| own.is_ground || !has_ground).filter_map(|own| own.1.top));
        while let Some(top) = tops.pop() {
            let is_on_it = |part: &&Part| part.bottom.is_some_and(|bottom| bottom.meets(&top, topology));
            let carried = Vec::from_iter(parts().map(|(_, part)| part).filter(is_on_it));
            if !top.is_full(topology) && !carried.is_empty() && self.joint(Some(top)).is_none() {
                self.joints.push(top);
                tops.extend(carried.iter().filter_map(|part| part.top));
            }
        }
        self.has_storeys = !self.joints.is_empty();
        for shape in &mut self.shapes {
            let levels = (shape.own.mesh.bounds()[1].y - shape.own.origin.y) / cell.height;
            let levels = ((levels + 0.1) as i32).clamp(1, WIDEST_PIECE as i32);
            if self.has_storeys {
                shape.levels = levels;
                let above = |z| {
                    shape.parts.iter().map(move |part| Part {
                        offset: Pos { z, ..part.offset },
                        sides: Vec::new(),
                        ..*part
                    })
                };
                shape.parts = (0..levels).flat_map(above).collect();
            } else if levels > 1 {
                shape.parts.iter_mut().for_each(|part| part.top = None);
            }
        }
    }

    fn read_sides(&mut self, shape: &mut Shape<'_>, cell: KitCell) {
        let (offsets, height) = (Vec::from_iter(shape.parts.iter().map(|part| part.offset)), cell.height / cell.width);
        for part in &mut shape.parts {
            let is_outer = |&side: &Direction| !offsets.contains(&self.topology.next(part.offset, side));
            for side in self.topology.level_directions().filter(is_outer) {
                let start = if part.offset.z == 0 { f32::MIN } else { STEP };
                let range = start..if self.has_storeys { height + 2.0 * STEP } else { f32::MAX };
                let face =
                    Face { mesh: &shape.own.mesh, cell, floor: floor_of(shape.own, cell, part.offset), side, range };
                let outline = face.outline(shape.is_ground && part.offset.z == 0);
                let outline = if self.has_storeys { outline.cut_at(height) } else { outline };
                part.sides.push((side, self.classes.side_of(outline)));
            }
        }
    }

    fn joint(&self, lid: Option<Lid>) -> Option<usize> {
        self.joints.iter().position(|joint| lid.is_some_and(|lid| joint.meets(&lid, self.topology)))
    }

    fn joint_label(&self, lid: Option<Lid>) -> Option<String> {
        let (at, topology) = (self.joint(lid)?, self.topology);
        let turns = self.joints[at].turns_into(&lid?, topology);
        let each = turns.iter().map(|&by| format!("f{}@{}", at + 1, number_of(topology, by)));
        let is_round = turns.len() == topology.orientations().count();
        Some(if is_round { format!("f{}", at + 1) } else { Vec::from_iter(each).join(",") })
    }

    pub fn has_ground(&self) -> bool {
        self.shapes.iter().any(|shape| shape.is_ground)
    }

    /// The label of a part's bottom, unless another part lies there. `floor` stands on a flat top that fills its cell.
    pub fn bottom_label(&self, shape: &Shape<'_>, part: &Part) -> Option<String> {
        let label = match self.joint_label(part.bottom) {
            Some(joint) if self.has_ground() => joint,
            Some(joint) => format!("{joint},{}", Kit::GROUND),
            None if shape.is_ground || !self.has_ground() => format!("{},floor", Kit::GROUND),
            None => "air".into(),
        };
        (part.offset.z == 0).then_some(label)
    }

    /// A joint must carry something, if there is a tile that ends it, such as a roof.
    pub fn top_label(&self, shape: &Shape<'_>, part: &Part) -> Option<String> {
        let joint = self.joint(part.top);
        // A road or a river is not built over.
        let is_block =
            self.has_storeys || part.sides.iter().all(|(_, side)| self.classes.plain_height(side.class).is_some());
        let is_cap = |other: &Part| self.joint(other.bottom) == joint && self.joint(other.top) != joint;
        let label = match self.joint_label(part.top) {
            Some(label) if self.shapes.iter().flat_map(|own| &own.parts).any(is_cap) => label,
            Some(label) => format!("{label},air"),
            None if is_block && part.top.is_some_and(|top| top.is_full(self.topology)) => "floor,air".into(),
            None => "air".into(),
        };
        (part.offset.z == shape.levels - 1).then_some(label)
    }
}

/// The mesh's lowest cells, with nothing read but their bottoms.
fn one_level(own: &KitMesh, cell: KitCell) -> Shape<'_> {
    let covers = Shadow::of(&own.mesh, cell).cells(own.origin.xz() / cell.width);
    let is_ground = covers.iter().all(|cover| cover.share > 0.6);
    let part = |offset| Part {
        offset,
        sides: Vec::new(),
        bottom: Lid::of(&own.mesh, cell, floor_of(own, cell, offset)),
        top: None,
    };
    Shape { own, parts: covers.iter().map(|cover| part(cover.pos)).collect(), levels: 1, is_ground }
}
