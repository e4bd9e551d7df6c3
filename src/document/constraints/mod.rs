//! Rules about the whole map.
//!
//! What a constraint says about single cells goes into the base wave, so painting respects it too. The rest is
//! enforced by the search.

mod connected;
mod count;
mod edges;
mod mirror;
mod sites;
mod spread;

use std::collections::BTreeSet;

use super::{Document, Mark, Possibilities};
use crate::error::{Error, Result};
use crate::grid::{Axis, Cell, Direction, Pos};
use crate::model::{Paint, TileId, Tiles};
use crate::solver::{self, Conflict, Constraints, Wave};
use sites::Showing;

#[derive(Clone, Debug, PartialEq)]
pub enum Demand {
    /// All cells of the tiles form one region.
    Connected,
    /// The points are joined through the tiles.
    Path(Vec<Pos>),
    Count {
        least: u32,
        most: u32,
    },
    /// The tiles fill these sides, in the order of [`Direction::FLAT`].
    Border([bool; 4]),
    /// Needs no tiles.
    Mirror(Axis),
    /// No two cells of the tiles are nearer than this, counting diagonal steps as one.
    Spacing(u32),
    /// No row or column has more of the tiles in a line than this.
    Run(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Constraint {
    pub demand: Demand,
    pub tiles: BTreeSet<TileId>,
}

impl Demand {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Connected => "Connected",
            Self::Path(_) => "Path",
            Self::Count { .. } => "Count",
            Self::Border(_) => "Border",
            Self::Mirror(_) => "Mirror",
            Self::Spacing(_) => "Spacing",
            Self::Run(_) => "Longest run",
        }
    }
}

impl Constraint {
    /// One that is still being set up asks for nothing.
    pub fn is_active(&self) -> bool {
        match &self.demand {
            Demand::Mirror(_) => true,
            Demand::Path(points) if points.len() < 2 => false,
            _ => !self.tiles.is_empty(),
        }
    }

    /// As a message names it.
    pub fn label(&self, tiles: &Tiles) -> String {
        let detail = match &self.demand {
            Demand::Mirror(Axis::X) => "left to right".into(),
            Demand::Mirror(Axis::Y) => "top to bottom".into(),
            Demand::Count { least, most: u32::MAX } => format!("at least {least} of {}", tiles.list(&self.tiles)),
            Demand::Count { least, most } if least == most => format!("exactly {least} of {}", tiles.list(&self.tiles)),
            Demand::Count { least, most } => format!("{least} to {most} of {}", tiles.list(&self.tiles)),
            _ => tiles.list(&self.tiles),
        };
        format!("the constraint {} ({detail})", self.demand.name())
    }

    /// Narrows a wave by what holds of single cells, whatever the others are.
    pub(super) fn narrow(&self, document: &Document, wave: &mut Wave) -> Result<(), Conflict> {
        let (grid, showing) = (document.grid(), Showing::of(document, &self.tiles));
        match &self.demand {
            Demand::Path(points) => {
                points.iter().filter_map(|&pos| grid.cell(pos)).try_for_each(|cell| showing.force(wave, cell))
            }
            Demand::Border(sides) => {
                let on = |cell: Cell, side: Direction| !document.size.contains(grid.pos(cell) + side.step());
                let is_border = |&cell: &Cell| {
                    Direction::FLAT.into_iter().zip(sides).any(|(side, &wanted)| wanted && on(cell, side))
                };
                grid.cells().filter(is_border).try_for_each(|cell| showing.force(wave, cell))
            }
            &Demand::Mirror(axis) => mirror::Mirror::new(document, axis).narrow(wave),
            _ => Ok(()),
        }
    }

    fn for_search(&self, document: &Document) -> Option<Box<dyn solver::Constraint>> {
        let tiles = &self.tiles;
        Some(match &self.demand {
            Demand::Border(_) => return None,
            Demand::Connected => Box::new(connected::Connected::new(document, tiles, None)),
            Demand::Path(points) => Box::new(connected::Connected::new(document, tiles, Some(points))),
            &Demand::Count { least, most } => {
                Box::new(count::Count::new(document, tiles, least as usize, most as usize))
            }
            &Demand::Mirror(axis) => Box::new(mirror::Mirror::new(document, axis)),
            &Demand::Spacing(distance) => {
                Box::new(spread::Spread::new(document, tiles, spread::Measure::Spacing(distance)))
            }
            &Demand::Run(longest) => Box::new(spread::Spread::new(document, tiles, spread::Measure::Run(longest))),
        })
    }
}

impl Document {
    pub fn active_constraints(&self) -> impl Iterator<Item = &Constraint> {
        self.steering.constraints.iter().filter(|constraint| constraint.is_active())
    }

    fn searched_constraints(&self) -> impl Iterator<Item = &Constraint> {
        self.active_constraints().filter(|constraint| !matches!(constraint.demand, Demand::Border(_)))
    }

    /// Whether a search must see the whole canvas to get any part of it right.
    pub(super) fn needs_whole_canvas(&self) -> bool {
        self.searched_constraints().next().is_some()
    }

    pub(super) fn constraints_for_search(&self) -> Constraints {
        Constraints::new(self.searched_constraints().filter_map(|constraint| constraint.for_search(self)).collect())
    }

    /// Names the constraint behind the latest conflict.
    pub(super) fn blame(&self, constraints: &Constraints) -> Option<String> {
        Some(self.searched_constraints().nth(constraints.blamed?)?.label(self.tiles()))
    }

    fn mirror_axes(&self) -> impl Iterator<Item = Axis> {
        self.active_constraints()
            .filter_map(|constraint| if let Demand::Mirror(axis) = constraint.demand { Some(axis) } else { None })
    }

    /// The marks, after their images in every mirror.
    pub(super) fn with_mirror_images(&self, marks: &[Mark]) -> Vec<Mark> {
        self.mirror_axes().fold(marks.to_vec(), |marks, axis| {
            let flipped = |paint: Paint| {
                paint.tile().and_then(|tile| self.tiles().reoriented(tile, axis.flip())).map_or(paint, Paint::Tile)
            };
            let images: Vec<Mark> =
                marks.iter().map(|&(cell, paint)| (self.grid().mirrored(cell, axis), flipped(paint))).collect();
            [images, marks].concat()
        })
    }

    /// The cells, and their images in every mirror.
    pub fn with_mirrored_cells(&self, cells: Vec<Cell>) -> Vec<Cell> {
        self.mirror_axes().fold(cells, |cells, axis| {
            let images: Vec<Cell> = cells.iter().map(|&cell| self.grid().mirrored(cell, axis)).collect();
            [cells, images].concat()
        })
    }
}

impl Possibilities {
    /// An error if what is on the canvas already breaks a constraint.
    pub fn check_constraints(&mut self, document: &Document) -> Result<()> {
        if !document.needs_whole_canvas() {
            return Ok(());
        }
        let (mut wave, mut constraints) =
            (Wave::clone(&self.of(document)?.full.wave), document.constraints_for_search());
        constraints.relent();
        constraints.attempt(&mut wave, |_| Ok(())).map_err(|Conflict(anchor)| {
            let name = document.blame(&constraints).unwrap_or_default();
            Error::impossible(format!("the picture breaks {name}"), Some(document.layout().place(anchor)))
        })
    }
}
