//! Whether a picture is a sprite sheet, and how its tiles lie.
//!
//! A sheet gives its grid away by the gaps between its tiles, or else by lines along which the picture changes far more
//! often than elsewhere, or far less. Its tiles mostly differ, which tells it from a screenshot of a map.

use rustc_hash::FxHashSet;

use crate::grid::Pos;
use crate::model::pictures::{Colour, Picture, palette, scale};
use crate::model::source::Atlas;

/// The pixels each way, from the top left, that are examined.
const LONGEST_LOOKED_AT: u32 = 1100;
/// In pixels.
const LARGEST_SAMPLE: u32 = 128 * 128;
const SMALLEST_TILE: u32 = 8;
const USUAL_SIDES: [u32; 9] = [8, 10, 12, 16, 20, 24, 32, 48, 64];

/// `None` unless the picture looks like a sheet.
pub fn sheet_layout(picture: &Picture) -> Option<Atlas> {
    if picture.has_levels() || picture.width().min(picture.height()) < SMALLEST_TILE {
        return None;
    }
    if let Some(factor) = scale::enlargement(picture) {
        let Atlas { tile_size, margin, spacing } = sheet_layout(&scale::scaled_down(picture, factor))?;
        return Some(Atlas {
            tile_size: tile_size.map(|side| side * factor),
            margin: margin * factor,
            spacing: spacing * factor,
        });
    }
    let lines = [0, 1].map(|axis| Lines::of(picture, axis));
    let with_gaps = by_gaps(&lines).filter(|&atlas| has_different_tiles(picture, atlas, 6));
    with_gaps.or_else(|| by_seams(picture, &lines).filter(|&atlas| has_different_tiles(picture, atlas, 12)))
}

/// For a picture that the artist says is a sheet: the layout that it shows, or else a usual one that fits.
pub fn likeliest_layout(picture: &Picture) -> Atlas {
    let [width, height] = picture.size();
    let fitting = [16, 32, 24, 8].into_iter().find(|side| width % side == 0 && height % side == 0);
    sheet_layout(picture).unwrap_or(Atlas::tight([fitting.unwrap_or(width.min(height).min(16)); 2]))
}

/// A picture's columns, or its rows.
struct Lines {
    pixels: Vec<Vec<Colour>>,
    /// How many the whole picture has.
    count: u32,
    /// The colour of each line that has only one.
    plain: Vec<Option<Colour>>,
    /// Whether each line is a copy of the line before.
    is_copy: Vec<bool>,
}

impl Lines {
    fn of(picture: &Picture, axis: usize) -> Self {
        let [count, length] = [axis, 1 - axis].map(|axis| picture.size()[axis].min(LONGEST_LOOKED_AT));
        let line =
            |at| (0..length).map(|on| if axis == 0 { picture.get(at, on) } else { picture.get(on, at) }).collect();
        let pixels: Vec<Vec<Colour>> = (0..count).map(line).collect();
        let plain = pixels.iter().map(|line| line.iter().all(|&own| own == line[0]).then_some(line[0])).collect();
        let is_copy = (0..pixels.len()).map(|at| at > 0 && pixels[at] == pixels[at - 1]).collect();
        Self { pixels, count: picture.size()[axis], plain, is_copy }
    }

    /// Whether every gap is empty, of one colour, or made of copies of the tiles' rims.
    fn has_gaps(&self, side: u32, margin: u32, spacing: u32) -> bool {
        let step = side + spacing;
        let Some(room) = (self.count + spacing).checked_sub(margin).filter(|&room| room >= 2 * step) else {
            return false;
        };
        // The last tile is followed by the margin, a gap, both or neither.
        if ![0, margin, spacing, margin + spacing].contains(&(room % step)) {
            return false;
        }
        let starts = || {
            (margin + side..)
                .step_by(step as usize)
                .take_while(|start| ((start + spacing) as usize) < self.pixels.len())
        };
        let gaps = || starts().flat_map(|start| start..start + spacing).chain(0..margin).map(|at| at as usize);
        let colour = self.plain[(margin + side) as usize];
        if colour.is_some() && gaps().all(|at| self.plain[at] == colour) {
            return true;
        }
        // Lines that are all doubled would pass for copied rims, so the lines just inside the tiles must differ.
        let copies = |shift: u32| {
            let drawn = starts().map(|start| (start + shift) as usize).filter(|&at| self.plain.get(at) == Some(&None));
            let copies: Vec<bool> = drawn.map(|at| self.is_copy[at]).collect();
            copies.iter().filter(|&&is_copy| is_copy).count() as f64 / copies.len().max(1) as f64
        };
        spacing == 2 && copies(0) == 1.0 && copies(2) == 1.0 && copies(1) < 1.0 && copies(4).min(copies(6)) < 0.3
    }

