//! The values that options take. An error says what to type instead.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::document::{ConstraintKind, Steering};
use crate::grid::{Bounds, Pos};
use crate::model::{Atlas, Colour};
use crate::render::Layers;
use crate::solver::Order;

pub const ORDERS: [(&str, Order); 4] =
    [("auto", Order::Auto), ("entropy", Order::Entropy), ("fewest", Order::Fewest), ("scanline", Order::Scanline)];
pub const LAYERS: [(&str, Layers); 3] = [("map", Layers::Map), ("objects", Layers::Objects), ("both", Layers::Both)];

/// Accepts the names in the table, and lists them in the help.
pub fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(table: [(&'static str, T); N]) -> impl TypedValueParser {
    let value = move |typed: String| table.iter().find(|(name, _)| *name == typed).unwrap_or(&table[0]).1;
    PossibleValuesParser::new(table.map(|(name, _)| name)).map(value)
}

fn numbers<T: std::str::FromStr>(text: &str, separators: &[char]) -> Vec<T> {
    text.split(separators).map(|part| part.trim().parse().ok()).collect::<Option<_>>().unwrap_or_default()
}

/// An extent whose height may be left to the source.
pub type Size = [Option<u32>; 3];

pub fn size(text: &str) -> Result<Size, &'static str> {
    let lengths = match numbers(text, &['x', 'X', '×'])[..] {
        [side] => [Some(side), Some(side), None],
        [x, y] => [Some(x), Some(y), None],
        [x, y, z] => [x, y, z].map(Some),
        _ => return Err("give one whole number, two as in 64x48, or three as in 32x32x8"),
    };
    if lengths.contains(&Some(0)) { Err("the size must be at least 1 each way") } else { Ok(lengths) }
}

pub fn tile_size(text: &str) -> Result<[u32; 2], &'static str> {
    if let [Some(x), Some(y), None] = size(text)? { Ok([x, y]) } else { Err("give only a width and a height") }
}

pub fn atlas(text: &str) -> Result<Atlas, &'static str> {
    let (size, gaps) = text.split_once(',').unwrap_or((text, "0"));
    let (margin, spacing) = match numbers(gaps, &[','])[..] {
        [margin] => (margin, 0),
        [margin, spacing] => (margin, spacing),
        _ => return Err("give a tile size, a margin and a spacing, as in 32,1,2"),
    };
    Ok(Atlas { tile_size: tile_size(size)?, margin, spacing })
}

pub fn metres(text: &str) -> Result<f32, &'static str> {
    text.parse().ok().filter(|metres| (1e-6..=1e6).contains(metres)).ok_or("give a length above 0, as in 0.5")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("give seconds from 0 up, as in 2.5")
}

pub fn paint(text: &str) -> Result<(String, Bounds), &'static str> {
    const FORM: &str = "give a tile and a cell as in grass@3,4, or a box as in grass@0,0:7,3";
    let (tile, place) = text.rsplit_once('@').ok_or(FORM)?;
    Ok((tile.into(), cell_or_box(place).map_err(|_| FORM)?))
}

pub fn cell_or_box(text: &str) -> Result<Bounds, &'static str> {
    let (from, to) = text.split_once(':').unwrap_or((text, text));
    let corners = position(from).zip(position(to)).ok_or("give a cell as in 3,4, or a box as in 0,0:7,3")?;
    Ok(Bounds::between(corners.0, corners.1))
}

pub fn weight(text: &str) -> Result<(String, f64), String> {
    let parts = text.rsplit_once('=').and_then(|(tile, weight)| Some((tile, weight.trim().parse().ok()?)));
    let (tile, weight) = parts.ok_or("give a tile and a number, as in grass=2.5")?;
    Ok((tile.into(), Steering::check_weight(weight).map_err(|error| error.to_string())?))
}

pub fn weight_map(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (tile, file) = text.split_once('=').ok_or("give a tile and a file, as in grass=map.png")?;
    Ok((tile.into(), file.into()))
}

pub fn legend(text: &str) -> Result<(Colour, String), &'static str> {
    const FORM: &str = "give a colour and a tile or group, as in '#3070d0=lake'";
    let (colour, tile) = text.split_once('=').ok_or(FORM)?;
    Ok((Colour::named(colour).ok_or(FORM)?, tile.into()))
}

fn position(text: &str) -> Option<Pos> {
    match numbers(text, &[','])[..] {
        [x, y] => Some(Pos::flat(x, y)),
        [x, y, z] => Some(Pos { x, y, z }),
        _ => None,
    }
}

pub fn path(text: &str) -> Result<(String, ConstraintKind), &'static str> {
    const FORM: &str = "give tiles and two or more cells, as in floor,door@2,3:40,20";
    let (tiles, points) = text.rsplit_once('@').ok_or(FORM)?;
    let points: Vec<Pos> = points.split(':').map(position).collect::<Option<_>>().ok_or(FORM)?;
    if points.len() > 1 { Ok((tiles.into(), ConstraintKind::Path(points))) } else { Err(FORM) }
}

pub fn tile_count(text: &str) -> Result<(String, ConstraintKind), &'static str> {
    const FORM: &str = "give a tile and a range, as in tree=5..20, tree=5.. or tree=12";
    let (tile, range) = text.rsplit_once('=').filter(|(_, range)| !range.is_empty()).ok_or(FORM)?;
    let (least, most) = range.split_once("..").unwrap_or((range, range));
    let end = |text: &str, open| if text.is_empty() { Ok(open) } else { text.trim().parse().map_err(|_| FORM) };
    let (least, most) = (end(least, 0)?, end(most, u32::MAX)?);
    let kind = ConstraintKind::Count { least, most };
    if least > most { Err("the smaller number comes first") } else { Ok((tile.into(), kind)) }
}

pub fn tile_and_length(text: &str, kind: fn(u32) -> ConstraintKind) -> Result<(String, ConstraintKind), &'static str> {
    const FORM: &str = "give a tile and a whole number from 1 up, as in tree=3";
    let (tile, length) = text.rsplit_once('=').ok_or(FORM)?;
    let length = length.trim().parse().ok().filter(|&length| length > 0).ok_or(FORM)?;
    Ok((tile.into(), kind(length)))
}

pub fn offset(text: &str) -> Result<[u32; 2], &'static str> {
    numbers(text, &[',']).try_into().map_err(|_| "write it as X,Y, in pixels from the top left")
}
