//! Text that is not a control.

use egui::{Align, Align2, Color32, FontId, Rect, RichText, Ui};

pub fn note(ui: &mut Ui, text: impl Into<String>) {
    ui.add(egui::Label::new(RichText::new(text).size(12.5).weak()).wrap());
}

/// One line of text, cut short to fit `room`.
pub fn within(ui: &Ui, room: Rect, align: Align, text: &str, size: f32, colour: Color32) {
    let mut job = egui::text::LayoutJob::simple_singleline(text.into(), FontId::proportional(size), colour);
    job.wrap = egui::text::TextWrapping::truncate_at_width(room.width());
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(Align2([align, Align::Center]).align_size_within_rect(galley.size(), room).min, galley, colour);
}

/// `hedge-maze` as `Hedge maze`.
pub fn sentence_case(name: &str) -> String {
    name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect::<String>().replace('-', " ")
}
