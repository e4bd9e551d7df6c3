//! The cells of a map's tile layers, in every encoding and compression, whole or in chunks.

use std::io::{self, Read, Write};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::read::{GzDecoder, ZlibDecoder};
use flate2::write::ZlibEncoder;

use super::gid::Gid;
use super::map_size::{self, CellCount};
use super::schema::{self, Chunk, Data, Layer, Map};
use crate::formats::io::{Parsed, limits, try_map};
use crate::grid::{Bounds, Extent, Pos};
use crate::plural::counted;

/// For each cell of a map, the stack of tiles that its layers put there.
pub struct Stacks {
    pub extent: Extent,
    /// The map's cell at the top left, which is not 0,0 on an infinite map.
    pub corner: Pos,
    layer_count: usize,
    /// The stacks one after another, each from the lowest layer up.
    gids: Vec<Gid>,
}

impl Stacks {
    /// Moves the cells out of the layers. An infinite map is cropped to its tiles.
    pub fn take(layers: Vec<&mut Layer>, is_infinite: bool) -> Parsed<Self> {
        let (layer_count, mut cell_count, mut chunks) = (layers.len(), CellCount::default(), Vec::new());
        for (index, layer) in layers.into_iter().enumerate() {
            chunks.extend(take_unpacked(layer, index, is_infinite, &mut cell_count)?);
        }
        let used = chunks.iter().flat_map(UnpackedChunk::cells).filter(|(_, gid)| !is_infinite || gid.number() != 0);
        let bounds = Bounds::around(used.map(|(pos, _)| pos)).ok_or("it has no tile layer with cells to learn from")?;
        let extent = bounds.extent();
        map_size::check(extent, (extent.volume() as u64).saturating_mul(layer_count as u64))?;
        let mut gids = vec![Gid::EMPTY; extent.volume() * layer_count];
        for chunk in &chunks {
            for (pos, gid) in chunk.cells().filter(|(_, gid)| gid.number() != 0) {
                gids[extent.index(pos - bounds.min) * layer_count + chunk.layer] = gid;
            }
        }
        Ok(Self { extent, corner: bounds.min, layer_count, gids })
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Gid]> {
        self.gids.chunks_exact(self.layer_count)
    }
}

/// Lets `visit` see and change every cell, with its layer's name and its place. The layers are left unpacked.
pub fn visit_cells(map: &mut Map, mut visit: impl FnMut(&str, Pos, &mut Gid)) -> Parsed<()> {
    let (mut cell_count, mut used) = (CellCount::default(), None::<Bounds>);
    for (index, (layer, _)) in schema::tile_layers(&mut map.layers).into_iter().enumerate() {
        for UnpackedChunk { bounds, mut gids, .. } in take_unpacked(layer, index, map.infinite, &mut cell_count)? {
            for (pos, number) in bounds.positions().zip(&mut gids) {
                let mut gid = Gid(*number);
                visit(&layer.name, pos, &mut gid);
                *number = gid.0;
                if gid.number() != 0 {
                    used = Some(used.map_or(Bounds::at(pos), |used| used.including(pos)));
                }
            }
            let (Pos { x, y, .. }, Extent { x: width, y: height, .. }) = (bounds.min, bounds.extent());
            layer.chunks.get_or_insert_default().push(Chunk { x, y, width, height, data: Data::Numbers(gids) });
        }
    }
    used.map_or(Ok(()), |used| map_size::check(used.extent(), 0))
}

fn take_unpacked(
    layer: &mut Layer,
    index: usize,
    is_infinite: bool,
    count: &mut CellCount,
) -> Parsed<Vec<UnpackedChunk>> {
    let (_, compression) = (layer.encoding.take(), layer.compression.take());
    try_map(take_chunks(layer, is_infinite), |chunk| {
        let extent = Extent::flat(chunk.width, chunk.height);
        count.add(extent)?;
        if chunk.x.unsigned_abs().max(chunk.y.unsigned_abs()).max(chunk.width).max(chunk.height) > 1 << 29 {
            return Err(format!("the layer “{}” lies too far out", layer.name));
        }
        let gids = unpacked(chunk.data, compression.as_deref(), extent.volume())
            .map_err(|cause| format!("the layer “{}” {cause}", layer.name))?;
        Ok(UnpackedChunk { layer: index, bounds: Bounds::placed(Pos::flat(chunk.x, chunk.y), extent), gids })
    })
}

struct UnpackedChunk {
    layer: usize,
    bounds: Bounds,
    gids: Vec<u32>,
}

impl UnpackedChunk {
    fn cells(&self) -> impl Iterator<Item = (Pos, Gid)> {
        self.bounds.positions().zip(self.gids.iter().copied().map(Gid))
    }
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
        found if found < cells => Err(format!("has {found} of its {}", counted(cells, "cell"))),
        found if found > cells => Err(format!("has more than its {}", counted(cells, "cell"))),
        _ => Ok(numbers),
    }
}

/// Sets a layer's cells. Every game engine reads plain numbers, so only a huge layer is compressed.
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
