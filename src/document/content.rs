//! What a document holds.

use std::sync::Arc;

use super::assembly::Assembly;
use super::objects::Objects;
use super::routes::Routes;
use super::{Marker, Steering, Timeline};
use crate::error::{Error, Limit, Result};
use crate::grid::{Bounds, Cell, Extent, Grid, Layer};
use crate::model::{Layout, Model, Paint, Source, TileId, Tiles};
use crate::solver::Order;

/// A cell that the rules would not take as it was given. It is marked, and left open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    /// Tried again whenever the rules change.
    Paint(Paint),
    /// It showed none of the source's tiles.
    Foreign,
}

#[derive(Clone, Debug)]
pub struct Document {
    pub model: Arc<Model>,
    pub size: Extent,
    pub seamless: bool,
    pub seed: u64,
    pub order: Order,
    pub match_sample: bool,
    pub steering: Arc<Steering>,
    pub paint: Layer<Paint>,
    /// Painted tiles are repeated here, so this layer alone is the picture.
    pub choices: Layer<TileId>,
    pub misfits: Layer<Misfit>,
    /// Follows from the choices, so it is not compared.
    pub routes: Routes,
    pub objects: Arc<Objects>,
    /// Has components only if the source is an assembly.
    pub assembly: Arc<Assembly>,
    pub markers: Arc<Vec<Marker>>,
    /// How the choices came about. It is neither saved nor compared.
    pub timeline: Timeline,
}

impl Document {
    pub const MEMORY_LIMIT: u64 = 4096 << 20;

    /// An empty canvas. Without a size it gets the classic one for its kind of source.
    pub fn new(source: Source, size: Option<Extent>) -> Result<Self> {
        let model = Model::compile(source)?;
        let size = size.unwrap_or_else(|| usual_size(&model));
        let match_sample = model.source.is_matched_by_default();
        Ok(Self { match_sample, ..Self::of_model(Arc::new(model), size)? })
    }

    pub fn of_model(model: Arc<Model>, size: Extent) -> Result<Self> {
        let document = Self {
            model,
            size,
            seamless: false,
            seed: 1,
            order: Order::Auto,
            match_sample: false,
            steering: Arc::default(),
            paint: Layer::default(),
            choices: Layer::default(),
            misfits: Layer::default(),
            routes: Routes::default(),
            objects: Arc::default(),
            assembly: Arc::default(),
            markers: Arc::default(),
            timeline: Timeline::default(),
        };
        document.check_size().map(|()| document)
    }

    pub(super) fn check_size(&self) -> Result<()> {
        let size = self.size;
        if size.volume() == 0 {
            return Err(Error::setting(format!("The output size must be at least 1 each way, not {size}")));
        }
        let footprint = self.model.footprint();
        if self.tiles().has_pieces() && !size.contains(Bounds::of(footprint).max) {
            return Err(Error::setting(format!(
                "With pieces, the output must be at least as large as a pattern, which is {footprint}"
            )));
        }
        if size.z > 1 && !self.is_solid() {
            return Err(Error::setting(format!("The source is flat, so the output cannot be {} levels high", size.z)));
        }
        if self.memory_needed() > Self::MEMORY_LIMIT {
            let (needed_mb, limit_mb) = (self.memory_needed() >> 20, Self::MEMORY_LIMIT >> 20);
            return Err(Limit::Memory { size, needed_mb, limit_mb }.into());
        }
        Ok(())
    }

    /// The most that editing and generating hold at once: three derived waves, the search's, and its lists.
    pub fn memory_needed(&self) -> u64 {
        (self.size.volume() as u64).saturating_mul(4 * self.model.rules.bytes_per_cell() as u64 + 32)
    }

    pub fn source(&self) -> &Source {
        &self.model.source
    }

    pub fn tiles(&self) -> &Tiles {
        &self.model.tiles
    }

    /// Whether cells have six sides.
    pub fn is_solid(&self) -> bool {
        self.tiles().is_solid()
    }

    pub fn grid(&self) -> Grid {
        let (mut grid, learning) = (Grid::new(self.size, self.seamless), &self.source().learning);
        // Ground can meet the sky across a seam only if the sample wraps, and so has them meet.
        grid.wraps[1] &= !learning.ground || learning.wrap_input || self.is_solid() || !self.source().has_samples();
        grid
    }

    pub fn layout(&self) -> Layout {
        Layout::new(self.grid(), self.model.footprint())
    }

    /// The narrowest thing that the document says about a cell.
    pub fn shown(&self, cell: Cell) -> Option<Paint> {
        self.choices.get(cell).map(Paint::Tile).or_else(|| self.paint.get(cell))
    }

    pub fn is_complete(&self) -> bool {
        self.choices.filled() == self.size.volume()
    }

    /// The share of cells that are decided.
    pub fn progress(&self) -> f32 {
        self.choices.filled() as f32 / self.size.volume() as f32
    }

    /// How many cells show each tile.
    pub fn tile_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.tiles().count()];
        self.choices.iter().for_each(|(_, tile)| counts[self.tiles()[tile].original.index()] += 1);
        counts
    }

    /// Whether cells and tiles mean the same in both, so that their layers can be compared.
    pub fn shares_canvas_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.model, &other.model) && self.size == other.size
    }

    /// Whether generating would give the same for both.
    pub fn generates_like(&self, other: &Self) -> bool {
        let settings = |d: &Self| (d.size, d.seamless, d.seed, d.order, d.match_sample);
        settings(self) == settings(other)
            && self.choices == other.choices
            && self.paint == other.paint
            && (Arc::ptr_eq(&self.assembly, &other.assembly) || self.assembly == other.assembly)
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
            + self.assembly.bytes_beyond(&other.assembly)
            + self.paint.bytes_beyond(&other.paint)
            + self.choices.bytes_beyond(&other.choices)
            + self.misfits.bytes_beyond(&other.misfits)
            + self.steering.bytes_beyond(&other.steering)
            + self.timeline.bytes_beyond(&other.timeline)
    }
}

pub(super) fn usual_size(model: &Model) -> Extent {
    let are_single = model.tiles.block() == Extent::ONE;
    let z = model.sample().map_or(5, |sample| sample.extent.z.min(32));
    let (side, z) = if model.tiles.is_solid() {
        (if are_single { 32 } else { 12 }, z)
    } else {
        (if are_single { 48 } else { 24 }, 1)
    };
    Extent { x: side, y: side, z }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        self.generates_like(other)
            && self.misfits == other.misfits
            && (Arc::ptr_eq(&self.objects, &other.objects) || self.objects == other.objects)
            && (Arc::ptr_eq(&self.markers, &other.markers) || self.markers == other.markers)
    }
}
