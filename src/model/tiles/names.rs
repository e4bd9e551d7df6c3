//! Tiles by name: in sentences, as a person types them, and across a change of source.

use std::collections::BTreeSet;

use super::{Atom, Group, GroupKind, Paint, Shape, Tile, TileId, Tiles};
use crate::error::{Error, Result};
use crate::grid::Extent;
use crate::model::pictures::Colour;
use crate::plural::first_few;

impl Tiles {
    /// The name by which a group lists the paint as a member.
    pub fn member_name(&self, paint: Paint) -> &str {
        let Some(tile) = paint.tile().map(|tile| &self[self[tile].original]) else { return self.name(paint) };
        let family = self.group(tile.family);
        if family.tiles.len() == 1 { &family.name } else { &tile.name }
    }

    /// `wanted`, with a number added if that name is taken.
    pub(crate) fn free_name(&self, wanted: &str) -> String {
        let mut names = std::iter::once(wanted.to_owned()).chain((2..).map(|number| format!("{wanted} ({number})")));
        names.find(|name| self.named(name).is_none()).unwrap_or_default()
    }

    /// The paint's name for messages and the window.
    pub fn label(&self, paint: Paint) -> String {
        if let Some(role) = paint.tile().and_then(|tile| self.roles(tile).first()) {
            return self.structure(role.structure).name.clone();
        }
        match paint.tile().map(|tile| &self[tile]) {
            Some(tile) if tile.name.starts_with('#') && tile.colour == Colour::CLEAR => self.colour_word(tile.colour),
            Some(&Tile { atom: Some(atom), .. }) => self.shape_label(atom).into(),
            Some(tile) if tile.name.starts_with('#') => format!("{} {}", self.colour_word(tile.colour), tile.name),
            Some(tile) if self.group(tile.family).tiles.len() == 1 => self.group(tile.family).name.clone(),
            _ => self.name(paint).to_owned(),
        }
    }

    fn colour_word(&self, colour: Colour) -> String {
        self.colour_names.get(&colour).cloned().unwrap_or_else(|| colour.word())
    }

    /// The artist's name for a colour, or else words. Later colours with the same words are numbered: "blue", "blue 2".
    pub fn colour_name(&self, tile: TileId) -> String {
        let colour = self[tile].colour;
        self.colour_names.get(&colour).cloned().unwrap_or_else(|| {
            let (word, earlier) = (colour.word(), self.ids().take(self.as_listed(tile).index()));
            match earlier.filter(|&other| self[other].colour.word() == word).count() {
                0 => word,
                alike => format!("{word} {}", alike + 1),
            }
        })
    }

    /// Like [`Self::find`], for a tile that is one colour.
    pub fn find_colour(&self, name: &str) -> Result<TileId> {
        let tile =
            self.find(name)?.tile().filter(|&tile| self.block() == Extent::ONE && self[tile].name.starts_with('#'));
        tile.ok_or_else(|| Error::setting(format!("“{name}” is not a colour")))
    }

    /// The piece's name, with the variant's number if it has several.
    fn shape_label(&self, atom: Atom) -> &str {
        let (shape, family) = (self.shape(atom), self.group(self[self.shape(atom).handle].family));
        if family.tiles.len() == shape.atoms.len() { &family.name } else { &shape.name }
    }

    /// The first few tiles by name, for a message. A complete family is named once.
    pub fn list(&self, tiles: &BTreeSet<TileId>) -> String {
        let is_counted = |(group, _): &(_, _)| self.first_cell_of(Paint::Group(*group)).as_ref() == Some(tiles);
        if let Some((_, structure)) = self.structures().find(is_counted) {
            return structure.name.clone();
        }
        let is_complete = |all: &Paint| self.members(all).iter().all(|member| tiles.contains(member));
        let whole = |tile: TileId| Some(self.any_of(self[tile].family)).filter(is_complete);
        let mut names = Vec::from_iter(tiles.iter().map(|&tile| self.label(whole(tile).unwrap_or(Paint::Tile(tile)))));
        names.dedup();
        first_few(names)
    }

