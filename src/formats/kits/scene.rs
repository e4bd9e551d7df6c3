//! An output of meshes as a scene for a game engine: a `.glb` with a node for each cell, or the same as JSON.

use std::io::{self, Write};

use glam::{Quat, Vec3};
use serde::Serialize;

use super::writer::Writer;
use crate::document::Document;
use crate::grid::{Cell, Pos};
use crate::model::{KitMesh, Placed, TileMeshes, cell_middle};
use crate::render::Layers;

/// What an engine needs to put a prefab of its own in a mesh's place.
#[derive(Serialize)]
struct Prefab<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    node: Option<&'a str>,
    /// Degrees about the y axis, anticlockwise as seen from above. A mirrored mesh has its x negated before that.
    turn: u32,
    mirrored: bool,
    cell: Pos,
    /// Where the mesh's own zero lies.
    translation: [f32; 3],
}

#[derive(Serialize)]
struct Node<'a> {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    mesh: Option<usize>,
    translation: [f32; 3],
    #[serde(skip_serializing_if = "Option::is_none")]
    rotation: Option<[f32; 4]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scale: Option<[f32; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    extras: Option<Prefab<'a>>,
}

struct Scene<'a> {
    document: &'a Document,
    meshes: &'a TileMeshes,
    /// From the meshes' units to the scene's.
    scale: f32,
}

impl<'a> Scene<'a> {
    /// The middle of a cell's floor. That of the first cell is the scene's zero.
    fn floor(&self, pos: Pos) -> Vec3 {
        let middle = cell_middle(self.document.topology(), pos) * self.meshes.width;
        Vec3::new(middle.x, pos.z as f32 * self.meshes.height, middle.y) * self.scale
    }

    fn at(&self, cell: Cell) -> Option<(&'a Placed, Option<&'a KitMesh>, Prefab<'a>)> {
        let (document, pos) = (self.document, self.document.grid().pos(cell));
        let placed = document.tiles().mesh_of(document.tile_at(cell)?)?;
        let own = placed.in_kit.and_then(|at| document.source().kit()?.meshes.get(at));
        // Our mirror comes after the turn, and glTF's before it.
        let (mirrored, degrees) = (placed.turn.is_mirrored(), 30 * u32::from(placed.turn.twelfths()));
        let prefab = Prefab {
            file: own.map(|own| own.file.as_str()),
            node: own.and_then(|own| own.node.as_deref()),
            turn: if mirrored { (360 - degrees) % 360 } else { degrees },
            mirrored,
            cell: pos,
            translation: (self.floor(pos) + Vec3::from(placed.transform().translation) * self.scale).into(),
        };
        Some((placed, own, prefab))
    }
}

/// `cell_size` is a cell's width in metres, if it is not to be the kit's own. `None` if the file would be too large.
pub fn encode(document: &Document, meshes: &TileMeshes, layers: Layers, cell_size: Option<f32>) -> Option<Vec<u8>> {
    let scene = Scene { document, meshes, scale: cell_size.map_or(1.0, |size| size / meshes.width) };
    let (tiles, mut writer) = (document.tiles(), Writer::default());
    let named = |name: &str, Pos { x, y, z }| format!("{name}_{x}_{y}_{z}");
    for cell in document.grid().cells().filter(|_| layers != Layers::Objects) {
        let Some((tile, (placed, own, prefab))) = document.tile_at(cell).zip(scene.at(cell)) else { continue };
        let name = own.map_or(&tiles[tile].name, |own| &own.name);
        let scale = Vec3::new(if prefab.mirrored { -1.0 } else { 1.0 }, 1.0, 1.0) * scene.scale;
        let node = Node {
            name: named(name, prefab.cell),
            mesh: Some(writer.mesh(name, &placed.mesh)),
            translation: prefab.translation,
            rotation: (prefab.turn != 0).then(|| Quat::from_rotation_y((prefab.turn as f32).to_radians()).to_array()),
            scale: (scale != Vec3::ONE).then_some(scale.into()),
            extras: Some(prefab),
        };
        writer.node(&node);
    }
    for object in document.objects.placed.iter().filter(|_| layers != Layers::Map) {
        let (name, translation) = (named(document.objects.name(object.kind), object.at), scene.floor(object.at).into());
        writer.node(&Node { name, mesh: None, translation, rotation: None, scale: None, extras: None });
    }
    writer.finish(&document.source().name)
}

/// The field `kit` of an output's JSON with a comma after it, or nothing if the source is no kit.
pub fn write_json_field(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let Some(meshes) = document.tiles().meshes().filter(|_| document.source().kit().is_some()) else { return Ok(()) };
    let scene = Scene { document, meshes, scale: 1.0 };
    write!(out, "\"kit\":{{\"cell_width\":{},\"cell_height\":{},\"cells\":[", meshes.width, meshes.height)?;
    for cell in document.grid().cells() {
        out.write_all(&b","[usize::from(cell.0 == 0)..])?;
        serde_json::to_writer(&mut *out, &scene.at(cell).map(|(_, _, prefab)| prefab))?;
    }
    write!(out, "]}},")
}
