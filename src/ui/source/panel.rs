//! The source's settings and the output's.

use egui::{Button, Frame, Margin, Ui, vec2};

use crate::document::{Document, OutputSettings, takes_patches};
use crate::editor::{Command, Editor, Notice, Phase, Stage};
use crate::grid::Pos;
use crate::model::{Levels, MapLayers, TileSet};
use crate::ops::{self, source::LearningChange};
use crate::plural::counted;
use crate::ui::source::{learning_settings, sample};
use crate::ui::widgets::{AxisChange, buttons, fields, layout, text, tile_switches};
use crate::ui::{dialogs::guide, state::AppState};

/// The height that a sample and its settings take up.
pub const HEIGHT: f32 = 296.0;

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let document = app.editor.document().clone();
    ui.separator();
    match document.source().tile_set() {
        Some(set) if let Some(layers) = document.tiles().layers() => map(ui, &mut app.editor, set, layers),
        Some(set) if let Some(kit) = &set.kit => super::kit::show(ui, &mut app.editor, kit),
        Some(set) => tile_set(ui, &mut app.editor, set, &document),
        None if let Some(assembly) = &document.assembly => super::component::show(ui, app, assembly),
        None => {
            layout::heading_with(ui, "Sample", |ui| {
                guide::button(ui, &mut app.editor, "Source");
                buttons::command_as(ui, &mut app.editor, Command::Show(Stage::Sample), "Edit sample");
            });
            if app.editor.surface.is_none() {
                let height = (ui.clip_rect().height() - 200.0).clamp(90.0, 160.0);
                sample::preview(ui, app, vec2(ui.available_width(), height));
            }
        }
    }
    let command = Command::Show(Stage::OtherSettings);
    if app.editor.can(command) {
        let button = Button::new(command.label()).selected(app.editor.display.stage == Stage::OtherSettings);
        buttons::for_command(ui, &mut app.editor, command, |ui| ui.add_sized([ui.available_width(), 22.0], button));
    }
    if let Some((change, phase)) = learning_settings::show(ui, document.source()) {
        app.editor.change(phase, ops::source::change_learning(change));
    }
}

/// The output's settings sit at the foot of the panel, so that they are in view in any window.
pub fn output_panel(ui: &mut Ui, app: &mut AppState) {
    let frame = Frame::new().inner_margin(Margin { top: 8, ..Margin::ZERO });
    egui::Panel::bottom("output").resizable(false).frame(frame).show(ui, |ui| output(ui, &mut app.editor));
}

fn map(ui: &mut Ui, editor: &mut Editor, set: &TileSet, layers: &MapLayers) {
    layout::heading_with(ui, "Map", |ui| {
        guide::button(ui, editor, "Maps");
        buttons::command_as(ui, editor, Command::Show(Stage::Sample), "Edit tile set");
    });
    let size = set.samples.first().map(|map| format!("{} cells", map.extent)).filter(|_| set.samples.len() == 1);
    let Levels { names, chosen } = editor.document().source().levels();
    let size = size.unwrap_or_else(|| counted(set.samples.len(), if names.is_empty() { "map" } else { "level" }));
    let values = layers.sprites.values().filter(|own| own.place.is_none() && !names.is_empty()).count();
    let parts =
        [(values, "value"), (layers.sprites.len() - values, "tile")].into_iter().filter(|&(count, _)| count > 0);
    let parts = Vec::from_iter(parts.map(|(count, noun)| counted(count, noun)));
    text::note(
        ui,
        if parts.is_empty() { format!("{size}.") } else { format!("{size}, drawn with {}.", parts.join(" and ")) },
    );
    if names.len() > 1 {
        let (mut level, each) = (chosen.clone(), names.iter().map(|name| (Some(name.clone()), name.as_str())));
        let list = |ui: &mut Ui| {
            fields::list(ui, "Learn from", 110.0, &mut level, [(None, "All levels")].into_iter().chain(each))
        };
        layout::row(ui, "Learn from", "Take one of the project's levels as the sample, or all of them.", list);
        if level != chosen {
            editor.apply(ops::maps::choose_level(level));
        }
    }
    super::layers::show(ui, editor, layers);
}

