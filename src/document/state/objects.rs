//! Objects that stand on the map: a spawn, chests, their keys.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::layers::Selection;
use super::settings::mixed_seed;
use crate::grid::{Extent, Pos};
use crate::model::{Colour, TileId, Variety};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct KindId(pub u32);

/// What lies round an object. A wall is any cell that the object could not stand on, or the canvas's edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Setting {
    #[default]
    Anywhere,
    Corner,
    AgainstWall,
    Open,
}

/// Makes a kind depend on a parent kind. Dependents stand near their parent, which is placed only if they fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub parent: KindId,
    /// One parent in so many gets dependents, starting with the first.
    pub every: u32,
    /// The least and the most, in cells as the crow flies.
    pub distance: [u32; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Kind {
    pub id: KindId,
    pub name: String,
    pub colour: Colour,
    /// The least and the most objects: on the whole map, or for each parent that gets any.
    pub count: [u32; 2],
    /// If set, the count is for every so many cells, and so follows the canvas's size. A linked kind has none.
    pub per_cells: Option<u32>,
    /// The pictures and properties that its objects come with. Never empty.
    pub varieties: Arc<Vec<Variety>>,
    /// Empty for any tile.
    pub tiles: BTreeSet<TileId>,
    /// Empty for the whole canvas.
    pub region: Selection,
    pub setting: Setting,
    /// The least distance to objects of a kind, which may be this one.
    pub apart: Vec<(KindId, u32)>,
    pub link: Option<Link>,
    /// How often the kind was rerolled, which goes into its seed.
    pub rolls: u32,
}

impl Kind {
    /// The least and the most objects on a canvas of this size. However small that is, a kind does not vanish.
    pub fn count_on(&self, size: Extent) -> [u32; 2] {
        let scale = self.per_cells.map_or(1.0, |cells| size.volume() as f64 / f64::from(cells.max(1)));
        self.count.map(|count| ((f64::from(count) * scale).round() as u32).clamp(count.min(1), Objects::MOST_OF_A_KIND))
    }

    /// The variety that an object keeps, or else one drawn by the shares, which is always the same for one cell.
    pub fn variety_of(&self, object: &Object) -> usize {
        object.variety.filter(|&kept| kept < self.varieties.len()).unwrap_or_else(|| {
            let [x, y, z] = object.at.axes().map(|at| at as u32);
            let lot = [x, y, z, self.rolls, 0, 0].into_iter().fold(u64::from(self.id.0) + 1, mixed_seed);
            let mut shares = self.varieties.iter().map(|variety| u64::from(variety.share));
            let (drawn, mut total) = (lot % shares.clone().sum::<u64>().max(1), 0);
            let reaches = |share| {
                total += share;
                drawn < total
            };
            shares.position(reaches).unwrap_or(0)
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Object {
    pub kind: KindId,
    pub at: Pos,
    /// Indexes the list of objects, in which a parent comes before its dependents.
    pub parent: Option<usize>,
    /// The artist put the object there, so placing never moves it.
    pub pinned: bool,
    /// Indexes the kind's varieties, for an object that keeps its variety wherever the artist moves it.
    pub variety: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Objects {
    /// A linked kind comes after its parent's.
    pub kinds: Vec<Kind>,
    pub placed: Vec<Object>,
    /// The document's seed when the objects were last all placed anew.
    pub seed: u64,
    /// How often single objects were rerolled.
    pub rolls: u32,
}

impl Objects {
    pub const MOST_OF_A_KIND: u32 = 10_000;

    pub fn kind(&self, id: KindId) -> Option<&Kind> {
        self.kinds.iter().find(|kind| kind.id == id)
    }

    pub fn kind_mut(&mut self, id: KindId) -> Option<&mut Kind> {
        self.kinds.iter_mut().find(|kind| kind.id == id)
    }

    pub fn variety(&self, object: &Object) -> Option<&Variety> {
        self.kind(object.kind).and_then(|kind| kind.varieties.get(kind.variety_of(object)))
    }

    /// The last variety of a kind stays.
    pub fn remove_variety(&mut self, id: KindId, index: usize) {
        let Some(kind) = self.kind_mut(id).filter(|kind| kind.varieties.len() > index.max(1)) else { return };
        Arc::make_mut(&mut kind.varieties).remove(index);
        for object in self.placed.iter_mut().filter(|object| object.kind == id) {
            object.variety = object.variety.filter(|&own| own != index).map(|own| own - usize::from(own > index));
        }
    }

    pub fn name(&self, id: KindId) -> &str {
        self.kind(id).map_or("", |kind| &kind.name)
    }

    /// The kinds linked to a parent, or with `None` the kinds without a link.
    pub fn kinds_under(&self, parent: Option<KindId>) -> impl Iterator<Item = &Kind> {
        self.kinds.iter().filter(move |kind| kind.link.map(|link| link.parent) == parent)
    }

    pub fn next_id(&self) -> KindId {
        KindId(self.kinds.iter().map(|kind| kind.id.0.saturating_add(1)).max().unwrap_or(0))
    }

    /// A new kind, with a colour that the others are unlikely to have.
    pub fn add_kind(&mut self, parent: Option<KindId>, tiles: BTreeSet<TileId>) -> &mut Kind {
        const COLOURS: [[u8; 3]; 6] =
            [[255, 64, 129], [255, 214, 0], [0, 229, 255], [179, 136, 255], [255, 109, 0], [255, 255, 255]];
        let id = self.next_id();
        let [red, green, blue] = COLOURS[id.0 as usize % COLOURS.len()];
        self.kinds.push_mut(Kind {
            id,
            name: format!("Item {}", u64::from(id.0) + 1),
            colour: Colour::rgb(red, green, blue),
            count: [if parent.is_some() { 1 } else { 5 }; 2],
            per_cells: None,
            varieties: Arc::new(vec![Variety::default()]),
            tiles,
            region: Selection::default(),
            setting: Setting::Anywhere,
            apart: Vec::new(),
            link: parent.map(|parent| Link { parent, every: 1, distance: [2, 12] }),
            rolls: 0,
        })
    }

    /// Removes a kind, the kinds linked to it, and all their objects.
    pub fn remove_kind(&mut self, id: KindId) {
        let mut gone = BTreeSet::from([id]);
        for kind in &self.kinds {
            if kind.link.is_some_and(|link| gone.contains(&link.parent)) {
                gone.insert(kind.id);
            }
        }
        self.kinds.retain(|kind| !gone.contains(&kind.id));
        self.kinds.iter_mut().for_each(|kind| kind.apart.retain(|(other, _)| !gone.contains(other)));
        self.remove(|_, object| gone.contains(&object.kind));
    }

    /// Removes objects, and all that depends on them.
    pub fn remove(&mut self, is_unwanted: impl Fn(usize, &Object) -> bool) {
        let mut moved_to: Vec<Option<usize>> = Vec::new();
        for (index, object) in std::mem::take(&mut self.placed).into_iter().enumerate() {
            let parent = object.parent.map(|parent| moved_to[parent]);
            let stays = !is_unwanted(index, &object) && parent != Some(None);
            moved_to.push(stays.then_some(self.placed.len()));
            if stays {
                self.placed.push(Object { parent: parent.flatten(), ..object });
            }
        }
    }

    /// For each object, whether it must stay because it, or one of its dependents, is pinned.
    pub fn held(&self) -> Vec<bool> {
        let mut held: Vec<bool> = self.placed.iter().map(|object| object.pinned).collect();
        for (index, object) in self.placed.iter().enumerate().rev() {
            if let Some(parent) = object.parent {
                held[parent] |= held[index];
            }
        }
        held
    }

    /// Removes the objects of one kind, or of all, that are not [`Self::held`].
    pub fn remove_unpinned(&mut self, only: Option<KindId>) {
        let held = self.held();
        self.remove(|index, object| only.is_none_or(|only| only == object.kind) && !held[index]);
    }

    /// Like [`Self::remove_unpinned`], but the next placing chooses other cells.
    pub fn reroll(&mut self, only: Option<KindId>) {
        self.remove_unpinned(only);
        for kind in self.kinds.iter_mut().filter(|kind| only.is_none_or(|only| only == kind.id)) {
            kind.rolls = kind.rolls.wrapping_add(1);
        }
    }

    pub fn reroll_at(&mut self, pos: Pos) {
        self.remove(|_, object| object.at == pos);
        self.rolls = self.rolls.wrapping_add(1);
    }

    pub fn index_at(&self, pos: Pos) -> Option<usize> {
        self.placed.iter().position(|object| object.at == pos)
    }

    /// For each object, the number that it shares with its parent or dependents, if it has any.
    pub fn numbers(&self) -> Vec<Option<u32>> {
        let (mut numbers, mut families) = (vec![None; self.placed.len()], 0);
        for (index, object) in self.placed.iter().enumerate() {
            let Some(parent) = object.parent else { continue };
            families += u32::from(numbers[parent].is_none());
            numbers[index] = Some(*numbers[parent].get_or_insert(families));
        }
        numbers
    }
}
