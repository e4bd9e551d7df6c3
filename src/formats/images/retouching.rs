//! Finds what the artist changed in an exported PNG with another program.

use crate::document::{Document, retouched};
use crate::error::Result;
use crate::model::Picture;
use crate::render::{self, Layers};

/// The document, changed to match `picture` wherever that differs from the export.
pub fn apply(document: &Document, picture: &Picture) -> Result<Document> {
    let map = render::voxels(document, Layers::Map)?;
    // The file does not say which layers were exported, so take the export with the most pixels in common.
    let has_objects = !document.objects.placed.is_empty();
    let exports: &[Layers] = if has_objects { &[Layers::Map, Layers::Both, Layers::Objects] } else { &[Layers::Map] };
    let (mut best, mut most_unchanged) = (picture.clone(), 0);
    for &layers in exports {
        let exported = render::voxels(document, layers)?;
        let mut retouched = unscaled(picture, &exported).unwrap_or_else(|| picture.clone());
        if retouched.size() != exported.size() {
            continue;
        }
        let mut unchanged = 0;
        for (at, pixel) in retouched.pixels_mut().iter_mut().enumerate() {
            if *pixel == exported.pixels()[at] {
                *pixel = map.pixels()[at];
                unchanged += 1;
            }
        }
        if unchanged > most_unchanged {
            (best, most_unchanged) = (retouched, unchanged);
        }
    }
    retouched(document, &best)
}

/// Whether a picture shows the document's tiles side by side. Earlier versions exported every map so.
pub fn has_tiles_side_by_side(document: &Document, picture: &Picture) -> bool {
    let pixels_shared_with = |own: Result<Picture>| {
        let own = own.ok()?;
        let small = unscaled(picture, &own).unwrap_or_else(|| picture.clone());
        (small.size() == own.size()).then(|| small.pixels().iter().zip(own.pixels()).filter(|(a, b)| a == b).count())
    };
    document.tiles().lie_side_by_side()
        || (document.topology().is_box()
            && pixels_shared_with(render::voxels(document, Layers::Map))
                > pixels_shared_with(render::picture(document, 1)))
}

/// Shrinks `picture` to the size of `original`, if it is an enlargement. A retouched pixel stands for its whole block.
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
    let unchanged = small.pixels().iter().zip(original.pixels()).filter(|(a, b)| a == b).count();
    if mixed_blocks == 0 || unchanged * 2 > original.pixels().len() { Some(small) } else { None }
}
