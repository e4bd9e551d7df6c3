//! Painting and erasing.

use super::engine::{After, Context, Operation};
use crate::document::{
    Document, Legend, Mark, PaintPolicy, Refusal, erase_pieces, paint_marks, with_lesson, with_mirrored_cells,
    with_picture, with_sketch,
};
use crate::grid::Cell;
use crate::model::Picture;

/// Paints what fits, and reports the rest. With `learns`, paint that the rules forbid becomes a rule.
pub fn paint(marks: Vec<Mark>, policy: PaintPolicy, learns: bool) -> Operation {
    // The new rule is learnt from how new paint meets old paint, so the old paint must stay.
    let policy = PaintPolicy { replace_paint: policy.replace_paint && !learns, ..policy };
    Operation::new("paint", move |Context { document, cache, feedback, is_preview, .. }| {
        let mut painted = paint_marks(cache, document, &marks, policy)?;
        if let Some(refusal) = painted.refusal.as_ref().filter(|_| learns && !*is_preview) {
            let mut taught = with_lesson(document, &marks, refusal)?;
            cache.drop_what_does_not_fit(&mut taught)?;
            let again = paint_marks(cache, &taught, &marks, policy)?;
            if again.refused.len() < painted.refused.len() {
                feedback.remark = Some("Learnt a new rule from your paint.".into());
                painted = again;
            }
        }
        if let Some(Refusal { reason, .. }) = painted.refusal.as_ref().filter(|_| !*is_preview) {
            feedback.problem = Some(match (painted.refused.len(), marks.len()) {
                (left_out, all) if left_out < all => format!("Left out {left_out} of {all} cells: {reason}."),
                _ => format!("Not painted: {reason}."),
            });
        }
        (feedback.refused, feedback.refusal, feedback.replaced) = (painted.refused, painted.refusal, painted.replaced);
        *document = painted.document;
        Ok(())
    })
}

/// A program cannot see a stroke that only partly fits, so here that is an error.
pub fn paint_all(marks: Vec<Mark>) -> Operation {
    Operation::new("paint", move |Context { document, cache, .. }| {
        *document = paint_marks(cache, document, &marks, PaintPolicy::default())?.whole()?;
        Ok(())
    })
}

/// Erases whole pieces, and the cells' images in any mirror.
pub fn erase(cells: Vec<Cell>) -> Operation {
    Operation::plain("erase", |document| erase_pieces(document, with_mirrored_cells(document, cells)))
}

pub fn erase_all() -> Operation {
    Operation::plain("clear canvas", Document::clear)
}

/// The canvas takes the picture's size, and its opaque cells as paint.
pub fn lay_picture(picture: Picture) -> Operation {
    Operation::replacing("lay picture", move |document| with_picture(document, &picture))
}

/// Paints from a picture that is stretched over the canvas.
pub fn sketch(picture: Picture, legend: Legend) -> Operation {
    let paint = Operation::new("sketch", move |Context { document, cache, feedback, .. }| {
        *document = with_sketch(cache, document, &picture, &legend)?;
        if let Some(layer) = document.steering.locks.keys().next() {
            feedback.problem = Some(format!("The sketch cannot change the layer “{layer}”, which is locked."));
        }
        Ok(())
    });
    paint.then(After::Fill)
}
