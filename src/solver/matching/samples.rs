//! The samples as the solver sees them: grids of states, in each orientation that was learnt.

use rustc_hash::FxHashMap;

use crate::grid::{Bounds, Cell, Direction, Grid, Orientation, Pos, Topology};
use crate::solver::rules::states::State;

/// One sample as it was drawn. A cell has no state where the sample has a gap.
#[derive(Debug)]
pub struct StateGrid {
    pub grid: Grid,
    pub states: Vec<Option<State>>,
}

/// What one turn or mirror makes of the samples.
#[derive(Debug)]
struct Oriented {
    orientation: Orientation,
    /// What each state as drawn becomes in this orientation.
    images: Vec<Option<State>>,
    /// By direction in the output, the direction in the sample as drawn, and its step.
    directions: [Direction; Direction::COUNT],
    steps: [Pos; Direction::COUNT],
}

/// A place in one sample, in one orientation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub sample: u16,
    pub variant: u8,
    /// On the lattice.
    pub pos: Pos,
}

/// What is counted to compare an output with the samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Feature {
    State(State),
    /// The second state lies in a forward direction from the first.
    Pair(State, Direction, State),
    /// A state on a side of the grid. Counted only with a frame, so that a wall with a gate does not become all gate.
    AtSide(Direction, State),
}

#[derive(Debug)]
pub(super) struct Occurrences {
    pub feature: Feature,
    pub count: f64,
    /// A few of the places where the feature's first state is.
    pub sites: Vec<Site>,
}

type Indices = FxHashMap<Feature, u32>;

/// Finds a feature in a list, or appends it. The list keeps its order, so that no hash map's order decides anything.
fn entry<'a>(list: &'a mut Vec<Occurrences>, indices: &mut Indices, feature: Feature) -> &'a mut Occurrences {
    let index = *indices.entry(feature).or_insert(list.len() as u32) as usize;
    if index == list.len() {
        list.push(Occurrences { feature, count: 0.0, sites: Vec::new() });
    }
    &mut list[index]
}

#[derive(Debug)]
pub struct Samples {
    topology: Topology,
    is_box: bool,
    grids: Vec<StateGrid>,
    orientations: Vec<Oriented>,
    /// Every state in order, and then the other features that occur.
    pub(super) features: Vec<Occurrences>,
    indices: Indices,
    pub(super) pair_directions: Vec<Direction>,
    /// The sides along which states are counted.
    pub(super) framed_sides: Vec<Direction>,
    pub(super) commonest: State,
}

/// Out of line, to keep the loops that copy from a sample short.
#[inline(never)]
fn staggered_cell(grid: &Grid, on_lattice: Pos) -> Option<Cell> {
    grid.cell(grid.topology.off_lattice(on_lattice))
}

/// More sites of one feature, in one orientation, add no variety worth their memory.
const MOST_SITES: usize = 64;

impl Samples {
    /// `images` gives what each state becomes in each orientation. Pairs are counted along `pair_directions`.
    pub fn new(
        grids: Vec<StateGrid>,
        images: Vec<(Orientation, Vec<Option<State>>)>,
        state_count: usize,
        pair_directions: Vec<Direction>,
        is_framed: bool,
    ) -> Self {
        let topology = grids.first().map(|sample| sample.grid.topology).unwrap_or_default();
        let framed_sides = topology.level_directions().filter(|_| is_framed).collect();
        let variant = |(orientation, images): (Orientation, _)| {
            let directions = Direction::ALL.map(|way| topology.turned_side(orientation.inverse(), way));
            Oriented { orientation, images, directions, steps: directions.map(Direction::step) }
        };
        let orientations = images.into_iter().map(variant).collect();
        let (features, indices, commonest) = (Vec::new(), Indices::default(), State(0));
        let mut samples = Self {
            topology,
            is_box: topology.is_box(),
            grids,
            orientations,
            features,
            indices,
            pair_directions,
            framed_sides,
            commonest,
        };
        for state in State::all(state_count) {
            entry(&mut samples.features, &mut samples.indices, Feature::State(state));
        }
        for drawn in samples.count_as_drawn() {
            (0..samples.orientations.len() as u8).for_each(|variant| _ = samples.add_turned(&drawn, variant));
        }
        let commonest = State::all(state_count).max_by(|&a, &b| samples.count(a).total_cmp(&samples.count(b)));
        Self { commonest: commonest.unwrap_or(State(0)), ..samples }
    }

