//! The canvas as a model.

use egui::{Color32, Painter, Pos2, Shape, Stroke, Ui};

use crate::editor::{Editor, Keys, Sculptor, Tool};
use crate::grid::{Bounds, Cell, Layer, Pos, shapes};
use crate::model::{Colour, TileId};
use crate::render::solid::{Look, Voxels};
use crate::ui::canvas::guides::{self, GUIDE};
use crate::ui::canvas::highlights::Glaze;
use crate::ui::canvas::marks::{self, CULPRIT, MOST_MARKED, REFUSED};
use crate::ui::canvas::outlines;
use crate::ui::canvas::voxel_view::{Lens, ModelView};
use crate::ui::state::Desk;

/// All that the voxels depend on.
#[derive(Clone, PartialEq)]
struct Shot {
    glaze: Glaze,
    top: i32,
    shows_pieces: bool,
}

#[derive(Default)]
pub struct ModelCanvas {
    pub view: ModelView,
    shot: Option<Shot>,
    preview: Option<Layer<TileId>>,
    heaviest: Option<f32>,
}

impl Shot {
    fn sculptor(&self, choices: &Layer<TileId>) -> Sculptor {
        let (Self { glaze, top, shows_pieces }, choices) = (self.clone(), choices.clone());
        Box::new(move || {
            let (document, colours) = (&glaze.document, glaze.colours());
            let objects = &document.objects;
            let coloured =
                objects.placed.iter().filter_map(|object| Some((object.at, objects.kind(object.kind)?.colour)));
            let objects: rustc_hash::FxHashMap<Pos, Colour> = coloured.collect();
            Voxels::of(document.size, document.tiles().block(), |cell, pos| {
                let look = Look::of(document, pos, choices.get(cell));
                match (objects.get(&pos), look.picture) {
                    _ if pos.z > top => Look::default(),
                    (Some(&colour), _) => Look { glaze: Some(colour), ..Look::default() },
                    (_, None) => Look { glaze: glaze.sketch_at(cell), ..look },
                    _ => Look { glaze: colours(cell), piece: look.piece.filter(|_| shows_pieces), ..look },
                }
            })
        })
    }
}

/// Tools that add something aim at the cell in front of a face. With Shift, and for all others, it is the one behind.
pub fn target(lens: &Lens, editor: &Editor, point: Pos2, keys: Keys) -> Option<Pos> {
    let (document, tool) = (editor.document(), editor.tool_with(keys));
    let (grid, tiles) = (document.grid(), document.tiles());
    let is_filled = |voxel: Pos| {
        let pos = voxel.divided(tiles.block());
        grid.cell(pos).is_some_and(|cell| match document.choices.get(cell) {
            Some(tile) => tiles[tile].picture.at(voxel - pos.times(tiles.block())).alpha() > 0,
            None => document.paint.get(cell).is_some_and(|paint| !tiles.is_fence(paint)),
        })
    };
    let carves = tool != Tool::Stamp && editor.chosen[0].tile().is_some_and(|tile| tiles.look(tile).is_clear());
    let adds = tool.paints() && tool != Tool::Bucket && !carves && !keys.shift;
    lens.aim(point, editor.top_level(), is_filled).map(|aim| if adds { aim.before } else { aim.on })
}

impl ModelCanvas {
    pub fn paint(&mut self, ui: &Ui, painter: &Painter, lens: Lens, desk: &Desk) {
        let editor = &desk.editor;
        let shot = Shot { glaze: Glaze::of(editor), top: editor.top_level(), shows_pieces: editor.shows_pieces };
        let is_new = self.shot.as_ref() != Some(&shot);
        if is_new {
            self.view.set_scene(ui, shot.sculptor(&editor.document().choices));
            self.heaviest = shot.glaze.heaviest();
        }
        if is_new || self.preview != editor.view.preview {
            self.preview = editor.view.preview.clone();
            self.view.set_preview(ui, self.preview.as_ref().map(|choices| shot.sculptor(choices)));
        }
        self.shot = Some(shot);

        let lens = self.view.paint(ui, painter, lens);
        paint_marks(painter, &lens, editor);
        if let Some((pos, keys)) = desk.pointer {
            outlines::paint(painter, &lens.cage(cursor(editor, pos, keys)), Color32::WHITE);
        }
        if let Some(heaviest) = self.heaviest {
            marks::weight_legend(ui, painter, editor, heaviest);
        }
    }
}

fn paint_marks(painter: &Painter, lens: &Lens, editor: &Editor) {
    let (view, grid) = (&editor.view, editor.document().grid());
    let cage = |bounds: Bounds, stroke: Stroke| {
        painter.extend(lens.cage(bounds).into_iter().map(|edge| Shape::line_segment(edge, stroke)))
    };
    let mark = |cells: &mut dyn Iterator<Item = Cell>, colour| {
        cells.take(MOST_MARKED / 12).for_each(|cell| cage(Bounds::at(grid.pos(cell)), Stroke::new(1.5, colour)))
    };
    if editor.sight.cuts_away {
        let stroke = Stroke::new(1.0, GUIDE.gamma_multiply(0.6));
        painter.add(Shape::closed_line(lens.rim(editor.top_level() + 1).into(), stroke));
    }
    for (bounds, stroke) in guides::component_boxes(editor) {
        cage(bounds, stroke);
    }
    // Selected cells may be empty, and show nothing of themselves.
    if let Some(bounds) = grid.bounds_of(view.selection.cells()) {
        outlines::paint(painter, &lens.cage(bounds), Color32::WHITE);
    }
    let culprits = view.feedback.refusal.iter().flat_map(|refusal| &refusal.culprits);
    mark(&mut culprits.chain(&view.feedback.replaced).chain(&view.influences).copied(), CULPRIT);
    let troubled = view.notice.as_ref().and_then(|notice| grid.cell(notice.place?));
    mark(&mut view.feedback.refused.iter().copied().chain(view.document.misfits.cells()).chain(troubled), REFUSED);
}

fn cursor(editor: &Editor, pos: Pos, keys: Keys) -> Bounds {
    let (mut options, tool, document) = (editor.options.clone(), editor.tool_with(keys), editor.document());
    if let Some(stamp) = options.stamp.as_ref().filter(|_| tool == Tool::Stamp) {
        return stamp.bounds(document, pos, options.orientation);
    }
    let tile = editor.chosen[0].tile().filter(|_| tool.paints());
    let piece = tile.into_iter().flat_map(|tile| document.tiles().around(tile)).map(|(offset, _)| pos + offset);
    let brush = shapes::disc(pos, options.size_mut(tool).map_or(1, |size| *size));
    brush.chain(piece).fold(Bounds::at(pos), Bounds::including)
}
