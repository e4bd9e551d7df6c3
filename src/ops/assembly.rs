//! An assembly and its components.

use std::sync::Arc;

use super::engine::{After, Operation};
use super::source::LearningChange;
use crate::document::{Assembly, Attachment, ComponentId, Contact, Content, as_assembly, change_assembly, with_parts};
use crate::grid::{Direction, Extent};
use crate::model::{Model, Source};

/// A change to one property of a component.
pub enum ComponentChange {
    Name(String),
    Content(Content),
    /// The length along an axis.
    Size(usize, u32),
    /// The offset along an axis.
    Position(usize, i32),
    Contact(Contact),
}

fn change(label: &str, change: impl FnOnce(&mut Assembly) + Send + 'static) -> Operation {
    Operation::new(label, |context| change_assembly(&mut context.document, change)).then(After::Fill)
}

/// Makes the document the first component of an assembly.
pub fn start() -> Operation {
    Operation::replacing("start an assembly", as_assembly).then(After::Fill)
}

pub fn change_component(id: ComponentId, what: ComponentChange) -> Operation {
    change("change of component", move |assembly| {
        let Some(component) = assembly.get_mut(id) else { return };
        match what {
            ComponentChange::Name(name) => component.name = name,
            ComponentChange::Content(content) => component.content = content,
            ComponentChange::Size(axis, length) => component.size = component.size.with_axis(axis, length),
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
            context.document = with_parts(&context.document, assembly.sources().chain([&source]).cloned().collect())?;
        }
        add(Content::Source(source.name), parent).run(context)
    })
}

/// A new component starts at the size of its source's sample, which that source can surely fill.
fn first_size(model: &Model) -> Extent {
    model.sample().map_or(model.tiles.topology().extent(8, 8, 4), |sample| sample.extent)
}

/// Changes how one of the assembly's sources is learnt, and builds its components anew.
pub fn change_learning(name: String, setting: LearningChange) -> Operation {
    Operation::new(setting.label(), move |context| {
        let mut parts = Vec::from_iter(context.document.assembly()?.sources().cloned());
        if let Some(part) = parts.iter_mut().find(|part| part.name == name) {
            *part = part.with_learning(setting.applied_to(part));
        }
        context.document = with_parts(&context.document, parts)?;
        let content = Content::Source(name);
        let clear_cells = move |assembly: &mut Assembly| {
            for component in assembly.components.iter_mut().filter(|own| own.content == content && !own.locked) {
                component.built = None;
            }
        };
        change("", clear_cells).run(context)
    })
}
