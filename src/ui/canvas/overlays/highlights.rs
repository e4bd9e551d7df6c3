//! The colours laid over cells, in the 2D and the 3D view alike.

use crate::document::{Document, Selection};
use crate::editor::{Editor, Tool};
use crate::grid::{Cell, Layer};
use crate::model::{Colour, Group, GroupKind, Subject};
use crate::render::plasma;

/// Dims every cell but the occurrences of the tile or pattern under the pointer.
pub const DIMMED: Colour = Colour([12, 12, 16, 175]);
pub const SELECTED: Colour = Colour([120, 190, 255, 70]);
const MISFIT: Colour = Colour([230, 50, 50, 150]);
/// Faint, so that the art stays readable. Contour lines make up for that.
const WEIGHT_OPACITY: u8 = 72;

/// The weight map that is shown, with the weight of cells outside the map.
#[derive(Clone, PartialEq)]
struct WeightMap {
    map: Layer<f32>,
    default_weight: f32,
    least_scale_top: f32,
}

/// All that decides the cells' highlights. Comparing two is cheap, and tells when the canvas must be drawn again.
#[derive(Clone)]
pub struct Highlights {
    pub document: Document,
    selection: Selection,
    spotlit: Option<Selection>,
    weights: Option<WeightMap>,
}

impl PartialEq for Highlights {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.document, &other.document);
        a.shares_canvas_with(b)
            && (&a.choices(), &a.paint(), &a.layers.misfits(), &a.objects)
                == (&b.choices(), &b.paint(), &b.layers.misfits(), &b.objects)
            && (&self.selection, &self.spotlit, &self.weights) == (&other.selection, &other.spotlit, &other.weights)
    }
}

impl Highlights {
    pub fn of(editor: &Editor) -> Self {
        let (view, tools, document) = (&editor.view, &editor.tools, editor.document());
        let kind = tools.options.kind.filter(|_| tools.tool == Tool::Region).and_then(|id| document.objects.kind(id));
        let region = kind.map(|kind| &kind.region).filter(|region| !region.is_empty());
        let weights = (tools.tool == Tool::Weights).then(|| {
            let tile = editor.chosen_tiles()[0];
            WeightMap {
                map: document.steering.maps.get(&tile).cloned().unwrap_or_default(),
                default_weight: document.steering.weight(&document.model, Subject::Tile(tile)) as f32,
                least_scale_top: tools.options.weight.max(tools.options.weight_from),
            }
        });
        let spotlit = view.occurrences.as_ref().map(|found| &found.in_output).or(region).cloned();
        Self { document: document.clone(), selection: view.selection.clone(), spotlit, weights }
    }

    /// The weight at the top of the colour scale, if a weight map is shown.
    pub fn scale_top(&self) -> Option<f32> {
        let WeightMap { map, default_weight, least_scale_top } = self.weights.as_ref()?;
        Some(map.iter().map(|(_, weight)| weight).fold(least_scale_top.max(*default_weight).max(0.1), f32::max))
    }

    /// If a weight map is shown, which fifth of the scale each cell's weight lies in.
    pub fn weight_bands(&self) -> Option<impl Fn(Cell) -> u8 + '_> {
        let (weights, top) = (self.weights.as_ref()?, self.scale_top()?);
        Some(move |cell| ((weights.map.get(cell).unwrap_or(weights.default_weight) / top * 5.0) as u8).min(4))
    }

    /// The colour of a group that is painted in an open cell.
    pub fn group_colour_at(&self, cell: Cell) -> Option<Colour> {
        let (document, tiles) = (&self.document, self.document.tiles());
        let paint = document.paint().get(cell).filter(|_| document.choices().get(cell).is_none())?;
        match tiles.group(paint.group()?) {
            Group { kind: GroupKind::Artist(colour), .. } => Some(colour.with_alpha(225)),
            Group { kind: GroupKind::Family | GroupKind::Sprite(..), tiles: own, .. } => {
                Some(tiles[own[0]].colour.with_alpha(200))
            }
            _ => None,
        }
    }

    pub fn colours(&self) -> impl Fn(Cell) -> Option<Colour> + '_ {
        let scale: Vec<Colour> =
            (0..=255).map(|level| plasma(level as f32 / 255.0).with_alpha(WEIGHT_OPACITY)).collect();
        let top = self.scale_top().unwrap_or(1.0);
        let on_scale = move |weight: f32| scale[((weight / top * 255.0) as usize).min(255)];
        move |cell| match (&self.spotlit, &self.weights) {
            (Some(spotlit), _) => spotlit.get(cell).is_none().then_some(DIMMED),
            (_, Some(weights)) => Some(on_scale(weights.map.get(cell).unwrap_or(weights.default_weight))),
            _ if self.document.layers.misfits().get(cell).is_some() => Some(MISFIT),
            _ if self.selection.get(cell).is_some() => Some(SELECTED),
            _ => self.group_colour_at(cell),
        }
    }
}
