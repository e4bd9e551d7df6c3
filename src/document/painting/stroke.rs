//! Puts a stroke on the canvas, in the way that its policy asks for.

use rustc_hash::FxHashMap;

use super::groups::{fence_round, overwrite_with_terrain, paint_within};
use super::marks::{PaintPolicy, Placement, with_marks, without};
use super::overwrite::overwrite;
use super::refusal::{Refusal, explain};
use crate::document::canvas::{piece_through, whole_marks, whole_pieces, with_mirror_images};
use crate::document::state::{Document, Mark, marked_cells};
use crate::document::waves::{WaveCache, Waves};
use crate::error::{Error, Result};
use crate::grid::Cell;
use crate::model::Paint;

#[derive(Clone, Debug)]
pub struct Painted {
    pub document: Document,
    /// The marks that did not fit.
    pub refused: Vec<Cell>,
    /// Why the first refused mark did not fit.
    pub refusal: Option<Refusal>,
    /// Older paint that had to go, outside the marks.
    pub replaced: Vec<Cell>,
}

impl Painted {
    /// The document if every mark fitted, and otherwise the reason as an error.
    pub fn whole(self) -> Result<Document> {
        let Some(Refusal { cell, reason, is_proved, .. }) = self.refusal else { return Ok(self.document) };
        let place = self.document.grid().pos(cell);
        let cause = format!("at cell {place}, {reason}. Move or change the paint");
        Err(if is_proved { Error::impossible(cause, Some(place)) } else { Error::gave_up(cause, Some(place)) })
    }
}

/// Applies the marks where they fit. The result depends only on the document and the marks, so a preview is exact.
pub fn paint_marks(cache: &mut WaveCache, before: &Document, marks: &[Mark], policy: PaintPolicy) -> Result<Painted> {
    if before.assembly.is_some() {
        let mut document = before.clone();
        let refused = put_pieces(&mut document, marks);
        let reason = "the piece would leave the canvas".into();
        let refusal = refused.first().map(|&cell| Refusal { cell, culprits: Vec::new(), reason, is_proved: true });
        return Ok(Painted { document, refused, refusal, replaced: Vec::new() });
    }
    let waves = cache.of(before)?;
    let marks = last_for_each_cell(&whole_marks(before, &with_mirror_images(before, marks)));
    let Placement { mut document, refused, out_of_reach, replaced } = if !policy.overwrite {
        let refused = waves.full.place(&marks);
        Placement::new(with_marks(before, &without(&marks, &refused), &[]), refused)
    } else if policy.conservative {
        paint_within(waves, before, &marks)
    } else {
        overwrite_with_terrain(waves, before, &marks, policy.replace_paint)
    };
    let (is_proved, refused) = (!refused.is_empty(), [refused, out_of_reach].concat());
    choose_forced(waves, &mut document);
    let fence = if policy.confine { fence_round(&document, &without(&marks, &refused)) } else { Vec::new() };
    if !fence.is_empty() {
        document.layers.remove_paint(marked_cells(&fence));
        waves.full.follow(document.paint(), document.choices());
        document = overwrite(waves, &document, &fence, false).document;
    }
    let refusal = refused.first().map(|&mark| Refusal { is_proved, ..explain(waves, &document, mark, policy) });
    Ok(Painted { document, refused: marked_cells(&refused).collect(), refusal, replaced })
}

/// Paints on an assembly, whose only rule is that pieces are whole. Returns the cells whose pieces do not fit.
fn put_pieces(document: &mut Document, marks: &[Mark]) -> Vec<Cell> {
    let (tiles, empty) = (document.tiles(), document.tiles().empty());
    let handle = |&(cell, paint): &Mark| {
        Some((cell, paint.tile().or_else(|| tiles.members(&paint).first().map(|&tile| tiles.handle(tile)))?))
    };
    let (fitting, cut): (Vec<_>, Vec<_>) =
        marks.iter().filter_map(handle).partition(|&(cell, tile)| piece_through(document, cell, tile).is_some());
    let marks =
        whole_marks(document, &fitting.into_iter().map(|(cell, tile)| (cell, Paint::Tile(tile))).collect::<Vec<_>>());
    for cell in whole_pieces(document, marked_cells(&marks)) {
        document.layers.remove_paint([cell]);
        document.layers.set_choices([(cell, document.choices().get(cell).and(empty))]);
    }
    *document = with_marks(document, &marks, &[]);
    cut.into_iter().map(|(cell, _)| cell).collect()
}

/// Makes a choice of every cell that the new paint has left one tile.
fn choose_forced(waves: &mut Waves, document: &mut Document) {
    for (cell, _) in waves.full.narrowed.iter().flat_map(|&anchor| waves.layout.owned(anchor)) {
        if document.choices().get(cell).is_none() {
            document.layers.set_choices([(cell, waves.forced(cell))]);
        }
    }
}

fn last_for_each_cell(marks: &[Mark]) -> Vec<Mark> {
    let mut last: FxHashMap<Cell, Paint> = marks.iter().copied().collect();
    marks.iter().filter_map(|(cell, _)| last.remove_entry(cell)).collect()
}
