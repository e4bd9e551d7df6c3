//! Making and changing an assembly. The canvas is always the smallest box round the components' boxes.

use std::sync::Arc;

use super::carry_over::{reframed, with_model};
use crate::document::state::{Assembly, Built, Component, Content, Document};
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
        let Some(own) = new.get(id) else { continue };
        let size = if let Content::Copy { of, .. } = own.content { new.get(of).unwrap_or(own).size } else { own.size };
        let unchanged = old.get(id).filter(|before| before.content == own.content && before.size == size);
        let is_lifted = unchanged.map(|before| before.is_kept_in(&document.layers));
        let built = own.built.clone().zip(is_lifted);
        if let Some(own) = new.get_mut(id) {
            (own.size, own.built) = (size, built.map(|(built, is_lifted)| Built { is_lifted, ..built }));
        }
    }

    let (mut changed, grid) = (document.clone(), document.grid());
    let is_changed = |before: &&Component| {
        new.get(before.id).is_none_or(|now| {
            now.built.is_none() || new.planned(now) != old.planned(before) || now.attachment != before.attachment
        })
    };
    for built in old.components.iter().filter(is_changed).filter_map(|before| before.built.as_ref()) {
        changed.layers.clear_choices(built.filled().filter_map(|(pos, _)| grid.cell(pos)));
    }
    let empty = document.choices().iter().filter(|&(_, tile)| Some(tile) == document.tiles().empty());
    changed.layers.clear_choices(empty.map(|(cell, _)| cell));
    let (boxes, canvas) = (new.components.iter().map(|component| new.planned(component)), Bounds::of(document.size()));
    let bounds = boxes.reduce(|all, one| all.including(one.min).including(one.max)).unwrap_or(canvas);
    changed.assembly = Some(Arc::new(new));
    *document =
        if bounds == canvas { changed } else { reframed(&changed, bounds.extent(), Pos::default() - bounds.min)? };
    Ok(())
}
