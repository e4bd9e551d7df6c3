//! Mesh kits: what was worked out from the meshes, and corrections to it.

use super::canvas::Canvas;
use super::grids::{GridShape, Shifted};
use crate::error::{Error, Result};
use crate::grid::Axis;
use crate::model::KitCell;
use crate::ops;

impl Canvas {
    /// The width and height of a mesh kit's cell, in the meshes' units. A hexagon's width is from side to side.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// assert_eq!(Canvas::bundled("hamlet")?.kit_cell(), Some([4.0, 2.5]));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn kit_cell(&self) -> Option<[f32; 2]> {
        self.document().source().kit().map(|kit| [kit.cell.width, kit.cell.height])
    }

    /// Corrects a mesh kit's cell, and matches the sides anew.
    ///
    /// ```
    /// # use wavesmith::{Canvas, GridShape};
    /// let mut canvas = Canvas::bundled("hamlet")?;
    /// canvas.set_kit_cell(GridShape::Square, 4.0, 5.0)?;
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_kit_cell(&mut self, shape: GridShape, width: f32, height: f32) -> Result<()> {
        let hexagon = match shape {
            GridShape::Square => None,
            GridShape::Hex(Shifted::OddRows) => Some(Axis::Y),
            GridShape::Hex(Shifted::OddColumns) => Some(Axis::X),
            _ => {
                return Err(Error::setting(
                    "A kit's cells are squares, or hexagons with the odd rows or columns shifted",
                ));
            }
        };
        self.workspace.apply(ops::kit::set_cell(KitCell { hexagon, width, height }))
    }

    /// The point of a kit's mesh that lies in the middle of its cell's floor, in glTF's axes.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// assert!(Canvas::bundled("hamlet")?.kit_origin("meadow").is_some());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn kit_origin(&self, mesh: &str) -> Option<[f32; 3]> {
        Some(self.document().source().kit()?.named(mesh)?.origin.into())
    }

    /// Corrects [`Self::kit_origin`], and matches the sides anew.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("hamlet")?;
    /// canvas.set_kit_origin("meadow", [0.0, 0.05, 0.0])?;
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_kit_origin(&mut self, mesh: &str, origin: [f32; 3]) -> Result<()> {
        self.workspace.apply(ops::kit::set_origin(mesh.into(), origin))
    }

    /// Whether a kit's meshes are also used mirrored. They are not unless this asks for it.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("hamlet")?;
    /// let before = canvas.tile_names().count();
    /// canvas.set_kit_mirrors(true)?;
    /// assert!(canvas.tile_names().count() > before);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_kit_mirrors(&mut self, mirrors: bool) -> Result<()> {
        self.workspace.apply(ops::kit::set_mirrors(mirrors))
    }

    /// Whether a square kit's streets and junctions keep off each other, which leaves room for houses. They do unless
    /// this says otherwise.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// let mut canvas = Canvas::bundled("hamlet")?;
    /// canvas.set_kit_streets_apart(false)?;
    /// canvas.paint("lane 0", [Pos::flat(3, 3), Pos::flat(4, 3)])?;
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_kit_streets_apart(&mut self, apart: bool) -> Result<()> {
        self.workspace.apply(ops::kit::set_streets_apart(apart))
    }
}
