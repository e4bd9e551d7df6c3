//! Builds the components one after another. Each that is generated anew is one step on the timeline.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::attaching::{Site, gaps};
use super::component::{component_document, shared_tile};
use crate::document::generate::search::CanvasSearch;
use crate::document::state::assembly::{Assembly, Attachment, Built, Component, ComponentId, Content, Part};
use crate::document::state::document::Document;
use crate::document::state::settings::mixed_seed;
use crate::document::state::timeline::Recording;
use crate::document::waves::cache::WaveCache;
use crate::error::{Error, Result};
use crate::grid::{Bounds, Layer, Orientation, Pos};
use crate::model::{TileGrid, TileId};

/// How often a component is generated before it is reported.
const MOST_TRIES: u32 = 8;

/// The search for the component that is due.
struct Attempt {
    search: CanvasSearch,
    part: usize,
    corner: Pos,
}

pub struct Building {
    /// Its choices are the picture after the last step.
    document: Document,
    assembly: Assembly,
    /// The last is next.
    waiting: Vec<ComponentId>,
    /// Those that go back as they were, if they can.
    standing: BTreeSet<ComponentId>,
    site: Site,
    placed: Layer<TileId>,
    attempt: Option<Attempt>,
    tries: u32,
    /// Whether filled cells reach into the box of the component that is due.
    is_hemmed_in: bool,
    /// The high water and the conflicts of the searches that are over.
    earlier: (usize, u64),
}

impl Building {
    pub fn start(document: &Document, assembly: &Assembly) -> Self {
        let filled_paint = document
            .paint()
            .iter()
            .filter(|&(_, paint)| paint.tile() != document.tiles().empty())
            .map(|(cell, _)| cell);
        let mut building = Self {
            waiting: assembly.below(None).iter().rev().map(|component| component.id).collect(),
            standing: assembly
                .components
                .iter()
                .filter(|component| component.is_kept_in(&document.layers))
                .map(|component| component.id)
                .collect(),
            site: Site::new(document.grid(), filled_paint),
            placed: document.paint().iter().filter_map(|(cell, paint)| Some((cell, paint.tile()?))).collect(),
            document: document.clone(),
            assembly: assembly.clone(),
            attempt: None,
            tries: 0,
            is_hemmed_in: false,
            earlier: (0, 0),
        };
        building.put_back_standing();
        building
    }

    fn due(&self) -> Option<&Component> {
        self.assembly.get(*self.waiting.last()?)
    }

    /// True once every cell is decided.
    pub fn step(&mut self, recording: Option<&mut Recording>) -> Result<bool> {
        if let Some(component) = self.due().cloned() {
            let Some(built) = self.work_on(&component).map_err(|error| self.about(&component, error))? else {
                return Ok(false);
            };
            self.place(component.id, built);
            self.put_back_standing();
        }
        if self.waiting.is_empty() {
            let (placed, empty) = (self.placed.clone(), self.document.tiles().empty());
            self.placed.set_all(self.document.grid().cells().map(|cell| (cell, placed.get(cell).or(empty))));
        }
        if let Some(recording) = recording {
            self.document
                .choices()
                .differences(&self.placed)
                .into_iter()
                .for_each(|cell| recording.note(cell, self.placed.get(cell)));
            recording.end_step(&self.placed);
        }
        self.document.layers.take_generated(self.placed.clone());
        Ok(self.waiting.is_empty())
    }

    fn put_back_standing(&mut self) {
        while let Some(component) = self.due().filter(|component| self.standing.contains(&component.id))
            && let Some(built) = self
                .ready_cells(component)
                .and_then(|cells| self.attached(component, self.start_corner(component), cells))
        {
            self.place(component.id, built);
        }
    }

    fn place(&mut self, id: ComponentId, built: Built) {
        let grid = self.document.grid();
        self.site.occupy(id, &built);
        self.placed.set_all(built.filled().filter_map(|(pos, tile)| Some((grid.cell(pos)?, Some(tile)))));
        self.assembly.get_mut(id).into_iter().for_each(|component| component.built = Some(built.clone()));
        (self.tries, _) = (0, self.waiting.pop());
    }

    /// A little of the work on a component. Returns it once it is done.
    fn work_on(&mut self, component: &Component) -> Result<Option<Built>> {
        let name = match &component.content {
            Content::Source(name) if !(component.locked && component.built.is_some()) => name,
            _ => {
                let built = self
                    .ready_cells(component)
                    .and_then(|cells| self.attached(component, self.start_corner(component), cells));
                return built.map(Some).ok_or_else(|| self.unattached(component));
            }
        };
        let Some(attempt) = &mut self.attempt else { return self.begin(component, name).map(|()| None) };
        if !attempt.search.step(None)? {
            return Ok(None);
        }

        let (part, corner) = (&self.assembly.parts[attempt.part], attempt.corner);
        let cells = cells_of(attempt.search.choices(), part, component);
        self.earlier = (self.high_water() + 1, self.conflicts());
        (self.attempt, self.tries) = (None, self.tries + 1);
        let is_last = self.tries == MOST_TRIES;
        match self.attached(component, corner, Arc::new(cells)) {
            None if is_last => Err(self.unattached(component)),
            // After the last try, it is the child that is reported.
            built => Ok(built.filter(|built| is_last || self.bears_its_children(component, built))),
        }
    }

