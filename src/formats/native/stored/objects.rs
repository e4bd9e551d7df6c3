//! Objects and their kinds as they are stored. Tiles go by name, so that a person can write them.

use std::convert::Infallible;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::layer::{LayerRecord, restore_layer, store_layer};
use super::names::{tile_names, tiles_named, word_for};
use super::picture::{restore_picture, store_picture};
use super::varieties::VarietyRecord;
use crate::document::{Document, Kind, KindId, Link, Object, Objects, Setting};
use crate::formats::io::{Parsed, try_map};
use crate::grid::Pos;
use crate::model::{Colour, Variety};

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct ObjectsRecord {
    kinds: Vec<KindRecord>,
    placed: Vec<ObjectRecord>,
    seed: u64,
    rolls: u32,
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
struct KindRecord {
    id: u32,
    name: String,
    colour: String,
    count: [u32; 2],
    /// Since version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    per_cells: Option<u32>,
    /// Since version 2.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    varieties: Vec<VarietyRecord>,
    tiles: Vec<String>,
    region: LayerRecord<u8>,
    setting: Option<String>,
    apart: Vec<(u32, u32)>,
    link: Option<LinkRecord>,
    rolls: u32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct LinkRecord {
    parent: u32,
    every: u32,
    distance: [u32; 2],
}

#[derive(Debug, Serialize, Deserialize)]
struct ObjectRecord {
    kind: u32,
    at: Pos,
    parent: Option<usize>,
    pinned: bool,
    /// Since version 2.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    variety: Option<usize>,
}

const SETTINGS: [(Setting, &str); 3] =
    [(Setting::Corner, "corner"), (Setting::AgainstWall, "wall"), (Setting::Open, "open")];

/// The one plain variety is left out, as in version 1.
fn store_varieties(varieties: &[Variety]) -> Vec<VarietyRecord> {
    let inline = |variety| VarietyRecord::of(variety, |picture| Ok::<_, Infallible>(store_picture(picture)));
    let Ok(records) = try_map(varieties, inline);
    if varieties == [Variety::default()] { Vec::new() } else { records }
}

impl ObjectsRecord {
    pub fn needs_version_2(&self) -> bool {
        self.kinds.iter().any(|kind| kind.per_cells.is_some() || !kind.varieties.is_empty())
            || self.placed.iter().any(|object| object.variety.is_some())
    }

    pub fn of(document: &Document) -> Self {
        let (tiles, Objects { kinds, placed, seed, rolls }) = (document.tiles(), &*document.objects);
        let kind = |kind: &Kind| KindRecord {
            id: kind.id.0,
            name: kind.name.clone(),
            colour: kind.colour.to_string(),
            count: kind.count,
            per_cells: kind.per_cells,
            varieties: store_varieties(&kind.varieties),
            tiles: tile_names(tiles, &kind.tiles),
            region: store_layer(&kind.region, |()| 1),
            setting: word_for(kind.setting, &SETTINGS),
            apart: kind.apart.iter().map(|&(other, distance)| (other.0, distance)).collect(),
            link: kind.link.map(|Link { parent, every, distance }| LinkRecord { parent: parent.0, every, distance }),
            rolls: kind.rolls,
        };
        let object = |&Object { kind, at, parent, pinned, variety }: &Object| ObjectRecord {
            kind: kind.0,
            at,
            parent,
            pinned,
            variety,
        };
        let (kinds, placed) = (kinds.iter().map(kind).collect(), placed.iter().map(object).collect());
        Self { kinds, placed, seed: *seed, rolls: *rolls }
    }

    pub fn restore_into(&self, document: &mut Document) -> Parsed<()> {
        let mut objects = Objects { seed: self.seed, rolls: self.rolls, ..Objects::default() };
        for record in &self.kinds {
            let kind = record.restore(document)?;
            if objects.kind(kind.id).is_some() || kind.link.is_some_and(|link| objects.kind(link.parent).is_none()) {
                return Err(format!("the kind “{}” is listed twice, or before its parent", kind.name));
            }
            objects.kinds.push(kind);
        }
        for &ObjectRecord { kind, at, parent, pinned, variety } in &self.placed {
            let parent_kind = parent.map(|parent| objects.placed.get(parent).map(|parent| parent.kind));
            let suits_parent = |kind: &Kind| kind.link.map(|link| Some(link.parent)) == parent_kind;
            if !objects.kind(KindId(kind)).is_some_and(suits_parent) || !document.size().contains(at) {
                return Err(format!("the object at {at} has no kind, the wrong parent or no cell"));
            }
            objects.placed.push(Object { kind: KindId(kind), at, parent, pinned, variety });
        }
        document.objects = objects.into();
        Ok(())
    }
}

impl KindRecord {
    fn restore(&self, document: &Document) -> Parsed<Kind> {
        let unknown = |name: &String| format!("the setting “{name}” is unknown");
        let setting = |name: &String| SETTINGS.iter().find(|(_, known)| known == name).ok_or_else(|| unknown(name));
        let link = |LinkRecord { parent, every, distance }| Link { parent: KindId(parent), every, distance };
        Ok(Kind {
            id: KindId(self.id),
            name: self.name.clone(),
            colour: Colour::named(&self.colour).ok_or(format!("“{}” is no colour", self.colour))?,
            count: self.count,
            per_cells: self.per_cells.filter(|_| self.link.is_none()),
            varieties: Arc::new(VarietyRecord::restore_all(&self.varieties, restore_picture)?),
            tiles: tiles_named(document.tiles(), &self.tiles)?,
            region: restore_layer(self.region.clone(), document.size(), |_| Ok(()))?,
            setting: self.setting.as_ref().map(setting).transpose()?.map_or(Setting::Anywhere, |&(setting, _)| setting),
            apart: self.apart.iter().map(|&(other, distance)| (KindId(other), distance)).collect(),
            link: self.link.map(link),
            rolls: self.rolls,
        })
    }
}
