//! Constraints and objects as they are stored. Tiles and kinds go by name, so that a person can write them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Parsed;
use super::runs::{Runs, from_runs, to_runs};
use crate::document::Document;
use crate::document::constraints::{Constraint, Demand};
use crate::document::objects::{Kind, KindId, Link, Object, Objects, Setting};
use crate::grid::{Axis, Pos};
use crate::model::{Colour, TileId, Tiles};

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct LevelRecord {
    constraints: Vec<ConstraintRecord>,
    kinds: Vec<KindRecord>,
    objects: Vec<ObjectRecord>,
    seed: u64,
    rolls: u32,
}

#[derive(Debug, Serialize, Deserialize)]
struct ConstraintRecord {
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

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
struct KindRecord {
    id: u32,
    name: String,
    colour: String,
    count: [u32; 2],
    tiles: Vec<String>,
    region: Runs<u8>,
    setting: Option<String>,
    apart: Vec<(u32, u32)>,
    link: Option<LinkRecord>,
    rolls: u32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct LinkRecord {
    parent: u32,
    every: u32,
    distance: [u32; 2],
}

#[derive(Debug, Serialize, Deserialize)]
struct ObjectRecord {
    kind: u32,
    at: Pos,
    parent: Option<usize>,
    pinned: bool,
}

const SETTINGS: [(Setting, &str); 3] =
    [(Setting::Corner, "corner"), (Setting::AgainstWall, "wall"), (Setting::Open, "open")];

fn names(tiles: &Tiles, set: &BTreeSet<TileId>) -> Vec<String> {
    set.iter().map(|&tile| tiles[tile].name.clone()).collect()
}

fn named(tiles: &Tiles, names: &[String]) -> Parsed<BTreeSet<TileId>> {
    let paints: Vec<_> = names
        .iter()
        .map(|name| tiles.named(name).ok_or(format!("the tile “{name}” is unknown")))
        .collect::<Parsed<_>>()?;
    Ok(paints.iter().flat_map(|paint| tiles.members(paint)).copied().collect())
}

impl LevelRecord {
    pub fn of(document: &Document) -> Self {
        let (tiles, Objects { kinds, placed, seed, rolls }) = (document.tiles(), &*document.objects);
        let constraint = |constraint: &Constraint| ConstraintRecord {
            tiles: names(tiles, &constraint.tiles),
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
        let kind = |kind: &Kind| KindRecord {
            id: kind.id.0,
            name: kind.name.clone(),
            colour: kind.colour.to_string(),
            count: kind.count,
            tiles: names(tiles, &kind.tiles),
            region: to_runs(&kind.region, |()| 1),
            setting: SETTINGS.iter().find(|(setting, _)| *setting == kind.setting).map(|&(_, name)| name.into()),
            apart: kind.apart.iter().map(|&(other, distance)| (other.0, distance)).collect(),
            link: kind.link.map(|Link { parent, every, distance }| LinkRecord { parent: parent.0, every, distance }),
            rolls: kind.rolls,
        };
        Self {
            constraints: document.steering.constraints.iter().map(constraint).collect(),
            kinds: kinds.iter().map(kind).collect(),
            objects: placed
                .iter()
                .map(|&Object { kind, at, parent, pinned }| ObjectRecord { kind: kind.0, at, parent, pinned })
                .collect(),
            seed: *seed,
            rolls: *rolls,
        }
    }

    pub fn restore_into(&self, document: &mut Document) -> Parsed<()> {
        let constraints = self.constraints.iter().map(|record| record.restore(document)).collect::<Parsed<_>>()?;
        let mut objects = Objects { seed: self.seed, rolls: self.rolls, ..Objects::default() };
        for record in &self.kinds {
            let kind = record.restore(document)?;
            if objects.kind(kind.id).is_some() || kind.link.is_some_and(|link| objects.kind(link.parent).is_none()) {
                return Err(format!("the kind “{}” is listed twice, or before its parent", kind.name));
            }
            objects.kinds.push(kind);
        }
        for &ObjectRecord { kind, at, parent, pinned } in &self.objects {
            let wanted = objects.kind(KindId(kind)).map(|kind| kind.link.map(|link| Some(link.parent)));
            if wanted != Some(parent.map(|parent| objects.placed.get(parent).map(|parent| parent.kind)))
                || !document.size.contains(at)
            {
                return Err(format!("the object at {at} has no kind, the wrong parent or no cell"));
            }
            objects.placed.push(Object { kind: KindId(kind), at, parent, pinned });
        }
        (document.steering_mut().constraints, document.objects) = (constraints, objects.into());
        Ok(())
    }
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
        Ok(Constraint { demand, tiles: named(document.tiles(), &self.tiles)? })
    }
}

impl KindRecord {
    fn restore(&self, document: &Document) -> Parsed<Kind> {
        let setting = |name: &String| {
            SETTINGS.iter().find(|(_, known)| known == name).ok_or(format!("the setting “{name}” is unknown"))
        };
        Ok(Kind {
            id: KindId(self.id),
            name: self.name.clone(),
            colour: Colour::named(&self.colour).ok_or(format!("“{}” is no colour", self.colour))?,
            count: self.count,
            tiles: named(document.tiles(), &self.tiles)?,
            region: from_runs(self.region.clone(), document.size, |_| Ok(()))?,
            setting: self.setting.as_ref().map(setting).transpose()?.map_or(Setting::Anywhere, |&(setting, _)| setting),
            apart: self.apart.iter().map(|&(other, distance)| (KindId(other), distance)).collect(),
            link: self.link.map(|LinkRecord { parent, every, distance }| Link {
                parent: KindId(parent),
                every,
                distance,
            }),
            rolls: self.rolls,
        })
    }
}
