//! Aseprite's files, built here chunk by chunk.

use std::io::Write;

use rand::{RngExt, SeedableRng};
use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Picture};

use crate::shell::Shell;
use crate::support::*;

const LAYER_OPACITY: u16 = 1;
const GROUP_OPACITY: u16 = 2;
const VISIBLE: u16 = 1;
const BACKGROUND: u16 = 8;
const REFERENCE: u16 = 64;
const FLIP_X: u32 = 1 << 31;
const FLIP_Y: u32 = 1 << 30;
const FLIP_DIAGONAL: u32 = 1 << 29;

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn long_words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn zlib(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::ZlibEncoder::new(Vec::new(), Default::default());
    packer.write_all(bytes).and_then(|()| packer.finish()).unwrap()
}

/// The chunks make the first frame, and the second is empty.
fn file([width, height]: [u16; 2], bits: u16, flags: u16, chunks: &[Vec<u8>]) -> Vec<u8> {
    let sized = |rest: Vec<u8>| [long_words(&[rest.len() as u32 + 4]), rest].concat();
    let frame = |chunks: &[Vec<u8>]| {
        let start = words(&[0xf1fa, chunks.len() as u16, 100, 0, 0, 0]);
        sized(start.into_iter().chain(chunks.iter().cloned().flat_map(sized)).collect())
    };
    let mut header = words(&[0xa5e0, 2, width, height, bits, flags]);
    header.resize(124, 0);
    sized([header, frame(chunks), frame(&[])].concat())
}

#[derive(Clone, Copy)]
struct Layer {
    flags: u16,
    kind: u16,
    level: u16,
    mode: u16,
    opacity: u16,
}

const PLAIN: Layer = Layer { flags: VISIBLE, kind: 0, level: 0, mode: 0, opacity: 255 };
const MEMBER: Layer = Layer { level: 1, ..PLAIN };
const GROUP: Layer = Layer { kind: 1, ..PLAIN };

impl Layer {
    /// Its name is not UTF-8, unless `is_tidy`.
    fn chunk(self, is_tidy: bool) -> Vec<u8> {
        let name = u16::from_le_bytes(if is_tidy { *b"ab" } else { *b"\xe9b" });
        words(&[0x2004, self.flags, self.kind, self.level, 0, 0, self.mode, self.opacity, 0, 2, name, 0, 0])
    }
}

fn cel_start(layer: u16, x: i16, kind: u16, z_index: i16) -> Vec<u8> {
    [words(&[0x2005, layer, x as u16, 0]), vec![255], words(&[kind, z_index as u16]), vec![0; 5]].concat()
}

fn cel(layer: u16, x: i16, z_index: i16, picture: &Picture) -> Vec<u8> {
    [cel_start(layer, x, 2, z_index), words(&picture.size().map(|side| side as u16)), zlib(&picture.bytes())].concat()
}

/// Each layer has a row of pixels, unless that is empty, and a z-index.
fn flattened(flags: u16, layers: &[(Layer, &str, i16)]) -> Picture {
    let with_pixels = layers.iter().zip(0..).filter(|((_, row, _), _)| !row.is_empty());
    let cels = with_pixels.map(|(&(_, row, z_index), at)| cel(at, 0, z_index, &drawing(row)));
    let chunks = Vec::from_iter(layers.iter().map(|(layer, ..)| layer.chunk(false)).chain(cels));
    picture::decode(&file([3, 1], 32, flags, &chunks)).unwrap()
}

/// A tile set of an empty tile and a lopsided one, and a row of cells.
fn tilemap(entries: &[u32], set_flags: u32) -> Vec<Vec<u8>> {
    let tiles = zlib(&drawing("__ __ ab cd").bytes());
    let set = [words(&[0x2023]), long_words(&[0, set_flags, 2]), words(&[2, 2, 1]), vec![0; 16]].concat();
    let link = if set_flags & 1 == 0 { Vec::new() } else { vec![0; 8] };
    let masks = long_words(&[0x1fff_ffff, FLIP_X, FLIP_Y, FLIP_DIAGONAL]);
    let cells = [words(&[entries.len() as u16, 1, 32]), masks, vec![0; 10], zlib(&long_words(entries))].concat();
    let set = [set, link, long_words(&[tiles.len() as u32]), tiles].concat();
    vec![set, Layer { kind: 2, ..PLAIN }.chunk(true), [cel_start(0, 0, 3, 0), cells].concat()]
}