    /// For each line, and each tile's side along it, how many pixels differ from the line before.
    fn changes(&self, side: u32) -> Vec<Vec<usize>> {
        const ALIKE: u8 = 12;
        let changes = |pair: &[Vec<Colour>]| {
            let parts = pair[0].chunks_exact(side as usize).zip(pair[1].chunks_exact(side as usize));
            parts.map(|(a, b)| a.iter().zip(b).filter(|(a, b)| a != b && a.distance(**b) > ALIKE).count()).collect()
        };
        std::iter::once(Vec::new()).chain(self.pixels.windows(2).map(changes)).collect()
    }

    /// For each line, how surely the picture breaks off there: all along a tile's side, and not just here and there.
    fn seams(&self, side: u32) -> Vec<f64> {
        let seam = |line: &Vec<usize>| line.iter().map(|&count| (count as f64 / f64::from(side)).powi(4)).sum::<f64>();
        self.changes(side).iter().map(seam).collect()
    }
}

/// How many standard deviations the tiles' sides lie from chance, when each is ranked among the lines round it.
fn significance(lines: &[Lines; 2], side: u32) -> f64 {
    let (mut excess, mut count, reach) = (0.0, 0.0, side as usize / 2 - 1);
    for changes in lines.iter().map(|lines| lines.changes(side)) {
        for at in (side as usize..changes.len().saturating_sub(reach)).step_by(side as usize) {
            for (part, own) in changes[at].iter().enumerate() {
                let others = || changes[at - reach..=at + reach].iter().map(|line| line[part]);
                if others().any(|other| other != *own) {
                    excess += others().map(|other| f64::from(own.cmp(&other) as i8)).sum::<f64>() / (4 * reach) as f64;
                    count += 1.0;
                }
            }
        }
    }
    excess.abs() * (12.0 / f64::max(count, 1.0)).sqrt()
}

/// Whether most tiles have the colours of most of the picture, as the parts of one texture do.
fn is_one_texture(picture: &Picture, atlas: Atlas) -> bool {
    let histogram = palette::histogram(picture);
    let is_typical = |&place: &Pos| {
        let colours = FxHashSet::from_iter(atlas.tile(picture, place).pixels().iter().copied());
        let shared = histogram.iter().filter(|(colour, _)| colours.contains(colour)).map(|(_, count)| count);
        shared.sum::<usize>() * 4 > picture.pixels().len() * 3
    };
    2 * atlas.places(picture).positions().filter(is_typical).count() > atlas.places(picture).volume()
}

fn by_gaps([columns, rows]: &[Lines; 2]) -> Option<Atlas> {
    let mut found = Vec::new();
    for (margin, spacing) in (0..=8).flat_map(|margin| (1..=8).map(move |spacing| (margin, spacing))) {
        let sides =
            |lines: &Lines| Vec::from_iter((SMALLEST_TILE..=256).filter(|&side| lines.has_gaps(side, margin, spacing)));
        let (widths, heights) = (sides(columns), sides(rows));
        let square = widths.iter().find(|width| heights.contains(width)).map(|&side| [side; 2]);
        let tile_size = square.or(widths.first().zip(heights.first()).map(|(&width, &height)| [width, height]));
        found.extend(tile_size.map(|tile_size| Atlas { tile_size, margin, spacing }));
    }
    // Sprites with clear rims fit several layouts of one step. Tiles of a usual size are likelier than the widest gaps.
    let is_usual = |side: u32| USUAL_SIDES.contains(&side);
    let rank = |own: &Atlas| {
        (own.tile_size[0] + own.tile_size[1] + 2 * own.spacing, !is_usual(own.tile_size[0]), own.spacing, own.margin)
    };
    let best = found.into_iter().min_by_key(rank)?;
    let step = best.tile_size.map(|side| side + best.spacing);
    let is_tight = columns.plain[(best.margin + best.tile_size[0]) as usize] == Some(Colour::CLEAR)
        && !is_usual(best.tile_size[0])
        && columns.count % step[0] == 0
        && rows.count % step[1] == 0;
    Some(if is_tight { Atlas::tight(step) } else { best })
}

