//! Edits of an assembly's components.

use std::sync::Arc;

use super::worker::Reply;
use super::{After, Edit, Editor, Phase};
use crate::document::Document;
use crate::document::assembly::{Assembly, Component, ComponentId, Content};
use crate::error::{Error, Result};
use crate::grid::Extent;
use crate::model::{Learning, Origin};

impl Editor {
    /// The one whose settings are on show, and to which new ones are attached.
    pub fn chosen_component(&self) -> Option<&Component> {
        let assembly = &self.document().assembly;
        self.component.and_then(|id| assembly.get(id)).or(assembly.components.first())
    }

    pub fn change_assembly(&mut self, phase: Phase, label: &str, change: impl FnOnce(&mut Assembly) + Send + 'static) {
        self.change(phase, Edit::new(label, |moment, _| moment.document.change_assembly(change)).then(After::Fill));
    }

    pub fn change_component(
        &mut self,
        phase: Phase,
        id: ComponentId,
        change: impl FnOnce(&mut Component) + Send + 'static,
    ) {
        self.change_assembly(phase, "change of component", move |assembly| assembly.get_mut(id).map_or((), change));
    }

    pub fn set_locked(&mut self, id: ComponentId, locked: bool) {
        self.edit(Edit::plain(if locked { "lock" } else { "unlock" }, move |document| {
            Arc::make_mut(&mut document.assembly)
                .get_mut(id)
                .into_iter()
                .for_each(|component| component.locked = locked)
        }));
    }

    pub fn reroll_component(&mut self, id: ComponentId) {
        self.change_assembly(Phase::Final, "reroll component", move |assembly| assembly.reroll(id));
    }

    /// Changes how one of the assembly's sources is learnt, and builds its components anew.
    pub fn change_part(
        &mut self,
        phase: Phase,
        name: String,
        label: &str,
        change: impl FnOnce(&mut Learning) + Send + 'static,
    ) {
        let edit = Edit::replacing(label, move |document| {
            let (mut source, content) = (document.source().clone(), Content::Source(name.clone()));
            if let Origin::Assembly(parts) = &mut source.origin
                && let Some(part) = Arc::make_mut(parts).iter_mut().find(|part| part.name == name)
            {
                let mut learning = part.learning.clone();
                change(&mut learning);
                *part = part.with_learning(learning);
            }
            let mut changed = document.with_source(source)?;
            changed.change_assembly(|assembly| {
                assembly
                    .components
                    .iter_mut()
                    .filter(|own| own.content == content && !own.locked)
                    .for_each(|own| own.built = None)
            })?;
            Ok(changed)
        });
        self.change(phase, edit.then(After::Fill));
    }

    /// Adds a component with a source that the assembly has, or a copy.
    pub fn add_component(&mut self, content: Content) {
        self.add_to_assembly(move |document| Ok((document.clone(), content)));
    }

    /// Adds a component whose source is read on the worker.
    pub fn add_part(&mut self, read: impl FnOnce() -> Result<crate::model::Source> + Send + 'static) {
        self.add_to_assembly(|document| {
            document.with_part(read()?).map(|(document, name)| (document, Content::Source(name)))
        });
    }

    fn add_to_assembly(&mut self, prepare: impl FnOnce(&Document) -> Result<(Document, Content)> + Send + 'static) {
        let chosen = self.chosen_component().map(|component| component.id);
        let edit = Edit::replacing("add component", move |document| {
            if !document.model.is_assembly() {
                return Err(Error::setting("Start an assembly first"));
            }
            let (mut document, content) = prepare(document)?;
            let (stem, size) = match &content {
                Content::Source(name) => (name.clone(), first_size(&document, name)),
                Content::Copy { of, .. } => (
                    document.assembly.name(*of).into(),
                    document.assembly.get(*of).map_or(Extent::ONE, |original| original.size),
                ),
            };
            let is_solid = document.is_solid();
            document
                .change_assembly(|assembly| _ = assembly.add(&stem, content, size, chosen, is_solid))
                .map(|()| document)
        });
        self.worker.ask(|session| {
            session.edit(edit.then(After::Fill));
            let newest = session.document().assembly.components.last().map(|component| component.id);
            Some(Box::new(move |editor: &mut Self| editor.component = newest) as Reply)
        });
    }

    pub(super) fn start_assembly(&mut self) {
        self.edit(Edit::replacing("start an assembly", Document::as_assembly).then(After::Fill));
    }
}

/// A source can surely fill the size of its own sample.
fn first_size(document: &Document, source: &str) -> Extent {
    let part = document.model.parts.iter().map(|part| &part.model).find(|model| model.source.name == source);
    let usual = Extent { x: 8, y: 8, z: if part.is_some_and(|model| model.tiles.is_solid()) { 4 } else { 1 } };
    part.and_then(|model| model.sample()).map_or(usual, |sample| sample.extent)
}
