//! Binary glTF: one mesh of the faces that can be seen, with the colours on its vertices.
//!
//! In glTF y is up, so our z becomes its y, and our y its z.

use serde_json::json;

use crate::grid::Pos;
use crate::model::Picture;

// Numbers that glTF takes from OpenGL.
pub const VERTEX_BUFFER: u32 = 34962;
pub const INDEX_BUFFER: u32 = 34963;
pub const FLOAT: u32 = 5126;
const UNSIGNED_SHORT: u32 = 5123;
pub const UNSIGNED_INT: u32 = 5125;
/// A position, a normal and a colour.
const VERTEX_BYTES: usize = 12 + 12 + 8;

/// Converts a channel from sRGB, since glTF's vertex colours are linear.
fn linear_channel(channel: u8) -> u16 {
    let value = f32::from(channel) / 255.0;
    (if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) } * 65535.0).round() as u16
}

/// `voxel_size` is in metres. `None` if the file would pass the format's four gigabytes.
pub fn encode(voxels: &Picture, name: &str, voxel_size: f32) -> Option<Vec<u8>> {
    let (quads, mut data) = (voxels.outer_faces(), Vec::new());
    u32::try_from(quads.len() * (4 * VERTEX_BYTES + 24) + (1 << 20)).ok()?;
    let (mut least, mut most) = ([f32::MAX; 3], [f32::MIN; 3]);
    let y_up = |pos: Pos| [pos.x, pos.z, pos.y].map(|at| at as f32);
    for (corner, (_, side, colour)) in quads.iter().flat_map(|quad| quad.0.map(|corner| (corner, quad))) {
        let point = y_up(corner).map(|at| at * voxel_size);
        (least, most) = ([0, 1, 2].map(|i| least[i].min(point[i])), [0, 1, 2].map(|i| most[i].max(point[i])));
        data.extend(point.into_iter().chain(y_up(side.step())).flat_map(f32::to_le_bytes));
        data.extend(colour.with_alpha(255).0.map(linear_channel).into_iter().flat_map(u16::to_le_bytes));
    }
    let (vertices, vertex_bytes) = (quads.len() * 4, data.len());
    let indices = (0..quads.len() as u32).flat_map(|quad| [0, 1, 2, 0, 2, 3].map(|corner| 4 * quad + corner));
    data.extend(indices.flat_map(u32::to_le_bytes));

    let mut root = json!({"asset": {"version": "2.0", "generator": "Wavesmith"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"name": name}]});
    if !quads.is_empty() {
        root["nodes"][0]["mesh"] = json!(0);
        root["meshes"] = json!([{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1, "COLOR_0": 2}, "indices": 3, "material": 0}]}]);
        root["materials"] = json!([{"pbrMetallicRoughness": {"metallicFactor": 0.0}}]);
        root["buffers"] = json!([{"byteLength": data.len()}]);
        root["bufferViews"] = json!([
            {"buffer": 0, "byteLength": vertex_bytes, "byteStride": VERTEX_BYTES, "target": VERTEX_BUFFER},
            {"buffer": 0, "byteOffset": vertex_bytes, "byteLength": data.len() - vertex_bytes, "target": INDEX_BUFFER}]);
        root["accessors"] = json!([
            {"bufferView": 0, "componentType": FLOAT, "type": "VEC3", "count": vertices, "min": least, "max": most},
            {"bufferView": 0, "byteOffset": 12, "componentType": FLOAT, "type": "VEC3", "count": vertices},
            {"bufferView": 0, "byteOffset": 24, "componentType": UNSIGNED_SHORT, "normalized": true, "type": "VEC4", "count": vertices},
            {"bufferView": 1, "componentType": UNSIGNED_INT, "type": "SCALAR", "count": quads.len() * 6}]);
    }
    pack(root.to_string().into_bytes(), data)
}

/// The file that holds this JSON and this buffer. `None` if it would pass the format's four gigabytes.
pub fn pack(mut text: Vec<u8>, data: Vec<u8>) -> Option<Vec<u8>> {
    text.resize(text.len().next_multiple_of(4), b' ');
    let mut file = [*b"glTF", 2u32.to_le_bytes(), [0; 4]].concat();
    for (kind, chunk) in [(b"JSON", text), (b"BIN\0", data)].into_iter().filter(|(_, chunk)| !chunk.is_empty()) {
        file.extend((chunk.len() as u32).to_le_bytes().into_iter().chain(*kind).chain(chunk));
    }
    let length = u32::try_from(file.len()).ok()?.to_le_bytes();
    file[8..12].copy_from_slice(&length);
    Some(file)
}
