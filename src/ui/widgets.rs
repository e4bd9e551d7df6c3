//! The controls that the panels are built from.

use std::ops::RangeInclusive;

use egui::emath::{GuiRounding, Numeric};
use egui::load::SizedTexture;
use egui::{
    Align, Align2, Button, Color32, DragValue, FontId, Frame, Layout, Margin, Panel, Rect, Response, RichText, Role,
    Sense, Stroke, StrokeKind, TextEdit, Ui, Vec2, WidgetInfo, pos2, vec2,
};
use lucide_icons::Icon;

use super::theme::{RADIUS, Tokens, colour32};
use super::{icons, keys};
use crate::editor::{Command, Editor, Notice, Phase};
use crate::model::Colour;

pub const WHOLE: Rect = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));

fn heading_text(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text.to_uppercase()).size(11.0).extra_letter_spacing(0.9).color(Tokens::of(ui).weak));
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(6.0);
    heading_text(ui, text);
}

/// With small buttons laid out from the right.
pub fn heading_with(ui: &mut Ui, text: &str, buttons: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        heading_text(ui, text);
        ui.spacing_mut().item_spacing.x = 2.0;
        from_right(ui, buttons);
    });
}

pub fn note(ui: &mut Ui, text: impl Into<String>) {
    ui.add(egui::Label::new(RichText::new(text).size(12.5).weak()).wrap());
}

/// Lays controls out from the right end of a row.
pub fn from_right<T>(ui: &mut Ui, controls: impl FnOnce(&mut Ui) -> T) -> T {
    ui.with_layout(Layout::right_to_left(Align::Center), controls).inner
}

/// A label on the left, and controls laid out from the right.
pub fn row<T>(ui: &mut Ui, label: &str, about: &str, controls: impl FnOnce(&mut Ui) -> T) -> T {
    let row = ui.horizontal(|ui| {
        ui.label(label).on_hover_text(about);
        from_right(ui, controls)
    });
    row.inner
}

/// A strip at the foot of a tab, for the settings of what is chosen in the tab's list.
pub fn footer(name: &'static str) -> Panel {
    Panel::bottom(name).resizable(false).frame(Frame::new().inner_margin(Margin::symmetric(0, 6)))
}

/// A checkbox for a value that the document holds. Returns the new value.
pub fn switch(ui: &mut Ui, label: &str, about: &str, mut on: bool) -> Option<bool> {
    ui.checkbox(&mut on, label).on_hover_text(about).changed().then_some(on)
}

/// A number that can be typed or dragged. A drag gives drafts, and then a final value.
pub fn number<T: Numeric>(
    ui: &mut Ui,
    (name, about): (&str, &str),
    shown: T,
    range: RangeInclusive<T>,
    speed: f64,
) -> Option<(T, Phase)> {
    // The document's value comes back a little later, so a drag keeps its own.
    let key = ui.scope_id().with(("dragged", name));
    let mut value = ui.data(|data| data.get_temp(key)).map_or(shown, T::from_f64);
    let field =
        DragValue::new(&mut value).range(range).clamp_existing_to_range(false).speed(speed).update_while_editing(false);
    let plain = |value: f64, _| format!("{}", (value * 1e4).round() / 1e4);
    let response = ui.add(field.custom_formatter(plain)).accessible_name(name).on_hover_text(about);
    if response.dragged() {
        ui.data_mut(|data| data.insert_temp(key, value.to_f64()));
        return response.changed().then_some((value, Phase::Draft));
    }
    ui.data_mut(|data| data.remove::<f64>(key));
    (response.drag_stopped() || response.changed()).then_some((value, Phase::Final))
}

/// One of so many levels, by a slider or typed. Returns the new one.
pub fn level(ui: &mut Ui, name: &str, shown: u32, levels: u32) -> Option<u32> {
    let (mut level, about) = (shown, "The lowest level is 0.");
    ui.spacing_mut().slider_width = 84.0;
    ui.add(egui::Slider::new(&mut level, 0..=levels - 1).show_value(false))
        .accessible_name(format!("{name}, slider"))
        .on_hover_text(about);
    number(ui, (name, about), level, 0..=levels - 1, 0.05).map(|(typed, _)| typed).or((level != shown).then_some(level))
}

