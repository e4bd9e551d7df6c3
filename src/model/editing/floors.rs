//! Floors: tiles of one even texture. A sheet may have several with no tiles that lead from one to another.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::error::Result;
use crate::grid::{Bounds, Direction, Extent, Pos};
use crate::model::compile::{Model, Subject};
use crate::model::groups::GroupSpec;
use crate::model::pictures::{Colour, Picture};
use crate::model::source::{SetTile, Source, TileSet, edge_matching::is_seamless};
use crate::solver::{State, StateSet};

/// The edge label by which all floors meet.
const FLOOR: &str = "floor";

struct Floor<'a> {
    colour: Colour,
    tiles: Vec<&'a SetTile>,
}

/// Whether an opaque tile has one texture all over, so that its quarters and its middle have about its mean colour.
fn is_even(tile: &Picture) -> bool {
    const ALIKE: u8 = 20;
    let (half, mean) = (Extent::flat(tile.width().div_ceil(2), tile.height().div_ceil(2)), tile.mean());
    let room = Bounds::of(tile.extent()).max - Bounds::of(half).max;
    let corners = [(0, 0), (2, 0), (1, 1), (0, 2), (2, 2)].map(|(x, y)| Pos::flat(room.x * x / 2, room.y * y / 2));
    let part = |corner: Pos| tile.crop(corner.x as u32, corner.y as u32, [half.x, half.y]).mean();
    mean.alpha() == 255 && corners.into_iter().all(|corner| part(corner).distance(mean) <= ALIKE)
}

/// Whether much of a tile is of colours that its rim lacks.
pub(super) fn has_thing(tile: &Picture) -> bool {
    const ALIKE: u8 = 24;
    let (width, height) = (tile.width(), tile.height());
    // The corners show the ground, even where a plant reaches the middle of a side.
    let is_in_corner = |at: u32, length: u32| 4 * at.min(length - 1 - at) < length;
    let rim = tile
        .extent()
        .positions()
        .filter(|&pos| Direction::FLAT.iter().any(|&side| tile.extent().has_on_side(pos, side)));
    let ground = rim.filter(|pos| is_in_corner(pos.x as u32, width) && is_in_corner(pos.y as u32, height));
    let ground: FxHashSet<_> = ground.map(|pos| tile.at(pos)).collect();
    let strange = tile.pixels().iter().filter(|pixel| ground.iter().all(|own| own.distance(**pixel) > ALIKE));
    strange.count() * 14 > tile.pixels().len()
}

impl TileSet {
    /// The floors with the most tiles. Tiles under 8 pixels have no room for a texture.
    fn floors(&self) -> Vec<Floor<'_>> {
        const ONE_FLOOR: u8 = 14;
        const MOST: usize = 12;
        if self.topology.is_hex() {
            return self.floors_of_hexagons();
        }
        let mut floors: Vec<Floor> = Vec::new();
        let is_floor = |tile: &Picture| tile.width() >= 8 && is_even(tile) && is_seamless(tile) && !has_thing(tile);
        for tile in self.tiles.iter().filter(|tile| is_floor(&tile.pictures[0])) {
            let colour = tile.pictures[0].mean();
            match floors.iter_mut().find(|floor| floor.colour.distance(colour) <= ONE_FLOOR) {
                Some(floor) => floor.tiles.push(tile),
                None => floors.push(Floor { colour, tiles: vec![tile] }),
            }
        }
        floors.sort_by_key(|floor| std::cmp::Reverse(floor.tiles.len()));
        floors.truncate(MOST);
        floors
    }

    /// As in a board game, any hexagon with one label all round is a terrain, whatever stands on it.
    fn floors_of_hexagons(&self) -> Vec<Floor<'_>> {
        let mut floors: Vec<Floor> = Vec::new();
        for (tile, label) in self
            .tiles
            .iter()
            .filter(|tile| tile.weight > 0.0)
            .filter_map(|tile| Some((tile, tile.only_label(self.topology)?)))
        {
            let colour = self.cell_shape().inner_part(&tile.pictures[0]).mean().with_alpha(255);
            match floors.iter_mut().find(|floor| floor.tiles[0].only_label(self.topology) == Some(label)) {
                Some(floor) => floor.tiles.push(tile),
                None => floors.push(Floor { colour, tiles: vec![tile] }),
            }
        }
        floors
    }
}

/// How a flat tile set's floors hang together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FloorCount {
    pub all: usize,
    /// The most that can lie round one another.
    pub together: usize,
}

