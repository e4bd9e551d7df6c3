//! A picture as a `.vox` file.

use dot_vox::{Color, Dict, DotVoxData, Frame, Model, SceneNode, ShapeModel, Size, Voxel};
use rustc_hash::FxHashMap;

use crate::grid::{Extent, Pos};
use crate::model::{Colour, Picture};

const LARGEST_MODEL: Extent = Extent { x: 256, y: 256, z: 256 };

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
