//! The Pairs page: for each side of the chosen tile or group, which tiles may lie there.

use egui::{Ui, vec2};
use lucide_icons::Icon;

use crate::model::{Paint, Rule, Subject, TileId};
use crate::ops;
use crate::solver::State;
use crate::ui::widgets::{layout, pictures, text};
use crate::ui::{state::AppState, theme::Theme};

pub fn show(ui: &mut Ui, app: &mut AppState, within: Option<&str>) {
    let (model, first) = (app.editor.document().model.clone(), app.editor.chosen_tiles()[0]);
    let tiles = &model.tiles;
    let chosen = app.editor.tools.chosen[0];
    let own = if tiles.artist_group(chosen).is_some() { chosen } else { Paint::Tile(first) };
    ui.horizontal(|ui| {
        let (_, rect) = ui.allocate_space(vec2(32.0, 32.0));
        pictures::paint_tile_or_group(ui, app, own, rect);
        let name = tiles.label(own);
        text::note(ui, format!("What may touch {name}. A click switches a pair, with all its turns and mirrors."));
    });
    let scope = within.and_then(|name| tiles.named(name));
    let in_scope = |tile: TileId| State(scope.map_or(tile, |scope| tiles.within(tile, scope)).0);
    let members = tiles.listed_in(own);
    for &direction in model.rules.directions() {
        let side = text::sentence_case(&format!("{} it", tiles.topology().relation(direction)));
        layout::heading(ui, &side);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(1.0, 1.0);
            for other in tiles.listed() {
                let is_allowed =
                    members.iter().all(|&member| model.rules.allows(in_scope(member), direction, in_scope(other)));
                let texture = app.textures.subject(&model, Subject::Tile(other));
                let name = tiles.label(Paint::Tile(other));
                let swatch = pictures::swatch(ui, texture, 26.0, &format!("{side}: {name}"), is_allowed);
                if !is_allowed {
                    pictures::strike_out(ui, swatch.rect, Icon::Minus, Theme::of(ui).weak);
                }
                let verdict = if is_allowed { "allowed" } else { "not allowed" };
                if swatch.on_hover_text(format!("{name} is {verdict}")).clicked() {
                    let pair = [own, Paint::Tile(other)].map(|paint| tiles.name(paint));
                    let rule = Rule { within: within.map(String::from), ..Rule::towards(pair, direction, !is_allowed) };
                    app.editor.apply(ops::tile_set::set_pair_rules(vec![rule]));
                }
            }
        });
    }
}
