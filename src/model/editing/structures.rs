//! The artist's corrections to the structures that were found in a map.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Error, Result};
use crate::grid::{Axis, Bounds, Extent, Pos, Topology};
use crate::model::groups::ROOT;
use crate::model::layers::SpriteId;
use crate::model::source::{Brushes, Source, StackGrid, StructureCells, StructureSpec};

impl Source {
    fn maps_and_brushes(&self) -> Result<(Vec<StackGrid>, &Brushes)> {
        let no_map = || Error::setting("Only a map has structures. Open one, or have its brushes found first");
        let ((layers, brushes), set) = self.map_layers().zip(self.brushes()).zip(self.tile_set()).ok_or_else(no_map)?;
        Ok((set.samples.iter().map(|map| StackGrid::of(set.topology, map, &layers)).collect(), brushes))
    }

    fn structure_index(&self, name: &str) -> Result<usize> {
        let found = self.maps_and_brushes()?.1.structures.iter().position(|own| own.name == name.trim());
        found.ok_or_else(|| Error::setting(format!("There is no structure called “{name}”")))
    }

    /// The first of `stem`, `stem-2` and so on that no tile, group or structure has.
    pub fn unused_name(&self, stem: &str) -> String {
        let structures = self.brushes().into_iter().flat_map(|own| &own.structures).map(|own| &own.name);
        let tiles = self.tile_set().into_iter().flat_map(|set| set.names());
        let taken = BTreeSet::from_iter(structures.chain(tiles).chain(self.groups.iter().map(|own| &own.name)));
        let mut names = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem}-{number}")));
        names.find(|name| !taken.contains(name) && name != ROOT).unwrap_or_default()
    }

    fn check_name(&self, name: &str) -> Result<String> {
        match name.trim() {
            "" => Err(Error::setting("A structure needs a name")),
            name if self.unused_name(name) != name => Err(Error::setting(format!("The name “{name}” is taken"))),
            name => Ok(name.into()),
        }
    }

    pub fn rename_structure(&mut self, old: &str, new: &str) -> Result<()> {
        let at = self.structure_index(old)?;
        if old.trim() != new.trim() {
            let name = self.check_name(new)?;
            self.change_brushes(|brushes| brushes.structures[at].name = name);
        }
        Ok(())
    }

    /// The structure's tiles stay, and follow the rules one by one.
    pub fn remove_structure(&mut self, name: &str) -> Result<()> {
        let at = self.structure_index(name)?;
        self.change_brushes(|brushes| _ = brushes.structures.remove(at));
        Ok(())
    }

    /// Makes one structure of all that stands in a box of a map. The plain ground is left out, and so is any structure
    /// that the box cuts.
    pub fn add_structure(&mut self, name: &str, sample: usize, area: Bounds) -> Result<()> {
        let (name, (maps, brushes)) = (self.check_name(name)?, self.maps_and_brushes()?);
        let map = maps.get(sample).filter(|map| map.extent.contains(area.min) && map.extent.contains(area.max));
        let map = map.ok_or_else(|| Error::setting("The region lies outside the map"))?;
        let extent = area.extent();
        check_size(extent)?;
        let mut cut = BTreeSet::new();
        for own in map.occurrences(&brushes.structures) {
            let parts = || {
                brushes.structures[own.structure]
                    .sprites()
                    .map(|(at, sprite)| (map.topology.sum(own.corner, at), sprite))
            };
            if parts().any(|(pos, _)| !extent.contains(pos - area.min)) {
                cut.extend(parts());
            }
        }
        let (layers, plain) = (self.map_layers().unwrap_or_default(), brushes.grounds.first());
        let parts = area.positions().flat_map(|pos| {
            let sprites = map.get(pos).into_iter().flat_map(|stack| layers.visible(stack)).map(|(_, sprite)| sprite);
            let own = sprites.filter(|own| !plain.is_some_and(|plain| plain.fills.contains(own)));
            Vec::from_iter(own.filter(|&own| !cut.contains(&(pos, own))).map(|own| (pos, Some(own))))
        });
        let cells = joined_up(map.topology, parts);
        if cells.len() < 2 {
            return Err(Error::setting("The region has only plain ground, single tiles or parts of other structures"));
        }
        if let Some(same) = brushes.structures.iter().find(|own| own.cells == cells) {
            return Err(Error::setting(format!("That is the structure “{}” already", same.name)));
        }
        self.change_brushes(|brushes| brushes.structures.push(StructureSpec { name, cells }));
        Ok(())
    }

    /// Joins two structures in the way that the maps most often have them touch. The first keeps its name.
    pub fn merge_structures(&mut self, first: &str, second: &str) -> Result<()> {
        let ([a, b], (maps, brushes)) =
            ([self.structure_index(first)?, self.structure_index(second)?], self.maps_and_brushes()?);
        let (own, other) = (&brushes.structures[a], &brushes.structures[b]);
        let topology = self.topology();
        let near = own.cells.keys().flat_map(|&at| topology.surroundings().map(move |by| topology.sum(at, by)));
        let shifts = near.flat_map(|near| other.cells.keys().map(move |&at| topology.difference(near, at)));
        let shifts = BTreeSet::from_iter(shifts);
        let (mut counts, mut totals) = (BTreeMap::<Pos, usize>::new(), [0; 2]);
        for map in &maps {
            let found = map.occurrences(&brushes.structures);
            let [firsts, seconds] = [a, b].map(|wanted| {
                BTreeSet::from_iter(
                    found.iter().filter(|own| own.structure == wanted && own.is_whole).map(|own| own.corner),
                )
            });
            totals = [totals[0] + firsts.len(), totals[1] + seconds.len()];
            for &shift in shifts.iter().filter(|&&shift| a != b || shift != Pos::default()) {
                *counts.entry(shift).or_default() +=
                    firsts.iter().filter(|&&at| seconds.contains(&topology.sum(at, shift))).count();
            }
        }
        let apart = || Error::setting(format!("“{}” and “{}” touch nowhere in the map", own.name, other.name));
        let (shift, times) =
            counts.into_iter().filter(|&(_, times)| times > 0).max_by_key(|&(_, times)| times).ok_or_else(apart)?;
        let parts = parts_of(&own.cells).chain(parts_of(&other.cells).map(|(at, own)| (topology.sum(shift, at), own)));
        let merged = StructureSpec { name: own.name.clone(), cells: joined_up(topology, parts) };
        check_size(merged.extent())?;
        // A part that also stands alone somewhere stays a structure, or it could be cut there.
        let alone = (totals[0] > times).then(|| StructureSpec { name: self.unused_name(&own.name), ..own.clone() });
        self.change_brushes(|brushes| {
            brushes.structures[a] = merged;
            if a != b && totals[1] == times {
                brushes.structures.remove(b);
            }
            brushes.structures.extend(alone);
        });
        Ok(())
    }

    /// Cuts a structure before a column or a row. The larger part keeps the name, and a part of one cell is dropped.
    pub fn split_structure(&mut self, name: &str, axis: Axis, before: u32) -> Result<()> {
        let at = self.structure_index(name)?;
        let old = &self.maps_and_brushes()?.1.structures[at];
        let along = |pos: Pos| if axis == Axis::X { pos.x } else { pos.y };
        let mut halves = [true, false].map(|is_first| {
            let is_in = |&(pos, _): &(Pos, _)| (i64::from(along(pos)) < i64::from(before)) == is_first;
            joined_up(self.topology(), parts_of(&old.cells).filter(is_in))
        });
        if halves.iter().any(|half| half.values().all(Vec::is_empty)) {
            return Err(Error::setting(format!("That cut would leave nothing on one side of “{}”", old.name)));
        }
        halves.sort_by_key(|half| std::cmp::Reverse(half.len()));
        let named = [old.name.clone(), self.unused_name(&old.name)].into_iter().zip(halves);
        let parts = named.filter(|(_, cells)| cells.len() > 1).map(|(name, cells)| StructureSpec { name, cells });
        self.change_brushes(|brushes| _ = brushes.structures.splice(at..=at, parts));
        Ok(())
    }
}

