//! The document: all of the artist's work as one value, which shares its memory with its clones.

use std::sync::Arc;

use super::assembly::{Assembly, Work};
use super::constraints::Constraint;
use super::layers::CellLayers;
use super::markers::{Marker, Markers};
use super::objects::Objects;
use super::routes::Routes;
use super::settings::OutputSettings;
use super::steering::Steering;
use super::timeline::{Recording, Timeline};
use crate::error::{Error, Limit, Result};
use crate::grid::{Bounds, Cell, Extent, Grid, Layer, Topology};
use crate::model::{GroupId, Layout, Model, Paint, Source, Subject, TileId, Tiles};

#[derive(Clone, Debug)]
pub struct Document {
    pub model: Arc<Model>,
    pub settings: OutputSettings,
    pub steering: Arc<Steering>,
    pub layers: CellLayers,
    /// Routes follow from the choices, so equality ignores them.
    pub routes: Routes,
    pub objects: Arc<Objects>,
    /// Components, each generated as a document of its own. With them, the model is a mere palette.
    pub assembly: Option<Arc<Assembly>>,
    pub markers: Markers<Document>,
    /// How the choices came about. The timeline is neither saved nor compared.
    pub timeline: Timeline,
}

impl Document {
    pub const MEMORY_LIMIT: u64 = 4096 << 20;

    /// An empty canvas, by default of the [`usual_size`].
    pub fn new(source: Source, size: Option<Extent>) -> Result<Self> {
        let model = Model::compile(source)?;
        let size = size.unwrap_or_else(|| usual_size(&model));
        let (settings, objects) = (OutputSettings::of(&model.source), Arc::new(Objects::learnt_from(&model)));
        Ok(Self { settings, objects, ..Self::of_model(Arc::new(model), size)? })
    }

    pub fn of_model(model: Arc<Model>, size: Extent) -> Result<Self> {
        let document = Self {
            model,
            settings: OutputSettings::default(),
            steering: Arc::default(),
            layers: CellLayers::blank(size),
            routes: Routes::default(),
            objects: Arc::default(),
            assembly: None,
            markers: Markers::default(),
            timeline: Timeline::default(),
        };
        document.check_size().map(|()| document)
    }

    /// A component's own canvas.
    pub fn of_work(model: Arc<Model>, work: &Work) -> Result<Self> {
        let Work { settings, steering, layers } = work.clone();
        let blank = Self::of_model(model, layers.size())?;
        Ok(Self { settings, steering, layers, ..blank })
    }

    pub fn work(&self) -> Arc<Work> {
        Arc::new(Work { settings: self.settings, steering: self.steering.clone(), layers: self.layers.clone() })
    }

    pub fn check_size(&self) -> Result<()> {
        let size = self.size();
        if size.volume() == 0 {
            return Err(Error::setting(format!("The output size must be at least 1 each way, not {size}")));
        }
        let footprint = self.model.footprint();
        if self.tiles().has_pieces() && !size.contains(Bounds::of(footprint.span).max) {
            let need = format!("With pieces, the output must be at least as large as a pattern, which is {footprint}");
            return Err(Error::setting(need));
        }
        if size.z > 1 && !self.topology().has_levels() {
            return Err(Error::setting(format!("The source is flat, so the output cannot be {} levels high", size.z)));
        }
        if self.settings.seamless && self.size_that_wraps() != size {
            let lines = if self.size_that_wraps().x == size.x { "rows" } else { "columns" };
            let cause = format!("Every other one of the {lines} is shifted, so only an even number of them can wrap");
            let nearest = self.size_that_wraps();
            return Err(Error::setting(format!(
                "{size} cannot be seamless. {cause}. The nearest size that can is {nearest}"
            )));
        }
        if self.memory_needed() > Self::MEMORY_LIMIT {
            let (needed_mb, limit_mb) = (self.memory_needed() >> 20, Self::MEMORY_LIMIT >> 20);
            return Err(Limit::Memory { size, needed_mb, limit_mb }.into());
        }
        Ok(())
    }

    /// The canvas's size, or the next larger one if that cannot be seamless.
    pub fn size_that_wraps(&self) -> Extent {
        let Some(axis) = self.topology().stagger().map(|stagger| stagger.axis as usize) else { return self.size() };
        self.size().with_axis(axis, <[u32; 3]>::from(self.size())[axis].saturating_add(1) & !1)
    }

    /// The most that editing and generating hold at once: three derived waves, the search's, and its lists.
    pub fn memory_needed(&self) -> u64 {
        (self.size().volume() as u64).saturating_mul(4 * self.model.rules.bytes_per_cell() as u64 + 32)
    }

    pub fn source(&self) -> &Source {
        &self.model.source
    }

    pub fn tiles(&self) -> &Tiles {
        &self.model.tiles
    }

