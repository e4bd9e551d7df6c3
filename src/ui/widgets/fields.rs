//! Controls that hold a value: switches, numbers, lists, colours and text.

use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{DragValue, Response, RichText, TextEdit, Ui, vec2};

use crate::editor::{Editor, Notice, Phase};
use crate::grid::Topology;
use crate::model::Colour;
use crate::ui::widgets::layout;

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
    // The worker returns the document's value a little later, so a drag keeps a value of its own.
    let key = ui.scope_id().with(("dragged", name));
    let mut value = ui.data(|data| data.get_temp(key)).map_or(shown, T::from_f64);
    let field =
        DragValue::new(&mut value).range(range).clamp_existing_to_range(false).speed(speed).update_while_editing(false);
    // Adding 0 turns -0 into 0.
    let plain = |value: f64, _| format!("{}", (value * 1e4).round() / 1e4 + 0.0);
    let response = ui.add(field.custom_formatter(plain)).accessible_name(name).on_hover_text(about);
    if response.dragged() {
        ui.data_mut(|data| data.insert_temp(key, value.to_f64()));
        return response.changed().then_some((value, Phase::Draft));
    }
    ui.data_mut(|data| data.remove::<f64>(key));
    (response.drag_stopped() || response.changed()).then_some((value, Phase::Final))
}

/// A slider and a field for a level. Returns the new level.
pub fn level(ui: &mut Ui, name: &str, shown: u32, levels: u32) -> Option<u32> {
    let (mut level, about) = (shown, "The lowest level is 0.");
    ui.spacing_mut().slider_width = 84.0;
    let slider = egui::Slider::new(&mut level, 0..=levels - 1).show_value(false);
    ui.add(slider).accessible_name(format!("{name}, slider")).on_hover_text(about);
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
pub fn axis_names<'a>(names: &'a [&'a str; 3], topology: Topology) -> &'a [&'a str] {
    &names[..topology.axes()]
}

/// A labelled list of values. Returns the value that was picked, if that differs from `shown`.
pub fn dropdown<T: Clone + PartialEq>(
    ui: &mut Ui,
    name: &str,
    about: &str,
    shown: &T,
    offered: impl IntoIterator<Item = (T, impl Into<String>)>,
) -> Option<T> {
    let mut value = shown.clone();
    let spoken_name = format!("Choice of {}", name.to_lowercase());
    layout::row(ui, name, about, |ui| list(ui, &spoken_name, 150.0, &mut value, offered).on_hover_text(about));
    (value != *shown).then_some(value)
}

/// A drop-down list without a label, which sets `value`.
pub fn list<T: PartialEq>(
    ui: &mut Ui,
    name: &str,
    width: f32,
    value: &mut T,
    offered: impl IntoIterator<Item = (T, impl Into<String>)>,
) -> Response {
    let offered: Vec<(T, String)> = offered.into_iter().map(|(value, text)| (value, text.into())).collect();
    let shown = offered.iter().find(|(other, _)| other == value).map_or("", |(_, text)| text).to_owned();
    let list = egui::ComboBox::from_id_salt(name).width(width).truncate().selected_text(shown).show_ui(ui, |ui| {
        for (other, text) in offered {
            ui.selectable_value(value, other, text);
        }
    });
    list.response.accessible_name(name)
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

/// Fields for a minimum and a maximum. Moving either past the other pushes the other along.
pub fn range(ui: &mut Ui, name: &str, about: &str, [least, most]: [u32; 2], largest: u32) -> Option<([u32; 2], Phase)> {
    ui.weak(name).on_hover_text(about);
    let field = |ui: &mut Ui, end: &str, shown: u32| {
        number(ui, (&format!("{name}, at {end}"), about), shown, 0..=largest, (f64::from(shown) / 60.0).max(0.1))
    };
    let lower = field(ui, "least", least).map(|(new, phase)| ([new, most.max(new)], phase));
    ui.weak("to");
    field(ui, "most", most).map(|(new, phase)| ([least.min(new), new], phase)).or(lower)
}

/// A labelled number that is no part of the document.
pub fn setting<T: Numeric>(ui: &mut Ui, name: &str, about: &str, value: &mut T, range: RangeInclusive<T>) {
    // In a row that wraps, the label goes to the next line together with its field.
    if ui.layout().main_wrap() && ui.available_size_before_wrap().x < 52.0 + 7.0 * name.len() as f32 {
        ui.end_row();
    }
    ui.label(RichText::new(name).weak()).on_hover_text(about);
    let speed = (value.to_f64() / 60.0).max(0.1);
    *value = number(ui, (name, about), *value, range, speed).map_or(*value, |(new, _)| new);
}

/// A line of text that the document holds. Returns the new text once the artist leaves the field.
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
