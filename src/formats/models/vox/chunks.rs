//! The models, palette, nodes and layers of a `.vox` file.
//!
//! dot_vox is not used to read, since it forgets the ids of nodes and layers, and drops those whose names are not UTF-8.

use std::collections::{BTreeMap, BTreeSet};

use crate::formats::io::binary::Reader;
use crate::grid::Extent;
use crate::model::Colour;

pub const MAGIC: &[u8] = b"VOX ";

pub struct File<'a> {
    pub models: Vec<Model<'a>>,
    /// A voxel's colour counts from 1.
    pub palette: Vec<Colour>,
    pub nodes: BTreeMap<u32, Node<'a>>,
    pub hidden_layers: BTreeSet<u32>,
}

pub struct Model<'a> {
    pub size: Extent,
    /// x, y, z and colour.
    pub voxels: &'a [[u8; 4]],
}

/// A node of the scene, as it is in the first frame.
pub struct Node<'a> {
    pub is_hidden: bool,
    pub layer: Option<u32>,
    /// Holds the turn and the move, if the node is a transform.
    pub frame: Attributes<'a>,
    pub children: Vec<u32>,
    pub model: Option<u32>,
}

#[derive(Default)]
pub struct Attributes<'a>(BTreeMap<&'a [u8], &'a [u8]>);

impl<'a> Attributes<'a> {
    fn read(chunk: &mut Reader<'a>) -> Option<Self> {
        let string = |chunk: &mut Reader<'a>| chunk.u32().and_then(|length| chunk.take(length as usize));
        list(chunk, |chunk| Some((string(chunk)?, string(chunk)?))).map(|pairs| Self(pairs.into_iter().collect()))
    }

    /// Only for numbers, which are short.
    pub fn get(&self, key: &str) -> Option<&'a str> {
        let value = self.0.get(key.as_bytes()).filter(|value| value.len() <= 256)?;
        Some(str::from_utf8(value).ok()?.trim_end_matches('\0').trim())
    }

    fn is_hidden(&self) -> bool {
        self.get("_hidden") == Some("1")
    }

    /// Key frames may be listed in any order.
    fn frame_number(&self) -> u32 {
        self.get("_f").and_then(|number| number.parse().ok()).unwrap_or(0)
    }
}

/// A count, and then so many items.
fn list<'a, T>(chunk: &mut Reader<'a>, item: impl Fn(&mut Reader<'a>) -> Option<T>) -> Option<Vec<T>> {
    (0..chunk.u32()?).map(|_| item(chunk)).collect()
}

struct Chunk<'a> {
    name: [u8; 4],
    content: Reader<'a>,
    children: Reader<'a>,
}

impl<'a> Chunk<'a> {
    fn read(file: &mut Reader<'a>) -> Option<Self> {
        let (name, content, children) = (file.array()?, file.u32()?, file.u32()?);
        Some(Self {
            name,
            content: Reader(file.take(content as usize)?),
            children: Reader(file.take(children as usize)?),
        })
    }
}

impl<'a> File<'a> {
    /// `None` if the file is damaged.
    pub fn read(bytes: &'a [u8]) -> Option<Self> {
        let mut after_version = Reader(bytes.strip_prefix(MAGIC)?.get(4..)?);
        let mut rest = Chunk::read(&mut after_version).filter(|main| &main.name == b"MAIN")?.children;
        let palette = dot_vox::DEFAULT_PALETTE.iter().map(|&colour| Colour(colour.into())).collect();
        let mut file = Self { models: Vec::new(), palette, nodes: BTreeMap::new(), hidden_layers: BTreeSet::new() };
        let mut size = None;
        while !rest.0.is_empty() {
            let Chunk { name, mut content, .. } = Chunk::read(&mut rest)?;
            match &name {
                b"SIZE" => size = Some(Extent { x: content.u32()?, y: content.u32()?, z: content.u32()? }),
                b"XYZI" => {
                    let count = content.u32()? as usize;
                    let size = size.filter(|size| size.x.max(size.y).max(size.z) <= 1 << 16)?;
                    file.models.push(Model { size, voxels: content.0.as_chunks().0.get(..count)? });
                }
                b"RGBA" => file.palette = content.0.as_chunks().0.iter().copied().map(Colour).collect(),
                b"nTRN" | b"nGRP" | b"nSHP" => _ = file.nodes.insert(content.u32()?, Node::read(&name, content)?),
                b"LAYR" => {
                    let id = content.u32()?;
                    file.hidden_layers.extend(Attributes::read(&mut content)?.is_hidden().then_some(id));
                }
                _ => {}
            }
        }
        Some(file)
    }
}

impl<'a> Node<'a> {
    fn read(name: &[u8; 4], mut chunk: Reader<'a>) -> Option<Self> {
        let is_hidden = Attributes::read(&mut chunk)?.is_hidden();
        let empty = Self { is_hidden, layer: None, frame: Attributes::default(), children: Vec::new(), model: None };
        Some(match name {
            b"nTRN" => {
                let (child, _reserved, layer) = (chunk.u32()?, chunk.u32()?, chunk.u32()?);
                let first = list(&mut chunk, Attributes::read)?.into_iter().min_by_key(Attributes::frame_number);
                Self { layer: Some(layer), frame: first.unwrap_or_default(), children: vec![child], ..empty }
            }
            b"nGRP" => Self { children: list(&mut chunk, Reader::u32)?, ..empty },
            _ => {
                let models = list(&mut chunk, |chunk| Some((chunk.u32()?, Attributes::read(chunk)?.frame_number())))?;
                Self { model: models.into_iter().min_by_key(|&(_, frame)| frame).map(|(model, _)| model), ..empty }
            }
        })
    }
}
