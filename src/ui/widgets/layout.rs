//! Headings, rows and frames, which arrange the controls of a panel.

use egui::{Align, Color32, Frame, Layout, Margin, Panel, RichText, Stroke, Ui};

use crate::ui::theme::{RADIUS, Theme};

fn heading_text(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text.to_uppercase()).size(11.0).extra_letter_spacing(0.9).color(Theme::of(ui).weak));
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(6.0);
    heading_text(ui, text);
}

/// A heading with small buttons laid out from the right.
pub fn heading_with(ui: &mut Ui, text: &str, buttons: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        heading_text(ui, text);
        ui.spacing_mut().item_spacing.x = 2.0;
        from_right(ui, buttons);
    });
}

/// Lays controls out from the right end of a row.
pub fn from_right<T>(ui: &mut Ui, controls: impl FnOnce(&mut Ui) -> T) -> T {
    ui.with_layout(Layout::right_to_left(Align::Center), controls).inner
}

/// A label on the left, and controls laid out from the right.
pub fn row<T>(ui: &mut Ui, label: &str, about: &str, controls: impl FnOnce(&mut Ui) -> T) -> T {
    let contents = |ui: &mut Ui| {
        ui.label(label).on_hover_text(about);
        from_right(ui, controls)
    };
    ui.horizontal(contents).inner
}

/// A strip at the foot of a tab, for the settings of what is chosen in the tab's list.
pub fn footer(name: &'static str) -> Panel {
    Panel::bottom(name).resizable(false).frame(Frame::new().inner_margin(Margin::symmetric(0, 6)))
}

/// The box round a banner or a line of advice, edged in the colour of the message's icon.
pub fn message_frame(ui: &Ui, colour: Color32) -> Frame {
    Frame::new().fill(Theme::of(ui).panel).stroke(Stroke::new(1.0, colour)).corner_radius(6)
}

/// Sets controls that belong together apart from the rest of a panel.
pub fn framed(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::new().stroke(Stroke::new(1.0, Theme::of(ui).line)).corner_radius(RADIUS).inner_margin(7);
    frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}
