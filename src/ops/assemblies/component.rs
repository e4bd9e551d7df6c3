//! Working on one component of an assembly alone.
//!
//! Entering makes the component's canvas the document, so that every other operation applies to it unchanged. The
//! assembly waits in the moment's [`Outer`], and [`take_in`] keeps it up to date.

use std::sync::Arc;

use super::assembly::{self, ComponentChange};
use crate::document::{
    Building, ComponentId, Document, Limits, Marker, Moment, Outer, Selection, entered_canvas, generated_component,
    with_component_canvas,
};
use crate::error::{Error, Result};
use crate::ops::engine::{After, Operation, fill};

/// For a copy, this enters the original. From inside a component, it goes straight to the other.
pub fn enter(id: ComponentId) -> Operation {
    Operation::new("edit component", move |context| {
        let whole = context.outer.as_ref().map_or(&context.document, |outer| &outer.whole).clone();
        let component = generated_component(whole.assembly()?, id)?.0.id;
        (context.document, context.selection) = (entered_canvas(&whole, component)?, Selection::default());
        let (taken_in, markers) = (context.document.clone(), whole.markers.clone());
        context.outer = Some(Arc::new(Outer { whole, component, taken_in, markers }));
        Ok(())
    })
}

/// Goes back to the assembly, and builds what has changed.
pub fn leave() -> Operation {
    Operation::infallible("back to the assembly", |context| {
        if let Some(outer) = context.outer.take() {
            (context.document, context.selection) = (outer.whole.clone(), Selection::default());
            context.after = After::Fill;
        }
    })
}

/// Gives a component the source, size and work of a canvas.
pub fn set_canvas(id: ComponentId, canvas: Document) -> Operation {
    Operation::replacing("change of component", move |whole| with_canvas(whole, id, &canvas)).then(After::Fill)
}

/// Adds a canvas as a component that rests on `parents`.
pub fn add_canvas(name: String, canvas: Document, parents: Vec<ComponentId>) -> Operation {
    Operation::new("add component", move |context| {
        assembly::add_with_source(canvas.source().clone(), parents.first().copied()).run(context)?;
        let whole = context.document.assembly()?.clone();
        let Some(id) = whole.components.last().map(|added| added.id) else { return Ok(()) };
        // The assembly may have given the source another name, or have had the same source already.
        let (added, part) = generated_component(&whole, id)?;
        let (canvas, attachment) = (Document { model: part.model.clone(), ..canvas }, added.attachment);
        let mut steps =
            vec![assembly::change_component(id, ComponentChange::Name(name)), assembly::resize(id, canvas.size())];
        steps.extend(attachment.map(|own| assembly::attach(id, own.parent, own.side)));
        steps.push(set_canvas(id, canvas));
        steps.extend(parents.iter().skip(1).map(|&parent| assembly::add_parent(id, parent)));
        Operation::all(steps).run(context)
    })
}

fn with_canvas(whole: &Document, id: ComponentId, canvas: &Document) -> Result<Document> {
    if !canvas.objects.kinds.is_empty() {
        return Err(Error::setting("Objects belong to the whole assembly. Go back to it to add some"));
    }
    let changed = with_component_canvas(whole, id, canvas)?;
    Ok(Building::put_together(&changed).unwrap_or(changed))
}

/// Brings the assembly round an entered component up to date. An error if the assembly cannot hold the change.
pub fn take_in(moment: Moment) -> Result<Moment> {
    let Some(old) = moment.outer.as_deref().filter(|outer| outer.taken_in != moment.document) else {
        return Ok(moment);
    };
    let (canvas, mut outer) = (&moment.document, old.clone());
    if !canvas.generates_like(&old.taken_in) || canvas.objects != old.taken_in.objects {
        outer.whole = with_canvas(&old.whole, old.component, canvas)?;
    }
    // A marker that the artist placed inside the component becomes one of the assembly with that component.
    if canvas.markers != old.taken_in.markers {
        let unmarked = Document { markers: Default::default(), ..outer.whole };
        outer.whole = Document { markers: old.markers.clone(), ..unmarked.clone() };
        for marker in canvas.markers.iter().filter(|marker| !marker.automatic) {
            let document = with_canvas(&unmarked, old.component, &marker.document)?;
            outer.whole.markers.add(Marker { document, ..marker.clone() });
        }
    }
    outer.taken_in = canvas.clone();
    Ok(Moment { outer: Some(Arc::new(outer)), ..moment })
}

/// What a file gets: from inside a component, the assembly as going back would build it, if it can be built.
pub fn built_whole(moment: &Moment) -> Document {
    let whole = moment.whole();
    let is_waiting = moment.outer.is_some() && !whole.is_complete();
    is_waiting.then(|| fill(whole, Limits::default()).ok()).flatten().unwrap_or_else(|| whole.clone())
}
