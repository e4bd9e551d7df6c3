//! Mesh kits, and hexagons that stack.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};
use wavesmith::internals::document::{Document, Limits};
use wavesmith::internals::formats::{self, Input, document, picture, tile_set_json};
use wavesmith::internals::grid::{Direction, Orientation, Stagger, Topology};
use wavesmith::internals::model::{Colour, Origin, Picture, SetTile, Source, TileSet};
use wavesmith::internals::render::view3d::{self, Look, Orbit, Solid, Space};
use wavesmith::internals::{ops, render};
use wavesmith::{Canvas, Extent, GridShape, Pos, Shifted};

use crate::check::voxels::{self, kits as judge};
use crate::kit_files::*;
use crate::released::fixture;
use crate::shell::Shell;
use crate::support::{refusal, source_in, survives_saving};

fn in_one_file(shell: &Shell, tiles: &[Tile]) -> Canvas {
    Canvas::open(shell.write("kit.gltf", gltf(tiles, |point| point).to_string())).unwrap()
}

fn document_of(canvas: &Canvas) -> Document {
    document::decode(&canvas.to_bytes().unwrap()).unwrap()
}

/// Fills and judges it.
fn judged(canvas: &mut Canvas, size: Extent) -> Document {
    canvas.resize(size).and_then(|()| canvas.fill()).unwrap();
    let output = document_of(canvas);
    voxels::check(&output);
    output
}

fn variants(canvas: &Canvas, family: &str) -> usize {
    canvas.tile_names().filter(|name| name.split(' ').next() == Some(family)).count()
}

fn used(output: &Document) -> BTreeSet<String> {
    judge::nodes_in(&judge::exported_glb(output)).into_values().map(|node| node.name).collect()
}

#[test]
fn a_folder_gives_streets_that_join_at_any_scale_and_origin() {
    for (scale, shift) in [(1.0, [0.0; 3]), (400.0, [0.5, 0.0, -0.5]), (0.02, [3.0, -2.0, 0.25])] {
        let shell = Shell::new();
        write_folder(&shell.path("kit"), &town(), |point| [0, 1, 2].map(|i| (point[i] + shift[i]) * scale));
        let mut canvas = Canvas::open(shell.path("kit")).unwrap();
        let ([width, _], origin) = (canvas.kit_cell().unwrap(), canvas.kit_origin("house").unwrap());
        assert!(canvas.grid_shape() == GridShape::Square && (width / scale - 1.0).abs() < 1e-4 && canvas.size().z == 1);
        assert!((0..3).all(|i| (origin[i] / scale - shift[i]).abs() < 1e-3), "{origin:?}");
        assert_eq!(["lawn", "house", "street", "bend", "fork"].map(|name| variants(&canvas, name)), [1, 4, 2, 4, 4]);
        let nodes = judge::nodes_in(&judge::exported_glb(&judged(&mut canvas, Extent::flat(16, 16))));
        let is_road = |x, y| !["lawn", "house"].contains(&nodes[&[x, y, 0]].name.as_str());
        let roads = Extent::flat(16, 16).positions().filter(|pos| is_road(pos.x, pos.y)).count();
        let is_parallel =
            |&Pos { x, y, .. }: &Pos| (0..4).all(|at| nodes[&[x + at % 2, y + at / 2, 0]].name == "street");
        assert!(
            (25..170).contains(&roads) && !Extent::flat(15, 15).positions().any(|pos| is_parallel(&pos)),
            "{roads}"
        );
    }
}

#[test]
fn hexagons_of_either_kind_are_found_and_their_roads_run_on() {
    for (degrees, shape) in [(0.0, GridShape::Hex(Shifted::OddRows)), (30.0, GridShape::Hex(Shifted::OddColumns))] {
        let mut canvas = in_one_file(&Shell::new(), &hexagons(degrees));
        assert_eq!(canvas.grid_shape(), shape);
        assert_eq!(["lawn", "street", "bend", "end"].map(|name| variants(&canvas, name)), [1, 3, 6, 6]);
        canvas.paint("bend 1", [Pos::flat(4, 5)]).unwrap();
        judged(&mut canvas, Extent::flat(11, 10));
    }
}

