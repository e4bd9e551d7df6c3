//! Voxel samples, blocks with six sides, and the files that models leave in.

use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

use serde_json::Value;
use wavesmith::internals::document::{
    Constraint, ConstraintKind, Document, PaintPolicy, Template, WaveCache, paint_marks, with_source,
};
use wavesmith::internals::formats::{self, Export, picture};
use wavesmith::internals::grid::{Direction, Orientation};
use wavesmith::internals::model::{Colour, Origin, Paint, Picture, Source, TileSet};
use wavesmith::internals::render::view3d::{self, Orbit, Solid, Voxels};
use wavesmith::internals::render::{self, Layers};
use wavesmith::internals::solver::State;
use wavesmith::{Extent, Pos};

use crate::check::voxels::{STEPS, sum};
use crate::settings::WithSetting;
use crate::support::*;

/// Posts of any height on ground, each with a cap.
fn posts(size: [u32; 3]) -> Document {
    let post = "____ _p__ ____ ____";
    let mut source = Source::of_sample(
        "posts",
        model(&[
            "gggg gggg gggg gggg",
            post,
            post,
            "____ _c__ ____ ____",
            "____ ____ ____ ____",
            "____ ____ ____ ____",
        ]),
    );
    source.learning.ground = true;
    Document::new(source, Some(size.into())).unwrap()
}

fn voxels_of(document: &Document) -> Picture {
    render::voxels(document, Layers::Map).unwrap()
}

#[test]
fn outputs_higher_than_the_sample_have_only_its_windows() {
    for (name, seamless) in [("terrain", false), ("terrain", true), ("town", false)] {
        let document = opened(name);
        let levels = document.source().sample().unwrap().extent().z + 4;
        (1..=3).for_each(|seed| _ = filled(&sized(&document, [30, 26, levels]).with_seamless(seamless), seed));
    }
    let tall = voxels_of(&filled(&posts([16, 16, 20]), 1));
    let highest = tall.extent().positions().filter(|&pos| tall.at(pos) != Colour::CLEAR).map(|pos| pos.z).max();
    assert!(
        highest > Some(5) && highest < Some(19),
        "posts grow past the sample's height, and stay under the sky: {highest:?}"
    );
    assert!(tall.extent().positions().all(|pos| (tall.at(pos) == drawing("g").get(0, 0)) == (pos.z == 0)));
}

#[test]
#[should_panic(expected = "the sample lacks the window")]
fn the_judge_notices_a_floating_voxel() {
    let mut output = filled(&posts([8, 8, 8]), 1);
    let floating = (output.grid().cell(Pos { x: 3, y: 3, z: 6 }).unwrap(), output.choices().get(cell(&output, 0, 0)));
    output.layers.set_choices([floating]);
    assert_valid(&output);
}

#[test]
fn every_pair_of_blocks_is_allowed() {
    for seed in 1..=10 {
        let output = filled(&opened("terraces").with_seamless(seed > 7), seed);
        assert!(output.tile_counts().iter().filter(|&&count| count > 0).count() > 10);
    }
}

#[test]
fn faces_are_matched_by_their_look_and_turn_with_the_block() {
    let blocks = [
        model(&["__ __", "__ __"]),
        model(&["aa aa", "aa aa"]),
        model(&["b_ b_", "b_ b_"]),
        model(&["c_ c_", "__ __"]),
    ];
    let mut set = TileSet::default();
    ["air", "rock", "wall", "coping"]
        .into_iter()
        .zip(blocks)
        .for_each(|(name, block)| _ = set.add_tiles(name, &[block]));
    set.label_edges_by_pixels();
    let document = Document::new(Source::new("blocks", Origin::TileSet(Arc::new(set))), None).unwrap();
    let (tiles, rules) = (document.tiles(), &document.model.rules);
    let stands_on = |upper: wavesmith::internals::model::TileId, lower: wavesmith::internals::model::TileId| {
        rules.allows(State(lower.0), Direction::Up, State(upper.0))
    };
    for (upper, lower) in tiles.ids().flat_map(|upper| tiles.ids().map(move |lower| (upper, lower))) {
        let outline = |tile, z| {
            [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(x, y)| tiles[tile].picture.at(Pos { x, y, z }) != Colour::CLEAR)
        };
        assert_eq!(
            stands_on(upper, lower),
            outline(lower, 1) == [true; 4] || outline(lower, 1) == outline(upper, 0),
            "{} on {}",
            tiles[upper].name,
            tiles[lower].name
        );
    }
    assert_eq!(tiles.count(), 1 + 1 + 4 + 4);
    filled(&document, 1);
}

