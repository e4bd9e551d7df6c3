//! What is still possible in each cell of a document.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::constraints::{Constraint, Demand};
use super::derived::{Derived, pin};
use super::{Document, Misfit};
use crate::error::{Error, Result};
use crate::grid::{Bounds, Cell, Extent, Grid, Layer, Pos};
use crate::model::{Layout, Model, Paint, Subject, TileId};
use crate::solver::{Conflict, States, Wave};

/// Keeps the waves of the last document, to derive the next one's from.
#[derive(Default)]
pub struct Possibilities(Option<Waves>);

pub struct Waves {
    pub(super) model: Arc<Model>,
    pub(super) layout: Layout,
    excluded: BTreeSet<Subject>,
    constraints: Vec<Constraint>,
    /// From the rules alone.
    pub(super) base: Arc<Wave>,
    /// From the paint.
    pub(super) floor: Derived,
    /// From the paint and the choices.
    pub(super) full: Derived,
}

/// The cells whose possibilities may have changed.
pub enum Stale {
    All,
    Cells(Vec<Cell>),
}

impl Possibilities {
    /// The waves of a document. An error if its rules cannot fill even an empty canvas.
    pub fn of(&mut self, document: &Document) -> Result<&mut Waves> {
        let waves = self.for_rules_of(document)?;
        waves.full.follow(&document.paint, &document.choices);
        Ok(waves)
    }

    /// Like [`Self::of`], with the floor brought up to date as well. Most edits never need it.
    pub fn with_floor_of(&mut self, document: &Document) -> Result<&mut Waves> {
        let waves = self.of(document)?;
        waves.floor.follow(&document.paint, &Layer::default());
        Ok(waves)
    }

    /// Runs work that starts from a document, and takes the waves back to it from the trail, which costs far less
    /// than following the way back.
    pub fn trial<T>(&mut self, from: &Document, work: impl FnOnce(&mut Self) -> T) -> T {
        self.of(from).into_iter().for_each(|waves| waves.full.begin_trial());
        let outcome = work(self);
        self.0.iter_mut().for_each(|waves| waves.full.end_trial());
        outcome
    }

    /// Drops the choices that do not fit. Paint that does not fit is set aside as a misfit.
    pub fn settle(&mut self, document: &mut Document) -> Result<()> {
        let waves = self.for_rules_of(document)?;
        let mut refused = waves.full.follow(&document.paint, &document.choices);
        if refused.iter().any(|&cell| document.paint.get(cell).is_some()) {
            for cell in waves.floor.follow(&document.paint, &Layer::default()) {
                document.misfits.set(cell, document.paint.set(cell, None).map(Misfit::Paint));
                document.choices.set(cell, None);
            }
            // Choices that the wave held from before must not win over paint.
            waves.full.follow(&document.paint, &Layer::default());
            refused = waves.full.follow(&document.paint, &document.choices);
        }
        document.clear_choices(refused);
        Ok(())
    }

    /// Whether all the paint fits together.
    pub(super) fn holds_paint(&mut self, document: &Document) -> Result<bool> {
        let marks: Vec<_> = document.paint.iter().collect();
        Ok(self.for_rules_of(document)?.floor.place_all(&marks))
    }

    /// Derives the waves of a document's rules, which takes seconds for a rich model. [`Error::Cancelled`] once it is told
    /// to stop, and then the waves of the last document are still there.
    pub fn prepare(&mut self, document: &Document, is_stopped: &dyn Fn() -> bool) -> Result<&mut Waves> {
        let suits = |waves: &mut Waves| {
            Arc::ptr_eq(&waves.model, &document.model)
                && waves.layout == document.layout()
                && waves.excluded == document.steering.excluded
                && waves.constraints.iter().eq(document.active_constraints())
        };
        if let Some(waves) = self.0.take_if(suits) {
            return Ok(self.0.insert(waves));
        }
        // The waves of two large canvases would not fit in memory together.
        self.0.take_if(|_| document.memory_needed() > Document::MEMORY_LIMIT / 8);
        let waves = Waves::new(document, is_stopped)?;
        Ok(self.0.insert(waves))
    }

