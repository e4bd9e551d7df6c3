//! A sketch: a picture, stretched over the canvas, whose colours stand for groups.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::marks::PaintPolicy;
use super::stroke::{Painted, paint_marks};
use crate::document::canvas::erase_pieces;
use crate::document::state::{Document, Mark, Selection};
use crate::document::waves::WaveCache;
use crate::document::weights::holds_only_groups;
use crate::error::{Error, Result};
use crate::grid::{Bounds, Pos};
use crate::model::{Colour, GroupKind, Paint, Picture};

/// What a sketch's colours stand for, by name. `None` paints nothing, and a colour that is not listed is guessed.
pub type Legend = BTreeMap<Colour, Option<String>>;

/// The groups, or the tiles of a source that has no groups, each under every colour that it is known by.
pub struct SketchPalette(Vec<(Colour, Paint)>);

impl SketchPalette {
    pub fn of(document: &Document) -> Self {
        let (tiles, mut known) = (document.tiles(), Vec::new());
        for group in tiles.artist_groups() {
            let shares = document.steering.shares_below(&document.model, group);
            known.extend(own_colour(document, Paint::Group(group)).map(|colour| (colour, Paint::Group(group))));
            known.push((Colour::mean(tiles.ids().map(|tile| tiles[tile].colour).zip(shares)), Paint::Group(group)));
        }
        if known.is_empty() {
            known.extend(
                tiles.families().map(|family| (tiles[tiles.group(family).tiles[0]].colour, tiles.any_of(family))),
            );
        }
        Self(known)
    }

    /// A pixel that is mostly transparent stands for nothing.
    pub fn nearest(&self, colour: Colour) -> Option<Paint> {
        let distance = |own: Colour| (0..4).map(|at| u32::from(own.0[at].abs_diff(colour.0[at])).pow(2)).sum::<u32>();
        Some(self.0.iter().min_by_key(|(own, _)| distance(*own))?.1).filter(|_| colour.alpha() >= 128)
    }
}

fn own_colour(document: &Document, paint: Paint) -> Option<Colour> {
    let group = document.tiles().artist_group(paint)?;
    if let GroupKind::Artist(colour) = document.tiles().group(group).kind { Some(colour) } else { None }
}

/// Replaces the paint under the sketch, and clears the choices. Where two paints cannot touch, the rarer one keeps its
/// cells and the other leaves a gap, which the generator fills with the tiles that lead across.
pub fn with_sketch(cache: &mut WaveCache, before: &Document, sketch: &Picture, legend: &Legend) -> Result<Document> {
    if before.topology().has_levels() || sketch.has_levels() {
        return Err(Error::setting("A sketch is a flat picture, and needs a flat canvas"));
    }
    let mut marks = marks_of(before, sketch, legend)?;
    if marks.is_empty() {
        return Err(Error::setting("The sketch paints nothing, since it is transparent or its legend is empty"));
    }
    let mut areas = FxHashMap::default();
    marks.iter().for_each(|&(_, paint)| *areas.entry(paint).or_insert(0) += 1);
    marks.sort_by_key(|(_, paint)| (areas[paint], *paint));
    let mut blank = before.clone();
    erase_pieces(&mut blank, marks.iter().map(|&(cell, _)| cell));
    blank.reroll(before.settings.seed);
    let painted = paint_marks(cache, &blank, &marks, PaintPolicy { overwrite: false, ..PaintPolicy::default() })?;
    match painted {
        Painted { ref refused, .. } if refused.len() == marks.len() => painted.whole(),
        Painted { document, .. } => Ok(document),
    }
}

/// Each cell takes what most of its part of the sketch stands for.
fn marks_of(document: &Document, sketch: &Picture, legend: &Legend) -> Result<Vec<Mark>> {
    const MOST_LOOKED_AT: u32 = 5;
    let (grid, palette) = (document.grid(), SketchPalette::of(document));
    let mut known = FxHashMap::default();
    for (&colour, name) in legend {
        known.insert(colour, name.as_deref().map(|name| document.tiles().find(name)).transpose()?);
    }
    let [across, down] = [(sketch.width(), grid.extent.x), (sketch.height(), grid.extent.y)]
        .map(|(pixels, cells)| pixels.div_ceil(cells).min(MOST_LOOKED_AT));
    let fine = sketch.resized(grid.extent.x * across, grid.extent.y * down);
    let mark = |cell| {
        let (pos, mut votes) = (grid.pos(cell), BTreeMap::new());
        for &colour in fine.crop(pos.x as u32 * across, pos.y as u32 * down, [across, down]).pixels() {
            *votes.entry(*known.entry(colour).or_insert_with(|| palette.nearest(colour))).or_insert(0) += 1;
        }
        Some((cell, votes.into_iter().max_by_key(|&(_, count)| count)?.0?))
    };
    Ok(grid.cells().filter_map(mark).collect())
}

/// The selection, or else the whole output, with a pixel for each cell in the colour of its painted or outermost group.
pub fn output_as_sketch(document: &Document, selection: &Selection) -> (Picture, Legend) {
    let (grid, tiles, mut legend) = (document.grid(), document.tiles(), Legend::new());
    let bounds = grid.bounds_of(selection.cells()).unwrap_or(Bounds::of(grid.extent));
    let has_groups = tiles.artist_groups().next().is_some();
    let mut pixel = |pos: Pos| {
        let cell = grid.cell(pos).filter(|&cell| selection.is_empty() || selection.get(cell).is_some())?;
        let paint = if has_groups {
            // A land of forests and villages would say nothing of where they lie.
            let outermost = || {
                let groups = document.model.hierarchy.groups_on(document.routes.layer.get(cell)?);
                groups.filter(|&group| !holds_only_groups(tiles, group)).last()
            };
            Paint::Group(document.painted_group(cell).or_else(outermost)?)
        } else {
            tiles.any_of(tiles[document.tile_at(cell)?].family)
        };
        let name = Some(tiles.name(paint).to_owned());
        let own = own_colour(document, paint).unwrap_or(tiles[tiles.members(&paint)[0]].colour).with_alpha(255);
        // Two groups may have one colour, and the legend must still tell them apart.
        let mut shades = (0..=u8::MAX).map(|step| Colour([own.0[0], own.0[1], own.0[2] ^ step, 255]));
        shades.find(|&shade| *legend.entry(shade).or_insert_with(|| name.clone()) == name)
    };
    let size = bounds.extent();
    let picture =
        Picture::from_fn(size.x, size.y, |x, y| pixel(bounds.min + Pos::flat(x as i32, y as i32)).unwrap_or_default());
    (picture, legend)
}