#[test]
fn a_wide_mesh_is_a_piece_and_a_prop_is_left_out_with_a_note() {
    let hall =
        vec![block([-1.0, 1.0], [-0.5, 0.5], [0.0, 0.1], GREEN), block([-0.8, 0.6], [-0.3, 0.3], [0.05, 0.7], RED)];
    let others = [("hall", hall), ("barrel", vec![block([-0.1, 0.1], [-0.1, 0.1], [0.0, 0.3], RED)])];
    let shell = Shell::new();
    let mut canvas = in_one_file(&shell, &[&town()[..], &others].concat());
    assert!(formats::open_with_warnings(&shell.path("kit.gltf")).unwrap().warnings[0].contains("“barrel”"));
    assert_eq!((variants(&canvas, "barrel"), variants(&canvas, "hall")), (0, 8));
    (0..4).for_each(|turn| canvas.paint(&format!("hall {turn}"), [Pos::flat(2 + 3 * turn, 3)]).unwrap());
    let nodes = judge::nodes_in(&judge::exported_glb(&judged(&mut canvas, Extent::flat(14, 8))));
    assert!(canvas.pieces().count() >= 4 && nodes.len() == 14 * 8 - canvas.pieces().count());
}

#[test]
fn mirror_images_are_used_only_when_asked_for() {
    let shell = Shell::new();
    let mut canvas = in_one_file(&shell, &town());
    canvas.set_kit_mirrors(true).unwrap();
    assert_eq!(["house", "street", "bend", "fork"].map(|name| variants(&canvas, name)), [8, 2, 4, 4]);
    // Turned a quarter, the awning is at the back and the door on the right. The mirror takes the door to the left.
    canvas.paint("house 5", [Pos::flat(0, 0)]).unwrap();
    let house = &judge::nodes_in(&judge::exported_glb(&judged(&mut canvas, Extent::flat(6, 6))))[&[0, 0, 0]];
    let heights = [[0.0, -0.45], [-0.34, -0.15], [0.34, -0.15]].map(|place| house.surface(place, 1.0).unwrap().0);
    assert_eq!(heights.map(|own| (own * 100.0).round()), [55.0, 60.0, 10.0]);
    assert!(shell.cells("kit.gltf --mirror-meshes --size 30").iter().any(|name| name == "house 6"));
}

#[test]
fn streets_lie_side_by_side_only_when_they_may() {
    let (mut canvas, beside) = (in_one_file(&Shell::new(), &town()), [Pos::flat(2, 2), Pos::flat(2, 3)]);
    assert!(canvas.paint("street 0", beside).is_err());
    canvas.set_kit_streets_apart(false).and_then(|()| canvas.paint("street 0", beside)).unwrap();
    assert!(!judged(&mut canvas, Extent::flat(6, 6)).source().kit().unwrap().keeps_apart);
}

#[test]
fn a_grainy_ground_matches_itself_and_a_bush_at_a_side_does_not_count() {
    let gravel = |seed: usize| -> Vec<Prism> {
        let shade = |at: usize| [0.16 + 0.07 * ((at * at * 7 + at * seed) % 11) as f32 / 5.0; 3];
        let strips = (0..40)
            .map(|at| block([-0.5, 0.5], [at, at + 1].map(|own| own as f32 / 40.0 - 0.5), [0.05, 0.11], shade(at)));
        [slab()].into_iter().chain(strips).collect()
    };
    let bush = [gravel(3), vec![block([0.42, 0.55], [0.1, 0.3], [0.08, 0.3], GREEN)]].concat();
    let source =
        document_of(&in_one_file(&Shell::new(), &[("a", gravel(1)), ("b", gravel(2)), ("c", bush)])).source().clone();
    let edges = source.tile_set().unwrap().tiles[..3].iter().flat_map(|tile| &tile.edges[..2]);
    assert_eq!(BTreeSet::from_iter(edges).len(), 1);
}

