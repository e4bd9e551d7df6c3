//! Which way is up: how far a sample may be turned and mirrored without looking wrong.

use rustc_hash::{FxHashMap, FxHashSet};

use super::indexed::{IndexedSample, Value};
use crate::grid::{Axis, Direction, Extent, Grid, Orientation};
use crate::model::source::folder::{folder_set, is_freestanding};
use crate::model::source::{Origin, Source};
use crate::model::{compile::Model, pictures::Picture};

/// The pixels each way that are examined, which bounds the time that a large picture takes.
const LONGEST: u32 = 160;

/// How many windows a sample has, and how many of them recur: unchanged, mirrored, upside down and turned.
#[derive(Clone, Copy, Default)]
struct WindowCounts {
    all: f64,
    repeated: f64,
    mirrored: f64,
    flipped: f64,
    turned: f64,
}

/// Counts for the whole sample, and for the windows that show each value. Windows of one colour are skipped.
fn compare_windows(sample: &IndexedSample, side: u32) -> (WindowCounts, Vec<WindowCounts>) {
    let size = Extent::flat(side, side);
    let corners = Extent::from(<[u32; 3]>::from(sample.extent).map(|length| length.min(LONGEST)));
    let corners = Extent::flat((corners.x + 1).saturating_sub(side), (corners.y + 1).saturating_sub(side));
    let mut windows = FxHashMap::<Vec<Value>, f64>::default();
    for corner in corners.positions() {
        let window: Vec<Value> = size.positions().map(|step| sample.at(corner + step)).collect();
        if window.iter().any(|&value| value != window[0]) {
            *windows.entry(window).or_default() += 1.0;
        }
    }
    let (mut whole, mut by_value) = (WindowCounts::default(), vec![WindowCounts::default(); sample.distinct_values()]);
    for (window, &count) in &windows {
        let found = |by: Orientation| count * f64::from(windows.contains_key(&by.rearrange(window, size)));
        let [mirrored, flipped, turned] = [Axis::X.flip(), Axis::Y.flip(), Orientation::TURN_CLOCKWISE].map(found);
        let repeated = count * f64::from(count > 1.0);
        let add = |to: &mut WindowCounts| {
            to.all += count;
            to.repeated += repeated;
            to.mirrored += mirrored;
            to.flipped += flipped;
            to.turned += turned;
        };
        add(&mut whole);
        for value in FxHashSet::from_iter(window) {
            add(&mut by_value[value.0 as usize]);
        }
    }
    (whole, by_value)
}

/// 8 for a picture with no up, 2 for one that has an up but no left or right, and otherwise 1.
///
/// Restricting wrongly costs a little variety, and the opposite mistake hangs houses upside down.
pub(super) fn of_picture(sample: &IndexedSample) -> u8 {
    let (whole, by_value) = compare_windows(sample, 3);
    // A small drawing cannot have every line both across and down, so its turned windows do not count.
    let is_large = sample.extent.x.max(sample.extent.y) > 16;
    let lost = whole.mirrored - if is_large { whole.flipped.min(whole.turned) } else { whole.flipped };
    // Small upright things, such as boats on a sea, stand out only among the windows of their own colours.
    let is_upright =
        |own: &WindowCounts| own.all >= 24.0 && own.mirrored.max(own.repeated) - own.flipped >= 0.45 * own.all;
    if lost < 0.15 * whole.all.max(1.0) && !(is_large && by_value.iter().any(is_upright)) {
        return 8;
    }
    let (larger, _) = compare_windows(sample, 4);
    if larger.mirrored >= 0.6 * larger.all { 2 } else { 1 }
}

/// Whether the picture is lettering: many separate shapes of some size, in hardly more than two colours.
pub(super) fn is_lettering(sample: &IndexedSample) -> bool {
    if sample.distinct_values() > 3 || sample.extent.volume() > 1 << 16 {
        return false;
    }
    let (grid, paper) = (Grid::of_box(sample.extent), sample.commonest());
    let mut is_ink: Vec<bool> = sample.extent.positions().map(|pos| sample.at(pos) != paper).collect();
    let (mut letters, mut in_letters, mut ink) = (0, 0, 0);
    for start in grid.cells() {
        let (mut waiting, mut cells) = (vec![start], Vec::new());
        while let Some(cell) = waiting.pop() {
            if std::mem::take(&mut is_ink[cell.index()]) {
                cells.push(cell);
                waiting.extend(Direction::FLAT.into_iter().filter_map(|way| grid.neighbour(cell, way)));
            }
        }
        let room = grid.bounds_of(cells.iter().copied()).map_or(0, |bounds| bounds.extent().volume());
        // A block or a dot is no letter.
        if (12..=160).contains(&cells.len()) && cells.len() * 5 < room * 4 {
            (letters, in_letters) = (letters + 1, in_letters + cells.len());
        }
        ink += cells.len();
    }
    letters >= 6 && in_letters * 4 >= ink * 3
}

/// The symmetry for a folder of tiles. Tiles stay as drawn, unless some would then have no neighbour, or one
/// patterned edge, such as a road, occurs both across and down.
pub(super) fn of_folder(pictures: &[(String, Picture)]) -> u8 {
    let half_turn = Orientation::new(2, false);
    if pictures.iter().all(|(_, tile)| tile.has_levels() || tile.reoriented(half_turn) == *tile) {
        return 8;
    }
    let drawn = folder_set(pictures, 1, false);
    // Nobody draws a hexagon six times over, and those with an up stay upright at any symmetry.
    if drawn.topology.is_hex() {
        return 8;
    }
    let labels = |sides: [Direction; 2]| -> FxHashSet<&str> {
        let is_plain = |tile: &Picture, side| {
            let face: Vec<_> = tile.along(&[side]).collect();
            face.first().is_some_and(|&first| face.iter().all(|colour| colour.distance(first) <= 24))
        };
        let faces = drawn.tiles.iter().flat_map(|tile| sides.map(|side| (tile, side)));
        let patterned =
            faces.filter(|&(tile, side)| !is_plain(&tile.pictures[0], side) && !is_freestanding(&tile.pictures[0]));
        patterned.map(|(tile, side)| tile.edges[side.index()].trim_end_matches(['<', '>'])).collect()
    };
    if !labels([Direction::West, Direction::East]).is_disjoint(&labels([Direction::North, Direction::South])) {
        return 8;
    }
    let uses_all = |&symmetry: &u8| {
        let set = Origin::TileSet(folder_set(pictures, symmetry, false).into());
        Model::compile(Source::new("", set)).is_ok_and(|model| {
            let sides = model.tiles.topology().level_directions();
            model.states().all(|state| sides.clone().all(|way| model.rules.neighbours(state, way).next().is_some()))
        })
    };
    [1, 2].into_iter().find(uses_all).unwrap_or(8)
}
