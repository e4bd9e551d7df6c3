//! The picture in view as one texture, and the outlines on it. Both are made again only when something changes.

use std::sync::Arc;

use egui::{Color32, Painter, Rect, Stroke, StrokeKind, TextureHandle, TextureOptions, Ui};

use super::camera::Camera;
use crate::document::objects::KindId;
use crate::editor::{Editor, Pace, Tool};
use crate::grid::{Bounds, Cell, Pos};
use crate::model::{Colour, Group, GroupKind, Model, Paint, Subject, TileId};
use crate::render::{Scene, Swatches, plasma};
use crate::ui::theme::Tokens;
use crate::ui::{textures, widgets};

/// Over everything but the occurrences of what is pointed at.
pub const SHADE: Colour = Colour([12, 12, 16, 175]);
const SELECTED: Colour = Colour([120, 190, 255, 70]);
const MISFIT: Colour = Colour([230, 50, 50, 150]);
/// Below this many pixels a cell, outlines would hide the picture.
const SMALLEST_OUTLINED: f32 = 3.0;

/// All that the texture depends on.
#[derive(PartialEq)]
struct Shot {
    revision: u64,
    region: Bounds,
    stride: u32,
    swatch_size: [u32; 2],
    chequer: [Colour; 2],
    is_outlined: bool,
    shows_paint: bool,
    /// The kind whose region is on show.
    kind: Option<KindId>,
    /// The tile whose weight map is on show, and the least top of its scale.
    weights: Option<(TileId, f32)>,
}

#[derive(Default)]
pub struct Surface {
    shot: Option<Shot>,
    texture: Option<TextureHandle>,
    swatches: Option<(Arc<Model>, Swatches)>,
    selection_outline: Vec<[Pos; 2]>,
    paint_outline: Vec<[Pos; 2]>,
    heaviest: f32,
}

impl Surface {
    pub fn paint(&mut self, ui: &Ui, painter: &Painter, camera: &Camera, editor: &Editor) {
        let (document, tokens, pixels) = (editor.document(), Tokens::of(ui), camera.pixels_per_cell());
        let (whole, visible) = (Bounds::of(document.size), camera.visible());
        // A fill changes the picture in every frame, so its smallest cells are drawn coarser until it is over.
        let finest = if editor.view.pace == Some(Pace::Fill) && document.size.volume() > 1 << 18 { 2.0 } else { 1.0 };
        let stride = (finest / pixels).ceil().max(1.0) as u32;
        let clipped = Bounds { min: visible.min.zip(whole.min, i32::max), max: visible.max.zip(whole.max, i32::min) };
        let mut region = if editor.shows_repeats && document.seamless { visible } else { clipped };
        // The same cells are sampled wherever the view is, or the picture would shimmer as it pans.
        region.min = region.min.zip(Pos::from([stride as i32; 3]), |at, stride| at - at.rem_euclid(stride));
        if region.extent().volume() == 0 {
            return;
        }
        let shot = Shot {
            revision: editor.revision,
            region,
            stride,
            swatch_size: Swatches::size_at(document.tiles(), pixels),
            chequer: tokens.chequer,
            is_outlined: pixels >= SMALLEST_OUTLINED,
            shows_paint: editor.shows_paint,
            kind: editor.options.kind.filter(|_| editor.tool == Tool::Region),
            weights: (editor.tool == Tool::Weights)
                .then(|| (editor.chosen_tiles()[0], editor.options.weight.max(editor.options.weight_from))),
        };
        if self.shot.as_ref() != Some(&shot) {
            self.develop(ui, editor, &shot);
        }
        painter.rect_stroke(camera.rect_of(whole), 0.0, Stroke::new(1.0, tokens.line), StrokeKind::Outside);
        if let Some(texture) = &self.texture {
            painter.image(texture.id(), camera.rect_of(region), widgets::WHOLE, Color32::WHITE);
        }
        let lines = |outline: &[[Pos; 2]], width: f32, colour| {
            let bar =
                |&[from, to]: &[Pos; 2]| Rect::from_two_pos(camera.corner(from), camera.corner(to)).expand(width / 2.0);
            let mut mesh = egui::Mesh::default();
            outline.iter().for_each(|segment| mesh.add_colored_rect(bar(segment), colour));
            painter.add(mesh);
        };
        lines(&self.paint_outline, 1.0, Color32::from_rgba_unmultiplied(255, 255, 255, 170));
        lines(&self.selection_outline, 3.0, Color32::BLACK);
        lines(&self.selection_outline, 1.0, Color32::WHITE);
        if let Some((tile, _)) = shot.weights {
            let name = document.tiles().label(document.tiles().any_of(document.tiles()[tile].family));
            super::marks::legend(
                ui,
                painter,
                &format!("Weight of {name}"),
                ["0", &format!("{}", (self.heaviest * 10.0).round() / 10.0)],
            );
        }
        self.shot = Some(shot);
    }