#[test]
fn the_bundled_kit_builds_storeys_and_roofs_them() {
    let mut canvas = Canvas::bundled("hamlet").unwrap();
    canvas.paint("house-storey", [Pos { x: 3, y: 3, z: 2 }]).unwrap();
    let nodes = judge::nodes_in(&judge::exported_glb(&judged(&mut canvas, Extent { x: 10, y: 10, z: 4 })));
    assert!(nodes[&[3, 3, 1]].name == "house-storey" && nodes[&[3, 3, 3]].name.starts_with("roof"));
}

#[test]
fn the_artist_corrects_the_cell_and_an_origin() {
    let mut canvas = in_one_file(&Shell::new(), &town());
    canvas.set_kit_cell(GridShape::Square, 1.0, 2.0).unwrap();
    canvas.set_kit_origin("lawn", [0.0, -0.01, 0.0]).unwrap();
    canvas.paint("lawn", [Pos::flat(0, 0)]).and_then(|()| canvas.fill()).unwrap();
    let kit = &voxels::exported_json(&document_of(&canvas))["kit"];
    assert!(
        kit["cell_height"] == 2.0 && kit["cells"][0]["translation"] == json!([0.0, 0.01, 0.0]),
        "{}",
        kit["cells"][0]
    );
    assert!(canvas.set_kit_cell(GridShape::Square, 0.0, 1.0).unwrap_err().to_string().contains("width"));
    assert!(canvas.set_kit_cell(GridShape::Square, 50.0, 50.0).unwrap_err().to_string().contains("no mesh reaches"));
    assert!(canvas.set_kit_origin("lawn", [f32::NAN; 3]).is_err() && canvas.set_kit_origin("yard", [0.0; 3]).is_err());
}

#[test]
fn a_sample_of_the_tiles_is_learnt_from() {
    let mut canvas = in_one_file(&Shell::new(), &town());
    let row = |y| (0..6).map(move |x| Pos::flat(x, y));
    canvas.resize(Extent::flat(6, 4)).and_then(|()| canvas.paint("lawn", [0, 2, 3].into_iter().flat_map(row))).unwrap();
    canvas.paint("street 0", row(1)).and_then(|()| canvas.fill()).and_then(|()| canvas.use_output_as_sample()).unwrap();
    assert!(used(&judged(&mut canvas, Extent::flat(12, 12))).iter().eq(["lawn", "street"]));
}

#[test]
fn an_unfinished_sample_teaches_no_holes_at_either_pattern_size() {
    let opened = document_of(&in_one_file(&Shell::new(), &town()));
    for pattern_size in [1, 2] {
        let mut source = opened.model.source_with_sample(|sample| {
            for (x, y) in (0..4).flat_map(|x| (0..5).map(move |y| (x, y))) {
                sample.names[y * sample.extent.x as usize + x] =
                    Some(["lawn 0", "street 0"][usize::from(y == 2)].into());
            }
        });
        source.learning.pattern_size = pattern_size;
        let output = ops::fill(&Document::new(source, None).unwrap(), Limits::default()).unwrap();
        voxels::check(&output);
        assert!(used(&output).iter().eq(["lawn", "street"]), "{pattern_size}");
    }
}

