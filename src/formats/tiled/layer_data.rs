//! A map's tile layers as numbers, however they are packed and in however many chunks.

use std::io::{self, Read, Write};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::read::{GzDecoder, ZlibDecoder};
use flate2::write::ZlibEncoder;

use super::gid::Gid;
use super::schema::{Chunk, Data, Layer};
use crate::formats::io::{Parsed, limits};
use crate::grid::{Bounds, Extent, Pos};

/// All tile layers over one box.
pub struct Stacks {
    pub extent: Extent,
    layers: usize,
    /// Cell after cell, each from the lowest layer up.
    gids: Vec<Gid>,
}

impl Stacks {
    /// Takes the cells out of the layers. An infinite map ends where its tiles do.
    pub fn take<'a>(layers: impl Iterator<Item = &'a mut Layer>, is_infinite: bool) -> Parsed<Self> {
        let (mut parts, mut cells, mut count) = (Vec::new(), 0u64, 0);
        for layer in layers {
            for chunk in take_chunks(layer, is_infinite) {
                let extent = Extent::flat(chunk.width, chunk.height);
                cells = cells.saturating_add(extent.volume() as u64);
                check_size(extent, cells)?;
                if chunk.x.unsigned_abs().max(chunk.y.unsigned_abs()) > 1 << 29 {
                    return Err(format!("the layer “{}” lies too far out", layer.name));
                }
                let gids = unpacked(chunk.data, layer.compression.as_deref(), extent.volume())
                    .map_err(|cause| format!("the layer “{}” {cause}", layer.name))?;
                parts.push((count, Bounds::placed(Pos::flat(chunk.x, chunk.y), extent), gids));
            }
            (layer.encoding, layer.compression, count) = (None, None, count + 1);
        }
        let placed = || {
            let all = parts.iter().flat_map(|(layer, bounds, gids)| {
                bounds.positions().zip(gids).map(move |(pos, &gid)| (*layer, pos, Gid(gid)))
            });
            all.filter(|(_, _, gid)| !is_infinite || gid.number() != 0)
        };
        let bounds = placed().map(|(_, pos, _)| Bounds::at(pos)).reduce(|all, one| all.including(one.min));
        let bounds = bounds.ok_or("it has no tile layer with cells to learn from")?;
        let extent = bounds.extent();
        check_size(extent, (extent.volume() as u64).saturating_mul(count as u64))?;
        let mut gids = vec![Gid::EMPTY; extent.volume() * count];
        for (layer, pos, gid) in placed().filter(|(_, _, gid)| gid.number() != 0) {
            gids[extent.index(pos - bounds.min) * count + layer] = gid;
        }
        Ok(Self { extent, layers: count, gids })
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Gid]> {
        self.gids.chunks_exact(self.layers)
    }
}

fn check_size(extent: Extent, in_all_layers: u64) -> Parsed<()> {
    if extent.volume() as u64 > limits::MAP_CELLS || in_all_layers > limits::LAYER_CELLS {
        let (each, all) = (limits::MAP_CELLS, limits::LAYER_CELLS);
        return Err(format!(
            "a map of {extent} cells is too large. The limit is {each} cells, and {all} in all layers"
        ));
    }
    Ok(())
}

fn take_chunks(layer: &mut Layer, is_infinite: bool) -> Vec<Chunk> {
    let [width, height] = [layer.width.take(), layer.height.take()].map(|side| side.unwrap_or(0));
    // An infinite layer without tiles has a size, but nothing in its data.
    let is_blank = |data: &Data| match data {
        Data::Numbers(numbers) => numbers.is_empty(),
        Data::Base64(text) => text.trim().is_empty(),
    };
    let whole = layer.data.take().filter(|data| !(is_infinite && is_blank(data)));
    let whole = whole.map(|data| Chunk { x: 0, y: 0, width, height, data });
    layer.chunks.take().into_iter().flatten().chain(whole).collect()
}

/// The error completes "the layer …".
fn unpacked(data: Data, compression: Option<&str>, cells: usize) -> Parsed<Vec<u32>> {
    let numbers = match data {
        Data::Numbers(numbers) => numbers,
        Data::Base64(text) => {
            let damaged = || "is damaged or cut short".to_owned();
            let packed = BASE64_STANDARD.decode(text.split_whitespace().collect::<String>()).map_err(|_| damaged())?;
            let unpacker: Box<dyn Read> = match compression.unwrap_or_default().trim().to_ascii_lowercase().as_str() {
                "" => Box::new(&packed[..]),
                "zlib" => Box::new(ZlibDecoder::new(&packed[..])),
                "gzip" => Box::new(GzDecoder::new(&packed[..])),
                "zstd" => Box::new(ruzstd::decoding::StreamingDecoder::new(&packed[..]).map_err(|_| damaged())?),
                other => return Err(format!("has the compression “{other}”, not zlib, gzip or zstd")),
            };
            let mut bytes = Vec::new();
            unpacker.take(4 * (cells as u64 + 1)).read_to_end(&mut bytes).map_err(|_| damaged())?;
            bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect()
        }
    };
    match numbers.len() {
        found if found < cells => Err(format!("has {found} of its {cells} cells")),
        found if found > cells => Err(format!("has more than its {cells} cells")),
        _ => Ok(numbers),
    }
}

/// Plain numbers are what every engine reads, so only a huge layer is packed.
pub fn fill(layer: &mut Layer, size: Extent, gids: impl Iterator<Item = Gid>) -> io::Result<()> {
    (layer.width, layer.height) = (Some(size.x), Some(size.y));
    if size.volume() as u64 <= limits::MAP_CELLS {
        layer.data = Some(Data::Numbers(gids.map(|gid| gid.0).collect()));
        return Ok(());
    }
    let mut packer = ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(&gids.flat_map(|gid| gid.0.to_le_bytes()).collect::<Vec<_>>())?;
    layer.data = Some(Data::Base64(BASE64_STANDARD.encode(packer.finish()?)));
    (layer.encoding, layer.compression) = (Some("base64".into()), Some("zlib".into()));
    Ok(())
}
