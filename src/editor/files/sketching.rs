//! A sketch that waits to be painted, while the artist checks its legend.

use std::sync::Arc;

use crate::document::{Document, Legend, SketchPalette};
use crate::grid::Extent;
use crate::model::{Colour, Picture};

pub struct Sketching {
    pub picture: Arc<Picture>,
    /// Every colour that paints, the commonest first.
    pub legend: Vec<(Colour, Option<String>)>,
    /// The size that the canvas is to have.
    pub size: Extent,
    /// The sketch was made from the canvas, and replaces all that is on it.
    pub is_of_output: bool,
}

impl Sketching {
    /// A picture with more colours is reduced, so that its legend can be read.
    const MOST_COLOURS: usize = 10;

    pub fn of_picture(picture: &Picture, document: &Document) -> Self {
        let solid = picture.recoloured(|own| if own.alpha() < 128 { Colour::CLEAR } else { own.with_alpha(255) });
        let (picture, palette) = (solid.limited_to(Self::MOST_COLOURS), SketchPalette::of(document));
        let name = |colour| palette.nearest(colour).map(|paint| document.tiles().name(paint).to_owned());
        let legend = picture.colours().into_iter().map(|colour| (colour, name(colour))).collect();
        Self { size: document.size(), is_of_output: false, ..Self::of_output(picture, legend) }
    }

    /// For a map twice as fine.
    pub fn of_output(picture: Picture, legend: Legend) -> Self {
        let colours = picture.colours().into_iter().filter(|&colour| colour != Colour::CLEAR);
        let legend = colours.map(|colour| (colour, legend.get(&colour).cloned().flatten())).collect();
        let size = Extent::flat(2 * picture.width(), 2 * picture.height());
        Self { picture: Arc::new(picture), legend, size, is_of_output: true }
    }
}
