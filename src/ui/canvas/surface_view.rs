//! Shows the open sample, example or piece in place of the canvas, in 2D or 3D, and hands the pointer to the tools.

use egui::{Color32, Painter, Pos2, Role, Sense, Stroke, TextureHandle, TextureOptions, Ui, WidgetInfo};

use crate::document::Selection;
use crate::editor::{Editor, Keys, OpenSurface, Tool, ToolOptions};
use crate::grid::{Bounds, Extent, Pos, shapes};
use crate::model::{Colour, Drawing, Ink, Paint, Picture, Surface};
use crate::render::view3d::{Look, Solid, Space, Voxels};
use crate::render::{DrawingScene, Swatches};
use crate::ui::canvas::overlays::highlights::SELECTED;
use crate::ui::canvas::overlays::{marks, outlines};
use crate::ui::canvas::pane::{Pane, Shown};
use crate::ui::canvas::projected::{Projected, Sight};
use crate::ui::canvas::voxel_view::{Camera3d, VoxelView};
use crate::ui::canvas::{camera::Camera2d, level_bar};
use crate::ui::{state::AppState, textures, theme::Theme, widgets::FULL_UV};

/// Context is veiled, to tell it from the group's members.
const VEIL: Colour = Colour([128, 128, 136, 130]);

/// What the cells look like, with the gesture in progress.
#[derive(Clone, PartialEq)]
struct Contents {
    drawing: Drawing,
    /// The drawing as a click would leave it.
    preview: Option<Drawing>,
    selection: Selection,
}

/// All that the flat picture depends on.
#[derive(PartialEq)]
struct FlatInputs {
    contents: Contents,
    region: Bounds,
    /// `None` for tiles that lie side by side.
    sight: Option<Sight>,
    stride: u32,
    swatch_size: [u32; 2],
    chequer: [Colour; 2],
}

#[derive(Default)]
pub struct SurfaceView {
    pane: Pane,
    model: VoxelView,
    flat: Option<(FlatInputs, TextureHandle)>,
    projected: Projected,
    /// What the model was last given, and the highest level on show.
    voxels: Option<(Contents, i32)>,
    /// The latest stroke, the contents without it and the contents with it. A bucket is too slow for every frame.
    tried: Option<(StrokeKey, Contents, Contents)>,
}

/// All of a stroke that decides its result.
type StrokeKey = (Tool, ToolOptions, Keys, Vec<Paint>, Vec<Pos>, bool);