/// Has every kind of layer and cel, for the tests that mutate it.
pub fn rich_file() -> Vec<u8> {
    let mut chunks = tilemap(&[1, 1 | FLIP_X, 0], 6);
    chunks.extend([Layer { opacity: 99, ..GROUP }, Layer { mode: 12, ..MEMBER }, MEMBER].map(|own| own.chunk(true)));
    chunks.extend([
        cel(2, 1, 1, &drawing("ab")),
        [cel_start(3, -1, 0, 0), words(&[2, 1]), drawing("cd").bytes()].concat(),
    ]);
    chunks.extend([words(&[4, 1, 0x0100, 9, 9]), words(&[0x2019, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 9, 9])]);
    file([6, 2], 32, LAYER_OPACITY | GROUP_OPACITY, &chunks)
}

#[test]
fn hidden_and_reference_layers_are_left_out_with_their_members() {
    for flags in [0, GROUP_OPACITY] {
        for left_out in [0, VISIBLE | REFERENCE] {
            let layers = [
                (PLAIN, "aaa", 0),
                (Layer { flags: left_out, ..PLAIN }, "bbb", 0),
                (Layer { flags: left_out, ..GROUP }, "", 0),
                (Layer { level: 1, ..GROUP }, "", 0),
                (Layer { level: 2, ..PLAIN }, "ccc", 0),
                (MEMBER, "ccc", 0),
                (GROUP, "", 0),
                (MEMBER, "_d", 0),
            ];
            assert_eq!(flattened(flags, &layers), drawing("ada"));
        }
    }
}

#[test]
fn the_header_says_whose_opacity_counts() {
    let clear_group = [(PLAIN, "aaa", 0), (Layer { opacity: 0, ..GROUP }, "", 0), (MEMBER, "bb", 0)];
    assert_eq!(flattened(LAYER_OPACITY | GROUP_OPACITY, &clear_group), drawing("aaa"));
    assert_eq!(flattened(LAYER_OPACITY, &clear_group), drawing("bba"));
    let clear_layer = [
        (Layer { flags: VISIBLE | BACKGROUND, opacity: 0, ..PLAIN }, "aaa", 0),
        (Layer { opacity: 0, ..PLAIN }, "b", 0),
    ];
    assert_eq!([LAYER_OPACITY, 0].map(|flags| flattened(flags, &clear_layer)), [drawing("aaa"), drawing("baa")]);
}

#[test]
fn a_group_is_flattened_before_it_is_laid_on() {
    let both = LAYER_OPACITY | GROUP_OPACITY;
    let faint = flattened(both, &[(Layer { opacity: 100, ..GROUP }, "", 0), (MEMBER, "aa", 0), (MEMBER, "_bb", 0)]);
    assert_eq!(faint, drawing("abb").recoloured(|colour| colour.with_alpha(100)));
    let difference = |group, member| {
        [(PLAIN, "aaa", 0), (Layer { mode: group, ..GROUP }, "", 0), (Layer { mode: member, ..MEMBER }, "aaa", 0)]
    };
    assert_eq!(flattened(both, &difference(10, 0)).get(0, 0), Colour::rgb(0, 0, 0));
    assert_eq!(flattened(both, &difference(0, 10)), drawing("aaa"), "a member's mode acts only within its group");
    assert_eq!(flattened(LAYER_OPACITY, &difference(0, 10)).get(0, 0), Colour::rgb(0, 0, 0));
}

#[test]
fn a_z_index_moves_a_cel_past_so_many_layers() {
    let layers =
        |z_index| [(PLAIN, "aaa", z_index), (PLAIN, "_bb", 0), (Layer { flags: 0, ..PLAIN }, "", 0), (PLAIN, "__c", 0)];
    assert_eq!([0, 1, 2, 3].map(|z_index| flattened(0, &layers(z_index))), ["abc", "aac", "aac", "aaa"].map(drawing));
    assert_eq!(flattened(0, &[(PLAIN, "aa", 0), (PLAIN, "bbb", -1)]), drawing("aab"));
}

#[test]
fn tiles_are_flipped_and_a_tile_set_in_another_file_is_named() {
    let entries = [1, 1 | FLIP_X, 1 | FLIP_Y, 1 | FLIP_DIAGONAL, 1 | FLIP_DIAGONAL | FLIP_X, 0, 9];
    for set_flags in [6, 7] {
        let read = picture::decode(&file([14, 2], 32, 1, &tilemap(&entries, set_flags))).unwrap();
        assert_eq!(read, drawing("abbacdacca____ cddcabbddb____"));
    }
    assert!(picture::decode(&file([14, 2], 32, 1, &tilemap(&entries, 5))).unwrap_err().contains("another file"));
}

