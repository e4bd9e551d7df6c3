//! Which states may stand where: on the ground, under the sky, and along the canvas's sides.

use super::{anchors::Layout, overlapping::Patterns};
use crate::grid::{Bounds, Direction, Extent, Grid, Orientation, Pos, Topology};
use crate::model::pictures::Colour;
use crate::model::source::{Learning, Source};
use crate::model::tiles::{TileGrid, TileId, Tiles};
use crate::solver::{RuleTable, State, StateSet, States};

#[derive(Debug, Default)]
pub(super) struct Boundary {
    /// The states allowed at each height, from the bottom up; the last set holds higher up too. Empty without ground.
    heights: Vec<StateSet>,
    /// The states allowed along each side that does not wrap.
    sides: [Option<StateSet>; Direction::COUNT],
}

/// One place where a pattern occurs in a sample.
struct Occurrence {
    state: State,
    corner: Pos,
    /// The range of `corner` in that sample.
    corners: Extent,
    /// That of the box of `corners`.
    topology: Topology,
    orientation: Orientation,
}

impl Boundary {
    pub fn learn(patterns: &Patterns, rules: &RuleTable, tiles: &Tiles, samples: &[TileGrid], source: &Source) -> Self {
        let learning = &source.learning;
        let (mut boundary, count) = (Self::default(), patterns.count());
        let needs_occurrences = learning.ground || learning.framed;
        let occurrences = if needs_occurrences { occurrences(patterns, tiles, samples, learning) } else { Vec::new() };
        let states_where = |holds: &dyn Fn(State) -> bool| StateSet::of(count, State::all(count).filter(|&s| holds(s)));
        let along = |side: Direction, holds: &dyn Fn(TileId) -> bool| {
            let offsets = Vec::from_iter(patterns.footprint.along(side));
            states_where(&|state| offsets.iter().all(|&at| holds(patterns.get(state)[at])))
        };
        for &side in tiles.topology().directions() {
            if tiles.has_pieces() {
                boundary.limit(side, along(side, &|tile| tiles.bond(tile, side).is_none()));
            }
            if !tiles.structures.is_empty() {
                boundary.limit(side, along(side, &|tile| tiles.roles_beyond(tile, side).next().is_none()));
            }
            if learning.framed && !samples.is_empty() {
                let mut drawn = [side; Orientation::COUNT];
                tiles
                    .topology()
                    .orientations()
                    .for_each(|by| drawn[by.index()] = tiles.topology().turned_side(by.inverse(), side));
                let is_there = |seen: &&Occurrence| {
                    !seen.corners.contains(seen.topology.next(seen.corner, drawn[seen.orientation.index()]))
                };
                boundary.limit(side, StateSet::of(count, occurrences.iter().filter(is_there).map(|seen| seen.state)));
            }
        }
        let is_empty = |tile: TileId| tiles[tile].colour == Colour::CLEAR;
        let tops = || states_where(&|state| rules.neighbours(state, Direction::Up).any(|up| is_empty(TileId(up.0))));
        let (is_kit, are_single) = (source.kit().is_some(), patterns.footprint.volume() == 1);
        if learning.ground && !samples.is_empty() && !(is_kit && are_single && occurrences.is_empty()) {
            boundary.heights = heights(&occurrences, count, tiles.topology());
            let has_sky = |TileGrid { extent, cells }: &TileGrid| {
                cells.iter().rev().take((extent.x * extent.y) as usize).flatten().all(|&tile| is_empty(tile))
            };
            // A kit's sample has levels of air that its canvas may lack.
            if tiles.topology().has_levels() && samples.iter().all(has_sky) && !is_kit {
                boundary.limit(Direction::Up, along(Direction::Up, &is_empty));
            } else if is_kit && are_single && !tops().view().is_empty() {
                boundary.limit(Direction::Up, tops());
            }
        } else if learning.ground && tiles.topology().has_levels() {
            // Without a sample, ground is what a kit labels so, or allows nothing below it, or else is completely filled.
            let labelled = source.tile_set().map(|set| set.labelled_as_ground(tiles)).unwrap_or_default();
            let bottoms = [
                states_where(&|state| labelled.contains(&tiles[TileId(state.0)].family)),
                states_where(&|state| rules.neighbours(state, Direction::Down).next().is_none()),
                states_where(&|state| !tiles[TileId(state.0)].picture.pixels().contains(&Colour::CLEAR)),
            ];
            if let Some(states) = bottoms.into_iter().find(|states| !states.view().is_empty()) {
                boundary.limit(Direction::Down, states);
            }
            if !tops().view().is_empty() {
                boundary.limit(Direction::Up, tops());
            }
        }
        boundary
    }

