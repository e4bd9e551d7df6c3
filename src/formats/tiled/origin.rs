//! What a tile set remembers of the Tiled file that it came from, so that an output can be written in its terms.

use std::any::Any;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::schema::{self, HEXAGONAL, Map, ORTHOGONAL};
use super::{gid::Gid, layers, pooling::Outline, properties, scenery};
use crate::formats::io::json;
use crate::model::{Atlas, FormatData, MapLayers, Patch, Picture, Pooled, Scenery, Sheet, TileSet};

#[derive(Clone, Debug)]
pub struct TiledOrigin {
    /// The map with its tile sets and layers but no cells, in Tiled's JSON.
    pub outline: String,
    /// The pictures of the tile sets in `outline`.
    pub pictures: Vec<Arc<Picture>>,
    /// For each tile name, the Tiled tile id on each layer, from the lowest layer up.
    pub stacks: BTreeMap<String, Vec<u32>>,
    /// The file of each tile set, by the set's place in `outline`. Paths are not compared.
    pub files: BTreeMap<usize, PathBuf>,
    /// Where the paths in properties and templates start from. `None` if the file had none, or the place is forgotten.
    pub folder: Option<PathBuf>,
}

impl TiledOrigin {
    pub fn of(set: &TileSet) -> Option<&Self> {
        (&**set.format_data.as_ref()? as &dyn Any).downcast_ref()
    }

    /// With paths that start from `base`.
    fn parsed(&self, base: Option<&Path>) -> Result<Outline, String> {
        let Self { outline, pictures, stacks, files, folder } = self.clone();
        let mut map = serde_json::from_str(&outline).map_err(|error| error.to_string())?;
        if let (Some(old), Some(new)) = (folder, base) {
            properties::move_paths(&mut map, &old, new);
        }
        Ok(Outline { map: json::from_value(map, "a Tiled map")?, pictures, stacks, files })
    }
}

impl FormatData for TiledOrigin {
    fn renamed(&self, new_name: &dyn Fn(&str) -> Option<String>) -> Arc<dyn FormatData> {
        let stacks = self.stacks.iter().filter_map(|(name, stack)| Some((new_name(name)?, stack.clone())));
        Arc::new(Self { stacks: stacks.collect(), ..self.clone() })
    }

    /// A place holds the tile that is that picture alone, on whichever layer.
    fn sheets(&self) -> Vec<Sheet> {
        let map: Map = serde_json::from_str(&self.outline).unwrap_or_default();
        let mut alone: BTreeMap<u32, &String> = BTreeMap::new();
        for (name, stack) in &self.stacks {
            if let [&gid] = Vec::from_iter(stack.iter().filter(|&&gid| Gid(gid) != Gid::EMPTY))[..] {
                alone.entry(gid).or_insert(name);
            }
        }
        let sheet = |set: &schema::Set| {
            let picture = schema::picture_of(set.image.as_ref()?, &self.pictures)?.clone();
            let atlas = Atlas { tile_size: [set.tilewidth, set.tileheight], margin: set.margin, spacing: set.spacing };
            let extent = Some(atlas.places(&picture)).filter(|places| places.volume() <= Atlas::MOST_PLACES)?;
            let name = |id: usize| alone.get(&set.firstgid.checked_add(id as u32)?).map(|&name| name.clone());
            let tiles = Patch { extent, names: (0..extent.volume()).map(name).collect() };
            Some(Sheet { name: set.name.clone(), picture, atlas, tiles }).filter(|sheet| sheet.named().next().is_some())
        };
        map.tilesets
            .iter()
            .filter(|_| [ORTHOGONAL, HEXAGONAL].contains(&map.orientation.as_str()))
            .filter_map(sheet)
            .collect()
    }

    fn layers(&self) -> Option<MapLayers> {
        layers::of(serde_json::from_str(&self.outline).ok()?, &self.pictures, &self.stacks)
    }

    fn scenery(&self) -> Option<Scenery> {
        scenery::of(serde_json::from_str(&self.outline).ok()?, &self.pictures, &self.stacks)
    }

    fn pooled(&self, other: &dyn FormatData) -> Result<Pooled, String> {
        let other = (other as &dyn Any).downcast_ref::<Self>().ok_or("That map does not come from Tiled")?;
        let folder = self.folder.clone().or_else(|| other.folder.clone());
        let mut own = self.parsed(None)?;
        let names = own.take_in(other.parsed(folder.as_deref())?)?;
        let Outline { map, pictures, stacks, files } = own;
        let outline = serde_json::to_string(&map).map_err(|error| error.to_string())?;
        Ok(Pooled { data: Arc::new(Self { outline, pictures, stacks, files, folder }), names })
    }

    fn equals(&self, other: &dyn Any) -> bool {
        let Some(other) = other.downcast_ref::<Self>() else { return false };
        (&self.outline, &self.stacks, &self.pictures) == (&other.outline, &other.stacks, &other.pictures)
    }
}
