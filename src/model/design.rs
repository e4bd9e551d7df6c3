//! Changing a tile set and its groups. Everything goes by name, and names are kept in step.

use std::sync::Arc;

use super::{
    Colour, Example, GroupSpec, Letter, Origin, Patch, Picture, Provenance, ROOT, Rule, SetTile, Source, TileSet,
};
use crate::error::{Error, Result};
use crate::grid::{Orientation, Pos};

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
        if picture.is_solid() {
            return Ok(vec![picture.clone()]);
        }
        let starts = |axis: usize| {
            let (side, whole) = (self.tile_size[axis].max(1), picture.size()[axis]);
            (self.margin..=whole.saturating_sub(side))
                .step_by((side + self.spacing) as usize)
                .filter(move |_| side <= whole)
        };
        let tiles = starts(1).flat_map(|top| starts(0).map(move |left| picture.crop(left, top, self.tile_size)));
        let tiles: Vec<Picture> = tiles.filter(|tile| !tile.is_clear()).collect();
        let ([width, height], [across, down]) = (picture.size(), self.tile_size);
        if tiles.is_empty() {
            return Err(Error::setting(format!(
                "A picture of {width}×{height} pixels holds no tile of {across}×{down}. Check the size and the margin"
            )));
        }
        Ok(tiles)
    }
}

impl SetTile {
    /// A tile with the symmetry that its picture has. One that is not square never turns.
    pub fn detect(name: String, picture: &Picture) -> Self {
        let turns = picture.width() == picture.height();
        // A letter's mirror line lies one way, so the picture may have to be turned to meet it.
        let turned = (0..4).filter(|_| turns).map(|quarters| picture.reoriented(Orientation::new(quarters, false)));
        let mut found = Letter::ALL.into_iter().flat_map(|letter| turned.clone().map(move |picture| (letter, picture)));
        let (letter, picture) =
            found.find(|(letter, picture)| letter.describes(picture)).unwrap_or((Letter::X, picture.clone()));
        Self { name, letter, turns, weight: 1.0, pictures: vec![picture], edges: Default::default() }
    }
}

impl TileSet {
    /// Adds those of the pictures that are no turn or mirror of a tile already there. Returns how many that were.
    pub fn add_tiles(&mut self, stem: &str, pictures: &[Picture]) -> usize {
        let before = self.tiles.len();
        self.is_solid |= self.names().next().is_none() && pictures.iter().any(Picture::is_solid);
        for picture in pictures {
            let turned: Vec<Picture> = Orientation::all().map(|orientation| picture.reoriented(orientation)).collect();
            if !self
                .tiles
                .iter()
                .any(|tile| turned[..if tile.turns { 8 } else { 1 }].iter().any(|own| tile.pictures.contains(own)))
            {
                let numbered = (1..).map(|number| format!("{stem}-{number}"));
                let mut names = (pictures.len() == 1).then(|| stem.to_owned()).into_iter().chain(numbered);
                let name = names.find(|name| self.names().all(|taken| taken != name)).unwrap_or_default();
                self.tiles.push(SetTile::detect(name, picture));
            }
        }
        self.tiles.len() - before
    }

    pub fn set_rule(&mut self, rule: Rule) {
        self.rules.retain(|old| Rule { allows: rule.allows, ..old.clone() } != rule);
        self.rules.push(rule);
    }

    /// Puts a tile or group, with whether it is transient, on a group's canvas. `None` clears the cell.
    pub fn paint_example(&mut self, group: &str, pos: Pos, content: Option<(String, bool)>) {
        let size = Example::size(self.is_solid);
        let known = self.examples.iter().position(|example| example.group == group);
        let blank =
            || Example { group: group.into(), patch: Patch::blank(size), transient: vec![false; size.volume()] };
        let example = if let Some(at) = known { &mut self.examples[at] } else { self.examples.push_mut(blank()) };
        if example.patch.extent.contains(pos) {
            let at = example.patch.extent.index(pos);
            (example.patch.names[at], example.transient[at]) =
                content.map_or((None, false), |(name, transient)| (Some(name), transient));
        }
    }
}

impl Source {
    pub fn tile_set_mut(&mut self) -> Option<&mut TileSet> {
        // An edited set can no longer be made again from its folder.
        self.prepared = Default::default();
        if let Origin::TileSet(set) = &mut self.origin { Some(Arc::make_mut(set)) } else { None }
    }

