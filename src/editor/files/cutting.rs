//! A picture that waits to be cut into tiles, while the artist checks the grid.

use std::path::PathBuf;
use std::sync::Arc;

use crate::error::Result;
use crate::model::{Atlas, Picture, TileCount};

pub enum CutFor {
    /// A picture that was opened from this file and looks like a sheet. It may be a sample all the same.
    Opened(PathBuf),
    NewSet,
    /// The present set, whose tile size it must keep.
    PresentSet,
}

pub struct Cutting {
    pub name: String,
    pub picture: Arc<Picture>,
    pub purpose: CutFor,
    atlas: Atlas,
    count: Result<TileCount>,
}

impl Cutting {
    pub fn new(name: String, picture: Arc<Picture>, atlas: Atlas, purpose: CutFor) -> Self {
        Self { count: atlas.count(&picture), name, picture, purpose, atlas }
    }

    pub fn atlas(&self) -> Atlas {
        self.atlas
    }

    pub fn set_atlas(&mut self, atlas: Atlas) {
        if atlas != self.atlas {
            (self.atlas, self.count) = (atlas, atlas.count(&self.picture));
        }
    }

    pub fn count(&self) -> &Result<TileCount> {
        &self.count
    }
}
