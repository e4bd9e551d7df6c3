//! Small mesh kits, written as glTF with none of the product's code.

use std::path::Path;

use base64::Engine;
use serde_json::{Value, json};

pub type Rgb = [f32; 3];
pub const GREEN: Rgb = [0.1, 0.6, 0.1];
pub const GREY: Rgb = [0.2, 0.2, 0.2];
pub const RED: Rgb = [0.7, 0.1, 0.1];

/// A convex outline in x and z that runs anticlockwise as seen from above, its bottom and top, and its colour.
pub type Prism = (Vec<[f32; 2]>, [f32; 2], Rgb);
pub type Tile = (&'static str, Vec<Prism>);

pub fn block([left, right]: [f32; 2], [back, front]: [f32; 2], heights: [f32; 2], colour: Rgb) -> Prism {
    (vec![[left, back], [left, front], [right, front], [right, back]], heights, colour)
}

pub fn slab() -> Prism {
    block([-0.5, 0.5], [-0.5, 0.5], [0.0, 0.1], GREEN)
}

/// A road from the middle to a side, so many degrees anticlockwise from the right.
fn arm(degrees: f32) -> Prism {
    let ((sin, cos), (outline, heights, colour)) =
        (degrees.to_radians().sin_cos(), block([-0.12, 0.5], [-0.12, 0.12], [0.1, 0.11], GREY));
    (outline.into_iter().map(|[x, z]| [x * cos + z * sin, z * cos - x * sin]).collect(), heights, colour)
}

/// Cells 1 wide with their origin in the middle. The house has an awning that sticks out, and a door that no turn mirrors.
pub fn town() -> Vec<Tile> {
    let walls = block([-0.3, 0.3], [-0.3, 0.3], [0.1, 1.4], RED);
    let (awning, door) =
        (block([0.3, 0.57], [-0.2, 0.2], [0.5, 0.55], GREY), block([0.05, 0.25], [0.3, 0.38], [0.1, 0.6], GREEN));
    vec![
        ("lawn", vec![slab()]),
        ("house", vec![slab(), walls, awning, door]),
        ("street", vec![slab(), arm(0.0), arm(180.0)]),
        ("bend", vec![slab(), arm(180.0), arm(270.0)]),
        ("fork", vec![slab(), arm(0.0), arm(90.0), arm(180.0)]),
    ]
}

/// With pointy tops, unless `degrees` turns them.
pub fn hexagons(degrees: f32) -> Vec<Tile> {
    let corner = |at: u8| (degrees + 30.0 + 60.0 * f32::from(at)).to_radians().sin_cos();
    let outline = Vec::from_iter((0..6).map(corner).map(|(sin, cos)| [cos, -sin].map(|own| own / 3f32.sqrt())));
    let with = |arms: &[f32]| {
        [(outline.clone(), [0.0, 0.1], GREEN)].into_iter().chain(arms.iter().map(|own| arm(degrees + own))).collect()
    };
    vec![("lawn", with(&[])), ("street", with(&[0.0, 180.0])), ("bend", with(&[0.0, 120.0])), ("end", with(&[0.0]))]
}

/// A top node for each tile, laid out in a row, with a primitive for each prism. `moved` changes every point.
pub fn gltf(tiles: &[Tile], moved: impl Fn([f32; 3]) -> [f32; 3]) -> Value {
    let (mut data, mut accessors, mut meshes) = (Vec::<u8>::new(), Vec::new(), Vec::new());
    let mut list = |items: Vec<[f32; 3]>| {
        accessors.push(json!({"bufferView": 0, "byteOffset": data.len(), "componentType": 5126, "type": "VEC3", "count": items.len()}));
        data.extend(items.iter().flatten().flat_map(|own| own.to_le_bytes()));
        accessors.len() - 1
    };
    for (_, prisms) in tiles {
        let primitive = |(outline, [low, high], colour): &Prism| {
            let at = |corner: usize, y: &f32| {
                moved([outline[corner % outline.len()][0], *y, outline[corner % outline.len()][1]])
            };
            let lids = (2..outline.len())
                .flat_map(|i| [at(0, high), at(i - 1, high), at(i, high), at(0, low), at(i, low), at(i - 1, low)]);
            let walls = (0..outline.len())
                .flat_map(|i| [at(i, low), at(i + 1, low), at(i + 1, high), at(i, low), at(i + 1, high), at(i, high)]);
            let points = Vec::from_iter(lids.chain(walls));
            json!({"attributes": {"COLOR_0": list(vec![*colour; points.len()]), "POSITION": list(points)}})
        };
        meshes.push(json!({"primitives": Vec::from_iter(prisms.iter().map(primitive))}));
    }
    let node =
        |(at, (name, _)): (usize, &Tile)| json!({"name": name, "mesh": at, "translation": [7.3 * at as f32, at, 0]});
    let uri = format!("data:application/octet-stream;base64,{}", base64::prelude::BASE64_STANDARD.encode(&data));
    json!({"asset": {"version": "2.0"}, "scenes": [{"nodes": Vec::from_iter(0..tiles.len())}],
        "nodes": Vec::from_iter(tiles.iter().enumerate().map(node)), "meshes": meshes, "accessors": accessors,
        "bufferViews": [{"buffer": 0, "byteLength": data.len()}], "buffers": [{"uri": uri, "byteLength": data.len()}]})
}

/// A file for each tile, every other one in a subfolder.
pub fn write_folder(folder: &Path, tiles: &[Tile], moved: impl Fn([f32; 3]) -> [f32; 3]) {
    std::fs::create_dir_all(folder.join("more")).unwrap();
    for (at, tile) in tiles.iter().enumerate() {
        let path = folder.join(["", "more"][at % 2]).join(format!("{}.gltf", tile.0));
        std::fs::write(path, gltf(std::slice::from_ref(tile), &moved).to_string()).unwrap();
    }
}
