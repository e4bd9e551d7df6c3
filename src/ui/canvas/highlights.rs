//! The colours laid over cells, in the flat view and on the model alike.

use crate::document::{Document, Selection};
use crate::editor::{Editor, Tool};
use crate::grid::{Cell, Layer};
use crate::model::{Colour, Group, GroupKind, Paint, Subject};
use crate::render::plasma;

/// Over everything but the occurrences of what is pointed at.
pub const SHADE: Colour = Colour([12, 12, 16, 175]);
const SELECTED: Colour = Colour([120, 190, 255, 70]);
const MISFIT: Colour = Colour([230, 50, 50, 150]);

/// A tile's weight map on show.
#[derive(Clone, PartialEq)]
struct Weights {
    map: Layer<f32>,
    elsewhere: f32,
    least_top: f32,
}

/// Cheap to make and to compare, so that it tells when the picture must be drawn again.
#[derive(Clone)]
pub struct Glaze {
    pub document: Document,
    selection: Selection,
    lit: Option<Selection>,
    weights: Option<Weights>,
}

impl PartialEq for Glaze {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.document, &other.document);
        a.shares_canvas_with(b)
            && (&a.choices, &a.paint, &a.misfits, &a.objects) == (&b.choices, &b.paint, &b.misfits, &b.objects)
            && (&self.selection, &self.lit, &self.weights) == (&other.selection, &other.lit, &other.weights)
    }
}

impl Glaze {
    pub fn of(editor: &Editor) -> Self {
        let (view, document) = (&editor.view, editor.document());
        let kind =
            editor.options.kind.filter(|_| editor.tool == Tool::Region).and_then(|kind| document.objects.kind(kind));
        let region = kind.map(|kind| &kind.region).filter(|region| !region.is_empty());
        let weights = (editor.tool == Tool::Weights).then(|| {
            let tile = editor.chosen_tiles()[0];
            Weights {
                map: document.steering.maps.get(&tile).cloned().unwrap_or_default(),
                elsewhere: document.steering.weight(&document.model, Subject::Tile(tile)) as f32,
                least_top: editor.options.weight.max(editor.options.weight_from),
            }
        });
        Self {
            document: document.clone(),
            selection: view.selection.clone(),
            lit: view.occurrences.as_ref().map(|found| &found.in_output).or(region).cloned(),
            weights,
        }
    }

    /// The top of the scale, if weights are on show.
    pub fn heaviest(&self) -> Option<f32> {
        self.weights.as_ref().map(|Weights { map, elsewhere, least_top }| {
            map.iter().map(|(_, weight)| weight).fold(least_top.max(*elsewhere).max(0.1), f32::max)
        })
    }

    /// The colour of a group that is painted in an open cell.
    pub fn sketch_at(&self, cell: Cell) -> Option<Colour> {
        let (document, tiles) = (&self.document, self.document.tiles());
        let Paint::Group(group) = document.paint.get(cell).filter(|_| document.choices.get(cell).is_none())? else {
            return None;
        };
        match tiles.group(group) {
            Group { kind: GroupKind::Made(colour), .. } => Some(colour.with_alpha(225)),
            Group { kind: GroupKind::Family, tiles: own, .. } => Some(tiles[own[0]].colour.with_alpha(200)),
            _ => None,
        }
    }

    pub fn colours(&self) -> impl Fn(Cell) -> Option<Colour> + '_ {
        let scale: Vec<Colour> = (0..=255).map(|level| plasma(level as f32 / 255.0).with_alpha(165)).collect();
        let top = self.heaviest().unwrap_or(1.0);
        move |cell| match (&self.lit, &self.weights) {
            (Some(lit), _) => lit.get(cell).is_none().then_some(SHADE),
            (_, Some(weights)) => {
                Some(scale[((weights.map.get(cell).unwrap_or(weights.elsewhere) / top * 255.0) as usize).min(255)])
            }
            _ if self.document.misfits.get(cell).is_some() => Some(MISFIT),
            _ if self.selection.get(cell).is_some() => Some(SELECTED),
            _ => self.sketch_at(cell),
        }
    }
}
