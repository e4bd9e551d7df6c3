//! Where a component goes: sliding it along its attachment, among the cells that are filled already.

use crate::document::state::{Built, ComponentId, Contact};
use crate::grid::{Bounds, Cell, Direction, Grid, Layer, Pos};

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Paint,
    Component(ComponentId),
}

/// What fills each cell of the canvas so far.
pub struct Occupancy {
    grid: Grid,
    owners: Layer<Owner>,
}

impl Occupancy {
    pub fn new(grid: Grid, painted: impl Iterator<Item = Cell>) -> Self {
        Self { grid, owners: painted.map(|cell| (cell, Owner::Paint)).collect() }
    }

    fn belongs_to(&self, id: ComponentId, pos: Pos) -> bool {
        self.grid.cell(pos).and_then(|cell| self.owners.get(cell)) == Some(Owner::Component(id))
    }

    /// Filled, or off the canvas.
    pub fn is_blocked(&self, pos: Pos) -> bool {
        self.grid.cell(pos).is_none_or(|cell| self.owners.get(cell).is_some())
    }

    pub fn occupy(&mut self, id: ComponentId, built: &Built) {
        let grid = self.grid;
        self.owners.set_all(built.filled().filter_map(|(pos, _)| Some((grid.cell(pos)?, Some(Owner::Component(id))))));
    }

    /// How far a box on `side` of the parent slides towards the parent. `None` if the box would miss.
    pub fn gap(&self, bounds: Bounds, parent: ComponentId, side: Direction, contact: Contact) -> Option<i32> {
        let reach = self.grid.extent.axes()[side.axis()];
        let mut gaps = gaps(bounds, side, reach, |pos| self.belongs_to(parent, pos));
        gaps.sort_unstable();
        let last = gaps.len().checked_sub(1)?;
        Some(match contact {
            Contact::Least => gaps[0],
            Contact::Median => gaps[last / 2],
            Contact::Greatest => gaps[last],
        })
    }

    pub fn has_room_for(&self, built: &Built) -> bool {
        built.filled().all(|(pos, _)| !self.is_blocked(pos))
    }

    /// Moves finished cells out of whatever they are in, and then towards the parents until they touch every one.
    pub fn attach(&self, built: &Built, parents: &[ComponentId], side: Direction) -> Option<Built> {
        let moved = |by: i32| Built { corner: built.corner + side.step() * by, ..built.clone() };
        let is_beside = |parent, pos: Pos| Direction::BOX.iter().any(|way| self.belongs_to(parent, pos + way.step()));
        let touches = |built: &Built| parents.iter().all(|&own| built.filled().any(|(pos, _)| is_beside(own, pos)));
        let reach = self.grid.extent.axes()[side.axis()];
        let clear = (0..reach).find(|&by| self.has_room_for(&moved(by)))?;
        (-reach..=clear).rev().map(moved).take_while(|built| self.has_room_for(built)).find(touches)
    }
}

/// The free cells between a box and its parent, along each line through the box that meets the parent. The gap is 0
/// where the box reaches into the parent.
pub fn gaps(bounds: Bounds, side: Direction, reach: i32, is_parent: impl Fn(Pos) -> bool) -> Vec<i32> {
    let (extent, depth) = (bounds.extent(), bounds.extent().axes()[side.axis()]);
    let far_face = extent.positions().filter(|&pos| extent.has_on_side(pos, side));
    let steps_to_parent = |pos| (0..depth + reach).find(|&steps| is_parent(bounds.min + pos - side.step() * steps));
    far_face.filter_map(steps_to_parent).map(|steps| (steps - depth).max(0)).collect()
}
