//! The layers, cels, tile sets and palette of an Aseprite file's first frame. Pixels stay packed until they are drawn.

use std::collections::BTreeMap;
use std::io::Read;

use flate2::read::ZlibDecoder;

use super::blend::Mode;
use crate::formats::io::binary::Reader;
use crate::grid::{Extent, Pos};
use crate::model::Colour;

const HEADER_BYTES: usize = 128;
const FILE_MAGIC: u16 = 0xa5e0;
const FRAME_MAGIC: u16 = 0xf1fa;

const OLD_PALETTE: u16 = 0x0004;
const SIX_BIT_PALETTE: u16 = 0x0011;
const LAYER: u16 = 0x2004;
const CEL: u16 = 0x2005;
const PALETTE: u16 = 0x2019;
const TILE_SET: u16 = 0x2023;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    Indexed = 1,
    Grey = 2,
    Rgba = 4,
}

pub struct Sprite<'a> {
    pub size: Extent,
    pub depth: Depth,
    /// Each group is flattened by itself, and then laid on with its own mode and opacity.
    pub composes_groups: bool,
    has_layer_opacity: bool,
    clear_index: u8,
    palette: [Colour; 256],
    has_new_palette: bool,
    /// From the lowest up, with each group before its members.
    pub layers: Vec<Layer<'a>>,
    pub tile_sets: BTreeMap<u32, TileSet<'a>>,
}

pub struct Layer<'a> {
    pub name: String,
    /// Neither hidden nor a reference to trace over.
    pub is_shown: bool,
    pub is_background: bool,
    pub is_group: bool,
    /// The number of groups that the layer lies in.
    pub level: usize,
    pub mode: Mode,
    pub opacity: u8,
    pub tile_set: Option<u32>,
    pub cel: Option<Cel<'a>>,
}

pub struct Cel<'a> {
    pub at: Pos,
    pub opacity: u8,
    /// How many layers higher than its own the cel is drawn.
    pub z_index: i16,
    /// In pixels, or in tiles for a tilemap.
    pub size: Extent,
    pub tile_bits: Option<TileBits>,
    pub data: Packed<'a>,
}

/// How a tilemap's entries are to be read.
#[derive(Clone, Copy)]
pub struct TileBits {
    pub bytes: usize,
    pub id: u32,
    pub flip_x: u32,
    pub flip_y: u32,
    pub flip_diagonal: u32,
}

pub struct TileSet<'a> {
    pub count: u32,
    pub tile_size: Extent,
    pub first_is_empty: bool,
    /// The tiles, one below another. `None` if they are in another file.
    pub data: Option<Packed<'a>>,
}

#[derive(Clone, Copy)]
pub enum Packed<'a> {
    Raw(&'a [u8]),
    Zlib(&'a [u8]),
}

impl Packed<'_> {
    pub fn unpack(self, length: usize) -> Option<Vec<u8>> {
        match self {
            Self::Raw(bytes) => bytes.get(..length).map(Vec::from),
            Self::Zlib(bytes) => {
                let mut unpacked = Vec::new();
                let found = ZlibDecoder::new(bytes).take(length as u64).read_to_end(&mut unpacked).ok()?;
                (found == length).then_some(unpacked)
            }
        }
    }
}

pub fn is_aseprite(bytes: &[u8]) -> bool {
    canvas_size(bytes).is_some()
}

pub fn canvas_size(bytes: &[u8]) -> Option<Extent> {
    start_of_header(&mut Reader(bytes)).map(|(size, _)| size)
}

fn start_of_header(header: &mut Reader<'_>) -> Option<(Extent, Depth)> {
    let (_file_bytes, magic, _frames, size) = (header.u32()?, header.u16()?, header.u16()?, size(header)?);
    let bits = header.u16().filter(|_| magic == FILE_MAGIC)?;
    Some((size, [Depth::Indexed, Depth::Grey, Depth::Rgba].into_iter().find(|&depth| depth as u16 * 8 == bits)?))
}

fn size(reader: &mut Reader<'_>) -> Option<Extent> {
    Some(Extent::flat(reader.u16()?.into(), reader.u16()?.into()))
}

fn string(reader: &mut Reader<'_>) -> Option<String> {
    let length = reader.u16()?;
    Some(String::from_utf8_lossy(reader.take(length.into())?).into_owned())
}

/// A frame or a chunk, whose length counts the four bytes that give it.
fn block<'a>(reader: &mut Reader<'a>) -> Option<Reader<'a>> {
    let length = reader.u32()?.checked_sub(4)?;
    reader.take(length as usize).map(Reader)
}

impl<'a> Sprite<'a> {
    /// `None` if the file is damaged.
    pub fn read(bytes: &'a [u8]) -> Option<Self> {
        let mut file = Reader(bytes);
        let mut header = Reader(file.take(HEADER_BYTES)?);
        let ((size, depth), flags, _unused) = (start_of_header(&mut header)?, header.u32()?, header.take(10)?);
        let mut sprite = Self {
            size,
            depth,
            has_layer_opacity: flags & 1 != 0,
            composes_groups: flags & 2 != 0,
            clear_index: header.u8()?,
            palette: [Colour::rgb(0, 0, 0); 256],
            has_new_palette: false,
            layers: Vec::new(),
            tile_sets: BTreeMap::new(),
        };
        let mut frame = block(&mut file)?;
        frame.u16().filter(|&magic| magic == FRAME_MAGIC)?;
        let (short_count, _duration, long_count) = (frame.u16()?, frame.take(4)?, frame.u32()?);
        for _ in 0..if short_count == u16::MAX { long_count.max(short_count.into()) } else { short_count.into() } {
            let mut chunk = block(&mut frame)?;
            match chunk.u16()? {
                LAYER => sprite.add_layer(chunk)?,
                CEL => sprite.add_cel(chunk)?,
                TILE_SET => sprite.add_tile_set(chunk)?,
                PALETTE => sprite.set_palette(chunk)?,
                OLD_PALETTE if !sprite.has_new_palette => sprite.set_old_palette(chunk, |value| value)?,
                SIX_BIT_PALETTE if !sprite.has_new_palette => {
                    sprite.set_old_palette(chunk, |six| six << 2 | six >> 4)?
                }
                _ => {}
            }
        }
        Some(sprite)
    }