#[test]
fn a_sample_drawn_with_blocks_gives_pairs_or_patterns() {
    let from = filled(&sized(&opened("terraces"), [7, 7, 5]), 2);
    let drawn = wavesmith::internals::model::Patch::from_fn(from.size(), from.tiles(), |pos| {
        from.shown(from.grid().cell(pos)?)
    });
    let mut source = Source { groups: Vec::new(), ..from.model.source_with_sample(|sample| *sample = drawn) };
    source.tile_set_mut().unwrap().tiles.iter_mut().for_each(|tile| tile.edges = Default::default());
    source.tile_set_mut().unwrap().rules.clear();
    for pattern_size in [1, 2] {
        source.learning.pattern_size = pattern_size;
        let output = filled(&Document::new(source.clone(), Some(from.size())).unwrap(), 1);
        assert_eq!(output.model.footprint().volume(), pattern_size.pow(3) as usize);
        // What is learnt from a valid example is valid under the labels too.
        assert_valid(&with_source(&output, Source { groups: Vec::new(), ..from.source().clone() }).unwrap());
        assert!(survives_saving(&output));
    }
}

#[test]
fn paint_weights_groups_and_templates_work_among_voxels() {
    let (finished, place) = (filled(&posts([14, 14, 9]), 1), Pos { x: 7, y: 7, z: 6 });
    let (cap, post) = (drawing("c").get(0, 0).to_string(), drawing("p").get(0, 0).to_string());
    let paint_at = |document: &Document, paint: Paint| {
        paint_marks(
            &mut WaveCache::default(),
            document,
            &[(document.grid().cell(place).unwrap(), paint)],
            PaintPolicy::default(),
        )
        .unwrap()
        .whole()
        .unwrap()
    };
    let painted = paint_at(&finished, finished.tiles().find(&cap).unwrap());
    assert_valid(&painted);
    assert!((1..6).all(|z| voxels_of(&painted).at(Pos { z, ..place }).to_string() == post), "a cap grows its post");

    let mut bare = posts([14, 14, 9]);
    bare.set_weights(subjects(&bare, &post), 0.0).unwrap();
    assert!(count(&finished, &post) > 0 && count(&filled(&bare, 1), &post) == 0);

    let mut source = bare.source().clone();
    source.add_to_group("mast", &[(post.clone(), 1.0), (cap, 1.0)]);
    let grouped = with_source(&posts([14, 14, 9]), source).unwrap();
    assert_ne!(
        voxels_of(&filled(&paint_at(&grouped, grouped.tiles().find("mast").unwrap()), 1)).at(place),
        Colour::CLEAR
    );

    let column = (0..9).map(|z| (painted.grid().cell(Pos { z, ..place }).unwrap(), ())).collect();
    let marks = Template::of_selection("post", &painted, &column).unwrap().marks(
        &painted,
        Pos { x: 2, y: 11, z: 1 },
        Orientation::UPRIGHT,
    );
    let stamped =
        paint_marks(&mut WaveCache::default(), &painted, &marks, PaintPolicy::default()).unwrap().whole().unwrap();
    assert_valid(&stamped);
    assert_eq!(voxels_of(&stamped).at(Pos { x: 2, y: 11, z: 6 }), voxels_of(&painted).at(place));
}

