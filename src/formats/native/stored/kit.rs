//! A kit as it is stored: its meshes as one `.glb`, and what is known of each.

use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::formats::io::{Parsed, loader::Loader, try_map};
use crate::formats::kits::{folder, writer::Writer};
use crate::grid::{Pos, Topology};
use crate::model::{Kit, KitCell, KitMesh};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct KitRecord {
    /// A `.glb` with a top node for each of `meshes`: a path in a tile set's file, and base 64 in a document.
    glb: String,
    cell_width: f32,
    cell_height: f32,
    levels: u32,
    patches: bool,
    mirrors: bool,
    #[serde(default)]
    streets_may_touch: bool,
    meshes: Vec<MeshRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct MeshRecord {
    name: String,
    file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    node: Option<String>,
    origin: [f32; 3],
    /// A piece's cell, its side and that side's label.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    edges: Vec<(Pos, String, String)>,
}

impl KitRecord {
    pub fn of(kit: &Kit) -> Self {
        let (mut writer, topology) = (Writer::default(), kit.cell.topology());
        for own in &kit.meshes {
            let mesh = writer.mesh(&own.name, &own.mesh);
            writer.node(&json!({"name": own.name, "mesh": mesh}));
        }
        let record = |KitMesh { name, file, node, origin, rim, .. }: &KitMesh| MeshRecord {
            name: name.clone(),
            file: file.clone(),
            node: node.clone(),
            origin: origin.to_array(),
            edges: rim.iter().map(|(at, side, label)| (*at, topology.side_name(*side).into(), label.clone())).collect(),
        };
        Self {
            // The limits on a kit keep it far below those of the format.
            glb: BASE64_STANDARD.encode(writer.finish("kit").unwrap_or_default()),
            cell_width: kit.cell.width,
            cell_height: kit.cell.height,
            levels: kit.levels,
            patches: kit.has_patches,
            mirrors: kit.mirrors,
            streets_may_touch: !kit.keeps_apart,
            meshes: kit.meshes.iter().map(record).collect(),
        }
    }

    /// Puts a path in the place of the meshes, and returns the file that is to be written there.
    pub fn move_out(&mut self, path: String) -> Vec<u8> {
        BASE64_STANDARD.decode(std::mem::replace(&mut self.glb, path)).unwrap_or_default()
    }

    /// The reverse of [`Self::move_out`].
    pub fn move_in(&mut self, read: impl FnOnce(&str) -> Parsed<Vec<u8>>) -> Parsed<()> {
        self.glb = BASE64_STANDARD.encode(read(&self.glb)?);
        Ok(())
    }

    pub fn restore(self, topology: Topology) -> Parsed<Kit> {
        let cell = KitCell {
            hexagon: topology.stagger().map(|own| own.axis),
            width: self.cell_width,
            height: self.cell_height,
        };
        cell.check()?;
        let bytes = BASE64_STANDARD.decode(self.glb).map_err(|error| error.to_string())?;
        // A stored kit is whole, and so never leads to another file.
        let loader = Loader::new(|_| Err(ErrorKind::NotFound.into()));
        let meshes = folder::top_nodes(Path::new("kit.glb"), &bytes, &loader)?;
        if meshes.len() != self.meshes.len() || cell.topology() != topology || !(1..=256).contains(&self.levels) {
            return Err("its meshes, its grid and its levels do not agree".into());
        }
        let side = |name: &str| topology.directions().iter().copied().find(|&own| topology.side_name(own) == name);
        let meshes = try_map(self.meshes.into_iter().zip(meshes), |(record, (_, mesh))| {
            let MeshRecord { name, file, node, origin, edges } = record;
            let rim = edges.into_iter().map(|(at, name, label)| Some((at, side(&name)?, label))).collect::<Option<_>>();
            let rim = rim.filter(|_| origin.iter().all(|own| own.abs() < 1e12));
            let rim = rim.ok_or_else(|| format!("“{name}” has an unknown side, or an origin too far away"))?;
            Ok::<_, String>(KitMesh { name, file, node, mesh: Arc::new(mesh), origin: origin.into(), rim })
        })?;
        Ok(Kit {
            cell,
            meshes,
            levels: self.levels,
            has_patches: self.patches,
            mirrors: self.mirrors,
            keeps_apart: !self.streets_may_touch,
        })
    }
}
