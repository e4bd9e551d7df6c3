//! Follows a `.vox` file's scene, and merges the models that show in its first frame.

use std::collections::BTreeSet;

use super::chunks::{Attributes, File, Model};
use crate::formats::io::{Parsed, limits};
use crate::grid::{Bounds, Extent, Pos};
use crate::model::{Colour, Picture};

const DAMAGED: &str = "the voxel model is damaged or cut short";
/// Scene nodes may be shared or form a loop, so a small file can describe an endless scene.
const MOST_NODES: usize = 1 << 20;

/// A turn or mirror of the axes, and then a move.
#[derive(Clone, Copy)]
struct Transform {
    rows: [[i32; 3]; 3],
    shift: Pos,
}

impl Transform {
    const NONE: Self = Self { rows: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], shift: Pos::flat(0, 0) };

    /// The rotation is a byte: the columns of the first two rows' entries, and then the signs of all three.
    fn of(frame: &Attributes<'_>) -> Option<Self> {
        let byte: u8 = frame.get("_r").map_or(Some(0b100), |text| text.parse().ok())?;
        let (first, second) = (usize::from(byte & 3), usize::from(byte >> 2 & 3));
        if first == second || first.max(second) > 2 {
            return None;
        }
        let columns = [first, second, 3 - first - second];
        let rows = [0, 1, 2].map(|row| {
            [0, 1, 2].map(|column| i32::from(column == columns[row]) * (1 - 2 * i32::from(byte >> (4 + row) & 1)))
        });
        // Some programs write the move with fractions.
        let numbers = frame.get("_t").unwrap_or_default().split_whitespace().map(|number| number.parse::<f64>().ok());
        let numbers = numbers.collect::<Option<Vec<_>>>()?;
        let shift = [0, 1, 2].map(|axis| numbers.get(axis).map_or(0, |at| at.round() as i32)).into();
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

struct Scene<'a> {
    models: Vec<(&'a Model<'a>, Transform)>,
    bounds: Bounds,
}

impl<'a> Scene<'a> {
    fn of(file: &'a File<'a>) -> Parsed<Self> {
        let mut models = placed_models(file)?;
        models.retain(|(model, _)| model.size.volume() > 0);
        let corners = models.iter().flat_map(|(model, transform)| {
            [Pos::default(), Bounds::of(model.size).max].map(|corner| transform.place(corner, model.size))
        });
        let bounds = Bounds::around(corners).ok_or("it shows no model")?;
        let (extent, most) = (bounds.extent(), limits::PICTURE_PIXELS);
        if extent.volume().max(models.iter().map(|(model, _)| model.voxels.len()).sum()) as u64 > most {
            return Err(format!("its scene of {extent} voxels is larger than the limit of {most} in all"));
        }
        Ok(Self { models, bounds })
    }
}

/// The size of the picture that [`decode`] gives.
pub fn measure(bytes: &[u8]) -> Parsed<Extent> {
    Scene::of(&File::read(bytes).ok_or(DAMAGED)?).map(|scene| scene.bounds.extent())
}

/// The picture is just large enough to hold the models.
pub fn decode(bytes: &[u8]) -> Parsed<Picture> {
    let file = File::read(bytes).ok_or(DAMAGED)?;
    let Scene { models, bounds } = Scene::of(&file)?;
    let mut picture = Picture::plain(bounds.extent(), Colour::CLEAR);
    for (model, transform) in models {
        for &[x, y, z, number] in model.voxels {
            let pos = transform.place([x, y, z].map(i32::from).into(), model.size);
            let colour = *file.palette.get(usize::from(number.saturating_sub(1))).ok_or(DAMAGED)?;
            // Some programs leave the palette's alpha at 0, but a voxel is never empty.
            let colour = if colour.alpha() == 0 { colour.with_alpha(255) } else { colour };
            picture.put(Pos { y: bounds.max.y - pos.y, ..pos - bounds.min }, colour);
        }
    }
    Ok(picture)
}

/// Each visible model and its place. In a file without a scene, the models are animation frames, and the first is used.
fn placed_models<'a>(file: &'a File<'a>) -> Parsed<Vec<(&'a Model<'a>, Transform)>> {
    if file.nodes.is_empty() {
        return Ok(file.models.iter().take(1).map(|model| (model, Transform::NONE)).collect());
    }
    let children = BTreeSet::from_iter(file.nodes.values().flat_map(|node| &node.children));
    let root = *file.nodes.keys().find(|id| !children.contains(id)).ok_or(DAMAGED)?;
    let (mut placed, mut waiting, mut met) = (Vec::new(), vec![(root, Transform::NONE)], 1);
    while let Some((id, outer)) = waiting.pop() {
        let node = file.nodes.get(&id).ok_or(DAMAGED)?;
        if node.is_hidden || node.layer.is_some_and(|layer| file.hidden_layers.contains(&layer)) {
            continue;
        }
        met += node.children.len();
        if met > MOST_NODES {
            return Err(format!("its scene contains itself, or has more than the limit of {MOST_NODES} nodes"));
        }
        let transform = Transform::of(&node.frame).and_then(|own| outer.after(own)).ok_or(DAMAGED)?;
        waiting.extend(node.children.iter().rev().map(|&child| (child, transform)));
        if let Some(model) = node.model {
            placed.push((file.models.get(model as usize).ok_or(DAMAGED)?, transform));
        }
    }
    Ok(placed)
}
