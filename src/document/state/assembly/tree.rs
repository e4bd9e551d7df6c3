//! The components of an assembly, and which rests on which. First parents form a tree, and further parents cross it.

use std::sync::Arc;

use super::component::{Attachment, Built, Component, ComponentId, Contact, Content};
use crate::error::{Error, Result};
use crate::grid::{Bounds, Direction, Extent, Grid, Pos, Topology};
use crate::model::{Model, Source, TileGrid, TileId};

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

impl Assembly {
    pub const MOST_COMPONENTS: usize = 256;

    /// An assembly without components yet, and the palette of its canvas.
    pub fn of_sources(name: &str, sources: Vec<Source>) -> Result<(Self, Arc<Model>)> {
        let models = sources.into_iter().map(|source| Model::compile(source).map(Arc::new));
        Self::of_models(name, models.collect::<Result<_>>()?)
    }

    pub fn of_models(name: &str, models: Vec<Arc<Model>>) -> Result<(Self, Arc<Model>)> {
        let (palette, ids) = Model::palette(name, &models)?;
        let parts = models.into_iter().zip(ids).map(|(model, tiles)| Part { model, tiles });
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

    /// The component with this name, or an error that lists the names.
    pub fn find(&self, name: &str) -> Result<&Component> {
        self.components.iter().find(|component| component.name == name).ok_or_else(|| {
            let names = Vec::from_iter(self.components.iter().map(|component| component.name.as_str())).join(", ");
            Error::setting(format!("The assembly has no component “{name}”. It has {names}"))
        })
    }

    /// The component that a copy is made from, through any number of copies, or else the component itself.
    pub fn original(&self, id: ComponentId) -> Option<&Component> {
        let copied = |own: &&Component| if let Content::Copy { of, .. } = own.content { self.get(of) } else { None };
        std::iter::successors(self.get(id), copied).take(self.components.len()).last()
    }

    /// The components that rest on a parent.
    pub fn children(&self, parent: ComponentId) -> impl Iterator<Item = &Component> {
        self.components.iter().filter(move |component| component.parents().any(|own| own == parent))
    }

    /// The order of building: depth first, with each component after the last of its parents. Components that rest on
    /// one another in a ring are left out.
    pub fn in_order(&self) -> Vec<&Component> {
        let mut order: Vec<&Component> = Vec::new();
        let mut waiting = Vec::from_iter(self.components.iter().rev().filter(|own| own.attachment.is_none()));
        while let Some(next) = waiting.pop().filter(|_| order.len() < self.components.len()) {
            order.push(next);
            let is_ready = |child: &&Component| child.parents().all(|id| order.iter().any(|own| own.id == id));
            waiting.extend(Vec::from_iter(self.children(next.id).filter(is_ready)).into_iter().rev());
        }
        order
    }

    /// The component, and all that rest on it directly or through others.
    pub fn with_dependents(&self, id: ComponentId) -> Vec<ComponentId> {
        let mut found = vec![id];
        for component in self.in_order() {
            if component.parents().any(|parent| found.contains(&parent)) {
                found.push(component.id);
            }
        }
        found
    }

    /// The component, its first parent, and so on.
    pub fn lineage<'a>(&'a self, component: &'a Component) -> impl Iterator<Item = &'a Component> {
        std::iter::successors(Some(component), |child| self.get(child.parent()?)).take(self.components.len())
    }

    /// A component's box on the canvas before anything slides.
    pub fn planned(&self, component: &Component) -> Bounds {
        let corner = self.lineage(component).fold(Pos::default(), |corner, above| corner + above.offset);
        Bounds::placed(corner, component.size)
    }

    /// The box where it was last built, or else as planned.
    pub fn placed(&self, component: &Component) -> Bounds {
        component.built.as_ref().map_or_else(|| self.planned(component), Built::bounds)
    }

    /// Whether a component's own paint lies at a place on the canvas.
    pub fn is_painted_at(&self, pos: Pos) -> bool {
        let paint = |own: &Component| {
            let cell = Grid::of_box(own.size).cell(pos - own.built.as_ref()?.corner)?;
            let (paint, part) = (own.work.as_ref()?.layers.paint().get(cell)?, self.part(own.source()?)?);
            Some(paint).filter(|&paint| !part.model.tiles.is_outside_group(paint))
        };
        self.components.iter().any(|component| paint(component).is_some())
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
        let work =
            |own: &Component| Some(own.work.as_ref()?.layers.bytes_beyond(&other.get(own.id)?.work.as_ref()?.layers));
        own.map(|component| component.size.volume() * size_of::<Option<TileId>>()).sum::<usize>()
            + self.components.iter().filter_map(work).sum::<usize>()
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
            if component.parents().enumerate().any(|(at, id)| component.parents().take(at).any(|own| own == id)) {
                return fault(component, "has the same parent twice".into());
            }
            if !component.rise.iter().all(|rise| (0.0..=Component::STEEPEST_RISE).contains(rise)) {
                return fault(component, format!("needs a rise from 0 to {}", Component::STEEPEST_RISE));
            }
            let offsets = component.offset.axes().map(i32::unsigned_abs);
            let longest = offsets.into_iter().chain(<[u32; 3]>::from(component.size)).max();
            if component.size.volume() == 0 || longest > Some(FURTHEST) {
                let need = format!("needs a size from 1 to {FURTHEST} each way, and a place no further off");
                return fault(component, need);
            }
        }
        let order = self.in_order();
        if let Some(lost) = self.components.iter().find(|own| order.iter().all(|built| built.id != own.id)) {
            return fault(lost, "is attached to itself, or to something that is not there".into());
        }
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
        component.also_on.retain(|&other| other != parent);
        (component.offset, component.attachment) = (offset.into(), Some(Attachment { parent, side, contact }));
    }

