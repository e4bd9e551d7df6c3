//! The samples as the solver sees them: grids of states, in each orientation that was learnt.

use rustc_hash::FxHashMap;

use crate::grid::{Direction, Grid, Orientation, Pos};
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
    /// By direction in the output, the step in the sample as drawn.
    steps: [Pos; 6],
}

/// A place in one sample, in one orientation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub sample: u16,
    pub turn: u8,
    pub pos: Pos,
}

/// What is counted to compare an output with the samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Feature {
    State(State),
    /// The second state lies east of the first, south of the first, or above the first.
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

/// Features in the order in which they were first met, so that no hash map's order decides anything.
#[derive(Debug, Default)]
pub(super) struct Features {
    pub list: Vec<Occurrences>,
    indices: FxHashMap<Feature, u32>,
}

impl Features {
    fn entry(&mut self, feature: Feature) -> &mut Occurrences {
        let index = *self.indices.entry(feature).or_insert(self.list.len() as u32) as usize;
        if index == self.list.len() {
            self.list.push(Occurrences { feature, count: 0.0, sites: Vec::new() });
        }
        &mut self.list[index]
    }
}

#[derive(Debug)]
pub struct Samples {
    grids: Vec<StateGrid>,
    orientations: Vec<Oriented>,
    /// Every state in order, and then the other features that occur.
    pub(super) features: Features,
    pub(super) pair_directions: Vec<Direction>,
    /// The sides along which states are counted.
    pub(super) framed_sides: &'static [Direction],
    pub(super) commonest: State,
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
        let framed_sides: &[Direction] = if is_framed { &Direction::FLAT } else { &[] };
        let turn = |(orientation, images): (Orientation, _)| {
            let mut steps = [Pos::default(); 6];
            Direction::ALL.into_iter().for_each(|drawn| steps[orientation.direction(drawn).index()] = drawn.step());
            Oriented { orientation, images, steps }
        };
        let orientations = images.into_iter().map(turn).collect();
        let (features, commonest) = (Features::default(), State(0));
        let mut samples = Self { grids, orientations, features, pair_directions, framed_sides, commonest };
        State::all(state_count).for_each(|state| _ = samples.features.entry(Feature::State(state)));
        for drawn in samples.count_as_drawn() {
            (0..samples.orientations.len() as u8).for_each(|turn| samples.add_turned(&drawn, turn));
        }
        let commonest = State::all(state_count).max_by(|&a, &b| samples.count(a).total_cmp(&samples.count(b)));
        Self { commonest: commonest.unwrap_or(State(0)), ..samples }
    }

    fn count_as_drawn(&self) -> Vec<Occurrences> {
        let mut found = Features::default();
        let mut note = |feature: Feature, site: Site| {
            let Occurrences { count, sites, .. } = found.entry(feature);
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
                let site = Site { sample: sample as u16, turn: 0, pos };
                note(Feature::State(state), site);
                let is_on = |side: Direction| !grid.wraps[side.axis()] && grid.extent.has_on_side(pos, side);
                for &side in self.framed_sides.iter().filter(|&&side| is_on(side)) {
                    note(Feature::AtSide(side, state), site);
                }
                for &direction in &self.pair_directions {
                    if let Some(next) = grid.cell(pos + direction.step()).and_then(|cell| states[cell.index()]) {
                        note(Feature::Pair(state, direction, next), site);
                    }
                }
            }
        }
        found.list
    }

    fn add_turned(&mut self, drawn: &Occurrences, turn: u8) {
        let Oriented { orientation, images, .. } = &self.orientations[usize::from(turn)];
        let image = |state: State| images[state.index()];
        let turned = match drawn.feature {
            Feature::State(state) => image(state).map(|state| (Feature::State(state), Pos::default())),
            Feature::AtSide(side, state) => {
                image(state).map(|state| (Feature::AtSide(orientation.direction(side), state), Pos::default()))
            }
            Feature::Pair(first, direction, second) => {
                image(first).zip(image(second)).map(|(first, second)| match orientation.direction(direction) {
                    forward if forward.is_forward() => (Feature::Pair(first, forward, second), Pos::default()),
                    backward => (Feature::Pair(second, backward.opposite(), first), direction.step()),
                })
            }
        };
        let Some((feature, shift)) = turned else { return };
        let occurrences = self.features.entry(feature);
        occurrences.count += drawn.count;
        occurrences.sites.extend(drawn.sites.iter().map(|site| Site { turn, pos: site.pos + shift, ..*site }));
    }

    /// How often the samples have a state, in all orientations together.
    pub fn count(&self, state: State) -> f64 {
        self.features.list[state.index()].count
    }

    /// How many cells the largest sample has.
    pub(super) fn volume(&self) -> usize {
        self.grids.iter().map(|sample| sample.states.len()).max().unwrap_or(0)
    }

    /// The state of each cell along one side of the samples. In a sample that wraps, the last `overhang` states before
    /// a far side reach across the seam, and are skipped.
    pub fn along(&self, side: Direction, overhang: i32) -> Vec<State> {
        let mut found = Vec::new();
        for (Oriented { images, steps, .. }, StateGrid { grid, states }) in
            self.orientations.iter().flat_map(|turn| self.grids.iter().map(move |grid| (turn, grid)))
        {
            let drawn_side = Direction::of_step(steps[side.index()]).unwrap_or(side);
            let axis = drawn_side.axis();
            let last = grid.extent.axes()[axis] - 1 - if grid.wraps[axis] { overhang } else { 0 };
            let depth = if drawn_side.is_forward() { last } else { 0 };
            let cells = grid.extent.positions().zip(states).filter(|(pos, _)| pos.axes()[axis] == depth);
            found.extend(cells.filter_map(|(_, state)| images[(*state)?.index()]));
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
        self.features.indices.get(&feature).map(|&index| index as usize)
    }

    #[inline(always)]
    pub(super) fn state_at(&self, site: Site) -> Option<State> {
        let StateGrid { grid, states } = &self.grids[usize::from(site.sample)];
        self.orientations[usize::from(site.turn)].images[states[grid.cell(site.pos)?.index()]?.index()]
    }

    /// The site that lies in a direction of the output.
    #[inline]
    pub(super) fn step(&self, site: Site, direction: Direction) -> Site {
        Site { pos: site.pos + self.orientations[usize::from(site.turn)].steps[direction.index()], ..site }
    }

    /// How many cells lie between a site and its sample's side in a direction of the output.
    pub(super) fn room(&self, site: Site, direction: Direction) -> i32 {
        let step = self.orientations[usize::from(site.turn)].steps[direction.index()];
        let Some(drawn) = Direction::of_step(step) else { return 0 };
        let length = self.grids[usize::from(site.sample)].grid.extent.axes()[drawn.axis()];
        let at = site.pos.axes()[drawn.axis()].rem_euclid(length);
        if drawn.is_forward() { length - 1 - at } else { at }
    }
}
