//! From a source to its model.

mod adjacent;
pub mod anchors;
mod assembly;
mod boundary;
pub mod model;
mod overlapping;
mod pair_rules;
mod sample_states;
mod sample_tiles;
mod tile_set;

use crate::error::{Error, Result};
use crate::grid::{Extent, Orientation};
use crate::model::groups::hierarchy::Hierarchy;
use crate::model::pictures::picture::Picture;
use crate::model::source::{Origin, Source};
use crate::model::tiles::{TileGrid, Tiles};
use crate::solver::RuleTable;
use adjacent::Pairs;
use boundary::Boundary;
use model::Model;
use overlapping::Patterns;
use pair_rules::Statement;

/// Boxes of tiles to learn from, each with whether it wraps.
type Examples = Vec<(TileGrid, bool)>;

impl Model {
    /// All tiles and groups that a tile set has names for, without the cost of its rules.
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
            Origin::Assembly(parts) => {
                if parts.is_empty() || parts.iter().any(|part| !part.parts().is_empty()) {
                    return Err(Error::setting(
                        "An assembly needs at least one source, and none of them can be an assembly",
                    ));
                }
                let models = parts.iter().cloned().map(Self::compile).collect::<Result<_>>()?;
                return Self::of_assembly(source, models);
            }
        };
        let (hierarchy, statements) = add_groups(&source, &mut tiles)?;

        let side = if source.has_samples() { learning.pattern_size } else { 1 };
        let (size, wrap) =
            (Extent { x: side, y: side, z: if tiles.is_solid() { side } else { 1 } }, learning.wrap_input);
        let named =
            source.tile_set().into_iter().flat_map(|set| &set.samples).map(|patch| tiles.read_named(patch, wrap));
        let mut wanted =
            large_enough(named.chain(pictures.iter().map(|picture| tiles.read(picture, wrap))), wrap, size)?;
        let unwanted = large_enough(source.avoid.iter().map(|picture| tiles.read(picture, false)), false, size)?;
        let sample_count = wanted.len();
        wanted.extend(source.lessons.iter().map(|lesson| (lesson.to_grid(&tiles), false)));

        let orientations: Vec<_> = learning.orientations().collect();
        let (patterns, rules) = if side == 1 {
            let learn = |pairs: &mut Pairs, examples: &[(TileGrid, bool)]| {
                examples.iter().for_each(|(grid, wrap)| pairs.learn(&tiles, grid, *wrap, &orientations))
            };
            // The set's own rules overrule its samples, and lessons from paint overrule those.
            learn(&mut pairs, &wanted[..sample_count]);
            pair_rules::apply(&statements, &tiles, &hierarchy, &mut pairs);
            learn(&mut pairs, &wanted[sample_count..]);
            let mut banned = Pairs::default();
            learn(&mut banned, &unwanted);
            pairs.remove_all(&banned);
            pairs.keep_pieces_whole(&tiles);
            (Patterns::of_single(&tiles)?, pairs.rule_table(&tiles))
        } else {
            learn_patterns(&tiles, size, [&wanted, &unwanted], &orientations)?
        };
        let boundary = Boundary::learn(&patterns, &rules, &tiles, &wanted[..sample_count], learning);
        let mut model = Self::new(source, tiles, patterns, rules);
        (model.hierarchy, model.boundary) = (hierarchy, boundary);
        model.samples = wanted.into_iter().take(sample_count).map(|(grid, _)| grid).collect();
        Ok(model)
    }
}

fn add_groups(source: &Source, tiles: &mut Tiles) -> Result<(Hierarchy, Vec<Statement>)> {
    let groups = source.tile_set().map_or(source.groups.clone(), |set| set.count_examples(tiles, &source.groups));
    let root = tiles.add_groups(&groups)?;
    let statements = source.tile_set().map(|set| set.statements(tiles)).unwrap_or_default();
    let scoped = pair_rules::scoped_families(&statements, tiles);
    let hierarchy = root.map(|root| Hierarchy::new(tiles, root, |group, family| scoped.contains(&(group, family))));
    Ok((hierarchy.transpose()?.unwrap_or_default(), statements))
}

fn learn_patterns(
    tiles: &Tiles,
    size: Extent,
    [wanted, unwanted]: [&Examples; 2],
    orientations: &[Orientation],
) -> Result<(Patterns, RuleTable)> {
    let learn = |examples: &Examples| -> Result<Patterns> {
        let mut patterns = Patterns::new(size);
        examples.iter().try_for_each(|(grid, wrap)| patterns.learn(tiles, grid, *wrap, orientations))?;
        Ok(patterns)
    };
    let patterns = learn(wanted)?.without(&learn(unwanted)?)?;
    if patterns.count() == 0 {
        let cause = if unwanted.is_empty() {
            format!("the sample has no {size} cells without a gap. Draw more of it")
        } else {
            "the negative samples hold every pattern, so nothing is left".into()
        };
        return Err(Error::impossible(cause, None));
    }
    let rules = patterns.rule_table();
    Ok((patterns, rules))
}

fn large_enough(samples: impl Iterator<Item = Result<TileGrid>>, wrap: bool, size: Extent) -> Result<Examples> {
    let check = |grid: TileGrid| {
        let Extent { x, y, z } = grid.extent;
        let why = if z < size.z {
            ""
        } else if !wrap && x.min(y) < size.x {
            " and does not wrap"
        } else {
            return Ok((grid, wrap));
        };
        Err(Error::setting(format!(
            "A pattern of {size} is larger than the sample, which is {}{why}. Lower the pattern size",
            grid.extent
        )))
    };
    samples.map(|grid| check(grid?)).collect()
}
