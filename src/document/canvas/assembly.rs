//! Changing an assembly. The canvas always just holds its components' boxes.

use std::sync::Arc;

use super::carry_over::{reframed, with_source};
use crate::document::state::assembly::{Assembly, Component, Content};
use crate::document::state::document::Document;
use crate::document::state::settings::OutputSettings;
use crate::error::Result;
use crate::grid::{Bounds, Extent, Pos};
use crate::model::{Origin, Source};

/// An empty canvas for components that are generated from these sources.
pub fn assembly_document(name: &str, parts: Vec<Source>, assembly: Assembly) -> Result<Document> {
    let mut changed = Document::new(Source::new(name, Origin::Assembly(Arc::new(parts))), Some(Extent::ONE))?;
    change_assembly(&mut changed, |own| *own = assembly)?;
    Ok(changed)
}

/// An assembly whose one component has this changed's source and size.
pub fn as_assembly(document: &Document) -> Result<Document> {
    let (name, mut assembly) = (&document.source().name, Assembly::default());
    assembly.add(name, Content::Source(name.clone()), document.size(), None, document.topology());
    Ok(Document {
        settings: OutputSettings { seed: document.settings.seed, ..Default::default() },
        markers: document.markers.clone(),
        ..assembly_document(&format!("{name} assembly"), vec![document.source().clone()], assembly)?
    })
}

/// The same work with one more source to make components from, and that source's name there.
pub fn with_part(document: &Document, mut part: Source) -> Result<(Document, String)> {
    let mut parts = document.source().parts().to_vec();
    let stem = part.name.clone();
    for number in 2.. {
        match parts.iter().find(|known| known.name == part.name) {
            Some(known) if *known == part => return Ok((document.clone(), part.name)),
            Some(_) => part.name = format!("{stem} {number}"),
            None => break,
        }
    }
    let name = parts.push_mut(part).name.clone();
    Ok((
        with_source(document, Source { origin: Origin::Assembly(Arc::new(parts)), ..document.source().clone() })?,
        name,
    ))
}

/// Takes the changed components off the canvas, and opens its empty cells. Building again puts back all that still fit.
pub fn change_assembly(document: &mut Document, change: impl FnOnce(&mut Assembly)) -> Result<()> {
    let (old, mut new) = (document.assembly.clone(), Assembly::clone(&document.assembly));
    change(&mut new);
    new.check(document.source())?;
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
    changed.assembly = Arc::new(new);
    *document = if bounds == Bounds::of(document.size()) {
        changed
    } else {
        reframed(&changed, bounds.extent(), Pos::default() - bounds.min)?
    };
    Ok(())
}