impl SurfaceView {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let Some(drawing) = app.editor.surface.as_ref().map(|open| open.drawing.clone()) else { return };
        level_bar::above(ui, &mut app.editor);
        let viewport = ui.available_rect_before_wrap().shrink2(egui::vec2(5.0, 0.0));
        let response = ui.allocate_rect(viewport, Sense::click_and_drag());
        let name = format!("The {}'s cells", drawing.surface.noun());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, &name));
        let editor = &mut app.editor;
        let shown = Shown {
            grid: drawing.grid(),
            projection: drawing.projection(),
            space: Space::of_drawing(&drawing),
            levels: editor.levels(),
        };
        let is_navigating = self.pane.move_camera(ui, &response, &mut self.model, shown, editor.display.zoom.take());
        let hovered = self.pane.follow_pointer(ui, editor, &response, is_navigating, target_cell);
        let cursor = self.pane.follow_keys(ui, editor, &response).map(|pos| (pos, Keys::default()));
        // With Shift, the cell is the one behind the face of a model.
        let picked = response.interact_pointer_pos().filter(|_| response.secondary_clicked());
        let behind = |point| self.pane.pos_at(editor, target_cell, point, Keys { shift: true, alt: false });
        if let Some(pos) = picked.and_then(behind) {
            editor.pick_from_surface(pos);
        }
        self.pane.end_frame(ui);

        let reaches_outside = editor.tools.tool == Tool::Stamp || editor.tools.gesture.is_some();
        let pointer = cursor.or(hovered).filter(|&(pos, _)| reaches_outside || drawing.extent.contains(pos));
        app.surface_cell = pointer.map(|(pos, _)| pos).filter(|&pos| drawing.extent.contains(pos));
        let Some(contents) = self.contents(&app.editor, pointer) else { return };
        let painter = ui.painter_at(viewport);
        match self.pane.camera_3d {
            Some(camera) => self.paint_model(ui, &painter, camera, &app.editor, contents, pointer),
            None => {
                self.paint_flat(ui, &painter, contents.clone());
                flat_marks(&painter, &self.pane.camera, &app.editor, &contents, pointer);
            }
        }
    }

    #[allow(dead_code, reason = "for the tests")]
    pub fn point_of(&self, pos: Pos) -> Pos2 {
        self.pane.point_of(pos)
    }

    fn contents(&mut self, editor: &Editor, pointer: Option<(Pos, Keys)>) -> Option<Contents> {
        let (open, tools) = (editor.surface.as_ref()?, &editor.tools);
        let plain = Contents { drawing: open.drawing.clone(), preview: None, selection: open.selection.clone() };
        let click = pointer.filter(|&(_, keys)| tools.tool_with(keys).paints() && !tools.is_abandoned);
        let click = || click.map(|(pos, keys)| tools.stroke_from(editor.document(), pos, keys));
        let Some(stroke) = tools.gesture.clone().or_else(click) else { return Some(plain) };
        let is_drag = tools.gesture.is_some();
        let key =
            (stroke.tool, stroke.options.clone(), stroke.keys, stroke.chosen.clone(), stroke.points.clone(), is_drag);
        self.tried.take_if(|(old, without, _)| *old != key || *without != plain);
        let (_, _, with) = self.tried.get_or_insert_with(|| {
            let drawing = open.drawn(&stroke);
            let with = if is_drag {
                Contents { drawing, preview: None, selection: open.selected(&stroke) }
            } else {
                Contents { preview: Some(drawing), ..plain.clone() }
            };
            (key, plain, with)
        });
        Some(with.clone())
    }

    fn paint_flat(&mut self, ui: &Ui, painter: &Painter, contents: Contents) {
        let (camera, theme, block) = (&self.pane.camera, Theme::of(ui), contents.drawing.block());
        let (whole, pixels) = (Bounds::of(contents.drawing.extent), camera.pixels_per_cell());
        let stride = (1.0 / pixels).ceil().max(1.0) as u32;
        let mut region = camera.visible_part(whole);
        region.min = region.min - region.min.zip(Pos { x: stride as i32, y: stride as i32, z: 1 }, i32::rem_euclid);
        let is_projected = contents.drawing.surface != Surface::Picture && !contents.drawing.tiles().lie_side_by_side();
        let sight =
            is_projected.then(|| self.projected.sight(camera, &contents.drawing.model, None, whole, 1.0)).flatten();
        if sight.is_none() && (is_projected || region.extent().volume() == 0) {
            return;
        }
        let swatch_size = Swatches::size_of([block.x, block.y], pixels);
        let inputs = FlatInputs { contents, region, sight, stride, swatch_size, chequer: theme.chequer };
        if self.flat.as_ref().is_none_or(|(old, _)| *old != inputs) {
            let FlatInputs { contents, .. } = &inputs;
            let (drawing, preview) = (&contents.drawing, contents.preview.as_ref());
            let scene = DrawingScene { drawing, preview, backdrop: theme.chequer, swatch_size };
            let picture = match sight.and_then(|sight| self.projected.scene(sight, theme.chequer)) {
                Some(projected) => projected.surface(drawing, preview, |pos| contents.glaze(pos)),
                None => scene.render(region, stride, |pos| contents.glaze(pos)),
            };
            let old = self.flat.take().map(|(_, texture)| texture);
            self.flat = Some((inputs, textures::refill(ui.ctx(), old, &picture, TextureOptions::NEAREST)));
        }
        outlines::paint_rim(painter, camera, whole, theme.line);
        if let Some((_, texture)) = &self.flat {
            let rect = sight.map_or_else(|| camera.rect_of(region), |own| own.rect(camera));
            painter.image(texture.id(), rect, FULL_UV, Color32::WHITE);
        }
    }

    fn paint_model(
        &mut self,
        ui: &Ui,
        painter: &Painter,
        camera: Camera3d,
        editor: &Editor,
        contents: Contents,
        pointer: Option<(Pos, Keys)>,
    ) {
        let (grid, top) = (contents.drawing.grid(), editor.levels().top(contents.drawing.extent));
        let old =
            self.voxels.replace((contents.clone(), top)).filter(|&(_, old_top)| old_top == top).map(|(old, _)| old);
        let is_new =
            old.as_ref().is_none_or(|old| old.drawing != contents.drawing || old.selection != contents.selection);
        let builder = |drawing: &Drawing| {
            let contents = Contents { drawing: drawing.clone(), ..contents.clone() };
            Box::new(move || contents.voxels(top)) as _
        };
        if is_new {
            self.model.set_scene(ui, builder(&contents.drawing));
        }
        if is_new || old.is_some_and(|old| old.preview != contents.preview) {
            self.model.set_preview(ui, contents.preview.as_ref().map(builder));
        }
        let camera = self.model.paint(ui, painter, camera);
        if editor.levels().cuts_away {
            marks::cut_plane(painter, &camera, top);
        }
        let cursor = pointer.map(|(pos, keys)| {
            let size = brush_size(editor, keys);
            stamp_bounds(editor, pos, keys).unwrap_or(
                shapes::disc(editor.document().topology(), pos, size).fold(Bounds::at(pos), Bounds::including),
            )
        });
        for bounds in grid.bounds_of(contents.selection.cells()).into_iter().chain(cursor) {
            outlines::paint(painter, &camera.box_edges(bounds), Color32::WHITE);
        }
        if let Some(fault) = fault(editor) {
            outlines::paint(painter, &camera.box_edges(Bounds::at(fault)), marks::REFUSED);
        }
    }
}

