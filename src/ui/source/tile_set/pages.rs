//! The tile set editor's pages. They work on the tile chosen in the Tiles tab, and the canvas follows each edit.

use egui::{ScrollArea, Ui};

use crate::editor::{Command, Editor, Stage};
use crate::model::ROOT;
use crate::ui::source::tile_set::drawn_sample::SamplePage;
use crate::ui::source::tile_set::examples::ExampleCanvas;
use crate::ui::source::tile_set::pair_table::PairTable;
use crate::ui::source::tile_set::pieces::PiecesPage;
use crate::ui::source::tile_set::{edges, pairs};
use crate::ui::state::AppState;
use crate::ui::widgets::{buttons, fields, layout, text};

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
    examples: ExampleCanvas,
    pieces: PiecesPage,
    sample: SamplePage,
    table: PairTable,
}

impl TileSetEditor {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let model = app.editor.document().model.clone();
        let has_only_pieces = model.source.tile_set().is_some_and(|set| set.tiles.is_empty());
        if std::mem::take(&mut app.editor.display.shows_new_piece) || (has_only_pieces && self.page == Page::Tiles) {
            self.page = Page::Pieces;
        }
        if app.editor.view.notice.as_ref().is_some_and(|notice| notice.in_sample.is_some()) {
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
                    buttons::tab(ui, &mut self.page, page, name, about);
                }
            }
            layout::from_right(ui, |ui| buttons::command_as(ui, &mut app.editor, Command::Show(Stage::Canvas), "Done"));
        });
        ui.separator();
        match self.page {
            Page::Pairs | Page::Examples if model.is_overlapping() => {
                return text::note(ui, "With a pattern size above 1, the sample alone gives the rules.");
            }
            Page::Pairs | Page::Examples => self.choose_scope(ui, &app.editor),
            _ => {}
        }
        let height = ui.available_height();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| match self.page {
            Page::Tiles => edges::show(ui, app),
            Page::Pieces => self.pieces.show(ui, app),
            Page::Sample => self.sample.show(ui, app, height),
            Page::Pairs if model.tiles.has_pieces() => self.table.show(ui, app, self.within.as_deref()),
            Page::Pairs => pairs::show(ui, app, self.within.as_deref()),
            Page::Examples => self.examples.show(ui, app, self.within.as_deref().unwrap_or(ROOT)),
        });
    }

    fn choose_scope(&mut self, ui: &mut Ui, editor: &Editor) {
        let tiles = editor.document().tiles();
        self.within.take_if(|name| tiles.named(name).is_none());
        let groups = tiles.artist_groups().map(|group| &tiles.group(group).name);
        let scopes = groups.map(|name| (Some(name.clone()), format!("Within {name}")));
        let offered = [(None, "Everywhere".into())].into_iter().chain(scopes);
        layout::row(ui, "These rules apply", "Rules within a group hold only for tiles that came through it.", |ui| {
            fields::list(ui, "Where the rules apply", 170.0, &mut self.within, offered)
        });
    }
}
