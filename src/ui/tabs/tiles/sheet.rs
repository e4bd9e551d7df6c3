//! The tiles as their sheet: a click chooses one, and a dragged block becomes a stamp.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::Ui;

use super::availability::{self, Availability};
use super::choosing::{RangeChoice, chosen_families, click_on};
use crate::document::Template;
use crate::editor::Editor;
use crate::grid::{Bounds, Pos};
use crate::model::{GroupId, Paint, Patch, Sheet, Subject, Tiles};
use crate::ui::tabs::weights;
use crate::ui::widgets::sheet_view::{Pointed, ShownSheet};
use crate::ui::widgets::{CellCursor, shortcuts};
use crate::ui::{state::AppState, theme::Theme};

#[derive(Default)]
pub struct SheetPicker {
    range: RangeChoice<Pos>,
    /// The sheet that the range began on.
    sheet: String,
    cursor: CellCursor,
}

fn family_at(tiles: &Tiles, sheet: &Sheet, place: Pos) -> Option<GroupId> {
    let paint = tiles.named(sheet.tiles.get(place)?)?;
    Some(tiles[*tiles.members(&paint).first()?].family)
}

impl SheetPicker {
    /// `matches` says whether a tile's name suits the search.
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, shown: &ShownSheet, matches: impl Fn(&str) -> bool) {
        let (model, response) = (app.editor.document().model.clone(), &shown.response);
        mark_tiles(ui, &app.editor, shown, matches);
        let Some(Pointed { pressed, place }) = Pointed::on(ui, shown, &mut self.cursor) else { return };
        if (response.clicked() || response.drag_started()) && self.sheet != shown.sheet.name {
            (self.range, self.sheet) = (RangeChoice::default(), shown.sheet.name.clone());
        }
        let family = family_at(&model.tiles, shown.sheet, place);
        if let Some([from, to]) = self.range.follow(ui, response, pressed, place) {
            take_block(&mut app.editor, shown.sheet, Bounds::between(from, to));
        } else if let Some(family) = family.filter(|_| self.range.is_click(response)) {
            click_on(ui, &mut app.editor, family);
        }
        let Some(family) = family.filter(|_| !response.dragged()) else { return };
        if response.is_tooltip_open() {
            (app.hover.subject, app.hover.with_variants) =
                (Some(Subject::Tile(model.tiles.group(family).tiles[0])), true);
        }
        let (name, fate) =
            (model.tiles.name(Paint::Group(family)), Availability::of(&app.editor, family).explanation());
        let about =
            format!("{name}{fate}\nClick to paint with it, or drag a block to stamp. Ctrl+click chooses several.");
        response.clone().on_hover_text_at_pointer(shortcuts::for_this_system(&about));
    }
}

fn mark_tiles(ui: &Ui, editor: &Editor, shown: &ShownSheet, matches: impl Fn(&str) -> bool) {
    let (tiles, theme, chosen) = (editor.document().tiles(), Theme::of(ui), chosen_families(editor));
    for (place, name) in shown.visible_tiles() {
        let (rect, family) = (shown.rect_of(place), family_at(tiles, shown.sheet, place));
        let Some(family) = family.filter(|_| matches(name)) else {
            ui.painter().rect_filled(rect, 0.0, theme.panel.gamma_multiply(0.85));
            continue;
        };
        availability::mark(ui, rect, Availability::of(editor, family));
        if tiles.group(family).tiles.iter().any(|tile| editor.document().steering.maps.contains_key(tile)) {
            weights::paint_map_badge(ui, rect);
        }
        if chosen.contains(&family) {
            shown.frame(ui, Bounds::at(place));
        }
    }
}

/// Chooses the block's tiles, and takes it up as a stamp with each tile as drawn.
fn take_block(editor: &mut Editor, sheet: &Sheet, block: Bounds) {
    let model = editor.document().model.clone();
    let family = |place| family_at(&model.tiles, sheet, place);
    let mut seen = BTreeSet::new();
    let families = block.positions().filter_map(family).filter(|&family| seen.insert(family));
    let chosen: Vec<Paint> = families.map(|family| model.tiles.any_of(family)).collect();
    let drawn = |within: Pos| Some(Paint::Tile(model.tiles.group(family(block.min + within)?).tiles[0]));
    let stamp = Template { name: "Block".into(), patch: Patch::from_fn(block.extent(), &model.tiles, drawn) };
    if !chosen.is_empty() {
        editor.tools.chosen = chosen;
        editor.take_stamp(Arc::new(stamp));
    }
}
