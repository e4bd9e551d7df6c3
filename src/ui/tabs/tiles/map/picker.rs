//! Picking from the map or from its sheets: a click takes a tile, and a drag takes a stamp.

use std::sync::Arc;

use egui::{Button, Ui};

use super::brushes::is_excluded;
use crate::document::Template;
use crate::editor::{Editor, Tool};
use crate::grid::{Bounds, Enclosure, Pos, Topology};
use crate::model::Patch;
use crate::ops::{self, Target};
use crate::ui::state::AppState;
use crate::ui::tabs::tiles::choosing::RangeChoice;
use crate::ui::widgets::sheet_view::{Pointed, SheetView, ShownSheet};
use crate::ui::widgets::{CellCursor, layout};

pub struct MapPicker {
    view: SheetView,
    picking: Picking,
}

#[derive(Default)]
struct Picking {
    range: RangeChoice<Pos>,
    cursor: CellCursor,
    /// What was last taken: the sheet's place in the view, and the block on it.
    taken: Option<(usize, Bounds)>,
}

impl MapPicker {
    pub fn of(view: SheetView) -> Self {
        Self { view, picking: Picking::default() }
    }

    /// `is_map` adds the button that makes a structure of the block.
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, is_map: bool) {
        let noun = if is_map { "map" } else { "sheet" };
        ui.horizontal(|ui| {
            if is_map {
                self.structure_button(ui, &mut app.editor);
            }
            layout::from_right(ui, |ui| self.view.zoom_buttons(ui, &format!("the {noun}")));
        });
        let mut index = 0;
        self.view.show(ui, app, &format!("The {noun}"), |ui, app, shown| {
            self.picking.follow(ui, &mut app.editor, shown, index, is_map);
            index += 1;
        });
    }

    fn structure_button(&mut self, ui: &mut Ui, editor: &mut Editor) {
        let block = self.picking.taken.filter(|(_, block)| block.extent().volume() > 1);
        let about = "Drag a box on the map below, and make a structure of what stands in it.";
        let button = ui.add_enabled(block.is_some(), Button::new("Make it a structure"));
        if let Some((map, block)) =
            block.filter(|_| button.on_hover_text(about).on_disabled_hover_text(about).clicked())
        {
            editor.add_structure(map, block);
            self.picking.taken = None;
        }
    }
}

impl Picking {
    fn follow(&mut self, ui: &mut Ui, editor: &mut Editor, shown: &ShownSheet, index: usize, is_map: bool) {
        let (model, response) = (editor.document().model.clone(), &shown.response);
        let paint_at = |place| model.tiles.named(shown.sheet.tiles.get(place)?);
        let is_in_hand = |block: Bounds| match block.extent().volume() {
            1 => paint_at(block.min).is_some_and(|paint| editor.tools.chosen.contains(&paint)),
            _ => editor.tools.tool == Tool::Stamp,
        };
        if let Some((_, block)) = self.taken.filter(|&(on, block)| on == index && is_in_hand(block)) {
            shown.frame(ui, block);
        }
        let Some(Pointed { pressed, place }) = Pointed::on(ui, shown, &mut self.cursor) else { return };
        if (response.clicked() || response.drag_started()) && self.taken.is_some_and(|(on, _)| on != index) {
            self.range = RangeChoice::default();
        }
        if let Some([from, to]) = self.range.follow(ui, response, pressed, place) {
            let block = Bounds::between(from, to);
            // A block that starts in a shifted row keeps its shape only as offsets.
            let topology = if is_map { model.tiles.topology() } else { Topology::Square };
            let Some(Enclosure { corner, extent }) = topology.enclose(block.positions()) else { return };
            let in_block = |offset| Some(topology.sum(corner, offset)).filter(|&pos| block.including(pos) == block);
            let patch = Patch::from_fn(extent, &model.tiles, |offset| paint_at(in_block(offset)?));
            if self.taken.replace((index, block)) != Some((index, block)) || editor.tools.tool != Tool::Stamp {
                editor.take_stamp(Arc::new(Template { name: "Block".into(), patch }));
            }
        } else if let Some(paint) = paint_at(place).filter(|_| self.range.is_click(response)) {
            self.taken = Some((index, Bounds::at(place)));
            if editor.tools.tool == Tool::Exclude {
                let name = model.tiles.name(paint);
                editor.apply(ops::weights::exclude(Target::named(&[name]), !is_excluded(editor.document(), paint)));
            } else {
                editor.choose(paint);
            }
        }
        if !response.dragged() {
            let about = paint_at(place).map_or("The map does not use this tile.".into(), |paint| {
                format!("{}\nClick to paint with it, or drag a block to stamp.", model.tiles.label(paint))
            });
            response.clone().on_hover_text_at_pointer(about);
        }
    }
}
