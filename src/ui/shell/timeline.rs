//! Play, step and fill, and the timeline with its markers.

use egui::{Align, Layout, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, pos2, vec2};
use lucide_icons::Icon;

use crate::editor::{Command, Editor, Phase};
use crate::ui::dialogs::guide;
use crate::ui::shell::comparisons;
use crate::ui::state::Desk;
use crate::ui::theme::Tokens;
use crate::ui::widgets::{buttons, fields, layout, pictures, text};

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        buttons(ui, &mut desk.editor);
        layout::from_right(ui, |ui| {
            guide::button(ui, &mut desk.editor, "Timeline");
            ui.allocate_ui_with_layout(vec2(236.0, 30.0), Layout::left_to_right(Align::Center), |ui| {
                ui.set_min_width(236.0);
                let speed = &mut desk.editor.speed;
                let about = "How many choices one step, or one tick of Play, makes.";
                fields::option(ui, "Steps per tick", about, &mut speed.steps_per_tick, 1..=100_000);
                fields::option(ui, "Speed", "Ticks in a second of Play.", &mut speed.ticks_per_second, 1..=1000);
            });
            buttons::command_icon(ui, &mut desk.editor, Command::PlaceMarker);
            timeline(ui, desk);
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
    buttons::for_command(ui, editor, Command::NewVariation, |ui| {
        buttons::large(ui, Icon::Dice3, "New variation", 126.0, true)
    });
}

/// The whole bar is a finished picture. The recorded steps reach as far along it as they have got.
fn timeline(ui: &mut Ui, desk: &mut Desk) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 30.0), Sense::click_and_drag());
    let (document, tokens) = (desk.editor.document().clone(), Tokens::of(ui));
    let (timeline, reach) = (&document.timeline, document.timeline_reach());
    response.widget_info(|| WidgetInfo::slider(true, timeline.position() as f64, "Timeline"));
    let rail = Rect::from_x_y_ranges(rect.x_range().shrink(12.0), rect.center().y - 2.0..=rect.center().y + 4.0);
    let x_at = |share: f32| rail.left() + rail.width() * share;
    let up_to = |share: f32| rail.with_max_x(x_at(share));
    let handle = pos2(x_at(document.timeline_along()), rail.center().y);
    let painter = ui.painter();
    painter.rect_filled(rail, 3.0, tokens.control);
    painter.rect_filled(up_to(reach), 3.0, tokens.chosen);
    painter.rect_filled(up_to(document.timeline_along()), 3.0, tokens.accent);
    painter.circle(handle, if response.hovered() { 7.5 } else { 6.5 }, tokens.text, Stroke::new(1.5, tokens.panel));

    let phase = if response.clicked() || response.drag_stopped() {
        Some(Phase::Final)
    } else {
        response.dragged().then_some(Phase::Draft)
    };
    if let (Some(phase), Some(pointer)) = (phase, response.interact_pointer_pos()) {
        let moved = phase == Phase::Final || response.drag_started() || response.drag_delta().x != 0.0;
        let full_reach = (rail.width() * reach).max(1.0);
        if moved {
            desk.editor.scrub(phase, ((pointer.x - rail.left()) / full_reach).clamp(0.0, 1.0));
        }
    }
    response.on_hover_text(format!("Step {} of {}. Drag to go back and forth.", timeline.position(), timeline.steps()));

    let mut taken: Vec<f32> = Vec::new();
    for (index, marker) in document.markers.iter().enumerate() {
        // Markers at one place stand side by side, towards the middle of the bar.
        let places =
            (0..60).map(|shift| x_at(marker.along) + shift as f32 * if marker.along > 0.5 { -13.0 } else { 13.0 });
        let x = places.into_iter().find(|x| taken.iter().all(|other| (other - x).abs() > 12.0)).unwrap_or(rail.left());
        taken.push(x);
        flag(ui, desk, index, Rect::from_center_size(pos2(x, rail.top() - 10.0), vec2(13.0, 14.0)));
    }
}

fn flag(ui: &mut Ui, desk: &mut Desk, index: usize, rect: Rect) {
    let (document, tokens) = (desk.editor.document().clone(), Tokens::of(ui));
    let marker = &document.markers[index];
    let response = ui.interact(rect, ui.scope_id().with(("marker", index)), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Jump to {}", marker.name)));
    let points =
        [(-4.5, -6.0), (4.5, -6.0), (4.5, 0.5), (0.0, 5.5), (-4.5, 0.5)].map(|(x, y)| rect.center() + vec2(x, y));
    let ink = if response.hovered() { tokens.text } else { tokens.warning };
    let fill = if marker.automatic { tokens.panel } else { ink };
    ui.painter().add(Shape::convex_polygon(points.into(), fill, Stroke::new(1.3, ink)));
    if response.clicked() {
        comparisons::jump_to(&mut desk.editor, index);
    }
    let menu = egui::Popup::context_menu(&response).close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    menu.show(|ui| ui.horizontal(|ui| comparisons::marker_controls(ui, &mut desk.editor, index, 140.0)));
    response.on_hover_ui(|ui| {
        ui.label(&marker.name);
        pictures::show(ui, desk.textures.marker(ui.ctx(), &document, index), vec2(200.0, 200.0));
        text::note(ui, "Click to jump here. Right-click to rename or delete.");
    });
}
