//! The tile set editor. It works on the tile chosen in the Tiles tab, and the canvas beside it follows.

mod examples;
mod pairs;
mod pieces;
mod sample;
mod table;

use egui::{ScrollArea, Ui, Vec2, vec2};

use super::Desk;
use super::widgets::{self, command_button, note};
use crate::editor::{Command, Editor, FilePurpose, Phase, Stage, sources};
use crate::grid::Direction;
use crate::model::{ROOT, SetTile, Subject};

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Tiles,
    Pieces,
    Pairs,
    Examples,
    Sample,
}

#[derive(Default)]
pub struct TileSetEditor {
    page: Page,
    /// The group whose rules are being edited. `None` for everywhere.
    within: Option<String>,
    examples: examples::ExampleCanvas,
    pieces: pieces::PiecesPage,
    sample: sample::SamplePage,
    table: table::Table,
}

impl TileSetEditor {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let model = desk.editor.document().model.clone();
        let has_only_pieces = model.source.tile_set().is_some_and(|set| set.tiles.is_empty());
        if std::mem::take(&mut desk.editor.shows_new_piece) || (has_only_pieces && self.page == Page::Tiles) {
            self.page = Page::Pieces;
        }
        if desk.editor.view.notice.as_ref().is_some_and(|notice| notice.in_sample.is_some()) {
            self.page = Page::Sample;
        }
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (1.0, 6.0);
            for (page, name, about) in [
                (Page::Tiles, "Edges", "Add, rename and remove tiles, and label their edges."),
                (Page::Pieces, "Pieces", "Tiles of several cells, which are always placed whole."),
                (Page::Pairs, "Pairs", "Allow or forbid single neighbours."),
                (Page::Examples, "Examples", "Paint what may lie next to what, everywhere or within a group."),
                (Page::Sample, "Sample", "Draw with the tiles, and learn pairs or patterns from the drawing."),
            ] {
                if page != Page::Tiles || !has_only_pieces {
                    ui.selectable_value(&mut self.page, page, name).on_hover_text(about);
                }
            }
            widgets::from_right(ui, |ui| {
                widgets::command_as(ui, &mut desk.editor, Command::Show(Stage::Canvas), "Done");
            });
        });
        ui.separator();
        match self.page {
            Page::Pairs | Page::Examples if model.is_overlapping() => {
                return note(ui, "With a pattern size above 1, the sample alone gives the rules.");
            }
            Page::Pairs | Page::Examples => self.choose_scope(ui, &desk.editor),
            _ => {}
        }
        let height = ui.available_height();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| match self.page {
            Page::Tiles => tiles(ui, desk),
            Page::Pieces => self.pieces.show(ui, desk),
            Page::Sample => self.sample.show(ui, desk, height),
            Page::Pairs if model.tiles.has_pieces() => self.table.show(ui, desk, self.within.as_deref()),
            Page::Pairs => pairs::show(ui, desk, self.within.as_deref()),
            Page::Examples => self.examples.show(ui, desk, self.within.as_deref().unwrap_or(ROOT)),
        });
    }

    fn choose_scope(&mut self, ui: &mut Ui, editor: &Editor) {
        let tiles = editor.document().tiles();
        self.within.take_if(|name| tiles.named(name).is_none());
        let text = |name: Option<&str>| name.map_or("Everywhere".into(), |name| format!("Within {name}"));
        widgets::row(ui, "These rules apply", "Rules within a group hold only for tiles that came through it.", |ui| {
            let list = egui::ComboBox::from_id_salt("within").width(170.0).selected_text(text(self.within.as_deref()));
            let groups = tiles.made_groups().map(|group| Some(tiles.group(group).name.clone()));
            let list = list.show_ui(ui, |ui| {
                for name in [None].into_iter().chain(groups) {
                    let label = text(name.as_deref());
                    ui.selectable_value(&mut self.within, name, label);
                }
            });
            list.response.accessible_name("Where the rules apply");
        });
    }
}