pub struct AxisChange<T> {
    pub axis: usize,
    pub value: T,
    pub phase: Phase,
}

/// A number for each of `names`: two on a flat grid, and three in 3D. The layout must run from the right.
pub fn axes<T: Numeric>(
    ui: &mut Ui,
    names: &[&str],
    about: &str,
    shown: [T; 3],
    range: RangeInclusive<T>,
) -> Option<AxisChange<T>> {
    (ui.spacing_mut().item_spacing.x, ui.spacing_mut().interact_size.x) = (3.0, 40.0);
    let mut change = None;
    for (axis, name) in names.iter().enumerate().rev() {
        let changed = number(ui, (name, about), shown[axis], range.clone(), 0.15);
        change = change.or(changed.map(|(value, phase)| AxisChange { axis, value, phase }));
        if axis > 0 {
            ui.weak(if range.start().to_f64() < 0.0 { "," } else { "×" });
        }
    }
    change
}

/// The names of the axes that a grid has, for [`axes`].
pub fn axis_names<'a>(names: &'a [&'a str; 3], is_3d: bool) -> &'a [&'a str] {
    if is_3d { names } else { &names[..2] }
}

/// A labelled list of values. Returns the value that was picked, if that differs from `shown`.
pub fn choice<T: PartialEq>(
    ui: &mut Ui,
    name: &str,
    about: &str,
    shown: &T,
    offered: impl IntoIterator<Item = (T, impl Into<String>)>,
) -> Option<T> {
    let offered: Vec<(T, String)> = offered.into_iter().map(|(value, text)| (value, text.into())).collect();
    let text = offered.iter().find(|(value, _)| value == shown).map_or("", |(_, text)| text).to_owned();
    let mut picked = None;
    row(ui, name, about, |ui| {
        let list = egui::ComboBox::from_id_salt(name).width(150.0).truncate().selected_text(text).show_ui(ui, |ui| {
            for (value, text) in offered {
                if ui.selectable_label(value == *shown, text).clicked() {
                    picked = Some(value);
                }
            }
        });
        list.response.accessible_name(format!("Choice of {}", name.to_lowercase())).on_hover_text(about);
    });
    picked.filter(|value| value != shown)
}

/// A small checkbox without a caption, centred under a swatch by `indent`. Returns whether it was switched.
pub fn swatch_checkbox(ui: &mut Ui, indent: f32, name: &str, about: &str, mut on: bool) -> bool {
    let row = ui.horizontal(|ui| {
        ui.add_space(indent);
        ui.spacing_mut().interact_size = vec2(18.0, 18.0);
        ui.checkbox(&mut on, "").accessible_name(name).on_hover_text(about).changed()
    });
    row.inner
}

/// A button that opens a colour mixer. Returns the colour whenever the artist changes it.
pub fn colour_mixer(ui: &mut Ui, name: &str, about: &str, Colour([red, green, blue, _]): Colour) -> Option<Colour> {
    let mut rgb = [red, green, blue];
    let response = ui.color_edit_button_srgb(&mut rgb).accessible_name(name).on_hover_text(about);
    response.changed().then_some(Colour::rgb(rgb[0], rgb[1], rgb[2]))
}

/// A colour typed as a code or a name. Text that is neither gets a notice.
pub fn colour_field(ui: &mut Ui, editor: &mut Editor, name: &str, shown: Colour) -> Option<Colour> {
    let text = text_field(ui, name, &shown.to_string(), 76.0)?;
    let colour = Colour::named(&text);
    if colour.is_none() {
        editor.tell(Notice::no_colour(&text));
    }
    colour
}

/// A least and a most, each of which pushes the other along.
pub fn range(ui: &mut Ui, name: &str, about: &str, [least, most]: [u32; 2], largest: u32) -> Option<([u32; 2], Phase)> {
    ui.weak(name).on_hover_text(about);
    let field = |ui: &mut Ui, end: &str, shown: u32| {
        number(ui, (&format!("{name}, at {end}"), about), shown, 0..=largest, (f64::from(shown) / 60.0).max(0.1))
    };
    let lower = field(ui, "least", least).map(|(new, phase)| ([new, most.max(new)], phase));
    ui.weak("to");
    field(ui, "most", most).map(|(new, phase)| ([least.min(new), new], phase)).or(lower)
}

/// Sets controls that belong together apart from the rest of a panel.
pub fn framed(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::new().stroke(Stroke::new(1.0, Tokens::of(ui).line)).corner_radius(RADIUS).inner_margin(7);
    frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}

/// A labelled number that is no part of the document.
pub fn option<T: Numeric>(ui: &mut Ui, name: &str, about: &str, value: &mut T, range: RangeInclusive<T>) {
    ui.label(RichText::new(name).weak()).on_hover_text(about);
    let speed = (value.to_f64() / 60.0).max(0.1);
    *value = number(ui, (name, about), *value, range, speed).map_or(*value, |(new, _)| new);
}

/// A line of text that the document holds. Returns the new text once the artist is done with it.
pub fn text_field(ui: &mut Ui, name: &str, shown: &str, width: f32) -> Option<String> {
    optional_text(ui, name, shown, width).filter(|text| !text.is_empty())
}

/// Like [`text_field`], for text that may be empty.
pub fn optional_text(ui: &mut Ui, name: &str, shown: &str, width: f32) -> Option<String> {
    let id = ui.scope_id().with(name);
    let mut text = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_else(|| shown.into());
    let response =
        ui.add(TextEdit::singleline(&mut text).id(id.with("field")).desired_width(width)).accessible_name(name);
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text.clone()));
    }
    let is_done = response.lost_focus() && !ui.input(|input| input.key_pressed(egui::Key::Escape));
    (is_done && text != shown).then(|| text.trim().into())
}

