//! The canvas as a 3D model.

use egui::{Color32, Painter, Pos2, Shape, Stroke, Ui};

use crate::editor::{Editor, Keys, MakeSolid, Tool};
use crate::grid::{Bounds, Cell, Layer, Pos, shapes};
use crate::model::TileId;
use crate::render::view3d::{Look, Solid};
use crate::ui::canvas::overlays::{guides, highlights::Highlights, marks, outlines};
use crate::ui::canvas::voxel_view::{Camera3d, VoxelView};
use crate::ui::state::AppState;

/// All that the voxels depend on.
#[derive(Clone, PartialEq)]
struct RenderInputs {
    highlights: Highlights,
    top: i32,
    shows_pieces: bool,
}

#[derive(Default)]
pub struct Canvas3d {
    pub view: VoxelView,
    inputs: Option<RenderInputs>,
    preview: Option<Layer<TileId>>,
    scale_top: Option<f32>,
}

impl RenderInputs {
    fn voxel_builder(&self, choices: &Layer<TileId>) -> MakeSolid {
        let (Self { highlights, top, shows_pieces }, choices) = (self.clone(), choices.clone());
        Box::new(move || {
            let (document, colours) = (&highlights.document, highlights.colours());
            let objects = rustc_hash::FxHashMap::from_iter(crate::render::object_colours(document));
            Solid::of(document.tiles(), document.size(), |cell, pos| {
                let look = Look { object: objects.get(&pos).copied(), ..Look::of(document, pos, choices.get(cell)) };
                match look.picture {
                    _ if pos.z > top => Look::default(),
                    None => Look { glaze: highlights.group_colour_at(cell), ..look },
                    _ => Look { glaze: colours(cell), piece: look.piece.filter(|_| shows_pieces), ..look },
                }
            })
        })
    }
}

/// The cell that a click acts on: in front of the face for tools that add, and behind the face with Shift or others.
pub fn target_cell(camera: &Camera3d, editor: &Editor, point: Pos2, keys: Keys) -> Option<Pos> {
    let (document, tool) = (editor.document(), editor.tools.tool_with(keys));
    let (grid, tiles) = (document.grid(), document.tiles());
    let is_painted = |cell| document.paint().get(cell).is_some_and(|paint| !tiles.is_outside_group(paint));
    let is_filled = |voxel: Pos| {
        let pos = voxel.divided(tiles.block());
        grid.cell(pos).is_some_and(|cell| match document.choices().get(cell) {
            Some(tile) => tiles[tile].picture.at(voxel - pos.times(tiles.block())).alpha() > 0,
            None => is_painted(cell),
        })
    };
    let tile_at = |pos| {
        grid.cell(pos).and_then(|cell| document.choices().get(cell).map(Some).or(is_painted(cell).then_some(None)))
    };
    let erases = tool != Tool::Stamp && editor.tools.chosen[0].tile().is_some_and(|tile| tiles.look(tile).is_clear());
    let adds = tool.paints() && tool != Tool::Bucket && !erases && !keys.shift;
    let pointed = camera.pointed(point, editor.display.levels.top(document.size()), tiles, is_filled, tile_at)?;
    Some(if adds { pointed.in_front } else { pointed.hit })
}

impl Canvas3d {
    pub fn paint(&mut self, ui: &Ui, painter: &Painter, camera: Camera3d, app: &AppState) {
        let editor = &app.editor;
        let (top, shows_pieces) = (editor.display.levels.top(editor.document().size()), editor.display.shows_pieces);
        let inputs = RenderInputs { highlights: Highlights::of(editor), top, shows_pieces };
        let is_new = self.inputs.as_ref() != Some(&inputs);
        if is_new {
            self.view.set_scene(ui, inputs.voxel_builder(editor.document().choices()));
            self.scale_top = inputs.highlights.scale_top();
        }
        if is_new || self.preview != editor.view.preview {
            self.preview = editor.view.preview.clone();
            self.view.set_preview(ui, self.preview.as_ref().map(|choices| inputs.voxel_builder(choices)));
        }
        self.inputs = Some(inputs);

        let camera = self.view.paint(ui, painter, camera);
        paint_marks(painter, &camera, editor);
        if let Some((pos, keys)) = app.pointer {
            outlines::paint(painter, &camera.box_edges(cursor(editor, pos, keys)), Color32::WHITE);
        }
        if let Some(scale_top) = self.scale_top {
            marks::weight_legend(ui, painter, editor, scale_top);
        }
    }
}

fn paint_marks(painter: &Painter, camera: &Camera3d, editor: &Editor) {
    let (view, grid) = (&editor.view, editor.document().grid());
    let box_edges = |bounds: Bounds, stroke: Stroke| {
        painter.extend(camera.box_edges(bounds).into_iter().map(|edge| Shape::line_segment(edge, stroke)))
    };
    let mark = |cells: &mut dyn Iterator<Item = Cell>, colour| {
        let boxes = cells.take(marks::MOST_MARKED / 12).map(|cell| Bounds::at(grid.pos(cell)));
        boxes.for_each(|bounds| box_edges(bounds, Stroke::new(1.5, colour)))
    };
    if editor.display.levels.cuts_away {
        marks::cut_plane(painter, camera, editor.display.levels.top(grid.extent));
    }
    for (bounds, stroke) in guides::component_boxes(editor) {
        box_edges(bounds, stroke);
    }
    // Selected cells may be empty and invisible, so a box is drawn round the selection.
    if let Some(bounds) = grid.bounds_of(view.selection.cells()) {
        outlines::paint(painter, &camera.box_edges(bounds), Color32::WHITE);
    }
    let culprits = view.feedback.refusal.iter().flat_map(|refusal| &refusal.culprits);
    mark(&mut culprits.chain(&view.feedback.replaced).chain(&view.influences).copied(), marks::CULPRIT);
    let notice_cell = view.notice.as_ref().and_then(|notice| grid.cell(notice.place?));
    let refused = view.feedback.refused.iter().copied().chain(view.document.layers.misfits().cells());
    mark(&mut refused.chain(notice_cell), marks::REFUSED);
}

fn cursor(editor: &Editor, pos: Pos, keys: Keys) -> Bounds {
    let (mut options, tool, document) = (editor.tools.options.clone(), editor.tools.tool_with(keys), editor.document());
    if let Some(stamp) = options.stamp.as_ref().filter(|_| tool == Tool::Stamp) {
        return stamp.bounds(document, pos, options.orientation);
    }
    let tile = editor.tools.chosen[0].tile().filter(|_| tool.paints());
    let piece = tile
        .into_iter()
        .flat_map(|tile| document.tiles().around(tile))
        .map(|(offset, _)| document.topology().sum(pos, offset));
    let brush = shapes::disc(document.topology(), pos, options.size_mut(tool).map_or(1, |size| *size));
    brush.chain(piece).fold(Bounds::at(pos), Bounds::including)
}
