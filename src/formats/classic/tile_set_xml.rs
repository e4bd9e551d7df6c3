//! The classic XML tile set: `NAME.xml` with its pictures in `NAME/`, or `data.xml` among them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use roxmltree::Node;

use crate::formats::images::picture;
use crate::formats::io::xml::{self, about, children, flag, number, required};
use crate::formats::io::{Parsed, files, loader::Loader, paths, text, try_map};
use crate::model::{Letter, Origin, SetTile, Source, TileSet, Variant};

/// The XML file of the classic tile set whose pictures are in `folder`: `data.xml` inside, or `FOLDER.xml` beside it.
pub fn classic_tile_set_in(folder: &Path) -> Option<PathBuf> {
    let is_set = |path: &PathBuf| {
        let text = files::read_named(path).ok().and_then(|bytes| text::decode(&bytes).ok()).unwrap_or_default();
        xml::parse(&text).is_ok_and(|parsed| parsed.root_element().has_tag_name("set"))
    };
    let beside = || paths::find(&folder.canonicalize().ok()?.with_added_extension("xml")).ok().filter(is_set);
    paths::find(&folder.join("data.xml")).ok().filter(|path| path.is_file()).or_else(beside)
}

pub fn decode(path: &Path, root: Node<'_, '_>, loader: &Loader) -> Parsed<Source> {
    let folder = picture_folder(path);
    let read_picture = |tile: &str, suffix: &str| {
        let file = folder.join(format!("{tile}{suffix}.png").replace('\\', "/"));
        picture::load(&file, loader).map_err(|cause| format!("the tile “{tile}” needs {cause}"))
    };
    let unique = flag(root, "unique")?.unwrap_or(false);
    let tile = |node: Node<'_, '_>| {
        let (name, symbol) = (required(node, "name")?, node.attribute("symmetry").map_or("X", str::trim));
        let unknown = || about(node, format!("has the symmetry “{symbol}”, not one of X, I, \\, T, L and F"));
        let letter = Letter::of_symbol(symbol).ok_or_else(unknown)?;
        let pictures = if unique {
            try_map(0..letter.variants(), |variant| read_picture(name, &format!(" {variant}")))?
        } else {
            vec![read_picture(name, "")?]
        };
        let weight = number(node, "weight")?.unwrap_or(1.0);
        Ok(SetTile { name: name.into(), letter, turns: true, edges: Default::default(), weight, pictures })
    };
    let listed = |list, item| children(root, list).flat_map(move |list| children(list, item));
    let tiles: Vec<SetTile> = listed("tiles", "tile").map(tile).collect::<Parsed<_>>()?;
    let pair = |node| Ok([variant(required(node, "left")?, &tiles), variant(required(node, "right")?, &tiles)]);
    let neighbours = listed("neighbors", "neighbor").map(pair).collect::<Parsed<_>>()?;
    let mut subsets = BTreeMap::new();
    for node in listed("subsets", "subset") {
        let tiles = children(node, "tile").map(|tile| required(tile, "name").map(String::from));
        // Of two subsets with one name, the classic program uses the first.
        subsets.entry(required(node, "name")?.into()).or_insert(tiles.collect::<Parsed<_>>()?);
    }
    let set = TileSet { tiles, neighbours, subsets, ..TileSet::default() };
    set.check()?;
    let folder_name = |folder: PathBuf| folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let name = std::path::absolute(&folder).map_or_else(|_| files::stem(path), folder_name);
    Ok(Source::new(name, Origin::TileSet(Arc::new(set))))
}

fn picture_folder(path: &Path) -> PathBuf {
    let namesake = path.with_extension("");
    if files::stem(path).eq_ignore_ascii_case("data") && !namesake.is_dir() {
        path.with_file_name(".")
    } else {
        paths::find(&namesake).unwrap_or(namesake)
    }
}

/// Parses `NAME` or `NAME VARIANT`. A tile's name may itself end in a number, so an exact match comes first.
fn variant(text: &str, tiles: &[SetTile]) -> Variant {
    let numbered = text.rsplit_once(char::is_whitespace).and_then(|(name, k)| Some((name.trim_end(), k.parse().ok()?)));
    let (name, index) = numbered.filter(|_| tiles.iter().all(|tile| tile.name != text)).unwrap_or((text, 0));
    Variant { name: name.into(), index }
}