/// An area that acts as a button, with its background painted.
pub fn pad(ui: &mut Ui, size: Vec2, name: &str, chosen: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), chosen, name));
    let tokens = Tokens::of(ui);
    if chosen {
        ui.painter().rect(rect, RADIUS, tokens.chosen, Stroke::new(1.0, tokens.accent), StrokeKind::Inside);
    } else if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, RADIUS, tokens.control_hovered);
    }
    response
}

pub fn button(ui: &mut Ui, label: &str, about: &str) -> bool {
    ui.button(label).on_hover_text(about).clicked()
}

/// A button that stays lit while `is_on`.
pub fn toggle_button(ui: &mut Ui, label: &str, about: &str, is_on: bool) -> bool {
    ui.add(Button::new(label).selected(is_on)).on_hover_text(about).clicked()
}

/// `name` is what a screen reader says in place of the icon.
pub fn icon_button(ui: &mut Ui, icon: Icon, side: f32, name: &str, about: &str) -> bool {
    icon_toggle(ui, icon, side, name, false).on_hover_text(about).clicked()
}

pub fn delete_button(ui: &mut Ui, name: &str, about: &str) -> bool {
    icon_button(ui, Icon::Trash2, 22.0, name, about)
}

pub fn icon_toggle(ui: &mut Ui, icon: Icon, side: f32, name: &str, chosen: bool) -> Response {
    let response = pad(ui, vec2(side, side), name, chosen);
    icons::paint(ui.painter(), icon, response.rect.center(), (side * 0.66).round(), Tokens::of(ui).text);
    response
}

pub fn icon(ui: &mut Ui, icon: Icon, colour: Color32) {
    let (rect, _) = ui.allocate_exact_size(vec2(16.0, 16.0), Sense::hover());
    icons::paint(ui.painter(), icon, rect.center(), 16.0, colour);
}

/// A wide button with an icon and a word.
pub fn big_button(ui: &mut Ui, icon: Icon, text: &str, width: f32, is_main: bool) -> Response {
    let (response, tokens) = (pad(ui, vec2(width, 30.0), text, false), Tokens::of(ui));
    let (fill, ink) = match (is_main, response.hovered() || response.has_focus()) {
        (true, lit) => (tokens.accent.lerp_to_gamma(tokens.text, if lit { 0.25 } else { 0.0 }), tokens.on_accent),
        (false, lit) => (if lit { tokens.control_hovered } else { tokens.control }, tokens.text),
    };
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
            ui.colored_label(Tokens::of(ui).accent, keys::shortcut_text(ui.ctx(), command));
        });
        note(ui, command.about());
    };
    if ui.add_enabled(editor.can(command), control).on_hover_ui(tooltip).on_disabled_hover_ui(tooltip).clicked() {
        editor.run(command);
    }
}

