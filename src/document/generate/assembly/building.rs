//! Builds the components one after another. Each component that is generated anew is one step on the timeline.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::attaching::{Occupancy, gaps};
use super::component::with_blocked_cells;
use crate::document::canvas::component_canvas;
use crate::document::generate::search::CanvasSearch;
use crate::document::state::{
    Assembly, Attachment, Built, Component, ComponentId, Content, Document, Part, Recording, mixed_seed,
};
use crate::document::waves::WaveCache;
use crate::error::{Error, Result};
use crate::grid::{Bounds, Grid, Layer, Orientation, Pos};
use crate::model::{Subject, TileGrid, TileId};

/// How often a component is generated before the run gives up on attaching it.
const MOST_TRIES: u32 = 8;

/// The search for the current component.
struct Attempt {
    search: CanvasSearch,
    part: usize,
    corner: Pos,
}

pub struct Building {
    /// The document's choices are the picture after the last step.
    document: Document,
    pub assembly: Assembly,
    /// The components still to be built, with the current component last.
    waiting: Vec<ComponentId>,
    /// The components that go back as they were, if there is room.
    kept: BTreeSet<ComponentId>,
    occupancy: Occupancy,
    placed: Layer<TileId>,
    attempt: Option<Attempt>,
    tries: u32,
    /// Whether filled cells reach into the box of the current component.
    is_hemmed_in: bool,
    /// The sums over the searches that are over.
    earlier_progress: usize,
    earlier_conflicts: u64,
}

impl Building {
    pub fn start(document: &Document, assembly: &Assembly) -> Self {
        let filled_paint = document.paint().iter().filter(|&(_, paint)| paint.tile() != document.tiles().empty());
        let kept = assembly.components.iter().filter(|component| component.is_kept_in(&document.layers));
        let mut building = Self {
            waiting: assembly.in_order().iter().rev().map(|component| component.id).collect(),
            kept: kept.map(|component| component.id).collect(),
            occupancy: Occupancy::new(document.grid(), filled_paint.map(|(cell, _)| cell)),
            placed: document.paint().iter().filter_map(|(cell, paint)| Some((cell, paint.tile()?))).collect(),
            document: document.clone(),
            assembly: assembly.clone(),
            attempt: None,
            tries: 0,
            is_hemmed_in: false,
            earlier_progress: 0,
            earlier_conflicts: 0,
        };
        building.put_back_kept();
        building
    }

    /// The finished assembly, if that takes no generating.
    pub fn put_together(document: &Document) -> Option<Document> {
        let mut building = Self::start(document, document.assembly.as_ref()?);
        let is_finished = building.waiting.is_empty() && building.step(None).ok()?;
        is_finished.then(|| Document { assembly: Some(Arc::new(building.assembly)), ..building.document })
    }

    pub fn current(&self) -> Option<&Component> {
        self.assembly.get(*self.waiting.last()?)
    }

    /// True once every cell is decided.
    pub fn step(&mut self, recording: Option<&mut Recording>) -> Result<bool> {
        if let Some(component) = self.current().cloned() {
            let Some(built) = self.work_on(&component).map_err(|error| self.about(&component, error))? else {
                return Ok(false);
            };
            self.place(component.id, built);
            self.put_back_kept();
        }
        if self.waiting.is_empty() {
            let (placed, empty) = (self.placed.clone(), self.document.tiles().empty());
            self.placed.set_all(self.document.grid().cells().map(|cell| (cell, placed.get(cell).or(empty))));
        }
        if let Some(recording) = recording {
            for cell in self.document.choices().differences(&self.placed) {
                recording.note(cell, self.placed.get(cell));
            }
            recording.end_step(&self.placed);
        }
        self.document.layers.take_generated(self.placed.clone());
        Ok(self.waiting.is_empty())
    }

    fn put_back_kept(&mut self) {
        while let Some(component) = self.current()
            && let Some(built) = if self.kept.contains(&component.id) {
                self.without_generating(component)
            } else {
                self.as_drawn(component)
            }
        {
            self.place(component.id, built);
        }
    }

    fn place(&mut self, id: ComponentId, built: Built) {
        let grid = self.document.grid();
        self.occupancy.occupy(id, &built);
        self.placed.set_all(built.filled().filter_map(|(pos, tile)| Some((grid.cell(pos)?, Some(tile)))));
        if let Some(component) = self.assembly.get_mut(id) {
            component.built = Some(built);
        }
        self.waiting.pop();
        self.tries = 0;
    }

