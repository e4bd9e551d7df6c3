//! What is likely to be wrong with a source, and how to mend it.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Colour, Model, Origin, Paint, Picture, Source, Subject, TileId, palette};
use crate::grid::Direction;
use crate::solver::State;

#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// What is wrong and what to do, in whole sentences.
    pub message: String,
    pub fix: Option<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fix {
    MergeColours,
    ReduceColours,
    ScaleDown(u32),
    CutIntoTiles(u32),
    PatternSize(u32),
    Ground,
    Exclude(TileId),
}

/// More colours than this that look different make a picture a photo.
const MOST_ART_COLOURS: usize = 64;
const PHOTO_COLOURS: usize = 6;
const PHOTO_SIDE: u32 = 48;

impl Fix {
    pub fn label(self) -> String {
        match self {
            Self::MergeColours => "Merge them".into(),
            Self::ReduceColours => "Reduce them".into(),
            Self::ScaleDown(_) => "Scale it down".into(),
            Self::CutIntoTiles(side) => format!("Cut into {side}×{side} tiles"),
            Self::PatternSize(size) => format!("Use pattern size {size}"),
            Self::Ground => "Turn on ground".into(),
            Self::Exclude(_) => "Exclude it".into(),
        }
    }

    /// The mended source. An exclusion is no part of a source, and leaves it as it is.
    pub fn apply(self, source: &Source) -> Source {
        let mut mended = source.clone();
        let Some(sample) = source.sample() else { return mended };
        let mut replace = |picture| mended.origin = Origin::Sample(Arc::new(picture));
        match self {
            Self::MergeColours => {
                let clusters = palette::alike(&palette::histogram(sample), MOST_ART_COLOURS);
                replace(palette::merge(sample, &clusters.unwrap_or_default()));
            }
            Self::ReduceColours => {
                let shrink = sample.width().max(sample.height()).div_ceil(PHOTO_SIDE);
                let small = sample.resized(sample.width().div_ceil(shrink), sample.height().div_ceil(shrink));
                replace(palette::merge(&small, &palette::split(palette::histogram(&small), PHOTO_COLOURS)));
            }
            Self::ScaleDown(factor) => replace(sample.resized(sample.width() / factor, sample.height() / factor)),
            Self::CutIntoTiles(side) => {
                let learning = &mut mended.learning;
                (learning.tile_size, learning.pattern_size, learning.symmetry) = ([side, side], 1, 1);
            }
            Self::PatternSize(size) => mended.learning.pattern_size = size,
            Self::Ground => mended.learning.ground = true,
            Self::Exclude(_) => {}
        }
        mended
    }
}

fn advice(message: String, fix: Fix) -> Advice {
    Advice { message, fix: Some(fix) }
}

/// Advice that needs only the sample's pixels, so it is there even for a source too large to compile.
pub fn on_source(source: &Source) -> Vec<Advice> {
    let Some(sample) = source.sample().filter(|_| source.learning.tile_size == [1, 1]) else { return Vec::new() };
    if sample.is_solid() {
        return Vec::from_iter(lacks_ground(sample, source));
    }
    let mut found = Vec::new();
    if let Some(factor) = enlargement(sample) {
        let message = format!("The sample looks like pixel art scaled up {factor} times. Scale it down first.");
        found.push(advice(message, Fix::ScaleDown(factor)));
    } else if let Some(side) = tile_side(sample) {
        let message = format!("The sample looks like a grid of {side}×{side} tiles. Set the tile size to {side}.");
        found.push(advice(message, Fix::CutIntoTiles(side)));
    }
    let histogram = palette::histogram(sample);
    let colours = histogram.len();
    match palette::alike(&histogram, MOST_ART_COLOURS).map(|clusters| clusters.len()) {
        None => {
            let message = format!("The sample has {colours} colours, too many to repeat, as in a photo or a JPEG.");
            found.push(advice(format!("{message} Reduce them."), Fix::ReduceColours));
        }
        Some(distinct) if distinct < colours => {
            let message = format!("The sample has near-identical colours: its {colours} look like {distinct}.");
            found.push(advice(format!("{message} Merge them."), Fix::MergeColours));
        }
        Some(_) => {}
    }
    found
}

fn lacks_ground(model: &Picture, source: &Source) -> Option<Advice> {
    let (bottom, above) = model.pixels().split_at((model.width() * model.height()) as usize);
    let stands = !bottom.contains(&Colour::CLEAR) && above.contains(&Colour::CLEAR);
    let message = "The sample stands on solid ground, but the output need not. Turn on ground.";
    (stands && !source.learning.ground && !source.learning.framed).then(|| advice(message.into(), Fix::Ground))
}