#[test]
fn the_pixel_ratio_a_colour_profile_and_cels_beyond_the_canvas_do_no_harm() {
    let profile = [words(&[0x2007, 2, 0]), vec![0; 12], long_words(&[3]), b"icc".to_vec()].concat();
    let layers = [PLAIN; 3].map(|layer| layer.chunk(true));
    let cels = [cel(0, -1, 0, &drawing("ab cd")), cel(1, 1, 0, &drawing("ef")), cel(2, 9, 0, &drawing("g"))];
    let mut bytes = file([2, 1], 32, 1, &[&[profile][..], &layers, &cels].concat());
    bytes[34..36].copy_from_slice(&[2, 1]);
    assert_eq!(**source_in(&Shell::new().write("sprite.png", bytes)).sample().unwrap(), drawing("be"));
}

#[test]
fn the_clear_index_shows_only_on_a_background() {
    let (red, green) = (Colour::rgb(255, 0, 0), Colour::rgb(0, 255, 0));
    let old = |kind, full| [words(&[kind, 1]), vec![0, 2, full, 0, 0, 0, full, 0]].concat();
    let new =
        [words(&[0x2019]), long_words(&[2, 0, 1, 0, 0]), vec![1, 0, 255, 0, 0, 255, 1, 0, b'a', 0, 0, 0, 255, 0, 255]]
            .concat();
    for palettes in [vec![old(4, 255)], vec![old(0x11, 63)], vec![new, old(4, 9)]] {
        for (flags, first) in [(VISIBLE, Colour::CLEAR), (VISIBLE | BACKGROUND, red)] {
            let pixels = [cel_start(0, 0, 0, 0), words(&[2, 1]), vec![0, 1]].concat();
            let chunks = [palettes.clone(), vec![Layer { flags, ..PLAIN }.chunk(true), pixels]].concat();
            assert_eq!(picture::decode(&file([2, 1], 8, 1, &chunks)).unwrap().pixels(), [first, green]);
        }
    }
}

/// The crate's own tests hold it to pictures that Aseprite exported.
#[test]
fn every_blend_mode_gives_the_bytes_of_an_independent_reader() {
    let mut random = rand_pcg::Pcg32::seed_from_u64(1);
    for (mode, opacity) in (0..19).flat_map(|mode| [(mode, 255), (mode, 140)]) {
        let mut pixel = |_, _| loop {
            let [red, green, blue, alpha] = [(); 4].map(|()| random.random_range(-30..286).clamp(0, 255) as u8);
            // The crate mistakes the order of equal channels when it sets a saturation.
            if ![12, 13].contains(&mode) || (red != green && green != blue && blue != red) {
                break Colour([red, green, blue, alpha]);
            }
        };
        let [below, above] = [0, 1].map(|layer| cel(layer, 0, 0, &Picture::from_fn(64, 64, &mut pixel)));
        let bytes =
            file([64, 64], 32, 1, &[PLAIN.chunk(true), Layer { mode, opacity, ..PLAIN }.chunk(true), below, above]);
        let theirs = ah_asefile::AsepriteFile::read(&bytes[..]).unwrap().frame(0).image();
        let ours = picture::decode(&bytes).unwrap();
        let wrong = theirs.pixels().zip(ours.pixels()).find(|(theirs, ours)| Colour::of_pixel(theirs.0) != **ours);
        assert_eq!(wrong, None, "mode {mode} at {opacity}");
    }
}

#[test]
fn a_bad_file_is_refused_in_one_line() {
    let shell = Shell::new();
    let on_no_layer = file([1, 1], 32, 1, &[cel(5, 0, 0, &drawing("a"))]);
    let few_pixels =
        file([2, 2], 32, 1, &[PLAIN.chunk(true), [cel_start(0, 0, 2, 0), words(&[2, 2]), zlib(&[0; 4])].concat()]);
    let deep = file([1, 1], 32, 3, &Vec::from_iter((0..9000).map(|level| Layer { level, ..GROUP }.chunk(true))));
    for (bytes, wanted) in [
        (rich_file()[..170].to_vec(), "cut short"),
        (on_no_layer, "damaged"),
        (few_pixels, "damaged"),
        (file([2, 2], 32, 1, &tilemap(&[1], 6)[1..]), "damaged"),
        (deep, "deep"),
        (file([u16::MAX; 2], 32, 1, &[]), "too large"),
    ] {
        shell.write("bad.aseprite", bytes);
        let (status, _, message) = shell.run("inspect bad.aseprite");
        assert!(status == 1 && message.contains(wanted) && message.lines().count() == 1, "{message}");
    }
}
