//! A source, compiled: its tiles, its states and the rules between them.

use std::sync::{Arc, OnceLock};

use super::adjacent::Pairs;
use super::ground::Ground;
use super::overlapping::Patterns;
use super::statements;
use super::{Hierarchy, Offset, Origin, Paint, Picture, Source, TileGrid, TileId, Tiles};
use crate::error::{Error, Result};
use crate::grid::{Extent, Orientation};
use crate::solver::{RuleTable, State, StateSet, States};

/// Something that can be weighted or excluded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Subject {
    Tile(TileId),
    Pattern(State),
}

#[derive(Debug)]
pub struct Model {
    pub source: Source,
    pub tiles: Tiles,
    pub hierarchy: Hierarchy,
    pub rules: Arc<RuleTable>,
    /// The main sample as tiles, if the source has one.
    pub sample: Option<TileGrid>,
    patterns: Patterns,
    ground: Option<Ground>,
    /// For each offset and each tile or group, the states that show it there. Made when first asked for.
    showing: Vec<OnceLock<StateSet>>,
}

/// Boxes of tiles to learn from, each with whether it wraps.
type Examples = Vec<(TileGrid, bool)>;

impl Model {
    pub fn compile(source: Source) -> Result<Self> {
        let learning = &source.learning;
        learning.check()?;
        let mut samples: Vec<&Picture> = source.sample().into_iter().chain(&source.also).map(|p| &**p).collect();
        let (mut tiles, mut pairs, orientations, size): (_, _, Vec<_>, _) = match &source.origin {
            Origin::Sample(_) => {
                let tiles = Tiles::cut_from(&samples, learning)?;
                (tiles, Pairs::default(), learning.orientations().collect(), learning.pattern_size)
            }
            Origin::TileSet(set) => {
                let (tiles, pairs) = set.expand(learning.subset.as_deref())?;
                (tiles, pairs, Orientation::all().collect(), 1)
            }
        };
        let groups = source.tile_set().map_or(source.groups.clone(), |set| set.count_examples(&tiles, &source.groups));
        let root = tiles.add_groups(&groups)?;
        let statements = source.tile_set().map(|set| set.statements(&tiles)).unwrap_or_default();
        let scoped = statements::scoped_families(&statements, &tiles);
        let hierarchy =
            root.map(|root| Hierarchy::new(&mut tiles, root, |group, family| scoped.contains(&(group, family))));
        let hierarchy = hierarchy.transpose()?.unwrap_or_default();
        statements::apply(&statements, &tiles, &hierarchy, &mut pairs);

        let wrap = learning.wrap_input && source.sample().is_some();
        let mut wanted = read_all(&tiles, samples.drain(..), wrap, size)?;
        let sample = source.sample().map(|_| wanted[0].0.clone());
        let sample_count = wanted.len();
        wanted.extend(source.lessons.iter().map(|lesson| (lesson.to_grid(&tiles), false)));
        let unwanted = read_all(&tiles, source.avoid.iter().map(|picture| &**picture), false, size)?;

        let (patterns, rules) = if size == 1 {
            let mut banned = Pairs::default();
            wanted.iter().for_each(|(grid, wrap)| pairs.learn(&tiles, grid, *wrap, &orientations));
            unwanted.iter().for_each(|(grid, wrap)| banned.learn(&tiles, grid, *wrap, &orientations));
            pairs.remove_all(&banned);
            (Patterns::of_single(&tiles)?, pairs.rule_table(tiles.count()))
        } else {
            let learn = |examples: &Examples| -> Result<Patterns> {
                let mut patterns = Patterns::new(Extent::flat(size, size));
                examples.iter().try_for_each(|(grid, wrap)| patterns.learn(&tiles, grid, *wrap, &orientations))?;
                Ok(patterns)
            };
            let patterns = learn(&wanted)?.without(&learn(&unwanted)?)?;
            if patterns.count() == 0 {
                return Err(Error::impossible("the negative samples hold every pattern, so nothing is left", None));
            }
            let rules = patterns.rule_table();
            (patterns, rules)
        };
        let has_ground = learning.ground && sample.is_some();
        let ground = has_ground.then(|| Ground::learn(&patterns, &tiles, &wanted[..sample_count], &orientations));
        let paints = tiles.count() + tiles.group_ids().count();
        let showing = std::iter::repeat_with(OnceLock::new).take(patterns.size.volume() * paints).collect();
        Ok(Self { source, tiles, hierarchy, rules: Arc::new(rules), sample, patterns, ground, showing })
    }

