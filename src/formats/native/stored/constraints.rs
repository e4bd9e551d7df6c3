//! Constraints as they are stored. Tiles go by name, so that a person can write them.

use serde::{Deserialize, Serialize};

use super::names::{tile_names, tiles_named};
use crate::document::Document;
use crate::document::constraints::{Constraint, Demand};
use crate::formats::io::Parsed;
use crate::grid::{Axis, Pos};
use crate::model::Tiles;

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

impl ConstraintRecord {
    pub fn of(constraint: &Constraint, tiles: &Tiles) -> Self {
        Self {
            tiles: tile_names(tiles, &constraint.tiles),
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
        }
    }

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
    document.steering_mut().constraints =
        records.iter().map(|record| record.restore(document)).collect::<Parsed<_>>()?;
    Ok(())
}