impl Model {
    pub fn count_floors(&self) -> FloorCount {
        let Some(set) = self.source.tile_set().filter(|set| !set.topology.has_levels()) else {
            return FloorCount::default();
        };
        let states = |floor: &Floor| {
            Vec::from_iter(floor.tiles.iter().filter_map(|tile| Some(State(self.tiles.first_named(&tile.name)?.0))))
        };
        let floors: Vec<Vec<State>> = set.floors().iter().map(states).filter(|states| !states.is_empty()).collect();
        let (rules, count) = (&self.rules, self.state_count());
        // A thing without ground meets every hexagon, and leads nowhere since it is never picked.
        let leads = |state: &State| !set.topology.is_hex() || self.default_weight(Subject::Pattern(*state)) > 0.0;
        let usable = rules.viable(StateSet::of(count, self.states().filter(leads)).view());
        let reached = |floor: &[State], way: Direction| {
            let mut all = StateSet::of(count, floor.iter().copied().filter(|&state| usable.view().contains(state)));
            let mut waiting = Vec::from_iter(all.view().iter());
            while let Some(state) = waiting.pop() {
                let is_new = |&next: &State| usable.view().contains(next) && !all.view().contains(next);
                let new = Vec::from_iter(rules.neighbours(state, way).filter(is_new));
                new.iter().for_each(|&next| all.insert(next));
                waiting.extend(new);
            }
            all
        };
        // A floor that another can be reached from in only some directions makes stripes, and no areas.
        let around = |floor: &Vec<State>| {
            let reached = Vec::from_iter(set.topology.level_directions().map(|way| reached(floor, way)));
            let is_reached =
                |other: &&Vec<State>| reached.iter().all(|own| other.iter().any(|&state| own.view().contains(state)));
            floors.iter().filter(is_reached).count()
        };
        let together = floors.iter().map(around).max().unwrap_or(0);
        FloorCount { all: floors.len(), together }
    }
}

impl FloorCount {
    pub fn are_mostly_apart(self) -> bool {
        self.all > 1 && 2 * self.together <= self.all
    }
}

fn is_joined(tile: &SetTile) -> bool {
    tile.edges[0].split(',').any(|label| label == FLOOR)
}

impl Source {
    pub fn has_joined_floors(&self) -> bool {
        self.tile_set().is_some_and(|set| set.tiles.iter().any(is_joined))
    }

    /// Without tiles that lead from floor to floor, every output would be one floor.
    pub fn with_floors_joined_if_apart(self) -> Result<Self> {
        let are_apart = Model::compile(self.clone())?.count_floors().are_mostly_apart();
        Ok(if are_apart { self.with_floors_joined() } else { self })
    }

    /// The tile set with a further label on every floor, by which all of them meet, and with a group for each floor.
    pub fn with_floors_joined(&self) -> Self {
        let (mut joined, Some(set)) = (self.clone(), self.tile_set().filter(|_| !self.has_joined_floors())) else {
            return self.clone();
        };
        let mut floor_tiles = BTreeSet::new();
        for Floor { colour, tiles } in set.floors() {
            let is_free =
                |name: &String| joined.groups.iter().map(|own| &own.name).chain(set.names()).all(|own| own != name);
            let names =
                (1..).map(|number| if number == 1 { colour.word() } else { format!("{} {number}", colour.word()) });
            let name = names.into_iter().find(is_free).unwrap_or_default();
            // A boat among hexagons of open sea should be rare.
            let is_plain = |tile: &SetTile| !has_thing(&set.cell_shape().inner_part(&tile.pictures[0]));
            let has_plain = tiles.iter().any(|tile| is_plain(tile));
            let members = tiles
                .iter()
                .map(|tile| (tile.name.clone(), if has_plain && !is_plain(tile) { 0.1 } else { 1.0 }))
                .collect();
            joined.groups.push(GroupSpec { name, colour, members });
            floor_tiles.extend(tiles.into_iter().map(|tile| &tile.name));
        }
        let tiles = joined.tile_set_mut().into_iter().flat_map(|set| &mut set.tiles);
        for tile in tiles.filter(|tile| floor_tiles.contains(&tile.name)) {
            for side in set.topology.level_directions() {
                let label = &mut tile.edges[side.index()];
                *label = if label.is_empty() { FLOOR.into() } else { format!("{label},{FLOOR}") };
            }
        }
        joined
    }
}
