//! The source panel of an assembly: what the chosen component is made from, and the ways into it.

use egui::Ui;

use crate::document::{Assembly, Component, Document, Part, generated_component};
use crate::editor::{Command, Stage};
use crate::model::Subject;
use crate::plural::counted;
use crate::ui::widgets::{buttons, layout, text};
use crate::ui::{dialogs::guide, state::AppState};

pub fn show(ui: &mut Ui, app: &mut AppState, assembly: &Assembly) {
    let editor = &mut app.editor;
    layout::heading_with(ui, "Assembly", |ui| guide::button(ui, editor, "Assembly"));
    let (components, sources) =
        (counted(assembly.components.len(), "component"), counted(assembly.parts.len(), "source"));
    text::note(ui, format!("{components} from {sources}. Choose one in the Assembly tab, or right-click it."));
    let Some(chosen) = editor.display.chosen_component(assembly) else { return };
    let Ok((original, part)) = generated_component(assembly, chosen.id) else { return };
    ui.add_space(4.0);
    ui.add(egui::Label::new(&chosen.name).truncate());
    let source = &part.model.source;
    let kind = if source.sample().is_some() { "sample" } else { "tile set" };
    let copied = if original.id == chosen.id { String::new() } else { format!("A copy of “{}”. ", original.name) };
    text::note(
        ui,
        format!("{copied}Made from the {kind} “{}”{}.", source.name, work(editor.document(), original, part)),
    );
    ui.horizontal_wrapped(|ui| {
        buttons::command(ui, editor, Command::EditComponent);
        if buttons::text(ui, &format!("Edit {kind}"), "Change what the component is made from, and watch it follow.") {
            editor.enter_component(Stage::Sample);
        }
    });
}

/// What the artist has done to the component, as the end of a sentence.
fn work(whole: &Document, component: &Component, part: &Part) -> String {
    let Some(work) = &component.work else { return String::new() };
    let shared = |subject: &&Subject| matches!(subject, Subject::Tile(tile) if part.tiles.contains(&Some(*tile)));
    let counts = [
        (work.layers.paint().filled(), "painted cell"),
        (work.steering.weights.len() + whole.steering.weights.keys().filter(shared).count(), "weight"),
        (work.steering.constraints.len(), "constraint"),
    ];
    let mut found = Vec::from_iter(
        counts.into_iter().filter(|&(number, _)| number > 0).map(|(number, noun)| counted(number, noun)),
    );
    found.extend(work.settings.seamless.then(|| "seamless sides".into()));
    if found.is_empty() { String::new() } else { format!(", with {}", found.join(", ")) }
}
