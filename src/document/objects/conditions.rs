//! Where an object may stand, and what to say when there is no such place.

use crate::document::state::{Document, Kind, KindId, Object, Setting};
use crate::grid::{Cell, Direction, Grid, Pos};

/// Why a cell was turned down. The later the variant, the nearer the cell came to being taken.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Obstacle {
    Distance,
    Tiles,
    Region,
    Setting,
    Taken,
    Apart(KindId),
    Dependent(KindId, Box<Obstacle>),
}

/// A kind that got fewer objects than it asks for.
#[derive(Clone, Debug, PartialEq)]
pub struct Shortfall {
    pub kind: KindId,
    pub placed: u32,
    pub wanted: u32,
    pub obstacle: Obstacle,
}

pub fn squared_distance(grid: &Grid, from: Pos, to: Pos) -> u64 {
    grid.topology.squared_length(grid.offset(from, to))
}

impl Kind {
    /// The conditions that do not depend on other objects.
    pub fn check_ground(&self, document: &Document, cell: Cell) -> Result<(), Obstacle> {
        let tile_at = |cell| document.tile_at(cell);
        let tile =
            tile_at(cell).filter(|tile| self.tiles.is_empty() || self.tiles.contains(tile)).ok_or(Obstacle::Tiles)?;
        if !self.region.is_empty() && self.region.get(cell).is_none() {
            return Err(Obstacle::Region);
        }
        let (grid, family) = (document.grid(), |tile| document.tiles()[tile].family);
        let is_ground =
            |other| if self.tiles.is_empty() { family(other) == family(tile) } else { self.tiles.contains(&other) };
        let is_wall = |step: Pos| !grid.cell_from(grid.pos(cell), step).and_then(tile_at).is_some_and(is_ground);
        let has_wall_along =
            |&way: &Direction| [way, way.opposite()].into_iter().any(|way| is_wall(grid.topology.step(way)));
        let mut lines = grid.topology.forward_directions().filter(|way| way.is_level());
        let holds = match self.setting {
            Setting::Anywhere => true,
            Setting::Corner => lines.all(|way| has_wall_along(&way)),
            Setting::AgainstWall => lines.any(|way| has_wall_along(&way)),
            Setting::Open => !grid.topology.surroundings().any(is_wall),
        };
        if holds { Ok(()) } else { Err(Obstacle::Setting) }
    }

    /// The least distance between objects of this kind and of `other`, whichever of the two asks for it.
    pub fn distance_to(&self, other: &Self) -> u32 {
        let asked = |by: &Self, of: &Self| {
            by.apart.iter().filter(|(kind, _)| *kind == of.id).map(|&(_, distance)| distance).max()
        };
        asked(self, other).max(asked(other, self)).unwrap_or(0)
    }

    pub fn is_in_reach(&self, grid: &Grid, pos: Pos, parent: Option<&Object>) -> bool {
        self.link.zip(parent).is_none_or(|(link, parent)| {
            let [least, most] = link.distance.map(|distance| u64::from(distance).pow(2));
            (least..=most).contains(&squared_distance(grid, parent.at, pos))
        })
    }
}

impl Shortfall {
    pub fn message(&self, document: &Document) -> String {
        let Self { kind, placed, wanted, obstacle } = self;
        let (name, reason) = (document.objects.name(*kind), reason(document, *kind, obstacle));
        format!("{placed} of {wanted} “{name}” could be placed: {reason}.")
    }
}

fn reason(document: &Document, kind: KindId, obstacle: &Obstacle) -> String {
    let (kind, name) = (document.objects.kind(kind), |kind: &KindId| document.objects.name(*kind));
    let in_reach = if kind.is_some_and(|kind| kind.link.is_some()) { " in reach" } else { "" };
    match obstacle {
        Obstacle::Distance => "no cell lies within its distance range".into(),
        Obstacle::Tiles => format!("no cell{in_reach} has a tile that it may stand on"),
        Obstacle::Region => format!("its region has no more suitable cells{in_reach}"),
        Obstacle::Setting => match kind.map(|kind| kind.setting) {
            Some(Setting::Corner) => format!("no more corners are free{in_reach}"),
            Some(Setting::Open) => format!("no more cells{in_reach} are in the open"),
            _ => format!("no more cells{in_reach} are against a wall"),
        },
        Obstacle::Taken => format!("every suitable cell{in_reach} is taken"),
        Obstacle::Apart(other) => format!("no suitable cell{in_reach} is far enough from every “{}”", name(other)),
        Obstacle::Dependent(dependent, obstacle) => {
            format!("there is no place for its “{}”, as {}", name(dependent), reason(document, *dependent, obstacle))
        }
    }
}
