//! Over the canvas: which settings were taken for a file, and what is wrong with the source.

use egui::{Align, Color32, Frame, Label, Layout, Margin, Panel, Ui};
use lucide_icons::Icon;

use crate::document::Settings;
use crate::editor::{Command, Editor, Stage};
use crate::ops;
use crate::ui::theme::Theme;
use crate::ui::widgets::{buttons, layout, pictures};

/// Further advice shows once the first lines are dealt with, so that the canvas keeps its room.
const MOST_SHOWN: usize = 2;

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    // Beside the sample editor there is room only for what is wrong.
    let (theme, messages) = (Theme::of(ui), &editor.messages);
    let suggested = messages.suggested_for(editor.document().source());
    let summary = suggested.filter(|_| editor.display.stage == Stage::Canvas).map(|own| format!("{}.", own.summary));
    let open = editor.view.rule_report.advice.iter().filter(|own| !messages.dismissed_advice.contains(&own.message));
    let advice: Vec<_> = open.take(MOST_SHOWN).cloned().collect();
    if summary.is_none() && advice.is_empty() {
        return;
    }
    let frame = Frame::new().inner_margin(Margin { bottom: 0, ..Margin::same(8) });
    Panel::top("advice").resizable(false).show_separator_line(false).frame(frame).show(ui, |ui| {
        if let Some(summary) = summary {
            let buttons = |ui: &mut Ui| {
                let command = Command::Show(Stage::OtherSettings);
                buttons::command_as(ui, editor, command, command.label());
                let about = "Drop these settings, and learn from the file as it is.";
                if buttons::text(ui, "Back to the plain file", about) {
                    let plain = Settings::plain(editor.document().source());
                    editor.apply(ops::source::take_settings("back to the plain file", plain));
                }
            };
            if line(ui, (Icon::Info, theme.accent), &summary, buttons) {
                editor.messages.suggested = None;
            }
        }
        for advice in advice {
            let button = |ui: &mut Ui| {
                if let Some(fix) = advice.fix
                    && ui.button(fix.label()).clicked()
                {
                    editor.apply(ops::source::follow_advice(editor.document(), fix));
                }
            };
            if line(ui, (Icon::TriangleAlert, theme.warning), &advice.message, button) {
                editor.messages.dismissed_advice.push(advice.message);
            }
        }
    });
}

/// `buttons` are laid out from the right. Returns whether the line was dismissed.
fn line(ui: &mut Ui, (icon, colour): (Icon, Color32), text: &str, buttons: impl FnOnce(&mut Ui)) -> bool {
    let frame = layout::message_frame(ui, colour).inner_margin(Margin::symmetric(10, 5));
    let contents = |ui: &mut Ui| {
        let is_dismissed = buttons::icon(ui, Icon::X, 20.0, "Hide this advice", "Hide this.");
        buttons(ui);
        ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
            Frame::new().inner_margin(Margin { top: 3, ..Margin::ZERO }).show(ui, |ui| {
                pictures::icon(ui, icon, colour);
                ui.add(Label::new(text).wrap());
            });
        });
        is_dismissed
    };
    let row = |ui: &mut Ui| ui.with_layout(Layout::right_to_left(Align::Min), contents).inner;
    ui.push_id(text, |ui| frame.show(ui, |ui| ui.horizontal_top(row).inner).inner).inner
}