    fn for_rules_of(&mut self, document: &Document) -> Result<&mut Waves> {
        self.prepare(document, &|| false)
    }
}

impl Waves {
    fn new(document: &Document, is_stopped: &dyn Fn() -> bool) -> Result<Self> {
        let (model, layout, base) =
            (document.model.clone(), document.layout(), Arc::new(base_wave(document, is_stopped)?));
        let [floor, full] = [(); 2].map(|()| Derived::new(model.clone(), layout, base.clone()));
        let (excluded, constraints) =
            (document.steering.excluded.clone(), document.active_constraints().cloned().collect());
        Ok(Self { model, layout, excluded, constraints, base, floor, full })
    }

    /// The wave of the paint alone, and that of the paint and the choices.
    #[cfg(feature = "internals")]
    pub fn both(&self) -> [&Wave; 2] {
        [&self.floor.wave, &self.full.wave]
    }

    /// The states left for a cell, each with the tile that it would show there.
    pub fn states_at(&self, cell: Cell) -> (States<'_>, impl Iterator<Item = TileId> + Clone + '_) {
        let (anchor, offset) = self.layout.owner(cell);
        let states = self.full.wave.states(anchor);
        (states, states.iter().map(move |state| self.model.pattern(state)[offset.0]))
    }

    pub fn tiles_at(&self, cell: Cell) -> Vec<TileId> {
        self.states_at(cell).1.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The tiles that could take the place of what is in the cell, going by the pins near it.
    pub fn alternatives_at(&self, cell: Cell) -> Vec<TileId> {
        if self.full.pins.get(cell).is_none() {
            return self.tiles_at(cell);
        }
        let (layout, near) = (&self.layout, Bounds::at(self.layout.cells.pos(cell)).grown(2));
        let frame = layout.anchors.frame(layout.anchors_over(near));
        let others = layout.cells.cells_in(near.grown(layout.footprint.x as i32)).filter(|&other| other != cell);
        let (mut window, mut marks) =
            (self.base.window(frame.bounds), others.filter_map(|other| Some((other, self.full.pins.get(other)?))));
        let fits = window.attempt(|wave| {
            marks.try_for_each(|mark| pin(wave, &self.model, layout, mark, |anchor| frame.inner(anchor)))
        });
        let (anchor, offset) = layout.owner(cell);
        let states =
            frame.inner(anchor).filter(|_| fits.is_ok()).into_iter().flat_map(|inner| window.states(inner).iter());
        states.map(|state| self.model.pattern(state)[offset.0]).collect::<BTreeSet<_>>().into_iter().collect()
    }

    pub fn allows(&self, cell: Cell, paint: Paint) -> bool {
        let (anchor, offset) = self.layout.owner(cell);
        self.full.wave.states(anchor).meets(self.model.showing(offset, paint))
    }

    /// The cell's tile, if only one is left.
    pub fn forced(&self, cell: Cell) -> Option<TileId> {
        let (states, mut tiles) = self.states_at(cell);
        let first = tiles.next()?;
        states.is_within(self.model.showing(self.layout.owner(cell).1, Paint::Tile(first))).then_some(first)
    }

    /// The cells whose possibilities may have changed since the last call.
    pub fn take_stale(&mut self) -> Stale {
        let Some(mut anchors) = self.full.take_changed() else { return Stale::All };
        anchors.sort_unstable();
        anchors.dedup();
        Stale::Cells(anchors.into_iter().flat_map(|anchor| self.layout.owned(anchor)).map(|(cell, _)| cell).collect())
    }
}

fn base_wave(document: &Document, is_stopped: &dyn Fn() -> bool) -> Result<Wave> {
    let (model, layout) = (&document.model, document.layout());
    let allowed = document.steering.allowed_states(model);

    if allowed.view().is_empty() {
        return Err(Error::impossible("the exclusions leave nothing to place. Bring something back", None));
    }
    document.check_divisible()?;
    let mut wave = Wave::new(model.rules.clone(), layout.anchors, allowed.view());
    let levels = states_by_level(model, &layout, allowed.view());
    let bound = |wave: &mut Wave| {
        if let Some(levels) = &levels {
            let level = |anchor| levels.states(Cell(layout.anchors.pos(anchor).z as u32));
            layout.anchors.cells().try_for_each(|anchor| wave.restrict(anchor, level(anchor)))?;
        }
        layout.anchors.cells().filter(|_| !model.is_unbounded()).try_for_each(|anchor| {
            model.limits_at(&layout, layout.anchors.pos(anchor)).try_for_each(|states| wave.restrict(anchor, states))
        })
    };
    wave.open_level();
    match bound(&mut wave).and_then(|()| wave.propagate_unless(is_stopped)) {
        Ok(true) => {}
        Ok(false) => return Err(Error::Cancelled),
        Err(Conflict(anchor)) => return Err(Error::impossible(why_unfillable(document), Some(layout.place(anchor)))),
    }
    wave.merge_level();
    for constraint in document.active_constraints() {
        wave.attempt(|wave| constraint.narrow(document, wave)).map_err(|Conflict(anchor)| {
            let lacks_images = matches!(constraint.demand, Demand::Mirror(_)) && model.source.sample().is_some();
            let remedy =
                if lacks_images { "Raise the symmetry, or change the size by one" } else { "Change or remove it" };
            Error::impossible(
                format!("the rules cannot satisfy {}. {remedy}", constraint.label(&model.tiles)),
                Some(layout.place(anchor)),
            )
        })?;
        wave.merge_level();
    }
    Ok(wave)
}

/// What can be at each height, worked out on one column. That saves the whole wave from rippling once for each level.
fn states_by_level(model: &Model, layout: &Layout, allowed: States<'_>) -> Option<Wave> {
    let extent = Some(layout.anchors.extent).filter(|extent| extent.z > 1 && extent.x.min(extent.y) > 2)?;
    let mut column = Wave::new(model.rules.clone(), Grid::new(Extent { x: 1, y: 1, ..extent }, false), allowed);
    let bound = |column: &mut Wave| {
        (0..extent.z).try_for_each(|z| {
            let inside = Pos { x: 1, y: 1, z: z as i32 };
            model.limits_at(layout, inside).try_for_each(|states| column.restrict(Cell(z), states))
        })
    };
    column.attempt(bound).ok().map(|()| column)
}

fn why_unfillable(document: &Document) -> String {
    let (size, learning, has_samples) = (document.size, &document.source().learning, document.source().has_samples());
    if !document.steering.excluded.is_empty() {
        "the exclusions leave nothing that can fill the canvas. Bring something back".into()
    } else if learning.framed && has_samples {
        let own = document.model.sample().map_or(size, |sample| sample.extent);
        format!(
            "the sample's sides cannot be joined up at {size}. Try a size nearer its own, {own}, or turn off the frame"
        )
    } else if learning.ground {
        "the sample's ground cannot be laid under this canvas. Try it without ground".into()
    } else if has_samples && !learning.wrap_input {
        format!("the sample's patterns run out before they fill {size}. Let the sample wrap")
    } else if has_samples && size.z > 1 {
        format!(
            "the sample's patterns run out before they fill {} levels. Lower the output or the pattern size",
            size.z
        )
    } else if document.tiles().has_pieces() {
        format!("whole pieces cannot fill {size}. Try another size, or allow more of them to touch")
    } else {
        format!("the rules cannot fill {size}. Look for tiles that lack a neighbour")
    }
}