/// How a grid's lines compare with the lines round them.
#[derive(Clone, Copy)]
struct Contrast {
    /// Their seams over the mean of the others'.
    ratio: f64,
    /// The share of the others that they exceed.
    rank: f64,
}

/// Takes every other line of the grid, so that a grid is not credited with the lines of one twice its size.
fn contrast(lines: &[Lines; 2], side: u32) -> Option<Contrast> {
    let (mut on, mut off, mut ranks, reach) = (0.0, 0.0, Vec::new(), side as usize / 2 - 1);
    for seams in lines.iter().map(|lines| lines.seams(side)) {
        for at in (side as usize..seams.len().saturating_sub(reach)).step_by(2 * side as usize) {
            let others = || (at - reach..=at + reach).filter(|&other| other != at).map(|other| seams[other]);
            let mean = others().sum::<f64>() / (2 * reach) as f64;
            if seams[at] + mean > 0.0 {
                (on, off) = (on + seams[at], off + mean);
                ranks.push(others().filter(|&other| seams[at] > other).count() as f64 / (2 * reach) as f64);
            }
        }
    }
    let rank = ranks.iter().sum::<f64>() / ranks.len() as f64;
    (ranks.len() >= 4).then_some(Contrast { ratio: on / off.max(1e-9), rank })
}

fn by_seams(picture: &Picture, lines: &[Lines; 2]) -> Option<Atlas> {
    let [width, height] = lines.each_ref().map(|lines| lines.count);
    // A small picture with a fine grid is more likely a sample with a regular pattern.
    let smallest = match width.saturating_mul(height) {
        ..4096 => return None,
        4096..6000 => 2 * SMALLEST_TILE,
        _ => SMALLEST_TILE,
    };
    let divides = |side: u32| width % side == 0 && height % side == 0;
    // A large sheet may have a strip left over.
    let fits = |&side: &u32| divides(side) || (USUAL_SIDES.contains(&side) && width.min(height) >= 16 * side);
    let measured: Vec<_> =
        (smallest..=128).filter(fits).filter_map(|side| Some((side, contrast(lines, side)?))).collect();
    let stands_out = |&&(side, own): &&(u32, Contrast)| {
        let multiples = measured.iter().filter(|(other, _)| [2 * side, 3 * side].contains(other));
        let strongest = multiples.map(|(_, other)| other.ratio.min(20.0)).fold(1.0, f64::max);
        own.ratio >= 1.55 && own.rank >= 0.62 && own.ratio - 1.0 >= (strongest - 1.0) / 4.0
    };
    // Tiles that are drawn to join, or sprites with clear rims, change least along the grid.
    let is_calm =
        |&&(side, own): &&(u32, Contrast)| divides(side) && side >= 16 && own.ratio <= 0.25 && own.rank <= 0.15;
    let (side, _) = measured.iter().find(is_calm).or_else(|| measured.iter().find(stands_out))?;
    let (atlas, significance) = (Atlas::tight([*side; 2]), significance(lines, *side));
    // A picture of a sample's size has few lines, which stand out by chance or because its pattern repeats.
    let is_sure = match width.saturating_mul(height) {
        ..=LARGEST_SAMPLE => significance >= 4.0 && !is_one_texture(picture, atlas),
        _ => significance >= 2.0,
    };
    is_sure.then_some(atlas)
}

/// Whether at least `fewest` tiles have something drawn on them, most of those differ, and they are not a photo's blocks.
fn has_different_tiles(picture: &Picture, atlas: Atlas, fewest: usize) -> bool {
    const MOST_LOOKED_AT: usize = 1 << 14;
    let tiles = atlas.places(picture).positions().take(MOST_LOOKED_AT).map(|place| atlas.tile(picture, place));
    let drawn: Vec<Picture> = tiles.filter(|tile| tile.pixels().iter().any(|&own| own != tile.get(0, 0))).collect();
    let different: FxHashSet<&Picture> = drawn.iter().collect();
    let colours = |tile: &&Picture| tile.pixels().iter().collect::<FxHashSet<_>>().len();
    // JPEG leaves seams every 8 pixels, but hardly two pixels of a block alike.
    let is_photo = atlas.spacing == 0
        && different.iter().map(colours).sum::<usize>() * 4 > different.iter().map(|tile| tile.pixels().len()).sum();
    different.len() >= fewest && different.len() * 5 >= drawn.len() * 3 && !is_photo
}