    /// Takes one step of a component's search. Returns the built component once it is attached.
    fn work_on(&mut self, component: &Component) -> Result<Option<Built>> {
        let name = match &component.content {
            Content::Source(name) if !(component.locked && component.built.is_some()) => name,
            _ => return self.without_generating(component).map(Some).ok_or_else(|| self.unattached(component)),
        };
        let Some(attempt) = &mut self.attempt else { return self.begin(component, name).map(|()| None) };
        if !attempt.search.step(None)? {
            return Ok(None);
        }

        let (part, corner, choices) = (&self.assembly.parts[attempt.part], attempt.corner, attempt.search.choices());
        let cells = cells_of(choices, part, component);
        let work = component.work.clone().map(|mut work| {
            let own = choices.iter().filter(|(_, tile)| tile.index() < part.tiles.len());
            Arc::make_mut(&mut work).layers.restore_choices(own.collect(), &part.model.tiles);
            work
        });
        if let Some(component) = self.assembly.get_mut(component.id) {
            component.work = work;
        }
        (self.earlier_progress, self.earlier_conflicts) = (self.furthest_progress() + 1, self.conflicts());
        (self.attempt, self.tries) = (None, self.tries + 1);
        let is_last = self.tries == MOST_TRIES;
        match self.attached(component, corner, Arc::new(cells)) {
            None if is_last => Err(self.unattached(component)),
            // The last try is kept even if a child misses it, so that the error names that child.
            built => Ok(built.filter(|built| is_last || self.meets_its_children(component, built))),
        }
    }

    fn begin(&mut self, component: &Component, source: &str) -> Result<()> {
        let corner = self.sunk_corner(component).ok_or_else(|| self.unattached(component))?;
        let is_blocked = |pos| self.occupancy.is_blocked(corner + pos);
        self.is_hemmed_in = component.size.positions().any(is_blocked);
        let (parts, mut cache) = (&self.assembly.parts, WaveCache::default());
        let part = parts.iter().position(|part| part.model.source.name == source).unwrap_or_default();
        let mut own = component_canvas(&self.document, component, &parts[part], corner)?;
        // The component's earlier choices are where the first try starts, unless they were taken off the canvas.
        if self.tries > 0 || (component.built.is_some() && !self.kept.contains(&component.id)) {
            own.reroll(0);
        }
        if component.work.is_some() {
            cache.drop_what_does_not_fit(&mut own)?;
        }
        let mut own = with_blocked_cells(own, is_blocked, &mut cache)?;
        if component.work.is_some() {
            cache.drop_what_does_not_fit(&mut own)?;
        }
        own.settings.seed =
            [component.id.0, component.rolls, self.tries].into_iter().fold(self.document.settings.seed, mixed_seed);
        self.attempt = Some(Attempt { search: CanvasSearch::start(&mut cache, &own)?, part, corner });
        Ok(())
    }

    /// The corner of a component's box once that has sunk onto all its parents. `None` if it would miss one.
    fn sunk_corner(&self, component: &Component) -> Option<Pos> {
        let corner = self.start_corner(component);
        let Some(Attachment { side, contact, .. }) = component.attachment else { return Some(corner) };
        let gap = |parent| self.occupancy.gap(Bounds::placed(corner, component.size), parent, side, contact);
        let widest = component.parents().try_fold(0, |widest, parent| Some(gap(parent)?.max(widest)))?;
        Some(corner - side.step() * widest)
    }

    /// The picture that the artist has finished on the component's own canvas, if there is room for it as it is.
    fn as_drawn(&self, component: &Component) -> Option<Built> {
        let choices = component.work.as_ref().filter(|_| component.built.is_none())?.layers.choices();
        let cells = cells_of(choices, self.assembly.part(component.source()?)?, component);
        let is_excluded = |&tile| self.document.steering.excluded.contains(&Subject::Tile(tile));
        if choices.filled() < component.size.volume() || cells.cells.iter().flatten().any(is_excluded) {
            return None;
        }
        let built = Built { corner: self.sunk_corner(component)?, cells: Arc::new(cells), is_lifted: false };
        let has_room = self.occupancy.has_room_for(&built);
        self.attached(component, built.corner, built.cells).filter(|_| has_room)
    }

