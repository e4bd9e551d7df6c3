//! Constraints as they are stored. Tiles go by name, so that a person can write them.

use serde::{Deserialize, Serialize};

use super::names::{tile_names, tiles_named};
use crate::document::{Constraint, ConstraintKind, Document};
use crate::formats::io::{Parsed, try_map};
use crate::grid::{Axis, Pos};

#[derive(Debug, Serialize, Deserialize)]
pub struct ConstraintRecord {
    demand: ConstraintKindRecord,
    #[serde(default)]
    tiles: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum ConstraintKindRecord {
    Connected,
    Path(Vec<Pos>),
    Count(u32, u32),
    /// Left, right, top, bottom.
    Border([bool; 4]),
    MirrorX,
    MirrorY,
    Spacing(u32),
    Run(u32),
}

pub fn to_records(document: &Document) -> Vec<ConstraintRecord> {
    let record = |constraint: &Constraint| ConstraintRecord {
        tiles: tile_names(document.tiles(), &constraint.tiles),
        demand: match constraint.kind.clone() {
            ConstraintKind::Connected => ConstraintKindRecord::Connected,
            ConstraintKind::Path(points) => ConstraintKindRecord::Path(points),
            ConstraintKind::Count { least, most } => ConstraintKindRecord::Count(least, most),
            ConstraintKind::Border(sides) => ConstraintKindRecord::Border(sides),
            ConstraintKind::Mirror(Axis::X) => ConstraintKindRecord::MirrorX,
            ConstraintKind::Mirror(Axis::Y) => ConstraintKindRecord::MirrorY,
            ConstraintKind::Spacing(distance) => ConstraintKindRecord::Spacing(distance),
            ConstraintKind::Run(longest) => ConstraintKindRecord::Run(longest),
        },
    };
    document.steering.constraints.iter().map(record).collect()
}

impl ConstraintRecord {
    fn restore(&self, document: &Document) -> Parsed<Constraint> {
        let is_inside = |&pos: &Pos| document.size().contains(pos);
        let kind = match self.demand.clone() {
            ConstraintKindRecord::Connected => ConstraintKind::Connected,
            ConstraintKindRecord::Path(points) if points.iter().all(is_inside) => ConstraintKind::Path(points),
            ConstraintKindRecord::Path(_) => return Err("a path's point lies outside the canvas".into()),
            ConstraintKindRecord::Count(least, most) => ConstraintKind::Count { least, most },
            ConstraintKindRecord::Border(sides) => ConstraintKind::Border(sides),
            ConstraintKindRecord::MirrorX => ConstraintKind::Mirror(Axis::X),
            ConstraintKindRecord::MirrorY => ConstraintKind::Mirror(Axis::Y),
            ConstraintKindRecord::Spacing(distance) => ConstraintKind::Spacing(distance),
            ConstraintKindRecord::Run(longest) => ConstraintKind::Run(longest),
        };
        Ok(Constraint { kind, tiles: tiles_named(document.tiles(), &self.tiles)? })
    }
}

pub fn restore_into(records: &[ConstraintRecord], document: &mut Document) -> Parsed<()> {
    document.steering_mut().constraints = try_map(records, |record| record.restore(document))?;
    Ok(())
}
