//! The controls above a surface: its size, and the colours to draw with.

use egui::{Stroke, StrokeKind, Ui, vec2};

use crate::editor::Editor;
use crate::model::{Colour, Surface};
use crate::ops;
use crate::ui::theme::{Theme, colour32};
use crate::ui::widgets::{AxisChange, buttons, fields, layout, text};

/// The fields for the open surface's size, with room for other `controls` at the row's right end.
pub fn size_row(ui: &mut Ui, editor: &mut Editor, controls: impl FnOnce(&mut Ui, &mut Editor)) {
    let Some(drawing) = editor.surface.as_ref().map(|open| open.drawing.clone()) else { return };
    let (axes, is_flat_picture) =
        (drawing.grid().topology.axes(), drawing.surface == Surface::Picture && drawing.extent.z == 1);
    let (longest, about) = match drawing.surface {
        Surface::Picture if is_flat_picture => (1024, "In pixels."),
        Surface::Picture => (256, "In voxels. With one level, the sample is a flat picture."),
        Surface::Sample => (256, "In cells."),
        Surface::Example(_) | Surface::Piece(_) => (64, "In cells."),
    };
    let noun = text::sentence_case(drawing.surface.noun());
    let names = ["width", "height", "levels"].map(|axis| format!("{noun} {axis}"));
    layout::row(ui, &format!("{noun} size"), about, |ui| {
        controls(ui, editor);
        let to_3d = "Make the picture the lowest level of a voxel model.";
        if is_flat_picture && buttons::icon(ui, lucide_icons::Icon::Box, 22.0, "Add levels", to_3d) {
            let levels = editor.document().source().learning.pattern_size.max(2);
            editor.apply(ops::surfaces::resize(Surface::Picture, drawing.extent.with_axis(2, levels)));
        }
        let names = names.each_ref().map(String::as_str);
        let resized = fields::axes(ui, &names[..axes], about, drawing.extent.into(), 1..=longest);
        if let Some(AxisChange { axis, value, phase }) = resized {
            editor.change(phase, ops::surfaces::resize(drawing.surface, drawing.extent.with_axis(axis, value)));
        }
    });
}

/// The source's own colours, spare colours if the source has few, and a mixer.
pub fn palette(ui: &mut Ui, editor: &mut Editor) {
    const MOST: usize = 40;
    let (tiles, chosen) = (editor.document().tiles(), editor.drawing_colour());
    let mut colours: Vec<Colour> = Vec::new();
    for &colour in tiles.ids().flat_map(|tile| tiles[tile].picture.pixels()).take(1 << 14) {
        if colours.len() < MOST && colour != Colour::CLEAR && !colours.contains(&colour) {
            colours.push(colour);
        }
    }
    const SPARE: [u32; 7] = [0xc48054, 0xe0d2b0, 0xba4a3e, 0x3c7c48, 0x5496d0, 0xf0c85a, 0x808490];
    // Spare colours stay last, so that they keep their places as they come into use.
    let spare = SPARE.map(u32::to_be_bytes).map(|[_, red, green, blue]| Colour::rgb(red, green, blue));
    if colours.iter().filter(|colour| !spare.contains(colour)).count() < 8 {
        colours.retain(|colour| !spare.contains(colour));
        colours.extend(spare);
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
        if let Some(mixed) = fields::colour_mixer(ui, "Any colour", "Mix a new colour.", chosen) {
            editor.choose_colour(mixed);
        }
        for colour in colours {
            let button = buttons::blank(ui, vec2(24.0, 24.0), &format!("Draw with {colour}"), colour == chosen);
            let edge = Stroke::new(1.0, Theme::of(ui).line);
            ui.painter().rect(button.rect.shrink(4.0), 2.0, colour32(colour), edge, StrokeKind::Outside);
            if button.on_hover_text(format!("{} {colour}", colour.word())).clicked() {
                editor.choose_colour(colour);
            }
        }
    });
}
