//! Objects, and the kinds that they are placed by.

use std::ops::RangeInclusive;
use std::path::Path;

use super::canvas::Canvas;
use crate::document::KindId;
use crate::error::{Error, Result};
use crate::formats::picture;
use crate::grid::{Extent, Pos};
use crate::model::{PropertyValue, Variety};
use crate::ops::objects::{KindChange, VarietyChange, add_kind, change_kind, remove_kind};
use crate::ops::{Operation, Target};

/// Something that stands on the map, such as a chest.
///
/// ```
/// # use wavesmith::Canvas;
/// let mut canvas = Canvas::bundled("dungeon-level")?;
/// canvas.fill()?;
/// let objects: Vec<_> = canvas.objects().collect();
/// let key = objects.iter().find(|object| object.name == "Key").unwrap();
/// assert_eq!(key.parent.map(|parent| objects[parent].name), Some("Chest"));
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Object<'a> {
    /// The name of its kind.
    pub name: &'a str,
    /// Its cell.
    pub at: Pos,
    /// The place in [`Canvas::objects`] of the one that it belongs to.
    pub parent: Option<usize>,
    variety: &'a Variety,
}

impl<'a> Object<'a> {
    /// Its properties, in the order of their names.
    ///
    /// ```
    /// # use wavesmith::{Canvas, PropertyValue};
    /// let mut canvas = Canvas::bundled("town-map")?;
    /// canvas.fill()?;
    /// let villager = canvas.objects().find(|object| object.name == "villager").unwrap();
    /// assert!(villager.properties().eq([("speed", &PropertyValue::Float(1.5))]));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn properties(&self) -> impl Iterator<Item = (&'a str, &'a PropertyValue)> + use<'a> {
        self.variety.properties.iter().map(|(name, property)| (name.as_str(), &property.value))
    }

    /// Its picture, if it has one, in the form of [`Canvas::to_rgba`].
    ///
    /// ```
    /// # use wavesmith::{Canvas, Extent};
    /// let mut canvas = Canvas::bundled("town-map")?;
    /// canvas.fill()?;
    /// let chest = canvas.objects().find(|object| object.name == "chest").unwrap();
    /// assert_eq!(chest.picture().unwrap().0, Extent::flat(16, 16));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn picture(&self) -> Option<(Extent, Vec<u8>)> {
        self.variety.sprite().map(|sprite| (sprite.picture.extent(), sprite.picture.bytes()))
    }
}

impl Canvas {
    /// The objects on a finished map, of the kinds that were defined or learnt from a Tiled map.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("dungeon-level")?;
    /// canvas.fill()?;
    /// assert_eq!(canvas.objects().filter(|object| object.name == "Spawn").count(), 1);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn objects(&self) -> impl Iterator<Item = Object<'_>> {
        let objects = &self.document().objects;
        objects.placed.iter().filter_map(|own| {
            Some(Object {
                name: objects.name(own.kind),
                at: own.at,
                parent: own.parent,
                variety: objects.variety(own)?,
            })
        })
    }

    /// The names of the kinds of object.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// assert!(Canvas::bundled("town-map")?.object_kinds().eq(["spawn", "chest", "villager"]));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn object_kinds(&self) -> impl Iterator<Item = &str> {
        self.document().objects.kinds.iter().map(|kind| kind.name.as_str())
    }

    fn kind_named(&self, name: &str) -> Result<KindId> {
        let kind = self.document().objects.kinds.iter().find(|kind| kind.name == name);
        kind.map(|kind| kind.id).ok_or_else(|| Error::setting(format!("No kind of object is called “{name}”")))
    }

    fn change_object_kind(&mut self, name: &str, change: KindChange) -> Result<()> {
        self.workspace.apply(change_kind(Some(self.kind_named(name)?), change))
    }

    /// Adds a kind of five objects that stand on these tiles or groups, or with none on any tile.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.add_object_kind("coin", &["grass"])?;
    /// canvas.fill()?;
    /// assert_eq!(canvas.objects().filter(|coin| canvas.tile_at(coin.at) == Some("grass 0")).count(), 5);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn add_object_kind(&mut self, name: &str, tiles: &[&str]) -> Result<()> {
        if name.trim().is_empty() || self.kind_named(name).is_ok() {
            return Err(Error::setting(format!("A kind of object needs a name of its own, and “{name}” is none")));
        }
        let rename = change_kind(Some(self.document().objects.next_id()), KindChange::Name(name.into()));
        self.workspace.apply(Operation::all([add_kind(None, Target::named(tiles)), rename]))
    }

    /// Removes a kind, the kinds that are linked to it, and all their objects.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("town-map")?;
    /// canvas.remove_object_kind("villager")?;
    /// assert!(canvas.object_kinds().eq(["spawn", "chest"]));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn remove_object_kind(&mut self, kind: &str) -> Result<()> {
        self.workspace.apply(remove_kind(self.kind_named(kind)?))
    }

    /// How many objects a kind has: for every so many cells, or with `None` on the whole canvas.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.add_object_kind("coin", &[])?;
    /// canvas.set_object_count("coin", 1..=1, Some(48))?;
    /// canvas.fill()?;
    /// assert_eq!(canvas.objects().count(), 24 * 24 / 48);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_object_count(&mut self, kind: &str, count: RangeInclusive<u32>, per_cells: Option<u32>) -> Result<()> {
        if count.is_empty() {
            return Err(Error::setting("A count's smaller number comes first"));
        }
        let id = Some(self.kind_named(kind)?);
        let changes = [KindChange::PerCells(per_cells), KindChange::Count([*count.start(), *count.end()])];
        self.workspace.apply(Operation::all(changes.map(|change| change_kind(id, change))))
    }

    /// Gives all objects of a kind a property, or with `None` takes it away.
    ///
    /// ```
    /// # use wavesmith::{Canvas, PropertyValue};
    /// let mut canvas = Canvas::bundled("dungeon-level")?;
    /// canvas.set_object_property("Chest", "locked", Some(PropertyValue::Bool(true)))?;
    /// canvas.fill()?;
    /// assert!(canvas.objects().all(|object| object.properties().count() == usize::from(object.name == "Chest")));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_object_property(&mut self, kind: &str, name: &str, value: Option<PropertyValue>) -> Result<()> {
        self.change_object_kind(kind, KindChange::Variety(None, VarietyChange::Property(name.into(), value)))
    }

    /// Gives all objects of a kind the picture in a file.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.add_object_kind("boulder", &["grass"])?;
    /// canvas.set_object_picture("boulder", "samples/tilesets/countryside/rocks.png")?;
    /// canvas.fill()?;
    /// assert!(canvas.objects().all(|object| object.picture().is_some()));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_object_picture(&mut self, kind: &str, path: impl AsRef<Path>) -> Result<()> {
        let picture = picture::read(path.as_ref())?;
        self.change_object_kind(kind, KindChange::Variety(None, VarietyChange::Picture(Some(picture))))
    }
}
