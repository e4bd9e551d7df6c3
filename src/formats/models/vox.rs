//! MagicaVoxel's `.vox`. Its y runs away from the viewer and ours towards, so y is flipped both ways.

use dot_vox::{Color, Dict, DotVoxData, Frame, Model, SceneNode, ShapeModel, Size, Voxel};
use rustc_hash::FxHashMap;

use crate::formats::io::Parsed;
use crate::grid::{Bounds, Extent, Pos};
use crate::model::{Colour, Picture};

pub const MAGIC: &[u8] = b"VOX ";
const LARGEST_MODEL: Extent = Extent { x: 256, y: 256, z: 256 };
const MOST_VOXELS: usize = 1 << 27;
/// Nodes may be shared, so a small file can hold a scene without end.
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
        let columns = (first != second && first.max(second) < 3).then(|| [first, second, 3 - first - second])?;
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
        let is_near = |shift: Pos| shift.axes().iter().all(|at| at.unsigned_abs() < 1 << 20);
        let rows = self.rows.map(|row| [0, 1, 2].map(|column| (0..3).map(|k| row[k] * inner.rows[k][column]).sum()));
        (is_near(self.shift) && is_near(inner.shift))
            .then(|| Self { rows, shift: self.turned(inner.shift) + self.shift })
    }

    /// A model turns about the corner at half its size, rounded down. Doubling keeps a voxel's middle whole.
    fn place(&self, voxel: Pos, size: Extent) -> Pos {
        let from_pivot = voxel.zip(size.axes().into(), |at, size| 2 * (at - size / 2) + 1);
        self.turned(from_pivot).zip(self.shift, |doubled, shift| doubled.div_euclid(2) + shift)
    }
}

fn extent_of(model: &Model) -> Extent {
    Extent { x: model.size.x, y: model.size.y, z: model.size.z }
}

/// All visible models of the first frame, in the box round them.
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
    let bounds = corners.map(Bounds::at).reduce(|all, corner| all.including(corner.min)).ok_or("it shows no model")?;
    if bounds.extent().volume().max(placed.iter().map(|(model, _)| model.voxels.len()).sum()) > MOST_VOXELS {
        return Err(format!(
            "its scene of {} voxels is larger than the limit of {MOST_VOXELS} in all",
            bounds.extent()
        ));
    }
    let mut picture = Picture::plain(bounds.extent(), Colour::CLEAR);
    for (model, transform) in placed {
        for voxel in &model.voxels {
            let pos = transform.place([voxel.x, voxel.y, voxel.z].map(i32::from).into(), extent_of(model));
            let Color { r, g, b, a } = *file.palette.get(usize::from(voxel.i)).ok_or_else(damaged)?;
            // Some programs leave the palette's alpha at 0, but a voxel is never empty.
            picture.put(
                Pos { y: bounds.max.y - pos.y, ..pos - bounds.min },
                Colour([r, g, b, if a == 0 { 255 } else { a }]),
            );
        }
    }
    Ok(picture)
}

/// Without a scene, several models are the frames of an animation.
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
            SceneNode::Group { children, .. } if waiting.len() < MOST_NODES => {
                waiting.extend(children.iter().rev().map(|&child| (child, outer)))
            }
            SceneNode::Group { .. } => return None,
            SceneNode::Shape { models, .. } => {
                placed.push((file.models.get(models.first()?.model_id as usize)?, outer))
            }
        }
    }
    None
}

/// A larger picture is split into models, and one with more than 255 colours loses some.
pub fn write(picture: &Picture, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    let (picture, whole) = (picture.limited_to(255), picture.extent());
    let (mut palette, mut known) = (Vec::new(), FxHashMap::default());
    let transform = |child: usize, attributes: Dict, layer_id| SceneNode::Transform {
        attributes: Dict::default(),
        frames: vec![Frame::new(attributes)],
        child: child as u32,
        layer_id,
    };
    let parts = Extent::from(<[u32; 3]>::from(whole).map(|side| side.div_ceil(LARGEST_MODEL.x)));
    let group = SceneNode::Group {
        attributes: Dict::default(),
        children: (0..parts.volume() as u32).map(|part| 2 + 2 * part).collect(),
    };
    let (mut models, mut scenes) = (Vec::new(), vec![transform(1, Dict::default(), u32::MAX), group]);
    for corner in parts.positions().map(|part| part.times(LARGEST_MODEL)) {
        let size =
            Extent::from((Pos::from(whole.axes()) - corner).axes().map(|left| (left as u32).min(LARGEST_MODEL.x)));
        let colour_at = |pos: Pos| picture.at(Pos { y: whole.y as i32 - 1 - pos.y, ..pos });
        let voxels =
            size.positions().map(|pos| (pos, colour_at(corner + pos))).filter(|(_, colour)| colour.alpha() > 0).map(
                |(pos, colour @ Colour([r, g, b, a]))| {
                    let i = *known.entry(colour).or_insert_with(|| {
                        palette.push(Color { r, g, b, a });
                        palette.len() as u8 - 1
                    });
                    Voxel { x: pos.x as u8, y: pos.y as u8, z: pos.z as u8, i }
                },
            );
        models.push(Model { size: Size { x: size.x, y: size.y, z: size.z }, voxels: voxels.collect() });
        let Pos { x, y, z } =
            corner + Pos::from(size.axes().map(|side| side / 2)) - Pos::flat(whole.x as i32 / 2, whole.y as i32 / 2);
        scenes.push(transform(scenes.len() + 1, Dict::from_iter([("_t".into(), format!("{x} {y} {z}"))]), 0));
        scenes.push(SceneNode::Shape {
            attributes: Dict::default(),
            models: vec![ShapeModel { model_id: models.len() as u32 - 1, attributes: Dict::default() }],
        });
    }
    palette.resize(256, Color { r: 0, g: 0, b: 0, a: 255 });
    let layers = vec![dot_vox::Layer { attributes: Dict::default() }];
    DotVoxData { version: 150, index_map: Vec::new(), models, palette, materials: Vec::new(), scenes, layers }
        .write_vox(&mut { out })
}
