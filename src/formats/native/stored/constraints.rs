//! Constraints as they are stored. Tiles go by name, so that a person can write them.

use serde::{Deserialize, Serialize};

use super::names::{tile_names, tiles_named};
use crate::document::Document;
use crate::document::constraints::{Constraint, Demand};
use crate::formats::io::{Parsed, try_map};
use crate::grid::{Axis, Pos};

#[derive(Debug, Serialize, Deserialize)]
pub struct ConstraintRecord {
    demand: DemandRecord,
    #[serde(default)]
    tiles: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum DemandRecord {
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
        demand: match constraint.demand.clone() {
            Demand::Connected => DemandRecord::Connected,
            Demand::Path(points) => DemandRecord::Path(points),
            Demand::Count { least, most } => DemandRecord::Count(least, most),
            Demand::Border(sides) => DemandRecord::Border(sides),
            Demand::Mirror(Axis::X) => DemandRecord::MirrorX,
            Demand::Mirror(Axis::Y) => DemandRecord::MirrorY,
            Demand::Spacing(distance) => DemandRecord::Spacing(distance),
            Demand::Run(longest) => DemandRecord::Run(longest),
        },
    };
    document.steering.constraints.iter().map(record).collect()
}

impl ConstraintRecord {
    fn restore(&self, document: &Document) -> Parsed<Constraint> {
        let demand = match self.demand.clone() {
            DemandRecord::Connected => Demand::Connected,
            DemandRecord::Path(points) if points.iter().all(|&pos| document.size.contains(pos)) => Demand::Path(points),
            DemandRecord::Path(_) => return Err("a path's point lies outside the canvas".into()),
            DemandRecord::Count(least, most) => Demand::Count { least, most },
            DemandRecord::Border(sides) => Demand::Border(sides),
            DemandRecord::MirrorX => Demand::Mirror(Axis::X),
            DemandRecord::MirrorY => Demand::Mirror(Axis::Y),
            DemandRecord::Spacing(distance) => Demand::Spacing(distance),
            DemandRecord::Run(longest) => Demand::Run(longest),
        };
        Ok(Constraint { demand, tiles: tiles_named(document.tiles(), &self.tiles)? })
    }
}

pub fn restore_into(records: &[ConstraintRecord], document: &mut Document) -> Parsed<()> {
    document.steering_mut().constraints = try_map(records, |record| record.restore(document))?;
    Ok(())
}