impl Contents {
    fn is_selected(&self, pos: Pos) -> bool {
        self.drawing.grid().cell(pos).is_some_and(|cell| self.selection.get(cell).is_some())
    }

    fn is_context(&self, pos: Pos) -> bool {
        matches!(self.drawing.at(pos), Some(Ink::Context(_)))
    }

    fn glaze(&self, pos: Pos) -> Option<Colour> {
        if self.is_selected(pos) { Some(SELECTED) } else { self.is_context(pos).then_some(VEIL) }
    }

    fn voxels(&self, top: i32) -> Solid {
        let (drawing, mut looks) = (&self.drawing, rustc_hash::FxHashMap::<Ink, Picture>::default());
        for (_, ink) in drawing.cells.iter() {
            looks.entry(ink).or_insert_with(|| drawing.look(ink).into_owned());
        }
        let look = |cell, pos: Pos| match drawing.cells.get(cell).filter(|_| pos.z <= top) {
            Some(ink) => {
                let piece = drawing.piece_at(pos).and_then(|first| drawing.grid().cell(first));
                let (picture, tile) = (looks.get(&ink), drawing.tile_with_mesh(ink));
                let as_block = picture.filter(|_| tile.is_none() && drawing.tiles().meshes().is_some());
                let glaze = self.glaze(pos).or(as_block.map(Picture::mean));
                Look { picture, tile, glaze, piece, object: None }
            }
            None => Look::default(),
        };
        match drawing.tiles().meshes() {
            Some(_) => Solid::of(drawing.tiles(), drawing.extent, look),
            None => Solid::of_voxels(&Voxels::of(drawing.extent, drawing.block(), look)),
        }
    }
}

