//! The tools, and below the tools the options of the current tool.

use egui::Ui;

use crate::document::Steering;
use crate::editor::{Command, Editor, FilePurpose, Stage, Tool, ToolOptions, WeightBrush};
use crate::ui::dialogs::guide;
use crate::ui::widgets::{buttons, fields, layout, text};

const GUIDE_WIDTH: f32 = 22.0;
const ONE_ROW_WIDTH: f32 = 526.0;

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        ui.spacing_mut().item_spacing.x = 1.0;
        // In a narrow window the gaps between the groups go first, and then the icons shrink.
        let (room, count) = (ui.available_width() - GUIDE_WIDTH, Tool::GROUPS.into_iter().flatten().count() as f32);
        let side = (room / count - 1.0).floor().min(30.0);
        let gap = ((room - count * (side + 1.0)) / Tool::GROUPS.len() as f32).floor().clamp(0.0, 14.0);
        for group in Tool::GROUPS {
            group.iter().for_each(|&tool| buttons::sized_command_icon(ui, editor, Command::Use(tool), side));
            ui.add_space(gap);
        }
        layout::from_right(ui, |ui| guide::button(ui, editor, "Tools"));
    });
    // Where some tool's options need two rows, every tool gets two, so that the canvas does not jump.
    if ui.available_width() < ONE_ROW_WIDTH {
        ui.set_min_height(2.0 * 24.0 + ui.spacing().item_spacing.y);
    }
    ui.horizontal_wrapped(|ui| {
        ui.set_row_height(24.0);
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        match editor.display.stage {
            Stage::Canvas | Stage::Sample => options(ui, editor),
            Stage::Snapshots => buttons::command(ui, editor, Command::PlaceMarker),
            Stage::OtherSettings => buttons::command_as(ui, editor, Command::Show(Stage::Canvas), "Keep what I have"),
            Stage::Variations => {
                if buttons::text(ui, "Show six more", "Make other completions of the same paint.") {
                    editor.variations.forget();
                }
            }
        }
    });
}

fn options(ui: &mut Ui, editor: &mut Editor) {
    let tool = editor.tools.tool;
    ui.label(Command::Use(tool).label());
    ui.separator();
    if tool == Tool::Weights {
        weight_options(ui, &mut editor.tools.options);
    }
    if let Some(size) = editor.tools.options.size_mut(tool) {
        let about = "The brush's width in cells. [ and ] change it.";
        fields::setting(ui, "Size", about, size, 1..=ToolOptions::LARGEST_BRUSH);
    }
    if editor.document().topology().has_levels()
        && let Some(through) = editor.tools.options.through_mut(tool)
    {
        ui.checkbox(through, "All levels").on_hover_text("Reach from the floor to the top, not just along one level.");
    }
    if matches!(tool, Tool::Eraser | Tool::MaskBrush) && editor.surface.is_none() {
        let about = "Touch only the cells that came through the chosen group, or show the chosen tile.";
        ui.checkbox(&mut editor.tools.options.only_chosen, "Only the chosen").on_hover_text(about);
    }
    let commands: &[Command] = match tool {
        Tool::Stamp => &[Command::Turn, Command::Mirror],
        Tool::Weights => &[Command::File(FilePurpose::ImportWeights), Command::File(FilePurpose::ExportWeights)],
        Tool::Object => &[Command::RerollObjects],
        _ if tool.selects() && editor.surface.is_some() => &[
            Command::Copy,
            Command::EraseInside,
            Command::EraseOutside,
            Command::InvertSelection,
            Command::MakeTemplate,
        ],
        _ if tool.selects() => &[
            Command::Regenerate,
            Command::Keep,
            Command::MakeTemplate,
            Command::EraseInside,
            Command::EraseOutside,
            Command::InvertSelection,
            Command::MakePiece,
        ],
        _ => &[],
    };
    for &command in commands {
        // A second row would make the canvas jump when the tool changes, and the menus have these commands too.
        if tool.selects() && ui.available_size_before_wrap().x < 24.0 + 7.0 * command.label().len() as f32 {
            break;
        }
        buttons::command(ui, editor, command);
    }
    if tool == Tool::Rectangle {
        ui.checkbox(&mut editor.tools.options.filled, "Filled").on_hover_text("Paint the inside too.");
    }
    if tool.paints() && editor.document().assembly.is_none() && editor.surface.is_none() {
        if editor.document().tiles().artist_group(editor.tools.chosen[0]).is_some() && tool != Tool::Stamp {
            group_options(ui, &mut editor.tools.options);
        }
        paint_options(ui, &mut editor.tools.options);
    }
    if tool == Tool::Exclude && editor.document().model.is_overlapping() {
        let patterns = &mut editor.tools.options.exclude_patterns;
        ui.selectable_value(patterns, true, "The pattern")
            .on_hover_text("Exclude the small arrangement under the pointer.");
        ui.selectable_value(patterns, false, "The whole tile")
            .on_hover_text("Exclude the colour or tile under the pointer everywhere.");
    } else if matches!(tool, Tool::Picker | Tool::Exclude | Tool::Points)
        || (tool == Tool::Bucket && editor.surface.is_some())
    {
        text::note(ui, "No options");
    }
}

fn paint_options(ui: &mut Ui, options: &mut ToolOptions) {
    let about =
        "Paint anywhere, and let the surroundings re-form to fit. Without it, paint goes only where it fits already.";
    ui.checkbox(&mut options.policy.overwrite, "Overwrite").on_hover_text(about);
    let mut keeps = !options.policy.replace_paint;
    let about = "Older paint stays, and the stroke goes where it fits. Otherwise paint that is in the way is removed.";
    ui.add_enabled(options.policy.overwrite && !options.learn, egui::Checkbox::new(&mut keeps, "Keep older paint"))
        .on_hover_text(about);
    options.policy.replace_paint = !keeps;
    ui.checkbox(&mut options.learn, "Learn from my paint")
        .on_hover_text("Where your paint breaks the rules, it becomes a new rule.");
}

fn group_options(ui: &mut Ui, options: &mut ToolOptions) {
    let about =
        "Change nothing outside the stroke. Where the group does not fit, the nearest group above it is painted.";
    ui.checkbox(&mut options.policy.conservative, "Gentle").on_hover_text(about);
    ui.checkbox(&mut options.policy.confine, "Confine").on_hover_text("Keep the group from spilling past the stroke.");
}

fn weight_options(ui: &mut Ui, options: &mut ToolOptions) {
    for (brush, name, about) in [
        (WeightBrush::Hard, "Hard", "Sets the weight under the whole brush."),
        (WeightBrush::Soft, "Soft", "Fades towards the brush's rim."),
        (WeightBrush::Gradient, "Gradient", "Drag to run the weight evenly across the whole canvas."),
    ] {
        ui.selectable_value(&mut options.weight_brush, brush, name).on_hover_text(about);
    }
    let range = 0.0..=Steering::HEAVIEST as f32;
    if options.weight_brush == WeightBrush::Gradient {
        fields::setting(ui, "From", "The weight where the drag starts.", &mut options.weight_from, range.clone());
        fields::setting(ui, "To", "The weight where the drag ends.", &mut options.weight, range);
    } else {
        let about = "The weight that the brush paints. 0 keeps the tile out.";
        fields::setting(ui, "Value", about, &mut options.weight, range);
    }
}
