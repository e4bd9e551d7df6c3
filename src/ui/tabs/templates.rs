//! The Templates tab: the templates of the open source.

use std::sync::Arc;

use egui::{ScrollArea, Ui, vec2};

use crate::editor::{Command, Editor, FilePurpose};
use crate::ui::state::AppState;
use crate::ui::widgets::{buttons, fields, layout, pictures, text};

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let AppState { editor, textures, .. } = app;
    let templates: Vec<_> = editor.templates.items.iter().map(|item| item.template.clone()).collect();
    let stamp = editor.tools.options.stamp.as_ref();
    let chosen = stamp.and_then(|stamp| templates.iter().position(|template| Arc::ptr_eq(stamp, template)));
    ui.horizontal(|ui| {
        buttons::command(ui, editor, Command::MakeTemplate);
        buttons::command(ui, editor, Command::File(FilePurpose::ImportTemplate));
    });
    layout::footer("chosen template").show(ui, |ui| details(ui, editor, chosen));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(3.0, 3.0);
            for (index, template) in templates.iter().enumerate() {
                let texture = textures.template(template, editor.document());
                let card = pictures::card(ui, Some(texture), 94.0, &template.name, chosen == Some(index));
                let about = format!("{} cells. Click, then stamp it on the canvas.", template.patch.extent);
                if card.on_hover_text(about).clicked() {
                    editor.take_stamp(template.clone());
                }
            }
        });
    });
}

fn details(ui: &mut Ui, editor: &mut Editor, chosen: Option<usize>) {
    if let Some(name) = editor.templates.last_deleted().map(|template| template.name.clone())
        && ui.button(format!("Undo deleting {name}")).clicked()
    {
        let outcome = editor.templates.undo_delete();
        editor.check(outcome);
    }
    let Some(index) = chosen else {
        return text::note(ui, "Select part of the canvas and make a template of it, to stamp it again.");
    };
    ui.horizontal(|ui| {
        let item = &editor.templates.items[index];
        if item.is_own() {
            if let Some(name) = fields::text_field(ui, "Template name", &item.template.name, 126.0) {
                let outcome = editor.templates.rename(index, name);
                editor.check(outcome);
            }
            editor.tools.options.stamp = Some(editor.templates.items[index].template.clone());
            if buttons::delete(ui, "Delete template", "Delete this template.") {
                let outcome = editor.templates.delete(index);
                editor.check(outcome);
            }
        }
        buttons::command(ui, editor, Command::File(FilePurpose::ExportTemplate));
    });
}