    fn count_as_drawn(&self) -> Vec<Occurrences> {
        let (mut found, mut indices) = (Vec::new(), Indices::default());
        let mut note = |feature: Feature, site: Site| {
            let Occurrences { count, sites, .. } = entry(&mut found, &mut indices, feature);
            *count += 1.0;
            // Reservoir sampling with a hash for chance: each site is about as likely to stay as any other.
            let slot = ((*count as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) % *count as u64;
            if sites.len() < MOST_SITES {
                sites.push(site);
            } else if let Some(replaced) = sites.get_mut(slot as usize) {
                *replaced = site;
            }
        };
        for (sample, StateGrid { grid, states }) in self.grids.iter().enumerate() {
            for (pos, state) in grid.extent.positions().zip(states).filter_map(|(pos, state)| Some((pos, (*state)?))) {
                let site = Site { sample: sample as u16, variant: 0, pos: self.topology.to_lattice(pos) };
                let beside = |side: Direction| grid.cell(self.topology.next(pos, side));
                note(Feature::State(state), site);
                for &side in self.framed_sides.iter().filter(|&&side| beside(side).is_none()) {
                    note(Feature::AtSide(side, state), site);
                }
                for &direction in &self.pair_directions {
                    if let Some(next) = beside(direction).and_then(|cell| states[cell.index()]) {
                        note(Feature::Pair(state, direction, next), site);
                    }
                }
            }
        }
        found
    }

    /// Adds what a feature becomes in an orientation. `None` if one of its states has no counterpart there.
    fn add_turned(&mut self, drawn: &Occurrences, variant: u8) -> Option<()> {
        let Oriented { orientation, images, .. } = &self.orientations[usize::from(variant)];
        let image = |state: State| images[state.index()];
        let (unmoved, turned) = (Pos::default(), |side| self.topology.turned_side(*orientation, side));
        let (feature, shift) = match drawn.feature {
            Feature::State(state) => (Feature::State(image(state)?), unmoved),
            Feature::AtSide(side, state) => (Feature::AtSide(turned(side), image(state)?), unmoved),
            Feature::Pair(first, side, second) => match turned(side) {
                forward if forward.is_forward() => (Feature::Pair(image(first)?, forward, image(second)?), unmoved),
                backward => (Feature::Pair(image(second)?, backward.opposite(), image(first)?), side.step()),
            },
        };
        let occurrences = entry(&mut self.features, &mut self.indices, feature);
        occurrences.count += drawn.count;
        occurrences.sites.extend(drawn.sites.iter().map(|site| Site { variant, pos: site.pos + shift, ..*site }));
        Some(())
    }

    /// How often the samples have a state, in all orientations together.
    pub fn count(&self, state: State) -> f64 {
        self.features[state.index()].count
    }

    /// How many cells the largest sample has.
    pub(super) fn volume(&self) -> usize {
        self.grids.iter().map(|sample| sample.states.len()).max().unwrap_or(0)
    }

    /// The state of each cell along one side of the samples. In a sample that wraps, the last `overhang` states before
    /// a far side reach across the seam, and are skipped.
    pub fn along(&self, side: Direction, overhang: i32) -> Vec<State> {
        let mut found = Vec::new();
        let variants = self.orientations.iter().flat_map(|variant| self.grids.iter().map(move |grid| (variant, grid)));
        for (Oriented { images, directions, .. }, StateGrid { grid, states }) in variants {
            let drawn = directions[side.index()];
            let skipped = if drawn.is_forward() && grid.wraps.get(drawn.axis()) == Some(&true) { overhang } else { 0 };
            let [last, beyond] = [skipped, skipped + 1].map(|steps| self.topology.off_lattice(drawn.step() * steps));
            let has_room = |pos, offset| grid.extent.contains(self.topology.sum(pos, offset));
            // In a box, only one layer of cells needs trying.
            let mut near = Bounds::of(grid.extent);
            if self.is_box {
                let (mut ends, axis) = ([near.min.axes(), near.max.axes()], drawn.axis());
                let depth = if drawn.is_forward() { ends[1][axis] - skipped } else { 0 };
                (ends[0][axis], ends[1][axis]) = (depth.max(0), depth);
                near = Bounds { min: ends[0].into(), max: ends[1].into() };
            }
            let cells = near.positions().filter(|&pos| has_room(pos, last) && !has_room(pos, beyond));
            found.extend(cells.filter_map(|pos| images[states[grid.extent.index(pos)]?.index()]));
        }
        found
    }

    /// What a plain copy of the first sample would put in each cell of a grid, leaving out the commonest state.
    pub(super) fn laid_on(&self, output: &Grid) -> Vec<Option<State>> {
        let Some(StateGrid { grid, states }) = self.grids.first() else { return vec![None; output.volume()] };
        let state = |pos| if grid.extent.contains(pos) { states[grid.extent.index(pos)] } else { None };
        output.extent.positions().map(state).map(|state| state.filter(|&state| state != self.commonest)).collect()
    }

    #[inline]
    pub(super) fn index_of(&self, feature: Feature) -> Option<usize> {
        self.indices.get(&feature).map(|&index| index as usize)
    }

    #[inline(always)]
    pub(super) fn state_at(&self, site: Site) -> Option<State> {
        let StateGrid { grid, states } = &self.grids[usize::from(site.sample)];
        let cell = if self.is_box { grid.cell(site.pos) } else { staggered_cell(grid, site.pos) }?;
        self.orientations[usize::from(site.variant)].images[states[cell.index()]?.index()]
    }

    /// The site that lies in a direction of the output.
    #[inline]
    pub(super) fn step(&self, site: Site, direction: Direction) -> Site {
        Site { pos: site.pos + self.orientations[usize::from(site.variant)].steps[direction.index()], ..site }
    }

    /// How many cells lie between a site and its sample's side in a direction of the output.
    pub(super) fn room(&self, site: Site, direction: Direction) -> i32 {
        let drawn = self.orientations[usize::from(site.variant)].directions[direction.index()];
        let Some(&length) = self.grids[usize::from(site.sample)].grid.extent.axes().get(drawn.axis()) else { return 0 };
        let at = self.topology.off_lattice(site.pos).axes()[drawn.axis()].rem_euclid(length);
        if drawn.is_forward() { length - 1 - at } else { at }
    }
}
