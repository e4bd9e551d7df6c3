//! The classic XML tile set: `NAME.xml` with its pictures in `NAME/`, or `data.xml` among them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use roxmltree::Node;

use crate::formats::images::picture;
use crate::formats::io::xml::{self, Element, about, children, flag, number, required};
use crate::formats::io::{Parsed, files, loader::Loader, paths, text, try_map};
use crate::grid::Topology;
use crate::model::{Letter, Origin, SetTile, Source, TileSet, Variant};

/// The XML file of the classic tile set whose pictures are in `folder`: `data.xml` inside, or `FOLDER.xml` beside it.
pub fn classic_tile_set_in(folder: &Path) -> Option<PathBuf> {
    let is_set = |path: &PathBuf| {
        let bytes = files::read_named(path).unwrap_or_default();
        let text = text::decode(&bytes).unwrap_or_default();
        xml::parse(&text).is_ok_and(|parsed| parsed.root_element().has_tag_name("set"))
    };
    let beside = || paths::find(&folder.canonicalize().ok()?.with_added_extension("xml")).ok().filter(is_set);
    paths::find(&folder.join("data.xml")).ok().filter(|path| path.is_file()).or_else(beside)
}

const fn list(name: &'static str, items: &'static [Element]) -> Element {
    Element { name, attributes: &[], children: items }
}

const fn item(name: &'static str, attributes: &'static [&'static str]) -> Element {
    Element { name, attributes, children: &[] }
}

/// Older sets give the size of their tiles, which is taken from the pictures here.
const SET: Element = Element {
    name: "set",
    attributes: &["unique", "size"],
    children: &[
        list("tiles", &[item("tile", &["name", "symmetry", "weight"])]),
        list("neighbors", &[item("neighbor", &["left", "right"])]),
        list("subsets", &[Element { name: "subset", attributes: &["name"], children: &[item("tile", &["name"])] }]),
    ],
};

pub fn decode(path: &Path, root: Node<'_, '_>, loader: &Loader) -> Parsed<Source> {
    let slips = SET.slips(root);
    slips.iter().for_each(|slip| loader.warn(path, slip));
    // A slip is often why the set makes no sense.
    let first_slip = slips.first().filter(|_| root.has_tag_name(SET.name)).map(|slip| format!(". {slip}"));
    source_of(path, root, loader).map_err(|cause| cause + &first_slip.unwrap_or_default())
}

fn source_of(path: &Path, root: Node<'_, '_>, loader: &Loader) -> Parsed<Source> {
    let (folder, unique) = (picture_folder(path), flag(root, "unique")?.unwrap_or(false));
    let files_of = |name: &str, letter: Letter| -> Vec<PathBuf> {
        let file = |suffix: String| folder.join(format!("{name}{suffix}.png").replace('\\', "/"));
        if unique {
            (0..letter.variants()).map(|at| file(format!(" {at}"))).collect()
        } else {
            vec![file(String::new())]
        }
    };
    let tile = |node: Node<'_, '_>| -> Parsed<SetTile> {
        let (name, symbol) = (required(node, "name")?, node.attribute("symmetry").map_or("X", str::trim));
        let unknown = || about(node, format!("has the symmetry “{symbol}”, not one of X, I, \\, T, L and F"));
        let (letter, weight) =
            (Letter::of_symbol(Topology::Square, symbol).ok_or_else(unknown)?, number(node, "weight")?.unwrap_or(1.0));
        Ok(SetTile {
            name: name.into(),
            letter,
            turns: true,
            mirrors: true,
            edges: Default::default(),
            weight,
            pictures: Vec::new(),
        })
    };
    let listed = |list, item| children(root, list).flat_map(move |list| children(list, item));
    let mut tiles = try_map(listed("tiles", "tile"), tile)?;
    picture::check_total(tiles.iter().flat_map(|tile| files_of(&tile.name, tile.letter)), loader)?;
    for tile in &mut tiles {
        let pictures = try_map(files_of(&tile.name, tile.letter), |file| picture::load(&file, loader));
        tile.pictures = pictures.map_err(|cause| format!("the tile “{}” needs {cause}", tile.name))?;
    }
    let pair = |node| Ok([variant(required(node, "left")?, &tiles), variant(required(node, "right")?, &tiles)]);
    let neighbours = listed("neighbors", "neighbor").map(pair).collect::<Parsed<_>>()?;
    let mut subsets = BTreeMap::new();
    for node in listed("subsets", "subset") {
        let tiles = children(node, "tile").map(|tile| required(tile, "name").map(String::from));
        if children(node, "tile").next().is_none() {
            loader.warn(path, &about(node, "lists no <tile>, so it cannot be chosen"));
        }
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
