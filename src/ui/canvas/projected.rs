//! What the canvas and the surfaces share when their cells are not pictures side by side.

use std::sync::Arc;

use egui::Rect;

use crate::grid::{Bounds, Pos};
use crate::model::{Colour, Model};
use crate::render::{Looks, ProjectedScene, Window};
use crate::ui::canvas::camera::Camera2d;

/// The pixels and the cells that a texture shows.
#[derive(Clone, Copy, PartialEq)]
pub struct Sight {
    window: Window,
    cells: Bounds,
}

impl Sight {
    /// Where the texture goes on the screen.
    pub fn rect(self, camera: &Camera2d) -> Rect {
        let [first, last] = self.window.ends().map(|end| camera.point(end));
        Rect::from_min_max(first, last)
    }
}

/// Keeps the tiles' looks from frame to frame.
#[derive(Default)]
pub struct Projected(Option<(Arc<Model>, Option<Vec<bool>>, Looks)>);

impl Projected {
    /// What there is to see of `cells`, with `coarseness` of the screen's pixels to one of the texture's.
    pub fn sight(
        &mut self,
        camera: &Camera2d,
        model: &Arc<Model>,
        shown_layers: Option<Vec<bool>>,
        cells: Bounds,
        coarseness: f64,
    ) -> Option<Sight> {
        let step = camera.step() * coarseness;
        self.0.take_if(|(own, layers, looks)| !Arc::ptr_eq(own, model) || *layers != shown_layers || !looks.suit(step));
        let new = || (model.clone(), shown_layers.clone(), Looks::new(&model.tiles, step, shown_layers.as_deref()));
        let (.., looks) = self.0.get_or_insert_with(new);
        let area = looks.reach_of(cells).intersection(camera.visible_pixels());
        let [min, max] = [cells.min, cells.max].map(|end| Pos { z: camera.level, ..end });
        (!area.is_empty()).then(|| Sight { window: Window::onto(area, step), cells: Bounds { min, max } })
    }

    /// For the latest sight.
    pub fn scene(&self, Sight { window, cells }: Sight, backdrop: [Colour; 2]) -> Option<ProjectedScene<'_>> {
        self.0.as_ref().map(|(.., looks)| ProjectedScene { looks, window, cells, backdrop })
    }
}
