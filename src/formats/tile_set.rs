//! The classic XML tile set: `NAME.xml` with its pictures in `NAME/`, or `data.xml` among them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use roxmltree::Node;

use super::text::{about, children, flag, number, required};
use super::{Load, Parsed, files, picture, text};
use crate::model::{Letter, Origin, Picture, SetTile, Source, Subset, TileSet, Variant};

pub fn decode(path: &Path, bytes: &[u8], load: Load<'_>) -> Parsed<Source> {
    let text = text::decode(bytes);
    let xml = text::parse_xml(&text)?;
    let root = xml.root_element();
    if root.has_tag_name("samples") {
        return Err("it is a job list, not a tile set. Run it with `wavesmith batch`".into());
    }
    let folder = picture_folder(path);
    let read_picture = |tile: &str, file: String| -> Parsed<Picture> {
        let path = folder.join(file);
        let picture = load(&path).map_err(|error| files::cause(&error)).and_then(|bytes| picture::decode(&bytes));
        picture.map_err(|cause| format!("the tile “{tile}” needs the picture {}, but {cause}", path.display()))
    };
    let unique = flag(root, "unique")?.unwrap_or(false);
    let tile = |node: Node<'_, '_>| {
        let (name, symbol) = (required(node, "name")?, node.attribute("symmetry").map_or("X", str::trim));
        let unknown = || about(node, format!("has the symmetry “{symbol}”, not one of X, I, \\, T, L and F"));
        let letter = Letter::of_symbol(symbol).ok_or_else(unknown)?;
        let pictures = match unique {
            true => {
                (0..letter.variants()).map(|k| read_picture(name, format!("{name} {k}.png"))).collect::<Parsed<_>>()?
            }
            false => vec![read_picture(name, format!("{name}.png"))?],
        };
        Ok(SetTile {
            name: name.into(),
            letter,
            turns: true,
            edges: Default::default(),
            weight: number(node, "weight")?.unwrap_or(1.0),
            pictures,
        })
    };
    let listed = |list, item| children(root, list).flat_map(move |list| children(list, item));
    let tiles: Vec<SetTile> = listed("tiles", "tile").map(tile).collect::<Parsed<_>>()?;
    let pair = |node| Ok([variant(required(node, "left")?, &tiles), variant(required(node, "right")?, &tiles)]);
    let neighbours = listed("neighbors", "neighbor").map(pair).collect::<Parsed<_>>()?;
    let subset = |node| {
        let tiles = children(node, "tile").map(|tile| required(tile, "name").map(String::from));
        Ok(Subset { name: required(node, "name")?.into(), tiles: tiles.collect::<Parsed<_>>()? })
    };
    let subsets = listed("subsets", "subset").map(subset).collect::<Parsed<_>>()?;
    let set = TileSet { tiles, neighbours, subsets, ..TileSet::default() };
    set.check()?;
    let name = std::path::absolute(&folder).map_or_else(|_| files::stem(path), |folder| name_of(&folder));
    Ok(Source::new(name, Origin::TileSet(Arc::new(set))))
}

fn name_of(folder: &Path) -> String {
    folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub fn picture_folder(path: &Path) -> PathBuf {
    let own = path.with_extension("");
    if files::stem(path).eq_ignore_ascii_case("data") && !own.is_dir() { path.with_file_name(".") } else { own }
}

/// `NAME` or `NAME K`. A name may have spaces and end in a number itself.
fn variant(text: &str, tiles: &[SetTile]) -> Variant {
    let numbered = text.rsplit_once(char::is_whitespace).and_then(|(name, k)| Some((name.trim_end(), k.parse().ok()?)));
    let (name, index) = numbered.filter(|_| tiles.iter().all(|tile| tile.name != text)).unwrap_or((text, 0));
    Variant { name: name.into(), index }
}
