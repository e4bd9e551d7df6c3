//! Gives a wave back the states that lifted pins had taken from it.
//!
//! Any state that can come back is linked, through others that come back, to an anchor over a lifted cell. So all that
//! is linked is given back, and propagation takes away what was too much.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::grid::{Cell, Layer};
use crate::model::{Layout, Model, Paint};
use crate::solver::{StateSet, Wave};

pub struct Unpinning<'a> {
    pub model: &'a Model,
    pub layout: &'a Layout,
    pub base: &'a Wave,
    /// The pins that are to hold afterwards. Nothing comes back that they rule out.
    pub pins: &'a Layer<Paint>,
}

impl Unpinning<'_> {
    /// Widens the wave round the lifted cells. The caller must propagate afterwards.
    pub fn restore_states(&self, wave: &mut Wave, lifted: &[Cell], lifted_anchors: &mut LiftedAnchors) {
        let (rules, mut restored) = (&self.model.rules, Restored::default());
        let (mut missing, mut support) = (rules.all_states(), rules.all_states());
        lifted_anchors.count(self.layout, lifted, self.pins);
        // These anchors get back all that they can, so only the outermost have anything to pass on.
        for &anchor in &lifted_anchors.anchors {
            let mut neighbours = rules.directions().iter().filter_map(|&direction| wave.neighbour(anchor, direction));
            let is_inner = neighbours.all(|neighbour| lifted_anchors.has(neighbour));
            if is_inner && lifted_anchors.opened_under(anchor) == self.layout.footprint.volume() {
                wave.widen_to(anchor, self.base);
            } else if self.find_missing(wave, anchor, &mut missing) {
                wave.widen(anchor, missing.view());
                if !is_inner {
                    restored.add(anchor, &missing);
                }
            }
        }
        while let Some((anchor, states)) = restored.take_next() {
            for &direction in rules.directions() {
                let Some(neighbour) = wave.neighbour(anchor, direction) else { continue };
                if lifted_anchors.has(neighbour) || !self.find_missing(wave, neighbour, &mut missing) {
                    continue;
                }
                rules.support(states.view(), direction, &mut support);
                missing.keep(support.view());
                if !missing.view().is_empty() {
                    wave.widen(neighbour, missing.view());
                    restored.add(neighbour, &missing);
                }
            }
        }
    }

    /// Sets `missing` to the states that an anchor lacks although its pins allow them. False if there are none.
    fn find_missing(&self, wave: &Wave, anchor: Cell, missing: &mut StateSet) -> bool {
        if wave.count(anchor) == self.base.count(anchor) {
            return false;
        }
        missing.assign(self.base.states(anchor));
        missing.remove(wave.states(anchor));
        narrow_to_pins(missing, self.model, self.layout, anchor, |cell| self.pins.get(cell));
        !missing.view().is_empty()
    }
}

/// The anchors over lifted cells. Kept from edit to edit, so that no edit pays for a table of the canvas's size.
pub struct LiftedAnchors {
    anchors: Vec<Cell>,
    /// By anchor: 0 unless it is in `anchors`, and then 1 more than its lifted cells that get no new pin.
    counts: Vec<u8>,
}

impl LiftedAnchors {
    pub fn new(layout: &Layout) -> Self {
        Self { anchors: Vec::new(), counts: vec![0; layout.anchors.volume()] }
    }

    fn count(&mut self, layout: &Layout, lifted: &[Cell], pins: &Layer<Paint>) {
        for anchor in self.anchors.drain(..) {
            self.counts[anchor.index()] = 0;
        }
        for &cell in lifted {
            let is_opened = pins.get(cell).is_none();
            layout.covering(cell).for_each(|(anchor, _)| {
                let count = &mut self.counts[anchor.index()];
                if *count == 0 {
                    self.anchors.push(anchor);
                }
                *count = (*count).max(1).saturating_add(is_opened.into());
            });
        }
    }

    fn has(&self, anchor: Cell) -> bool {
        self.counts[anchor.index()] > 0
    }

    fn opened_under(&self, anchor: Cell) -> usize {
        self.counts[anchor.index()].saturating_sub(1).into()
    }
}

/// The states that have come back to each anchor, and have yet to be passed on to its neighbours.
#[derive(Default)]
struct Restored {
    queue: VecDeque<Cell>,
    states: FxHashMap<Cell, StateSet>,
}

impl Restored {
    fn add(&mut self, anchor: Cell, states: &StateSet) {
        self.states.entry(anchor).and_modify(|waiting| waiting.add(states.view())).or_insert_with(|| {
            self.queue.push_back(anchor);
            states.clone()
        });
    }

    fn take_next(&mut self) -> Option<(Cell, StateSet)> {
        self.states.remove_entry(&self.queue.pop_front()?)
    }
}

pub fn narrow_to_pins(
    states: &mut StateSet,
    model: &Model,
    layout: &Layout,
    anchor: Cell,
    pins: impl Fn(Cell) -> Option<Paint>,
) {
    for (cell, offset) in layout.covered(anchor) {
        if let Some(paint) = pins(cell) {
            states.keep(model.showing(offset, paint));
        }
    }
}
