//! What the window shows of the document, and how. None of this is saved or undone.

use super::session::playback::Speed;
use crate::document::{Assembly, Component, ComponentId, Document};
use crate::grid::Extent;
use crate::render::Overlay;

/// What fills the middle of the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Canvas,
    /// The sample's pixels or the tile set's rules, beside the canvas.
    Sample,
    Variations,
    OtherSettings,
    Snapshots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zoom {
    In,
    Out,
    Fit,
}

/// What lies over the window until it is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Resize,
    Palette,
    Shortcuts,
    /// Open at the topic of this name, or else at the first.
    Guide(&'static str),
}

pub struct Display {
    pub stage: Stage,
    pub dialog: Option<Dialog>,
    /// A zoom that the canvas is still to make.
    pub zoom: Option<Zoom>,
    /// `Fits` stands for whichever tile is chosen.
    pub overlay: Overlay,
    pub speed: Speed,
    pub shows_paint: bool,
    pub shows_grid: bool,
    pub shows_repeats: bool,
    pub shows_influences: bool,
    pub shows_pieces: bool,
    /// A piece was just added, and the window is to turn to it.
    pub shows_new_piece: bool,
    pub levels: Levels,
    /// The component whose settings are on show.
    pub component: Option<ComponentId>,
    /// The overlay and the speed as the session knows them.
    pub(super) sent: (Overlay, Speed),
}

/// How a canvas of several levels is looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Levels {
    pub level: u32,
    /// The level alone, from above, instead of the model.
    pub shows_level: bool,
    /// The model is shown only up to the level.
    pub cuts_away: bool,
}

impl Default for Display {
    fn default() -> Self {
        Self {
            stage: Stage::Canvas,
            dialog: None,
            zoom: Some(Zoom::Fit),
            overlay: Overlay::default(),
            speed: Speed::default(),
            shows_paint: true,
            shows_grid: false,
            shows_repeats: false,
            shows_influences: false,
            shows_pieces: true,
            shows_new_piece: false,
            levels: Levels::default(),
            component: None,
            sent: Default::default(),
        }
    }
}

impl Display {
    pub(super) fn follow(&mut self, old: &Document, new: &Document) {
        if old.source().name != new.source().name {
            (self.levels, self.component) = (Levels { level: 1, ..Levels::default() }, None);
        }
        self.levels.level = self.levels.level.min(new.size().z - 1);
        if old.size() != new.size() || old.tiles().size() != new.tiles().size() {
            self.zoom = Some(Zoom::Fit);
        }
    }

    /// The component to which new ones are attached.
    pub fn chosen_component<'a>(&self, assembly: &'a Assembly) -> Option<&'a Component> {
        self.component.and_then(|id| assembly.get(id)).or(assembly.components.first())
    }
}

impl Levels {
    /// Whether the canvas shows as a model.
    pub fn shows_model(self, document: &Document) -> bool {
        document.topology().has_levels() && !self.shows_level
    }

    /// The highest level of the model that is on show.
    pub fn top(self, size: Extent) -> i32 {
        (if self.cuts_away { self.level } else { size.z - 1 }) as i32
    }

    /// Going to a level of the model cuts away what would hide it.
    pub fn go_to(&mut self, level: u32, size: Extent) {
        self.level = level.min(size.z - 1);
        self.cuts_away |= !self.shows_level;
    }
}
