//! Judges voxels, blocks, pieces and assemblies from what is exported and from the source's own data, with none of the
//! solver's or the models' logic.

#[path = "check_kits.rs"]
pub mod kits;

use std::collections::{BTreeSet, HashMap, HashSet};

use serde_json::Value;
use wavesmith::internals::document::{Content, Document};
use wavesmith::internals::formats::{self, Export};
use wavesmith::internals::model::{Origin, Picture, SetTile, Source, TileSet, Turning};
use wavesmith::internals::render::{self, Layers};

pub type At = [i32; 3];

pub const STEPS: [At; 6] = [[-1, 0, 0], [1, 0, 0], [0, -1, 0], [0, 1, 0], [0, 0, -1], [0, 0, 1]];

pub fn sum(a: At, b: At) -> At {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

fn places([width, depth, height]: At) -> impl Iterator<Item = At> + Clone {
    (0..height).flat_map(move |z| (0..depth).flat_map(move |y| (0..width).map(move |x| [x, y, z])))
}

/// The classic order: as drawn, mirrored, turned anticlockwise, that mirrored, and so on.
fn turned(at: At, orientation: usize) -> At {
    let [x, y, z] = (0..orientation / 2).fold(at, |[x, y, z], _| [y, -x, z]);
    [if orientation % 2 == 1 { -x } else { x }, y, z]
}

/// Moved to the origin, in order.
fn normalised<T: Ord>(cells: impl Iterator<Item = (At, T)>) -> Vec<(At, T)> {
    let mut cells: Vec<_> = cells.collect();
    let least = [0, 1, 2].map(|i| -cells.iter().map(|(at, _)| at[i]).min().unwrap());
    cells.iter_mut().for_each(|(at, _)| *at = sum(*at, least));
    cells.sort();
    cells
}

/// A box of colours.
struct VoxelBox {
    size: At,
    colours: Vec<[u8; 4]>,
}

impl VoxelBox {
    fn of(picture: &Picture) -> Self {
        Self {
            size: <[u32; 3]>::from(picture.extent()).map(|side| side as i32),
            colours: picture.pixels().iter().map(|colour| colour.0).collect(),
        }
    }

    fn get(&self, at: At) -> [u8; 4] {
        let [x, y, z] = [0, 1, 2].map(|i| at[i].rem_euclid(self.size[i]));
        self.colours[((z * self.size[1] + y) * self.size[0] + x) as usize]
    }

    fn turned(&self, orientation: usize) -> Self {
        let size = turned(self.size, orientation).map(i32::abs);
        let moved = normalised(places(self.size).map(|at| {
            let [x, y, z] = turned(at, orientation);
            ([z, y, x], self.get(at))
        }));
        Self { size, colours: moved.into_iter().map(|(_, colour)| colour).collect() }
    }

    fn part(&self, cell: At, block: At) -> Vec<[u8; 4]> {
        places(block).map(|within| self.get([0, 1, 2].map(|i| cell[i] * block[i] + within[i]))).collect()
    }
}

/// Every window of a source's samples, with each look as a number.
struct Windows {
    span: At,
    looks: HashMap<Vec<[u8; 4]>, usize>,
    known: HashSet<Vec<usize>>,
}

impl Windows {
    fn of(source: &Source, block: At) -> Self {
        let (learning, side) = (&source.learning, source.learning.pattern_size as i32);
        let mut windows = Self {
            span: [side, side, if source.topology().has_levels() { side } else { 1 }],
            looks: HashMap::new(),
            known: HashSet::new(),
        };
        let drawn = source.tile_set().into_iter().flat_map(|set| &set.samples).map(|sample| {
            let mut alone = Source { also: Vec::new(), ..source.clone() };
            alone.tile_set_mut().unwrap().samples = vec![sample.clone()];
            let model = wavesmith::internals::model::Model::compile(alone).unwrap();
            VoxelBox::of(&render::mosaic(&model.tiles, sample.extent, |at| model.sample().unwrap().cells[at]))
        });
        for sample in source.sample().into_iter().chain(&source.also).map(|picture| VoxelBox::of(picture)).chain(drawn)
        {
            for sample in (0..learning.symmetry.into()).map(|orientation| sample.turned(orientation)) {
                let cells = [0, 1, 2].map(|i| sample.size[i] / block[i]);
                let numbers: HashMap<At, usize> =
                    places(cells).map(|cell| (cell, windows.number(sample.part(cell, block)))).collect();
                let corners = [0, 1, 2]
                    .map(|i| if learning.wrap_input && i < 2 { cells[i] } else { cells[i] - windows.span[i] + 1 });
                let window = |corner: At| {
                    places(windows.span)
                        .map(|step| numbers[&[0, 1, 2].map(|i| (corner[i] + step[i]) % cells[i])])
                        .collect()
                };
                windows.known.extend(places(corners).map(window));
            }
        }
        windows
    }

    fn number(&mut self, look: Vec<[u8; 4]>) -> usize {
        let next = self.looks.len();
        *self.looks.entry(look).or_insert(next)
    }

    /// `look` gives `None` for a cell that may be anything.
    fn check(&mut self, size: At, wraps: bool, look: impl Fn(At) -> Option<Vec<[u8; 4]>>) {
        let numbers: HashMap<At, Option<usize>> =
            places(size).map(|cell| (cell, look(cell).map(|look| self.number(look)))).collect();
        for corner in places([0, 1, 2].map(|i| if wraps && i < 2 { size[i] } else { size[i] - self.span[i] + 1 })) {
            let window: Vec<_> =
                places(self.span).map(|step| numbers[&[0, 1, 2].map(|i| (corner[i] + step[i]) % size[i])]).collect();
            let matches =
                |known: &Vec<usize>| known.iter().zip(&window).all(|(known, own)| own.is_none_or(|own| own == *known));
            let whole: Option<Vec<usize>> = window.iter().copied().collect();
            assert!(
                whole.map_or_else(|| self.known.iter().any(matches), |whole| self.known.contains(&whole)),
                "the sample lacks the window at {corner:?}"
            );
        }
    }
}

pub fn exported_json(document: &Document) -> Value {
    let folder = tempfile::tempdir().unwrap();
    formats::export(document, &folder.path().join("out.json"), Export::default()).unwrap();
    serde_json::from_slice(&std::fs::read(folder.path().join("out.json")).unwrap()).unwrap()
}

fn at_of(value: &Value) -> At {
    serde_json::from_value(value.clone()).unwrap()
}

/// Whether it is for this judge, not for that of flat pictures and tiles.
pub fn applies_to(source: &Source) -> bool {
    source.topology().has_levels()
        || matches!(source.origin, Origin::Palette(_))
        || source.tile_set().is_some_and(|set| !set.pieces.is_empty())
}

/// Panics unless the document is complete and breaks no rule.
pub fn check(document: &Document) {
    assert!(document.is_complete());
    let (json, source) = (exported_json(document), document.source());
    if source.kit().is_some() {
        return kits::check(document, &json);
    }
    let (size, voxels) = (at_of(&json["size"]), VoxelBox::of(&render::voxels(document, Layers::Map).unwrap()));
    let block = [0, 1, 2].map(|i| voxels.size[i] / size[i]);
    let sets: Vec<&TileSet> =
        document.assembly.iter().flat_map(|own| own.sources()).chain([source]).filter_map(Source::tile_set).collect();
    let owners = check_pieces(&json, &sets, document.settings.seamless);
    if sets.iter().all(|set| !set.pieces.is_empty() && set.tiles.iter().all(|tile| tile.pictures[0].is_clear()))
        && !sets.is_empty()
    {
        let stray = places(size)
            .find(|&cell| !owners.contains_key(&cell) && voxels.part(cell, block).iter().any(|colour| colour[3] > 0));
        assert_eq!(stray, None, "a filled cell is in no piece");
    }
    match source.tile_set() {
        _ if document.assembly.is_some() => check_components(document, &json, &owners, &voxels, block),
        Some(set) if !source.has_samples() => {
            check_pairs(set, &json, &owners, document.settings.seamless, |cell| voxels.part(cell, block))
        }
        _ => Windows::of(source, block).check(size, document.settings.seamless, |cell| Some(voxels.part(cell, block))),
    }
}

/// Every piece is whole and inside the grid, and no cell is used twice. Returns the piece that each cell is in.
fn check_pieces<'a>(json: &'a Value, sets: &[&TileSet], wraps: bool) -> HashMap<At, &'a Value> {
    let (size, mut owners) = (at_of(&json["size"]), HashMap::new());
    for piece in json["pieces"].as_array().unwrap() {
        let cells: Vec<At> = piece["cells"].as_array().unwrap().iter().map(at_of).collect();
        for &cell in &cells {
            assert!((0..3).all(|i| (0..size[i]).contains(&cell[i])), "{piece} leaves the grid");
            assert!(owners.insert(cell, piece).is_none(), "the cell {cell:?} is used twice");
        }
        let unwrapped = |cell: &At| {
            [0, 1, 2].map(|i| {
                if wraps && i < 2 { (cell[i] - cells[0][i] + size[i] / 2).rem_euclid(size[i]) } else { cell[i] }
            })
        };
        let placed = normalised(cells.iter().map(|cell| (unwrapped(cell), ())));
        let mut definitions =
            sets.iter().flat_map(|set| &set.pieces).filter(|known| piece["name"] == known.name.as_str());
        let is_whole = definitions.any(|known| {
            let form = places(<[u32; 3]>::from(known.form.extent).map(|side| side as i32))
                .zip(&known.form.cells)
                .filter(|(_, is_in)| **is_in);
            let may = |orientation: &usize| match known.turning {
                _ if piece.get("component").is_some() => true,
                Turning::Fixed => *orientation == 0,
                Turning::Turns => orientation.is_multiple_of(2),
                Turning::TurnsAndMirrors => true,
            };
            (0..8)
                .filter(may)
                .any(|orientation| normalised(form.clone().map(|(at, _)| (turned(at, orientation), ()))) == placed)
        });
        assert!(is_whole, "{piece} is broken");
    }
    owners
}

