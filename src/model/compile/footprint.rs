//! The cells that one state covers.
//!
//! Among squares and cubes that is a box, which stays inside the canvas. In a staggered grid no box looks the same from
//! every side, so there it is a cell with the rings round it, and the rings may hang over the canvas's edge.

use std::sync::OnceLock;

use crate::grid::{Bounds, Direction, Extent, Orientation, Pos, Topology};
use crate::model::source::Learning;

/// A cell's index within a footprint. The anchor's own cell is the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offset(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Footprint {
    topology: Topology,
    /// The cells from the anchor on that must be inside the canvas.
    pub span: Extent,
    /// How many rings lie round the anchor.
    pub rings: i32,
    /// By offset, the step from the anchor on the lattice.
    steps: &'static [Pos],
}

impl Footprint {
    pub fn new(topology: Topology, pattern_size: u32) -> Self {
        const SIZES: usize = Learning::LARGEST_PATTERN as usize + 1;
        /// Kept for good, so that footprints and layouts can be copied freely.
        static STEPS: [[OnceLock<Vec<Pos>>; SIZES]; 5] = [const { [const { OnceLock::new() }; SIZES] }; 5];
        let side = pattern_size.clamp(1, Learning::LARGEST_PATTERN);
        let (span, rings) = match topology.is_box() {
            true => (topology.extent(side, side, side), 0),
            false => (topology.extent(1, 1, side.min(2)), side as i32 / 2),
        };
        let list = || {
            let square = Bounds::between(Pos::flat(-rings, -rings), Pos::flat(rings, rings)).positions();
            let mut disc = Vec::from_iter(square.filter(|&step| topology.rings(topology.off_lattice(step)) <= rings));
            disc.sort_by_key(|&step| step != Pos::default());
            span.positions().flat_map(|pos| disc.iter().map(move |&step| pos + step)).collect()
        };
        let shape = match topology {
            Topology::Square => 0,
            Topology::Cubic => 1,
            Topology::Hex(_) => 2,
            Topology::HexPrism(_) => 3,
            Topology::Staggered(_) => 4,
        };
        Self { topology, span, rings, steps: STEPS[shape][side as usize].get_or_init(list) }
    }

    pub fn topology(&self) -> Topology {
        self.topology
    }

    pub fn volume(&self) -> usize {
        self.steps.len()
    }

    /// How many rings of cells from its anchor the footprint reaches.
    pub fn reach(&self) -> u32 {
        self.span.x - 1 + self.rings as u32
    }

    /// By offset, where the cells lie when the anchor is at a position.
    #[inline]
    pub fn at(&self, anchor: Pos) -> impl Iterator<Item = Pos> + use<> {
        let (topology, anchor) = (self.topology, self.topology.to_lattice(anchor));
        self.steps.iter().map(move |&step| topology.off_lattice(anchor + step))
    }

    /// By offset, where the anchor lies when that cell is at a position.
    #[inline]
    pub fn anchors_over(&self, pos: Pos) -> impl Iterator<Item = Pos> + use<> {
        let (topology, pos) = (self.topology, self.topology.to_lattice(pos));
        self.steps.iter().map(move |&step| topology.off_lattice(pos - step))
    }

    /// The offset of a cell within the [`Self::span`].
    #[inline]
    pub fn offset_of(&self, pos: Pos) -> Offset {
        Offset(if self.rings == 0 {
            self.span.index(pos)
        } else {
            pos.z as usize * self.volume() / self.span.z as usize
        })
    }

    fn find(&self, step: Pos) -> Option<usize> {
        match self.rings {
            0 => self.span.contains(step).then(|| self.span.index(step)),
            _ => self.steps.iter().position(|&own| own == step),
        }
    }

    /// Each two cells of which the second lies in this direction from the first, as offsets.
    pub fn pairs(&self, way: Direction) -> impl Iterator<Item = [usize; 2]> + '_ {
        self.steps.iter().enumerate().filter_map(move |(at, &step)| Some([at, self.find(step + way.step())?]))
    }

    /// The offsets of the cells that lie along a side of the canvas when the anchor has no neighbour there.
    pub fn along(&self, side: Direction) -> impl Iterator<Item = usize> + '_ {
        self.span.positions().filter(move |&pos| self.span.has_on_side(pos, side)).map(|pos| self.offset_of(pos).0)
    }

    /// For each cell of the turned footprint, the offset that it had before.
    pub fn turned(&self, by: Orientation) -> Vec<usize> {
        let Self { topology, span, .. } = *self;
        if topology.is_box() {
            return by.rearrange(&Vec::from_iter(0..self.volume()), span);
        }
        let before = |&step| topology.to_lattice(topology.turned(by.inverse(), topology.off_lattice(step)));
        self.steps.iter().map(before).filter_map(|step| self.find(step)).collect()
    }

    /// The smallest box round the footprint, and by offset where each cell lies in that box.
    pub fn in_box(&self) -> (Extent, Vec<Pos>) {
        let turned = self.topology.turning(Orientation::UPRIGHT, self.at(Pos::default()));
        (turned.extent, self.at(Pos::default()).map(|pos| turned.pos(pos)).collect())
    }
}

impl std::fmt::Display for Footprint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.rings {
            0 => self.span.fmt(f),
            _ => self.volume().fmt(f),
        }
    }
}
