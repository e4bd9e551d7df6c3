//! The status line: what the tool will do or why paint does not fit, the hovered cell, and the progress.

use egui::{Align, Label, Layout, RichText, Ui};
use lucide_icons::Icon;

use crate::document::route_names;
use crate::editor::{Command, Editor, OpenSurface, Pace, Stage};
use crate::grid::Pos;
use crate::model::{Drawing, Ink};
use crate::plural::counted;
use crate::ui::widgets::{layout, pictures};
use crate::ui::{state::AppState, theme::Theme};

pub fn show(ui: &mut Ui, app: &AppState) {
    let (editor, theme) = (&app.editor, Theme::of(ui));
    let document = editor.document();
    ui.horizontal(|ui| {
        layout::from_right(ui, |ui| {
            let small = |text: String| RichText::new(text).size(12.5).weak();
            ui.label(small(format!("{}   {}% decided", document.size(), (document.progress() * 100.0).floor())));
            if let Some(OpenSurface { drawing, .. }) = &editor.surface {
                if let Some(pos) = app.surface_cell {
                    ui.separator();
                    ui.label(small(format!("{pos}   {}", ink_label(drawing, pos))));
                }
            } else if let Some((pos, cell)) = app.hover.cell.and_then(|pos| Some((pos, document.grid().cell(pos)?))) {
                let what = document.shown(cell).map_or("open".into(), |paint| document.tiles().label(paint));
                let what = [route_names(document, cell), vec![&what]].concat().join(" > ");
                let objects = &document.objects;
                let object = objects.index_at(pos).map(|index| objects.name(objects.placed[index].kind));
                let component = document.assembly.as_ref().and_then(|assembly| assembly.component_at(pos));
                let what = component.map_or(what.clone(), |component| format!("{} > {what}", component.name));
                let what = object.map_or(what.clone(), |name| format!("{name} on {what}"));
                ui.separator();
                let painted = if document.paint().get(cell).is_some() { ", painted" } else { "" };
                ui.label(small(format!("{pos}   {what}{painted}")));
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let message = match problem(editor) {
                    Some(problem) => {
                        pictures::icon(ui, Icon::TriangleAlert, theme.problem);
                        small(problem).color(theme.problem)
                    }
                    None if is_slow(ui, editor) => small("Working…".into()),
                    None => small(hint(editor)),
                };
                ui.add(Label::new(message).truncate());
            });
        });
    });
}

fn ink_label(drawing: &Drawing, pos: Pos) -> String {
    match drawing.at(pos) {
        None => "empty".into(),
        Some(Ink::Colour(colour)) => format!("{} {colour}", colour.word()),
        Some(Ink::Paint(paint)) => drawing.tiles().label(paint),
        Some(Ink::Context(paint)) => format!("{}, as context", drawing.tiles().label(paint)),
    }
}

/// Whether the worker has kept the artist waiting long enough to be told so.
fn is_slow(ui: &Ui, editor: &Editor) -> bool {
    const NOTICEABLE: f64 = 0.3;
    let (key, now) = (egui::Id::unique("waiting since"), ui.input(|input| input.time));
    let known = ui.data(|data| data.get_temp::<(u64, f64)>(key));
    let known = known.filter(|&(revision, _)| revision == editor.revision && editor.is_busy());
    let since = known.map_or(now, |(_, since)| since);
    if editor.is_busy() {
        ui.data_mut(|data| data.insert_temp(key, (editor.revision, since)));
        ui.ctx().request_repaint_after_secs(NOTICEABLE as f32);
    }
    now - since >= NOTICEABLE
}

fn problem(editor: &Editor) -> Option<String> {
    let feedback = &editor.view.feedback;
    let reason = &feedback.refusal.as_ref()?.reason;
    let remedy = if editor.tools.options.policy.overwrite { "" } else { " Overwrite would make room." };
    Some(match feedback.refused.len() {
        1 => format!("Does not fit: {reason}.{remedy}"),
        count => format!("{count} cells do not fit: {reason}.{remedy}"),
    })
}

fn hint(editor: &Editor) -> String {
    let view = &editor.view;
    if let Some(found) = &view.occurrences {
        let others = format!(" Excluding it would also rule out {} more.", found.dependents);
        let others = if found.dependents == 0 { "" } else { &others };
        return format!("It covers {} of the output.{others}", counted(found.in_output.filled(), "cell"));
    }
    match (view.pace, editor.display.stage) {
        (Some(pace), _) if let Some(matched) = view.matching => {
            let key = if pace == Pace::Play { "Enter pauses" } else { "Escape stops" };
            format!("Matching the sample: {}%. {key}.", (matched * 100.0).floor())
        }
        (Some(Pace::Play), _) => "Playing. Enter pauses.".into(),
        (Some(_), _) => "Generating. Escape stops.".into(),
        (_, Stage::Variations) => "Click a variation to take it.".into(),
        (_, Stage::OtherSettings) => "Click a picture to take its settings.".into(),
        (_, Stage::Snapshots) => "Click a snapshot to jump to it.".into(),
        _ if editor.surface.is_some() => editor.about(Command::Use(editor.tools.tool)),
        _ if !view.feedback.replaced.is_empty() => {
            format!("This replaces older paint in the outlined cells: {}.", view.feedback.replaced.len())
        }
        _ if view.document.timeline.is_rewound() => {
            "Dragging the timeline forward replays what was there. Step or Play makes something new.".into()
        }
        _ => Command::Use(editor.tools.tool).about().into(),
    }
}
