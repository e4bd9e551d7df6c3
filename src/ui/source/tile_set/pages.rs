//! The tile set editor's pages. They work on the tile chosen in the Tiles tab, and the output follows each edit.
//!
//! A page either has a surface, with its controls in the bar above that, or is a panel of its own.

use egui::{ScrollArea, Ui};

use crate::editor::{Command, Editor, Stage};
use crate::model::{ROOT, Surface};
use crate::ui::source::surface_bar;
use crate::ui::source::tile_set::pair_table::PairTable;
use crate::ui::source::tile_set::pieces::PiecesPage;
use crate::ui::source::tile_set::terrains::TerrainsPage;
use crate::ui::source::tile_set::{edges, pairs};
use crate::ui::state::AppState;
use crate::ui::widgets::{buttons, fields, layout, text};

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Tiles,
    Terrains,
    Pieces,
    Pairs,
    Examples,
    Sample,
}

const PAGES: &[(Page, &str, &str)] = &[
    (Page::Terrains, "Terrains", "Paint terrains on the tiles' corners and edges."),
    (Page::Tiles, "Edges", "Add, rename and remove tiles, and label their edges."),
    (Page::Pieces, "Pieces", "Tiles of several cells, which are always placed whole."),
    (Page::Pairs, "Pairs", "Allow or forbid single neighbours."),
    (Page::Examples, "Examples", "Paint what may lie next to what, everywhere or within a group."),
    (Page::Sample, "Sample", "Draw with the tiles, and learn pairs or patterns from the drawing."),
];

#[derive(Default)]
pub struct TileSetEditor {
    page: Page,
    /// The source that the page was chosen for.
    source_name: String,
    /// The group whose rules are being edited. `None` for everywhere.
    within: Option<String>,
    pieces: PiecesPage,
    table: PairTable,
    terrains: TerrainsPage,
}

fn is_offered(page: Page, editor: &Editor) -> bool {
    editor.document().source().tile_set().is_some_and(|set| match page {
        Page::Terrains => !set.tiles.is_empty() && set.topology.has_square_sides(),
        Page::Tiles => !set.tiles.is_empty(),
        _ => true,
    })
}

impl TileSetEditor {
    /// Turns to the page that is called for, and returns its surface if it has one.
    pub fn surface(&mut self, editor: &mut Editor) -> Option<Surface> {
        let source = editor.document().source();
        if self.source_name != source.name {
            self.source_name.clone_from(&source.name);
            let is_cut = source.tile_set().is_some_and(|set| !set.sheets.is_empty() || !set.terrains.list.is_empty());
            self.page = if is_cut { Page::Terrains } else { Page::Tiles };
        }
        if std::mem::take(&mut editor.display.shows_new_piece) {
            self.page = Page::Pieces;
            self.pieces.open_newest(editor);
        }
        if !is_offered(self.page, editor) {
            self.page = Page::Pieces;
        }
        if editor.view.notice.as_ref().is_some_and(|notice| notice.in_sample.is_some()) {
            self.page = Page::Sample;
        }
        let model = &editor.document().model;
        self.within.take_if(|name| model.tiles.named(name).is_none());
        match self.page {
            Page::Pieces => self.pieces.open_piece(editor).map(|piece| Surface::Piece(piece.name.clone())),
            Page::Examples if !model.is_overlapping() => {
                Some(Surface::Example(self.within.clone().unwrap_or(ROOT.into())))
            }
            Page::Sample => Some(Surface::Sample),
            _ => None,
        }
    }

    /// The pages' tabs, and the controls of a page that has a surface.
    pub fn bar(&mut self, ui: &mut Ui, app: &mut AppState) {
        let shown = self.page;
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (1.0, 6.0);
            for &(page, name, about) in PAGES {
                if is_offered(page, &app.editor) {
                    buttons::tab(ui, &mut self.page, page, name, about);
                }
            }
            layout::from_right(ui, |ui| buttons::command_as(ui, &mut app.editor, Command::Show(Stage::Canvas), "Done"));
        });
        match shown {
            Page::Pieces => self.pieces.show(ui, app),
            Page::Examples if app.editor.surface.is_some() => self.example_controls(ui, &mut app.editor),
            Page::Sample => {
                surface_bar::size_row(ui, &mut app.editor, |_, _| {});
                let hint = "Draw with the chosen tile or piece, which R turns. \
                    Raise the pattern size to learn more than what may touch.";
                text::note(ui, hint);
            }
            _ => {}
        }
    }

    /// A page that has no surface.
    pub fn page(&mut self, ui: &mut Ui, app: &mut AppState) {
        let model = app.editor.document().model.clone();
        let scrolling = ScrollArea::vertical().auto_shrink(false);
        match self.page {
            Page::Terrains => self.terrains.show(ui, app),
            Page::Tiles => _ = scrolling.show(ui, |ui| edges::show(ui, app)),
            Page::Pairs | Page::Examples if model.is_overlapping() => {
                text::note(ui, "With a pattern size above 1, the sample alone gives the rules.");
            }
            Page::Pairs => {
                self.choose_scope(ui, &app.editor);
                if model.tiles.has_pieces() {
                    return self.table.show(ui, app, self.within.as_deref());
                }
                scrolling.show(ui, |ui| pairs::show(ui, app, self.within.as_deref()));
            }
            Page::Pieces => {
                let hint = "A piece is a tile of several cells, in any shape that hangs together. Start a new one, \
                    or select cells of the output to make one of. Click a piece above to change it.";
                text::note(ui, hint);
            }
            Page::Examples | Page::Sample => {}
        }
    }

    fn example_controls(&mut self, ui: &mut Ui, editor: &mut Editor) {
        self.choose_scope(ui, editor);
        surface_bar::size_row(ui, editor, |ui, editor| {
            ui.checkbox(&mut editor.tools.options.context_only, "Context only")
                .on_hover_text("What you paint now shows neighbours, but does not join the group or count.");
            ui.add_space(10.0);
        });
        text::note(ui, "What touches here may touch. Each cell that you paint raises its tile's weight.");
    }

    fn choose_scope(&mut self, ui: &mut Ui, editor: &Editor) {
        let tiles = editor.document().tiles();
        let groups = tiles.artist_groups().map(|group| &tiles.group(group).name);
        let scopes = groups.map(|name| (Some(name.clone()), format!("Within {name}")));
        let offered = [(None, "Everywhere".into())].into_iter().chain(scopes);
        layout::row(ui, "These rules apply", "Rules within a group hold only for tiles that came through it.", |ui| {
            fields::list(ui, "Where the rules apply", 170.0, &mut self.within, offered)
        });
    }
}