/// The town, with all of it in one texture that is red on the left and blue on the right, moved by half its width.
fn textured(shell: &Shell) -> Value {
    let halves = Picture::from_fn(2, 1, |x, _| [Colour::rgb(255, 0, 0), Colour::rgb(0, 0, 255)][x as usize]);
    shell.write("two halves.png", picture::encode(&halves));
    let mut file = gltf(&town(), |point| point);
    let transform = json!({"KHR_texture_transform": {"offset": [0.6, 0]}});
    file["materials"] = json!([{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0, "extensions": transform}}}]);
    (file["textures"], file["images"]) = (json!([{"source": 0}]), json!([{"uri": "two%20halves.png"}]));
    for at in 0..town().len() {
        for part in 0..town()[at].1.len() {
            let own = &file["meshes"][at]["primitives"][part]["attributes"];
            let (points, count) =
                (own["POSITION"].clone(), &file["accessors"][own["POSITION"].as_u64().unwrap() as usize]["count"]);
            let zeros = json!({"componentType": 5126, "type": "VEC2", "count": count});
            let accessors = file["accessors"].as_array_mut().unwrap();
            accessors.push(zeros);
            let attributes = json!({"POSITION": points, "TEXCOORD_0": accessors.len() - 1});
            file["meshes"][at]["primitives"][part] = json!({"attributes": attributes, "material": 0});
        }
    }
    file
}

#[test]
fn a_texture_is_drawn_through_its_transform_and_exported_once() {
    let shell = Shell::new();
    shell.write("kit.gltf", textured(&shell).to_string());
    ["png", "glb", "json", "wavesmith"]
        .iter()
        .for_each(|ending| _ = shell.succeed(&format!("generate kit.gltf --size 9 --seed 1 -o out.{ending}")));
    let drawn = picture::read(&shell.path("out.png")).unwrap();
    let opaque = Vec::from_iter(drawn.pixels().iter().filter(|own| own.alpha() == 255));
    assert!(opaque.len() > drawn.pixels().len() / 4 && opaque.iter().all(|own| own.0[0] == 0 && own.0[2] > 120));
    let scene = gltf::Gltf::from_slice(&fs::read(shell.path("out.glb")).unwrap()).unwrap();
    assert!(
        scene.nodes().len() == 81
            && scene.meshes().len() <= 5
            && scene.materials().len() == 1
            && scene.images().len() == 1
    );
    let json: Value = serde_json::from_slice(&fs::read(shell.path("out.json")).unwrap()).unwrap();
    for (cell, own) in json["cells"].as_array().unwrap().iter().zip(json["kit"]["cells"].as_array().unwrap()) {
        let name = format!("{} {}", own["node"].as_str().unwrap(), own["turn"].as_u64().unwrap() / 90);
        assert!(json["tiles"][cell.as_u64().unwrap() as usize] == name && own["file"] == "kit.gltf");
    }

    fs::remove_file(shell.path("two halves.png")).unwrap();
    let (status, _, messages) = shell.run("generate kit.gltf --size 3 -o plain.png");
    assert!(status == 0 && messages.contains("two halves.png"), "{messages}");
    fs::remove_file(shell.path("kit.gltf")).unwrap();
    shell.succeed("generate out.wavesmith -o again.glb");
    assert!(fs::read(shell.path("again.glb")).unwrap() == fs::read(shell.path("out.glb")).unwrap());
}

#[test]
fn compressions_limits_and_damage_are_refused_by_name() {
    let (shell, whole) = (Shell::new(), gltf(&town(), |point| point));
    for (pointer, value, cause) in [
        ("/accessors/1/count", json!(9_000_000), "2000000 triangles"),
        ("/accessors/1/byteOffset", json!(1 << 30), "cut short"),
        ("/meshes/0/primitives/0/attributes/POSITION", json!(999), "accessor 999"),
        ("/nodes/0", json!({"children": [0]}), "ring"),
        ("/buffers/0/uri", json!("lost.bin"), "lost.bin"),
    ] {
        let mut file = whole.clone();
        *file.pointer_mut(pointer).unwrap() = value;
        let message = refusal(&shell.write("bad.gltf", file.to_string()));
        assert!(message.contains(cause), "{message}");
    }
    let mut packed = whole;
    packed["extensionsRequired"] = json!(["KHR_draco_mesh_compression"]);
    write_folder(&shell.path("kit"), &town(), |point| point);
    shell.write("kit/packed.gltf", packed.to_string());
    assert!(refusal(&shell.path("kit")).contains("packed.gltf, but it is compressed with Draco"));
    assert!(refusal(&shell.write("short.glb", b"glTF\x02\0\0\0\x04\0\0\0")).contains("cut short"));
}

