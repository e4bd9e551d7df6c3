//! Builds a source from a map's tile sets: loads their pictures, and draws and names a tile for each stack of theirs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::schema::Map;
use super::tile_sets::{self, Loaded};
use super::{gid::Gid, origin::TiledOrigin, sprites::Sprites};
use crate::error::Limit;
use crate::formats::io::{Parsed, files, limits, loader::Loader};
use crate::model::{Colour, Origin, Picture, SetTile, Source, TileSet, Tiles};

pub struct SourceBuilder {
    /// The map without its cells, and with external tile sets read into it.
    pub map: Map,
    pictures: Vec<Arc<Picture>>,
    pub files: BTreeMap<usize, PathBuf>,
    folder: Option<PathBuf>,
    /// The tiles added so far.
    pub tiles: Vec<SetTile>,
    /// By a tile's name, the gid that the tile puts on each layer.
    stacks: BTreeMap<String, Vec<u32>>,
    /// The names of tiles and groups that are taken.
    names: BTreeSet<String>,
}

impl SourceBuilder {
    pub fn load(path: &Path, mut map: Map, loader: &Loader) -> Parsed<Self> {
        map.check_grid()?;
        limits::check_picture(map.tilewidth, map.tileheight)?;
        let Loaded { pictures, files, folder } = tile_sets::load(path, &mut map, loader)?;
        Ok(Self { map, pictures, files, folder, tiles: Vec::new(), stacks: BTreeMap::new(), names: BTreeSet::new() })
    }

    pub fn sprites(&self) -> Sprites<'_> {
        Sprites { map: &self.map, pictures: &self.pictures }
    }

    /// Draws a stack of tiles from the lowest up, each at its layer's opacity.
    pub fn draw_stack(&self, stack: impl Iterator<Item = (Gid, f64)>, loader: &Loader) -> Parsed<Picture> {
        let [across, down] = self.sprites().cell_size();
        loader.spend_pixels(u64::from(across) * u64::from(down))?;
        let mut picture = Picture::filled(across, down, Colour::CLEAR);
        for (gid, opacity) in stack.filter(|&(gid, _)| gid != Gid::EMPTY) {
            let missing = || format!("it uses tile {}, which its tile sets lack", gid.number());
            picture.overlay(&self.sprites().draw_tile(gid).ok_or_else(missing)?, opacity);
        }
        Ok(picture)
    }

    /// Reserves `wanted`, with a number added if that name is taken.
    pub fn reserve_name(&mut self, wanted: &str) -> String {
        let mut names = std::iter::once(wanted.to_owned()).chain((2..).map(|number| format!("{wanted} ({number})")));
        names.find(|name| name != crate::model::ROOT && self.names.insert(name.clone())).unwrap_or_default()
    }

    pub fn check_room(tiles_so_far: usize) -> Parsed<()> {
        if tiles_so_far == Tiles::MOST { Err(Limit::Tiles(Tiles::MOST).to_string()) } else { Ok(()) }
    }

    /// The new tile never turns, since each of Tiled's flips is a tile of its own.
    pub fn add_tile(&mut self, stack: &[Gid], picture: Picture, weight: f64) -> &mut SetTile {
        let name = self.reserve_name(&self.sprites().name_of_stack(stack));
        self.stacks.insert(name.clone(), stack.iter().map(|gid| gid.0).collect());
        self.tiles.push_mut(SetTile { weight, ..SetTile::upright(name, picture) })
    }

    /// `set` supplies every field except the grid, the tiles and the origin.
    pub fn into_source(self, path: &Path, set: TileSet) -> Parsed<Source> {
        let outline = serde_json::to_string(&self.map).map_err(|error| error.to_string())?;
        let origin = TiledOrigin {
            outline,
            pictures: self.pictures,
            stacks: self.stacks,
            files: self.files,
            folder: self.folder,
        };
        let (topology, hex_side) = (self.map.topology(), self.map.hexagon().map(|own| own.side));
        let set = TileSet { topology, hex_side, tiles: self.tiles, format_data: Some(Arc::new(origin)), ..set };
        set.check()?;
        Ok(Source::new(files::stem(path), Origin::TileSet(Arc::new(set))))
    }
}