fn tile_set(ui: &mut Ui, editor: &mut Editor, set: &TileSet, document: &Document) {
    layout::heading_with(ui, "Tile set", |ui| guide::button(ui, editor, "Tile sets and pieces"));
    let (tiles, unit) = (document.tiles(), set.topology.unit());
    let count = tiles.families().count();
    let variants = tiles.listed().filter(|&tile| tiles.handle(tile) == tile).count();
    let pieces = tiles.families().filter(|&own| tiles[tiles.group(own).tiles[0]].atom.is_some()).count();
    let kinds = match (count - pieces, pieces) {
        (plain, 0) => format!("{} of", counted(plain, "tile")),
        (0, _) => format!("{}, in cells of", counted(pieces, "piece")),
        (plain, _) => format!("{} and {}, in cells of", counted(plain, "tile"), counted(pieces, "piece")),
    };
    let turned = if variants > count { format!(", {variants} with turns and mirrors") } else { String::new() };
    text::note(ui, format!("{kinds} {} {unit}{turned}.", tiles.block()));
    if !set.topology.is_box() {
        text::note(ui, format!("{}.", text::sentence_case(set.topology.cell_name())));
    }
    buttons::command_as(ui, editor, Command::Show(Stage::Sample), "Edit tile set");
    if !document.source().has_samples() && document.source().folder().is_none() {
        tile_switches::all_turn(ui, editor);
    }
    if set.subsets.is_empty() {
        return;
    }
    let before = document.source().learning.subset.clone();
    let mut subset = before.clone();
    let subsets = set.subsets.keys().map(|name| (Some(name.clone()), name.as_str()));
    let all = [(None, "All tiles")].into_iter().chain(subsets);
    layout::row(ui, "Subset", "Use only some of the tiles.", |ui| fields::list(ui, "Subset", 100.0, &mut subset, all));
    if subset != before {
        editor.apply(ops::source::change_learning(LearningChange::Subset(subset)));
    }
}

fn output(ui: &mut Ui, editor: &mut Editor) {
    let document = editor.document().clone();
    let is_one_grid = document.assembly.is_none();
    layout::heading_with(ui, "Output", |ui| {
        if is_one_grid {
            let is_on = editor.display.repeats(&document);
            let button = Button::new("Repeat").selected(is_on).small();
            buttons::for_command(ui, editor, Command::ShowRepeats, |ui| ui.add(button).accessible_name("Repeat view"));
            ui.add_space(4.0);
        }
        let about = "The output tiles with itself, as a texture should.";
        if is_one_grid && let Some(on) = fields::switch(ui, "Seamless", about, document.settings.seamless) {
            editor.apply(ops::canvas::set_seamless(on));
        }
    });
    let about = "The canvas in cells. Edit > Extend or crop changes it from any side.";
    let names = fields::axis_names(&["Width", "Height", "Levels"], document.topology());
    let size_fields = |ui: &mut Ui| fields::axes(ui, names, about, document.size().into(), 0..=1 << 16);
    if is_one_grid && let Some(AxisChange { axis, value, phase }) = layout::row(ui, "Size", about, size_fields) {
        // Only an even number of shifted rows or columns can wrap, so the field passes over the odd ones.
        let is_shifted = document.topology().stagger().is_some_and(|stagger| stagger.axis as usize == axis);
        let is_next = value.abs_diff(<[u32; 3]>::from(document.size())[axis]) == 1 || phase != Phase::Final;
        let even = if value < <[u32; 3]>::from(document.size())[axis] { value & !1 } else { value.next_multiple_of(2) };
        let value = if document.settings.seamless && is_shifted && is_next { even } else { value };
        let lengths = [0, 1, 2].map(|own| (own == axis).then_some(value));
        editor.change(phase, ops::canvas::resize(lengths, Pos::default()));
    }
    if takes_patches(&document) {
        let about = "The top groups share unpainted ground in patches about this many cells wide. 0 turns that off.";
        let (width, range) = (document.settings.patches, 0..=OutputSettings::WIDEST_PATCHES);
        let field = |ui: &mut Ui| fields::number(ui, ("Patches", about), width, range, 0.1);
        if let Some((width, phase)) = layout::row(ui, "Patches", about, field) {
            editor.change(phase, ops::canvas::set_patches(width));
        }
    }
    let seed_field = |ui: &mut Ui| fields::text_field(ui, "Seed", &document.settings.seed.to_string(), 100.0);
    let about = "The same seed, paint and settings always give the same picture.";
    if let Some(text) = layout::row(ui, "Seed", about, seed_field) {
        match text.parse() {
            Ok(seed) => editor.apply(ops::canvas::set_seed(seed)),
            Err(_) => editor.tell(Notice::problem(format!("The seed must be a whole number from 0 up, not “{text}”."))),
        }
    }
}