    pub fn size(&self) -> Extent {
        self.layers.size()
    }

    pub fn paint(&self) -> &Layer<Paint> {
        self.layers.paint()
    }

    pub fn choices(&self) -> &Layer<TileId> {
        self.layers.choices()
    }

    pub fn topology(&self) -> Topology {
        self.tiles().topology()
    }

    pub fn grid(&self) -> Grid {
        let mut grid = Grid::new(self.topology(), self.size(), self.settings.seamless);
        let learning = &self.source().learning;
        // Ground can meet the sky across a seam only if the sample wraps, and so has them meet.
        grid.wraps[1] &=
            !learning.ground || learning.wrap_input || self.topology().has_levels() || !self.source().has_samples();
        grid
    }

    pub fn layout(&self) -> Layout {
        Layout::new(self.grid(), self.model.footprint())
    }

    /// The tile in a cell as the tile list shows it, so never a group's double of that tile.
    pub fn tile_at(&self, cell: Cell) -> Option<TileId> {
        self.choices().get(cell).map(|tile| self.tiles().as_listed(tile))
    }

    /// A cell's choice, or else its paint.
    pub fn shown(&self, cell: Cell) -> Option<Paint> {
        self.choices().get(cell).map(Paint::Tile).or_else(|| self.paint().get(cell))
    }

    pub fn painted_group(&self, cell: Cell) -> Option<GroupId> {
        self.tiles().group_painted_by(self.paint().get(cell)?)
    }

    pub fn is_complete(&self) -> bool {
        self.choices().filled() == self.size().volume()
    }

    /// The share of cells that are decided.
    pub fn progress(&self) -> f32 {
        self.choices().filled() as f32 / self.size().volume() as f32
    }

    pub fn tile_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.tiles().count()];
        self.choices().iter().for_each(|(_, tile)| counts[self.tiles().as_listed(tile).index()] += 1);
        counts
    }

    /// Whether cells and tiles mean the same in both, so that their layers can be compared.
    pub fn shares_canvas_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.model, &other.model) && self.size() == other.size()
    }

    /// Whether both have the same base wave.
    pub fn has_rules_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.model, &other.model)
            && self.grid() == other.grid()
            && self.steering.excluded == other.steering.excluded
            && self.steering.locks == other.steering.locks
            && self.steering.active_constraints().eq(other.steering.active_constraints())
    }

    /// The document without anything that a seed has decided.
    pub fn artists_work(&self) -> Self {
        let mut work = self.clone();
        work.reroll(0);
        work.objects_mut().seed = 0;
        work
    }

    /// Whether generating would give the same for both.
    pub fn generates_like(&self, other: &Self) -> bool {
        self.settings == other.settings
            && self.layers == other.layers
            && self.assembly == other.assembly
            && (Arc::ptr_eq(&self.steering, &other.steering) || self.steering == other.steering)
            && (Arc::ptr_eq(&self.model, &other.model) || self.source() == other.source())
    }

    /// An estimate of the memory that this document holds beyond what it shares with another.
    pub fn bytes_beyond(&self, other: &Self) -> usize {
        let rules = self.model.rules.bytes() + self.model.state_count() * self.model.footprint().volume() * 4;
        let pictures = self.tiles().ids().map(|tile| self.tiles()[tile].picture.pixels().len() * 8);
        let model = if Arc::ptr_eq(&self.model, &other.model) { 0 } else { rules + pictures.sum::<usize>() };
        size_of::<Self>()
            + model
            + self.routes.layer.bytes_beyond(&other.routes.layer)
            + if Arc::ptr_eq(&self.objects, &other.objects) { 0 } else { size_of_val(&self.objects.placed[..]) }
            + self.assembly.as_ref().zip(other.assembly.as_ref()).map_or(0, |(own, other)| own.bytes_beyond(other))
            + self.layers.bytes_beyond(&other.layers)
            + self.steering.bytes_beyond(&other.steering)
            + self.timeline.bytes_beyond(&other.timeline)
    }
}

/// Changes that touch several parts at once. Users reach them only through `ops`.
impl Document {
    /// The assembly, or the error for an operation that needs one.
    pub fn assembly(&self) -> Result<&Arc<Assembly>> {
        self.assembly.as_ref().ok_or_else(|| Error::setting("Start an assembly first"))
    }

    pub fn steering_mut(&mut self) -> &mut Steering {
        Arc::make_mut(&mut self.steering)
    }

    pub fn objects_mut(&mut self) -> &mut Objects {
        Arc::make_mut(&mut self.objects)
    }

    pub fn clear(&mut self) {
        (self.layers, self.timeline) = (CellLayers::blank(self.size()), Timeline::default());
    }