fn tiles(ui: &mut Ui, desk: &mut Desk) {
    let document = desk.editor.document().clone();
    ui.horizontal_wrapped(|ui| {
        command_button(ui, &mut desk.editor, Command::File(FilePurpose::AddTiles));
        command_button(ui, &mut desk.editor, Command::File(FilePurpose::SaveTileSet));
    });
    note(ui, "Pictures dropped on the window are added as tiles too.");
    let family = document.tiles().group(document.tiles()[desk.editor.chosen_tiles()[0]].family);
    let own = document.source().tile_set().and_then(|set| set.tiles.iter().find(|tile| tile.name == family.name));
    let Some(tile) = own.filter(|_| document.tiles().made(desk.editor.chosen[0]).is_none()) else {
        return note(ui, "Choose a tile on the right to edit it.");
    };
    widgets::heading(ui, "The chosen tile");
    identity(ui, &mut desk.editor, tile);
    widgets::heading(ui, "Its edges");
    let picture = desk.textures.subject(ui.ctx(), &document.model, Subject::Tile(family.tiles[0]));
    let (editor, is_solid) = (&mut desk.editor, document.is_solid());
    ui.push_id(&tile.name, |ui| {
        let mut edge = |ui: &mut Ui, side: Direction| {
            let field = format!("{} edge", super::gallery::title(side.side_name(is_solid)));
            if let Some(label) = widgets::optional_text(ui, &field, &tile.edges[side.index()], 92.0) {
                let name = tile.name.clone();
                editor.change_tile_set(Phase::Final, "edge", move |set| {
                    for tile in set.tiles.iter_mut().filter(|tile| tile.name == name) {
                        tile.edges[side.index()] = label.clone();
                    }
                });
            }
        };
        egui::Grid::new("edges").min_col_width(92.0).show(ui, |ui| {
            ui.allocate_space(Vec2::ZERO);
            edge(ui, Direction::North);
            ui.end_row();
            edge(ui, Direction::West);
            widgets::picture(ui, picture, vec2(96.0, 96.0));
            edge(ui, Direction::East);
            ui.end_row();
            ui.allocate_space(Vec2::ZERO);
            edge(ui, Direction::South);
            ui.end_row();
            for (side, name) in [(Direction::Up, "Top"), (Direction::Down, "Bottom")].into_iter().filter(|_| is_solid) {
                ui.weak(name);
                edge(ui, side);
                ui.end_row();
            }
        });
    });
    note(
        ui,
        "Edges with the same label may meet, and commas part several labels. End a lopsided edge's label with >, and its mirror image's with <: those two meet, and neither meets itself.",
    );
    if is_solid {
        note(
            ui,
            "End the labels of a top and a bottom with @0, and they meet only when both blocks are turned alike. A * meets any label.",
        );
    }
    let about = "Replaces every tile's labels, so that edges that look alike may meet.";
    if widgets::button(ui, "Label all edges by their pixels", about) {
        editor.change_tile_set(Phase::Final, "label edges", |set| set.label_edges_by_pixels());
    }
}

fn identity(ui: &mut Ui, editor: &mut Editor, tile: &SetTile) {
    ui.horizontal(|ui| {
        if let Some(new) = widgets::text_field(ui, "Tile name", &tile.name, 150.0) {
            editor.rename(tile.name.clone(), new);
        }
        let (name, about) =
            (tile.name.clone(), "A tile that never turns has its own rules for each of its four sides.");
        if let Some(turns) = widgets::switch(ui, "Turns", about, tile.turns) {
            editor.edit(sources::change("turning", move |source| source.set_turning(&name, turns)));
        }
        let name = tile.name.clone();
        if widgets::delete_button(ui, "Remove tile", "Remove the tile and its rules.") {
            editor.edit(sources::change("remove tile", move |source| source.remove(&name)));
        }
    });
    match tile.letter.variants() {
        1 => note(ui, "It is used one way round."),
        count => note(ui, format!("Turned and mirrored, it is used {count} ways round.")),
    };
}