    /// Takes one of several parents away. The box stays where it is.
    pub fn remove_parent(&mut self, id: ComponentId, parent: ComponentId) {
        let Some(component) = self.get(id) else { return };
        let others = Vec::from_iter(component.parents().filter(|&own| own != parent));
        let Some(first) = others.first().and_then(|&first| self.get(first)) else { return };
        let (parent, offset) = (first.id, self.planned(component).min - self.planned(first).min);
        if let Some(component) = self.get_mut(id) {
            component.attachment = component.attachment.map(|old| Attachment { parent, ..old });
            (component.offset, component.also_on) = (offset, others[1..].into());
        }
    }

    /// Removes a component with all that has nothing else to rest on. A copy of a removed one takes over its content.
    pub fn remove(&mut self, id: ComponentId) {
        let mut gone: Vec<Component> = Vec::new();
        for component in Vec::from_iter(self.in_order().into_iter().cloned()) {
            let lost = Vec::from_iter(component.parents().filter(|&parent| gone.iter().any(|own| own.id == parent)));
            if component.id == id || (!lost.is_empty() && lost.len() == component.parents().count()) {
                gone.push(component);
            } else {
                lost.into_iter().for_each(|parent| self.remove_parent(component.id, parent));
            }
        }
        self.components.retain(|component| gone.iter().all(|gone| gone.id != component.id));
        for component in &mut self.components {
            while let Content::Copy { of, .. } = component.content
                && let Some(original) = gone.iter().find(|gone| gone.id == of)
            {
                (component.content, component.work) = (original.content.clone(), original.work.clone());
            }
        }
    }

    pub fn forget_unlocked_cells(&mut self) {
        self.components.iter_mut().filter(|component| !component.locked).for_each(Component::forget_cells);
    }

    pub fn reroll(&mut self, id: ComponentId) {
        let Some(component) = self.get_mut(id) else { return };
        (component.rolls, component.locked) = (component.rolls.wrapping_add(1), false);
        component.forget_cells();
        if let Content::Copy { of, .. } = component.content {
            self.reroll(of);
        }
    }
}
