//! Rules about the whole map, as the artist states them.

use std::collections::BTreeSet;

use crate::grid::{Axis, Pos};
use crate::model::{TileId, Tiles};

#[derive(Clone, Debug, PartialEq)]
pub enum ConstraintKind {
    /// All cells of the tiles form one region.
    Connected,
    /// The points are joined through the tiles.
    Path(Vec<Pos>),
    Count {
        least: u32,
        most: u32,
    },
    /// The tiles fill these sides, in the order of [`crate::grid::Direction::FLAT`].
    Border([bool; 4]),
    /// One half of the canvas is the image of the other. The constraint's tiles are ignored.
    Mirror(Axis),
    /// No two cells of the tiles are nearer than this, counting a square's diagonal steps as one.
    Spacing(u32),
    /// No straight line of neighbours has more of the tiles in a row than this.
    Run(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Constraint {
    pub kind: ConstraintKind,
    pub tiles: BTreeSet<TileId>,
}

impl ConstraintKind {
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
    /// Whether it would make no sense to keep an older constraint beside this one.
    pub fn replaces(&self, old: &Self) -> bool {
        match (&self.kind, &old.kind) {
            (ConstraintKind::Border(_), ConstraintKind::Border(_)) => true,
            (ConstraintKind::Mirror(_) | ConstraintKind::Path(_), _) => self == old,
            _ => self.kind.name() == old.kind.name() && self.tiles == old.tiles,
        }
    }

    /// False while the artist is still setting the constraint up, so that it cannot spoil a run.
    pub fn is_active(&self) -> bool {
        match &self.kind {
            ConstraintKind::Mirror(_) => true,
            ConstraintKind::Path(points) if points.len() < 2 => false,
            _ => !self.tiles.is_empty(),
        }
    }

    /// The constraint's name in a message.
    pub fn label(&self, tiles: &Tiles) -> String {
        let list = tiles.list(&self.tiles);
        let detail = match &self.kind {
            ConstraintKind::Mirror(Axis::X) => "left to right".into(),
            ConstraintKind::Mirror(Axis::Y) => "top to bottom".into(),
            ConstraintKind::Count { least, most: u32::MAX } => format!("at least {least} of {list}"),
            ConstraintKind::Count { least, most } if least == most => format!("exactly {least} of {list}"),
            ConstraintKind::Count { least, most } => format!("{least} to {most} of {list}"),
            _ => list,
        };
        format!("the constraint {} ({detail})", self.kind.name())
    }
}