    pub fn state_count(&self) -> usize {
        self.patterns.count()
    }

    pub fn states(&self) -> impl Iterator<Item = State> + Clone + use<> {
        State::all(self.state_count())
    }

    /// The cells that one state covers.
    pub fn footprint(&self) -> Extent {
        self.patterns.size
    }

    /// Whether states are patterns of several cells, not single tiles.
    pub fn is_overlapping(&self) -> bool {
        self.footprint().volume() > 1
    }

    /// The tiles that a state shows, by offset.
    #[inline]
    pub fn pattern(&self, state: State) -> &[TileId] {
        self.patterns.get(state)
    }

    pub fn state_showing(&self, window: &[TileId]) -> Option<State> {
        self.patterns.find(window)
    }

    /// The weight that the source gives: how often a pattern occurs, or a tile's own.
    pub fn default_weight(&self, subject: Subject) -> f64 {
        match subject {
            Subject::Tile(tile) => self.tiles[tile].weight,
            Subject::Pattern(state) => self.patterns.frequencies[state.index()],
        }
    }

    /// The states that satisfy the paint at an offset.
    pub fn showing(&self, offset: Offset, paint: Paint) -> States<'_> {
        let row = match paint {
            Paint::Tile(tile) => tile.index(),
            Paint::Group(group) => self.tiles.count() + group.0 as usize,
        };
        let find = || {
            let members = self.tiles.members(&paint);
            let states = self.states().filter(|&state| members.contains(&self.pattern(state)[offset.0]));
            StateSet::of(self.state_count(), states)
        };
        self.showing[row * self.footprint().volume() + offset.0].get_or_init(find).view()
    }

    /// The states whose footprint may stand this many rows above the bottom, if the source has ground.
    pub fn allowed_at_height(&self, height: usize) -> Option<States<'_>> {
        self.ground.as_ref().map(|ground| ground.allowed(height))
    }

    pub fn reoriented(&self, subject: Subject, orientation: Orientation) -> Option<Subject> {
        match subject {
            Subject::Tile(tile) => self.tiles.reoriented(tile, orientation).map(Subject::Tile),
            Subject::Pattern(state) => self.patterns.reoriented(state, &self.tiles, orientation).map(Subject::Pattern),
        }
    }

    /// The subject and those of its turns and mirrors that the source has, in order.
    pub fn variants(&self, subject: Subject) -> Vec<Subject> {
        self.variants_by(subject, true, true)
    }

    /// The subject, and what turning or mirroring or both make of it, in order.
    pub fn variants_by(&self, subject: Subject, turning: bool, mirroring: bool) -> Vec<Subject> {
        let orientations =
            Orientation::all().filter(|o| (turning || o.turns() == 0) && (mirroring || !o.is_mirrored()));
        let mut variants: Vec<_> = orientations.filter_map(|o| self.reoriented(subject, o)).collect();
        variants.sort_unstable();
        variants.dedup();
        variants
    }

    pub fn has(&self, subject: Subject) -> bool {
        match subject {
            Subject::Tile(tile) => tile.index() < self.tiles.count(),
            Subject::Pattern(state) => state.index() < self.state_count(),
        }
    }

    /// This model's counterpart of another's tile or pattern.
    pub fn counterpart(&self, subject: Subject, of: &Self) -> Option<Subject> {
        let tile = |tile: TileId| self.tiles.counterpart(Paint::Tile(tile), &of.tiles)?.tile();
        match subject {
            Subject::Tile(old) => tile(old).map(Subject::Tile),
            Subject::Pattern(old) => {
                let window: Vec<TileId> = of.pattern(old).iter().map(|&old| tile(old)).collect::<Option<_>>()?;
                self.state_showing(&window).map(Subject::Pattern)
            }
        }
    }

    pub fn label(&self, subject: Subject) -> String {
        match subject {
            Subject::Tile(tile) => self.tiles.label(Paint::Tile(tile)),
            Subject::Pattern(state) => format!("pattern {}", state.0 + 1),
        }
    }
}

fn read_all<'a>(tiles: &Tiles, pictures: impl Iterator<Item = &'a Picture>, wrap: bool, size: u32) -> Result<Examples> {
    let read = |picture| {
        let grid = tiles.read(picture)?;
        if !wrap && grid.extent.x.min(grid.extent.y) < size {
            let cause = format!("A pattern of {size}×{size} is larger than the sample, which is {}", grid.extent);
            return Err(Error::setting(format!("{cause} and does not wrap. Lower the pattern size")));
        }
        Ok((grid, wrap))
    };
    pictures.map(read).collect()
}