/// Advice on the rules that a source compiled to.
pub fn on_model(model: &Model) -> Vec<Advice> {
    let mut found = Vec::new();
    if model.is_assembly() || model.source.learning.framed {
        return found;
    }
    let size = model.footprint().x;
    if !model.is_overlapping() {
        // An atom in a hollow of its piece may rightly have no neighbour there.
        found.extend(
            model
                .tiles
                .originals()
                .filter(|&tile| model.tiles.whole(tile).count() == 1)
                .filter_map(|tile| lone_side(model, tile)),
        );
    }
    if forbids_nothing(model) {
        let message = "The rules forbid nothing, so the output will be noise.";
        found.push(match model.source.sample() {
            Some(_) => advice(format!("{message} Raise the pattern size."), Fix::PatternSize(size + 1)),
            None => Advice { message: format!("{message} Remove some neighbour rules."), fix: None },
        });
    }
    if only_copies(model) {
        let message = "Every pattern is unique, so the output can only copy the sample.";
        found.push(advice(format!("{message} Lower the pattern size, or repeat shapes."), Fix::PatternSize(size - 1)));
    }
    found
}

/// The greatest factor by which every pixel is repeated both ways.
fn enlargement(sample: &Picture) -> Option<u32> {
    let [width, height] = sample.size();
    let repeats = |factor: u32| {
        (0..height).all(|y| (0..width).all(|x| sample.get(x, y) == sample.get(x - x % factor, y - y % factor)))
    };
    let plain = sample.pixels().iter().all(|&colour| colour == sample.get(0, 0));
    let factors = (2..=width.min(height) / 3).rev().filter(|factor| width % factor == 0 && height % factor == 0);
    factors.filter(|_| !plain).find(|&factor| repeats(factor))
}

/// The side of the tiles that describe the picture most briefly, if that is far shorter than on a shifted grid.
fn tile_side(sample: &Picture) -> Option<u32> {
    let [width, height] = sample.size();
    let distinct = |side: u32, shift: u32| {
        let corners = (0..height / side - 1).flat_map(|y| (0..width / side - 1).map(move |x| (x * side, y * side)));
        corners.map(|(x, y)| sample.crop(x + shift, y + shift, [side, side])).collect::<FxHashSet<_>>().len()
    };
    let sides = (6..=(width.min(height) / 5).min(128)).filter(|side| width % side == 0 && height % side == 0);
    let candidates = sides.filter_map(|side| {
        let (cells, kinds) = ((width / side * (height / side)) as usize, distinct(side, 0));
        let on_a_grid = kinds > 1 && kinds * 2 <= cells && distinct(side, side / 4 + 1) * 2 >= kinds * 3;
        on_a_grid.then_some((kinds * (side * side) as usize + cells * 8, side))
    });
    candidates.min().map(|(_, side)| side)
}

fn lone_side(model: &Model, tile: TileId) -> Option<Advice> {
    let is_lone = |direction: &&Direction| model.rules.neighbours(State(tile.0), **direction).next().is_none();
    // Ground has nothing under it and sky nothing above, so only the upright sides count.
    let side = Direction::FLAT.iter().find(is_lone)?.side_name(model.tiles.is_solid());
    let name = model.tiles.name(Paint::Tile(tile));
    let message = format!("The tile “{name}” has no neighbour on its {side} side, so it fits only at that edge.");
    Some(advice(format!("{message} Give it one, or exclude it."), Fix::Exclude(tile)))
}

fn forbids_nothing(model: &Model) -> bool {
    let (tiles, states) = (model.tiles.count(), model.state_count());
    let meets_all =
        |state| model.rules.directions().iter().all(|&d| model.rules.neighbours(state, d).count() == states);
    match model.is_overlapping() {
        true => tiles > 1 && tiles.checked_pow(model.footprint().volume() as u32) == Some(states),
        false => tiles > 1 && model.states().all(meets_all),
    }
}

fn only_copies(model: &Model) -> bool {
    let has_no_choice = |state| model.rules.directions().iter().all(|&d| model.rules.neighbours(state, d).count() <= 1);
    let occurs_once = |state| model.default_weight(Subject::Pattern(state)) <= 1.0;
    model.is_overlapping()
        && model.state_count() > 1
        && (model.states().all(occurs_once) || model.states().all(has_no_choice))
}
