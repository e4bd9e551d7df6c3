//! A structured object: components, each with its own source and box, attached to one another in a tree.

use std::sync::Arc;

use super::layers::CellLayers;
use crate::error::{Error, Result};
use crate::grid::{Axis, Bounds, Direction, Extent, Grid, Pos, Topology};
use crate::model::{Model, Source, TileGrid, TileId};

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
    /// Until the box first touches the parent.
    #[default]
    Least,
    /// Until half of the box's face touches.
    Median,
    /// Until the whole face touches.
    Greatest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attachment {
    pub parent: ComponentId,
    /// The side of the parent that the component is on.
    pub side: Direction,
    pub contact: Contact,
}

/// A component as it was last built.
#[derive(Clone, Debug, PartialEq)]
pub struct Built {
    /// On the canvas, after sliding.
    pub corner: Pos,
    /// With holes where the component is empty.
    pub cells: Arc<TileGrid>,
    /// The component was taken off the canvas to be moved, and goes back unchanged if there is room.
    pub is_lifted: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Component {
    pub id: ComponentId,
    pub name: String,
    pub content: Content,
    pub size: Extent,
    /// From the parent's corner, or else the canvas's, to the component's own, before either slides.
    pub offset: Pos,
    pub attachment: Option<Attachment>,
    /// A locked component keeps its cells through new variations.
    pub locked: bool,
    /// How often the component was rerolled, which goes into its seed.
    pub rolls: u32,
    pub built: Option<Built>,
}

/// A source that components are generated from.
#[derive(Debug)]
pub struct Part {
    pub model: Arc<Model>,
    /// The canvas's id for each tile of the model, or `None` if the tile's whole piece is transparent.
    pub tiles: Vec<Option<TileId>>,
}

impl PartialEq for Part {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.model, &other.model) || self.model.source == other.model.source
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Assembly {
    /// No two have the same name, since components refer to them by name.
    pub parts: Arc<Vec<Part>>,
    pub components: Vec<Component>,
}

impl Built {
    /// The cells that are not empty, at their positions on the canvas.
    pub fn filled(&self) -> impl Iterator<Item = (Pos, TileId)> + '_ {
        let cells = self.cells.extent.positions().zip(&self.cells.cells);
        cells.filter_map(|(pos, tile)| Some((self.corner + pos, (*tile)?)))
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::placed(self.corner, self.cells.extent)
    }
}

impl Component {
    fn new(id: ComponentId, name: String, content: Content, size: Extent) -> Self {
        Self { id, name, content, size, offset: Pos::default(), attachment: None, locked: false, rolls: 0, built: None }
    }

    pub fn parent(&self) -> Option<ComponentId> {
        self.attachment.map(|attachment| attachment.parent)
    }

    /// Whether the component is on the canvas as it was built.
    pub fn is_shown_in(&self, layers: &CellLayers) -> bool {
        let grid = Grid::of_box(layers.size());
        let is_there = |(pos, _)| grid.cell(pos).and_then(|cell| layers.choices().get(cell)).is_some();
        self.built.as_ref().is_some_and(|built| !built.is_lifted && built.filled().all(is_there))
    }

    /// Whether the next build tries the component's old cells first.
    pub fn is_kept_in(&self, layers: &CellLayers) -> bool {
        self.built.as_ref().is_some_and(|built| built.is_lifted) || self.is_shown_in(layers)
    }
}

impl Assembly {
    pub const MOST_COMPONENTS: usize = 256;

    /// An assembly without components yet, and the palette of its canvas.
    pub fn of_sources(name: &str, sources: Vec<Source>) -> Result<(Self, Arc<Model>)> {
        let models: Vec<Model> = sources.into_iter().map(Model::compile).collect::<Result<_>>()?;
        let (palette, ids) = Model::palette(name, &models)?;
        let parts = models.into_iter().zip(ids).map(|(model, tiles)| Part { model: Arc::new(model), tiles });
        Ok((Self { parts: Arc::new(parts.collect()), components: Vec::new() }, Arc::new(palette)))
    }

    pub fn sources(&self) -> impl Iterator<Item = &Source> + Clone {
        self.parts.iter().map(|part| &part.model.source)
    }

    pub fn part(&self, name: &str) -> Option<&Part> {
        self.parts.iter().find(|part| part.model.source.name == name)
    }

    pub fn get(&self, id: ComponentId) -> Option<&Component> {
        self.components.iter().find(|component| component.id == id)
    }

    pub fn get_mut(&mut self, id: ComponentId) -> Option<&mut Component> {
        self.components.iter_mut().find(|component| component.id == id)
    }

    pub fn name(&self, id: ComponentId) -> &str {
        self.get(id).map_or("", |component| &component.name)
    }

    /// The components attached to a parent, or with `None` the unattached components.
    pub fn children(&self, parent: Option<ComponentId>) -> impl Iterator<Item = &Component> {
        self.components.iter().filter(move |component| component.parent() == parent)
    }

    /// A parent's descendants, or with `None` every component. Depth first, which is the order of building.
    pub fn below(&self, parent: Option<ComponentId>) -> Vec<&Component> {
        self.children(parent).flat_map(|child| [vec![child], self.below(Some(child.id))].concat()).collect()
    }

    /// The component, its parent, and so on.
    pub fn lineage<'a>(&'a self, component: &'a Component) -> impl Iterator<Item = &'a Component> {
        std::iter::successors(Some(component), |child| self.get(child.parent()?)).take(self.components.len())
    }

    /// A component's box on the canvas before anything slides.
    pub fn planned(&self, component: &Component) -> Bounds {
        let corner = self.lineage(component).fold(Pos::default(), |corner, above| corner + above.offset);
        Bounds::placed(corner, component.size)
    }