    /// Renames a tile or a group everywhere.
    pub fn rename(&mut self, old: &str, new: &str) {
        self.map_names(|name| Some(variant_suffix(name, old).map_or(name.into(), |suffix| format!("{new}{suffix}"))));
    }

    /// Removes a tile or a group, and all that names it. A group that this leaves empty goes too.
    pub fn remove(&mut self, unwanted: &str) {
        self.map_names(|name| variant_suffix(name, unwanted).is_none().then(|| name.into()));
        let has_example =
            |group: &str| self.tile_set().is_some_and(|set| set.examples.iter().any(|example| example.group == group));
        if let Some(empty) = self.groups.iter().find(|group| group.members.is_empty() && !has_example(&group.name)) {
            self.remove(&empty.name.clone());
        }
    }

    /// A tile that never turns keeps only the variant that was drawn.
    pub fn set_turning(&mut self, name: &str, turns: bool) {
        self.map_names(|other| {
            variant_suffix(other, name).is_none_or(|suffix| matches!(suffix, "" | " 0")).then(|| other.into())
        });
        for tile in self.tile_set_mut().into_iter().flat_map(|set| &mut set.tiles).filter(|tile| tile.name == name) {
            let detected = SetTile::detect(name.into(), &tile.pictures[0]);
            let letter = if turns && detected.pictures[0] != tile.pictures[0] { Letter::F } else { detected.letter };
            (tile.turns, tile.letter) = if turns { (detected.turns, letter) } else { (false, Letter::X) };
            tile.pictures.truncate(1);
        }
    }

    /// Puts members in a group, which is made if it is new.
    pub fn add_to_group(&mut self, name: &str, members: &[(String, f64)]) {
        const COLOURS: [[u8; 3]; 6] =
            [[86, 168, 92], [214, 140, 72], [82, 146, 220], [188, 104, 190], [214, 192, 80], [206, 92, 92]];
        let [red, green, blue] = COLOURS[self.groups.len() % COLOURS.len()];
        let known = self.groups.iter().position(|group| group.name == name);
        let new = GroupSpec { name: name.into(), colour: Colour::rgb(red, green, blue), members: Vec::new() };
        let group = if let Some(at) = known { &mut self.groups[at] } else { self.groups.push_mut(new) };
        members.iter().for_each(|(member, weight)| group.set_member(member, *weight));
    }

    /// `None` drops whatever has that name.
    pub(super) fn map_names(&mut self, map: impl Fn(&str) -> Option<String>) {
        let keep = |name: &mut String| name == ROOT || map(name).map(|new| *name = new).is_some();
        self.groups.retain_mut(|group| keep(&mut group.name));
        self.groups.iter_mut().for_each(|group| group.members.retain_mut(|(name, _)| keep(name)));
        let in_patch =
            |patch: &mut Patch| patch.names.iter_mut().for_each(|name| *name = name.as_deref().and_then(&map));
        self.lessons.iter_mut().for_each(in_patch);
        let Some(set) = self.tile_set_mut() else { return };
        set.tiles.retain_mut(|tile| keep(&mut tile.name));
        set.pieces.retain_mut(|piece| keep(&mut piece.name));
        set.samples.iter_mut().for_each(in_patch);
        set.neighbours.retain_mut(|pair| pair.iter_mut().all(|variant| keep(&mut variant.name)));
        set.subsets.values_mut().for_each(|tiles| tiles.retain_mut(keep));
        set.rules.retain_mut(|rule| rule.pair.iter_mut().chain(&mut rule.within).all(keep));
        set.examples.retain_mut(|example| keep(&mut example.group));
        set.examples.iter_mut().for_each(|example| in_patch(&mut example.patch));
        if let Some(Provenance { stacks, .. }) = &mut set.provenance {
            *stacks =
                std::mem::take(stacks).into_iter().filter_map(|(name, stack)| Some((map(&name)?, stack))).collect();
        }
    }
}

/// What follows `family` in a name of it, or of one of its variants or atoms.
pub(super) fn variant_suffix<'a>(name: &'a str, family: &str) -> Option<&'a str> {
    name.strip_prefix(family)
        .filter(|suffix| matches!(suffix.as_bytes(), [] | [b' ', b'0'..=b'7'] | [b' ', b'0'..=b'7', b'.', ..]))
}
