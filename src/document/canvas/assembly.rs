//! Changing an assembly. The canvas always just holds its components' boxes.

use std::sync::Arc;

use super::carry_over::{reframed, with_model};
use crate::document::state::assembly::{Assembly, Component, Content};
use crate::document::state::document::Document;
use crate::error::Result;
use crate::grid::{Bounds, Extent, Pos};
use crate::model::Source;

/// An empty canvas for components that are generated from these sources.
pub fn assembly_document(name: &str, sources: Vec<Source>, components: Vec<Component>) -> Result<Document> {
    let (assembly, palette) = Assembly::of_sources(name, sources)?;
    let mut document = Document { assembly: Some(Arc::new(assembly)), ..Document::of_model(palette, Extent::ONE)? };
    change_assembly(&mut document, |assembly| assembly.components = components).map(|()| document)
}

/// An assembly whose one component has the document's source and size.
pub fn as_assembly(document: &Document) -> Result<Document> {
    let (name, mut plan) = (&document.source().name, Assembly::default());
    plan.add(name, Content::Source(name.clone()), document.size(), None, document.topology());
    let mut whole = assembly_document(&format!("{name} assembly"), vec![document.source().clone()], plan.components)?;
    (whole.settings.seed, whole.markers) = (document.settings.seed, document.markers.clone());
    Ok(whole)
}

/// The same work with other sources to make components from.
pub fn with_parts(document: &Document, sources: Vec<Source>) -> Result<Document> {
    let (Assembly { parts, .. }, palette) = Assembly::of_sources(&document.source().name, sources)?;
    let changed = with_model(document, palette)?;
    let components = changed.assembly()?.components.clone();
    Ok(Document { assembly: Some(Arc::new(Assembly { parts, components })), ..changed })
}

/// Takes the changed components off the canvas, and opens its empty cells. Building again puts back all that still fit.
pub fn change_assembly(document: &mut Document, change: impl FnOnce(&mut Assembly)) -> Result<()> {
    let old = document.assembly()?.clone();
    let mut new = Assembly::clone(&old);
    change(&mut new);
    new.check()?;
    for id in new.below(None).iter().map(|component| component.id).collect::<Vec<_>>() {
        let size_of_original = new
            .get(id)
            .and_then(|own| if let Content::Copy { of, .. } = own.content { Some(new.get(of)?.size) } else { None });
        let Some(component) = new.get_mut(id) else { continue };
        component.size = size_of_original.unwrap_or(component.size);
        let before =
            old.get(id).filter(|before| (&before.content, before.size) == (&component.content, component.size));
        component.built.take_if(|_| before.is_none());
        component
            .built
            .iter_mut()
            .for_each(|built| built.is_lifted = before.is_some_and(|before| before.is_kept_in(&document.layers)));
    }

    let (mut changed, grid) = (document.clone(), document.grid());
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
    changed.layers.clear_choices(lifted.filter_map(|(pos, _)| grid.cell(pos)));
    changed.layers.clear_choices(
        document.choices().iter().filter(|&(_, tile)| Some(tile) == document.tiles().empty()).map(|(cell, _)| cell),
    );
    let boxes = new.components.iter().map(|component| new.planned(component));
    let bounds =
        boxes.reduce(|all, one| all.including(one.min).including(one.max)).unwrap_or(Bounds::of(document.size()));
    changed.assembly = Some(Arc::new(new));
    *document = if bounds == Bounds::of(document.size()) {
        changed
    } else {
        reframed(&changed, bounds.extent(), Pos::default() - bounds.min)?
    };
    Ok(())
}
