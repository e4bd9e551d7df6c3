//! The nodes of a glTF file as meshes, with their transforms applied.

use std::collections::BTreeSet;

use glam::{Mat3, Mat4, Quat, Vec2, Vec3, Vec4};
use gltf::json::mesh::{Mode, Primitive, Semantic};
use gltf::json::validation::Checked::Valid;
use gltf::json::{Index, Node};

use super::file::File;
use super::materials::{Materials, Surface};
use crate::formats::io::{Parsed, loader::Loader};
use crate::model::{Kit, Mesh, Part};

/// Reads the files of one kit, which share their materials and the limits.
pub struct Reader<'a> {
    loader: &'a Loader,
    materials: Materials,
    triangles: usize,
    vertices: usize,
    nodes: usize,
}

fn transform_of(node: &Node) -> Mat4 {
    let rotation = node.rotation.map_or(Quat::IDENTITY, |own| Quat::from_vec4(Vec4::from(own.0).normalize_or(Vec4::W)));
    let (scale, translation) =
        (node.scale.map_or(Vec3::ONE, Vec3::from), node.translation.map_or(Vec3::ZERO, Vec3::from));
    let composed = || Mat4::from_scale_rotation_translation(scale, rotation, translation);
    node.matrix.map_or_else(composed, |own| Mat4::from_cols_array(&own))
}

/// The scene's nodes, or in a file without a scene those that are no node's child.
fn roots(file: &File<'_>) -> Vec<Index<Node>> {
    let root = &file.root;
    let scene = root.scene.and_then(|own| root.get(own)).or(root.scenes.first());
    scene.map(|scene| scene.nodes.clone()).unwrap_or_else(|| {
        let children = BTreeSet::from_iter(root.nodes.iter().flat_map(|node| node.children.iter().flatten()));
        (0..root.nodes.len() as u32).map(Index::new).filter(|own| !children.contains(own)).collect()
    })
}

impl<'a> Reader<'a> {
    pub fn new(loader: &'a Loader) -> Self {
        Self { loader, materials: Materials::default(), triangles: 0, vertices: 0, nodes: 0 }
    }

    /// The whole file as one mesh.
    pub fn whole(&mut self, file: &File<'_>) -> Parsed<Mesh> {
        self.materials.start_file();
        self.mesh(file, roots(file).into_iter().map(|node| (node, Mat4::IDENTITY)).collect())
    }

    /// Each top node that shows something, with its name. A node's place is only where it was laid out, and is left out.
    pub fn top_nodes(&mut self, file: &File<'_>) -> Parsed<Vec<(Option<String>, Mesh)>> {
        const DEEPEST: usize = 64;
        self.materials.start_file();
        let (mut tops, mut above) = (roots(file), Mat4::IDENTITY);
        // Some exporters wrap everything in one node.
        for _ in 0..DEEPEST {
            let shows = |node: &Node| node.mesh.is_some() || node.children.as_ref().is_some_and(|own| !own.is_empty());
            tops.retain(|&own| file.root.get(own).is_none_or(shows));
            let [only] = tops[..] else { break };
            let node = file.get(only)?;
            let Some(children) = node.children.clone().filter(|_| node.mesh.is_none()) else { break };
            (tops, above) = (children, above * transform_of(node));
        }
        let mut meshes = Vec::new();
        for top in tops {
            let node = file.get(top)?;
            let place = (above * transform_of(node)).w_axis.truncate();
            meshes.push((node.name.clone(), self.mesh(file, vec![(top, Mat4::from_translation(-place) * above)])?));
        }
        Ok(meshes.into_iter().filter(|(_, mesh)| mesh.triangle_count() > 0).collect())
    }

    /// `open` holds nodes with their parents' transforms.
    fn mesh(&mut self, file: &File<'_>, mut open: Vec<(Index<Node>, Mat4)>) -> Parsed<Mesh> {
        const MOST_NODES: usize = 1 << 20;
        let (mut parts, mut seen) = (Vec::new(), BTreeSet::new());
        open.reverse();
        while let Some((index, above)) = open.pop() {
            self.nodes += 1;
            if !seen.insert(index) || self.nodes > MOST_NODES {
                return Err(format!("its nodes form a ring, or pass the limit of {MOST_NODES}"));
            }
            let node = file.get(index)?;
            let transform = above * transform_of(node);
            open.extend(node.children.iter().flatten().rev().map(|&child| (child, transform)));
            for primitive in node.mesh.map(|own| file.get(own)).transpose()?.into_iter().flat_map(|own| &own.primitives)
            {
                parts.extend(self.part(file, primitive, transform)?);
            }
        }
        Ok(Mesh::new(parts))
    }

