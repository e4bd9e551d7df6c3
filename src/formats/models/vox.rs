//! MagicaVoxel's `.vox`. Its y runs away from the viewer and ours towards, so reading and writing both flip y.

use dot_vox::{Color, Dict, DotVoxData, Frame, Model, SceneNode, ShapeModel, Size, Voxel};
use rustc_hash::FxHashMap;

use crate::formats::io::Parsed;
use crate::grid::{Bounds, Extent, Pos};
use crate::model::{Colour, Picture};

pub const MAGIC: &[u8] = b"VOX ";
const LARGEST_MODEL: Extent = Extent { x: 256, y: 256, z: 256 };
const MOST_VOXELS: usize = 1 << 27;
/// Scene nodes may be shared or form a loop, so a small file can describe an endless scene.
const MOST_NODES: usize = 1 << 16;

/// A turn or mirror of the axes, and then a move.
#[derive(Clone, Copy)]
struct Transform {
    rows: [[i32; 3]; 3],
    shift: Pos,
}

impl Transform {
    const NONE: Self = Self { rows: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], shift: Pos::flat(0, 0) };

    /// The rotation is a byte: the columns of the first two rows' entries, and then the signs of all three.
    fn of(frame: &Frame) -> Option<Self> {
        let byte: u8 = frame.attributes.get("_r").map_or(Some(0b100), |text| text.trim().parse().ok())?;
        let (first, second) = (usize::from(byte & 3), usize::from(byte >> 2 & 3));
        if first == second || first.max(second) > 2 {
            return None;
        }
        let columns = [first, second, 3 - first - second];
        let rows = [0, 1, 2].map(|row| {
            [0, 1, 2].map(|column| i32::from(column == columns[row]) * (1 - 2 * i32::from(byte >> (4 + row) & 1)))
        });
        let shift = frame.position().map_or(Pos::default(), |at| Pos { x: at.x, y: at.y, z: at.z });
        Some(Self { rows, shift })
    }

    fn turned(&self, pos: Pos) -> Pos {
        self.rows.map(|row| row.into_iter().zip(pos.axes()).map(|(a, b)| a * b).sum()).into()
    }

    fn after(&self, inner: Self) -> Option<Self> {
        if [self.shift, inner.shift].iter().flat_map(|shift| shift.axes()).any(|at| at.unsigned_abs() >= 1 << 20) {
            return None;
        }
        let rows = self.rows.map(|row| [0, 1, 2].map(|column| (0..3).map(|k| row[k] * inner.rows[k][column]).sum()));
        Some(Self { rows, shift: self.turned(inner.shift) + self.shift })
    }

    /// MagicaVoxel turns a model about the point at half its size. Coordinates are doubled to keep voxel centres whole.
    fn place(&self, voxel: Pos, size: Extent) -> Pos {
        let from_pivot = voxel.zip(size.axes().into(), |at, size| 2 * (at - size / 2) + 1);
        self.turned(from_pivot).zip(self.shift, |doubled, shift| doubled.div_euclid(2) + shift)
    }
}

fn extent_of(model: &Model) -> Extent {
    Extent { x: model.size.x, y: model.size.y, z: model.size.z }
}

/// Merges the visible models of the first frame into one picture, just large enough to hold them.
pub fn decode(bytes: &[u8]) -> Parsed<Picture> {
    let damaged = || "the voxel model is damaged or cut short".to_owned();
    let file = dot_vox::load_bytes(bytes).map_err(|_| damaged())?;
    if file.models.iter().map(extent_of).any(|size| size.volume() == 0 || size.x.max(size.y).max(size.z) > 1 << 16) {
        return Err(damaged());
    }
    let placed = placed_models(&file).ok_or_else(damaged)?;
    let corners = placed.iter().flat_map(|(model, transform)| {
        [Pos::default(), Bounds::of(extent_of(model)).max].map(|corner| transform.place(corner, extent_of(model)))
    });
    let bounds = Bounds::around(corners).ok_or("it shows no model")?;
    let extent = bounds.extent();
    if extent.volume().max(placed.iter().map(|(model, _)| model.voxels.len()).sum()) > MOST_VOXELS {
        return Err(format!("its scene of {extent} voxels is larger than the limit of {MOST_VOXELS} in all"));
    }
    let mut picture = Picture::plain(extent, Colour::CLEAR);
    for (model, transform) in placed {
        for voxel in &model.voxels {
            let pos = transform.place([voxel.x, voxel.y, voxel.z].map(i32::from).into(), extent_of(model));
            let Color { r, g, b, a } = *file.palette.get(usize::from(voxel.i)).ok_or_else(damaged)?;
            // Some programs leave the palette's alpha at 0, but a voxel is never empty.
            let colour = Colour([r, g, b, if a == 0 { 255 } else { a }]);
            picture.put(Pos { y: bounds.max.y - pos.y, ..pos - bounds.min }, colour);
        }
    }
    Ok(picture)
}

