//! Writes meshes as binary glTF, with each mesh, material and texture once.

use std::sync::Arc;

use glam::Vec3;
use serde_json::{Value, json};

use crate::formats::models::glb::{self, FLOAT, INDEX_BUFFER, UNSIGNED_INT, VERTEX_BUFFER};
use crate::model::{Alpha, Material, Mesh, Part, Texture, Wrap};

#[derive(Default)]
pub struct Writer {
    /// The lists of the JSON, by name.
    lists: std::collections::BTreeMap<&'static str, Vec<Value>>,
    data: Vec<u8>,
    meshes: Vec<Arc<Mesh>>,
    materials: Vec<Arc<Material>>,
    images: Vec<Arc<Texture>>,
    /// The nodes' JSON with commas between. There may be a million.
    nodes: Vec<u8>,
    node_count: usize,
}

impl Writer {
    fn push(&mut self, list: &'static str, item: Value) -> usize {
        let list = self.lists.entry(list).or_default();
        list.push(item);
        list.len() - 1
    }

    fn shared(&mut self, list: &'static str, item: Value) -> usize {
        let known = self.lists.get(list).and_then(|list| list.iter().position(|own| *own == item));
        known.unwrap_or_else(|| self.push(list, item))
    }

    fn view(&mut self, bytes: impl IntoIterator<Item = u8>, target: Option<u32>) -> usize {
        let start = self.data.len();
        self.data.extend(bytes);
        let mut view = json!({"buffer": 0, "byteOffset": start, "byteLength": self.data.len() - start});
        if let Some(target) = target {
            view["target"] = json!(target);
        }
        self.data.resize(self.data.len().next_multiple_of(4), 0);
        self.push("bufferViews", view)
    }

    fn vectors<const N: usize>(&mut self, items: &[impl Copy + Into<[f32; N]>]) -> Value {
        let view = self.view(items.iter().flat_map(|&own| own.into()).flat_map(f32::to_le_bytes), Some(VERTEX_BUFFER));
        json!({"bufferView": view, "componentType": FLOAT, "type": format!("VEC{N}"), "count": items.len()})
    }

    fn primitive(&mut self, part: &Part) -> Value {
        let mut points = self.vectors(&part.points);
        for (key, pick) in [("min", Vec3::min as fn(Vec3, Vec3) -> Vec3), ("max", Vec3::max)] {
            points[key] = json!(part.points.iter().copied().reduce(pick).unwrap_or_default().to_array());
        }
        let others = [
            (!part.normals.is_empty()).then(|| ("NORMAL", self.vectors(&part.normals))),
            (!part.uvs.is_empty()).then(|| ("TEXCOORD_0", self.vectors(&part.uvs))),
            (!part.colours.is_empty()).then(|| ("COLOR_0", self.vectors(&part.colours))),
        ];
        let all = [("POSITION", points)].into_iter().chain(others.into_iter().flatten());
        let attributes: Value = all.map(|(name, accessor)| (name, self.push("accessors", accessor))).collect();
        let view = self.view(part.triangles.iter().flatten().flat_map(|at| at.to_le_bytes()), Some(INDEX_BUFFER));
        let indices = json!({"bufferView": view, "componentType": UNSIGNED_INT, "type": "SCALAR", "count": 3 * part.triangles.len()});
        json!({"attributes": attributes, "indices": self.push("accessors", indices), "material": self.material(&part.material)})
    }

    fn texture(&mut self, texture: &Arc<Texture>, material: &Material) -> usize {
        const NEAREST: u32 = 9728;
        const LINEAR: u32 = 9729;
        const MIPMAPS: u32 = 9987;
        let image = self.images.iter().position(|own| own == texture).unwrap_or_else(|| {
            self.images.push(texture.clone());
            let kind = if texture.file.starts_with(b"\x89PNG") { "image/png" } else { "image/jpeg" };
            let view = self.view(texture.file.iter().copied(), None);
            self.push("images", json!({"bufferView": view, "mimeType": kind}))
        });
        let [across, down] = material.wraps.map(|wrap| match wrap {
            Wrap::Repeat => gltf::json::texture::REPEAT,
            Wrap::Mirror => gltf::json::texture::MIRRORED_REPEAT,
            Wrap::Clamp => gltf::json::texture::CLAMP_TO_EDGE,
        });
        let filter = if material.has_crisp_texels { NEAREST } else { LINEAR };
        let sampler =
            self.shared("samplers", json!({"magFilter": filter, "minFilter": MIPMAPS, "wrapS": across, "wrapT": down}));
        self.shared("textures", json!({"source": image, "sampler": sampler}))
    }

    fn material(&mut self, own: &Arc<Material>) -> usize {
        if let Some(known) = self.materials.iter().position(|known| known == own) {
            return known;
        }
        let mut pbr = json!({"baseColorFactor": own.colour.to_array(), "metallicFactor": own.metallic, "roughnessFactor": own.roughness});
        if let Some(texture) = &own.texture {
            pbr["baseColorTexture"] = json!({"index": self.texture(texture, own)});
        }
        let mut material = json!({"name": own.name, "pbrMetallicRoughness": pbr, "doubleSided": own.is_double_sided, "emissiveFactor": own.emissive});
        match own.alpha {
            Alpha::Opaque => {}
            Alpha::Mask(cutoff) => (material["alphaMode"], material["alphaCutoff"]) = (json!("MASK"), json!(cutoff)),
            Alpha::Blend => material["alphaMode"] = json!("BLEND"),
        }
        if own.is_unlit {
            material["extensions"] = json!({"KHR_materials_unlit": {}});
            self.shared("extensionsUsed", json!("KHR_materials_unlit"));
        }
        self.materials.push(own.clone());
        self.push("materials", material)
    }

    /// The mesh's index, which it gets when it is first asked for.
    pub fn mesh(&mut self, name: &str, mesh: &Arc<Mesh>) -> usize {
        self.meshes.iter().position(|own| Arc::ptr_eq(own, mesh)).unwrap_or_else(|| {
            let primitives = Vec::from_iter(mesh.parts().iter().map(|part| self.primitive(part)));
            self.meshes.push(mesh.clone());
            self.push("meshes", json!({"name": name, "primitives": primitives}))
        })
    }

    /// Adds a top node of the scene.
    pub fn node(&mut self, node: &impl serde::Serialize) {
        self.nodes.extend((self.node_count > 0).then_some(b','));
        // Writing to memory cannot fail.
        let _ = serde_json::to_writer(&mut self.nodes, node);
        self.node_count += 1;
    }

    /// `None` if the file would pass the format's four gigabytes.
    pub fn finish(self, name: &str) -> Option<Vec<u8>> {
        let mut root =
            json!({"asset": {"version": "2.0", "generator": "Wavesmith"}, "scene": 0, "scenes": [{"name": name}]});
        self.lists.into_iter().for_each(|(name, list)| root[name] = list.into());
        if !self.data.is_empty() {
            root["buffers"] = json!([{"byteLength": self.data.len()}]);
        }
        if self.node_count == 0 {
            return glb::pack(root.to_string().into_bytes(), self.data);
        }
        root["scenes"][0]["nodes"] = (0..self.node_count).collect();
        glb::pack([b"{\"nodes\":[", &self.nodes[..], b"],", &root.to_string().as_bytes()[1..]].concat(), self.data)
    }
}
