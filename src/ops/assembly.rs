//! An assembly and its components.

use std::sync::Arc;

use super::engine::operation::{After, Operation};
use super::source::LearningChange;
use crate::document::{
    Assembly, Attachment, ComponentId, Contact, Content, Document, as_assembly, change_assembly, with_part, with_source,
};
use crate::error::Error;
use crate::grid::{Direction, Extent, Topology};
use crate::model::{Origin, Source};

/// One thing about a component.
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
                component.built.take_if(|_| !component.locked);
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
        if let Some(component) = Arc::make_mut(&mut document.assembly).get_mut(id) {
            component.locked = locked;
        }
    })
}

/// Adds a component with a source that the assembly has, or a copy.
pub fn add(content: Content, parent: Option<ComponentId>) -> Operation {
    Operation::deferred("add component", move |document, _| {
        let (assembly, topology) = (&document.assembly, document.topology());
        let (stem, size) = match &content {
            Content::Source(name) => (name.clone(), first_size(document, name)),
            Content::Copy { of, .. } => {
                (assembly.name(*of).into(), assembly.get(*of).map_or(Extent::ONE, |own| own.size))
            }
        };
        Ok(change("", move |assembly| _ = assembly.add(&stem, content, size, parent, topology)))
    })
}

pub fn add_with_source(source: Source, parent: Option<ComponentId>) -> Operation {
    Operation::new("add component", move |context| {
        if !context.document.model.is_assembly() {
            return Err(Error::setting("Start an assembly first"));
        }
        let name;
        (context.document, name) = with_part(&context.document, source)?;
        add(Content::Source(name), parent).run(context)
    })
}

/// A source can surely fill the size of its own sample.
fn first_size(document: &Document, source: &str) -> Extent {
    let part = document.model.parts.iter().map(|part| &part.model).find(|model| model.source.name == source);
    let usual = part.map_or(Topology::Square, |model| model.tiles.topology()).extent(8, 8, 4);
    part.and_then(|model| model.sample()).map_or(usual, |sample| sample.extent)
}

/// Changes how one of the assembly's sources is learnt, and builds its components anew.
pub fn change_learning(name: String, setting: LearningChange) -> Operation {
    Operation::new(setting.label(), move |context| {
        let mut parts = context.document.source().parts().to_vec();
        if let Some(part) = parts.iter_mut().find(|part| part.name == name) {
            *part = part.with_learning(setting.applied_to(part));
        }
        let source = Source { origin: Origin::Assembly(Arc::new(parts)), ..context.document.source().clone() };
        context.document = with_source(&context.document, source)?;
        let content = Content::Source(name);
        let take_down = move |assembly: &mut Assembly| {
            for component in assembly.components.iter_mut().filter(|own| own.content == content && !own.locked) {
                component.built = None;
            }
        };
        change("", take_down).run(context)
    })
}
