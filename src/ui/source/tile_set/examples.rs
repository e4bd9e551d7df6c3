//! The Examples page: a small canvas for each group, whose paint says what may touch what.

use egui::{Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use crate::editor::{Phase, Tool};
use crate::grid::Pos;
use crate::model::{Example, Paint};
use crate::ops;
use crate::ui::widgets::{CellCursor, fields, pictures, text};
use crate::ui::{state::AppState, theme::Theme};

#[derive(Default)]
pub struct ExampleCanvas {
    transient: bool,
    level: u32,
    cursor: CellCursor,
    /// The cells of the drag in progress.
    stroke: Vec<Pos>,
}

impl ExampleCanvas {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, group: &str) {
        let (model, theme) = (app.editor.document().model.clone(), Theme::of(ui));
        let hint = "Paint with the chosen tile or group. R turns it, and the right button erases. \
            What touches here may touch, and the more often you paint something, the more it weighs.";
        text::note(ui, hint);
        ui.checkbox(&mut self.transient, "Context only")
            .on_hover_text("What you paint now shows neighbours, but does not join the group or count.");
        let example = model.source.tile_set().and_then(|set| set.examples.iter().find(|own| own.group == group));
        let extent = example.map_or(Example::size(model.tiles.topology()), |example| example.patch.extent);
        self.level = self.level.min(extent.z - 1);
        if extent.z > 1 {
            ui.horizontal(|ui| {
                ui.weak("Level");
                self.level = fields::level(ui, "Level of the example", self.level, extent.z).unwrap_or(self.level);
            });
        }
        let z = self.level as i32;
        let side = (ui.available_width() / extent.x as f32).floor().min(48.0);
        let span = |x: i32, y: i32| vec2(x as f32, y as f32) * side;
        let (rect, response) = ui.allocate_exact_size(span(extent.x as i32, extent.y as i32), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "The example"));
        let rect_of = |pos: Pos| Rect::from_min_size(rect.min + span(pos.x, pos.y), Vec2::splat(side));
        for (at, pos) in extent.positions().enumerate().filter(|(_, pos)| pos.z == z) {
            let cell = rect_of(pos);
            ui.painter().rect(cell, 0.0, theme.panel, Stroke::new(1.0, theme.line), StrokeKind::Middle);
            let Some(example) = example else { continue };
            if let Some(paint) = example.patch.names[at].as_ref().and_then(|name| model.tiles.named(name)) {
                // Context-only cells are drawn smaller, to tell them from the group's members.
                let cell = if example.transient[at] { cell.shrink(side * 0.22) } else { cell };
                pictures::paint_tile_or_group(ui, app, paint, cell);
            }
        }
        let erasing = ui.input(|input| input.pointer.secondary_down() || input.pointer.secondary_released());
        let held = ui.input(|input| input.pointer.any_down());
        let pointer = response.interact_pointer_pos().map(|point| ((point - rect.min) / side).floor());
        let keyboard = self.cursor.follow(ui, &response, extent, self.level);
        if let Some((pos, _)) = keyboard {
            ui.painter().rect_stroke(rect_of(pos), 0.0, Stroke::new(2.0, theme.accent), StrokeKind::Inside);
        }
        let entered = keyboard.filter(|&(_, is_entered)| is_entered).map(|(pos, _)| pos);
        let erasing = erasing || app.editor.tools.tool == Tool::Eraser;
        let pos = entered.or(pointer.map(|cell| Pos { x: cell.x as i32, y: cell.y as i32, z }));
        if let Some(pos) = pos.filter(|pos| !self.stroke.contains(pos)) {
            self.stroke.push(pos);
            let (chosen, first) = (app.editor.tools.chosen[0], Paint::Tile(app.editor.chosen_tiles()[0]));
            let paint = if model.tiles.artist_group(chosen).is_some() { chosen } else { first };
            let content = (!erasing).then(|| (model.tiles.name(paint).to_owned(), self.transient));
            app.editor
                .change(Phase::Draft, ops::tile_set::paint_example(group.to_owned(), self.stroke.clone(), content));
        }
        if !held && !std::mem::take(&mut self.stroke).is_empty() {
            app.editor.commit();
        }
    }
}