    /// The corner of a component's box once its parent has slid.
    fn start_corner(&self, component: &Component) -> Pos {
        let parent = component.parent().and_then(|parent| self.assembly.get(parent)?.built.as_ref());
        parent.map_or(Pos::default(), |parent| parent.corner) + component.offset
    }

    /// Attaches the cells that a component has already, or that it copies. `None` if there are none, or no room.
    fn without_generating(&self, component: &Component) -> Option<Built> {
        let cells = match component.content {
            Content::Copy { of, mirror } if !(component.locked && component.built.is_some()) => {
                let TileGrid { extent, cells } = &*self.assembly.get(of)?.built.as_ref()?.cells;
                let flip = mirror.map_or(Orientation::UPRIGHT, |axis| axis.flip());
                let flipped = |tile: Option<TileId>| self.document.tiles().reoriented(tile?, flip);
                let cells = flip.rearrange(cells, *extent).into_iter().map(flipped).collect();
                Arc::new(TileGrid { extent: *extent, cells })
            }
            _ => component.built.as_ref()?.cells.clone(),
        };
        self.attached(component, self.start_corner(component), cells)
    }

    fn attached(&self, component: &Component, corner: Pos, cells: Arc<TileGrid>) -> Option<Built> {
        let built = Built { corner, cells, is_lifted: false };
        match component.attachment {
            Some(own) => self.occupancy.attach(&built, &Vec::from_iter(component.parents()), own.side),
            None => self.occupancy.has_room_for(&built).then_some(built),
        }
    }

    /// Whether the box of each child, sliding towards the built component, would meet one of its cells.
    fn meets_its_children(&self, component: &Component, built: &Built) -> bool {
        let reach = self.document.size().axes().into_iter().max().unwrap_or(0);
        let is_filled = |pos| built.cells.get(pos).is_some();
        self.assembly.children(component.id).all(|child| {
            let bounds =
                Bounds::placed(self.assembly.planned(child).min - self.assembly.planned(component).min, child.size);
            child.attachment.is_some_and(|attachment| !gaps(bounds, attachment.side, reach, is_filled).is_empty())
        })
    }

    fn unattached(&self, component: &Component) -> Error {
        let remedy = if component.locked { "Unlock it, or move it" } else { "Move it, or attach it on another side" };
        let parents = Vec::from_iter(component.parents().map(|parent| format!("“{}”", self.assembly.name(parent))));
        let cause = if parents.is_empty() {
            "something else is in its way".into()
        } else {
            format!("it cannot be brought to touch {}", parents.join(" and "))
        };
        Error::gave_up(format!("{cause}. {remedy}"), None)
    }

    /// Names the component in an error. A failure among built components proves nothing, since they could differ.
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

    pub fn choices(&self) -> &Layer<TileId> {
        self.document.choices()
    }

    pub fn gather_changes(&mut self) {
        if let Some(attempt) = &mut self.attempt {
            attempt.search.gather_changes();
        }
    }

    pub fn progress(&self) -> f32 {
        let left = self.waiting.len() as f32 - self.attempt.as_ref().map_or(0.0, |attempt| attempt.search.progress());
        1.0 - left / self.assembly.components.len().max(1) as f32
    }

    pub fn furthest_progress(&self) -> usize {
        self.earlier_progress + self.attempt.as_ref().map_or(0, |attempt| attempt.search.furthest_progress())
    }

    pub fn conflicts(&self) -> u64 {
        self.earlier_conflicts + self.attempt.as_ref().map_or(0, |attempt| attempt.search.conflicts())
    }

    pub fn gave_up(&self) -> Error {
        let suspect = self.current().map(|component| format!("the component “{}”", component.name));
        Error::GaveUp { cause: None, place: None, suspect }
    }
}

/// A component's picture in the assembly's tiles, with holes where it is empty or blocked.
fn cells_of(choices: &Layer<TileId>, part: &Part, component: &Component) -> TileGrid {
    let cells = Grid::of_box(component.size).cells().map(|cell| *part.tiles.get(choices.get(cell)?.index())?);
    TileGrid { extent: component.size, cells: cells.collect() }
}
