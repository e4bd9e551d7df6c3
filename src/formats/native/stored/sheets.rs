//! A tile set's sprite sheets and terrains as they are stored. Both are new in version 2.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::formats::io::Parsed;
use crate::model::{Atlas, Colour, Patch, Picture, SetTile, Sheet, Spot, Terrain, Terrains};
use crate::plural::counted;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SheetRecord {
    name: String,
    pub picture: String,
    tile_size: [u32; 2],
    #[serde(default)]
    margin: u32,
    #[serde(default)]
    spacing: u32,
    /// The name of the tile at each place, row by row.
    tiles: Vec<Option<String>>,
}

impl SheetRecord {
    pub fn of(sheet: &Sheet, mut store: impl FnMut(&str, &Picture) -> Result<String>) -> Result<Self> {
        let (Atlas { tile_size, margin, spacing }, name) = (sheet.atlas, sheet.name.clone());
        Ok(Self {
            picture: store(&name, &sheet.picture)?,
            name,
            tile_size,
            margin,
            spacing,
            tiles: sheet.tiles.names.clone(),
        })
    }

    pub fn restore(self, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<Sheet> {
        let Self { name, picture, tile_size, margin, spacing, tiles: names } = self;
        let picture = load(&picture).map_err(|cause| format!("the sheet “{name}” needs {cause}"))?;
        let atlas = Atlas { tile_size, margin, spacing };
        let extent = atlas.places(&picture);
        if tile_size.contains(&0) || picture.has_levels() || names.is_empty() || extent.volume() != names.len() {
            return Err(format!(
                "the sheet “{name}” lists {}, but has room for {}×{}",
                counted(names.len(), "tile"),
                extent.x,
                extent.y
            ));
        }
        Ok(Sheet { name, picture: Arc::new(picture), atlas, tiles: Patch { extent, names } })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TerrainRecord {
    name: String,
    colour: String,
    /// By tile name, the corners and edges that have this terrain.
    #[serde(default)]
    tiles: BTreeMap<String, Vec<String>>,
}

impl TerrainRecord {
    pub fn all(terrains: &Terrains) -> Vec<Self> {
        let record = |Terrain { name, colour }: &Terrain| {
            let spots = |tile: &String| {
                let own = Spot::all().filter(|spot| terrains.on(tile)[spot.index()] == Some(name));
                (tile.clone(), own.map(|spot| spot.name().into()).collect::<Vec<_>>())
            };
            let tiles = terrains.painted_tiles().map(spots).filter(|(_, spots)| !spots.is_empty()).collect();
            Self { name: name.clone(), colour: colour.to_string(), tiles }
        };
        terrains.list.iter().map(record).collect()
    }

    pub fn restore_all(records: Vec<Self>, set_tiles: &[SetTile]) -> Parsed<Terrains> {
        let mut terrains = Terrains::default();
        for Self { name, colour, tiles } in records {
            let fault = |clause: String| format!("the terrain “{name}” {clause}");
            if terrains.get(&name).is_some() {
                return Err(fault("is listed twice".into()));
            }
            for (tile, spots) in tiles {
                if set_tiles.iter().all(|own| own.name != tile) {
                    return Err(fault(format!("names the tile “{tile}”, which is not in the list of tiles")));
                }
                for spot in spots {
                    terrains.paint(
                        &tile,
                        Spot::named(&spot).map_err(|cause| fault(format!("is wrong: {cause}")))?,
                        Some(&name),
                    );
                }
            }
            let colour = Colour::named(&colour).ok_or_else(|| fault(format!("has “{colour}”, which is no colour")))?;
            terrains.list.push(Terrain { name, colour });
        }
        Ok(terrains)
    }
}