/// The cell that a click acts on: in front of the face for tools that add, and behind the face with Shift or others.
fn target_cell(camera: &Camera3d, editor: &Editor, point: Pos2, keys: Keys) -> Option<Pos> {
    let (OpenSurface { drawing, .. }, tool) = (editor.surface.as_ref()?, editor.tools.tool_with(keys));
    let block = drawing.block();
    let is_filled = |voxel: Pos| {
        let pos = voxel.divided(block);
        drawing.at(pos).is_some_and(|ink| match drawing.look(ink) {
            // An example may hold the empty tile, which must stay within the pointer's reach.
            look if look.is_clear() => true,
            look => block == Extent::ONE || look.at(voxel - pos.times(block)).alpha() > 0,
        })
    };
    let tile_at = |pos| drawing.at(pos).map(|ink| drawing.tile_with_mesh(ink));
    let pointed = camera.pointed(point, editor.levels().top(drawing.extent), drawing.tiles(), is_filled, tile_at)?;
    Some(if tool.paints() && tool != Tool::Bucket && !keys.shift { pointed.in_front } else { pointed.hit })
}

fn brush_size(editor: &Editor, keys: Keys) -> u32 {
    if editor.tools.tool_with(keys).has_size() { editor.tools.options.size } else { 1 }
}

fn stamp_bounds(editor: &Editor, pos: Pos, keys: Keys) -> Option<Bounds> {
    let stroke = editor.tools.stroke_from(editor.document(), pos, keys);
    editor.surface.as_ref()?.stamp_bounds(&stroke).filter(|_| !keys.alt)
}

/// The cell of the sample that an error is about.
fn fault(editor: &Editor) -> Option<Pos> {
    let is_sample = editor.surface.as_ref()?.drawing.surface == Surface::Sample;
    editor.view.notice.as_ref()?.in_sample.filter(|_| is_sample)
}

fn flat_marks(
    painter: &Painter,
    camera: &Camera2d,
    editor: &Editor,
    contents: &Contents,
    pointer: Option<(Pos, Keys)>,
) {
    let (drawing, whole) = (&contents.drawing, Bounds::of(contents.drawing.extent));
    let (region, side, topology) = (camera.visible_part(whole), camera.spacing(), drawing.grid().topology);
    if editor.display.shows_grid {
        marks::grid_lines(painter, camera, whole);
    }
    if side >= 3.0 && editor.display.shows_pieces && drawing.tiles().has_pieces() {
        let piece = |pos| drawing.piece_at(pos);
        let edges =
            outlines::borders(topology, region, |pos, beyond| piece(pos).is_some() && piece(pos) != piece(beyond));
        outlines::paint_thin(painter, camera, &edges, 1.0, Color32::from_black_alpha(130));
    }
    if side >= 3.0 && !contents.selection.is_empty() {
        let edges = outlines::around(topology, region, |pos| contents.is_selected(pos));
        outlines::paint_thin(painter, camera, &edges, 3.0, Color32::BLACK);
        outlines::paint_thin(painter, camera, &edges, 1.0, Color32::WHITE);
    }
    if matches!(drawing.surface, Surface::Example(_)) {
        for pos in region.positions().filter(|&pos| contents.is_context(pos)) {
            painter.circle(camera.middle(pos), side * 0.12, Color32::WHITE, (1.0, Color32::BLACK));
        }
    }
    if let Some(fault) = fault(editor) {
        painter.circle_stroke(camera.middle(fault), side.max(10.0), Stroke::new(2.5, marks::REFUSED));
    }
    if let Some((pos, keys)) = pointer {
        let options = &editor.tools.options;
        match options.stamp.as_ref().zip(stamp_bounds(editor, pos, keys)) {
            Some((stamp, bounds)) => marks::stamp_outline(painter, camera, stamp, options.orientation, bounds),
            None => marks::brush_outline(painter, camera, pos, brush_size(editor, keys)),
        }
    }
}