pub fn command_icon(ui: &mut Ui, editor: &mut Editor, command: Command) {
    let chosen = editor.is_on(command) == Some(true);
    for_command(ui, editor, command, |ui| icon_toggle(ui, icons::of_command(command), 30.0, command.label(), chosen));
}

pub fn command_button(ui: &mut Ui, editor: &mut Editor, command: Command) {
    let label = command.label();
    let button = editor.is_on(command).map_or_else(|| Button::new(label), |on| Button::selectable(on, label));
    for_command(ui, editor, command, |ui| ui.add(button));
}

/// A command's button, with other words than the command has in the menus.
pub fn command_as(ui: &mut Ui, editor: &mut Editor, command: Command, label: &str) {
    for_command(ui, editor, command, |ui| ui.button(label));
}

/// Draws a picture as large as fits, at a whole number of pixels where that costs little room. Returns where it is.
pub fn paint_fitted(ui: &Ui, texture: SizedTexture, room: Rect) -> Rect {
    let pixels = ui.pixels_per_point();
    let most = (room.size() / texture.size).min_elem() * pixels;
    let scale = if most.floor() >= most * 0.85 { most.floor() } else { most };
    let rect = Rect::from_center_size(room.center(), texture.size * scale / pixels).round_to_pixels(pixels);
    let tokens = Tokens::of(ui);
    ui.painter().rect(rect, 0.0, colour32(tokens.chequer[1]), (1.0, tokens.line), StrokeKind::Outside);
    ui.painter().image(texture.id, rect, WHOLE, Color32::WHITE);
    rect
}

pub fn picture(ui: &mut Ui, texture: SizedTexture, size: Vec2) -> Rect {
    let (room, _) = ui.allocate_exact_size(size, Sense::hover());
    paint_fitted(ui, texture, room)
}

pub fn swatch(ui: &mut Ui, texture: SizedTexture, side: f32, name: &str, chosen: bool) -> Response {
    let response = pad(ui, vec2(side, side), name, chosen);
    paint_fitted(ui, texture, response.rect.shrink(4.0));
    response
}

/// Fades a swatch, and says why with an icon, since colour must not say it alone.
pub fn strike_out(ui: &Ui, rect: Rect, icon: Icon, colour: Color32) {
    ui.painter().rect_filled(rect, RADIUS, Tokens::of(ui).panel.gamma_multiply(0.7));
    icons::paint(ui.painter(), icon, rect.center(), (rect.height() * 0.7).min(22.0), colour);
}

/// A picture that acts as a button, in the top of a box.
pub fn picture_pad(ui: &mut Ui, texture: Option<SizedTexture>, size: Vec2, name: &str, chosen: bool) -> Response {
    let response = pad(ui, size, name, chosen);
    let room = Rect::from_min_size(response.rect.min, Vec2::splat(size.x)).shrink(6.0).translate(vec2(0.0, -1.0));
    if let Some(texture) = texture {
        paint_fitted(ui, texture, room);
    } else {
        ui.painter().rect_filled(room, RADIUS, Tokens::of(ui).control);
    }
    response
}

/// A picture with a caption under it.
pub fn card(ui: &mut Ui, texture: Option<SizedTexture>, side: f32, caption: &str, chosen: bool) -> Response {
    let response = picture_pad(ui, texture, vec2(side, side + 14.0), caption, chosen);
    let room = Rect::from_min_max(response.rect.min + vec2(2.0, side - 7.0), response.rect.max - vec2(2.0, 1.0));
    text_within(ui, room, Align::Center, caption, 11.5, Tokens::of(ui).text);
    response
}

/// One line of text, cut short if it does not fit.
pub fn text_within(ui: &Ui, room: Rect, align: Align, text: &str, size: f32, colour: Color32) {
    let mut job = egui::text::LayoutJob::simple_singleline(text.into(), FontId::proportional(size), colour);
    job.wrap = egui::text::TextWrapping::truncate_at_width(room.width());
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(Align2([align, Align::Center]).align_size_within_rect(galley.size(), room).min, galley, colour);
}
