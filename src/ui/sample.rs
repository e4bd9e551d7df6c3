//! The sample: small in the source panel, and large with a pencil and a palette.

use egui::{Color32, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use super::theme::{Tokens, colour32};
use super::{Desk, widgets};
use crate::editor::{Command, Phase, Stage, Tool, sources, steering};
use crate::grid::{Cell, Pos};
use crate::model::{Colour, Paint, Picture, Subject};

/// Draws the sample with the hovered tile or pattern picked out. Returns the pixel under the pointer.
fn surface(ui: &mut Ui, desk: &mut Desk, size: Vec2, name: &str) -> Option<(Response, Rect, Option<Pos>)> {
    let document = desk.editor.document().clone();
    let (sample, grid) = (document.source().sample()?, document.model.sample.as_ref()?);
    let rect = widgets::picture(ui, desk.textures.picture(ui.ctx(), sample), size);
    if let Some(found) = &desk.editor.view.occurrences {
        let shade = |x, y| {
            if found.in_sample.get(Cell(y * grid.extent.x + x)).is_some() {
                Colour::CLEAR
            } else {
                super::canvas::SHADE
            }
        };
        let veil = desk.textures.of(ui.ctx(), &document.model, ("veil", &found.subjects), || {
            Picture::from_fn(grid.extent.x, grid.extent.y, shade)
        });
        ui.painter().image(veil.id, rect, widgets::WHOLE, Color32::WHITE);
    }
    let response = ui.interact(rect, ui.scope_id().with(name), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, name));
    let pointer = response.interact_pointer_pos().or(response.hover_pos());
    let pixel = pointer.map(|pointer| {
        ((pointer - rect.min) / rect.size() * vec2(sample.width() as f32, sample.height() as f32)).floor()
    });
    Some((response, rect, pixel.map(|pixel| Pos::flat(pixel.x as i32, pixel.y as i32))))
}

pub fn preview(ui: &mut Ui, desk: &mut Desk, size: Vec2) {
    let Some((response, _, Some(pixel))) = surface(ui, desk, size, "The sample") else { return };
    let editor = &mut desk.editor;
    let (document, excluding) = (editor.document().clone(), editor.tool == Tool::Exclude);
    let [across, down] = document.tiles().size().map(|side| side as i32);
    desk.hover.subject = document.subject_in_sample_at(
        Pos::flat(pixel.x / across, pixel.y / down),
        excluding && editor.options.exclude_patterns,
    );
    match desk.hover.subject.filter(|_| response.clicked()) {
        Some(subject) if excluding => editor.edit(steering::toggle_exclusion(&document, subject)),
        Some(Subject::Tile(tile)) => editor.choose(Paint::Tile(tile)),
        _ => {}
    }
}

#[derive(Default)]
pub struct SampleEditor {
    colour: Option<Colour>,
    points: Vec<Pos>,
}

impl SampleEditor {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some(sample) = desk.editor.document().source().sample().cloned() else { return };
        let mut colour = self.colour.unwrap_or(sample.get(sample.width() / 2, sample.height() / 2));
        ui.horizontal(|ui| {
            ui.label("Sample");
            let about = "The sample's size in pixels.";
            let width = widgets::number(ui, ("Sample width", about), sample.width(), 1..=1024, 0.1)
                .map(|(w, phase)| (w, sample.height(), phase));
            ui.weak("×");
            let height = widgets::number(ui, ("Sample height", about), sample.height(), 1..=1024, 0.1)
                .map(|(h, phase)| (sample.width(), h, phase));
            width
                .or(height)
                .into_iter()
                .for_each(|(width, height, phase)| desk.editor.change(phase, sources::resize_sample(width, height)));
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                widgets::for_command(ui, &mut desk.editor, Command::Show(Stage::Canvas), |ui| ui.button("Done"));
            });
        });
        palette(ui, desk, &mut colour);
        widgets::note(ui, "Draw, and the output follows. Alt or a right click picks a colour.");
        let Some((response, rect, pixel)) = surface(ui, desk, ui.available_size(), "The sample's pixels") else {
            return;
        };
        let inside = pixel.filter(|pixel| (pixel.x as u32) < sample.width() && (pixel.y as u32) < sample.height());
        if let Some(pixel) = inside {
            let size = rect.width() / sample.width() as f32;
            let cursor = Rect::from_min_size(rect.min + vec2(pixel.x as f32, pixel.y as f32) * size, Vec2::splat(size));
            ui.painter().rect(cursor, 0.0, colour32(colour), Stroke::new(1.0, Color32::WHITE), StrokeKind::Outside);
        }
        let (picking, held) = ui.input(|input| (input.modifiers.alt, input.pointer.primary_down()));
        let drawing = !picking && (response.clicked() || (held && response.is_pointer_button_down_on()));
        match (pixel, inside) {
            (_, Some(pixel)) if response.secondary_clicked() || (picking && response.clicked()) => {
                colour = sample.get(pixel.x as u32, pixel.y as u32)
            }
            (Some(pixel), _) if drawing && self.points.last() != Some(&pixel) => {
                self.points.push(pixel);
                desk.editor.change(Phase::Draft, sources::draw_on_sample(self.points.clone(), colour));
            }
            _ => {}
        }
        if !held && !std::mem::take(&mut self.points).is_empty() {
            desk.editor.commit();
        }
        self.colour = Some(colour);
    }
}

fn palette(ui: &mut Ui, desk: &Desk, chosen: &mut Colour) {
    const MOST: usize = 40;
    let tiles = desk.editor.document().tiles();
    let mut colours: Vec<Colour> = Vec::new();
    for &colour in tiles.ids().flat_map(|tile| tiles[tile].picture.pixels()).take(1 << 14) {
        if colours.len() < MOST && !colours.contains(&colour) {
            colours.push(colour);
        }
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
        let mut rgb = [chosen.0[0], chosen.0[1], chosen.0[2]];
        if ui
            .color_edit_button_srgb(&mut rgb)
            .accessible_name("Any colour")
            .on_hover_text("Mix a new colour.")
            .changed()
        {
            *chosen = Colour::rgb(rgb[0], rgb[1], rgb[2]);
        }
        for colour in colours {
            let pad = widgets::pad(ui, vec2(24.0, 24.0), &format!("Draw with {colour}"), colour == *chosen);
            ui.painter().rect(
                pad.rect.shrink(4.0),
                2.0,
                colour32(colour),
                Stroke::new(1.0, Tokens::of(ui).line),
                StrokeKind::Outside,
            );
            if pad.on_hover_text(format!("{} {colour}", colour.word())).clicked() {
                *chosen = colour;
            }
        }
    });
}