    pub fn component_at(&self, pos: Pos) -> Option<&Component> {
        let covers = |built: &Built| built.cells.get(pos - built.corner).is_some();
        self.components.iter().find(|component| component.built.as_ref().is_some_and(covers))
    }

    pub fn shift(&mut self, by: Pos) {
        for component in &mut self.components {
            component.offset = component.offset + if component.attachment.is_none() { by } else { Pos::default() };
            if let Some(built) = &mut component.built {
                built.corner = built.corner + by;
            }
        }
    }

    /// A component with a tile that is gone counts as never built.
    pub fn carried_over(&self, counterpart: impl Fn(TileId) -> Option<TileId>) -> Self {
        let carry_cell = |tile: &Option<TileId>| tile.map_or(Some(None), |tile| counterpart(tile).map(Some));
        let carry = |built: &Built| {
            let cells = built.cells.cells.iter().map(carry_cell).collect::<Option<_>>()?;
            Some(Built { cells: Arc::new(TileGrid { extent: built.cells.extent, cells }), ..*built })
        };
        let carried = |old: &Component| Component { built: old.built.as_ref().and_then(carry), ..old.clone() };
        Self { components: self.components.iter().map(carried).collect(), parts: self.parts.clone() }
    }

    pub fn bytes_beyond(&self, other: &Self) -> usize {
        let cells = |component: &Component| component.built.as_ref().map(|built| Arc::as_ptr(&built.cells));
        let own =
            self.components.iter().filter(|component| other.get(component.id).and_then(cells) != cells(component));
        own.map(|component| component.size.volume() * size_of::<Option<TileId>>()).sum()
    }

    /// An error that names the component at fault.
    pub fn check(&self) -> Result<()> {
        const FURTHEST: u32 = 1 << 16;
        if !(1..=Self::MOST_COMPONENTS).contains(&self.components.len()) {
            return Err(Error::setting(format!("An assembly has from 1 to {} components", Self::MOST_COMPONENTS)));
        }
        let fault = |component: &Component, fault: String| {
            Err(Error::setting(format!("The component “{}” {fault}", component.name)))
        };
        for (at, component) in self.components.iter().enumerate() {
            if self.components[..at].iter().any(|other| other.name == component.name || other.id == component.id) {
                return fault(component, "is there twice. Give each its own name".into());
            }
            if self.lineage(component).all(|above| above.attachment.is_some()) {
                return fault(component, "is attached to itself, or to something that is not there".into());
            }
            let offsets = component.offset.axes().map(i32::unsigned_abs);
            let longest = offsets.into_iter().chain(<[u32; 3]>::from(component.size)).max();
            if component.size.volume() == 0 || longest > Some(FURTHEST) {
                let need = format!("needs a size from 1 to {FURTHEST} each way, and a place no further off");
                return fault(component, need);
            }
        }
        let order = self.below(None);
        for (at, component) in order.iter().enumerate() {
            match &component.content {
                Content::Source(name) if self.part(name).is_none() => {
                    return fault(component, format!("needs the source “{name}”, which the assembly lacks"));
                }
                Content::Copy { of, .. } if order[..at].iter().all(|earlier| earlier.id != *of) => {
                    return fault(component, "can only copy one that is built before it".into());
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Attaches a new component on top of a parent, or at the right of it in a flat assembly.
    pub fn add(
        &mut self,
        stem: &str,
        content: Content,
        size: Extent,
        parent: Option<ComponentId>,
        topology: Topology,
    ) -> ComponentId {
        let next_ids = self.components.iter().map(|component| component.id.0.saturating_add(1));
        let id = ComponentId(next_ids.max().unwrap_or(0));
        let mut names = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem} {number}")));
        let name = names.find(|name| self.components.iter().all(|other| other.name != *name)).unwrap_or_default();
        self.components.push(Component::new(id, name, content, size));
        if let Some(parent) = parent {
            self.attach(id, parent, if topology.has_levels() { Direction::Up } else { Direction::East });
        }
        id
    }

    /// Puts a component against one side of a parent, in the middle of that side.
    pub fn attach(&mut self, id: ComponentId, parent: ComponentId, side: Direction) {
        let Some(outer) = self.get(parent).map(|parent| parent.size.axes()) else { return };
        let Some(component) = self.get_mut(id) else { return };
        let (inner, axis) = (component.size.axes(), side.axis());
        let mut offset = [0, 1, 2].map(|axis| (outer[axis] - inner[axis]) / 2);
        offset[axis] = if side.is_forward() { outer[axis] } else { -inner[axis] };
        let contact = component.attachment.map_or(Contact::default(), |attachment| attachment.contact);
        (component.offset, component.attachment) = (offset.into(), Some(Attachment { parent, side, contact }));
    }

    /// Removes a component with its descendants. A copy of a removed component takes over its content.
    pub fn remove(&mut self, id: ComponentId) {
        let gone: Vec<Component> = self.get(id).into_iter().chain(self.below(Some(id))).cloned().collect();
        self.components.retain(|component| gone.iter().all(|gone| gone.id != component.id));
        for component in &mut self.components {
            while let Content::Copy { of, .. } = component.content
                && let Some(original) = gone.iter().find(|gone| gone.id == of)
            {
                component.content = original.content.clone();
            }
        }
    }

    pub fn forget_unlocked_cells(&mut self) {
        for component in self.components.iter_mut().filter(|component| !component.locked) {
            component.built = None;
        }
    }

    pub fn reroll(&mut self, id: ComponentId) {
        let Some(component) = self.get_mut(id) else { return };
        (component.rolls, component.built, component.locked) = (component.rolls.wrapping_add(1), None, false);
        if let Content::Copy { of, .. } = component.content {
            self.reroll(of);
        }
    }
}
