//! What the rules come from.

use std::sync::Arc;

use super::{GroupSpec, Patch, Picture, Prepared, TileSet};
use crate::error::{Error, Result};
use crate::grid::Orientation;

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Sample(Arc<Picture>),
    TileSet(Arc<TileSet>),
    /// The sources that an assembly's components are generated from. Their names differ.
    Assembly(Arc<Vec<Source>>),
}

/// How rules are learnt from the origin.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Learning {
    /// 1 learns only which tiles touch.
    pub pattern_size: u32,
    /// How many of the eight turns and mirrors are learnt, in the classic order.
    pub symmetry: u8,
    pub wrap_input: bool,
    pub ground: bool,
    /// Each side of the output comes from the same side of a sample.
    pub framed: bool,
    /// The pixels in one tile of a sample. A block of voxels is as high as it is wide.
    pub tile_size: [u32; 2],
    pub subset: Option<String>,
}

impl Default for Learning {
    fn default() -> Self {
        Self {
            pattern_size: 3,
            symmetry: 8,
            wrap_input: true,
            ground: false,
            framed: false,
            tile_size: [1, 1],
            subset: None,
        }
    }
}

impl Learning {
    pub const LARGEST_PATTERN: u32 = 16;

    /// Tiles that are not square cannot be given a quarter turn.
    pub(super) fn orientations(&self) -> impl Iterator<Item = Orientation> + Clone + use<> {
        let square = self.tile_size[0] == self.tile_size[1];
        Orientation::all().take(self.symmetry.into()).filter(move |orientation| square || orientation.turns() % 2 == 0)
    }

    pub(super) fn check(&self) -> Result<()> {
        if !(1..=Self::LARGEST_PATTERN).contains(&self.pattern_size) {
            let (most, given) = (Self::LARGEST_PATTERN, self.pattern_size);
            return Err(Error::setting(format!("The pattern size must be from 1 to {most}, not {given}")));
        }
        if !(1..=8).contains(&self.symmetry) {
            return Err(Error::setting(format!("The symmetry must be from 1 to 8, not {}", self.symmetry)));
        }
        if self.tile_size.contains(&0) {
            return Err(Error::setting("The tile size must be at least 1 pixel each way"));
        }
        Ok(())
    }
}

/// All that a rule table is made from. It holds no path, so it can travel in a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub name: String,
    pub origin: Origin,
    pub learning: Learning,
    /// Further samples.
    pub also: Vec<Arc<Picture>>,
    /// Negative samples, whose patterns or pairs never appear.
    pub avoid: Vec<Arc<Picture>>,
    /// Arrangements that were learnt from the artist's paint.
    pub lessons: Vec<Patch>,
    pub groups: Vec<GroupSpec>,
    /// Tiles that come first, in this order, before those cut from the samples. Each lies below the one before. So an
    /// output that becomes a sample keeps its tiles' names.
    pub first_tiles: Option<Arc<Picture>>,
    pub prepared: Prepared,
}

impl Source {
    pub fn new(name: impl Into<String>, origin: Origin) -> Self {
        let (learning, also, avoid, lessons, groups, first_tiles, prepared) = Default::default();
        let source = Self { name: name.into(), origin, learning, also, avoid, lessons, groups, first_tiles, prepared };
        Self { learning: source.usual_learning(), ..source }
    }

    /// The defaults for this kind of source.
    pub fn usual_learning(&self) -> Learning {
        let of_tiles = Learning { pattern_size: 1, wrap_input: false, ..Learning::default() };
        match &self.origin {
            Origin::Sample(sample) if !sample.is_solid() => Learning::default(),
            // Windows of 27 voxels are too many to repeat in most models.
            Origin::Sample(_) => Learning { pattern_size: 2, ..Learning::default() },
            _ if self.provenance().is_some() => Learning { symmetry: 1, ..of_tiles },
            _ => of_tiles,
        }
    }

    /// Unmatched, a town has no houses and a model is all air.
    pub fn is_matched_by_default(&self) -> bool {
        self.map().is_some() || self.sample().is_some_and(|sample| sample.is_solid())
    }

    /// The cells of the Tiled map that this source is.
    pub fn map(&self) -> Option<&Patch> {
        self.tile_set().filter(|set| set.provenance.is_some())?.samples.first()
    }

    pub fn of_sample(name: impl Into<String>, sample: Picture) -> Self {
        Self::new(name, Origin::Sample(Arc::new(sample)))
    }

    pub fn sample(&self) -> Option<&Arc<Picture>> {
        if let Origin::Sample(picture) = &self.origin { Some(picture) } else { None }
    }

    pub fn tile_set(&self) -> Option<&TileSet> {
        if let Origin::TileSet(set) = &self.origin { Some(set) } else { None }
    }

    pub fn provenance(&self) -> Option<&super::Provenance> {
        self.tile_set()?.provenance.as_ref()
    }

    /// Empty unless this is an assembly.
    pub fn parts(&self) -> &[Self] {
        if let Origin::Assembly(parts) = &self.origin { parts } else { &[] }
    }

    /// Whether cells have six sides, and the output may have several levels.
    pub fn is_solid(&self) -> bool {
        match &self.origin {
            Origin::Sample(sample) => sample.is_solid(),
            Origin::TileSet(set) => set.is_solid,
            Origin::Assembly(parts) => parts.iter().any(Self::is_solid),
        }
    }

    /// Whether there is anything to learn patterns from.
    pub fn has_samples(&self) -> bool {
        self.sample().is_some() || !self.also.is_empty() || self.tile_set().is_some_and(|set| !set.samples.is_empty())
    }
}
