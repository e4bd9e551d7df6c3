//! Terrains painted on tiles' corners and edges, as in Tiled.

use std::collections::BTreeMap;

use crate::grid::{Direction, Orientation, Pos};
use crate::model::pictures::Colour;

/// A corner of a tile, or the middle of one of its edges. They count clockwise from the top edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Spot(u8);

impl Spot {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..8).map(Self)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn name(self) -> &'static str {
        ["top", "top right", "right", "bottom right", "bottom", "bottom left", "left", "top left"][self.index()]
    }

    /// The error is a clause that lists the names.
    pub fn named(name: &str) -> Result<Self, String> {
        let unknown = || format!("“{name}” is not one of {}", Vec::from_iter(Self::all().map(Self::name)).join(", "));
        Self::all().find(|spot| spot.name().eq_ignore_ascii_case(name.trim())).ok_or_else(unknown)
    }

    pub fn is_corner(self) -> bool {
        self.0 % 2 == 1
    }

    /// From the tile's middle, in half tiles.
    pub fn offset(self) -> Pos {
        let (x, y) = [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)][self.index()];
        Pos::flat(x, y)
    }

    /// The three spots of a side, from the top or from the left, so that two sides that touch list them alike.
    pub fn along(side: Direction) -> [Self; 3] {
        match side {
            Direction::West => [7, 6, 5],
            Direction::East => [1, 2, 3],
            Direction::North => [7, 0, 1],
            _ => [5, 4, 3],
        }
        .map(Self)
    }
}

/// What lies on each [`Spot`] of a tile.
pub type Spots<T> = [Option<T>; 8];

/// The spots of a tile that is turned or mirrored.
pub fn reoriented<T: Copy>(spots: [T; 8], by: Orientation) -> [T; 8] {
    let mut turned = spots;
    for (from, to) in Spot::all().flat_map(|from| Spot::all().map(move |to| (from, to))) {
        if by.offset(from.offset()) == to.offset() {
            turned[to.index()] = spots[from.index()];
        }
    }
    turned
}

/// Its group has the same name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terrain {
    pub name: String,
    pub colour: Colour,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Terrains {
    pub list: Vec<Terrain>,
    /// By tile name, the terrains' names on the tile as drawn. A tile without any has no entry.
    painted: BTreeMap<String, Spots<String>>,
}

impl Terrains {
    pub fn get(&self, name: &str) -> Option<&Terrain> {
        self.list.iter().find(|terrain| terrain.name == name)
    }

    pub fn on(&self, tile: &str) -> Spots<&str> {
        self.painted.get(tile).map_or([None; 8], |spots| spots.each_ref().map(Option::as_deref))
    }

    pub fn painted_tiles(&self) -> impl Iterator<Item = &String> {
        self.painted.keys()
    }

    /// `None` clears the spot.
    pub fn paint(&mut self, tile: &str, spot: Spot, terrain: Option<&str>) {
        let spots = self.painted.entry(tile.into()).or_default();
        spots[spot.index()] = terrain.map(String::from);
        if spots.iter().all(Option::is_none) {
            self.painted.remove(tile);
        }
    }

    /// Renames tiles and terrains, and drops those for which `map` returns `None`.
    pub fn map_names(&mut self, map: impl Fn(&str) -> Option<String>) {
        self.list.retain_mut(|terrain| map(&terrain.name).map(|new| terrain.name = new).is_some());
        let mapped = std::mem::take(&mut self.painted).into_iter().filter_map(|(tile, spots)| {
            let spots = spots.map(|terrain| map(&terrain?));
            Some((map(&tile)?, spots)).filter(|(_, spots)| spots.iter().any(Option::is_some))
        });
        self.painted = mapped.collect();
    }

    /// Whether the terrain lies on some tile's corner, as an area does and a road does not.
    pub fn is_area(&self, terrain: &str) -> bool {
        let has = |spots: &Spots<String>| {
            Spot::all().any(|spot| spot.is_corner() && spots[spot.index()].as_deref() == Some(terrain))
        };
        self.painted.values().any(has)
    }

    /// The tiles of a terrain's group: those that have the most of it. Tiles with terrain only on their edges are
    /// roads or walls, which a stroke needs in every shape, so each goes to the latest terrain on it.
    pub fn members(&self, terrain: &str) -> Vec<&String> {
        let share = |tile: &str| self.on(tile).into_iter().filter(|&own| own == Some(terrain)).count();
        let having: Vec<&String> = self.painted.keys().filter(|tile| share(tile) > 0).collect();
        let most = having.iter().map(|tile| share(tile)).max();
        let is_member = |tile: &&String| {
            let spots = self.on(tile);
            if Spot::all().any(|spot| spot.is_corner() && spots[spot.index()].is_some()) {
                return Some(share(tile)) == most;
            }
            self.list.iter().rfind(|own| spots.contains(&Some(&own.name))).is_some_and(|own| own.name == terrain)
        };
        having.iter().copied().filter(is_member).collect()
    }
}
