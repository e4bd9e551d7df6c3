//! The choice of a tile set's grid, for when the guess from its pictures is wrong.

use egui::Ui;

use crate::editor::Editor;
use crate::grid::{Axis, Pos, Stagger, Topology};
use crate::ops;
use crate::ui::widgets::{fields, text};

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    if !editor.document().source().can_change_grid() {
        return;
    }
    let old = editor.document().topology();
    let is_even = old.stagger().is_some_and(|stagger| stagger.is_even);
    let hexagons = [Stagger::POINTY, Stagger::FLAT].map(|own| Topology::Hex(Stagger { is_even, ..own }));
    let others = Some(old).filter(|own| matches!(own, Topology::Staggered(_)));
    let shapes = [Topology::Square].into_iter().chain(hexagons).chain(others);
    let (mut new, shapes) = (old, shapes.map(|own| (own, text::sentence_case(own.cell_name()))));
    ui.horizontal_wrapped(|ui| {
        ui.weak("Cells")
            .on_hover_text("The shape of the tiles. For another shape, edges are matched by their look again.");
        fields::list(ui, "Shape of the cells", 190.0, &mut new, shapes);
        if let Some(stagger) = old.stagger() {
            let (lines, way) = if stagger.axis == Axis::X { ("columns", "down") } else { ("rows", "right") };
            let staggers = [old, old.seen_from(Pos::flat(1, 1))].map(|own| {
                let which = if own.stagger().is_some_and(|own| own.is_even) { "Even" } else { "Odd" };
                (own, format!("{which} {lines} shifted {way}"))
            });
            let mut picked = old;
            fields::list(ui, "Stagger", 170.0, &mut picked, staggers);
            new = if picked == old { new } else { picked };
        }
    });
    if new != old {
        editor.apply(ops::tile_set::set_grid(new));
    }
}
