//! Small sources, and short ways to use them.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use wavesmith::internals::document::{
    Document, Limits, PaintPolicy, Painted, WaveCache, paint_marks, reframed, with_source,
};
use wavesmith::internals::formats::{bundled, picture};
use wavesmith::internals::grid::Cell;
use wavesmith::internals::model::{Colour, Learning, Picture, Source, Subject, TileId};
use wavesmith::internals::ops::fill;
use wavesmith::{Extent, Pos};

use crate::check::Judge;
use crate::settings::WithSetting;

pub const WATER: &str = "#7e3fa1";
pub const SAND: &str = "#2e176b";
pub const GRASS: &str = "#673355";

/// Grass never touches water: sand lies between.
pub const SHORE: &str =
    "~~~~~~~~~~ ~~~~~~~~~~ ~~......~~ ~~.gggg.~~ ~~.gggg.~~ ~~.gg...~~ ~~.gg.~~~~ ~~....~~~~ ~~~~~~~~~~ ~~~~~~~~~~";

/// Each character is a colour, and spaces part the rows.
pub fn drawing(rows: &str) -> Picture {
    let rows: Vec<&[u8]> = rows.split_whitespace().map(str::as_bytes).collect();
    Picture::from_fn(rows[0].len() as u32, rows.len() as u32, |x, y| match rows[y as usize][x as usize] {
        b'_' => Colour::CLEAR,
        b'~' => Colour::rgb(0x7e, 0x3f, 0xa1),
        b'.' => Colour::rgb(0x2e, 0x17, 0x6b),
        b'g' => Colour::rgb(0x67, 0x33, 0x55),
        other => Colour::rgb(other.wrapping_mul(97), other.wrapping_mul(57), 0),
    })
}

pub fn write_drawing(path: &Path, rows: &str) {
    picture::write(path, &drawing(rows)).unwrap();
}

/// Like a paint program, this writes new pixels and copies the chunk that it does not know.
pub fn rewrite_pixels(path: &Path, pixels: &Picture) {
    let (old, mut new) = (std::fs::read(path).unwrap(), picture::encode(pixels));
    new.truncate(new.len() - 12);
    new.extend(&old[old.windows(4).position(|name| name == b"waVe").unwrap() - 4..]);
    std::fs::write(path, new).unwrap();
}

pub fn learnt(rows: &str, pattern_size: u32, side: u32) -> Document {
    let learning = Learning { pattern_size, ..Learning::default() };
    Document::new(Source { learning, ..Source::of_sample("test", drawing(rows)) }, Some(Extent::flat(side, side)))
        .unwrap()
}

pub fn bundled(name: &str, side: u32) -> Document {
    reframed(&bundled::find(name).unwrap().document().unwrap(), Extent::flat(side, side), Pos::default()).unwrap()
}

pub fn avoiding(document: &Document, rows: &str) -> Document {
    with_source(document, Source { avoid: vec![Arc::new(drawing(rows))], ..document.source().clone() }).unwrap()
}

/// Fills the document, and has the result judged independently of the solver.
pub fn filled(document: &Document, seed: u64) -> Document {
    let filled = fill(&document.clone().with_seed(seed), Limits::default()).unwrap();
    assert_valid(&filled);
    filled
}

pub fn assert_valid(document: &Document) {
    let source = document.source();
    if source.sample().is_none() || source.learning.pattern_size > 1 {
        Judge::of(source).check(document);
        return;
    }
    // With single pixels learnt, every pair must be one that the sample has in some orientation.
    let pairs = |picture: &Picture, wraps: bool| {
        let [width, height] = picture.size();
        let steps = (0..height).flat_map(|y| (0..width).flat_map(move |x| [(x, y, x + 1, y), (x, y, x, y + 1)]));
        let inside = steps.filter(|&(_, _, x, y)| wraps || (x < width && y < height));
        let both =
            inside.map(|(x, y, next_x, next_y)| [picture.get(x, y), picture.get(next_x % width, next_y % height)]);
        both.flat_map(|[a, b]| [[a, b], [b, a]]).collect::<std::collections::HashSet<_>>()
    };
    assert!(document.is_complete());
    assert!(
        pairs(&wavesmith::internals::render::picture(document, 1).unwrap(), document.settings.seamless)
            .is_subset(&pairs(source.sample().unwrap(), true))
    );
}

pub fn cell(document: &Document, x: i32, y: i32) -> Cell {
    document.grid().cell(Pos::flat(x, y)).unwrap()
}

pub fn tiles(document: &Document, name: &str) -> Vec<TileId> {
    document.tiles().members(&document.tiles().find(name).unwrap()).to_vec()
}

pub fn subjects(document: &Document, name: &str) -> Vec<Subject> {
    tiles(document, name).into_iter().map(Subject::Tile).collect()
}

pub fn count(document: &Document, name: &str) -> usize {
    let wanted = tiles(document, name);
    document.choices().iter().filter(|(_, tile)| wanted.contains(tile)).count()
}

pub fn name_at(document: &Document, x: i32, y: i32) -> &str {
    let (tiles, tile) = (document.tiles(), document.choices().get(cell(document, x, y)));
    tile.map_or("", |tile| &tiles[if tiles.stack(tile).is_some() { tiles.outward(tile) } else { tile }].name)
}

pub fn paint(document: &Document, name: &str, places: &[(i32, i32)], policy: PaintPolicy) -> Painted {
    let paint = document.tiles().find(name).unwrap();
    let marks: Vec<_> = places.iter().map(|&(x, y)| (cell(document, x, y), paint)).collect();
    paint_marks(&mut WaveCache::default(), document, &marks, policy).unwrap()
}

/// Each drawing is a level, the lowest first.
pub fn model(levels: &[&str]) -> Picture {
    let levels: Vec<Picture> = levels.iter().copied().map(drawing).collect();
    Picture::from_voxels(Extent { z: levels.len() as u32, ..levels[0].extent() }, |pos| {
        levels[pos.z as usize].at(Pos { z: 0, ..pos })
    })
}

pub fn opened(name: &str) -> Document {
    bundled::find(name).unwrap().document().unwrap()
}

pub fn sized(document: &Document, [x, y, z]: [u32; 3]) -> Document {
    reframed(document, Extent { x, y, z }, Pos::default()).unwrap()
}

/// The document as it comes back from a file with this ending.
pub fn reopened(document: &Document, extension: &str) -> wavesmith::internals::formats::Input {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out").with_extension(extension);
    wavesmith::internals::formats::export(document, &path, Default::default()).unwrap();
    wavesmith::internals::formats::open(&path).unwrap()
}

pub fn survives_saving(document: &Document) -> bool {
    ["wavesmith", "png"].into_iter().all(|extension| matches!(reopened(document, extension), wavesmith::internals::formats::Input::Document(read) if read == *document))
}

pub fn source_in(path: &Path) -> Source {
    wavesmith::internals::formats::open(path).unwrap().source().clone()
}

/// Why a file does not open.
pub fn refusal(path: &Path) -> String {
    wavesmith::internals::formats::open(path).err().unwrap_or_else(|| panic!("{} opens", path.display())).to_string()
}

/// The bytes of a document before its JSON.
pub const HEADER: usize = 11;

pub fn unpacked(document: &[u8]) -> serde_json::Value {
    let mut json = Vec::new();
    flate2::read::ZlibDecoder::new(&document[HEADER..]).read_to_end(&mut json).unwrap();
    serde_json::from_slice(&json).unwrap()
}