    /// Clears all that the generator made, and sets the seed for the next picture.
    pub fn reroll(&mut self, seed: u64) {
        (self.settings.seed, self.timeline, self.routes) = (seed, Timeline::default(), Routes::default());
        self.layers.restore_choices(Layer::default(), &self.model.tiles);
        if !self.objects.placed.is_empty() {
            self.objects_mut().remove_unpinned(None);
        }
        if let Some(assembly) = &mut self.assembly {
            Arc::make_mut(assembly).forget_unlocked_cells();
        }
    }

    /// In an assembly, the change also reaches the components that have settings of their own.
    pub fn change_settings(&mut self, change: impl Fn(&mut OutputSettings)) {
        change(&mut self.settings);
        let components = self.assembly.iter_mut().flat_map(|assembly| &mut Arc::make_mut(assembly).components);
        components.filter_map(|own| own.work.as_mut()).for_each(|work| change(&mut Arc::make_mut(work).settings));
    }

    pub fn set_seamless(&mut self, seamless: bool) {
        self.settings.seamless = seamless;
        self.layers.retry_misfits(&self.model.tiles);
    }

    pub fn set_weights(&mut self, subjects: impl IntoIterator<Item = Subject>, weight: f64) -> Result<()> {
        let steering = Arc::make_mut(&mut self.steering);
        let mut atoms = subjects.into_iter().flat_map(|subject| self.model.whole(subject));
        atoms.try_for_each(|subject| steering.set_weight(&self.model, subject, weight))
    }

    pub fn set_excluded(&mut self, subjects: impl IntoIterator<Item = Subject>, excluded: bool) {
        let set = &mut Arc::make_mut(&mut self.steering).excluded;
        for subject in subjects.into_iter().flat_map(|subject| self.model.whole(subject)) {
            if excluded {
                set.insert(subject);
            } else {
                set.remove(&subject);
            }
        }
        self.layers.retry_misfits(&self.model.tiles);
    }

    /// Adds what is decided to each locked layer of a map.
    pub fn extend_locks(&mut self) {
        let (tiles, volume) = (&self.model.tiles, self.layers.size().volume());
        if self.steering.locks.values().all(|cells| cells.filled() == volume) {
            return;
        }
        for (name, cells) in &mut Arc::make_mut(&mut self.steering).locks {
            let Some(layer) = tiles.layers().and_then(|layers| layers.named(name)) else { continue };
            let open = self.layers.choices().iter().filter(|&(cell, _)| cells.get(cell).is_none());
            let held = |tile| tiles.on_layer(layer, tiles.stack(tile)?[layer.0]);
            cells.set_all(Vec::from_iter(open.map(|(cell, tile)| (cell, held(tile)))));
        }
    }

    pub fn change_constraints(&mut self, change: impl FnOnce(&mut Vec<Constraint>)) {
        change(&mut self.steering_mut().constraints);
        self.layers.retry_misfits(&self.model.tiles);
    }

    pub fn trace_routes(&mut self) {
        self.routes.trace(&self.model, &self.steering, &self.layers, self.settings.seed);
    }

    pub fn place_marker(&mut self, name: impl Into<String>, automatic: bool) {
        let document = Self { markers: Markers::default(), ..self.clone() };
        self.markers.add(Marker { name: name.into(), document, along: self.timeline.along(&self.layers), automatic });
    }

    /// Makes the choices, as an edit has left them, what the timeline shows at its current position.
    pub fn record_edit(&mut self) {
        self.timeline.push(Recording::starting_from(self.choices().clone()), &self.layers);
    }

    pub fn scrub_to(&mut self, step: usize) {
        if let Some(choices) = self.timeline.move_to(step) {
            self.layers.restore_choices(choices, &self.model.tiles);
        }
    }
}

/// The size of a new canvas: fewer cells where tiles are pictures, and fewer again in 3D.
pub fn usual_size(model: &Model) -> Extent {
    let are_single = model.tiles.block() == Extent::ONE;
    if let Some(levels) = model.source.kit().map(|kit| kit.levels) {
        return if levels == 1 { Extent::flat(24, 24) } else { Extent { x: 16, y: 16, z: levels } };
    }
    let z = model.sample().map_or(5, |sample| sample.extent.z.min(32));
    let side = match (are_single, model.tiles.topology().has_levels()) {
        (true, false) => 48,
        (true, true) => 32,
        (false, false) => 24,
        (false, true) => 12,
    };
    // Staggered diamonds take two rows, or two columns, to go as far as one cell.
    match model.tiles.topology() {
        Topology::Staggered(stagger) => Extent::flat(side, side).with_axis(stagger.axis as usize, 2 * side),
        topology => topology.extent(side, side, z),
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        self.generates_like(other)
            && (Arc::ptr_eq(&self.objects, &other.objects) || self.objects == other.objects)
            && self.markers == other.markers
    }
}
