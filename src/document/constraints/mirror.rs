//! Keeps one half of the canvas the mirror image of the other.

use crate::document::state::Document;
use crate::grid::{Axis, Cell, Pos};
use crate::model::{Layout, Subject, TileId};
use crate::solver::{Conflict, Constraint, State, StateSet, Wave};

/// Mirroring a cell with more states than this costs more than it saves. The cell is mirrored once it has fewer.
const MOST_MIRRORED: usize = 48;

pub struct Mirror {
    layout: Layout,
    axis: Axis,
    /// By state. A state whose image the source lacks cannot appear.
    images: Vec<Option<State>>,
    changed: Vec<Cell>,
}

impl Mirror {
    pub fn new(document: &Document, axis: Axis) -> Self {
        let model = &document.model;
        let image = |state: State| {
            if !model.is_overlapping() {
                return model.mirror_image(TileId(state.0), axis).map(|tile| State(tile.0));
            }
            let Subject::Pattern(image) = model.reoriented(Subject::Pattern(state), axis.flip())? else { return None };
            Some(image)
        };
        Self { layout: document.layout(), axis, images: model.states().map(image).collect(), changed: Vec::new() }
    }

    fn image_of(&self, anchor: Cell) -> Option<Cell> {
        let Layout { cells, anchors, footprint } = self.layout;
        if !cells.topology.is_box() {
            return anchors.mirrored(anchor, self.axis);
        }
        let (mut at, axis) = (anchors.pos(anchor).axes(), self.axis as usize);
        at[axis] = cells.extent.axes()[axis] - footprint.span.axes()[axis] - at[axis];
        anchors.cell(Pos::from(at)).or(Some(anchor))
    }

    /// Leaves only states that have an image, and on the mirror's line only states that fit their own image.
    pub fn narrow(&self, wave: &mut Wave) -> Result<(), Conflict> {
        let rules = wave.rules().clone();
        let states_where = |fits: &dyn Fn(State, State) -> bool| {
            let fitting = |state: &State| self.images[state.index()].is_some_and(|image| fits(*state, image));
            StateSet::of(self.images.len(), State::all(self.images.len()).filter(fitting))
        };
        let topology = self.layout.cells.topology;
        let across =
            topology.level_directions().filter(|&way| topology.turned_side(self.axis.flip(), way) == way.opposite());
        let (anywhere, on_line) = (states_where(&|_, _| true), states_where(&|state, image| state == image));
        let beside_line =
            Vec::from_iter(across.map(|way| (way, states_where(&|state, image| rules.allows(state, way, image)))));
        self.layout.anchors.cells().try_for_each(|anchor| {
            let Some(image) = self.image_of(anchor) else { return Ok(()) };
            let beside = beside_line.iter().find(|(way, _)| wave.neighbour(anchor, *way) == Some(image));
            let states = if image == anchor { &on_line } else { beside.map_or(&anywhere, |(_, states)| states) };
            wave.restrict(anchor, states.view())
        })
    }
}

impl Constraint for Mirror {
    fn notice(&mut self, _: &Wave, anchor: Cell) {
        self.changed.push(anchor);
    }

    fn enforce(&mut self, wave: &mut Wave, _: bool) -> Result<(), Conflict> {
        let mut allowed = StateSet::none(self.images.len());
        for anchor in std::mem::take(&mut self.changed) {
            let Some(image) = self.image_of(anchor) else { continue };
            for (from, to) in [(anchor, image), (image, anchor)] {
                if wave.count(from) <= MOST_MIRRORED {
                    allowed.clear();
                    for image in wave.states(from).iter().filter_map(|state| self.images[state.index()]) {
                        allowed.insert(image);
                    }
                    wave.restrict(to, allowed.view())?;
                }
            }
        }
        Ok(())
    }

    fn linked_cell(&self, anchor: Cell) -> Option<Cell> {
        self.image_of(anchor)
    }
}