    /// Like [`Self::named`] for a name that a person typed, with an error that lists what there is.
    pub fn find(&self, name: &str) -> Result<Paint> {
        let name = name.trim();
        let by_colour = || {
            let given = self.colour_names.iter().filter(|(_, given)| *given == name).map(|(&colour, _)| colour);
            let mut colours = given.chain(Colour::named(name).filter(|_| name.starts_with('#')));
            colours.find_map(|colour| self.by_picture.get(&[colour][..])).copied().map(Paint::Tile)
        };
        let as_empty = || self.empty().filter(|_| name == "empty").map(Paint::Tile);
        self.named(name).or_else(by_colour).or_else(as_empty).map(|paint| self.as_typed(paint)).ok_or_else(|| {
            // A map's own tiles have names that nobody would type.
            let brushes = self.artist_groups_and_structures().filter(|_| self.has_brushes);
            let listed =
                brushes.chain(self.groups.iter().filter(|group| !self.has_brushes || group.kind == GroupKind::Family));
            let names: Vec<&str> = listed.take(12).map(|group| group.name.as_str()).collect();
            let more = if self.groups.len() > names.len() { " and more" } else { "" };
            Error::setting(format!("The source has no tile “{name}”. It has {}{more}", names.join(", ")))
        })
    }

    fn artist_groups_and_structures(&self) -> impl Iterator<Item = &Group> {
        let is_brush = |group: &&Group| matches!(group.kind, GroupKind::Artist(_) | GroupKind::Structure(_));
        self.groups.iter().filter(is_brush).filter(|group| group.tiles.len() < self.count())
    }

    pub fn counterparts(&self, tiles: &BTreeSet<TileId>, of: &Self) -> BTreeSet<TileId> {
        tiles.iter().filter_map(|&tile| self.counterpart(Paint::Tile(tile), of)?.tile()).collect()
    }

    /// The paint here that corresponds to a paint of the tiles `of`: by picture if possible, and otherwise by name.
    pub fn counterpart(&self, paint: Paint, of: &Self) -> Option<Paint> {
        let first = &of[*of.members(&paint).first()?];
        let same_name = self.named(of.name(paint));
        if let Some(atom) = first.atom.filter(|atom| !atom.is_whole_piece && paint.tile().is_some()) {
            return self.counterpart_of_atom(atom, of).map(Paint::Tile);
        }
        if let Some(tile) = paint.tile().and_then(|tile| self.counterpart_by_roles(tile, of)) {
            return Some(Paint::Tile(tile));
        }
        if let Some(GroupKind::Inside(terrain)) = paint.group().map(|group| of.group(group).kind) {
            return self.counterpart(Paint::Group(terrain), of).map(|own| self.inside_of(own).unwrap_or(own));
        }
        if let Some(group) = paint.group().filter(|&group| of.group(group).kind != GroupKind::Family) {
            // A renamed group is recognised by its id, its kind and its tiles.
            let is_same = |own: &Group| own.kind == of.group(group).kind && own.tiles == of.group(group).tiles;
            return same_name.or(self.groups.get(group.0 as usize).is_some_and(is_same).then_some(paint));
        }
        let same_picture = |found: &Paint| self.members(found).iter().any(|&tile| self[tile].picture == first.picture);
        let by_picture = || {
            let tile = self.showing(&first.picture)?;
            Some(if paint.tile().is_some() { Paint::Tile(tile) } else { self.any_of(self[tile].family) })
        };
        same_name.filter(same_picture).or_else(by_picture).or(same_name)
    }

    /// Atoms often look alike, so an atom is found by its place in a piece with the same form, or name and cells.
    fn counterpart_of_atom(&self, atom: Atom, of: &Self) -> Option<TileId> {
        let old = of.shape(atom);
        let likeness = |shape: &&Shape| 2 * u8::from(shape.form == old.form) + u8::from(shape.name == old.name);
        let has_same_cells = |own: &&Shape| own.form.extent == old.form.extent && own.form.cells == old.form.cells;
        let alike = self.shapes.iter().filter(has_same_cells).filter(|shape| likeness(shape) > 0);
        alike.max_by_key(likeness)?.cells.get(atom.at)
    }
}
