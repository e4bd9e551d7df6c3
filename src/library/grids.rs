//! The shape of the cells, and which of them are neighbours.

use super::canvas::Canvas;
use crate::error::Result;
use crate::grid::{Axis, Pos, Stagger, Topology};
use crate::ops;

/// The shape of a canvas's cells as seen from above. A [`Pos`] is always a column and a row, as in Tiled.
///
/// ```
/// # use wavesmith::{Canvas, GridShape, Shifted};
/// assert_eq!(Canvas::bundled("hex-realm")?.grid_shape(), GridShape::Hex(Shifted::OddRows));
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GridShape {
    /// Squares or cubes. An isometric map has these too.
    Square,
    /// Hexagons or their prisms. They have pointy tops if rows are shifted, and flat tops if columns are.
    Hex(Shifted),
    /// Diamonds, each of which touches its four diagonal neighbours.
    Staggered(Shifted),
}

/// Which rows lie half a cell further right, or which columns half a cell further down. The first is even.
///
/// ```
/// # use wavesmith::{Canvas, GridShape, Shifted};
/// # let mut canvas = Canvas::bundled("hex-realm")?;
/// canvas.set_grid_shape(GridShape::Hex(Shifted::EvenRows))?;
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shifted {
    /// In Tiled, the stagger axis y with the index odd.
    OddRows,
    /// The axis y with the index even.
    EvenRows,
    /// The axis x with the index odd.
    OddColumns,
    /// The axis x with the index even.
    EvenColumns,
}

impl Shifted {
    fn of(stagger: Stagger) -> Self {
        match (stagger.axis, stagger.is_even) {
            (Axis::Y, false) => Self::OddRows,
            (Axis::Y, true) => Self::EvenRows,
            (Axis::X, false) => Self::OddColumns,
            (Axis::X, true) => Self::EvenColumns,
        }
    }

    fn stagger(self) -> Stagger {
        let axis = if matches!(self, Self::OddRows | Self::EvenRows) { Axis::Y } else { Axis::X };
        Stagger { axis, is_even: matches!(self, Self::EvenRows | Self::EvenColumns) }
    }
}

impl Canvas {
    /// The shape of the cells, which the source gives.
    ///
    /// ```
    /// # use wavesmith::{Canvas, GridShape};
    /// assert_eq!(Canvas::bundled("castle")?.grid_shape(), GridShape::Square);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn grid_shape(&self) -> GridShape {
        match self.document().topology() {
            Topology::Square | Topology::Cubic => GridShape::Square,
            Topology::Hex(stagger) | Topology::HexPrism(stagger) => GridShape::Hex(Shifted::of(stagger)),
            Topology::Staggered(stagger) => GridShape::Staggered(Shifted::of(stagger)),
        }
    }

    /// Gives a flat tile set another grid. Shifting the other rows or columns keeps its rules. For another shape its
    /// edges are matched by their look, which is an error if it has pairs, examples, terrains or pieces.
    ///
    /// ```
    /// # use wavesmith::{Canvas, GridShape, Shifted};
    /// let mut canvas = Canvas::bundled("castle")?;
    /// assert!(canvas.set_grid_shape(GridShape::Hex(Shifted::OddRows)).is_err());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_grid_shape(&mut self, shape: GridShape) -> Result<()> {
        let topology = match shape {
            GridShape::Square => Topology::Square,
            GridShape::Hex(shifted) => Topology::Hex(shifted.stagger()),
            GridShape::Staggered(shifted) => Topology::Staggered(shifted.stagger()),
        };
        self.workspace.apply(ops::tile_set::set_grid(topology.with_levels(self.document().topology().has_levels())))
    }

    /// The cells that share a side with a cell, across the seams of a seamless canvas too.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// let canvas = Canvas::bundled("hex-realm")?;
    /// assert_eq!(canvas.neighbours(Pos::flat(3, 3)).count(), 6);
    /// assert!(canvas.neighbours(Pos::flat(0, 0)).eq([Pos::flat(1, 0), Pos::flat(0, 1)]));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn neighbours(&self, pos: Pos) -> impl Iterator<Item = Pos> + use<> {
        let grid = self.document().grid();
        grid.cell(pos).into_iter().flat_map(move |cell| grid.neighbours(cell)).map(move |cell| grid.pos(cell))
    }
}
