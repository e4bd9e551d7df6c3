//! Editing a tile set and its groups. Rules, samples and groups refer to tiles by name, so each edit updates them.

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::grid::Orientation;
use crate::model::groups::{GroupSpec, ROOT};
use crate::model::pictures::{Colour, Picture};
use crate::model::pieces::Piece;
use crate::model::source::{Letter, Origin, SetTile, Source, TileSet};
use crate::model::tiles::{Form, patch::Patch};

/// How tiles lie in a picture, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Atlas {
    pub tile_size: [u32; 2],
    pub margin: u32,
    pub spacing: u32,
}

impl Atlas {
    /// The tiles that are not wholly transparent, row by row. A voxel model is one block.
    pub fn cut(self, picture: &Picture) -> Result<Vec<Picture>> {
        if picture.has_levels() {
            return Ok(vec![picture.clone()]);
        }
        let starts = |axis: usize| {
            let (side, whole) = (self.tile_size[axis].max(1), picture.size()[axis]);
            let end = if side <= whole { whole - side + 1 } else { 0 };
            (self.margin..end).step_by((side + self.spacing) as usize)
        };
        let tiles = starts(1).flat_map(|top| starts(0).map(move |left| picture.crop(left, top, self.tile_size)));
        let tiles: Vec<Picture> = tiles.filter(|tile| !tile.is_clear()).collect();
        let ([width, height], [across, down]) = (picture.size(), self.tile_size);
        if tiles.is_empty() {
            let fault = format!("A picture of {width}×{height} pixels holds no tile of {across}×{down}");
            return Err(Error::setting(format!("{fault}. Check the size and the margin")));
        }
        Ok(tiles)
    }
}

impl Source {
    pub fn tile_set_mut(&mut self) -> Option<&mut TileSet> {
        // An edited set no longer matches its folder, so the folder's pictures are forgotten.
        self.prepared = Default::default();
        if let Origin::TileSet(set) = &mut self.origin { Some(Arc::make_mut(set)) } else { None }
    }

    /// Renames a tile or a group everywhere.
    pub fn rename(&mut self, old: &str, new: &str) {
        self.map_names(|name| Some(variant_suffix(name, old).map_or(name.into(), |suffix| format!("{new}{suffix}"))));
    }

    /// Removes a tile or a group, every mention of it, and any group that is left empty.
    pub fn remove(&mut self, unwanted: &str) {
        self.retain_names(unwanted, |_| false);
        let examples = self.tile_set().map_or(&[][..], |set| &set.examples);
        let has_example = |group: &str| examples.iter().any(|example| example.group == group);
        if let Some(empty) = self.groups.iter().find(|group| group.members.is_empty() && !has_example(&group.name)) {
            self.remove(&empty.name.clone());
        }
    }

    /// Turning off drops every mention of the tile's variants, except the variant that was drawn.
    pub fn set_turning(&mut self, name: &str, turns: bool) {
        self.retain_names(name, |suffix| matches!(suffix, "" | " 0"));
        for tile in self.tile_set_mut().into_iter().flat_map(|set| &mut set.tiles).filter(|tile| tile.name == name) {
            let detected = SetTile::detect(name.into(), &tile.pictures[0]);
            let letter = if turns && detected.pictures[0] != tile.pictures[0] { Letter::F } else { detected.letter };
            (tile.turns, tile.letter) = if turns { (detected.turns, letter) } else { (false, Letter::X) };
            tile.pictures.truncate(1);
        }
    }

    /// Creates the group if it is new.
    pub fn add_to_group(&mut self, name: &str, members: &[(String, f64)]) {
        const COLOURS: [[u8; 3]; 6] =
            [[86, 168, 92], [214, 140, 72], [82, 146, 220], [188, 104, 190], [214, 192, 80], [206, 92, 92]];
        let [red, green, blue] = COLOURS[self.groups.len() % COLOURS.len()];
        let known = self.groups.iter().position(|group| group.name == name);
        let new = GroupSpec { name: name.into(), colour: Colour::rgb(red, green, blue), members: Vec::new() };
        let group = if let Some(at) = known { &mut self.groups[at] } else { self.groups.push_mut(new) };
        members.iter().for_each(|(member, weight)| group.set_member(member, *weight));
    }

    /// Maps every name in the source. Where `map` returns `None`, the tile, group or rule with that name is dropped.
    fn map_names(&mut self, map: impl Fn(&str) -> Option<String>) {
        let keep = |name: &mut String| name == ROOT || map(name).map(|new| *name = new).is_some();
        self.groups.retain_mut(|group| keep(&mut group.name));
        self.groups.iter_mut().for_each(|group| group.members.retain_mut(|(name, _)| keep(name)));
        let in_patch =
            |patch: &mut Patch| patch.names.iter_mut().for_each(|name| *name = name.as_deref().and_then(&map));
        self.lessons.iter_mut().for_each(in_patch);
        let Some(set) = self.tile_set_mut() else { return };
        set.tiles.retain_mut(|tile| keep(&mut tile.name));
        set.pieces.retain_mut(|piece| keep(&mut piece.name));
        set.pieces.iter_mut().for_each(|piece| piece.made_of.retain(|_, tile| keep(tile)));
        set.samples.iter_mut().for_each(in_patch);
        set.neighbours.retain_mut(|pair| pair.iter_mut().all(|variant| keep(&mut variant.name)));
        set.subsets.values_mut().for_each(|tiles| tiles.retain_mut(keep));
        set.rules.retain_mut(|rule| rule.pair.iter_mut().chain(&mut rule.within).all(keep));
        set.examples.retain_mut(|example| keep(&mut example.group));
        set.examples.iter_mut().for_each(|example| in_patch(&mut example.patch));
        set.format_data = set.format_data.as_ref().map(|data| data.renamed(&map));
    }

    /// If the piece's cells or variants change, its atoms are renumbered, so every mention of an atom is dropped.
    pub fn change_piece(&mut self, name: &str, change: impl FnOnce(&mut Piece)) {
        let Some(set) = self.tile_set_mut() else { return };
        let Some(piece) = set.pieces.iter_mut().find(|piece| piece.name == name) else { return };
        let symmetries = |form: &Form| Vec::from_iter(Orientation::all().filter(|&o| form.reoriented(o) == *form));
        let Piece { form: old, turning, .. } = piece.clone();
        change(piece);
        let keeps_cells = old.extent == piece.form.extent && old.cells == piece.form.cells;
        if !keeps_cells || symmetries(&old) != symmetries(&piece.form) || (piece.turning as u8) < turning as u8 {
            self.retain_names(name, str::is_empty);
        }
    }

    /// Drops the mentions of a tile or group, and of its variants and atoms, whose suffix `keep` refuses.
    fn retain_names(&mut self, family: &str, keep: impl Fn(&str) -> bool) {
        self.map_names(|name| if variant_suffix(name, family).is_none_or(&keep) { Some(name.into()) } else { None });
    }
}

/// The rest of `name` after `family`, if `name` is that family (""), a variant (" 2") or an atom (" 2.5").
pub(super) fn variant_suffix<'a>(name: &'a str, family: &str) -> Option<&'a str> {
    name.strip_prefix(family)
        .filter(|suffix| matches!(suffix.as_bytes(), [] | [b' ', b'0'..=b'7'] | [b' ', b'0'..=b'7', b'.', ..]))
}
