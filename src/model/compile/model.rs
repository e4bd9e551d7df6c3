//! A source, compiled: its tiles, its states and the rules between them.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use super::anchors::Layout;
use super::footprint::{Footprint, Offset};
use super::{boundary::Boundary, overlapping::Patterns};
use crate::grid::{Axis, Direction, Orientation, Pos};
use crate::model::tiles::{GroupId, Paint, TileGrid, TileId, Tiles};
use crate::model::{groups::Hierarchy, source::Source};
use crate::solver::{RuleTable, Samples, State, StateSet, States};

/// Something that can be weighted or excluded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Subject {
    Tile(TileId),
    Pattern(State),
}

/// Two families that may touch: `to` lies in the direction `way` of `from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Touching {
    pub from: GroupId,
    pub way: Direction,
    pub to: GroupId,
}

#[derive(Debug)]
pub struct Model {
    pub source: Source,
    pub tiles: Tiles,
    pub hierarchy: Hierarchy,
    pub rules: Arc<RuleTable>,
    /// The samples as tiles, the main one first.
    pub(super) samples: Vec<TileGrid>,
    pub(super) sample_states: OnceLock<Arc<Samples>>,

    pub(super) patterns: Patterns,
    pub(super) boundary: Boundary,
    /// For each offset and each tile or group, the states that show that paint there. Filled in on first use.
    pub(super) showing: Vec<OnceLock<StateSet>>,
}

impl Model {
    /// With no groups, sample or boundary.
    pub(super) fn new(source: Source, tiles: Tiles, patterns: Patterns, rules: RuleTable) -> Self {
        let paints = tiles.count() + tiles.group_ids().count();
        let showing = std::iter::repeat_with(OnceLock::new).take(patterns.footprint.volume() * paints).collect();
        let (hierarchy, samples, sample_states, boundary) = Default::default();
        let rules = Arc::new(rules);
        Self { source, tiles, hierarchy, rules, samples, sample_states, patterns, boundary, showing }
    }

    pub fn sample(&self) -> Option<&TileGrid> {
        self.samples.first()
    }

    pub fn samples(&self) -> &[TileGrid] {
        &self.samples
    }

    pub fn state_count(&self) -> usize {
        self.patterns.count()
    }

    pub fn states(&self) -> impl Iterator<Item = State> + Clone + use<> {
        State::all(self.state_count())
    }

    /// The cells that one state covers.
    pub fn footprint(&self) -> Footprint {
        self.patterns.footprint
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

    /// The states that show one of these listed tiles at an offset, in whichever group.
    pub fn showing_any(&self, offset: Offset, tiles: &BTreeSet<TileId>) -> StateSet {
        let mut states = StateSet::none(self.state_count());
        for tile in self.tiles.with_doubles(tiles) {
            states.add(self.showing(offset, Paint::Tile(tile)));
        }
        states
    }

    /// Whether every state may stand at every anchor.
    pub fn is_unbounded(&self) -> bool {
        self.boundary.is_free()
    }

    /// The sets that the state at an anchor must be in, because of the ground, a frame, or pieces that must not be cut.
    pub fn limits_at(&self, layout: &Layout, anchor: Pos) -> impl Iterator<Item = States<'_>> {
        self.boundary.limits(layout, anchor, self.tiles.topology())
    }

    pub fn reoriented(&self, subject: Subject, orientation: Orientation) -> Option<Subject> {
        match subject {
            Subject::Tile(tile) => self.tiles.reoriented(tile, orientation).map(Subject::Tile),
            Subject::Pattern(state) => self.patterns.reoriented(state, &self.tiles, orientation).map(Subject::Pattern),
        }
    }

