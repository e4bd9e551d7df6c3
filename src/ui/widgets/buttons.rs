//! Buttons. Those with a tooltip of their own return whether they were clicked.

use egui::{Align2, Button, FontId, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};
use lucide_icons::Icon;

use crate::editor::{Command, Editor};
use crate::ui::theme::{RADIUS, Theme};
use crate::ui::widgets::{icons, shortcuts, text};

/// A button with only a background, on which the caller paints.
pub fn blank(ui: &mut Ui, size: Vec2, name: &str, chosen: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), chosen, name));
    let theme = Theme::of(ui);
    if chosen {
        ui.painter().rect(rect, RADIUS, theme.chosen, Stroke::new(1.0, theme.accent), StrokeKind::Inside);
    } else if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, RADIUS, theme.control_hovered);
    }
    response
}

pub fn text(ui: &mut Ui, label: &str, about: &str) -> bool {
    ui.button(label).on_hover_text(about).clicked()
}

/// A button that stays lit while `is_on`.
pub fn toggle(ui: &mut Ui, label: &str, about: &str, is_on: bool) -> bool {
    ui.add(Button::new(label).selected(is_on)).on_hover_text(about).clicked()
}

/// One of a row of tabs, which turns to its `own` page. The layout tests visit every page that has such a tab.
pub fn tab<T: PartialEq>(ui: &mut Ui, shown: &mut T, own: T, name: &str, about: &str) {
    let response = ui.selectable_value(shown, own, name).on_hover_text(about);
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_role(Role::Tab));
}

/// `name` is what a screen reader says in place of the icon.
pub fn icon(ui: &mut Ui, icon: Icon, side: f32, name: &str, about: &str) -> bool {
    icon_toggle(ui, icon, side, name, false).on_hover_text(about).clicked()
}

pub fn delete(ui: &mut Ui, name: &str, about: &str) -> bool {
    icon(ui, Icon::Trash2, 22.0, name, about)
}

pub fn icon_toggle(ui: &mut Ui, icon: Icon, side: f32, name: &str, chosen: bool) -> Response {
    let response = blank(ui, vec2(side, side), name, chosen);
    icons::paint(ui.painter(), icon, response.rect.center(), (side * 0.66).round(), Theme::of(ui).text);
    response
}

/// A wide button with an icon and a word.
pub fn large(ui: &mut Ui, icon: Icon, text: &str, width: f32, is_main: bool) -> Response {
    let (response, theme) = (blank(ui, vec2(width, 30.0), text, false), Theme::of(ui));
    let is_hovered = response.hovered() || response.has_focus();
    let accent = theme.accent.lerp_to_gamma(theme.text, if is_hovered { 0.25 } else { 0.0 });
    let plain = if is_hovered { theme.control_hovered } else { theme.control };
    let (fill, ink) = if is_main { (accent, theme.on_accent) } else { (plain, theme.text) };
    let (painter, left) = (ui.painter(), response.rect.left_center());
    painter.rect_filled(response.rect, RADIUS, fill);
    icons::paint(painter, icon, left + vec2(17.0, 0.0), 16.0, ink);
    painter.text(left + vec2(31.0, 0.0), Align2::LEFT_CENTER, text, FontId::proportional(13.5), ink);
    response
}

/// Makes any control stand for a command, with its tooltip and its state.
pub fn for_command(ui: &mut Ui, editor: &mut Editor, command: Command, control: impl FnOnce(&mut Ui) -> Response) {
    let tooltip = |ui: &mut Ui| {
        ui.set_max_width(280.0);
        ui.horizontal(|ui| {
            ui.label(command.label());
            ui.colored_label(Theme::of(ui).accent, shortcuts::shortcut_text(ui.ctx(), command));
        });
        text::note(ui, editor.about(command));
    };
    if ui.add_enabled(editor.can(command), control).on_hover_ui(tooltip).on_disabled_hover_ui(tooltip).clicked() {
        editor.run(command);
    }
}

pub fn command_icon(ui: &mut Ui, editor: &mut Editor, command: Command) {
    sized_command_icon(ui, editor, command, 30.0);
}

pub fn sized_command_icon(ui: &mut Ui, editor: &mut Editor, command: Command, side: f32) {
    let chosen = editor.is_on(command) == Some(true);
    for_command(ui, editor, command, |ui| icon_toggle(ui, icons::of_command(command), side, command.label(), chosen));
}

pub fn command(ui: &mut Ui, editor: &mut Editor, command: Command) {
    let label = command.label();
    let button = editor.is_on(command).map_or_else(|| Button::new(label), |on| Button::selectable(on, label));
    for_command(ui, editor, command, |ui| ui.add(button));
}

/// A command's button, with other words than the command has in the menus.
pub fn command_as(ui: &mut Ui, editor: &mut Editor, command: Command, label: &str) {
    for_command(ui, editor, command, |ui| ui.button(label));
}
