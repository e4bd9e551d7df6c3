//! A structured object: components, each with its own source and box, attached to one another in a tree.

mod building;
mod component_grid;
mod editing;
mod site;

use std::sync::Arc;

use crate::grid::{Axis, Bounds, Direction, Extent, Pos};
use crate::model::{TileGrid, TileId};
pub(super) use building::Building;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ComponentId(pub u32);

/// What is in a component's box.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// Generated from the assembly's source of this name.
    Source(String),
    /// The same as an earlier component, and of its size.
    Copy { of: ComponentId, mirror: Option<Axis> },
}

/// How far a component's box sinks onto an uneven parent before it is generated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Contact {
    /// Until it first touches.
    #[default]
    Least,
    /// Until half of it does.
    Median,
    /// Until all of it does.
    Greatest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attachment {
    pub parent: ComponentId,
    /// The parent's side that it is on.
    pub side: Direction,
    pub contact: Contact,
}

/// A component as it was last built.
#[derive(Clone, Debug, PartialEq)]
pub struct Built {
    /// On the canvas, after sliding.
    pub corner: Pos,
    /// With holes where it is empty.
    pub cells: Arc<TileGrid>,
    /// It was taken off the canvas to be moved, and goes back as it is if it can.
    pub is_lifted: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Component {
    pub id: ComponentId,
    pub name: String,
    pub content: Content,
    pub size: Extent,
    /// From its parent's corner to its own, before either slides. Without a parent, from the canvas's.
    pub offset: Pos,
    pub attachment: Option<Attachment>,
    /// It keeps its cells through new variations.
    pub locked: bool,
    /// How often it was rerolled.
    pub rolls: u32,
    pub built: Option<Built>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Assembly {
    pub components: Vec<Component>,
}

impl Built {
    /// Its cells on the canvas.
    pub fn filled(&self) -> impl Iterator<Item = (Pos, TileId)> + '_ {
        self.cells
            .extent
            .positions()
            .zip(&self.cells.cells)
            .filter_map(|(pos, tile)| Some((self.corner + pos, (*tile)?)))
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::placed(self.corner, self.cells.extent)
    }
}

impl Component {
    pub fn parent(&self) -> Option<ComponentId> {
        self.attachment.map(|attachment| attachment.parent)
    }
}

impl Assembly {
    pub const MOST_COMPONENTS: usize = 256;

    pub fn get(&self, id: ComponentId) -> Option<&Component> {
        self.components.iter().find(|component| component.id == id)
    }

    pub fn get_mut(&mut self, id: ComponentId) -> Option<&mut Component> {
        self.components.iter_mut().find(|component| component.id == id)
    }

    pub fn name(&self, id: ComponentId) -> &str {
        self.get(id).map_or("", |component| &component.name)
    }

    /// Those attached to a parent, or with `None` to nothing.
    pub fn children(&self, parent: Option<ComponentId>) -> impl Iterator<Item = &Component> {
        self.components.iter().filter(move |component| component.parent() == parent)
    }

    /// All that depend on a parent, or with `None` all, depth first. That is the order in which they are built.
    pub fn below(&self, parent: Option<ComponentId>) -> Vec<&Component> {
        self.children(parent).flat_map(|child| [vec![child], self.below(Some(child.id))].concat()).collect()
    }

    /// The component, its parent, and so on.
    pub fn lineage<'a>(&'a self, component: &'a Component) -> impl Iterator<Item = &'a Component> {
        std::iter::successors(Some(component), |child| self.get(child.parent()?)).take(self.components.len())
    }

    /// Its box on the canvas before anything slides.
    pub fn planned(&self, component: &Component) -> Bounds {
        Bounds::placed(
            self.lineage(component).fold(Pos::default(), |corner, above| corner + above.offset),
            component.size,
        )
    }

    pub fn component_at(&self, pos: Pos) -> Option<&Component> {
        self.components.iter().find(|component| {
            component.built.as_ref().is_some_and(|built| built.cells.get(pos - built.corner).is_some())
        })
    }

    pub(super) fn shift(&mut self, by: Pos) {
        for component in &mut self.components {
            component.offset = component.offset + if component.attachment.is_none() { by } else { Pos::default() };
            component.built.iter_mut().for_each(|built| built.corner = built.corner + by);
        }
    }

    /// A component with a tile that is gone counts as never built.
    pub(super) fn carried_over(&self, counterpart: impl Fn(TileId) -> Option<TileId>) -> Self {
        let carry = |built: &Built| {
            let cells =
                built.cells.cells.iter().map(|tile| tile.map_or(Some(None), |tile| counterpart(tile).map(Some)));
            Some(Built {
                cells: Arc::new(TileGrid { extent: built.cells.extent, cells: cells.collect::<Option<_>>()? }),
                ..*built
            })
        };
        Self {
            components: self
                .components
                .iter()
                .map(|old| Component { built: old.built.as_ref().and_then(carry), ..old.clone() })
                .collect(),
        }
    }

    pub(super) fn bytes_beyond(&self, other: &Self) -> usize {
        let cells = |component: &Component| component.built.as_ref().map(|built| Arc::as_ptr(&built.cells));
        let own =
            self.components.iter().filter(|component| other.get(component.id).and_then(cells) != cells(component));
        own.map(|component| component.size.volume() * size_of::<Option<TileId>>()).sum()
    }
}
