//! Messages at the foot of the canvas, which leave the artist free to go on.

use egui::{Align2, Area, Color32, Frame, Id, Label, Margin, Panel, Rect, Ui, vec2};
use lucide_icons::Icon;

use crate::editor::{Aside, Command, Editor, FilePurpose};
use crate::error::Error;
use crate::ops::stamping::Remedy;
use crate::ui::theme::Theme;
use crate::ui::widgets::{buttons, layout, pictures, text};

type Sign = (Icon, Color32);

pub fn show(ui: &mut Ui, canvas_rect: Rect, editor: &mut Editor) {
    // A banner that came up during a stroke would take the pointer from the canvas.
    if editor.tools.gesture.is_some() {
        return;
    }
    let theme = Theme::of(ui);
    let (warning, problem) = ((Icon::TriangleAlert, theme.warning), (Icon::TriangleAlert, theme.problem));
    let area = Area::new(Id::unique("banners")).pivot(Align2::CENTER_BOTTOM).fade_in(false);
    area.fixed_pos(canvas_rect.center_bottom() - vec2(0.0, 10.0)).show(ui.ctx(), |ui| {
        ui.set_max_width((canvas_rect.width() - 40.0).min(620.0));
        rejected_source(ui, editor);
        let blocked = editor.view.blocked.as_ref().map(ToString::to_string);
        if let Some(text) = &blocked {
            banner(ui, problem, text, false, |ui| working_size(ui, editor));
        }
        let faults = editor.view.faults.clone();
        if let Some(Error::Impossible { cause, .. }) = &faults.broken_constraint
            && editor.view.notice.is_none()
            && !editor.document().timeline.is_rewound()
        {
            banner(ui, warning, &format!("As it stands, {cause}. Fill mends what it can."), false, |_| {});
        }
        for text in &faults.shortfalls {
            banner(ui, warning, text, false, |_| {});
        }
        if let Some(text) = &faults.warning {
            banner(ui, warning, text, false, |ui| working_size(ui, editor));
        }
        if let Some(notice) = editor.view.notice.clone().filter(|notice| Some(&notice.text) != blocked.as_ref()) {
            let sign = match notice.removed[..] {
                _ if notice.is_problem => problem,
                [] => (Icon::Check, theme.accent),
                _ => warning,
            };
            let offers = |ui: &mut Ui| {
                remedies(ui, editor, &notice.remedies.offered);
                if editor.files.missing.as_ref().is_some_and(|file| file.message == notice.text) {
                    buttons::command(ui, editor, Command::File(FilePurpose::FindMissing));
                }
                if notice.is_unfilled {
                    working_size(ui, editor);
                }
            };
            if banner(ui, sign, &notice.text, true, offers) {
                editor.dismiss_notice();
            }
        }
    });
}

fn remedies(ui: &mut Ui, editor: &mut Editor, offered: &[Remedy]) {
    if offered.is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for &remedy in offered {
            if buttons::text(ui, &remedy.label(), remedy.about()) {
                editor.take_remedy(remedy);
            }
        }
    });
}

/// Names a size at which the canvas has really been filled, once one is found.
fn working_size(ui: &mut Ui, editor: &mut Editor) {
    if let Some(found) = editor.size_finder.found.clone() {
        ui.horizontal_wrapped(|ui| {
            ui.label(found.to_string());
            if buttons::text(
                ui,
                &format!("Use {}", found.size),
                "Take that size, with the picture that was made at it.",
            ) {
                editor.apply(crate::ops::sizes::take(found));
            }
        });
    } else if editor.size_finder.is_working() {
        text::note(ui, "Looking for a size that works…");
    }
}

/// Tips and warnings stay for long, so they get a strip of their own and do not cover the canvas.
pub fn tips_strip(ui: &mut Ui, editor: &mut Editor) {
    let theme = Theme::of(ui);
    if editor.messages.asides.is_empty() {
        return;
    }
    let frame = Frame::new().inner_margin(8);
    Panel::bottom("asides").resizable(false).show_separator_line(false).frame(frame).show(ui, |ui| {
        editor.messages.asides.retain(|aside| {
            let (sign, text) = match aside {
                Aside::Tip(text) => ((Icon::Info, theme.accent), *text),
                Aside::Warning(text) => ((Icon::TriangleAlert, theme.warning), text.as_str()),
            };
            let widen = |ui: &mut Ui| ui.set_min_width(ui.available_width());
            !ui.push_id(text, |ui| banner(ui, sign, text, true, widen)).inner
        });
    });
}

fn rejected_source(ui: &mut Ui, editor: &mut Editor) {
    let (Some(rejected), mut chosen) = (&editor.messages.rejected, None) else { return };
    let dismissed = banner(ui, (Icon::TriangleAlert, Theme::of(ui).problem), &rejected.error.to_string(), true, |ui| {
        for advice in &rejected.advice {
            text::note(ui, &advice.message);
            if let Some(fix) = &advice.fix
                && ui.button(fix.label()).clicked()
            {
                chosen = Some(fix.clone());
            }
        }
    });
    if let Some(fix) = chosen {
        let mended = fix.apply(&rejected.source);
        editor.messages.rejected = None;
        editor.start_source(mended, None);
    } else if dismissed {
        editor.messages.rejected = None;
    }
}

/// Returns whether the banner was dismissed.
fn banner(ui: &mut Ui, (icon, colour): Sign, text: &str, can_dismiss: bool, more: impl FnOnce(&mut Ui)) -> bool {
    let frame = layout::message_frame(ui, colour);
    let contents = |ui: &mut Ui| {
        pictures::icon(ui, icon, colour);
        ui.vertical(|ui| {
            ui.set_max_width(ui.available_width() - 28.0);
            ui.add(Label::new(text).wrap());
            more(ui);
        });
        can_dismiss && buttons::icon(ui, Icon::X, 18.0, "Dismiss", "Dismiss (Escape)")
    };
    frame.inner_margin(Margin::symmetric(10, 7)).show(ui, |ui| ui.horizontal_top(contents).inner).inner
}
