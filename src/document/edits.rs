//! Changes to a document that need no wave. Afterwards, [`super::Possibilities::settle`] drops what no longer fits.

use std::sync::Arc;

use super::constraints::{Constraint, Demand};
use super::{Document, Misfit, Steering, Timeline};
use crate::error::{Error, Result};
use crate::grid::{Bounds, Cell, Extent, Grid, Layer, Orientation, Pos};
use crate::model::{Model, Paint, Source, Subject};

impl Document {
    /// Takes whole pieces.
    pub fn erase(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.whole_pieces(cells).into_iter().for_each(|cell| self.erase_cell(cell));
    }

    pub(super) fn erase_cell(&mut self, cell: Cell) {
        self.paint.set(cell, None);
        self.choices.set(cell, None);
        self.misfits.set(cell, None);
    }

    /// Erases every cell.
    pub fn clear(&mut self) {
        (self.paint, self.choices, self.misfits, self.timeline) = Default::default();
    }

    /// Clears what the generator put in the cells. Paint stays.
    pub fn clear_choices(&mut self, cells: impl IntoIterator<Item = Cell>) {
        let paint = &self.paint;
        self.choices.set_all(cells.into_iter().map(|cell| (cell, paint.get(cell).and_then(Paint::tile))));
    }

    /// Turns the cells' choices into paint.
    pub fn keep(&mut self, cells: impl IntoIterator<Item = Cell>) {
        for cell in cells {
            if let Some(tile) = self.choices.get(cell) {
                self.paint.set(cell, Some(Paint::Tile(tile)));
                self.misfits.set(cell, None);
            }
        }
    }

    /// Clears every choice.
    pub fn reroll(&mut self, seed: u64) {
        (self.seed, self.choices, self.timeline) = (seed, Layer::default(), Timeline::default());
        self.show_paint();
        self.take_up_objects();
        self.take_down_components();
        self.routes = Default::default();
    }

    /// Makes the choices agree with the paint in every painted cell.
    pub fn show_paint(&mut self) {
        for (cell, paint) in self.paint.iter() {
            if !self.choices.get(cell).is_some_and(|tile| self.model.tiles.members(&paint).contains(&tile)) {
                self.choices.set(cell, paint.tile());
            }
        }
    }

    /// Gives paint that did not fit another chance, for when the rules have changed.
    fn retry_misfits(&mut self) {
        for (cell, misfit) in self.misfits.clone().iter() {
            if let Misfit::Paint(paint) = misfit {
                self.misfits.set(cell, None);
                self.paint.set(cell, Some(paint));
            }
        }
        self.show_paint();
    }

    pub fn set_seamless(&mut self, seamless: bool) {
        self.seamless = seamless;
        self.retry_misfits();
    }

    pub fn steering_mut(&mut self) -> &mut Steering {
        Arc::make_mut(&mut self.steering)
    }

    pub fn set_weights(&mut self, subjects: impl IntoIterator<Item = Subject>, weight: f64) -> Result<()> {
        let steering = Arc::make_mut(&mut self.steering);
        subjects
            .into_iter()
            .flat_map(|subject| self.model.whole(subject))
            .try_for_each(|subject| steering.set_weight(&self.model, subject, weight))
    }

    pub fn set_excluded(&mut self, subjects: impl IntoIterator<Item = Subject>, excluded: bool) {
        let set = &mut Arc::make_mut(&mut self.steering).excluded;
        for subject in subjects.into_iter().flat_map(|subject| self.model.whole(subject)) {
            if excluded {
                set.insert(subject)
            } else {
                set.remove(&subject)
            };
        }
        self.retry_misfits();
    }

    /// A tile set with rules of its own keeps every variant, so there a lower symmetry excludes the others.
    pub fn exclude_beyond_symmetry(&mut self) {
        let (source, tiles) = (self.source(), self.tiles());
        if source.has_samples() || source.folder().is_some() || source.tile_set().is_none() {
            return;
        }
        let unwanted = tiles.families().flat_map(|family| {
            let variants = &tiles.group(family).tiles;
            let orientations = Orientation::all().take(source.learning.symmetry.into());
            let wanted: Vec<_> =
                orientations.filter_map(|o| tiles.reoriented(variants[0], o)).map(|tile| tiles.handle(tile)).collect();
            let turns = tiles.reoriented(variants[0], Orientation::TURN_CLOCKWISE).is_some();
            variants.iter().copied().filter(move |&tile| turns && !wanted.contains(&tiles.handle(tile)))
        });
        self.set_excluded(unwanted.map(Subject::Tile).collect::<Vec<_>>(), true);
    }

    pub fn change_constraints(&mut self, change: impl FnOnce(&mut Vec<Constraint>)) {
        change(&mut self.steering_mut().constraints);
        self.retry_misfits();
    }

