//! The tile set editor. It works on the tile chosen in the Tiles tab, and the canvas beside it follows.

use egui::{ScrollArea, Ui};

use crate::editor::{Command, Editor, Stage};
use crate::model::ROOT;
use crate::ui::source::tile_set::drawn_sample::SamplePage;
use crate::ui::source::tile_set::examples::ExampleCanvas;
use crate::ui::source::tile_set::pair_table::Table;
use crate::ui::source::tile_set::pieces::PiecesPage;
use crate::ui::source::tile_set::{edges, pairs};
use crate::ui::state::Desk;
use crate::ui::widgets::{buttons, layout, text};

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
    table: Table,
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
            layout::from_right(ui, |ui| {
                buttons::command_as(ui, &mut desk.editor, Command::Show(Stage::Canvas), "Done");
            });
        });
        ui.separator();
        match self.page {
            Page::Pairs | Page::Examples if model.is_overlapping() => {
                return text::note(ui, "With a pattern size above 1, the sample alone gives the rules.");
            }
            Page::Pairs | Page::Examples => self.choose_scope(ui, &desk.editor),
            _ => {}
        }
        let height = ui.available_height();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| match self.page {
            Page::Tiles => edges::show(ui, desk),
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
        layout::row(ui, "These rules apply", "Rules within a group hold only for tiles that came through it.", |ui| {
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
