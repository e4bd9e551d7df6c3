//! Guesses settings from how a source looks, without generating anything.

mod indexed;
mod map;
mod sides;
pub mod sprite_sheet;
mod symmetry;
pub mod tiling;

use crate::grid::{Direction, Extent};
use crate::model::pictures::{Colour, Picture, palette, scale};
use crate::model::source::{Atlas, Colours, Learning, MOST_ART_COLOURS, Preparation, Source};
use indexed::IndexedSample;

/// Settings that someone has asked for. They win over any guess.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Given {
    pub pattern_size: Option<u32>,
    pub symmetry: Option<u8>,
    pub wrap_input: Option<bool>,
    pub ground: Option<bool>,
    pub framed: Option<bool>,
    pub tile_size: Option<[u32; 2]>,
    pub scale_down: Option<u32>,
    pub tile_offset: Option<[u32; 2]>,
    pub colours: Option<Colours>,
    pub margin: Option<u32>,
}

impl Given {
    pub fn over_learning(&self, learning: Learning) -> Learning {
        Learning {
            pattern_size: self.pattern_size.unwrap_or(learning.pattern_size),
            symmetry: self.symmetry.unwrap_or(learning.symmetry),
            wrap_input: self.wrap_input.unwrap_or(learning.wrap_input),
            ground: self.ground.unwrap_or(learning.ground),
            framed: self.framed.unwrap_or(learning.framed),
            tile_size: self.tile_size.unwrap_or(learning.tile_size),
            subset: learning.subset,
        }
    }

