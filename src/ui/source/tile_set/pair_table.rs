//! The Pairs page of a set with pieces: which may touch which, as a table.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::{Rect, ScrollArea, Ui, UiBuilder, Vec2, vec2};
use lucide_icons::Icon;

use crate::editor::Editor;
use crate::grid::Direction;
use crate::model::{GroupId, Model, Paint, Rule, Subject, Touching};
use crate::ops;
use crate::ui::widgets::{buttons, fields, icons, pictures, text};
use crate::ui::{state::AppState, theme::Theme};

const SIDE: f32 = 28.0;
const GAP: f32 = 2.0;
/// The room that the table leaves for its scroll bars.
const SCROLL_BAR: f32 = 10.0;

#[derive(Default)]
pub struct PairTable {
    /// `None` for every side at once.
    side: Option<Direction>,
    touching: Option<(Arc<Model>, BTreeSet<Touching>)>,
}

impl PairTable {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, within: Option<&str>) {
        let model = app.editor.document().model.clone();
        let (tiles, all_sides) = (&model.tiles, model.rules.directions());
        self.side.take_if(|side| !all_sides.contains(side));
        let relation = |&side| (Some(side), format!("{} the row's", tiles.topology().relation(side)));
        let offered = [(None, "on any side".into())].into_iter().chain(all_sides.iter().map(relation));
        let picked = fields::dropdown(ui, "The column's piece", "Which way the two touch.", &self.side, offered);
        self.side = picked.unwrap_or(self.side);
        let hint = "A tick lets two pieces touch in every way that they can. \
            A piece that turns takes its rules round with it.";
        text::note(ui, hint);
        self.touching.take_if(|(old, _)| !Arc::ptr_eq(old, &model));
        let (_, touching) = self.touching.get_or_insert_with(|| (model.clone(), model.touching_families()));
        let sides = self.side.map_or(all_sides.to_vec(), |side| vec![side]);
        let families: Vec<GroupId> = tiles.families().collect();
        // A fading rim would dim the headers.
        ui.spacing_mut().scroll.fade.strength = 0.0;
        ScrollArea::both().auto_shrink(false).min_scrolled_height(0.0).show_viewport(ui, |ui, viewport| {
            // The table stays in the viewport and gets just the rows and columns that fit there, so its headers never
            // scroll away.
            let (step, corner) = (SIDE + GAP, ui.max_rect().min + viewport.min.to_vec2());
            ui.set_min_size(Vec2::splat((families.len() + 1) as f32 * step + SCROLL_BAR));
            let [columns, rows] = [0, 1].map(|axis| {
                let fitting = ((viewport.size()[axis] - SCROLL_BAR) / step - 1.0) as usize;
                let skipped = ((viewport.min[axis] / step).ceil() as usize).min(families.len().saturating_sub(fitting));
                &families[skipped..families.len().min(skipped + fitting)]
            });
            let mut cell = |column: usize, row: usize| {
                let rect = Rect::from_min_size(corner + vec2(column as f32, row as f32) * step, Vec2::splat(SIDE));
                ui.new_child(UiBuilder::new().max_rect(rect).id_salt((column, row)))
            };
            for (&column, x) in columns.iter().zip(1..) {
                piece_header(&mut cell(x, 0), app, "Column", column);
            }
            for (&row, y) in rows.iter().zip(1..) {
                piece_header(&mut cell(0, y), app, "Row", row);
                for (&column, x) in columns.iter().zip(1..) {
                    let touches = |&&way: &&_| touching.contains(&Touching { from: row, way, to: column });
                    let allowed = sides.iter().filter(touches).count();
                    let pair = [row, column].map(|family| tiles.name(Paint::Group(family)));
                    // A click allows every side, or else forbids them all.
                    if pair_cell(&mut cell(x, y), pair, allowed, sides.len()) {
                        set_pair(&mut app.editor, pair, &sides, allowed < sides.len(), within);
                    }
                }
            }
        });
    }
}

fn piece_header(ui: &mut Ui, app: &mut AppState, place: &str, family: GroupId) {
    let model = app.editor.document().model.clone();
    let name = model.tiles.name(Paint::Group(family));
    let texture = app.textures.subject(&model, Subject::Tile(model.tiles.group(family).tiles[0]));
    if pictures::swatch(ui, texture, SIDE, &format!("{place} of {name}"), false).on_hover_text(name).clicked() {
        app.editor.choose(model.tiles.any_of(family));
    }
}

/// The pair may touch on `allowed` of the `sides` that the table shows. Returns whether the cell was clicked.
fn pair_cell(ui: &mut Ui, pair: [&str; 2], allowed: usize, sides: usize) -> bool {
    let (icon, verdict) = match allowed {
        0 => (Icon::X, "may not touch"),
        _ if allowed == sides => (Icon::Check, "may touch"),
        _ => (Icon::Minus, "may touch on some sides"),
    };
    let button = buttons::blank(ui, vec2(SIDE, SIDE), &pair.join(" with "), allowed > 0);
    let colour = if allowed > 0 { Theme::of(ui).text } else { Theme::of(ui).weak };
    icons::paint(ui.painter(), icon, button.rect.center(), 14.0, colour);
    button.on_hover_text(format!("{} {verdict}", pair.join(" and "))).clicked()
}

fn set_pair(editor: &mut Editor, pair: [&str; 2], sides: &[Direction], allows: bool, within: Option<&str>) {
    let rule = |&side| Rule { within: within.map(String::from), ..Rule::towards(pair, side, allows) };
    editor.apply(ops::tile_set::set_pair_rules(sides.iter().map(rule).collect()));
}