    fn begin(&mut self, component: &Component, source: &str) -> Result<()> {
        let mut corner = self.start_corner(component);
        if let Some(Attachment { parent, side, contact }) = component.attachment {
            let gap = self
                .site
                .gap(Bounds::placed(corner, component.size), parent, side, contact)
                .ok_or_else(|| self.unattached(component))?;
            corner = corner - side.step() * gap;
        }
        self.is_hemmed_in = component.size.positions().any(|pos| self.site.is_blocked(corner + pos));
        let (parts, mut cache) = (&self.assembly.parts, WaveCache::default());
        let part = parts.iter().position(|part| part.model.source.name == source).unwrap_or_default();
        let mut own = component_document(
            &self.document,
            &parts[part],
            Bounds::placed(corner, component.size),
            |pos| self.site.is_blocked(corner + pos),
            &mut cache,
        )?;
        own.settings.seed =
            [component.id.0, component.rolls, self.tries].into_iter().fold(self.document.settings.seed, mixed_seed);
        self.attempt = Some(Attempt { search: CanvasSearch::start(&mut cache, &own)?, part, corner });
        Ok(())
    }

    /// Where its box is once its parent has slid.
    fn start_corner(&self, component: &Component) -> Pos {
        let parent = component.parent().and_then(|parent| self.assembly.get(parent)?.built.as_ref());
        parent.map_or(Pos::default(), |parent| parent.corner) + component.offset
    }

    /// The cells of a component that need no generating.
    fn ready_cells(&self, component: &Component) -> Option<Arc<TileGrid>> {
        match component.content {
            Content::Copy { of, mirror } if !(component.locked && component.built.is_some()) => {
                let (original, flip) = (
                    &self.assembly.get(of)?.built.as_ref()?.cells,
                    mirror.map_or(Orientation::UPRIGHT, |axis| axis.flip()),
                );
                let cells = flip
                    .rearrange(&original.cells, original.extent)
                    .into_iter()
                    .map(|tile| self.document.tiles().reoriented(tile?, flip));
                Some(Arc::new(TileGrid { extent: original.extent, cells: cells.collect() }))
            }
            _ => Some(component.built.as_ref()?.cells.clone()),
        }
    }

    fn attached(&self, component: &Component, corner: Pos, cells: Arc<TileGrid>) -> Option<Built> {
        let built = Built { corner, cells, is_lifted: false };
        match component.attachment {
            Some(Attachment { parent, side, .. }) => self.site.attach(&built, parent, side),
            None => self.site.has_room_for(&built).then_some(built),
        }
    }

    /// Whether each of its children would meet it.
    fn bears_its_children(&self, component: &Component, built: &Built) -> bool {
        let reach = self.document.size().axes().into_iter().max().unwrap_or(0);
        self.assembly.children(Some(component.id)).all(|child| {
            child.attachment.is_some_and(|Attachment { side, .. }| {
                !gaps(Bounds::placed(child.offset, child.size), side, reach, |pos| built.cells.get(pos).is_some())
                    .is_empty()
            })
        })
    }

    fn unattached(&self, component: &Component) -> Error {
        let remedy = if component.locked { "Unlock it, or move it" } else { "Move it, or attach it on another side" };
        let cause = component.parent().map_or("something else is in its way".into(), |parent| {
            format!("it cannot be brought to touch “{}”", self.assembly.name(parent))
        });
        Error::gave_up(format!("{cause}. {remedy}"), None)
    }

    /// What fails round the components that are built already may work round others, and so proves nothing.
    fn about(&self, component: &Component, error: Error) -> Error {
        let (name, is_first) = (&component.name, self.waiting.len() == self.assembly.components.len());
        let about = |cause| format!("for the component “{name}”, {cause}");
        match error {
            Error::Impossible { cause, .. } if is_first || !self.is_hemmed_in => Error::impossible(about(cause), None),
            Error::Impossible { cause, .. } | Error::GaveUp { cause: Some(cause), .. } => {
                Error::gave_up(about(cause), None)
            }
            Error::Setting(cause) => Error::setting(format!("The component “{name}” cannot be built. {cause}")),
            other => other,
        }
    }

    pub fn assembly(&self) -> &Assembly {
        &self.assembly
    }

    pub fn choices(&self) -> &Layer<TileId> {
        self.document.choices()
    }

    pub fn tidy(&mut self) {
        self.attempt.iter_mut().for_each(|attempt| attempt.search.tidy());
    }

    pub fn progress(&self) -> f32 {
        let left = self.waiting.len() as f32 - self.attempt.as_ref().map_or(0.0, |attempt| attempt.search.progress());
        1.0 - left / self.assembly.components.len().max(1) as f32
    }

    pub fn high_water(&self) -> usize {
        self.earlier.0 + self.attempt.as_ref().map_or(0, |attempt| attempt.search.high_water())
    }

    pub fn conflicts(&self) -> u64 {
        self.earlier.1 + self.attempt.as_ref().map_or(0, |attempt| attempt.search.conflicts())
    }

    pub fn gave_up(&self) -> Error {
        Error::GaveUp {
            cause: None,
            place: None,
            suspect: self.due().map(|component| format!("the component “{}”", component.name)),
        }
    }
}

fn cells_of(choices: &Layer<TileId>, part: &Part, component: &Component) -> TileGrid {
    let cells = crate::grid::Grid::of_box(component.size).cells().map(|cell| shared_tile(part, choices.get(cell)?));
    TileGrid { extent: component.size, cells: cells.collect() }
}
