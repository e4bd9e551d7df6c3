//! Compiling a source into a model: tiles, then groups, then states and their rules, then the boundary.

mod adjacent;
mod anchors;
mod assembly;
mod boundary;
mod example_weights;
mod footprint;
mod inheritance;
mod layered;
mod meshes;
mod model;
mod overlapping;
mod pair_rules;
mod sample_states;
mod sample_tiles;
#[cfg(test)]
mod tests;
mod tile_set;

pub use anchors::Layout;
pub use footprint::{Footprint, Offset};
pub use model::{Model, Subject, Touching};

use crate::error::{Error, Result};
use crate::grid::Extent;
use crate::model::source::{Origin, Source};
use crate::model::tiles::{TileGrid, Tiles};
use crate::model::{groups::Hierarchy, pictures::Picture};
use adjacent::Pairs;
use boundary::Boundary;
use layered::Grids;
use overlapping::Patterns;

impl Model {
    /// A tile set's tiles and groups, without the cost of compiling its rules.
    pub fn tiles_of(source: &Source) -> Result<Tiles> {
        let set = source.tile_set().ok_or_else(|| Error::setting("The source is not a tile set"))?;
        let (mut tiles, _) = set.expand(None)?;
        tiles.add_groups(&set.count_examples(&tiles, &source.groups))?;
        Ok(tiles)
    }

    pub fn compile(source: Source) -> Result<Self> {
        let learning = &source.learning;
        learning.check()?;
        let pictures: Vec<&Picture> = source.sample().into_iter().chain(&source.also).map(|p| &**p).collect();
        let (mut tiles, mut pairs) = match &source.origin {
            Origin::Sample(_) => (Tiles::cut_from(&pictures, &source)?, Pairs::default()),
            Origin::TileSet(set) => set.expand(learning.subset.as_deref())?,
            Origin::Palette(_) => {
                return Err(Error::setting("An assembly has no rules of its own, so it cannot be a source"));
            }
        };
        tiles.colour_names = source.colour_names.clone();
        let groups = source.tile_set().map_or(source.groups.clone(), |set| set.count_examples(&tiles, &source.groups));
        if let Some(set) = source.tile_set() {
            set.raise_weights(&mut tiles);
            tiles.link_made_of(&set.pieces);
            tiles.meshes = set.meshes_of(&tiles).map(std::sync::Arc::new);
        }
        let (side, wrap) = (if source.has_samples() { learning.pattern_size } else { 1 }, learning.wrap_input);
        let size = Footprint::new(tiles.topology(), side);
        tiles.scenery = source.tile_set().and_then(|set| set.format_data.as_ref()?.scenery()).map(Into::into);
        if let Some(layers) = source.map_layers() {
            tiles.add_layers(layers);
        }
        // Structures add tiles, and so come before the groups. A sample that is drawn with groups comes after them.
        let (brushes, mut labelled) = (source.brushes().filter(|_| tiles.layers().is_some()), None);
        if let Some(brushes) = brushes {
            let mut grids = read_grids(&tiles, &source, size)?;
            tiles.add_structures(brushes, &mut grids, side > 1)?;
            labelled = Some(grids);
        }
        let root = tiles.add_groups(&groups)?;
        let written = source.tile_set().map(|set| set.pair_rules(&tiles)).unwrap_or_default();
        let scoped = pair_rules::scoped_families(&written, &tiles);
        let hierarchy = root.map_or(Ok(Hierarchy::default()), |root| Hierarchy::new(&mut tiles, root, &scoped))?;
        tiles.add_map_groups()?;
        let Grids { samples, lessons, negative } = labelled.map_or_else(|| read_grids(&tiles, &source, size), Ok)?;

        let orientations: Vec<_> = learning.orientations(tiles.topology()).collect();
        let (patterns, rules) = if side == 1 {
            // Each step overrules those before: samples, the set's own rules, lessons from paint, negative samples.
            samples.iter().for_each(|sample| pairs.learn(&tiles, sample, wrap, &orientations, true));
            if let Some(brushes) = brushes {
                let grids = samples.iter().map(|grid| (grid, wrap)).chain(lessons.iter().map(|grid| (grid, false)));
                layered::allow_by_layer(&tiles, brushes, grids, &mut pairs);
            }
            pair_rules::apply(&written, &tiles, &hierarchy, &mut pairs);
            lessons.iter().for_each(|lesson| pairs.learn(&tiles, lesson, false, &orientations, true));
            negative.iter().for_each(|sample| pairs.learn(&tiles, sample, false, &orientations, false));
            for sample in negative.iter().filter(|_| brushes.is_some()) {
                layered::forbid_stacks(&tiles, sample, &mut pairs);
            }
            inheritance::apply(&tiles, &mut pairs);
            pairs.keep_pieces_whole(&tiles);
            layered::keep_structures_whole(&tiles, &mut pairs);
            (Patterns::of_single(&tiles)?, pairs.rule_table(&tiles))
        } else {
            let (mut wanted, mut unwanted) = (Patterns::new(size), Patterns::new(size));
            samples.iter().try_for_each(|sample| wanted.learn(&tiles, sample, wrap, &orientations))?;
            lessons.iter().try_for_each(|lesson| wanted.learn(&tiles, lesson, false, &orientations))?;
            negative.iter().try_for_each(|sample| unwanted.learn(&tiles, sample, false, &orientations))?;
            let patterns = wanted.without(&unwanted)?;
            if patterns.count() == 0 {
                let cause = if negative.is_empty() {
                    format!("the sample has no {size} cells without a gap. Draw more of it")
                } else {
                    "the negative samples hold every pattern, so nothing is left".into()
                };
                return Err(Error::impossible(cause, None));
            }
            let rules = patterns.rule_table();
            (patterns, rules)
        };
        let boundary = Boundary::learn(&patterns, &rules, &tiles, &samples, &source);
        Ok(Self { hierarchy, boundary, samples, ..Self::new(source, tiles, patterns, rules) })
    }
}

fn read_grids(tiles: &Tiles, source: &Source, size: Footprint) -> Result<Grids> {
    let wrap = source.learning.wrap_input;
    let drawn = source.tile_set().into_iter().flat_map(|set| &set.samples).map(|patch| tiles.read_named(patch, wrap));
    let pictures = source.sample().into_iter().chain(&source.also).map(|picture| tiles.read(picture, wrap));
    let unwanted = source.brushes().into_iter().flat_map(|own| &own.avoid).map(|patch| Ok(patch.to_grid(tiles)));
    Ok(Grids {
        samples: large_enough(drawn.chain(pictures), wrap, size)?,
        negative: large_enough(source.avoid.iter().map(|own| tiles.read(own, false)).chain(unwanted), false, size)?,
        lessons: source.lessons.iter().map(|lesson| lesson.to_grid(tiles)).collect(),
    })
}

/// Collects the samples, and refuses any that no pattern of this size fits into.
fn large_enough(samples: impl Iterator<Item = Result<TileGrid>>, wrap: bool, size: Footprint) -> Result<Vec<TileGrid>> {
    let check = |grid: TileGrid| {
        let extent @ Extent { x, y, z } = grid.extent;
        let least = size.in_box().0;
        if z >= least.z && (wrap || (x >= least.x && y >= least.y)) {
            return Ok(grid);
        }
        let why = if z < least.z { "" } else { " and does not wrap" };
        let fault = format!("A pattern of {least} is larger than the sample, which is {extent}{why}");
        Err(Error::setting(format!("{fault}. Lower the pattern size")))
    };
    samples.map(|grid| check(grid?)).collect()
}
