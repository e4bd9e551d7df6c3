//! Objects' pictures and properties as they are stored, and the objects that a tile set's samples had.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::formats::io::{Parsed, try_map};
use crate::model::{
    Colour, Figure, FileTile, LearntKind, LearntObjects, ObjectSprite, Picture, Property, PropertyValue, Variety,
};

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct VarietyRecord {
    share: u32,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    layer: String,
    figure: FigureRecord,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    properties: BTreeMap<String, PropertyRecord>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum FigureRecord {
    Cell,
    Point,
    Sprite { picture: String, size: [u32; 2], tile: Option<FileTileRecord> },
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct FileTileRecord {
    number: u32,
    anchor: [u8; 2],
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PropertyRecord {
    value: ValueRecord,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    custom_type: Option<String>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum ValueRecord {
    Text(String),
    Int(i64),
    Float(f64),
    Bool(bool),
    Colour(Option<[u8; 4]>),
    File(String),
    Reference,
    Members(BTreeMap<String, PropertyRecord>),
    List(Vec<PropertyRecord>),
}

impl PropertyRecord {
    fn of(Property { value, custom_type }: &Property) -> Self {
        Self { value: ValueRecord::of(value), custom_type: custom_type.clone() }
    }

    fn of_all(properties: &BTreeMap<String, Property>) -> BTreeMap<String, Self> {
        properties.iter().map(|(name, own)| (name.clone(), Self::of(own))).collect()
    }

    fn restore(&self) -> Property {
        Property { value: self.value.restore(), custom_type: self.custom_type.clone() }
    }

    fn restore_all(records: &BTreeMap<String, Self>) -> BTreeMap<String, Property> {
        records.iter().map(|(name, own)| (name.clone(), own.restore())).collect()
    }
}

impl ValueRecord {
    fn of(value: &PropertyValue) -> Self {
        match value.clone() {
            PropertyValue::Text(text) => Self::Text(text),
            PropertyValue::Int(number) => Self::Int(number),
            PropertyValue::Float(number) => Self::Float(number),
            PropertyValue::Bool(on) => Self::Bool(on),
            PropertyValue::Colour(colour) => Self::Colour(colour),
            PropertyValue::File(path) => Self::File(path),
            PropertyValue::Reference => Self::Reference,
            PropertyValue::Members(all) => Self::Members(PropertyRecord::of_all(&all)),
            PropertyValue::List(items) => Self::List(items.iter().map(PropertyRecord::of).collect()),
        }
    }

    fn restore(&self) -> PropertyValue {
        match self {
            Self::Text(text) => PropertyValue::Text(text.clone()),
            Self::Int(number) => PropertyValue::Int(*number),
            Self::Float(number) => PropertyValue::Float(*number),
            Self::Bool(on) => PropertyValue::Bool(*on),
            Self::Colour(colour) => PropertyValue::Colour(*colour),
            Self::File(path) => PropertyValue::File(path.clone()),
            Self::Reference => PropertyValue::Reference,
            Self::Members(all) => PropertyValue::Members(PropertyRecord::restore_all(all)),
            Self::List(items) => PropertyValue::List(items.iter().map(PropertyRecord::restore).collect()),
        }
    }
}

impl VarietyRecord {
    /// `store` returns the string that stands for a picture.
    pub fn of<E>(variety: &Variety, mut store: impl FnMut(&Picture) -> Result<String, E>) -> Result<Self, E> {
        let figure = match &variety.figure {
            Figure::Cell => FigureRecord::Cell,
            Figure::Point => FigureRecord::Point,
            Figure::Sprite(ObjectSprite { picture, size, tile }) => {
                let tile = tile.map(|FileTile { number, anchor }| FileTileRecord { number, anchor });
                FigureRecord::Sprite { picture: store(picture)?, size: *size, tile }
            }
        };
        let properties = PropertyRecord::of_all(&variety.properties);
        Ok(Self { share: variety.share, name: variety.name.clone(), layer: variety.layer.clone(), figure, properties })
    }

    /// A kind without any varieties gets the plain one.
    pub fn restore_all(records: &[Self], load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<Vec<Variety>> {
        if records.is_empty() { Ok(vec![Variety::default()]) } else { try_map(records, |own| own.restore(&load)) }
    }

    fn restore(&self, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<Variety> {
        let figure = match &self.figure {
            FigureRecord::Cell => Figure::Cell,
            FigureRecord::Point => Figure::Point,
            FigureRecord::Sprite { picture, size, tile } => {
                if size.iter().any(|side| !(1..=ObjectSprite::LONGEST_SIDE).contains(side)) {
                    return Err(format!("an object's sides must be from 1 to {} pixels", ObjectSprite::LONGEST_SIDE));
                }
                let picture = load(picture).map_err(|cause| format!("an object needs {cause}"))?;
                let tile = tile.as_ref().map(|&FileTileRecord { number, anchor }| FileTile { number, anchor });
                Figure::Sprite(ObjectSprite { picture: Arc::new(picture.top_view()), size: *size, tile })
            }
        };
        let properties = PropertyRecord::restore_all(&self.properties);
        Ok(Variety { share: self.share, name: self.name.clone(), layer: self.layer.clone(), figure, properties })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LearntRecord {
    samples: u32,
    cells: u32,
    kinds: Vec<LearntKindRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct LearntKindRecord {
    name: String,
    count: u32,
    tiles: BTreeSet<String>,
    varieties: Vec<VarietyRecord>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    colour: Option<[u8; 4]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    limit: Option<u32>,
}

impl LearntRecord {
    /// The strings that stand for pictures.
    pub fn pictures(&self) -> impl Iterator<Item = &String> {
        let figures = self.kinds.iter().flat_map(|kind| &kind.varieties).map(|variety| &variety.figure);
        figures
            .filter_map(|figure| if let FigureRecord::Sprite { picture, .. } = figure { Some(picture) } else { None })
    }

    /// `None` if nothing was learnt. `store` is given each picture with its kind's name.
    pub fn of<E>(
        learnt: &LearntObjects,
        mut store: impl FnMut(&str, &Picture) -> Result<String, E>,
    ) -> Result<Option<Self>, E> {
        let mut kinds = Vec::new();
        for LearntKind { name, count, tiles, varieties, colour, limit } in &learnt.kinds {
            let varieties = try_map(varieties, |own| VarietyRecord::of(own, |picture| store(name, picture)))?;
            let (name, tiles, colour) = (name.clone(), tiles.clone(), colour.map(|own| own.0));
            kinds.push(LearntKindRecord { name, count: *count, tiles, varieties, colour, limit: *limit });
        }
        Ok((!kinds.is_empty()).then_some(Self { samples: learnt.samples, cells: learnt.cells, kinds }))
    }

    pub fn restore(record: Option<Self>, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<LearntObjects> {
        let Some(Self { samples, cells, kinds }) = record else { return Ok(LearntObjects::default()) };
        let kind = |LearntKindRecord { name, count, tiles, varieties, colour, limit }| -> Parsed<_> {
            let varieties = VarietyRecord::restore_all(&varieties, &load)?;
            Ok(LearntKind { name, count, tiles, varieties, colour: colour.map(Colour::of_pixel), limit })
        };
        Ok(LearntObjects { samples, cells, kinds: try_map(kinds, kind)? })
    }
}
