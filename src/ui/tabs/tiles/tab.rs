//! The Tiles tab's views of the tiles, and the search through them.

use std::sync::Arc;

use egui::{TextEdit, Ui};

use super::map::{self, MapPicker};
use super::{choosing::RangeChoice, details, group_tree, sheet::SheetPicker, short_names::ShortNames, table};
use crate::model::{GroupId, Model};
use crate::render::map_palette;
use crate::ui::state::AppState;
use crate::ui::widgets::{buttons, layout, sheet_view::SheetView, text};

/// With fewer tiles than this, all are in view at once.
const FEWEST_TO_SEARCH: usize = 13;

#[derive(Clone, Copy, PartialEq)]
enum TileView {
    Brushes,
    Map,
    Sprites,
    Groups,
    Sheet,
    List,
}

pub struct TilesTab {
    /// The view that the artist has picked for this source.
    picked: Option<TileView>,
    search: String,
    known: Option<Known>,
    sheets: SheetView,
    picker: SheetPicker,
    range: RangeChoice<usize>,
    map: MapPicker,
    sprites: MapPicker,
}

impl Default for TilesTab {
    fn default() -> Self {
        let (picked, search, known, sheets, picker, range) = Default::default();
        let (map, sprites) =
            (MapPicker::of(SheetView::of_maps()), MapPicker::of(SheetView::of(map_palette::sprite_sheets)));
        Self { picked, search, known, sheets, picker, range, map, sprites }
    }
}

/// What is worked out once for a model.
struct Known {
    model: Arc<Model>,
    names: ShortNames,
    /// Whether the tiles were cut from a sheet, and are not a map's stacks of layers.
    came_as_sheet: bool,
}

impl Known {
    fn of(model: Arc<Model>) -> Self {
        let names = ShortNames::of(model.tiles.families().map(|family| &*model.tiles.group(family).name));
        let set = model.source.tile_set().filter(|_| model.source.map().is_none());
        Self { names, came_as_sheet: set.is_some_and(|set| !set.artists_sheets().is_empty()), model }
    }
}

impl TilesTab {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let model = app.editor.document().model.clone();
        if self.known.as_ref().is_some_and(|known| known.model.source.name != model.source.name) {
            *self = Self::default();
        }
        let known = self.known.take().filter(|known| Arc::ptr_eq(&known.model, &model));
        let known = known.unwrap_or_else(|| Known::of(model.clone()));
        let view = self.choose_view(ui, &known);
        layout::footer("chosen tile").show(ui, |ui| {
            if model.tiles.layers().is_some() && map::details::show(ui, &mut app.editor) {
                return;
            }
            if let Some(group) =
                model.tiles.artist_group(app.editor.tools.chosen[0]).filter(|_| view == TileView::Brushes)
            {
                return group_tree::details(ui, &mut app.editor, group);
            }
            if matches!(view, TileView::Sheet | TileView::Map) {
                details::weight_row(ui, app);
            }
            details::show(ui, app);
        });
        let search = self.search.trim().to_lowercase();
        let matches = |name: &str| search.is_empty() || name.to_lowercase().contains(&search);
        match (view, model.hierarchy.root()) {
            (TileView::Brushes, _) => map::brushes::show(ui, app),
            (TileView::Map, _) => self.map.show(ui, app, true),
            (TileView::Sprites, _) => self.sprites.show(ui, app, false),
            (TileView::Groups, Some(root)) => group_tree::show(ui, app, root, &known.names),
            (TileView::Sheet, _) => {
                self.sheets.show(ui, app, "The sheet", |ui, app, shown| self.picker.show(ui, app, shown, matches));
            }
            _ => {
                let tiles = &model.tiles;
                let is_found =
                    |&family: &GroupId| matches(&tiles.group(family).name) || matches(&table::caption(tiles, family));
                let found: Vec<GroupId> = tiles.families().filter(is_found).collect();
                if found.is_empty() {
                    text::note(ui, format!("No tile has “{}” in its name.", self.search.trim()));
                }
                table::show(ui, app, &found, &known.names, &mut self.range);
            }
        }
        self.known = Some(known);
    }

    fn choose_view(&mut self, ui: &mut Ui, Known { model, came_as_sheet, .. }: &Known) -> TileView {
        let (is_map, has_groups) = (model.tiles.layers().is_some(), model.hierarchy.root().is_some());
        let has_sheet = !is_map && !self.sheets.sheets(model).is_empty();
        let offered = [
            (TileView::Brushes, is_map, "Brushes", "The terrains and structures that were found in the map."),
            (TileView::Map, is_map, "Map", "The map itself, to take a tile or a stamp from."),
            (TileView::Sprites, is_map, "Sheet", "Single tiles as they lie on their sheet, to paint on one layer."),
            (TileView::Groups, has_groups, "Groups", "The tiles in their groups, with their weights there."),
            (TileView::Sheet, has_sheet, "Sheet", "The tiles as they lie on their sheet."),
            (
                TileView::List,
                true,
                if is_map { "All" } else { "All tiles" },
                "Each tile once, with its weight everywhere.",
            ),
        ];
        let offered = Vec::from_iter(offered.into_iter().filter(|&(_, is_offered, ..)| is_offered));
        let usual = match (has_groups, came_as_sheet) {
            _ if is_map => TileView::Brushes,
            (true, _) => TileView::Groups,
            (false, true) => TileView::Sheet,
            (false, false) => TileView::List,
        };
        let view = self.picked.filter(|&picked| offered.iter().any(|own| own.0 == picked)).unwrap_or(usual);
        if offered.len() > 1 {
            ui.horizontal(|ui| {
                (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (2.0, 5.0);
                let mut shown = view;
                offered.into_iter().for_each(|(own, _, name, about)| buttons::tab(ui, &mut shown, own, name, about));
                self.picked = if shown == view { self.picked } else { Some(shown) };
            });
        }
        if view == TileView::Sheet || (view == TileView::List && model.tiles.families().count() >= FEWEST_TO_SEARCH) {
            self.search_row(ui, view);
        } else {
            self.search.clear();
        }
        view
    }

    fn search_row(&mut self, ui: &mut Ui, view: TileView) {
        ui.horizontal(|ui| {
            layout::from_right(ui, |ui| {
                if view == TileView::Sheet {
                    self.sheets.zoom_buttons(ui, "the sheet");
                    ui.add_space(4.0);
                }
                let field = TextEdit::singleline(&mut self.search).hint_text("Search by name");
                ui.add(field.desired_width(f32::INFINITY)).accessible_name("Search tiles");
            });
        });
    }
}