    fn limit(&mut self, side: Direction, states: StateSet) {
        self.sides[side.index()].get_or_insert(states.clone()).keep(states.view());
    }

    /// The boundary for `count` states. `copied_from` pairs each new state with an old state, whose limits it takes.
    pub fn extended(&self, count: usize, copied_from: &[(State, State)]) -> Self {
        let extend = |old: &StateSet| {
            let further = copied_from.iter().filter(|&&(_, from)| old.view().contains(from)).map(|&(new, _)| new);
            StateSet::of(count, old.view().iter().chain(further))
        };
        let sides = self.sides.each_ref().map(|side| side.as_ref().map(extend));
        Self { heights: self.heights.iter().map(extend).collect(), sides }
    }

    pub fn is_free(&self) -> bool {
        self.heights.is_empty() && self.sides.iter().all(Option::is_none)
    }

    pub fn limits(&self, layout: &Layout, anchor: Pos, topology: Topology) -> impl Iterator<Item = States<'_>> {
        let bottom = layout.cells.extent.y as i32 - layout.footprint.span.y as i32;
        // Anchors across a seam hold both ground and sky, and are left free.
        let height = usize::try_from(if topology.has_levels() { anchor.z } else { bottom - anchor.y }).ok();
        let at_height = height.and_then(|height| self.heights.get(height).or(self.heights.last()));
        let anchors = layout.anchors;
        let touches = move |&side: &Direction| anchors.cell(topology.next(anchor, side)).is_none();
        let touched = topology.directions().iter().copied().filter(touches);
        touched.filter_map(|side| self.sides[side.index()].as_ref()).chain(at_height).map(StateSet::view)
    }
}

/// Windows that wrap from a picture's bottom to its top would put ground in the sky, and are left out.
fn occurrences(patterns: &Patterns, tiles: &Tiles, samples: &[TileGrid], learning: &Learning) -> Vec<Occurrence> {
    let turned: Vec<Vec<(Orientation, State)>> = State::all(patterns.count())
        .map(|state| {
            learning
                .orientations(tiles.topology())
                .filter_map(|o| Some((o, patterns.reoriented(state, tiles, o)?)))
                .collect()
        })
        .collect();
    let (mut occurrences, mut window) = (Vec::new(), Vec::new());
    for sample in samples {
        let mut grid = Grid::new(tiles.topology(), sample.extent, learning.wrap_input && !learning.framed);
        grid.wraps[1] &= tiles.topology().has_levels();
        let anchors = Layout::new(grid, patterns.footprint).anchors.extent;
        // Rings hang over an output's edge, but a sample has none there to be learnt.
        let overhang = grid.topology.grown(Bounds::at(Pos::default()), patterns.footprint.rings).max;
        let overhang = Pos::flat(if grid.wraps[0] { 0 } else { overhang.x }, overhang.y);
        let corners = Bounds { min: overhang, max: Bounds::of(anchors).max - overhang }.extent();
        let topology = grid.topology.seen_from(overhang);
        for corner in corners.positions() {
            let is_whole = patterns.read_window(sample, overhang + corner, learning.wrap_input, &mut window);
            let Some(upright) = patterns.find(&window).filter(|_| is_whole) else { continue };
            for &(orientation, state) in &turned[upright.index()] {
                occurrences.push(Occurrence { state, corner, corners, topology, orientation });
            }
        }
    }
    occurrences
}

fn heights(occurrences: &[Occurrence], count: usize, topology: Topology) -> Vec<StateSet> {
    let (mut at_bottom, mut highest) = (StateSet::none(count), vec![None; count]);
    for &Occurrence { state, corner, corners, orientation, .. } in occurrences {
        let top = if topology.has_levels() { corners.z } else { corners.y } as i32 - 1;
        let height = if topology.has_levels() { corner.z } else { top - corner.y };
        let height = if top - height < top / 2 { usize::MAX } else { height as usize };
        highest[state.index()] = highest[state.index()].max(Some(height));
        if height == 0 && (topology.has_levels() || !orientation.is_turned()) {
            at_bottom.insert(state);
        }
    }
    // Ground patterns stay as low as in the sample. Other patterns may occur at any height above the bottom.
    let ceiling = |state: State| match highest[state.index()] {
        Some(height) if at_bottom.view().contains(state) => height,
        Some(0) | None => 0,
        Some(_) => usize::MAX,
    };
    let top = State::all(count).map(ceiling).filter(|&height| height != usize::MAX).max().unwrap_or(0);
    let rows = (1..=top + 1).map(|row| StateSet::of(count, State::all(count).filter(|&s| ceiling(s) >= row)));
    std::iter::once(at_bottom.clone()).chain(rows).collect()
}
