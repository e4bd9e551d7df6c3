//! Finds what the artist changed in an exported PNG with another program.

use crate::document::Document;
use crate::error::Result;
use crate::model::Picture;
use crate::render::{self, Layers};

/// The picture was written again elsewhere, and where it differs from the export it is the truth.
pub fn apply(document: &Document, picture: &Picture) -> Result<Document> {
    let map = render::picture(document, 1)?;
    let mut likeliest = (0, picture.clone());
    for layers in [Layers::Map, Layers::Both, Layers::Objects].into_iter().take(if document.objects.placed.is_empty() {
        1
    } else {
        3
    }) {
        let exported = render::layers(document, layers, 1)?;
        let mut retouched = unscaled(picture, &exported).unwrap_or_else(|| picture.clone());
        let mut kept = 0;
        if retouched.size() == exported.size() {
            for (pixel, (exported, under)) in
                retouched.pixels_mut().iter_mut().zip(exported.pixels().iter().zip(map.pixels()))
            {
                if pixel == exported {
                    (*pixel, kept) = (*under, kept + 1);
                }
            }
        }
        if kept > likeliest.0 {
            likeliest = (kept, retouched);
        }
    }
    document.retouched(&likeliest.1)
}

/// The picture at the original's size, if it is an enlargement of it. A retouched pixel stands for its whole block.
fn unscaled(picture: &Picture, original: &Picture) -> Option<Picture> {
    let scale = picture.width() / original.width();
    if scale < 2 || picture.size() != original.size().map(|side| side.saturating_mul(scale)) {
        return None;
    }
    let mut mixed_blocks = 0;
    let small = Picture::from_fn(original.width(), original.height(), |x, y| {
        let mut block = (0..scale * scale).map(|at| picture.get(x * scale + at % scale, y * scale + at / scale));
        mixed_blocks += usize::from(block.clone().any(|colour| colour != picture.get(x * scale, y * scale)));
        block.find(|&colour| colour != original.get(x, y)).unwrap_or(original.get(x, y))
    });
    let kept = small.pixels().iter().zip(original.pixels()).filter(|(a, b)| a == b).count();
    (mixed_blocks == 0 || kept * 2 > original.pixels().len()).then_some(small)
}
