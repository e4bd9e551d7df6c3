//! Judges an output of meshes from its exported `.glb` alone, as the `gltf` crate reads it.

use std::collections::HashMap;

use wavesmith::internals::document::Document;
use wavesmith::internals::formats::{self, Export};

pub type Point = [f32; 3];

/// A node's triangles in the scene's space, each with its material's colour times that of its first vertex.
pub struct Placed {
    pub name: String,
    pub triangles: Vec<([Point; 3], Point)>,
}

pub fn exported_glb(document: &Document) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    formats::export(document, &folder.path().join("out.glb"), Export::default()).unwrap();
    std::fs::read(folder.path().join("out.glb")).unwrap()
}

/// By the cell at the end of each node's name.
pub fn nodes_in(glb: &[u8]) -> HashMap<[i32; 3], Placed> {
    let file = gltf::Gltf::from_slice(glb).unwrap();
    let placed = |node: gltf::Node<'_>| {
        let (matrix, mut triangles) = (node.transform().matrix(), Vec::new());
        let moved =
            |[x, y, z]: Point| [0, 1, 2].map(|i| matrix[0][i] * x + matrix[1][i] * y + matrix[2][i] * z + matrix[3][i]);
        for primitive in node.mesh().unwrap().primitives() {
            let reader = primitive.reader(|_| file.blob.as_deref());
            let points = Vec::from_iter(reader.read_positions().unwrap().map(moved));
            let tints = reader.read_colors(0).map_or(vec![[1.0; 3]; points.len()], |own| own.into_rgb_f32().collect());
            let base = primitive.material().pbr_metallic_roughness().base_color_factor();
            let order = Vec::from_iter(reader.read_indices().unwrap().into_u32().map(|at| at as usize));
            let triangle =
                |own: &[usize]| ([0, 1, 2].map(|i| points[own[i]]), [0, 1, 2].map(|i| base[i] * tints[own[0]][i]));
            triangles.extend(order.chunks(3).map(triangle));
        }
        let parts = Vec::from_iter(node.name().unwrap().rsplitn(4, '_'));
        ([2, 1, 0].map(|at| parts[at].parse().unwrap()), Placed { name: parts[3].into(), triangles })
    };
    file.default_scene().unwrap().nodes().map(placed).collect()
}

impl Placed {
    /// The height and colour of the highest surface over a place that is lower than `below`.
    pub fn surface(&self, [x, z]: [f32; 2], below: f32) -> Option<(f32, Point)> {
        let over = |&([a, b, c], colour): &([Point; 3], Point)| {
            let area = |p: Point, q: Point| (p[0] - x) * (q[2] - z) - (q[0] - x) * (p[2] - z);
            let (parts, whole) = ([area(b, c), area(c, a), area(a, b)], area(b, c) + area(c, a) + area(a, b));
            let height = (parts[0] * a[1] + parts[1] * b[1] + parts[2] * c[1]) / whole;
            let is_inside = parts.iter().all(|part| part / whole >= -1e-4) && parts.iter().any(|&part| part != 0.0);
            (is_inside && height < below).then_some((height, colour))
        };
        self.triangles.iter().filter_map(over).max_by(|a, b| a.0.total_cmp(&b.0))
    }
}

/// A cell's middle on the floor. Among hexagons with pointy tops the odd rows are shifted, and otherwise the odd columns.
pub fn middle([x, y]: [i32; 2], width: f32, stagger_axis: Option<&str>) -> [f32; 2] {
    let (row, half) = (0.75f32.sqrt(), |line: i32| (line & 1) as f32 / 2.0);
    match stagger_axis {
        None => [x as f32, y as f32],
        Some("y") => [x as f32 + half(y), y as f32 * row],
        _ => [x as f32 * row, y as f32 + half(x)],
    }
    .map(|at| at * width)
}

/// Panics unless the ground has no hole, step or change of colour between cells, and nothing floats above it.
pub fn check(document: &Document, json: &serde_json::Value) {
    let (nodes, axis) = (nodes_in(&exported_glb(document)), json["grid"]["stagger_axis"].as_str());
    let [width, height] = ["cell_width", "cell_height"].map(|key| json["kit"][key].as_f64().unwrap() as f32);
    let around = |[x, y]: [i32; 2], reach: i32| {
        (-reach..=reach).flat_map(move |i| (-reach..=reach).map(move |j| [x + i, y + j]))
    };
    let ground = |cell: [i32; 2], place: [f32; 2]| {
        let surfaces = around(cell, 2).filter_map(|[x, y]| nodes.get(&[x, y, 0])?.surface(place, 0.3 * width));
        surfaces.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_else(|| panic!("there is a hole at {cell:?}"))
    };
    let is_inside =
        |&[x, y]: &[i32; 2]| (0..document.size().x as i32).contains(&x) && (0..document.size().y as i32).contains(&y);
    for cell in (0..document.size().y as i32).flat_map(|y| (0..document.size().x as i32).map(move |x| [x, y])) {
        let own = middle(cell, width, axis);
        for next in around(cell, 1).filter(is_inside).filter(|next| *next > cell) {
            let way = [0, 1].map(|i| middle(next, width, axis)[i] - own[i]);
            for along in [-0.23, 0.0, 0.23].into_iter().filter(|_| way[0].hypot(way[1]) < 1.01 * width) {
                let at = |out: f32| {
                    ground(cell, [own[0] + way[0] * out - way[1] * along, own[1] + way[1] * out + way[0] * along])
                };
                let (near, far) = (at(0.495), at(0.505));
                assert!(
                    (near.0 - far.0).abs() < 0.01 * width && near.1 == far.1,
                    "{cell:?} has {near:?}, {next:?} {far:?}"
                );
            }
        }
    }
    for (&[x, y, z], node) in nodes.iter().filter(|(cell, _)| cell[2] > 0) {
        let top =
            (0..z).filter_map(|z| nodes.get(&[x, y, z])?.surface(middle([x, y], width, axis), f32::MAX)).next_back();
        assert!(
            top.is_some_and(|top| (top.0 - z as f32 * height).abs() < 0.01 * width),
            "{} floats at {x},{y},{z}",
            node.name
        );
    }
}
