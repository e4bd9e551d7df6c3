//! The settings by which rules are learnt from a source: pattern size, symmetry and the like.

use egui::Ui;

use crate::editor::Phase;
use crate::model::{Learning, Source};
use crate::ops::source::LearningChange;
use crate::ui::source::setting_pictures::{self, pattern_sizes, symmetries};
use crate::ui::widgets::{fields, layout};

/// Shows the settings that apply to the source.
pub fn show(ui: &mut Ui, source: &Source) -> Option<(LearningChange, Phase)> {
    let (learning, has_samples) = (&source.learning, source.has_samples());
    let (mut changes, topology) = (Vec::new(), source.topology());
    if has_samples {
        let about = "How large a part of the sample is copied at a time. Larger is more faithful, smaller is wilder.";
        let size =
            pictured_row(ui, "Pattern size", about, learning.pattern_size, Learning::LARGEST_PATTERN, |ui, shown| {
                pattern_sizes(ui, topology, shown)
            });
        changes.extend(size.map(|(size, phase)| (LearningChange::PatternSize(size), phase)));
    }
    if has_samples || source.folder().is_some() {
        let about = "1 learns the sample as drawn, 2 its mirror image too, and 8 every turn and mirror.";
        let symmetry =
            pictured_row(ui, "Symmetry", about, learning.symmetry, 8, |ui, shown| symmetries(ui, topology, shown));
        changes.extend(symmetry.map(|(symmetry, phase)| (LearningChange::Symmetry(symmetry), phase)));
    }
    if source.sample().is_some() {
        changes.extend(tile_size(ui, learning.tile_size).map(|(size, phase)| (LearningChange::TileSize(size), phase)));
    }
    ui.horizontal_wrapped(|ui| {
        let mut offer = |label, about, is_on, set: fn(bool) -> LearningChange| {
            changes.extend(fields::switch(ui, label, about, is_on).map(|on| (set(on), Phase::Final)));
        };
        if has_samples {
            let about = "The sample's edges continue on its opposite sides.";
            offer("Sample wraps", about, learning.wrap_input, LearningChange::WrapInput);
            let about = "The sample's bottom becomes the output's, and appears nowhere higher.";
            offer("Ground", about, learning.ground, LearningChange::Ground);
            let about = "Each side of the output comes from the same side of the sample, as the walls of a house do.";
            offer("Frame", about, learning.framed, LearningChange::Framed);
        } else if source.tile_set().is_some_and(|set| set.topology.has_levels()) {
            let about = "The lowest level is ground, and nothing is cut off at the top.";
            offer("Ground", about, learning.ground, LearningChange::Ground);
        }
    });
    changes.pop()
}

/// The usual values as pictures, and a field for any value.
fn pictured_row<T: egui::emath::Numeric>(
    ui: &mut Ui,
    name: &str,
    about: &str,
    shown: T,
    most: T,
    pictures: impl FnOnce(&mut Ui, T) -> Option<T>,
) -> Option<(T, Phase)> {
    let controls = |ui: &mut Ui| {
        (ui.spacing_mut().interact_size, ui.spacing_mut().item_spacing.x) = (egui::vec2(30.0, 22.0), 1.0);
        let typed = fields::number(ui, (name, about), shown, T::from_f64(1.0)..=most, 0.03);
        ui.add_space(3.0);
        pictures(ui, shown).map(|clicked| (clicked, Phase::Final)).or(typed)
    };
    let row = ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = setting_pictures::HEIGHT;
        layout::row(ui, name, about, controls)
    });
    row.inner
}

fn tile_size(ui: &mut Ui, [width, height]: [u32; 2]) -> Option<([u32; 2], Phase)> {
    let about = "Cut the sample into tiles of this many pixels. 1 learns from single pixels.";
    layout::row(ui, "Tile size", about, |ui| {
        let down = fields::number(ui, ("Tile height", about), height, 1..=512, 0.05);
        let down = down.map(|(new, phase)| ([width, new], phase));
        ui.weak("×");
        // Most tiles are square, so the height follows the width until the two differ.
        let across = fields::number(ui, ("Tile width", about), width, 1..=512, 0.05);
        across.map(|(new, phase)| ([new, if width == height { new } else { height }], phase)).or(down)
    })
}