#[test]
fn voxels_are_connected_from_level_to_level() {
    let empty = "_____ _____ _____ _____ _____";
    let pipes = model(&[
        empty,
        "_____ _rrr_ _r___ _r___ _____",
        "_____ ___r_ _____ _r___ _____",
        "_____ ___r_ ___r_ _rrr_ _____",
        empty,
    ]);
    let (mut document, red) =
        (Document::new(Source::of_sample("pipes", pipes), Some([12, 12, 8].into())).unwrap(), drawing("r").get(0, 0));
    let regions = |output: &Document| {
        let voxels = voxels_of(output);
        let mut left: BTreeSet<[i32; 3]> =
            voxels.extent().positions().filter(|&pos| voxels.at(pos) == red).map(Into::into).collect();
        let levels = left.iter().map(|at| at[2]).collect::<HashSet<_>>().len();
        let flood = std::iter::from_fn(|| {
            let mut open = vec![left.pop_first()?];
            while let Some(at) = open.pop() {
                open.extend(STEPS.map(|step| sum(at, step)).into_iter().filter(|next| left.remove(next)));
            }
            Some(())
        });
        (flood.count(), levels)
    };
    assert!((1..=5).any(|seed| regions(&filled(&document, seed)).0 > 1));
    let tiles = tiles(&document, &red.to_string()).into_iter().collect();
    document.change_constraints(|all| all.push(Constraint { kind: ConstraintKind::Connected, tiles }));
    let outcomes: Vec<_> = (1..=5).map(|seed| regions(&filled(&document, seed))).collect();
    assert!(
        outcomes.iter().all(|&(regions, _)| regions <= 1) && outcomes.iter().any(|&(_, levels)| levels > 2),
        "{outcomes:?}"
    );
}

fn through_vox(picture: &Picture) -> (Picture, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    picture::write(&folder.path().join("model.vox"), picture).unwrap();
    let bytes = std::fs::read(folder.path().join("model.vox")).unwrap();
    (picture::decode(&bytes).unwrap(), bytes)
}

#[test]
fn an_asymmetric_model_comes_through_a_vox_file_unmirrored() {
    let lopsided = model(&["a__ ___", "___ _bc"]);
    let (read, bytes) = through_vox(&lopsided);
    assert_eq!(read, lopsided);
    // In the file y runs away from the viewer, so our back row has the greater y.
    let list = bytes.windows(4).position(|name| name == b"XYZI").unwrap() + 16;
    let stored: BTreeSet<&[u8]> = bytes[list..list + 12].chunks(4).map(|voxel| &voxel[..3]).collect();
    assert_eq!(stored, BTreeSet::from([&[0, 1, 0][..], &[1, 0, 1], &[2, 0, 1]]));
}

#[test]
fn a_large_model_is_split_and_many_colours_are_reduced() {
    let wide = Picture::from_voxels(Extent { x: 301, y: 259, z: 2 }, |pos| {
        Colour::rgb((pos.x % 7) as u8, (pos.y % 5) as u8, pos.z as u8)
    });
    let (read, bytes) = through_vox(&wide);
    assert!(read == wide && bytes.windows(4).filter(|name| name == b"SIZE").count() == 4);
    let rainbow =
        Picture::from_voxels(Extent { x: 30, y: 30, z: 2 }, |pos| Colour::rgb(pos.x as u8 * 8, pos.y as u8 * 8, 0));
    assert!(through_vox(&rainbow).0.pixels().iter().zip(rainbow.pixels()).all(|(read, own)| read.distance(*own) <= 16));
}

#[test]
fn a_scene_turns_and_moves_its_models() {
    let (_, mut bytes) = through_vox(&model(&["ab_ ___", "___ ___"]));
    let entry = |key: &str, value: &str| {
        [key, value].map(|text| [&(text.len() as u32).to_le_bytes(), text.as_bytes()].concat()).concat()
    };
    // The move gives way to a quarter turn anticlockwise, of the same length: x becomes y, and y becomes -x.
    let (old, new) = (entry("_t", "0 0 1"), entry("_r", "00017"));
    let at = bytes.windows(old.len()).position(|part| part == old).unwrap();
    bytes.splice(at..at + old.len(), new);
    assert_eq!(picture::decode(&bytes).unwrap(), model(&["__ b_ a_", "__ __ __"]));
}

