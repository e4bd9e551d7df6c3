//! Objects and their kinds.

use std::mem::discriminant;
use std::sync::Arc;

use super::engine::{Context, Operation, Target};
use crate::document::{KindId, Link, Selection, Setting, is_object_out_of_place, put_object};
use crate::error::{Error, Result};
use crate::grid::{Cell, Pos};
use crate::model::{Colour, Figure, ObjectSprite, Picture, Property, PropertyValue, Variety};

/// A change to one property of a kind of object.
pub enum KindChange {
    Name(String),
    Colour(Colour),
    Count([u32; 2]),
    /// The area that the count is for, or with `None` the whole canvas.
    PerCells(Option<u32>),
    /// For the variety at an index, or with `None` for all.
    Variety(Option<usize>, VarietyChange),
    CopyVariety(usize),
    Tiles(Target),
    Link(Link),
    Surroundings(Setting),
    /// The least distance to a kind, or none.
    Apart(KindId, Option<u32>),
    /// Adds the cells to the region, or with `false` takes them out.
    Region(Vec<Cell>, bool),
    ClearRegion,
}

pub enum VarietyChange {
    Share(u32),
    Name(String),
    Picture(Option<Picture>),
    /// The picture's width on the map, in pixels.
    Width(u32),
    /// Sets the property of that name, or removes it.
    Property(String, Option<PropertyValue>),
    RenameProperty(String, String),
}

impl VarietyChange {
    /// `cell` is a cell's size in pixels.
    fn apply(&self, variety: &mut Variety, cell: [u32; 2]) -> Result<()> {
        let properties = &mut variety.properties;
        match self {
            Self::Share(share) => variety.share = *share,
            Self::Name(name) => variety.name = name.clone(),
            Self::Picture(None) => variety.figure = Figure::Cell,
            Self::Picture(Some(picture)) => variety.figure = Figure::Sprite(ObjectSprite::of(picture.top_view(), cell)),
            Self::Width(width) => {
                if let Figure::Sprite(sprite) = &mut variety.figure {
                    *sprite = sprite.clone().with_width(*width);
                }
            }
            Self::Property(name, _) | Self::RenameProperty(_, name) if name.trim().is_empty() => {
                return Err(Error::setting("A property needs a name"));
            }
            Self::Property(name, Some(value)) if !value.is_finite() => {
                return Err(Error::setting(format!("The property “{name}” must be a finite number")));
            }
            Self::Property(name, None) => drop(properties.remove(name)),
            Self::Property(name, Some(value)) => {
                // An enum or a class is defined for one type of value.
                let old = properties.remove(name).filter(|old| discriminant(&old.value) == discriminant(value));
                let custom_type = old.and_then(|old| old.custom_type);
                properties.insert(name.clone(), Property { value: value.clone(), custom_type });
            }
            Self::RenameProperty(old, new) if old != new && properties.contains_key(new) => {
                return Err(Error::setting(format!("Another property is called “{new}” already")));
            }
            Self::RenameProperty(old, new) => {
                let renamed = properties.remove(old).map(|property| (new.clone(), property));
                properties.extend(renamed);
            }
        }
        Ok(())
    }
}

/// `None` stands for no kind having been chosen.
pub fn change_kind(id: Option<KindId>, change: KindChange) -> Operation {
    Operation::new("change of object", move |Context { document, .. }| {
        let model = document.model.clone();
        let kind = id.and_then(|id| document.objects_mut().kind_mut(id));
        let kind = kind.ok_or_else(|| Error::setting("Choose a kind in the Objects tab first"))?;
        match change {
            KindChange::Name(name) => kind.name = name,
            KindChange::Colour(colour) => kind.colour = colour,
            KindChange::Count(count) => kind.count = count,
            KindChange::PerCells(Some(cells)) if cells == 0 || kind.link.is_some() => {
                return Err(Error::setting(
                    "A count is for at least one cell, and that of a linked kind for its parent",
                ));
            }
            KindChange::PerCells(cells) => kind.per_cells = cells,
            KindChange::Variety(only, change) => {
                let all = Arc::make_mut(&mut kind.varieties).iter_mut().enumerate();
                let mut chosen = all.filter(|&(index, _)| only.is_none_or(|only| only == index));
                chosen.try_for_each(|(_, variety)| change.apply(variety, model.tiles.size()))?;
            }
            KindChange::CopyVariety(_) if kind.varieties.len() >= Variety::MOST => {
                return Err(Error::setting(format!("A kind has at most {} varieties", Variety::MOST)));
            }
            KindChange::CopyVariety(index) => {
                let copy = kind.varieties.get(index).cloned();
                Arc::make_mut(&mut kind.varieties).extend(copy);
            }
            KindChange::Tiles(tiles) => kind.tiles = tiles.tiles(&model)?,
            KindChange::Link(link) => kind.link = Some(link),
            KindChange::Surroundings(setting) => kind.setting = setting,
            KindChange::Apart(other, distance) => {
                kind.apart.retain(|&(known, _)| known != other);
                kind.apart.extend(distance.map(|distance| (other, distance)));
                kind.apart.sort_unstable();
            }
            KindChange::Region(cells, add) => kind.region.set_all(cells.into_iter().map(|at| (at, add.then_some(())))),
            KindChange::ClearRegion => kind.region = Selection::default(),
        }
        Ok(())
    })
}

pub fn add_kind(parent: Option<KindId>, tiles: Target) -> Operation {
    Operation::new("add object", move |Context { document, .. }| {
        let tiles = tiles.tiles(&document.model)?;
        document.objects_mut().add_kind(parent, tiles);
        Ok(())
    })
}

pub fn remove_kind(id: KindId) -> Operation {
    Operation::plain("delete object", move |document| document.objects_mut().remove_kind(id))
}

pub fn remove_variety(id: KindId, index: usize) -> Operation {
    Operation::plain("delete variety", move |document| document.objects_mut().remove_variety(id, index))
}

/// Places one kind anew, or with `None` all kinds.
pub fn reroll(only: Option<KindId>) -> Operation {
    Operation::plain("reroll objects", move |document| document.objects_mut().reroll(only))
}

pub fn reroll_at(pos: Pos) -> Operation {
    Operation::plain("reroll object", move |document| document.objects_mut().reroll_at(pos))
}

/// Moves the object at `from` and pins it. With no object there, adds a pinned object of `kind`.
pub fn put(from: Pos, to: Pos, kind: Option<KindId>) -> Operation {
    Operation::new("place objects", move |Context { document, feedback, .. }| {
        put_object(document, from, to, kind)?;
        if is_object_out_of_place(document, to) {
            feedback.remark = Some("It stays where you put it, although its kind would not be placed there.".into());
        }
        Ok(())
    })
}
