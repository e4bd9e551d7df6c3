//! What the window shows of the document, and how. None of this is saved or undone.

use std::collections::BTreeSet;

use super::session::Speed;
use super::text::{Text, enum_with_text};
use crate::document::{Assembly, Component, ComponentId, Document};
use crate::grid::{Extent, Topology};
use crate::model::MapLayer;
use crate::render::Overlay;

enum_with_text! {
    /// What fills the middle of the window.
    #[derive(Default)]
    Stage {
        #[default]
        Canvas: "Canvas", "1", "Paint and generate.";
        /// The sample's pixels or the tile set's rules, beside the canvas.
        Sample: "Edit source", "2", "Change the sample or the tile set, and watch the output follow.";
        Variations: "Variations", "3", "Choose among several ways to complete your paint.";
        OtherSettings: "Try other settings", "7", "See the source under different settings, and take the one you like.";
        Snapshots: "Snapshots", "4", "See your markers side by side.";
    }
}

enum_with_text! {
    Zoom {
        In: "Zoom in", "=", "Enlarge the canvas. The wheel does it at the pointer.";
        Out: "Zoom out", "-", "Shrink the canvas. Space or the middle button pans.";
        Fit: "Fit in window", "0", "Show the whole canvas.";
    }
}

/// A dialog lies over the window until the artist closes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Resize,
    Palette,
    Shortcuts,
    /// Open at the topic of this name, or else at the first.
    Guide(&'static str),
}

#[derive(Default)]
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
    /// An LDtk level shows its values' colours, instead of what its rules draw for them.
    pub shows_values: bool,
    /// A piece was just added, and the window is to turn to it.
    pub shows_new_piece: bool,
    pub levels: Levels,
    pub surface_levels: Levels,
    /// The names of a map's layers that are hidden although the map shows them, or the other way round.
    pub switched_layers: BTreeSet<String>,
    /// The component whose settings are on show.
    pub component: Option<ComponentId>,
    /// The overlay and the speed that the session was last given, so that only changes are sent.
    pub(super) sent: (Overlay, Speed),
}

/// How a canvas of several levels is looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Levels {
    pub level: u32,
    /// The level is shown alone and from above, instead of the 3D model.
    pub shows_level: bool,
    /// The model is shown only up to the level.
    pub cuts_away: bool,
}

impl Display {
    pub fn at_start() -> Self {
        Self { zoom: Some(Zoom::Fit), shows_paint: true, shows_pieces: true, ..Self::default() }
    }

    /// Adapts to a new view of the document.
    pub(super) fn follow(&mut self, old: &Document, new: &Document) {
        if old.source().name != new.source().name {
            (self.levels, self.component) = (Levels { level: 1, ..Levels::default() }, None);
            self.switched_layers.clear();
        }
        self.levels.level = self.levels.level.min(new.size().z - 1);
        if old.size() != new.size() || old.tiles().size() != new.tiles().size() {
            self.zoom = Some(Zoom::Fit);
        }
    }

    pub fn shows_layer(&self, layer: &MapLayer) -> bool {
        (layer.opacity > 0.0) != self.switched_layers.contains(&layer.name)
    }

    pub fn switch_layer(&mut self, layer: &MapLayer) {
        if !self.switched_layers.remove(&layer.name) {
            self.switched_layers.insert(layer.name.clone());
        }
    }

    /// For each of a map's layers, whether it is drawn. `None` while the map looks as it does by itself.
    pub fn shown_layers(&self, document: &Document) -> Option<Vec<bool>> {
        let layers = document.tiles().layers().filter(|_| !self.switched_layers.is_empty())?;
        Some(layers.layers.iter().map(|layer| self.shows_layer(layer)).collect())
    }

    /// Whether the canvas is drawn among copies of itself.
    pub fn repeats(&self, document: &Document) -> bool {
        self.shows_repeats && document.settings.seamless && !self.levels.shows_model(document.topology())
    }

    /// The component that commands are about, and to which new components are attached.
    pub fn chosen_component<'a>(&self, assembly: &'a Assembly) -> Option<&'a Component> {
        self.component.and_then(|id| assembly.get(id)).or(assembly.components.first())
    }
}

impl Levels {
    /// Whether the canvas is drawn in 3D.
    pub fn shows_model(self, topology: Topology) -> bool {
        topology.has_levels() && !self.shows_level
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