#[test]
fn a_kit_is_kept_in_documents_and_tile_sets_of_version_2() {
    let Input::Document(opened) = formats::open(&fixture("../v2/kit.wavesmith")).unwrap() else {
        panic!("it is a source")
    };
    voxels::check(&opened);
    assert!(survives_saving(&opened) && document::encode(&opened).unwrap().starts_with(b"WAVESMITH\0\x02"));
    let shell = Shell::new();
    tile_set_json::write(&shell.path("hamlet.json"), opened.source()).unwrap();
    assert!(source_in(&shell.path("hamlet.json")) == *opened.source());
}

#[test]
fn the_moving_view_is_like_the_still_one_and_the_pointer_finds_what_shows() {
    let mut canvas = in_one_file(&Shell::new(), &town());
    canvas.paint("house 0", [Pos::flat(5, 5)]).unwrap();
    let output = judged(&mut canvas, Extent::flat(20, 20));
    let (tiles, tile_at) = (output.tiles(), |pos| output.choices().get(output.grid().cell(pos)?));
    let (solid, space) = (
        Solid::of(tiles, output.size(), |_, pos| Look::of(&output, pos, tile_at(pos))),
        Space::of(tiles, output.size()),
    );
    let camera = Orbit { pitch: 0.9, ..Orbit::default() }.project(space.world(), [900, 700]);
    let (moving, still) = (solid.draw(&camera), solid.draw_finely(&camera).unwrap());
    let unlike = moving.pixels().iter().zip(still.pixels()).filter(|(a, b)| a.distance(**b) > 90).count();
    assert!(unlike < still.pixels().len() / 100, "{unlike}");
    let roof = space.floor(Pos::flat(5, 5)).with_z(1.4 * space.pitch.x);
    let [x, y, _] = camera.pixel(roof.into());
    let [red, green, ..] = still.get(x as u32, y as u32).0;
    assert!(red > 200 && green < 100);
    assert_eq!(
        view3d::pick_mesh(tiles, &space, (&camera, [x, y]), |pos| tile_at(pos).map(Some)).unwrap()[0],
        Pos::flat(5, 5)
    );
}

/// Rock, which needs a bank of moss between it and the air, and on which more can stand.
fn prisms(stagger: Stagger) -> Source {
    let topology = Topology::HexPrism(stagger);
    let extent =
        if stagger.axis == Stagger::POINTY.axis { Extent { x: 7, y: 8, z: 4 } } else { Extent { x: 8, y: 7, z: 4 } };
    let tile = |name: &str, colour, sides: &str, [bottom, top]: [&str; 2]| {
        let mut tile = SetTile::upright(name.into(), Picture::plain(extent, colour));
        topology.level_directions().for_each(|side| tile.edges[side.index()] = sides.into());
        (tile.edges[Direction::Down.index()], tile.edges[Direction::Up.index()]) = (bottom.into(), top.into());
        tile
    };
    let tiles = vec![
        tile("rock", Colour::rgb(120, 110, 100), "rock,bank", ["firm", "firm,sky"]),
        tile("moss", Colour::rgb(60, 160, 60), "bank,open", ["firm", "sky"]),
        tile("air", Colour::CLEAR, "open", ["sky", "sky"]),
    ];
    Source::new("prisms", Origin::TileSet(TileSet { topology, tiles, ..TileSet::default() }.into()))
}

