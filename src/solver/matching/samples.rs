//! The samples as the solver sees them: grids of states, in each orientation that was learnt.

use rustc_hash::FxHashMap;

use crate::grid::{Cell, Direction, Grid, Orientation, Pos};
use crate::solver::rules::states::State;

/// One sample as it was drawn. A cell has no state where the sample has a gap.
#[derive(Debug)]
pub struct StateGrid {
    pub grid: Grid,
    pub states: Vec<Option<State>>,
}

/// What one turn or mirror makes of the samples.
#[derive(Debug)]
struct Turn {
    orientation: Orientation,
    /// By the state as drawn.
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
    /// The second lies east of the first, south of it, or above it.
    Pair(State, Direction, State),
    /// Counted only with a frame, so that a wall with a gate does not become all gate.
    AtSide(Direction, State),
}

#[derive(Debug)]
pub(super) struct Occurrences {
    pub feature: Feature,
    pub count: f64,
    /// A few of the places where its first state is.
    pub sites: Vec<Site>,
}

#[derive(Debug)]
pub struct Samples {
    grids: Vec<StateGrid>,
    turns: Vec<Turn>,
    /// Every state in order, and then the other features that occur.
    pub(super) features: Vec<Occurrences>,
    numbers: FxHashMap<Feature, u32>,
    /// The directions in which pairs are counted.
    pub(super) pair_directions: Vec<Direction>,
    /// The sides along which states are counted.
    pub(super) framed_sides: &'static [Direction],
    pub(super) commonest: State,
}

/// More sites of one feature, in one orientation, add no variety worth their memory.
const MOST_SITES: usize = 64;

impl Samples {
    /// `images` gives, for each orientation, what it makes of each state. Pairs are counted along `pair_directions`.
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
            Turn { orientation, images, steps }
        };
        let turns = images.into_iter().map(turn).collect();
        let mut samples = Self {
            grids,
            turns,
            features: Vec::new(),
            numbers: FxHashMap::default(),
            pair_directions,
            framed_sides,
            commonest: State(0),
        };
        State::all(state_count).for_each(|state| _ = samples.occurrences(Feature::State(state)));
        for drawn in samples.count_as_drawn() {
            (0..samples.turns.len() as u8).for_each(|turn| samples.add_turned(&drawn, turn));
        }
        let commonest = State::all(state_count).max_by(|&a, &b| samples.count(a).total_cmp(&samples.count(b)));
        Self { commonest: commonest.unwrap_or(State(0)), ..samples }
    }

    fn occurrences(&mut self, feature: Feature) -> &mut Occurrences {
        let number = *self.numbers.entry(feature).or_insert(self.features.len() as u32) as usize;
        if number == self.features.len() {
            self.features.push(Occurrences { feature, count: 0.0, sites: Vec::new() });
        }
        &mut self.features[number]
    }

    fn count_as_drawn(&self) -> Vec<Occurrences> {
        let (mut found, mut places) = (Vec::<Occurrences>::new(), FxHashMap::default());
        let mut note = |feature: Feature, site: Site| {
            let place = *places.entry(feature).or_insert(found.len());
            if place == found.len() {
                found.push(Occurrences { feature, count: 0.0, sites: Vec::new() });
            }
            let Occurrences { count, sites, .. } = &mut found[place];
            *count += 1.0;
            // Each site is about as likely to stay as any other, wherever it lies.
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
                for &side in self
                    .framed_sides
                    .iter()
                    .filter(|side| !grid.wraps[side.axis()] && grid.extent.has_on_side(pos, **side))
                {
                    note(Feature::AtSide(side, state), site);
                }
                for &way in &self.pair_directions {
                    if let Some(next) = grid.cell(pos + way.step()).and_then(|cell| states[cell.index()]) {
                        note(Feature::Pair(state, way, next), site);
                    }
                }
            }
        }
        found
    }

    fn add_turned(&mut self, drawn: &Occurrences, turn: u8) {
        let Turn { orientation, images, .. } = &self.turns[usize::from(turn)];
        let image = |state: State| images[state.index()];
        let turned = match drawn.feature {
            Feature::State(state) => image(state).map(|state| (Feature::State(state), Pos::default())),
            Feature::AtSide(side, state) => {
                image(state).map(|state| (Feature::AtSide(orientation.direction(side), state), Pos::default()))
            }
            Feature::Pair(first, way, second) => {
                image(first).zip(image(second)).map(|(first, second)| match orientation.direction(way) {
                    forward if forward.is_forward() => (Feature::Pair(first, forward, second), Pos::default()),
                    backward => (Feature::Pair(second, backward.opposite(), first), way.step()),
                })
            }
        };
        let Some((feature, shift)) = turned else { return };
        let occurrences = self.occurrences(feature);
        occurrences.count += drawn.count;
        occurrences.sites.extend(drawn.sites.iter().map(|site| Site { turn, pos: site.pos + shift, ..*site }));
    }

    /// How often the samples have a state, in all orientations together.
    pub fn count(&self, state: State) -> f64 {
        self.features[state.index()].count
    }

    /// The cells of the largest sample.
    pub(super) fn volume(&self) -> usize {
        self.grids.iter().map(|sample| sample.states.len()).max().unwrap_or(0)
    }

    /// The states along one side of the samples, with one entry for each cell there. In a sample that wraps, so many
    /// states before its far sides hang over them.
    pub fn along(&self, side: Direction, overhang: i32) -> Vec<State> {
        let mut found = Vec::new();
        for (Turn { images, steps, .. }, StateGrid { grid, states }) in
            self.turns.iter().flat_map(|turn| self.grids.iter().map(move |grid| (turn, grid)))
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

    /// The main sample where a plain copy would have it on a grid, less its commonest state.
    pub(super) fn laid_on(&self, output: &Grid) -> Vec<Option<State>> {
        let Some(StateGrid { grid, states }) = self.grids.first() else { return vec![None; output.volume()] };
        let state = |pos| grid.extent.contains(pos).then(|| states[grid.extent.index(pos)]).flatten();
        output.extent.positions().map(state).map(|state| state.filter(|&state| state != self.commonest)).collect()
    }

    /// A feature's place among the features.
    #[inline]
    pub(super) fn number(&self, feature: Feature) -> Option<usize> {
        self.numbers.get(&feature).map(|&number| number as usize)
    }

    #[inline(always)]
    pub(super) fn state_at(&self, site: Site) -> Option<State> {
        let StateGrid { grid, states } = &self.grids[usize::from(site.sample)];
        let cell: Cell = grid.cell(site.pos)?;
        self.turns[usize::from(site.turn)].images[states[cell.index()]?.index()]
    }

    /// The site that lies in a direction of the output.
    #[inline]
    pub(super) fn step(&self, site: Site, way: Direction) -> Site {
        Site { pos: site.pos + self.turns[usize::from(site.turn)].steps[way.index()], ..site }
    }

    /// How many cells lie between a site and its sample's side in a direction of the output.
    pub(super) fn room(&self, site: Site, way: Direction) -> i32 {
        let step = self.turns[usize::from(site.turn)].steps[way.index()];
        let Some(drawn) = Direction::of_step(step) else { return 0 };
        let length = self.grids[usize::from(site.sample)].grid.extent.axes()[drawn.axis()];
        let at = site.pos.axes()[drawn.axis()].rem_euclid(length);
        if drawn.is_forward() { length - 1 - at } else { at }
    }
}
