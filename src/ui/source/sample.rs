//! The sample, small in the source panel.

use egui::{Color32, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use crate::document::subject_in_sample_at;
use crate::editor::Tool;
use crate::grid::{Cell, Extent, Pos};
use crate::model::{Colour, Paint, Picture, Subject};
use crate::ops;
use crate::render::view3d::{self, Voxels};
use crate::ui::widgets::{FULL_UV, pictures};
use crate::ui::{canvas::DIMMED, state::AppState};

/// Draws the sample with the hovered tile or pattern picked out. Returns the pixel under the pointer.
fn sample_picture(ui: &mut Ui, app: &mut AppState, size: Vec2) -> Option<(Response, Pos)> {
    let document = app.editor.document().clone();
    let (sample, grid) = (document.source().sample()?, document.model.sample()?);
    if sample.has_levels() {
        let portrait = || view3d::portrait(&Voxels::of_picture(sample), [size.x as u32, size.y as u32]);
        pictures::show(ui, app.textures.of(sample, "portrait", portrait), size);
        return None;
    }
    let rect = pictures::show(ui, app.textures.picture(sample), size);
    if let Some(found) = &app.editor.view.occurrences {
        let Extent { x: width, y: height, .. } = grid.extent;
        let shade = |x, y| if found.in_sample.get(Cell(y * width + x)).is_some() { Colour::CLEAR } else { DIMMED };
        let veil = || Picture::from_fn(width, height, shade);
        let dimming = app.textures.of(&document.model, ("veil", &found.subjects), veil);
        ui.painter().image(dimming.id, rect, FULL_UV, Color32::WHITE);
    }
    let response = ui.interact(rect, ui.scope_id().with("sample"), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "The sample"));
    let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
    let pixel = ((pointer - rect.min) / rect.size() * vec2(sample.width() as f32, sample.height() as f32)).floor();
    Some((response, Pos::flat(pixel.x as i32, pixel.y as i32)))
}

pub fn preview(ui: &mut Ui, app: &mut AppState, size: Vec2) {
    let Some((response, pixel)) = sample_picture(ui, app, size) else { return };
    let editor = &mut app.editor;
    let (document, excluding) = (editor.document().clone(), editor.tools.tool == Tool::Exclude);
    let [across, down] = document.tiles().size().map(|side| side as i32);
    let pos = Pos::flat(pixel.x / across, pixel.y / down);
    app.hover.subject = subject_in_sample_at(&document, pos, excluding && editor.tools.options.exclude_patterns);
    match app.hover.subject.filter(|_| response.clicked()) {
        Some(subject) if excluding => editor.apply(ops::weights::toggle_exclusion(&document, subject)),
        Some(Subject::Tile(tile)) => editor.choose(Paint::Tile(tile)),
        _ => {}
    }
}
