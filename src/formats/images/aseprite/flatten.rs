//! Draws a sprite's layers in their order, group by group.

use super::blend::{Mode, times};
use super::sprite::{Cel, Depth, Layer, Sprite, TileBits, TileSet};
use crate::formats::io::{Parsed, limits};
use crate::grid::{Bounds, Extent, Pos};
use crate::model::{Colour, Picture};

const DAMAGED: &str = "the Aseprite file is damaged or cut short";
const DEEPEST_GROUP: usize = 64;

/// One thing to lay on what lies below it.
struct Step<'a> {
    layer: &'a Layer<'a>,
    /// The part of the canvas that the step can change.
    bounds: Bounds,
    content: Content<'a>,
}

enum Content<'a> {
    Pixels(&'a Cel<'a>),
    Tiles(&'a Cel<'a>, TileBits, &'a TileSet<'a>),
    Group(Vec<Step<'a>>),
}

pub fn decode(bytes: &[u8]) -> Parsed<Picture> {
    let sprite = Sprite::read(bytes).ok_or(DAMAGED)?;
    if sprite.layers.iter().any(|layer| layer.level > DEEPEST_GROUP) {
        return Err(format!("its groups lie more than {DEEPEST_GROUP} deep, which is the limit"));
    }
    let steps = steps(&sprite, &sprite.layers)?;
    if pixels_in(&steps).saturating_add(sprite.size.volume()) as u64 > limits::PICTURE_PIXELS {
        return Err(format!("its layers are too large. The limit is {} pixels in all", limits::PICTURE_PIXELS));
    }
    let mut picture = flattened(&sprite, &steps, Bounds::of(sprite.size)).ok_or(DAMAGED)?;
    picture.pixels_mut().iter_mut().for_each(|pixel| *pixel = Colour::of_pixel(pixel.0));
    Ok(picture)
}

/// What shows of `layers`, from the lowest up.
fn steps<'a>(sprite: &'a Sprite<'a>, layers: &'a [Layer<'a>]) -> Parsed<Vec<Step<'a>>> {
    let (mut found, mut rest, mut hidden_level) = (Vec::new(), layers, None);
    // Hidden layers count as places too, when a cel is moved up or down by its z-index.
    for place in 0.. {
        let Some(layer) = rest.split_off_first() else { break };
        hidden_level = hidden_level.filter(|&level| level < layer.level).or((!layer.is_shown).then_some(layer.level));
        let step = if layer.is_group && sprite.composes_groups {
            let members;
            (members, rest) = rest.split_at(rest.iter().take_while(|member| member.level > layer.level).count());
            if hidden_level.is_none() { group_step(layer, steps(sprite, members)?) } else { None }
        } else if layer.is_group || hidden_level.is_some() {
            None
        } else {
            cel_step(sprite, layer)?
        };
        let z_index = layer.cel.as_ref().map_or(0, |cel| i64::from(cel.z_index));
        found.extend(step.map(|step| ((place + z_index, z_index), step)));
    }
    found.sort_by_key(|&(order, _)| order);
    Ok(found.into_iter().map(|(_, step)| step).collect())
}

fn group_step<'a>(layer: &'a Layer<'a>, members: Vec<Step<'a>>) -> Option<Step<'a>> {
    let bounds = Bounds::around(members.iter().flat_map(|member| [member.bounds.min, member.bounds.max]))?;
    Some(Step { layer, bounds, content: Content::Group(members) })
}

/// `None` if nothing of the layer is on the canvas.
fn cel_step<'a>(sprite: &'a Sprite<'a>, layer: &'a Layer<'a>) -> Parsed<Option<Step<'a>>> {
    let Some(cel) = &layer.cel else { return Ok(None) };
    let (content, unit) = match cel.tile_bits {
        None => (Content::Pixels(cel), Extent::ONE),
        Some(bits) => {
            let set = layer.tile_set.and_then(|id| sprite.tile_sets.get(&id)).ok_or(DAMAGED)?;
            if set.data.is_none() {
                return Err(format!(
                    "the layer “{}” takes its tiles from another file. Export it as a PNG",
                    layer.name
                ));
            }
            (Content::Tiles(cel, bits, set), set.tile_size)
        }
    };
    let last =
        |start: i32, length: u32, canvas: u32| (i64::from(start) + i64::from(length)).min(canvas.into()) as i32 - 1;
    let max = Pos::flat(
        last(cel.at.x, cel.size.x * unit.x, sprite.size.x),
        last(cel.at.y, cel.size.y * unit.y, sprite.size.y),
    );
    let bounds = Bounds { min: cel.at.zip(Pos::default(), i32::max), max };
    Ok((bounds.extent().volume() > 0).then_some(Step { layer, bounds, content }))
}

