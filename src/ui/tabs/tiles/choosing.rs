//! Choosing tiles: one by a click, several with Ctrl, and a range with Shift or by dragging.

use std::collections::BTreeSet;

use egui::{Response, Ui};

use crate::editor::{Editor, Tool};
use crate::model::{GroupId, Paint, Subject, Tiles};
use crate::ops::{self, Target};

fn family_of(tiles: &Tiles, paint: &Paint) -> Option<GroupId> {
    Some(tiles[*tiles.members(paint).first()?].family)
        .filter(|_| tiles.artist_group(*paint).is_none() && !tiles.is_map_brush(*paint))
}

/// The tiles that are chosen by themselves, and not through a group.
pub fn chosen_families(editor: &Editor) -> BTreeSet<GroupId> {
    editor.tools.chosen.iter().filter_map(|paint| family_of(editor.document().tiles(), paint)).collect()
}

/// What a tile's controls act on: all chosen tiles if it is one of them, and otherwise the tile alone.
pub fn acted_on(editor: &Editor, family: GroupId) -> Vec<Subject> {
    let is_one_of_several = editor.tools.chosen.len() > 1 && chosen_families(editor).contains(&family);
    let tiles =
        if is_one_of_several { editor.chosen_tiles() } else { editor.document().tiles().group(family).tiles.clone() };
    tiles.into_iter().map(Subject::Tile).collect()
}

pub fn click_on(ui: &Ui, editor: &mut Editor, family: GroupId) {
    let document = editor.document().clone();
    let (tiles, paint) = (document.tiles(), document.tiles().any_of(family));
    if editor.tools.tool == Tool::Exclude {
        let own: Vec<Subject> = tiles.group(family).tiles.iter().copied().map(Subject::Tile).collect();
        let is_excluded = own.iter().all(|subject| document.steering.excluded.contains(subject));
        editor.apply(ops::weights::exclude(Target::picked(&document, own), !is_excluded));
    } else if !ui.input(|input| input.modifiers.command) {
        editor.choose(paint);
    } else if !chosen_families(editor).contains(&family) {
        editor.tools.chosen.push(paint);
    } else if editor.tools.chosen.iter().any(|own| family_of(tiles, own) != Some(family)) {
        editor.tools.chosen.retain(|own| family_of(tiles, own) != Some(family));
    }
}

/// The two ends of the range that is being chosen. `T` is a place in a list or on a sheet.
#[derive(Default)]
pub struct RangeChoice<T> {
    anchor: Option<T>,
    is_dragging: bool,
}

impl<T: Copy + PartialEq> RangeChoice<T> {
    /// Call for a control that was pressed at `pressed`, with the place that the pointer has reached since.
    /// Returns the range's ends while it is being chosen.
    pub fn follow(&mut self, ui: &Ui, response: &Response, pressed: T, reached: T) -> Option<[T; 2]> {
        let extends = ui.input(|input| input.modifiers.shift) && self.anchor.is_some();
        if response.drag_started() {
            self.is_dragging = false;
        }
        if (response.clicked() || response.drag_started()) && !extends {
            self.anchor = Some(pressed);
        }
        let is_drag = response.dragged_by(egui::PointerButton::Primary);
        self.is_dragging |= is_drag && reached != pressed;
        let is_range = (is_drag && self.is_dragging) || (extends && response.clicked());
        Some([self.anchor?, reached]).filter(|_| is_range)
    }

    /// A drag that never left its place counts as a click.
    pub fn is_click(&self, response: &Response) -> bool {
        response.clicked() || (response.drag_stopped_by(egui::PointerButton::Primary) && !self.is_dragging)
    }
}
