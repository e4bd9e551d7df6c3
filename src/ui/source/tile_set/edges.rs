//! The Edges page: the chosen tile's name, and the labels that say which edges may meet.

use egui::{Ui, Vec2, vec2};

use crate::editor::{Command, Editor, FilePurpose};
use crate::grid::Direction;
use crate::model::{SetTile, Subject};
use crate::ops;
use crate::ui::state::AppState;
use crate::ui::widgets::{buttons, fields, layout, pictures, text, tile_switches};

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let document = app.editor.document().clone();
    ui.horizontal_wrapped(|ui| {
        buttons::command(ui, &mut app.editor, Command::File(FilePurpose::AddTiles));
        buttons::command(ui, &mut app.editor, Command::File(FilePurpose::SaveTileSet));
    });
    text::note(ui, "Pictures dropped on the window are added as tiles too.");
    super::grid::show(ui, &mut app.editor);
    let family = document.tiles().group(document.tiles()[app.editor.chosen_tiles()[0]].family);
    let own = document.source().tile_set().and_then(|set| set.tiles.iter().find(|tile| tile.name == family.name));
    let Some(tile) = own.filter(|_| document.tiles().artist_group(app.editor.tools.chosen[0]).is_none()) else {
        return text::note(ui, "Choose a tile on the right to edit it.");
    };
    let chosen = app.editor.chosen_set_tiles().len();
    layout::heading(
        ui,
        &if chosen > 1 { format!("The first of {chosen} chosen tiles") } else { "The chosen tile".into() },
    );
    name_row(ui, &mut app.editor, tile);
    layout::heading(ui, "Its edges");
    let picture = app.textures.subject(&document.model, Subject::Tile(family.tiles[0]));
    let (editor, topology) = (&mut app.editor, document.topology());
    ui.push_id(&tile.name, |ui| {
        let mut edge = |ui: &mut Ui, side: Direction| {
            let field = format!("{} edge", text::sentence_case(topology.side_name(side)));
            if let Some(label) = fields::optional_text(ui, &field, &tile.edges[side.index()], 92.0) {
                editor.apply(ops::tile_set::set_edge_label(tile.name.clone(), side, label));
            }
        };
        egui::Grid::new("edges").min_col_width(92.0).show(ui, |ui| {
            // Each field lies where its side points.
            let third = |along: f64| usize::from(along > -0.1) + usize::from(along > 0.1);
            let side_at = |place| {
                topology.level_directions().find(|&way| topology.middle(topology.step(way)).map(third) == place)
            };
            for row in 0..3 {
                for column in 0..3 {
                    match side_at([column, row]) {
                        Some(side) => edge(ui, side),
                        None if (column, row) == (1, 1) => _ = pictures::show(ui, picture, vec2(96.0, 96.0)),
                        None => _ = ui.allocate_space(Vec2::ZERO),
                    }
                }
                ui.end_row();
            }
            let lids = [(Direction::Up, "Top"), (Direction::Down, "Bottom")];
            for (side, name) in lids.into_iter().filter(|_| topology.has_levels()) {
                ui.weak(name);
                edge(ui, side);
                ui.end_row();
            }
        });
    });
    let hint = "Edges with the same label may meet, and commas part several labels. End a lopsided edge's label \
        with >, and its mirror image's with <: those two meet, and neither meets itself.";
    text::note(ui, hint);
    if topology.has_levels() {
        let hint = "End the labels of a top and a bottom with @0, and they meet only when both blocks are turned \
            alike. A * meets any label.";
        text::note(ui, hint);
    }
    let about = "Replaces every tile's labels, so that edges that look alike may meet.";
    if buttons::text(ui, "Match all edges by their look", about) {
        editor.apply(ops::tile_set::label_edges_by_look());
    }
}

fn name_row(ui: &mut Ui, editor: &mut Editor, tile: &SetTile) {
    ui.horizontal(|ui| {
        if let Some(new) = fields::text_field(ui, "Tile name", &tile.name, 150.0) {
            editor.apply(ops::tile_set::rename(tile.name.clone(), new));
        }
        tile_switches::turns(ui, editor);
        if buttons::delete(ui, "Remove tile", "Remove the chosen tiles and their rules.") {
            let names = editor.chosen_set_tiles().into_iter().map(|tile| tile.name.clone());
            editor.apply(ops::tile_set::remove_tiles(names.collect()));
        }
    });
    match tile.variants() {
        1 => text::note(ui, "It is used one way round."),
        count => text::note(ui, format!("Turned and mirrored, it is used {count} ways round.")),
    };
}