#[test]
fn hexagonal_blocks_stack_in_every_stagger_and_are_drawn_and_exported_in_their_places() {
    for stagger in [Stagger::POINTY, Stagger::FLAT].into_iter().flat_map(|own| [own, Stagger { is_even: true, ..own }])
    {
        let size = Extent { x: 9, y: 8, z: 4 };
        let output = ops::fill(&Document::new(prisms(stagger), Some(size)).unwrap(), Limits::default()).unwrap();
        let nodes = judge::nodes_in(&judge::exported_glb(&output));
        let name = |cell: [i32; 3]| nodes.get(&cell).map_or("air", |node| node.name.trim_end_matches(" 0"));
        let [axis, index] = stagger.words();
        let mut kinds = BTreeSet::new();
        for [x, y, z] in size.positions().map(<[i32; 3]>::from) {
            let [along, line] = if axis == "y" { [x, y] } else { [y, x] };
            let is_shifted = (line % 2 == 1) == (index == "odd");
            let left = along - i32::from(!is_shifted);
            let ring = [
                [along - 1, line],
                [along + 1, line],
                [left, line - 1],
                [left + 1, line - 1],
                [left, line + 1],
                [left + 1, line + 1],
            ];
            let ring = ring.map(|[along, line]| if axis == "y" { [along, line, z] } else { [line, along, z] });
            let centre = |cell| {
                let points = Vec::from_iter(nodes[&cell].triangles.iter().flat_map(|own| own.0));
                [0, 2].map(|i| {
                    [f32::min, f32::max]
                        .map(|pick| points.iter().map(|own| own[i]).reduce(pick).unwrap())
                        .iter()
                        .sum::<f32>()
                        / 2.0
                })
            };
            for next in ring
                .into_iter()
                .filter(|&next| (0..9).contains(&next[0]) && (0..8).contains(&next[1]) && name([x, y, z]) == "rock")
            {
                assert_ne!(name(next), "air", "beside {x},{y},{z} with {stagger:?}");
                let (a, b) = (centre([x, y, z]), centre(next));
                assert!(((a[0] - b[0]).hypot(a[1] - b[1]) - 1.0).abs() < 1e-3);
            }
            assert!(z == 0 || name([x, y, z]) == "air" || name([x, y, z - 1]) == "rock");
            kinds.insert((name([x, y, z]), z > 0));
        }
        assert!(kinds.len() >= 5, "{kinds:?}");
        assert!(render::thumbnail(&output, 64).pixels().iter().any(|own| own.0[1] > own.0[0].saturating_add(40)));
        assert!(formats::Format::Vox.check(&output).unwrap_err().to_string().contains("hexagons"));
    }
}

#[test]
fn a_symmetry_that_no_letter_has_still_mirrors_within_its_variants() {
    let output = document_of(&in_one_file(
        &Shell::new(),
        &[&town()[..], &[("side", vec![slab(), block([0.2, 0.4], [-0.3, 0.3], [0.1, 0.5], RED)])]].concat(),
    ));
    let tile = |name| output.tiles().named(name).unwrap().tile().unwrap();
    let mirrored = ["side 0", "side 1"].map(|name| output.tiles().reoriented(tile(name), Orientation::MIRROR));
    assert_eq!(mirrored, [Some(tile("side 2")), Some(tile("side 1"))]);
}

#[test]
#[ignore = "needs Node, with gltf-validator from tests/readers/package.json in NODE_PATH"]
fn other_readers_find_no_fault_in_exported_models() {
    const VALIDATE: &str = "require('gltf-validator').validateBytes(require('fs').readFileSync(process.argv[1]))\
        .then(report => console.log(JSON.stringify(report.issues)))";
    let shell = Shell::new();
    shell.write("textured.gltf", textured(&shell).to_string());
    shell.write("hexagons.gltf", gltf(&hexagons(0.0), |point| point).to_string());
    for input in ["hamlet --mirror-meshes --cell-size 3", "textured.gltf", "hexagons.gltf", "terraces"] {
        shell.succeed(&format!("generate {input} --seed 1 -o out.glb"));
        let output =
            std::process::Command::new("node").args(["-e", VALIDATE]).arg(shell.path("out.glb")).output().unwrap();
        let issues: Value = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
        assert!(issues["numErrors"] == 0 && issues["numWarnings"] == 0, "{input}: {issues}");
    }
}