/// Each visible model and its place. In a file without a scene, the models are animation frames, and the first is used.
fn placed_models(file: &DotVoxData) -> Option<Vec<(&Model, Transform)>> {
    if file.scenes.is_empty() {
        return Some(file.models.iter().take(1).map(|model| (model, Transform::NONE)).collect());
    }
    let (mut placed, mut waiting) = (Vec::new(), vec![(0, Transform::NONE)]);
    for _ in 0..MOST_NODES {
        let Some((node, outer)) = waiting.pop() else { return Some(placed) };
        match file.scenes.get(node as usize)? {
            SceneNode::Transform { attributes, frames, child, layer_id } => {
                let is_hidden = attributes.get("_hidden").is_some_and(|flag| flag == "1")
                    || file.layers.get(*layer_id as usize).is_some_and(|layer| layer.hidden());
                if !is_hidden {
                    waiting.push((*child, outer.after(frames.first().map_or(Some(Transform::NONE), Transform::of)?)?));
                }
            }
            SceneNode::Group { .. } if waiting.len() >= MOST_NODES => return None,
            SceneNode::Group { children, .. } => waiting.extend(children.iter().rev().map(|&child| (child, outer))),
            SceneNode::Shape { models, .. } => {
                placed.push((file.models.get(models.first()?.model_id as usize)?, outer))
            }
        }
    }
    None
}

/// Splits the picture into models of at most 256 a side, and reduces it to 255 colours, as the format requires.
pub fn write(picture: &Picture, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    let (picture, whole) = (picture.limited_to(255), picture.extent());
    let flip_y = |pos: Pos| Pos { y: whole.y as i32 - 1 - pos.y, ..pos };
    let (mut palette, mut palette_index) = (Vec::new(), FxHashMap::default());
    let transform = |child: usize, attributes: Dict, layer_id| SceneNode::Transform {
        attributes: Dict::default(),
        frames: vec![Frame::new(attributes)],
        child: child as u32,
        layer_id,
    };
    let parts = Extent::from(<[u32; 3]>::from(whole).map(|side| side.div_ceil(LARGEST_MODEL.x)));
    let children = (0..parts.volume() as u32).map(|part| 2 + 2 * part).collect();
    let group = SceneNode::Group { attributes: Dict::default(), children };
    let (mut models, mut scenes) = (Vec::new(), vec![transform(1, Dict::default(), u32::MAX), group]);
    for corner in parts.positions().map(|part| part.times(LARGEST_MODEL)) {
        let left = (Pos::from(whole.axes()) - corner).axes();
        let size = Extent::from(left.map(|length| (length as u32).min(LARGEST_MODEL.x)));
        let mut voxels = Vec::new();
        for pos in size.positions() {
            let colour @ Colour([r, g, b, a]) = picture.at(flip_y(corner + pos));
            if a > 0 {
                let i = *palette_index.entry(colour).or_insert(palette.len() as u8);
                if usize::from(i) == palette.len() {
                    palette.push(Color { r, g, b, a });
                }
                voxels.push(Voxel { x: pos.x as u8, y: pos.y as u8, z: pos.z as u8, i });
            }
        }
        models.push(Model { size: Size { x: size.x, y: size.y, z: size.z }, voxels });
        let pivot = corner + Pos::from(size.axes().map(|side| side / 2));
        let Pos { x, y, z } = pivot - Pos::flat(whole.x as i32 / 2, whole.y as i32 / 2);
        scenes.push(transform(scenes.len() + 1, Dict::from_iter([("_t".into(), format!("{x} {y} {z}"))]), 0));
        let shape = ShapeModel { model_id: models.len() as u32 - 1, attributes: Dict::default() };
        scenes.push(SceneNode::Shape { attributes: Dict::default(), models: vec![shape] });
    }
    palette.resize(256, Color { r: 0, g: 0, b: 0, a: 255 });
    let layers = vec![dot_vox::Layer { attributes: Dict::default() }];
    DotVoxData { version: 150, index_map: Vec::new(), models, palette, materials: Vec::new(), scenes, layers }
        .write_vox(&mut { out })
}
