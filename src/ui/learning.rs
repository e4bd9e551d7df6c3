//! How a source is learnt.

use egui::Ui;

use super::widgets::{number, row, switch};
use crate::editor::Phase;
use crate::model::{Learning, Source};

/// A change to one setting, with its name for undo.
pub struct Change {
    pub phase: Phase,
    pub label: &'static str,
    pub apply: Box<dyn FnOnce(&mut Learning) + Send>,
}

fn change<T: Send + 'static>(label: &'static str, set: fn(&mut Learning, T)) -> impl Fn((T, Phase)) -> Change {
    move |(value, phase)| Change { phase, label, apply: Box::new(move |learning| set(learning, value)) }
}

/// Shows the settings that apply to the source.
pub fn show(ui: &mut Ui, source: &Source) -> Option<Change> {
    let (learning, has_samples) = (&source.learning, source.has_samples());
    let mut changes = Vec::new();
    if has_samples {
        let text = (
            "Pattern size",
            "How large a part of the sample is copied at a time. Larger is more faithful, smaller is wilder.",
        );
        let size =
            row(ui, text.0, text.1, |ui| number(ui, text, learning.pattern_size, 1..=Learning::LARGEST_PATTERN, 0.03));
        changes.extend(size.map(change("pattern size", |learning, size| learning.pattern_size = size)));
    }
    if has_samples || source.folder().is_some() {
        let text = ("Symmetry", "1 learns the sample as drawn, 2 its mirror image too, and 8 every turn and mirror.");
        let symmetry = row(ui, text.0, text.1, |ui| number(ui, text, learning.symmetry, 1..=8, 0.03));
        changes.extend(symmetry.map(change("symmetry", |learning, symmetry| learning.symmetry = symmetry)));
    }
    if source.sample().is_some() {
        changes.extend(
            tile_size(ui, learning.tile_size).map(change("tile size", |learning, size| learning.tile_size = size)),
        );
    }
    ui.horizontal_wrapped(|ui| {
        let mut offer = |is_offered: bool, label, about, is_on, set| {
            changes.extend(
                is_offered
                    .then(|| switch(ui, label, about, is_on))
                    .flatten()
                    .map(|on| change("change of setting", set)((on, Phase::Final))),
            )
        };
        offer(
            has_samples,
            "Sample wraps",
            "The sample's edges continue on its opposite sides.",
            learning.wrap_input,
            |learning, on| learning.wrap_input = on,
        );
        let about = if has_samples {
            "The sample's bottom becomes the output's, and appears nowhere higher."
        } else {
            "The lowest level is ground, and nothing is cut off at the top."
        };
        offer(
            has_samples || source.tile_set().is_some_and(|set| set.is_solid),
            "Ground",
            about,
            learning.ground,
            |learning, on| learning.ground = on,
        );
        offer(
            has_samples,
            "Frame",
            "Each side of the output comes from the same side of the sample, as the walls of a house do.",
            learning.framed,
            |learning, on| learning.framed = on,
        );
    });
    changes.pop()
}

fn tile_size(ui: &mut Ui, [width, height]: [u32; 2]) -> Option<([u32; 2], Phase)> {
    let about = "Cut the sample into tiles of this many pixels. 1 learns from single pixels.";
    row(ui, "Tile size", about, |ui| {
        let down =
            number(ui, ("Tile height", about), height, 1..=512, 0.05).map(|(height, phase)| ([width, height], phase));
        ui.weak("×");
        // Most tiles are square, and stay so until the height is set apart.
        let across = number(ui, ("Tile width", about), width, 1..=512, 0.05);
        across.map(|(new, phase)| ([new, if width == height { new } else { height }], phase)).or(down)
    })
}