/// The pixels that the steps unpack or draw.
fn pixels_in(steps: &[Step<'_>]) -> usize {
    let of_step = |Step { bounds, content, .. }: &Step<'_>| match content {
        Content::Pixels(cel) => cel.size.volume(),
        Content::Tiles(cel, _, set) => Extent { z: set.count, ..set.tile_size }
            .volume()
            .saturating_add(cel.size.volume() + bounds.extent().volume()),
        Content::Group(members) => pixels_in(members).saturating_add(bounds.extent().volume()),
    };
    steps.iter().map(of_step).fold(0, usize::saturating_add)
}

/// The part of the canvas within `area`. `None` if some pixels are damaged.
fn flattened(sprite: &Sprite<'_>, steps: &[Step<'_>], area: Bounds) -> Option<Picture> {
    let mut picture = Picture::plain(area.extent(), Colour::CLEAR);
    for Step { layer, bounds, content } in steps {
        let mode = if sprite.depth == Depth::Grey && layer.mode.needs_hues() { Mode::Normal } else { layer.mode };
        let mut lay_on = |opacity: u8, colour_at: &dyn Fn(Pos) -> Colour| {
            for pos in bounds.positions() {
                picture.put(
                    pos - area.min,
                    mode.blend(picture.at(pos - area.min), colour_at(pos), times(opacity, layer.opacity)),
                );
            }
        };
        match *content {
            Content::Group(ref members) => {
                let group = flattened(sprite, members, *bounds)?;
                lay_on(u8::MAX, &|pos| group.at(pos - bounds.min));
            }
            Content::Pixels(cel) => {
                let pixels = cel.data.unpack(cel.size.volume() * sprite.depth as usize)?;
                lay_on(cel.opacity, &|pos| sprite.colour(&pixels, cel.size.index(pos - cel.at), layer));
            }
            Content::Tiles(cel, bits, set) => {
                let entries = cel.data.unpack(cel.size.volume() * bits.bytes)?;
                let pixels = set.data?.unpack(set.count as usize * set.tile_size.volume() * sprite.depth as usize)?;
                let tile_size = Pos::from(set.tile_size.axes());
                lay_on(cel.opacity, &|pos| {
                    let place = cel.size.index((pos - cel.at).zip(tile_size, i32::div_euclid));
                    let bytes = entries[place * bits.bytes..][..bits.bytes].iter();
                    let entry = bytes.rfold(0, |number, &byte| number << 8 | u32::from(byte));
                    let pixel = tile_pixel(entry, bits, set, (pos - cel.at).zip(tile_size, i32::rem_euclid));
                    pixel.map_or(Colour::CLEAR, |index| sprite.colour(&pixels, index, layer))
                });
            }
        }
    }
    Some(picture)
}

/// Which of a tile set's pixels a tilemap's entry shows at a place within its cell.
fn tile_pixel(entry: u32, bits: TileBits, set: &TileSet<'_>, within: Pos) -> Option<usize> {
    let id = (entry & bits.id).checked_shr(bits.id.trailing_zeros())?;
    let flipped = |at: i32, side: u32, flag: u32| if entry & flag == 0 { at } else { side as i32 - 1 - at };
    let (x, y) = (flipped(within.x, set.tile_size.x, bits.flip_x), flipped(within.y, set.tile_size.y, bits.flip_y));
    let pos = if entry & bits.flip_diagonal == 0 { Pos::flat(x, y) } else { Pos::flat(y, x) };
    let is_tile = id < set.count && !(id == 0 && set.first_is_empty);
    (is_tile && set.tile_size.contains(pos)).then(|| id as usize * set.tile_size.volume() + set.tile_size.index(pos))
}