    fn develop(&mut self, ui: &Ui, editor: &Editor, shot: &Shot) {
        let (view, document) = (&editor.view, editor.document());
        self.swatches
            .take_if(|(model, swatches)| !Arc::ptr_eq(model, &document.model) || swatches.size() != shot.swatch_size);
        let (_, swatches) = self
            .swatches
            .get_or_insert_with(|| (document.model.clone(), Swatches::new(document.tiles(), shot.swatch_size)));
        let weights = shot.weights.map(|(tile, least_top)| {
            let (map, own) = (
                document.steering.maps.get(&tile),
                document.steering.weight(&document.model, Subject::Tile(tile)) as f32,
            );
            self.heaviest = map
                .into_iter()
                .flat_map(|map| map.iter())
                .map(|(_, weight)| weight)
                .fold(least_top.max(own).max(0.1), f32::max);
            let (scale, top): (Vec<Colour>, _) =
                ((0..=255).map(|level| plasma(level as f32 / 255.0).with_alpha(165)).collect(), self.heaviest);
            move |cell| scale[((map.and_then(|map| map.get(cell)).unwrap_or(own) / top * 255.0) as usize).min(255)]
        });
        let group_colour = |cell| match document.paint.get(cell).filter(|_| document.choices.get(cell).is_none())? {
            Paint::Group(group) => match document.tiles().group(group) {
                Group { kind: GroupKind::Made(colour), .. } => Some(colour.with_alpha(225)),
                Group { kind: GroupKind::Family, tiles, .. } => Some(document.tiles()[tiles[0]].colour.with_alpha(200)),
                _ => None,
            },
            Paint::Tile(_) => None,
        };
        let region = shot
            .kind
            .and_then(|kind| document.objects.kind(kind))
            .map(|kind| &kind.region)
            .filter(|region| !region.is_empty());
        let lit = view.occurrences.as_ref().map(|found| &found.in_output).or(region);
        let glaze = |cell: Cell| match (lit, &weights) {
            (Some(lit), _) => lit.get(cell).is_none().then_some(SHADE),
            (_, Some(weight_colour)) => Some(weight_colour(cell)),
            _ => document
                .misfits
                .get(cell)
                .map(|_| MISFIT)
                .or_else(|| view.selection.get(cell).map(|()| SELECTED))
                .or_else(|| group_colour(cell)),
        };
        let scene =
            Scene { document, preview: view.preview.as_ref(), tints: &view.tints, backdrop: shot.chequer, swatches };
        let image = textures::image_of(&scene.render(shot.region, shot.stride, glaze));
        match &mut self.texture {
            Some(texture) => texture.set(image, TextureOptions::NEAREST),
            None => self.texture = Some(ui.ctx().load_texture("canvas", image, TextureOptions::NEAREST)),
        }
        let grid = document.grid();
        let outline_of = |is_wanted: bool, holds: &dyn Fn(Cell) -> bool| match is_wanted && shot.is_outlined {
            true => outline(shot.region, |pos| grid.cell(pos).is_some_and(holds)),
            false => Vec::new(),
        };
        self.selection_outline = outline_of(!view.selection.is_empty(), &|cell| view.selection.get(cell).is_some());
        self.paint_outline = outline_of(shot.shows_paint && !document.paint.is_empty(), &|cell| {
            document.paint.get(cell).is_some_and(|paint| !document.tiles().is_fence(paint))
        });
    }
}

/// The edges between cells inside and outside, as pairs of corners.
pub fn outline(region: Bounds, is_inside: impl Fn(Pos) -> bool) -> Vec<[Pos; 2]> {
    const MOST: usize = 20_000;
    let is_inside = |pos: Pos| region.including(pos) == region && is_inside(pos);
    let (right, down) = (Pos::flat(1, 0), Pos::flat(0, 1));
    let sides = |pos: Pos| {
        [
            (pos - down, [pos, pos + right]),
            (pos - right, [pos, pos + down]),
            (pos + down, [pos + down, pos + down + right]),
            (pos + right, [pos + right, pos + right + down]),
        ]
    };
    let edges = region.positions().filter(|&pos| is_inside(pos)).flat_map(sides);
    edges.filter(|&(beyond, _)| !is_inside(beyond)).map(|(_, edge)| edge).take(MOST).collect()
}
