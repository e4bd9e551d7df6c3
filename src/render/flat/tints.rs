//! Colours laid over cells to show what is possible in them.

use super::blend::{Blend, Blender};
use crate::document::{Document, Stale, Waves, state_weights};
use crate::grid::{Cell, Layer};
use crate::model::{Colour, Paint};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Overlay {
    None,
    /// The mean colour of what may still appear.
    #[default]
    Blend,
    /// How undecided each cell still is.
    Entropy,
    /// Where the paint fits without changing anything.
    Fits(Paint),
}

/// The plasma scale, from 0 to 1.
pub fn plasma(level: f32) -> Colour {
    let colour = colorous::PLASMA.eval_continuous(level.into());
    Colour::rgb(colour.r, colour.g, colour.b)
}

/// A faint glaze that tells a piece from its neighbours of the same colour.
pub fn variation(piece: Cell) -> Colour {
    let mixed = (piece.0 ^ piece.0 >> 5).wrapping_mul(0x9e37_79b9).rotate_left(13).wrapping_mul(0x85eb_ca6b) >> 26;
    let level = if mixed.is_multiple_of(2) { 0 } else { 255 };
    Colour([level, level, level, (mixed / 3) as u8])
}

/// An overlay's colours, worked out again only where the wave has changed.
#[derive(Default)]
pub struct Tints {
    pub layer: Layer<Colour>,
    made_for: Option<(Overlay, Vec<f64>)>,
    blender: Option<Blender>,
}

impl Tints {
    const FITS: Colour = Colour([70, 220, 130, 130]);

    pub fn update(&mut self, document: &Document, waves: &mut Waves, overlay: Overlay) {
        let wanted = (overlay, state_weights(document));
        let cells = match waves.take_stale() {
            Stale::Cells(cells) if self.made_for.as_ref() == Some(&wanted) => cells,
            _ => {
                (self.layer, self.blender) = Default::default();
                if overlay == Overlay::None { Vec::new() } else { document.grid().cells().collect() }
            }
        };
        // The selected tile reaches the worker separately from the rules, so it may briefly belong to the old source.
        let is_known = |paint| match paint {
            Paint::Tile(tile) => tile.index() < document.tiles().count(),
            Paint::Group(group) => document.tiles().group_ids().any(|known| known == group),
        };
        let overlay = if matches!(overlay, Overlay::Fits(paint) if !is_known(paint)) { Overlay::None } else { overlay };
        let blender = self.blender.get_or_insert_with(|| Blender::new(document.model.clone(), &wanted.1));
        let layout = document.layout();
        let mut latest = None;
        let tint = |cell: Cell| {
            if document.choices().get(cell).is_some() {
                return None;
            }
            let key @ (states, offset) = (waves.states_at(cell).0, layout.owner(cell).1);
            // Undecided cells come in long runs with the same states, so the last tint is reused.
            if let Some((_, tint)) = latest.filter(|&(known, _)| known == key) {
                return tint;
            }
            let tint = match overlay {
                Overlay::None => None,
                Overlay::Fits(paint) => waves.allows(cell, paint).then_some(Self::FITS),
                Overlay::Entropy => Some(plasma(blender.blend(states, offset).openness).with_alpha(215)),
                Overlay::Blend => {
                    let Blend { colour, openness } = blender.blend(states, offset);
                    Some(colour.with_alpha((f32::from(colour.alpha()) * (0.6 - 0.45 * openness)) as u8))
                }
            };
            latest = Some((key, tint));
            tint
        };
        let tints = cells.iter().copied().map(tint);
        self.layer.set_all(cells.iter().copied().zip(tints));
        self.made_for = Some(wanted);
    }
}
