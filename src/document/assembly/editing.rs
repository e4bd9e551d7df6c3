//! Changing an assembly. The canvas always just holds its components' boxes.

use std::sync::Arc;

use super::{Assembly, Attachment, Component, ComponentId, Contact, Content};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::grid::{Bounds, Direction, Extent, Pos};
use crate::model::{Origin, Source};

impl Assembly {
    /// An error that names the component at fault.
    pub fn check(&self, source: &Source) -> Result<()> {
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
            let lengths =
                component.offset.axes().map(i32::unsigned_abs).into_iter().chain(<[u32; 3]>::from(component.size));
            if component.size.volume() == 0 || lengths.max() > Some(FURTHEST) {
                return fault(
                    component,
                    format!("needs a size from 1 to {FURTHEST} each way, and a place no further off"),
                );
            }
        }
        let order = self.below(None);
        for (at, component) in order.iter().enumerate() {
            match &component.content {
                Content::Source(name) if source.parts().iter().all(|part| part.name != *name) => {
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
        is_solid: bool,
    ) -> ComponentId {
        let id =
            ComponentId(self.components.iter().map(|component| component.id.0.saturating_add(1)).max().unwrap_or(0));
        let mut names = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem} {number}")));
        let name = names.find(|name| self.components.iter().all(|other| other.name != *name)).unwrap_or_default();
        self.components.push(Component {
            id,
            name,
            content,
            size,
            offset: Pos::default(),
            attachment: None,
            locked: false,
            rolls: 0,
            built: None,
        });
        parent
            .into_iter()
            .for_each(|parent| self.attach(id, parent, if is_solid { Direction::Up } else { Direction::East }));
        id
    }

    /// Puts a component against one side of a parent, in the middle of that side.
    pub fn attach(&mut self, id: ComponentId, parent: ComponentId, side: Direction) {
        let (Some(outer), Some(component)) = (self.get(parent).map(|parent| parent.size.axes()), self.get_mut(id))
        else {
            return;
        };
        let inner = component.size.axes();
        let along = |axis: usize| match axis == side.axis() {
            true if side.is_forward() => outer[axis],
            true => -inner[axis],
            false => (outer[axis] - inner[axis]) / 2,
        };
        let contact = component.attachment.map_or(Contact::default(), |attachment| attachment.contact);
        (component.offset, component.attachment) =
            ([0, 1, 2].map(along).into(), Some(Attachment { parent, side, contact }));
    }

    /// Takes along those that are attached to it. Its copies get its content.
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

    pub fn reroll(&mut self, id: ComponentId) {
        let Some(component) = self.get_mut(id) else { return };
        (component.rolls, component.built, component.locked) = (component.rolls.wrapping_add(1), None, false);
        if let Content::Copy { of, .. } = component.content {
            self.reroll(of);
        }
    }
}

impl Document {
    /// An empty canvas for components that are generated from these sources.
    pub fn of_assembly(name: &str, parts: Vec<Source>, assembly: Assembly) -> Result<Self> {
        let mut document = Self::new(Source::new(name, Origin::Assembly(Arc::new(parts))), Some(Extent::ONE))?;
        document.change_assembly(|own| *own = assembly)?;
        Ok(document)
    }

    /// An assembly whose one component has this document's source and size.
    pub fn as_assembly(&self) -> Result<Self> {
        let (name, mut assembly) = (&self.source().name, Assembly::default());
        assembly.add(name, Content::Source(name.clone()), self.size, None, self.is_solid());
        Ok(Self {
            seed: self.seed,
            markers: self.markers.clone(),
            ..Self::of_assembly(&format!("{name} assembly"), vec![self.source().clone()], assembly)?
        })
    }

    /// The same work with one more source to make components from, and that source's name there.
    pub fn with_part(&self, mut part: Source) -> Result<(Self, String)> {
        let mut parts = self.source().parts().to_vec();
        let stem = part.name.clone();
        for number in 2.. {
            match parts.iter().find(|known| known.name == part.name) {
                Some(known) if *known == part => return Ok((self.clone(), part.name)),
                Some(_) => part.name = format!("{stem} {number}"),
                None => break,
            }
        }
        let name = parts.push_mut(part).name.clone();
        Ok((self.with_source(Source { origin: Origin::Assembly(Arc::new(parts)), ..self.source().clone() })?, name))
    }

    /// Whether a component is on the canvas as it was built.
    pub fn shows(&self, component: &Component) -> bool {
        let is_there = |(pos, _)| self.grid().cell(pos).and_then(|cell| self.choices.get(cell)).is_some();
        component.built.as_ref().is_some_and(|built| !built.is_lifted && built.filled().all(is_there))
    }

    /// Whether the next build tries a component's old cells first.
    pub(super) fn keeps(&self, component: &Component) -> bool {
        component.built.as_ref().is_some_and(|built| built.is_lifted) || self.shows(component)
    }

    /// Takes the changed components off the canvas, and opens its empty cells. Building again puts back all that still fit.
    pub fn change_assembly(&mut self, change: impl FnOnce(&mut Assembly)) -> Result<()> {
        let (old, mut new) = (self.assembly.clone(), Assembly::clone(&self.assembly));
        change(&mut new);
        new.check(self.source())?;
        for id in new.below(None).iter().map(|component| component.id).collect::<Vec<_>>() {
            let size_of_original = new.get(id).and_then(|own| {
                if let Content::Copy { of, .. } = own.content { Some(new.get(of)?.size) } else { None }
            });
            let Some(component) = new.get_mut(id) else { continue };
            component.size = size_of_original.unwrap_or(component.size);
            let before =
                old.get(id).filter(|before| (&before.content, before.size) == (&component.content, component.size));
            component.built.take_if(|_| before.is_none());
            component
                .built
                .iter_mut()
                .for_each(|built| built.is_lifted = before.is_some_and(|before| self.keeps(before)));
        }

        let (mut document, grid) = (self.clone(), self.grid());
        let is_changed = |before: &&Component| {
            new.get(before.id).is_none_or(|now| {
                now.built.is_none() || new.planned(now) != old.planned(before) || now.attachment != before.attachment
            })
        };
        let lifted = old
            .components
            .iter()
            .filter(is_changed)
            .filter_map(|before| before.built.as_ref())
            .flat_map(|built| built.filled());
        document.clear_choices(lifted.filter_map(|(pos, _)| grid.cell(pos)));
        document.clear_choices(
            self.choices.iter().filter(|&(_, tile)| Some(tile) == self.tiles().empty()).map(|(cell, _)| cell),
        );
        let boxes = new.components.iter().map(|component| new.planned(component));
        let bounds =
            boxes.reduce(|all, one| all.including(one.min).including(one.max)).unwrap_or(Bounds::of(self.size));
        document.assembly = Arc::new(new);
        *self = if bounds == Bounds::of(self.size) {
            document
        } else {
            document.reframed(bounds.extent(), Pos::default() - bounds.min)?
        };
        Ok(())
    }

    /// Forgets the cells of every component that is not locked.
    pub(in crate::document) fn take_down_components(&mut self) {
        if !self.assembly.components.is_empty() {
            Arc::make_mut(&mut self.assembly)
                .components
                .iter_mut()
                .filter(|component| !component.locked)
                .for_each(|component| component.built = None);
        }
    }
}
