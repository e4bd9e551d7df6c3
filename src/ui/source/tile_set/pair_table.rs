//! The Pairs page of a set with pieces: which may touch which, as a table.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::{ScrollArea, Ui, UiBuilder, vec2};
use egui_extras::{Column, TableBuilder};
use lucide_icons::Icon;

use crate::editor::Editor;
use crate::grid::Direction;
use crate::model::{GroupId, Model, Paint, Rule, Subject};
use crate::ops;
use crate::ui::state::AppState;
use crate::ui::theme::Theme;
use crate::ui::widgets::{buttons, fields, icons, pictures, text};

const SIDE: f32 = 28.0;
const GAP: f32 = 2.0;

type Touching = BTreeSet<(GroupId, Direction, GroupId)>;

#[derive(Default)]
pub struct PairTable {
    /// `None` for every side at once.
    side: Option<Direction>,
    touching: Option<(Arc<Model>, Touching)>,
}

impl PairTable {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, within: Option<&str>) {
        let model = app.editor.document().model.clone();
        let (tiles, all_sides) = (&model.tiles, model.rules.directions());
        self.side.take_if(|side| !all_sides.contains(side));
        let offered =
            all_sides.iter().map(|&side| (Some(side), format!("{} the row's", tiles.topology().relation(side))));
        let offered = [(None, "on any side".into())].into_iter().chain(offered);
        self.side = fields::dropdown(ui, "The column's piece", "Which way the two touch.", &self.side, offered)
            .unwrap_or(self.side);
        text::note(
            ui,
            "A tick lets two pieces touch in every way that they can. A piece that turns takes its rules round with it.",
        );
        self.touching.take_if(|(old, _)| !Arc::ptr_eq(old, &model));
        let (_, touching) = self.touching.get_or_insert_with(|| (model.clone(), model.touching_families()));
        let (sides, families): (Vec<Direction>, Vec<GroupId>) =
            (self.side.map_or(all_sides.into(), |side| vec![side]), tiles.families().collect());
        ScrollArea::horizontal().show_viewport(ui, |ui, viewport| {
            // A table skips only the rows out of view. So this table stays in the viewport and gets just the columns that
            // fit there, which also keeps the rows' headers in sight.
            let (step, room) = (SIDE + GAP, viewport.translate(ui.max_rect().min.to_vec2()));
            ui.set_min_width((families.len() + 1) as f32 * step);
            let fitting = (viewport.width() / step - 1.0) as usize;
            let skipped = ((viewport.left() / step).ceil() as usize).min(families.len().saturating_sub(fitting));
            let columns = &families[skipped..families.len().min(skipped + fitting)];
            ui.spacing_mut().item_spacing = vec2(GAP, GAP);
            ui.scope_builder(UiBuilder::new().max_rect(room), |ui| {
                let table = TableBuilder::new(ui).auto_shrink([false, true]).max_scroll_height(f32::INFINITY);
                let table = table.columns(Column::exact(SIDE), columns.len() + 1).header(SIDE, |mut header| {
                    header.col(|_| {});
                    for &column in columns {
                        header.col(|ui| piece_header(ui, app, column));
                    }
                });
                table.body(|body| {
                    body.rows(SIDE, families.len(), |mut cells| {
                        let row = families[cells.index()];
                        cells.col(|ui| piece_header(ui, app, row));
                        for &column in columns {
                            let allowed = sides.iter().filter(|&&side| touching.contains(&(row, side, column))).count();
                            let pair = [row, column].map(|family| tiles.name(Paint::Group(family)));
                            cells.col(|ui| pair_cell(ui, &mut app.editor, pair, &sides, allowed, within));
                        }
                    });
                });
            });
        });
    }
}

fn piece_header(ui: &mut Ui, app: &mut AppState, family: GroupId) {
    let model = app.editor.document().model.clone();
    let name = model.tiles.name(Paint::Group(family));
    let texture = app.textures.subject(&model, Subject::Tile(model.tiles.group(family).tiles[0]));
    if pictures::swatch(ui, texture, SIDE, &format!("Choose {name}"), false).on_hover_text(name).clicked() {
        app.editor.choose(model.tiles.any_of(family));
    }
}

/// `allowed` counts the `sides` on which the pair may touch. A click allows every side, or else forbids them all.
fn pair_cell(
    ui: &mut Ui,
    editor: &mut Editor,
    pair: [&str; 2],
    sides: &[Direction],
    allowed: usize,
    within: Option<&str>,
) {
    let (icon, verdict) = match allowed {
        0 => (Icon::X, "may not touch"),
        _ if allowed == sides.len() => (Icon::Check, "may touch"),
        _ => (Icon::Minus, "may touch on some sides"),
    };
    let button = buttons::blank(ui, vec2(SIDE, SIDE), &pair.join(" with "), allowed > 0);
    let colour = if allowed > 0 { Theme::of(ui).text } else { Theme::of(ui).weak };
    icons::paint(ui.painter(), icon, button.rect.center(), 14.0, colour);
    if button.on_hover_text(format!("{} {verdict}", pair.join(" and "))).clicked() {
        let rule =
            |&side| Rule { within: within.map(String::from), ..Rule::towards(pair, side, allowed < sides.len()) };
        let rules: Vec<Rule> = sides.iter().map(rule).collect();
        editor.apply(ops::tile_set::set_pair_rules(rules));
    }
}
