//! The Sample page: a sample that is drawn with the set's tiles and pieces.

use std::sync::Arc;

use egui::Ui;

use crate::model::{Model, Paint, Picture, TileSet};
use crate::ops;
use crate::ui::source::drawing::{Artwork, Drawing, DrawingAction};
use crate::ui::widgets::{AxisChange, fields, layout, text};
use crate::ui::{source::sample, state::AppState, theme::colour32};

#[derive(Default)]
pub struct SamplePage {
    drawing: Drawing,
    drawn: Option<(Arc<Model>, Arc<Picture>)>,
}

impl SamplePage {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, height: f32) {
        let (model, top) = (app.editor.document().model.clone(), ui.cursor().top());
        let (tiles, sample) = (&model.tiles, model.sample());
        let extent = sample.map_or(TileSet::new_sample_size(tiles.topology()), |sample| sample.extent);
        let (names, about) = (fields::axis_names(&sample::SIZE_NAMES, tiles.topology()), "In cells.");
        let size_fields = |ui: &mut Ui| fields::axes(ui, names, about, extent.into(), 1..=256);
        if let Some(AxisChange { axis, value, phase }) = layout::row(ui, "Sample size", about, size_fields) {
            app.editor.change(phase, ops::tile_set::resize_sample(extent.with_axis(axis, value)));
        }
        let hint = "Draw with the chosen tile or piece, which R turns. \
            Raise the pattern size to learn more than what may touch.";
        text::note(ui, hint);

        self.drawn.take_if(|(old, _)| !Arc::ptr_eq(old, &model));
        let draw = || Arc::new(crate::render::mosaic(tiles, extent, |at| sample?.cells[at]));
        let picture = self.drawn.get_or_insert_with(|| (model.clone(), draw())).1.clone();
        let tile = app.editor.tools.chosen[0].tile().unwrap_or(app.editor.chosen_tiles()[0]);
        let art = Artwork {
            name: "The sample's cells",
            picture,
            block: tiles.block(),
            has_levels: tiles.topology().has_levels(),
            colour: colour32(tiles[tile].colour),
            brush: tiles.around(tile).map(|(offset, _)| offset).collect(),
            fault: app.editor.view.notice.as_ref().and_then(|notice| notice.in_sample),
        };
        let name = tiles[tile].name.clone();
        match self.drawing.show(ui, app, &art, height - (ui.cursor().top() - top)) {
            Some(DrawingAction::Draw(cells)) => app.editor.apply(ops::tile_set::draw_on_sample(cells, Some(name))),
            Some(DrawingAction::Erase(cells)) => app.editor.apply(ops::tile_set::draw_on_sample(cells, None)),
            Some(DrawingAction::Pick(pos)) if let Some(tile) = sample.and_then(|sample| sample.get(pos)) => {
                app.editor.choose(Paint::Tile(tile))
            }
            Some(DrawingAction::Pick(_)) | None => {}
        }
    }
}