    /// The colour of the pixel at `index` among unpacked pixels.
    pub fn colour(&self, pixels: &[u8], index: usize, layer: &Layer<'_>) -> Colour {
        match pixels[index * self.depth as usize..][..self.depth as usize] {
            [entry] if entry != self.clear_index || layer.is_background => self.palette[usize::from(entry)],
            [grey, alpha] => Colour([grey, grey, grey, alpha]),
            [red, green, blue, alpha] => Colour([red, green, blue, alpha]),
            _ => Colour::CLEAR,
        }
    }

    fn add_layer(&mut self, mut chunk: Reader<'a>) -> Option<()> {
        const VISIBLE: u16 = 1;
        const BACKGROUND: u16 = 8;
        const REFERENCE: u16 = 64;
        let (flags, kind, level, _unused) = (chunk.u16()?, chunk.u16()?, chunk.u16()?, chunk.take(4)?);
        let (mode, opacity, _unused, name) = (chunk.u16()?, chunk.u8()?, chunk.take(3)?, string(&mut chunk)?);
        let (is_background, is_group, is_tilemap) = (flags & BACKGROUND != 0, kind == 1, kind == 2);
        self.layers.push(Layer {
            name,
            is_shown: flags & (VISIBLE | REFERENCE) == VISIBLE,
            is_background,
            is_group,
            level: level.into(),
            mode: if is_background { Mode::Normal } else { Mode::numbered(mode) },
            opacity: if is_background || !(self.has_layer_opacity || is_group) { u8::MAX } else { opacity },
            tile_set: if is_tilemap { Some(chunk.u32()?) } else { None },
            cel: None,
        });
        Some(())
    }

    fn add_cel(&mut self, mut chunk: Reader<'a>) -> Option<()> {
        const RAW: u16 = 0;
        const COMPRESSED: u16 = 2;
        const TILEMAP: u16 = 3;
        let (layer, at) = (chunk.u16()?, Pos::flat(chunk.i16()?.into(), chunk.i16()?.into()));
        let (opacity, kind, z_index, _unused) = (chunk.u8()?, chunk.u16()?, chunk.i16()?, chunk.take(5)?);
        // A linked cel repeats one of an earlier frame, and the first frame has none before it.
        if ![RAW, COMPRESSED, TILEMAP].contains(&kind) {
            return Some(());
        }
        let (size, mut tile_bits) = (size(&mut chunk)?, None);
        if kind == TILEMAP {
            let bytes = usize::from(chunk.u16().filter(|bits| [8, 16, 32].contains(bits))? / 8);
            let (id, flip_x, flip_y, flip_diagonal) = (chunk.u32()?, chunk.u32()?, chunk.u32()?, chunk.u32()?);
            chunk.take(10)?;
            tile_bits = Some(TileBits { bytes, id, flip_x, flip_y, flip_diagonal });
        }
        let data = if kind == RAW { Packed::Raw(chunk.0) } else { Packed::Zlib(chunk.0) };
        self.layers.get_mut(usize::from(layer))?.cel = Some(Cel { at, opacity, z_index, size, tile_bits, data });
        Some(())
    }

    fn add_tile_set(&mut self, mut chunk: Reader<'a>) -> Option<()> {
        const NAMES_A_FILE: u32 = 1;
        const HAS_TILES: u32 = 2;
        const FIRST_IS_EMPTY: u32 = 4;
        let (id, flags, count, tile_size) = (chunk.u32()?, chunk.u32()?, chunk.u32()?, size(&mut chunk)?);
        let (_unused, _name, mut data) = (chunk.take(16)?, string(&mut chunk)?, None);
        if flags & NAMES_A_FILE != 0 {
            chunk.take(8)?;
        }
        if flags & HAS_TILES != 0 {
            let length = chunk.u32()?;
            data = Some(Packed::Zlib(chunk.take(length as usize)?));
        }
        self.tile_sets.insert(id, TileSet { count, tile_size, first_is_empty: flags & FIRST_IS_EMPTY != 0, data });
        Some(())
    }

    fn set_palette(&mut self, mut chunk: Reader<'_>) -> Option<()> {
        let (_count, first, last, _unused) = (chunk.u32()?, chunk.u32()?, chunk.u32()?, chunk.take(8)?);
        // A pixel is one byte, so later entries cannot show.
        for index in first..=last.min(255) {
            let has_name = chunk.u16()? & 1 != 0;
            self.palette[index as usize] = Colour(chunk.array()?);
            if has_name {
                string(&mut chunk)?;
            }
        }
        self.has_new_palette = true;
        Some(())
    }

    fn set_old_palette(&mut self, mut chunk: Reader<'_>, widen: fn(u8) -> u8) -> Option<()> {
        let mut first = 0;
        for _ in 0..chunk.u16()? {
            first += usize::from(chunk.u8()?);
            // A count of 0 stands for 256.
            for index in first..=first + usize::from(chunk.u8()?.wrapping_sub(1)) {
                let [red, green, blue] = chunk.array()?.map(widen);
                *self.palette.get_mut(index)? = Colour::rgb(red, green, blue);
            }
        }
        Some(())
    }
}
