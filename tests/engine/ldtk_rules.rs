//! Each part of LDtk's auto-layer rules. The corpus test compares whole levels with the tiles that LDtk stored.

use serde_json::{Value, json};
use wavesmith::internals::formats::{LdtkOrigin, RuledLayer};
use wavesmith::internals::grid::Bounds;
use wavesmith::{Extent, Pos};

use crate::mine::{self, rule, with};
use crate::shell::Shell;
use crate::support::*;

/// Each tile's corner in pixels, id and flips. The level is in the biome `Cave`, has the optional group 7 turned on,
/// and has a tile of another layer wherever there is an `x`.
fn drawn_by(groups: Value, rows: &str) -> Vec<([i32; 2], u32, u8)> {
    let (shell, mut project) = (Shell::new(), mine::project());
    project["defs"]["layers"][2] =
        with(project["defs"]["layers"][2].take(), json!({"autoRuleGroups": groups, "biomeFieldUid": 1}));
    mine::write(&shell.path("mine.ldtk"), &project);
    let source = source_in(&shell.path("mine.ldtk"));
    let (project, rows) =
        (&LdtkOrigin::of(source.tile_set().unwrap()).unwrap().project, Vec::from_iter(rows.split(' ')));
    let (extent, at) = (Extent::flat(rows[0].len() as u32, rows.len() as u32), |pos: Pos| {
        rows[pos.y as usize].as_bytes()[pos.x as usize]
    });
    let layer = RuledLayer {
        project,
        def: &project.root.defs.layers[2],
        set: &project.root.defs.tilesets[0],
        extent,
        seed: 5,
        optional_groups: &[serde_json::from_value(json!(7)).unwrap()],
        biomes: vec!["Cave"],
        value_at: &|pos| char::from(at(pos)).to_digit(10).unwrap_or(u32::from(at(pos) == b'x')),
        is_replaced: &|pos| at(pos) == b'x',
    };
    layer.tiles(Bounds::of(extent)).into_iter().map(|tile| (tile.px, tile.id, tile.flips.0)).collect()
}

fn drawn(rules: &[Value], rows: &str) -> Vec<([i32; 2], u32, u8)> {
    drawn_by(json!([{"active": true, "rules": rules}]), rows)
}

fn cells(rule: Value, rows: &str) -> Vec<[i32; 2]> {
    drawn(&[rule], rows).into_iter().map(|(px, ..)| px.map(|own| own / mine::GRID as i32)).collect()
}

#[test]
fn a_pattern_asks_for_values_groups_or_anything_and_may_forbid_them() {
    let columns = |wanted: i32| Vec::from_iter(cells(rule(1, &[wanted], 0), ".123x").into_iter().map(|[x, _]| x));
    assert_eq!([2, -2, 1_000_001].map(columns), [vec![2], vec![0, 1, 3], vec![1, 2, 3]]);
    assert_eq!([-1_000_001, 2000, -2000].map(columns), [vec![0], vec![2, 3], vec![0, 1]]);
    let after_wall = |outside: Value| {
        cells(with(rule(1, &[0, 0, 0, 1, 0, 0, 0, 0, 0], 0), json!({"outOfBoundsValue": outside})), ".1.")
    };
    assert_eq!([json!(1), json!(null)].map(after_wall), [vec![[0, 0], [2, 0]], vec![[2, 0]]]);
}

#[test]
fn a_flipped_match_flips_the_tile_and_its_shift() {
    let corner =
        with(rule(1, &[1, 0, 0, 0, 0, 0, 0, 0, 0], 3), json!({"flipX": true, "flipY": true, "tileXOffset": 1}));
    assert_eq!(drawn(&[corner], "... .1. ..."), [([-1, 0], 3, 3), ([9, 0], 3, 2), ([-1, 8], 3, 1), ([9, 8], 3, 0)]);
}

#[test]
fn earlier_rules_lie_on_top_and_end_the_search_if_they_break_or_are_opaque() {
    let ids = |first: Value| Vec::from_iter(drawn(&[first, rule(2, &[1], 0)], "1").into_iter().map(|(_, id, _)| id));
    let going_on = |tile, more| with(with(rule(1, &[1], tile), json!({"breakOnMatch": false})), more);
    assert_eq!(
        [rule(1, &[1], 7), going_on(7, json!({})), going_on(6, json!({}))].map(ids),
        [vec![7], vec![0, 7], vec![6]]
    );
    assert_eq!(
        [going_on(6, json!({"alpha": 0.5})), going_on(6, json!({"active": false}))].map(ids),
        [vec![0, 6], vec![0]]
    );
}

#[test]
fn spacing_chance_and_noise_thin_a_rule_out() {
    let (walls, thinned) = ("1111 1111 1111", |changes| with(rule(1, &[1], 0), changes));
    assert_eq!(
        cells(thinned(json!({"xModulo": 2, "xOffset": 1, "yModulo": 2})), walls),
        [[1, 0], [3, 0], [1, 2], [3, 2]]
    );
    let bricks = thinned(json!({"xModulo": 2, "checker": "Horizontal"}));
    assert_eq!(cells(bricks, walls), [[0, 0], [2, 0], [1, 1], [3, 1], [0, 2], [2, 2]]);
    let field = vec!["1".repeat(60); 60].join(" ");
    assert!((800..1000).contains(&cells(thinned(json!({"chance": 0.25})), &field).len()));
    let patches = cells(thinned(json!({"perlinActive": true, "perlinScale": 0.2, "perlinOctaves": 2})), &field);
    let joined = patches.windows(2).filter(|pair| pair[1] == [pair[0][0] + 1, pair[0][1]]).count();
    assert!((1400..2200).contains(&patches.len()) && joined * 10 > patches.len() * 7, "{joined} of {}", patches.len());
}

#[test]
fn a_stamp_is_held_at_its_pivot_in_old_files_too() {
    let stamp = |tiles| with(with(rule(1, &[1], 0), json!({"tileMode": "Stamp", "pivotX": 0.5, "pivotY": 1})), tiles);
    for tiles in [json!({"tileRectsIds": [[0, 2, 5]]}), json!({"tileRectsIds": null, "tileIds": [0, 2, 5]})] {
        assert_eq!(drawn(&[stamp(tiles)], ".. .1"), [([0, 0], 0, 0), ([8, 0], 2, 0), ([4, 4], 5, 0)]);
    }
}

#[test]
fn a_group_counts_if_the_level_turns_it_on_and_has_its_biome() {
    let counts = |changes| {
        !drawn_by(json!([with(json!({"active": true, "rules": [rule(1, &[1], 0)]}), changes)]), "1").is_empty()
    };
    let biomes = |mode: i32| json!({"requiredBiomeValues": ["Cave", "Ice"], "biomeRequirementMode": mode});
    assert_eq!([json!({"isOptional": true, "uid": 7}), biomes(0)].map(counts), [true; 2]);
    assert_eq!([json!({"isOptional": true, "uid": 8}), biomes(1), json!({"active": false})].map(counts), [false; 3]);
}
