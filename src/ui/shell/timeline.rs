//! Play, step and fill, and the timeline with its markers.

use egui::{Align, Layout, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, pos2, vec2};
use lucide_icons::Icon;

use crate::editor::{Command, Editor, Phase};
use crate::ops;
use crate::ui::widgets::{buttons, fields, layout, pictures, text};
use crate::ui::{dialogs::guide, shell::comparisons, state::AppState, theme::Theme};

pub fn show(ui: &mut Ui, app: &mut AppState) {
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        buttons(ui, &mut app.editor);
        layout::from_right(ui, |ui| {
            guide::button(ui, &mut app.editor, "Timeline");
            ui.allocate_ui_with_layout(vec2(236.0, 30.0), Layout::left_to_right(Align::Center), |ui| {
                ui.set_min_width(236.0);
                let speed = &mut app.editor.display.speed;
                let about = "How many choices one step, or one tick of Play, makes.";
                fields::setting(ui, "Steps per tick", about, &mut speed.steps_per_tick, 1..=100_000);
                fields::setting(ui, "Speed", "Ticks in a second of Play.", &mut speed.ticks_per_second, 1..=1000);
            });
            buttons::command_icon(ui, &mut app.editor, Command::PlaceMarker);
            timeline(ui, app);
        });
    });
}

fn buttons(ui: &mut Ui, editor: &mut Editor) {
    ui.spacing_mut().item_spacing.x = 3.0;
    buttons::command_icon(ui, editor, Command::Undo);
    buttons::command_icon(ui, editor, Command::Redo);
    ui.separator();
    buttons::command_icon(ui, editor, Command::Rewind);
    buttons::command_icon(ui, editor, Command::StepBack);
    let (icon, word) = if editor.view.pace.is_some() { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    buttons::for_command(ui, editor, Command::Play, |ui| buttons::large(ui, icon, word, 78.0, false));
    buttons::command_icon(ui, editor, Command::Step);
    ui.spacing_mut().item_spacing.x = 6.0;
    buttons::for_command(ui, editor, Command::Fill, |ui| buttons::large(ui, Icon::FastForward, "Fill", 62.0, false));
    let main_button = |ui: &mut Ui| buttons::large(ui, Icon::Dice3, "New variation", 126.0, true);
    buttons::for_command(ui, editor, Command::NewVariation, main_button);
}

/// The bar's full length stands for a finished picture, so the recorded steps of an open canvas cover only part.
fn timeline(ui: &mut Ui, app: &mut AppState) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 30.0), Sense::click_and_drag());
    let (document, theme) = (app.editor.document().clone(), Theme::of(ui));
    let (timeline, reach) = (&document.timeline, document.timeline.reach(&document.layers));
    response.widget_info(|| WidgetInfo::slider(true, timeline.position() as f64, "Timeline"));
    let rail = Rect::from_x_y_ranges(rect.x_range().shrink(12.0), rect.center().y - 2.0..=rect.center().y + 4.0);
    let x_at = |share: f32| rail.left() + rail.width() * share;
    let up_to = |share: f32| rail.with_max_x(x_at(share));
    let along = timeline.along(&document.layers);
    let handle = pos2(x_at(along), rail.center().y);
    let painter = ui.painter();
    painter.rect_filled(rail, 3.0, theme.control);
    painter.rect_filled(up_to(reach), 3.0, theme.chosen);
    painter.rect_filled(up_to(along), 3.0, theme.accent);
    painter.circle(handle, if response.hovered() { 7.5 } else { 6.5 }, theme.text, Stroke::new(1.5, theme.panel));

    let phase = if response.clicked() || response.drag_stopped() { Phase::Final } else { Phase::Draft };
    let is_moving = response.dragged() && (response.drag_started() || response.drag_delta().x != 0.0);
    if let Some(pointer) = response.interact_pointer_pos().filter(|_| phase == Phase::Final || is_moving) {
        let full_reach = (rail.width() * reach).max(1.0);
        app.editor.scrub(phase, ((pointer.x - rail.left()) / full_reach).clamp(0.0, 1.0));
    }
    response.on_hover_text(format!("Step {} of {}. Drag to go back and forth.", timeline.position(), timeline.steps()));

    let mut taken: Vec<f32> = Vec::new();
    for (index, marker) in document.markers.iter().enumerate() {
        // Markers at one place stand side by side, towards the middle of the bar.
        let step = if marker.along > 0.5 { -13.0 } else { 13.0 };
        let mut places = (0..60).map(|shift| x_at(marker.along) + shift as f32 * step);
        let x = places.find(|x| taken.iter().all(|other| (other - x).abs() > 12.0)).unwrap_or(rail.left());
        taken.push(x);
        marker_flag(ui, app, index, Rect::from_center_size(pos2(x, rail.top() - 10.0), vec2(13.0, 14.0)));
    }
}

fn marker_flag(ui: &mut Ui, app: &mut AppState, index: usize, rect: Rect) {
    let (document, theme) = (app.editor.document().clone(), Theme::of(ui));
    let marker = &document.markers[index];
    let response = ui.interact(rect, ui.scope_id().with(("marker", index)), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Jump to {}", marker.name)));
    let outline = [(-4.5, -6.0), (4.5, -6.0), (4.5, 0.5), (0.0, 5.5), (-4.5, 0.5)];
    let points = outline.map(|(x, y)| rect.center() + vec2(x, y));
    let ink = if response.hovered() { theme.text } else { theme.warning };
    let fill = if marker.automatic { theme.panel } else { ink };
    ui.painter().add(Shape::convex_polygon(points.into(), fill, Stroke::new(1.3, ink)));
    if response.clicked() {
        comparisons::take(&mut app.editor, ops::markers::jump_to(index));
    }
    let menu = egui::Popup::context_menu(&response).close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    menu.show(|ui| ui.horizontal(|ui| comparisons::marker_controls(ui, &mut app.editor, index, 140.0)));
    response.on_hover_ui(|ui| {
        ui.label(&marker.name);
        pictures::show(ui, app.textures.marker(&document, index), vec2(200.0, 200.0));
        text::note(ui, "Click to jump here. Right-click to rename or delete.");
    });
}
