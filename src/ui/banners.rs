//! Messages at the foot of the canvas, which never block it.

use egui::{Align2, Area, Color32, Frame, Id, Label, Margin, Panel, Rect, Stroke, Ui, vec2};
use lucide_icons::Icon;

use super::theme::Tokens;
use super::widgets;
use crate::editor::{Aside, Editor};
use crate::error::Error;

pub fn show(ui: &mut Ui, stage: Rect, editor: &mut Editor) {
    // A message that came up under a stroke would take the pointer from it.
    if editor.gesture().is_some() {
        return;
    }
    let tokens = Tokens::of(ui);
    let area = Area::new(Id::unique("banners"))
        .pivot(Align2::CENTER_BOTTOM)
        .fixed_pos(stage.center_bottom() - vec2(0.0, 10.0));
    area.fade_in(false).show(ui.ctx(), |ui| {
        ui.set_max_width((stage.width() - 40.0).min(620.0));
        if editor.autosave.has_orphan() {
            banner(
                ui,
                (Icon::TriangleAlert, tokens.warning),
                "Wavesmith was closed with work that was not saved.",
                false,
                |ui| {
                    ui.horizontal(|ui| {
                        ui.button("Restore")
                            .on_hover_text("Open that work again.")
                            .clicked()
                            .then(|| editor.restore_autosave());
                        ui.button("Discard")
                            .on_hover_text("Delete that work for good.")
                            .clicked()
                            .then(|| editor.autosave.discard_orphan());
                    });
                },
            );
        }
        rejected_source(ui, editor);
        let blocked = editor.view.blocked.as_ref().map(ToString::to_string);
        if let Some(text) = &blocked {
            banner(ui, (Icon::TriangleAlert, tokens.problem), text, false, |_| {});
        }
        let faults = editor.view.faults.clone();
        if let Some(Error::Impossible { cause, .. }) = faults
            .broken_constraint
            .as_ref()
            .filter(|_| editor.view.notice.is_none() && !editor.document().timeline.is_rewound())
        {
            banner(
                ui,
                (Icon::TriangleAlert, tokens.warning),
                &format!("As it stands, {cause}. Fill mends what it can."),
                false,
                |_| {},
            );
        }
        faults
            .shortfalls
            .iter()
            .chain(&faults.warning)
            .for_each(|text| _ = banner(ui, (Icon::TriangleAlert, tokens.warning), text, false, |_| {}));
        if let Some(notice) = editor.view.notice.clone().filter(|notice| Some(&notice.text) != blocked.as_ref()) {
            let sign =
                if notice.is_problem { (Icon::TriangleAlert, tokens.problem) } else { (Icon::Check, tokens.accent) };
            banner(ui, sign, &notice.text, true, |_| {}).then(|| editor.dismiss_notice());
        }
    });
}

/// These stay for long, so they get a strip of their own under the stage.
pub fn asides(ui: &mut Ui, editor: &mut Editor) {
    let tokens = Tokens::of(ui);
    if editor.asides.is_empty() {
        return;
    }
    Panel::bottom("asides").resizable(false).show_separator_line(false).frame(Frame::new().inner_margin(8)).show(
        ui,
        |ui| {
            editor.asides.retain(|aside| {
                let (sign, text) = match aside {
                    Aside::Tip(text) => ((Icon::Info, tokens.accent), *text),
                    Aside::Warning(text) => ((Icon::TriangleAlert, tokens.warning), text.as_str()),
                };
                let widen = |ui: &mut Ui| ui.set_min_width(ui.available_width());
                !ui.push_id(text, |ui| banner(ui, sign, text, true, widen)).inner
            });
        },
    );
}

fn rejected_source(ui: &mut Ui, editor: &mut Editor) {
    let (Some(rejected), mut chosen) = (&editor.rejected, None) else { return };
    let dismissed =
        banner(ui, (Icon::TriangleAlert, Tokens::of(ui).problem), &rejected.error.to_string(), true, |ui| {
            for advice in &rejected.advice {
                widgets::note(ui, &advice.message);
                chosen = advice.fix.clone().filter(|fix| ui.button(fix.label()).clicked()).or(chosen.take());
            }
        });
    chosen.into_iter().for_each(|fix| editor.mend_rejected(fix));
    editor.rejected.take_if(|_| dismissed);
}

/// Returns whether it was dismissed.
fn banner(
    ui: &mut Ui,
    (icon, colour): (Icon, Color32),
    text: &str,
    can_dismiss: bool,
    more: impl FnOnce(&mut Ui),
) -> bool {
    let frame = Frame::new()
        .fill(Tokens::of(ui).panel)
        .stroke(Stroke::new(1.0, colour))
        .corner_radius(6)
        .inner_margin(Margin::symmetric(10, 7));
    let contents = |ui: &mut Ui| {
        widgets::icon(ui, icon, colour);
        ui.vertical(|ui| {
            ui.set_max_width(ui.available_width() - 28.0);
            ui.add(Label::new(text).wrap());
            more(ui);
        });
        can_dismiss
            && widgets::icon_button(ui, Icon::X, 18.0, "Dismiss", false).on_hover_text("Dismiss (Escape)").clicked()
    };
    frame.show(ui, |ui| ui.horizontal_top(contents).inner).inner
}