    /// `None` for points and lines.
    fn part(&mut self, file: &File<'_>, primitive: &Primitive, transform: Mat4) -> Parsed<Option<Part>> {
        let attribute = |semantic| primitive.attributes.get(&Valid(semantic)).copied();
        let (Some(positions), Valid(mode @ (Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan))) =
            (attribute(Semantic::Positions), primitive.mode)
        else {
            return Ok(None);
        };
        let count = |index| file.get(index).map(|own: &gltf::json::Accessor| own.count.0.min(u32::MAX.into()) as usize);
        let (vertices, corners) = (count(positions)?, count(primitive.indices.unwrap_or(positions))?);
        self.triangles += if mode == Mode::Triangles { corners / 3 } else { corners };
        self.vertices += vertices;
        if self.triangles.max(self.vertices / 3) > Kit::MOST_TRIANGLES {
            return Err(format!(
                "the kit passes the limit of {} triangles, or three times as many vertices",
                Kit::MOST_TRIANGLES
            ));
        }
        let list = |semantic| match attribute(semantic) {
            None => Ok(Vec::new()),
            Some(index) if file.get(index)?.count.0 != vertices as u64 => {
                Err("its lists of vertices differ in length".to_owned())
            }
            Some(index) => {
                Ok(Vec::from_iter(file.numbers(index)?.into_iter().map(|own| Vec4::from(own.map(|own| own as f32)))))
            }
        };
        let order = match primitive.indices {
            Some(index) => Vec::from_iter(file.numbers(index)?.into_iter().map(|own| own[0] as u32)),
            None => (0..vertices as u32).collect(),
        };
        if order.iter().any(|&at| at as usize >= vertices) {
            return Err("a triangle refers to a vertex that is not there".into());
        }
        let mut triangles = triangles_of(&order, mode);
        if transform.determinant() < 0.0 {
            triangles.iter_mut().for_each(|corners| corners.swap(1, 2));
        }
        let Surface { material, uv_set, uv_transform } =
            self.materials.surface(file, primitive.material, self.loader)?;
        let of_normals = Mat3::from_mat4(transform).inverse().transpose();
        // Normalising twice changes the last digits, and a saved kit must read back as it was.
        let unit = |own: Vec3| if (own.length_squared() - 1.0).abs() < 1e-5 { own } else { own.normalize_or(Vec3::Y) };
        let mut uvs = Vec::from_iter(
            list(Semantic::TexCoords(uv_set))?.iter().map(|own| uv_transform.transform_point2(Vec2::new(own.x, own.y))),
        );
        if material.texture.is_some() {
            uvs.resize(vertices, Vec2::ZERO);
        }
        let part = Part {
            points: list(Semantic::Positions)?.iter().map(|own| transform.transform_point3(own.truncate())).collect(),
            normals: list(Semantic::Normals)?.iter().map(|own| unit(of_normals * own.truncate())).collect(),
            colours: list(Semantic::Colors(0))?.iter().map(|own| own.clamp(Vec4::ZERO, Vec4::ONE)).collect(),
            uvs,
            triangles,
            material,
        };
        let is_ordinary = |point: &Vec3| point.is_finite() && point.abs().max_element() < 1e9;
        if !part.points.iter().all(is_ordinary) || !part.uvs.iter().all(|uv| uv.is_finite()) {
            return Err("a vertex lies too far away".into());
        }
        Ok(Some(part).filter(|part| !part.triangles.is_empty()))
    }
}

fn triangles_of(order: &[u32], mode: Mode) -> Vec<[u32; 3]> {
    let further = 2..order.len();
    match mode {
        Mode::TriangleStrip => further.map(|at| [order[at - 2 + at % 2], order[at - 1 - at % 2], order[at]]).collect(),
        Mode::TriangleFan => further.map(|at| [order[0], order[at - 1], order[at]]).collect(),
        _ => order.as_chunks().0.to_vec(),
    }
}