    /// Adds constraints, each in place of any of its kind on the same tiles.
    pub fn impose(&mut self, added: Vec<Constraint>) {
        let replaces = |new: &Constraint, old: &Constraint| match (&new.demand, &old.demand) {
            (Demand::Border(_), Demand::Border(_)) => true,
            (Demand::Mirror(_) | Demand::Path(_), _) => new == old,
            _ => new.demand.name() == old.demand.name() && new.tiles == old.tiles,
        };
        self.change_constraints(|constraints| {
            constraints.retain(|old| !added.iter().any(|new| replaces(new, old)));
            constraints.extend(added);
        });
    }

    /// The same work under other rules. Paint in a tile that the new source lacks is marked as a misfit.
    pub fn with_source(&self, source: Source) -> Result<Self> {
        let model = Arc::new(Model::compile(source)?);
        if self.size.z > 1 && !model.tiles.is_solid() {
            return self.reframed(Extent { z: 1, ..self.size }, Pos::default())?.with_model(model);
        }
        let document = self.with_model(model)?;
        match document.is_solid() && !self.is_solid() && !document.model.is_assembly() {
            true => document
                .reframed(Extent { z: super::content::usual_size(&document.model).z, ..self.size }, Pos::default()),
            false => Ok(document),
        }
    }

    fn with_model(&self, model: Arc<Model>) -> Result<Self> {
        let old = self.tiles();
        let tiles: Vec<_> = old.ids().map(|tile| model.tiles.counterpart(Paint::Tile(tile), old)).collect();
        let carry =
            |paint: Paint| paint.tile().map_or_else(|| model.tiles.counterpart(paint, old), |t| tiles[t.index()]);
        let dormant = self.misfits.iter().map(|(cell, misfit)| match misfit {
            Misfit::Paint(paint) => (cell, carry(paint)),
            Misfit::Foreign => (cell, None),
        });
        let paint = self.paint.iter().map(|(cell, paint)| (cell, carry(paint))).chain(dormant);
        let mut document = Self {
            model: model.clone(),
            steering: Arc::new(self.steering.carried_over(&self.model, &model)),
            assembly: Arc::new(self.assembly.carried_over(|tile| tiles[tile.index()]?.tile())),
            paint: Layer::default(),
            misfits: paint.map(|(cell, paint)| (cell, paint.map_or(Misfit::Foreign, Misfit::Paint))).collect(),
            choices: self.choices.iter().filter_map(|(cell, old)| Some((cell, tiles[old.index()]?.tile()?))).collect(),
            timeline: Timeline::default(),
            routes: Default::default(),
            ..self.clone()
        };
        document.check_size()?;
        document
            .objects_mut()
            .kinds
            .iter_mut()
            .for_each(|kind| kind.tiles = model.tiles.counterparts(&kind.tiles, old));
        document.retry_misfits();
        Ok(document)
    }

    /// The picture inside a box, which may reach across a seam.
    pub fn cropped(&self, bounds: Bounds) -> Result<Self> {
        let mut part = Self::of_model(self.model.clone(), bounds.extent())?;
        let tiles = self.grid().cells_in(bounds).map(|cell| self.choices.get(cell));
        part.choices.set_all(part.grid().cells().zip(tiles));
        Ok(part)
    }

    /// Like [`Self::reframed`], for when the artist asks.
    pub fn resized(&self, size: Extent, shift: Pos) -> Result<Self> {
        if self.model.is_assembly() {
            return Err(Error::setting("An assembly is as large as its components. Change their sizes instead"));
        }
        self.reframed(size, shift)
    }

    /// The same work on a canvas of another size, moved by `shift`.
    pub fn reframed(&self, size: Extent, shift: Pos) -> Result<Self> {
        fn moved<T: Copy + PartialEq>(layer: &Layer<T>, from: Grid, to: Grid, shift: Pos) -> Layer<T> {
            layer.iter().filter_map(|(cell, value)| Some((to.cell(from.pos(cell) + shift)?, value))).collect()
        }
        let mut document = Self { size, timeline: Timeline::default(), routes: Default::default(), ..self.clone() };
        document.check_size()?;
        let (from, to) = (self.grid(), Grid::new(size, false));
        document.paint = moved(&self.paint, from, to, shift);
        document.choices = moved(&self.choices, from, to, shift);
        document.routes.layer = moved(&self.routes.layer, from, to, shift);
        document.misfits = moved(&self.misfits, from, to, shift);
        document.steering_mut().maps.values_mut().for_each(|map| *map = moved(map, from, to, shift));
        for constraint in &mut document.steering_mut().constraints {
            if let Demand::Path(points) = &mut constraint.demand {
                *points = points.iter().map(|&point| point + shift).filter(|&point| size.contains(point)).collect();
            }
        }
        Arc::make_mut(&mut document.assembly).shift(shift);
        let objects = document.objects_mut();
        objects.kinds.iter_mut().for_each(|kind| kind.region = moved(&kind.region, from, to, shift));
        objects.placed.iter_mut().for_each(|object| object.at = object.at + shift);
        objects.remove(|_, object| !size.contains(object.at));
        document.retry_misfits();
        Ok(document)
    }
}