    pub fn over_steps(&self, steps: Preparation) -> Preparation {
        Preparation {
            scale_down: self.scale_down.unwrap_or(steps.scale_down),
            tile_offset: self.tile_offset.or(steps.tile_offset),
            colours: self.colours.unwrap_or(steps.colours),
            margin: self.margin.unwrap_or(steps.margin),
            upright_objects: steps.upright_objects && self.symmetry.is_none(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Guess {
    pub learning: Learning,
    pub steps: Preparation,
    /// The output's size, or `None` if the source suggests none.
    pub size: Option<Extent>,
}

pub fn guess(source: &Source, given: &Given) -> Guess {
    let mut guess = Guess { learning: source.learning.clone(), steps: Preparation::default(), size: None };
    if let Some(sample) = source.original_sample() {
        (guess.steps, guess.learning.tile_size) = preparation(sample, given);
        of_sample(&guess.steps.apply(sample, guess.learning.tile_size), &mut guess);
    } else if let Some(pictures) = source.folder() {
        (guess.learning.symmetry, guess.steps.upright_objects) = (symmetry::of_folder(pictures), true);
    } else if let Some(map) = source.map() {
        of_map(&IndexedSample::of(map.extent, map.names.iter()), &mut guess);
        // A side is the same in every output only if it is so in every map.
        for other in source.tile_set().into_iter().flat_map(|set| &set.samples[1..]) {
            let other = IndexedSample::of(other.extent, other.names.iter());
            guess.learning.framed &= sides::has_walls(&other);
            guess.learning.ground &= sides::has_ground(&other);
        }
        guess.learning.framed &= !source.has_cut_structures();
    }
    Guess { learning: given.over_learning(guess.learning), steps: given.over_steps(guess.steps), ..guess }
}

/// How the tiles lie, if the source's picture looks like a sprite sheet as it was opened.
pub fn sheet_of(source: &Source) -> Option<Atlas> {
    sprite_sheet::sheet_layout(source.original_sample()?)
}

/// The size of a picture's or a map's sample in cells.
pub fn cells_in_sample(source: &Source) -> Option<Extent> {
    let [x, y] = source.learning.tile_size;
    source.map().map(|map| map.extent).or_else(|| source.sample()?.extent().divided(Extent::flat(x, y)))
}

/// Guesses the preparation steps and the tile size.
fn preparation(sample: &Picture, given: &Given) -> (Preparation, [u32; 2]) {
    /// Wider than a pattern, so that there are patterns of nothing but air.
    const MARGIN: u32 = 4;
    /// A larger model takes many seconds, and its shapes are too large for a pattern to tell them apart.
    const MOST_VOXELS: usize = 100_000;
    // A given tile size counts the picture's own pixels, so the picture must not be scaled down then.
    let found = || scale::enlargement(sample).filter(|_| given.tile_size.is_none_or(|size| size == [1, 1]));
    let mut steps = Preparation { scale_down: given.scale_down.or_else(found).unwrap_or(1), ..Preparation::default() };
    let mut small = steps.apply(sample, [1, 1]);
    if sample.has_levels() && is_single_object(&small) {
        steps.margin = MARGIN;
    }
    let grid = if given.tile_size.is_none() { tiling::tile_grid(&small) } else { None };
    let tile_size = given.tile_size.or(grid.map(|grid| grid.size)).unwrap_or([1, 1]);
    steps.tile_offset = grid.and_then(|grid| grid.offset);
    if tile_size != [1, 1] {
        steps.margin = 0;
    } else {
        if sample.has_levels() {
            let unscaled = Preparation { scale_down: 1, ..given.over_steps(steps) };
            let cells = unscaled.apply(&small, [1, 1]).extent().volume();
            steps.scale_down *= (1..).find(|factor: &u32| cells / factor.pow(3) as usize <= MOST_VOXELS).unwrap_or(1);
            small = given.over_steps(steps).apply(sample, [1, 1]);
        }
        let histogram = palette::histogram(&small);
        steps.colours = match palette::alike_clusters(&histogram, MOST_ART_COLOURS) {
            None => Colours::Reduce,
            Some(distinct) if distinct.len() < histogram.len() => Colours::Merge,
            Some(_) => Colours::Keep,
        };
    }
    (given.over_steps(steps), tile_size)
}

/// Whether a voxel model is one object, and not a cut-out of a landscape that goes on.
fn is_single_object(model: &Picture) -> bool {
    let filled_share = |sides: &[Direction]| {
        let voxels: Vec<_> = model.along(sides).collect();
        voxels.iter().filter(|&&colour| colour != Colour::CLEAR).count() as f64 / voxels.len() as f64
    };
    filled_share(&[Direction::Down]) < 0.9 || filled_share(&Direction::FLAT) > 0.6
}

fn of_sample(sample: &Picture, guess: &mut Guess) {
    let [x, y] = guess.learning.tile_size;
    let block = sample.topology().extent(x, y, x);
    let Some(cells) = sample.extent().divided(block) else { return };
    if sample.has_levels() {
        return of_voxels(cells, if block == Extent::ONE { 3 } else { 1 }, guess);
    }
    if block == Extent::ONE {
        return of_picture(&IndexedSample::of(cells, sample.pixels().iter()), guess);
    }
    (guess.learning.pattern_size, guess.learning.symmetry, guess.learning.wrap_input) = (1, 1, false);
    of_map(&IndexedSample::of(cells, cells.positions().map(|pos| sample.block(pos, block))), guess);
}

fn of_picture(sample: &IndexedSample, Guess { learning, size, .. }: &mut Guess) {
    let (Extent { x: width, y: height, .. }, is_lettering) = (sample.extent, symmetry::is_lettering(sample));
    learning.ground = sides::has_ground(sample);
    learning.wrap_input = sides::wraps(sample, 0) && (learning.ground || sides::wraps(sample, 1));
    learning.symmetry =
        if is_lettering { 1 } else { symmetry::of_picture(sample).min(if learning.ground { 2 } else { 8 }) };
    learning.framed = !learning.ground && !learning.wrap_input && sides::has_walls(sample);
    learning.pattern_size = match width.max(height) {
        _ if is_lettering => 5,
        // Larger patterns would be most of the sample, and could only repeat it.
        ..=5 => 2,
        _ => 3,
    };
    let fitting = |side: u32| (2 * side).next_multiple_of(8).clamp(48, side.clamp(64, 128));
    // More height over the ground would only be more sky.
    *size = Some(Extent::flat(fitting(width), if learning.ground { height.clamp(32, 128) } else { fitting(height) }));
}

fn of_map(sample: &IndexedSample, Guess { learning, size, .. }: &mut Guess) {
    learning.framed = sides::has_walls(sample);
    learning.ground = !learning.framed && sides::has_ground(sample);
    // At its own size, a small map has room for little but itself.
    let fitting = |side: u32| if side < 16 { (side * 3 / 2).max(8) } else { side.min(128) };
    *size = Some(Extent::flat(fitting(sample.extent.x), fitting(sample.extent.y)));
}

fn of_voxels(cells: Extent, pattern_size: u32, Guess { learning, size, .. }: &mut Guess) {
    const MOST_CELLS: u32 = 40_000;
    let pattern_size = pattern_size.min(cells.z.saturating_sub(1).max(2)).min(cells.x).min(cells.y).min(cells.z);
    *learning =
        Learning { pattern_size, symmetry: 8, wrap_input: false, ground: true, framed: true, ..learning.clone() };
    let affordable = (MOST_CELLS / cells.z).isqrt();
    let fitting = |side: u32| (2 * side).max(24).min(affordable.max(side));
    *size = Some(Extent { x: fitting(cells.x), y: fitting(cells.y), z: cells.z });
}