    /// Whether a single tile can cover any area alone. A straight road can fill a plane with stripes, but cannot lie
    /// beside itself turned.
    pub fn is_plain_ground(&self, tile: TileId) -> bool {
        let (tiles, topology) = (&self.tiles, self.tiles.topology());
        let meets = |other: TileId| {
            topology.level_directions().all(|way| self.rules.allows(State(tile.0), way, State(other.0)))
        };
        let turns = || tiles.reoriented(tile, topology.turn_clockwise()).is_some();
        !self.is_overlapping()
            && meets(tile)
            && (!turns() || tiles.group(tiles[tile].family).tiles.iter().copied().all(meets))
    }

    /// What stands for a tile beyond a mirror. Plain ground that never turns, such as a wood, stands for itself.
    pub fn mirror_image(&self, tile: TileId, axis: Axis) -> Option<TileId> {
        let (topology, count) = (self.tiles.topology(), |way| self.rules.neighbours(State(tile.0), way).count());
        let is_even =
            || topology.level_directions().all(|way| count(way) == count(topology.turned_side(axis.flip(), way)));
        self.tiles.reoriented(tile, axis.flip()).or_else(|| (self.is_plain_ground(tile) && is_even()).then_some(tile))
    }

    /// The subject and all its turns and mirrors that the source has, sorted.
    pub fn variants(&self, subject: Subject) -> Vec<Subject> {
        self.variants_by(subject, true, true)
    }

    /// Like [`Self::variants`], with only the turns, only the mirrors, or both.
    pub fn variants_by(&self, subject: Subject, turning: bool, mirroring: bool) -> Vec<Subject> {
        let is_wanted = |by: &Orientation| (turning || !by.is_turned()) && (mirroring || !by.is_mirrored());
        let by_handle = |own| if let Subject::Tile(tile) = own { Subject::Tile(self.tiles.handle(tile)) } else { own };
        let turned =
            self.tiles.topology().orientations().filter(is_wanted).filter_map(|by| self.reoriented(subject, by));
        let mut variants: Vec<_> = turned.map(by_handle).collect();
        variants.sort_unstable();
        variants.dedup();
        variants
    }

    /// The subject, or all atoms of its piece.
    pub fn whole(&self, subject: Subject) -> Vec<Subject> {
        match subject {
            Subject::Tile(tile) => self.tiles.whole(tile).map(Subject::Tile).collect(),
            Subject::Pattern(_) => vec![subject],
        }
    }

    /// Every two families that may touch. Empty for patterns.
    pub fn touching_families(&self) -> BTreeSet<Touching> {
        let (tiles, mut found) = (&self.tiles, BTreeSet::new());
        for tile in tiles.ids().filter(|_| !self.is_overlapping()) {
            for &way in self.rules.directions().iter().filter(|&&way| tiles.bond(tile, way).is_none()) {
                let others = self.rules.neighbours(State(tile.0), way).map(|other| tiles[TileId(other.0)].family);
                found.extend(others.map(|to| Touching { from: tiles[tile].family, way, to }));
            }
        }
        found
    }

    /// The names of the structures that touch or overlap this one in a sample.
    pub fn touching_structures(&self, name: &str) -> BTreeSet<&str> {
        let names_at = |sample: &TileGrid, pos| {
            let roles = sample.get(pos).map_or(&[][..], |tile| self.tiles.roles(tile));
            roles.iter().map(|role| self.tiles.structure(role.structure).name.as_str())
        };
        let mut found = BTreeSet::new();
        for sample in &self.samples {
            for pos in sample.extent.positions().filter(|&pos| names_at(sample, pos).any(|own| own == name)) {
                let topology = self.tiles.topology();
                found.extend(topology.surroundings().flat_map(|by| names_at(sample, topology.sum(pos, by))));
            }
        }
        found.remove(name);
        found
    }

    pub fn has(&self, subject: Subject) -> bool {
        match subject {
            Subject::Tile(tile) => tile.index() < self.tiles.count(),
            Subject::Pattern(state) => state.index() < self.state_count(),
        }
    }

    /// The tile or pattern in this model that corresponds to a subject of the model `of`.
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