/// The labels that a block can show on a side, over the orientations that give it this look.
fn labels(tile: &SetTile, look: &[[u8; 4]], side: usize) -> BTreeSet<String> {
    let fitting = (0..if tile.turns { 8 } else { 1 })
        .filter(|&orientation| VoxelBox::of(&tile.pictures[0]).turned(orientation).colours == look);
    let shown = |orientation: usize| {
        let drawn = (0..6).find(|&drawn| turned(STEPS[drawn], orientation) == STEPS[side]).unwrap();
        tile.edges[drawn].split(',').map(str::trim).filter(|label| !label.is_empty()).map(move |label| {
            match label.rsplit_once('@') {
                Some((name, own)) if side > 3 => {
                    format!("{name}{:?}", turned(turned([1, 2, 0], own.parse().unwrap()), orientation))
                }
                // Of the two sides that meet, one is read backwards, and a mirror turns that round.
                _ if side < 4 && (orientation + side) % 2 == 1 => label
                    .chars()
                    .map(|c| match c {
                        '<' => '>',
                        '>' => '<',
                        c => c,
                    })
                    .collect(),
                _ => label.into(),
            }
        })
    };
    fitting.flat_map(shown).collect()
}

fn check_pairs(
    set: &TileSet,
    json: &Value,
    owners: &HashMap<At, &Value>,
    wraps: bool,
    look: impl Fn(At) -> Vec<[u8; 4]>,
) {
    let size = at_of(&json["size"]);
    let names: HashMap<At, &str> = places(size)
        .zip(json["cells"].as_array().unwrap())
        .map(|(cell, tile)| (cell, json["tiles"][tile.as_u64().unwrap() as usize].as_str().unwrap()))
        .collect();
    let mut seen = HashSet::new();
    for (cell, side) in places(size).flat_map(|cell| [1, 3, 5].map(|side| (cell, side))) {
        let next = [0, 1, 2]
            .map(|i| if wraps && i < 2 { sum(cell, STEPS[side])[i] % size[i] } else { sum(cell, STEPS[side])[i] });
        let is_within_a_piece = owners.get(&cell).is_some_and(|piece| owners.get(&next) == Some(piece));
        if !names.contains_key(&next) || is_within_a_piece || !seen.insert((names[&cell], side, names[&next])) {
            continue;
        }
        let pair = [cell, next].map(|cell| names[&cell].rsplit_once(' ').unwrap().0);
        let is_about = |rule: &&wavesmith::internals::model::Rule| {
            (rule.way.axis() == 2) == (side == 5)
                && (rule.pair == pair || (side != 5 && rule.pair == [pair[1], pair[0]]))
        };
        let [ours, theirs] = [(0, cell, side), (1, next, side - 1)].map(|(at, cell, side)| {
            set.tiles
                .iter()
                .find(|tile| tile.name == pair[at])
                .map(|tile| labels(tile, &look(cell), side))
                .unwrap_or_default()
        });
        let meet = !ours.is_disjoint(&theirs)
            || (ours.contains("*") && !theirs.is_empty())
            || (theirs.contains("*") && !ours.is_empty());
        assert!(
            set.rules.iter().rfind(is_about).map_or(meet, |rule| rule.allows),
            "nothing allows {} at {cell:?} beside {} at {next:?}",
            names[&cell],
            names[&next]
        );
    }
}

