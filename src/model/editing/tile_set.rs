//! Editing a tile set and its groups. Rules, samples and groups refer to tiles by name, so each edit updates them.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::grid::Topology;
use crate::model::groups::{GroupSpec, ROOT};
use crate::model::pictures::Colour;
use crate::model::pieces::{Piece, Turning};
use crate::model::source::{Origin, SetTile, Source, TileSet};
use crate::model::tiles::{Form, patch::Patch};

impl Source {
    pub fn tile_set_mut(&mut self) -> Option<&mut TileSet> {
        // An edited set no longer matches its folder, so the folder's pictures are forgotten.
        self.prepared = Default::default();
        if let Origin::TileSet(set) = &mut self.origin { Some(Arc::make_mut(set)) } else { None }
    }

    /// Renames a tile or a group everywhere.
    pub fn rename(&mut self, old: &str, new: &str) {
        let topology = self.topology();
        self.map_names(|name| {
            Some(variant_suffix(topology, name, old).map_or(name.into(), |suffix| format!("{new}{suffix}")))
        });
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

    /// Turning off drops every mention of the tiles' variants, except the variants that were drawn.
    pub fn set_turning(&mut self, names: &BTreeSet<String>, turns: bool) {
        let is_switched = |tile: &SetTile| tile.turns != turns && names.contains(&tile.name);
        let Some((tiles, shape)) = self.tile_set().map(|set| (&set.tiles, set.cell_shape())) else { return };
        let is_turned = |name: &str| {
            let Some((family, index)) = name.rsplit_once(' ') else { return false };
            index != "0" && is_variant_number(shape.topology, index) && names.contains(family)
        };
        if !tiles.iter().any(is_switched) {
            return;
        }
        if !turns {
            self.map_names(|name| (!is_turned(name)).then(|| name.into()));
        }
        let Some(TileSet { tiles, kit, .. }) = self.tile_set_mut() else { return };
        for tile in tiles.iter_mut().filter(|tile| is_switched(tile)) {
            match kit.as_ref().and_then(|kit| Some((kit, kit.named(&tile.name)?))) {
                Some((kit, own)) => tile.set_turning_by_mesh(kit, own, turns),
                None => tile.set_turning(shape, turns),
            }
        }
    }

    /// Whether a kit's tiles and pieces are also used mirrored. Turning off drops every mention of the mirror images.
    pub fn set_kit_mirrors(&mut self, mirrors: bool) {
        let Some((set, kit)) =
            self.tile_set_mut().and_then(|set| Some((set.clone(), Arc::make_mut(set.kit.as_mut()?))))
        else {
            return;
        };
        kit.mirrors = mirrors;
        let is_kits = |name: &str| set.kit.as_ref().is_some_and(|kit| kit.named(name).is_some());
        for piece in set.pieces.iter().filter(|own| own.turning != Turning::Fixed && is_kits(&own.name)) {
            let turning = if mirrors { Turning::TurnsAndMirrors } else { Turning::Turns };
            self.change_piece(&piece.name, |piece| piece.turning = turning);
        }
        for tile in set.tiles.iter().filter(|tile| !mirrors && is_kits(&tile.name)) {
            self.retain_names(&tile.name, |suffix| {
                !suffix.trim().parse().is_ok_and(|own: u8| own >= tile.letter.turned_variants())
            });
        }
        let tiles = self.tile_set_mut().into_iter().flat_map(|set| &mut set.tiles);
        tiles.filter(|tile| is_kits(&tile.name)).for_each(|tile| tile.mirrors = mirrors);
    }

    /// Creates the group if it is new.
    pub fn add_to_group(&mut self, name: &str, members: &[(String, f64)]) {
        let colour = spare_colour(self.groups.len());
        let known = self.groups.iter().position(|group| group.name == name);
        let new = GroupSpec { name: name.into(), colour, members: Vec::new() };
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
        set.sheets.iter_mut().for_each(|sheet| in_patch(&mut sheet.tiles));
        set.terrains.map_names(&map);
        set.objects.rename_tiles(&map);
        set.subsets.values_mut().for_each(|tiles| tiles.retain_mut(keep));
        set.rules.retain_mut(|rule| rule.pair.iter_mut().chain(&mut rule.within).all(keep));
        set.examples.retain_mut(|example| keep(&mut example.group));
        set.examples.iter_mut().for_each(|example| in_patch(&mut example.patch));
        if let Some(kit) = &mut set.kit {
            Arc::make_mut(kit).meshes.retain_mut(|own| keep(&mut own.name));
        }
        if let Some(brushes) = &mut set.brushes {
            brushes.structures.retain_mut(|structure| keep(&mut structure.name));
            brushes.grounds.retain_mut(|ground| keep(&mut ground.name));
            brushes.avoid.iter_mut().for_each(in_patch);
        }
        set.format_data = set.format_data.as_ref().map(|data| data.renamed(&map));
    }

    /// If the piece's cells or variants change, its atoms are renumbered, so every mention of an atom is dropped.
    pub fn change_piece(&mut self, name: &str, change: impl FnOnce(&mut Piece)) {
        let Some(set) = self.tile_set_mut() else { return };
        let shape = set.cell_shape();
        let Some(piece) = set.pieces.iter_mut().find(|piece| piece.name == name) else { return };
        let symmetries = |form: &Form| {
            Vec::from_iter(shape.topology.orientations().filter(|&by| form.reoriented(shape, by) == *form))
        };
        let Piece { form: old, turning, .. } = piece.clone();
        change(piece);
        let keeps_cells = old.extent == piece.form.extent && old.cells == piece.form.cells;
        if !keeps_cells || symmetries(&old) != symmetries(&piece.form) || (piece.turning as u8) < turning as u8 {
            self.retain_names(name, str::is_empty);
        }
    }

    /// Drops the mentions of a tile or group, and of its variants and atoms, whose suffix `keep` refuses.
    fn retain_names(&mut self, family: &str, keep: impl Fn(&str) -> bool) {
        let topology = self.topology();
        self.map_names(|name| variant_suffix(topology, name, family).is_none_or(&keep).then(|| name.into()));
    }
}

/// A colour for a new group or terrain, when there are `taken` others.
pub(super) fn spare_colour(taken: usize) -> Colour {
    const COLOURS: [[u8; 3]; 6] =
        [[86, 168, 92], [214, 140, 72], [82, 146, 220], [188, 104, 190], [214, 192, 80], [206, 92, 92]];
    let [red, green, blue] = COLOURS[taken % COLOURS.len()];
    Colour::rgb(red, green, blue)
}

/// The rest of `name` after `family`, if `name` is that family (""), a variant (" 2") or an atom (" 2.5").
fn variant_suffix<'a>(topology: Topology, name: &'a str, family: &str) -> Option<&'a str> {
    let is_number = |rest: &str| is_variant_number(topology, rest.split_once('.').map_or(rest, |(variant, _)| variant));
    name.strip_prefix(family).filter(|suffix| suffix.is_empty() || suffix.strip_prefix(' ').is_some_and(is_number))
}

fn is_variant_number(topology: Topology, text: &str) -> bool {
    (0..2 * topology.turns()).any(|number| number.to_string() == text)
}
