//! Making and changing an assembly. The canvas is always the smallest box round the components' boxes.

use std::sync::Arc;

use super::carry_over::{reframed, with_model};
use crate::document::state::{Assembly, Built, Component, Document, Work};
use crate::error::Result;
use crate::grid::{Bounds, Extent, Pos};
use crate::model::{Model, Source};

/// An empty canvas for components that are generated from these sources.
pub fn assembly_document(name: &str, sources: Vec<Source>, components: Vec<Component>) -> Result<Document> {
    let (assembly, palette) = Assembly::of_sources(name, sources)?;
    let mut document = Document { assembly: Some(Arc::new(assembly)), ..Document::of_model(palette, Extent::ONE)? };
    change_assembly(&mut document, |assembly| assembly.components = components).map(|()| document)
}

/// The same work with other sources to make components from. Each component's own work is carried over.
pub fn with_parts(document: &Document, models: Vec<Arc<Model>>) -> Result<Document> {
    let (mut assembly, palette) = Assembly::of_models(&document.source().name, models)?;
    let changed = with_model(document, palette)?;
    assembly.components = changed.assembly()?.components.clone();
    for at in 0..assembly.components.len() {
        assembly.components[at].work = carried_work(&assembly.components[at], document.assembly()?, &assembly)?;
    }
    Ok(Document { assembly: Some(Arc::new(assembly)), ..changed })
}

/// A component's work for its size and source in `new`. What it has in `old` says how the work is to be read.
fn carried_work(component: &Component, old: &Assembly, new: &Assembly) -> Result<Option<Arc<Work>>> {
    let model = |assembly: &Assembly, own: &Component| Some(assembly.part(own.source()?)?.model.clone());
    let (Some(work), Some(to)) = (&component.work, model(new, component)) else { return Ok(None) };
    // Work that was given along with the change is in the new source's tiles already.
    let before = old.get(component.id).filter(|before| before.work.as_ref().is_some_and(|own| Arc::ptr_eq(own, work)));
    let from = before.and_then(|before| model(old, before)).unwrap_or(to.clone());
    if Arc::ptr_eq(&from, &to) && work.layers.size() == component.size {
        return Ok(Some(work.clone()));
    }
    // Where the lowest corner was pulled and the highest stayed, the paint stays with the highest.
    let pulled = before.map_or(Pos::default(), |before| old.planned(before).max - new.planned(component).max);
    let growth = Pos::from(component.size.axes()) - Pos::from(work.layers.size().axes());
    let shift = pulled.zip(growth, |moved, growth| if moved == 0 && before.is_some() { growth } else { 0 });
    let mut own = Document::of_work(from.clone(), work)?;
    if own.size() != component.size {
        own = reframed(&own, component.size, shift)?;
    }
    Ok(Some(if Arc::ptr_eq(&from, &to) { own } else { with_model(&own, to)? }.work()))
}

/// Takes the changed components off the canvas, and opens its empty cells. Building again puts back all that still fit.
pub fn change_assembly(document: &mut Document, change: impl FnOnce(&mut Assembly)) -> Result<()> {
    let old = document.assembly()?.clone();
    let mut new = Assembly::clone(&old);
    change(&mut new);
    new.check()?;
    new.follow_changes_since(&old);
    new.check()?;
    for at in 0..new.components.len() {
        let work = carried_work(&new.components[at], &old, &new)?;
        let own = &mut new.components[at];
        let unchanged = old.get(own.id).filter(|before| before.content == own.content && before.size == own.size);
        let is_lifted = unchanged.map(|before| before.is_kept_in(&document.layers));
        own.built = own.built.take().zip(is_lifted).map(|(built, is_lifted)| Built { is_lifted, ..built });
        own.work = work;
    }

    let (mut changed, grid) = (document.clone(), document.grid());
    let is_changed = |before: &&Component| {
        new.get(before.id).is_none_or(|now| {
            now.built.is_none()
                || new.planned(now) != old.planned(before)
                || now.attachment != before.attachment
                || now.also_on != before.also_on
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
