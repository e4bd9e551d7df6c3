//! An assembly and its components.

use std::sync::Arc;

use crate::document::{
    Assembly, Attachment, Building, ComponentId, Contact, Content, Follow, as_assembly, change_assembly, with_parts,
};
use crate::error::Error;
use crate::grid::{Direction, Extent, Pos};
use crate::model::{Model, Source};
use crate::ops::engine::{After, Operation};

/// A change to one property of a component.
pub enum ComponentChange {
    Name(String),
    Content(Content),
    /// The length along an axis.
    Size(usize, u32),
    /// The offset along an axis.
    Position(usize, i32),
    Contact(Contact),
    /// How the box follows its parents' along an axis.
    Follow(usize, Follow),
    /// How much the box rises with its length along an axis.
    Rise(usize, f64),
}

fn change(label: &str, change: impl FnOnce(&mut Assembly) + Send + 'static) -> Operation {
    Operation::new(label, |context| change_assembly(&mut context.document, change)).then(After::Fill)
}

/// Makes the document the first component of an assembly.
pub fn start() -> Operation {
    let start = Operation::new("start an assembly", |context| {
        if context.outer.is_some() {
            return Err(Error::setting("This is a component of an assembly already"));
        }
        let whole = as_assembly(&context.document)?;
        context.document = Building::put_together(&whole).unwrap_or(whole);
        Ok(())
    });
    start.then(After::Fill)
}

pub fn change_component(id: ComponentId, what: ComponentChange) -> Operation {
    change("change of component", move |assembly| {
        let Some(component) = assembly.get_mut(id) else { return };
        match what {
            ComponentChange::Name(name) => component.name = name,
            ComponentChange::Content(content) => component.content = content,
            ComponentChange::Size(axis, length) => {
                let size = component.size.with_axis(axis, length);
                assembly.resize(id, size);
            }
            ComponentChange::Rise(axis, rise) => component.rise[axis] = rise,
            ComponentChange::Follow(axis, follow) => component.follows[axis] = follow,
            ComponentChange::Position(axis, at) => {
                let mut offset = component.offset.axes();
                offset[axis] = at;
                component.offset = offset.into();
            }
            ComponentChange::Contact(contact) => {
                component.attachment = component.attachment.map(|old| Attachment { contact, ..old });
                if !component.locked {
                    component.built = None;
                }
            }
        }
    })
}

pub fn attach(id: ComponentId, parent: ComponentId, side: Direction) -> Operation {
    change("attach", move |assembly| assembly.attach(id, parent, side))
}

pub fn resize(id: ComponentId, size: Extent) -> Operation {
    change("size of component", move |assembly| assembly.resize(id, size))
}

pub fn place(id: ComponentId, offset: Pos) -> Operation {
    change("move component", move |assembly| assembly.get_mut(id).into_iter().for_each(|own| own.offset = offset))
}

/// Moves the lowest corner of a component's box by `low`, and the highest by `high`.
pub fn move_corners(id: ComponentId, low: Pos, high: Pos) -> Operation {
    let label = if low == high { "move component" } else { "size of component" };
    change(label, move |assembly| assembly.move_corners(id, low, high))
}

pub fn add_parent(id: ComponentId, parent: ComponentId) -> Operation {
    change("attach", move |assembly| assembly.add_parent(id, parent))
}

pub fn remove_parent(id: ComponentId, parent: ComponentId) -> Operation {
    change("detach", move |assembly| assembly.remove_parent(id, parent))
}

pub fn reroll(id: ComponentId) -> Operation {
    change("reroll component", move |assembly| assembly.reroll(id))
}

pub fn remove(id: ComponentId) -> Operation {
    change("delete component", move |assembly| assembly.remove(id))
}

pub fn set_locked(id: ComponentId, locked: bool) -> Operation {
    Operation::plain(if locked { "lock" } else { "unlock" }, move |document| {
        if let Some(component) = document.assembly.as_mut().and_then(|own| Arc::make_mut(own).get_mut(id)) {
            component.locked = locked;
        }
    })
}

/// Adds a component with a source that the assembly has, or a copy.
pub fn add(content: Content, parent: Option<ComponentId>) -> Operation {
    Operation::deferred("add component", move |document, _| {
        let (assembly, topology) = (document.assembly()?, document.topology());
        let own_size = |id| assembly.get(id).map_or(Extent::ONE, |own| own.size);
        let source_size = |name| assembly.part(name).map_or(Extent::ONE, |part| first_size(&part.model));
        let (stem, size) = match &content {
            Content::Source(name) => (name.clone(), source_size(name)),
            Content::Copy { of, .. } => (assembly.name(*of).into(), own_size(*of)),
        };
        Ok(change("", move |assembly| _ = assembly.add(&stem, content, size, parent, topology)))
    })
}

/// A source that the assembly has already is shared, and another of the same name gets a number.
pub fn add_with_source(mut source: Source, parent: Option<ComponentId>) -> Operation {
    Operation::new("add component", move |context| {
        let (assembly, stem) = (context.document.assembly()?.clone(), source.name.clone());
        let mut numbers = (2..).map(|number| format!("{stem} {number}"));
        while assembly.part(&source.name).is_some_and(|known| known.model.source != source) {
            source.name = numbers.next().unwrap_or_default();
        }
        if assembly.part(&source.name).is_none() {
            let known = assembly.parts.iter().map(|part| part.model.clone());
            let models = known.chain([Arc::new(Model::compile(source.clone())?)]).collect();
            context.document = with_parts(&context.document, models)?;
        }
        add(Content::Source(source.name), parent).run(context)
    })
}

/// A new component starts at the size of its source's sample, which that source can surely fill.
fn first_size(model: &Model) -> Extent {
    model.sample().map_or(model.tiles.topology().extent(8, 8, 4), |sample| sample.extent)
}
