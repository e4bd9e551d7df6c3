//! One `.glb` or `.gltf` file with its buffers.
//!
//! The `gltf` crate parses it. Its indices are followed here, since the crate's own readers panic on a damaged file.

use std::borrow::Cow;
use std::path::Path;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use gltf::json::{Index, Root, buffer::View, root::Get};
use serde::Deserialize;

use crate::formats::io::{Parsed, json, loader::Loader, paths, try_map};

const MAGIC: &[u8] = b"glTF";
const COMPRESSIONS: [(&str, &str); 4] = [
    ("KHR_draco_mesh_compression", "Draco"),
    ("EXT_meshopt_compression", "meshopt"),
    ("KHR_meshopt_compression", "meshopt"),
    ("KHR_texture_basisu", "Basis Universal"),
];

/// What is looked at before the rest, which a compression or an old version would make unreadable.
#[derive(Deserialize)]
struct Head {
    asset: Asset,
    #[serde(default, rename = "extensionsRequired")]
    required: Vec<String>,
}

#[derive(Deserialize)]
struct Asset {
    version: serde_json::Value,
}

pub fn is_gltf(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC) || (json::is_json(bytes) && json::parse_verbatim::<Head>(bytes, "glTF").is_ok())
}

pub struct File<'a> {
    pub path: &'a Path,
    pub root: Root,
    buffers: Vec<Cow<'a, [u8]>>,
}

impl<'a> File<'a> {
    pub fn parse(path: &'a Path, bytes: &'a [u8], loader: &Loader) -> Parsed<Self> {
        let (text, mut binary) = if bytes.starts_with(MAGIC) {
            let length = bytes.get(8..12).and_then(|own| own.try_into().ok()).map_or(0, u32::from_le_bytes) as usize;
            let whole = bytes.get(..length).filter(|_| length >= 20).ok_or("it is cut short")?;
            let glb = gltf::Glb::from_slice(whole).map_err(|error| format!("it is not glTF 2: {error}"))?;
            (glb.json, glb.bin)
        } else {
            (Cow::Borrowed(bytes), None)
        };
        let Head { asset, required } = json::parse_verbatim(&text, "glTF")?;
        if !asset.version.as_str().is_some_and(|version| version.starts_with('2')) {
            return Err(format!("it is glTF {}, and only version 2 is read", asset.version));
        }
        if let Some((extension, name)) = COMPRESSIONS.iter().find(|(own, _)| required.iter().any(|used| used == own)) {
            return Err(format!(
                "it is compressed with {name} ({extension}), which is not read. Export it without compression"
            ));
        }
        let root: Root = json::parse_verbatim(&text, "glTF")?;
        let buffers = try_map(&root.buffers, |buffer| match &buffer.uri {
            Some(uri) => fetch(path, uri, loader).map(Cow::Owned).map_err(|cause| format!("it needs {cause}")),
            None => Ok(binary.take().unwrap_or_default()),
        })?;
        Ok(Self { path, root, buffers })
    }

    pub fn get<T>(&self, index: Index<T>) -> Parsed<&T>
    where
        Root: Get<T>,
    {
        let kind = std::any::type_name::<T>().rsplit("::").next().unwrap_or_default().to_lowercase();
        self.root.get(index).ok_or_else(|| format!("it refers to {kind} {index}, which it does not have"))
    }

    pub fn view(&self, index: Index<View>) -> Parsed<&[u8]> {
        let view = self.get(index)?;
        let [start, length] = [view.byte_offset.unwrap_or_default(), view.byte_length].map(|own| own.0 as usize);
        let bytes = self.buffers.get(view.buffer.value()).and_then(|buffer| buffer.get(start..)?.get(..length));
        bytes.ok_or_else(|| "its data is cut short".into())
    }
}

/// The bytes in a data URI, or in a file beside `file`. The error completes "it needs …".
pub fn fetch(file: &Path, uri: &str, loader: &Loader) -> Parsed<Vec<u8>> {
    if let Some(data) = uri.strip_prefix("data:") {
        let decoded = data.split_once(";base64,").and_then(|(_, text)| BASE64_STANDARD.decode(text).ok());
        return decoded.ok_or_else(|| "embedded data that is damaged".into());
    }
    let path = paths::beside(file, &unescaped(uri));
    loader.bytes(&path).map_err(|cause| format!("{}, but {cause}", path.display()))
}

fn unescaped(uri: &str) -> String {
    let mut parts = uri.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(part[2..].bytes())),
            None => bytes.extend("%".bytes().chain(part.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
