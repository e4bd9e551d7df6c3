//! Which pieces may touch which, as a table.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::{ScrollArea, Ui, vec2};
use lucide_icons::Icon;

use crate::editor::Phase;
use crate::grid::Direction;
use crate::model::{GroupId, Model, Paint, Rule, Subject};
use crate::ui::theme::Tokens;
use crate::ui::{Desk, icons, widgets};

const SIDE: f32 = 28.0;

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
        let offered = [(None, "on any side".into())].into_iter().chain(offered).collect();
        self.way = widgets::choice(ui, "The column's piece", "Which way the two touch.", &self.way, offered)
            .unwrap_or(self.way);
        widgets::note(
            ui,
            "A tick lets two pieces touch in every way that they can. A piece that turns takes its rules round with it.",
        );
        self.touching.take_if(|(old, _)| !Arc::ptr_eq(old, &model));
        let (_, touching) = self.touching.get_or_insert_with(|| (model.clone(), model.touching_families()));
        let (ways, families): (Vec<Direction>, Vec<GroupId>) =
            (self.way.map_or(all_ways.into(), |way| vec![way]), tiles.families().collect());
        let name = |family| tiles.name(Paint::Group(family));
        let header = |ui: &mut Ui, desk: &mut Desk, family: GroupId| {
            let texture = desk.textures.subject(ui.ctx(), &model, Subject::Tile(tiles.group(family).tiles[0]));
            widgets::swatch(ui, texture, SIDE, &format!("Choose {}", name(family)), false)
                .on_hover_text(name(family))
                .clicked()
                .then(|| desk.editor.choose(tiles.any_of(family)));
        };

        ScrollArea::horizontal().show(ui, |ui| {
            ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
            ui.horizontal(|ui| {
                ui.allocate_space(vec2(SIDE, SIDE));
                families.iter().for_each(|&column| header(ui, desk, column));
            });
            for &row in &families {
                ui.horizontal(|ui| {
                    header(ui, desk, row);
                    for &column in &families {
                        let (pair, allowed) = (
                            [name(row), name(column)],
                            ways.iter().filter(|&&way| touching.contains(&(row, way, column))).count(),
                        );
                        let (icon, verdict) = match allowed {
                            0 => (Icon::X, "may not touch"),
                            _ if allowed == ways.len() => (Icon::Check, "may touch"),
                            _ => (Icon::Minus, "may touch on some sides"),
                        };
                        let pad = widgets::pad(ui, vec2(SIDE, SIDE), &pair.join(" with "), allowed > 0);
                        icons::paint(
                            ui.painter(),
                            icon,
                            pad.rect.center(),
                            14.0,
                            if allowed > 0 { Tokens::of(ui).text } else { Tokens::of(ui).weak },
                        );
                        if pad.on_hover_text(format!("{} {verdict}", pair.join(" and "))).clicked() {
                            let rules: Vec<Rule> = ways
                                .iter()
                                .map(|&way| Rule {
                                    within: within.map(String::from),
                                    ..Rule::towards(pair, way, allowed < ways.len())
                                })
                                .collect();
                            desk.editor.change_tile_set(Phase::Final, "pair", |set| {
                                rules.into_iter().for_each(|rule| set.set_rule(rule))
                            });
                        }
                    }
                });
            }
        });
    }
}
