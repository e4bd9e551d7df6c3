//! The Extend or crop dialog.

use egui::{Button, Grid, Ui};

use crate::editor::Editor;
use crate::grid::{Extent, Pos};
use crate::ops;
use crate::ui::dialogs::modal;
use crate::ui::widgets::{fields, text};

pub fn show(ui: &mut Ui, editor: &mut Editor, margins: &mut [i32; 6]) {
    modal::title(ui, "Extend or crop", 300.0);
    text::note(ui, "Cells to add on each side. A negative number crops.");
    Grid::new("margins").show(ui, |ui| {
        let topology = editor.document().topology().as_box();
        for (at, &side) in topology.directions().iter().enumerate() {
            let name = text::sentence_case(topology.side_name(side));
            fields::setting(ui, &name, "Cells to add on this side.", &mut margins[at], -(1 << 16)..=1 << 16);
            if at % 2 == 1 {
                ui.end_row();
            }
        }
    });
    let (margins, old) = (*margins, editor.document().size());
    let added = |axis: usize| margins[2 * axis] + margins[2 * axis + 1];
    let lengths = [0, 1, 2].map(|axis| <[u32; 3]>::from(old)[axis].saturating_add_signed(added(axis)));
    ui.label(format!("From {old} to {} cells", Extent::from(lengths)));
    let shift = Pos::from([0, 2, 4].map(|side| margins[side]));
    if editor.document().topology().stagger().is_some_and(|stagger| stagger.line(shift) % 2 != 0) {
        text::note(
            ui,
            "With an odd number there, the work also moves half a cell, and some at its side may be cut off.",
        );
    }
    modal::buttons(ui, |ui| {
        if ui.add(Button::new("Apply").selected(true)).clicked() {
            editor.apply(ops::canvas::resize(lengths.map(Some), shift).labelled("extend or crop"));
            editor.display.dialog = None;
        }
        if ui.button("Cancel").clicked() {
            editor.display.dialog = None;
        }
    });
}
