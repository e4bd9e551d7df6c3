//! Where a component goes: sliding it along its attachment, among the cells that are filled already.

use crate::document::state::assembly::{Built, ComponentId, Contact};
use crate::grid::{Bounds, Direction, Grid, Layer, Pos};

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Paint,
    Component(ComponentId),
}

pub struct Site {
    grid: Grid,
    owners: Layer<Owner>,
}

impl Site {
    pub fn new(grid: Grid, painted: impl Iterator<Item = crate::grid::Cell>) -> Self {
        Self { grid, owners: painted.map(|cell| (cell, Owner::Paint)).collect() }
    }

    fn owner(&self, pos: Pos) -> Option<Owner> {
        self.owners.get(self.grid.cell(pos)?)
    }

    /// Filled, or off the canvas.
    pub fn is_blocked(&self, pos: Pos) -> bool {
        self.grid.cell(pos).is_none_or(|cell| self.owners.get(cell).is_some())
    }

    pub fn occupy(&mut self, id: ComponentId, built: &Built) {
        let grid = self.grid;
        self.owners.set_all(built.filled().filter_map(|(pos, _)| Some((grid.cell(pos)?, Some(Owner::Component(id))))));
    }

    /// How far a box on that side of the parent slides towards it. `None` if it would miss.
    pub fn gap(&self, bounds: Bounds, parent: ComponentId, side: Direction, contact: Contact) -> Option<i32> {
        let mut gaps = gaps(bounds, side, self.grid.extent.axes()[side.axis()], |pos| {
            self.owner(pos) == Some(Owner::Component(parent))
        });
        gaps.sort_unstable();
        let last = gaps.len().checked_sub(1)?;
        Some(
            gaps[match contact {
                Contact::Least => 0,
                Contact::Median => last / 2,
                Contact::Greatest => last,
            }],
        )
    }

    pub fn has_room_for(&self, built: &Built) -> bool {
        built.filled().all(|(pos, _)| !self.is_blocked(pos))
    }

    /// Moves finished cells out of whatever they are in, and then towards the parent until they touch it.
    pub fn attach(&self, built: &Built, parent: ComponentId, side: Direction) -> Option<Built> {
        let moved = |by: i32| Built { corner: built.corner + side.step() * by, ..built.clone() };
        let touches = |built: &Built| {
            built.filled().any(|(pos, _)| {
                Direction::ALL.into_iter().any(|way| self.owner(pos + way.step()) == Some(Owner::Component(parent)))
            })
        };
        let reach = self.grid.extent.axes()[side.axis()];
        let clear = (0..reach).find(|&by| self.has_room_for(&moved(by)))?;
        (-reach..=clear).rev().map(moved).take_while(|built| self.has_room_for(built)).find(touches)
    }
}

/// For each line through the box towards the parent that meets it, the free cells between the two. That is 0 where
/// the box reaches into the parent.
pub fn gaps(bounds: Bounds, side: Direction, reach: i32, is_parent: impl Fn(Pos) -> bool) -> Vec<i32> {
    let (extent, depth) = (bounds.extent(), bounds.extent().axes()[side.axis()]);
    let far_face = extent.positions().filter(|&pos| extent.has_on_side(pos, side));
    far_face
        .filter_map(|pos| (0..depth + reach).find(|&gone| is_parent(bounds.min + pos - side.step() * gone)))
        .map(|gone| (gone - depth).max(0))
        .collect()
}