#[test]
fn a_glb_has_the_outer_faces_alone_at_the_cell_size() {
    let output = filled(&posts([9, 7, 8]), 3);
    let folder = tempfile::tempdir().unwrap();
    formats::export(&output, &folder.path().join("out.glb"), Export { cell_size: Some(0.5), ..Export::default() })
        .unwrap();
    let bytes = std::fs::read(folder.path().join("out.glb")).unwrap();
    let word = |at: usize| <[u8; 4]>::try_from(&bytes[at..at + 4]).unwrap();
    let data = 28 + u32::from_le_bytes(word(12)) as usize;
    let json: Value = serde_json::from_slice(&bytes[20..data - 8]).unwrap();
    let corner = |index: usize| {
        let vertex = u32::from_le_bytes(word(
            data + json["bufferViews"][1]["byteOffset"].as_u64().unwrap() as usize + 4 * index,
        )) as usize;
        [0, 4, 8].map(|axis| f32::from_le_bytes(word(data + 32 * vertex + axis)))
    };
    let (mut area, mut volume) = (0.0, 0.0);
    for [a, b, c] in (0..json["accessors"][3]["count"].as_u64().unwrap() as usize)
        .step_by(3)
        .map(|first| [0, 1, 2].map(|next| corner(first + next)))
    {
        let normal =
            [(1, 2), (2, 0), (0, 1)].map(|(i, j)| (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]));
        area += normal.iter().map(|part| part.abs()).sum::<f32>() / 2.0;
        volume += (0..3).map(|i| a[i] * normal[i]).sum::<f32>() / 6.0;
    }
    let voxels = voxels_of(&output);
    let solid: HashSet<[i32; 3]> =
        voxels.extent().positions().filter(|&pos| voxels.at(pos) != Colour::CLEAR).map(Into::into).collect();
    let faces =
        solid.iter().flat_map(|&at| STEPS.map(|step| sum(at, step))).filter(|next| !solid.contains(next)).count();
    // The volume is positive only if every face looks outward.
    assert!(
        (area - faces as f32 * 0.25).abs() < 0.01 && (volume - solid.len() as f32 * 0.125).abs() < 0.01,
        "{area} and {volume}"
    );
    assert_eq!([&json["accessors"][0]["max"][0], &json["accessors"][0]["max"][2]], [4.5, 3.5]);
}

#[test]
fn a_model_survives_saving_and_its_vox_is_its_voxels() {
    for output in [filled(&posts([9, 7, 8]), 1), filled(&sized(&opened("terraces"), [6, 5, 4]), 1)] {
        assert!(survives_saving(&output));
        assert_eq!(**reopened(&output, "vox").source().sample().unwrap(), voxels_of(&output));
    }
}

#[test]
fn each_pixel_shows_the_nearest_voxel_from_every_side() {
    let hues = [Colour::rgb(200, 0, 0), Colour::rgb(0, 200, 0), Colour::rgb(0, 0, 200), Colour::CLEAR, Colour::CLEAR];
    let heap = Picture::from_voxels(Extent { x: 6, y: 5, z: 4 }, |pos| {
        hues[(pos.x * 7 + pos.y * pos.y * 3 + pos.z * pos.x) as usize % 5]
    });
    let mesh = Solid::of_voxels(&Voxels::of_picture(&heap));
    for step in 0..9 {
        let projection = Orbit { yaw: 0.1 + step as f32 * 0.7, pitch: 0.2 + step as f32 * 0.15, ..Orbit::default() }
            .project(heap.extent(), [90, 80]);
        let (drawn, hue) = (mesh.draw(&projection), |colour: Colour| colour.0.map(|channel| channel > 0));
        let seen = |pos: Pos| {
            view3d::cast(&projection, [pos.x as f32 + 0.5, pos.y as f32 + 0.5], heap.extent(), |voxel| {
                heap.at(voxel).alpha() > 0
            })
        };
        let differing = drawn
            .extent()
            .positions()
            .filter(|&pos| hue(drawn.at(pos)) != hue(seen(pos).map_or(Colour::CLEAR, |hit| heap.at(hit.voxel))))
            .count();
        // Faces overlap by a hair, which decides a few pixels on their edges.
        assert!(
            differing < 70 && drawn.pixels().iter().filter(|colour| colour.alpha() > 0).count() > 2000,
            "{differing} at step {step}"
        );
    }
}