fn check_size(extent: Extent) -> Result<()> {
    let most = StructureSpec::LARGEST_SIDE;
    if extent.volume() < 2 || extent.x.max(extent.y) > most {
        return Err(Error::setting(format!("A structure has from 2 cells to {most}×{most}, not {extent}")));
    }
    Ok(())
}

fn parts_of(cells: &StructureCells) -> impl Iterator<Item = (Pos, Option<SpriteId>)> + '_ {
    cells.iter().flat_map(move |(&at, own)| own.iter().map(move |&own| (at, Some(own))))
}

/// Only neighbours can hold each other, so cells that lie apart get the whole box round them.
fn joined_up(topology: Topology, parts: impl Iterator<Item = (Pos, Option<SpriteId>)>) -> StructureCells {
    let mut cells = StructureSpec::cells_of(topology, parts);
    let mut reached = Vec::from_iter(cells.keys().copied().take(1));
    let mut left = BTreeSet::from_iter(cells.keys().copied().skip(1));
    while let Some(pos) = reached.pop() {
        reached.extend(topology.level_directions().map(|way| topology.next(pos, way)).filter(|next| left.remove(next)));
    }
    for pos in
        Bounds::around(cells.keys().copied()).filter(|_| !left.is_empty()).into_iter().flat_map(Bounds::positions)
    {
        cells.entry(pos).or_default();
    }
    cells
}
