//! Which pieces may touch which, as a table.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::{ScrollArea, Ui, UiBuilder, vec2};
use egui_extras::{Column, TableBuilder};
use lucide_icons::Icon;

use crate::editor::{Editor, Phase};
use crate::grid::Direction;
use crate::model::{GroupId, Model, Paint, Rule, Subject};
use crate::ui::state::Desk;
use crate::ui::theme::Tokens;
use crate::ui::widgets::{buttons, fields, icons, pictures, text};

const SIDE: f32 = 28.0;
const GAP: f32 = 2.0;

type Touching = BTreeSet<(GroupId, Direction, GroupId)>;

#[derive(Default)]
pub struct Table {
    /// `None` for every side at once.
    way: Option<Direction>,
    touching: Option<(Arc<Model>, Touching)>,
}

impl Table {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, within: Option<&str>) {
        let model = desk.editor.document().model.clone();
        let (tiles, all_ways) = (&model.tiles, model.rules.directions());
        self.way.take_if(|way| !all_ways.contains(way));
        let offered = all_ways.iter().map(|&way| (Some(way), format!("{} the row's", way.relation(tiles.is_solid()))));
        let offered = [(None, "on any side".into())].into_iter().chain(offered);
        self.way = fields::choice(ui, "The column's piece", "Which way the two touch.", &self.way, offered)
            .unwrap_or(self.way);
        text::note(
            ui,
            "A tick lets two pieces touch in every way that they can. A piece that turns takes its rules round with it.",
        );
        self.touching.take_if(|(old, _)| !Arc::ptr_eq(old, &model));
        let (_, touching) = self.touching.get_or_insert_with(|| (model.clone(), model.touching_families()));
        let (ways, families): (Vec<Direction>, Vec<GroupId>) =
            (self.way.map_or(all_ways.into(), |way| vec![way]), tiles.families().collect());
        ScrollArea::horizontal().show_viewport(ui, |ui, viewport| {
            // A table skips only the rows out of view. So it stays in the viewport and gets just the columns that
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
                        header.col(|ui| piece_header(ui, desk, column));
                    }
                });
                table.body(|body| {
                    body.rows(SIDE, families.len(), |mut cells| {
                        let row = families[cells.index()];
                        cells.col(|ui| piece_header(ui, desk, row));
                        for &column in columns {
                            let allowed = ways.iter().filter(|&&way| touching.contains(&(row, way, column))).count();
                            let pair = [row, column].map(|family| tiles.name(Paint::Group(family)));
                            cells.col(|ui| pair_cell(ui, &mut desk.editor, pair, &ways, allowed, within));
                        }
                    });
                });
            });
        });
    }
}

fn piece_header(ui: &mut Ui, desk: &mut Desk, family: GroupId) {
    let model = desk.editor.document().model.clone();
    let name = model.tiles.name(Paint::Group(family));
    let texture = desk.textures.subject(ui.ctx(), &model, Subject::Tile(model.tiles.group(family).tiles[0]));
    if pictures::swatch(ui, texture, SIDE, &format!("Choose {name}"), false).on_hover_text(name).clicked() {
        desk.editor.choose(model.tiles.any_of(family));
    }
}

/// `allowed` counts the `sides` on which the pair may touch. A click allows all sides, or forbids all if all are allowed.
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
    let pad = buttons::blank(ui, vec2(SIDE, SIDE), &pair.join(" with "), allowed > 0);
    let colour = if allowed > 0 { Tokens::of(ui).text } else { Tokens::of(ui).weak };
    icons::paint(ui.painter(), icon, pad.rect.center(), 14.0, colour);
    if pad.on_hover_text(format!("{} {verdict}", pair.join(" and "))).clicked() {
        let rule =
            |&side| Rule { within: within.map(String::from), ..Rule::towards(pair, side, allowed < sides.len()) };
        let rules: Vec<Rule> = sides.iter().map(rule).collect();
        editor.change_tile_set(Phase::Final, "pair", |set| rules.into_iter().for_each(|rule| set.set_rule(rule)));
    }
}