fn check_components(document: &Document, json: &Value, owners: &HashMap<At, &Value>, voxels: &VoxelBox, block: At) {
    let (listed, whole) = (json["components"].as_array().unwrap(), at_of(&json["size"]));
    let owner = |cell: At| {
        listed
            .iter()
            .position(|component| owners.get(&cell).is_some_and(|piece| piece["component"] == component["name"]))
    };
    let owned: HashMap<At, usize> = owners.keys().filter_map(|&cell| Some((cell, owner(cell)?))).collect();
    let index_of = |name: &Value| listed.iter().position(|component| component["name"] == *name).unwrap();
    let cells_of = |index: usize| owned.iter().filter(move |(_, own)| **own == index).map(|(&cell, _)| cell);
    assert_eq!(listed.len(), document.assembly().unwrap().components.len());
    for (index, component) in listed.iter().enumerate() {
        let (name, corner, size) = (&component["name"], at_of(&component["at"]), at_of(&component["size"]));
        assert!(
            cells_of(index).all(|cell| (0..3).all(|i| (0..size[i]).contains(&(cell[i] - corner[i])))),
            "{name} leaves its box"
        );
        let touches = |parent: usize| {
            cells_of(index).any(|cell| STEPS.iter().any(|&step| owned.get(&sum(cell, step)) == Some(&parent)))
        };
        assert!(
            component["parent"].is_null() || touches(index_of(&component["parent"])),
            "{name} does not touch its parent"
        );
        for parent in component["also_on"].as_array().into_iter().flatten() {
            assert!(touches(index_of(parent)), "{name} does not touch {parent}");
        }
        match &document.assembly().unwrap().components.iter().find(|own| *name == own.name.as_str()).unwrap().content {
            Content::Copy { of, mirror } => {
                let shape = |index: usize, orientation: usize| {
                    let own = cells_of(index).flat_map(|cell| {
                        places(block).map(move |within| [0, 1, 2].map(|i| cell[i] * block[i] + within[i]))
                    });
                    normalised(own.map(|voxel| (turned(voxel, orientation), voxels.get(voxel))))
                };
                let original = index_of(&document.assembly().unwrap().name(*of).into());
                assert!(
                    shape(index, 0) == shape(original, mirror.map_or(0, |axis| [1, 5][axis as usize])),
                    "{name} is no copy"
                );
            }
            Content::Source(source) => {
                let source = document.assembly().unwrap().sources().find(|part| part.name == *source).unwrap();
                let look = |within: At| match (sum(corner, within), owned.get(&sum(corner, within))) {
                    (cell, Some(&own)) if own == index => Some(voxels.part(cell, block)),
                    (cell, own)
                        if own.is_some_and(|&own| own < index) || (0..3).any(|i| !(0..whole[i]).contains(&cell[i])) =>
                    {
                        None
                    }
                    _ => Some(vec![[0; 4]; places(block).count()]),
                };
                source.has_samples().then(|| Windows::of(source, block).check(size, false, look));
            }
        }
    }
}
